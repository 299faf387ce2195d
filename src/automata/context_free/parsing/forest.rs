//! All the trees of a word, as a graph in which they share their common parts.
//!
//! The binarized forest of Scott (2008). O(|G| · n³) for a word of n symbols.

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::dotted::{Dotted, Slot};
use crate::automata::context_free::{Part, Variable};
use crate::automata::{Budget, Limit, Meter};

/// How many trees a word has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TreeCount {
    Finite(BigUint),
    Infinite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Phrase {
    Variable(Variable),
    /// The parts before the dot.
    Prefix(Slot),
}

/// A phrase that derives the symbols `from..to` of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub phrase: Phrase,
    pub from: u32,
    pub to: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(u32);

impl NodeId {
    pub const ROOT: NodeId = NodeId(0);
    const ABSENT: NodeId = NodeId(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One way to derive a span. A variable has a whole body; a prefix has the prefix one shorter,
/// and its last part if that is a variable.
#[derive(Clone, Copy, Debug)]
pub struct Choice([NodeId; 2]);

impl Choice {
    pub fn children(self) -> impl DoubleEndedIterator<Item = NodeId> {
        self.0.into_iter().filter(|&child| child != NodeId::ABSENT)
    }
}

pub struct Forest<'a> {
    pub dotted: &'a Dotted,
    nodes: IndexMap<Span, Vec<Choice>, FxBuildHasher>,
    /// The nodes that are in some tree of the word.
    pub live: Vec<NodeId>,
    choice_count: usize,
}

impl<'a> Forest<'a> {
    /// The forest of an accepted word of `length` symbols, from the root down. `expand` must add
    /// the choices of a variable, or of a prefix that ends in one, if they are not there yet.
    pub fn grow(
        dotted: &'a Dotted,
        length: usize,
        mut expand: impl FnMut(&mut Forest<'a>, Span) -> Result<(), Limit>,
        budget: &Budget,
    ) -> Result<Forest<'a>, Limit> {
        let mut forest = Forest {
            dotted,
            nodes: IndexMap::default(),
            live: vec![NodeId::ROOT],
            choice_count: 0,
        };
        forest.node(Span {
            phrase: Phrase::Prefix(dotted.accepting()),
            from: 0,
            to: length as u32,
        });
        let (mut is_live, mut done) = (vec![true], 0);
        while let Some(&node) = forest.live.get(done) {
            done += 1;
            let span = forest.span(node);
            match span.phrase {
                Phrase::Variable(_) => expand(&mut forest, span)?,
                Phrase::Prefix(slot) => match dotted.halves(slot).0.last() {
                    None => forest.add(node, [NodeId::ABSENT; 2]),
                    Some(Part::Terminal(_)) => {
                        let phrase = Phrase::Prefix(slot.previous());
                        let shorter = forest.node(Span { phrase, to: span.to - 1, ..span });
                        forest.add(node, [shorter, NodeId::ABSENT]);
                    }
                    Some(Part::Variable(_)) => expand(&mut forest, span)?,
                },
            }
            is_live.resize(forest.nodes.len(), false);
            for child in forest.nodes[node.index()].iter().flat_map(|choice| choice.children()) {
                if !std::mem::replace(&mut is_live[child.index()], true) {
                    forest.live.push(child);
                }
            }
            forest.check(budget)?;
        }
        Ok(forest)
    }

    pub fn check(&self, budget: &Budget) -> Result<(), Limit> {
        const BYTES_PER_NODE: usize = 112;
        let choices = self.choice_count * size_of::<Choice>();
        budget.check_memory(self.nodes.len() * BYTES_PER_NODE + choices)
    }

    pub fn node(&mut self, span: Span) -> NodeId {
        let entry = self.nodes.entry(span);
        let node = NodeId(entry.index() as u32);
        entry.or_default();
        node
    }

    fn add(&mut self, node: NodeId, children: [NodeId; 2]) {
        self.choice_count += 1;
        self.nodes[node.index()].push(Choice(children));
    }

    /// Notes that the whole body at `slot` derives `from..to`. Returns the node of the head, if
    /// this is its first body.
    pub fn add_body(&mut self, slot: Slot, from: u32, to: u32) -> Option<NodeId> {
        let body = self.node(Span { phrase: Phrase::Prefix(slot), from, to });
        let phrase = Phrase::Variable(self.dotted.rule(slot).head);
        let head = self.node(Span { phrase, from, to });
        let is_first = self.choices(head).is_empty();
        if self.choices(head).iter().all(|choice| choice.0[0] != body) {
            self.add(head, [body, NodeId::ABSENT]);
        }
        is_first.then_some(head)
    }

    /// Notes that the prefix at `slot` can begin at `from` and end in the variable at `last`.
    pub fn add_split(&mut self, slot: Slot, from: u32, last: NodeId) {
        let Span { from: middle, to, .. } = self.span(last);
        let whole = self.node(Span { phrase: Phrase::Prefix(slot), from, to });
        let shorter = self.node(Span { phrase: Phrase::Prefix(slot.previous()), from, to: middle });
        self.add(whole, [shorter, last]);
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.nodes.keys()[node.index()]
    }

    pub fn choices(&self, node: NodeId) -> &[Choice] {
        &self.nodes[node.index()]
    }

    /// Every live node has a tree, so a cycle among them means infinitely many.
    pub fn count(&self, budget: &Budget) -> Result<TreeCount, Limit> {
        let children = |node| self.choices(node).iter().flat_map(|choice| choice.children());
        let mut counts: Vec<Option<BigUint>> = vec![None; self.nodes.len()];
        let mut entered = vec![false; self.nodes.len()];
        let (mut path, mut meter) =
            (vec![(NodeId::ROOT, children(NodeId::ROOT))], Meter::default());
        while let Some((node, rest)) = path.last_mut() {
            if let Some(child) = rest.find(|child| counts[child.index()].is_none()) {
                if std::mem::replace(&mut entered[child.index()], true) {
                    return Ok(TreeCount::Infinite);
                }
                path.push((child, children(child)));
                continue;
            }
            let mut total = BigUint::ZERO;
            for choice in self.choices(*node) {
                match choice.0.map(|child| counts.get(child.index()).and_then(Option::as_ref)) {
                    [Some(left), Some(right)] => {
                        let work = (left.bits() / 512 + 1).saturating_mul(right.bits() / 512 + 1);
                        meter.spend(work as usize, budget)?;
                        total += left * right;
                    }
                    [Some(only), None] => total += only,
                    [None, _] => total += 1u32,
                }
            }
            counts[node.index()] = Some(total);
            path.pop();
        }
        Ok(TreeCount::Finite(counts.swap_remove(NodeId::ROOT.index()).unwrap_or_default()))
    }
}
