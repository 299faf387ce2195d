//! The syntax tree. Declarations are `let`s of the expression that they declare.

mod coursework;
mod walk;

use std::sync::Arc;

pub use coursework::*;
use num_bigint::BigInt;

use crate::automata::Symbol;
use crate::automata::blueprint::{Note, Position};
use crate::automata::context_free::Acceptance;
use crate::automata::regular::Direction;
use crate::automata::turing::{Shift, TapeKind};
use crate::diagnostics::Span;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// The `///` lines before a top-level statement.
    pub doc: Option<String>,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Let(Pattern, Expr),
    Function(Name, Function),
    For(Pattern, Expr, Block),
    Assert(Expr, Option<Expr>),
    Test(Name, Block),
    Import(Name),
    Exercise(Exercise),
    Expression(Expr),
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Name(Name),
    Tuple(Vec<Name>, Span),
}

#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub span: Span,
    pub(super) depth: u32,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub parameters: Vec<Parameter>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Name,
    pub default: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub label: Option<Name>,
    pub value: Expr,
}

/// The parser bounds the depth of an expression, so passes over the tree may recurse.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Box<ExprKind>,
    pub span: Span,
    pub(super) depth: u32,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    None,
    Bool(bool),
    Infinity,
    Integer(BigInt),
    Word(String),
    Name(String),
    List(Vec<Expr>),
    Tuple(Vec<Expr>),
    Record(Vec<(Name, Expr)>),
    Set(Vec<Expr>),
    Comprehension(Expr, Vec<Clause>),
    Function(Function),
    Block(Block),
    /// Conditions with their blocks, and the block after the last `else`.
    If(Vec<(Expr, Block)>, Option<Block>),
    Unary(UnaryOp, Expr),
    /// Operators applied from the left.
    Binary(Expr, Vec<Link<BinaryOp>>),
    Compare(Expr, Vec<Link<Comparison>>),
    Logic(Connective, Vec<Expr>),
    Call(Expr, Vec<Argument>),
    Index(Expr, Expr),
    /// `x[i..]`
    Tail(Expr, Expr),
    Field(Expr, Name),
    Explain(Expr),
    Alphabet(Vec<Symbol>),
    /// The right side of `alphabet A = e`.
    AsAlphabet(Expr),
    Regex {
        literal: Arc<RegexLiteral>,
        inputs: Vec<Expr>,
        over: Option<Expr>,
    },
    Machine {
        body: Arc<Body>,
        over: Option<Expr>,
    },
    SetBuilder(SetBuilder),
    /// The builtin or the function of the prelude that a notation stands for, whatever hides its name.
    Builtin(&'static str),
    /// An operand that a phrase takes as a word, so that `01` and `ab` need no quotes.
    AsWord(Expr),
    /// Symbols without quotes that are no name, such as `#`.
    Symbols(String),
    /// The variables with their domains, and the conditions on them.
    Quantified(Quantifier, Vec<Expr>, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Exists,
    NoneExists,
    ForAll,
}

/// An operator and its right operand.
#[derive(Clone, Debug)]
pub struct Link<Op, Operand = Expr> {
    pub op: Op,
    pub op_span: Span,
    pub operand: Operand,
}

#[derive(Clone, Debug)]
pub enum Clause {
    For(Pattern, Expr),
    If(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Not,
    Negate,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Range,
    Union,
    Intersection,
    Add,
    Subtract,
    Join,
    Multiply,
    Divide,
    Remainder,
    Power,
    /// Operands side by side. Before it is compiled, it becomes `Multiply` or `Join`.
    Juxtapose,
    /// `x^R`: a power if `R` is a number, and otherwise the reverse.
    PowerOrReverse,
    /// `x* - y`: of numbers a product, and of languages a star and a difference.
    StarMinus,
    /// `x* - y` where the operators around it would group differently for languages.
    TimesMinus,
}

impl BinaryOp {
    pub fn spelling(self) -> &'static str {
        match self {
            BinaryOp::Range => "..",
            BinaryOp::Union => "|",
            BinaryOp::Intersection => "&",
            BinaryOp::Add => "+",
            BinaryOp::Subtract => "-",
            BinaryOp::Join => "++",
            BinaryOp::Multiply | BinaryOp::Juxtapose => "*",
            BinaryOp::StarMinus | BinaryOp::TimesMinus => "* -",
            BinaryOp::Divide => "/",
            BinaryOp::Remainder => "%",
            BinaryOp::Power | BinaryOp::PowerOrReverse => "^",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
}

/// A regex of either syntax, in postfix order, so that its nesting costs no recursion.
#[derive(Clone, Debug)]
pub struct RegexLiteral {
    pub ops: Vec<(RegexOp, Span)>,
}

#[derive(Clone, Debug)]
pub enum RegexOp {
    Epsilon,
    /// One of these; none makes `∅`.
    OneOf(Vec<Symbol>),
    /// Any symbol of the `over` alphabet but these.
    AllBut(Vec<Symbol>),
    /// From `re"…"`: the symbols in these ranges, among those of the `over` alphabet, or else
    /// among printable ASCII and the characters `written` in the class.
    Matching {
        ranges: Vec<(char, char)>,
        written: Vec<char>,
    },
    /// The language that is the literal's next input.
    Splice,
    Union,
    Concat,
    Star,
    Plus,
    Optional,
    Repeat {
        least: usize,
        most: Option<usize>,
    },
    /// A power whose exponent is the literal's next input.
    ComputedPower,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MachineKind {
    Dfa,
    Nfa,
    Mealy,
    Moore,
    TwoWay,
    Pda,
    Tm,
    Lba,
}

impl MachineKind {
    pub fn is_transducer(self) -> bool {
        matches!(self, MachineKind::Mealy | MachineKind::Moore)
    }

    pub fn has_tape(self) -> bool {
        matches!(self, MachineKind::Tm | MachineKind::Lba)
    }

    pub fn is_deterministic(self) -> bool {
        self == MachineKind::Dfa || self.is_transducer()
    }

    pub fn keyword(self) -> &'static str {
        match self {
            MachineKind::Dfa => "dfa",
            MachineKind::Nfa => "nfa",
            MachineKind::Mealy => "mealy",
            MachineKind::Moore => "moore",
            MachineKind::TwoWay => "twoway",
            MachineKind::Pda => "pda",
            MachineKind::Tm => "tm",
            MachineKind::Lba => "lba",
        }
    }
}

/// What stands between the braces of a declaration.
#[derive(Clone, Debug)]
pub enum Body {
    Machine(Box<MachineBody>),
    Grammar(GrammarBody),
    Unrestricted(UnrestrictedBody),
}

#[derive(Clone, Debug)]
pub struct GrammarBody<Head = Name> {
    /// The keyword and the name.
    pub heading: Span,
    pub start: Option<Name>,
    pub rules: Vec<Rule<Head>>,
}

pub type UnrestrictedBody = GrammarBody<Vec<(RulePiece, Span)>>;

/// One line of a grammar. `A -> ∅` has no alternative.
#[derive(Clone, Debug)]
pub struct Rule<Head = Name> {
    pub head: Head,
    pub alternatives: Vec<Vec<(RulePiece, Span)>>,
}

#[derive(Clone, Copy, Debug)]
pub enum RulePiece {
    Character(char),
    Quoted(Symbol),
}

/// A stack symbol as it is written; without quotes it may spell several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackSymbol {
    pub symbol: Symbol,
    pub quoted: bool,
    pub span: Span,
}

/// The directives and moves of a machine. A table has been turned into moves.
#[derive(Clone, Debug)]
pub struct MachineBody {
    pub kind: MachineKind,
    /// The keyword and the name.
    pub heading: Span,
    /// From `states` lines and the rows of a table.
    pub states: Vec<Name>,
    pub starts: Vec<Name>,
    /// `None` without an `accept` line.
    pub accepting: Option<Vec<Name>>,
    pub rejecting: Vec<Name>,
    pub tape: TapeDirectives,
    /// From a Moore machine's `output` lines.
    pub outputs: Vec<(Name, Vec<Symbol>)>,
    /// A PDA's first stack, and how it accepts.
    pub stack: Vec<StackSymbol>,
    pub acceptance: Acceptance,
    /// The heads of a table's columns.
    pub columns: Option<Vec<Read>>,
    pub moves: Vec<Move>,
    pub layout: BodyLayout,
    /// Where each directive, move and row stands, for a program that edits them.
    pub lines: Vec<Span>,
}

/// The `row`, `place`, `label` and `note` lines.
#[derive(Clone, Debug, Default)]
pub struct BodyLayout {
    /// `None` is a gap.
    pub rows: Vec<Vec<Option<Name>>>,
    pub places: Vec<(Name, Position)>,
    pub labels: Vec<(Name, String)>,
    pub notes: Vec<Note>,
}

impl BodyLayout {
    pub fn placed(&self) -> impl Iterator<Item = &Name> {
        self.places.iter().map(|(state, _)| state)
    }

    /// The states of `row` and `label` lines.
    pub fn mentioned(&self) -> impl Iterator<Item = &Name> {
        self.rows.iter().flatten().flatten().chain(self.labels.iter().map(|(state, _)| state))
    }
}

/// The `blank`, `unlisted`, `tapes` and `tape` lines, with their places.
#[derive(Clone, Debug, Default)]
pub struct TapeDirectives {
    pub blank: Option<(Symbol, Span)>,
    pub unlisted: Option<(Symbol, Span)>,
    pub count: Option<(usize, Span)>,
    pub kind: Option<(TapeKind, Span)>,
    /// From a `heads`, `dimensions` or `input` line.
    pub storage: Option<(crate::automata::turing::Storage, Span)>,
}

/// What a move reads and does on one tape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TapeAction {
    pub reads: Vec<Read>,
    /// `None` for `same`.
    pub write: Option<(Symbol, Span)>,
    pub shift: Shift,
    /// Counting from 0. Only a tape of several dimensions has more than one.
    pub axis: usize,
}

#[derive(Clone, Debug)]
pub struct Move {
    pub from: Name,
    pub reads: Vec<Read>,
    pub targets: Vec<Name>,
    pub action: Action,
    pub span: Span,
}

/// What a move does besides changing the state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    None,
    Write(Vec<Symbol>),
    Head(Direction),
    Stack {
        pop: Vec<StackSymbol>,
        push: Vec<StackSymbol>,
    },
    /// These say what is read, too.
    Tapes(Vec<TapeAction>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Read {
    pub input: Input,
    pub quoted: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Symbol(Symbol),
    Epsilon,
    /// Any symbol that no other move of the state names.
    Other,
}
