//! An editor counts lines and UTF-16 units in the text as it is. Spans count bytes in the text as it
//! is read: in Unicode NFC, with `\n` for every line end.

use std::ops::Range;

use lsp_types::Position;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::formats::text::with_plain_line_ends;

pub struct Positions {
    /// Each line as the editor has it, with the offset at which it starts as it is read.
    lines: Vec<(String, usize)>,
}

fn length_as_read(text: &str) -> usize {
    if is_nfc(text) { text.len() } else { text.nfc().map(char::len_utf8).sum() }
}

impl Positions {
    pub fn of(text: &str) -> Positions {
        let mut next = 0;
        let line = |line: &str| {
            let start = next;
            next += length_as_read(line) + 1;
            (line.to_string(), start)
        };
        Positions { lines: with_plain_line_ends(text).split('\n').map(line).collect() }
    }

    /// A position past the end of a line or of the text stands for that end. The offset may fall
    /// within a character, if the position falls within a letter and its accents.
    pub fn offset(&self, Position { line: number, character: column }: Position) -> Option<usize> {
        let (line, start) = self.lines.get(number as usize).or(self.lines.last())?;
        let mut units = 0;
        let end = line.find(|character: char| {
            units += character.len_utf16() as u32;
            units > column && (number as usize) < self.lines.len()
        });
        Some(start + length_as_read(&line[..end.unwrap_or(line.len())]))
    }

    fn position(&self, offset: usize) -> Position {
        let number = self.lines.partition_point(|&(_, start)| start <= offset) - 1;
        let (line, start) = &self.lines[number];
        let ends: Vec<usize> = line.char_indices().map(|(at, own)| at + own.len_utf8()).collect();
        let count = ends.partition_point(|&end| start + length_as_read(&line[..end]) <= offset);
        let column: usize = line.chars().take(count).map(char::len_utf16).sum();
        Position::new(number as u32, column as u32)
    }

    pub fn range(&self, range: Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(range.start), self.position(range.end))
    }
}
