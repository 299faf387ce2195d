//! The grammars of NLTK: one rule to a line, in which each quoted string is one terminal.

use super::opening::first_head;
use super::rules::grammar;
use super::tokens::{Sign, Token, Tokens, closing_quote, stray};
use crate::automata::{Budget, Symbol};
use crate::formats::cursor::Cursor;
use crate::formats::{ReadError, Reading, Remark};

const SHAPE: &str =
    "in NLTK, a rule is one line such as `NP -> Det N | 'she'`, with its terminals in quotes";

pub fn is_in(text: &str) -> bool {
    first_head(text).is_some_and(|head| head.sign == "->" && !head.is_in_angles)
        && text.contains(['\'', '"'])
}

fn variable(cursor: &mut Cursor) -> Option<Sign> {
    let (start, is_first) = (cursor.at, |next: char| next.is_alphanumeric() || "_/".contains(next));
    cursor.peek().filter(|&first| is_first(first))?;
    while !cursor.rest().starts_with("->")
        && cursor.peek().is_some_and(|next| is_first(next) || "^<>-".contains(next))
    {
        cursor.advance();
    }
    Some(Sign::Name(cursor.passed()[start..].into()))
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let (mut cursor, mut tokens) = (Cursor::new(text), Tokens::default());
    let is_blank = |next: char| next.is_whitespace() && next != '\n';
    loop {
        cursor.take_while(is_blank);
        let start = cursor.at;
        let sign = if cursor.eat_any(&["->", "→"]).is_some() {
            Sign::Defines
        } else if let Some(name) = variable(&mut cursor) {
            name
        } else {
            match cursor.advance() {
                None => return grammar(tokens, SHAPE, budget),
                Some('\n') if tokens.all.is_empty() => continue,
                Some('\n') => Sign::End,
                Some('|') => Sign::Bar,
                Some('#') => {
                    cursor.skip_line();
                    continue;
                }
                Some('\\') if cursor.skip_line().trim().is_empty() => {
                    cursor.advance();
                    continue;
                }
                Some('%') => {
                    cursor.take_while(is_blank);
                    let is_start = cursor.eat("start") && !cursor.take_while(is_blank).is_empty();
                    let sign = variable(&mut cursor).filter(|_| is_start);
                    let sign = sign.ok_or_else(|| {
                        stray(cursor.since(start), "the only directive is `%start NAME`")
                    })?;
                    tokens.start = Some(Token { sign, range: cursor.since(start) });
                    continue;
                }
                Some('[') if cursor.through_in_line(']', start)?.trim().parse::<f64>().is_ok() => {
                    continue;
                }
                Some('[') => {
                    let help =
                        "aut reads context-free grammars, in which `[ ]` holds only a probability";
                    return Err(Remark::new(
                        "this grammar has features",
                        cursor.since(start),
                        help,
                    )
                    .into());
                }
                Some(quote) if let Some(closer) = closing_quote(quote) => {
                    let symbol = Symbol::new(cursor.through_in_line(closer, start)?);
                    if symbol.is_none() {
                        let help =
                            "NLTK's parsers look for an empty token; leave the alternative empty";
                        tokens.warn_once("this is read as ε", cursor.since(start), help);
                    }
                    Sign::Symbols(Vec::from_iter(symbol))
                }
                Some(_) => return Err(stray(cursor.since(start), SHAPE).into()),
            }
        };
        tokens.push(sign, cursor.since(start));
    }
}
