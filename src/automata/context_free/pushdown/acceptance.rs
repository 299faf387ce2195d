//! Changing how a PDA accepts.
//!
//! Hopcroft and Ullman (1979). O(|Q| · |Γ|) new moves.

use super::{Acceptance, Move, Pda, PdaBuilder};
use crate::automata::{Budget, Limit};

impl Pda {
    /// A PDA for the same language that accepts as asked. It has two more states, the start and
    /// the end, and these moves come first.
    ///
    /// A new marker lies under the stack. Without it, a machine that empties its stack outside a
    /// final state would accept, and an empty stack could not be noticed.
    pub fn accepting_by(&self, acceptance: Acceptance, budget: &Budget) -> Result<Pda, Limit> {
        if acceptance == self.acceptance {
            return Ok(self.clone());
        }
        let mut pda = PdaBuilder::new(&self.alphabet, self.state_count());
        self.moves.iter().try_for_each(|step| pda.push(step.clone(), budget))?;
        let (start, end, marker) = (pda.add_state(), pda.add_state(), self.unused_marker());
        let stack = [&self.initial_stack[..], &[marker]].concat();
        pda.add_move(Move::new((start, None, &[marker]), (self.start, &stack)));
        let drains = self.acceptance == Acceptance::FinalState;
        let mut tops = if drains { self.stack_alphabet().symbols().to_vec() } else { Vec::new() };
        tops.push(marker);
        let leavers = self.states().filter(|&state| self.accepts_in(state, true));
        for state in leavers.chain(drains.then_some(end)) {
            for &top in &tops {
                pda.push(Move::new((state, None, &[top]), (end, &[])), budget)?;
            }
        }
        pda.accept(end);
        let names = self.names_with(["s", if drains { "drain" } else { "f" }].map(String::from));
        Ok(pda.finish(start, vec![marker], acceptance).with_names(names))
    }
}
