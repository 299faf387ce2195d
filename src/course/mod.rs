//! Marks submissions against a sheet of exercises. It never touches the terminal, and nothing in a
//! mark depends on a clock or on another submission.

mod alike;
mod credit;
mod download;
mod feedback;
mod handout;
mod marking;
mod marks;
pub mod output;
mod sheet;
mod submission;
mod working;

pub use download::{Download, Roster, Student, looks_like_class};
pub use handout::Handout;
pub use marks::{Class, Marks};
pub use sheet::Sheet;
