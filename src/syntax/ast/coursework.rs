//! The syntax of set-builders and exercises.

use super::{Expr, Name};
use crate::automata::Symbol;
use crate::diagnostics::Span;

#[derive(Debug)]
pub struct SetBuilder {
    pub over: Expr,
    pub pattern: Vec<Piece>,
    pub conditions: Vec<Expr>,
    pub braces: Span,
}

#[derive(Debug)]
pub struct Piece {
    pub kind: PieceKind,
    pub span: Span,
    pub(in crate::syntax) depth: u32,
}

#[derive(Debug)]
pub enum PieceKind {
    /// With whether it is quoted. Only the alphabet tells a symbol from a word variable.
    Letter(Symbol, bool),
    Group(Vec<Piece>),
    Reversed(Box<Piece>),
    Power(Box<Piece>, Expr),
}

#[derive(Debug)]
pub struct Exercise {
    pub name: Name,
    pub kind: AnswerKind,
    pub items: Vec<ExerciseItem>,
}

#[derive(Debug)]
pub enum ExerciseItem {
    Ask(Expr),
    Solution(Solution),
    Require(Requirement),
}

#[derive(Debug)]
pub struct Solution {
    pub value: Expr,
    pub upto: Option<Expr>,
    pub steps: Option<Expr>,
    pub points: Option<Expr>,
    pub is_partial: bool,
}

#[derive(Debug)]
pub struct Requirement {
    pub condition: Expr,
    pub message: Option<Expr>,
    pub points: Option<Expr>,
}

macro_rules! answer_kinds {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum AnswerKind { $($variant,)* }

        impl AnswerKind {
            pub const ALL: &[AnswerKind] = &[$(AnswerKind::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(AnswerKind::$variant => $name,)* }
            }
        }
    };
}

answer_kinds! {
    Dfa = "dfa", Nfa = "nfa", TwoWay = "twoway", Regex = "regex", Grammar = "grammar", Pda = "pda",
    Unrestricted = "unrestricted", Lba = "lba", Tm = "tm", Mealy = "mealy", Moore = "moore",
    Word = "word", Any = "any",
}
