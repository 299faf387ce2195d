//! The parts of words: prefixes, suffixes, subsequences and quotients. The states stay as they are.
//!
//! Hopcroft and Ullman (1979). Each is linear, apart from the product in a quotient.

use crate::automata::regular::{Nfa, NfaBuilder};
use crate::automata::{Budget, Limit, StateId};

impl Nfa {
    /// The same moves, with other start and accepting states.
    pub fn with_ends(
        &self,
        starts: impl IntoIterator<Item = StateId>,
        accepting: impl IntoIterator<Item = StateId>,
    ) -> Nfa {
        let mut nfa = NfaBuilder::new(&self.alphabet, 0);
        nfa.embed(self);
        starts.into_iter().for_each(|state| nfa.start(state));
        accepting.into_iter().for_each(|state| nfa.accept(state));
        let nfa = nfa.finish();
        let names = if nfa.state_count() > self.state_count() {
            self.names.with_extra(self.state_count(), "s")
        } else {
            self.names.clone()
        };
        nfa.with_names(names)
    }

    /// Every state from which an accepting one can be reached accepts.
    pub fn prefixes(&self) -> Nfa {
        let productive = self.graph().reversed().reachable(self.accepting_states());
        self.with_ends(
            self.starts.iter().copied(),
            self.states().filter(|state| productive[state.index()]),
        )
    }

    /// Every reachable state starts.
    pub fn suffixes(&self) -> Nfa {
        let reached = self.graph().reachable(self.starts.iter().copied());
        self.with_ends(
            self.states().filter(|state| reached[state.index()]),
            self.accepting_states(),
        )
    }

    /// Every move may also be taken without reading.
    pub fn subsequences(&self) -> Nfa {
        let mut nfa = NfaBuilder::copy_of(self, &self.alphabet);
        self.moves.entries().for_each(|(from, (_, to))| nfa.add_move(from, None, to));
        nfa.finish().with_names(self.names.clone())
    }

    /// Every move that reads may read any symbol.
    pub fn same_length(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::copy_of(self, &self.alphabet);
        let labels = self.class_labels();
        for from in self.states() {
            let targets: std::collections::BTreeSet<StateId> =
                self.moves.of(from).iter().map(|&(_, to)| to).collect();
            targets.into_iter().for_each(|to| {
                labels.iter().for_each(|&first| nfa.add_class_move(from, Some(first), to))
            });
            nfa.check_memory(budget)?;
        }
        Ok(nfa.finish().with_names(self.names.clone()))
    }

    /// The states to which a word of `other` leads.
    pub fn reached_by(&self, other: &Nfa, budget: &Budget) -> Result<Vec<StateId>, Limit> {
        let (_, pairs) = self.pairs(other, budget)?;
        Ok(pairs
            .into_iter()
            .filter(|&(_, theirs)| other.is_accepting(theirs))
            .map(|(own, _)| own)
            .collect())
    }

    /// What may follow a word of `prefixes`.
    pub fn left_quotient(&self, prefixes: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        Ok(self.with_ends(self.reached_by(prefixes, budget)?, self.accepting_states()))
    }

    /// What a word of `suffixes` may follow.
    pub fn right_quotient(&self, suffixes: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        // The reversal of a machine that accepts nothing has a state of its own.
        let finals = self
            .reversed()
            .reached_by(&suffixes.reversed(), budget)?
            .into_iter()
            .filter(|state| state.index() < self.state_count());
        Ok(self.with_ends(self.starts.iter().copied(), finals))
    }
}
