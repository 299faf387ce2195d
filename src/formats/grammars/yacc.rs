//! The grammars of yacc and bison, without their code.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::rules::grammar;
use super::tokens::{Sign, Token, Tokens, stray};
use crate::automata::{Budget, Symbol};
use crate::formats::cursor::Cursor;
use crate::formats::{ReadError, Reading, Remark};

const SHAPE: &str =
    "after `%%`, a rule is `name : other TOKEN '+' | %empty ;`, and `%token` declares a terminal";
const COMMENTS: &[&str] = &["/*", "//"];
const PRECEDENCES: [&str; 5] = ["left", "right", "nonassoc", "precedence", "binary"];

#[derive(PartialEq)]
enum Item<'t> {
    /// `%%`
    Divider,
    Directive(&'t str),
    Name(&'t str),
    Character(String),
    /// In double quotes.
    Alias(String),
    Sign(char),
}

pub fn is_in(text: &str) -> bool {
    let rules = text.strip_prefix("%%").or(text.split_once("\n%%").map(|parts| parts.1));
    rules.is_some_and(|rules| rules.contains(':'))
}

fn is_in_a_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_.-".contains(character)
}

/// What stands between the quote at `start` and its partner, with C's escapes for bytes.
fn quoted(cursor: &mut Cursor, quote: char, start: usize) -> Result<String, Remark> {
    let (opened, mut bytes) = (*cursor, Vec::new());
    loop {
        let character = match cursor.advance().filter(|&next| next != '\n') {
            None => return Err(opened.unclosed(&quote.to_string(), start)),
            Some(next) if next == quote => break,
            Some('\\') => {
                let (radix, most) = if cursor.eat("x") { (16, 2) } else { (8, 3) };
                let length = cursor
                    .rest()
                    .chars()
                    .take(most)
                    .take_while(|next| next.is_digit(radix))
                    .count();
                if let Ok(byte) = u8::from_str_radix(&cursor.rest()[..length], radix) {
                    cursor.at += length;
                    bytes.push(byte);
                    continue;
                }
                let letter = cursor.advance().unwrap_or('\\');
                "abfnrtv"
                    .find(letter)
                    .map_or(letter, |index| b"\x07\x08\x0C\n\r\t\x0B"[index].into())
            }
            Some(next) => next,
        };
        bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes());
    }
    let as_latin_1 = |bytes: &[u8]| bytes.iter().copied().map(char::from).collect();
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| as_latin_1(error.as_bytes())))
}

/// Passes code or a type up to `closer`. Its strings and comments may hold anything.
fn skip_code(cursor: &mut Cursor, opener: &str, closer: &str, start: usize) -> Result<(), Remark> {
    let (opened, mut depth) = (*cursor, 1usize);
    while depth > 0 {
        if cursor.skip_comment(COMMENTS)? || cursor.eat("->") {
            continue;
        }
        if cursor.eat(closer) {
            depth -= 1;
        } else if cursor.eat(opener) {
            depth += 1;
        } else if let quote @ ('"' | '\'') =
            cursor.advance().ok_or_else(|| opened.unclosed(closer, start))?
        {
            let mut ahead = *cursor;
            // In some languages a lone `'` opens nothing.
            if quoted(&mut ahead, quote, start).is_ok() {
                *cursor = ahead;
            }
        }
    }
    Ok(())
}

/// All up to the second `%%`, but for code, types, numbers and the names given to parts.
fn items(text: &str) -> Result<Vec<(Item<'_>, Range<usize>)>, Remark> {
    let (mut cursor, mut items, mut has_divider) = (Cursor::new(text), Vec::new(), false);
    loop {
        cursor.skip_spaces();
        let start = cursor.at;
        if cursor.skip_comment(COMMENTS)? {
            continue;
        }
        if let Some(opener) = cursor.eat_any(&["%{", "%?{", "{", "<", "["]) {
            let (opener, closer) = match opener {
                "%{" => (opener, "%}"),
                "<" => (opener, ">"),
                "[" => (opener, "]"),
                _ => ("{", "}"),
            };
            skip_code(&mut cursor, opener, closer, start)?;
            continue;
        }
        let item = match cursor.advance() {
            None => return Ok(items),
            Some('%') if cursor.eat("%") => match std::mem::replace(&mut has_divider, true) {
                true => return Ok(items),
                false => Item::Divider,
            },
            Some('%') => Item::Directive(cursor.take_while(is_in_a_name)),
            Some('\'') => Item::Character(quoted(&mut cursor, '\'', start)?),
            Some('"') => Item::Alias(quoted(&mut cursor, '"', start)?),
            // An action of early yacc, and an alias that is to be translated.
            Some('=') if cursor.rest().trim_start().starts_with('{') => continue,
            Some('_') if cursor.eat("(") => continue,
            Some(first) if is_in_a_name(first) => {
                cursor.take_while(is_in_a_name);
                if first.is_ascii_digit() {
                    continue;
                }
                Item::Name(&text[cursor.since(start)])
            }
            Some(other) => Item::Sign(other),
        };
        items.push((item, cursor.since(start)));
    }
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let items = items(text)?;
    let mut tokens = Tokens::default();
    let (mut terminals, mut aliases) = (FxHashSet::from_iter(["error"]), FxHashMap::default());
    // A declaration may also stand between rules, and so the rules are read afterwards.
    let (mut rules, mut is_past_divider, mut directive) = (Vec::new(), false, None);
    for (index, (item, range)) in items.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| &items[index].0);
        let declares = |own: &str| ["token", "term"].contains(&own) || PRECEDENCES.contains(&own);
        match (item, directive) {
            (Item::Divider, _) => (is_past_divider, directive) = (true, None),
            (
                Item::Directive("empty" | "prec" | "dprec" | "merge" | "expect" | "expect-rr"),
                None,
            ) => {}
            (Item::Directive(_), None)
                if is_past_divider
                    && !matches!(previous, Some(Item::Divider | Item::Sign(';'))) =>
            {
                return Err(stray(range.clone(), SHAPE).into());
            }
            (Item::Directive(own), _) => {
                directive = Some(*own);
                if PRECEDENCES.contains(own) {
                    let help = "aut keeps the rules as they are, so a word may have several trees, \
                                and the parser that yacc makes may accept fewer words";
                    tokens.warn_once("precedence is ignored", range.clone(), help);
                }
            }
            (Item::Sign(';'), Some(_)) => directive = None,
            (Item::Name(name), Some("start")) if tokens.start.is_none() => {
                tokens.start =
                    Some(Token { sign: Sign::Name((*name).into()), range: range.clone() });
            }
            (Item::Name(name), Some(own)) if declares(own) => _ = terminals.insert(name),
            (Item::Alias(alias), Some("token")) if let Some(&Item::Name(name)) = previous => {
                aliases.insert(alias, name);
            }
            (_, None) if is_past_divider && previous != Some(&Item::Directive("prec")) => {
                rules.push((item, range))
            }
            _ => {}
        }
    }
    if !is_past_divider {
        return Err(Remark::new("this file has no `%%` before its rules", 0..0, SHAPE).into());
    }
    for (index, &(item, range)) in rules.iter().enumerate() {
        let next = rules.get(index + 1).map(|next| next.0);
        let terminal = |text: &str| Sign::Symbols(Vec::from_iter(Symbol::new(text)));
        let sign = match item {
            Item::Name(name) if !terminals.contains(name) => Sign::Name((*name).into()),
            Item::Name(name) if next == Some(&Item::Sign(':')) => {
                let message = format!("`{name}` is a terminal, and cannot have a rule");
                return Err(Remark::new(message, range.clone(), "take it out of `%token`").into());
            }
            Item::Name(name) => terminal(name),
            Item::Character(text) => terminal(text),
            Item::Alias(alias) => terminal(aliases.get(alias).copied().unwrap_or(alias)),
            Item::Sign(':') => Sign::Defines,
            Item::Sign('|') => Sign::Bar,
            Item::Sign(';') if next == Some(&Item::Sign('|')) => continue,
            Item::Sign(';') => Sign::End,
            _ => return Err(stray(range.clone(), SHAPE).into()),
        };
        tokens.push(sign, range.clone());
    }
    grammar(tokens, SHAPE, budget)
}
