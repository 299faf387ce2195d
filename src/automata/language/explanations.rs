//! Workings for any formalism: first the conversion that an operand needs, then the construction.

use std::sync::Arc;

use super::{Form, Language};
use crate::automata::regular::explain::{self, Question};
use crate::automata::regular::{Dfa, Nfa, SetOperation};
use crate::automata::{Answer, Budget, Error, Names, Table, Text, Word, Working};

/// A language, and what to call it in a working.
pub struct Named<'a> {
    pub name: &'a str,
    pub language: &'a Language,
}

/// An operator whose construction can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Set(SetOperation),
    Complement,
    Concatenation,
    Star,
    Plus,
    Reversal,
}

impl Operation {
    /// How `result` was made.
    pub fn idea(self, result: &Language) -> &'static str {
        use SetOperation::{Difference, Intersection, Union};
        match (self, result.form()) {
            (_, Form::Finite(_)) => {
                "The words are listed, and so the operation is done word by word."
            }
            (Operation::Reversal, Form::Regex(_)) => "Each concatenation is turned round.",
            (_, Form::Regex(_)) => "Regexes have this operation themselves.",
            (Operation::Set(Union), Form::Dfa(_)) => {
                "The product runs both machines at once. A pair of states accepts if either does; - is a side that has no move."
            }
            (Operation::Set(Union), _) => {
                "Both machines stand side by side, each with its start states."
            }
            (Operation::Set(Intersection), _) => {
                "The product runs both machines at once. A pair of states accepts if both do."
            }
            (Operation::Set(Difference), _) => {
                "The product runs both machines at once, the second as a DFA. A pair of states accepts if only the first does."
            }
            (Operation::Complement, _) => {
                "Take a complete DFA, and swap its accepting states with the others."
            }
            (Operation::Concatenation, _) => {
                "ε-moves lead from the accepting states of the first machine to the start of the second."
            }
            (Operation::Star, _) => {
                "A new state starts and accepts. ε-moves lead from it to the old start, and back to it from the accepting states."
            }
            (Operation::Plus, _) => "ε-moves lead from the accepting states back to the start.",
            (Operation::Reversal, _) => {
                "Flip the arrows, and swap the start with the accepting states."
            }
        }
    }
}

impl Named<'_> {
    pub(super) fn unnamed(language: &Language) -> Named<'_> {
        Named { name: "it", language }
    }

    pub(super) fn shown_machine(
        &self,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<Arc<Nfa>, Error> {
        let how = match self.language.form() {
            Form::Regex(_) => Some("Thompson's construction"),
            Form::Finite(_) => Some("The tree of prefixes"),
            Form::TwoWay(_) => Some("The method of crossing sequences"),
            Form::Dfa(_) | Form::Nfa(_) => None,
        };
        if let Some(how) = how {
            working.say(format!("{how} gives an NFA for {}:", self.name));
            working.display(self.language.to_nfa(budget)?);
        }
        self.language.machine(budget)
    }

    /// The states of a DFA that had to be made are called A, B, C, … as on a board.
    pub(super) fn shown_dfa(
        &self,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<Arc<Dfa>, Error> {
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
            _ => working.say(format!(
                "An NFA and then the subset construction give a DFA for {}:",
                self.name
            )),
        }
        let dfa = Arc::new(Dfa::clone(&dfa).with_names(Names::lettered()));
        working.display(Language::new(Form::Dfa(dfa.clone())));
        Ok(dfa)
    }

    pub fn explain_membership(&self, word: &Word, budget: &Budget) -> Result<Working, Error> {
        let word = self.language.alphabet().read(word)?;
        let mut working = Working::new(format!("Running {} on {word}", self.name));
        match self.language.form() {
            Form::TwoWay(machine) => explain::two_way_run(machine, &word, &mut working, budget)?,
            _ => explain::membership(
                &*self.shown_machine(&mut working, budget)?,
                &word,
                &mut working,
                budget,
            )?,
        }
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
