//! From a regex to an NFA with ε-moves.

use crate::automata::regular::columns::FEW_LETTERS;
use crate::automata::regular::{
    Columns, Fragment, Nfa, NfaBuilder, Node, NodeId, Regex, extend_ranges,
};
use crate::automata::{Budget, Letter, Limit, Meter, StateId};

impl Regex {
    /// The classes of letters that it does not tell apart, and for each node the labels of its moves.
    fn classes(&self) -> (Option<Columns>, Vec<Vec<Letter>>) {
        let letters = |node: &Node| {
            Vec::from_iter(
                node.symbols().iter().filter_map(|&symbol| self.alphabet().letter(symbol)),
            )
        };
        let labels = self.bottom_up(|node, _| letters(node));
        if self.alphabet().len() <= FEW_LETTERS {
            return (None, labels);
        }
        let ranges = |letters: &Vec<Letter>| {
            let mut ranges = Vec::new();
            letters.iter().for_each(|own| extend_ranges(&mut ranges, own.index()..own.index() + 1));
            ranges
        };
        let (classes, labels) =
            Columns::by_sets(self.alphabet().len(), &Vec::from_iter(labels.iter().map(ranges)));
        (Some(classes), labels)
    }
    /// The textbook construction: every piece has one entry and one exit of its own. States are
    /// numbered from left to right.
    ///
    /// Thompson (1968), as in Hopcroft and Ullman (1979). Linear in the size of the regex.
    pub fn thompson(
        &self,
        mut observe: impl FnMut(Fragment),
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let sizes = self.bottom_up(|node, of: &[usize]| match *node {
            Node::Empty | Node::Epsilon | Node::Symbol(_) | Node::Class(_) | Node::Power(_, 0) => 2,
            Node::Union(left, right) => {
                of[left.index()].saturating_add(of[right.index()]).saturating_add(2)
            }
            Node::Concat(left, right) => of[left.index()].saturating_add(of[right.index()]),
            Node::Star(inner) | Node::Plus(inner) | Node::Optional(inner) => {
                of[inner.index()].saturating_add(2)
            }
            Node::Power(inner, times) => of[inner.index()].saturating_mul(times),
        });
        let total = sizes[self.root().index()];
        budget.check_machine(total, 0)?;
        let (classes, labels) = self.classes();
        let mut nfa = NfaBuilder::new(self.alphabet(), total).reading(classes);
        nfa.start(StateId::new(0));
        nfa.accept(StateId::new(total - 1));

        // A piece takes consecutive states, its entry first and its exit last.
        let mut pending = vec![(self.root(), 0)];
        while let Some((id, entry)) = pending.pop() {
            let exit = entry + sizes[id.index()] - 1;
            observe(Fragment { node: id, entry: StateId::new(entry), exit: StateId::new(exit) });
            let mut silent = |from, to| nfa.add_move(StateId::new(from), None, StateId::new(to));
            let mut place = |piece: NodeId, entry: usize| {
                pending.push((piece, entry));
                entry + sizes[piece.index()] - 1
            };
            let node = self.node(id);
            match *node {
                Node::Empty | Node::Symbol(_) | Node::Class(_) => {}
                Node::Epsilon | Node::Power(_, 0) => silent(entry, exit),
                Node::Union(left, right) => {
                    let left_exit = place(left, entry + 1);
                    let right_exit = place(right, left_exit + 1);
                    silent(entry, entry + 1);
                    silent(entry, left_exit + 1);
                    silent(left_exit, exit);
                    silent(right_exit, exit);
                }
                Node::Concat(left, right) => {
                    let left_exit = place(left, entry);
                    place(right, left_exit + 1);
                    silent(left_exit, left_exit + 1);
                }
                Node::Star(inner) | Node::Plus(inner) | Node::Optional(inner) => {
                    let inner_exit = place(inner, entry + 1);
                    silent(entry, entry + 1);
                    silent(inner_exit, exit);
                    if !matches!(node, Node::Plus(_)) {
                        silent(entry, exit);
                    }
                    if !matches!(node, Node::Optional(_)) {
                        silent(inner_exit, entry + 1);
                    }
                }
                Node::Power(inner, times) => {
                    let mut last_exit = place(inner, entry);
                    for _ in 1..times {
                        silent(last_exit, last_exit + 1);
                        last_exit = place(inner, last_exit + 1);
                    }
                }
            }
            for &first in &labels[id.index()] {
                nfa.add_class_move(StateId::new(entry), Some(first), StateId::new(exit));
            }
            nfa.check_memory(budget)?;
        }

        Ok(nfa.finish())
    }

    /// A smaller NFA for when only the language matters: pieces share their entries and exits.
    ///
    /// Ott and Feinstein (1961). Linear in the size of the regex.
    pub fn trim_nfa(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let (classes, labels) = self.classes();
        let mut nfa = NfaBuilder::new(self.alphabet(), 2).reading(classes);
        let (start, end) = (StateId::new(0), StateId::new(1));
        nfa.start(start);
        nfa.accept(end);
        let (mut pending, mut meter) = (vec![(self.root(), start, end)], Meter::default());
        while let Some((id, from, to)) = pending.pop() {
            meter.spend(1, budget)?;
            let node = self.node(id);
            match *node {
                Node::Empty | Node::Symbol(_) | Node::Class(_) => {}
                Node::Epsilon | Node::Power(_, 0) => nfa.add_move(from, None, to),
                Node::Union(left, right) => pending.extend([(right, from, to), (left, from, to)]),
                Node::Concat(left, right) => {
                    let middle = nfa.add_state();
                    pending.extend([(right, middle, to), (left, from, middle)]);
                }
                Node::Optional(inner) => {
                    nfa.add_move(from, None, to);
                    pending.push((inner, from, to));
                }
                Node::Star(inner) | Node::Plus(inner) => {
                    let entry = nfa.add_state();
                    let exit = if matches!(node, Node::Star(_)) { entry } else { nfa.add_state() };
                    nfa.add_move(from, None, entry);
                    nfa.add_move(exit, None, to);
                    if exit != entry {
                        nfa.add_move(exit, None, entry);
                    }
                    pending.push((inner, entry, exit));
                }
                Node::Power(inner, times) => {
                    budget.check_machine(nfa.state_count().saturating_add(times - 1), 0)?;
                    let mut entry = from;
                    for copy in 1..=times {
                        let exit = if copy == times { to } else { nfa.add_state() };
                        pending.push((inner, entry, exit));
                        entry = exit;
                    }
                }
            }
            for &first in &labels[id.index()] {
                nfa.add_class_move(from, Some(first), to);
            }
            nfa.check(budget)?;
        }
        Ok(nfa.finish())
    }
}
