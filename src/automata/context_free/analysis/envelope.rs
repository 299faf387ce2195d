//! A bounded regular language around a grammar's.
//!
//! Mohri and Nederhof (2001): within a component of mutually recursive variables, forget which call
//! a return belongs to. Each variable gets a minimal DFA, from the bottom up.

use crate::automata::context_free::{Grammar, Part};
use crate::automata::regular::{Dfa, Nfa, NfaBuilder, minimal_dfa};
use crate::automata::{Budget, Limit, Meter, StateId};

const STEPS_PER_STATE: usize = 50;

impl Grammar {
    /// `None` if the language that is found is not bounded.
    pub fn bounded_envelope(&self, budget: &Budget) -> Result<Option<Dfa>, Limit> {
        let (grammar, mut meter) = (self.remove_useless(), Meter::default());
        let mut known: Vec<Option<Nfa>> = vec![None; grammar.variable_count()];
        for members in grammar.components_bottom_up() {
            // A member begins in one state and ends in the next.
            let ends = |variable| {
                Some(
                    [0, 1]
                        .map(|end| 2 * members.binary_search(&variable).unwrap_or(0) + end)
                        .map(StateId::new),
                )
                .filter(|_| members.contains(&variable))
            };
            let mut builder = NfaBuilder::new(&grammar.alphabet, 2 * members.len());
            for rule in members.iter().flat_map(|&head| grammar.rules_of(head)) {
                let Some([mut state, end]) = ends(rule.head) else { continue };
                for &part in &rule.body {
                    let next = builder.add_state();
                    let (entries, exits) = match part {
                        Part::Terminal(symbol) => {
                            builder.add_move(state, grammar.alphabet.letter(symbol), next);
                            Default::default()
                        }
                        Part::Variable(own) if let Some([entry, exit]) = ends(own) => {
                            (vec![entry], vec![exit])
                        }
                        Part::Variable(own) => known[own.index()]
                            .as_ref()
                            .map(|nfa| builder.embed(nfa))
                            .unwrap_or_default(),
                    };
                    entries.into_iter().for_each(|entry| builder.add_move(state, None, entry));
                    exits.into_iter().for_each(|exit| builder.add_move(exit, None, next));
                    state = next;
                }
                builder.add_move(state, None, end);
                builder.check(budget)?;
            }
            for (index, member) in members.iter().enumerate() {
                meter.spend(STEPS_PER_STATE * builder.state_count(), budget)?;
                let mut own = builder.clone();
                own.start(StateId::new(2 * index));
                own.accept(StateId::new(2 * index + 1));
                let dfa = minimal_dfa(&own.finish().trimmed(), budget)?;
                if !dfa.is_bounded() || *member == grammar.start {
                    return Ok(dfa.is_bounded().then_some(dfa));
                }
                known[member.index()] = Some(dfa.trimmed().to_nfa(budget)?);
            }
        }
        Ok(None)
    }
}
