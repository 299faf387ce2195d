//! Follows a run for as long as it has no choice.
//!
//! The run goes in stretches of doubling length. Each is compared with its own beginning, which
//! finds any repeated configuration (Brent 1980), and is followed by a short search for a pattern
//! that travels outward. O(1) time a step, and memory for two copies of the tapes.

use super::blocks::Blocks;
use super::lanes::Lanes;
use super::loops::Watch;
use crate::automata::turing::machine::table::{Stop, Table};
use crate::automata::turing::machine::tape::Configuration;
use crate::automata::{Budget, Limit};

const FIRST_STRETCH: u64 = 128;
/// A stretch of up to this many steps runs without the cache of blocks, and the search for a loop
/// after it is just as long.
const SHORT_STRETCH: u64 = 2048;
/// After a longer stretch, the search for a loop gets one step in this many.
const LOOK_SHARE: u64 = 512;
const STEPS_BETWEEN_POLLS: u64 = 1 << 21;
/// A loop that is found later than this is reported as found, and not traced back to its start.
const LONGEST_TRACED_BACK: u64 = 1 << 17;

pub struct Runner<'a> {
    table: &'a Table,
    pub budget: &'a Budget,
    blocks: Option<Blocks>,
    lanes: Option<Lanes>,
}

impl<'a> Runner<'a> {
    pub fn new(table: &'a Table, budget: &'a Budget) -> Runner<'a> {
        Runner { table, budget, blocks: None, lanes: None }
    }

    /// Runs until the count of steps is `until`, or there is a reason to stop.
    pub fn advance(
        &mut self,
        configuration: &mut Configuration,
        until: u64,
    ) -> Result<Stop, Limit> {
        let mut stretch = FIRST_STRETCH;
        loop {
            let mut stop =
                self.sprint(configuration, until.min(configuration.steps.saturating_add(stretch)))?;
            if stop == Stop::Spent && configuration.steps < until {
                let look = stretch.min(SHORT_STRETCH).max(stretch / LOOK_SHARE);
                stop =
                    Watch::look(self.table, configuration, until.min(configuration.steps + look));
            }
            if stop != Stop::Spent || configuration.steps >= until {
                return Ok(stop);
            }
            stretch = stretch.saturating_mul(2);
        }
    }

    /// As [`Runner::advance`], but it does not stop at a loop.
    pub fn skip(&mut self, configuration: &mut Configuration, until: u64) -> Result<Stop, Limit> {
        loop {
            match self.sprint(configuration, until)? {
                Stop::Loops { period } => {
                    configuration.steps += (until - configuration.steps) / period * period
                }
                stop => return Ok(stop),
            }
        }
    }

    /// One stretch. The only loop that it finds is a return to its own beginning.
    fn sprint(&mut self, configuration: &mut Configuration, until: u64) -> Result<Stop, Limit> {
        if until - configuration.steps <= SHORT_STRETCH {
            loop {
                if let Err(stop) = self.table.step(configuration, until) {
                    return Ok(stop);
                }
            }
        }
        self.budget.check_memory(2 * configuration.bytes())?;
        let beginning = configuration.clone();
        if self.table.tapes == 1 && self.blocks.is_none() {
            self.blocks = Some(Blocks::new(self.table, self.budget)?);
        }
        if self.lanes.is_none() {
            self.lanes = Lanes::new(self.table, until - configuration.steps);
        }
        loop {
            let pause = until.min(configuration.steps.saturating_add(STEPS_BETWEEN_POLLS));
            match self.sprint_from(&beginning, configuration, pause) {
                Stop::Spent if pause < until => {
                    self.budget.check_run(pause, configuration.bytes())?
                }
                stop => return Ok(stop),
            }
        }
    }

    fn sprint_from(
        &mut self,
        beginning: &Configuration,
        configuration: &mut Configuration,
        until: u64,
    ) -> Stop {
        let watched = self.table.packing.locate(beginning.tapes[0].head()).0;
        let edge = if self.table.kind.is_one_way() { 0 } else { watched };
        loop {
            let is_back =
                |now: &Configuration| now.steps > beginning.steps && now.repeats(beginning);
            if let Some(blocks) = &mut self.blocks {
                blocks.cross(configuration, until, [watched, edge]);
                if !is_back(configuration) {
                    blocks.walk(configuration, until, beginning);
                }
            } else if let Some(lanes) = &self.lanes {
                lanes.run(self.table, configuration, until, beginning);
            }
            if (self.blocks.is_some() || self.lanes.is_some()) && is_back(configuration) {
                break;
            }
            if let Err(stop) = self.table.step(configuration, until) {
                return stop;
            }
            if configuration.repeats(beginning) {
                break;
            }
        }
        Stop::Loops { period: configuration.steps - beginning.steps }
    }

    /// The first configuration after `first` that ends a `period` which is proved to recur, given
    /// that `found` does. Every later configuration does too, so binary search finds it.
    pub fn earliest_proof(
        &mut self,
        first: &Configuration,
        mut found: Configuration,
        period: u64,
    ) -> Result<Configuration, Limit> {
        let mut earliest = first.clone();
        while found.steps <= LONGEST_TRACED_BACK && earliest.steps + period < found.steps {
            let mut middle = earliest.clone();
            self.skip(&mut middle, (earliest.steps + found.steps - period) / 2)?;
            match Watch::recurrence(self.table, &middle, period) {
                Some(proof) => found = proof,
                None => {
                    let next = middle.steps + 1;
                    self.skip(&mut middle, next)?;
                    earliest = middle;
                }
            }
        }
        Ok(found)
    }
}
