//! Ranges of characters that are too wide to list. Each is one symbol, spelt as in
//! `[#x80-#x10FFFF]`, and a character of a word that lies in it is read as that symbol.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::{Alphabet, Symbol, Word};

/// Code points, which need not all be characters.
pub type Codes = RangeInclusive<u32>;

const WIDEST_LISTED: u32 = 256;
const FIRST_BEYOND_ASCII: u32 = 0x80;

impl Symbol {
    /// The characters that it stands for, if it is a range.
    pub(crate) fn as_range(self) -> Option<Codes> {
        self.with_text(|text| {
            let (first, last) = text.strip_prefix("[#x")?.strip_suffix(']')?.split_once("-#x")?;
            let code = |digits| u32::from_str_radix(digits, 16).ok();
            Some(code(first)?..=code(last)?).filter(|codes| *codes.end() <= char::MAX as u32)
        })
    }

    /// The same, or its one character.
    pub(crate) fn codes(self) -> Option<Codes> {
        self.as_char().map(|own| own as u32..=own as u32).or_else(|| self.as_range())
    }
}

impl Alphabet {
    /// `word` with the symbol of a range for each character that only a range holds.
    pub(super) fn with_ranges<'w>(&self, word: &'w Word) -> Cow<'w, Word> {
        if self.ranges().is_empty() {
            return Cow::Borrowed(word);
        }
        let read = |&symbol: &Symbol| {
            let code = symbol.as_char().filter(|_| !self.contains(symbol)).map(u32::from);
            let range =
                code.and_then(|code| self.ranges().iter().find(|own| own.0.contains(&code)));
            range.map_or(symbol, |range| range.1)
        };
        Cow::Owned(Word::spelt(word.symbols().iter().map(read).collect(), word.spelling()))
    }

    /// What each symbol falls into when the ranges are cut to fit the symbols of `other`, if any is cut.
    pub(crate) fn cut_for(&self, other: &Alphabet) -> Option<Vec<Vec<Symbol>>> {
        self.ranges().first()?;
        let both = self.symbols().iter().chain(other.symbols());
        let cuts = Cuts::around(both.filter_map(|symbol| symbol.codes()));
        let pieces = |&symbol: &Symbol| match symbol.as_range() {
            Some(codes) => {
                let is_left = |piece: &Symbol| *piece == symbol || !self.contains(*piece);
                cuts.symbols(&codes).into_iter().filter(is_left).collect()
            }
            None => vec![symbol],
        };
        let pieces = Vec::from_iter(self.symbols().iter().map(pieces));
        pieces.iter().zip(self.symbols()).any(|(own, &whole)| *own != [whole]).then_some(pieces)
    }
}

/// The places at which ranges are cut, so that any two pieces are the same or have nothing in common.
pub struct Cuts(BTreeSet<u32>);

impl Cuts {
    pub fn around(ranges: impl IntoIterator<Item = Codes>) -> Cuts {
        let ends = ranges.into_iter().flat_map(|codes| [*codes.start(), codes.end() + 1]);
        Cuts(ends.chain([FIRST_BEYOND_ASCII]).collect())
    }

    /// The symbols for one of those ranges: the characters of each narrow piece, and each wide piece whole.
    pub fn symbols(&self, codes: &Codes) -> Vec<Symbol> {
        let (mut symbols, mut first) = (Vec::new(), *codes.start());
        for &next in self.0.range(first..).skip(1).take_while(|&&next| next <= codes.end() + 1) {
            let mut characters = (first..next).filter_map(char::from_u32).map(Symbol::from);
            if next - first <= WIDEST_LISTED {
                symbols.extend(characters);
            } else if characters.next().is_some() {
                symbols.extend(Symbol::new(&format!("[#x{first:X}-#x{:X}]", next - 1)));
            }
            first = next;
        }
        symbols
    }
}
