//! Left factoring.
//!
//! Aho, Sethi and Ullman (1986). The new variables are the branching points of a trie of the
//! bodies, so the work is linear in the size of the grammar.

use std::collections::VecDeque;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Rewriting, Stage};
use crate::automata::context_free::{GrammarBuilder, Part};
use crate::automata::{Budget, Limit};

impl Rewriting {
    pub(super) fn left_factor(&mut self, budget: &Budget) -> Result<(), Limit> {
        let grammar = &self.grammar;
        let mut builder = GrammarBuilder::with_variables_of(grammar);
        for original in grammar.heads() {
            let bodies: Vec<&[Part]> = grammar.rules_of(original).map(|r| &r.body[..]).collect();
            let mut pending = VecDeque::from([(original, bodies)]);
            while let Some((head, bodies)) = pending.pop_front() {
                let mut groups: IndexMap<_, Vec<&[Part]>, FxBuildHasher> = IndexMap::default();
                bodies
                    .into_iter()
                    .for_each(|body| groups.entry(body.first()).or_default().push(body));
                for group in groups.into_values() {
                    let first = group[0];
                    let agree_at = |&at: &usize| group.iter().all(|b| b.get(at) == first.get(at));
                    let shared = (0..first.len()).take_while(agree_at).count();
                    let mut body = first[..shared].to_vec();
                    if group.len() > 1 {
                        let rest = builder.numbered(grammar.name(original));
                        body.push(rest.into());
                        pending.push_back((rest, group.iter().map(|b| &b[shared..]).collect()));
                    }
                    builder.push(head, body, budget)?;
                }
            }
        }
        self.advance(Stage::Factor, builder.finish(grammar.start));
        Ok(())
    }
}
