//! All integration tests are one program, so that they link once.

mod cases;
mod code;
mod commands;
mod docs;
mod formats;
mod interchange;
mod jflap_turing;
mod marking;
mod pictures;
mod properties;
#[cfg(unix)]
mod repl;
mod reports;
mod support;
