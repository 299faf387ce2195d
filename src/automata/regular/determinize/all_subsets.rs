//! The subset construction on every set of states, reachable or not.
//!
//! Rabin and Scott (1959). Exactly 2ⁿ sets for n states.

use std::cmp::Reverse;

use crate::automata::regular::{Dfa, Nfa, NfaBuilder};
use crate::automata::{Budget, Limit, Meter, Names, StateId};

impl Nfa {
    /// The sets are in order of size, and then of their members.
    pub fn with_all_subsets(&self, budget: &Budget) -> Result<Dfa, Limit> {
        let count = 2usize.saturating_pow(u32::try_from(self.state_count()).unwrap_or(u32::MAX));
        budget.check_machine(count, count.saturating_mul(size_of::<[usize; 2]>()))?;
        let mut sets = Vec::from_iter(0..count);
        sets.sort_unstable_by_key(|set| (set.count_ones(), Reverse(set.reverse_bits())));
        let mut numbers = vec![StateId::MISSING; count];
        StateId::all(count).zip(&sets).for_each(|(state, &set)| numbers[set] = state);
        let state_of = |members: Vec<StateId>| {
            numbers[members.iter().map(|own| 1 << own.index()).sum::<usize>()]
        };
        let states = self.states();
        let members = move |set: usize| {
            Vec::from_iter(states.clone().filter(|own| set >> own.index() & 1 == 1))
        };

        let (mut dfa, mut meter) = (NfaBuilder::new(&self.alphabet, count), Meter::default());
        dfa.start(state_of(self.epsilon_closure(self.starts.iter().copied())));
        for (state, &set) in StateId::all(count).zip(&sets) {
            let members = members(set);
            if members.iter().any(|&member| self.is_accepting(member)) {
                dfa.accept(state);
            }
            for letter in self.alphabet.letters() {
                let targets = members.iter().flat_map(|&member| self.targets(member, letter));
                dfa.add_move(state, Some(letter), state_of(self.epsilon_closure(targets)));
                meter.spend(self.state_count(), budget)?;
            }
            dfa.check_memory(budget)?;
        }
        let names = self.names.clone();
        let names = Names::derived(&[&self.names], move |state| {
            names.of_set(&members(sets[state.index()]))
        });
        Dfa::from_deterministic(&dfa.finish().with_names(names), budget)
    }
}
