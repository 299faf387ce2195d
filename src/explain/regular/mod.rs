//! The workings of constructions on finite automata, one to a file.

mod changes;
mod comparison;
mod conversions;
mod decisions;
mod elimination;
mod from_regex;
mod kleene;
mod membership;
mod minimization;
mod nerode;
mod parikh;
pub mod sources;
mod subsets;
mod to_regex;
mod transducers;
mod two_way;

pub use changes::{
    NAMED_STATES, changed_moves, changes, complement, completion, ends, quotient, trimming,
};
pub use comparison::comparison;
pub use conversions::{complete_dfa, dfa_of, nfa_of, shown_dfa, shown_nfa};
pub use decisions::{emptiness, epsilon_closure, finiteness, minimality, universality};
pub use elimination::{best_regex, elimination};
pub use from_regex::{derivative, derivative_automaton, merged_places, places, synthesis};
pub use kleene::kleene;
pub use membership::membership;
pub use minimization::{double_reversal, marking_table, reduction, refinement_rounds, splitters};
pub use nerode::{distinct_classes, pumped_run, pumping_length, residuals, separation};
pub use parikh::{parikh, parikh_equations};
pub use subsets::{all_subsets, discovery_table, remove_epsilon};
pub use to_regex::{arden, paths, rewrite, smallest_regex};
pub use transducers::{
    entering_outputs, transducer_comparison, transducer_minimization, transducer_run,
};
pub use two_way::two_way_run;

use super::Text;
use crate::automata::StateId;
use crate::automata::regular::Dfa;

/// The marks that a transition table puts before a state.
fn role(dfa: &Dfa, state: StateId) -> Text {
    marks(state == dfa.start(), dfa.is_accepting(state))
}

fn marks(starts: bool, accepts: bool) -> Text {
    match (starts, accepts) {
        (true, true) => "-> *",
        (true, false) => "->",
        (false, true) => "   *",
        (false, false) => "",
    }
    .into()
}
