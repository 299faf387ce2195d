//! Analysis: from an automaton to a regex.

mod arden;
mod best;
pub mod branches;
pub mod classes;
mod elimination;
mod kleene;
mod path_inverse;
mod paths;
mod saturation;
mod smallest;
mod sources;

pub use arden::{Equations, Rewrite, arden};
pub use best::{Contest, Route, best_regex};
pub use elimination::{Remainder, eliminate_in_order, eliminate_states};
pub use kleene::{LARGEST_TIDIED, accepting_entries, kleene};
pub use path_inverse::{PathFlaw, source_of_paths, traced_source};
pub use paths::{Layout, paths};
pub use smallest::{Smallest, smallest_regex};
pub use sources::{all_sources, unfold};
