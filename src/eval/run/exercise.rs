//! An exercise, once its lines have been evaluated.

use std::sync::Arc;

use super::detached::Environment;
use super::interpreter::{Frame, Interpreter};
use crate::automata::{Budget, Meter};
use crate::diagnostics::{At, Code, Problem, Result, Span};
use crate::eval::value::term::{ExerciseTerm, Term, TermKind};
use crate::eval::value::{Closure, Value};
use crate::syntax::ast::{AnswerKind, Name};

/// The steps of each run of a Turing machine, unless an exercise says otherwise.
pub const DEFAULT_STEPS: usize = 100_000;
const MOST_POINTS: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Exercise {
    pub name: Name,
    pub kind: AnswerKind,
    /// The text of each `ask` line.
    pub questions: Vec<String>,
    pub solution: Option<Solution>,
    pub requirements: Vec<Requirement>,
    environment: Arc<Environment>,
    conditions: Arc<Closure>,
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub value: Value,
    pub span: Span,
    pub upto: Option<usize>,
    pub steps: Option<usize>,
    pub points: usize,
    pub is_partial: bool,
    /// Feedback may give the fix, and not only its place.
    pub reveals: bool,
    /// The builtin that the line calls and its arguments, if it is such a call. A working is marked
    /// from what it was made of.
    pub call: Option<(&'static str, Vec<Value>)>,
}

#[derive(Clone, Debug)]
pub struct Requirement {
    /// Its message, or else its condition as written.
    pub text: String,
    pub has_message: bool,
    pub points: usize,
}

impl Interpreter {
    fn setting(&mut self, term: Option<&Term>, frame: Frame) -> Result<Option<usize>> {
        term.map(|term| self.eval(term, frame)?.as_count().at(term.span)).transpose()
    }

    fn points(&mut self, term: Option<&Term>, frame: Frame) -> Result<usize> {
        match (self.setting(term, frame)?, term) {
            (Some(points), Some(term)) if points > MOST_POINTS => {
                Err(Problem::new(Code::Value, format!("a line has at most {MOST_POINTS} points"))
                    .at(term.span)
                    .help("scale all points down"))
            }
            (points, _) => Ok(points.unwrap_or(1)),
        }
    }

    fn text(&mut self, term: &Term, frame: Frame) -> Result<String> {
        Ok(self.eval(term, frame)?.as_word().at(term.span)?.text())
    }

    fn call_of(&mut self, term: &Term, frame: Frame) -> Result<Option<(&'static str, Vec<Value>)>> {
        let TermKind::Builtin(builtin, arguments) = &term.kind else { return Ok(None) };
        let arguments = arguments.iter().map(|argument| self.eval(argument, frame));
        Ok(Some((builtin.name, arguments.collect::<Result<_>>()?)))
    }

    pub(crate) fn add_exercise(&mut self, term: &ExerciseTerm, frame: Frame) -> Result<()> {
        let questions = term
            .questions
            .iter()
            .map(|question| self.text(question, frame))
            .collect::<Result<Vec<_>>>()?;
        let solution = term.solution.as_ref().map(|line| {
            Ok::<_, Problem>(Solution {
                value: self.eval(&line.value, frame)?,
                span: line.value.span,
                upto: self.setting(line.upto.as_ref(), frame)?,
                steps: self.setting(line.steps.as_ref(), frame)?,
                points: self.points(line.points.as_ref(), frame)?,
                is_partial: line.is_partial,
                reveals: line.reveals,
                call: if term.kind.may_be_working() {
                    self.call_of(&line.value, frame)?
                } else {
                    None
                },
            })
        });
        let (solution, mut requirements) = (solution.transpose()?, Vec::new());
        for ((message, points), condition) in
            term.requirements.iter().zip(&term.conditions.functions)
        {
            let message = message.as_ref().map(|message| self.text(message, frame)).transpose()?;
            requirements.push(Requirement {
                has_message: message.is_some(),
                text: message.unwrap_or(format!("`{}`", self.sources.snippet(condition.span))),
                points: self.points(points.as_ref(), frame)?,
            });
        }
        let (environment, conditions) =
            (Environment::of(self), self.close_over(&term.conditions, frame));
        self.exercises.push(Exercise {
            name: term.name.clone(),
            kind: term.kind,
            questions,
            solution,
            requirements,
            environment,
            conditions,
        });
        Ok(())
    }
}

impl Exercise {
    /// Whether `answer` meets the requirement of this number; if not, why, where that is known.
    pub fn check(
        &self,
        number: usize,
        answer: &Value,
        budget: &Budget,
    ) -> Result<Result<(), Option<String>>> {
        let condition = &self.conditions.group.functions[number].body;
        self.environment.run(&mut Meter::default(), budget, |interpreter| {
            let (value, evidence) = interpreter.within(
                &self.conditions,
                number,
                [answer.clone()].into_iter(),
                |interpreter, frame| interpreter.judge(condition, frame),
            )?;
            Ok(if value.as_bool().at(condition.span)? {
                Ok(())
            } else {
                Err(evidence.in_words(&interpreter.sources))
            })
        })
    }
}
