//! A cheap proof that two grammars have the same language.
//!
//! Variables are split into classes until those in a class have the same bodies, class for class,
//! as McNaughton (1967) does for parenthesis grammars. At most |V| rounds of O(|G| log |G|).

use rustc_hash::FxHashMap;

use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Variable};
use crate::automata::{Budget, Limit, Meter};

impl Grammar {
    /// True if the two are one grammar up to names, order, useless variables and variables that
    /// repeat others, either as written or in Chomsky form. False says nothing of the languages.
    pub fn is_provably_equal(&self, other: &Grammar, budget: &Budget) -> Result<bool, Limit> {
        if starts_match(&self.remove_useless(), &other.remove_useless(), budget)? {
            return Ok(true);
        }
        let has_epsilon = |grammar: &Grammar| grammar.nullable_marks()[grammar.start.index()];
        Ok(has_epsilon(self) == has_epsilon(other)
            && starts_match(&self.binary(budget)?, &other.binary(budget)?, budget)?)
    }
}

fn starts_match(left: &Grammar, right: &Grammar, budget: &Budget) -> Result<bool, Limit> {
    let mut builder = GrammarBuilder::copy_of(left);
    let right_start = builder.embed(right, budget)?;
    let both = builder.finish(left.start);
    let are_together =
        |classes: &[Variable]| classes[left.start.index()] == classes[right_start.index()];
    Ok(are_together(&both.alike_variables(are_together, budget)?))
}

impl Grammar {
    /// A class for each variable. The splitting stops early once `goes_on` does not hold.
    pub(in crate::automata::context_free) fn alike_variables(
        &self,
        goes_on: impl Fn(&[Variable]) -> bool,
        budget: &Budget,
    ) -> Result<Vec<Variable>, Limit> {
        let mut classes = vec![Variable::new(0); self.variable_count()];
        let (mut class_count, mut meter) = (1, Meter::default());
        while goes_on(&classes) {
            let mut numbers = FxHashMap::default();
            let mut refined = Vec::with_capacity(classes.len());
            for variable in self.variables() {
                let mut bodies: Vec<Vec<Part>> = (self.rules_of(variable))
                    .map(|rule| rule.body.iter().map(|part| part.renamed(&classes)).collect())
                    .collect();
                meter.spend(bodies.iter().map(|body| 4 + body.len()).sum(), budget)?;
                bodies.sort_unstable();
                bodies.dedup();
                let next = Variable::new(numbers.len());
                refined.push(*numbers.entry((classes[variable.index()], bodies)).or_insert(next));
            }
            if numbers.len() == class_count {
                break;
            }
            (classes, class_count) = (refined, numbers.len());
        }
        Ok(classes)
    }
}
