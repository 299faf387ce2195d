//! Other tools' files. Readers take text and give languages; only `files` touches the disk.

pub mod files;
mod jflap;
mod mata;

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use miette::Diagnostic;
use thiserror::Error;

use crate::automata::context_free::Acceptance;
use crate::automata::regular::Transducer;
use crate::automata::{Budget, Language, Limit};

pub const WHAT_IS_READ: &str = "the files that can be read end in .aut, .jff, .jflap or .mata";

/// It takes the text, and the way that a PDA accepts if that was chosen.
type Reader = fn(&str, Option<Acceptance>, &Budget) -> Result<Reading, ReadError>;

/// The reader that a file's extension calls for, if it is another tool's.
pub fn reader_for(path: &Path) -> Option<Reader> {
    match files::extension(path).as_str() {
        "jff" | "jflap" => Some(jflap::read),
        "mata" => Some(|text, _, budget| mata::read(text, budget)),
        _ => None,
    }
}

pub fn is_foreign(path: &Path) -> bool {
    reader_for(path).is_some()
}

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

#[derive(Clone, Debug, Error, Diagnostic)]
pub enum ReadError {
    #[error(transparent)]
    #[diagnostic(transparent)]
    Malformed(#[from] Remark),
    #[error(transparent)]
    #[diagnostic(transparent)]
    Limit(#[from] Limit),
}

pub enum Content {
    Language(Language),
    Transducer(Arc<Transducer>),
}

/// What a file holds.
pub struct Reading {
    pub content: Content,
    pub warnings: Vec<Remark>,
}
