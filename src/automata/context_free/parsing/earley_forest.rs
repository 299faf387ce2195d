//! The forest of a word, read off its Earley sets.
//!
//! Completions that Leo's rule skipped are restored only where a tree needs them, so the cost
//! stays that of recognition.

use rustc_hash::FxHashMap;

use super::dotted::{After, Dotted};
use super::earley::{Chart, Item};
use super::forest::{Forest, NodeId, Phrase, Span};
use crate::automata::context_free::Part;
use crate::automata::{Budget, Limit, Meter, Symbol};

struct Replay<'a> {
    chart: Chart<'a>,
    /// For each set, the complete items that are not yet in the forest.
    complete: Vec<Vec<Item>>,
    /// For the top of each chain of skipped completions, the variables at its lower ends.
    chains: FxHashMap<Span, Vec<NodeId>>,
}

impl<'a> Forest<'a> {
    /// `None` if the word is rejected.
    pub fn by_earley(
        dotted: &'a Dotted,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Forest<'a>>, Limit> {
        let (mut complete, mut count) = (Vec::new(), 0);
        let keep_complete = |items: &[Item]| {
            let is_complete = |item: &Item| matches!(dotted.after(item.slot), After::End(_));
            let kept: Vec<Item> = items.iter().copied().filter(is_complete).collect();
            count += kept.len();
            complete.push(kept);
            budget.check_items::<Item>(count)
        };
        let chart = Chart::new(dotted, word, keep_complete, &mut Meter::default(), budget)?;
        if chart.read < word.len() || !chart.is_accepting() {
            return Ok(None);
        }
        let mut replay = Replay { chart, complete, chains: FxHashMap::default() };
        let expand = |forest: &mut Forest<'a>, span: Span| {
            replay.complete_set(forest, span.to, budget)?;
            replay.restore_chains(forest, span);
            replay.skip_nullable(forest, span);
            Ok(())
        };
        Forest::grow(dotted, word.len(), expand, budget).map(Some)
    }
}

impl Replay<'_> {
    fn complete_set(&mut self, forest: &mut Forest, to: u32, budget: &Budget) -> Result<(), Limit> {
        for item in std::mem::take(&mut self.complete[to as usize]) {
            let first_body = forest.add_body(item.slot, item.origin, to);
            let Some(node) = first_body.filter(|_| item.origin < to) else { continue };
            let head = forest.dotted.rule(item.slot).head;
            if let Some(top) = self.chart.shortcut(item.origin, head) {
                let top = Span { phrase: Phrase::Prefix(top.slot), from: top.origin, to };
                self.chains.entry(top).or_default().push(node);
                continue;
            }
            for waiter in self.chart.waiters(item.origin, head) {
                forest.add_split(waiter.slot, waiter.origin, node);
            }
            forest.check(budget)?;
        }
        Ok(())
    }

    /// The links of a chain have no other parents, so none is expanded before its top.
    fn restore_chains(&mut self, forest: &mut Forest, top: Span) {
        let mut pending = self.chains.remove(&top).unwrap_or_default();
        while let Some(node) = pending.pop() {
            let Span { phrase: Phrase::Variable(variable), from, to } = forest.span(node) else {
                continue;
            };
            for waiter in self.chart.waiters(from, variable) {
                forest.add_split(waiter.slot, waiter.origin, node);
                if (Phrase::Prefix(waiter.slot), waiter.origin) != (top.phrase, top.from) {
                    pending.extend(forest.add_body(waiter.slot, waiter.origin, to));
                }
            }
        }
    }

    /// Adds the choice in which the last variable of a prefix derives ε.
    fn skip_nullable(&self, forest: &mut Forest, span: Span) {
        if let Phrase::Prefix(slot) = span.phrase
            && let Some(&Part::Variable(last)) = forest.dotted.halves(slot).0.last()
            && forest.dotted.nullable[last.index()]
            && (self.chart.waiters(span.to, last))
                .binary_search_by_key(&(slot, span.from), |item| (item.slot, item.origin))
                .is_ok()
        {
            let empty = forest.node(Span { phrase: Phrase::Variable(last), from: span.to, ..span });
            forest.add_split(slot, span.from, empty);
        }
    }
}
