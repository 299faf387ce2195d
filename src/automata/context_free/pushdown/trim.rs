//! Dropping what no accepting run of a PDA uses.

use super::{Move, Pda, PdaBuilder};
use crate::automata::{Budget, Limit, Names, StateId};

impl Pda {
    /// The start, and the moves behind the useful rules of the triple construction, at its cost.
    pub fn trimmed(&self, budget: &Budget) -> Result<Pda, Limit> {
        let mut useful: Vec<usize> =
            self.grammar_of_runs(budget)?.1.into_iter().flatten().collect();
        useful.sort_unstable();
        let moves = || useful.iter().map(|&number| &self.moves[number]);
        let mut kept: Vec<StateId> = moves().map(|step| step.to).chain([self.start]).collect();
        kept.sort_unstable();
        kept.dedup();
        let renumbered =
            |state: StateId| StateId::new(kept.partition_point(|&other| other < state));
        let mut pda = PdaBuilder::new(&self.alphabet, kept.len());
        for step in moves() {
            pda.add_move(Move {
                from: renumbered(step.from),
                to: renumbered(step.to),
                ..step.clone()
            });
        }
        kept.iter()
            .filter(|&&state| self.is_accepting(state))
            .for_each(|&state| pda.accept(renumbered(state)));
        let names = Names::given(kept.iter().map(|&state| self.names.get(state)).collect());
        Ok(pda
            .finish(renumbered(self.start), self.initial_stack.to_vec(), self.acceptance)
            .with_names(names))
    }
}
