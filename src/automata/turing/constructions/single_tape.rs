//! Many tapes as tracks of one, and many heads as marks on one.

use super::computed::Built;
use super::finite_control::{Cell, FiniteControl, Next, STEPS_PER_QUESTION, Verdict, working};
use crate::automata::turing::{Machine, Role, Setup, Shift, Simulation, Stage, StageLog, Storage};
use crate::automata::{Budget, Limit, StateId, Symbol};

/// For each track, its symbol and whether its head is here.
type Column = Vec<(Symbol, bool)>;

/// What is left to do for one head.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Task {
    Act(Symbol, Shift),
    /// Its mark is to be put down in the next cell on this side.
    Carry(Shift),
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sweep {
    Left,
    /// One cell to the right of the sweep, to put marks down, and back again.
    Aside,
    Back,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    Begin,
    Gather(StateId, Vec<Option<Symbol>>),
    Update(StateId, Vec<Task>, Sweep),
    Rewind(Verdict),
    Tidy(Verdict),
    End(Verdict),
}

/// With several heads, only the first track has symbols. A read-only input keeps its own tape.
struct Tracks(Machine, Storage);

impl Tracks {
    /// The number of the tape with the tracks, which is also that of the first old tape on it.
    fn tape(&self) -> usize {
        usize::from(self.1 == Storage::ReadOnlyInput)
    }

    fn ending(&self, verdict: Verdict) -> State {
        if self.tape() == 0 { State::Rewind(verdict) } else { State::End(verdict) }
    }

    fn entering(&self, state: StateId) -> State {
        match self.0.role(state) {
            Role::Working => State::Gather(state, vec![None; self.0.tapes() - self.tape()]),
            Role::Accepting => self.ending(Verdict::Accept),
            Role::Rejecting => self.ending(Verdict::Reject),
        }
    }

    fn gather(
        &self,
        state: StateId,
        seen: &[Option<Symbol>],
        column: &Column,
        cells: &[Cell<Column>],
    ) -> Vec<Next<State, Column>> {
        if seen.iter().zip(column).any(|(seen, &(_, is_head))| is_head && seen.is_some()) {
            return Vec::new();
        }
        let symbol = |own| if self.1 == Storage::Heads { column[0].0 } else { own };
        let seen: Vec<_> = seen
            .iter()
            .zip(column)
            .map(|(seen, &(own, is_head))| seen.or(is_head.then_some(symbol(own))))
            .collect();
        let input = cells[..self.tape()].iter().map(Cell::plain);
        let Some(read) = input.chain(seen.iter().copied()).collect::<Option<Vec<_>>>() else {
            return vec![
                Next::new(State::Gather(state, seen), cells).go(self.tape(), Shift::Right),
            ];
        };
        let update = |step: &crate::automata::turing::Move| {
            let tasks = step.actions[self.tape()..]
                .iter()
                .map(|action| Task::Act(action.write, action.shift));
            let next = Next::new(State::Update(step.to, tasks.collect(), Sweep::Left), cells);
            if self.tape() == 0 { next } else { next.go(0, step.actions[0].shift) }
        };
        self.0.fate(state, &read).map_or_else(
            |verdict| vec![Next::new(self.ending(verdict), cells)],
            |moves| moves.into_iter().map(update).collect(),
        )
    }

    fn update(
        &self,
        target: StateId,
        tasks: &[Task],
        sweep: Sweep,
        column: &mut Column,
    ) -> (State, Shift) {
        let perform = |(&task, (symbol, is_head)): (&Task, &mut (Symbol, bool))| match (task, sweep)
        {
            (Task::Carry(Shift::Left), Sweep::Left) | (Task::Carry(Shift::Right), Sweep::Aside) => {
                *is_head = true;
                Task::Done
            }
            (Task::Act(write, shift), Sweep::Left) if *is_head => {
                (*symbol, *is_head) = (write, shift == Shift::Stay);
                if *is_head { Task::Done } else { Task::Carry(shift) }
            }
            _ => task,
        };
        let write = |(task, cell): (&Task, &(Symbol, bool))| match *task {
            Task::Act(symbol, _) if cell.1 && sweep == Sweep::Left => Some(symbol),
            _ => None,
        };
        let shared = tasks.iter().zip(&*column).find_map(write).unwrap_or(column[0].0);
        let tasks: Vec<Task> = tasks.iter().zip(&mut *column).map(perform).collect();
        if self.1 == Storage::Heads {
            column.iter_mut().for_each(|cell| cell.0 = self.0.blank());
            column[0].0 = shared;
        }
        if sweep == Sweep::Aside {
            (State::Update(target, tasks, Sweep::Back), Shift::Left)
        } else if tasks.contains(&Task::Carry(Shift::Right)) {
            (State::Update(target, tasks, Sweep::Aside), Shift::Right)
        } else if tasks.iter().all(|&task| task == Task::Done) {
            (self.entering(target), Shift::Stay)
        } else {
            (State::Update(target, tasks, Sweep::Left), Shift::Left)
        }
    }
}

impl FiniteControl for Tracks {
    type State = State;
    type Mark = Column;

    fn describe(&self, state: &State) -> (String, Role) {
        let name = |state: &StateId| self.0.names().get(*state);
        match state {
            State::Begin => working("begin"),
            State::Gather(state, seen) => {
                let seen: Vec<String> = seen
                    .iter()
                    .map(|seen| seen.map_or("?".into(), |symbol| symbol.to_string()))
                    .collect();
                working(format!("{}:read:{}", name(state), seen.join(":")))
            }
            State::Update(state, tasks, sweep) => {
                let task = |task: &Task| match task {
                    Task::Act(symbol, shift) => format!("{symbol}{}", shift.letter()),
                    Task::Carry(shift) => format!("^{}", shift.letter()),
                    Task::Done => ".".into(),
                };
                let stage = match sweep {
                    Sweep::Left => "write",
                    Sweep::Aside => "aside",
                    Sweep::Back => "back",
                };
                working(format!(
                    "{}:{stage}:{}",
                    name(state),
                    tasks.iter().map(task).collect::<Vec<_>>().join(":")
                ))
            }
            State::Rewind(verdict) => verdict.stage("rewind"),
            State::Tidy(verdict) => verdict.stage("tidy"),
            State::End(verdict) => verdict.state(),
        }
    }

    fn spell(&self, column: &Column) -> String {
        let track = |&(symbol, is_head): &(Symbol, bool)| {
            format!("{}{symbol}", if is_head { "^" } else { "" })
        };
        format!("[{}]", column.iter().map(track).collect::<Vec<_>>().join(":"))
    }

    fn moves(&self, state: &State, cells: &[Cell<Column>]) -> Vec<Next<State, Column>> {
        let tape = self.tape();
        let mut column = match &cells[tape] {
            Cell::Made(column) => column.clone(),
            &Cell::Plain(symbol) => (0..self.0.tapes() - tape)
                .map(|track| (if track == 0 { symbol } else { self.0.blank() }, false))
                .collect(),
        };
        let to = |(state, shift)| Next::new(state, cells).go(tape, shift);
        vec![match (state, cells[tape].made().is_some()) {
            (State::Begin, false) => {
                column.iter_mut().for_each(|(_, is_head)| *is_head = true);
                to((self.entering(self.0.start()), Shift::Stay)).write(tape, Cell::Made(column))
            }
            (State::Gather(state, seen), true) => {
                return self.gather(*state, seen, &column, cells);
            }
            (State::Update(target, tasks, sweep), _) => {
                to(self.update(*target, tasks, *sweep, &mut column)).write(tape, Cell::Made(column))
            }
            (State::Rewind(_), true) => to((state.clone(), Shift::Left)),
            (&State::Rewind(verdict), false) => to((State::Tidy(verdict), Shift::Right)),
            (State::Tidy(_), true) => to((state.clone(), Shift::Right)).put(0, column[0].0),
            (&State::Tidy(verdict), false) => to((State::End(verdict), Shift::Stay)),
            _ => return Vec::new(),
        }]
    }
}

impl Machine {
    /// Hartmanis and Stearns (1965). It takes O(t²) steps for t, and O((2|Γ|)ᵏ) symbols for k
    /// tapes.
    pub fn to_single_tape(&self, log: &mut dyn StageLog, budget: &Budget) -> Result<Built, Limit> {
        if self.tapes() == 1 {
            return Ok(Built::Table(self.clone()));
        }
        let machine = self.on_two_way_tapes(log, budget)?;
        log.stage(Stage::SingleTape)?;
        machine.in_tracks(Storage::Tapes, budget)
    }

    /// One head for a machine whose heads share a tape, in O(t²) steps.
    pub fn with_marked_heads(
        &self,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Limit> {
        log.stage(Stage::Simulate(Simulation::Heads))?;
        self.clone().in_tracks(Storage::Heads, budget)
    }

    /// One work tape beside the read-only input. It has as many cells as the longest old one.
    pub fn with_one_work_tape(
        &self,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Limit> {
        log.stage(Stage::Simulate(Simulation::WorkTapes))?;
        self.clone().in_tracks(Storage::ReadOnlyInput, budget)
    }

    /// The table is not attempted where its states and symbols alone are far beyond the budget.
    fn in_tracks(self, storage: Storage, budget: &Budget) -> Result<Built, Limit> {
        const MARGIN: u64 = 4;
        let questions = (0..self.tapes()).fold(self.state_count() as u64, |questions, tape| {
            let symbols = crate::automata::Alphabet::inferred(
                self.live_moves().map(|step| step.actions[tape].write),
            )
            .len() as u64;
            questions.saturating_mul(2 * symbols * (1 + symbols))
        });
        let is_hopeless =
            questions.saturating_mul(STEPS_PER_QUESTION as u64) / MARGIN > budget.max_steps();
        let (steps, tracks) = (if is_hopeless { 0 } else { u64::MAX }, Tracks(self, storage));
        let setup = Setup { tapes: 1 + tracks.tape(), ..tracks.0.setup().clone() };
        Built::within(tracks, setup, State::Begin, steps, budget)
    }
}
