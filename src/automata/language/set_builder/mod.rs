//! Languages given by a pattern with variables, and conditions on them: `{ a^i b^j | i <= j }`.
//!
//! The conditions are somebody else's code. This module only asks whether a test holds, and is told
//! what of a word the test can depend on.

pub mod claim;
mod exponent;
mod free_variables;
mod generation;
mod observation;
mod obstacle;
mod pattern;
mod regular;
mod search;
mod tallies;

use std::fmt::Debug;
use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use self::claim::{Claim, Meaning};
use self::search::Search;
use crate::automata::{Alphabet, Budget, Error, Language, Meter, Symbol, Word};

pub use exponent::Exponent;
pub use observation::{Linear, Observation, Quantity, matched_after};
pub use obstacle::Obstacle;
pub use pattern::{Item, Pattern};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Number,
    Word,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub sort: Sort,
}

/// The value of a variable.
#[derive(Clone, Debug)]
pub enum Bound {
    Number(usize),
    Word(Word),
}

/// Runs the tests.
pub trait Tester: Debug + Send + Sync {
    /// The variables that the test of this number reads have values.
    fn holds(
        &self,
        test: usize,
        values: &[Option<Bound>],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Error>;

    /// What a test depends on, if all that it reads but `variable` have these values.
    fn analyse(
        &self,
        test: usize,
        variable: usize,
        values: &[Option<Bound>],
        budget: &Budget,
    ) -> Dependence;

    /// What a test says. `slots` counts the variables in use, to which its quantifiers add theirs.
    fn claim(&self, test: usize, slots: &mut usize, budget: &Budget) -> Option<Claim>;
}

/// How a test depends on its one variable.
#[derive(Clone, Debug, Default)]
pub struct Dependence {
    /// Finitely many facts about the variable, which settle the test.
    pub observations: Option<Vec<Observation>>,
    /// If the test only asks whether the variable is in a language, that language.
    pub within: Option<Language>,
}

/// A condition that is no `and`, `or` or `not` of others.
#[derive(Clone, Debug)]
pub struct Test {
    /// As it is written.
    pub text: String,
    /// The variables that it reads.
    pub variables: Vec<usize>,
    /// Nothing is known of a test that reads several variables.
    pub dependence: Dependence,
}

#[derive(Clone, Debug)]
pub enum Formula {
    Test(usize),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

/// What a definition says.
#[derive(Clone, Debug)]
pub struct Definition {
    pub alphabet: Alphabet,
    pub pattern: Pattern,
    pub variables: Vec<Variable>,
    pub conditions: Vec<Formula>,
    pub tests: Vec<Test>,
    pub tester: Arc<dyn Tester>,
    /// The values of the variables that the tests take as constants.
    pub given: Vec<Option<Bound>>,
    /// All from one brace to the other.
    pub text: String,
    /// Whether the text uses no name from around it.
    pub is_self_contained: bool,
}

#[derive(Debug)]
pub struct SetBuilder {
    pub definition: Definition,
    /// For each condition, the variables that it reads.
    reads: Vec<Vec<usize>>,
    obstacle: Option<Obstacle>,
    automaton: OnceLock<Language>,
    candidates: OnceLock<Language>,
    meaning: OnceLock<Option<Meaning>>,
    /// For each variable, a language that has all its possible values, if one is known.
    domains: OnceLock<Vec<Option<Language>>>,
}

/// How a word fares against a definition.
pub enum Matching {
    /// The word has this symbol, which is not in the alphabet.
    ForeignSymbol(Symbol),
    /// These values spell the word and meet the conditions.
    Member(Vec<Option<Bound>>),
    /// No values spell the word.
    NotSpelt,
    /// These values spell the word, but a condition fails. `test` is its number if it is a single test.
    Fails { values: Vec<Option<Bound>>, test: Option<usize> },
}

impl Formula {
    fn tests(&self) -> Vec<usize> {
        match self {
            Formula::Test(test) => vec![*test],
            Formula::Not(inner) => inner.tests(),
            Formula::All(parts) | Formula::Any(parts) => {
                parts.iter().flat_map(Formula::tests).collect()
            }
        }
    }
}

impl Definition {
    /// The definition in which the variables that have these values are constants.
    fn with_given(&self, given: &[Option<Bound>], budget: &Budget) -> Definition {
        let narrowed = |(number, test): (usize, &Test)| {
            let mut variables = test.variables.clone();
            variables.retain(|&variable| given[variable].is_none());
            let dependence = match variables[..] {
                [] => Dependence { observations: Some(Vec::new()), within: None },
                [variable] => self.tester.analyse(number, variable, given, budget),
                _ => Dependence::default(),
            };
            Test { text: test.text.clone(), variables, dependence }
        };
        let tests = self.tests.iter().enumerate().map(narrowed).collect();
        Definition { tests, given: given.to_vec(), ..self.clone() }
    }
    fn variables_of(&self, formula: &Formula) -> Vec<usize> {
        let mut variables: Vec<usize> = formula
            .tests()
            .into_iter()
            .flat_map(|test| self.tests[test].variables.clone())
            .collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// Its parts are tested from the left, and no further than is needed.
    fn holds(
        &self,
        formula: &Formula,
        values: &[Option<Bound>],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Error> {
        let (parts, decisive) = match formula {
            Formula::Test(test) => return self.tester.holds(*test, values, meter, budget),
            Formula::Not(inner) => return Ok(!self.holds(inner, values, meter, budget)?),
            Formula::All(parts) => (parts, false),
            Formula::Any(parts) => (parts, true),
        };
        for part in parts {
            if self.holds(part, values, meter, budget)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }
}

impl SetBuilder {
    /// It works out the tests' `dependence` itself.
    pub fn new(definition: Definition, budget: &Budget) -> SetBuilder {
        let definition = definition.with_given(&definition.given, budget);
        SetBuilder {
            reads: definition
                .conditions
                .iter()
                .map(|condition| definition.variables_of(condition))
                .collect(),
            obstacle: definition.obstacle(),
            definition,
            automaton: OnceLock::new(),
            candidates: OnceLock::new(),
            meaning: OnceLock::new(),
            domains: OnceLock::new(),
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.definition.alphabet
    }

    /// Why the definition is not plainly regular, unless it is.
    pub fn obstacle(&self) -> Option<&Obstacle> {
        self.obstacle.as_ref()
    }

    /// What the definition says, unless a condition is beyond what proofs can read.
    pub fn meaning(&self, budget: &Budget) -> Result<Option<&Meaning>, Error> {
        if let Some(meaning) = self.meaning.get() {
            return Ok(meaning.as_ref());
        }
        let meaning = self.definition.meaning(budget);
        budget.check_memory(0)?;
        Ok(self.meaning.get_or_init(|| meaning).as_ref())
    }

    pub fn has(&self, word: &[Symbol], meter: &mut Meter, budget: &Budget) -> Result<bool, Error> {
        if !word.iter().all(|&symbol| self.alphabet().contains(symbol)) {
            return Ok(false);
        }
        Ok(self.values_for(&Word::over(self.alphabet(), word.to_vec()), meter, budget)?.is_some())
    }

    /// Whether `word` belongs, with the values that show it.
    pub fn matching(&self, word: &Word, budget: &Budget) -> Result<Matching, Error> {
        if let Some(&foreign) =
            word.symbols().iter().find(|&&symbol| !self.alphabet().contains(symbol))
        {
            return Ok(Matching::ForeignSymbol(foreign));
        }
        let (meter, word) =
            (&mut Meter::default(), &Word::over(self.alphabet(), word.symbols().to_vec()));
        if let Some(values) = self.values_for(word, meter, budget)? {
            return Ok(Matching::Member(values));
        }
        let unconditional = SetBuilder::new(
            Definition { conditions: Vec::new(), ..self.definition.clone() },
            budget,
        );
        let Some(values) = unconditional.values_for(word, meter, budget)? else {
            return Ok(Matching::NotSpelt);
        };
        let has_values = |reads: &[usize]| reads.iter().all(|&variable| values[variable].is_some());
        let mut conditions = self
            .definition
            .conditions
            .iter()
            .zip(&self.reads)
            .filter(|(_, reads)| has_values(reads));
        let failed = conditions.find(|(condition, _)| {
            matches!(self.definition.holds(condition, &values, meter, budget), Ok(false))
        });
        let test = if let Some((&Formula::Test(test), _)) = failed { Some(test) } else { None };
        Ok(Matching::Fails { values, test })
    }

    /// Values of the variables that spell `word` and meet the conditions. One that nothing depends on
    /// has none.
    pub fn values_for(
        &self,
        word: &Word,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<Vec<Option<Bound>>>, Error> {
        let mut found = None;
        let mut search = Search::new(self, word.len(), Some(word), meter, budget);
        search.run(&mut |search| {
            found = Some(search.values.clone());
            Ok(ControlFlow::Break(()))
        })?;
        match search.doubts.first() {
            Some(doubt) if found.is_none() => Err(search.undecided(doubt)),
            _ => Ok(found),
        }
    }
}
