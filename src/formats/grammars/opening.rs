//! How a grammar's first rule begins, which tells its notation.

use super::tokens::{name, name_in_angles, number};
use crate::formats::cursor::Cursor;

pub const DEFINING_SIGNS: &[&str] = &["::=", ":=", "->", "→", "="];

pub struct Head {
    pub is_numbered: bool,
    pub is_in_angles: bool,
    pub sign: &'static str,
}

/// Passes the `[12]` or `[4a]` before a rule of the W3C.
pub fn rule_number(cursor: &mut Cursor) -> bool {
    let mut ahead = *cursor;
    let has_digits = ahead.eat("[") && number(&mut ahead).is_some();
    ahead.take_while(|next| next.is_ascii_alphabetic());
    (has_digits && ahead.eat("]")).then(|| *cursor = ahead).is_some()
}

/// The head of a rule, if one begins here.
pub fn head(mut cursor: Cursor) -> Option<Head> {
    let is_numbered = rule_number(&mut cursor);
    cursor.skip_spaces();
    let is_in_angles = name_in_angles(&mut cursor).is_some();
    if !is_in_angles {
        name(&mut cursor)?;
        // ISO's names hold spaces, and NLTK's some signs.
        cursor.take_while(|next| next.is_alphanumeric() || " _/^".contains(next));
    }
    cursor.skip_spaces();
    Some(Head { is_numbered, is_in_angles, sign: cursor.eat_any(DEFINING_SIGNS)? })
}

/// Whether a line that begins like a rule with `=` is one of aut's own, such as `let x = "a"` or `x == "a"`.
fn is_a_statement(line: &str) -> bool {
    let (left, right) = line.split_once('=').unwrap_or_default();
    let words = Vec::from_iter(left.split_whitespace());
    right.starts_with('=')
        || matches!(words[..], ["let" | "alphabet" | "regex" | "language" | "assert", _, ..])
}

/// Passes the comments and directives of any notation.
pub fn first_head(text: &str) -> Option<Head> {
    let mut cursor = Cursor::new(text);
    loop {
        cursor.skip_spaces();
        if !cursor.skip_comment(&["/*", "(*", "//", "#", ";", "%"]).ok()? {
            let line = cursor.rest().lines().next()?;
            return head(cursor).filter(|head| head.sign != "=" || !is_a_statement(line));
        }
    }
}

/// The text with `""` for each literal, and without what stands in angle brackets or after a `;`.
pub fn skeleton(text: &str) -> String {
    let (mut cursor, mut skeleton) = (Cursor::new(text), String::new());
    while let Some(character) = cursor.advance() {
        let mut ahead = cursor;
        match character {
            '"' | '\'' | '<' => {
                let closer = if character == '<' { '>' } else { character };
                ahead.take_while(|next| ![closer, character, '\n'].contains(&next));
                if ahead.advance() == Some(closer) {
                    skeleton.push_str(if character == '<' { "" } else { "\"\"" });
                    cursor = ahead;
                }
            }
            '“' | '‘' => skeleton.push('"'),
            ';' => {
                let is_in_a_rule = !skeleton.trim_end_matches([' ', '\t']).ends_with('\n');
                let rest = cursor.skip_line().trim();
                let ends_it = rest.is_empty() || rest.starts_with("(*") || rest.ends_with("\";");
                skeleton.extend(
                    (is_in_a_rule && ends_it && !skeleton.trim().is_empty()).then_some(';'),
                );
            }
            _ => skeleton.push(character),
        }
    }
    skeleton
}
