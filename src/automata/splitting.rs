//! Reading typed text as a word over an alphabet with long symbols.

use std::borrow::Cow;

use miette::Diagnostic;
use thiserror::Error;

use super::word::Spelling;
use super::{Alphabet, Symbol, Word};

/// Text that spells two different words over an alphabet.
///
/// ```
/// use aut::{Budget, Dfa, Error};
///
/// let machine: Dfa = "dfa over {a, b, ab} { start p; accept p }".parse()?;
/// let outcome = machine.language().contains(&"ab".into(), &Budget::default());
/// assert!(matches!(outcome, Err(Error::AmbiguousWord(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Error, Diagnostic)]
#[error("{text} can be split into symbols in two ways: {first} and {second}")]
#[diagnostic(
    code(ambiguous_word),
    help("put spaces between the symbols, or list them as in `word([\"ab\", \"c\"])`")
)]
pub struct AmbiguousWord {
    text: String,
    first: String,
    second: String,
}

impl Alphabet {
    /// Groups the characters of a typed word into this alphabet's symbols.
    ///
    /// Spaces separate symbols unless the space is one. Text that has no reading comes back
    /// unchanged, and so is in no language over this alphabet.
    pub(crate) fn read<'w>(&self, word: &'w Word) -> Result<Cow<'w, Word>, AmbiguousWord> {
        if !self.has_long_symbols() {
            return Ok(self.with_ranges(word));
        }
        Ok(self.split(word)?.map_or(Cow::Borrowed(word), Cow::Owned))
    }

    fn split(&self, word: &Word) -> Result<Option<Word>, AmbiguousWord> {
        if word.spelling() != Spelling::Text {
            return Ok(None);
        }
        let space = Symbol::from(' ');
        let spellings = self.spellings();
        let spaces_separate = !self.contains(space);
        let has_spaces = spaces_separate && word.symbols().contains(&space);
        let mut symbols = Vec::new();
        let separate = |a: &Symbol, b: &Symbol| a.is_long() || b.is_long();
        for run in word.symbols().chunk_by(|a, b| !separate(a, b)) {
            if run[0].is_long() {
                symbols.push(run[0]);
                continue;
            }
            let pieces: Vec<&[Symbol]> = if has_spaces && !spellings.hold_spaces {
                run.split(|&symbol| symbol == space).collect()
            } else {
                vec![run]
            };
            for piece in pieces {
                match spellings.whole(piece).filter(|_| has_spaces) {
                    Some(symbol) => symbols.push(symbol),
                    None => match spellings.only_reading(piece, spaces_separate)? {
                        Some(reading) => symbols.extend(reading),
                        None => return Ok(None),
                    },
                }
            }
        }
        Ok(Some(Word::spelt(symbols, Spelling::Spaced)))
    }
}

impl Word {
    /// Two words ready to be compared or joined: where one is typed text and the other has
    /// long symbols, the text is split into the other's symbols.
    pub(crate) fn aligned<'w>(
        left: &'w Word,
        right: &'w Word,
    ) -> Result<(Cow<'w, Word>, Cow<'w, Word>), AmbiguousWord> {
        let split_like = |text: &'w Word, model: &Word| -> Result<Cow<'w, Word>, AmbiguousWord> {
            if text.spelling() != Spelling::Text || model.spelling() < Spelling::Spaced {
                return Ok(Cow::Borrowed(text));
            }
            let split = Alphabet::inferred(model.symbols().iter().copied()).split(text)?;
            Ok(split.map_or(Cow::Borrowed(text), Cow::Owned))
        };
        Ok((split_like(left, right)?, split_like(right, left)?))
    }

    /// Whether both have the same symbols once they are [aligned](Word::aligned).
    pub(crate) fn is_same(&self, other: &Word) -> Result<bool, AmbiguousWord> {
        Word::aligned(self, other).map(|(left, right)| left == right)
    }
}

/// An alphabet's symbols, looked up by their characters.
#[derive(Debug)]
pub(super) struct Spellings {
    symbols: rustc_hash::FxHashMap<Vec<Symbol>, Symbol>,
    lengths: Vec<usize>,
    hold_spaces: bool,
}

impl Spellings {
    pub(super) fn new(alphabet: &Alphabet) -> Spellings {
        let characters = |symbol: Symbol| -> Vec<Symbol> {
            symbol.with_text(|text| text.chars().map(Symbol::from).collect())
        };
        let symbols: rustc_hash::FxHashMap<_, _> =
            alphabet.symbols().iter().map(|&symbol| (characters(symbol), symbol)).collect();
        let mut lengths: Vec<usize> = symbols.keys().map(Vec::len).collect();
        lengths.sort_unstable();
        lengths.dedup();
        let hold_spaces = symbols.keys().any(|text| text.contains(&' '.into()));
        Spellings { symbols, lengths, hold_spaces }
    }

    fn whole(&self, text: &[Symbol]) -> Option<Symbol> {
        self.symbols.get(text).copied()
    }

    /// The symbols that can start at `at`, each with the position after it; `None` is a gap.
    fn steps(&self, text: &[Symbol], at: usize, gaps: bool) -> Vec<(Option<Symbol>, usize)> {
        let spelt =
            |&length: &usize| Some((Some(self.whole(text.get(at..at + length)?)?), at + length));
        let gap = (gaps && text[at] == ' '.into()).then_some((None, at + 1));
        self.lengths.iter().filter_map(spelt).chain(gap).collect()
    }

    /// Counts the readings of each suffix, up to two. O(n · k) for k distinct symbol lengths.
    fn only_reading(
        &self,
        text: &[Symbol],
        gaps: bool,
    ) -> Result<Option<Vec<Symbol>>, AmbiguousWord> {
        let mut readings = vec![0usize; text.len() + 1];
        readings[text.len()] = 1;
        for at in (0..text.len()).rev() {
            let steps = self.steps(text, at, gaps);
            readings[at] = steps.iter().map(|&(_, end)| readings[end]).sum::<usize>().min(2);
        }
        let reading = |mut skip: usize| {
            let (mut at, mut symbols) = (0, Vec::new());
            while at < text.len() {
                for (symbol, end) in self.steps(text, at, gaps) {
                    if skip < readings[end] {
                        symbols.extend(symbol);
                        at = end;
                        break;
                    }
                    skip -= readings[end];
                }
            }
            symbols
        };
        let shown = |symbols: &[Symbol], spelling| {
            const LONGEST_SHOWN: usize = 40;
            let start =
                Word::spelt(symbols.iter().copied().take(LONGEST_SHOWN).collect(), spelling);
            format!("\"{start}{}\"", if symbols.len() > LONGEST_SHOWN { "…" } else { "" })
        };
        match readings[0] {
            0 => Ok(None),
            1 => Ok(Some(reading(0))),
            _ => Err(AmbiguousWord {
                text: shown(text, Spelling::Text),
                first: shown(&reading(0), Spelling::Spaced),
                second: shown(&reading(1), Spelling::Spaced),
            }),
        }
    }
}
