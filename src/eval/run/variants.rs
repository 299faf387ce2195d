//! The choices by which a sheet differs from student to student.

use sha2::{Digest, Sha256};

/// A hash of what there is to choose from.
type Question = [u8; 32];

/// Answers the calls of `variant`, and keeps a record of them.
#[derive(Clone, Debug, Default)]
pub struct Variants {
    /// What tells this student from others. Without it, the first choice is taken.
    key: Option<String>,
    /// Each question, with its number of choices and the one that was taken.
    made: Vec<(Question, usize, usize)>,
}

impl Variants {
    pub fn of_student(seed: &str, student: &str) -> Variants {
        Variants { key: Some(format!("{}:{seed}{student}", seed.len())), made: Vec::new() }
    }

    fn pick(&self, question: &Question, count: usize) -> usize {
        let Some(key) = &self.key else { return 0 };
        let hash = Sha256::new().chain_update(question).chain_update(key).finalize();
        let number = hash[..8].iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
        (number % count as u64) as usize
    }

    /// A number below `count`, which must not be 0.
    pub fn choose(&mut self, question: Question, count: usize) -> usize {
        let taken = self.pick(&question, count);
        self.made.push((question, count, taken));
        taken
    }

    pub fn has_chosen(&self) -> bool {
        !self.made.is_empty()
    }

    /// Whether this student would have chosen all as `other` did, and so would get the same sheet.
    pub fn would_repeat(&self, other: &Variants) -> bool {
        other.made.iter().all(|(question, count, taken)| self.pick(question, *count) == *taken)
    }
}
