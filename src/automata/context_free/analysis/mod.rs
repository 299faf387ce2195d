//! What can be worked out about a grammar without changing it.

pub mod decisions;
mod envelope;
pub mod equations;
mod examples;
pub mod fixpoints;
mod growth;
pub mod lookahead;
pub mod pumping;
pub mod renaming;
