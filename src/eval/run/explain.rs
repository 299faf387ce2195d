//! `explain e`: finds the outermost operation of `e`, and asks for its working.

use super::following::as_function;
use super::interpreter::{Frame, Interpreter};
use crate::automata::Language;
use crate::automata::regular::{Question, SetOperation};
use crate::diagnostics::{At, Result};
use crate::eval::compile::mistakes::{may_have_working, nothing_to_explain};
use crate::eval::value::compare::compare_as_languages;
use crate::eval::value::term::{Argument, Term, TermKind};
use crate::eval::value::{Expected, Value};
use crate::explain;
use crate::explain::{Named, Operation, Recorder, Working};
use crate::syntax::ast::{BinaryOp, Comparison, Link};

impl Interpreter {
    pub(crate) fn explain(&mut self, subject: &Term, frame: Frame) -> Result<Working> {
        match &subject.kind {
            TermKind::Builtin(builtin, arguments) if self.record_of(builtin).body.has_working() => {
                self.call_builtin(
                    self.record_of(builtin),
                    arguments,
                    subject.span,
                    None,
                    frame,
                    |call| call.explain(),
                )
            }
            TermKind::Compare(left, rest) if let [link] = &rest[..] => {
                self.explain_comparison(left, link, frame).at(subject.span)
            }
            TermKind::Not(inner) => self.explain(inner, frame),
            TermKind::Call(callee, arguments) => {
                let function = self.eval(callee, frame)?;
                let ([only], Some(_)) = (&arguments[..], function.term()) else {
                    return self.explain_call(subject, &function, arguments, frame);
                };
                let numbers = self.eval(&only.value, frame)?;
                let numbers: Result<Vec<usize>> = numbers
                    .as_sequence()
                    .and_then(|all| all.iter().map(|own| own.as_count()).collect());
                let (term, name) =
                    (function.as_recursive().at(callee.span)?, self.name_for(callee.span, "f"));
                explain::turing::unfolding(
                    &name,
                    &term,
                    &numbers.at(only.value.span)?,
                    &self.budget,
                )
                .at(subject.span)
            }
            TermKind::Binary(first, rest) if let Some((last, earlier)) = rest.split_last() => {
                self.explain_operator(subject, (first, earlier), last, frame)
            }
            TermKind::Complement(operand, _) => {
                let language = self.eval(operand, frame)?.as_language().at(operand.span)?;
                self.construction(subject, |recorder| {
                    Ok(language.logged_complement(recorder, &self.budget)?)
                })
            }
            _ => Err(nothing_to_explain().at(subject.span)),
        }
    }

    /// The working of the expression that gives the value of a function written in aut.
    fn explain_call(
        &mut self,
        subject: &Term,
        function: &Value,
        arguments: &[Argument],
        frame: Frame,
    ) -> Result<Working> {
        let call = self.name_for(subject.span, "The call");
        let refusal = || nothing_to_explain().at(subject.span);
        let explain = |interpreter: &mut Self, last: Option<&Term>, frame: Frame| {
            let Some(last) = last.filter(|last| may_have_working(last)) else { return Ok(None) };
            let (mut working, text) =
                (interpreter.explain(last, frame)?, interpreter.name_for(last.span, ""));
            if !text.is_empty() {
                working.steps.insert(0, explain::Step::Prose(format!("{call} is {text}.").into()));
            }
            Ok(Some(working))
        };
        self.follow(
            as_function(function).ok_or_else(refusal)?,
            arguments,
            subject.span,
            frame,
            explain,
        )?
        .ok_or_else(refusal)
    }

    /// The operator of `last`, whose left operand is all that stands before it.
    fn explain_operator(
        &mut self,
        subject: &Term,
        (first, earlier): (&Term, &[Link<BinaryOp, Term>]),
        last: &Link<BinaryOp, Term>,
        frame: Frame,
    ) -> Result<Working> {
        let (mut left, mut left_span) = (self.eval(first, frame)?, first.span);
        for link in earlier {
            let right = self.eval(&link.operand, frame)?;
            (left, left_span) =
                (self.operate(link, (&left, left_span), &right)?, left_span.to(link.operand.span));
        }
        let right = self.eval(&last.operand, frame)?;
        let (Value::Language(result), Some(operation)) =
            (self.operate(last, (&left, left_span), &right)?, operation_of(last.op, &right))
        else {
            return Err(nothing_to_explain().at(subject.span));
        };
        let mut operands = vec![(self.name_for(left_span, "the left side"), left.as_language()?)];
        if last.op == BinaryOp::StarMinus {
            operands[0] = (format!("{}*", operands[0].0), operands[0].1.star(&self.budget)?);
        }
        if let Operation::Set(_) | Operation::Concatenation = operation {
            operands
                .push((self.name_for(last.operand.span, "the right side"), right.as_language()?));
        }
        let operands =
            Vec::from_iter(operands.iter().map(|(name, language)| Named { name, language }));
        let mut working =
            Working::new(format!("Constructing {}", self.name_for(subject.span, "the language")));
        let shown = operation.describe(&operands, &result, &mut working, &self.budget)?;
        working.display(shown);
        Ok(working)
    }

    fn construction(
        &self,
        subject: &Term,
        construct: impl FnOnce(&mut Recorder) -> Result<Language>,
    ) -> Result<Working> {
        let (mut working, result) = Recorder::capture(
            format!("Constructing {}", self.name_for(subject.span, "the language")),
            self.budget.clone(),
            construct,
        )?;
        working.display(result);
        Ok(working)
    }

    fn explain_comparison(
        &mut self,
        left_term: &Term,
        link: &Link<Comparison, Term>,
        frame: Frame,
    ) -> Result<Working> {
        let (left, right) = (self.eval(left_term, frame)?, self.eval(&link.operand, frame)?);
        if let Comparison::In | Comparison::NotIn = link.op {
            let word = left.as_word().at(left_term.span)?;
            let language = if let Value::Word(_) = right {
                Err(right.is_not(Expected::LANGUAGE))
            } else {
                right.as_language()
            };
            let language = &language.at(link.operand.span)?;
            self.remark_on_foreign_symbols(word, left_term.span, language);
            let name = &self.name_for(link.operand.span, "the machine");
            return Ok(explain::membership(Named { name, language }, word, None, &self.budget)?);
        }
        if let (
            Value::Transducer(a),
            Value::Transducer(b),
            Comparison::Equal | Comparison::NotEqual,
        ) = (&left, &right, link.op)
        {
            let title = format!(
                "Comparing {} with {}",
                self.name_for(left_term.span, "the left side"),
                self.name_for(link.operand.span, "the right side")
            );
            let mut working = Working::new(title);
            explain::regular::transducer_comparison([a, b], &mut working, &self.budget)?;
            return Ok(working);
        }
        if !compare_as_languages(&left, &right) {
            return Err(nothing_to_explain());
        }
        let left = Named {
            name: &self.name_for(left_term.span, "the left side"),
            language: &left.as_language()?,
        };
        let right = Named {
            name: &self.name_for(link.operand.span, "the right side"),
            language: &right.as_language()?,
        };
        Ok(match link.op {
            Comparison::AtMost => {
                explain::comparison(left, right, Question::Included, None, &self.budget)
            }
            Comparison::AtLeast => {
                explain::comparison(right, left, Question::Included, None, &self.budget)
            }
            Comparison::Less => explain::proper_inclusion(left, right, &self.budget),
            Comparison::Greater => explain::proper_inclusion(right, left, &self.budget),
            _ => explain::comparison(left, right, Question::Equal, None, &self.budget),
        }?)
    }
}

fn operation_of(op: BinaryOp, right: &Value) -> Option<Operation> {
    Some(match op {
        BinaryOp::Union => Operation::Set(SetOperation::Union),
        BinaryOp::Intersection => Operation::Set(SetOperation::Intersection),
        BinaryOp::Subtract | BinaryOp::StarMinus => Operation::Set(SetOperation::Difference),
        BinaryOp::Join => Operation::Concatenation,
        BinaryOp::Power | BinaryOp::PowerOrReverse => {
            right.as_count().map_or(Operation::Reversal, Operation::Power)
        }
        _ => return None,
    })
}
