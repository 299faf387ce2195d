//! Changing and running a machine as it stands. A DFA stays a DFA, and states keep their names.

use super::{Form, Language};
use crate::automata::regular::{Dfa, Nfa};
use crate::automata::{Budget, Error, Limit, Names, Outcome, StateId, Word};

impl Language {
    pub(crate) fn is_machine(&self) -> bool {
        matches!(self.form(), Form::Dfa(_) | Form::Nfa(_))
    }

    /// The state of [`Language::machine`] that has this name.
    pub(crate) fn state_named(
        &self,
        name: &str,
        budget: &Budget,
    ) -> Result<Option<StateId>, Limit> {
        let nfa = self.machine(budget)?;
        let numbers = self
            .0
            .state_numbers
            .get_or_init(|| nfa.states().map(|q| (nfa.names().get(q), q)).collect());
        Ok(numbers.get(name).copied())
    }

    pub(crate) fn trim(&self, budget: &Budget) -> Result<Language, Limit> {
        Ok(match self.form() {
            Form::Dfa(dfa) => dfa.trimmed().into(),
            _ => self.machine(budget)?.trimmed().into(),
        })
    }

    pub(crate) fn complete(&self, budget: &Budget) -> Result<Language, Limit> {
        Ok(match self.form() {
            Form::Dfa(dfa) => Dfa::clone(dfa).completed().into(),
            _ => self.machine(budget)?.completed(budget)?.into(),
        })
    }

    pub(crate) fn remove_epsilon(&self, budget: &Budget) -> Result<Language, Limit> {
        Ok(match self.form() {
            Form::Dfa(_) => self.clone(),
            _ => self.machine(budget)?.without_epsilon(budget)?.into(),
        })
    }

    pub(crate) fn with_state_names(
        &self,
        names: Names,
        budget: &Budget,
    ) -> Result<Language, Limit> {
        Ok(match self.form() {
            Form::Dfa(dfa) => Dfa::clone(dfa).with_names(names).into(),
            _ => Nfa::clone(&*self.machine(budget)?).with_names(names).into(),
        })
    }

    /// How the run on `word` ends within `max_steps` moves, and how many it takes.
    pub(crate) fn run(
        &self,
        word: &Word,
        max_steps: usize,
        budget: &Budget,
    ) -> Result<(Outcome, usize), Error> {
        let word = self.alphabet().read(word)?;
        let (outcome, steps) = match self.form() {
            Form::Dfa(dfa) => match dfa.scan(word.symbols()) {
                (_, read) if read > max_steps => (Outcome::Unknown, read),
                (state, read) if read == word.len() && dfa.is_accepting(state) => {
                    (Outcome::Accept, read)
                }
                (_, read) => (Outcome::Reject, read),
            },
            _ => {
                let run = self.machine(budget)?.run(word.symbols(), max_steps, budget)?;
                (run.outcome, run.path.len() - 1)
            }
        };
        Ok((outcome, if outcome == Outcome::Unknown { max_steps } else { steps }))
    }

    /// The configurations of that run: each state's name, and what is still unread.
    pub(crate) fn trace(&self, word: &Word, budget: &Budget) -> Result<Vec<(String, Word)>, Error> {
        let (word, nfa) = (self.alphabet().read(word)?, self.machine(budget)?);
        let path = nfa.run(word.symbols(), usize::MAX, budget)?.path;
        budget.check_items::<[Word; 16]>(path.len())?;
        Ok(path
            .iter()
            .map(|at| (nfa.names().get(at.state), word.slice(at.read..word.len())))
            .collect())
    }
}
