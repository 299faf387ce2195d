//! Proofs by simultaneous induction, and their checker.
//!
//! A proof is a list of claims `α ⊆ β` about sentential forms, each of which follows from other
//! claims of the list by one reason. Claims may depend on each other in a circle (Brotherston 2005).
//!
//! Suppose that a claim fails. Measure a counterexample by its length plus the size of its trees
//! from variables of the inner grammar. By its reason some premise fails too, on a counterexample
//! that measures no more, and less if the premise is *smaller*. So if every circle passes a smaller
//! premise, no claim fails.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::chart::Chart;
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Rule, Variable};
use crate::automata::{Adjacency, Budget, Limit, StateId};

/// Every word that `inner` derives is derived by `outer`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub inner: Vec<Part>,
    pub outer: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The outer form derives the inner one.
    Derives,
    /// One case for each rule of the variable at this place of the inner form.
    Cases(usize),
    /// The variable at a place of the outer form takes the rule that has this number among its own.
    Expand { at: usize, rule: usize },
    /// Both forms are cut in two.
    Split { inner: usize, outer: usize },
    /// A stretch of the inner form lies within a form of the outer grammar, which takes its place.
    Replace(Range<usize>, Vec<Part>),
}

pub struct Premise {
    pub claim: Claim,
    pub is_smaller: bool,
}

/// Two grammars as one, with different names for their variables.
#[derive(Clone)]
pub struct Joint {
    pub grammar: Grammar,
    /// The variables of the inner grammar come first, and so do its rules.
    inner_variables: usize,
    inner_rules: usize,
    pub starts: [Variable; 2],
    nullable: Vec<bool>,
}

pub struct Induction {
    pub joint: Joint,
    /// The first is about the two start variables.
    pub claims: Vec<(Claim, Reason)>,
}

fn spliced(form: &[Part], stretch: Range<usize>, parts: &[Part]) -> Option<Vec<Part>> {
    Some([form.get(..stretch.start)?, parts, form.get(stretch.end..)?].concat())
}

impl Joint {
    pub(super) fn new(inner: &Grammar, outer: &Grammar, budget: &Budget) -> Result<Joint, Limit> {
        let mut builder = GrammarBuilder::copy_of(&inner.widened(&outer.alphabet));
        let starts = [inner.start, builder.embed(outer, budget)?];
        let grammar = builder.finish(inner.start);
        let (inner_variables, inner_rules) = (inner.variable_count(), inner.rules.len());
        Ok(Joint {
            nullable: grammar.nullable_marks(),
            grammar,
            inner_variables,
            inner_rules,
            starts,
        })
    }

    pub(super) fn goal(&self) -> Claim {
        Claim { inner: vec![self.starts[0].into()], outer: vec![self.starts[1].into()] }
    }

    pub fn is_inner(&self, part: Part) -> bool {
        part.variable().is_some_and(|variable| variable.index() < self.inner_variables)
    }

    pub(super) fn outer_rules(&self) -> &[Rule] {
        &self.grammar.rules[self.inner_rules..]
    }

    pub(super) fn chart(&self, form: &[Part]) -> Option<Chart> {
        Chart::new(form, self.outer_rules(), self.grammar.variable_count())
    }

    /// Whether leaving out these parts always makes a counterexample measure less.
    fn has_weight(&self, parts: &[Part]) -> bool {
        parts.iter().any(|&part| self.is_inner(part) || !part.is_in(&self.nullable))
    }

    /// What must hold for `claim` to hold by `reason`. `None` if the reason does not apply.
    pub fn premises(&self, claim: &Claim, reason: &Reason) -> Option<Vec<Premise>> {
        let Claim { inner, outer } = claim;
        let premise = |inner: &[Part], outer: &[Part], is_smaller| Premise {
            claim: Claim { inner: inner.to_vec(), outer: outer.to_vec() },
            is_smaller,
        };
        match *reason {
            Reason::Derives => {
                (inner == outer || self.chart(inner)?.is_derived_by(outer)).then(Vec::new)
            }
            Reason::Cases(at) => {
                let case = |rule: &Rule| {
                    Some(premise(
                        &spliced(inner, at..at + 1, &rule.body)?,
                        outer,
                        self.is_inner(inner[at]),
                    ))
                };
                self.grammar.rules_of(inner.get(at)?.variable()?).map(case).collect()
            }
            Reason::Expand { at, rule } => {
                let rule = self.grammar.rules_of(outer.get(at)?.variable()?).nth(rule)?;
                Some(vec![premise(inner, &spliced(outer, at..at + 1, &rule.body)?, false)])
            }
            Reason::Split { inner: cut, outer: other } => {
                let (inner, outer) = (inner.split_at_checked(cut)?, outer.split_at_checked(other)?);
                Some(vec![
                    premise(inner.0, outer.0, self.has_weight(inner.1)),
                    premise(inner.1, outer.1, self.has_weight(inner.0)),
                ])
            }
            Reason::Replace(ref stretch, ref new) => {
                let old = inner.get(stretch.clone())?;
                new.iter().all(|&part| !self.is_inner(part)).then_some(vec![
                    premise(old, new, self.has_weight(&spliced(inner, stretch.clone(), &[])?)),
                    premise(
                        &spliced(inner, stretch.clone(), new)?,
                        outer,
                        old.iter().any(|&part| self.is_inner(part)),
                    ),
                ])
            }
        }
    }
}

impl Induction {
    /// The checker.
    pub fn is_valid(&self) -> bool {
        let numbers: FxHashMap<&Claim, StateId> = self
            .claims
            .iter()
            .enumerate()
            .map(|(number, (claim, _))| (claim, StateId::new(number)))
            .collect();
        let mut level = Vec::new();
        for (claim, reason) in &self.claims {
            let Some(premises) = self.joint.premises(claim, reason) else { return false };
            for premise in premises {
                let Some(&number) = numbers.get(&premise.claim) else { return false };
                level.extend((!premise.is_smaller).then_some((numbers[claim], number)));
            }
        }
        let component = Adjacency::new(self.claims.len(), level.iter().copied()).components();
        numbers.contains_key(&self.joint.goal())
            && level.iter().all(|(from, to)| component[from.index()] != component[to.index()])
    }
}
