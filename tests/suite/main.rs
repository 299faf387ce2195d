//! All integration tests are one program, so that they link once.

mod cases;
mod class;
mod code;
mod commands;
mod docs;
mod formats;
mod formatter;
mod fuzz;
mod handouts;
mod interchange;
mod jflap_turing;
mod layers;
mod library;
mod limits;
mod lsp;
mod marking;
mod mutation;
mod other_tools;
mod pictures;
mod properties;
mod released;
#[cfg(unix)]
mod repl;
mod reports;
mod saved_files;
mod support;
mod workings;
