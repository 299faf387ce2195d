//! Spelling for the tools in which every symbol is one character.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick};

use crate::automata::Symbol;
use crate::formats::{KEEP_IT_WHOLE, WriteError, refusal};

/// Whether XML 1.0 can hold it.
pub fn is_writable(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// The character, if it is one to Java and JavaScript too, and stays apart from its neighbours in a label.
pub fn character_of(symbol: Symbol) -> Option<char> {
    symbol.as_char().filter(|&character| {
        is_writable(character)
            && character.len_utf16() == 1
            && canonical_combining_class(character) == 0
            && is_nfc_quick([character].into_iter()) == IsNormalized::Yes
    })
}

/// A character for each item: the one that is fixed for it, its own, or else a free one from its
/// name or from the alphabets. `allowed` says which characters the tool takes in this place.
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
            let reason =
                || format!("this format has too few characters for {} {what}", items.len());
            let free = hints.chain(&mut spare).find(|&character| claim(character));
            spelt.insert(*item, free.ok_or_else(|| refusal(reason(), KEEP_IT_WHOLE))?);
        }
    }
    Ok(spelt)
}

pub fn named(symbols: impl IntoIterator<Item = Symbol>) -> Vec<(Symbol, String)> {
    symbols.into_iter().map(|symbol| (symbol, symbol.to_string())).collect()
}
