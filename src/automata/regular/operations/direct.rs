//! Concatenation and iteration that add no ε-move, and the words that are least or greatest as prefixes.
//!
//! Glushkov (1961) for the first, and Hopcroft and Ullman (1979) for MIN and MAX. Each is linear in its result.

use crate::automata::regular::{Dfa, Nfa, NfaBuilder};
use crate::automata::{Budget, Limit, Names, StateId};

impl Nfa {
    /// A move into an accepting state also enters the start states of `other`. Neither machine may have ε-moves.
    pub fn concat_directly(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let own = self.widened(&self.alphabet.union(&other.alphabet));
        let mut nfa = NfaBuilder::new(&own.alphabet, 0);
        let ((starts, _), (entries, finals)) = (nfa.embed(&own), nfa.embed(other));
        for (from, label, _) in own.all_moves().filter(|&(.., to)| own.is_accepting(to)) {
            entries.iter().for_each(|&entry| nfa.add_move(from, label, entry));
            nfa.check(budget)?;
        }
        let has_epsilon = starts.iter().any(|&start| own.is_accepting(start));
        starts
            .iter()
            .chain(entries.iter().filter(|_| has_epsilon))
            .for_each(|&state| nfa.start(state));
        finals.into_iter().for_each(|state| nfa.accept(state));
        Ok(nfa
            .finish()
            .with_names(Names::given(self.state_names().chain(other.state_names()).collect())))
    }

    /// Accepting states also get the moves of the start states. With `may_be_empty`, so does a new start, which
    /// accepts. The machine may have no ε-moves.
    pub fn repeat_directly(&self, may_be_empty: bool, budget: &Budget) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(&self.alphabet, 0);
        let (starts, mut finals) = nfa.embed(self);
        let new_start = may_be_empty.then(|| nfa.add_state());
        finals.extend(new_start);
        for &from in &finals {
            for (label, to) in starts.iter().flat_map(|&start| self.moves_from(start)) {
                nfa.add_move(from, label, to);
            }
            nfa.accept(from);
            nfa.check(budget)?;
        }
        new_start.map_or(starts, |only| vec![only]).into_iter().for_each(|state| nfa.start(state));
        Ok(nfa.finish().with_names(self.names.with_extra(self.state_count(), "s")))
    }

    pub fn state_names(&self) -> impl Iterator<Item = String> {
        self.states().map(|state| self.names.get(state))
    }
}

impl Dfa {
    /// Without the moves that leave an accepting state.
    pub fn prefix_free(&self) -> Dfa {
        let (mut dfa, width) = (self.clone(), self.columns.count());
        for state in self.states().filter(|&state| self.is_accepting(state)) {
            dfa.table[state.index() * width..][..width].fill(StateId::MISSING);
        }
        dfa
    }

    /// A state goes on accepting only if no move from it leads towards acceptance.
    pub fn non_extendable(&self) -> Dfa {
        let finals = self.states().filter(|&state| self.is_accepting(state));
        let productive = self.graph().reversed().reachable(finals);
        let goes_on =
            |state| self.row(state).iter().any(|next| productive.get(next.index()) == Some(&true));
        self.clone().with_accepting(
            self.states().map(|state| self.is_accepting(state) && !goes_on(state)).collect(),
        )
    }
}
