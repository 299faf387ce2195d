//! All integration tests are one program, so that they link once.

mod cases;
mod code;
mod commands;
mod docs;
mod formats;
mod jflap_turing;
mod properties;
#[cfg(unix)]
mod repl;
mod support;
