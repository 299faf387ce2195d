//! The workings of constructions on finite automata, one to a file.

mod comparison;
mod membership;
mod minimization;
mod subsets;

pub use comparison::{Question, comparison};
pub use membership::membership;
pub use minimization::minimization;
pub use subsets::subsets;

use super::Dfa;
use crate::automata::{StateId, Text};

/// The marks that a transition table puts before a state.
fn role(dfa: &Dfa, state: StateId) -> Text {
    match (state == dfa.start, dfa.is_accepting(state)) {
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
