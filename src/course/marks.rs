//! What a submission has earned, and why.

use std::fmt;

use super::Sheet;
use super::alike::{Alike, alike};
use crate::automata::{Basis, Budget, Model, Word};
use crate::diagnostics::listed;

/// In hundredths, so that sums are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Points(u64);

impl Points {
    pub fn whole(points: usize) -> Points {
        Points(100 * points as u64)
    }

    /// The share of these points that a wrong answer earns, which is never all of them.
    pub fn short_of_all(self, share: f64) -> Points {
        Points(((self.0 as f64 * share).round() as u64).min(self.0.saturating_sub(1)))
    }

    /// Such as "1 point" or "2.5 points".
    pub fn counted(self) -> String {
        format!("{self} {}", if self == Points::whole(1) { "point" } else { "points" })
    }

    pub fn mean(all: impl ExactSizeIterator<Item = Points>) -> Points {
        let count = all.len().max(1) as u64;
        Points((all.sum::<Points>().0 + count / 2) / count)
    }

    pub fn to_json(self) -> serde_json::Value {
        if self.0.is_multiple_of(100) {
            (self.0 / 100).into()
        } else {
            (self.0 as f64 / 100.0).into()
        }
    }
}

impl std::iter::Sum for Points {
    fn sum<I: Iterator<Item = Points>>(all: I) -> Points {
        Points(all.map(|points| points.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_json().fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Right,
    /// It is right as far as the solution goes, and misses a requirement.
    Incomplete,
    Wrong,
    /// A limit, or a fault in the sheet, was met before anything wrong was found.
    Undecided,
    /// It has an error, is computed, or is of the wrong kind.
    Invalid,
    Missing,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Right => "right",
            Status::Incomplete => "incomplete",
            Status::Wrong => "wrong",
            Status::Undecided => "undecided",
            Status::Invalid => "invalid",
            Status::Missing => "missing",
        }
    }
}

/// What showed that an answer was meant for an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clue {
    Name,
    Number,
    Kind,
    /// There is one exercise, and one answer.
    Only,
}

impl Clue {
    pub fn name(self) -> &'static str {
        match self {
            Clue::Name => "name",
            Clue::Number => "number",
            Clue::Kind => "kind",
            Clue::Only => "only",
        }
    }
}

/// Where the answer to an exercise was found.
#[derive(Clone, Debug)]
pub struct Match {
    pub file: String,
    pub declaration: Option<String>,
    /// Both, as a phrase.
    pub place: String,
    pub clue: Clue,
    /// No name says so plainly, and it would fit another exercise too.
    pub is_guess: bool,
    /// It has the very name of the exercise.
    pub is_plain: bool,
    /// Its file was handed in more than once.
    pub is_last_of_several: bool,
}

/// What is said about the smallest repair of a wrong answer.
#[derive(Clone, Debug)]
pub struct Slip {
    /// 0 for a classic slip that no small edit mends.
    pub edits: usize,
    pub classic: Option<&'static str>,
    pub is_one_slip: bool,
    pub places: Vec<String>,
    pub hint: String,
    /// Only if the sheet allows it.
    pub fix: Option<String>,
}

/// The mark for one exercise.
#[derive(Clone, Debug)]
pub struct Mark {
    pub status: Status,
    pub score: Points,
    /// Paragraphs, some of several lines.
    pub feedback: Vec<String>,
    pub basis: Option<Basis>,
    pub wrongly_accepted: Option<Word>,
    pub wrongly_rejected: Option<Word>,
    /// An input on which a transducer's output is wrong.
    pub wrong_on: Option<Word>,
    /// The first wrong cell of a working.
    pub wrong_cell: Option<String>,
    pub slip: Option<Slip>,
    pub matched: Option<Match>,
    /// More than one file answers the exercise.
    pub has_rival: bool,
    /// A wrong answer that is small enough to draw, and to compare with others.
    pub answer: Option<Model>,
    /// Why the teacher should look at it.
    pub doubts: Vec<String>,
}

impl Mark {
    pub fn new(status: Status, feedback: impl Into<String>) -> Mark {
        Mark {
            status,
            score: Points::default(),
            feedback: Vec::from_iter(Some(feedback.into()).filter(|text| !text.is_empty())),
            basis: None,
            wrongly_accepted: None,
            wrongly_rejected: None,
            wrong_on: None,
            wrong_cell: None,
            slip: None,
            matched: None,
            has_rival: false,
            answer: None,
            doubts: Vec::new(),
        }
    }

    /// The shortest word that shows it to be wrong.
    pub fn counterexample(&self) -> Option<&Word> {
        [&self.wrongly_accepted, &self.wrongly_rejected, &self.wrong_on].into_iter().flatten().min()
    }

    pub fn doubted(mut self, reason: impl Into<String>) -> Mark {
        self.doubts.push(reason.into());
        self
    }

    pub fn text(&self) -> String {
        self.feedback.join("\n")
    }
}

/// The marks of one submission.
#[derive(Clone, Debug)]
pub struct Marks {
    pub name: String,
    pub id: Option<String>,
    pub is_late: bool,
    /// What concerns no one exercise, such as a file that cannot be read.
    pub notes: Vec<String>,
    /// The files from which nothing was marked.
    pub unused: Vec<String>,
    /// Why the teacher should look at it by hand, if at all.
    pub doubts: Vec<String>,
    /// In the order of the sheet.
    pub exercises: Vec<Mark>,
}

impl Marks {
    /// Whether its files may well be those of several students.
    pub fn may_be_of_several(&self) -> bool {
        const MANY_FILES: usize = 3;
        let lacks_answer = self.exercises.iter().any(|mark| mark.status == Status::Missing);
        self.exercises.iter().any(|mark| mark.has_rival)
            || (lacks_answer && self.unused.len() >= MANY_FILES)
    }

    pub fn total(&self) -> Points {
        self.exercises.iter().map(|mark| mark.score).sum()
    }
}

/// The marks of all, and what only the teacher is told.
pub struct Class {
    pub marks: Vec<Marks>,
    /// It was read with `--class`.
    pub is_download: bool,
    /// About files that are no student's.
    pub strays: Vec<String>,
    pub(super) alike: Vec<Alike>,
}

impl Class {
    /// `strays` is `None` unless it is a download.
    pub fn new(
        sheet: &Sheet,
        marks: Vec<Marks>,
        strays: Option<Vec<String>>,
        budget: &Budget,
    ) -> Class {
        let alike = alike(sheet, &marks, budget);
        Class { marks, is_download: strays.is_some(), strays: strays.unwrap_or_default(), alike }
    }

    /// Those whom the teacher should look at by hand.
    pub fn doubted(&self) -> impl Iterator<Item = &Marks> {
        self.marks.iter().filter(|marks| !marks.doubts.is_empty())
    }

    /// What concerns the class as a whole.
    pub fn notices(&self) -> Vec<String> {
        let told = |Alike { exercise, students }: &Alike| {
            let names = listed(students, "and");
            format!(
                "{} wrong answers to {exercise} are the same up to renaming: {names}.",
                students.len()
            )
        };
        self.strays.iter().cloned().chain(self.alike.iter().map(told)).collect()
    }
}
