//! Tokens of machine bodies and alphabets, where nearly any text is a symbol.

use logos::Logos;

use super::{Lexer, Mode, plain, plain_text};
use crate::syntax::token::{Mark, Spelt, Tok};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{200B}\u{FEFF}--\n]+")]
enum Raw {
    #[token("\n")]
    LineEnd,
    #[token(";")]
    Semicolon,
    #[token("//")]
    Comment,
    #[regex("['‘’]")]
    Quote,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",", |_| Mark::Comma)]
    #[regex("[|∣]", |_| Mark::Bar)]
    #[token("(", |_| Mark::OpenParen)]
    #[token(")", |_| Mark::CloseParen)]
    #[regex("[-−–]>|→|⟶", |_| Mark::Arrow)]
    Mark(Mark),
}

/// How many bytes at the start of `text` form one unquoted symbol.
fn bare_length(text: &str, colon_ends: bool) -> usize {
    let mut takes_prime = false;
    let mut characters =
        text.char_indices().map(|(at, character)| (at, plain(character))).peekable();
    while let Some((at, character)) = characters.next() {
        let next = characters.peek().map(|&(_, next)| next);
        let ends = match character {
            ',' | '|' | '(' | ')' | '{' | '}' | ';' | '→' | '\u{200B}' | '\u{FEFF}' => true,
            '\'' => !takes_prime,
            ':' => colon_ends,
            '-' => next == Some('>'),
            '/' => next == Some('/'),
            _ => character.is_whitespace(),
        };
        if ends {
            return at;
        }
        takes_prime = character.is_alphanumeric() || character == '\'';
    }
    text.len()
}

impl Lexer<'_> {
    pub(super) fn body_token(&mut self) {
        let Some((raw, start)) = self.scan::<Raw>() else { return };
        let mode = self.frame().mode;
        let is_content =
            !matches!(raw, Some(Raw::LineEnd | Raw::Semicolon | Raw::Comment | Raw::CloseBrace));
        if is_content && self.frame().in_table && self.at_item_start() {
            self.mark(Mark::Row, start);
        }
        match raw {
            Some(Raw::LineEnd) if mode != Mode::Body => {}
            Some(Raw::LineEnd | Raw::Semicolon) => self.end_item(start),
            Some(Raw::Comment) => self.comment(start),
            Some(Raw::Quote) => match self.quoted(start) {
                Ok(text) if text.is_empty() => self.invalid(
                    "a symbol or state cannot be empty",
                    "to read nothing, write `ε`",
                    start,
                ),
                Ok(text) => self.spelt(text, true, start),
                Err(problem) => self.push(Tok::Invalid(problem), start),
            },
            Some(Raw::OpenBrace) => self.open(Mark::OpenSet, Mode::BodySet, start),
            Some(Raw::CloseBrace) => self.close(Mark::CloseBrace, start),
            Some(Raw::Mark(mark)) => self.mark(mark, start),
            None => self.bare(start),
        }
    }

    fn bare(&mut self, start: usize) {
        let length = bare_length(&self.text[start..], self.frame().in_outputs);
        self.position = self.text.ceil_char_boundary(start + length.max(1));
        let text = plain_text(&self.text[start..self.position]).into_owned();
        let starts_a_move = self.rest().trim_start().starts_with(',');
        let is_directive = self.at_item_start() && !starts_a_move;
        self.frame().in_outputs |= is_directive && text == "output";
        if is_directive && text == "table" {
            self.frame().in_table = true;
            return self.mark(Mark::Table, start);
        }
        self.spelt(text, false, start);
    }

    pub(super) fn spelt(&mut self, text: String, quoted: bool, start: usize) {
        let span = self.span(start..self.position);
        self.push(Tok::Spelt(Spelt { text, quoted, span }), start);
    }
}
