//! Compiling exercises. Their requirements become functions of the answer.

use super::Compiler;
use crate::diagnostics::{Code, Problem};
use crate::eval::value::term::{ExerciseTerm, SolutionTerm, TermKind};
use crate::syntax::ast::{self, ExerciseItem, Expr, Name};

impl Compiler<'_> {
    pub(super) fn exercise(&mut self, exercise: &ast::Exercise) -> TermKind {
        if !self.is_top_level() {
            return self.fail(
                Problem::new(Code::Syntax, "an exercise stands at the top level")
                    .at(exercise.name.span)
                    .help("move it out of the block"),
            );
        }
        let (mut questions, mut solution, mut requirements, mut conditions) =
            (Vec::new(), None, Vec::new(), Vec::new());
        self.scoped(|compiler| {
            for item in &exercise.items {
                let mut optional =
                    |expr: &Option<Expr>| expr.as_ref().map(|expr| compiler.expression(expr));
                match item {
                    ExerciseItem::Ask(question) => questions.push(compiler.expression(question)),
                    ExerciseItem::Solution(line) => {
                        let [upto, steps, points] =
                            [&line.upto, &line.steps, &line.points].map(optional);
                        solution = Some(SolutionTerm {
                            value: compiler.expression(&line.value),
                            upto,
                            steps,
                            points,
                            is_partial: line.is_partial,
                            reveals: line.reveals,
                        });
                    }
                    ExerciseItem::Require(line) => {
                        requirements.push((optional(&line.message), optional(&line.points)));
                        conditions.push(&line.condition);
                    }
                }
            }
        });
        let conditions =
            self.tests(&[Name { text: "answer".into(), span: exercise.name.span }], &conditions);
        TermKind::Exercise(Box::new(ExerciseTerm {
            name: exercise.name.clone(),
            kind: exercise.kind,
            questions,
            solution,
            requirements,
            conditions,
        }))
    }
}
