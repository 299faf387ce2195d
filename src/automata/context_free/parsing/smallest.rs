//! The cheapest derivations in a forest, which may have cycles.
//!
//! Knuth's (1977) generalization of Dijkstra's algorithm prices every node. A best-first search
//! guided by those exact prices then meets no dead end, and spends on each derivation only its
//! size times the choices at a node.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::forest::{Choice, Forest, NodeId, Phrase};
use crate::automata::context_free::{Order, Tree};
use crate::automata::{Budget, Limit, Meter};

/// Lists that share their tails. A list is the index of its first cell.
struct Lists<T>(Vec<(T, Option<usize>)>);

impl<T: Copy> Lists<T> {
    fn push(&mut self, first: T, rest: Option<usize>) -> Option<usize> {
        self.0.push((first, rest));
        Some(self.0.len() - 1)
    }

    fn items(&self, list: Option<usize>) -> impl Iterator<Item = T> {
        std::iter::successors(list, |&cell| self.0[cell].1).map(|cell| self.0[cell].0)
    }
}

impl Forest<'_> {
    pub fn trees(&self, most: usize, budget: &Budget) -> Result<Vec<Tree>, Limit> {
        let tree = |rules: &Vec<usize>| {
            Tree::derived(&self.dotted.grammar, rules, Order::Leftmost, budget)
        };
        self.cheapest(most, |_| 1, budget)?.iter().map(tree).collect()
    }

    fn rule_of(&self, node: NodeId, choice: Choice) -> Option<usize> {
        match (self.span(node).phrase, self.span(choice.children().next()?).phrase) {
            (Phrase::Variable(_), Phrase::Prefix(slot)) => Some(self.dotted.rule_number(slot)),
            _ => None,
        }
    }

    /// The `most` cheapest leftmost derivations, as rule numbers. Ties go to the earlier rule, and
    /// then to the shorter last part. Every cycle of rules must have a cost.
    pub fn cheapest(
        &self,
        most: usize,
        cost: impl Fn(usize) -> u64,
        budget: &Budget,
    ) -> Result<Vec<Vec<usize>>, Limit> {
        let price_of = |node: NodeId, choice: Choice, prices: &[u64]| {
            let own = self.rule_of(node, choice).map_or(0, &cost);
            choice.children().fold(own, |sum, child| sum.saturating_add(prices[child.index()]))
        };
        let prices = self.prices(price_of, budget)?;
        budget
            .check_items::<usize>(prices[NodeId::ROOT.index()].try_into().unwrap_or(usize::MAX))?;

        let (mut agendas, mut applied) = (Lists(Vec::new()), Lists(Vec::new()));
        // The newest entry wins a tie, so that one derivation is finished before the next begins.
        let mut open = BinaryHeap::from([(Reverse(0), 0, agendas.push(NodeId::ROOT, None), None)]);
        let (mut derivations, mut entries, mut meter) = (Vec::new(), 0, Meter::default());
        let mut rules_listed = 0;
        while derivations.len() < most
            && let Some((Reverse(excess), _, agenda, rules)) = open.pop()
        {
            let Some((node, rest)) = agenda.map(|cell| agendas.0[cell]) else {
                let mut rules: Vec<usize> = applied.items(rules).collect();
                rules.reverse();
                rules_listed += rules.len();
                derivations.push(rules);
                continue;
            };
            let mut choices = self.choices(node).to_vec();
            choices.sort_by_key(|choice| {
                let first = choice.children().next().map(|child| self.span(child));
                first.map(|span| (Reverse(span.phrase), span.to))
            });
            meter.spend(choices.len(), budget)?;
            for choice in choices {
                let extra = price_of(node, choice, &prices) - prices[node.index()];
                let agenda = choice.children().rfold(rest, |rest, child| agendas.push(child, rest));
                let rules = self.rule_of(node, choice).map_or(rules, |r| applied.push(r, rules));
                entries += 1;
                open.push((Reverse(extra.saturating_add(excess)), entries, agenda, rules));
            }
            budget.check_items::<[usize; 12]>(entries + rules_listed)?;
        }
        Ok(derivations)
    }

    /// The cost of the cheapest derivation of each live node.
    fn prices(
        &self,
        price_of: impl Fn(NodeId, Choice, &[u64]) -> u64,
        budget: &Budget,
    ) -> Result<Vec<u64>, Limit> {
        let choices = self.live.iter().map(|&node| self.choices(node).len()).sum();
        budget.check_items::<[(NodeId, Choice); 3]>(choices)?;
        let mut users = vec![Vec::new(); self.node_count()];
        let mut prices = vec![u64::MAX; self.node_count()];
        let mut open = BinaryHeap::new();
        for &node in &self.live {
            for &choice in self.choices(node) {
                choice.children().for_each(|child| users[child.index()].push((node, choice)));
                if choice.children().next().is_none() {
                    prices[node.index()] = 0;
                    open.push(Reverse((0, node)));
                }
            }
        }
        let (mut settled, mut meter) = (vec![false; self.node_count()], Meter::default());
        while let Some(Reverse((_, node))) = open.pop() {
            if std::mem::replace(&mut settled[node.index()], true) {
                continue;
            }
            meter.spend(users[node.index()].len(), budget)?;
            for &(user, choice) in &users[node.index()] {
                if choice.children().all(|child| settled[child.index()]) {
                    let price = price_of(user, choice, &prices);
                    if price < prices[user.index()] {
                        prices[user.index()] = price;
                        open.push(Reverse((price, user)));
                    }
                }
            }
        }
        Ok(prices)
    }
}
