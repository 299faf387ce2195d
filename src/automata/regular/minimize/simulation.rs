//! The simulation preorder, and the reduction of NFAs by it.

use std::collections::VecDeque;

use crate::automata::regular::determinize::bitsets::Chunk;
use crate::automata::regular::{Nfa, NfaBuilder};
use crate::automata::{Adjacency, Budget, Letter, Limit, Meter, Names, StateId};

/// For each state, the set of the states that simulate it.
pub struct Simulation(Vec<Vec<u64>>);

fn has(set: &[u64], state: StateId) -> bool {
    set[state.index() / 64] >> (state.index() % 64) & 1 == 1
}

fn members(set: &[u64]) -> impl Iterator<Item = StateId> + Clone {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| StateId::new(64 * index + rest.trailing_zeros() as usize))
    })
}

fn set_of(states: impl Iterator<Item = StateId>, count: usize) -> Vec<u64> {
    let mut set = vec![0; count.div_ceil(64)];
    states.for_each(|state| set[state.index() / 64] |= 1 << (state.index() % 64));
    set
}

impl Simulation {
    /// Whether `stronger` can match every move of `weaker`, and so accepts all that it does.
    pub fn holds(&self, weaker: StateId, stronger: StateId) -> bool {
        has(&self.0[weaker.index()], stronger)
    }

    /// The states that simulate `weaker`, itself included, in order.
    pub fn above(&self, weaker: StateId) -> impl Iterator<Item = StateId> + Clone {
        members(&self.0[weaker.index()])
    }

    /// Whether some member of `set` simulates `weaker`.
    pub fn is_covered(&self, weaker: StateId, set: &[Chunk]) -> bool {
        let above = &self.0[weaker.index()];
        set.iter().any(|own| {
            (above[own.block as usize / 2] >> (own.block % 2 * 32)) as u32 & own.bits != 0
        })
    }

    /// The first of the states that simulate `state` and are simulated by it.
    pub fn leader(&self, state: StateId) -> StateId {
        self.above(state).find(|&other| self.holds(other, state)).unwrap_or(state)
    }
}

/// One pass of a reduction.
pub struct Merging {
    pub is_forward: bool,
    /// Each state that went, with the state that it was merged into.
    pub merged: Vec<(StateId, StateId)>,
    /// The names of the states before the pass.
    pub names: Names,
    /// The size of the NFA after the pass.
    pub states: usize,
    pub moves: usize,
}

impl Nfa {
    /// The largest simulation of an NFA without ε-moves.
    ///
    /// The refinement of Henzinger, Henzinger and Kopke (1995), without its counters. A state is
    /// taken after those that it leads to, so without cycles each is taken once, in O(n · m) steps
    /// altogether. O(n² m) at worst.
    pub fn simulation(&self, budget: &Budget) -> Result<Simulation, Limit> {
        let n = self.state_count();
        budget.check_items::<u64>(n.saturating_mul(n.div_ceil(64)))?;
        let (all, accepting) = (set_of(self.states(), n), set_of(self.accepting_states(), n));
        let mut simulators: Vec<_> = self
            .states()
            .map(|state| if self.is_accepting(state) { &accepting } else { &all }.clone())
            .collect();
        let entering: Adjacency<(Letter, StateId)> = Adjacency::new(
            n,
            self.moves.entries().map(|(from, (letter, to))| (to, (letter, from))),
        );
        let (mut pending, mut is_pending) =
            (VecDeque::from(self.graph().postorder()), vec![true; n]);
        // For each label of a move into the target, the states that can match that move.
        let (mut able, mut meter) = (Vec::new(), Meter::default());
        let (width, labels) = (n.div_ceil(64), self.class_labels());
        let mut row_of = vec![usize::MAX; labels.last().map_or(0, |last| last.index() + 1)];
        while let Some(target) = pending.pop_front() {
            is_pending[target.index()] = false;
            let groups = || entering.of(target).chunk_by(|a, b| a.0 == b.0).enumerate();
            groups().for_each(|(row, group)| row_of[group[0].0.index()] = row * width);
            able.clear();
            able.resize(groups().count() * width, 0u64);
            let mut work = width * (1 + entering.of(target).len()) / 4;
            for above in
                members(&simulators[target.index()]).take_while(|_| !entering.of(target).is_empty())
            {
                work += 1 + entering.of(above).len();
                for &(label, from) in entering.of(above) {
                    if let Some(row) = able.get_mut(row_of[label.index()]..) {
                        row[from.index() / 64] |= 1 << (from.index() % 64);
                    }
                }
            }
            meter.spend(1 + work / 16, budget)?;
            for (row, group) in groups() {
                row_of[group[0].0.index()] = usize::MAX;
                let able = &able[row * width..][..width];
                for &(_, source) in group {
                    let mut shrank = false;
                    for (word, able) in simulators[source.index()].iter_mut().zip(able) {
                        shrank |= *word & !able != 0;
                        *word &= able;
                    }
                    if shrank && !std::mem::replace(&mut is_pending[source.index()], true) {
                        pending.push_back(source);
                    }
                }
            }
        }
        Ok(Simulation(simulators))
    }

    /// An NFA without ε-moves that is no larger, though not always the smallest.
    ///
    /// Merging and pruning by forward and backward simulation in turn: Bustan and Grumberg (2003).
    pub fn reduced(&self, budget: &Budget) -> Result<(Nfa, Vec<Merging>), Limit> {
        let mut nfa = self.without_epsilon(budget)?.trimmed();

        let mut passes = Vec::new();
        while nfa.accepting_states().next().is_some() {
            let before = (nfa.state_count(), nfa.move_count());
            for is_forward in [true, false] {
                let (smaller, merged) = nfa.merged_by_simulation(budget)?;
                passes.push(Merging {
                    is_forward,
                    merged,
                    names: nfa.names,
                    states: smaller.state_count(),
                    moves: smaller.move_count(),
                });
                nfa = smaller.reversed();
            }
            if (nfa.state_count(), nfa.move_count()) == before {
                break;
            }
        }

        Ok((nfa, passes))
    }

    /// Also says which states were merged into which.
    fn merged_by_simulation(
        &self,
        budget: &Budget,
    ) -> Result<(Nfa, Vec<(StateId, StateId)>), Limit> {
        let simulation = self.simulation(budget)?;
        let leaders: Vec<StateId> = self.states().map(|state| simulation.leader(state)).collect();
        let strongest = |states: Vec<StateId>| {
            let is_dominated = |&state: &StateId| {
                states
                    .iter()
                    .any(|&other| simulation.holds(state, other) && !simulation.holds(other, state))
            };
            states
                .iter()
                .filter(|state| !is_dominated(state))
                .map(|state| leaders[state.index()])
                .collect::<Vec<_>>()
        };
        let mut nfa = NfaBuilder::like(self, self.state_count());
        strongest(self.starts.clone()).into_iter().for_each(|state| nfa.start(state));
        self.accepting_states().for_each(|state| nfa.accept(state));
        for from in self.states().filter(|&state| leaders[state.index()] == state) {
            for group in self.moves.of(from).chunk_by(|a, b| a.0 == b.0) {
                strongest(group.iter().map(|&(_, to)| to).collect())
                    .into_iter()
                    .for_each(|to| nfa.add_class_move(from, Some(group[0].0), to));
            }
        }
        let merged = self.states().zip(leaders).filter(|(state, leader)| state != leader);
        Ok((nfa.finish().with_names(self.names.clone()).trimmed(), merged.collect()))
    }
}
