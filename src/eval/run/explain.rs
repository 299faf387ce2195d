//! `explain e`: finds the outermost operation of `e`, and asks for its working.

use super::interpreter::{Frame, Interpreter};
use crate::automata::Language;
use crate::automata::regular::{Question, SetOperation};
use crate::diagnostics::{At, Result};
use crate::eval::compile::mistakes::nothing_to_explain;
use crate::eval::value::compare::compare_as_languages;
use crate::eval::value::term::{Term, TermKind};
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
            TermKind::Call(callee, arguments)
                if let [only] = &arguments[..]
                    && let function = self.eval(callee, frame)?
                    && function.term().is_some() =>
            {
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
            TermKind::Binary(_, rest)
                if let Some(operation) = rest.last().and_then(|link| operation_of(link.op)) =>
            {
                self.explain_operator(subject, operation, frame)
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

    fn explain_operator(
        &mut self,
        subject: &Term,
        operation: Operation,
        frame: Frame,
    ) -> Result<Working> {
        let Value::Language(result) = self.eval(subject, frame)? else {
            return Err(nothing_to_explain().at(subject.span));
        };
        self.construction(subject, |recorder| {
            recorder.record(|working, budget| operation.describe(&result, working, budget))?;
            Ok(result)
        })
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

fn operation_of(op: BinaryOp) -> Option<Operation> {
    Some(match op {
        BinaryOp::Union => Operation::Set(SetOperation::Union),
        BinaryOp::Intersection => Operation::Set(SetOperation::Intersection),
        BinaryOp::Subtract => Operation::Set(SetOperation::Difference),
        BinaryOp::Join => Operation::Concatenation,
        BinaryOp::Power => Operation::Power,
        _ => return None,
    })
}
