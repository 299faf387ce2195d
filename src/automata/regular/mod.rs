//! Regular languages: their representations, and one algorithm to a file.

mod algebra;
mod columns;
mod counting;
mod dfa;
mod elimination;
mod epsilon;
pub mod explain;
mod finite;
pub mod hopcroft;
mod inclusion;
mod isomorphism;
mod listing;
mod marking;
mod minimal;
mod nfa;
mod product;
mod rational;
mod regex;
mod run;
mod subset;
mod thompson;
mod trim;

pub use columns::Columns;
pub use dfa::Dfa;
pub use elimination::eliminate_states;
pub use finite::FiniteSet;
pub use inclusion::{Deterministic, DifferenceSearch};
pub use listing::list_words;
pub use marking::MarkingTable;
pub use minimal::minimal_dfa;
pub use nfa::{Nfa, NfaBuilder};
pub use product::SetOperation;
pub use regex::{Node, NodeId, Regex, RegexBuilder};
pub use subset::{Identity, Subsets};
