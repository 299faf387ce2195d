//! Machines whose tables are too large to make, and which compute their moves as they run.
//!
//! To run one on a word, its control is asked for just the moves that this run takes. They form an
//! ordinary machine, which does the same on that word, and is run and traced like any other.

use std::collections::VecDeque;
use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::finite_control::{Cell, Draft, FiniteControl};
use crate::automata::turing::{Machine, Role, Run, Setup, Shift, TapeKind};
use crate::automata::{Budget, Limit, Outcome, Symbol};

/// A new construction gets a table if that takes no more steps than this.
const SMALL_TABLE: u64 = 3_000_000;
/// The moves of so many steps are made first. If the run goes on and is not proved endless, those of
/// so many times as many follow.
const FIRST_STAGE: u64 = 1 << 14;
const STAGE_GROWTH: u64 = 64;

/// What a construction gives.
pub enum Built {
    Table(Machine),
    Computed(Computed),
}

#[derive(Clone)]
pub struct Computed {
    pub setup: Setup,
    control: Arc<dyn Control>,
    table: Arc<OnceLock<Machine>>,
}

trait Control: Send + Sync {
    fn table(&self, setup: Setup, budget: &Budget) -> Result<Machine, Limit>;

    fn run(
        &self,
        setup: &Setup,
        word: &[Symbol],
        bound: u64,
        budget: &Budget,
    ) -> Result<(Machine, Run), Limit>;
}

/// A state, and for each tape its cells and the place of its head, all by their numbers.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Branch(usize, Vec<(VecDeque<u32>, usize)>);

/// All branches of one run, a step at a time.
struct Unfolding<'a, C: FiniteControl> {
    control: &'a C,
    draft: Draft<C>,
    kind: TapeKind,
    blanks: Vec<u32>,
    /// For a state and then the cells that it sees, its moves in the draft.
    asked: FxHashMap<Box<[usize]>, Range<usize>>,
    branches: Vec<Branch>,
    seen: FxHashSet<Branch>,
    has_accepted: bool,
}

impl<C: FiniteControl> Unfolding<'_, C> {
    fn moves_of(
        &mut self,
        Branch(state, tapes): &Branch,
        key: &mut Vec<usize>,
        budget: &Budget,
    ) -> Result<Range<usize>, Limit> {
        key.clear();
        key.extend(
            [*state].into_iter().chain(tapes.iter().map(|(cells, head)| cells[*head] as usize)),
        );
        if let Some(moves) = self.asked.get(&key[..]) {
            return Ok(moves.clone());
        }
        let (first, role) =
            (self.draft.moves.len(), self.control.describe(&self.draft.states[*state]).1);
        self.has_accepted |= role == Role::Accepting;
        if role == Role::Working {
            self.draft.ask(self.control, *state, &key[1..], budget)?;
        }
        self.asked.insert(key[..].into(), first..self.draft.moves.len());
        Ok(first..self.draft.moves.len())
    }

    /// `None` if a head falls off its tape.
    fn after(&self, Branch(_, mut tapes): Branch, number: usize) -> Option<Branch> {
        let (_, actions, target) = &self.draft.moves[number];
        for (((cells, head), &(_, write, shift)), &blank) in
            tapes.iter_mut().zip(actions).zip(&self.blanks)
        {
            cells[*head] = write as u32;
            match (shift, *head, self.kind) {
                (Shift::Left, 0, TapeKind::OneWay) => return None,
                (Shift::Left, 0, TapeKind::TwoWay) => cells.push_front(blank),
                (Shift::Left, ..) => *head = head.saturating_sub(1),
                (Shift::Right, ..) => *head += 1,
                (Shift::Stay, ..) => {}
            }
            cells.extend((*head == cells.len()).then_some(blank));
        }
        Some(Branch(*target, tapes))
    }

    /// Takes so many more steps, unless a branch accepts or none is left.
    fn advance(&mut self, steps: u64, budget: &Budget) -> Result<(), Limit> {
        let (mut key, mut earlier) = (Vec::new(), Vec::new());
        for step in 0..steps {
            if self.has_accepted || self.branches.is_empty() {
                break;
            }
            std::mem::swap(&mut earlier, &mut self.branches);
            let is_alone = earlier.len() == 1;
            for branch in earlier.drain(..) {
                let moves = self.moves_of(&branch, &mut key, budget)?;
                if is_alone && moves.len() == 1 {
                    self.branches.extend(self.after(branch, moves.start));
                    continue;
                }
                for next in
                    Vec::from_iter(moves.filter_map(|number| self.after(branch.clone(), number)))
                {
                    self.branches.extend(self.seen.insert(next.clone()).then_some(next));
                    budget.check_machine(self.seen.len(), 0)?;
                }
            }
            if step.is_multiple_of(FIRST_STAGE) {
                budget.check_run(step, 0)?;
            }
        }
        Ok(())
    }
}

impl<C: FiniteControl<State: Send + Sync> + Send + Sync> Control for (C, C::State) {
    fn table(&self, setup: Setup, budget: &Budget) -> Result<Machine, Limit> {
        self.0.build(setup, self.1.clone(), budget)
    }

    fn run(
        &self,
        setup: &Setup,
        word: &[Symbol],
        bound: u64,
        budget: &Budget,
    ) -> Result<(Machine, Run), Limit> {
        let draft = Draft::<C>::new(setup, self.1.clone());
        let number = |tape: usize, symbol| {
            draft.cells[tape].get_index_of(&Cell::Plain(symbol)).map(|own| own as u32)
        };
        let blanks: Vec<u32> =
            (0..setup.tapes).filter_map(|tape| number(tape, setup.blank)).collect();
        let listed = |&symbol: &Symbol| {
            Some(symbol).filter(|&own| setup.alphabet.contains(own)).or(setup.unlisted)
        };
        let input: Option<Vec<u32>> =
            word.iter().map(|symbol| number(0, listed(symbol)?)).collect();
        let branches = Vec::from_iter(input.map(|mut input| {
            Branch(
                0,
                blanks.iter().map(|&blank| (input.drain(..).chain([blank]).collect(), 0)).collect(),
            )
        }));
        let (asked, seen) = Default::default();
        let mut unfolding = Unfolding {
            control: &self.0,
            draft,
            kind: setup.tape,
            blanks,
            asked,
            branches,
            seen,
            has_accepted: false,
        };
        // The configuration after the last step must be asked about too.
        let (mut taken, mut stage) = (0, FIRST_STAGE.min(bound));
        loop {
            unfolding.advance(stage + 1 - taken, budget)?;
            let machine = unfolding.draft.finish(&self.0, setup.clone(), budget)?;
            let run = machine.run(word, Some(stage), budget)?.of_a_part();
            if run.outcome != Outcome::Unknown || stage == bound {
                return Ok((machine, run));
            }
            (taken, stage) = (stage + 1, stage.saturating_mul(STAGE_GROWTH).min(bound));
        }
    }
}

impl Computed {
    /// As [`Machine::run`], with the machine of the moves that the run takes.
    pub fn run(
        &self,
        word: &[Symbol],
        steps: Option<u64>,
        budget: &Budget,
    ) -> Result<(Machine, Run), Limit> {
        let bound = steps.unwrap_or(u64::MAX).min(budget.max_steps());
        let (machine, run) = self.control.run(&self.setup, word, bound, budget)?;
        match run.outcome == Outcome::Unknown && steps.is_some_and(|steps| steps > bound) {
            true => Err(Limit::Steps(bound)),
            false => Ok((machine, run)),
        }
    }

    /// The whole table, if the budget allows.
    pub fn table(&self, budget: &Budget) -> Result<Machine, Limit> {
        if let Some(table) = self.table.get() {
            return Ok(table.clone());
        }
        let table = self.control.table(self.setup.clone(), budget)?;
        Ok(self.table.get_or_init(|| table).clone())
    }
}

impl fmt::Debug for Computed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Computed")
    }
}

impl Built {
    /// A table if that takes at most `steps`, and else a machine that computes its moves.
    pub fn within<C>(
        control: C,
        setup: Setup,
        start: C::State,
        steps: u64,
        budget: &Budget,
    ) -> Result<Built, Limit>
    where
        C: FiniteControl<State: Send + Sync> + Send + Sync + 'static,
    {
        let computed =
            Computed { setup, control: Arc::new((control, start)), table: Arc::default() };
        match computed.table(&budget.clone().with_max_steps(steps.min(budget.max_steps()))) {
            Err(Limit::Cancelled) => Err(Limit::Cancelled),
            table => Ok(table.map_or(Built::Computed(computed), Built::Table)),
        }
    }

    pub fn new<C>(
        control: C,
        setup: Setup,
        start: C::State,
        budget: &Budget,
    ) -> Result<Built, Limit>
    where
        C: FiniteControl<State: Send + Sync> + Send + Sync + 'static,
    {
        Built::within(control, setup, start, SMALL_TABLE, budget)
    }

    pub fn table(self, budget: &Budget) -> Result<Machine, Limit> {
        match self {
            Built::Table(machine) => Ok(machine),
            Built::Computed(computed) => computed.table(budget),
        }
    }
}
