//! The first word of a difference, by antichains.
//!
//! One search finds a shortest witness, though not always the first. Its letters are then settled
//! from left to right: each earlier letter is tried, by a search from where that leads. That makes
//! at most k · n searches, for k columns and a witness of n letters.

use super::antichains::Antichains;
use super::frontier::{Frontier, Sides};
use crate::automata::regular::determinize::bitsets::Chunk;
use crate::automata::regular::determinize::stepper::Successors;
use crate::automata::{Budget, Limit, StateId};

pub struct AntichainSearch {
    frontier: Frontier,
    descent: Option<Descent>,
}

/// Turns a shortest witness into the alphabetically first one, a letter at a time.
struct Descent {
    /// The columns of the first witness that is known.
    witness: Vec<u32>,
    /// So many columns at the front of `witness` are final. They lead to `left` and `right`.
    settled: usize,
    left: Vec<Chunk>,
    right: StateId,
    /// The column to try next. All earlier ones are ruled out.
    column: u32,
    /// The search from where that column leads.
    probe: Option<Frontier>,
    work: u64,
}

fn frontier(left: &[Chunk], right: StateId, sides: &Sides) -> Frontier {
    Frontier::new(left, right, Some(Antichains::default()), sides)
}

impl AntichainSearch {
    /// Looks at the empty word.
    pub fn new(sides: &Sides) -> AntichainSearch {
        let frontier = frontier(&sides.left_start, sides.right_start(), sides);
        AntichainSearch { descent: Descent::after(&frontier, sides), frontier }
    }

    pub fn work(&self) -> u64 {
        self.frontier.work + self.descent.as_ref().map_or(0, |descent| descent.work)
    }

    pub fn pays(&self) -> bool {
        self.frontier.antichains.as_ref().is_some_and(Antichains::skip_many)
    }

    /// Whether no word of up to `length` letters is a witness.
    pub fn has_cleared(&self, length: usize) -> bool {
        self.descent.is_none() && self.frontier.length >= length
    }

    /// Whether the first witness was found or there is none.
    pub fn is_over(&self) -> bool {
        self.descent.as_ref().map_or(self.frontier.is_over(), Descent::is_over)
    }

    pub fn witness(&self) -> Option<Vec<u32>> {
        Some(self.descent.as_ref().filter(|descent| descent.is_over())?.witness.clone())
    }

    pub fn take_turn(&mut self, sides: &mut Sides, budget: &Budget) -> Result<(), Limit> {
        if let Some(descent) = &mut self.descent {
            return descent.take_turn(sides, budget);
        }
        self.frontier.take_turn(sides, budget)?;
        self.descent = Descent::after(&self.frontier, sides);
        Ok(())
    }
}

impl Descent {
    fn after(frontier: &Frontier, sides: &Sides) -> Option<Descent> {
        let witness = frontier.witness()?;
        let (left, right) = (sides.left_start.clone(), sides.right_start());
        Some(Descent { witness, settled: 0, left, right, column: 0, probe: None, work: 0 })
    }

    fn is_over(&self) -> bool {
        self.settled == self.witness.len()
    }

    fn take_turn(&mut self, sides: &mut Sides, budget: &Budget) -> Result<(), Limit> {
        let Some(mut probe) = self.probe.take() else { return self.try_next_column(sides, budget) };
        if let Some(rest) = probe.witness() {
            self.witness.splice(self.settled.., [self.column].into_iter().chain(rest));
        } else if probe.is_over() || self.settled + 1 + probe.length == self.witness.len() {
            self.column += 1;
        } else {
            probe.take_turn(sides, budget)?;
            self.work += std::mem::take(&mut probe.work);
            self.probe = Some(probe);
        }
        Ok(())
    }

    fn try_next_column(&mut self, sides: &mut Sides, budget: &Budget) -> Result<(), Limit> {
        budget.check_memory(0)?;
        let mut successors = Successors::default();
        self.work += sides.left.step(&self.left, &mut successors, budget)? as u64;
        // The column of the known witness is among them.
        let index = successors.columns.partition_point(|&column| column < self.column);
        self.column = successors.columns[index];
        let left = successors.sets.get(index);
        let right = sides.right_step(self.right, self.column, budget)?;
        if self.column == self.witness[self.settled] {
            (self.left, self.right) = (left.to_vec(), right);
            (self.settled, self.column) = (self.settled + 1, 0);
        } else {
            self.probe = Some(frontier(left, right, sides));
            self.work += sides.left_states as u64;
        }
        Ok(())
    }
}
