//! The tokens of DOT.

use std::ops::Range;

use crate::formats::Remark;
use crate::formats::cursor::Cursor;

#[derive(Clone, PartialEq)]
pub enum Token {
    /// A name or a number. Only this may be a keyword.
    Bare(String),
    /// Its escapes are kept, but for that of the quote.
    Quoted(String),
    Sign(&'static str),
    End,
}

impl Token {
    pub fn is(&self, keyword: &str) -> bool {
        matches!(self, Token::Bare(text) if text.eq_ignore_ascii_case(keyword))
    }
}

pub fn is_in(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    let mut tokens = std::iter::from_fn(|| Some(next(&mut cursor).ok()?.0)).take(4);
    tokens.find(|token| !token.is("strict")).is_some_and(|token| token.is("digraph"))
        && tokens.any(|token| token == Token::Sign("{"))
}

pub fn next(cursor: &mut Cursor) -> Result<(Token, Range<usize>), Remark> {
    while !cursor.skip_spaces().is_empty() || cursor.skip_comment(&["/*", "//", "#"])? {}
    let start = cursor.at;
    let is_letter = |own: char| {
        own.is_ascii_alphabetic() || own == '_' || !(own.is_ascii() || own.is_whitespace())
    };
    let token = match cursor.eat_any(&["->", "--", "{", "}", "[", "]", "=", ";", ",", ":", "+"]) {
        Some(sign) => Token::Sign(sign),
        None => match cursor.advance() {
            None => Token::End,
            Some('"') => Token::Quoted(quoted(cursor, start)?),
            Some('<') => Token::Quoted(html(cursor, start)?),
            Some(first) if is_letter(first) || first.is_ascii_digit() || "-.".contains(first) => {
                cursor.take_while(|own| {
                    is_letter(own) || own.is_ascii_digit() || (own == '.' && !is_letter(first))
                });
                Token::Bare(cursor.passed()[start..].into())
            }
            Some(other) => {
                let help = "put a name or a label that holds signs in double quotes";
                return Err(Remark::new(
                    format!("`{other}` has no meaning here"),
                    cursor.since(start),
                    help,
                ));
            }
        },
    };
    Ok((token, cursor.since(start)))
}

fn quoted(cursor: &mut Cursor, start: usize) -> Result<String, Remark> {
    let (opened, mut text) = (*cursor, String::new());
    loop {
        match cursor.advance().ok_or_else(|| opened.unclosed("\"", start))? {
            '"' => return Ok(text),
            '\\' if cursor.eat("\"") => text.push('"'),
            '\\' if cursor.eat("\n") => {}
            '\\' => text.extend(['\\'].into_iter().chain(cursor.advance())),
            character => text.push(character),
        }
    }
}

/// The text of a label in angle brackets, as it would be written in quotes.
fn html(cursor: &mut Cursor, start: usize) -> Result<String, Remark> {
    let (opened, mut text) = (*cursor, String::new());
    loop {
        match cursor.advance().ok_or_else(|| opened.unclosed(">", start))? {
            '>' => return Ok(text),
            '<' if cursor.through(">", start)?.to_lowercase().starts_with("br") => text.push('\n'),
            '<' | '\n' => {}
            '\\' => text.push_str(r"\\"),
            character => text.push(character),
        }
    }
}
