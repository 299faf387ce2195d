//! A language seen as an automaton, a regex or a grammar. What is costly to make is made once, and
//! kept.

use std::sync::{Arc, OnceLock};

use super::kinds::Class;
use super::set_builder::Obstacle;
use super::{Closure, Derivation, Form, Language, convert};
use crate::automata::context_free::{Grammar, Recognizer};
use crate::automata::regular::{Dfa, Nfa, Regex, SetOperation, minimal_dfa, minimize};
use crate::automata::turing::{Device, Machine, Run, Unrestricted};
use crate::automata::{Budget, Error, Names, Silent, Symbol};

fn cached(
    cell: &OnceLock<Arc<Nfa>>,
    build: impl FnOnce() -> Result<Nfa, Error>,
) -> Result<Arc<Nfa>, Error> {
    if let Some(nfa) = cell.get() {
        return Ok(nfa.clone());
    }
    let nfa = Arc::new(build()?);
    Ok(cell.get_or_init(|| nfa).clone())
}

impl Language {
    pub(crate) fn class(&self, budget: &Budget) -> Result<Class, Error> {
        if let Some(&class) = self.0.class.get() {
            return Ok(class);
        }
        let class = match self.formalism().class() {
            Class::ContextFree if self.grammar(budget)?.is_plainly_regular() => Class::Regular,
            class => class,
        };
        Ok(*self.0.class.get_or_init(|| class))
    }

    pub(crate) fn is_automaton_or_regex(&self) -> bool {
        matches!(self.form(), Form::Dfa(_) | Form::Nfa(_) | Form::Regex(_) | Form::Pending(_))
    }

    pub(crate) fn is_plainly_regular(&self, budget: &Budget) -> Result<bool, Error> {
        Ok(self.class(budget)? == Class::Regular)
    }

    /// For a set-builder that is not plainly regular, or an operation on one, the reason.
    pub(crate) fn obstacle(&self) -> Option<&Obstacle> {
        match self.form() {
            Form::Defined(defined) => defined.obstacle(),
            Form::Derived(derived) => derived.operands.iter().find_map(Language::obstacle),
            _ => None,
        }
    }

    /// Whether it is written as a grammar or a PDA, so that what is made from it should be a
    /// grammar.
    pub(crate) fn is_written_context_free(&self) -> bool {
        self.formalism().class() == Class::ContextFree
    }

    /// Whether it has no automaton or context-free grammar, and can only be asked about one word at
    /// a time.
    pub(crate) fn is_opaque(&self) -> bool {
        self.formalism().class() == Class::Beyond
    }

    /// Whether it may have words with symbols outside its alphabet, as a machine with `unlisted`
    /// may.
    pub(crate) fn takes_any_symbol(&self) -> bool {
        match self.form() {
            Form::Turing(machine) => machine.setup().unlisted.is_some(),
            Form::Derived(derived) => {
                let mut operands = derived.operands.iter();
                match derived.operation {
                    Derivation::Complement
                    | Derivation::Closure(Closure::TaggedPower { .. } | Closure::Transduce(_)) => {
                        false
                    }
                    Derivation::Set(SetOperation::Intersection) => {
                        operands.all(Self::takes_any_symbol)
                    }
                    Derivation::Set(SetOperation::Difference) => {
                        operands.take(1).all(Self::takes_any_symbol)
                    }
                    _ => operands.any(Self::takes_any_symbol),
                }
            }
            _ => false,
        }
    }

    /// A one-way machine as it stands, or the textbook NFA of anything else.
    pub(crate) fn nfa(&self, budget: &Budget) -> Result<Arc<Nfa>, Error> {
        let nfa = self.nfa_by_classes(budget)?;
        nfa.check_spelt_out(budget)?;
        Ok(nfa)
    }

    /// The same, for a caller that does not list a move for each letter.
    pub(crate) fn nfa_by_classes(&self, budget: &Budget) -> Result<Arc<Nfa>, Error> {
        self.settle(budget)?;
        if let Form::Nfa(nfa) = self.form() {
            Ok(nfa.clone())
        } else {
            cached(&self.0.machine, || convert::textbook_nfa(self, &mut Silent, budget))
        }
    }

    /// A trim NFA with the same words, whatever its states.
    pub(crate) fn trim_nfa(&self, budget: &Budget) -> Result<Arc<Nfa>, Error> {
        cached(&self.0.lean, || match self.form() {
            Form::Regex(regex) => Ok(regex.trim_nfa(budget)?.trimmed().with_names(Names::Numbered)),
            Form::TwoWay(machine) => Ok(machine.to_dfa(budget)?.trimmed().to_nfa(budget)?),
            _ => Ok(self.nfa_by_classes(budget)?.trimmed()),
        })
    }

    /// A one-way machine as it stands, so that a result shows its states; or else a lean NFA.
    pub(crate) fn nfa_as_drawn(&self, budget: &Budget) -> Result<Arc<Nfa>, Error> {
        if matches!(self.form(), Form::Dfa(_) | Form::Nfa(_) | Form::Pending(_)) {
            self.nfa_by_classes(budget)
        } else {
            self.trim_nfa(budget)
        }
    }

    /// A DFA as it stands, or the subset construction of anything else.
    pub(crate) fn dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, Error> {
        self.settle(budget)?;
        match self.form() {
            Form::Dfa(dfa) => Ok(dfa.clone()),
            Form::Defined(defined) if !self.is_opaque() => defined.automaton(budget)?.dfa(budget),
            _ => Ok(Arc::new(self.nfa_by_classes(budget)?.determinized(budget)?)),
        }
    }

    /// A DFA with the same words: a DFA itself, and the minimal one for anything else.
    pub(crate) fn any_dfa(&self, budget: &Budget) -> Result<Arc<Dfa>, Error> {
        match self.form() {
            Form::Dfa(dfa) => Ok(dfa.clone()),
            _ => Ok(Arc::new(self.minimal(budget)?)),
        }
    }

    pub(crate) fn minimal(&self, budget: &Budget) -> Result<Dfa, Error> {
        Ok(match self.form() {
            Form::Dfa(dfa) if dfa.is_complete() => minimize(dfa, budget)?,
            Form::Dfa(dfa) => minimize(&Dfa::clone(dfa).completed(), budget)?,
            _ => minimal_dfa(&*self.trim_nfa(budget)?, budget)?,
        })
    }

    /// An NFA: Thompson's for a regex, and the same states and moves for a DFA.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(Language::new(Form::Nfa(self.nfa_by_classes(budget)?)))
    }

    /// The subset construction. A DFA is returned as it is.
    pub fn to_dfa(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(Language::new(Form::Dfa(self.dfa(budget)?)))
    }

    /// The minimal complete DFA, its states numbered breadth first.
    pub fn minimize(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(self.minimal(budget)?.into())
    }

    /// The smallest regex that can be found with moderate effort.
    pub fn to_regex(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(convert::best_regex(self, &mut Silent, budget)?.into())
    }

    /// A regex as it is written, and one that is found for anything else.
    pub(crate) fn regex(&self, budget: &Budget) -> Result<Regex, Error> {
        convert::shown_regex(self, &mut Silent, budget)
    }

    /// The regex of a form that needs no construction to give one.
    pub(crate) fn written_regex(&self) -> Option<Regex> {
        match self.form() {
            Form::Regex(regex) => Some(regex.clone()),
            Form::Finite(set) => Some(set.to_regex()),
            _ => None,
        }
    }

    /// A grammar as it is written, and one that is made for anything else.
    pub(crate) fn grammar(&self, budget: &Budget) -> Result<Grammar, Error> {
        if let Some(grammar) = self.0.grammar.get() {
            return Ok(grammar.clone());
        }
        let grammar = convert::to_grammar(self, None, &mut Silent, budget)?;
        Ok(self.0.grammar.get_or_init(|| grammar).clone())
    }

    pub(crate) fn recognizer(&self, budget: &Budget) -> Result<&Recognizer, Error> {
        if let Some(recognizer) = self.0.recognizer.get() {
            return Ok(recognizer);
        }
        let grammar = self.grammar(budget)?;
        Ok(self.0.recognizer.get_or_init(|| grammar.recognizer()))
    }

    pub(crate) fn as_turing(&self) -> Option<&Machine> {
        if let Form::Turing(machine) = self.form() { Some(machine) } else { None }
    }

    pub(crate) fn as_device(&self) -> Option<&Device> {
        if let Form::Device(device) = self.form() { Some(device) } else { None }
    }

    /// The states and moves of a Turing machine, whatever its heads move on.
    pub(crate) fn turing_table(&self) -> Option<&Machine> {
        if let Some(Device::Variant(own)) = self.as_device() {
            Some(&own.table)
        } else {
            self.as_turing()
        }
    }

    /// Fails for a machine that has no list of states and moves.
    pub(crate) fn check_listed(&self) -> Result<(), Error> {
        match self.as_device() {
            Some(Device::Computed(_)) => Err(Error::inapplicable(
                "this machine computes its moves as it runs, and has too many states to list",
                "it still answers `run`, `trace`, `profile`, `compute` and `w in M`",
            )),
            _ => Ok(()),
        }
    }

    /// The run of a Turing machine that has a table or computes one, with the machine whose states and
    /// symbols it uses.
    pub(crate) fn turing_run(
        &self,
        word: &[Symbol],
        steps: Option<u64>,
        budget: &Budget,
    ) -> Result<Option<(Machine, Run)>, Error> {
        Ok(match (self.as_turing(), self.as_device()) {
            (Some(machine), _) => {
                let machine = machine.for_run(word, budget)?;
                Some((machine.clone(), machine.run(word, steps, budget)?))
            }
            (_, Some(Device::Computed(machine))) => Some(machine.run(word, steps, budget)?),
            _ => None,
        })
    }

    pub(crate) fn as_unrestricted(&self) -> Option<&Unrestricted> {
        if let Form::Unrestricted(grammar) = self.form() { Some(grammar) } else { None }
    }
}
