//! The lines of a body as the grammar delivers them, before a kind of machine gives them meaning.

use super::token::Spelt;
use crate::diagnostics::Span;

#[derive(Debug)]
pub struct Line {
    pub kind: LineKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum LineKind {
    /// Fields between commas, with no arrow.
    Directive(Vec<Alternatives>),
    /// The fields before the arrow, and those after it.
    Move(Vec<Alternatives>, Vec<Alternatives>),
    /// A line that starts with an arrow, outside a table.
    Headless,
    Header(Vec<Cell>),
    Row(Vec<Cell>),
}

/// One field: sequences with `|` between them.
pub type Alternatives = Vec<Vec<Atom>>;

#[derive(Debug)]
pub enum Atom {
    Spelt(Spelt),
    /// Fields in parentheses.
    Group(Span),
    Set(Vec<Spelt>, Span),
}

#[derive(Debug)]
pub enum Cell {
    Arrow(Span),
    Names(Vec<Spelt>),
    Set(Vec<Spelt>, Span),
}

impl LineKind {
    pub fn plain(
        head: Vec<Atom>,
        more: Alternatives,
        rest: Vec<Alternatives>,
        after: Option<Vec<Alternatives>>,
    ) -> LineKind {
        let first = [head].into_iter().chain(more).collect();
        let before = [first].into_iter().chain(rest).collect();
        match after {
            Some(after) => LineKind::Move(before, after),
            None => LineKind::Directive(before),
        }
    }
}

impl Atom {
    pub fn span(&self) -> Span {
        match self {
            Atom::Spelt(Spelt { span, .. }) | Atom::Group(span) | Atom::Set(_, span) => *span,
        }
    }
}

impl Cell {
    pub fn span(&self) -> Span {
        match self {
            Cell::Arrow(span) | Cell::Set(_, span) => *span,
            Cell::Names(names) => names[0].span.to(names[names.len() - 1].span),
        }
    }
}
