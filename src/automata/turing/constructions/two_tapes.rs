//! Any number of tapes on two, in O(t log t) steps (Hennie and Stearns 1966).
//!
//! The heads stay in the centre of the first tape, and the data move. On each side lie blocks of 1,
//! 2, 4, … cells. For each old tape, all cells of a block hold 0, 1 or 2 symbols, and opposite blocks
//! hold 2 together. A shift rearranges the blocks up to the first that has room, and leaves those
//! within it half full. So block i is touched once in 2^(i-1) shifts at most. The second tape is a
//! stack for the symbols on their way.

use super::computed::Built;
use super::finite_control::{Cell, FiniteControl, Next, Verdict, working};
use crate::automata::turing::{Machine, Role, Setup, Shift, Simulation, Stage, StageLog};
use crate::automata::{Budget, Limit, StateId, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Edge {
    Centre,
    Within,
    /// The outermost cell of a block.
    End,
    /// The same, of the last block that has been measured out.
    Last,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Mark {
    /// For each old tape, its symbols here from left to right.
    Column(Edge, Vec<Vec<Symbol>>),
    /// One for each cell of a new block. The first is told from the others.
    Tally { is_first: bool },
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Task {
    /// Goes against the shift, to the end of the first block that is not full.
    SeekRoom,
    /// Pushes all symbols, of which so many of this cell are done, and whether the centre is passed.
    Gather(usize, bool),
    /// Goes back, and fills each cell anew with symbols from the stack.
    Refill(Vec<Symbol>, bool),
    /// Goes to the centre, and then does this.
    Return(Shift, Option<Box<Task>>),
    /// Counts the cells out to the last block on one side, and then marks off as many again.
    Measure(Shift),
    Extend(Shift),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum State {
    /// Marks the centre and the blocks of one cell, in so many moves so far.
    Begin(u8),
    /// The shifts that are left, for the last tapes first. With none left, it takes the next old move.
    Work(StateId, Vec<Shift>, Task),
    End(Verdict),
}

struct Blocks(Machine);

impl Blocks {
    fn column(&self, cell: &Cell<Mark>) -> (Edge, Vec<Vec<Symbol>>) {
        match cell {
            Cell::Made(Mark::Column(edge, tracks)) => (*edge, tracks.clone()),
            _ => (
                Edge::Within,
                (0..self.0.tapes())
                    .map(|track| {
                        vec![cell.plain().filter(|_| track == 0).unwrap_or(self.0.blank())]
                    })
                    .collect(),
            ),
        }
    }

    fn with_shifts(state: StateId, mut shifts: Vec<Shift>) -> State {
        while shifts.pop_if(|shift| *shift == Shift::Stay).is_some() {}
        State::Work(state, shifts, Task::SeekRoom)
    }

    fn old_moves(&self, state: StateId, cells: &[Cell<Mark>]) -> Vec<Next<State, Mark>> {
        let read: Vec<Symbol> = self.column(&cells[0]).1.concat();
        if read.len() != self.0.tapes() {
            return Vec::new();
        }
        let each = |step: &crate::automata::turing::Move| {
            let written = Mark::Column(
                Edge::Centre,
                step.actions.iter().map(|action| vec![action.write]).collect(),
            );
            Next::new(
                Blocks::with_shifts(
                    step.to,
                    step.actions.iter().map(|action| action.shift).collect(),
                ),
                cells,
            )
            .write(0, Cell::Made(written))
        };
        self.0.fate(state, &read).map_or_else(
            |verdict| vec![Next::new(State::End(verdict), cells)],
            |moves| moves.into_iter().map(each).collect(),
        )
    }

    /// One move of the shift of the last tape in `shifts`.
    fn shift(
        &self,
        state: StateId,
        shifts: &[Shift],
        task: &Task,
        cells: &[Cell<Mark>],
    ) -> Option<Next<State, Mark>> {
        let ((&way, others), (edge, mut tracks)) = (shifts.split_last()?, self.column(&cells[0]));
        let (track, back, is_end) =
            (others.len(), way.opposite(), matches!(edge, Edge::End | Edge::Last));
        let (count, to) = (tracks[track].len(), |task| {
            Next::new(State::Work(state, shifts.to_vec(), task), cells)
        });
        let marked = |next: Next<State, Mark>, edge, tracks| {
            next.write(0, Cell::Made(Mark::Column(edge, tracks)))
        };
        let home =
            |shift, then: Option<Task>| to(Task::Return(shift, then.map(Box::new))).go(0, shift);
        Some(match task {
            Task::SeekRoom if is_end && count < 2 => to(Task::Gather(0, false)),
            Task::SeekRoom if edge == Edge::Last => home(way, Some(Task::Measure(Shift::Left))),
            Task::SeekRoom => to(Task::SeekRoom).go(0, back),
            &Task::Gather(done, is_past) if done < count => {
                let symbol =
                    tracks[track][if way == Shift::Right { done } else { count - 1 - done }];
                to(Task::Gather(done + 1, is_past)).put(1, symbol).go(1, Shift::Right)
            }
            Task::Gather(_, true) if is_end && count > 0 => {
                to(Task::Refill(Vec::new(), false)).go(1, Shift::Left)
            }
            &Task::Gather(_, is_past) => {
                to(Task::Gather(0, is_past || edge == Edge::Centre)).go(0, way)
            }
            &Task::Refill(ref taken, is_past) => {
                let wanted = match (is_past, count) {
                    _ if edge == Edge::Centre => 1,
                    (false, 0) | (true, 2) => 1,
                    (false, _) => count - 1,
                    (true, _) => count + 1,
                };
                if taken.len() > wanted {
                    return None;
                } else if taken.len() < wanted {
                    return Some(
                        to(Task::Refill([&taken[..], &[cells[1].plain()?]].concat(), is_past))
                            .go(1, Shift::Left),
                    );
                }
                tracks[track] = if way == Shift::Left {
                    taken.clone()
                } else {
                    taken.iter().rev().copied().collect()
                };
                let next = match is_past && is_end && count < 2 {
                    true => home(way, None).go(1, Shift::Right),
                    false => {
                        to(Task::Refill(Vec::new(), is_past || edge == Edge::Centre)).go(0, back)
                    }
                };
                marked(next, edge, tracks)
            }
            Task::Return(_, None) if edge == Edge::Centre => {
                Next::new(Blocks::with_shifts(state, others.to_vec()), cells)
            }
            Task::Return(_, Some(then)) if edge == Edge::Centre => to(Task::clone(then)),
            Task::Return(shift, _) => to(task.clone()).go(0, *shift),
            &Task::Measure(side) => {
                let tally = Cell::Made(Mark::Tally { is_first: edge == Edge::Centre });
                match edge {
                    Edge::Last => marked(to(Task::Extend(side)), Edge::End, tracks)
                        .write(1, tally)
                        .go(0, side),
                    _ => to(task.clone()).write(1, tally).go(0, side).go(1, Shift::Right),
                }
            }
            &Task::Extend(side) if cells[1] == Cell::Made(Mark::Tally { is_first: true }) => {
                let then =
                    if side == Shift::Left { Task::Measure(Shift::Right) } else { Task::SeekRoom };
                marked(home(side.opposite(), Some(then)), Edge::Last, tracks)
            }
            &Task::Extend(side) => to(task.clone()).go(0, side).go(1, Shift::Left),
        })
    }
}

impl FiniteControl for Blocks {
    type State = State;
    type Mark = Mark;

    fn describe(&self, state: &State) -> (String, Role) {
        let (state, shifts, task) = match state {
            State::Begin(moves) => return working(format!("begin{moves}")),
            State::End(verdict) => return verdict.state(),
            State::Work(state, shifts, task) => (
                self.0.names().get(*state),
                String::from_iter(shifts.iter().map(|own| own.letter())),
                task,
            ),
        };
        let task = match task {
            _ if shifts.is_empty() => return working(state),
            Task::SeekRoom => "seek".into(),
            Task::Gather(done, is_past) => {
                format!("gather{done}{}", if *is_past { "+" } else { "" })
            }
            Task::Refill(taken, is_past) => format!(
                "refill{}{}",
                String::from_iter(taken.iter().map(Symbol::to_string)),
                if *is_past { "+" } else { "" }
            ),
            Task::Return(shift, _) => format!("return{}", shift.letter()),
            Task::Measure(side) => format!("measure{}", side.letter()),
            Task::Extend(side) => format!("extend{}", side.letter()),
        };
        working(format!("{state}:{shifts}:{task}"))
    }

    fn spell(&self, mark: &Mark) -> String {
        let Mark::Column(edge, tracks) = mark else {
            return if *mark == (Mark::Tally { is_first: true }) { "!" } else { "|" }.into();
        };
        let tracks = Vec::from_iter(
            tracks.iter().map(|track| String::from_iter(track.iter().map(Symbol::to_string))),
        )
        .join(":");
        format!("[{}{tracks}]", ["^", "", ".", ".."][*edge as usize])
    }

    fn moves(&self, state: &State, cells: &[Cell<Mark>]) -> Vec<Next<State, Mark>> {
        match state {
            &State::Begin(moves) => {
                let (edge, shift) = [
                    (Edge::Centre, Shift::Left),
                    (Edge::Last, Shift::Right),
                    (Edge::Centre, Shift::Right),
                    (Edge::Last, Shift::Left),
                ][moves as usize];
                let next = if moves < 3 {
                    State::Begin(moves + 1)
                } else {
                    Blocks::with_shifts(self.0.start(), Vec::new())
                };
                vec![
                    Next::new(next, cells)
                        .write(0, Cell::Made(Mark::Column(edge, self.column(&cells[0]).1)))
                        .go(0, shift),
                ]
            }
            State::Work(state, shifts, _)
                if shifts.is_empty() && self.column(&cells[0]).0 == Edge::Centre =>
            {
                self.old_moves(*state, cells)
            }
            State::Work(state, shifts, task) => {
                Vec::from_iter(self.shift(*state, shifts, task, cells))
            }
            State::End(_) => Vec::new(),
        }
    }
}

impl Machine {
    /// The same verdicts on two tapes.
    pub fn to_two_tapes(&self, log: &mut dyn StageLog, budget: &Budget) -> Result<Built, Limit> {
        let machine = self.on_two_way_tapes(log, budget)?;
        log.stage(Stage::Simulate(Simulation::TwoTapes))?;
        let setup = Setup { tapes: 2, ..machine.setup().clone() };
        Built::new(Blocks(machine), setup, State::Begin(0), budget)
    }
}
