//! Machines that are no table of moves on separate tapes: those with several heads, with more
//! dimensions or with a read-only input, the random-access machine, and those that compute their moves.

mod grid;
mod journey;
mod ram;
mod ram_on_tapes;
mod space;
mod variant;

pub use journey::{Journey, Row};
pub use ram::Ram;
pub use space::{Bisection, Midpoint};
pub use variant::{Storage, Variant};

use super::constructions::{Built, Computed};
use super::running::{number_of, unary_input, worst_costs};
use super::{Cost, StageLog};
use crate::automata::{Alphabet, Budget, Error, Limit, Meter, Outcome, Symbol, Word};

#[derive(Clone, Debug)]
pub enum Device {
    Computed(Computed),
    Variant(Variant),
    Ram(Ram),
}

impl Device {
    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Device::Computed(own) => &own.setup.alphabet,
            Device::Variant(own) => &own.alphabet,
            Device::Ram(own) => &own.alphabet,
        }
    }

    pub fn tapes(&self) -> usize {
        match self {
            Device::Computed(own) => own.setup.tapes,
            Device::Variant(own) if own.storage == Storage::ReadOnlyInput => own.table.tapes(),
            Device::Variant(_) => 1,
            Device::Ram(_) => 0,
        }
    }

    /// The run on `word`. Its rows and its use of space are worked out only if `is_measured`.
    pub fn run(
        &self,
        word: &[Symbol],
        steps: Option<u64>,
        is_measured: bool,
        budget: &Budget,
    ) -> Result<Journey, Limit> {
        match self {
            Device::Variant(own) => journey::run(own, word, steps, is_measured, budget),
            Device::Ram(own) => journey::run(own, word, steps, is_measured, budget),
            Device::Computed(own) => {
                let (machine, run) = own.run(word, steps, budget)?;
                let cost =
                    is_measured.then(|| machine.cost(&run, Vec::new(), budget)).transpose()?;
                let cells = cost.map_or([0; 2], |cost| [cost.cells, cost.work_cells]);
                Ok(Journey {
                    outcome: run.outcome,
                    steps: run.steps(),
                    output: machine.output(&run, budget)?,
                    cells,
                    rows: Vec::new(),
                })
            }
        }
    }

    /// A run that must come to an end or be proved endless.
    pub fn settled_run(
        &self,
        word: &[Symbol],
        is_measured: bool,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Journey, Error> {
        const STEPS_PER_RUN: usize = 1000;
        meter.spend(STEPS_PER_RUN, budget)?;
        let journey = self.run(word, None, is_measured, budget)?;
        meter.owe(journey.steps);
        match journey.outcome {
            Outcome::Unknown => {
                Err(Error::unsettled(&Word::over(self.alphabet(), word.to_vec()), journey.steps))
            }
            _ => Ok(journey),
        }
    }

    /// The input for these arguments, and the value.
    pub fn compute(
        &self,
        arguments: &[usize],
        budget: &Budget,
    ) -> Result<(Word, Option<usize>), Error> {
        let input = unary_input(arguments, Some(self.alphabet()), budget)?;
        let journey = self.settled_run(&input, false, &mut Meter::default(), budget)?;
        Ok((Word::new(input), number_of(journey.outcome, &journey.output)))
    }

    pub fn profile(&self, longest: usize, budget: &Budget) -> Result<Vec<Cost>, Error> {
        worst_costs(self.alphabet(), longest, budget, |word, meter| {
            let Journey { outcome, steps, cells: [cells, work_cells], .. } =
                self.settled_run(&word, true, meter, budget)?;
            Ok(Cost {
                steps: (outcome != Outcome::Loops).then_some(steps),
                cells,
                work_cells,
                worst: Word::over(self.alphabet(), word),
            })
        })
    }

    /// An ordinary Turing machine with the same verdicts.
    pub fn simulated(&self, log: &mut dyn StageLog, budget: &Budget) -> Result<Built, Limit> {
        match self {
            Device::Computed(own) => Ok(Built::Computed(own.clone())),
            Device::Variant(own) => own.simulated(log, budget),
            Device::Ram(own) => own.simulated(log, budget),
        }
    }
}
