//! Dropping the variables that stand in no derivation of a word.
//!
//! Hopcroft and Ullman (1979). Linear in the size of the grammar.

use super::{Rewriting, Stage};
use crate::automata::context_free::{Grammar, GrammarBuilder};

impl Rewriting {
    /// The order matters: dropping what generates nothing may leave more unreachable.
    pub(super) fn remove_useless(&mut self) {
        let generating = self.grammar.marks(&self.grammar.generating_rounds());
        self.advance(Stage::Generating, self.grammar.restricted(&generating));
        let reachable = self.grammar.marks(&self.grammar.reachable_rounds());
        self.advance(Stage::Reachable, self.grammar.restricted(&reachable));
    }
}

impl Grammar {
    /// For the empty language the start stays, with no rules.
    pub fn remove_useless(&self) -> Grammar {
        let mut rewriting = Rewriting::unrecorded(self);
        rewriting.remove_useless();
        rewriting.grammar
    }

    /// Erases the variables that derive only ε. The grammar must have no useless ones.
    pub(in crate::automata::context_free) fn without_silent_variables(&self) -> Grammar {
        let silent: Vec<bool> = self.solid_marks().into_iter().map(|solid| !solid).collect();
        if !silent.contains(&true) {
            return self.clone();
        }
        let mut builder = GrammarBuilder::with_variables_of(self);
        for rule in self.rules.iter() {
            let body = rule.body.iter().copied().filter(|part| !part.is_in(&silent));
            builder.add_rule(rule.head, body.collect());
        }
        builder.finish(self.start).remove_useless()
    }
}
