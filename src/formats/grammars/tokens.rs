//! The tokens that all notations come down to.

use std::ops::Range;

use crate::automata::Symbol;
use crate::automata::ranges::Codes;
use crate::formats::Remark;
use crate::formats::cursor::Cursor;

#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    Group,
    Option,
    Repetition,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Count {
    pub least: usize,
    pub most: Option<usize>,
}

impl Count {
    pub const OPTIONAL: Count = Count { least: 0, most: Some(1) };
    pub const ANY: Count = Count { least: 0, most: None };
    pub const SOME: Count = Count { least: 1, most: None };
}

#[derive(Clone, PartialEq)]
pub enum Sign {
    Name(String),
    Defines,
    /// Terminals, one after the other.
    Symbols(Vec<Symbol>),
    /// One character from any of these ranges.
    Class(Vec<Codes>),
    Bar,
    Open(Bracket),
    Close(Bracket),
    /// Repeats what follows.
    Before(Count),
    /// Repeats what precedes.
    After(Count),
    /// Between the ends of a range.
    Ellipsis,
    /// Of a rule.
    End,
    Prose,
    Exclusion,
}

pub struct Token {
    pub sign: Sign,
    pub range: Range<usize>,
}

#[derive(Default)]
pub struct Tokens {
    pub all: Vec<Token>,
    /// The name in a directive.
    pub start: Option<Token>,
    pub warnings: Vec<Remark>,
}

impl Tokens {
    pub fn push(&mut self, sign: Sign, range: Range<usize>) {
        self.all.push(Token { sign, range });
    }

    pub fn last(&self) -> Option<&Sign> {
        self.all.last().map(|token| &token.sign)
    }

    /// A file that needs a warning tends to need it on every line.
    pub fn warn_once(&mut self, message: &str, range: Range<usize>, help: &str) {
        if self.warnings.is_empty() {
            self.warnings.push(Remark::new(message, range, help));
        }
    }

    /// The characters between the quote that `cursor` has just passed and its partner.
    pub fn literal(&mut self, quote: char, cursor: &mut Cursor) -> Result<Sign, Remark> {
        let start = cursor.at - quote.len_utf8();
        let text = cursor.through_in_line(closing_quote(quote).unwrap_or(quote), start)?;
        self.check_escapes(text, cursor.since(start));
        Ok(characters(text))
    }

    pub fn check_escapes(&mut self, text: &str, range: Range<usize>) {
        if [r"\n", r"\r", r"\t"].iter().any(|escape| text.contains(escape)) {
            let help = "this notation has no escapes; in BNF, `#xA` is a line end and `#x9` a tab";
            self.warn_once("this is read as a backslash and a letter", range, help);
        }
    }
}

/// A word processor curls the quotes.
pub fn closing_quote(opening: char) -> Option<char> {
    let pairs = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
    pairs.into_iter().find(|pair| pair.0 == opening).map(|pair| pair.1)
}

pub fn characters(text: &str) -> Sign {
    Sign::Symbols(text.chars().map(Symbol::from).collect())
}

/// The signs that mean the same in BNF and in ISO EBNF.
pub fn punctuation(character: char) -> Option<Sign> {
    Some(match character {
        '|' => Sign::Bar,
        '(' => Sign::Open(Bracket::Group),
        ')' => Sign::Close(Bracket::Group),
        '[' => Sign::Open(Bracket::Option),
        ']' => Sign::Close(Bracket::Option),
        '{' => Sign::Open(Bracket::Repetition),
        '}' => Sign::Close(Bracket::Repetition),
        '?' => Sign::After(Count::OPTIONAL),
        '*' => Sign::After(Count::ANY),
        '+' => Sign::After(Count::SOME),
        '-' => Sign::Exclusion,
        _ => return None,
    })
}

pub const ELLIPSES: &[&str] = &["...", "..", "…"];

/// A letter or `_`, and then also digits, and hyphens and dots that stand within it.
pub fn name<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let (start, is_inner) = (cursor.at, |next: char| next.is_alphanumeric() || next == '_');
    cursor.peek().filter(|&first| first.is_alphabetic() || first == '_')?;
    loop {
        cursor.take_while(is_inner);
        if !cursor.rest().strip_prefix(['-', '.']).is_some_and(|rest| rest.starts_with(is_inner)) {
            return Some(&cursor.passed()[start..]);
        }
        cursor.advance();
    }
}

/// What stands in `<…>`, which holds a letter or a digit and no bar.
pub fn name_in_angles<'t>(cursor: &mut Cursor<'t>) -> Option<&'t str> {
    let mut ahead = *cursor;
    let inside = ahead.eat("<").then(|| ahead.take_while(|next| !"<>|\n".contains(next)))?;
    (ahead.eat(">") && inside.contains(char::is_alphanumeric)).then(|| *cursor = ahead)?;
    Some(inside.trim())
}

/// A count too large for a number is too large for any memory, and is stopped as that.
pub fn number(cursor: &mut Cursor) -> Option<usize> {
    let digits = cursor.take_while(|next| next.is_ascii_digit());
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
}

/// The code of a character, whose notation began at `start`.
pub fn code(cursor: &mut Cursor, radix: u32, start: usize) -> Result<u32, Remark> {
    let digits = cursor.take_while(|next| next.is_digit(radix));
    u32::from_str_radix(digits, radix).ok().filter(|&code| code <= char::MAX as u32).ok_or_else(
        || {
            let help = "codes go up to 10FFFF in hexadecimal";
            Remark::new("this is not the code of a character", cursor.since(start), help)
        },
    )
}

pub fn stray(range: Range<usize>, help: &str) -> Remark {
    Remark::new("this has no meaning here", range, help)
}
