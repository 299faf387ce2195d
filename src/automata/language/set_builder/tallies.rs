//! Counting the words of a definition such as `{ w | #a(w) = #b(w) }`, without listing them.
//!
//! Words of one length that agree in the counts that the condition takes, and in the states of the
//! automata that it asks, have the same verdict. So they are counted together, and one is tested.
//! O(nᵏ⁺¹) for k counts and the length n.

use std::sync::Arc;

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::claim::{Claim, Number, Slot, Text};
use super::{SetBuilder, matched_after};
use crate::automata::regular::Dfa;
use crate::automata::{Budget, Error, Meter, StateId, Symbol};

/// All that a condition reads of the word, beside its length.
struct Readings {
    word: Text,
    factors: Vec<Vec<Symbol>>,
    automata: Vec<Arc<Dfa>>,
}

impl Readings {
    /// `None` if the number reads anything else.
    fn of_number(&mut self, number: &Number) -> Option<()> {
        match number {
            Number::Constant(_) => {}
            Number::Length(text) if *text == self.word => {}
            Number::Count(text, factor) if *text == self.word => {
                self.factors.extend((!self.factors.contains(factor)).then(|| factor.clone()))
            }
            Number::Sum(parts) | Number::Product(parts) => {
                parts.iter().try_for_each(|own| self.of_number(own))?
            }
            Number::Power(parts) => parts.iter().try_for_each(|own| self.of_number(own))?,
            Number::Quotient(inner, _) | Number::Factorial(inner) => self.of_number(inner)?,
            Number::Variable(_) | Number::Length(_) | Number::Count(..) => return None,
        }
        Some(())
    }

    fn of_claim(&mut self, claim: &Claim, budget: &Budget) -> Option<()> {
        match claim {
            Claim::Zero(number) | Claim::Natural(number) | Claim::Prime(number) => {
                self.of_number(number)
            }
            Claim::Member(text, language)
                if *text == self.word && language.is_plainly_regular(budget).ok()? =>
            {
                self.automata.push(language.any_dfa(budget).ok()?);
                Some(())
            }
            Claim::Not(inner) => self.of_claim(inner, budget),
            Claim::All(parts) | Claim::Any(parts) => {
                parts.iter().try_for_each(|own| self.of_claim(own, budget))
            }
            Claim::Member(..) | Claim::Same(..) | Claim::Spelt(_) => None,
        }
    }

    /// A tally has for each factor its count and how much of it ends the word, and then each state.
    fn after(&self, tally: &[usize], symbol: Symbol) -> Vec<usize> {
        let (counts, states) = tally.split_at(2 * self.factors.len());
        let counts = self.factors.iter().zip(counts.chunks(2)).flat_map(|(factor, own)| {
            let matched = matched_after(factor, own[1], symbol);
            [own[0] + usize::from(matched == factor.len()), matched]
        });
        let states = self.automata.iter().zip(states).map(|(dfa, &state)| {
            let step = StateId::new(state).present().zip(dfa.alphabet().letter(symbol));
            step.and_then(|(state, letter)| dfa.step(state, letter))
                .unwrap_or(StateId::MISSING)
                .index()
        });
        counts.chain(states).collect()
    }
}

impl SetBuilder {
    /// `None` unless the pattern is one variable, of which the condition reads only such tallies.
    pub fn count_by_tallies(
        &self,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<BigUint>, Error> {
        let Some(meaning) = self.meaning(budget)?.filter(|own| own.variables.len() == 1) else {
            return Ok(None);
        };
        let slot: Slot = meaning.variables[0].0;
        let mut readings =
            Readings { word: Text::Variable(slot), factors: Vec::new(), automata: Vec::new() };
        let is_the_word = meaning.pattern == readings.word
            || meaning.pattern == Text::Joined(vec![Text::Variable(slot)]);
        if !is_the_word || readings.of_claim(&meaning.condition, budget).is_none() {
            return Ok(None);
        }
        let starts = readings.automata.iter().map(|dfa| dfa.start().index());
        let start =
            Vec::from_iter(std::iter::repeat_n(0, 2 * readings.factors.len()).chain(starts));
        // For each tally, one word that has it and the number of all.
        let mut layer: IndexMap<_, _, FxBuildHasher> =
            IndexMap::from_iter([(start, (Vec::new(), BigUint::from(1u8)))]);
        let mut meter = Meter::default();
        for done in 0..length {
            let mut next: IndexMap<_, (Vec<Symbol>, BigUint), FxBuildHasher> = IndexMap::default();
            for (tally, (word, count)) in &layer {
                meter.spend(self.alphabet().len() * (8 + tally.len() + done / 64) + 1, budget)?;
                for &symbol in self.alphabet().symbols() {
                    let longer = || ([&word[..], &[symbol]].concat(), BigUint::ZERO);
                    next.entry(readings.after(tally, symbol)).or_insert_with(longer).1 += count;
                }
            }
            layer = next;
        }
        let mut total = BigUint::ZERO;
        for (word, count) in layer.values() {
            if self.has(word, &mut meter, budget)? {
                total += count;
            }
        }
        Ok(Some(total))
    }
}
