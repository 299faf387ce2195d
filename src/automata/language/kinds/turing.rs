//! Turing machines and unrestricted grammars as languages.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Automaton, Class, Formalism, Nondeterminism};
use crate::automata::language::{Form, Language};
use crate::automata::regular::Nfa;
use crate::automata::turing::{Built, Device, Machine, Unrestricted, Variant};
use crate::automata::{Alphabet, Budget, Error, Meter, Names, Outcome, Symbol};

impl From<Machine> for Language {
    fn from(machine: Machine) -> Language {
        Language::new(Form::Turing(machine))
    }
}

impl Formalism for Machine {
    fn kind(&self) -> &'static str {
        self.kind()
    }

    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn size(&self) -> BigUint {
        self.state_count().into()
    }

    fn class(&self) -> Class {
        Class::Beyond
    }

    fn widen(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Language, Error> {
        Ok(self.widened(alphabet, budget)?.into())
    }

    fn test(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<bool>, Error> {
        Ok(Some(self.accepts(word, meter, budget)?))
    }

    fn trim(&self, budget: &Budget) -> Result<Option<Language>, Error> {
        Ok(Some(self.trimmed(budget)?.into()))
    }

    fn as_automaton(&self) -> Option<&dyn Automaton> {
        Some(self)
    }
}

impl Automaton for Machine {
    fn renamed(&self, names: Names) -> Language {
        self.clone().with_names(names).into()
    }

    fn graph(&self) -> Option<Nfa> {
        Some(self.transition_graph())
    }

    fn labelled_graph(&self) -> Option<Nfa> {
        Some(self.skeleton())
    }

    fn first_choice(&self, _: &Nfa) -> Option<Nondeterminism> {
        let (first, second) = self.clash()?;
        Some(Nondeterminism::Clash([first, second].map(|step| self.move_text(step))))
    }
}

impl From<Device> for Language {
    fn from(device: Device) -> Language {
        Language::new(Form::Device(Arc::new(device)))
    }
}

impl From<Built> for Language {
    fn from(built: Built) -> Language {
        match built {
            Built::Table(machine) => machine.into(),
            Built::Computed(machine) => Device::Computed(machine).into(),
        }
    }
}

impl Formalism for Device {
    fn kind(&self) -> &'static str {
        if let Device::Ram(_) = self { "ram" } else { "tm" }
    }

    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    /// Its states or instructions, as far as they are listed.
    fn size(&self) -> BigUint {
        match self {
            Device::Computed(_) => 0,
            Device::Variant(own) => own.table.state_count(),
            Device::Ram(own) => own.lines.len(),
        }
        .into()
    }

    fn class(&self) -> Class {
        Class::Beyond
    }

    fn widen(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Language, Error> {
        let nothing = Language::of_words([]).widened(alphabet, budget)?;
        Language::from(self.clone()).union(&nothing, budget)
    }

    fn test(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<bool>, Error> {
        Ok(Some(self.settled_run(word, false, meter, budget)?.outcome == Outcome::Accept))
    }

    fn as_automaton(&self) -> Option<&dyn Automaton> {
        if let Device::Variant(own) = self { Some(own) } else { None }
    }
}

impl Automaton for Variant {
    fn renamed(&self, names: Names) -> Language {
        Device::Variant(Variant::new(self.table.clone().with_names(names), self.storage)).into()
    }

    fn graph(&self) -> Option<Nfa> {
        self.table.graph()
    }

    fn labelled_graph(&self) -> Option<Nfa> {
        self.table.labelled_graph()
    }

    fn first_choice(&self, graph: &Nfa) -> Option<Nondeterminism> {
        Automaton::first_choice(&self.table, graph)
    }
}

/// One whose left sides are all single variables becomes a context-free grammar.
impl From<Unrestricted> for Language {
    fn from(grammar: Unrestricted) -> Language {
        grammar
            .as_context_free()
            .map_or_else(|| Language::new(Form::Unrestricted(Arc::new(grammar))), Language::from)
    }
}

impl Formalism for Unrestricted {
    fn kind(&self) -> &'static str {
        "unrestricted grammar"
    }

    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn size(&self) -> BigUint {
        self.rules().len().into()
    }

    fn class(&self) -> Class {
        Class::Beyond
    }

    fn widen(&self, alphabet: &Alphabet, _: &Budget) -> Result<Language, Error> {
        Ok(self.widened(alphabet).into())
    }

    fn test(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<bool>, Error> {
        Ok(Some(self.derivation(word, meter, budget)?.is_some()))
    }

    fn reverse(&self) -> Option<Language> {
        Some(self.reversed().into())
    }
}
