//! Nondeterministic finite automata, stored as sorted adjacency arrays.
//!
//! Over a large alphabet, one stored move reads a whole class of letters and is labelled with the first.
//! The methods with `class` in their names give the moves so, and the others one for each letter.

use std::borrow::Cow;
use std::hash::Hash;
use std::ops::Range;

use super::columns::FEW_LETTERS;
use super::numbering::Numbering;
use super::{Columns, NfaBuilder};
use crate::automata::{Adjacency, Alphabet, Budget, Letter, Limit, Names, StateId};

/// An NFA with ε-moves and at least one start state.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(super) alphabet: Alphabet,
    /// `None` if each letter is a class of its own.
    pub(super) classes: Option<Columns>,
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
        moves: impl FnMut(&Key, &mut Vec<(Option<Letter>, Key)>) -> Result<(), E>,
        budget: &Budget,
    ) -> Result<(NfaBuilder, Vec<Key>), E> {
        Nfa::explore_classes(NfaBuilder::new(alphabet, 0), starts, moves, budget)
    }

    /// The same, where the moves read the classes of a builder that has no state yet.
    pub(super) fn explore_classes<Key: Hash + Eq + Clone, E: From<Limit>>(
        mut nfa: NfaBuilder,
        starts: impl IntoIterator<Item = Key>,
        mut moves: impl FnMut(&Key, &mut Vec<(Option<Letter>, Key)>) -> Result<(), E>,
        budget: &Budget,
    ) -> Result<(NfaBuilder, Vec<Key>), E> {
        let (mut numbering, mut keys) = (Numbering::default(), Vec::new());
        for start in starts {
            numbering.place(start, &mut keys);
        }
        StateId::all(keys.len()).for_each(|state| nfa.start(state));
        let mut leaving = Vec::new();
        while let Some(key) = keys.get(nfa.state_count()).cloned() {
            let from = nfa.add_state();
            moves(&key, &mut leaving)?;
            for (label, next) in leaving.drain(..) {
                nfa.add_class_move(from, label, StateId::new(numbering.place(next, &mut keys)));
            }
            budget.check_machine(keys.len(), nfa.bytes() + keys.len() * size_of::<Key>())?;
        }
        Ok((nfa, keys))
    }

    /// One state, which accepts every word.
    pub fn universal(alphabet: &Alphabet) -> Nfa {
        let mut nfa = NfaBuilder::new(alphabet, 0).reading(Some(Columns::single(alphabet.len())));
        let state = nfa.add_state();
        nfa.start(state);
        nfa.accept(state);
        alphabet.letters().take(1).for_each(|first| nfa.add_class_move(state, Some(first), state));
        nfa.finish()
    }

    /// A chain whose moves read these ranges of letters in turn.
    pub fn chain(alphabet: &Alphabet, ranges: impl Iterator<Item = Range<usize>>) -> Nfa {
        let sets = Vec::from_iter(ranges.map(|range| Vec::from_iter(Some(range))));
        let (classes, labels) = Columns::by_sets(alphabet.len(), &sets);
        let mut nfa = NfaBuilder::new(alphabet, sets.len() + 1).reading(Some(classes));
        nfa.start(StateId::new(0));
        nfa.accept(StateId::new(sets.len()));
        for (from, labels) in labels.into_iter().enumerate() {
            labels.into_iter().for_each(|first| {
                nfa.add_class_move(StateId::new(from), Some(first), StateId::new(from + 1))
            });
        }
        nfa.finish()
    }

    /// A chain that accepts every word of this length.
    pub fn of_length(alphabet: &Alphabet, length: usize) -> Nfa {
        Nfa::chain(alphabet, std::iter::repeat_n(0..alphabet.len(), length))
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
        let Some(classes) = &self.classes else { return self.class_move_count() };
        let sizes = classes.sizes();
        let letters = self.moves.entries().map(|(_, (first, _))| sizes[classes.of(first)] as usize);
        letters.fold(self.epsilon.item_count(), usize::saturating_add)
    }

    pub(super) fn class_move_count(&self) -> usize {
        self.moves.item_count() + self.epsilon.item_count()
    }

    /// Checks that there is room for a move for each letter, before they are all listed.
    pub fn check_spelt_out(&self, budget: &Budget) -> Result<(), Limit> {
        self.classes.as_ref().map_or(Ok(()), |_| budget.check_items::<[Move; 2]>(self.move_count()))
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
        let row = match &self.classes {
            Some(classes) => Cow::Owned(self.spelt_row(state, classes)),
            None => Cow::Borrowed(self.moves.of(state)),
        };
        let silent = self.epsilon.of(state).iter().map(|&to| (None, to));
        silent.chain((0..row.len()).map(move |index| (Some(row[index].0), row[index].1)))
    }

    fn spelt_row(&self, state: StateId, classes: &Columns) -> Vec<(Letter, StateId)> {
        let mut row = Vec::new();
        for (run, _) in classes.runs().take_while(|_| !self.moves.of(state).is_empty()) {
            let moves = self.moves_on(state, Letter::new(run.start));
            for letter in run.take_while(|_| !moves.is_empty()).map(Letter::new) {
                row.extend(moves.iter().map(|&(_, to)| (letter, to)));
            }
        }
        row
    }

    pub fn all_moves(&self) -> impl Iterator<Item = Move> + Clone {
        self.states()
            .flat_map(|from| self.moves_from(from).map(move |(label, to)| (from, label, to)))
    }

    pub(super) fn class_moves_from(
        &self,
        state: StateId,
    ) -> impl Iterator<Item = (Option<Letter>, StateId)> + Clone {
        let silent = self.epsilon.of(state).iter().map(|&to| (None, to));
        silent.chain(self.moves.of(state).iter().map(|&(first, to)| (Some(first), to)))
    }

    pub fn class_moves(&self) -> impl Iterator<Item = Move> + Clone {
        self.states()
            .flat_map(|from| self.class_moves_from(from).map(move |(label, to)| (from, label, to)))
    }

    /// The first letter of each class.
    pub(super) fn class_labels(&self) -> Vec<Letter> {
        self.classes
            .as_ref()
            .map_or_else(|| self.alphabet.letters().collect(), |own| own.first_letters().into())
    }

    /// The stored moves that read `letter`.
    #[inline]
    pub(super) fn moves_on(&self, state: StateId, letter: Letter) -> &[(Letter, StateId)] {
        let first = self.classes.as_ref().map_or(letter, |classes| classes.first_of(letter));
        let moves = self.moves.of(state);
        let moves = &moves[moves.partition_point(|&(read, _)| read < first)..];
        &moves[..moves.iter().take_while(|&&(read, _)| read == first).count()]
    }

    /// Where one move on `letter` leads from `state`.
    pub fn targets(&self, state: StateId, letter: Letter) -> impl Iterator<Item = StateId> {
        self.moves_on(state, letter).iter().map(|&(_, to)| to)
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

    /// The states and the first letters of the classes that have no move.
    pub fn missing_class_moves(&self) -> impl Iterator<Item = (StateId, Letter)> {
        let labels = self.class_labels();
        let all = self
            .states()
            .flat_map(move |state| labels.clone().into_iter().map(move |first| (state, first)));
        all.filter(|&(state, first)| self.moves_on(state, first).is_empty())
    }

    /// Sends every missing move to a new state `dead`, if any is missing.
    pub fn completed(&self, budget: &Budget) -> Result<Nfa, Limit> {
        if self.missing_class_moves().next().is_none() {
            return Ok(self.clone());
        }
        let labels = self.class_labels();
        budget.check_items::<Move>(self.state_count().saturating_mul(labels.len()))?;
        let mut nfa = NfaBuilder::copy_of(self, &self.alphabet);
        let dead = nfa.add_state();
        for (state, first) in
            self.missing_class_moves().chain(labels.iter().map(|&first| (dead, first)))
        {
            nfa.add_class_move(state, Some(first), dead);
        }
        Ok(nfa.finish().with_names(self.names.with_extra(dead.index(), "dead")))
    }

    /// The same moves over `alphabet`, which must include this one's.
    pub fn widened(&self, alphabet: &Alphabet) -> Nfa {
        if *alphabet == self.alphabet {
            return Nfa { alphabet: alphabet.clone(), ..self.clone() };
        }
        NfaBuilder::copy_of(self, alphabet).finish().with_names(self.names.clone())
    }

    /// Groups the letters that label exactly the same edges.
    pub(super) fn columns(&self) -> Columns {
        let classes = self.classes.as_ref();
        let mut edges = vec![Vec::new(); classes.map_or(self.alphabet.len(), Columns::count)];
        for (from, (first, to)) in self.moves.entries() {
            edges[classes.map_or(first.index(), |own| own.of(first))].push((from, to));
        }
        match classes {
            Some(classes) => classes.coarsened(edges),
            None => Columns::by_behaviour(edges),
        }
    }

    /// The same machine with these classes. The letters of each must have the same moves.
    pub(super) fn with_classes(&self, classes: &Columns) -> Cow<'_, Nfa> {
        if self
            .classes
            .as_ref()
            .map_or(classes.count() == self.alphabet.len(), |own| own == classes)
        {
            return Cow::Borrowed(self);
        }
        let heirs = &Heirs::new(self.classes.as_ref(), classes);
        let moves = (self.moves.entries())
            .flat_map(|(from, (old, to))| heirs.of(old).map(move |first| (from, (first, to))));
        Cow::Owned(Nfa {
            classes: Some(classes.clone()),
            moves: Adjacency::new(self.state_count(), moves),
            ..self.clone()
        })
    }

    /// The same machines over one alphabet and with the same classes, so that their labels compare.
    pub(super) fn aligned(machines: &[&Nfa]) -> Vec<Nfa> {
        let alphabet = machines[1..]
            .iter()
            .fold(machines[0].alphabet.clone(), |all, own| all.union(&own.alphabet));
        let widened = Vec::from_iter(machines.iter().map(|own| own.widened(&alphabet)));
        if alphabet.len() <= FEW_LETTERS && widened.iter().all(|own| own.classes.is_none()) {
            return widened;
        }
        let common = widened
            .iter()
            .fold(Columns::single(alphabet.len()), |all, own| own.columns().meet(&all));
        let regrouped = |own: Nfa| match own.with_classes(&common) {
            Cow::Owned(regrouped) => regrouped,
            Cow::Borrowed(_) => own,
        };
        widened.into_iter().map(regrouped).collect()
    }

    /// The moves without their labels.
    pub(super) fn graph(&self) -> Adjacency<StateId> {
        Adjacency::new(self.state_count(), self.class_moves().map(|(from, _, to)| (from, to)))
    }
}

/// For the label of a move under the `old` classes, the labels that stand for it under the `new` ones.
pub(super) struct Heirs(Vec<(Letter, Letter)>);

impl Heirs {
    pub fn new(old: Option<&Columns>, new: &Columns) -> Heirs {
        let pair = |&first: &Letter| (old.map_or(first, |old| old.first_of(first)), first);
        let mut pairs = Vec::from_iter(new.first_letters().iter().map(pair));
        pairs.sort_unstable();
        Heirs(pairs)
    }

    pub fn of(&self, label: Letter) -> impl Iterator<Item = Letter> + Clone {
        let pairs = &self.0[self.0.partition_point(|&(old, _)| old < label)..];
        pairs.iter().take_while(move |&&(old, _)| old == label).map(|&(_, new)| new)
    }
}
