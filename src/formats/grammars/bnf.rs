//! BNF, with the signs that files add to it, and the EBNF of the W3C.

use rustc_hash::FxHashSet;

use super::opening::{DEFINING_SIGNS, first_head, head, rule_number, skeleton};
use super::rules::grammar;
use super::tokens::{
    Count, ELLIPSES, Sign, Tokens, characters, closing_quote, code, name, name_in_angles, number,
    punctuation, stray,
};
use crate::automata::Budget;
use crate::automata::ranges::Codes;
use crate::formats::cursor::Cursor;
use crate::formats::{ReadError, Reading, Remark};

const SHAPE: &str = "a rule is `<name> ::= <other> \"text\" | \"\"`, with its terminals in quotes";
const UNQUOTED_SHAPE: &str = "in a file without quotes, a rule is `<name> ::= <other> + 1 | ε`";

#[derive(Clone, Copy, PartialEq)]
enum Dialect {
    /// `[ ]` is an option if it holds a part of a rule.
    Bnf,
    /// `[ ]` is always a class.
    W3c,
}

pub fn is_in(text: &str) -> bool {
    first_head(text).is_some_and(|head| head.is_in_angles || ["::=", ":="].contains(&head.sign))
}

pub fn is_w3c(text: &str) -> bool {
    let has_own_signs = || text.contains("#x") || text.contains("[^");
    first_head(text).is_some_and(|head| {
        head.sign == "::=" && !head.is_in_angles && (head.is_numbered || has_own_signs())
    })
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    match is_unquoted(text) {
        true => grammar(unquoted_tokens(text)?, UNQUOTED_SHAPE, budget),
        false => grammar(tokens(text, Dialect::Bnf)?, SHAPE, budget),
    }
}

pub fn read_w3c(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    grammar(tokens(text, Dialect::W3c)?, SHAPE, budget)
}

/// Whether it is written as in the ALGOL report and most textbooks: no terminal is marked as one.
fn is_unquoted(text: &str) -> bool {
    let skeleton = skeleton(text);
    let is_comment =
        |line: &&str| ["//", "# ", "/*", "*", "(*"].iter().any(|own| line.trim().starts_with(own));
    let has_class =
        |line: &str| line.as_bytes().windows(3).any(|own| own[0] == b'[' && own[2] == b'-');
    let marks_terminals = |line: &str| line.contains('"') || line.contains("#x") || has_class(line);
    first_head(text).is_some_and(|head| head.is_in_angles)
        && !skeleton.lines().filter(|line| !is_comment(line)).any(marks_terminals)
}

fn unquoted_tokens(text: &str) -> Result<Tokens, Remark> {
    let (mut cursor, mut tokens, mut is_head) = (Cursor::new(text), Tokens::default(), false);
    loop {
        cursor.skip_spaces();
        let (start, starts_a_line) = (cursor.at, cursor.starts_a_line());
        let follows_head = std::mem::replace(&mut is_head, starts_a_line && head(cursor).is_some());
        if starts_a_line && skip_any_comment(&mut cursor)? {
            continue;
        }
        let begins_one = matches!(tokens.last(), Some(Sign::Bar | Sign::Defines));
        let alternative = begins_one.then(|| cursor.rest().split(['|', '\n']).next()).flatten();
        let sign = if let Some(name) = name_in_angles(&mut cursor) {
            Sign::Name(name.into())
        } else if cursor.eat("::=") || (follows_head && cursor.eat_any(DEFINING_SIGNS).is_some()) {
            Sign::Defines
        } else if let Some(whole) = alternative.map(str::trim_end)
            && (ELLIPSES.contains(&whole) || ["ε", "ϵ", "λ", "eps", "epsilon"].contains(&whole))
        {
            cursor.eat(whole);
            if ELLIPSES.contains(&whole) { Sign::Ellipsis } else { characters("") }
        } else {
            let Some(character) = cursor.advance() else { return Ok(tokens) };
            let is_last = || cursor.rest().trim_start_matches(' ').starts_with(['|', '\n']);
            let may_repeat =
                "*+?".contains(character) && matches!(tokens.last(), Some(Sign::Name(_)));
            let may_be_range = alternative
                .is_some_and(|own| ["0-9", "1-9", "a-z", "A-Z"].contains(&own.trim_end()));
            if "[{;".contains(character) || may_be_range || (may_repeat && is_last()) {
                let help = "if it is a sign of EBNF, put the terminals in quotes";
                tokens.warn_once(
                    "this file has no quotes, so this is read as it stands",
                    cursor.since(start),
                    help,
                );
            }
            if character == '|' { Sign::Bar } else { characters(&character.to_string()) }
        };
        tokens.push(sign, cursor.since(start));
    }
}

fn skip_any_comment(cursor: &mut Cursor) -> Result<bool, Remark> {
    let digits = cursor.rest().strip_prefix("#x");
    let is_code = digits.is_some_and(|rest| rest.starts_with(|own: char| own.is_ascii_hexdigit()));
    Ok(!is_code && cursor.skip_comment(&["/*", "(*", "//", "#", ";"])?)
}

fn tokens(text: &str, dialect: Dialect) -> Result<Tokens, Remark> {
    let (mut cursor, mut tokens) = (Cursor::new(text), Tokens::default());
    let heads = text.lines().filter_map(|line| {
        let mut line = Cursor::new(line.trim_start());
        head(line).and_then(|_| name(&mut line))
    });
    let heads = FxHashSet::from_iter(heads);
    loop {
        cursor.skip_spaces();
        let (start, mut ahead) = (cursor.at, cursor);
        // A `;` starts a comment, unless another rule follows it on the same line.
        if !cursor.starts_a_line() && ahead.eat(";") {
            ahead.take_while(|next| next == ' ' || next == '\t');
            if ahead.peek() != Some('\n') && head(ahead).is_some_and(|head| head.sign == "::=") {
                cursor = ahead;
                continue;
            }
        }
        let is_numbered = cursor.peek() == Some('[') && cursor.starts_a_line();
        if skip_any_comment(&mut cursor)?
            || (is_numbered && head(cursor).is_some() && rule_number(&mut cursor))
            || cursor.eat_any(&[",", "@terminals"]).is_some()
        {
            continue;
        }
        let sign = if let Some(name) = name_in_angles(&mut cursor).or_else(|| name(&mut cursor)) {
            Sign::Name(name.into())
        } else if cursor.eat_any(DEFINING_SIGNS).is_some() {
            Sign::Defines
        } else if cursor.eat_any(ELLIPSES).is_some() {
            Sign::Ellipsis
        } else if cursor.eat("#x") {
            let code = code(&mut cursor, 16, start)?;
            Sign::Class(vec![code..=code])
        } else if let Some(count) = count_in_braces(&mut cursor) {
            Sign::After(count)
        } else {
            match cursor.advance() {
                None => return Ok(tokens),
                Some(quote) if closing_quote(quote).is_some() => {
                    tokens.literal(quote, &mut cursor)?
                }
                Some('[') if is_constraint(cursor.rest()) => {
                    cursor.through("]", start)?;
                    continue;
                }
                Some('[')
                    if dialect == Dialect::W3c
                        || !is_option(cursor, |name| heads.contains(name)) =>
                {
                    let inside = cursor.through_in_line(']', start)?;
                    tokens.check_escapes(inside, cursor.since(start));
                    class(inside).ok_or_else(|| {
                        let help = "a class lists characters, codes such as `#x20`, and ranges such as `a-z`";
                        Remark::new("this is no class of characters", cursor.since(start), help)
                    })?
                }
                Some(other) => {
                    punctuation(other).ok_or_else(|| stray(cursor.since(start), SHAPE))?
                }
            }
        };
        tokens.push(sign, cursor.since(start));
    }
}

/// The W3C adds notes such as `[WFC: Unique Att Spec]` to its rules.
fn is_constraint(inside: &str) -> bool {
    let start = inside.trim_start().chars().take(4).collect::<String>().to_lowercase();
    start.starts_with("wfc:") || start.starts_with("vc:")
}

/// `{3}`, `{1,}` or `{1,4}`.
fn count_in_braces(cursor: &mut Cursor) -> Option<Count> {
    let mut ahead = *cursor;
    let least = ahead.eat("{").then(|| number(&mut ahead))??;
    let most = if ahead.eat(",") { number(&mut ahead) } else { Some(least) };
    ahead.eat("}").then(|| *cursor = ahead)?;
    Some(Count { least, most })
}

/// Whether what follows a `[` begins as a right side does, and not as a class.
fn is_option(mut cursor: Cursor, is_head: impl Fn(&str) -> bool) -> bool {
    let is_spaced = !cursor.skip_spaces().is_empty();
    let opened = cursor.take_while(|next| "([{ ".contains(next));
    if name_in_angles(&mut cursor).is_some_and(|inside| !inside.contains(']')) {
        return true;
    }
    if let Some(name) = name(&mut cursor) {
        return is_head(name) || (is_spaced && opened.is_empty() && cursor.peek() == Some(' '));
    }
    let literal =
        cursor.advance().and_then(closing_quote).map(|closer| cursor.through_in_line(closer, 0));
    matches!(literal, Some(Ok(text)) if text == "]" || !(text.is_empty() || text.contains(']')))
}

/// A hyphen at either end is itself.
fn class(inside: &str) -> Option<Sign> {
    let mut cursor = Cursor::new(inside);
    let is_negated = inside.len() > 1 && cursor.eat("^");
    let member = |cursor: &mut Cursor| match cursor.eat("#x") {
        true => code(cursor, 16, 0).ok(),
        false => cursor.advance().map(u32::from),
    };
    let mut ranges: Vec<Codes> = Vec::new();
    while ranges.is_empty() || cursor.peek().is_some() {
        let first = member(&mut cursor)?;
        let last =
            if cursor.rest() != "-" && cursor.eat("-") { member(&mut cursor)? } else { first };
        ranges.push(first..=last);
    }
    Some(Sign::Class(if is_negated && !ranges.iter().any(Codes::is_empty) {
        complement(ranges)
    } else {
        ranges
    }))
}

fn complement(mut ranges: Vec<Codes>) -> Vec<Codes> {
    ranges.sort_by_key(|codes| *codes.start());
    let (mut gaps, mut next) = (Vec::new(), 0);
    for codes in ranges {
        gaps.extend((next < *codes.start()).then(|| next..=codes.start() - 1));
        next = next.max(codes.end() + 1);
    }
    gaps.extend((next <= char::MAX as u32).then_some(next..=char::MAX as u32));
    gaps
}
