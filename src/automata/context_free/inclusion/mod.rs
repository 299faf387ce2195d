//! Proofs that one grammar's words are all another's. The question is undecidable, so a search may
//! find none. What it finds is a certificate, and counts only once a checker has accepted it.
//!
//! | Argument | Checker | Search |
//! |---|---|---|
//! | Induction on sentential forms | `induction` | `search`, guided by `samples` |
//! | Induction on a running total | `walks` | `weights` |

mod chart;
mod induction;
mod samples;
mod search;
mod walks;
mod weights;

pub use induction::{Claim, Induction, Reason};
pub use walks::{Scale, Tally, Walk};

use self::search::Reach;
use super::Grammar;
use crate::automata::{Budget, Limit};

const SHORT_SEARCH: u64 = 200_000;

/// A certificate that has been checked.
pub enum Inclusion {
    Induction(Induction),
    Tally(Tally),
}

impl Grammar {
    /// A proof that `other` has all the words of this grammar. `None` says nothing of them.
    pub fn prove_within(
        &self,
        other: &Grammar,
        budget: &Budget,
    ) -> Result<Option<Inclusion>, Limit> {
        let (inner, outer) = (&self.remove_useless(), &other.remove_useless());
        let by_induction = |reach, steps: u64| {
            let found =
                search::induction(inner, outer, reach, &budget.clone().with_max_steps(steps));
            found.ok().flatten().filter(Induction::is_valid).map(Inclusion::Induction)
        };
        let by_totals = || {
            let found = weights::tally(inner, outer, budget).ok().flatten();
            found.filter(|tally| tally.is_valid(budget) == Ok(true)).map(Inclusion::Tally)
        };
        // Most inductions are short, and read better than an argument about totals.
        let proof = by_induction(Reach::Variables, SHORT_SEARCH.min(budget.max_steps()))
            .or_else(by_totals)
            .or_else(|| by_induction(Reach::Variables, budget.max_steps() / 3))
            .or_else(|| by_induction(Reach::Forms, budget.max_steps() / 3));
        budget.check_memory(0).map(|()| proof)
    }
}
