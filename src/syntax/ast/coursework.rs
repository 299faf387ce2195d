//! The syntax of set-builders and exercises.

use super::{Expr, Name};
use crate::automata::Symbol;
use crate::automata::set_builder::Sort;
use crate::diagnostics::Span;

#[derive(Clone, Debug)]
pub struct SetBuilder {
    pub over: Option<Expr>,
    pub pattern: Vec<Piece>,
    /// The `L` of `{ w ∈ L | … }`.
    pub domain: Option<Expr>,
    pub conditions: Vec<Expr>,
    /// The variables after `for some`, with their domains.
    pub for_some: Vec<Expr>,
    /// Set by the compiler on the set-builder that a quantifier becomes: its only variables.
    pub quantified: Option<Vec<(Name, Sort)>>,
    pub braces: Span,
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub kind: PieceKind,
    pub span: Span,
    pub(in crate::syntax) depth: u32,
}

#[derive(Clone, Debug)]
pub enum PieceKind {
    /// With whether it is quoted. Only the alphabet tells a symbol from a word variable.
    Letter(Symbol, bool),
    /// A word that is computed. Only a quantifier's pattern has one.
    Value(Expr),
    Group(Vec<Piece>),
    Reversed(Box<Piece>),
    Power(Box<Piece>, Expr),
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub name: Name,
    pub kind: AnswerKind,
    pub items: Vec<ExerciseItem>,
}

#[derive(Clone, Debug)]
pub enum ExerciseItem {
    Ask(Expr),
    Solution(Solution),
    Require(Requirement),
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub value: Expr,
    pub upto: Option<Expr>,
    pub steps: Option<Expr>,
    pub points: Option<Expr>,
    pub is_partial: bool,
    pub reveals: bool,
}

#[derive(Clone, Debug)]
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
    Subsets = "subsets", Marking = "marking", Table = "table", Derivation = "derivation",
    FoolingSet = "fooling_set", Pumping = "pumping",
}

impl AnswerKind {
    /// Whether the answer may be the working of an algorithm, and not a machine, a grammar or a word.
    pub fn may_be_working(self) -> bool {
        use AnswerKind::*;
        matches!(self, Any | Subsets | Marking | Table | Derivation | FoolingSet | Pumping)
    }
}
