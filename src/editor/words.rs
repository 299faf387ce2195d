//! A word as somebody types it on a line of its own, without quotes.

use unicode_normalization::UnicodeNormalization;

use crate::automata::{Language, Symbol, Word};
use crate::notation::plain;

/// Blanks around a word are dropped, pasted characters are what they look like, and a lone `ε` is the
/// empty word, unless they are symbols.
pub fn word_for(text: &str, language: &Language) -> Word {
    let is_foreign = |character: char| !language.alphabet().contains(Symbol::from(character));
    let text: String = text
        .trim_matches(|character: char| character.is_whitespace() && is_foreign(character))
        .nfc()
        .map(|character| {
            let is_pasted =
                !character.is_ascii() && is_foreign(character) && !is_foreign(plain(character));
            if is_pasted { plain(character) } else { character }
        })
        .collect();
    match text.parse::<char>() {
        Ok(only) if matches!(plain(only), 'ε' | 'λ') && is_foreign(only) => Word::empty(),
        _ => text.as_str().into(),
    }
}
