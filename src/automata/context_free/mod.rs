//! Context-free languages: grammars, pushdown automata, and one algorithm to a file.

mod closure;
mod decisions;
pub mod explain;
mod fixpoints;
mod forms;
mod grammar;
mod lookahead;
mod naming;
mod parsing;
mod pumping;
mod pushdown;
mod renaming;
#[cfg(test)]
mod tests;
mod tree;
mod triples;
mod words;

pub use forms::{Linearity, Shape, Transformation};
pub use grammar::{Grammar, GrammarBuilder, Part, Rule, Variable};
pub use lookahead::Lookahead;

pub use parsing::forest::TreeCount;
pub use parsing::ll1::Ll1Table;
pub use parsing::lr::LrTable;
pub use parsing::lr_states::LrKind;
pub use parsing::recognizer::{Recognizer, Rejection};
pub use parsing::{Parse, Parser};
pub use pumping::Pump;
pub use pushdown::{Acceptance, Configuration, Move, Pda, PdaBuilder, Run, Simulation};
pub use tree::{Label, Order, Tree};
pub use words::{Ambiguity, WordsByLength};
