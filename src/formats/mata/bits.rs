//! The alphabet of an `@NFA-bits` automaton: one symbol for each assignment to its variables.
//!
//! Two files over the same variables so have the same alphabet, and can be compared. The moves read
//! classes of these symbols.

use std::ops::Range;

use super::formula::{Formula, Truths};
use crate::automata::regular::extend_ranges;
use crate::automata::{Alphabet, Budget, Limit, Meter};

pub const MOST_VARIABLES: usize = 20;
/// A machine word has a bit for each assignment to so many variables.
const AT_ONCE: usize = 6;
/// For each of these variables, the assignments in which it is true.
const PATTERNS: [u64; AT_ONCE] = [
    0xAAAA_AAAA_AAAA_AAAA,
    0xCCCC_CCCC_CCCC_CCCC,
    0xF0F0_F0F0_F0F0_F0F0,
    0xFF00_FF00_FF00_FF00,
    0xFFFF_0000_FFFF_0000,
    0xFFFF_FFFF_0000_0000,
];

pub struct Assignments {
    /// For each variable, its bit in an assignment's number, which is also its letter.
    bits: Vec<usize>,
    pub alphabet: Alphabet,
}

impl Assignments {
    /// A symbol has one digit for each variable, with `a2` before `a10`.
    pub fn new(variables: &[&str]) -> Assignments {
        let key = |name: &str| {
            let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
            (stem.to_string(), name.len(), name.to_string())
        };
        let keys = Vec::from_iter(variables.iter().map(|name| key(name)));
        let later = |own| keys.iter().filter(|&other| other > own).count();
        Assignments {
            bits: keys.iter().map(later).collect(),
            alphabet: Alphabet::of_bits(variables.len().max(1)),
        }
    }

    /// The letters that satisfy `formula`, in order.
    ///
    /// It settles six bits at a time from the highest, in Kleene's logic of three values, and goes
    /// deeper only where that leaves the formula open. O(2ᵏ · |formula| / 64) at worst for k variables.
    pub fn satisfying(
        &self,
        formula: &Formula,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Vec<Range<usize>>, Limit> {
        let mut ranges = Vec::new();
        let lowest = (self.bits.len().max(1) - 1) / AT_ONCE * AT_ONCE;
        let evaluations = self.add_satisfying(formula, 0, lowest, &mut ranges);
        meter.spend(evaluations * formula.len(), budget)?;
        Ok(ranges)
    }

    /// Tries the six bits from `lowest` on, below those of `first`. Gives the number of evaluations.
    fn add_satisfying(
        &self,
        formula: &Formula,
        first: usize,
        lowest: usize,
        ranges: &mut Vec<Range<usize>>,
    ) -> usize {
        let truths = formula.evaluate(|variable| match self.bits[variable].checked_sub(lowest) {
            None => Truths { surely: 0, perhaps: u64::MAX },
            Some(bit @ ..AT_ONCE) => Truths::known(PATTERNS[bit]),
            Some(bit) => Truths::known(((first >> lowest >> bit & 1) as u64).wrapping_neg()),
        });
        let mut evaluations = 1;
        for choice in (0..64).filter(|choice| truths.perhaps >> choice & 1 == 1) {
            match first + (choice << lowest) {
                start if start >= self.alphabet.len() => break,
                start if truths.surely >> choice & 1 == 1 => {
                    extend_ranges(ranges, start..start + (1 << lowest))
                }
                start => {
                    evaluations += self.add_satisfying(formula, start, lowest - AT_ONCE, ranges)
                }
            }
        }
        evaluations
    }
}
