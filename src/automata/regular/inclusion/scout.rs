//! One search for any word that all of some NFAs accept and another does not.
//!
//! The antichains of De Wulf, Doyen, Henzinger and Raskin (2006), best first. With a simulation it
//! prunes as in Abdulla, Chen, Holík, Mayr and Vojnar (2010). Exponential at worst.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::antichains::Antichains;
use super::frontier::TURN;
use super::scouts::Report;
use super::tuples::Tuples;
use crate::automata::regular::determinize::bitsets::Chunk;
use crate::automata::regular::determinize::pruning::pruned_by;
use crate::automata::regular::minimize::simulation::Simulation;
use crate::automata::regular::{Identity, Nfa, Subsets};
use crate::automata::{Alphabet, Budget, Letter, Limit, Meter, StateId};

/// Which pair of a left state and a right subset is taken next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tactic {
    /// The one whose left state is nearest to accepting, which makes the search depth first.
    Nearest,
    /// The one with the smallest subset, which subsumes most others.
    Smallest,
    /// The same, from the ends of the words.
    Backward,
    /// The same from their beginnings, without what a simulation shows to be needless. It takes one
    /// NFA on the left.
    Simulated,
}

struct Pair {
    /// `None` at a start.
    parent: Option<u32>,
    label: Letter,
    left: StateId,
    right: StateId,
    is_subsumed: bool,
}

pub struct Scout {
    tactic: Tactic,
    alphabet: Alphabet,
    left: Tuples,
    right: Subsets,
    simulation: Option<Simulation>,
    pairs: Vec<Pair>,
    seen: FxHashSet<(StateId, StateId)>,
    /// The left states that were paired with the empty set, which subsumes all.
    is_alone: Vec<bool>,
    antichains: Antichains,
    /// The newest pair wins a tie, and that is the one of the earliest letter.
    agenda: BinaryHeap<(Reverse<[u32; 2]>, u32)>,
    found: Option<u32>,
    work: u64,
    offered: Vec<Chunk>,
}

impl Scout {
    /// The machines must be aligned, and have no ε-moves. A simulation may take the steps of `budget`.
    pub fn new(
        tactic: Tactic,
        parts: &[Nfa],
        right: &Nfa,
        budget: &Budget,
    ) -> Result<Scout, Limit> {
        let subsets = |right: &Nfa| Subsets::new(right, Identity::StatesThatMatter);
        let (parts, right, simulation) = match tactic {
            Tactic::Nearest | Tactic::Smallest => (parts.to_vec(), subsets(right), None),
            Tactic::Backward => {
                (parts.iter().map(Nfa::reversed).collect(), subsets(&right.reversed()), None)
            }
            Tactic::Simulated => {
                let both = parts[0].union(right, budget)?;
                Meter::default()
                    .spend(both.state_count().saturating_mul(both.state_count()) / 64, budget)?;
                let simulation = both.simulation(budget)?;
                let right = pruned_by(&simulation, &both, &both.starts[parts[0].starts.len()..]);
                (parts.to_vec(), right, Some(simulation))
            }
        };
        let (pairs, seen, is_alone, antichains, agenda, found, work, offered) = Default::default();
        let (alphabet, left) = (parts[0].alphabet.clone(), Tuples::new(parts));
        let mut scout = Scout {
            tactic,
            alphabet,
            left,
            right,
            simulation,
            pairs,
            seen,
            is_alone,
            antichains,
            agenda,
            found,
            work,
            offered,
        };
        let mut starts = Vec::new();
        scout.left.starts(&mut starts, budget)?;
        let right = if scout.right.set(StateId::new(0)).is_empty() {
            StateId::MISSING
        } else {
            StateId::new(0)
        };
        starts.into_iter().for_each(|(label, left)| scout.offer(None, label, left, right));
        Ok(scout)
    }

    pub fn work(&self) -> u64 {
        self.work + self.right.work()
    }

    /// Whether it skips enough pairs to be likely to beat a plain search.
    pub fn pays(&self) -> bool {
        self.simulation.is_some() || self.antichains.skip_many()
    }

    fn is_new(&mut self, left: StateId, right: StateId) -> bool {
        self.is_alone.resize(self.is_alone.len().max(left.index() + 1), false);
        if self.is_alone[left.index()] || right == StateId::MISSING {
            return !std::mem::replace(&mut self.is_alone[left.index()], true);
        }
        self.work += 4;
        let is_covered = |own: &Simulation| own.is_covered(left, self.right.set(right));
        if !self.seen.insert((left, right)) || self.simulation.as_ref().is_some_and(is_covered) {
            return false;
        }
        self.offered.clear();
        self.offered.push(Chunk::of(left));
        let number = self.pairs.len();
        let evict = |earlier: usize, _| self.pairs[earlier].is_subsumed = true;
        self.work += self.antichains.admit(&mut self.offered, right, number, &self.right, evict);
        !self.offered.is_empty()
    }

    fn offer(&mut self, parent: Option<u32>, label: Letter, left: StateId, right: StateId) {
        if !self.is_new(left, right) {
            return;
        }
        let (number, distance) = (self.pairs.len() as u32, self.left.distance(left));
        let set = right.present().map_or(&[][..], |right| self.right.set(right));
        let size = set.iter().map(|chunk| chunk.bits.count_ones()).sum();
        self.work += 16 + set.len() as u64;
        if distance == 0 && right.present().is_none_or(|right| !self.right.is_accepting(right)) {
            self.found.get_or_insert(number);
        }
        let rank = if self.tactic == Tactic::Nearest { [distance, size] } else { [size, distance] };
        self.agenda.push((Reverse(rank), number));
        self.pairs.push(Pair { parent, label, left, right, is_subsumed: false });
    }

    /// Goes on for one turn. `None` if that does not end the search.
    pub fn take_turn(&mut self, budget: &Budget) -> Result<Option<Report>, Limit> {
        let (stop, mut moves) = (self.work() + TURN, Vec::new());
        while self.found.is_none() && self.work() < stop {
            let Some((_, number)) = self.agenda.pop() else { return Ok(Some(Report::None)) };
            let Pair { left, right: from, is_subsumed: false, .. } = self.pairs[number as usize]
            else {
                continue;
            };
            self.work += self.left.moves(left, &mut moves, budget)? as u64;
            for (label, left) in moves.drain(..).rev() {
                let right =
                    from.present().map_or(Ok(None), |from| self.right.step(from, label, budget))?;
                self.offer(Some(number), label, left, right.unwrap_or(StateId::MISSING));
            }
        }
        let Some(found) = self.found else {
            return budget
                .check_machine(self.pairs.len(), size_of_val(&self.pairs[..]))
                .map(|()| None);
        };
        let path = std::iter::successors(Some(&self.pairs[found as usize]), |pair| {
            Some(&self.pairs[pair.parent? as usize])
        });
        let mut word = Vec::from_iter(
            path.filter(|pair| pair.parent.is_some()).map(|pair| self.alphabet.symbol(pair.label)),
        );
        if self.tactic != Tactic::Backward {
            word.reverse();
        }
        Ok(Some(Report::Word(word)))
    }
}
