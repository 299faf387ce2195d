//! The languages that have no machine or grammar: set-builders, and operations that are kept as
//! such.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Class, Formalism};
use crate::automata::language::pending::Pending;
use crate::automata::language::set_builder::SetBuilder;
use crate::automata::language::{Derived, Form, Language};
use crate::automata::{Alphabet, Budget, Error, Meter, Symbol};

impl From<SetBuilder> for Language {
    fn from(language: SetBuilder) -> Language {
        Language::new(Form::Defined(Arc::new(language)))
    }
}

impl Formalism for Arc<SetBuilder> {
    fn kind(&self) -> &'static str {
        "language"
    }

    fn alphabet(&self) -> &Alphabet {
        SetBuilder::alphabet(self)
    }

    fn size(&self) -> BigUint {
        self.definition.pattern.size().into()
    }

    fn class(&self) -> Class {
        if self.obstacle().is_some() { Class::Beyond } else { Class::Regular }
    }

    fn widen(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Language, Error> {
        // Its variables still range over the old alphabet, so the new one comes from a union with
        // ∅.
        let nothing = Language::of_words([]).widened(alphabet, budget)?;
        Language::new(Form::Defined(self.clone()))
            .union(&nothing, budget)?
            .widened(alphabet, budget)
    }

    fn test(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<bool>, Error> {
        Ok(Some(self.has(word, meter, budget)?))
    }
}

impl Formalism for Derived {
    fn kind(&self) -> &'static str {
        "language"
    }

    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn size(&self) -> BigUint {
        self.operands.iter().map(Language::size).sum()
    }

    fn class(&self) -> Class {
        Class::Beyond
    }

    fn widen(&self, alphabet: &Alphabet, _: &Budget) -> Result<Language, Error> {
        let mut wider = self.clone();
        wider.alphabet = alphabet.clone();
        Ok(Language::new(Form::Derived(wider.into())))
    }

    fn test(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<bool>, Error> {
        Ok(Some(self.has(word, meter, budget)?))
    }
}

impl Formalism for Pending {
    fn kind(&self) -> &'static str {
        self.kind
    }

    fn alphabet(&self) -> &Alphabet {
        &self.derived.alphabet
    }

    /// One that is too large to build has at least as many states as the default budget allows.
    fn size(&self) -> BigUint {
        let budget = Budget::default();
        self.build(&budget)
            .map_or(budget.max_states().into(), |built| self.built.get_or_init(|| built).size())
    }

    fn class(&self) -> Class {
        Class::Regular
    }

    fn widen(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Language, Error> {
        self.build(budget)?.widened(alphabet, budget)
    }

    fn test(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<bool>, Error> {
        self.derived.test(word, meter, budget)
    }
}
