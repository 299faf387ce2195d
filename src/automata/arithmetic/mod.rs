//! Presburger arithmetic: statements about sums of natural numbers, decided by finite automata.

mod facts;
mod formula;
mod relation;
mod solver;
mod term;
#[cfg(test)]
mod tests;

pub use facts::Facts;
pub use formula::Formula;
pub use relation::Relation;
pub use solver::Solver;
pub use term::{Term, Unknown};
