//! Machines that simulate others. Unless one says otherwise, it keeps the words accepted, whether a
//! run halts, and the first tape at the end.

mod adjusting;
mod binary_tape;
mod chain;
mod complement;
mod computed;
mod deterministic;
mod enumerating;
pub(crate) mod finite_control;
mod from_automata;
mod halting;
mod inputs;
mod interleaving;
mod one_way;
mod packing;
pub(super) mod program;
mod rice;
mod single_tape;
mod two_tapes;
mod two_way;

pub(super) use finite_control::{Cell, FiniteControl, Next};

pub use computed::{Built, Computed};
pub use interleaving::Interleaving;
