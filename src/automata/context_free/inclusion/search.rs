//! The search for a proof by induction, after Madhavan, Mayer, Gulwani and Kuncak (2015).
//!
//! Each claim is hoped to hold by its cheapest reason. A claim with no reason left is given up, and
//! those that relied on it choose again (Liu and Smolka 1998). Claims above a size are not tried,
//! and the size grows from round to round. The cost is exponential in that size.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::induction::{Claim, Induction, Joint, Reason};
use super::samples::Samples;
use crate::automata::context_free::{Grammar, Part};
use crate::automata::{Budget, Limit};

const SIZES: [usize; 10] = [8, 10, 12, 14, 16, 19, 22, 26, 32, 48];
/// The most parts that are replaced at once.
const LONGEST_STRETCH: usize = 6;
const STEPS_PER_CLAIM: usize = 40;

/// A reason, and the number of each premise with whether it is smaller.
type Argument = (Reason, Vec<(usize, bool)>);

#[derive(Default)]
struct Node {
    /// The outer form derives the inner one, so there is nothing to prove.
    is_plain: bool,
    options: Option<Rc<[Argument]>>,
    chosen: Option<usize>,
    is_given_up: bool,
    /// The claims that have at some time relied on this one.
    users: Vec<usize>,
}

struct Search<'a> {
    joint: &'a Joint,
    samples: Samples<'a>,
    reach: Reach,
    /// What may replace a stretch: the outer grammar's variables, and the neighbours in its bodies.
    forms: Vec<Vec<Part>>,
    nodes: IndexMap<Claim, Node, FxBuildHasher>,
}

fn size(claim: &Claim) -> usize {
    claim
        .inner
        .iter()
        .chain(&claim.outer)
        .map(|part| if part.variable().is_some() { 2 } else { 1 })
        .sum()
}

/// What a stretch of the inner form may be replaced by. Forms prove more, but cost much more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Variables,
    Forms,
}

pub fn induction(
    inner: &Grammar,
    outer: &Grammar,
    reach: Reach,
    budget: &Budget,
) -> Result<Option<Induction>, Limit> {
    let joint = &Joint::new(inner, outer, budget)?;
    let heads = joint.outer_rules().iter().map(|rule| vec![rule.head.into()]);
    let pairs =
        joint.outer_rules().iter().flat_map(|rule| rule.body.windows(2)).map(<[Part]>::to_vec);
    let forms: IndexSet<Vec<Part>> = heads
        .chain(pairs.filter(|pair| pair.iter().any(|part| part.variable().is_some())))
        .collect();
    let mut search = Search {
        joint,
        reach,
        forms: forms.into_iter().collect(),
        samples: Samples::new(joint, budget)?,
        nodes: IndexMap::default(),
    };
    let goal = joint.goal();
    if !search.samples.fit(&goal.inner, &goal.outer)? {
        return Ok(None);
    }
    search.number_of(goal)?;
    for largest in SIZES {
        if search.succeeds(largest)? {
            return Ok(Some(Induction { joint: joint.clone(), claims: search.proof() }));
        }
    }
    Ok(None)
}

impl Search<'_> {
    fn number_of(&mut self, claim: Claim) -> Result<usize, Limit> {
        self.samples.meter.spend(STEPS_PER_CLAIM, self.samples.budget)?;
        if let Some(number) = self.nodes.get_index_of(&claim) {
            return Ok(number);
        }
        let is_plain = self.samples.derives(&claim.outer, &claim.inner)?;
        Ok(self.nodes.insert_full(claim, Node { is_plain, ..Node::default() }).0)
    }

    fn premises(&self, number: usize) -> &[(usize, bool)] {
        let node = &self.nodes[number];
        node.options.as_ref().zip(node.chosen).map_or(&[], |(options, chosen)| &options[chosen].1)
    }

    /// The reasons whose premises the samples do not refute.
    fn reasons(&mut self, Claim { inner, outer }: &Claim) -> Result<Vec<Reason>, Limit> {
        // A terminal at the same end of both forms comes off without loss.
        let same = |pair: &(&Part, &Part)| pair.0 == pair.1 && pair.0.terminal().is_some();
        let front = inner.iter().zip(outer).take_while(same).count();
        let back = inner.iter().rev().zip(outer.iter().rev()).take_while(same).count();
        if front > 0 {
            return Ok(vec![Reason::Split { inner: front, outer: front }]);
        } else if back > 0 {
            return Ok(vec![Reason::Split {
                inner: inner.len() - back,
                outer: outer.len() - back,
            }]);
        }
        let (grammar, samples, mut reasons) = (&self.joint.grammar, &mut self.samples, Vec::new());
        for (cut, other) in
            (0..=inner.len()).flat_map(|cut| (1..outer.len()).map(move |other| (cut, other)))
        {
            if samples.fit(&inner[..cut], &outer[..other])?
                && samples.fit(&inner[cut..], &outer[other..])?
            {
                reasons.push(Reason::Split { inner: cut, outer: other });
            }
        }
        for at in (0..outer.len()).filter(|&at| at == 0 || at + 1 == outer.len()) {
            for (rule, own) in
                outer[at].variable().into_iter().flat_map(|head| grammar.rules_of(head)).enumerate()
            {
                if samples.fit(inner, &[&outer[..at], &own.body, &outer[at + 1..]].concat())? {
                    reasons.push(Reason::Expand { at, rule });
                }
            }
        }
        let ends =
            (2..=outer.len()).flat_map(|length| [&outer[..length], &outer[outer.len() - length..]]);
        let forms: IndexSet<&[Part], FxBuildHasher> =
            self.forms.iter().map(Vec::as_slice).chain(ends).collect();
        for (first, length) in (0..inner.len())
            .flat_map(|first| (1..=LONGEST_STRETCH).map(move |length| (first, length)))
        {
            let Some(stretch) = inner.get(first..first + length) else { continue };
            let takes_forms = self.reach == Reach::Forms
                && length <= 2
                && stretch.iter().any(|&part| self.joint.is_inner(part));
            if self.reach == Reach::Variables
                && stretch.iter().all(|part| part.terminal().is_some())
            {
                continue;
            }
            for &new in forms.iter().filter(|new| new.len() == 1 || takes_forms) {
                if stretch != new
                    && (stretch, new) != (inner, outer)
                    && samples.fit(stretch, new)?
                    && samples
                        .fit(&[&inner[..first], new, &inner[first + length..]].concat(), outer)?
                {
                    reasons.push(Reason::Replace(first..first + length, new.to_vec()));
                }
            }
        }
        reasons.extend(
            (0..inner.len()).filter(|&at| inner[at].variable().is_some()).map(Reason::Cases),
        );
        Ok(reasons)
    }

    fn options(&mut self, number: usize) -> Result<Rc<[Argument]>, Limit> {
        let Some((claim, node)) = self.nodes.get_index(number) else { return Ok(Rc::default()) };
        if let Some(options) = &node.options {
            return Ok(options.clone());
        }
        let (claim, mut options) = (claim.clone(), Vec::new());
        for reason in self.reasons(&claim)? {
            let Some(premises) = self.joint.premises(&claim, &reason) else { continue };
            let premises = premises
                .into_iter()
                .map(|premise| Ok((self.number_of(premise.claim)?, premise.is_smaller)));
            options.push((reason, premises.collect::<Result<_, Limit>>()?));
        }
        Ok(self.nodes[number].options.insert(options.into()).clone())
    }

    /// Whether `premises` lead back to `number` without anything getting smaller.
    fn is_circular(&self, number: usize, premises: &[(usize, bool)]) -> bool {
        let level = |premises: &[(usize, bool)]| {
            Vec::from_iter(premises.iter().filter(|own| !own.1).map(|own| own.0))
        };
        let mut seen: IndexSet<usize, FxBuildHasher> = level(premises).into_iter().collect();
        for done in 0.. {
            let Some(&next) = seen.get_index(done).filter(|&&next| next != number) else { break };
            seen.extend(level(self.premises(next)));
        }
        seen.contains(&number)
    }

    /// What it is likely to cost to prove a claim. `None` if it is not to be tried.
    fn cost(&self, number: usize, largest: usize) -> Option<usize> {
        let (claim, node) = self.nodes.get_index(number)?;
        match size(claim) {
            _ if node.is_plain => Some(0),
            size if node.is_given_up || size > largest => None,
            size if node.chosen.is_some() => Some(size),
            size => Some(size * size),
        }
    }

    fn succeeds(&mut self, largest: usize) -> Result<bool, Limit> {
        for node in self.nodes.values_mut() {
            *node =
                Node { is_plain: node.is_plain, options: node.options.take(), ..Node::default() };
        }
        let mut pending = vec![0];
        while let Some(number) = pending.pop().filter(|_| !self.nodes[0].is_given_up) {
            let node = &self.nodes[number];
            let relies = |&user: &usize| self.premises(user).iter().any(|own| own.0 == number);
            let stands = node.chosen.is_some()
                && self.premises(number).iter().all(|own| !self.nodes[own.0].is_given_up);
            if node.is_plain
                || node.is_given_up
                || stands
                || number > 0 && !node.users.iter().any(relies)
            {
                continue;
            }
            let options = self.options(number)?;
            self.samples.meter.spend(10 * options.len(), self.samples.budget)?;
            let cost = |(index, (_, premises)): (usize, &Argument)| {
                Some((
                    premises.iter().map(|own| self.cost(own.0, largest)).sum::<Option<usize>>()?,
                    index,
                ))
            };
            let mut order: Vec<(usize, usize)> =
                options.iter().enumerate().filter_map(cost).collect();
            order.sort_unstable();
            let chosen = order
                .into_iter()
                .map(|own| own.1)
                .find(|&index| !self.is_circular(number, &options[index].1));
            let node = &mut self.nodes[number];
            (node.chosen, node.is_given_up) = (chosen, chosen.is_none());
            match chosen {
                None => pending.append(&mut node.users),
                Some(index) => {
                    for &(premise, _) in options[index].1.iter().rev() {
                        self.nodes[premise].users.push(number);
                        pending.push(premise);
                    }
                }
            }
        }
        Ok(!self.nodes[0].is_given_up)
    }

    /// The claims that the first relies on, depth first.
    fn proof(&self) -> Vec<(Claim, Reason)> {
        let (mut used, mut pending) = (IndexSet::<usize, FxBuildHasher>::default(), vec![0]);
        while let Some(number) = pending.pop() {
            if used.insert(number) {
                pending.extend(self.premises(number).iter().rev().map(|own| own.0));
            }
        }
        let with_reason = |(claim, node): (&Claim, &Node)| {
            let chosen = node.options.as_ref().zip(node.chosen);
            (
                claim.clone(),
                chosen.map_or(Reason::Derives, |(options, chosen)| options[chosen].0.clone()),
            )
        };
        used.into_iter()
            .filter_map(|number| self.nodes.get_index(number))
            .map(with_reason)
            .collect()
    }
}
