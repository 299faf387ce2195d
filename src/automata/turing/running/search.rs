//! The branches of a nondeterministic run, in the order of their lengths, so that an endless one
//! hides no other.
//!
//! Dijkstra (1959) on the configurations at which there is a choice. Between them a branch runs at
//! full speed, and pauses whenever its length without a choice has doubled. O(n log n) for n such
//! configurations, beside the steps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use indexmap::map::Entry as Slot;
use rustc_hash::FxBuildHasher;

use super::Run;
use super::runner::Runner;
use crate::automata::turing::machine::table::{Entry, Stop};
use crate::automata::turing::machine::tape::Configuration;
use crate::automata::turing::{Machine, Role};
use crate::automata::{Adjacency, Limit, Meter, Outcome, StateId};

const FIRST_PAUSE: u64 = 512;
/// Storing a configuration counts as this many steps, beside one for each word of its tapes.
const STEPS_PER_NODE: usize = 16;

#[derive(Clone, Copy)]
struct Node {
    parent: usize,
    choice: Option<Entry>,
    steps: u64,
    /// When this branch last had a choice.
    chose_at: u64,
    stop: Stop,
}

struct Search<'a> {
    machine: &'a Machine,
    runner: Runner<'a>,
    bound: u64,
    nodes: IndexMap<Box<[u64]>, Node, FxBuildHasher>,
    edges: Vec<(StateId, StateId)>,
    waiting: BinaryHeap<Reverse<(u64, usize)>>,
    scratch: Configuration,
    meter: Meter,
    /// The node that was taken up last, and the first that is endless or cut off by the bound.
    furthest: usize,
    endless: Option<usize>,
    cut_off: Option<usize>,
}

/// `fork` is the first configuration after `first` at which there is a choice.
pub fn search<'a>(
    machine: &'a Machine,
    runner: Runner<'a>,
    first: Configuration,
    fork: Configuration,
    bound: u64,
) -> Result<Run, Limit> {
    let root = Node { parent: 0, choice: None, steps: fork.steps, chose_at: 0, stop: Stop::Choice };
    let mut search = Search {
        machine,
        runner,
        bound,
        nodes: IndexMap::from_iter([(fork.key(), root)]),
        edges: Vec::new(),
        waiting: BinaryHeap::from([Reverse((fork.steps, 0))]),
        scratch: fork,
        meter: Meter::default(),
        furthest: 0,
        endless: None,
        cut_off: None,
    };
    let (outcome, node) = match search.explore() {
        Ok(Some(accepting)) => (Outcome::Accept, accepting),
        Ok(None) => search.failure(),
        Err(Limit::Steps(_) | Limit::States(_)) => {
            let accepting = (0..search.nodes.len())
                .filter(|&node| search.accepts(node))
                .min_by_key(|&node| search.nodes[node].steps);
            accepting.map_or((Outcome::Unknown, search.furthest), |node| (Outcome::Accept, node))
        }
        Err(limit) => return Err(limit),
    };
    Ok(search.into_run(outcome, node, first))
}

impl Search<'_> {
    fn restore(&mut self, index: usize) {
        if let Some((key, node)) = self.nodes.get_index(index) {
            self.scratch.restore(key, node.steps);
        }
    }

    fn accepts(&self, index: usize) -> bool {
        self.nodes.get_index(index).is_some_and(|(key, _)| {
            self.machine.role(StateId::new(key[0] as usize)) == Role::Accepting
        })
    }

    fn explore(&mut self) -> Result<Option<usize>, Limit> {
        let table = &*self.machine.table;
        while let Some(Reverse((steps, index))) = self.waiting.pop() {
            let node = self.nodes[index];
            if node.steps < steps {
                continue;
            }
            self.furthest = index;
            match node.stop {
                Stop::Halted if self.accepts(index) => return Ok(Some(index)),
                Stop::Halted => {}
                Stop::Loops { .. } => self.endless = self.endless.or(Some(index)),
                _ if steps >= self.bound => self.cut_off = self.cut_off.or(Some(index)),
                Stop::Spent => {
                    self.restore(index);
                    self.follow(index, None, node.chose_at)?;
                }
                Stop::Choice => {
                    self.restore(index);
                    for entry in table.applicable(&self.scratch) {
                        self.restore(index);
                        if !table.falls_off(entry, &self.scratch) {
                            table.apply(entry, &mut self.scratch);
                            self.follow(index, Some(entry), steps)?;
                        }
                    }
                }
            }
        }
        Ok(None)
    }

    /// Runs on from the scratch configuration, and stores the configuration at which it stops.
    fn follow(&mut self, parent: usize, choice: Option<Entry>, chose_at: u64) -> Result<(), Limit> {
        let (began, budget) = (self.scratch.steps, self.runner.budget);
        let until = self.bound.min(began + FIRST_PAUSE.max(began - chose_at));
        let stop = self.runner.advance(&mut self.scratch, until)?;
        let (key, steps) = (self.scratch.key(), self.scratch.steps);
        // The key leaves out the blanks between a head and the written cells, but they cost work
        // too.
        let words = key.len().max(self.scratch.bytes() / size_of::<u64>());
        let cost = STEPS_PER_NODE + words + (steps - began) as usize;
        let (node, slot) = (Node { parent, choice, steps, chose_at, stop }, self.nodes.entry(key));
        let index = slot.index();
        self.edges.push((StateId::new(parent), StateId::new(index)));
        if !matches!(&slot, Slot::Occupied(known) if known.get().steps <= steps) {
            slot.insert_entry(node);
            self.waiting.push(Reverse((steps, index)));
        }
        budget.check_machine(self.nodes.len(), self.nodes.len() * size_of::<Node>())?;
        self.meter.spend(cost, budget)
    }

    /// How a search ends in which no branch accepts.
    fn failure(&self) -> (Outcome, usize) {
        match (self.cut_off, self.endless) {
            (Some(node), _) => (Outcome::Unknown, node),
            (None, Some(node)) => (Outcome::Loops, node),
            (None, None) => {
                let component =
                    Adjacency::new(self.nodes.len(), self.edges.iter().copied()).components();
                let cycle = self
                    .edges
                    .iter()
                    .rfind(|(from, to)| component[from.index()] == component[to.index()]);
                cycle.map_or((Outcome::Reject, self.furthest), |(from, _)| {
                    (Outcome::Loops, from.index())
                })
            }
        }
    }

    fn into_run(mut self, outcome: Outcome, index: usize, first: Configuration) -> Run {
        let path =
            std::iter::successors(Some(index), |&node| (node > 0).then(|| self.nodes[node].parent));
        let mut choices: Vec<Entry> = path.filter_map(|node| self.nodes[node].choice).collect();
        choices.reverse();
        let period =
            if let Stop::Loops { period } = self.nodes[index].stop { Some(period) } else { None };
        self.restore(index);
        Run {
            outcome,
            first,
            last: self.scratch,
            choices,
            branches: true,
            period,
            invariant: None,
            work: self.meter.steps(),
        }
    }
}
