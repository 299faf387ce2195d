//! From one formalism to another. No conversion changes the words or the alphabet.

use std::sync::{Arc, OnceLock};

use super::{Form, Language};
use crate::automata::regular::{
    Dfa, Identity, MarkingTable, Nfa, Regex, Subsets, eliminate_states, hopcroft, minimal_dfa,
};
use crate::automata::{Budget, Error, Limit};

/// A way to minimize. All give the same DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Minimization {
    Hopcroft,
    Table,
}

fn cached(
    cell: &OnceLock<Arc<Nfa>>,
    build: impl FnOnce() -> Result<Nfa, Limit>,
) -> Result<Arc<Nfa>, Limit> {
    if let Some(nfa) = cell.get() {
        return Ok(nfa.clone());
    }
    let nfa = Arc::new(build()?);
    Ok(cell.get_or_init(|| nfa).clone())
}

impl Language {
    /// The machine as it stands, or the textbook NFA of anything else.
    pub(crate) fn machine(&self, budget: &Budget) -> Result<Arc<Nfa>, Limit> {
        match self.form() {
            Form::Nfa(nfa) => Ok(nfa.clone()),
            Form::Dfa(dfa) => cached(&self.0.machine, || dfa.to_nfa(budget)),
            Form::Regex(regex) => cached(&self.0.machine, || regex.thompson(budget)),
            Form::Finite(set) => cached(&self.0.machine, || set.to_nfa(budget)),
        }
    }

    /// A trim NFA with the same words, whatever its states.
    pub(super) fn lean_nfa(&self, budget: &Budget) -> Result<Arc<Nfa>, Limit> {
        cached(&self.0.lean, || match self.form() {
            Form::Regex(regex) => Ok(regex.lean_nfa(budget)?.trimmed()),
            _ => Ok(self.machine(budget)?.trimmed()),
        })
    }

    /// The machine as it stands, or the subset construction of anything else.
    pub(super) fn dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, Limit> {
        match self.form() {
            Form::Dfa(dfa) => Ok(dfa.clone()),
            _ => Ok(Arc::new(self.machine(budget)?.determinized(budget)?)),
        }
    }

    /// A DFA with the same words: a DFA itself, and the minimal one for anything else.
    pub(super) fn any_dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, Limit> {
        match self.form() {
            Form::Dfa(dfa) => Ok(dfa.clone()),
            _ => Ok(Arc::new(self.minimal(budget)?)),
        }
    }

    fn minimal(&self, budget: &Budget) -> Result<Dfa, Limit> {
        match self.form() {
            Form::Dfa(dfa) if dfa.is_complete() => hopcroft::minimize(dfa, budget),
            Form::Dfa(dfa) => hopcroft::minimize(&Dfa::clone(dfa).completed(), budget),
            _ => minimal_dfa(&*self.lean_nfa(budget)?, budget),
        }
    }

    /// An NFA: Thompson's for a regex, and the same states and moves for a DFA.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(Language::new(Form::Nfa(self.machine(budget)?)))
    }

    /// The subset construction. A DFA is returned as it is.
    pub fn to_dfa(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(Language::new(Form::Dfa(self.dfa(budget)?)))
    }

    /// The minimal complete DFA, its states numbered breadth first.
    pub fn minimize(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(self.minimal(budget)?.into())
    }

    pub(crate) fn minimize_by(
        &self,
        method: Minimization,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let dfa = match self.form() {
            Form::Dfa(dfa) => Dfa::clone(dfa).completed(),
            _ => {
                Subsets::new(&*self.lean_nfa(budget)?, Identity::StatesThatMatter).finish(budget)?.0
            }
        };
        Ok(match method {
            Minimization::Hopcroft => hopcroft::minimize(&dfa, budget)?.into(),
            Minimization::Table => MarkingTable::fill(&dfa, budget)?.merge(&dfa).0.into(),
        })
    }

    /// The smallest regex that can be found with moderate effort.
    pub fn to_regex(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(self.smallest_found_regex(budget)?.into())
    }

    /// A regex as it is written, and one that is found for anything else.
    pub(crate) fn regex(&self, budget: &Budget) -> Result<Regex, Limit> {
        self.written_regex().map_or_else(|| self.smallest_found_regex(budget), Ok)
    }

    /// The regex of a form that needs no construction to give one.
    pub(super) fn written_regex(&self) -> Option<Regex> {
        match self.form() {
            Form::Regex(regex) => Some(regex.clone()),
            Form::Finite(set) => Some(set.to_regex()),
            Form::Dfa(_) | Form::Nfa(_) => None,
        }
    }

    /// Eliminates states from the machine itself, from its minimal DFA, and from the mirror image
    /// of its reversal's minimal DFA, where those are not much larger.
    fn smallest_found_regex(&self, budget: &Budget) -> Result<Regex, Limit> {
        let own = self.lean_nfa(budget)?;
        let modest =
            budget.clone().with_max_states((4 * own.state_count() + 256).min(budget.max_states()));
        let minimal = |nfa: &Nfa| minimal_dfa(nfa, &modest)?.trimmed().to_nfa(budget);
        let mut machines = vec![Nfa::clone(&own)];
        machines.extend(minimal(&own));
        machines.extend(minimal(&own.reversed()).map(|nfa| nfa.reversed()));
        machines.sort_by_key(Nfa::state_count);
        let worth_trying = 2 * machines[0].state_count() + 4;
        machines.retain(|nfa| nfa.state_count() <= worth_trying);

        let (mut found, mut first_limit) = (Vec::new(), None);
        for nfa in &machines {
            match eliminate_states(nfa, budget) {
                Ok(regex) => found.push(regex),
                Err(Limit::Cancelled) => return Err(Limit::Cancelled),
                Err(limit) => drop(first_limit.get_or_insert(limit)),
            }
        }
        found.extend(self.written_regex());
        let best = found.into_iter().min_by_key(|regex| (regex.width(), regex.size()));
        best.ok_or(first_limit.unwrap_or(Limit::RegexSize(budget.max_states())))
    }
}
