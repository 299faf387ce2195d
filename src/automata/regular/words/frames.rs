//! Bounded regular languages, as unions of frames such as `a* b (cd)*`.

use crate::automata::regular::{Dfa, Nfa, NfaBuilder};
use crate::automata::{Alphabet, Budget, Letter, Limit, Meter, StateId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Block {
    Once(Vec<Symbol>),
    /// Any number of copies of a word that is not empty.
    Any(Vec<Symbol>),
}

/// The words that its blocks spell in turn.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Frame(pub Vec<Block>);

impl Block {
    pub fn word(&self) -> &[Symbol] {
        let (Block::Once(word) | Block::Any(word)) = self;
        word
    }
}

impl Frame {
    pub fn push(&mut self, symbol: Symbol) {
        match self.0.last_mut() {
            Some(Block::Once(word)) => word.push(symbol),
            _ => self.0.push(Block::Once(vec![symbol])),
        }
    }

    /// How many of its blocks repeat.
    pub fn stars(&self) -> usize {
        self.0.iter().filter(|block| matches!(block, Block::Any(_))).count()
    }

    pub fn to_nfa(&self, alphabet: &Alphabet) -> Nfa {
        let symbols = self.0.iter().flat_map(Block::word).copied();
        let alphabet = &alphabet.union(&Alphabet::inferred(symbols));
        let (mut builder, mut state) = (NfaBuilder::new(alphabet, 1), StateId::new(0));
        builder.start(state);
        for block in &self.0 {
            let (before, after) = (state, builder.add_state());
            for &symbol in block.word() {
                let next = builder.add_state();
                builder.add_move(
                    std::mem::replace(&mut state, next),
                    alphabet.letter(symbol),
                    next,
                );
            }
            if let Block::Any(_) = block {
                builder.add_move(std::mem::replace(&mut state, before), None, before);
            }
            builder.add_move(std::mem::replace(&mut state, after), None, after);
        }
        builder.accept(state);
        builder.finish()
    }
}

impl Dfa {
    /// For each state of a trim DFA, the move that keeps it on a cycle. `None` if some state has
    /// two, so that the language is not bounded (Ginsburg and Spanier 1966).
    fn cycle_moves(&self) -> Option<Vec<Option<(Letter, StateId)>>> {
        let component = self.graph().components();
        let only = |state: StateId| {
            let moves = self
                .alphabet()
                .letters()
                .filter_map(|letter| Some((letter, self.step(state, letter)?)));
            let mut inner =
                moves.filter(|(_, next)| component[next.index()] == component[state.index()]);
            let first = inner.next();
            inner.next().is_none().then_some(first)
        };
        self.states().map(only).collect()
    }

    pub fn is_bounded(&self) -> bool {
        self.trimmed().cycle_moves().is_some()
    }

    /// The frames of a bounded language: one for each way through the cycles of the DFA. Each word
    /// lies in one frame, in one way. There may be exponentially many.
    pub fn frames(&self, budget: &Budget) -> Result<Option<Vec<Frame>>, Limit> {
        const STEPS_PER_FRAME: usize = 1000;
        let dfa = self.trimmed();
        let Some(cycles) = dfa.cycle_moves() else { return Ok(None) };
        let (mut frames, mut meter, alphabet) = (Vec::new(), Meter::default(), dfa.alphabet());
        let mut pending = vec![(dfa.start(), Frame::default())];
        while let Some((entry, mut frame)) = pending.pop() {
            let next =
                |state: &StateId| Some(cycles[state.index()]?.1).filter(|&next| next != entry);
            let round: Vec<StateId> = std::iter::successors(Some(entry), next).collect();
            let onward = |state: StateId| cycles[state.index()].map(|(letter, _)| letter);
            let cycle: Vec<Symbol> =
                round.iter().filter_map(|&state| Some(alphabet.symbol(onward(state)?))).collect();
            frame.0.extend((!cycle.is_empty()).then_some(Block::Any(cycle)));
            for state in round {
                meter.spend(
                    alphabet.len() + frame.0.iter().map(|block| block.word().len()).sum::<usize>(),
                    budget,
                )?;
                if dfa.is_accepting(state) {
                    meter.spend(STEPS_PER_FRAME, budget)?;
                    frames.push(frame.clone());
                }
                for letter in alphabet.letters().filter(|&letter| Some(letter) != onward(state)) {
                    pending.extend(dfa.step(state, letter).map(|next| {
                        let mut longer = frame.clone();
                        longer.push(alphabet.symbol(letter));
                        (next, longer)
                    }));
                }
                onward(state).into_iter().for_each(|letter| frame.push(alphabet.symbol(letter)));
            }
        }
        Ok(Some(frames))
    }
}
