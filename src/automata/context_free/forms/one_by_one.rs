//! Transformations that take one rule at a time: inlining, and Chomsky form in Sipser's order.
//!
//! Hopcroft and Ullman (1979), and Sipser (2013). Each step is linear, but for a body with k nullable variables,
//! which gives 2^k.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Rewriting, Stage};
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Rule, naming};
use crate::automata::{Budget, Limit, Meter};

type Bodies = IndexSet<Vec<Part>, FxBuildHasher>;

impl Grammar {
    /// The body of `rule` with each body of the variable at `place` put in for it.
    pub fn inlined_bodies(&self, rule: &Rule, place: usize) -> Vec<Vec<Part>> {
        let inner =
            rule.body[place].variable().into_iter().flat_map(|variable| self.rules_of(variable));
        inner
            .map(|inner| [&rule.body[..place], &inner.body, &rule.body[place + 1..]].concat())
            .collect()
    }

    /// With `rule` replaced by its [`Grammar::inlined_bodies`].
    pub fn inlined(&self, rule: &Rule, place: usize, budget: &Budget) -> Result<Grammar, Limit> {
        let bodies = |own: &Rule| {
            Ok(if own == rule { self.inlined_bodies(own, place) } else { vec![own.body.clone()] })
        };
        self.with_bodies(bodies, &FxHashSet::default(), budget)
    }

    /// Each rule gives way to its `bodies`, but for the rules that were `removed`.
    fn with_bodies(
        &self,
        mut bodies: impl FnMut(&Rule) -> Result<Vec<Vec<Part>>, Limit>,
        removed: &FxHashSet<Rule>,
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        let mut builder = GrammarBuilder::with_variables_of(self);
        for rule in self.rules() {
            for new in bodies(rule)?.into_iter().map(|body| Rule { head: rule.head, body }) {
                if !removed.contains(&new) {
                    builder.push(new.head, new.body, budget)?;
                }
            }
        }
        Ok(builder.finish(self.start))
    }
}

/// `body` with any of the occurrences of `optional` left out, itself first.
fn shortened(
    body: &[Part],
    optional: Part,
    meter: &mut Meter,
    budget: &Budget,
) -> Result<Vec<Vec<Part>>, Limit> {
    let mut bodies = Bodies::from_iter([Vec::new()]);
    for &part in body {
        meter.spend(bodies.len().saturating_mul(body.len()), budget)?;
        let longer = bodies.iter().map(|begun| [&begun[..], &[part]].concat());
        bodies = longer.chain(bodies.iter().filter(|_| part == optional).cloned()).collect();
    }
    Ok(bodies.into_iter().collect())
}

impl Rewriting {
    /// Useless variables stay, as they do in the book.
    pub(super) fn chomsky_by_sipser(
        &mut self,
        keep_epsilon: bool,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut builder = GrammarBuilder::copy_of(&self.grammar);
        let start = builder.fresh(&naming::suffixed(self.grammar.name(self.grammar.start), "0"));
        builder.add_rule(start, vec![self.grammar.start.into()]);
        self.advance(Stage::NewStart, builder.finish(start));

        // A rule that has gone never comes back, which ends both loops.
        let (mut removed, mut meter) = (FxHashSet::default(), Meter::default());
        let must_go = |rule: &&Rule| rule.body.is_empty() && !(keep_epsilon && rule.head == start);
        while let Some(rule) = self.grammar.rules().iter().find(must_go).cloned() {
            let head = rule.head;
            removed.insert(rule);
            let bodies = |own: &Rule| shortened(&own.body, head.into(), &mut meter, budget);
            self.advance(
                Stage::DropEpsilon(head),
                self.grammar.with_bodies(bodies, &removed, budget)?,
            );
        }
        while let Some((head, target)) = self.next_unit() {
            let (grammar, unit) = (&self.grammar, Rule { head, body: vec![target.into()] });
            meter.spend(8 * grammar.rules().len(), budget)?;
            removed.insert(unit.clone());
            let bodies = |own: &Rule| {
                Ok(if *own == unit {
                    grammar.inlined_bodies(own, 0)
                } else {
                    vec![own.body.clone()]
                })
            };
            self.advance(
                Stage::DropUnit(head, target),
                grammar.with_bodies(bodies, &removed, budget)?,
            );
        }
        self.split_bodies(|_| true, budget)?;
        self.wrap_terminals(|body| usize::from(body.len() == 1), budget)
    }

    /// A rule `A -> A` goes first, since it would only be copied.
    fn next_unit(&self) -> Option<(super::Variable, super::Variable)> {
        let units = self.grammar.rules().iter().filter_map(|rule| Some((rule.head, rule.unit()?)));
        units.min_by_key(|&(head, target)| (head != target, head != self.grammar.start))
    }
}
