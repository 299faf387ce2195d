//! The workings of Turing machines, unrestricted grammars and reductions.

mod derivations;
mod reductions;
mod runs;
mod stages;

pub use derivations::{context_sensitive, derivation, derivation_of_form, rewriting};
pub use reductions::{computation, spelling};
pub use runs::{ending, run};
pub use stages::stage;
mod simulations;

pub use simulations::{savitch, space, unfolding};
