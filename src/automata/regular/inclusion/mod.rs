//! Comparing automata: the first word that tells two apart, and isomorphism.

pub mod antichain_search;
pub mod antichains;
pub mod frontier;
pub mod isomorphism;
pub mod scout;
pub mod scouts;
pub mod search;
pub mod side_by_side;
mod tuples;
