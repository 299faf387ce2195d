//! How far a wrong answer agrees with a solution, beyond what chance would give.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Budget, Error, Form, Language, Outcome, Reference, Word, tuples};

/// Keeps products of weights within the range of a float.
const HEAVIEST: f64 = 1e100;

/// The words up to some length, by which side accepts them.
///
/// Long words are many, and would drown the short. So at each length a word weighs 1 divided by the
/// number of the solution's words, or by the number of the other words if that is smaller, or by 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Agreement {
    both: f64,
    only_answer: f64,
    only_solution: f64,
    neither: f64,
    /// The greatest length that was counted.
    pub longest: usize,
}

/// How many words of one length there are in all, and how many each side and both sides accept.
struct Counts {
    all: BigUint,
    solution: BigUint,
    answer: BigUint,
    both: BigUint,
}

impl Agreement {
    /// Counts up to the bound of `reference`. Between regular languages it goes on to the length
    /// `first_difference`. A Turing machine gets `steps` for each word.
    pub fn of(
        answer: &Language,
        reference: &Reference,
        first_difference: usize,
        steps: u64,
        budget: &Budget,
    ) -> Result<Agreement, Error> {
        let solution = reference.language();
        let (alphabet, mut agreement) = (solution.alphabet(), Agreement::default());
        let answer = answer.read_over(alphabet, budget)?;
        let all = |length: usize| BigUint::from(alphabet.len()).pow(length as u32);
        if reference.is_regular(budget)? && answer.is_plainly_regular(budget)? {
            let answer = answer.minimize(budget)?;
            let both = answer.intersection(solution, budget)?;
            for length in 0..=reference.upto().max(first_difference) {
                let [solution, answer, both] =
                    [solution, &answer, &both].map(|side| side.count_words(length, budget));
                let (solution, answer, both) = (solution?, answer?, both?);
                agreement.add(length, Counts { all: all(length), solution, answer, both });
            }
            return Ok(agreement);
        }
        let accepts = |word: &Word| match answer.form() {
            Form::Turing(machine) => {
                match machine.run(word.symbols(), Some(steps), budget)?.outcome {
                    Outcome::Unknown => Err(Error::unsettled(word, steps)),
                    outcome => Ok(outcome == Outcome::Accept),
                }
            }
            _ => answer.contains(word, budget),
        };
        let count = |words: &mut dyn Iterator<Item = Word>| {
            words.map(|word| Ok(usize::from(accepts(&word)?))).sum::<Result<usize, Error>>()
        };
        for (length, members) in reference.words_by_length().iter().enumerate() {
            let accepted = match answer.form() {
                Form::Turing(_) => {
                    let letters = vec![alphabet.symbols().to_vec(); length];
                    count(&mut tuples(&letters).map(Word::new))?.into()
                }
                _ => answer.count_words(length, budget)?,
            };
            let (solution, both) =
                (members.len().into(), count(&mut members.iter().cloned())?.into());
            agreement.add(length, Counts { all: all(length), solution, answer: accepted, both });
        }
        Ok(agreement)
    }

    fn add(&mut self, length: usize, Counts { all, solution, answer, both }: Counts) {
        let minus = |from: &BigUint, taken: &BigUint| from - taken.min(from);
        let (others, only_answer) = (minus(&all, &solution), minus(&answer, &both));
        let unit = (&solution).min(&others).clone().max(1u8.into());
        self.both += ratio(&both, &unit);
        self.only_answer += ratio(&only_answer, &unit);
        self.only_solution += ratio(&minus(&solution, &both), &unit);
        self.neither += ratio(&minus(&others, &only_answer), &unit);
        self.longest = length;
    }

    /// Whether the answer accepts none of the words that were counted.
    pub fn accepts_nothing(&self) -> bool {
        self.both + self.only_answer == 0.0
    }

    /// Whether the answer accepts all of them.
    pub fn accepts_everything(&self) -> bool {
        self.neither + self.only_solution == 0.0
    }

    /// From 0, for no better than chance, to 1: Cohen's κ (1960). Where the solution itself has all
    /// the words or none, κ says nothing, and this is the share of right verdicts.
    pub fn share(&self) -> f64 {
        let Agreement { both, only_answer, only_solution, neither, .. } = *self;
        let (members, others) = (both + only_solution, neither + only_answer);
        if self.accepts_nothing() || self.accepts_everything() {
            return 0.0;
        }
        if members == 0.0 || others == 0.0 {
            return (both + neither) / (members + others);
        }
        let chance = (both + only_answer) * others + (neither + only_solution) * members;
        (2.0 * (both * neither - only_answer * only_solution) / chance).max(0.0)
    }
}

fn ratio(numerator: &BigUint, denominator: &BigUint) -> f64 {
    let excess = denominator.bits().saturating_sub(64);
    let [numerator, denominator] =
        [numerator, denominator].map(|number| (number >> excess).to_f64().unwrap_or(f64::INFINITY));
    (numerator / denominator).min(HEAVIEST)
}
