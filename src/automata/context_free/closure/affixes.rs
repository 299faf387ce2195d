//! Prefixes, suffixes, infixes and rotations.
//!
//! Hopcroft and Ullman (1979). A rule with a body of k parts gives k new ones.

use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Variable, naming};
use crate::automata::{Budget, Limit};

impl Grammar {
    /// A copy of the grammar, and a second variable for each of its own.
    fn with_twins(&self, suffix: &str) -> (GrammarBuilder, Vec<Variable>) {
        let mut builder = GrammarBuilder::copy_of(self);
        let twins =
            self.names.iter().map(|n| builder.fresh(&naming::suffixed(n, suffix))).collect();
        (builder, twins)
    }

    /// The twin of a variable derives its prefixes other than ε.
    fn cut_short(&self, suffix: &str, budget: &Budget) -> Result<Grammar, Limit> {
        let grammar = self.remove_useless();
        if grammar.rules.is_empty() {
            return Ok(grammar);
        }
        let (mut builder, twins) = grammar.with_twins(suffix);
        for rule in grammar.rules() {
            for (place, last) in rule.body.iter().enumerate() {
                let body = [&rule.body[..place], &[last.renamed(&twins)]].concat();
                if body != [twins[rule.head.index()].into()] {
                    builder.push(twins[rule.head.index()], body, budget)?;
                }
            }
        }
        let start = builder.fresh("S");
        builder.add_rule(start, vec![twins[grammar.start.index()].into()]);
        builder.add_rule(start, Vec::new());
        Ok(builder.finish(start).remove_useless())
    }

    pub fn prefixes(&self, budget: &Budget) -> Result<Grammar, Limit> {
        self.cut_short("_pre", budget)
    }

    pub fn suffixes(&self, budget: &Budget) -> Result<Grammar, Limit> {
        Ok(self.reversed().cut_short("_suf", budget)?.reversed())
    }

    pub fn infixes(&self, budget: &Budget) -> Result<Grammar, Limit> {
        self.prefixes(budget)?.suffixes(budget)
    }

    /// The words v u, for u v in the language. The path from the first symbol of v to the root is
    /// turned upside down: the twin of `A` derives what follows an `A`, and then what precedes it.
    pub fn cycle(&self, budget: &Budget) -> Result<Grammar, Limit> {
        let grammar = self.remove_useless();
        let (mut builder, twins) = grammar.with_twins("_around");
        let start = builder.fresh("S");
        if grammar.nullable_marks()[grammar.start.index()] {
            builder.add_rule(start, Vec::new());
        }
        builder.add_rule(twins[grammar.start.index()], Vec::new());
        for rule in grammar.rules() {
            let around = [twins[rule.head.index()].into()];
            for (place, &part) in rule.body.iter().enumerate() {
                let (head, from) = match part {
                    Part::Terminal(_) => (start, place),
                    Part::Variable(variable) => (twins[variable.index()], place + 1),
                };
                let body = [&rule.body[from..], &around, &rule.body[..place]].concat();
                builder.push(head, body, budget)?;
            }
        }
        Ok(builder.finish(start).remove_useless())
    }
}
