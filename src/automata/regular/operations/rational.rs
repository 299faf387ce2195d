//! Union, concatenation, iteration and reversal of NFAs, joined by ε-moves.
//!
//! Hopcroft and Ullman (1979). Each is linear in the size of its result.

use crate::automata::regular::{Nfa, NfaBuilder};
use crate::automata::{Alphabet, Budget, Limit, StateId};

/// Lets every state of `from` go on at every state of `to`, with a linear number of moves.
fn link(nfa: &mut NfaBuilder, from: &[StateId], to: &[StateId]) {
    let hub = match to {
        [only] => *only,
        _ => {
            let hub = nfa.add_state();
            to.iter().for_each(|&target| nfa.add_move(hub, None, target));
            hub
        }
    };
    from.iter().for_each(|&source| nfa.add_move(source, None, hub));
}

fn finish(
    mut nfa: NfaBuilder,
    starts: &[StateId],
    finals: &[StateId],
    budget: &Budget,
) -> Result<Nfa, Limit> {
    nfa.check(budget)?;
    starts.iter().for_each(|&state| nfa.start(state));
    finals.iter().for_each(|&state| nfa.accept(state));
    Ok(nfa.finish())
}

impl Nfa {
    pub fn union(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(&self.alphabet.union(&other.alphabet), 0);
        let (left, right) = (nfa.embed(self), nfa.embed(other));
        finish(nfa, &[left.0, right.0].concat(), &[left.1, right.1].concat(), budget)
    }

    /// The concatenation of `parts`, whose symbols `alphabet` must include.
    pub fn sequence<'a>(
        alphabet: &Alphabet,
        parts: impl IntoIterator<Item = &'a Nfa>,
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(alphabet, 0);
        let mut parts = parts.into_iter();
        let (starts, mut finals) = match parts.next() {
            Some(first) => nfa.embed(first),
            None => (vec![nfa.add_state()], vec![StateId::new(0)]),
        };
        for part in parts {
            let (entries, exits) = nfa.embed(part);
            link(&mut nfa, &finals, &entries);
            finals = exits;
            nfa.check(budget)?;
        }
        finish(nfa, &starts, &finals, budget)
    }

    pub fn plus(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(&self.alphabet, 0);
        let (starts, finals) = nfa.embed(self);
        link(&mut nfa, &finals, &starts);
        finish(nfa, &starts, &finals, budget)
    }

    pub fn star(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let mut nfa = NfaBuilder::new(&self.alphabet, 0);
        let hub = nfa.add_state();
        let (starts, finals) = nfa.embed(self);
        starts.iter().for_each(|&state| nfa.add_move(hub, None, state));
        link(&mut nfa, &finals, &[hub]);
        finish(nfa, &[hub], &[hub], budget)
    }

    /// Flips the arrows, and swaps start and accepting states.
    pub fn reversed(&self) -> Nfa {
        let mut nfa = NfaBuilder::like(self, self.state_count());
        self.class_moves().for_each(|(from, label, to)| nfa.add_class_move(to, label, from));
        self.accepting_states().for_each(|state| nfa.start(state));
        self.starts.iter().for_each(|&state| nfa.accept(state));
        let nfa = nfa.finish();
        let gained_a_start = nfa.state_count() > self.state_count();
        nfa.with_names(if gained_a_start {
            self.names.with_extra(self.state_count(), "s")
        } else {
            self.names.clone()
        })
    }
}
