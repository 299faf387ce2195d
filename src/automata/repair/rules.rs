//! The edits of a grammar: one rule is changed, removed or added, or another variable is the start.

use std::cell::OnceCell;

use super::judge::{Probe, Work};
use super::{Draft, Positions, advanced, members, sequences, variations};
use crate::automata::context_free::{Part, Variable};
use crate::automata::turing::{Production, Unrestricted, UnrestrictedBuilder};
use crate::automata::{Alphabet, Budget, Error, Limit, Model, Symbol};

/// A right side that resembles none of the grammar's has at most this many symbols. Of those, only so
/// many of the shortest are tried.
const LONGEST_NEW_SIDE: usize = 4;
const MOST_NEW_SIDES: usize = 800;
/// The same, for a side that takes the place of another.
const LONGEST_REPLACEMENT: usize = 2;

#[derive(Clone, Debug)]
pub enum RuleEdit {
    /// A rule is removed, or added, or both.
    Rule {
        old: Option<Production>,
        new: Option<Production>,
    },
    Start(Variable),
}

pub struct Rules<'a> {
    /// It names the variables.
    original: &'a Unrestricted,
    alphabet: Alphabet,
    rules: Vec<Production>,
    start: Variable,
    built: OnceCell<Model>,
}

fn head(rule: &Production) -> Option<Variable> {
    if let [Part::Variable(head)] = rule.left[..] { Some(head) } else { None }
}

fn length(rule: &Production) -> usize {
    rule.left.len() + rule.right.len()
}

impl<'a> Rules<'a> {
    pub fn new(original: &'a Unrestricted, alphabet: &Alphabet) -> Rules<'a> {
        let (alphabet, rules) = (original.alphabet().union(alphabet), original.rules().to_vec());
        Rules { original, alphabet, rules, start: original.start(), built: OnceCell::new() }
    }

    fn is_context_free(&self) -> bool {
        self.rules.iter().all(|rule| head(rule).is_some())
    }

    /// Finds where each variable can end, from each position and from right to left. It needs no
    /// preparation, which is what counts when most grammars are asked about one short word.
    fn derives(&self, word: &[Symbol], work: &mut Work) -> Result<bool, Limit> {
        let width = word.len() + 1;
        let mut ends: Vec<Positions> = vec![0; self.original.variables().count() * width];
        let steps = 3 * self.rules.iter().map(length).sum::<usize>();
        for start in (0..width).rev() {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                work.spend(steps)?;
                for (head, rule) in self.rules.iter().filter_map(|rule| Some((head(rule)?, rule))) {
                    let reached = rule.right.iter().fold(1 << start, |from, part| match *part {
                        Part::Terminal(wanted) => advanced(from, word, |symbol| symbol == wanted),
                        Part::Variable(inner) => {
                            members(from).fold(0, |all, at| all | ends[inner.index() * width + at])
                        }
                    });
                    let known = &mut ends[head.index() * width + start];
                    has_grown |= reached & !*known != 0;
                    *known |= reached;
                }
            }
        }
        Ok(ends[self.start.index() * width] >> word.len() & 1 == 1)
    }

    /// The rules that differ from `rule` in one symbol, or have another symbol for one throughout.
    fn neighbours(rule: &Production, parts: &[Part]) -> Vec<Production> {
        let Production { left, right } = rule;
        let rights = variations(right, parts)
            .into_iter()
            .map(|right| Production { left: left.clone(), right });
        let lefts = variations(left, parts)
            .into_iter()
            .map(|left| Production { left, right: right.clone() });
        let renamed = right.iter().flat_map(|&old| parts.iter().map(move |&new| (old, new))).map(
            |(old, new)| {
                let right =
                    right.iter().map(|&part| if part == old { new } else { part }).collect();
                Production { left: left.clone(), right }
            },
        );
        let reversed =
            Production { left: left.clone(), right: right.iter().rev().copied().collect() };
        rights.chain(lefts).chain(renamed).chain([reversed]).filter(|other| other != rule).collect()
    }
}

impl Draft for Rules<'_> {
    type Edit = RuleEdit;

    fn edits(&self, flaw: &Probe, work: &mut Work) -> Result<Vec<RuleEdit>, Error> {
        let variables = self.original.variables();
        let terminals = self.alphabet.symbols().iter().copied().map(Part::from);
        let parts = Vec::from_iter(terminals.chain(variables.clone().map(Part::from)));
        let (size, is_context_free) =
            (self.rules.iter().map(length).sum::<usize>(), self.is_context_free());
        let mut edits = Vec::new();
        let mut add = |old: Option<&Production>, new: Option<Production>| {
            // A rule that is longer than all the others together is no slip, but most of the work.
            let is_fit = |new: &Production| {
                let has_variable = new.left.iter().any(|part| part.variable().is_some());
                (old.is_some() || length(new) <= size)
                    && if is_context_free { head(new).is_some() } else { has_variable }
            };
            if new.as_ref().is_none_or(is_fit) {
                edits.push(RuleEdit::Rule { old: old.cloned(), new });
            }
        };
        let mut neighbours = Vec::new();
        for rule in &self.rules {
            work.spend(
                parts.len().saturating_mul(length(rule)).saturating_mul(3 * (20 + length(rule))),
            )?;
            neighbours.push(Rules::neighbours(rule, &parts));
        }
        // Taking a rule away derives no more words, and adding one derives no fewer.
        let lacks_word = flaw.belongs == Some(true);
        self.rules.iter().filter(|_| !lacks_word).for_each(|old| add(Some(old), None));
        for (old, news) in self.rules.iter().zip(&neighbours) {
            news.iter().for_each(|new| add(Some(old), Some(new.clone())));
        }
        let longest = if is_context_free { LONGEST_NEW_SIDE } else { 0 };
        for right in sequences(&parts, longest, MOST_NEW_SIDES) {
            work.spend(30 * (parts.len() + self.rules.len()))?;
            for head in variables.clone().filter(|_| lacks_word) {
                add(None, Some(Production { left: vec![head.into()], right: right.clone() }));
            }
            for old in self.rules.iter().filter(|old| {
                right.len() <= LONGEST_REPLACEMENT && old.right.len() <= LONGEST_REPLACEMENT
            }) {
                add(Some(old), Some(Production { left: old.left.clone(), right: right.clone() }));
            }
        }
        neighbours
            .into_iter()
            .flatten()
            .filter(|_| lacks_word)
            .for_each(|new| add(None, Some(new)));
        edits.extend(variables.filter(|&variable| variable != self.start).map(RuleEdit::Start));
        Ok(edits)
    }

    fn edited(&self, edit: &RuleEdit, work: &mut Work) -> Result<Option<Self>, Error> {
        work.spend(20 * self.rules.len())?;
        let (mut rules, mut start) = (self.rules.clone(), self.start);
        match edit {
            RuleEdit::Start(variable) => start = *variable,
            RuleEdit::Rule { old, new } => {
                let at = rules.iter().position(|rule| Some(rule) == old.as_ref());
                rules.splice(at.map_or(rules.len()..rules.len(), |at| at..at + 1), new.clone());
            }
        }
        Ok(Some(Rules {
            rules,
            start,
            alphabet: self.alphabet.clone(),
            built: OnceCell::new(),
            ..*self
        }))
    }

    fn accepts(&self, word: &[Symbol], work: &mut Work) -> Result<Option<bool>, Error> {
        if self.is_context_free() && word.len() < Positions::BITS as usize {
            return Ok(Some(self.derives(word, work)?));
        }
        if self.built.get().is_none() {
            _ = self.built.set(self.model(work.budget)?);
        }
        self.built.get().map_or(Ok(None), |model| work.ask(model, word))
    }

    fn model(&self, budget: &Budget) -> Result<Model, Error> {
        let mut builder = UnrestrictedBuilder::default();
        self.original
            .variables()
            .for_each(|variable| _ = builder.variable(self.original.name(variable)));
        for Production { left, right } in self.rules.iter().cloned() {
            builder.add_rule(left, right, budget)?;
        }
        let grammar = builder.finish(&self.alphabet, self.start);
        Ok(grammar.as_context_free().map_or_else(|| grammar.into(), Model::from))
    }
}
