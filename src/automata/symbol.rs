//! Symbols: characters, and longer names such as `id`.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, PoisonError, RwLock};

use indexmap::IndexSet;

/// One symbol of an alphabet. Symbols are ordered by their text.
///
/// A character is stored as its code point, and a short run of binary digits as its value. Other
/// texts are interned for the life of the process, so a word needs no alphabet in order to be
/// compared or printed.
///
/// ```
/// use aut::Symbol;
///
/// assert_eq!(Symbol::new("a"), Some(Symbol::from('a')));
/// assert_eq!(Symbol::new("id").and_then(|long| long.as_char()), None);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

const FIRST_LONG: u32 = char::MAX as u32 + 1;
/// Binary digits are stored after a leading 1. Alphabets of bit vectors then cost no interning.
const MOST_BITS: usize = 20;
const FIRST_INTERNED: u32 = FIRST_LONG + (2 << MOST_BITS);

static LONG_TEXTS: LazyLock<RwLock<IndexSet<&'static str>>> = LazyLock::new(RwLock::default);

impl Symbol {
    /// The symbol spelt `text`, or `None` for the empty text.
    pub fn new(text: &str) -> Option<Symbol> {
        let mut chars = text.chars();
        let first = chars.next()?;
        if chars.next().is_none() {
            return Some(first.into());
        }
        if text.len() <= MOST_BITS && text.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
            return Some(Symbol::of_bits(u32::from_str_radix(text, 2).ok()?, text.len()));
        }
        let mut texts = LONG_TEXTS.write().unwrap_or_else(PoisonError::into_inner);
        let index = match texts.get_index_of(text) {
            Some(index) => index,
            None => texts.insert_full(Box::leak(text.into())).0,
        };
        Some(Symbol(FIRST_INTERNED + index as u32))
    }

    /// `number` in so many binary digits, from 1 to 20.
    pub(crate) fn of_bits(number: u32, width: usize) -> Symbol {
        Symbol(if width == 1 {
            u32::from(b'0') + number
        } else {
            FIRST_LONG + (1 << width | number)
        })
    }

    /// How far its code lies after that of `first`. The difference wraps round.
    #[inline]
    pub(super) fn codes_after(self, first: Symbol) -> usize {
        self.0.wrapping_sub(first.0) as usize
    }

    /// The symbol spelt `wanted`, or that with a number after it if it is taken.
    pub(crate) fn fresh(wanted: &str, is_taken: impl Fn(Symbol) -> bool) -> Symbol {
        let texts = [wanted.to_string()]
            .into_iter()
            .chain((2u64..).map(|number| format!("{wanted}{number}")));
        texts
            .filter_map(|text| Symbol::new(&text))
            .find(|&symbol| !is_taken(symbol))
            .expect("there are numbers without end")
    }

    /// The character, unless the symbol is longer than one.
    pub fn as_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// What it is worth as a digit: `0` to `9`, `a` to `z`, or a longer number.
    pub(crate) fn digit(self) -> Option<u32> {
        self.as_char().map_or_else(
            || self.with_text(|text| text.parse().ok()),
            |character| character.to_digit(36),
        )
    }

    pub(crate) fn is_long(self) -> bool {
        self.0 >= FIRST_LONG
    }

    pub(crate) fn ascii_code(self) -> Option<usize> {
        (self.0 < 128).then_some(self.0 as usize)
    }

    pub(crate) fn with_text<T>(self, read: impl FnOnce(&str) -> T) -> T {
        if let Some(character) = self.as_char() {
            return read(character.encode_utf8(&mut [0; 4]));
        }
        let Some(index) = self.0.checked_sub(FIRST_INTERNED).map(|index| index as usize) else {
            let bits = self.0 - FIRST_LONG;
            let digits: [u8; MOST_BITS] =
                std::array::from_fn(|place| b'0' + (bits >> (MOST_BITS - 1 - place) & 1) as u8);
            return read(
                str::from_utf8(&digits[MOST_BITS - bits.ilog2() as usize..]).unwrap_or(""),
            );
        };
        let text = LONG_TEXTS.read().unwrap_or_else(PoisonError::into_inner)[index];
        read(text)
    }
}

impl From<char> for Symbol {
    fn from(character: char) -> Symbol {
        Symbol(character as u32)
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        if self == other || !(self.is_long() || other.is_long()) {
            return self.0.cmp(&other.0);
        }
        self.with_text(|mine| other.with_text(|theirs| mine.cmp(theirs)))
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_text(|text| f.write_str(text))
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{self}'")
    }
}
