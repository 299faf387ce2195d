//! The cheapest tree of a very ambiguous word, without the forest of all.
//!
//! Earley's items, each with the price of its cheapest derivation, as in Nederhof (2003). The forest has
//! O(n³) choices. This takes as many steps, but they are small ones, and it keeps only O(n²) prices.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::dotted::{After, Dotted, Slot};
use super::earley::Chart;
use super::forest::{Forest, Phrase, Span};
use crate::automata::context_free::{Part, Variable};
use crate::automata::{Budget, Limit, Meter, Symbol};

/// Prices pay where recognition takes this many steps for each symbol and each slot of the grammar.
const DENSE: u64 = 4;
const UNPRICED: u64 = u64::MAX;

/// The prices of the phrases that end at one place, by their origins. Sorted.
type Set = Vec<((Phrase, u32), u64)>;

/// An item's origin, slot and price.
type Waiter = (u32, Slot, u64);

struct Pricing<'a, Cost> {
    dotted: &'a Dotted,
    cost: Cost,
    /// For each variable, the price of ε.
    of_nothing: Vec<u64>,
    /// The prices in the set being built. An item's cell is its origin times the slots, plus its slot.
    cells: Vec<u64>,
    /// Later origins come first, since they complete earlier ones.
    agenda: BinaryHeap<(u32, Reverse<u64>, Slot)>,
    /// For each set and variable, the items that wait for it, with the dot moved on.
    waiters: Vec<FxHashMap<Variable, Vec<Waiter>>>,
    sets: Vec<Set>,
}

impl<'a, Cost: Fn(usize) -> u64> Pricing<'a, Cost> {
    fn new(dotted: &'a Dotted, length: usize, cost: Cost, budget: &Budget) -> Result<Self, Limit> {
        let prices = dotted.grammar.least(|number, rule, prices: &[Option<u64>]| {
            let add =
                |sum: u64, part: &Part| Some(sum.saturating_add(prices[part.variable()?.index()]?));
            Ok(rule.body.iter().try_fold(cost(number), add))
        })?;
        let of_nothing = prices.into_iter().map(|price| price.unwrap_or(UNPRICED)).collect();
        let cells = (length + 1).saturating_mul(dotted.slots().len());
        budget.check_items::<u64>(cells)?;
        let (agenda, waiters, sets) = Default::default();
        Ok(Pricing {
            dotted,
            cost,
            of_nothing,
            cells: vec![UNPRICED; cells],
            agenda,
            waiters,
            sets,
        })
    }

    #[inline]
    fn cell(&mut self, origin: u32, slot: Slot) -> &mut u64 {
        &mut self.cells[origin as usize * self.dotted.slots().len() + slot.index()]
    }

    #[inline]
    fn offer(&mut self, origin: u32, slot: Slot, price: u64) {
        if price < *self.cell(origin, slot) {
            *self.cell(origin, slot) = price;
            self.agenda.push((origin, Reverse(price), slot));
        }
    }

    /// Finishes the next set, and begins the one after it with the items that read `symbol`.
    fn close(
        &mut self,
        symbol: Option<Symbol>,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let (dotted, here) = (self.dotted, self.sets.len() as u32);
        let (mut items, mut variables, mut waiting) =
            (Vec::new(), FxHashMap::default(), FxHashMap::default());
        while let Some((origin, Reverse(price), slot)) = self.agenda.pop() {
            if price > *self.cell(origin, slot) {
                continue;
            }
            items.push((origin, slot));
            meter.spend(1, budget)?;
            match dotted.after(slot) {
                After::Variable(variable) => {
                    let waiters: &mut Vec<_> = waiting.entry(variable).or_default();
                    if waiters.is_empty() {
                        dotted
                            .rules_of(variable)
                            .for_each(|(opening, _)| self.offer(here, opening, 0));
                    }
                    waiters.push((origin, slot.next(), price));
                    self.offer(
                        origin,
                        slot.next(),
                        price.saturating_add(self.of_nothing[variable.index()]),
                    );
                }
                After::End(head) => {
                    let (price, known) = (
                        price.saturating_add((self.cost)(dotted.rule_number(slot))),
                        variables.entry((head, origin)).or_insert(UNPRICED),
                    );
                    if price < *known {
                        *known = price;
                        self.complete(head, origin, price, meter, budget)?;
                    }
                }
                After::Terminal(_) => {}
            }
        }
        let mut set = Set::from_iter(
            variables
                .into_iter()
                .map(|((own, origin), price)| ((Phrase::Variable(own), origin), price)),
        );
        for (origin, slot) in items {
            let price = std::mem::replace(self.cell(origin, slot), UNPRICED);
            set.extend((price != UNPRICED).then_some(((Phrase::Prefix(slot), origin), price)));
        }
        set.sort_unstable();
        for &((phrase, origin), price) in &set {
            if let Phrase::Prefix(slot) = phrase
                && symbol.is_some_and(|symbol| dotted.after(slot) == After::Terminal(symbol))
            {
                self.offer(origin, slot.next(), price);
            }
        }
        self.waiters.push(waiting);
        self.sets.push(set);
        Ok(())
    }

    fn complete(
        &mut self,
        head: Variable,
        origin: u32,
        price: u64,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<(), Limit> {
        // A variable that derives ε here was passed over by those that wait for it.
        let Some(waiters) = self.waiters.get_mut(origin as usize).and_then(|own| own.remove(&head))
        else {
            return Ok(());
        };
        meter.spend(waiters.len() / 4, budget)?;
        waiters
            .iter()
            .for_each(|&(earlier, slot, own)| self.offer(earlier, slot, own.saturating_add(price)));
        self.waiters[origin as usize].insert(head, waiters);
        Ok(())
    }

    fn price(&self, Span { phrase, from, to }: Span) -> Option<u64> {
        let set = &self.sets[to as usize];
        Some(set[set.binary_search_by_key(&(phrase, from), |entry| entry.0).ok()?].1)
    }

    /// Adds the cheapest choice of a span. A tie goes as in [`Forest::cheapest`].
    fn choose(&self, forest: &mut Forest, span: Span) {
        match span.phrase {
            Phrase::Variable(head) => {
                let priced = |(_, closing): (Slot, Slot)| {
                    let body = self.price(Span { phrase: Phrase::Prefix(closing), ..span })?;
                    Some((
                        body.saturating_add((self.cost)(self.dotted.rule_number(closing))),
                        closing,
                    ))
                };
                if let Some((_, closing)) = self.dotted.rules_of(head).filter_map(priced).min() {
                    forest.add_body(closing, span.from, span.to);
                }
            }
            Phrase::Prefix(slot) => {
                let After::Variable(variable) = self.dotted.after(slot.previous()) else { return };
                let last = |from| Span { phrase: Phrase::Variable(variable), from, ..span };
                let priced = |middle| {
                    let shorter = self.price(Span {
                        phrase: Phrase::Prefix(slot.previous()),
                        to: middle,
                        ..span
                    })?;
                    Some((shorter.saturating_add(self.price(last(middle))?), Reverse(middle)))
                };
                if let Some((_, Reverse(middle))) = (span.from..=span.to).filter_map(priced).min() {
                    let last = forest.node(last(middle));
                    forest.add_split(slot, span.from, last);
                }
            }
        }
    }
}

impl<'a> Forest<'a> {
    /// A forest that has at least the first tree of [`Forest::cheapest`]. `None` if the word is rejected.
    pub fn with_the_cheapest(
        dotted: &'a Dotted,
        word: &[Symbol],
        cost: impl Fn(usize) -> u64,
        budget: &Budget,
    ) -> Result<Option<Forest<'a>>, Limit> {
        let mut meter = Meter::default();
        let chart = Chart::new(dotted, word, |_| Ok(()), &mut meter, budget)?;
        match chart.read == word.len() && chart.is_accepting() {
            false => Ok(None),
            true if meter.steps() > DENSE * ((word.len() + 1) * dotted.slots().len()) as u64
                && let Ok(forest) = Forest::by_prices(dotted, word, cost, budget) =>
            {
                Ok(Some(forest))
            }
            true => Forest::by_earley(dotted, word, budget),
        }
    }

    /// Only that tree, of a word that is accepted.
    pub fn by_prices(
        dotted: &'a Dotted,
        word: &[Symbol],
        cost: impl Fn(usize) -> u64,
        budget: &Budget,
    ) -> Result<Forest<'a>, Limit> {
        let (mut pricing, mut meter) =
            (Pricing::new(dotted, word.len(), cost, budget)?, Meter::default());
        pricing.offer(0, dotted.initial(), 0);
        for at in 0..=word.len() {
            pricing.close(word.get(at).copied(), &mut meter, budget)?;
        }
        let expand = |forest: &mut Forest<'a>, span| {
            pricing.choose(forest, span);
            Ok(())
        };
        Forest::grow(dotted, word.len(), expand, budget)
    }
}
