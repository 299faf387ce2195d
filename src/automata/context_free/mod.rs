//! Context-free languages: grammars, pushdown automata, and one algorithm to a file.

pub mod analysis;
mod closure;
pub(crate) mod forms;
mod grammar;
pub mod inclusion;
mod naming;
pub(crate) mod parsing;
pub(crate) mod pushdown;
#[cfg(test)]
pub(crate) mod tests;
mod tree;
mod words;

pub use analysis::lookahead::{Lookahead, first_of_form};
pub use closure::semilinear::Linear;
pub use closure::transducer::Transducer;
pub use forms::{Linearity, Shape, Transformation};
pub use grammar::{Grammar, GrammarBuilder, Part, Rule, Variable};

pub use analysis::pumping::{Descent, Pump};
pub use parsing::forest::TreeCount;
pub use parsing::ll1::Ll1Table;
pub use parsing::lr::LrTable;
pub use parsing::lr_states::LrKind;
pub use parsing::recognizer::{Recognizer, Rejection};
pub use parsing::{Parse, Parser};
pub use pushdown::{
    Acceptance, Configuration, Move, Pda, PdaBuilder, PdaForm, Purpose, Reformed, Run, Simulation,
};
pub use tree::{Label, Order, Tree};
pub use words::{Ambiguity, WordsByLength};
