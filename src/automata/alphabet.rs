//! Alphabets, and the dense numbering of their symbols that machines use.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Symbol;
use super::ranges::Codes;
use super::splitting::Spellings;

/// The position of a symbol in an alphabet. Letters are ordered as their symbols are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter(u32);

impl Letter {
    pub fn new(index: usize) -> Letter {
        Letter(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A finite, ordered set of symbols. Cheap to clone.
///
/// ```
/// use aut::{Alphabet, Symbol};
///
/// let bits = Alphabet::new(['1', '0'].map(Symbol::from));
/// assert_eq!(bits.symbols(), ['0'.into(), '1'.into()]);
/// ```
#[derive(Clone, Debug)]
pub struct Alphabet {
    table: Arc<Table>,
    /// True if the user declared these symbols, and false if they were inferred from use.
    declared: bool,
    /// The characters that a class such as `[^a]` would have matched, had it not been cut down to
    /// an alphabet.
    left_out: Option<Arc<[(char, char)]>>,
}

#[derive(Debug)]
struct Table {
    symbols: Vec<Symbol>,
    ascii: [Option<Letter>; 128],
    /// `None` if the codes of the symbols follow each other, so that a subtraction finds a letter.
    others: Option<FxHashMap<Symbol, Letter>>,
    has_long_symbols: bool,
    /// The symbols that stand for a wide range of characters.
    ranges: Vec<(Codes, Symbol)>,
    spellings: OnceLock<Spellings>,
}

impl Alphabet {
    /// The alphabet of the given symbols, in any order and with any repeats.
    pub fn new(symbols: impl IntoIterator<Item = Symbol>) -> Alphabet {
        Alphabet { declared: true, ..Alphabet::inferred(symbols) }
    }

    pub(crate) fn inferred(symbols: impl IntoIterator<Item = Symbol>) -> Alphabet {
        let mut seen = FxHashSet::default();
        let mut symbols: Vec<Symbol> = symbols.into_iter().filter(|&s| seen.insert(s)).collect();
        /// Comparing two long symbols looks up both texts, which is worth avoiding from here on.
        const MANY: usize = 256;
        if symbols.len() > MANY && !symbols.is_sorted() && symbols.iter().any(|own| own.is_long()) {
            symbols.sort_by_cached_key(Symbol::to_string);
        } else {
            symbols.sort_unstable();
        }
        Alphabet::of_sorted(symbols)
    }

    fn of_sorted(symbols: Vec<Symbol>) -> Alphabet {
        let letters = || symbols.iter().copied().zip((0..).map(Letter));
        let mut ascii = [None; 128];
        for (code, letter) in
            letters().filter_map(|(own, letter)| Some((own.ascii_code()?, letter)))
        {
            ascii[code] = Some(letter);
        }
        let is_a_run = letters().all(|(own, letter)| own.codes_after(symbols[0]) == letter.index());
        let others =
            (!is_a_run).then(|| letters().filter(|(own, _)| own.ascii_code().is_none()).collect());
        let long = || symbols.iter().copied().filter(|symbol| symbol.is_long());
        // Symbols are sorted by their text, and that of a range begins with `[`.
        let first = symbols.partition_point(|&symbol| symbol < '['.into());
        let bracketed = symbols[first..].iter().take_while(|&&symbol| symbol < '\\'.into());
        let ranges = Vec::from_iter(bracketed.filter_map(|&own| Some((own.as_range()?, own))));
        let has_long_symbols = long().nth(ranges.len()).is_some();
        let spellings = OnceLock::new();
        let table = Table { symbols, ascii, others, has_long_symbols, ranges, spellings };
        Alphabet { table: Arc::new(table), declared: false, left_out: None }
    }

    /// All runs of so many binary digits, from 1 to 20. Each is its own letter's number.
    pub(crate) fn of_bits(width: usize) -> Alphabet {
        static MADE: [OnceLock<Alphabet>; 21] = [const { OnceLock::new() }; 21];
        let symbols = || (0..1 << width).map(|number| Symbol::of_bits(number, width)).collect();
        MADE[width]
            .get_or_init(|| Alphabet { declared: true, ..Alphabet::of_sorted(symbols()) })
            .clone()
    }

    pub(crate) fn ranges(&self) -> &[(Codes, Symbol)] {
        &self.table.ranges
    }

    pub(super) fn spellings(&self) -> &Spellings {
        self.table.spellings.get_or_init(|| Spellings::new(self))
    }

    /// The symbols, ordered by their text.
    pub fn symbols(&self) -> &[Symbol] {
        &self.table.symbols
    }

    /// Whether `symbol` belongs to the alphabet.
    pub fn contains(&self, symbol: Symbol) -> bool {
        self.letter(symbol).is_some()
    }

    /// The symbols of either alphabet.
    pub fn union(&self, other: &Alphabet) -> Alphabet {
        let both = match (self.includes(other), other.includes(self)) {
            (true, true) if other.declared => other.clone(),
            (true, _) => self.clone(),
            (_, true) => other.clone(),
            _ => Alphabet {
                declared: self.declared && other.declared,
                ..Alphabet::inferred(self.symbols().iter().chain(other.symbols()).copied())
            },
        };
        match (&self.left_out, &other.left_out) {
            (Some(own), Some(theirs)) if own != theirs => {
                both.leaving_out([&own[..], theirs].concat())
            }
            (own, theirs) => {
                Alphabet { left_out: own.as_ref().or(theirs.as_ref()).cloned(), ..both }
            }
        }
    }

    /// The same symbols, and a note that a class would also have matched these ranges.
    pub(crate) fn leaving_out(self, mut ranges: Vec<(char, char)>) -> Alphabet {
        ranges.sort_unstable();
        ranges.dedup();
        Alphabet { left_out: (!ranges.is_empty()).then(|| ranges.into()), ..self }
    }

    /// The first of `symbols` that a class has left out.
    pub(crate) fn first_left_out(&self, symbols: &[Symbol]) -> Option<Symbol> {
        let ranges = self.left_out.as_ref()?;
        // Only `.` and negated classes reach the last character, and they admit long symbols too.
        let is_left_out = |symbol: &Symbol| {
            let character = symbol.as_char().unwrap_or(char::MAX);
            ranges.iter().any(|&(low, high)| (low..=high).contains(&character))
        };
        symbols.iter().copied().find(is_left_out)
    }

    pub(crate) fn includes(&self, other: &Alphabet) -> bool {
        self == other
            || self.len() > other.len() && other.symbols().iter().all(|&own| self.contains(own))
    }

    pub(crate) fn len(&self) -> usize {
        self.table.symbols.len()
    }

    pub(crate) fn is_declared(&self) -> bool {
        self.declared
    }

    pub(crate) fn has_long_symbols(&self) -> bool {
        self.table.has_long_symbols
    }

    #[inline]
    pub(crate) fn letter(&self, symbol: Symbol) -> Option<Letter> {
        match (symbol.ascii_code(), &self.table.others) {
            (Some(code), _) => self.table.ascii[code],
            (None, Some(others)) => others.get(&symbol).copied(),
            (None, None) => {
                let index = symbol.codes_after(*self.symbols().first()?);
                (index < self.len()).then(|| Letter::new(index))
            }
        }
    }

    pub(crate) fn symbol(&self, letter: Letter) -> Symbol {
        self.table.symbols[letter.index()]
    }

    pub(crate) fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + use<> {
        (0..self.len()).map(Letter::new)
    }

    /// For each of this alphabet's letters, the same symbol's letter in `other`.
    pub(crate) fn letters_in(&self, other: &Alphabet) -> Vec<Option<Letter>> {
        self.symbols().iter().map(|&symbol| other.letter(symbol)).collect()
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Alphabet) -> bool {
        Arc::ptr_eq(&self.table, &other.table) || self.symbols() == other.symbols()
    }
}

impl Eq for Alphabet {}
