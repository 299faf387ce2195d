//! Which proofs are tried on a run that has not ended, and with how much work.

use super::bouncers::{Bouncer, bouncer};
use super::patterns::{Closure, Precision, close};
use crate::automata::turing::machine::tape::Configuration;
use crate::automata::turing::{Machine, Role};
use crate::automata::{Adjacency, Budget, Limit};

/// The widths and memories that are tried, in order.
const PRECISIONS: [(usize, usize); 14] = [
    (1, 0),
    (2, 0),
    (3, 0),
    (4, 0),
    (2, 2),
    (3, 2),
    (2, 4),
    (3, 4),
    (6, 0),
    (2, 6),
    (3, 6),
    (2, 8),
    (3, 8),
    (4, 10),
];
/// One precision may take this part of the effort.
const SHARE: usize = 4;

/// Why a run cannot accept.
#[derive(Clone, Debug)]
pub enum Invariant {
    /// So many views are closed under the moves, and none halts.
    Patterns(Precision, usize),
    Bouncer(Bouncer),
    /// It may yet halt, but in no accepting state.
    NeverAccepts,
}

impl Machine {
    /// What is proved of the run from `first`, which comes to `later` without a choice. `effort` is
    /// about the number of views and moves that are handled.
    pub(in crate::automata::turing) fn invariant(
        &self,
        first: &Configuration,
        later: &Configuration,
        effort: usize,
        budget: &Budget,
    ) -> Result<Option<Invariant>, Limit> {
        let graph =
            Adjacency::new(self.state_count(), self.live_moves().map(|step| (step.from, step.to)));
        let reached = graph.reachable([later.state]);
        let mut never_accepts =
            self.states_with(Role::Accepting).all(|state| !reached[state.index()]);
        // The history of a cell is known only from the start, but a later tape is past the first phases.
        let is_small = |own: &&Configuration| own.bytes() <= effort;
        let mut starts: Vec<&Configuration> = [first, later].into_iter().filter(is_small).collect();
        starts.dedup_by_key(|own| own.steps);
        if let Some(found) =
            starts.iter().find_map(|start| bouncer(&self.table, start, effort / SHARE))
        {
            return Ok(Some(Invariant::Bouncer(found)));
        }
        for (width, memory) in PRECISIONS.into_iter().take(effort.max(1).ilog2() as usize) {
            for start in &starts {
                budget.check_memory(0)?;
                let precision = Precision { width, memory };
                match close(self, start, precision, never_accepts, effort / SHARE) {
                    Some(Closure::Endless(views)) => {
                        return Ok(Some(Invariant::Patterns(precision, views)));
                    }
                    closure => never_accepts |= closure.is_some(),
                }
            }
        }
        Ok(never_accepts.then_some(Invariant::NeverAccepts))
    }
}
