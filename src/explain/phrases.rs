//! Pieces of sentences that every chapter uses.

use super::Text;
use crate::automata::{Language, Names, StateId, Word};

/// `{p,q}`, or `∅`.
pub fn state_set(names: &Names, states: impl IntoIterator<Item = StateId>) -> Text {
    Text::state(names.of_set(&Vec::from_iter(states)))
}

/// `u`, `v` and `y` with the exponent i, and so on, without the pieces that are empty.
pub fn pumped_word(pieces: &[Word]) -> Text {
    let piece = |(place, word): (usize, &Word)| match (place % 2, word.len()) {
        (0, _) => Text::from(word.clone()),
        (_, 1) => Text::from(word.clone()).raised("i".into()),
        _ => Text::from("(").then(word.clone()).then(")").raised("i".into()),
    };
    Text::join(pieces.iter().enumerate().filter(|(_, word)| !word.is_empty()).map(piece), " ")
}

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Long words and stacks are cut to this many symbols, so that a trace stays linear.
pub const LONGEST_SHOWN: usize = 40;

/// What is left of `word` after `read` symbols.
pub fn unread(word: &Word, read: usize) -> Text {
    let shown = Text::from(word.slice(read..word.len().min(read + LONGEST_SHOWN)));
    if word.len() > read + LONGEST_SHOWN { shown.then("…") } else { shown }
}

/// A language, and what to call it in a working.
#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub name: &'a str,
    pub language: &'a Language,
}

/// `2m+n-1`, from each name with its factor, and a constant.
pub fn sum(parts: &[(&str, i64)], constant: i64) -> String {
    let mut text = String::new();
    for &(name, factor) in parts.iter().chain([&("", constant)]).filter(|part| part.1 != 0) {
        let sign = if factor < 0 {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        let size = if factor.abs() == 1 && !name.is_empty() {
            String::new()
        } else {
            factor.abs().to_string()
        };
        text += &format!("{sign}{size}{name}");
    }
    if text.is_empty() { "0".into() } else { text }
}
