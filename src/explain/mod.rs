//! Every sentence of a working, made from the typed steps that the algorithms give.
//!
//! A function of a chapter takes the operands of one algorithm or its steps, and appends to a
//! [`Working`]. When a language chooses among algorithms, it tells a [`Recorder`], and `procedures`
//! calls those functions.

mod comparison;
pub mod context_free;
pub mod decisions;
mod evidence;
mod membership;
mod operations;
mod operators;
mod phrases;
mod procedures;
pub mod proofs;
mod pumping;
pub mod recipes;
mod recorder;
pub mod regular;
mod repair;
mod set_builder;
#[cfg(test)]
mod tests;
pub mod turing;
mod working;

pub use comparison::{comparison, proper_inclusion};
pub use membership::{determinism, membership, why_rejected};
pub use operators::Operation;
pub use phrases::Named;
pub use pumping::pumping_game;
pub use recorder::Recorder;
pub use repair::Advice;
pub use working::{Piece, Sketch, Step, Table, Text, Working};
