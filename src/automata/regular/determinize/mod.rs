//! From an NFA to a DFA. `plain` shows the idea, `subset` is the fast construction, and the others
//! serve it.

mod all_subsets;
pub mod bitsets;
pub mod epsilon;
#[cfg(test)]
pub mod plain;
pub mod pruning;
pub mod stepper;
pub mod subset;
