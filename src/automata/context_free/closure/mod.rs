//! Operations under which context-free languages are closed, or that make them regular.

mod affixes;
mod parikh;
mod products;
mod rational;
pub(super) mod semilinear;
mod subsequences;
pub(super) mod transducer;
