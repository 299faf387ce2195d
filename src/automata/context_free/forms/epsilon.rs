//! Removing ε-rules.
//!
//! Hopcroft and Ullman (1979). A body with many nullable variables is split first, which keeps
//! the result linear in the size of the grammar.

use super::{Opening, Rewriting, Stage};
use crate::automata::context_free::{GrammarBuilder, Part, Rule};
use crate::automata::{Budget, Limit};

/// A body with k nullable variables has 2^k variants.
const MOST_NULLABLE_IN_A_BODY: usize = 5;

impl Rewriting {
    /// Leaves the language without ε, and returns whether it was there.
    pub(super) fn remove_epsilon(&mut self, budget: &Budget) -> Result<bool, Limit> {
        let nullable = self.grammar.nullable_marks();
        let is_crowded = |rule: &Rule| {
            rule.body.iter().filter(|part| part.is_in(&nullable)).count() > MOST_NULLABLE_IN_A_BODY
        };
        if self.grammar.rules.iter().any(is_crowded) {
            self.split_bodies(is_crowded, budget)?;
        }
        let (grammar, nullable) = (&self.grammar, self.grammar.nullable_marks());
        let mut builder = GrammarBuilder::with_variables_of(grammar);
        for rule in grammar.rules.iter() {
            let mut bodies: Vec<Vec<Part>> = vec![Vec::new()];
            for &part in &rule.body {
                let without = if part.is_in(&nullable) { bodies.clone() } else { Vec::new() };
                bodies.iter_mut().for_each(|body| body.push(part));
                bodies.extend(without);
            }
            for body in bodies {
                if !body.is_empty() && body != [rule.head.into()] {
                    builder.push(rule.head, body, budget)?;
                }
            }
        }
        let had_epsilon = nullable[grammar.start.index()];
        let result = builder.finish(grammar.start);
        // Variables that derived only ε now derive nothing.
        let generating = result.marks(&result.generating_rounds());
        let keep: Vec<bool> = generating.iter().zip(nullable).map(|(&g, n)| g || !n).collect();
        self.advance(Stage::OmitNullable, result.restricted(&keep));
        Ok(had_epsilon)
    }

    /// If `wanted`, adds ε through a start that is on no right side.
    pub(super) fn restore_epsilon(
        &mut self,
        wanted: bool,
        opening: Opening,
        budget: &Budget,
    ) -> Result<(), Limit> {
        if !wanted {
            return Ok(());
        }
        let grammar = &self.grammar;
        let (mut builder, mut start) = (GrammarBuilder::copy_of(grammar), grammar.start);
        if grammar.occurs_in_a_body(start) {
            start = builder.fresh(grammar.name(start));
            match opening {
                Opening::UnitRule => builder.add_rule(start, vec![grammar.start.into()]),
                Opening::CopiedBodies => (grammar.rules_of(grammar.start))
                    .try_for_each(|rule| builder.push(start, rule.body.clone(), budget))?,
            }
        }
        builder.add_rule(start, Vec::new());
        self.advance(Stage::RestoreEpsilon, builder.finish(start));
        Ok(())
    }
}
