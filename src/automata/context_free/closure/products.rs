//! Operations on a context-free and a regular language, each by a finite transducer.
//!
//! Ginsburg and Rose (1963). The transducers are linear in the size of the NFA, but for the
//! shuffles, where each state has a move on each symbol.

use super::transducer::Transducer;
use crate::automata::context_free::Grammar;
use crate::automata::regular::Nfa;
use crate::automata::{Alphabet, Budget, Limit, Names, Side, StateId, Symbol, Word};

fn moves_of(nfa: &Nfa) -> impl Iterator<Item = (StateId, Option<Symbol>, StateId)> {
    let symbol = |letter| nfa.alphabet().symbol(letter);
    nfa.all_moves().map(move |(from, label, to)| (from, label.map(symbol), to))
}

/// The states of `nfa`, with its start and accepting states and no moves.
fn states_of(nfa: &Nfa, names: Names) -> Transducer {
    let mut transducer = Transducer::new(nfa.state_count(), names);
    transducer.starts = nfa.starts().into();
    nfa.accepting_states().for_each(|state| transducer.accepting[state.index()] = true);
    transducer
}

impl Grammar {
    fn through(
        &self,
        transducer: &Transducer,
        nfa: &Nfa,
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        transducer.image(self, &self.alphabet.union(nfa.alphabet()), budget)
    }

    /// Lets `transducer` copy any terminal on its way from one state to another.
    fn copy_terminals(
        &self,
        transducer: &mut Transducer,
        (from, to): (StateId, StateId),
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut symbols = self.alphabet.symbols().iter().copied().map(Some);
        symbols.try_for_each(|symbol| transducer.add_move((from, symbol), (to, symbol), budget))
    }

    /// Its variables are the useful triples `<p A q>`.
    pub fn intersection(&self, nfa: &Nfa, budget: &Budget) -> Result<Grammar, Limit> {
        let nfa = &nfa.trimmed();
        let mut transducer = states_of(nfa, nfa.names().clone());
        for (from, label, to) in moves_of(nfa) {
            transducer.add_move((from, label), (to, label), budget)?;
        }
        self.through(&transducer, nfa, budget)
    }

    /// The words v such that u v is in the language for some u accepted by `nfa`.
    pub fn left_quotient(&self, nfa: &Nfa, budget: &Budget) -> Result<Grammar, Limit> {
        let mut transducer =
            Transducer::new(nfa.state_count(), nfa.names().with_extra(nfa.state_count(), "copy"));
        let copy = transducer.add_state();
        transducer.starts = nfa.starts().into();
        transducer.accepting[copy.index()] = true;
        for (from, label, to) in moves_of(nfa) {
            transducer.add_move((from, label), (to, None), budget)?;
        }
        for state in nfa.accepting_states().chain([copy]) {
            transducer.accepting[state.index()] = true;
            self.copy_terminals(&mut transducer, (state, copy), budget)?;
        }
        self.through(&transducer, nfa, budget)
    }

    /// The words u such that u v is in the language for some v accepted by `nfa`.
    pub fn right_quotient(&self, nfa: &Nfa, budget: &Budget) -> Result<Grammar, Limit> {
        Ok(self.reversed().left_quotient(&nfa.reversed(), budget)?.reversed())
    }

    /// All interleavings of a word of the language with one of `nfa`.
    pub fn shuffle(&self, nfa: &Nfa, budget: &Budget) -> Result<Grammar, Limit> {
        let mut transducer = states_of(nfa, nfa.names().clone());
        for (from, label, to) in moves_of(nfa) {
            transducer.add_move((from, None), (to, label), budget)?;
        }
        for state in nfa.states() {
            self.copy_terminals(&mut transducer, (state, state), budget)?;
        }
        self.through(&transducer, nfa, budget)
    }

    /// The words x₁ y₁ … xₙ yₙ. The grammar gives the xs if its side is the left, and else the ys.
    pub fn perfect_shuffle(
        &self,
        side: Side,
        nfa: &Nfa,
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        let nfa = &nfa.without_epsilon(budget)?;
        let mut transducer = states_of(nfa, Names::Numbered);
        let halfway: Vec<StateId> = nfa.states().map(|_| transducer.add_state()).collect();
        for (from, label, to) in moves_of(nfa) {
            let (from, to) = match side {
                Side::Left => (halfway[from.index()], to),
                Side::Right => (from, halfway[to.index()]),
            };
            transducer.add_move((from, None), (to, label), budget)?;
        }
        for (state, half) in nfa.states().zip(halfway) {
            let turn = if side == Side::Left { (state, half) } else { (half, state) };
            self.copy_terminals(&mut transducer, turn, budget)?;
        }
        self.through(&transducer, nfa, budget)
    }

    /// The words over `alphabet` whose images are in the language. `images` has one word for each
    /// symbol of `alphabet`, in order.
    pub fn preimage(
        &self,
        alphabet: &Alphabet,
        images: &[Word],
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        let (mut transducer, home) = (Transducer::new(1, Names::Numbered), StateId::new(0));
        transducer.starts.push(home);
        transducer.accepting[home.index()] = true;
        for (&symbol, image) in alphabet.symbols().iter().zip(images) {
            let (mut state, image) = (home, image.symbols());
            for &read in &image[..image.len().saturating_sub(1)] {
                let next = transducer.add_state();
                transducer.add_move((state, Some(read)), (next, None), budget)?;
                state = next;
            }
            transducer.add_move((state, image.last().copied()), (home, Some(symbol)), budget)?;
        }
        transducer.image(self, alphabet, budget)
    }
}
