//! Runs of a PDA.
//!
//! A shortest run is a cheapest derivation in the machine's grammar, so finding it takes at most
//! cubic time whatever the ε-moves do to the stack.

use rustc_hash::FxHashMap;

use super::{Acceptance, Move, Pda};
use crate::automata::context_free::parsing::dotted::Dotted;
use crate::automata::context_free::parsing::forest::Forest;
use crate::automata::{Budget, Limit, Meter, StateId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    /// How many symbols have been read.
    pub read: usize,
    /// Top first.
    pub stack: Vec<Symbol>,
}

impl Configuration {
    fn after(&self, step: &Move) -> Configuration {
        Configuration {
            state: step.to,
            read: self.read + usize::from(step.read.is_some()),
            stack: [&step.push, &self.stack[step.pop.len()..]].concat(),
        }
    }
}

/// One branch of a computation: a shortest accepting one; without one, the run of a deterministic
/// machine, or a shortest among the branches that read furthest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub accepted: bool,
    /// The numbers of the moves made.
    pub moves: Vec<usize>,
    /// Whether the machine is deterministic and repeats its last ε-moves for ever.
    pub loops: bool,
}

/// Applies a move to a stack that has its top last.
fn apply(step: &Move, stack: &mut Vec<Symbol>) {
    stack.truncate(stack.len() - step.pop.len());
    stack.extend(step.push.iter().rev());
}

impl Pda {
    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Result<Run, Limit> {
        if let Some(moves) = self.shortest_accepting_run(word, budget)? {
            return Ok(Run { accepted: true, moves, loops: false });
        }
        let accepting = vec![true; self.state_count()].into();
        let lenient = Pda { acceptance: Acceptance::FinalState, accepting, ..self.clone() };
        let rejection = lenient.to_grammar(budget)?.recognizer().rejection(word, budget)?;
        let readable = &word[..rejection.map_or(word.len(), |rejection| rejection.viable)];
        let mut moves = lenient.shortest_accepting_run(readable, budget)?.unwrap_or_default();
        let loops = self.is_deterministic() && self.follow_empty_moves(&mut moves, budget)?;
        Ok(Run { accepted: false, moves, loops })
    }

    /// The configurations of one of this machine's runs, the initial one included.
    pub fn configurations(&self, run: &Run, budget: &Budget) -> Result<Vec<Configuration>, Limit> {
        let first =
            Configuration { state: self.start, read: 0, stack: self.initial_stack.to_vec() };
        let (mut path, mut bytes) = (vec![first], 0);
        for (done, step) in run.moves.iter().map(|&number| &self.moves[number]).enumerate() {
            let next = path[done].after(step);
            bytes += size_of::<Configuration>() + size_of_val(&next.stack[..]);
            budget.check_memory(bytes)?;
            path.push(next);
        }
        Ok(path)
    }

    /// Where one move leads on `word`.
    pub(crate) fn successors(&self, from: &Configuration, word: &[Symbol]) -> Vec<Configuration> {
        let moves = self.moves_from(from.state).map(|(_, step)| step).filter(|step| {
            from.stack.starts_with(&step.pop) && word[from.read..].starts_with(step.read.as_slice())
        });
        moves.map(|step| from.after(step)).collect()
    }

    fn shortest_accepting_run(
        &self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Option<Vec<usize>>, Limit> {
        let (grammar, origins) = self.grammar_of_runs(budget)?;
        let dotted = Dotted::new(&grammar);
        let cost = |rule: usize| origins.get(rule).is_some_and(Option::is_some).into();
        let Some(forest) = Forest::with_the_cheapest(&dotted, word, cost, budget)? else {
            return Ok(None);
        };
        let rules = forest.cheapest(1, cost, budget)?.pop();
        Ok(rules.map(|rules| rules.into_iter().filter_map(|rule| origins[rule]).collect()))
    }

    /// Lengthens a deterministic run by ε-moves until none applies, or else returns true: the
    /// state and the top of the stack have come back, and nothing below that top was popped.
    fn follow_empty_moves(&self, moves: &mut Vec<usize>, budget: &Budget) -> Result<bool, Limit> {
        let mut stack: Vec<Symbol> = self.initial_stack.iter().rev().copied().collect();
        moves.iter().for_each(|&number| apply(&self.moves[number], &mut stack));
        let mut state = moves.last().map_or(self.start, |&last| self.moves[last].to);
        let deepest_pop = self.moves.iter().map(|step| step.pop.len()).max().unwrap_or(0);
        let (mut floors, mut meter) = (FxHashMap::default(), Meter::default());
        loop {
            let floor = stack.len().saturating_sub(deepest_pop);
            if floors.insert((state, stack[floor..].to_vec()), floor).is_some() {
                return Ok(true);
            }
            let applies = |(_, step): &(usize, &Move)| {
                step.read.is_none() && step.pop.iter().eq(stack.iter().rev().take(step.pop.len()))
            };
            let Some((number, step)) = self.moves_from(state).find(applies) else {
                return Ok(false);
            };
            meter.spend(floors.len() + step.push.len(), budget)?;
            floors.retain(|_, floor| *floor + step.pop.len() <= stack.len());
            apply(step, &mut stack);
            moves.push(number);
            state = step.to;
        }
    }
}
