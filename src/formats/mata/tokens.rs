//! Tokens, and their quotes.

use std::borrow::Cow;

use crate::formats::fits_a_line;

/// Outside quotes these are the operators of a formula.
pub const OPERATORS: [char; 5] = ['!', '&', '|', '(', ')'];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Token<'a> {
    pub text: Cow<'a, str>,
    /// A quoted token is a name, whatever it looks like.
    pub is_quoted: bool,
}

impl Token<'_> {
    /// The text, unless it is quoted.
    pub fn bare(&self) -> &str {
        if self.is_quoted { "" } else { &self.text }
    }
}

/// Adds the tokens of a line, up to any comment. `None` if a quote is left open.
pub fn split<'a>(line: &'a str, tokens: &mut Vec<Token<'a>>) -> Option<()> {
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let (text, after) = match rest.strip_prefix('"') {
            Some(inside) => unquoted(inside)?,
            None => {
                let plain = rest.bytes().take_while(u8::is_ascii_graphic).count();
                let end =
                    rest[plain..].find(char::is_whitespace).map_or(rest.len(), |more| plain + more);
                let (text, after) = rest.split_at(end);
                (text.into(), after)
            }
        };
        tokens.push(Token { text, is_quoted: rest.starts_with('"') });
        rest = after.trim_start();
    }
    Some(())
}

/// The first and the last token of a line, and the text between them, if these two are plain names.
pub fn ends(line: &str) -> Option<(&str, &str, &str)> {
    let (first, rest) = line.trim_ascii().split_once(' ')?;
    let (between, last) = rest.rsplit_once(' ')?;
    let is_plain =
        |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    (is_plain(first) && is_plain(last)).then_some((first, between, last))
}

/// The text up to the closing quote, and what follows that.
fn unquoted(mut rest: &str) -> Option<(Cow<'_, str>, &str)> {
    let mut text = String::new();
    while !rest.starts_with('"') {
        let is_escape = rest.starts_with("\\\"") || rest.starts_with("\\\\");
        let mut characters = rest.chars();
        text.push(characters.nth(usize::from(is_escape))?);
        rest = characters.as_str();
    }
    (!text.is_empty()).then(|| (text.into(), &rest[1..]))
}

/// `None` if no quotes would do.
pub fn quoted(text: &str) -> Option<String> {
    let is_special = |character: char| {
        character.is_whitespace() || OPERATORS.contains(&character) || "\"\\#%@".contains(character)
    };
    match text {
        _ if !fits_a_line(text) => None,
        _ if text.contains(is_special) || ["true", "false"].contains(&text) => {
            Some(format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")))
        }
        _ => Some(text.into()),
    }
}
