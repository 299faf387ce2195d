//! Machines that simulate others. Unless one says otherwise, it keeps the words accepted, whether a
//! run halts, and the first tape at the end.

mod blueprint;
mod chain;
mod deterministic;
mod inputs;
mod interleaving;
mod lower;
mod one_way;
mod single_tape;
mod small;
mod two_way;

pub(super) use blueprint::{Blueprint, Cell, Next};
pub use inputs::Source;
pub use interleaving::Interleaving;
