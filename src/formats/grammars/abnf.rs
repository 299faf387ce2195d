//! The ABNF of RFC 5234 and RFC 7405.

use indexmap::IndexMap;

use super::opening::{first_head, skeleton};
use super::rules::grammar;
use super::tokens::{
    Bracket, Count, Sign, Tokens, characters, code, name, name_in_angles, number, punctuation,
    stray,
};
use crate::automata::Budget;
use crate::formats::cursor::Cursor;
use crate::formats::{ReadError, Reading, Remark};

const SHAPE: &str =
    "a rule is `name = other \"text\" / 1*3%x30-39 / [ option ]`, and `;` starts a comment";

/// RFC 5234, appendix B.1. None uses another, since a file may give any of the names its own meaning.
const CORE_RULES: [&str; 16] = [
    "ALPHA = %x41-5A / %x61-7A",
    "BIT = %x30-31",
    "CHAR = %x01-7F",
    "CR = %x0D",
    "CRLF = %x0D.0A",
    "CTL = %x00-1F / %x7F",
    "DIGIT = %x30-39",
    "DQUOTE = %x22",
    "HEXDIG = %x30-39 / %x41-46 / %x61-66",
    "HTAB = %x09",
    "LF = %x0A",
    "LWSP = *([%x0D.0A] (%x20 / %x09))",
    "OCTET = %x00-FF",
    "SP = %x20",
    "VCHAR = %x21-7E",
    "WSP = %x20 / %x09",
];

pub fn is_in(text: &str) -> bool {
    first_head(text).is_some_and(|head| head.sign == "=") && !super::iso::is_in(text) && {
        let skeleton = skeleton(text);
        let has_terminals =
            skeleton.contains('"') || ["DIGIT", "ALPHA"].iter().any(|own| skeleton.contains(own));
        let has_own_signs = skeleton.contains(['/', '*']) && !skeleton.contains(['|', ',', '{']);
        ["%x", "%d", "%s"].iter().any(|own| skeleton.contains(own))
            || (has_terminals && has_own_signs)
    }
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let mut tokens = Tokens::default();
    add_tokens(text, &mut tokens)?;
    // Names ignore case. Each is spelt as at its first rule.
    let mut spellings = IndexMap::new();
    for pair in tokens.all.windows(2) {
        let (Sign::Name(name), Sign::Defines) = (&pair[0].sign, &pair[1].sign) else { continue };
        if spellings.contains_key(&name.to_uppercase()) && &text[pair[1].range.clone()] == "=" {
            let help = "both are kept, as alternatives; `=/` says so";
            tokens.warnings.push(Remark::new(
                format!("`{name}` is defined twice"),
                pair[0].range.clone(),
                help,
            ));
        }
        spellings.entry(name.to_uppercase()).or_insert(name.clone());
    }
    for rule in CORE_RULES {
        let core = rule.split(' ').next().unwrap_or(rule);
        let uses_it =
            |sign: &Sign| matches!(sign, Sign::Name(name) if name.eq_ignore_ascii_case(core));
        if !spellings.contains_key(core) && tokens.all.iter().any(|token| uses_it(&token.sign)) {
            spellings.insert(core.into(), core.into());
            add_tokens(rule, &mut tokens)?;
        }
    }
    for token in &mut tokens.all {
        if let Sign::Name(name) = &mut token.sign
            && let Some(spelling) = spellings.get(&name.to_uppercase())
        {
            name.clone_from(spelling);
        }
    }
    grammar(tokens, SHAPE, budget)
}

fn add_tokens(text: &str, tokens: &mut Tokens) -> Result<(), Remark> {
    let mut cursor = Cursor::new(text);
    loop {
        cursor.skip_spaces();
        let start = cursor.at;
        let least = number(&mut cursor);
        let signs = if cursor.eat("*") {
            vec![Sign::Before(Count { least: least.unwrap_or(0), most: number(&mut cursor) })]
        } else if least == Some(0) && name_in_angles(&mut cursor).is_some() {
            // RFC 3986 writes the empty word as no copies of some prose.
            vec![characters("")]
        } else if let Some(times) = least {
            vec![Sign::Before(Count { least: times, most: least })]
        } else if let Some(name) = name(&mut cursor) {
            vec![Sign::Name(name.into())]
        } else if cursor.eat_any(&["=/", "="]).is_some() {
            vec![Sign::Defines]
        } else if cursor.eat_any(&["%s\"", "%S\""]).is_some() {
            vec![characters(cursor.through_in_line('"', start)?)]
        } else if cursor.eat_any(&["\"", "%i\"", "%I\""]).is_some() {
            in_either_case(cursor.through_in_line('"', start)?)
        } else {
            match cursor.advance() {
                None => return Ok(()),
                Some(';') => {
                    cursor.skip_line();
                    continue;
                }
                Some('/') => vec![Sign::Bar],
                Some('<') => vec![cursor.through(">", start).map(|_| Sign::Prose)?],
                Some('%') => coded(&mut cursor, start)?,
                Some(sign @ ('(' | ')' | '[' | ']' | '|')) => Vec::from_iter(punctuation(sign)),
                Some(_) => return Err(stray(cursor.since(start), SHAPE)),
            }
        };
        signs.into_iter().for_each(|sign| tokens.push(sign, cursor.since(start)));
    }
}

fn group(signs: impl IntoIterator<Item = Sign>) -> Vec<Sign> {
    [Sign::Open(Bracket::Group)]
        .into_iter()
        .chain(signs)
        .chain([Sign::Close(Bracket::Group)])
        .collect()
}

fn in_either_case(text: &str) -> Vec<Sign> {
    group(text.chars().map(|character| match character.is_ascii_alphabetic() {
        true => {
            let cases = [character.to_ascii_uppercase(), character.to_ascii_lowercase()];
            Sign::Class(cases.map(|own| own as u32..=own as u32).into())
        }
        false => Sign::Symbols(vec![character.into()]),
    }))
}

/// What follows the `%` of `%x41`, `%x30-39` or `%d13.10`.
fn coded(cursor: &mut Cursor, start: usize) -> Result<Vec<Sign>, Remark> {
    let radix = match cursor.advance().map(|letter| letter.to_ascii_lowercase()) {
        Some('b') => 2,
        Some('d') => 10,
        Some('x') => 16,
        _ => {
            return Err(stray(
                cursor.since(start),
                "after `%` comes `x`, `d` or `b` and a code, or `s` and a string",
            ));
        }
    };
    let mut codes = vec![code(cursor, radix, start)?];
    if cursor.eat("-") {
        return Ok(vec![Sign::Class(vec![codes[0]..=code(cursor, radix, start)?])]);
    }
    while cursor.eat(".") {
        codes.push(code(cursor, radix, start)?);
    }
    Ok(group(codes.into_iter().map(|code| Sign::Class(vec![code..=code]))))
}
