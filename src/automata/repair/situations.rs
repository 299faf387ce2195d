//! Where the runs of a machine on one word go. An edit anywhere else cannot change the verdict.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::judge::{Work, patience};
use crate::automata::blueprint::{Action, Blueprint, Kind};
use crate::automata::context_free::Acceptance;
use crate::automata::language::compare::modest;
use crate::automata::turing::{Frame, Machine};
use crate::automata::{Error, Limit, Outcome, StateId, Symbol};

/// A stack may grow for ever, so a PDA is followed through only so many configurations for each symbol.
const CONFIGURATIONS_PER_SYMBOL: usize = 40;

/// A state, and what a move sees there: the next symbol and the top of the stack, or a symbol on each tape.
pub type Situation = (StateId, Vec<Option<Symbol>>);

/// What `action` needs to see, in the order of a [`Situation`]. `None` is no condition.
pub fn needs(action: &Action) -> Vec<Option<Symbol>> {
    match action {
        Action::Stack { read, pop, .. } => vec![*read, pop.first().copied()],
        Action::Tapes(actions) => actions.iter().map(|action| Some(action.read)).collect(),
        _ => vec![action.read()],
    }
}

/// Stacks that share their bottoms. 0 is the empty stack, and n stands for the entry n - 1.
#[derive(Default)]
struct Stacks(IndexSet<(Symbol, usize), FxBuildHasher>);

impl Stacks {
    fn pushed(&mut self, stack: usize, symbols: &[Symbol]) -> usize {
        symbols.iter().rev().fold(stack, |below, &symbol| self.0.insert_full((symbol, below)).0 + 1)
    }

    fn top(&self, stack: usize) -> Option<(Symbol, usize)> {
        Some(self.0[stack.checked_sub(1)?])
    }

    fn popped(&self, stack: usize, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(stack, |stack, &symbol| {
            self.top(stack).filter(|&(top, _)| top == symbol).map(|(_, below)| below)
        })
    }
}

/// All branches of a one-way machine on a word, breadth first.
pub struct Branches<'a> {
    word: &'a [Symbol],
    stacks: Stacks,
    /// Each is a state, how much has been read, and a stack.
    reached: IndexSet<(StateId, usize, usize), FxBuildHasher>,
    accepts: bool,
    is_whole: bool,
}

impl<'a> Branches<'a> {
    pub fn of(
        machine: &Blueprint,
        word: &'a [Symbol],
        work: &mut Work,
    ) -> Result<Branches<'a>, Limit> {
        let (mut stacks, mut accepts) = (Stacks::default(), false);
        let (bottom, acceptance, most) = match &machine.kind {
            Kind::Pda { stack, acceptance } => {
                (stacks.pushed(0, stack), *acceptance, CONFIGURATIONS_PER_SYMBOL * (word.len() + 1))
            }
            _ => (0, Acceptance::FinalState, usize::MAX),
        };
        let mut reached: IndexSet<_, _> =
            machine.starts().map(|state| (state, 0, bottom)).collect();
        let mut done = 0;
        while let Some(&(state, at, stack)) = reached.get_index(done).filter(|_| done < most) {
            done += 1;
            work.spend(20 + machine.arrows.len())?;
            accepts |= at == word.len()
                && (acceptance == Acceptance::EmptyStack || machine.state(state).accepts)
                && (acceptance == Acceptance::FinalState || stack == 0);
            for arrow in machine.arrows.iter().filter(|arrow| arrow.from == state) {
                let read = arrow.action.read();
                if read.is_some() && read != word.get(at).copied() {
                    continue;
                }
                let after = match &arrow.action {
                    Action::Stack { pop, push, .. } => {
                        stacks.popped(stack, pop).map(|rest| stacks.pushed(rest, push))
                    }
                    _ => Some(stack),
                };
                reached
                    .extend(after.map(|stack| (arrow.to, at + usize::from(read.is_some()), stack)));
            }
        }
        Ok(Branches { word, stacks, accepts, is_whole: done == reached.len(), reached })
    }

    /// `None` if no branch accepted, and some were not followed to their end.
    pub fn verdict(&self) -> Option<bool> {
        (self.accepts || self.is_whole).then_some(self.accepts)
    }

    /// `None` unless every branch was followed.
    pub fn situations(&self) -> Option<BTreeSet<Situation>> {
        let situation = |&(state, at, stack): &(StateId, usize, usize)| {
            (state, vec![self.word.get(at).copied(), self.stacks.top(stack).map(|(top, _)| top)])
        };
        self.is_whole.then(|| self.reached.iter().map(situation).collect())
    }
}

/// `None` unless the run is without choices, and ends or is proved to loop.
pub fn of_turing(
    machine: &Machine,
    word: &[Symbol],
    work: &mut Work,
) -> Result<Option<BTreeSet<Situation>>, Error> {
    let budget = &modest(work.budget);
    let run = machine.run(word, Some(patience(word)), budget)?;
    if run.has_branches() || run.outcome == Outcome::Unknown {
        return Ok(None);
    }
    work.spend(run.steps() as usize * (50 + word.len()))?;
    let situation = |frame: Frame| {
        let under_heads = frame.tapes.iter().map(|tape| tape.rest.symbols().first().copied());
        (frame.state, under_heads.map(|symbol| symbol.or(Some(machine.blank()))).collect())
    };
    Ok(Some(machine.ends_of(&run, run.steps(), budget)?.into_iter().map(situation).collect()))
}
