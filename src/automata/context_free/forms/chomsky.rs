//! Chomsky normal form.
//!
//! Chomsky (1959), in the order of Lange and Leiß (2009): bodies are split before ε-rules go, so
//! the result has size O(|G|²).

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Opening, Rewriting, Stage};
use crate::automata::context_free::{GrammarBuilder, Part, Rule, Variable, naming};
use crate::automata::{Budget, Limit, Symbol};

impl Rewriting {
    pub(super) fn chomsky(&mut self, keep_epsilon: bool, budget: &Budget) -> Result<(), Limit> {
        self.remove_useless();
        self.split_bodies(|_| true, budget)?;
        let had_epsilon = self.make_proper(budget)?;
        self.wrap_terminals(|body| usize::from(body.len() == 1), budget)?;
        self.restore_epsilon(had_epsilon && keep_epsilon, Opening::CopiedBodies, budget)
    }

    /// The order of Hopcroft and Ullman (1979), in which bodies are split last.
    pub(super) fn chomsky_by_hopcroft(
        &mut self,
        keep_epsilon: bool,
        budget: &Budget,
    ) -> Result<(), Limit> {
        self.remove_useless();
        let had_epsilon = self.make_proper(budget)?;
        self.wrap_terminals(|body| usize::from(body.len() == 1), budget)?;
        self.split_bodies(|_| true, budget)?;
        self.restore_epsilon(had_epsilon && keep_epsilon, Opening::CopiedBodies, budget)
    }

    /// Leaves no ε-rule, unit rule or useless variable. Returns whether the language had ε.
    pub(super) fn make_proper(&mut self, budget: &Budget) -> Result<bool, Limit> {
        let had_epsilon = self.remove_epsilon(budget)?;
        self.remove_units(budget)?;
        self.remove_useless();
        Ok(had_epsilon)
    }

    /// Cuts the chosen bodies down to two parts, with one shared variable for each suffix.
    pub(super) fn split_bodies(
        &mut self,
        is_chosen: impl Fn(&Rule) -> bool,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let grammar = &self.grammar;
        let mut builder = GrammarBuilder::with_variables_of(grammar);
        let mut suffixes: FxHashMap<[Part; 2], Variable> = FxHashMap::default();
        let mut new_rules = Vec::new();
        for rule in grammar.rules.iter() {
            let mut body = rule.body.clone();
            if is_chosen(rule) {
                while let [_, .., left, right] = body[..]
                    && let Some(&known) = suffixes.get(&[left, right])
                {
                    body.splice(body.len() - 2.., [known.into()]);
                }
                let links: Vec<Variable> =
                    (2..body.len()).map(|_| builder.numbered(grammar.name(rule.head))).collect();
                let first_new = new_rules.len();
                for &link in links.iter().rev() {
                    let pair = [body[body.len() - 2], body[body.len() - 1]];
                    body.splice(body.len() - 2.., [link.into()]);
                    suffixes.insert(pair, link);
                    new_rules.push((link, pair));
                }
                new_rules[first_new..].reverse();
            }
            builder.push(rule.head, body, budget)?;
        }
        new_rules
            .into_iter()
            .try_for_each(|(link, pair)| builder.push(link, pair.into(), budget))?;
        self.advance(Stage::SplitBodies, builder.finish(grammar.start));
        Ok(())
    }

    /// Puts a variable `C_a` for each terminal `a`, but for the first `spared` parts of a body.
    pub(super) fn wrap_terminals(
        &mut self,
        spared: impl Fn(&[Part]) -> usize,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut builder = GrammarBuilder::with_variables_of(&self.grammar);
        let mut wrappers: IndexMap<Symbol, Variable, FxBuildHasher> = IndexMap::default();
        for rule in self.grammar.rules.iter() {
            let mut body = rule.body.clone();
            for part in body.iter_mut().skip(spared(&rule.body)) {
                if let Part::Terminal(symbol) = *part {
                    let wrapper = || builder.fresh(&naming::from_text(&format!("C_{symbol}")));
                    *part = Part::Variable(*wrappers.entry(symbol).or_insert_with(wrapper));
                }
            }
            builder.push(rule.head, body, budget)?;
        }
        for (symbol, wrapper) in wrappers {
            builder.add_rule(wrapper, vec![symbol.into()]);
        }
        self.advance(Stage::WrapTerminals, builder.finish(self.grammar.start));
        Ok(())
    }
}
