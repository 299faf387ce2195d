//! Facts about a word that a finite automaton can keep track of. A number is a word over one letter.

use std::collections::BTreeMap;

use crate::automata::regular::{Columns, Dfa};
use crate::automata::{Alphabet, Budget, Error, Language, Letter, Limit, Symbol};

/// A number that a word has.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    Length,
    /// How often this factor occurs. It is not empty.
    Count(Vec<Symbol>),
    /// The number that it spells in this base.
    Value(u32),
}

/// A sum of multiples of quantities, and a constant.
#[derive(Clone, Debug, Default)]
pub struct Linear {
    /// No factor is 0.
    pub terms: BTreeMap<Quantity, i64>,
    pub constant: i64,
}

impl Linear {
    /// This plus `factor` times `other`, unless the numbers grow too large.
    pub fn plus(mut self, factor: i64, other: &Linear) -> Option<Linear> {
        for (quantity, own) in &other.terms {
            let sum = self.terms.entry(quantity.clone()).or_default();
            *sum = sum.checked_add(own.checked_mul(factor)?)?;
        }
        self.terms.retain(|_, factor| *factor != 0);
        Some(Linear {
            constant: self.constant.checked_add(other.constant.checked_mul(factor)?)?,
            ..self
        })
    }
}

#[derive(Clone, Debug)]
pub enum Observation {
    /// The remainder under this modulus, which is positive.
    Remainder(Linear, i64),
    /// Whether it is negative, 0 or positive. No factor is negative.
    Sign(Linear),
    /// Whether the word is in a regular language.
    Member(Language),
    /// The symbols from one index to another, counted from the front; and the last so many.
    Front(usize, usize),
    Back(usize),
}

/// A complete DFA, and for each state what it shows of the words that lead there.
pub(super) struct Observer {
    pub dfa: Dfa,
    pub readings: Vec<Vec<i128>>,
}

impl Observation {
    /// About how many states it needs over so many letters.
    pub fn states(&self, letters: usize) -> u64 {
        let windows =
            |width: usize| (letters as u64).saturating_pow(width.min(64) as u32).max(width as u64);
        match self {
            Observation::Remainder(_, modulus) => modulus.unsigned_abs(),
            Observation::Sign(linear) => linear.constant.min(0).unsigned_abs(),
            Observation::Member(_) => 0,
            Observation::Front(first, last) => {
                windows(last - first + 1).saturating_add(*first as u64)
            }
            Observation::Back(width) => windows(*width),
        }
    }

    pub(super) fn observer(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Observer, Error> {
        Ok(match self {
            Observation::Remainder(linear, modulus) => {
                let reduce = |number: i128| number.rem_euclid((*modulus).into());
                counting(linear, reduce, reduce, alphabet, budget)?
            }
            Observation::Sign(linear) => counting(
                linear,
                |number| number.min((1 - i128::from(linear.constant)).max(1)),
                i128::signum,
                alphabet,
                budget,
            )?,
            Observation::Member(language) => {
                let dfa = language.read_over(alphabet, budget)?.any_dfa(budget)?;
                let step = |state: &Option<_>, letter| {
                    dfa.step((*state)?, dfa.alphabet().letter(alphabet.symbol(letter))?)
                };
                explored(
                    alphabet,
                    Some(dfa.start()),
                    step,
                    |state| vec![state.is_some_and(|state| dfa.is_accepting(state)).into()],
                    budget,
                )?
            }
            &Observation::Front(first, last) => {
                let step = |(read, window): &(usize, Vec<i128>), letter: Letter| {
                    let new = (first..=last).contains(read).then_some(letter.index() as i128);
                    ((read + 1).min(last + 1), window.iter().copied().chain(new).collect())
                };
                explored(alphabet, (0, Vec::new()), step, |(_, window)| window.clone(), budget)?
            }
            &Observation::Back(width) => {
                let step = |window: &Vec<i128>, letter: Letter| {
                    window
                        .iter()
                        .copied()
                        .chain([letter.index() as i128])
                        .skip(usize::from(window.len() == width))
                        .collect()
                };
                explored(alphabet, Vec::new(), step, Vec::clone, budget)?
            }
        })
    }
}

fn explored<Key: std::hash::Hash + Eq + Clone>(
    alphabet: &Alphabet,
    start: Key,
    step: impl Fn(&Key, Letter) -> Key,
    reading: impl Fn(&Key) -> Vec<i128>,
    budget: &Budget,
) -> Result<Observer, Limit> {
    let (dfa, keys) = Dfa::explore(
        alphabet,
        Columns::separate(alphabet.len()),
        start,
        |key, letter| Ok::<_, Limit>(Some(step(key, letter))),
        budget,
    )?;
    Ok(Observer { dfa, readings: keys.iter().map(reading).collect() })
}

/// How much of `factor` ends the word, after `matched` symbols of it did and `symbol` is read.
pub fn matched_after(factor: &[Symbol], matched: usize, symbol: Symbol) -> usize {
    let ends_so = |&length: &usize| {
        factor[length - 1] == symbol && factor[..matched].ends_with(&factor[..length - 1])
    };
    (1..=factor.len().min(matched + 1)).rev().find(ends_so).unwrap_or(0)
}

/// Keeps the sum within bounds by `reduce`. The state is the sum of the counts, and then a number for
/// each term: how much of its factor has been read, or its value. A symbol that is no digit leaves no state.
fn counting(
    linear: &Linear,
    reduce: impl Fn(i128) -> i128,
    show: impl Fn(i128) -> i128,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Observer, Limit> {
    let terms = || linear.terms.iter().map(|(quantity, &factor)| (quantity, i128::from(factor)));
    let step = |state: &Option<Vec<i128>>, letter| {
        let (mut state, symbol) = (state.clone()?, alphabet.symbol(letter));
        for (slot, (quantity, factor)) in (1..).zip(terms()) {
            let occurs = match quantity {
                Quantity::Length => true,
                Quantity::Count(word) => {
                    state[slot] = matched_after(word, state[slot] as usize, symbol) as i128;
                    state[slot] as usize == word.len()
                }
                Quantity::Value(base) => {
                    state[slot] = reduce(
                        state[slot] * i128::from(*base)
                            + i128::from(symbol.digit().filter(|digit| digit < base)?),
                    );
                    false
                }
            };
            state[0] = reduce(state[0] + factor * i128::from(occurs));
        }
        Some(state)
    };
    let total = |state: &Vec<i128>| {
        let values = terms()
            .zip(&state[1..])
            .filter(|((quantity, _), _)| matches!(quantity, Quantity::Value(_)));
        show(values.fold(state[0] + i128::from(linear.constant), |total, ((_, factor), value)| {
            total.saturating_add(factor * value)
        }))
    };
    explored(
        alphabet,
        Some(vec![0; 1 + linear.terms.len()]),
        step,
        |state| Vec::from_iter(state.as_ref().map(total)),
        budget,
    )
}
