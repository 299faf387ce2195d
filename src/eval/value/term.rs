//! What the interpreter runs: the syntax tree with every name resolved to a slot.

use std::sync::{Arc, OnceLock};

use super::Value;
use super::signature::BuiltinRef;
use crate::automata::Symbol;
use crate::automata::set_builder::{Formula, Sort};
use crate::diagnostics::Span;
use crate::syntax::ast::{
    AnswerKind, BinaryOp, Body, Comparison, Connective, Link, Name, RegexLiteral,
};

#[derive(Debug)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

/// Where a name's value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// In the running function's frame.
    Local(usize),
    /// In the running closure.
    Captured(usize),
    /// It is a function of the running closure's own group.
    Sibling(usize),
    Global(usize),
}

/// Where a `let` or a `for` puts its value.
#[derive(Debug)]
pub enum Target {
    One(Place),
    Tuple(Vec<Place>, Span),
}

#[derive(Debug)]
pub enum TermKind {
    Constant(Value),
    Variable(Place),
    List(Vec<Term>),
    Tuple(Vec<Term>),
    Record(Vec<(String, Term)>),
    Set(Vec<Term>),
    Comprehension(Box<Term>, Vec<Clause>),
    Lambda(Arc<FunctionGroup>),
    /// All but the last term must give `none`.
    Block(Vec<Term>),
    If(Vec<(Term, Term)>, Option<Box<Term>>),
    Not(Box<Term>),
    Negate(Box<Term>),
    /// With the declared alphabets in scope, in order to warn when the operand's is smaller.
    Complement(Box<Term>, Vec<(String, Place)>),
    Binary(Box<Term>, Vec<Link<BinaryOp, Term>>),
    Compare(Box<Term>, Vec<Link<Comparison, Term>>),
    Logic(Connective, Vec<Term>),
    Call(Box<Term>, Vec<Argument>),
    /// A call of a builtin by its own name, with one term for each parameter.
    Builtin(Arc<BuiltinRef>, Vec<Term>),
    Index(Box<Term>, Box<Term>),
    Tail(Box<Term>, Box<Term>),
    Field(Box<Term>, Name),
    Explain(Box<Term>),
    AsAlphabet(Box<Term>),
    Regex(Arc<RegexLiteral>, Vec<Term>, Option<Box<Term>>),
    Machine(Arc<Body>, Option<Box<Term>>),
    SetBuilder(Box<SetBuilderTerm>),
    /// A term whose value cannot change, and so is computed once.
    Once(Box<Term>, OnceLock<Value>),

    Let(Target, Box<Term>),
    Define(Arc<FunctionGroup>, Vec<Place>),
    For(Target, Box<Term>, Box<Term>),
    Assert(Box<Term>, Option<Box<Term>>),
    Exercise(Box<ExerciseTerm>),
}

#[derive(Debug)]
pub enum Clause {
    For(Target, Term),
    If(Term),
}

#[derive(Debug)]
pub struct Argument {
    pub label: Option<Name>,
    pub value: Term,
}

#[derive(Debug)]
pub struct SetBuilderTerm {
    /// Without it, the alphabet has the symbols of the `domains`, the pattern and the `named_words`.
    pub over: Option<Term>,
    pub pattern: Vec<PieceTerm>,
    /// The letters that may be variables. They are the parameters of each of the `tests`.
    pub letters: Vec<Name>,
    /// The numbers of the letters that are variables whatever the alphabet holds.
    pub declared: Vec<(usize, Sort)>,
    pub conditions: Vec<Formula>,
    /// After the letters, each has one more parameter: the list of the alphabet and the `domains`.
    pub tests: Arc<FunctionGroup>,
    pub domains: Vec<Term>,
    /// The words that the conditions name, each with whether it stands without quotes.
    pub named_words: Vec<(Name, bool)>,
    pub without_domain: Vec<Name>,
    /// It stands for a quantifier in the conditions of another.
    pub is_quantifier: bool,
    pub braces: Span,
}

#[derive(Debug)]
pub enum PieceTerm {
    /// With its number among the letters, if it may be a word variable.
    Letter(Symbol, Option<usize>, Span),
    Value(Term),
    Group(Vec<PieceTerm>),
    Reversed(Box<PieceTerm>),
    Power(Box<PieceTerm>, ExponentTerm),
}

#[derive(Debug)]
pub enum ExponentTerm {
    Constant(Term),
    Variable(usize),
    Factorial(Box<ExponentTerm>),
    Chain(Box<ExponentTerm>, Vec<(BinaryOp, ExponentTerm)>),
}

#[derive(Debug)]
pub struct ExerciseTerm {
    pub name: Name,
    pub kind: AnswerKind,
    pub questions: Vec<Term>,
    pub solution: Option<SolutionTerm>,
    /// For each of the `conditions`, which are functions of the answer, its message and its points.
    pub requirements: Vec<(Option<Term>, Option<Term>)>,
    pub conditions: Arc<FunctionGroup>,
}

#[derive(Debug)]
pub struct SolutionTerm {
    pub value: Term,
    pub upto: Option<Term>,
    pub steps: Option<Term>,
    pub points: Option<Term>,
    pub is_partial: bool,
    pub reveals: bool,
}

/// Adjacent functions, or one without a name.
#[derive(Debug)]
pub struct FunctionGroup {
    pub functions: Vec<Function>,
    /// Where the captured values are, as seen from the place of definition.
    pub captures: Vec<Place>,
}

#[derive(Debug)]
pub struct Function {
    pub name: Option<String>,
    pub span: Span,
    /// They take the first slots of the frame.
    pub parameters: Vec<(String, Option<Term>)>,
    pub slots: usize,
    pub body: Term,
}

impl Function {
    /// `x, base?`
    pub fn parameter_list(&self) -> String {
        let parameter = |(name, default): &(String, Option<Term>)| {
            format!("{name}{}", if default.is_some() { "?" } else { "" })
        };
        self.parameters.iter().map(parameter).collect::<Vec<_>>().join(", ")
    }

    /// What to call it in a sentence.
    pub fn title(&self) -> String {
        self.name.as_ref().map_or("a function".into(), |name| format!("`{name}`"))
    }
}
