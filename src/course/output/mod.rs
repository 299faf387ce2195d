//! A class's marks in the forms that people and other programs read. What students wrote stays text.

mod diagram;
mod html;
mod json;
mod junit;
mod table;
mod text;

pub use html::{html, html_for_student};
pub use json::{gradescope, json};
pub use junit::junit;
pub use table::csv;
pub use text::{for_teacher, questions, text, text_for_student};
