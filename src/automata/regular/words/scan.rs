//! Running a DFA on a word.
//!
//! Each move needs the result of the one before, so memory latency limits a scan. For a long word
//! it is faster to build a table in which one move reads several letters: the multi-stride
//! automaton of Brodie, Taylor and Cytron (2006).

use crate::automata::regular::Dfa;
use crate::automata::{StateId, Symbol};

/// A table of strides has at most this many cells, and so stays in the cache.
const MOST_CELLS: usize = 1 << 17;
/// A word has at least this many letters for each cell that is made for it.
const LETTERS_PER_CELL: usize = 16;
/// Marks a missing column or row. Any cell that is computed from it lies outside the table.
const NOWHERE: u32 = u32::MAX;

/// A DFA that reads ASCII text, for many short words.
pub struct TextScanner<'a> {
    dfa: &'a Dfa,
    columns: [u32; 256],
    /// The table with each state as the place of its row. The last row is dead, and so is the last column.
    rows: Vec<u32>,
}

impl TextScanner<'_> {
    /// The first line of `text` and its verdict, unless it has a character that is not ASCII, is blank
    /// or `is_special`.
    #[inline]
    pub fn line<'t>(&self, text: &'t str) -> Option<(&'t str, bool)> {
        let (width, mut length) = (self.dfa.columns.count() + 1, 0);
        let mut row = self.dfa.start.index() * width;
        for &byte in text.as_bytes() {
            let Some(&next) = self.rows.get(row + self.columns[usize::from(byte)] as usize) else {
                (byte == b'\n').then_some(())?;
                break;
            };
            (row, length) = (next as usize, length + 1);
        }
        Some((&text[..length], self.dfa.is_accepting(StateId::new(row / width))))
    }
}

impl Dfa {
    /// `None` if the table is too large. The scanner leaves a line with a symbol that `is_special` alone.
    pub fn text_scanner(&self, is_special: impl Fn(Symbol) -> bool) -> Option<TextScanner<'_>> {
        let (width, dead) = (self.columns.count() + 1, StateId::new(self.state_count()));
        ((dead.index() + 1).checked_mul(width)? < NOWHERE as usize / 4).then_some(())?;
        let column =
            |code: usize| match (code as u8, self.alphabet.letter(char::from(code as u8).into())) {
                (byte @ (b'\n' | 128..), _) | (byte, None)
                    if !byte.is_ascii_graphic() || is_special(char::from(byte).into()) =>
                {
                    NOWHERE / 2
                }
                (_, letter) => letter.map_or(width - 1, |letter| self.columns.of(letter)) as u32,
            };
        let place = |state: &StateId| (state.present().unwrap_or(dead).index() * width) as u32;
        let rows = self.states().flat_map(|state| self.row(state).iter().chain([&dead]).map(place));
        let rows = rows.chain(std::iter::repeat_n(place(&dead), width)).collect();
        Some(TextScanner { dfa: self, columns: std::array::from_fn(column), rows })
    }
    /// The state that reading `word` ends in, and how many symbols were read before it stuck.
    pub fn scan(&self, word: &[Symbol]) -> (StateId, usize) {
        let (mut state, mut read) = self.scan_in_strides(word);
        let step = |state, &symbol| self.step(state, self.alphabet.letter(symbol)?);
        while let Some(next) = word.get(read).and_then(|symbol| step(state, symbol)) {
            (state, read) = (next, read + 1);
        }
        (state, read)
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        let (state, read) = self.scan(word);
        read == word.len() && self.is_accepting(state)
    }

    /// Reads as much of `word` as is worth a table of strides, which may be nothing.
    fn scan_in_strides(&self, word: &[Symbol]) -> (StateId, usize) {
        let affordable = word.len() / LETTERS_PER_CELL;
        if self.table.is_empty() || affordable < self.table.len().max(LETTERS_PER_CELL) {
            return (self.start, 0);
        }
        let fits = |stride: u32| {
            let cells =
                self.columns.count().saturating_pow(stride).saturating_mul(self.state_count());
            cells <= affordable.min(MOST_CELLS)
        };
        match [4, 3, 2].into_iter().find(|&stride| fits(stride)) {
            Some(4) => self.stride::<4>(word),
            Some(3) => self.stride::<3>(word),
            Some(_) => self.stride::<2>(word),
            None => self.stride::<1>(word),
        }
    }

    /// Stops before the first stride that has a missing move or a foreign symbol.
    fn stride<const LETTERS: usize>(&self, word: &[Symbol]) -> (StateId, usize) {
        let width = self.columns.count();
        let mut targets = self.table.clone();
        for _ in 1..LETTERS {
            let stuck = vec![StateId::MISSING; width];
            let row = |state: &StateId| state.present().map_or(&stuck[..], |state| self.row(state));
            targets = targets.iter().flat_map(row).copied().collect();
        }
        let row_length = width.pow(LETTERS as u32);
        let offset =
            |state: StateId| state.present().map_or(NOWHERE, |q| (q.index() * row_length) as u32);
        let rows: Vec<u32> = targets.into_iter().map(offset).collect();

        let look_up = |symbol| {
            self.alphabet.letter(symbol).map_or(NOWHERE, |letter| self.columns.of(letter) as u32)
        };
        let ascii: [u32; 128] = std::array::from_fn(|code| look_up(char::from(code as u8).into()));
        let column =
            |symbol: Symbol| symbol.ascii_code().map_or_else(|| look_up(symbol), |c| ascii[c]);
        let (mut row, mut read) = (offset(self.start), 0);
        for letters in word.as_chunks::<LETTERS>().0 {
            let cell = letters
                .iter()
                .fold(0, |cell, &symbol| cell * width as u64 + u64::from(column(symbol)));
            match usize::try_from(cell + u64::from(row)).ok().and_then(|cell| rows.get(cell)) {
                Some(&next) if next != NOWHERE => (row, read) = (next, read + LETTERS),
                _ => break,
            }
        }
        (StateId::new(row as usize / row_length), read)
    }
}
