//! Machines whose states are pairs.

use crate::automata::regular::{Dfa, Nfa, NfaBuilder};
use crate::automata::{Budget, Letter, Limit, Names, StateId};

/// A Boolean operation on two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetOperation {
    Union,
    Intersection,
    Difference,
}

impl SetOperation {
    pub fn holds(self, left: bool, right: bool) -> bool {
        match self {
            SetOperation::Union => left || right,
            SetOperation::Intersection => left && right,
            SetOperation::Difference => left && !right,
        }
    }
}

impl Dfa {
    /// The reachable pairs of states, over both alphabets. A move is left out where a side has
    /// none and that settles the verdict.
    ///
    /// Rabin and Scott (1959). O(k n₁ n₂).
    pub fn product(
        &self,
        other: &Dfa,
        operation: SetOperation,
        budget: &Budget,
    ) -> Result<Dfa, Limit> {
        let alphabet = self.alphabet.union(&other.alphabet);
        let (left, right) = (self.widened(&alphabet), other.widened(&alphabet));
        let columns = left.columns.meet(&right.columns);
        let step = |&(p, q): &(StateId, StateId), letter| {
            let p = p.present().and_then(|p| left.step(p, letter));
            let q = q.present().and_then(|q| right.step(q, letter));
            let may_accept =
                operation.holds(p.is_some(), q.is_some()) || operation.holds(p.is_some(), false);
            Ok(may_accept.then_some((p.unwrap_or(StateId::MISSING), q.unwrap_or(StateId::MISSING))))
        };
        let (dfa, pairs) =
            Dfa::explore::<_, Limit>(&alphabet, columns, (left.start, right.start), step, budget)?;
        let accepting = pairs
            .iter()
            .map(|&(p, q)| operation.holds(left.is_accepting(p), right.is_accepting(q)));
        Ok(dfa.with_accepting(accepting.collect()).with_names(Names::pairs(
            &self.names,
            &other.names,
            pairs,
        )))
    }
}

impl Nfa {
    /// The reachable pairs of states, where one side waits while the other takes an ε-move.
    ///
    /// Rabin and Scott (1959). O(m₁ m₂) for m moves.
    pub fn intersection(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let (mut nfa, pairs) = self.pairs(other, budget)?;
        for (state, &(p, q)) in pairs.iter().enumerate() {
            if self.is_accepting(p) && other.is_accepting(q) {
                nfa.accept(StateId::new(state));
            }
        }
        Ok(nfa.finish().with_names(Names::pairs(&self.names, &other.names, pairs)))
    }

    pub(crate) fn pairs(
        &self,
        other: &Nfa,
        budget: &Budget,
    ) -> Result<(NfaBuilder, Vec<(StateId, StateId)>), Limit> {
        let both = Nfa::aligned(&[self, other]);
        let (left, right) = (&both[0], &both[1]);
        budget.check_machine(left.starts.len().saturating_mul(right.starts.len()), 0)?;
        let starts = left.starts.iter().flat_map(|&p| right.starts.iter().map(move |&q| (p, q)));
        let moves = |&(p, q): &(StateId, StateId), out: &mut Vec<(Option<Letter>, _)>| {
            out.extend(left.epsilon.of(p).iter().map(|&next| (None, (next, q))));
            out.extend(right.epsilon.of(q).iter().map(|&next| (None, (p, next))));
            for &(letter, next) in left.moves.of(p) {
                out.extend(right.targets(q, letter).map(|other| (Some(letter), (next, other))));
                budget.check_memory(size_of_val(&out[..]))?;
            }
            Ok(())
        };
        Nfa::explore_classes(NfaBuilder::like(left, 0), starts, moves, budget)
    }
}
