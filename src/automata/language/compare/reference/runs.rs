//! Comparing a Turing machine with a reference, by running it on each word.

use std::cell::Cell;

use super::{Basis, Findings, Reference};
use crate::automata::turing::Machine;
use crate::automata::{Budget, Error, Limit, Outcome, Symbol, Word, tuples};

/// The search of a nondeterministic machine may take this many times the steps of one branch.
const BRANCHES: u64 = 50;
/// A run within this factor of its limit suggests that a right machine needs more on longer words.
const NEAR_THE_LIMIT: u64 = 8;
/// A Turing machine is run on no more words than this.
const MOST_RUNS: usize = 1 << 22;

impl Reference {
    /// Whether a Turing machine can be run on every word up to the bound.
    pub fn suits_machines(&self) -> bool {
        self.language
            .alphabet()
            .len()
            .checked_pow(self.upto.min(64) as u32)
            .is_some_and(|words| words <= MOST_RUNS)
    }

    pub(super) fn compare_runs(
        &self,
        machine: &Machine,
        steps: u64,

        budget: &Budget,
    ) -> Result<Findings, Error> {
        if !self.suits_machines() {
            return Err(Limit::Steps(budget.max_steps()).into());
        }
        let (alphabet, budget) = (
            self.language.alphabet(),
            &budget.clone().with_max_steps(steps.saturating_mul(BRANCHES)),
        );
        let mut findings = Findings::new(Basis::Checked { upto: self.upto, sampled: 0 });
        let is_near_limit = Cell::new(false);
        let outcome = |symbols: &[Symbol]| {
            let run = machine.run(symbols, Some(steps), budget)?;
            let used = run.steps().max(run.work() / BRANCHES).saturating_mul(NEAR_THE_LIMIT);
            is_near_limit
                .set(is_near_limit.get() || (run.outcome != Outcome::Unknown && used > steps));
            Ok::<_, Error>(if run.accepts() == Some(false) { Outcome::Reject } else { run.outcome })
        };
        for (length, own) in self.words.iter().enumerate() {
            let (mut members, letters) =
                (own.iter().peekable(), vec![alphabet.symbols().to_vec(); length]);
            for symbols in tuples(&letters) {
                let belongs = members.next_if(|member| member.symbols() == symbols).is_some();
                match outcome(&symbols)? {
                    Outcome::Unknown => {
                        return Ok(Findings {
                            undecided: Some(Word::over(alphabet, symbols)),
                            ..findings
                        });
                    }
                    outcome if (outcome == Outcome::Accept) == belongs => continue,
                    _ => findings.note(&Word::over(alphabet, symbols), !belongs),
                }
                if findings.has_both() {
                    return Ok(findings);
                }
            }
        }
        let (mut sampled, is_right_so_far) = (0, findings.first_difference().is_none());
        for (word, belongs) in self.sample.iter().filter(|_| is_right_so_far) {
            let outcome = outcome(word.symbols())?;
            if outcome == Outcome::Unknown {
                if is_near_limit.get() {
                    findings.outgrown = Some(word.clone());
                } else if findings.first_difference().is_none() {
                    findings.undecided = Some(word.clone());
                }
                break;
            }
            sampled += 1;
            if (outcome == Outcome::Accept) != *belongs {
                findings.note(word, !belongs);
            }
        }
        Ok(Findings { basis: Basis::Checked { upto: self.upto, sampled }, ..findings })
    }
}
