//! Turing machines and undecidability.

pub mod machines;
pub mod reductions;
pub mod simulations;
