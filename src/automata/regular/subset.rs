//! The subset construction, built a row at a time so that callers can stop or resume it.
//!
//! Rabin and Scott (1959). O(2ⁿ · m) at worst for n states and m moves. Subsets lie end to end in
//! one array and are never sorted: their hash ignores order, and equality is checked by stamps.

use hashbrown::HashTable;

use super::{Columns, Dfa, Nfa};
use crate::automata::{
    Adjacency, Alphabet, Budget, Letter, Limit, Names, Random, StateId, StateSet,
};

/// Which NFA states tell two subsets apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identity {
    /// All of them, as in the textbook.
    EveryState,
    /// Those that read a letter or accept. The language is the same, with fewer subsets.
    StatesThatMatter,
}

/// Sets of states, end to end.
#[derive(Debug)]
pub struct SetList {
    members: Vec<StateId>,
    bounds: Vec<usize>,
}

impl SetList {
    /// The members of set number `id`, in no particular order.
    pub fn get(&self, id: StateId) -> &[StateId] {
        &self.members[self.bounds[id.index()]..self.bounds[id.index() + 1]]
    }
}

#[derive(Clone, Copy)]
struct Member {
    hash: u32,
    counts: bool,
    accepts: bool,
}

/// The part of an NFA's subset automaton that has been asked for so far. Subset 0 is the start.
pub struct Subsets {
    alphabet: Alphabet,
    columns: Columns,
    moves: Adjacency<(u32, StateId)>,
    epsilon: Adjacency<StateId>,
    facts: Vec<Member>,

    sets: SetList,
    by_hash: HashTable<(u32, StateId)>,
    empty_set: Option<StateId>,
    accepting: Vec<bool>,
    /// A row of `MISSING` has not been worked out yet.
    table: Vec<StateId>,
    /// Rows before this one are all worked out.
    next_row: usize,
    work: u64,

    targets: Vec<Vec<StateId>>,
    candidate: StateSet,
}

impl Subsets {
    pub fn new(nfa: &Nfa, identity: Identity) -> Subsets {
        let columns = nfa.columns();
        let by_column = nfa.moves.entries().filter_map(|(from, (letter, to))| {
            let column = columns.of(letter);
            (columns.first_letters()[column] == letter).then_some((from, (column as u32, to)))
        });
        let mut random = Random::new(0);
        let fact = |state| {
            let accepts = nfa.is_accepting(state);
            let counts =
                identity == Identity::EveryState || accepts || !nfa.moves.of(state).is_empty();
            Member { hash: if counts { random.bits() as u32 } else { 0 }, counts, accepts }
        };
        let mut subsets = Subsets {
            alphabet: nfa.alphabet.clone(),
            moves: Adjacency::new(nfa.state_count(), by_column),
            epsilon: nfa.epsilon.clone(),
            facts: nfa.states().map(fact).collect(),
            sets: SetList { members: Vec::new(), bounds: vec![0] },
            by_hash: HashTable::new(),
            empty_set: None,
            accepting: Vec::new(),
            table: Vec::new(),
            next_row: 0,
            work: 0,
            targets: vec![Vec::new(); columns.count()],
            candidate: StateSet::new(nfa.state_count()),
            columns,
        };
        subsets.number(&nfa.starts);
        subsets
    }

    fn count(&self) -> usize {
        self.accepting.len()
    }

    pub fn is_accepting(&self, subset: StateId) -> bool {
        self.accepting[subset.index()]
    }

    /// The number of the ε-closure of `seeds`, which is added if it is new.
    fn number(&mut self, seeds: &[StateId]) -> StateId {
        if let (true, Some(empty)) = (seeds.is_empty(), self.empty_set) {
            return empty;
        }
        self.candidate.fill_with_closure(seeds.iter().copied(), &self.epsilon);
        let (mut hash, mut len, mut accepts) = (0u32, 0, false);
        for state in self.candidate.members() {
            let fact = self.facts[state.index()];
            hash = hash.wrapping_add(fact.hash);
            len += usize::from(fact.counts);
            accepts |= fact.accepts;
        }
        self.work += (seeds.len() + self.candidate.members().len()) as u64;
        let spread = |hash: u32| u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let same = |&(other_hash, other): &(u32, StateId)| {
            other_hash == hash && {
                let members = self.sets.get(other);
                members.len() == len && members.iter().all(|&state| self.candidate.contains(state))
            }
        };
        if let Some(&(_, known)) = self.by_hash.find(spread(hash), same) {
            return known;
        }
        let id = StateId::new(self.count());
        self.by_hash.insert_unique(spread(hash), (hash, id), |&(hash, _)| spread(hash));
        let counted =
            self.candidate.members().iter().filter(|state| self.facts[state.index()].counts);
        self.sets.members.extend(counted);
        self.sets.bounds.push(self.sets.members.len());
        self.accepting.push(accepts);
        self.table.resize(self.table.len() + self.columns.count(), StateId::MISSING);
        if len == 0 {
            self.empty_set = Some(id);
        }
        id
    }

    fn expand(&mut self, subset: StateId, budget: &Budget) -> Result<(), Limit> {
        let mut targets = std::mem::take(&mut self.targets);
        for &state in self.sets.get(subset) {
            for &(column, to) in self.moves.of(state) {
                targets[column as usize].push(to);
            }
        }
        let row = subset.index() * targets.len();
        for (column, seeds) in targets.iter_mut().enumerate() {
            self.table[row + column] = self.number(seeds);
            seeds.clear();
        }
        self.work += targets.len() as u64 + 1;
        self.targets = targets;
        budget.check_machine(
            self.count(),
            size_of_val(&self.sets.members[..]) + size_of_val(&self.table[..]),
        )
    }

    /// Where `letter` leads from `subset`; `None` for the empty set.
    pub fn step(
        &mut self,
        subset: StateId,
        letter: Letter,
        budget: &Budget,
    ) -> Result<Option<StateId>, Limit> {
        let cell = subset.index() * self.columns.count() + self.columns.of(letter);
        if self.table[cell] == StateId::MISSING {
            self.expand(subset, budget)?;
        }
        Ok(Some(self.table[cell]).filter(|&next| Some(next) != self.empty_set))
    }

    /// Works out rows breadth first for about `effort` more units of work. True when none is left.
    pub fn advance(&mut self, effort: u64, budget: &Budget) -> Result<bool, Limit> {
        let stop = self.work.saturating_add(effort);
        while self.next_row < self.count() && self.work < stop {
            self.expand(StateId::new(self.next_row), budget)?;
            self.next_row += 1;
        }
        Ok(self.next_row == self.count())
    }

    /// A DFA that is right about the words of up to `length` letters.
    pub fn up_to_length(mut self, length: usize, budget: &Budget) -> Result<Dfa, Limit> {
        for _ in 0..length {
            let level = self.next_row..self.count();
            if level.is_empty() {
                break;
            }
            self.next_row = level.end;
            level.into_iter().try_for_each(|row| self.expand(StateId::new(row), budget))?;
        }
        Ok(self.into_parts().0)
    }

    /// Moves out the DFA so far, with numbered states. Nothing can be added afterwards.
    pub fn take_dfa(&mut self) -> Dfa {
        Dfa {
            alphabet: self.alphabet.clone(),
            columns: self.columns.clone(),
            table: std::mem::take(&mut self.table),
            start: StateId::new(0),
            accepting: std::mem::take(&mut self.accepting),
            names: Names::Numbered,
        }
    }

    /// The DFA so far, and the subset that each state stands for.
    pub fn into_parts(mut self) -> (Dfa, SetList) {
        (self.take_dfa(), self.sets)
    }

    pub fn finish(mut self, budget: &Budget) -> Result<(Dfa, SetList), Limit> {
        self.advance(u64::MAX, budget)?;
        Ok(self.into_parts())
    }
}

impl Nfa {
    /// The reachable subsets, the empty one included when it is reached, named `{p,q}`.
    pub fn determinized(&self, budget: &Budget) -> Result<Dfa, Limit> {
        let (dfa, sets) = Subsets::new(self, Identity::EveryState).finish(budget)?;
        Ok(dfa.named_after_sets(sets, &self.names))
    }
}

impl Dfa {
    pub(super) fn named_after_sets(self, sets: SetList, members: &Names) -> Dfa {
        let names = members.clone();
        self.with_names(Names::derived(&[members], move |state| names.of_set(sets.get(state))))
    }
}
