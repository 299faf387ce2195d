//! Writing words, symbols and state names so that the lexer reads them back unchanged.

use unicode_normalization::{IsNormalized, is_nfc_quick};

use super::Extent;
use crate::automata::{Spelling, Symbol, Word};
use crate::notation::is_lookalike;

/// Whether a character is invisible, or would not survive normalization next to its neighbour.
pub(super) fn needs_code_point(character: char) -> bool {
    !character.is_ascii_graphic()
        && character != ' '
        && (character.is_control()
            || character.is_whitespace()
            || matches!(character, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}')
            || matches!(character, '\u{2066}'..='\u{2069}' | '\u{FEFF}')
            || unicode_normalization::char::canonical_combining_class(character) != 0
            || is_nfc_quick([character].into_iter()) != IsNormalized::Yes)
}

pub fn quoted(text: &str, quote: char) -> String {
    let mut source = String::from(quote);
    for character in text.chars() {
        match character {
            '\n' => source.push_str("\\n"),
            '\r' => source.push_str("\\r"),
            '\t' => source.push_str("\\t"),
            _ if character == quote || character == '\\' => source.extend(['\\', character]),
            _ if needs_code_point(character) => {
                source.push_str(&format!("\\u{{{:X}}}", character as u32))
            }
            _ => source.push(character),
        }
    }
    source.push(quote);
    source
}

pub(super) fn can_stand_bare(text: &str) -> bool {
    let mut takes_prime = false;
    let plain = |character: char| {
        let fits = !" ,|(){};\"→".contains(character)
            && !is_lookalike(character)
            && !needs_code_point(character);
        let fits = fits && (character != '\'' || takes_prime);
        takes_prime = character.is_alphanumeric() || character == '\'';
        fits
    };
    text.chars().all(plain) && !text.contains("->") && !text.contains("//")
}

pub fn state_source(name: &str) -> String {
    let looks_like_a_mark = name.starts_with('*') || ["-", "=", ":"].contains(&name);
    if can_stand_bare(name) && !looks_like_a_mark { name.into() } else { quoted(name, '\'') }
}

/// A symbol as it stands in an alphabet or a move.
pub fn symbol_source(symbol: Symbol) -> String {
    symbol.with_text(|text| {
        let is_keyword = ["ε", "λ", "eps", "other"].contains(&text)
            || text.contains("..")
            || text.contains(['…', '⋯']);
        if can_stand_bare(text) && !is_keyword { text.into() } else { quoted(text, '\'') }
    })
}

/// `word(["id", "+"])`
pub(super) fn word_by_symbols(word: &Word) -> String {
    let symbols: Vec<String> =
        word.symbols().iter().map(|symbol| symbol.with_text(|text| quoted(text, '"'))).collect();
    format!("word([{}])", symbols.join(", "))
}

/// The label of a record's field, in quotes unless it is a name.
pub fn label_source(label: &str) -> String {
    let is_plain = |own: char| {
        (own.is_alphanumeric() || "_'".contains(own))
            && !is_lookalike(own)
            && !needs_code_point(own)
    };
    let is_name = label.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && label.chars().all(is_plain)
        && !["ε", "λ"].contains(&label);
    if is_name { label.into() } else { quoted(label, '"') }
}

/// `"abba"`, or `ε`.
pub fn word_source(word: &Word, extent: Extent) -> String {
    let most = extent.most(400);
    let text_misleads = || {
        let holds_a_space = |symbol: &Symbol| symbol.with_text(|text| text.contains(' '));
        word.text().chars().count() > word.len()
            && (extent == Extent::Exact
                || word.spelling() == Spelling::Listed
                || word.symbols().iter().any(holds_a_space))
    };
    if word.is_empty() {
        "ε".into()
    } else if word.len() > most {
        format!("{}… ({} symbols)", quoted(&word.slice(0..most).text(), '"'), word.len())
    } else if text_misleads() {
        word_by_symbols(word)
    } else {
        quoted(&word.text(), '"')
    }
}
