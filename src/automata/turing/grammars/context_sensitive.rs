//! The normal form in which every rule is αAβ -> αγβ, and γ is not empty.
//!
//! After Kuroda (1964). A rule with m symbols on its left becomes 2m rules.

use indexmap::IndexMap;

use super::{Production, Unrestricted, UnrestrictedBuilder};
use crate::automata::context_free::Part;
use crate::automata::{Budget, Limit, Symbol};

/// A grammar in that form. It has the variables of the old one under their numbers.
pub struct ContextSensitive {
    pub grammar: Unrestricted,
    /// The terminals that were given a variable.
    pub wrappers: IndexMap<Symbol, Part>,
    /// Each rule that did not fit, with those that stand for it.
    pub cuts: Vec<(Production, Vec<Production>)>,
}

impl Production {
    /// Whether it rewrites one variable, to at least one symbol, and leaves the rest as it is.
    fn keeps_its_context(&self) -> bool {
        let Production { left, right } = self;
        let same = |pair: &(&Part, &Part)| pair.0 == pair.1;
        let before = left.iter().zip(right).take_while(same).count();
        let after = left.iter().rev().zip(right.iter().rev()).take_while(same).count();
        let is_rewritten = |at: usize| {
            at <= before && left.len() - at - 1 <= after && left[at].variable().is_some()
        };
        right.len() >= left.len() && (0..left.len()).any(is_rewritten)
    }
}

impl Unrestricted {
    /// The first rule that is not of the form, apart from `S -> ε` for a start on no right side.
    pub fn rule_out_of_context(&self) -> Option<&Production> {
        self.rules.iter().find(|rule| !rule.keeps_its_context() && !self.only_adds_epsilon(rule))
    }

    /// The grammar in that form, or a rule that shortens a form and so rules it out.
    pub fn context_sensitive(
        &self,
        budget: &Budget,
    ) -> Result<Result<ContextSensitive, &Production>, Limit> {
        let misfits = self
            .rules
            .iter()
            .filter(|rule| !rule.keeps_its_context() && !self.only_adds_epsilon(rule));
        if let Some(rule) = misfits.clone().find(|rule| rule.right.len() < rule.left.len()) {
            return Ok(Err(rule));
        }
        let mut builder = UnrestrictedBuilder::default();
        self.names.iter().for_each(|name| _ = builder.variable(name));
        let (mut wrappers, mut cuts) = (IndexMap::new(), Vec::new());
        for symbol in misfits.flat_map(|rule| &rule.left).filter_map(|part| part.terminal()) {
            wrappers.entry(symbol).or_insert_with(|| builder.fresh(&symbol.to_string()));
        }
        let wrapped = |side: &[Part]| {
            Vec::from_iter(side.iter().map(|&part| {
                part.terminal().and_then(|own| wrappers.get(&own).copied()).unwrap_or(part)
            }))
        };
        for rule in &self.rules {
            let rule = Production { left: wrapped(&rule.left), right: wrapped(&rule.right) };
            if rule.right.is_empty() || rule.keeps_its_context() {
                builder.add_rule(rule.left, rule.right, budget)?;
                continue;
            }
            let length = rule.left.len();
            budget.check_items::<[Part; 8]>(length.saturating_mul(rule.right.len()))?;
            let markers = Vec::from_iter(
                (1..=length).map(|place| builder.fresh(&format!("{}.{place}", cuts.len() + 1))),
            );
            let marking = (0..=length).map(|done| [&markers[..done], &rule.left[done..]].concat());
            let writing = (1..length).map(|done| [&rule.right[..done], &markers[done..]].concat());
            let forms = Vec::from_iter(marking.chain(writing).chain([rule.right.clone()]));
            let chain = Vec::from_iter(
                forms
                    .windows(2)
                    .map(|pair| Production { left: pair[0].clone(), right: pair[1].clone() }),
            );
            chain.iter().try_for_each(|link| {
                builder.add_rule(link.left.clone(), link.right.clone(), budget)
            })?;
            cuts.push((rule, chain));
        }
        for (&symbol, &wrapper) in &wrappers {
            builder.add_rule(vec![wrapper], vec![symbol.into()], budget)?;
        }
        Ok(Ok(ContextSensitive {
            grammar: builder.finish(&self.alphabet, self.start),
            wrappers,
            cuts,
        }))
    }
}
