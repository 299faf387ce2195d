//! The grammar of a PDA, by the triple construction.

use rustc_hash::FxHashMap;

use super::Pda;
use super::one_pop::OnePop;
use super::triples;
use super::triples::{Replacement, StackMachine};
use crate::automata::context_free::{Grammar, naming};
use crate::automata::{Budget, Limit, StateId, Symbol};

struct Indexed {
    machine: OnePop,
    by_top: FxHashMap<(StateId, Symbol), Vec<usize>>,
}

impl StackMachine for Indexed {
    type Top = Symbol;

    fn openings(&self) -> Vec<Replacement<Symbol>> {
        let (to, push) = (self.machine.pda.start, self.machine.pda.initial_stack.to_vec());
        vec![Replacement { spells: None, to, push, origin: None }]
    }

    fn replacements(&self, state: StateId, top: Symbol) -> Vec<Replacement<Symbol>> {
        let replacement = |&number: &usize| {
            let (step, origin) = (&self.machine.pda.moves[number], self.machine.origins[number]);
            Replacement { spells: step.read, to: step.to, push: step.push.clone(), origin }
        };
        self.by_top.get(&(state, top)).into_iter().flatten().map(replacement).collect()
    }

    fn label(&self, from: StateId, top: Symbol, to: StateId) -> String {
        self.machine.pda.triple_text(from, top, to)
    }

    fn is_incidental(&self, state: StateId, _: Symbol) -> bool {
        Some(state) == self.machine.drain
    }
}

impl Pda {
    /// Its variables are `S` and the useful triples `<p X q>`. Membership and every other question
    /// about the language go through it, so no ε-loop can keep them from ending.
    pub fn to_grammar(&self, budget: &Budget) -> Result<Grammar, Limit> {
        Ok(self.grammar_of_runs(budget)?.0)
    }

    /// Also the move that each rule stands for. A leftmost derivation lists the moves of a run.
    pub(crate) fn grammar_of_runs(
        &self,
        budget: &Budget,
    ) -> Result<(Grammar, Vec<Option<usize>>), Limit> {
        self.emptying_one_by_one(budget)?.grammar(budget)
    }

    pub(super) fn triple_text(&self, from: StateId, top: Symbol, to: StateId) -> String {
        format!(
            "{} {} {}",
            self.names.get(from),
            naming::bare(&top.to_string()),
            self.names.get(to)
        )
    }
}

impl OnePop {
    /// The grammar of the useful triples, and for each rule the origin of its move.
    pub fn grammar(self, budget: &Budget) -> Result<(Grammar, Vec<Option<usize>>), Limit> {
        let (by_top, alphabet) = (self.moves_by_top(), self.pda.alphabet.clone());
        triples::grammar_of(&Indexed { machine: self, by_top }, &alphabet, budget)
    }
}
