//! Compiling expressions.

use std::sync::{Arc, OnceLock};

use super::Compiler;
use super::mistakes::{may_have_working, nothing_to_explain, quoted_epsilon};
use super::scope::Shape;
use crate::automata::Alphabet;
use crate::diagnostics::{Code, Problem, Span};
use crate::eval::declare::{self, Over};
use crate::eval::value::Value;
use crate::eval::value::signature::Signature;
use crate::eval::value::term::{Argument, Clause, Place, Term, TermKind};
use crate::notation::{is_typeset_letter, plain, plain_text};
use crate::syntax::ast::{
    self, BinaryOp, Body, Comparison, Expr, ExprKind, Link, RegexLiteral, UnaryOp,
};

impl Compiler<'_> {
    pub(super) fn boxed(&mut self, expr: &Expr) -> Box<Term> {
        Box::new(self.expression(expr))
    }

    fn all(&mut self, exprs: &[Expr]) -> Vec<Term> {
        exprs.iter().map(|expr| self.expression(expr)).collect()
    }

    fn links<Op: Copy>(&mut self, links: &[Link<Op>]) -> Vec<Link<Op, Term>> {
        links
            .iter()
            .map(|link| Link {
                op: link.op,
                op_span: link.op_span,
                operand: self.expression(&link.operand),
            })
            .collect()
    }

    pub(super) fn expression(&mut self, expr: &Expr) -> Term {
        let span = expr.span;
        let kind = match &*expr.kind {
            ExprKind::None => TermKind::Constant(Value::None),
            ExprKind::Bool(truth) => TermKind::Constant((*truth).into()),
            ExprKind::Infinity => TermKind::Constant(Value::Infinity),
            ExprKind::Integer(integer) => TermKind::Constant(integer.clone().into()),
            ExprKind::Word(text) => {
                self.check_typeset_letters(text, span);
                TermKind::Constant(text.as_str().into())
            }
            ExprKind::Alphabet(symbols) => {
                if let Some(warning) = declare::quoted_symbol(symbols) {
                    self.surroundings.warn(warning.at(span));
                }
                TermKind::Constant(Value::Alphabet(Alphabet::new(symbols.iter().copied())))
            }
            ExprKind::Name(name) => self.variable(name, span),
            ExprKind::List(items) => TermKind::List(self.all(items)),
            ExprKind::Tuple(items) => TermKind::Tuple(self.all(items)),
            ExprKind::Record(fields) => TermKind::Record(
                fields
                    .iter()
                    .map(|(label, value)| (label.text.clone(), self.expression(value)))
                    .collect(),
            ),
            ExprKind::Set(members) => {
                members.iter().for_each(|member| self.check_quoted_epsilon(member));
                let words = self.unquoted_words(members).unwrap_or_else(|| self.all(members));
                once_if_fixed(TermKind::Set(words), span)
            }
            ExprKind::Builtin(name) => self.standard(name),
            // `L(M)` is the language of `M`, which in aut is `M` itself.
            ExprKind::Call(callee, arguments)
                if let [ast::Argument { label: None, value }] = &arguments[..]
                    && callee.name() == Some("L")
                    && !self.is_defined("L") =>
            {
                return Term { span, ..self.expression(value) };
            }
            ExprKind::Binary(base, rest)
                if rest[0].op == BinaryOp::PowerOrReverse && !self.is_defined("R") =>
            {
                let reverse = Expr::made(ExprKind::Builtin("reverse"), span);
                self.call(&reverse, &[ast::Argument { label: None, value: base.clone() }], span)
            }
            ExprKind::Binary(_, rest)
                if let Some(link) = rest.iter().find(|link| link.op == BinaryOp::Juxtapose) =>
            {
                self.fail(
                    Problem::new(
                        Code::Syntax,
                        "it is not clear whether these are multiplied or joined",
                    )
                    .at(link.operand.span)
                    .help("put `*` between numbers, and `++` between words"),
                )
            }
            ExprKind::AsWord(_) | ExprKind::Symbols(_) | ExprKind::Quantified(..) => self.fail(
                Problem::new(Code::Syntax, "this notation has no meaning here")
                    .at(span)
                    .help("it belongs directly in the conditions of a set-builder"),
            ),
            ExprKind::Comprehension(element, clauses) => {
                self.scoped(|compiler| compiler.comprehension(element, clauses))
            }
            ExprKind::Function(function) => TermKind::Lambda(
                self.function_group(Vec::new(), [(None, span, function)].into_iter()),
            ),
            ExprKind::Block(block) => return self.block(block),
            ExprKind::If(branches, otherwise) => {
                let branches = branches
                    .iter()
                    .map(|(condition, block)| (self.expression(condition), self.block(block)))
                    .collect();
                TermKind::If(branches, otherwise.as_ref().map(|block| Box::new(self.block(block))))
            }
            ExprKind::Unary(UnaryOp::Not, operand) => TermKind::Not(self.boxed(operand)),
            ExprKind::Unary(UnaryOp::Negate, operand) => match &*operand.kind {
                ExprKind::Integer(integer) => TermKind::Constant((-integer).into()),
                _ => TermKind::Negate(self.boxed(operand)),
            },
            ExprKind::Unary(UnaryOp::Complement, operand) => {
                TermKind::Complement(self.boxed(operand), self.declared_alphabets())
            }
            ExprKind::Binary(first, rest) => TermKind::Binary(self.boxed(first), self.links(rest)),
            ExprKind::Compare(first, rest) => {
                // A run knows the alphabet on the right of `in`, and warns only if it lacks the symbol.
                if self.surroundings.only_checks()
                    || !matches!(rest[0].op, Comparison::In | Comparison::NotIn)
                {
                    [first, &rest[0].operand]
                        .into_iter()
                        .for_each(|operand| self.check_quoted_epsilon(operand));
                }
                TermKind::Compare(self.boxed(first), self.links(rest))
            }
            ExprKind::Logic(connective, operands) => {
                TermKind::Logic(*connective, self.all(operands))
            }
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, span),
            ExprKind::Index(target, index) => {
                TermKind::Index(self.boxed(target), self.boxed(index))
            }
            ExprKind::Tail(target, first) => TermKind::Tail(self.boxed(target), self.boxed(first)),
            ExprKind::Field(target, name) => TermKind::Field(self.boxed(target), name.clone()),
            ExprKind::Explain(subject) => self.explain(subject),
            ExprKind::AsAlphabet(value) => TermKind::AsAlphabet(self.boxed(value)),
            ExprKind::Regex { literal, inputs, over } => {
                if over.is_none() {
                    let text = self.surroundings.sources().snippet(span);
                    let slip = crate::eval::declare::regex_slip(literal, span, text, |name| {
                        self.lookup(name).is_some()
                    });
                    slip.into_iter().for_each(|warning| self.surroundings.warn(warning));
                }
                let needs_alphabet = over.is_none()
                    && literal.ops.iter().any(|(op, _)| matches!(op, ast::RegexOp::AllBut(_)));
                let sigma = ["Σ", "Sigma"]
                    .into_iter()
                    .find(|name| needs_alphabet && self.lookup(name).is_some());
                let sigma = sigma.map(|name| Expr::made(ExprKind::Name(name.into()), span));
                once_if_fixed(self.regex(literal, inputs, over.as_ref().or(sigma.as_ref())), span)
            }
            ExprKind::SetBuilder(definition) => self.set_builder(definition),
            ExprKind::Machine { body, over } => {
                once_if_fixed(self.machine(body, over.as_ref()), span)
            }
        };
        Term { kind, span }
    }

    /// The digits of an integer as they were typed, with any zeros in front.
    pub(super) fn digits(&self, span: Span) -> String {
        self.surroundings.sources().snippet(span).chars().filter(char::is_ascii_digit).collect()
    }

    /// The members of `{0, 1}` or `{ab, ε}`, if none is quoted or defined.
    fn unquoted_words(&mut self, members: &[Expr]) -> Option<Vec<Term>> {
        let word = |member: &Expr| {
            let text = match &*member.kind {
                ExprKind::Integer(_) => self.digits(member.span),
                ExprKind::Word(text) if text.is_empty() => String::new(),
                ExprKind::Name(name)
                    if name.chars().all(|own| own.is_lowercase() || own.is_numeric())
                        && !self.is_more_than_a_word(name) =>
                {
                    name.clone()
                }
                _ => return None,
            };
            Some(Term { kind: TermKind::Constant(text.as_str().into()), span: member.span })
        };
        members.iter().map(word).collect()
    }

    fn check_quoted_epsilon(&mut self, expr: &Expr) {
        if matches!(&*expr.kind, ExprKind::Word(text) if ["ε", "ϵ"].contains(&text.as_str())) {
            self.surroundings.warn(quoted_epsilon(expr.span));
        }
    }

    /// Outside quotes such letters are read as plain ones, so the word would silently match nothing.
    fn check_typeset_letters(&mut self, word: &str, span: Span) {
        if let Some(letter) = word.chars().find(|&letter| is_typeset_letter(letter)) {
            let message =
                format!("in quotes `{letter}` is a symbol of its own, and not `{}`", plain(letter));
            let help = format!("if it was pasted from a formula, write \"{}\"", plain_text(word));
            self.surroundings.warn(Problem::warning(Code::Alphabet, message).at(span).help(help));
        }
    }

    fn comprehension(&mut self, element: &Expr, clauses: &[ast::Clause]) -> TermKind {
        let clause = |clause: &ast::Clause| match clause {
            ast::Clause::For(pattern, items) => {
                let items = self.expression(items);
                Clause::For(self.target(pattern, items.span, None, &Shape::Unknown), items)
            }
            ast::Clause::If(condition) => Clause::If(self.expression(condition)),
        };
        let clauses = clauses.iter().map(clause).collect();
        TermKind::Comprehension(self.boxed(element), clauses)
    }

    fn explain(&mut self, subject: &Expr) -> TermKind {
        let known_problems = self.problems.len();
        let subject = self.boxed(subject);
        if self.surroundings.only_checks()
            && !may_have_working(&subject)
            && self.problems.len() == known_problems
        {
            self.problems.push(nothing_to_explain().at(subject.span));
        }
        TermKind::Explain(subject)
    }

    fn call(&mut self, callee: &Expr, arguments: &[ast::Argument], span: Span) -> TermKind {
        let labels =
            arguments.iter().map(|argument| (argument.label.as_ref(), argument.value.span));
        let function = self.boxed(callee);
        let values: Vec<Term> =
            arguments.iter().map(|argument| self.expression(&argument.value)).collect();
        let mismatch = match (&function.kind, &*callee.kind) {
            (TermKind::Constant(Value::Builtin(builtin)), _) => {
                match builtin.signature().bind(labels, span) {
                    Ok(indices) => {
                        let absent = || Term { kind: TermKind::Constant(Value::None), span };
                        return TermKind::Builtin(
                            builtin.clone(),
                            builtin.arrange(values, &indices, absent, |items| Term {
                                kind: TermKind::List(items),
                                span,
                            }),
                        );
                    }
                    Err(problem) => Some(problem),
                }
            }
            (_, ExprKind::Name(name))
                if let Some(Shape::Function(parameters)) =
                    self.lookup(name).map(|(binding, _)| &binding.shape) =>
            {
                Signature::of_function(
                    name,
                    parameters.iter().map(|(name, required)| (name.as_str(), *required)),
                )
                .bind(labels, span)
                .err()
            }
            _ => None,
        };
        // A run reports the mismatch when it gets there, so that `fails` can catch it.
        self.problems.extend(mismatch.filter(|_| self.surroundings.only_checks()));
        TermKind::Call(
            function,
            arguments
                .iter()
                .zip(values)
                .map(|(argument, value)| Argument { label: argument.label.clone(), value })
                .collect(),
        )
    }

    /// What a check knows of an `over`: the outer `None` is an alphabet that only a run can tell.
    pub(super) fn known_alphabet(&self, over: Option<&Expr>) -> Option<Option<Over>> {
        let Some(expr) = over else { return Some(None) };
        let alphabet = match &*expr.kind {
            ExprKind::Alphabet(symbols) => Alphabet::new(symbols.iter().copied()),
            ExprKind::Name(name) if let Shape::Alphabet(known) = &self.lookup(name)?.0.shape => {
                known.clone()?
            }
            _ => return None,
        };
        Some(Some(Over { alphabet, span: expr.span }))
    }

    fn regex(
        &mut self,
        literal: &Arc<RegexLiteral>,
        inputs: &[Expr],
        over: Option<&Expr>,
    ) -> TermKind {
        if self.surroundings.only_checks()
            && let Some(known) = self.known_alphabet(over)
        {
            let stand_ins = literal.ops.iter().filter_map(|(op, _)| match op {
                ast::RegexOp::Splice => Some(Value::from("")),
                ast::RegexOp::ComputedPower => Some(Value::Int(1)),
                _ => None,
            });
            self.problems.extend(
                declare::regex(
                    literal,
                    &stand_ins.collect::<Vec<_>>(),
                    known.as_ref(),
                    self.surroundings.budget(),
                )
                .err(),
            );
        }
        TermKind::Regex(literal.clone(), self.all(inputs), over.map(|over| self.boxed(over)))
    }

    fn machine(&mut self, body: &Arc<Body>, over: Option<&Expr>) -> TermKind {
        if self.surroundings.only_checks() {
            let (known, mut warnings) = (self.known_alphabet(over), Vec::new());
            let outcome = declare::body(
                body,
                known.as_ref().and_then(Option::as_ref),
                &mut warnings,
                self.surroundings.budget(),
            );
            warnings.retain(|warning| known.is_some() || warning.code != Code::Alphabet);
            warnings.into_iter().for_each(|warning| self.surroundings.warn(warning));
            if let Err(problem) = outcome {
                self.fail(problem);
            }
        }
        TermKind::Machine(body.clone(), over.map(|over| self.boxed(over)))
    }
}

/// A language literal in a loop is built once, and keeps what it has worked out, if nothing that
/// it mentions can change.
fn once_if_fixed(kind: TermKind, span: Span) -> TermKind {
    let is_fixed = |term: &Term| {
        matches!(
            term.kind,
            TermKind::Constant(_) | TermKind::Variable(Place::Global(_)) | TermKind::Once(..)
        )
    };
    let fixed = match &kind {
        TermKind::Set(members) => members.iter().all(is_fixed),
        TermKind::Regex(_, inputs, over) => inputs.iter().chain(over.as_deref()).all(is_fixed),
        TermKind::Machine(_, over) => over.as_deref().is_none_or(is_fixed),
        _ => false,
    };
    if fixed { TermKind::Once(Box::new(Term { kind, span }), OnceLock::new()) } else { kind }
}
