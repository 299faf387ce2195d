//! Subsets without the states that another member simulates.
//!
//! Van Glabbeek and Ploeger (2008). There are never more such subsets than plain ones, and there
//! may be exponentially fewer. But the simulation is costly and each subset costs more, so both get
//! only a share of the work until they prove their worth.

use super::bitsets::Chunk;
use crate::automata::regular::minimize::simulation::Simulation;
use crate::automata::regular::{Nfa, NfaBuilder, Subsets};
use crate::automata::{Adjacency, Budget, Limit, Meter, StateId};

/// The pruned construction is first tried when the plain one has done this much work, and again
/// each time that work doubles.
const FIRST_CHALLENGE: u64 = 1 << 21;
/// The pruned construction gets this many times less work than the plain one.
const HANDICAP: u64 = 32;
/// The simulation gets one step for this much work. A step of it costs about ten.
const WORK_PER_STEP: u64 = 128;

pub struct Pruning<'a> {
    nfa: &'a Nfa,
    stage: Stage,
    next_challenge: u64,
}

enum Stage {
    NoSimulationYet,
    OnTrial(Box<Subsets>),
    Over,
}

impl<'a> Pruning<'a> {
    pub fn new(nfa: &'a Nfa) -> Pruning<'a> {
        Pruning { nfa, stage: Stage::NoSimulationYet, next_challenge: FIRST_CHALLENGE }
    }

    /// The construction to go on with: the pruned one, if it has ended or has half as many subsets
    /// for the words of some length, and otherwise `plain`.
    pub fn challenge(&mut self, plain: Subsets, budget: &Budget) -> Subsets {
        if plain.work() < self.next_challenge {
            return plain;
        }
        self.next_challenge = 2 * plain.work();
        if let Stage::NoSimulationYet = self.stage {
            let share = budget.clone().with_max_steps(plain.work() / WORK_PER_STEP);
            self.stage = match pruned_subsets(self.nfa, &share) {
                Ok(Some(pruned)) => Stage::OnTrial(Box::new(pruned)),
                Err(Limit::Steps(_)) => Stage::NoSimulationYet,
                Ok(None) | Err(_) => Stage::Over,
            };
        }
        let Stage::OnTrial(pruned) = &mut self.stage else { return plain };
        let Ok(has_ended) = pruned.advance(plain.work() / HANDICAP, budget) else {
            self.stage = Stage::Over;
            return plain;
        };
        let counts = pruned.counts_by_length().zip(plain.counts_by_length()).last();
        if has_ended || counts.is_some_and(|(few, many)| 2 * few <= many) {
            return self.take_over().unwrap_or(plain);
        }
        plain
    }

    /// The pruned construction, if one is under way.
    pub fn take_over(&mut self) -> Option<Subsets> {
        match std::mem::replace(&mut self.stage, Stage::Over) {
            Stage::OnTrial(pruned) => Some(*pruned),
            Stage::NoSimulationYet | Stage::Over => None,
        }
    }
}

/// `None` if no state simulates another.
pub fn pruned_subsets(nfa: &Nfa, budget: &Budget) -> Result<Option<Subsets>, Limit> {
    // The relation has a bit for each pair of states, and is read once in full.
    Meter::default().spend(nfa.state_count().saturating_mul(nfa.state_count()) / 64, budget)?;
    let nfa = nfa.without_epsilon(budget)?.trimmed();
    let simulation = nfa.simulation(budget)?;
    if nfa.states().all(|state| simulation.above(state).eq([state])) {
        return Ok(None);
    }
    Ok(Some(pruned_by(&simulation, &nfa, &nfa.starts)))
}

/// The subsets that are reached from `starts`.
pub fn pruned_by(simulation: &Simulation, nfa: &Nfa, starts: &[StateId]) -> Subsets {
    let leaders: Vec<StateId> = nfa.states().map(|state| simulation.leader(state)).collect();
    let leader = |state: StateId| leaders[state.index()];
    let mut merged = NfaBuilder::like(nfa, nfa.state_count());
    starts.iter().for_each(|&state| merged.start(leader(state)));
    nfa.accepting_states().for_each(|state| merged.accept(state));
    nfa.class_moves().for_each(|(from, label, to)| merged.add_class_move(from, label, leader(to)));
    let mut dominated = vec![Vec::<Chunk>::new(); nfa.state_count()];
    for weaker in nfa.states().filter(|&state| leader(state) == state) {
        let own = Chunk::of(weaker);
        for stronger in
            simulation.above(weaker).filter(|&state| state != weaker && leader(state) == state)
        {
            match dominated[stronger.index()].last_mut() {
                Some(last) if last.block == own.block => last.bits |= own.bits,
                _ => dominated[stronger.index()].push(own),
            }
        }
    }
    Subsets::pruned(&merged.finish(), Adjacency::of_rows(dominated.into_iter()))
}
