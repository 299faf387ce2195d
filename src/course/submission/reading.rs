//! Opens all that a student handed in, under limits that no archive can get round.

use std::collections::VecDeque;
use std::path::Path;

use super::contents::Content;
use super::{File, Submission};
use crate::automata::Budget;
use crate::course::download::{Entry, is_zip};
use crate::diagnostics::Result;
use crate::formats::text::{FileError, read_from};
use crate::host::Files;

const LARGEST_TEXT: u64 = 4 << 20;
const MOST_TEXT: u64 = 16 << 20;
const LARGEST_ARCHIVE: u64 = 32 << 20;
/// This counts all that is read or unpacked, whatever it turns out to be.
const MOST_BYTES: u64 = 128 << 20;
const MOST_ENTRIES: usize = 2_000;
const DEEPEST_FOLDER: usize = 12;
const DEEPEST_ARCHIVE: usize = 3;

/// What is left of the limits.
struct Allowance {
    text: u64,
    bytes: u64,
    entries: usize,
}

enum Opened {
    Many(Vec<Entry>),
    One(Content),
}

impl Submission {
    /// Those nearest the top come first, and then they go by name.
    pub(super) fn open_all(&mut self, entries: &[Entry], files: &dyn Files, budget: &Budget) {
        let mut left = Allowance { text: MOST_TEXT, bytes: MOST_BYTES, entries: MOST_ENTRIES };
        let mut waiting = VecDeque::from_iter(entries.iter().cloned());
        while let Some(entry) = waiting.pop_front() {
            match self
                .open(&entry, &mut left, files, budget)
                .unwrap_or_else(|problem| Opened::One(Content::Unreadable(problem)))
            {
                Opened::Many(inner) => {
                    left.entries -= inner.len();
                    waiting.extend(inner);
                }
                Opened::One(content) => self.files.push(File::new(&entry, content)),
            }
        }
        self.files.sort_by(|one, other| {
            (one.parts.len(), &one.name).cmp(&(other.parts.len(), &other.name))
        });
    }

    fn open(
        &mut self,
        entry: &Entry,
        left: &mut Allowance,
        files: &dyn Files,
        budget: &Budget,
    ) -> Result<Opened> {
        if entry.path.len() > DEEPEST_FOLDER {
            return Err(entry.refusal("lies too deep to be read"));
        }
        if entry.is_folder() {
            return entry.children(left.entries, files).map(Opened::Many);
        }
        let (name, opening) = (entry.name(), entry.read(16, files)?);
        let is_archive = is_zip(&opening);
        if is_archive && entry.nesting == DEEPEST_ARCHIVE {
            return Err(entry
                .refusal(format!("lies within {DEEPEST_ARCHIVE} archives, and is not unpacked")));
        }
        // A scan is told by its beginning, and need not be read.
        if !is_archive
            && let Err(error @ FileError::NotText(..)) = read_from(&opening[..], Path::new(&name))
        {
            return Err(error.into());
        }
        let most =
            left.bytes.min(if is_archive { LARGEST_ARCHIVE } else { LARGEST_TEXT.min(left.text) });
        let bytes = entry.read(most + 1, files);
        let size = bytes.as_ref().map_or(most, |bytes| bytes.len() as u64);
        left.bytes = left.bytes.saturating_sub(size);
        if size > most {
            let [text, all, archive] =
                [LARGEST_TEXT, MOST_TEXT, LARGEST_ARCHIVE].map(|bytes| bytes >> 20);
            let limits = format!(
                "a text may have {text} MiB, all texts together {all} MiB, and an archive {archive} MiB"
            );
            return Err(entry.refusal("is too large to be read").help(limits));
        }
        if is_archive {
            return entry.unpacked(bytes?, left.entries).map(Opened::Many);
        }
        let decoded = read_from(&bytes?[..], Path::new(&name))?;
        left.text -= size;
        self.notes.extend(
            decoded
                .guessed
                .map(|encoding| format!("{name} is not UTF-8, and was read as {encoding}.")),
        );
        let file = self.sources.add(&name, &decoded.text, Some(Path::new("")));
        Ok(Opened::One(Content::of(file, &self.sources, budget)))
    }
}
