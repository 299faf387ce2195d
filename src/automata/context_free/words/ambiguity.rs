//! The search for a word with two trees.
//!
//! Ambiguity is undecidable (Cantor 1962, Floyd 1962), so the words are parsed in order, unless an
//! LALR table without conflicts proves that there is nothing to find.

use std::ops::ControlFlow;

use crate::automata::context_free::parsing::dotted::Dotted;
use crate::automata::context_free::parsing::forest::Forest;
use crate::automata::context_free::{Grammar, Tree};
use crate::automata::{Answer, Budget, Limit, Meter, Word};

/// A word with its two smallest trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    pub word: Word,
    pub trees: [Tree; 2],
}

/// A node of a forest costs about this many steps to build.
const STEPS_PER_NODE: usize = 4;

impl Grammar {
    /// Refuted by the first ambiguous word of at most `upto` symbols. Proved for an LALR grammar,
    /// and for a finite language whose words were all parsed.
    pub fn is_unambiguous(&self, upto: usize, budget: &Budget) -> Result<Answer<Ambiguity>, Limit> {
        if self.cheap_lr_table().is_some() {
            return Ok(Answer::Proved);
        }
        let dotted = Dotted::new(&self.remove_useless());
        let (mut words, mut meter) = (self.words_by_length(budget)?, Meter::default());
        let mut examine = |word: Word| {
            let Some(forest) = Forest::by_earley(&dotted, word.symbols(), budget)? else {
                return Ok(ControlFlow::Continue(()));
            };
            meter.spend(STEPS_PER_NODE * forest.node_count(), budget)?;
            let trees = if forest.is_ambiguous() { forest.trees(2, budget)? } else { Vec::new() };
            Ok(match trees.try_into() {
                Ok(trees) => ControlFlow::Break(Ambiguity { word, trees }),
                Err(_) => ControlFlow::Continue(()),
            })
        };
        for length in 0..=upto {
            if words.ends_before(length, budget)? {
                return Ok(Answer::Proved);
            }
            if let Some(ambiguity) = words.visit(length, budget, &mut examine)? {
                return Ok(Answer::Refuted(ambiguity));
            }
        }
        Ok(Answer::Undecided { upto })
    }
}
