//! From an answer to its mark.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::download::Student;
use super::marks::{Mark, Marks, Points, Status};
use super::sheet::{Sheet, Task, is_of_kind};
use super::submission::{Answer, Submission, is_blank};
use super::{credit, feedback};
use crate::automata::regular::Transducer;
use crate::automata::repair::Goal;
use crate::automata::{Basis, Budget, Error, Language, Model, Reference};
use crate::diagnostics::{Code, Problem, Result, listed};
use crate::eval::{Solution, Value, equal};
use crate::host::Files;
use crate::syntax::ast::AnswerKind;

const MOST_WARNINGS: usize = 3;
/// A wrong answer of a greater size is not kept for drawing and comparing.
const LARGEST_KEPT: usize = 100;

impl Sheet {
    /// Marks a student's files. Whatever goes wrong with an answer costs only that answer.
    pub fn mark(&self, student: &Student, files: &dyn Files, budget: &Budget) -> Marks {
        let fault = || {
            let feedback =
                "aut failed on this answer, which is a fault of aut. It has to be marked by hand.";
            Mark::new(Status::Undecided, feedback).doubted("aut failed on it")
        };
        let read =
            AssertUnwindSafe(|| Submission::read(&student.entries, &self.tasks, files, budget));
        let mut submission = catch_unwind(read).ok();
        let mut mark = |(number, task): (usize, &Task)| {
            let submission = submission.as_mut()?;
            let mut mark = match submission.answer(number, task, budget) {
                Some(answer) => task.mark(answer, submission, budget),
                None => Mark::new(
                    Status::Missing,
                    feedback::missing(task, submission.near_miss(task.name())),
                ),
            };
            if self.is_variant {
                mark.feedback.splice(
                    ..0,
                    task.exercise.questions.iter().map(|line| format!("Asked: {line}")),
                );
            }
            Some(mark)
        };
        let guarded = |task| {
            catch_unwind(AssertUnwindSafe(|| mark(task))).ok().flatten().unwrap_or_else(fault)
        };
        let exercises = Vec::from_iter(self.tasks.iter().enumerate().map(guarded));

        let named = || self.tasks.iter().map(Task::name).zip(&exercises);
        let mut doubts = student.doubts.clone();
        doubts.extend(named().flat_map(|(name, mark)| {
            mark.doubts.iter().map(move |doubt| format!("{name}: {doubt}"))
        }));
        let missing = Vec::from_iter(
            named().filter(|(_, mark)| mark.status == Status::Missing).map(|(name, _)| name),
        );
        let (leftovers, unused, mut notes) = submission
            .map(|own| (own.leftover_places(), own.unused(), own.notes()))
            .unwrap_or_default();
        if !missing.is_empty() && !leftovers.is_empty() {
            let (missing, leftovers) = (listed(missing, "or"), listed(leftovers, "and"));
            doubts.push(format!("no answer to {missing} was found, and no use for {leftovers}"));
        }
        notes.extend(
            student
                .is_late
                .then(|| "It was handed in late. The marks take no account of that.".into()),
        );
        let (name, id, is_late) = (student.name.clone(), student.id.clone(), student.is_late);
        Marks { name, id, is_late, notes, unused, doubts, exercises }
    }
}

/// The mark for an answer whose check ended in an error, which is no verdict on it.
fn unchecked(problem: &Problem) -> Mark {
    let how = feedback::how_it_stopped(problem);
    if problem.code.is_inconclusive() {
        let feedback = format!(
            "Undecided: the check was {how}. That is no rejection, but it earns no points."
        );
        return Mark::new(Status::Undecided, feedback).doubted(format!("the check was {how}"));
    }
    let feedback = "Undecided: the sheet's check ended in an error. That is no rejection, and it has to be \
                    marked by hand.";
    Mark::new(Status::Undecided, feedback)
        .doubted(format!("the sheet's check ended in an error: {}", problem.message))
}

/// The answer without what it has worked out about itself, unless it is large or empty.
fn kept(answer: &Value, budget: &Budget) -> Option<Model> {
    let model = match answer {
        Value::Language(own) if own.size() <= LARGEST_KEPT.into() => {
            Language::new(own.form().clone()).into()
        }
        Value::Transducer(own) if own.dfa().state_count() <= LARGEST_KEPT => {
            Model::Transducer(own.clone())
        }
        _ => return None,
    };
    (!is_blank(answer, budget)).then_some(model)
}

impl Task {
    fn mark(&self, answer: Answer, submission: &Submission, budget: &Budget) -> Mark {
        let Answer { value, with_repetitions, warnings, matched, rivals, rivals_differ } = answer;
        let may_be_none =
            self.exercise.solution.as_ref().is_none_or(|solution| solution.value.is_none())
                && self.kind() == AnswerKind::Any;
        let mut mark = match &value {
            Err(problem) if problem.code.is_inconclusive() => unchecked(problem),
            Err(problem) => {
                Mark::new(Status::Invalid, submission.drawn(problem)).doubted(&problem.message)
            }
            Ok(Value::None) if !may_be_none => {
                return Mark::new(Status::Missing, feedback::missing(self, None));
            }
            Ok(value) if !is_of_kind(value.kind(), self.exercise.kind) => {
                Mark::new(Status::Invalid, feedback::wrong_kind(value, self.exercise.kind, budget))
                    .doubted(format!(
                        "the answer is {}, which is not the kind asked for",
                        value.a_kind()
                    ))
            }
            Ok(value) => self.mark_value(value, budget),
        };
        if let (Some(reading), Some(reference), Some(solution)) =
            (with_repetitions, &self.reference, &self.exercise.solution)
            && is_of_kind("regex", self.exercise.kind)
        {
            // At a limit it stays an answer with an error, which the teacher is told of.
            _ = credit::assess_repetitions(&mut mark, reading, reference, solution, budget);
        }
        if mark.status != Status::Right {
            mark.feedback.extend(
                warnings.iter().take(MOST_WARNINGS).map(|warning| submission.drawn(warning)),
            );
        }
        if mark.status == Status::Wrong {
            if let Ok(value) = &value
                && !is_blank(value, budget)
            {
                self.doubt_notation(&mut mark, value, &warnings);
            }
            mark.answer = value.ok().and_then(|value| kept(&value, budget));
            let is_guess = matched.is_guess && mark.slip.is_none();
            mark.doubts.extend(is_guess.then(|| {
                format!(
                    "{} was matched only by its {}, and is far from right",
                    matched.place,
                    matched.clue.name()
                )
            }));
        }
        mark.feedback.extend(feedback::on_match(&matched, &rivals));
        mark.has_rival = !rivals.is_empty();
        if rivals_differ {
            mark.doubts.push(format!(
                "{} was marked, and not {}",
                matched.place,
                listed(&rivals, "or")
            ));
        }
        Mark { matched: Some(matched), ..mark }
    }

    /// Tells the teacher of a wrong answer that may be a right one with a remark, or with another book's signs.
    fn doubt_notation(&self, mark: &mut Mark, answer: &Value, warnings: &[Problem]) {
        let written =
            answer.as_language().ok().filter(|_| ["regex", "grammar"].contains(&answer.kind()));
        let stranger = written.zip(self.alphabet()).and_then(|(own, wanted)| {
            own.alphabet().symbols().iter().copied().find(|&symbol| !wanted.contains(symbol))
        });
        mark.feedback.extend(stranger.map(|symbol| {
            format!("It has the symbol `{symbol}`, which is not in the alphabet of the exercise.")
        }));
        let sign = || {
            let word = answer.as_word().ok().filter(|_| self.kind() == AnswerKind::Word)?;
            word.text().chars().find(|own| " =^:²³⁴⁵".contains(*own)).map(String::from)
        };
        let symbol = stranger.map(|symbol| symbol.to_string()).or_else(sign);
        let warning =
            warnings.iter().find(|own| [Code::Grammar, Code::Alphabet].contains(&own.code));
        let reason = symbol
            .map(|symbol| format!("it has the symbol `{symbol}`"))
            .or(warning.map(|own| own.message.clone()));
        mark.doubts.extend(
            reason.map(|reason| format!("the answer may be right but for its notation: {reason}")),
        );
    }

    fn mark_value(&self, answer: &Value, budget: &Budget) -> Mark {
        let mut mark = match &self.exercise.solution {
            Some(solution) => self
                .against_solution(solution, answer, budget)
                .unwrap_or_else(|problem| unchecked(&problem)),
            None => Mark::new(Status::Right, ""),
        };
        if mark.status != Status::Right {
            mark.feedback.extend(
                (!self.exercise.requirements.is_empty())
                    .then(|| "The further requirements count only once that is right.".into()),
            );
            return mark;
        }
        // Whether an automaton is complete or minimal depends on the symbols that it may be given.
        let widened = match (answer, self.alphabet()) {
            (Value::Language(own), Some(symbols)) if ["dfa", "nfa"].contains(&answer.kind()) => {
                own.widened(symbols, budget).ok().map(Value::from)
            }
            _ => None,
        };
        let answer = widened.as_ref().unwrap_or(answer);
        for (number, requirement) in self.exercise.requirements.iter().enumerate() {
            let (status, remark) = match self.exercise.check(number, answer, budget) {
                Ok(Ok(())) => {
                    mark.score = [mark.score, Points::whole(requirement.points)].into_iter().sum();
                    mark.feedback.push(format!("Met: {}", requirement.text));
                    continue;
                }
                Ok(Err(reason)) => (Status::Incomplete, reason),
                Err(problem) if problem.code == Code::Assertion => {
                    (Status::Incomplete, Some(problem.message.clone()))
                }
                Err(problem) => {
                    mark.doubts.append(&mut unchecked(&problem).doubts);
                    (
                        Status::Undecided,
                        Some(format!("the check was {}", feedback::how_it_stopped(&problem))),
                    )
                }
            };
            let verdict = if status == Status::Undecided { "Undecided" } else { "Not met" };
            mark.feedback.push(format!(
                "{verdict}: {}{}",
                requirement.text,
                remark.map(|remark| format!(" ({remark})")).unwrap_or_default()
            ));
            mark.status = if mark.status == Status::Incomplete { mark.status } else { status };
        }
        if mark.status == Status::Incomplete
            && self.exercise.solution.is_none()
            && mark.score == Points::default()
        {
            mark.status = Status::Wrong;
        }
        mark
    }

    fn against_solution(
        &self,
        solution: &Solution,
        answer: &Value,
        budget: &Budget,
    ) -> Result<Mark> {
        let mut mark = match (&self.reference, &solution.value, answer) {
            _ if let Some(working) = &self.working => working.mark(answer, solution, budget)?,
            (Some(reference), ..) => match answer.as_language() {
                Ok(answer) => self.against_language(reference, solution, answer, budget)?,
                Err(problem) => incomparable(&problem),
            },
            (None, Value::Transducer(expected), Value::Transducer(found)) => {
                let mut mark = against_transducer(expected, found, budget)?;
                credit::assess(
                    &mut mark,
                    &Model::Transducer(found.clone()),
                    Goal::Outputs(expected),
                    solution,
                    budget,
                );
                mark
            }
            (None, Value::Language(language), Value::Word(word))
                if self.exercise.kind == AnswerKind::Word =>
            {
                match language.contains(word, budget) {
                    Err(error @ Error::AmbiguousWord(_)) => incomparable(&error.into()),
                    belongs => exactly(belongs?, answer),
                }
            }
            (None, expected, _) => match equal(expected, answer, budget) {
                Err(problem) if problem.code == Code::Type => exactly(false, answer),
                is_equal => exactly(is_equal?, answer),
            },
        };
        if mark.status == Status::Right {
            mark.score = Points::whole(solution.points);
        }
        Ok(mark)
    }

    fn against_language(
        &self,
        reference: &Reference,
        solution: &Solution,
        answer: Language,
        budget: &Budget,
    ) -> Result<Mark> {
        let steps = self.steps();
        let findings = match reference.compare(&answer, steps, budget) {
            Err(error @ (Error::AmbiguousWord(_) | Error::Inapplicable { .. })) => {
                return Ok(incomparable(&error.into()));
            }
            findings => findings?,
        };
        let (status, basis) = match (findings.first_difference(), &findings.undecided) {
            (Some(_), _) => (Status::Wrong, Some(Basis::Proved)),
            (None, Some(_)) => (Status::Undecided, None),
            (None, None) => (Status::Right, Some(findings.basis)),
        };
        let mut mark = Mark {
            feedback: feedback::on_language(&answer, &findings, steps, budget),
            doubts: Vec::from_iter(
                (status == Status::Undecided)
                    .then(|| format!("a run had not ended after {steps} steps")),
            ),
            basis,
            wrongly_accepted: findings.wrongly_accepted,
            wrongly_rejected: findings.wrongly_rejected,
            ..Mark::new(status, "")
        };
        credit::assess(
            &mut mark,
            &answer.into(),
            Goal::Words { reference, steps },
            solution,
            budget,
        );
        Ok(mark)
    }
}

fn incomparable(problem: &Problem) -> Mark {
    Mark::new(
        Status::Invalid,
        format!("This answer cannot be compared with the solution: {problem}."),
    )
    .doubted("it cannot be compared with the solution")
}

fn exactly(is_right: bool, answer: &Value) -> Mark {
    let mark = if is_right {
        Mark::new(Status::Right, "Right.")
    } else {
        Mark::new(Status::Wrong, format!("{} is not right.", answer.summary()))
    };
    Mark { basis: Some(Basis::Proved), ..mark }
}

fn against_transducer(expected: &Transducer, found: &Transducer, budget: &Budget) -> Result<Mark> {
    let mark = match found.first_divergence(expected, budget)? {
        None => {
            Mark::new(Status::Right, "Right: it is proved to give the same output on every input.")
        }
        Some(divergence) => Mark {
            feedback: feedback::on_transducer(found, &divergence, budget),
            wrong_on: Some(divergence.input),
            ..Mark::new(Status::Wrong, "")
        },
    };
    Ok(Mark { basis: Some(Basis::Proved), ..mark })
}
