//! The workings of Turing machines, unrestricted grammars and reductions.

mod derivations;
mod reductions;
mod runs;
mod stages;

pub use derivations::derivation;
pub use runs::{ending, run};
pub use stages::stage;
mod simulations;

pub use simulations::{savitch, space, unfolding};
