//! The workings of constructions on finite automata, one to a file.

mod comparison;
mod membership;
mod minimization;
mod subsets;
mod two_way;

pub use comparison::{Question, comparison};
pub use membership::membership;
pub use minimization::{marking_table, prepare};
pub use subsets::{annotated_table, closures, subset_table, subsets};
pub use two_way::two_way_run;

use super::Dfa;
use crate::automata::{StateId, Text};

/// The marks that a transition table puts before a state.
fn role(dfa: &Dfa, state: StateId) -> Text {
    marks(state == dfa.start, dfa.is_accepting(state))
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

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
