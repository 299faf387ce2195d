//! Lists and records, such as a CYK table or the FIRST sets. Their sets may be in any order.

use std::collections::BTreeSet;

use super::{Tally, WrongCell, argument, items};
use crate::automata::{Budget, Language, Word, descend};
use crate::diagnostics::{Code, Problem, Result, shortened};
use crate::eval::{Solution, Value, equal};
use crate::syntax::ast::AnswerKind;

/// The builtins whose lists of words are sets, and those whose lists are sequences.
const OF_SETS: [&str; 6] = ["cyk", "first", "follow", "nullable", "generating", "reachable"];
const OF_SEQUENCES: [&str; 3] = ["words", "sort", "generate"];

type Set = BTreeSet<String>;

enum Shape {
    Set(Set),
    Row(Vec<Shape>),
    Record(Vec<(String, Shape)>),
    Other(Value),
}

/// What the places in a table are called.
enum Subject {
    Cyk(Word),
    /// FIRST or FOLLOW.
    Lookahead(String),
    Other,
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Index(usize),
    Label(&'a str),
}

pub struct Table {
    pub given: Option<Language>,
    shape: Shape,
    subject: Subject,
    /// Whether the layout is no secret.
    is_form: bool,
}

fn shown(set: &Set) -> String {
    let members =
        Vec::from_iter(set.iter().map(|member| if member.is_empty() { "ε" } else { member }));
    if set.is_empty() {
        "∅".into()
    } else {
        shortened(&format!("{{{}}}", members.join(", ")), 200)
    }
}

/// The members of a set as a student may write it.
fn set_of(value: &Value, expected: &Set) -> Option<Set> {
    let member = |value: Value| {
        let text = match value {
            Value::Int(number) => number.to_string(),
            other => other.as_word().ok()?.text(),
        };
        let is_empty_word = ["ε", "λ", "eps"].contains(&text.as_str()) && !expected.contains(&text);
        Some(if is_empty_word { String::new() } else { text })
    };
    match value {
        Value::None => Some(Set::new()),
        Value::Word(_) => Some([member(value.clone())?].into()),
        _ => value.as_sequence().ok()?.iter().map(member).collect(),
    }
}

impl Shape {
    /// `is_set` says whether a list of these words, which are all different, is a set.
    fn of(value: &Value, is_set: &dyn Fn(&[Word]) -> bool, budget: &Budget) -> Result<Shape> {
        let inner = |value| descend(|| Shape::of(value, is_set, budget));
        if let Value::Record(record) = value {
            let fields = record.labels.iter().zip(record.values.iter());
            return fields
                .map(|(label, value)| Ok((label.clone(), inner(value)?)))
                .collect::<Result<_>>()
                .map(Shape::Record);
        }
        let Some(items) = items(value, budget)? else { return Ok(Shape::Other(value.clone())) };
        let words: Option<Vec<Word>> =
            items.iter().map(|item| item.as_word().ok().cloned()).collect();
        let set = Set::from_iter(words.iter().flatten().map(Word::text));
        Ok(match words {
            Some(words) if value.is_list() && set.len() == words.len() && is_set(&words) => {
                Shape::Set(set)
            }
            _ => Shape::Row(
                items
                    .iter()
                    .map(|item| descend(|| Shape::of(item, is_set, budget)))
                    .collect::<Result<_>>()?,
            ),
        })
    }

    fn blank(&self) -> Value {
        match self {
            Shape::Set(_) => Value::list(Vec::new()),
            Shape::Row(cells) => cells.iter().map(|cell| descend(|| cell.blank())).collect(),
            Shape::Record(fields) => {
                Value::record(fields.iter().map(|(label, cell)| (label, descend(|| cell.blank()))))
            }
            Shape::Other(_) => Value::None,
        }
    }
}

/// One walk through an answer.
struct Walk<'a> {
    table: &'a Table,
    path: Vec<Step<'a>>,
    tally: Tally,
    /// What its cells hold, in words.
    contents: BTreeSet<String>,
    budget: &'a Budget,
}

impl Table {
    /// `None` if the kind is `any`, and the solution is no list, tuple or record.
    pub fn new(solution: &Solution, kind: AnswerKind, budget: &Budget) -> Result<Option<Table>> {
        let called = solution.call.as_ref().map_or("", |(name, _)| *name);
        let is_form = kind == AnswerKind::Table || OF_SETS.contains(&called);
        // Elsewhere, aut writes a set as a sorted list.
        let is_sorted = |words: &[Word]| words.is_sorted() || words.is_sorted_by_key(Word::text);
        let shape = Shape::of(
            &solution.value,
            &|words| is_form || (!OF_SEQUENCES.contains(&called) && is_sorted(words)),
            budget,
        )?;
        let given = argument(solution, called, 0)
            .filter(|_| OF_SETS.contains(&called))
            .map(Value::as_language)
            .transpose()?;
        let subject = match (&given, argument(solution, "cyk", 1)) {
            (Some(grammar), Some(word)) => {
                Subject::Cyk(grammar.alphabet().read(word.as_word()?)?.into_owned())
            }
            _ if ["first", "follow"].contains(&called) => Subject::Lookahead(called.to_uppercase()),
            _ => Subject::Other,
        };
        match (shape, kind) {
            (Shape::Other(_), AnswerKind::Any) => Ok(None),
            (Shape::Other(value), _) => Err::<_, Problem>(
                value.is_not("a list or a record").help("such as `cyk(G, \"abba\")` or `first(G)`"),
            ),
            (shape, _) => Ok(Some(Table { given, shape, subject, is_form })),
        }
    }

    pub fn method(&self) -> String {
        let layout = match (&self.subject, &self.shape) {
            (Subject::Cyk(word), _) => format!(
                "Give a row for each length of a piece of {word}, and in it a set for each start. "
            ),
            (Subject::Lookahead(_), Shape::Record(_)) => {
                "Give a set for each variable, as in (S: [\"a\", ε], A: [\"b\", \"$\"]). ".into()
            }
            _ => String::new(),
        };
        format!("{layout}Each cell is checked, and a set may be in any order.")
    }

    pub fn blank(&self) -> Value {
        if self.is_form { self.shape.blank() } else { Value::None }
    }

    pub(super) fn tally(&self, answer: &Value, budget: &Budget) -> Result<Tally> {
        let mut walk = Walk {
            table: self,
            path: Vec::new(),
            tally: Tally::default(),
            contents: BTreeSet::new(),
            budget,
        };
        let length =
            |row: Option<&Value>| row.and_then(|row| row.as_sequence().ok()).map(|row| row.len());
        let answer = match (&self.subject, items(answer, budget)?) {
            // Many books draw the triangle with its tip at the top.
            (Subject::Cyk(_), Some(rows)) if length(rows.first()) < length(rows.last()) => {
                rows.into_iter().rev().collect()
            }
            _ => answer.clone(),
        };
        walk.compare(&self.shape, Some(&answer))?;
        let Walk { mut tally, contents, .. } = walk;
        match &self.shape {
            // The cells of a lone set are its members.
            Shape::Set(expected) if let Some(found) = set_of(&answer, expected) => {
                (tally.right, tally.wanted) =
                    (found.intersection(expected).count(), found.union(expected).count())
            }
            _ => tally.is_uniform = contents.len() <= 1 && tally.right > 1,
        }
        Ok(tally)
    }
}

impl<'a> Walk<'a> {
    fn place(&self) -> String {
        let step = |step: &Step| match step {
            Step::Index(index) => format!("item {}", index + 1),
            Step::Label(label) => format!("the entry for {label}"),
        };
        match (&self.table.subject, &self.path[..]) {
            (_, []) => "the answer".into(),
            (Subject::Cyk(word), &[Step::Index(row), Step::Index(start)])
                if start + row < word.len() =>
            {
                format!(
                    "the cell for {}, of length {} from position {}",
                    word.slice(start..start + row + 1),
                    row + 1,
                    start + 1
                )
            }
            (Subject::Lookahead(name), [Step::Label(variable)]) => format!("{name}({variable})"),
            (_, [Step::Index(row), Step::Index(column)]) => {
                format!("row {}, cell {}", row + 1, column + 1)
            }
            (_, path) => Vec::from_iter(path.iter().rev().map(step)).join(" of "),
        }
    }

    fn cell(&mut self, is_right: bool, fault: String, fix: Option<String>) {
        let place = if self.tally.first_wrong.is_none() && !is_right {
            self.place()
        } else {
            String::new()
        };
        self.tally.count(is_right, || WrongCell { place, fault, fix });
    }

    fn within(&mut self, step: Step<'a>, expected: &'a Shape, found: Option<&Value>) -> Result<()> {
        self.path.push(step);
        descend(|| self.compare(expected, found))?;
        self.path.pop();
        Ok(())
    }

    fn compare(&mut self, expected: &'a Shape, found: Option<&Value>) -> Result<()> {
        let fault = |written: &Option<String>| {
            written.as_ref().map_or("it is missing".into(), |own| format!("it is not {own}"))
        };
        match expected {
            Shape::Set(expected) => {
                let set = found.and_then(|found| set_of(found, expected));
                let written = set.as_ref().map(shown).or(found.map(Value::summary));
                self.cell(set.as_ref() == Some(expected), fault(&written), Some(shown(expected)));
                self.contents.extend(written);
            }
            Shape::Other(expected) => {
                let is_right = match found.map(|found| equal(expected, found, self.budget)) {
                    Some(Err(problem)) if problem.code == Code::Type => false,
                    verdict => verdict.transpose()?.unwrap_or(false),
                };
                let written = found.map(Value::summary);
                self.cell(is_right, fault(&written), Some(expected.summary()));
                self.contents.extend(written);
            }
            Shape::Row(cells) => {
                let items = found.map(|found| items(found, self.budget)).transpose()?.flatten();
                if items.is_none() && (found.is_some() || cells.is_empty()) {
                    self.cell(false, "it should be a list".into(), None);
                }
                let items = items.unwrap_or_default();
                for (index, cell) in cells.iter().enumerate() {
                    self.within(Step::Index(index), cell, items.get(index))?;
                }
                (cells.len()..items.len())
                    .for_each(|_| self.cell(false, "it has too many items".into(), None));
            }
            Shape::Record(fields) => {
                let own = match found {
                    Some(Value::Record(record)) => {
                        Vec::from_iter(record.labels.iter().zip(record.values.iter()))
                    }
                    _ => Vec::new(),
                };
                for (label, cell) in fields {
                    self.within(
                        Step::Label(label),
                        cell,
                        own.iter().find(|(other, _)| *other == label).map(|(_, value)| *value),
                    )?;
                }
                for (label, _) in
                    own.iter().filter(|(label, _)| fields.iter().all(|(other, _)| other != *label))
                {
                    self.cell(false, format!("there should be no entry for {label}"), None);
                }
            }
        }
        Ok(())
    }
}
