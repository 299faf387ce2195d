//! File formats. Readers take text and give languages, and writers do the reverse. None touches the disk.

mod att;
mod cursor;
pub mod dot;
mod grammars;
mod jflap;
pub mod json;
mod mata;
mod mentions;
mod simulators;
mod spelling;
mod table;
mod tapes;
pub mod text;

use std::ops::Range;

use miette::Diagnostic;
use thiserror::Error;

pub use self::table::{Format, Markup, Reader, Writer, extension, is_foreign, markup};
use crate::automata::blueprint::{Blueprint, Position};
use crate::automata::context_free::Acceptance;
use crate::automata::{self, Budget, Limit, Model};

/// It takes the text, and the way that a PDA accepts if that was chosen.
pub type ModelReader = fn(&str, Option<Acceptance>, &Budget) -> Result<Reading, ReadError>;
pub type ModelWriter = fn(&Model, &mut Writing) -> Result<String, WriteError>;

/// Something to say about a stretch of a file: why it cannot be read, or why it may not mean what
/// its author meant.
#[derive(Clone, Debug, Error, Diagnostic)]
#[error("{message}")]
#[diagnostic(code(format))]
pub struct Remark {
    pub message: String,
    #[help]
    pub help: String,
    pub range: Range<usize>,
}

impl Remark {
    fn new(message: impl Into<String>, range: Range<usize>, help: impl Into<String>) -> Remark {
        Remark { message: message.into(), help: help.into(), range }
    }
}

/// Where `part`, a slice of `text`, stands in it.
fn range_of(part: &str, text: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

#[derive(Clone, Debug, Error, Diagnostic)]
pub enum ReadError {
    #[error(transparent)]
    #[diagnostic(transparent)]
    Malformed(#[from] Remark),
    #[error(transparent)]
    #[diagnostic(transparent)]
    Limit(#[from] Limit),
}

/// What a file holds.
pub struct Reading {
    pub content: Model,
    pub warnings: Vec<Remark>,
}

/// What a writer is given, and what it has to say.
pub struct Writing<'a> {
    pub budget: &'a Budget,
    /// Lays a machine out, for a format that holds positions.
    pub place: fn(&Blueprint, &Budget) -> Result<Vec<Position>, Limit>,
    /// Each is a change that the format forced, and that its user would not expect.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Error, Diagnostic)]
pub enum WriteError {
    /// The format cannot hold the value.
    #[error("{reason}")]
    #[diagnostic(code(format))]
    Refused {
        reason: String,
        #[help]
        advice: String,
    },
    #[error(transparent)]
    #[diagnostic(transparent)]
    Conversion(#[from] automata::Error),
}

impl From<Limit> for WriteError {
    fn from(limit: Limit) -> WriteError {
        WriteError::Conversion(limit.into())
    }
}

const KEEP_IT_WHOLE: &str = "`.aut` and `.json` files hold every machine and grammar";

/// Whether `text` can stand in a line of a file without escapes, and be read back the same.
fn fits_a_line(text: &str) -> bool {
    !text.contains(['\n', '\r', '\0']) && unicode_normalization::is_nfc(text)
}

fn refusal(reason: impl Into<String>, advice: impl Into<String>) -> WriteError {
    WriteError::Refused { reason: reason.into(), advice: advice.into() }
}
