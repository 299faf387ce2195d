//! Parse trees, stored flat in preorder so that nothing recurses on their height.

use std::ops::Range;

use super::{Grammar, Part, Rule, Variable, naming};
use crate::automata::{Alphabet, Budget, Limit, Symbol, Word};

#[derive(Clone, Copy, Debug)]
pub(super) struct TreeNode {
    /// `None` for an ε leaf.
    pub part: Option<Part>,
    pub depth: usize,
    /// The number of nodes in the subtree.
    pub size: usize,
}

/// A parse tree. A variable rewritten to ε has one ε leaf. In the tree of a sentential form, a variable may be a leaf.
#[derive(Clone, Debug)]
pub struct Tree {
    grammar: Grammar,
    pub(super) nodes: Vec<TreeNode>,
}

/// What stands at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label<'a> {
    Variable(&'a str),
    Terminal(Symbol),
    Epsilon,
}

/// Which variable each step of a derivation rewrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

impl Tree {
    /// The tree of a complete derivation, given as the numbers of its rules.
    pub(super) fn derived(
        grammar: &Grammar,
        rules: &[usize],
        order: Order,
        budget: &Budget,
    ) -> Result<Tree, Limit> {
        let count = rules.iter().map(|&rule| grammar.rules[rule].body.len().max(1)).sum::<usize>();
        budget.check_items::<[TreeNode; 2]>(count)?;
        let root = rules.first().map(|&rule| grammar.rules[rule].head.into());
        let (mut nodes, mut pending) = (Vec::with_capacity(count + 1), vec![(root, 0)]);
        let mut rules = rules.iter();
        while let Some((part, depth)) = pending.pop() {
            nodes.push(TreeNode { part, depth, size: 1 });
            let Some(&rule) = part.and_then(Part::variable).and_then(|_| rules.next()) else {
                continue;
            };
            let children = grammar.rules[rule].body.iter().map(|&part| (Some(part), depth + 1));
            match order {
                _ if children.len() == 0 => pending.push((None, depth + 1)),
                Order::Leftmost => pending.extend(children.rev()),
                Order::Rightmost => pending.extend(children),
            }
        }
        let tree = Tree::measured(grammar.clone(), nodes);
        Ok(if order == Order::Leftmost { tree } else { tree.mirrored() })
    }

    /// Works out the sizes from the depths.
    fn measured(grammar: Grammar, mut nodes: Vec<TreeNode>) -> Tree {
        for index in (0..nodes.len()).rev() {
            let below = nodes[index].depth + 1;
            nodes[index].size = 1;
            while let Some(child) =
                nodes.get(index + nodes[index].size).filter(|n| n.depth == below)
            {
                nodes[index].size += child.size;
            }
        }
        Tree { grammar, nodes }
    }

    /// Without the terminals outside `alphabet`, each of which must be an only child.
    pub(super) fn cut_back_to(mut self, alphabet: &Alphabet) -> Tree {
        self.nodes.retain(|node| {
            node.part.and_then(Part::terminal).is_none_or(|own| alphabet.contains(own))
        });
        self.grammar.alphabet = alphabet.clone();
        Tree::measured(self.grammar, self.nodes)
    }

    fn mirrored(self) -> Tree {
        let (mut nodes, mut pending) = (Vec::with_capacity(self.nodes.len()), vec![0]);
        while let Some(index) = pending.pop() {
            nodes.push(self.nodes[index]);
            pending.extend(self.child_indices(index));
        }
        Tree { nodes, ..self }
    }

    pub(super) fn child_indices(&self, parent: usize) -> impl Iterator<Item = usize> {
        let end = parent + self.nodes[parent].size;
        let within = move |index| (index < end).then_some(index);
        std::iter::successors(within(parent + 1), move |&at| within(at + self.nodes[at].size))
    }

    pub(super) fn variable_name(&self, variable: Variable) -> &str {
        self.grammar.name(variable)
    }

    fn label_at(&self, index: usize) -> Label<'_> {
        match self.nodes[index].part {
            Some(Part::Variable(variable)) => Label::Variable(self.grammar.name(variable)),
            Some(Part::Terminal(symbol)) => Label::Terminal(symbol),
            None => Label::Epsilon,
        }
    }

    pub fn label(&self) -> Label<'_> {
        self.label_at(0)
    }

    /// Copies of the subtrees under the root.
    pub fn children(&self) -> Vec<Tree> {
        let subtree = |index: usize| {
            let nodes = self.nodes[index..][..self.nodes[index].size].iter();
            let nodes = nodes.map(|&node| TreeNode { depth: node.depth - 1, ..node }).collect();
            Tree { grammar: self.grammar.clone(), nodes }
        };
        self.child_indices(0).map(subtree).collect()
    }

    /// The edges on a longest path from the root, ε leaves included.
    pub fn height(&self) -> usize {
        self.nodes.iter().map(|node| node.depth).max().unwrap_or(0)
    }

    /// The yield.
    pub fn word(&self) -> Word {
        self.spelt((0..self.nodes.len()).filter(|&index| self.nodes[index].size == 1))
    }

    /// The labels of these nodes. A variable's name is one symbol.
    fn spelt(&self, indices: impl Iterator<Item = usize>) -> Word {
        let symbol_at = |index: usize| match self.label_at(index) {
            Label::Variable(name) => Some(naming::as_symbol(name)),
            Label::Terminal(symbol) => Some(symbol),
            Label::Epsilon => None,
        };
        let symbols: Vec<Symbol> = indices.filter_map(symbol_at).collect();
        match symbols.iter().any(|symbol| symbol.is_long()) {
            true => Word::new(symbols),
            false => Word::over(&self.grammar.alphabet, symbols),
        }
    }

    /// For each node, the stretch of the yield under it.
    pub(super) fn spans(&self) -> Vec<Range<usize>> {
        let mut before = vec![0];
        for (index, node) in self.nodes.iter().enumerate() {
            before.push(before[index] + usize::from(matches!(node.part, Some(Part::Terminal(_)))));
        }
        self.nodes.iter().enumerate().map(|(at, node)| before[at]..before[at + node.size]).collect()
    }

    /// Each node's depth and label.
    pub fn preorder(&self) -> impl Iterator<Item = (usize, Label<'_>)> {
        self.nodes.iter().enumerate().map(|(index, node)| (node.depth, self.label_at(index)))
    }

    /// The rules in the order in which a derivation applies them.
    pub(crate) fn rule_texts(&self, order: Order) -> Vec<String> {
        let (mut texts, mut pending) = (Vec::new(), vec![0]);
        while let Some(index) = pending.pop() {
            let TreeNode { part: Some(Part::Variable(head)), size: 2.., .. } = self.nodes[index]
            else {
                continue;
            };
            let mut children: Vec<usize> = self.child_indices(index).collect();
            let body = children.iter().filter_map(|&child| self.nodes[child].part).collect();
            texts.push(self.grammar.rule_text(&Rule { head, body }));
            if order == Order::Leftmost {
                children.reverse();
            }
            pending.extend(children);
        }
        texts
    }

    /// The sentential forms from the root to the yield.
    pub fn derivation(&self, order: Order, budget: &Budget) -> Result<Vec<Word>, Limit> {
        let (mut form, mut forms, mut bytes) = (vec![0], Vec::new(), 0);
        loop {
            bytes += 3 * size_of::<Word>() + form.len() * size_of::<Symbol>();
            budget.check_memory(bytes)?;
            forms.push(self.spelt(form.iter().copied()));
            let is_inner = |&index: &usize| self.nodes[index].size > 1;
            let place = match order {
                Order::Leftmost => form.iter().position(is_inner),
                Order::Rightmost => form.iter().rposition(is_inner),
            };
            let Some(place) = place else { return Ok(forms) };
            let children = self.child_indices(form[place]);
            form.splice(place..=place, children.filter(|&child| self.nodes[child].part.is_some()));
        }
    }
}

/// Trees are equal if they look the same, whatever grammars they came from.
impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        self.preorder().eq(other.preorder())
    }
}

impl Eq for Tree {}
