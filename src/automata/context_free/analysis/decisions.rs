//! Questions about a grammar's language that have exact answers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::automata::context_free::{Grammar, Part, Rule, Variable};
use crate::automata::regular::Dfa;
use crate::automata::{Budget, Limit, Meter, Word};

impl Grammar {
    /// Linear in the size of the grammar.
    pub fn is_finite(&self) -> bool {
        self.remove_useless().growing_recursion().is_none()
    }

    /// A rule, and a variable in its body that leads back to the head while the rest of the body
    /// can derive a symbol. The grammar must have no useless variables.
    pub(crate) fn growing_recursion(&self) -> Option<(&Rule, Variable)> {
        let (component, solid) = (self.graph().components(), self.solid_marks());
        self.rules.iter().find_map(|rule| {
            let is_solid = |part: &&Part| part.terminal().is_some() || part.is_in(&solid);
            let solid_parts = rule.body.iter().filter(is_solid).count();
            let recurs = |variable: &Variable| {
                component[variable.index()] == component[rule.head.index()]
                    && solid_parts > usize::from(solid[variable.index()])
            };
            Some((rule, rule.variables().find(recurs)?))
        })
    }

    /// For each variable, the length of its shortest word.
    pub(crate) fn shortest_lengths(&self) -> Result<Vec<Option<usize>>, Limit> {
        self.least(|_, rule, lengths| Ok(length(rule, lengths)))
    }

    /// The first word, by length and then by symbol text. `None` for the empty language.
    pub fn first_word(&self, budget: &Budget) -> Result<Option<Word>, Limit> {
        let lengths = self.shortest_lengths()?;
        let Some(shortest) = lengths[self.start.index()] else { return Ok(None) };
        Word::reserve(shortest, budget)?;

        // Words are built only for the rules of a shortest derivation, since other rules may give
        // very long ones.
        let is_tight = |rule: &Rule| length(rule, &lengths) == lengths[rule.head.index()];
        let (mut needed, mut pending) = (vec![false; lengths.len()], vec![self.start]);
        while let Some(head) = pending.pop() {
            if !std::mem::replace(&mut needed[head.index()], true) {
                pending
                    .extend(self.rules_of(head).filter(|r| is_tight(r)).flat_map(Rule::variables));
            }
        }
        let (mut meter, mut bytes) = (Meter::default(), 0);
        let mut words = self.least(|_, rule, words: &[Option<Word>]| {
            if !(needed[rule.head.index()] && is_tight(rule)) {
                return Ok(None);
            }
            let mut symbols = Vec::new();
            for part in &rule.body {
                match part {
                    Part::Terminal(symbol) => symbols.push(*symbol),
                    Part::Variable(v) => {
                        symbols.extend(words[v.index()].iter().flat_map(Word::symbols))
                    }
                }
            }
            bytes += size_of_val(&symbols[..]);
            budget.check_memory(bytes)?;
            meter.spend(symbols.len() / 16, budget)?;
            Ok(Some(Word::over(&self.alphabet, symbols)))
        })?;
        Ok(words.swap_remove(self.start.index()))
    }

    /// The least value of each variable. `value` is asked about a rule, with its number, once its
    /// variables have theirs, and must not give less than any of these.
    ///
    /// Knuth (1977). O(|G| log |G|) comparisons.
    pub(crate) fn least<T: Ord + Clone>(
        &self,
        mut value: impl FnMut(usize, &Rule, &[Option<T>]) -> Result<Option<T>, Limit>,
    ) -> Result<Vec<Option<T>>, Limit> {
        let occurrences = self.occurrences();
        let mut missing: Vec<usize> = self.rules.iter().map(|r| r.variables().count()).collect();
        let mut ready: Vec<usize> = (0..missing.len()).filter(|&rule| missing[rule] == 0).collect();
        let (mut values, mut offers) = (vec![None; self.variable_count()], BinaryHeap::new());
        loop {
            for number in ready.drain(..) {
                let rule = &self.rules[number];
                if values[rule.head.index()].is_none() {
                    offers.extend(
                        value(number, rule, &values)?.map(|value| Reverse((value, rule.head))),
                    );
                }
            }
            let Some(Reverse((offer, head))) = offers.pop() else { return Ok(values) };
            if values[head.index()].is_none() {
                values[head.index()] = Some(offer);
                for &user in &occurrences[head.index()] {
                    missing[user] -= 1;
                    ready.extend((missing[user] == 0).then_some(user));
                }
            }
        }
    }

    /// The words that `dfa` rejects.
    pub fn difference(&self, dfa: &Dfa, budget: &Budget) -> Result<Grammar, Limit> {
        let others = dfa.widened(&dfa.alphabet().union(&self.alphabet)).complement();
        self.intersection(&others.to_nfa(budget)?, budget)
    }
}

/// The length of a body, given that of each variable.
fn length(rule: &Rule, lengths: &[Option<usize>]) -> Option<usize> {
    let of = |part: &Part| part.variable().map_or(Some(1), |v| lengths[v.index()]);
    rule.body.iter().try_fold(0usize, |sum, part| Some(sum.saturating_add(of(part)?)))
}
