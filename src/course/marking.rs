//! From an answer to its mark.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

use super::feedback;
use super::marks::{Mark, Marks, Points, Status};
use super::sheet::{Sheet, Task, is_of_kind};
use super::submission::{Answer, Submission};
use crate::automata::regular::Transducer;
use crate::automata::{
    Agreement, Basis, Budget, Language, Meter, Reference, Word, covered_length, tuples,
};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Solution, Value, equal};
use crate::host::Files;
use crate::syntax::ast::AnswerKind;

const MOST_WARNINGS: usize = 3;

impl Sheet {
    /// Marks a file or a folder. Whatever goes wrong with an answer costs only that answer.
    pub fn mark(&self, name: String, path: &Path, files: &dyn Files, budget: &Budget) -> Marks {
        let names: Vec<&str> = self.tasks.iter().map(Task::name).collect();
        let fault = || {
            Mark::new(
                Status::Undecided,
                "aut failed on this answer, which is a fault of aut. It has to be marked by hand.",
            )
        };
        let Ok(submission) =
            catch_unwind(AssertUnwindSafe(|| Submission::read(path, files, budget)))
        else {
            return Marks { name, notes: Vec::new(), exercises: vec![fault(); names.len()] };
        };
        let mark = |task: &Task| match submission.answer(task, names.len() == 1, budget) {
            Some(answer) => task.mark(answer, &submission, budget),
            None => Mark::new(
                Status::Missing,
                feedback::missing(task, submission.near_miss(task.name(), &names)),
            ),
        };
        let exercises = self
            .tasks
            .iter()
            .map(|task| catch_unwind(AssertUnwindSafe(|| mark(task))).unwrap_or_else(|_| fault()))
            .collect();
        Marks { name, notes: submission.notes(&names), exercises }
    }
}

fn stopped(problem: &Problem) -> Mark {
    Mark::new(
        Status::Undecided,
        format!(
            "Undecided: the check was {}. That is no rejection, but it earns no points.",
            feedback::how_it_stopped(problem)
        ),
    )
}

impl Task {
    fn mark(&self, answer: Answer, submission: &Submission, budget: &Budget) -> Mark {
        let mut mark = match &answer.value {
            Err(problem) if problem.code.is_inconclusive() => stopped(problem),
            Err(problem) => Mark::new(Status::Invalid, submission.drawn(problem)),
            Ok(value) if !is_of_kind(value, self.exercise.kind) => {
                Mark::new(Status::Invalid, feedback::wrong_kind(value, self.exercise.kind, budget))
            }
            Ok(value) => self.mark_value(value, budget),
        };
        if mark.status != Status::Right {
            mark.feedback.extend(
                answer.warnings.iter().take(MOST_WARNINGS).map(|warning| submission.drawn(warning)),
            );
        }
        mark.has_rival = answer.rivals.is_some();
        mark.feedback.extend(answer.rivals);
        mark
    }

    fn mark_value(&self, answer: &Value, budget: &Budget) -> Mark {
        let mut mark = match self
            .exercise
            .solution
            .as_ref()
            .map(|solution| self.against_solution(solution, answer, budget))
        {
            Some(Ok(mark)) => mark,
            Some(Err(problem)) if problem.code.is_inconclusive() => stopped(&problem),
            Some(Err(problem)) => Mark::new(
                Status::Invalid,
                format!("This answer cannot be compared with the solution: {problem}."),
            ),
            None => Mark { feedback: Vec::new(), ..Mark::new(Status::Right, "") },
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
                Err(problem) if problem.code.is_inconclusive() => (
                    Status::Undecided,
                    Some(format!("the check was {}", feedback::how_it_stopped(&problem))),
                ),
                Err(problem) => (Status::Incomplete, Some(problem.message.clone())),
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
        let (mut mark, rates) = match (&self.reference, &solution.value, answer) {
            (Some(reference), ..) => self.against_language(
                reference,
                solution.is_partial,
                &answer.as_language()?,
                budget,
            )?,
            (None, Value::Transducer(expected), Value::Transducer(found)) => {
                against_transducer(solution, expected, found, budget)?
            }
            (None, Value::Language(language), Value::Word(word))
                if self.exercise.kind == AnswerKind::Word =>
            {
                (exactly(language.contains(word, budget)?, answer), None)
            }
            (None, expected, _) => match equal(expected, answer, budget) {
                Err(problem) if problem.code == Code::Type => (exactly(false, answer), None),
                is_equal => (exactly(is_equal?, answer), None),
            },
        };
        let points = Points::whole(solution.points);
        if mark.status == Status::Right {
            mark.score = points;
        } else if let Some(rates) = rates {
            mark.score = points
                .short_of_all(1.0 - (rates.iter().sum::<f64>() / rates.len() as f64).min(1.0));
            let (longest, score) = (rates.len() - 1, mark.score);
            mark.feedback.push(format!(
                "By the share of words up to length {longest} that it gets right, it earns \
                 {score} of {points}."
            ));
        }
        Ok(mark)
    }

    /// The mark without its score, and the rates of error if it is wrong and they are wanted.
    fn against_language(
        &self,
        reference: &Reference,
        is_partial: bool,
        answer: &Language,
        budget: &Budget,
    ) -> Result<(Mark, Option<Vec<f64>>)> {
        let findings = reference.compare(answer, self.steps(), budget)?;
        let status = match (findings.first_difference(), &findings.undecided) {
            (Some(_), _) => Status::Wrong,
            (None, Some(_)) => Status::Undecided,
            (None, None) => Status::Right,
        };
        let mut feedback = feedback::on_language(answer, &findings, self.steps(), budget);
        let rates =
            (is_partial && status == Status::Wrong && findings.undecided.is_none()).then(|| {
                let first = findings.first_difference().map_or(0, Word::len);
                Agreement::of(answer, reference, first, self.steps(), budget)
                    .map(|agreement| vec![1.0 - agreement.share(); agreement.longest + 1])
            });
        let rates = rates.and_then(|rates| {
            rates
                .inspect_err(|error| {
                    feedback
                        .push(format!("Its share of the points could not be worked out: {error}."))
                })
                .ok()
        });
        let basis = Some(if status == Status::Wrong { Basis::Proved } else { findings.basis })
            .filter(|_| status != Status::Undecided);
        Ok((
            Mark {
                feedback,
                basis,
                wrongly_accepted: findings.wrongly_accepted,
                wrongly_rejected: findings.wrongly_rejected,
                ..Mark::new(status, "")
            },
            rates,
        ))
    }
}

fn exactly(is_right: bool, answer: &Value) -> Mark {
    let mark = if is_right {
        Mark::new(Status::Right, "Right.")
    } else {
        Mark::new(Status::Wrong, format!("{} is not right.", answer.summary()))
    };
    Mark { basis: Some(Basis::Proved), ..mark }
}

fn against_transducer(
    solution: &Solution,
    expected: &Transducer,
    found: &Arc<Transducer>,
    budget: &Budget,
) -> Result<(Mark, Option<Vec<f64>>)> {
    let Some(divergence) = found.first_divergence(expected, budget)? else {
        return Ok((
            Mark {
                basis: Some(Basis::Proved),
                ..Mark::new(
                    Status::Right,
                    "Right: it is proved to give the same output on every input.",
                )
            },
            None,
        ));
    };
    let (alphabet, mut meter) = (expected.dfa().alphabet(), Meter::default());
    // Against a Mealy machine, a Moore machine's first output does not count.
    let alike = |machine: &Transducer| {
        if found.is_moore() == expected.is_moore() { machine.clone() } else { machine.to_mealy() }
    };
    let machines = [alike(found), alike(expected)];
    let rate = |length: usize| {
        let (letters, mut counts) = (vec![alphabet.symbols().to_vec(); length], [0.0f64; 2]);
        for input in tuples(&letters).map(Word::new) {
            meter.spend(20 * length, budget)?;
            let [found, expected] = machines.each_ref().map(|machine| {
                machine
                    .run(&input, usize::MAX, budget)
                    .map(|(outcome, _, output)| (outcome, output))
            });
            counts[usize::from(found? == expected?)] += 1.0;
        }
        Ok::<_, Problem>(counts[0] / (counts[0] + counts[1]).max(1.0))
    };
    let longest =
        solution.upto.unwrap_or(covered_length(alphabet.len())).max(divergence.input.len());
    let rates =
        solution.is_partial.then(|| (0..=longest).map(rate).collect::<Result<_>>().ok()).flatten();
    let feedback = feedback::on_transducer(found, &divergence, budget);
    Ok((
        Mark {
            feedback,
            basis: Some(Basis::Proved),
            wrong_on: Some(divergence.input),
            ..Mark::new(Status::Wrong, "")
        },
        rates,
    ))
}
