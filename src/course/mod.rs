//! Marks submissions against a sheet of exercises. It never touches the terminal, and nothing in a
//! mark depends on a clock or on another submission.

mod feedback;
mod marking;
mod marks;
pub mod output;
mod sheet;
mod submission;

pub use marks::Marks;
pub use sheet::Sheet;
