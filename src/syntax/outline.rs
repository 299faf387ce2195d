//! What an editor needs to know about text that may be unfinished.

use std::ops::Range;

use super::lexer::{Chunk, Lexer, Mode, Token};
use super::token::{Mark, Tok};
use crate::diagnostics::Sources;

pub const DIRECTIVES: &[&str] = &[
    "start",
    "accept",
    "states",
    "stack",
    "output",
    "reject",
    "blank",
    "unlisted",
    "tape",
    "tapes",
    "heads",
    "dimensions",
    "input",
    "row",
    "place",
    "label",
    "note",
];

/// The part that a stretch of text plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Name,
    Number,
    Word,
    /// A word right after `import`, or first in `load(…)`.
    Path,
    Regex,
    /// A state or symbol, or a stretch of a rule.
    Symbol,
    Arrow,
    Comment,
    Other,
}

/// The inside of a machine or a grammar.
pub struct Body {
    pub range: Range<usize>,
    pub is_grammar: bool,
    /// The state or left side with which each move, row or rule begins.
    pub heads: Vec<Range<usize>>,
}

pub struct Outline {
    /// The tokens and comments, in order.
    pub roles: Vec<(Range<usize>, Role)>,
    pub statements: Vec<Range<usize>>,
    bodies: Vec<Body>,
}

impl Outline {
    pub fn body_at(&self, offset: usize) -> Option<&Body> {
        self.bodies.iter().find(|body| body.range.start <= offset && offset <= body.range.end)
    }
}

/// Each bracket that is never closed is followed to the end of the text, so only so many are.
fn chunks(text: &str, most_incomplete: usize) -> (Vec<Chunk>, Vec<Range<usize>>) {
    let mut lexer = Lexer::new(Sources::default().add("", "", None), text);
    let (mut chunks, mut incomplete) = (Vec::new(), 0);
    while incomplete < most_incomplete
        && let Some(chunk) = lexer.next_statement()
    {
        incomplete += usize::from(chunk.is_incomplete);
        chunks.push(chunk);
    }
    (chunks, lexer.comments.iter().map(|span| span.range()).collect())
}

/// Whether the last statement has an open bracket, or ends in an operator.
pub fn is_incomplete(text: &str) -> bool {
    chunks(text, 1).0.last().is_some_and(|chunk| chunk.is_incomplete && !chunk.is_hopeless)
}

pub fn of(text: &str) -> Outline {
    let (chunks, comments) = chunks(text, super::MOST_PROBLEMS);
    let roles = comments.into_iter().map(|range| (range, Role::Comment)).collect();
    let mut outline = Outline { roles, statements: Vec::new(), bodies: Vec::new() };
    for tokens in chunks.iter().map(|chunk| &chunk.tokens[..]) {
        let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { continue };
        outline.statements.push(first.span.to(last.span).range());
        for (index, token) in tokens.iter().enumerate() {
            outline
                .roles
                .extend(role(token, &tokens[..index], text).map(|role| (token.span.range(), role)));
            if token.tok.is(Mark::OpenBody) {
                outline.bodies.extend(body(token, &tokens[index + 1..], text));
            }
        }
    }
    outline.roles.sort_by_key(|(range, _)| range.start);
    outline
}

fn role(token: &Token, before: &[Token], text: &str) -> Option<Role> {
    let back =
        |distance: usize| before.iter().rev().nth(distance - 1).map(|own| &text[own.span.range()]);
    Some(match &token.tok {
        _ if token.span.range().is_empty() || token.tok.is(Mark::Row) => return None,
        Tok::Property(_)
        | Tok::Relation(_)
        | Tok::Quantifier(_)
        | Tok::Mark(Mark::Mod | Mark::Supposing | Mark::ForSome | Mark::ForAll) => Role::Keyword,
        Tok::Symbols(_) => Role::Word,
        _ if token.mode == Mode::Regex => Role::Regex,
        Tok::Mark(Mark::OpenRegex) | Tok::ProgrammerRegex(_) => Role::Regex,
        Tok::Keyword(_)
        | Tok::Machine(_)
        | Tok::Setting(_)
        | Tok::Mark(Mark::Table | Mark::Ask | Mark::Solution | Mark::Require) => Role::Keyword,
        Tok::Spelt(spelt)
            if token.mode == Mode::Body
                && DIRECTIVES.iter().any(|directive| spelt.is(directive))
                && matches!(back(1), Some("{" | "\n" | ";"))
                && !text[token.span.range().end..].starts_with(',') =>
        {
            Role::Keyword
        }
        Tok::Spelt(_) => Role::Symbol,
        Tok::Word(_)
            if back(1) == Some("import") || (back(2), back(1)) == (Some("load"), Some("(")) =>
        {
            Role::Path
        }
        Tok::Word(_) | Tok::Mark(Mark::Epsilon) => Role::Word,
        Tok::Integer(_) => Role::Number,
        Tok::Name(_) => Role::Name,
        Tok::Mark(Mark::Arrow) => Role::Arrow,
        _ => Role::Other,
    })
}

fn body(opener: &Token, after: &[Token], text: &str) -> Option<Body> {
    let mode = after
        .first()
        .map(|first| first.mode)
        .filter(|mode| matches!(mode, Mode::Body | Mode::Rules))?;
    let length = after.iter().position(|token| token.level == opener.level);
    let inside = &after[..length.unwrap_or(after.len())];
    // Without its brace, it runs to the end of the last line that it has.
    let last = inside.last().unwrap_or(opener).span.range().end;
    let line_end = text[last..].find('\n').map_or(text.len(), |offset| last + offset);
    let end = length.map_or(line_end, |length| after[length].span.range().start);
    let head = |item: &[Token]| {
        item.iter().find(|token| token.tok.is(Mark::Arrow) || token.tok.is(Mark::Row))?;
        let is_name = |token: &&Token| matches!(&token.tok, Tok::Spelt(spelt) if !spelt.is("*"));
        item.iter().find(is_name).map(|token| token.span.range())
    };
    Some(Body {
        range: opener.span.range().end..end,
        is_grammar: mode == Mode::Rules,
        heads: inside.split(|token| token.tok.is(Mark::EndOfItem)).filter_map(head).collect(),
    })
}
