//! Nondeterministic finite automata, stored as sorted adjacency arrays.

use std::hash::Hash;

use super::Columns;
use super::numbering::Numbering;
use crate::automata::{Adjacency, Alphabet, Budget, Letter, Limit, Names, StateId, Symbol};

/// An NFA with ε-moves and at least one start state.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(super) alphabet: Alphabet,
    pub(super) moves: Adjacency<(Letter, StateId)>,
    pub(super) epsilon: Adjacency<StateId>,
    pub(super) starts: Vec<StateId>,
    pub(super) accepting: Vec<bool>,
    pub(super) names: Names,
}

/// A move's source, what it reads (`None` for ε) and its target.
pub type Move = (StateId, Option<Letter>, StateId);

impl Nfa {
    /// Builds the states reachable from `starts`, breadth first, and returns what each stands for.
    /// `moves` lists what leaves a state.
    pub fn explore<Key: Hash + Eq + Clone, E: From<Limit>>(
        alphabet: &Alphabet,
        starts: impl IntoIterator<Item = Key>,
        mut moves: impl FnMut(&Key, &mut Vec<(Option<Letter>, Key)>) -> Result<(), E>,
        budget: &Budget,
    ) -> Result<(NfaBuilder, Vec<Key>), E> {
        let (mut numbering, mut keys) = (Numbering::default(), Vec::new());
        for start in starts {
            numbering.place(start, &mut keys);
        }
        let mut nfa = NfaBuilder::new(alphabet, 0);
        nfa.starts.extend(StateId::all(keys.len()));
        let mut leaving = Vec::new();
        while let Some(key) = keys.get(nfa.state_count()).cloned() {
            let from = nfa.add_state();
            moves(&key, &mut leaving)?;
            for (label, next) in leaving.drain(..) {
                nfa.add_move(from, label, StateId::new(numbering.place(next, &mut keys)));
            }
            budget.check_machine(keys.len(), nfa.bytes() + keys.len() * size_of::<Key>())?;
        }
        Ok((nfa, keys))
    }

    pub fn with_names(self, names: Names) -> Nfa {
        Nfa { names, ..self }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn move_count(&self) -> usize {
        self.moves.item_count() + self.epsilon.item_count()
    }

    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub fn accepting_states(&self) -> impl Iterator<Item = StateId> + Clone {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// What leaves `state`: ε-moves first, then by letter and target.
    pub fn moves_from(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (Option<Letter>, StateId)> + Clone {
        let silent = self.epsilon.of(state).iter().map(|&to| (None, to));
        silent.chain(self.moves.of(state).iter().map(|&(letter, to)| (Some(letter), to)))
    }

    pub fn all_moves(&self) -> impl Iterator<Item = Move> + Clone {
        self.states()
            .flat_map(|from| self.moves_from(from).map(move |(label, to)| (from, label, to)))
    }

    /// Where one move on `letter` leads from `state`.
    pub fn targets(&self, state: StateId, letter: Letter) -> impl Iterator<Item = StateId> {
        let moves = self.moves.of(state);
        let first = moves.partition_point(|&(read, _)| read < letter);
        moves[first..].iter().take_while(move |&&(read, _)| read == letter).map(|&(_, to)| to)
    }

    pub fn epsilon_targets(&self, state: StateId) -> &[StateId] {
        self.epsilon.of(state)
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.epsilon.item_count() > 0
    }

    /// One start state, no ε-move, and at most one move for each state and letter.
    pub fn is_deterministic(&self) -> bool {
        let no_choice = |state| self.moves.of(state).windows(2).all(|pair| pair[0].0 != pair[1].0);
        self.starts.len() == 1 && !self.has_epsilon_moves() && self.states().all(no_choice)
    }

    /// The states and letters that have no move.
    pub fn missing_moves(&self) -> impl Iterator<Item = (StateId, Letter)> {
        let all = self
            .states()
            .flat_map(|state| self.alphabet.letters().map(move |letter| (state, letter)));
        all.filter(|&(state, letter)| self.targets(state, letter).next().is_none())
    }

    /// Sends every missing move to a new state `dead`, if any is missing.
    pub fn completed(&self, budget: &Budget) -> Result<Nfa, Limit> {
        if self.missing_moves().next().is_none() {
            return Ok(self.clone());
        }
        budget.check_items::<Move>(self.state_count().saturating_mul(self.alphabet.len()))?;
        let mut nfa = NfaBuilder::copy_of(self, &self.alphabet);
        let dead = nfa.add_state();
        for (state, letter) in
            self.missing_moves().chain(self.alphabet.letters().map(|letter| (dead, letter)))
        {
            nfa.add_move(state, Some(letter), dead);
        }
        Ok(nfa.finish().with_names(self.names.with_extra(dead.index(), "dead")))
    }

    /// The same moves over `alphabet`, which must include this one's.
    pub fn widened(&self, alphabet: &Alphabet) -> Nfa {
        NfaBuilder::copy_of(self, alphabet).finish().with_names(self.names.clone())
    }

    /// Groups the letters that label exactly the same edges.
    pub(super) fn columns(&self) -> Columns {
        let mut edges = vec![Vec::new(); self.alphabet.len()];
        self.moves
            .entries()
            .for_each(|(from, (letter, to))| edges[letter.index()].push((from, to)));
        Columns::by_behaviour(edges)
    }

    /// The moves without their labels.
    pub(super) fn graph(&self) -> Adjacency<StateId> {
        Adjacency::new(self.state_count(), self.all_moves().map(|(from, _, to)| (from, to)))
    }
}

/// An NFA under construction.
#[derive(Clone, Debug)]
pub struct NfaBuilder {
    alphabet: Alphabet,
    moves: Vec<(StateId, (Letter, StateId))>,
    epsilon: Vec<(StateId, StateId)>,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
}

impl NfaBuilder {
    pub fn new(alphabet: &Alphabet, states: usize) -> NfaBuilder {
        let (moves, epsilon, starts) = Default::default();
        NfaBuilder {
            alphabet: alphabet.clone(),
            moves,
            epsilon,
            starts,
            accepting: vec![false; states],
        }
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

    pub fn start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    pub fn accept(&mut self, state: StateId) {
        self.accepting[state.index()] = true;
    }

    /// Copies in the states and moves of `nfa`, whose alphabet this one must include.
    /// Returns the new numbers of its start and of its accepting states, and marks neither.
    pub fn embed(&mut self, nfa: &Nfa) -> (Vec<StateId>, Vec<StateId>) {
        let offset = self.state_count();
        let shift = |state: StateId| StateId::new(state.index() + offset);
        let letters = nfa.alphabet.letters_in(&self.alphabet);
        self.accepting.resize(offset + nfa.state_count(), false);
        for (from, label, to) in nfa.all_moves() {
            self.add_move(shift(from), label.and_then(|letter| letters[letter.index()]), shift(to));
        }
        (
            nfa.starts.iter().copied().map(shift).collect(),
            nfa.accepting_states().map(shift).collect(),
        )
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.moves[..]) + size_of_val(&self.epsilon[..])
    }

    pub fn check_memory(&self, budget: &Budget) -> Result<(), Limit> {
        budget.check_memory(self.bytes())
    }

    pub fn check(&self, budget: &Budget) -> Result<(), Limit> {
        budget.check_machine(self.state_count(), self.bytes())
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
            moves: Adjacency::new(self.state_count(), self.moves.iter().copied()),
            epsilon: Adjacency::new(self.state_count(), self.epsilon.iter().copied()),
            alphabet: self.alphabet,
            starts: self.starts,
            accepting: self.accepting,
            names: Names::Numbered,
        }
    }
}
