//! Searches for any word that all of some NFAs accept and another does not, in turns.
//!
//! Each tactic is exponentially better than the others on some inputs. Turns are counted in work, so
//! the word that is found does not depend on the machine.

use std::sync::Arc;

use super::frontier::TURN;
use super::scout::{Scout, Tactic};
use crate::automata::regular::Nfa;
use crate::automata::{Budget, Limit, Symbol};

/// A search that has done no more work than this has not yet shown its worth, and gets a full share.
const TRIAL: u64 = 1 << 17;
/// After that, one that does not pay gets this many times less.
const HANDICAP: u64 = 16;
/// Setting a search up counts as this much work for each move of the machines.
const WORK_PER_MOVE: u64 = 8;
/// A simulation or a product is first tried after this much work, and again each time that doubles.
const FIRST_CHALLENGE: u64 = 1 << 17;
const WORK_PER_SIMULATION_STEP: u64 = 32;
const WORK_PER_PRODUCT_STATE: u64 = 64;
/// One step of the budget allows this much work.
const WORK_PER_STEP: u64 = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Report {
    /// There is no such word.
    None,
    Word(Vec<Symbol>),
}

pub struct Scouts {
    /// The machines on the left and then the one on the right, until they are first needed.
    given: Vec<Arc<Nfa>>,
    /// The same, aligned and without ε-moves.
    machines: Vec<Nfa>,
    /// Each is set up when its turn first comes.
    team: Vec<(Tactic, Option<Scout>)>,
    setup_work: u64,
    work: u64,
    next_challenge: u64,
    awaits_simulation: bool,
}

impl Scouts {
    /// There must be a machine in `inside`, and all must be trim.
    pub fn new(mut inside: Vec<Arc<Nfa>>, outside: Arc<Nfa>) -> Scouts {
        let has_subsets = outside.accepting_states().next().is_some();
        inside.push(outside);
        let setup_work =
            WORK_PER_MOVE * inside.iter().map(|own| own.class_move_count() as u64).sum::<u64>();
        let tactics = [Tactic::Nearest, Tactic::Smallest, Tactic::Backward];
        let team = tactics.into_iter().filter(|&tactic| has_subsets || tactic != Tactic::Smallest);
        Scouts {
            given: inside,
            machines: Vec::new(),
            team: team.map(|tactic| (tactic, None)).collect(),
            setup_work,
            work: TURN + setup_work,
            next_challenge: FIRST_CHALLENGE + setup_work,
            awaits_simulation: has_subsets,
        }
    }

    /// This includes the work of setting up the first search, even before that is done.
    pub fn work(&self) -> u64 {
        self.work
    }

    fn is_promising(&self, (tactic, scout): &(Tactic, Option<Scout>)) -> bool {
        let is_alone = self.team.len() == 1 || self.machines.len() > 2;
        scout.as_ref().is_none_or(|own| {
            own.work() <= TRIAL || (own.pays() || is_alone) && *tactic != Tactic::Nearest
        })
    }

    /// Whether some search is likely to beat a plain one.
    pub fn show_promise(&self) -> bool {
        self.team.iter().any(|own| self.is_promising(own))
    }

    /// `None` if the turn does not end the search. It fails when every tactic has.
    pub fn take_turn(&mut self, budget: &Budget) -> Result<Option<Report>, Limit> {
        if self.machines.is_empty() {
            let silent_free = |own: Arc<Nfa>| match own.has_epsilon_moves() {
                true => Ok(Arc::new(own.without_epsilon(budget)?.trimmed())),
                false => Ok(own),
            };
            let given: Vec<Arc<Nfa>> =
                self.given.drain(..).map(silent_free).collect::<Result<_, Limit>>()?;
            self.machines = Nfa::aligned(&Vec::from_iter(given.iter().map(Arc::as_ref)));
        }
        if self.work / WORK_PER_STEP > budget.max_steps() {
            return Err(Limit::Steps(budget.max_steps()));
        }
        if self.work >= self.next_challenge {
            self.next_challenge = 2 * self.work;
            self.challenge(budget);
        }
        let standing = |(place, own): &(usize, &(Tactic, Option<Scout>))| match &own.1 {
            None => *place as u64 * self.setup_work,
            Some(scout) if self.is_promising(own) => scout.work(),
            Some(scout) => TRIAL + (scout.work() - TRIAL) * HANDICAP,
        };
        let place = self.team.iter().enumerate().min_by_key(standing).map_or(0, |(place, _)| place);
        match self.turn_of(place, budget) {
            Err(limit) if self.team.len() > 1 && limit != Limit::Cancelled => {
                self.team.remove(place);
                Ok(None)
            }
            report => report,
        }
    }

    fn scout(&self, tactic: Tactic, budget: &Budget) -> Result<Scout, Limit> {
        let (parts, right) = self.machines.split_at(self.machines.len() - 1);
        Scout::new(tactic, parts, &right[0], budget)
    }

    fn turn_of(&mut self, place: usize, budget: &Budget) -> Result<Option<Report>, Limit> {
        let scout = match self.team[place].1.take() {
            Some(scout) => scout,
            None => self.scout(self.team[place].0, budget)?,
        };
        let scout = self.team[place].1.insert(scout);
        let before = scout.work();
        let report = scout.take_turn(budget);
        self.work += scout.work() - before;
        report
    }

    /// Tries what is costly, with a share of the work so far. A product of two machines that is
    /// built and trimmed loses its dead ends, which a search would meet again and again.
    fn challenge(&mut self, budget: &Budget) {
        let states = usize::try_from(self.work / WORK_PER_PRODUCT_STATE).unwrap_or(usize::MAX);
        let share = budget.clone().with_max_states(states.min(budget.max_states()));
        while self.machines.len() > 2 {
            let Ok(product) = self.machines[0].intersection(&self.machines[1], &share) else {
                return;
            };
            self.machines.splice(..2, [product.trimmed()]);
            self.machines = Nfa::aligned(&Vec::from_iter(&self.machines));
            self.team.iter_mut().for_each(|(_, scout)| *scout = None);
        }
        if self.awaits_simulation {
            let share = budget.clone().with_max_steps(self.work / WORK_PER_SIMULATION_STEP);
            let scout = self.scout(Tactic::Simulated, &share);
            self.awaits_simulation = matches!(scout, Err(Limit::Steps(_)));
            self.team.extend(scout.ok().map(|scout| (Tactic::Simulated, Some(scout))));
        }
    }
}
