//! What a submission has earned, and why.

use std::fmt;

use crate::automata::{Basis, Word};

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
    /// A limit was reached before anything wrong was found.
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
    /// More than one file answers the exercise.
    pub has_rival: bool,
}

impl Mark {
    pub fn new(status: Status, feedback: impl Into<String>) -> Mark {
        Mark {
            status,
            score: Points::default(),
            feedback: vec![feedback.into()],
            basis: None,
            wrongly_accepted: None,
            wrongly_rejected: None,
            wrong_on: None,
            has_rival: false,
        }
    }

    pub fn text(&self) -> String {
        self.feedback.join("\n")
    }
}

/// The marks of one submission.
#[derive(Clone, Debug)]
pub struct Marks {
    pub name: String,
    /// What concerns no one exercise, such as a file that cannot be read.
    pub notes: Vec<String>,
    /// In the order of the sheet.
    pub exercises: Vec<Mark>,
}

impl Marks {
    pub fn total(&self) -> Points {
        self.exercises.iter().map(|mark| mark.score).sum()
    }
}
