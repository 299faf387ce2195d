//! The search for the first word that one automaton accepts and another does not.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::subset::{Identity, Subsets};
use super::{Dfa, Nfa};
use crate::automata::{Alphabet, Budget, Letter, Limit, StateId, Symbol};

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

/// A word that led to new pairs of states.
struct Visit {
    parent: u32,
    last_letter: Letter,
    right: StateId,
    /// Where its left states end in `left_states`; they start where the previous visit's end.
    left_end: usize,
}

/// Breadth-first search over pairs of a left state and a right subset, with the pairs of one word
/// kept together so that words are met in order. Only the right side is determinized.
///
/// Hopcroft and Ullman (1979): emptiness of L₁ ∩ ¬L₂. O(m₁ · 2^n₂) at worst.
pub struct DifferenceSearch {
    left: Arc<Nfa>,
    right: Deterministic,
    right_letters: Vec<Option<Letter>>,
    seen: FxHashSet<(StateId, StateId)>,
    visits: Vec<Visit>,
    left_states: Vec<StateId>,
    expanded: usize,
    found: Option<usize>,
}

impl DifferenceSearch {
    /// Looks at the empty word.
    pub fn new(left: Arc<Nfa>, right: Deterministic) -> DifferenceSearch {
        let right_letters = left.alphabet.letters_in(right.alphabet());
        let (starts, right_start) = (left.starts.clone(), right.start());
        let (seen, visits, left_states) = Default::default();
        let mut search = DifferenceSearch {
            left,
            right,
            right_letters,
            seen,
            visits,
            left_states,
            expanded: 0,
            found: None,
        };
        search.visit(0, Letter::default(), starts, right_start);
        search
    }

    fn visit(
        &mut self,
        parent: usize,
        last_letter: Letter,
        seeds: impl IntoIterator<Item = StateId>,
        right: StateId,
    ) {
        let first = self.left_states.len();
        self.left_states
            .extend(seeds.into_iter().filter(|&state| self.seen.insert((state, right))));
        let mut next = first;
        while let Some(&state) = self.left_states.get(next) {
            let silent = self.left.epsilon.of(state).iter();
            self.left_states.extend(silent.filter(|&&target| self.seen.insert((target, right))));
            next += 1;
        }
        let new_states = &self.left_states[first..];
        if new_states.is_empty() {
            return;
        }
        if !self.right.is_accepting(right)
            && new_states.iter().any(|&state| self.left.is_accepting(state))
        {
            self.found = Some(self.visits.len());
        }
        self.visits.push(Visit {
            parent: parent as u32,
            last_letter,
            right,
            left_end: self.left_states.len(),
        });
    }

    /// Whether a witness was found or there is none.
    pub fn is_over(&self) -> bool {
        self.found.is_some() || self.expanded == self.visits.len()
    }

    /// Looks at the words that are one letter longer.
    pub fn advance(&mut self, budget: &Budget) -> Result<(), Limit> {
        let level_end = self.visits.len();
        let mut moves = Vec::new();
        while self.expanded < level_end && self.found.is_none() {
            let index = self.expanded;
            self.expanded += 1;
            let first = index.checked_sub(1).map_or(0, |previous| self.visits[previous].left_end);
            let Visit { right, left_end, .. } = self.visits[index];
            moves.clear();
            for &state in &self.left_states[first..left_end] {
                moves.extend_from_slice(self.left.moves.of(state));
            }
            moves.sort_unstable();
            for group in moves.chunk_by(|a, b| a.0 == b.0) {
                let letter = group[0].0;
                let next = self.right.step(right, self.right_letters[letter.index()], budget)?;
                self.visit(index, letter, group.iter().map(|&(_, to)| to), next);
                if self.found.is_some() {
                    break;
                }
            }
            budget.check_machine(
                self.visits.len(),
                self.seen.len() * 2 * size_of::<(StateId, StateId)>(),
            )?;
        }
        Ok(())
    }

    /// Searches to the end.
    pub fn finish(mut self, budget: &Budget) -> Result<Option<Vec<Symbol>>, Limit> {
        while !self.is_over() {
            self.advance(budget)?;
        }
        Ok(self.witness())
    }

    pub fn witness(&self) -> Option<Vec<Symbol>> {
        let mut index = self.found?;
        let mut word = Vec::new();
        while index > 0 {
            word.push(self.left.alphabet.symbol(self.visits[index].last_letter));
            index = self.visits[index].parent as usize;
        }
        word.reverse();
        Some(word)
    }
}
