//! Workings for any formalism: first the conversion that an operand needs, then the construction.

use std::sync::Arc;

use super::{Form, Language};
use crate::automata::regular::explain::{self, Question};
use crate::automata::regular::{Dfa, Nfa};
use crate::automata::{Answer, Budget, Error, Names, Table, Text, Word, Working};

/// A language, and what to call it in a working.
pub struct Named<'a> {
    pub name: &'a str,
    pub language: &'a Language,
}

impl Named<'_> {
    fn shown_machine(&self, working: &mut Working, budget: &Budget) -> Result<Arc<Nfa>, Error> {
        let how = match self.language.form() {
            Form::Regex(_) => Some("Thompson's construction"),
            Form::Finite(_) => Some("The tree of prefixes"),
            Form::Dfa(_) | Form::Nfa(_) => None,
        };
        if let Some(how) = how {
            working.say(format!("{how} gives an NFA for {}:", self.name));
            working.display(self.language.to_nfa(budget)?);
        }
        Ok(self.language.machine(budget)?)
    }

    /// The states of a DFA that had to be made are called A, B, C, … as on a board.
    fn shown_dfa(&self, working: &mut Working, budget: &Budget) -> Result<Arc<Dfa>, Error> {
        let dfa = self.language.dfa(budget)?;
        match self.language.form() {
            Form::Dfa(_) => return Ok(dfa),
            Form::Nfa(_) => {
                working.say(format!(
                    "The subset construction gives a DFA for {}, whose states are these sets:",
                    self.name
                ));
                let mut legend = Table::new(["state", "set"]);
                for state in dfa.states() {
                    legend.push(
                        [Names::lettered().get(state), dfa.names().get(state)]
                            .map(Text::state)
                            .into(),
                        budget,
                    )?;
                }
                working.table(legend);
            }
            Form::Regex(_) | Form::Finite(_) => working.say(format!(
                "An NFA and then the subset construction give a DFA for {}:",
                self.name
            )),
        }
        let dfa = Arc::new(Dfa::clone(&dfa).with_names(Names::lettered()));
        working.display(Language::new(Form::Dfa(dfa.clone())));
        Ok(dfa)
    }

    pub fn explain_subsets(&self, budget: &Budget) -> Result<Working, Error> {
        let mut working = Working::new(format!("The subset construction on {}", self.name));
        if let Form::Dfa(_) = self.language.form() {
            working.say("It is a DFA already, and stays as it is:");
            working.display(self.language.clone());
        } else {
            explain::subsets(&*self.shown_machine(&mut working, budget)?, &mut working, budget)?;
        }
        Ok(working)
    }

    pub fn explain_minimization(&self, budget: &Budget) -> Result<Working, Error> {
        let mut working = Working::new(format!("Minimizing {} by the marking table", self.name));
        explain::minimization(&*self.shown_dfa(&mut working, budget)?, &mut working, budget)?;
        Ok(working)
    }

    pub fn explain_membership(&self, word: &Word, budget: &Budget) -> Result<Working, Error> {
        let word = self.language.alphabet().read(word)?;
        let mut working = Working::new(format!("Running {} on {word}", self.name));
        explain::membership(
            &*self.shown_machine(&mut working, budget)?,
            &word,
            &mut working,
            budget,
        )?;
        Ok(working)
    }

    pub fn explain_comparison(
        &self,
        other: &Named,
        question: Question,
        upto: Option<usize>,
        budget: &Budget,
    ) -> Result<Working, Error> {
        let mut working = Working::new(format!("Comparing {} with {}", self.name, other.name));
        let (left, right) = self.language.aligned(other.language)?;
        let left = Named { language: &left, ..*self }.shown_dfa(&mut working, budget)?;
        let right = Named { language: &right, ..*other }.shown_dfa(&mut working, budget)?;
        explain::comparison(
            [(self.name, &left), (other.name, &right)],
            question,
            upto,
            &mut working,
            budget,
        )?;
        Ok(working)
    }

    /// Whether this language is included in `other` and lacks one of its words.
    pub fn explain_proper_inclusion(
        &self,
        other: &Named,
        budget: &Budget,
    ) -> Result<Working, Error> {
        let mut working = self.explain_comparison(other, Question::Included, None, budget)?;
        if self.language.is_subset_of(other.language, budget)? == Answer::Proved {
            working.say(match other.language.is_subset_of(self.language, budget)? {
                Answer::Refuted(word) => Text::from(word)
                    .then(format!(" is only in {}, so the inclusion is proper.", other.name)),
                _ => "Neither side has a word of its own, so the inclusion is not proper.".into(),
            });
        }
        Ok(working)
    }
}
