//! Resolves the names of one top-level unit, and finds the mistakes that show without running it.

mod exercise;
mod expressions;
pub mod mistakes;
mod names;
pub mod scope;
mod set_builder;
pub mod surroundings;
mod synonyms;
mod textbook;

use std::sync::Arc;

use self::mistakes::dropped_value;
use self::names::Context;
use self::scope::{Binding, Scope, Shape};
use self::surroundings::Surroundings;
use super::value::Value;
use super::value::term::{Function, FunctionGroup, Place, Target, Term, TermKind};
use crate::automata::Alphabet;
use crate::diagnostics::{Code, Problem, Span};
use crate::syntax::ast::{self, Block, ExprKind, Name, Pattern, Statement, StatementKind};

/// A top-level unit, ready to run.
pub struct Compiled {
    pub term: Term,
    pub slots: usize,
    /// The names to add to the scope once it has run.
    pub bindings: Vec<(String, Binding)>,
    pub problems: Vec<Problem>,
}

pub struct Compiler<'a> {
    surroundings: &'a mut dyn Surroundings,
    scope: &'a Scope,
    /// Known once a name has been found nowhere else.
    prelude: Option<Arc<Scope>>,
    /// The unit itself, then each function that encloses the code in hand.
    contexts: Vec<Context>,
    block_depth: usize,
    problems: Vec<Problem>,
}

/// Splits statements into those that stand alone and runs of functions, which may call each
/// other. A function that repeats a name starts a new run, and so shadows the earlier one.
pub fn group_lengths(statements: &[Statement]) -> Vec<usize> {
    let (mut lengths, mut names) = (Vec::new(), rustc_hash::FxHashSet::default());
    for statement in statements {
        let name = if let StatementKind::Function(name, _) = &statement.kind {
            Some(&name.text)
        } else {
            None
        };
        match lengths
            .last_mut()
            .filter(|_| !names.is_empty() && name.is_some_and(|name| !names.contains(name)))
        {
            Some(length) => *length += 1,
            None => {
                names.clear();
                lengths.push(1);
            }
        }
        names.extend(name);
    }
    lengths
}

impl<'a> Compiler<'a> {
    pub fn compile(
        surroundings: &'a mut dyn Surroundings,
        scope: &'a Scope,
        statements: &[Statement],
    ) -> Compiled {
        let mut compiler = Compiler {
            surroundings,
            scope,
            prelude: None,
            contexts: vec![Context::default()],
            block_depth: 0,
            problems: Vec::new(),
        };
        let term = compiler.group(statements);
        let context = compiler.contexts.swap_remove(0);
        Compiled {
            term,
            slots: context.slots,
            bindings: context.names.all,
            problems: compiler.problems,
        }
    }

    /// One statement, or a run of functions.
    fn group(&mut self, statements: &[Statement]) -> Term {
        let statement = &statements[0];
        let kind = match &statement.kind {
            StatementKind::Function(..) => self.functions(statements),
            StatementKind::Let(pattern, value) => {
                let shape = match &*value.kind {
                    ExprKind::Alphabet(symbols) => {
                        Shape::Alphabet(Some(Alphabet::new(symbols.iter().copied())))
                    }
                    ExprKind::AsAlphabet(_) => Shape::Alphabet(None),
                    _ => Shape::Unknown,
                };
                let value = self.boxed(value);
                TermKind::Let(
                    self.target(pattern, statement.span, statement.doc.as_ref(), &shape),
                    value,
                )
            }
            StatementKind::For(pattern, items, body) => {
                let items = self.boxed(items);
                self.scoped(|compiler| {
                    let target = compiler.target(pattern, statement.span, None, &Shape::Unknown);
                    TermKind::For(target, items, Box::new(compiler.silent_block(body)))
                })
            }
            StatementKind::Assert(condition, message) => TermKind::Assert(
                self.boxed(condition),
                message.as_ref().map(|message| self.boxed(message)),
            ),
            StatementKind::Test(_, body) if self.is_top_level() => return self.silent_block(body),
            StatementKind::Test(title, _) => self.fail(
                Problem::new(Code::Syntax, "a test stands at the top level")
                    .at(title.span)
                    .help("move it out, and put any loop inside it"),
            ),
            StatementKind::Import(path) => self.import(path),
            StatementKind::Exercise(exercise) => self.exercise(exercise),
            StatementKind::Expression(value) => return self.expression(value),
        };
        Term { kind, span: statement.span }
    }

    fn fail(&mut self, problem: Problem) -> TermKind {
        self.problems.extend(problem.each().map(Problem::alone));
        TermKind::Constant(Value::None)
    }

    fn import(&mut self, path: &Name) -> TermKind {
        match self.surroundings.import(path) {
            Ok(module) => {
                let exported = module.iter().filter(|(name, _)| !name.starts_with('_'));
                exported.for_each(|(name, binding)| {
                    self.context().names.push((name.clone(), binding.clone()))
                });
                TermKind::Constant(Value::None)
            }
            Err(problem) => self.fail(problem),
        }
    }

    fn target(
        &mut self,
        pattern: &Pattern,
        definition: Span,
        doc: Option<&String>,
        shape: &Shape,
    ) -> Target {
        let mut declare = |name: &Name| self.declare(name, definition, doc.cloned(), shape.clone());
        match pattern {
            Pattern::Name(name) => Target::One(declare(name)),
            Pattern::Tuple(names, span) => {
                Target::Tuple(names.iter().map(declare).collect(), *span)
            }
        }
    }

    fn block(&mut self, block: &Block) -> Term {
        let mut terms = self.scoped(|compiler| {
            let mut rest = &block.statements[..];
            let group = |length| compiler.group(rest.split_off(..length).unwrap_or_default());
            group_lengths(&block.statements).into_iter().map(group).collect::<Vec<_>>()
        });
        terms.iter().rev().skip(1).rev().for_each(|term| self.check_not_dropped(term));
        match terms.len() {
            1 => terms.remove(0),
            _ => Term { kind: TermKind::Block(terms), span: block.span },
        }
    }

    /// A block whose value nobody receives.
    fn silent_block(&mut self, block: &Block) -> Term {
        let term = self.block(block);
        self.check_not_dropped(if let TermKind::Block(terms) = &term.kind {
            terms.last().unwrap_or(&term)
        } else {
            &term
        });
        term
    }

    /// A run finds these when it reaches them; a check has only their shape to go by.
    fn check_not_dropped(&mut self, term: &Term) {
        use TermKind::*;
        let has_value = matches!(
            term.kind,
            Compare(..)
                | Logic(..)
                | Not(_)
                | Binary(..)
                | Explain(_)
                | List(_)
                | Once(..)
                | Regex(..)
                | Machine(..)
        );
        if has_value && self.surroundings.only_checks() {
            self.problems.push(dropped_value(term, ""));
        }
    }

    fn functions(&mut self, statements: &[Statement]) -> TermKind {
        let definitions = statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Function(name, function) => Some((statement, name, function)),
            _ => None,
        });
        let shape = |function: &ast::Function| {
            Shape::Function(
                function
                    .parameters
                    .iter()
                    .map(|parameter| (parameter.name.text.clone(), parameter.default.is_none()))
                    .collect(),
            )
        };
        let siblings =
            definitions.clone().enumerate().map(|(index, (statement, name, function))| {
                (
                    name.text.clone(),
                    Binding {
                        place: Place::Sibling(index),
                        definition: statement.span,
                        doc: statement.doc.clone(),
                        shape: shape(function),
                    },
                )
            });
        let members =
            definitions.clone().map(|(_, name, function)| (Some(name), name.span, function));
        let group = self.function_group(siblings.collect(), members);
        let places = definitions.map(|(statement, name, function)| {
            self.declare(name, statement.span, statement.doc.clone(), shape(function))
        });
        TermKind::Define(group, places.collect())
    }

    fn function_group<'f>(
        &mut self,
        siblings: Vec<(String, Binding)>,
        members: impl Iterator<Item = (Option<&'f Name>, Span, &'f ast::Function)>,
    ) -> Arc<FunctionGroup> {
        self.contexts.push(Context::default());
        siblings.into_iter().for_each(|sibling| self.context().names.push(sibling));
        let functions = members
            .map(|(name, span, function)| {
                self.scoped(|compiler| {
                    compiler.function(name, span, &function.parameters, &function.body)
                })
            })
            .collect();
        let captures = self.contexts.pop().map(|context| context.captures).unwrap_or_default();
        Arc::new(FunctionGroup { functions, captures })
    }

    fn function(
        &mut self,
        name: Option<&Name>,
        span: Span,
        written: &[ast::Parameter],
        body: &ast::Expr,
    ) -> Function {
        // The parameters take the first slots, whatever their defaults need. A default sees the
        // parameters before it.
        self.context().slots = written.len();
        let mut parameters = Vec::new();
        for (slot, parameter) in written.iter().enumerate() {
            parameters.push((
                parameter.name.text.clone(),
                parameter.default.as_ref().map(|default| self.expression(default)),
            ));
            let binding = Binding {
                place: Place::Local(slot),
                definition: parameter.name.span,
                doc: None,
                shape: Shape::Unknown,
            };
            self.context().names.push((parameter.name.text.clone(), binding));
            self.mention(&parameter.name.text, parameter.name.span);
        }
        let body = self.expression(body);
        Function {
            name: name.map(|name| name.text.clone()),
            span,
            parameters,
            slots: self.context().slots,
            body,
        }
    }
}
