//! Why a run ends as it does.

use super::Invariant;
use crate::automata::turing::machine::tape::Tape;
use crate::automata::turing::{Machine, Role, Run};
use crate::automata::{Outcome, StateId, Symbol};

pub enum Ending {
    Accepts(StateId),
    Rejects(StateId),
    /// The state has no move on the symbols under the heads.
    Stuck {
        state: StateId,
        read: Vec<Symbol>,
    },
    /// A head would leave the left end of its tape.
    FallsOff,
    /// The last so many steps come again and again.
    Repeats {
        period: u64,
    },
    /// A branch can come back to a configuration that it has been in.
    Returns,
    /// The run has not ended, and keeps this for ever.
    Kept(Invariant),
    Unknown,
}

impl Machine {
    pub fn ending(&self, run: &Run) -> Ending {
        let state = run.last.state;
        match run.outcome {
            _ if let Some(invariant) = &run.invariant => Ending::Kept(invariant.clone()),
            Outcome::Accept => Ending::Accepts(state),
            Outcome::Unknown => Ending::Unknown,
            Outcome::Loops => {
                run.period.map_or(Ending::Returns, |period| Ending::Repeats { period })
            }
            Outcome::Reject if self.role(state) == Role::Rejecting => Ending::Rejects(state),
            Outcome::Reject if self.table.applicable(&run.last).is_empty() => {
                let read = |tape: &Tape| self.tape_symbols().nth(tape.read() as usize);
                Ending::Stuck { state, read: run.last.tapes.iter().filter_map(read).collect() }
            }
            Outcome::Reject => Ending::FallsOff,
        }
    }
}
