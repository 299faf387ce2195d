//! What applies to a language in any formalism.

pub mod closure;
pub mod coursework;
pub mod marking;
pub mod proofs;
pub mod questions;
pub mod structure;
pub mod words;
