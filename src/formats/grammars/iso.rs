//! The EBNF of ISO 14977, and Wirth's, which has no commas.

use rustc_hash::FxHashMap;

use super::opening::{first_head, skeleton};
use super::rules::grammar;
use super::tokens::{
    Bracket, Count, ELLIPSES, Sign, Token, Tokens, closing_quote, name, number, punctuation, stray,
};
use crate::automata::Budget;
use crate::formats::cursor::Cursor;
use crate::formats::{ReadError, Reading};

const SHAPE: &str = "a rule is `name = other, \"text\" | [ option ], { repeated } ;`";

pub fn is_in(text: &str) -> bool {
    first_head(text).is_some_and(|head| head.sign == "=") && {
        let skeleton = skeleton(text);
        let has_own_signs = skeleton.contains([',', '|', '{', ';'])
            || skeleton.lines().any(|line| line.trim_end().ends_with('.'));
        let is_abnf = ["%x", "%d", "1*"].iter().any(|own| skeleton.contains(own));
        // A lone `x = ["a", "b"]` is more likely a list with a name.
        let is_lone = !skeleton.trim().contains('\n') && !skeleton.trim().ends_with([';', '.']);
        skeleton.contains('"')
            && has_own_signs
            && !is_lone
            && (!is_abnf || text.trim_start().starts_with("(*"))
    }
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let (mut cursor, mut tokens, mut has_commas) = (Cursor::new(text), Tokens::default(), false);
    loop {
        let is_attached = cursor.skip_spaces().is_empty();
        let start = cursor.at;
        if cursor.skip_comment(&["(*", "/*", "//"])? {
            continue;
        }
        let follows_a_term =
            matches!(tokens.last(), Some(Sign::Name(_) | Sign::Symbols(_) | Sign::Close(_)))
                && !cursor.passed().ends_with(',');
        let sign = if let Some(first) = name(&mut cursor) {
            Sign::Name(words_from(first, &mut cursor))
        } else if let Some(times) = number(&mut cursor) {
            cursor.skip_spaces();
            cursor.eat("*").then_some(()).ok_or_else(|| stray(cursor.since(start), SHAPE))?;
            Sign::Before(Count { least: times, most: Some(times) })
        } else if cursor.eat_any(ELLIPSES).is_some() {
            Sign::Ellipsis
        } else if let Some(pair) = cursor.eat_any(&["(/", "/)", "(:", ":)"]) {
            let bracket = if pair.contains('/') { Bracket::Option } else { Bracket::Repetition };
            if pair.starts_with('(') { Sign::Open(bracket) } else { Sign::Close(bracket) }
        } else {
            match cursor.advance() {
                None => break,
                Some(',') => {
                    has_commas = true;
                    continue;
                }
                Some('=') => Sign::Defines,
                Some(';' | '.') => Sign::End,
                Some('/' | '!') => Sign::Bar,
                Some('?') if !(is_attached && follows_a_term) => {
                    cursor.through("?", start).map(|_| Sign::Prose)?
                }
                // `{ x }-` leaves out the empty word, and is ISO's way to say "one or more".
                Some('-')
                    if cursor
                        .rest()
                        .trim_start()
                        .starts_with([',', ';', '.', '|', ')', ']', '}'])
                        && needs_one(&mut tokens.all) =>
                {
                    Sign::After(Count::SOME)
                }
                Some(quote) if closing_quote(quote).is_some() => {
                    tokens.literal(quote, &mut cursor)?
                }
                Some(other) => {
                    punctuation(other).ok_or_else(|| stray(cursor.since(start), SHAPE))?
                }
            }
        };
        tokens.push(sign, cursor.since(start));
    }
    tokens.all = resolved(tokens.all, has_commas);
    grammar(tokens, SHAPE, budget)
}

/// A name goes on with the words and numbers that follow on its line.
fn words_from(first: &str, cursor: &mut Cursor) -> String {
    let mut words = first.to_string();
    loop {
        let mut ahead = *cursor;
        ahead.take_while(|next| next == ' ' || next == '\t');
        let word = name(&mut ahead).unwrap_or_else(|| ahead.take_while(char::is_alphanumeric));
        let is_a_count =
            word.starts_with(char::is_numeric) && ahead.rest().trim_start().starts_with('*');
        if word.is_empty() || is_a_count {
            return words;
        }
        words.extend([" ", word]);
        *cursor = ahead;
    }
}

/// Turns the braces that have just closed into parentheses, if there are such.
fn needs_one(tokens: &mut [Token]) -> bool {
    let mut depth = 0;
    let opens = |token: &Token| {
        depth += i32::from(matches!(token.sign, Sign::Close(_)))
            - i32::from(matches!(token.sign, Sign::Open(_)));
        depth == 0
    };
    let Some(first) = tokens.iter().rposition(opens) else { return false };
    let [open, .., close] = &mut tokens[first..] else { return false };
    let are_braces = open.sign == Sign::Open(Bracket::Repetition)
        && close.sign == Sign::Close(Bracket::Repetition);
    if are_braces {
        (open.sign, close.sign) = (Sign::Open(Bracket::Group), Sign::Close(Bracket::Group));
    }
    are_braces
}

/// Spaces in a name do not count. In a file without commas, words that are no name together are several.
fn resolved(tokens: Vec<Token>, has_commas: bool) -> Vec<Token> {
    let mut spellings = FxHashMap::default();
    for pair in tokens.windows(2) {
        if let (Sign::Name(name), Sign::Defines) = (&pair[0].sign, &pair[1].sign) {
            spellings.entry(name.replace(' ', "")).or_insert(name.clone());
        }
    }
    let names = |Token { sign, range }| {
        let Sign::Name(name) = &sign else { return vec![Token { sign, range }] };
        let is_defined = |word| spellings.contains_key(word);
        let words = match spellings.get(&name.replace(' ', "")) {
            Some(head) if has_commas || head == name || !name.split(' ').all(is_defined) => {
                vec![&**head]
            }
            _ if has_commas => vec![&**name],
            _ => name.split(' ').collect(),
        };
        words
            .into_iter()
            .map(|word| Token { sign: Sign::Name(word.into()), range: range.clone() })
            .collect()
    };
    tokens.into_iter().flat_map(names).collect()
}
