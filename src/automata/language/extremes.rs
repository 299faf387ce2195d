//! The words of a language that no other word of it begins or continues.

use super::compare::modest;
use super::procedure::{AutomatonConstruction, Operand, Procedure};
use super::{Form, Language, Log, closure};
use crate::automata::{Budget, Error, Silent};

/// Which words are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extreme {
    /// Those of which no proper prefix belongs.
    Least,
    /// Those that are no proper prefix of a member.
    Greatest,
}

impl Extreme {
    /// The words that `language` must lose.
    pub fn others(self, language: &Language, budget: &Budget) -> Result<Language, Error> {
        let something = Language::of_symbols(language.alphabet()).plus(budget)?;
        match self {
            Extreme::Least => language.concat(&something, budget),
            Extreme::Greatest => closure::right_quotient(language, &something, &mut Silent, budget),
        }
    }

    /// The construction on a DFA; `None` unless the language is an automaton or a regex, and a DFA is quickly had.
    pub fn on_a_dfa(
        self,
        language: &Language,
        log: &mut dyn Log,
        budget: &Budget,
    ) -> Result<Option<Language>, Error> {
        let is_automaton = matches!(language.form(), Form::Dfa(_) | Form::Nfa(_) | Form::Regex(_));
        let Some(Ok(dfa)) = is_automaton.then(|| language.any_dfa(&modest(budget))) else {
            return Ok(None);
        };
        let result = if self == Extreme::Least { dfa.prefix_free() } else { dfa.non_extendable() };
        if log.is_on() {
            if !matches!(language.form(), Form::Dfa(_)) {
                log.note(Procedure::Prepare(Operand::MinimalDfa(&dfa)))?;
            }
            log.note(Procedure::OnAutomata(AutomatonConstruction::Extreme(self)))?;
            log.note(Procedure::Changes(&dfa.to_nfa(budget)?, &result.to_nfa(budget)?))?;
        }
        Ok(Some(result.into()))
    }
}
