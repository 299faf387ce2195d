//! Breadth-first search over pairs of a left state and a right subset.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::antichains::Antichains;
use crate::automata::regular::determinize::bitsets::{Chunk, Mask, SetList};
use crate::automata::regular::determinize::stepper::{Stepper, Successors};
use crate::automata::regular::{Columns, Dfa, Identity, Nfa, Subsets};
use crate::automata::{Alphabet, Budget, Letter, Limit, StateId, Symbol};

/// The work that a search does in one turn.
pub const TURN: u64 = 1 << 13;
/// Looking a pair up counts as this much work, where following a move counts as 1.
const LOOKUP_WORK: usize = 4;

/// A deterministic automaton, or one that becomes so as far as it is walked.
pub enum Deterministic {
    Ready(Arc<Dfa>),
    OnDemand(Box<Subsets>, Alphabet),
}

impl Deterministic {
    pub fn on_demand(nfa: &Nfa) -> Deterministic {
        Deterministic::OnDemand(
            Box::new(Subsets::new(nfa, Identity::StatesThatMatter)),
            nfa.alphabet.clone(),
        )
    }

    fn alphabet(&self) -> &Alphabet {
        match self {
            Deterministic::Ready(dfa) => &dfa.alphabet,
            Deterministic::OnDemand(_, alphabet) => alphabet,
        }
    }

    fn columns(&self) -> &Columns {
        match self {
            Deterministic::Ready(dfa) => &dfa.columns,
            Deterministic::OnDemand(subsets, _) => subsets.columns(),
        }
    }

    pub(crate) fn subsets(&self) -> Option<&Subsets> {
        if let Deterministic::OnDemand(subsets, _) = self { Some(subsets) } else { None }
    }

    fn start(&self) -> StateId {
        match self {
            Deterministic::Ready(dfa) => dfa.start,
            Deterministic::OnDemand(..) => StateId::new(0),
        }
    }

    fn is_accepting(&self, state: StateId) -> bool {
        match self {
            Deterministic::Ready(dfa) => dfa.is_accepting(state),
            Deterministic::OnDemand(subsets, _) => {
                state.present().is_some_and(|s| subsets.is_accepting(s))
            }
        }
    }

    fn step(
        &mut self,
        state: StateId,
        letter: Option<Letter>,
        budget: &Budget,
    ) -> Result<StateId, Limit> {
        let (Some(state), Some(letter)) = (state.present(), letter) else {
            return Ok(StateId::MISSING);
        };
        let next = match self {
            Deterministic::Ready(dfa) => dfa.step(state, letter),
            Deterministic::OnDemand(subsets, _) => subsets.step(state, letter, budget)?,
        };
        Ok(next.unwrap_or(StateId::MISSING))
    }
}

/// The two automata, which all searches of them share.
pub struct Sides {
    alphabet: Alphabet,
    pub left: Stepper,
    pub left_start: Vec<Chunk>,
    pub left_states: usize,
    left_finals: Mask,
    pub right: Deterministic,
    /// For each column, its first letter on the left and on the right.
    letters: Vec<(Letter, Option<Letter>)>,
}

impl Sides {
    pub fn new(left: &Nfa, right: Deterministic) -> Sides {
        let columns = left.columns().meet(&right.columns().over(right.alphabet(), &left.alphabet));
        let regrouped = left.classes.as_ref().map(|_| left.with_classes(&columns));
        let mut stepper =
            Stepper::new(regrouped.as_deref().unwrap_or(left), &columns, Identity::EveryState);
        let both =
            |&letter: &Letter| (letter, right.alphabet().letter(left.alphabet.symbol(letter)));
        let letters = columns.first_letters().iter().map(both).collect();
        Sides {
            alphabet: left.alphabet.clone(),
            left_start: stepper.closure(&left.starts),
            left: stepper,
            left_states: left.state_count(),
            left_finals: Mask::new(left.state_count(), |state| left.is_accepting(state)),
            right,
            letters,
        }
    }

    pub fn right_start(&self) -> StateId {
        self.right.start()
    }

    pub fn right_step(
        &mut self,
        from: StateId,
        column: u32,
        budget: &Budget,
    ) -> Result<StateId, Limit> {
        self.right.step(from, self.letters[column as usize].1, budget)
    }

    /// The first word that has these columns.
    pub fn word(&self, columns: &[u32]) -> Vec<Symbol> {
        let symbol = |&column: &u32| self.alphabet.symbol(self.letters[column as usize].0);
        columns.iter().map(symbol).collect()
    }
}

/// A word that led to new pairs of states.
struct Visit {
    parent: u32,
    last_column: u32,
    right: StateId,
}

/// The pairs of one word are kept together, so that words are met in order.
#[derive(Default)]
pub struct Frontier {
    /// For a right subset and a block of left states, those that it has been paired with.
    seen: FxHashMap<(StateId, u32), u32>,
    pub antichains: Option<Antichains>,
    visits: Vec<Visit>,
    /// The left states of each visit.
    left_sets: SetList,
    expanded: usize,
    /// All words of up to this length have been looked at.
    pub length: usize,
    /// Where the visits of that length end.
    level_end: usize,
    found: Option<usize>,
    pub work: u64,
    successors: Successors,
    fresh: Vec<Chunk>,
}

impl Frontier {
    /// Looks at the empty word, from these states.
    pub fn new(
        left: &[Chunk],
        right: StateId,
        antichains: Option<Antichains>,
        sides: &Sides,
    ) -> Frontier {
        let mut frontier = Frontier { antichains, ..Frontier::default() };
        frontier.visit(Visit { parent: 0, last_column: 0, right }, left, sides);
        Frontier { level_end: frontier.visits.len(), ..frontier }
    }

    /// Frees the pairs, after which it can go no further.
    pub fn abandon(&mut self) {
        *self = Frontier { length: self.length, work: self.work, ..Frontier::default() };
    }

    /// Whether a witness was found or there is none.
    pub fn is_over(&self) -> bool {
        self.found.is_some() || self.expanded == self.visits.len()
    }

    /// The columns of a shortest witness, which without antichains is the first.
    pub fn witness(&self) -> Option<Vec<u32>> {
        let (mut index, mut columns) = (self.found?, Vec::new());
        while index > 0 {
            columns.push(self.visits[index].last_column);
            index = self.visits[index].parent as usize;
        }
        columns.reverse();
        Some(columns)
    }

    fn visit(&mut self, visit: Visit, left: &[Chunk], sides: &Sides) {
        self.fresh.clear();
        for &Chunk { block, bits } in left {
            let seen = self.seen.entry((visit.right, block)).or_default();
            self.fresh.extend((bits & !*seen != 0).then_some(Chunk { block, bits: bits & !*seen }));
            *seen |= bits;
        }
        self.work += (LOOKUP_WORK * left.len()) as u64;
        if let (Some(antichains), Some(subsets)) = (&mut self.antichains, sides.right.subsets()) {
            // The pair of a shorter word must stay, since it may lead to a shorter witness.
            let evict = |earlier: usize, state| {
                if earlier >= self.level_end {
                    self.left_sets.remove(earlier, state);
                }
            };
            let number = self.visits.len();
            self.work += antichains.admit(&mut self.fresh, visit.right, number, subsets, evict);
        }
        if self.fresh.is_empty() {
            return;
        }
        if !sides.right.is_accepting(visit.right) && sides.left_finals.meets(&self.fresh) {
            self.found = Some(self.visits.len());
        }
        self.visits.push(visit);
        self.left_sets.push(self.fresh.iter().copied());
    }

    /// Goes on for one turn, and no further than the words that are one letter longer.
    pub fn take_turn(&mut self, sides: &mut Sides, budget: &Budget) -> Result<(), Limit> {
        let (stop, mut successors) = (self.work + TURN, std::mem::take(&mut self.successors));
        let right_work = |sides: &Sides| sides.right.subsets().map_or(0, Subsets::work);
        while self.expanded < self.level_end && self.found.is_none() && self.work < stop {
            let (parent, from) = (self.expanded, self.visits[self.expanded].right);
            let work_before = right_work(sides);
            successors.clear();
            self.work +=
                sides.left.step(self.left_sets.get(parent), &mut successors, budget)? as u64;
            for (index, &last_column) in successors.columns.iter().enumerate() {
                let right = sides.right_step(from, last_column, budget)?;
                let visit = Visit { parent: parent as u32, last_column, right };
                self.visit(visit, successors.sets.get(index), sides);
                if self.found.is_some() {
                    break;
                }
            }
            self.expanded += 1;
            self.work += right_work(sides) - work_before;
            let bytes = self.seen.len() * size_of::<[u32; 4]>() + self.left_sets.bytes();
            budget.check_machine(self.visits.len(), bytes)?;
        }
        if self.expanded == self.level_end {
            (self.length, self.level_end) = (self.length + 1, self.visits.len());
        }
        self.successors = successors;
        Ok(())
    }
}
