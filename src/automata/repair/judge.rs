//! Tells right candidates from wrong ones, and learns from each that it had to compare.

use super::{Draft, Goal, sequences};
use crate::automata::language::compare::modest;
use crate::automata::{Alphabet, Basis, Budget, Error, Limit, Meter, Model, Outcome, Symbol, Word};

/// Where comparisons are costly, this many of the shortest words are tried before one, and this many
/// members of each length.
const SHORTEST_WORDS: usize = 64;
const MEMBERS_PER_LENGTH: usize = 4;
/// What a comparison counts as, in steps: between finite automata for each state, and otherwise in all.
const STEPS_PER_STATE: usize = 300;
const STEPS_PER_COMPARISON: usize = 2_000_000;
/// What it counts as to ask a language about a word.
const STEPS_PER_QUESTION: usize = 20_000;

/// A word, with the solution's verdict. For a transducer it is only an input.
#[derive(Clone, Debug)]
pub struct Probe {
    pub word: Word,
    pub belongs: Option<bool>,
}

pub enum Verdict {
    Right(Model, Basis),
    Wrong(Probe),
    /// The comparison reached a limit.
    Open,
}

/// The steps of the whole search.
pub struct Work<'a> {
    meter: Meter,
    pub budget: &'a Budget,
}

impl Work<'_> {
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.meter.spend(steps, self.budget)
    }

    /// Whether `model` accepts `word`, found the general way. `None` if that is not quickly told.
    pub fn ask(&mut self, model: &Model, word: &[Symbol]) -> Result<Option<bool>, Error> {
        let Model::Language(language) = model else { return Ok(None) };
        if let Some(machine) = language.as_turing() {
            let run = machine.run(word, Some(patience(word)), &modest(self.budget))?;
            self.spend(100 + 4 * run.work() as usize)?;
            return Ok((run.outcome != Outcome::Unknown).then_some(run.outcome == Outcome::Accept));
        }
        self.spend(STEPS_PER_QUESTION)?;
        let mut budget = modest(self.budget);
        if language.as_unrestricted().is_some() {
            budget = budget.with_max_steps(STEPS_PER_QUESTION as u64);
        }
        match language.contains(&Word::new(word.into()), &budget) {
            Err(error) if error.is_exhaustion() => Ok(None),
            verdict => verdict.map(Some),
        }
    }
}

/// The steps that a Turing machine gets for a probe. Most wrong edits make a machine run for ever.
pub fn patience(word: &[Symbol]) -> u64 {
    500 + 20 * (word.len() as u64).pow(2).min(1 << 20)
}

pub struct Judge<'a> {
    pub goal: Goal<'a>,
    /// A word on which the answer itself is wrong.
    pub witness: Probe,
    /// The one that last refuted a candidate comes first.
    pub probes: Vec<Probe>,
    pub work: Work<'a>,
    /// The limit that left a candidate open, if one did.
    pub stopped: Option<Error>,
}

impl<'a> Judge<'a> {
    pub fn new(goal: Goal<'a>, witness: &Word, budget: &'a Budget) -> Result<Judge<'a>, Error> {
        let (work, mut probes) = (Work { meter: Meter::default(), budget }, Vec::new());
        let witness = probe(goal, witness.clone(), budget)?;
        if let Goal::Words { reference, .. } = goal {
            probes.push(witness.clone());
            let alphabet = reference.language().alphabet();
            for symbols in sequences(alphabet.symbols(), reference.upto().min(8), SHORTEST_WORDS) {
                probes.push(probe(goal, Word::over(alphabet, symbols), budget)?);
            }
            for words in reference.words_by_length() {
                let spread = words.iter().step_by(words.len().div_ceil(MEMBERS_PER_LENGTH).max(1));
                probes.extend(spread.map(|word| Probe { word: word.clone(), belongs: Some(true) }));
            }
        }
        Ok(Judge { goal, witness, probes, work, stopped: None })
    }

    pub fn alphabet(&self) -> &'a Alphabet {
        match self.goal {
            Goal::Words { reference, .. } => reference.language().alphabet(),
            Goal::Outputs(machine) => machine.dfa().alphabet(),
        }
    }

    pub(super) fn verdict(&mut self, candidate: &impl Draft) -> Result<Verdict, Error> {
        for index in 0..self.probes.len() {
            let probe = &self.probes[index];
            if candidate.accepts(probe.word.symbols(), &mut self.work)? != probe.belongs {
                self.probes[..=index].rotate_right(1);
                return Ok(Verdict::Wrong(self.probes[0].clone()));
            }
        }
        self.compare(candidate.model(self.work.budget)?)
    }

    /// Compares as marking does.
    pub fn compare(&mut self, candidate: Model) -> Result<Verdict, Error> {
        let budget = self.work.budget;
        let per_state = STEPS_PER_STATE.saturating_mul(candidate.state_count().unwrap_or(100));
        let (difference, basis) = match (self.goal, &candidate) {
            (Goal::Outputs(expected), Model::Transducer(found)) => {
                self.work.spend(per_state)?;
                (found.first_divergence(expected, budget)?.map(|found| found.input), Basis::Proved)
            }
            (Goal::Words { reference, steps }, Model::Language(language)) => {
                let is_exact =
                    reference.is_regular(budget)? && language.is_plainly_regular(budget)?;
                self.work.spend(if is_exact { per_state } else { STEPS_PER_COMPARISON })?;
                match reference.compare(language, steps, budget) {
                    Err(error) if error.is_exhaustion() => {
                        self.stopped = Some(error);
                        return Ok(Verdict::Open);
                    }
                    Err(error) => return Err(error),
                    Ok(found) => (
                        found.first_difference().or(found.undecided.as_ref()).cloned(),
                        found.basis,
                    ),
                }
            }
            _ => return Ok(Verdict::Open),
        };
        let Some(word) = difference else { return Ok(Verdict::Right(candidate, basis)) };
        let flaw = probe(self.goal, word, budget)?;
        if flaw.belongs.is_some() {
            self.probes.insert(0, flaw.clone());
        }
        Ok(Verdict::Wrong(flaw))
    }
}

fn probe(goal: Goal, word: Word, budget: &Budget) -> Result<Probe, Error> {
    let belongs = match goal {
        Goal::Words { reference, .. } => Some(reference.language().contains(&word, budget)?),
        Goal::Outputs(_) => None,
    };
    Ok(Probe { word, belongs })
}
