//! The lexer: a stack of open brackets decides which logos lexer reads the next token, and whether
//! a line end matters. It hands out one top-level statement at a time, so that a mistake in one
//! costs no other.

mod body;
mod braces;
mod conditions;
mod expression;
mod pattern;
mod postfix;
mod quoted;
mod regex;
mod rules;
mod tex;

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::token::{Mark, Tok, keyword};
use crate::automata::{Budget, Limit};
use crate::diagnostics::{Code, FileId, Problem, Span};
use crate::notation::{plain, plain_text};

/// Advice on a token that is a mistake. logos would rewrite the lifetime if it saw it.
type Hint = &'static str;

/// What an open bracket holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    TopLevel,
    Block,
    /// Expressions up to the given closer; line ends are ignored.
    Brackets(char),
    Alphabet,
    Body,
    /// The body of a grammar.
    Rules,
    /// Braces within a body.
    BodySet,
    Regex,
    /// A set-builder, up to its conditions.
    Pattern,
    /// Like a block, with its own keywords.
    Exercise,
}

impl Mode {
    /// Whether line ends separate items in it.
    pub fn has_items(self) -> bool {
        matches!(self, Mode::Block | Mode::Body | Mode::Rules | Mode::Exercise)
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    pub tok: Tok,
    pub span: Span,
    pub mode: Mode,
    /// How many blocks and bodies enclose it.
    pub level: u32,
    /// It is the textbook's notation, whose spacing the formatter leaves alone.
    pub keeps_spacing: bool,
}

#[derive(Clone)]
struct Frame {
    mode: Mode,
    level: u32,
    /// The index of the opening token.
    opener: usize,
    /// The keyword of a machine or grammar has been seen, and not yet the `{` of this body.
    awaited_body: Option<Mode>,
    /// `fn` and a name have been seen, and not yet the body.
    in_signature: bool,
    /// The lines of this body are rows from here on.
    in_table: bool,
    /// This line starts with `output` or is an arrow of a diagram, so that `:` ends a symbol.
    colon_ends: bool,
    /// This line is a `label` or a `note`, so that `"` opens a text.
    takes_text: bool,
    /// It lies in a set-builder, whose conditions and exponents take the textbook's notation.
    is_math: bool,
    /// It lies in a set-builder without `language`.
    is_textbook: bool,
    /// It lies within `\{` and `\}`.
    is_tex: bool,
    /// How many groups such as `\text{` are open.
    font_groups: u32,
    /// The next bar or colon ends a set-builder's domain, or the variables of a quantifier.
    awaits_such_that: bool,
}

impl Frame {
    fn new(mode: Mode, level: u32, opener: usize) -> Frame {
        Frame {
            mode,
            level,
            opener,
            awaited_body: None,
            in_signature: false,
            in_table: false,
            colon_ends: false,
            takes_text: false,
            is_math: false,
            is_textbook: false,
            is_tex: false,
            font_groups: 0,
            awaits_such_that: false,
        }
    }
}

/// The tokens of one top-level statement.
pub struct Chunk {
    pub tokens: Vec<Token>,
    pub doc: Option<String>,
    /// Why a bracket was never closed.
    pub unclosed: Option<Problem>,
    /// The limit that cut it short.
    pub limit: Option<Limit>,
    /// More text could complete the statement.
    pub is_incomplete: bool,
    /// A quote or a regex is never closed, which no further line can mend.
    pub is_hopeless: bool,
}

pub struct Lexer<'s> {
    text: &'s str,
    file: FileId,
    position: usize,
    frames: Vec<Frame>,
    tokens: Vec<Token>,
    doc: Vec<&'s str>,
    statement_ended: bool,
    /// A stretch that is known to hold only blanks and comments, and to end at code.
    without_code: Range<usize>,
    /// The first quote or regex of this statement that is never closed. It may have swallowed a bracket.
    unclosed_literal: Option<Problem>,
    /// The names that the text has bound so far, each with whether it is plainly a language.
    bound: FxHashMap<String, bool>,
    /// For the next token.
    keeps_spacing: bool,
    /// The text ends in a `*` that may be a star or may await its right operand.
    may_go_on: bool,
    pub comments: Vec<Span>,
    /// Without one, a statement may take any amount of memory.
    pub budget: Option<&'s Budget>,
}

impl<'s> Lexer<'s> {
    pub fn new(file: FileId, text: &'s str) -> Lexer<'s> {
        let position =
            if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
        let (frames, tokens, doc, comments) = Default::default();
        Lexer {
            text,
            file,
            position,
            frames,
            tokens,
            doc,
            statement_ended: false,
            without_code: 0..0,
            unclosed_literal: None,
            bound: FxHashMap::default(),
            keeps_spacing: false,
            may_go_on: false,
            comments,
            budget: None,
        }
    }

    pub fn next_statement(&mut self) -> Option<Chunk> {
        if self.position == self.text.len() && self.tokens.is_empty() {
            return None;
        }
        self.frames = vec![Frame::new(Mode::TopLevel, 0, 0)];
        (self.statement_ended, self.unclosed_literal) = (false, None);
        while !self.statement_ended && self.position < self.text.len() {
            if let Some(Err(limit)) =
                self.budget.map(|budget| check_memory(self.tokens.len(), budget))
            {
                self.resume_after(self.position);
                self.doc.clear();
                let tokens = std::mem::take(&mut self.tokens);
                return Some(Chunk {
                    tokens,
                    doc: None,
                    unclosed: None,
                    limit: Some(limit),
                    is_incomplete: false,
                    is_hopeless: false,
                });
            }
            match self.frame().mode {
                Mode::TopLevel | Mode::Block | Mode::Exercise | Mode::Brackets(_) => {
                    self.expression_token()
                }
                Mode::Pattern => self.pattern_token(),
                Mode::Alphabet | Mode::Body | Mode::BodySet => self.body_token(),
                Mode::Regex => self.regex_token(),
                Mode::Rules => self.rule_token(),
            }
        }
        self.close_quantifiers(self.position);
        if self.frame().mode == Mode::Regex {
            self.abandon_regex();
        }
        let mut unclosed = (self.frames.len() > 1).then(|| self.unclosed());
        let is_incomplete = unclosed.is_some()
            || self.may_go_on
            || (!self.statement_ended && self.previous()?.wants_more());
        if unclosed.is_some() {
            let opener = self.frame().opener;
            self.resume_after(self.tokens[opener].span.range().end);
            self.tokens.retain(|token| token.span.range().start < self.position);
            let is_within = |problem: &Problem| {
                problem.place.iter().all(|(span, _)| span.range().start < self.position)
            };
            unclosed = self.unclosed_literal.clone().filter(is_within).or(unclosed);
        }
        let doc = (!self.doc.is_empty()).then(|| std::mem::take(&mut self.doc).join("\n"));
        Some(Chunk {
            tokens: std::mem::take(&mut self.tokens),
            doc,
            unclosed,
            limit: None,
            is_incomplete,
            is_hopeless: self.unclosed_literal.is_some(),
        })
    }

    /// Goes back to the first unindented line after `offset` that starts with a keyword.
    fn resume_after(&mut self, offset: usize) {
        let starts_statement = |&start: &usize| {
            let word = self.text[start..].split(|c: char| !c.is_alphanumeric()).next();
            word.is_some_and(|word| keyword(word).is_some())
        };
        let mut line_starts =
            self.text[offset..].match_indices('\n').map(|(at, _)| offset + at + 1);
        self.position = line_starts.find(starts_statement).unwrap_or(self.text.len());
    }

    fn rest(&self) -> &'s str {
        &self.text[self.position..]
    }

    /// The text from the next code on.
    fn next_code(&mut self) -> &'s str {
        if !self.without_code.contains(&self.position) {
            let mut code = self.rest().trim_start();
            while code.starts_with("//") {
                code = code.split_once('\n').map_or("", |(_, below)| below.trim_start());
            }
            self.without_code = self.position..self.text.len() - code.len();
        }
        &self.text[self.without_code.end..]
    }

    fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.file, range)
    }

    fn frame(&mut self) -> &mut Frame {
        let innermost = self.frames.len() - 1;
        &mut self.frames[innermost]
    }

    fn previous(&self) -> Option<&Tok> {
        self.tokens.last().map(|token| &token.tok)
    }

    /// Runs a logos lexer for one token. `None` in place of the token is an unknown character.
    fn scan<Raw>(&mut self) -> Option<(Option<Raw>, usize)>
    where
        Raw: logos::Logos<'s, Source = str, Extras = ()>,
    {
        let mut lexer = Raw::lexer(self.rest());
        let Some(raw) = lexer.next() else {
            self.position = self.text.len();
            return None;
        };
        let start = self.position + lexer.span().start;
        self.position = self.text.ceil_char_boundary(self.position + lexer.span().end);
        Some((raw.ok(), start))
    }

    /// Adds a token that runs from `start` to the present position.
    fn push(&mut self, tok: Tok, start: usize) {
        let &mut Frame { mode, level, is_math, is_textbook, .. } = self.frame();
        if is_math && matches!(mode, Mode::Brackets(_)) && self.is_juxtaposed(&tok) {
            self.implied(Tok::Mark(Mark::Juxtaposed), start);
            self.keeps_spacing = true;
        }
        let keeps_spacing = std::mem::take(&mut self.keeps_spacing) || is_textbook;
        self.tokens.push(Token {
            tok,
            span: self.span(start..self.position),
            mode,
            level,
            keeps_spacing,
        });
    }

    /// Adds a token that the text implies and does not spell.
    fn implied(&mut self, tok: Tok, at: usize) {
        let &mut Frame { mode, level, .. } = self.frame();
        self.tokens.push(Token { tok, span: self.span(at..at), mode, level, keeps_spacing: true });
    }

    fn mark(&mut self, mark: Mark, start: usize) {
        self.push(Tok::Mark(mark), start);
    }

    fn problem(&self, message: impl Into<String>, start: usize) -> Problem {
        Problem::new(Code::Syntax, message).at(self.span(start..self.position))
    }

    fn invalid(&mut self, message: impl Into<String>, help: impl Into<String>, start: usize) {
        self.push(Tok::Invalid(self.problem(message, start).help(help)), start);
    }

    fn open(&mut self, mark: Mark, mode: Mode, start: usize) {
        self.open_with(Tok::Mark(mark), mode, start);
    }

    fn open_with(&mut self, tok: Tok, mode: Mode, start: usize) {
        let is_notation = matches!(
            tok,
            Tok::Quantifier(_)
                | Tok::Mark(
                    Mark::OpenLength | Mark::OpenModulus | Mark::OpenExponent | Mark::Supposing
                )
        );
        self.keeps_spacing |= is_notation;
        self.push(tok, start);
        let (opener, outer) = (self.tokens.len() - 1, self.frame().clone());
        let is_within = matches!(mode, Mode::Brackets(_));
        self.frames.push(Frame {
            is_math: mode == Mode::Pattern || (outer.is_math && is_within),
            is_textbook: is_within && (outer.is_textbook || is_notation),
            is_tex: (outer.is_tex && is_within) || self.text[start..].starts_with("\\{"),
            ..Frame::new(mode, outer.level + u32::from(mode.has_items()), opener)
        });
    }

    fn close(&mut self, mark: Mark, start: usize) {
        self.keeps_spacing |= self.frame().is_textbook;
        let inner = self.frames.pop().map(|frame| frame.mode);
        self.mark(mark, start);
        if let (Some(token), Some(mode)) = (self.tokens.last_mut(), inner) {
            token.mode = mode;
        }
    }

    fn never_closed(&mut self, literal: Problem) -> Problem {
        self.unclosed_literal.get_or_insert_with(|| literal.clone());
        literal
    }

    fn unclosed(&mut self) -> Problem {
        let opener = self.frame().opener;
        let span = self.tokens[opener].span;
        let closer = if let Mode::Brackets(closer) = self.frame().mode { closer } else { '}' };
        Problem::new(Code::Syntax, format!("this `{}` is never closed", &self.text[span.range()]))
            .at(span)
            .help(format!("add the `{closer}` that belongs to it"))
    }

    /// Replaces the innermost bracket, and all since it opened, by one invalid token.
    fn abandon_frame(&mut self, problem: Problem) {
        let opener = self.frame().opener;
        let start = self.tokens[opener].span.range().start;
        self.frames.pop();
        self.tokens.truncate(opener);
        self.push(Tok::Invalid(problem), start);
    }

    /// A line end or `;` where it separates items.
    fn end_item(&mut self, start: usize) {
        let frame = self.frame();
        (frame.awaited_body, frame.in_signature, frame.colon_ends) = (None, false, false);
        frame.takes_text = false;
        if frame.mode == Mode::TopLevel {
            self.statement_ended = !self.tokens.is_empty();
        } else if !self.at_item_start() {
            self.mark(Mark::EndOfItem, start);
        }
    }

    fn at_item_start(&self) -> bool {
        let starters = [Mark::EndOfItem, Mark::OpenBlock, Mark::OpenBody];
        self.previous().is_none_or(|tok| starters.iter().any(|&mark| tok.is(mark)))
    }

    /// Skips the rest of a line that starts with `//`.
    fn comment(&mut self, start: usize) {
        self.position += self.rest().find('\n').unwrap_or(self.rest().len());
        self.comments.push(self.span(start..self.position));
        if self.tokens.is_empty() {
            self.doc.extend(doc_line(&self.text[start..self.position]).map(str::trim_end));
        }
    }
}

/// Now and then, checks that there is room for the tokens, and for the stacks beside them, to double.
pub fn check_memory(tokens: usize, budget: &Budget) -> Result<(), Limit> {
    const INTERVAL: usize = 1 << 10;
    if tokens % INTERVAL == INTERVAL - 1 {
        budget.check_items::<[Token; 2]>(tokens)
    } else {
        Ok(())
    }
}

/// What a comment says, if it starts with exactly three slashes.
pub fn doc_line(comment: &str) -> Option<&str> {
    let line = comment.strip_prefix("///").filter(|rest| !rest.starts_with('/'))?;
    Some(line.strip_prefix(' ').unwrap_or(line))
}
