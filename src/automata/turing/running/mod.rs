//! Running a machine. Every question about a run goes through [`Machine::run`], so all agree.

mod blocks;
mod bouncers;
mod ending;
mod invariants;
pub(super) mod lanes;
mod levels;
mod loops;
mod measures;
mod patterns;
#[cfg(test)]
pub(super) mod plain;
mod runner;
mod search;
mod trace;

pub use ending::Ending;
pub use invariants::Invariant;
pub use levels::Levels;
pub use measures::Cost;
pub(super) use measures::{SEPARATOR, number_of, unary_input, worst_costs};

pub use trace::{Frame, TapeView};

use self::runner::Runner;
use super::machine::table::{Entry, Stop};
use super::machine::tape::{Configuration, Tape};
use super::{LEFT_MARKER, Machine, RIGHT_MARKER, Role};
use crate::automata::{Budget, Error, Limit, Meter, Outcome, Symbol, Word};

/// A loop is noticed some time after it begins. So a run that is allowed fewer steps than this goes
/// on a little, to find any loop that lies within them.
const SHORT_RUN: u64 = 1 << 14;

/// After each of these numbers of steps, a proof that the run is endless is sought with that much
/// effort. So a run that does halt is hardly slowed.
const CHECKPOINTS: [(u64, usize); 2] = [(1 << 14, 256), (1 << 26, 1 << 14)];
/// A run that uses up all its steps gets an effort of one for so many of them, within these bounds.
/// With fewer steps than the lower bound it gets none.
const STEPS_PER_EFFORT: u64 = 8;
const LAST_EFFORT: [u64; 2] = [1 << 10, 1 << 17];

/// One branch of a machine's run: a shortest accepting one, or else one that never ends or went
/// furthest.
#[derive(Clone, Debug)]
pub struct Run {
    pub outcome: Outcome,
    first: Configuration,
    last: Configuration,
    /// The move taken wherever there was a choice.
    choices: Vec<Entry>,
    /// Whether there were other branches.
    branches: bool,
    /// For an endless branch: its last so many steps come again and again.
    period: Option<u64>,
    invariant: Option<Invariant>,
    work: u64,
}

impl Run {
    fn unbranched(outcome: Outcome, first: Configuration, last: Configuration) -> Run {
        Run {
            outcome,
            work: last.steps,
            first,
            last,
            choices: Vec::new(),
            branches: false,
            period: None,
            invariant: None,
        }
    }

    fn with_invariant(self, invariant: Option<Invariant>) -> Run {
        let is_endless = !matches!(invariant, None | Some(Invariant::NeverAccepts));
        Run { outcome: if is_endless { Outcome::Loops } else { self.outcome }, invariant, ..self }
    }

    /// The run as one of a larger machine, whose other moves might yet lead to an accepting state.
    pub(super) fn of_a_part(self) -> Run {
        Run { invariant: self.invariant.filter(|_| self.outcome == Outcome::Loops), ..self }
    }

    /// Whether it accepts, if that is known. It may be known not to although it is not known to halt.
    pub fn accepts(&self) -> Option<bool> {
        (self.outcome != Outcome::Unknown || self.invariant.is_some())
            .then_some(self.outcome == Outcome::Accept)
    }

    pub fn steps(&self) -> u64 {
        self.last.steps
    }

    pub fn has_branches(&self) -> bool {
        self.branches
    }

    /// The steps of all branches together.
    pub fn work(&self) -> u64 {
        self.work
    }
}

impl Machine {
    /// `None` if the word has a symbol that is no input.
    pub(super) fn first_configuration(&self, word: &[Symbol]) -> Option<Configuration> {
        if !self.takes(word) {
            return None;
        }
        let listed = |&symbol: &Symbol| match self.setup().unlisted {
            Some(_) if self.setup().reads_as_blank(symbol) => self.blank(),
            Some(stand_in) if !self.alphabet().contains(symbol) => stand_in,
            _ => symbol,
        };
        let marker = |marker: char| self.is_bounded().then(|| Symbol::from(marker));
        let symbols = marker(LEFT_MARKER)
            .into_iter()
            .chain(word.iter().map(listed))
            .chain(marker(RIGHT_MARKER));
        let mut configuration = self.blank_configuration();
        configuration.tapes[0].fill(symbols.filter_map(|symbol| self.table.code(symbol)));
        Some(configuration)
    }

    fn blank_configuration(&self) -> Configuration {
        Configuration {
            state: self.start(),
            tapes: vec![Tape::new(self.table.packing); self.tapes()],
            steps: 0,
        }
    }

    /// The run on `word`, in which no branch takes more than `steps` moves. Without `steps`, the
    /// budget's limit is the bound, and reaching it is no error.
    pub fn run(&self, word: &[Symbol], steps: Option<u64>, budget: &Budget) -> Result<Run, Limit> {
        let Some(first) = self.first_configuration(word) else {
            return Ok(Run::unbranched(
                Outcome::Reject,
                self.blank_configuration(),
                self.blank_configuration(),
            ));
        };
        let bound = steps.unwrap_or(u64::MAX).min(budget.max_steps());
        let mut run = self.run_from(first, bound, budget)?;
        if run.outcome == Outcome::Unknown && bound >= LAST_EFFORT[0] {
            let effort = (bound / STEPS_PER_EFFORT).clamp(LAST_EFFORT[0], LAST_EFFORT[1]) as usize;
            let invariant = self.invariant(
                &run.first,
                if run.branches { &run.first } else { &run.last },
                effort,
                budget,
            )?;
            run = run.with_invariant(invariant);
        }
        if run.outcome == Outcome::Unknown && steps.is_some_and(|steps| steps > bound) {
            return Err(Limit::Steps(bound));
        }
        Ok(run)
    }

    fn run_from(&self, first: Configuration, bound: u64, budget: &Budget) -> Result<Run, Limit> {
        let (mut runner, mut last) = (Runner::new(&self.table, budget), first.clone());
        let mut checkpoints = CHECKPOINTS.into_iter().filter(|&(steps, _)| steps < bound);
        let stop = loop {
            let Some((steps, effort)) = checkpoints.next() else {
                break runner.advance(&mut last, bound)?;
            };
            let stop = runner.advance(&mut last, steps)?;
            if stop != Stop::Spent {
                break stop;
            }
            match self.invariant(&first, &last, effort, budget)? {
                None | Some(Invariant::NeverAccepts) => {}
                endless => {
                    return Ok(
                        Run::unbranched(Outcome::Unknown, first, last).with_invariant(endless)
                    );
                }
            }
        };
        let outcome = match stop {
            Stop::Halted if self.role(last.state) == Role::Accepting => Outcome::Accept,
            Stop::Halted => Outcome::Reject,
            Stop::Choice => return search::search(self, runner, first, last, bound),
            Stop::Loops { period } => {
                let last = runner.earliest_proof(&first, last, period)?;
                return Ok(Run {
                    period: Some(period),
                    ..Run::unbranched(Outcome::Loops, first, last)
                });
            }
            Stop::Spent => {
                let mut later = last.clone();
                if bound < SHORT_RUN
                    && let Stop::Loops { period } = runner.advance(&mut later, 4 * bound + 512)?
                {
                    let proof = runner.earliest_proof(&first, later, period)?;
                    if proof.steps <= bound {
                        return Ok(Run {
                            period: Some(period),
                            ..Run::unbranched(Outcome::Loops, first, proof)
                        });
                    }
                }
                Outcome::Unknown
            }
        };
        Ok(Run::unbranched(outcome, first, last))
    }

    /// The run on `word`, which must come to an end or be proved endless.
    pub(super) fn settled_run(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Run, Error> {
        self.counted_run(word, |run| run.outcome != Outcome::Unknown, meter, budget)
    }

    fn counted_run(
        &self,
        word: &[Symbol],
        is_settled: fn(&Run) -> bool,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Run, Error> {
        let run = self.run(word, None, budget)?;
        if !is_settled(&run) {
            return Err(Error::unsettled(&Word::over(self.alphabet(), word.to_vec()), run.work));
        }
        // One run may use the whole budget and still give its answer. So the meter is checked
        // before this run is charged, and a later run gets the error.
        meter.spend(0, budget)?;
        meter.owe(run.work);
        Ok(run)
    }

    pub fn accepts(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Error> {
        Ok(self.counted_run(word, |run| run.accepts().is_some(), meter, budget)?.outcome
            == Outcome::Accept)
    }

    /// The first tape at the end of a run, without its outer blanks or markers.
    pub fn output(&self, run: &Run, budget: &Budget) -> Result<Word, Limit> {
        let tape = &run.last.tapes[0];
        let (first, last) = tape.extent().unwrap_or((0, -1));
        let margin = i64::from(self.is_bounded());
        let output = self.table.spell(tape, first + margin..last + 1 - margin, budget)?;
        let underscore = Symbol::from('_');
        if !self.setup().takes_blanks() || self.uses(underscore) {
            return Ok(output);
        }
        let shown = |&symbol: &Symbol| if symbol == self.blank() { underscore } else { symbol };
        Ok(Word::new(output.symbols().iter().map(shown).collect()))
    }
}
