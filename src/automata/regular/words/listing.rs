//! Listing an NFA's words in order, without determinizing it and without dead ends.

use std::ops::{ControlFlow, RangeInclusive};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::automata::regular::Nfa;
use crate::automata::{Budget, Letter, Limit, Meter, StateId, StateSet, Word};

/// Gives `visit` the words of a trim NFA whose lengths are in `lengths`, until it breaks.
///
/// O(m) for each letter listed, for m moves.
pub fn list_words(
    nfa: &Nfa,
    lengths: RangeInclusive<usize>,
    budget: &Budget,
    mut visit: impl FnMut(Word) -> Result<ControlFlow<()>, Limit>,
) -> Result<(), Limit> {
    let mut finishers = Finishers::new(nfa);
    let mut walk = Walk {
        nfa,
        closure: StateSet::new(nfa.state_count()),
        choices: Vec::new(),
        word: Vec::new(),
    };
    let mut meter = Meter::default();
    for length in lengths {
        finishers.extend_to(length, budget)?;
        if finishers.in_exactly(length).is_empty() {
            break;
        }
        meter.spend(1, budget)?;
        let mut seeds = nfa.starts.clone();
        seeds.retain(|&state| finishers.can_finish(state, length));
        if seeds.is_empty() {
            continue;
        }
        Word::reserve(length, budget)?;
        walk.word.clear();
        loop {
            if walk.word.len() < length {
                walk.offer_choices(&seeds, &finishers, length);
                budget.check_memory(size_of_val(&walk.choices[..]))?;
            } else if visit(Word::of_letters(&nfa.alphabet, &walk.word))?.is_break() {
                return Ok(());
            }
            if !walk.take_next_choice(&mut seeds) {
                break;
            }
        }
    }
    Ok(())
}

/// A depth-first walk over the prefixes of words of one length.
struct Walk<'a> {
    nfa: &'a Nfa,
    closure: StateSet,
    /// The moves not yet tried, each with the length of its prefix; the next in order is last.
    choices: Vec<(usize, Letter, StateId)>,
    word: Vec<Letter>,
}

impl Walk<'_> {
    fn offer_choices(&mut self, seeds: &[StateId], finishers: &Finishers, length: usize) {
        let (depth, first) = (self.word.len(), self.choices.len());
        self.closure.fill_with_closure(seeds.iter().copied(), &self.nfa.epsilon);
        for &state in self.closure.members() {
            let moves = self.nfa.moves.of(state).iter();
            let useful = moves.filter(|&&(_, to)| finishers.can_finish(to, length - depth - 1));
            self.choices.extend(useful.map(|&(letter, to)| (depth, letter, to)));
        }
        self.choices[first..].sort_unstable_by(|a, b| b.cmp(a));
    }

    fn take_next_choice(&mut self, seeds: &mut Vec<StateId>) -> bool {
        let Some(&(depth, letter, _)) = self.choices.last() else { return false };
        seeds.clear();
        while let Some((_, _, to)) =
            self.choices.pop_if(|choice| (choice.0, choice.1) == (depth, letter))
        {
            seeds.push(to);
        }
        if let Some(next) = self.nfa.classes.as_ref().and_then(|classes| classes.next_after(letter))
        {
            let first = self.choices.partition_point(|choice| choice.0 < depth);
            self.choices.extend(seeds.iter().map(|&to| (depth, next, to)));
            self.choices[first..].sort_by(|a, b| b.cmp(a));
        }
        self.word.truncate(depth);
        self.word.push(letter);
        true
    }
}

/// For each k, the states from which some word of exactly k letters is accepted.
/// The sequence ends in a cycle, which is stored once.
struct Finishers {
    reversed: Nfa,
    closure: StateSet,
    layers: IndexSet<Vec<StateId>, FxBuildHasher>,
    cycle_start: Option<usize>,
}

impl Finishers {
    fn new(nfa: &Nfa) -> Finishers {
        let reversed = nfa.reversed();
        let layers = IndexSet::from_iter([reversed.epsilon_closure(nfa.accepting_states())]);
        Finishers {
            closure: StateSet::new(reversed.state_count()),
            reversed,
            layers,
            cycle_start: None,
        }
    }

    fn extend_to(&mut self, length: usize, budget: &Budget) -> Result<(), Limit> {
        while self.cycle_start.is_none() && self.layers.len() <= length {
            let last = &self.layers[self.layers.len() - 1];
            let sources =
                last.iter().flat_map(|&state| self.reversed.moves.of(state)).map(|&(_, from)| from);
            self.closure.fill_with_closure(sources, &self.reversed.epsilon);
            let mut layer = self.closure.members().to_vec();
            layer.sort_unstable();
            budget.check_items::<StateId>(layer.len().saturating_mul(self.layers.len()))?;
            if let (earlier, false) = self.layers.insert_full(layer) {
                self.cycle_start = Some(earlier);
            }
        }
        Ok(())
    }

    fn in_exactly(&self, length: usize) -> &[StateId] {
        match self.cycle_start {
            Some(start) if length >= self.layers.len() => {
                &self.layers[start + (length - start) % (self.layers.len() - start)]
            }
            _ => &self.layers[length],
        }
    }

    fn can_finish(&self, state: StateId, length: usize) -> bool {
        self.in_exactly(length).binary_search(&state).is_ok()
    }
}
