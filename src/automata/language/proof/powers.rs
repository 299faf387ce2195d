//! Words with unknown exponents, such as `aᵖ b (ab)²ⁿ⁺¹`.

use std::sync::Arc;

use crate::automata::arithmetic::{Facts, Formula, Term, Unknown};
use crate::automata::regular::{Block, Frame};
use crate::automata::{Alphabet, Budget, Limit, Symbol, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    /// No power of a shorter word, and not empty.
    pub base: Arc<[Symbol]>,
    /// It is at least 0 in the case at hand.
    pub times: Term,
}

/// Neighbours have different bases.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Powers(Vec<Power>);

impl Powers {
    pub fn of_word(word: &[Symbol]) -> Powers {
        Powers::default().then_word(word)
    }

    pub fn of(powers: &[Power]) -> Powers {
        Powers(powers.to_vec())
    }

    /// The words of `frame`, with one exponent for each block that repeats.
    pub fn of_frame(frame: &Frame, exponents: impl IntoIterator<Item = impl Into<Term>>) -> Powers {
        let mut exponents = exponents.into_iter();
        frame.0.iter().fold(Powers::default(), |whole, block| match block {
            Block::Once(word) => whole.then_word(word),
            Block::Any(word) => {
                whole.then_power(word, exponents.next().map(Into::into).unwrap_or_default())
            }
        })
    }

    pub fn powers(&self) -> &[Power] {
        &self.0
    }

    pub fn then_word(self, word: &[Symbol]) -> Powers {
        word.chunks(1).fold(self, |whole, letter| whole.then_power(letter, 1.into()))
    }

    pub fn then_power(mut self, word: &[Symbol], times: Term) -> Powers {
        let repeats = |&period: &usize| {
            word.len().is_multiple_of(period) && word[period..] == word[..word.len() - period]
        };
        let Some(period) = (1..=word.len()).find(repeats) else { return self };
        let mut times = times * (word.len() / period) as i64;
        if let Some(last) = self.0.pop_if(|last| *last.base == word[..period]) {
            times = times + last.times;
        }
        self.0.extend(
            (times.value() != Some(0)).then(|| Power { base: word[..period].into(), times }),
        );
        self
    }

    pub fn then(self, more: &[Power]) -> Powers {
        more.iter().fold(self, |whole, power| whole.then_power(&power.base, power.times.clone()))
    }

    pub fn repeated(&self, times: usize) -> Powers {
        (0..times).fold(Powers::default(), |whole, _| whole.then(&self.0))
    }

    pub fn reversed(&self) -> Powers {
        let backwards = |power: &Power| Power {
            base: power.base.iter().rev().copied().collect(),
            times: power.times.clone(),
        };
        Powers(self.0.iter().rev().map(backwards).collect())
    }

    /// How many of its symbols are `wanted`.
    pub fn count(&self, wanted: impl Fn(Symbol) -> bool) -> Term {
        let each = |power: &Power| {
            power.times.clone() * power.base.iter().filter(|&&own| wanted(own)).count() as i64
        };
        self.0.iter().map(each).sum()
    }

    pub fn len(&self) -> Term {
        self.count(|_| true)
    }

    pub fn lies_over(&self, alphabet: &Alphabet) -> Formula {
        Formula::equal(self.count(|symbol| !alphabet.contains(symbol)), 0)
    }

    /// The same word with terms in the place of some unknowns.
    pub fn with<T: Into<Term> + Clone>(&self, unknowns: &[Unknown], values: &[T]) -> Powers {
        self.0.iter().fold(Powers::default(), |whole, power| {
            let put = |times: Term, (&unknown, value): (_, &T)| {
                times.with(unknown, &value.clone().into())
            };
            whole
                .then_power(&power.base, unknowns.iter().zip(values).fold(power.times.clone(), put))
        })
    }

    /// The same word without the powers that `facts` show to be empty.
    pub fn pruned(&self, facts: &Facts) -> Powers {
        let present = self.0.iter().filter(|power| !facts.imply(&Formula::equal(&power.times, 0)));
        Powers::default().then(&Vec::from_iter(present.cloned()))
    }

    /// The word, if no exponent is unknown.
    pub fn word(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Option<Word>, Limit> {
        let Some(length) = self.len().value() else { return Ok(None) };
        Word::reserve(usize::try_from(length).unwrap_or(usize::MAX), budget)?;
        let each =
            |power: &Power| Some(power.base.repeat(usize::try_from(power.times.value()?).ok()?));
        Ok(self
            .0
            .iter()
            .map(each)
            .collect::<Option<Vec<_>>>()
            .map(|parts| Word::over(alphabet, parts.concat())))
    }

    /// A frame that has the word, and the exponent of each block that repeats.
    pub fn frame(&self) -> (Frame, Vec<Term>) {
        const MOST_WRITTEN_OUT: i64 = 3;
        let (mut frame, mut exponents) = (Frame::default(), Vec::new());
        for Power { base, times } in &self.0 {
            if let Some(times @ 0..=MOST_WRITTEN_OUT) = times.value() {
                base.repeat(times as usize).into_iter().for_each(|symbol| frame.push(symbol));
            } else {
                frame.0.push(Block::Any(base.to_vec()));
                exponents.push(times.clone());
            }
        }
        (frame, exponents)
    }
}
