//! Sets of words of one length, as minimal acyclic automata that share their states.
//!
//! The decision diagrams of Bryant (1986), with a letter on each edge. Union takes time in the
//! product of the sizes at worst, and concatenation in the size of its left side.

use std::ops::ControlFlow;

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::automata::{Budget, Letter, Limit, Meter};

/// A set that is not empty. Equal sets have the same number, which exceeds those of their parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SetId(u32);

impl SetId {
    pub const EPSILON: SetId = SetId(0);
}

/// A first letter, and the set of what follows it.
pub type Edge = (Letter, SetId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Union(SetId, SetId),
    Concat(SetId, SetId),
}

#[derive(Clone, Debug)]
pub struct Dag {
    sets: IndexSet<Box<[Edge]>, FxBuildHasher>,
    /// The number of words in each set, or `usize::MAX` for at least that.
    sizes: Vec<usize>,
    results: FxHashMap<Operation, SetId>,
    edge_count: usize,
}

/// Handling an edge takes a few hash lookups, so it counts for several steps.
const STEPS_PER_EDGE: usize = 4;

impl Dag {
    pub fn new() -> Dag {
        let sets = [Box::default()].into_iter().collect();
        Dag { sets, sizes: vec![1], results: FxHashMap::default(), edge_count: 0 }
    }

    /// In the order of their letters.
    pub fn edges(&self, set: SetId) -> &[Edge] {
        &self.sets[set.0 as usize]
    }

    pub fn follow(&self, set: SetId, letter: Letter) -> Option<SetId> {
        let edges = self.edges(set);
        Some(edges[edges.binary_search_by_key(&letter, |edge| edge.0).ok()?].1)
    }

    fn size(&self, set: SetId) -> usize {
        self.sizes[set.0 as usize]
    }

    pub fn set(&mut self, edges: &[Edge]) -> SetId {
        let index = self.sets.get_index_of(edges).unwrap_or_else(|| {
            let size = edges.iter().fold(0usize, |sum, edge| sum.saturating_add(self.size(edge.1)));
            self.sizes.push(size);
            self.edge_count += edges.len();
            self.sets.insert_full(edges.into()).0
        });
        SetId(index as u32)
    }

    fn bytes(&self) -> usize {
        self.edge_count * size_of::<Edge>() + self.sets.len() * 64 + self.results.len() * 24
    }

    fn known(&self, operation: Operation) -> Option<SetId> {
        match operation {
            Operation::Union(left, right) if left == right => Some(left),
            Operation::Concat(SetId::EPSILON, right) => Some(right),
            _ => self.results.get(&operation).copied(),
        }
    }

    /// The sides of a union must have words of the same length.
    pub fn apply(
        &mut self,
        goal: Operation,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<SetId, Limit> {
        let (mut pending, mut edges) = (vec![goal], Vec::new());
        let mut result = SetId::EPSILON;
        while let Some(&operation) = pending.last() {
            if let Some(known) = self.known(operation) {
                result = known;
                pending.pop();
                continue;
            }
            let depth = pending.len();
            let mut need = |letter, part| match self.known(part) {
                Some(set) => edges.push((letter, set)),
                None => pending.push(part),
            };
            match operation {
                Operation::Concat(left, right) => (self.edges(left).iter())
                    .for_each(|&(letter, rest)| need(letter, Operation::Concat(rest, right))),
                Operation::Union(left, right) => {
                    for &(letter, rest) in self.edges(left) {
                        let other = self.follow(right, letter).unwrap_or(rest);
                        need(letter, Operation::Union(rest.min(other), rest.max(other)));
                    }
                    let only_right = |edge: &&Edge| self.follow(left, edge.0).is_none();
                    edges.extend(self.edges(right).iter().filter(only_right));
                    edges.sort_unstable();
                }
            }
            meter.spend(STEPS_PER_EDGE * (1 + edges.len()), budget)?;
            if pending.len() == depth {
                let set = self.set(&edges);
                self.results.insert(operation, set);
                budget.check_machine(self.sets.len(), self.bytes())?;
            }
            edges.clear();
        }
        Ok(result)
    }

    /// The first word that is in both sets, whose words must be equally long.
    pub fn first_in_both(
        &self,
        sets: [SetId; 2],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<Vec<Letter>>, Limit> {
        let (mut pending, mut word, mut seen) =
            (vec![(0, None, sets)], Vec::new(), FxHashSet::default());
        while let Some((depth, letter, [left, right])) = pending.pop() {
            word.truncate(depth);
            word.extend(letter);
            if left == right {
                word.extend(self.first(left));
                return Ok(Some(word));
            }
            if seen.insert([left, right]) {
                meter.spend(STEPS_PER_EDGE + self.edges(left).len(), budget)?;
                let common = |&(letter, rest): &Edge| {
                    Some((word.len(), Some(letter), [rest, self.follow(right, letter)?]))
                };
                pending.extend(self.edges(left).iter().rev().filter_map(common));
            }
        }
        Ok(None)
    }

    /// The letters of the first word of a set.
    pub fn first(&self, set: SetId) -> impl Iterator<Item = Letter> {
        std::iter::successors(self.edges(set).first(), |edge| self.edges(edge.1).first())
            .map(|edge| edge.0)
    }

    /// The first `most` words of a set; `most` must not be 0.
    pub fn truncated(&mut self, mut set: SetId, mut most: usize) -> SetId {
        let mut path = Vec::new();
        while self.size(set) > most {
            let mut kept = Vec::new();
            for &(letter, rest) in self.edges(set) {
                if self.size(rest) >= most {
                    path.push((kept, letter));
                    set = rest;
                    break;
                }
                most -= self.size(rest);
                kept.push((letter, rest));
            }
        }
        path.into_iter().rfold(set, |rest, (mut kept, letter)| {
            kept.push((letter, rest));
            self.set(&kept)
        })
    }

    pub fn count(&self, set: SetId) -> BigUint {
        if self.size(set) < usize::MAX {
            return self.size(set).into();
        }
        let (mut large, mut seen) = (vec![set], FxHashSet::default());
        let mut done = 0;
        while let Some(&next) = large.get(done) {
            let parts = self.edges(next).iter().map(|edge| edge.1);
            large.extend(parts.filter(|&part| self.size(part) == usize::MAX && seen.insert(part)));
            done += 1;
        }
        let mut counts: FxHashMap<SetId, BigUint> = FxHashMap::default();
        for &next in large.iter().rev() {
            let of = |edge: &Edge| counts.get(&edge.1).cloned().unwrap_or(self.size(edge.1).into());
            let count = self.edges(next).iter().map(of).sum();
            counts.insert(next, count);
        }
        counts.remove(&set).unwrap_or_default()
    }

    /// Shows `visit` the words of a set in order, until it breaks.
    pub fn visit<T>(
        &self,
        set: SetId,
        mut visit: impl FnMut(&[Letter]) -> Result<ControlFlow<T>, Limit>,
    ) -> Result<ControlFlow<T>, Limit> {
        if set == SetId::EPSILON {
            return visit(&[]);
        }
        let (mut word, mut path) = (Vec::new(), vec![self.edges(set).iter()]);
        while let Some(next) = path.last_mut().map(Iterator::next) {
            let Some(&(letter, rest)) = next else {
                path.pop();
                word.pop();
                continue;
            };
            word.push(letter);
            path.push(self.edges(rest).iter());
            if rest == SetId::EPSILON
                && let ControlFlow::Break(found) = visit(&word)?
            {
                return Ok(ControlFlow::Break(found));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
