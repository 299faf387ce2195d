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

/// How many bytes at the start of `text` form a tuple such as `[0, 1]` or `<a,b>`, which is one symbol.
pub fn tuple_length(text: &str, takes_parentheses: bool) -> Option<usize> {
    const LONGEST: usize = 60;
    let pairs = [('[', ']'), ('<', '>'), ('⟨', '⟩'), ('(', ')')];
    let &(opener, closer) =
        pairs[..3 + usize::from(takes_parentheses)].iter().find(|pair| text.starts_with(pair.0))?;
    let (inside, _) =
        text[opener.len_utf8()..text.floor_char_boundary(LONGEST)].split_once(closer)?;
    let is_item = |item: &str| !item.is_empty() && item.chars().all(char::is_alphanumeric);
    (inside.contains(',') && inside.split(',').all(|item| is_item(item.trim_matches(' '))))
        .then(|| opener.len_utf8() + inside.len() + closer.len_utf8())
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
        if let Some(length) =
            tuple_length(&self.text[start..], mode == Mode::Alphabet || self.frame().in_table)
        {
            self.position = start + length;
            return self.spelt(
                plain_text(&self.text[start..self.position]).replace(' ', ""),
                false,
                start,
            );
        }
        let opens_text = self.frame().takes_text && self.text[start..].starts_with(['"', '“', '”']);
        match if opens_text { Some(Raw::Quote) } else { raw } {
            Some(Raw::LineEnd) if mode != Mode::Body => {}
            Some(Raw::LineEnd | Raw::Semicolon) => self.end_item(start),
            Some(Raw::Comment) => self.comment(start),
            Some(Raw::Quote) => match self.quoted(start) {
                Ok(text) if text.is_empty() && !opens_text => self.invalid(
                    "a symbol or state cannot be empty",
                    "to read nothing, write `ε`",
                    start,
                ),
                Ok(text) => self.spelt(text, true, start),
                Err(problem) => self.push(Tok::Invalid(problem), start),
            },
            Some(Raw::OpenBrace) => self.open(Mark::OpenSet, Mode::BodySet, start),
            Some(Raw::CloseBrace) => self.close(Mark::CloseBrace, start),
            Some(Raw::Mark(Mark::Arrow)) if mode == Mode::Body && !self.frame().in_table => {
                // In `p -> q: a`, one state stands before the arrow.
                let before = self.tokens.iter().rev().nth(1);
                self.frame().colon_ends = before.is_some_and(|token| {
                    token.tok.is(Mark::EndOfItem) || token.tok.is(Mark::OpenBody)
                });
                self.frame().takes_text = false;
                self.keeps_spacing = self.frame().colon_ends;
                self.mark(Mark::Arrow, start)
            }
            Some(Raw::Mark(mark)) => self.mark(mark, start),
            // As in `δ(p,a)=q`.
            None if self.text[start..].starts_with('=')
                && self.previous().is_some_and(|tok| tok.is(Mark::CloseParen)) =>
            {
                self.position = start + 1;
                self.spelt("=".into(), false, start)
            }
            None => self.bare(start),
        }
    }

    fn bare(&mut self, start: usize) {
        let length = bare_length(&self.text[start..], self.frame().colon_ends);
        self.position = self.text.ceil_char_boundary(start + length.max(1));
        let text = plain_text(&self.text[start..self.position]).into_owned();
        let starts_a_move = self.rest().trim_start().starts_with(',');
        let is_directive = self.at_item_start() && !starts_a_move;
        self.frame().colon_ends |= is_directive && text == "output";
        self.frame().takes_text |= is_directive && (text == "label" || text == "note");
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
