//! What helps somebody who is typing, in the language server, the REPL and the web page. It runs no script.

mod analysis;
pub mod completion;
pub mod help;
pub mod navigation;
mod positions;
mod uri;
mod words;

pub use analysis::Analysis;
pub use positions::Positions;
pub use words::word_for;
