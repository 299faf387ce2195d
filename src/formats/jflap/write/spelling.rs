//! In JFLAP 7 every symbol is one character.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};

use crate::automata::{Alphabet, Symbol};
use crate::formats::{KEEP_IT_WHOLE, WriteError, refusal};

/// Whether XML 1.0 can hold it.
pub fn is_writable(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// The character, if it is one to Java too, and stays apart from its neighbours in a label.
pub fn character_of(symbol: Symbol) -> Option<char> {
    symbol.as_char().filter(|&character| {
        is_writable(character)
            && character.len_utf16() == 1
            && canonical_combining_class(character) == 0
            && is_nfc_quick([character].into_iter()) == IsNormalized::Yes
    })
}

/// Input symbols cannot be respelt, since that would change the language.
pub fn check_alphabet(alphabet: &Alphabet) -> Result<(), WriteError> {
    match alphabet.symbols().iter().find(|&&symbol| character_of(symbol).is_none()) {
        Some(symbol) if symbol.is_long() => Err(refusal(
            format!("in JFLAP 7 a symbol is one character, and `{symbol}` is longer"),
            format!("give it a spelling of one character, or keep it: {KEEP_IT_WHOLE}"),
        )),
        Some(symbol) => Err(refusal(
            format!("JFLAP cannot read the symbol `{}`", symbol.to_string().escape_unicode()),
            KEEP_IT_WHOLE,
        )),
        None => Ok(()),
    }
}

/// A character for each item: the one that is fixed for it, its own, or else a free one from its
/// name or from the alphabets. `allowed` says which characters JFLAP takes in this place.
pub fn respell<T: Hash + Eq + Copy>(
    items: &[(T, String)],
    fixed: impl IntoIterator<Item = (T, char)>,
    allowed: impl Fn(char) -> bool,
    what: &str,
) -> Result<IndexMap<T, char>, WriteError> {
    let mut spelt: IndexMap<T, char> = fixed.into_iter().collect();
    let mut taken: FxHashSet<char> = spelt.values().copied().collect();
    let mut claim = |character: char| {
        character_of(character.into()).is_some() && allowed(character) && taken.insert(character)
    };
    for (item, name) in items {
        if let Some(own) = name.parse().ok().filter(|&own| !spelt.contains_key(item) && claim(own))
        {
            spelt.insert(*item, own);
        }
    }
    let mut spare = ('A'..='Z')
        .chain('0'..='9')
        .chain('a'..='z')
        .chain('À'..='\u{9FFF}')
        .filter(|c| c.is_alphanumeric());
    for (item, name) in items {
        if !spelt.contains_key(item) {
            let hints = name
                .chars()
                .filter(char::is_ascii_alphabetic)
                .map(|letter| letter.to_ascii_uppercase());
            let reason = || format!("JFLAP has too few characters for {} {what}", items.len());
            let free = hints.chain(&mut spare).find(|&character| claim(character));
            spelt.insert(*item, free.ok_or_else(|| refusal(reason(), KEEP_IT_WHOLE))?);
        }
    }
    Ok(spelt)
}

pub fn named(symbols: impl IntoIterator<Item = Symbol>) -> Vec<(Symbol, String)> {
    symbols.into_iter().map(|symbol| (symbol, symbol.to_string())).collect()
}
