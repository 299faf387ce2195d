//! Transformations that keep the language, and tests of a grammar's shape.

mod chomsky;
mod epsilon;
mod factoring;
mod greibach;
mod layered;
mod left_recursion;
mod linear;
mod one_by_one;
mod shape;
mod suffixes;
mod tidy;
mod units;
mod useless;

pub use linear::Linearity;
pub use shape::Shape;

use super::{Grammar, Variable};
use crate::automata::{Budget, Limit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transformation {
    RemoveUseless,
    /// With `keep_epsilon`, ε stays in the language through a rule of a start on no right side.
    RemoveEpsilon {
        keep_epsilon: bool,
    },
    RemoveUnits,
    RemoveLeftRecursion,
    LeftFactor,
    Chomsky {
        keep_epsilon: bool,
    },
    ChomskyByHopcroft {
        keep_epsilon: bool,
    },
    ChomskyBySipser {
        keep_epsilon: bool,
    },
    Greibach {
        keep_epsilon: bool,
    },
}

/// One step of a transformation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Generating,
    Reachable,
    SplitBodies,
    OmitNullable,
    RestoreEpsilon,
    Units,
    WrapTerminals,
    /// Earlier variables are replaced by their bodies at the front of this one's.
    Inline(Variable),
    DirectRecursion(Variable),
    InlineBack,
    LeftCorners,
    Factor,
    NewStart,
    /// The one rule `A -> ε` goes.
    DropEpsilon(Variable),
    /// The one rule `A -> B` goes.
    DropUnit(Variable, Variable),
}

/// A grammar on its way through a transformation. If asked, it keeps every stage.
#[derive(Clone, Debug)]
pub(crate) struct Rewriting {
    pub grammar: Grammar,
    pub stages: Option<Vec<(Stage, Grammar)>>,
}

impl Rewriting {
    fn unrecorded(grammar: &Grammar) -> Rewriting {
        Rewriting { grammar: grammar.clone(), stages: None }
    }

    fn advance(&mut self, stage: Stage, grammar: Grammar) {
        if let Some(stages) = &mut self.stages {
            stages.push((stage, grammar.clone()));
        }
        self.grammar = grammar;
    }

    pub fn apply(&mut self, transformation: Transformation, budget: &Budget) -> Result<(), Limit> {
        match transformation {
            Transformation::RemoveUseless => self.remove_useless(),
            Transformation::RemoveEpsilon { keep_epsilon } => {
                let had_epsilon = self.remove_epsilon(budget)?;
                self.restore_epsilon(had_epsilon && keep_epsilon, Opening::UnitRule, budget)?;
            }
            Transformation::RemoveUnits => self.remove_units(budget)?,
            Transformation::RemoveLeftRecursion => self.remove_left_recursion(budget)?,
            Transformation::LeftFactor => self.left_factor(budget)?,
            Transformation::Chomsky { keep_epsilon } => self.chomsky(keep_epsilon, budget)?,
            Transformation::ChomskyByHopcroft { keep_epsilon } => {
                self.chomsky_by_hopcroft(keep_epsilon, budget)?
            }
            Transformation::ChomskyBySipser { keep_epsilon } => {
                self.chomsky_by_sipser(keep_epsilon, budget)?
            }
            Transformation::Greibach { keep_epsilon } => self.greibach(keep_epsilon, budget)?,
        }
        Ok(())
    }
}

/// How a new start variable gets the words of the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Opening {
    UnitRule,
    CopiedBodies,
}

impl Grammar {
    pub fn transformed(&self, how: Transformation, budget: &Budget) -> Result<Grammar, Limit> {
        let mut rewriting = Rewriting::unrecorded(self);
        rewriting.apply(how, budget)?;
        Ok(rewriting.grammar)
    }

    /// The Chomsky form of the language without ε.
    pub(crate) fn binary(&self, budget: &Budget) -> Result<Grammar, Limit> {
        self.transformed(Transformation::Chomsky { keep_epsilon: false }, budget)
    }

    /// Each stage of a transformation with the grammar after it, and then the result.
    pub(crate) fn stages(
        &self,
        how: Transformation,
        budget: &Budget,
    ) -> Result<(Vec<(Stage, Grammar)>, Grammar), Limit> {
        let mut rewriting = Rewriting { grammar: self.clone(), stages: Some(Vec::new()) };
        rewriting.apply(how, budget)?;
        Ok((rewriting.stages.unwrap_or_default(), rewriting.grammar))
    }
}
