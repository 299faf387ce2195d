//! Letters that behave alike share one column of a transition table.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::automata::Letter;

/// A partition of an alphabet. Columns are ordered by their first letters, so a search that goes
/// column by column meets words in alphabetical order.
#[derive(Clone, Debug)]
pub struct Columns {
    of_letter: Vec<u32>,
    first_letters: Vec<Letter>,
}

impl Columns {
    /// Puts letters in one column when their behaviours, listed in letter order, are equal.
    pub fn by_behaviour<B: Hash + Eq>(behaviours: impl IntoIterator<Item = B>) -> Columns {
        let mut distinct = IndexSet::with_hasher(FxBuildHasher);
        let mut columns = Columns { of_letter: Vec::new(), first_letters: Vec::new() };
        for (letter, behaviour) in behaviours.into_iter().enumerate() {
            let (column, is_new) = distinct.insert_full(behaviour);
            columns.of_letter.push(column as u32);
            if is_new {
                columns.first_letters.push(Letter::new(letter));
            }
        }
        columns
    }

    /// A column for each letter.
    pub fn separate(letters: usize) -> Columns {
        Columns::by_behaviour(0..letters)
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.first_letters.len()
    }

    #[inline]
    pub fn of(&self, letter: Letter) -> usize {
        self.of_letter[letter.index()] as usize
    }

    /// The first letter of each column.
    pub fn first_letters(&self) -> &[Letter] {
        &self.first_letters
    }

    /// How many letters each column holds.
    pub fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.count()];
        self.of_letter.iter().for_each(|&column| sizes[column as usize] += 1);
        sizes
    }
}
