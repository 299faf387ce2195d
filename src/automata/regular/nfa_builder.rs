//! An NFA under construction.

use super::nfa::Heirs;
use super::{Columns, Nfa};
use crate::automata::{Adjacency, Alphabet, Budget, Letter, Limit, Names, StateId, Symbol};

type Moves = Vec<(StateId, (Letter, StateId))>;

#[derive(Clone, Debug)]
pub struct NfaBuilder {
    alphabet: Alphabet,
    /// Those that read one letter.
    moves: Moves,
    /// Those that read classes, by the partition that they were added under.
    class_moves: Vec<(Columns, Moves)>,
    /// Whether the last of these partitions is the one in use.
    reads_classes: bool,
    epsilon: Vec<(StateId, StateId)>,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
}

impl NfaBuilder {
    pub fn new(alphabet: &Alphabet, states: usize) -> NfaBuilder {
        let (moves, class_moves, reads_classes, epsilon, starts) = Default::default();
        let (alphabet, accepting) = (alphabet.clone(), vec![false; states]);
        NfaBuilder { alphabet, moves, class_moves, reads_classes, epsilon, starts, accepting }
    }

    /// A builder with the alphabet and the classes of `nfa`.
    pub fn like(nfa: &Nfa, states: usize) -> NfaBuilder {
        NfaBuilder::new(&nfa.alphabet, states).reading(nfa.classes.clone())
    }

    /// Sets the classes that [`NfaBuilder::add_class_move`] reads. Without any, it reads letters.
    pub fn reading(mut self, classes: Option<Columns>) -> NfaBuilder {
        self.read_classes(classes);
        self
    }

    fn read_classes(&mut self, classes: Option<Columns>) {
        self.reads_classes = classes.is_some();
        let is_new =
            |classes: &Columns| self.class_moves.last().is_none_or(|(last, _)| last != classes);
        self.class_moves.extend(classes.filter(is_new).map(|classes| (classes, Vec::new())));
    }

    /// An NFA over whatever labels its moves have.
    pub fn labelled(
        states: usize,
        starts: impl IntoIterator<Item = StateId>,
        accepting: impl Iterator<Item = StateId>,
        moves: impl Iterator<Item = (StateId, String, StateId)>,
    ) -> Nfa {
        let moves: Vec<_> =
            moves.map(|(from, label, to)| (from, Symbol::new(&label), to)).collect();
        let alphabet = Alphabet::inferred(moves.iter().filter_map(|&(_, label, _)| label));
        let mut nfa = NfaBuilder::new(&alphabet, states);
        starts.into_iter().for_each(|state| nfa.start(state));
        accepting.for_each(|state| nfa.accept(state));
        moves.into_iter().for_each(|(from, label, to)| {
            nfa.add_move(from, label.and_then(|label| alphabet.letter(label)), to)
        });
        nfa.finish()
    }

    pub(super) fn copy_of(nfa: &Nfa, alphabet: &Alphabet) -> NfaBuilder {
        let mut copy = NfaBuilder::new(alphabet, 0);
        copy.embed(nfa);
        NfaBuilder { starts: nfa.starts.clone(), accepting: nfa.accepting.clone(), ..copy }
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn add_state(&mut self) -> StateId {
        self.accepting.push(false);
        StateId::new(self.accepting.len() - 1)
    }

    pub fn add_move(&mut self, from: StateId, label: Option<Letter>, to: StateId) {
        match label {
            Some(letter) => self.moves.push((from, (letter, to))),
            None => self.epsilon.push((from, to)),
        }
    }

    /// Adds a move on all the letters of the class whose first is `label`.
    #[inline]
    pub fn add_class_move(&mut self, from: StateId, label: Option<Letter>, to: StateId) {
        match (label, self.class_moves.last_mut()) {
            (Some(first), Some((_, moves))) if self.reads_classes => {
                moves.push((from, (first, to)))
            }
            _ => self.add_move(from, label, to),
        }
    }

    pub fn start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    pub fn accept(&mut self, state: StateId) {
        self.accepting[state.index()] = true;
    }

    /// Copies in the states and moves of `nfa`, whose alphabet this one must include, and goes on
    /// with its classes. Returns the new numbers of its start and of its accepting states, and marks
    /// neither.
    pub fn embed(&mut self, nfa: &Nfa) -> (Vec<StateId>, Vec<StateId>) {
        let offset = self.state_count();
        let shift = |state: StateId| StateId::new(state.index() + offset);
        let letters =
            (nfa.alphabet != self.alphabet).then(|| nfa.alphabet.letters_in(&self.alphabet));
        let letter =
            |own: Letter| letters.as_ref().map_or(Some(own), |letters| letters[own.index()]);
        self.read_classes(nfa.classes.as_ref().map(|own| own.over(&nfa.alphabet, &self.alphabet)));
        self.accepting.resize(offset + nfa.state_count(), false);
        for (from, label, to) in nfa.class_moves() {
            self.add_class_move(shift(from), label.and_then(letter), shift(to));
        }
        (
            nfa.starts.iter().copied().map(shift).collect(),
            nfa.accepting_states().map(shift).collect(),
        )
    }

    pub(super) fn bytes(&self) -> usize {
        let latest = self.class_moves.last().map_or(0, |(_, moves)| size_of_val(&moves[..]));
        size_of_val(&self.moves[..]) + latest + size_of_val(&self.epsilon[..])
    }

    pub fn check_memory(&self, budget: &Budget) -> Result<(), Limit> {
        budget.check_memory(self.bytes())
    }

    pub fn check(&self, budget: &Budget) -> Result<(), Limit> {
        budget.check_machine(self.state_count(), self.bytes())
    }

    /// Brings all moves under classes that refine each partition, and in which a letter that is
    /// read alone stands alone.
    fn unite_classes(&mut self) -> Option<Columns> {
        if self.class_moves.len() == 1 && self.moves.is_empty() {
            let classes;
            (classes, self.moves) = self.class_moves.pop()?;
            return Some(classes);
        }
        let partitions = self.class_moves.iter().map(|(classes, _)| classes.clone());
        let common = partitions.reduce(|all, own| all.meet(&own))?;
        let mut alone = Vec::from_iter(self.moves.iter().map(|(_, (letter, _))| letter.index()));
        alone.sort_unstable();
        alone.dedup();
        let alone = Vec::from_iter(
            alone.into_iter().map(|letter| Vec::from_iter(Some(letter..letter + 1))),
        );
        let common = common.meet(&Columns::by_sets(self.alphabet.len(), &alone).0);
        for (classes, moves) in self.class_moves.drain(..) {
            let heirs = Heirs::new(Some(&classes), &common);
            for (from, (old, to)) in moves {
                self.moves.extend(heirs.of(old).map(|first| (from, (first, to))));
            }
        }
        Some(common)
    }

    /// If no state was marked as a start, a new one without moves is.
    pub fn finish(mut self) -> Nfa {
        if self.starts.is_empty() {
            let state = self.add_state();
            self.start(state);
        }
        self.starts.sort_unstable();
        self.starts.dedup();
        Nfa {
            classes: self.unite_classes().filter(|classes| classes.count() < self.alphabet.len()),
            moves: Adjacency::new(self.state_count(), self.moves.iter().copied()),
            epsilon: Adjacency::new(self.state_count(), self.epsilon.iter().copied()),
            alphabet: self.alphabet,
            starts: self.starts,
            accepting: self.accepting,
            names: Names::Numbered,
        }
    }
}
