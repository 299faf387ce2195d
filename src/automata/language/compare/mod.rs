//! Which procedure compares two languages.

mod aligning;
mod exact;
mod probes;
pub mod reference;
mod search;

pub use aligning::*;
pub use exact::*;
pub use probes::probes;
pub use search::*;
