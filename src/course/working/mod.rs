//! Exercises that ask for the working of an algorithm. They are marked cell by cell.

mod derivation;
mod fooling_set;
mod marking_table;
mod pattern;
mod pumping;
mod subsets;
mod table;

use self::derivation::Derivation;
use self::fooling_set::FoolingSet;
use self::marking_table::Pairs;
use self::pumping::Pumping;
use self::subsets::Subsets;
use self::table::Table;
use super::credit::{Merit, award};
use super::marks::{Mark, Status};
use crate::automata::{Basis, Budget, Language};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Solution, Value};
use crate::syntax::ast::AnswerKind;

pub enum Working {
    Subsets(Subsets),
    MarkingTable(Pairs),
    Table(Table),
    Derivation(Derivation),
    FoolingSet(FoolingSet),
    Pumping(Pumping),
}

/// The cells of an answer, in the order in which they are worked out.
#[derive(Default)]
struct Tally {
    right: usize,
    wrong: usize,
    /// How many cells a right answer has, where one that stops early has fewer.
    wanted: usize,
    /// Every cell holds the same, which takes no work.
    is_uniform: bool,
    first_wrong: Option<WrongCell>,
}

struct WrongCell {
    /// Such as "the move from {p} on a".
    place: String,
    /// What is wrong with it, to follow a colon.
    fault: String,
    /// What it should hold. It is told only if the sheet allows that.
    fix: Option<String>,
}

impl Tally {
    /// Counts a cell. `describe` is called only for the first that is wrong.
    fn count(&mut self, is_right: bool, describe: impl FnOnce() -> WrongCell) {
        *(if is_right { &mut self.right } else { &mut self.wrong }) += 1;
        if !is_right && self.first_wrong.is_none() {
            self.first_wrong = Some(describe());
        }
    }
}

/// The error for an answer that is not laid out as a working of its kind.
fn malformed(message: impl Into<String>) -> Problem {
    Problem::new(Code::Format, message)
}

/// The argument at `index`, if the solution is a call of the builtin `name`.
fn argument<'a>(solution: &'a Solution, name: &str, index: usize) -> Option<&'a Value> {
    solution.call.as_ref().filter(|(own, _)| *own == name)?.1.get(index)
}

/// The arguments of a solution that is a call of `name`, like `example`, and holds.
fn checked_call<'a>(solution: &'a Solution, name: &str, example: &str) -> Result<&'a [Value]> {
    let Some((_, arguments)) = solution.call.as_ref().filter(|(own, _)| *own == name) else {
        return Err(Problem::new(Code::Value, format!("this is no call of `{name}`"))
            .help(format!("check an answer of your own, as in `solution {example}`")));
    };
    let is_false =
        || Problem::new(Code::Value, "this is false").help("`explain` before the call says why");
    solution.value.as_bool()?.then_some(&arguments[..]).ok_or_else(is_false)
}

/// The items of a list or a tuple.
fn items(value: &Value, budget: &Budget) -> Result<Option<Vec<Value>>> {
    let is_sequence = value.is_list() || matches!(value, Value::Tuple(_));
    is_sequence.then(|| value.as_sequence()?.to_vec(budget)).transpose()
}

impl Working {
    /// `None` if the exercise asks for no working.
    pub fn of(solution: &Solution, kind: AnswerKind, budget: &Budget) -> Result<Option<Working>> {
        let is_unwritable =
            |part: &&str| kind.may_be_working() && ["function", "tree", "working"].contains(part);
        if let Some(part) = solution.value.part_without_source().filter(is_unwritable) {
            return Err(Problem::new(
                Code::Value,
                format!("no answer can equal this, since a {part} cannot be written out"),
            )
            .help(
                "ask for a `table`, a `derivation`, `subsets` or a `marking`, or use `require`",
            ));
        }
        let operand = |name| argument(solution, name, 0).unwrap_or(&solution.value).as_language();
        Ok(match kind {
            AnswerKind::Subsets => {
                Some(Working::Subsets(Subsets::new(operand("to_dfa")?, budget)?))
            }
            AnswerKind::Marking => {
                Some(Working::MarkingTable(Pairs::new(operand("minimize")?, budget)?))
            }
            AnswerKind::FoolingSet => Some(Working::FoolingSet(FoolingSet::new(solution, budget)?)),
            AnswerKind::Pumping => Some(Working::Pumping(Pumping::new(solution)?)),
            AnswerKind::Any | AnswerKind::Derivation
                if kind != AnswerKind::Any
                    || argument(solution, "derive", 0).is_some() && !solution.value.is_none() =>
            {
                Some(Working::Derivation(Derivation::new(solution, budget)?))
            }
            AnswerKind::Any | AnswerKind::Table => {
                Table::new(solution, kind, budget)?.map(Working::Table)
            }
            _ => None,
        })
    }

    /// The machine or grammar to work on, which students have to be shown.
    pub fn given(&self) -> Option<&Language> {
        match self {
            Working::Subsets(own) => Some(&own.given),
            Working::MarkingTable(own) => Some(&own.given),
            Working::Table(own) => own.given.as_ref(),
            Working::Derivation(own) => Some(&own.given),
            // The question describes their language, whose definition may give the answer away.
            Working::FoolingSet(_) | Working::Pumping(_) => None,
        }
    }

    /// How to write the answer, and how it is checked.
    pub fn method(&self) -> String {
        match self {
            Working::Subsets(_) => subsets::METHOD.into(),
            Working::MarkingTable(own) => own.method(),
            Working::Table(own) => own.method(),
            Working::Derivation(own) => own.method(),
            Working::FoolingSet(own) => own.method(),
            Working::Pumping(own) => own.method(),
        }
    }

    /// An answer with nothing filled in, unless it is a machine.
    pub fn blank(&self) -> Option<Value> {
        match self {
            Working::Subsets(_) => None,
            Working::Table(own) => Some(own.blank()),
            Working::FoolingSet(_) | Working::Pumping(_) => Some(Value::None),
            Working::MarkingTable(_) | Working::Derivation(_) => Some(Value::list(Vec::new())),
        }
    }

    /// The mark, with its score only if the answer is wrong.
    pub fn mark(&self, answer: &Value, solution: &Solution, budget: &Budget) -> Result<Mark> {
        let tally = match self {
            Working::Subsets(own) => own.tally(answer, budget),
            Working::MarkingTable(own) => own.tally(answer, budget),
            Working::Table(own) => own.tally(answer, budget),
            Working::Derivation(own) => own.tally(answer, budget),
            Working::FoolingSet(own) => own.tally(answer, budget),
            Working::Pumping(own) => own.tally(answer, budget),
        };
        let Tally { right, wrong, wanted, is_uniform, first_wrong } = match tally {
            Err(problem) if problem.code == Code::Format => {
                let feedback =
                    format!("This cannot be marked, since {}. {}", problem.message, self.method());
                return Ok(Mark::new(Status::Invalid, feedback).doubted(&problem.message));
            }
            tally => tally?,
        };
        let Some(WrongCell { place, fault, fix }) = first_wrong else {
            return Ok(Mark { basis: Some(Basis::Proved), ..Mark::new(Status::Right, "Right.") });
        };
        let fix = fix
            .filter(|_| solution.reveals)
            .map(|fix| format!(" It should be {fix}."))
            .unwrap_or_default();
        // The check of an argument stops at its first flaw.
        let count = if matches!(self, Self::Pumping(_) | Self::FoolingSet(_)) {
            "A mistake".into()
        } else if wrong == 1 {
            "The only mistake".into()
        } else {
            format!("The first of {wrong} mistakes")
        };
        let mut mark = Mark::new(Status::Wrong, format!("{count} is in {place}: {fault}.{fix}"));
        (mark.basis, mark.wrong_cell) = (Some(Basis::Proved), Some(place));
        if solution.is_partial {
            let all = wanted.max(right + wrong);
            let merit = match is_uniform {
                true => Merit::Idle("all its cells hold the same"),
                false => Merit::Share(
                    right as f64 / all as f64,
                    format!("its {right} right cells out of {all}"),
                ),
            };
            award(&mut mark, solution, Some(merit));
        }
        Ok(mark)
    }
}
