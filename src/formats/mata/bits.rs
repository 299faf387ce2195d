//! The alphabet of an `@NFA-bits` automaton: one symbol for each assignment to its variables.
//!
//! Assignments are kept apart, and not grouped into minterms, so that two files over the same
//! variables have the same alphabet and can be compared.

use super::formula::Formula;
use crate::automata::{Alphabet, Budget, Letter, Limit, Meter, Symbol};

pub const MOST_VARIABLES: usize = 20;

pub struct Assignments {
    /// For each variable, its bit in an assignment's number, which is also its letter.
    bits: Vec<usize>,
    pub alphabet: Alphabet,
}

impl Assignments {
    /// A symbol has one digit for each variable, with `a2` before `a10`.
    pub fn new(variables: &[&str], budget: &Budget) -> Result<Assignments, Limit> {
        let width = variables.len().max(1);
        budget.check_items::<[u8; 128]>(1 << width)?;
        let key = |name: &str| {
            let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
            (stem.to_string(), name.len(), name.to_string())
        };
        let later = |name: &&str| variables.iter().filter(|other| key(other) > key(name)).count();
        let symbols =
            (0..1u32 << width).filter_map(|number| Symbol::new(&format!("{number:0width$b}")));
        Ok(Assignments {
            bits: variables.iter().map(later).collect(),
            alphabet: Alphabet::new(symbols),
        })
    }

    /// O(2ᵏ · |formula| / 64) for k variables.
    pub fn satisfying(
        &self,
        formula: &Formula,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Vec<Letter>, Limit> {
        let patterns: [u64; 6] = std::array::from_fn(|bit| {
            (0..64).map(|number: u64| (number >> bit & 1) << number).sum()
        });
        let mut letters = Vec::new();
        for first in (0..self.alphabet.len()).step_by(64) {
            meter.spend(formula.len(), budget)?;
            let truths = formula.evaluate(|variable| match self.bits[variable] {
                bit @ ..6 => patterns[bit],
                bit => (first as u64 >> bit & 1).wrapping_neg(),
            });
            let numbers = first..self.alphabet.len().min(first + 64);
            letters.extend(
                numbers.filter(|number| truths >> (number - first) & 1 == 1).map(Letter::new),
            );
        }
        Ok(letters)
    }
}
