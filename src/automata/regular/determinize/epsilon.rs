//! ε-closure, and the removal of ε-moves.

use crate::automata::regular::{Nfa, NfaBuilder};
use crate::automata::{Budget, Limit, Meter, StateId, StateSet};

/// Where ε-moves are followed when they are removed: before a symbol is read, after it, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClosureSide {
    Before,
    After,
    Both,
}

impl Nfa {
    /// The same states without ε-moves. If the closure is taken after the symbol, only a start state can become
    /// accepting.
    ///
    /// Hopcroft and Ullman (1979). O(n · m) for each letter.
    pub fn closed_on(&self, side: ClosureSide, budget: &Budget) -> Result<Nfa, Limit> {
        if side == ClosureSide::Before {
            return self.without_epsilon(budget);
        }
        let mut nfa = NfaBuilder::new(&self.alphabet, self.state_count());
        self.starts.iter().for_each(|&state| nfa.start(state));
        let mut meter = Meter::default();
        for from in self.states() {
            let is_start = self.starts.binary_search(&from).is_ok();
            let sources = if is_start || side == ClosureSide::Both {
                self.epsilon_closure([from])
            } else {
                vec![from]
            };
            if self.is_accepting(from)
                || is_start && sources.iter().any(|&own| self.is_accepting(own))
            {
                nfa.accept(from);
            }
            for letter in self.alphabet.letters() {
                let targets =
                    self.epsilon_closure(sources.iter().flat_map(|&via| self.targets(via, letter)));
                meter.spend(sources.len() + targets.len() + self.state_count() / 64, budget)?;
                targets.into_iter().for_each(|to| nfa.add_move(from, Some(letter), to));
            }
            nfa.check_memory(budget)?;
        }
        Ok(nfa.finish().with_names(self.names.clone()))
    }

    /// The ε-moves that first reach each state from `seeds`, breadth first.
    pub fn closure_moves(&self, seeds: &[StateId]) -> Vec<(StateId, StateId)> {
        let (mut closure, mut moves) = (StateSet::new(self.state_count()), Vec::new());
        seeds.iter().for_each(|&seed| closure.insert(seed));
        let mut done = 0;
        while let Some(&from) = closure.members().get(done) {
            let known = closure.members().len();
            self.epsilon.of(from).iter().for_each(|&to| closure.insert(to));
            moves.extend(closure.members()[known..].iter().map(|&to| (from, to)));
            done += 1;
        }
        moves
    }
    /// The states that ε-moves lead to from `seeds`, these included, in order.
    pub fn epsilon_closure(&self, seeds: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut closure = StateSet::new(self.state_count());
        closure.fill_with_closure(seeds, &self.epsilon);
        let mut states = closure.members().to_vec();
        states.sort_unstable();
        states
    }

    /// The same states, where p reads a into q if ε-moves and then one a lead there, and accepts
    /// if ε-moves lead to an accepting state.
    ///
    /// Hopcroft and Ullman (1979), with the closure taken before the letter only. O(n · m).
    pub fn without_epsilon(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::like(self, self.state_count());
        self.starts.iter().for_each(|&state| nfa.start(state));
        let mut closure = StateSet::new(self.state_count());
        let mut meter = Meter::default();
        for from in self.states() {
            closure.fill_with_closure([from], &self.epsilon);
            for &via in closure.members() {
                if self.is_accepting(via) {
                    nfa.accept(from);
                }
                self.moves
                    .of(via)
                    .iter()
                    .for_each(|&(letter, to)| nfa.add_class_move(from, Some(letter), to));
            }
            meter.spend(closure.members().len(), budget)?;
            nfa.check_memory(budget)?;
        }
        Ok(nfa.finish().with_names(self.names.clone()))
    }
}
