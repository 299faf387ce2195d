//! Builds a machine from a rule for its moves, with structured states and tape symbols. Only the
//! states that some move enters, and the symbols that some move writes, are made.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::automata::turing::{
    Action, LEFT_MARKER, Machine, MachineBuilder, Move, RIGHT_MARKER, Role, Setup, Shift, TapeKind,
};
use crate::automata::{Budget, Limit, Meter, StateId, Symbol};

/// Asking the control for its moves counts as this many steps.
pub(super) const STEPS_PER_QUESTION: usize = 25;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cell<Mark> {
    Plain(Symbol),
    /// A symbol that the construction brings in.
    Made(Mark),
}

impl<Mark> Cell<Mark> {
    pub fn plain(&self) -> Option<Symbol> {
        if let Cell::Plain(symbol) = self { Some(*symbol) } else { None }
    }

    pub fn made(&self) -> Option<&Mark> {
        if let Cell::Made(mark) = self { Some(mark) } else { None }
    }
}

/// The right side of a move.
#[derive(Clone)]
pub struct Next<State, Mark> {
    pub state: State,
    tapes: Vec<(Cell<Mark>, Shift)>,
}

impl<State, Mark: Clone> Next<State, Mark> {
    /// A move that leaves the `cells` and the heads as they are.
    pub fn new(state: State, cells: &[Cell<Mark>]) -> Self {
        Next { state, tapes: cells.iter().map(|cell| (cell.clone(), Shift::Stay)).collect() }
    }

    pub fn write(mut self, tape: usize, cell: Cell<Mark>) -> Self {
        self.tapes[tape].0 = cell;
        self
    }

    pub fn put(self, tape: usize, symbol: Symbol) -> Self {
        self.write(tape, Cell::Plain(symbol))
    }

    pub fn go(mut self, tape: usize, shift: Shift) -> Self {
        self.tapes[tape].1 = shift;
        self
    }

    /// Does what `step` does, on the tapes from `first` on.
    pub fn doing(self, step: &Move, first: usize) -> Self {
        (first..)
            .zip(&step.actions)
            .fold(self, |next, (tape, action)| next.put(tape, action.write).go(tape, action.shift))
    }
}

/// The finite control of a machine that a construction makes: its states, and what each does on the
/// cells under the heads. States and tape symbols may be tuples, as in textbook proofs.
pub trait FiniteControl {
    type State: Clone + Eq + Hash;
    type Mark: Clone + Eq + Hash;

    fn describe(&self, state: &Self::State) -> (String, Role);

    fn spell(&self, mark: &Self::Mark) -> String;

    /// The moves of a working state, when the heads see `cells`.
    fn moves(
        &self,
        state: &Self::State,
        cells: &[Cell<Self::Mark>],
    ) -> Vec<Next<Self::State, Self::Mark>>;

    /// May return false if no run has this cell under this head in this state. That saves work, and
    /// leaves out moves that are never taken.
    fn may_see(&self, _state: &Self::State, _tape: usize, _cell: &Cell<Self::Mark>) -> bool {
        true
    }

    /// O(states · symbols^tapes).
    fn build(&self, setup: Setup, start: Self::State, budget: &Budget) -> Result<Machine, Limit>
    where
        Self: Sized,
    {
        let mut draft = Draft::<Self>::new(&setup, start);
        // For each state, how many symbols of each tape it has been asked about.
        let (mut asked, mut meter, mut is_growing) =
            (Vec::<Vec<usize>>::new(), Meter::default(), true);
        while std::mem::take(&mut is_growing) {
            let mut state = 0;
            while state < draft.states.len() {
                asked.resize(draft.states.len(), vec![0; setup.tapes]);
                let known: Vec<usize> = draft.cells.iter().map(IndexSet::len).collect();
                if asked[state] != known {
                    is_growing = true;
                    draft.add_moves(
                        self,
                        state,
                        &std::mem::replace(&mut asked[state], known),
                        &mut meter,
                        budget,
                    )?;
                }
                state += 1;
            }
        }
        draft.finish(self, setup, budget)
    }
}

/// A move, with its cells by their numbers on their tapes.
pub(super) type DraftMove = (usize, Vec<(usize, usize, Shift)>, usize);

/// The states, symbols and moves that have been made so far.
pub(super) struct Draft<C: FiniteControl> {
    pub states: IndexSet<C::State, FxBuildHasher>,
    pub cells: Vec<IndexSet<Cell<C::Mark>, FxBuildHasher>>,
    pub moves: Vec<DraftMove>,
}

impl<C: FiniteControl> Draft<C> {
    pub fn new(setup: &Setup, start: C::State) -> Self {
        let mut cells = vec![IndexSet::default(); setup.tapes];
        cells[0].extend(
            setup.alphabet.symbols().iter().copied().chain(setup.unlisted).map(Cell::Plain),
        );
        if setup.tape == TapeKind::Bounded {
            cells[0].extend([LEFT_MARKER, RIGHT_MARKER].map(|marker| Cell::Plain(marker.into())));
        } else {
            cells.iter_mut().for_each(|tape| tape.extend([Cell::Plain(setup.blank)]));
        }
        Draft { states: IndexSet::from_iter([start]), cells, moves: Vec::new() }
    }

    /// Adds the moves of a state on all tuples of known cells, but those that it was `asked` about.
    fn add_moves(
        &mut self,
        control: &C,
        from: usize,
        asked: &[usize],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let state = self.states[from].clone();
        if control.describe(&state).1 != Role::Working {
            return Ok(());
        }
        let visible = |(tape, cells): (usize, &IndexSet<_, _>)| {
            (0..cells.len()).filter(|&cell| control.may_see(&state, tape, &cells[cell])).collect()
        };
        let visible: Vec<Vec<usize>> = self.cells.iter().enumerate().map(visible).collect();
        for read in crate::automata::tuples(&visible) {
            meter.spend(1, budget)?;
            if read.iter().zip(asked).all(|(cell, asked)| cell < asked) {
                continue;
            }
            meter.spend(STEPS_PER_QUESTION, budget)?;
            self.ask(control, from, &read, budget)?;
        }
        Ok(())
    }

    /// Adds the moves of a working state on one tuple of cells.
    pub fn ask(
        &mut self,
        control: &C,
        from: usize,
        read: &[usize],
        budget: &Budget,
    ) -> Result<(), Limit> {
        let cells: Vec<_> =
            read.iter().zip(&self.cells).map(|(&cell, tape)| tape[cell].clone()).collect();
        for next in control.moves(&self.states[from], &cells) {
            let actions = next.tapes.into_iter().zip(&mut self.cells).zip(read);
            let actions = actions
                .map(|(((cell, shift), tape), &read)| (read, tape.insert_full(cell).0, shift))
                .collect();
            self.moves.push((from, actions, self.states.insert_full(next.state).0));
        }
        budget.check_machine(self.states.len(), self.moves.len() * size_of::<DraftMove>())
    }

    pub fn finish(&self, control: &C, setup: Setup, budget: &Budget) -> Result<Machine, Limit> {
        let all = || self.cells.iter().flatten();
        let mut taken: FxHashSet<Symbol> =
            all().filter_map(Cell::plain).chain([setup.blank]).collect();
        let marks: IndexSet<&C::Mark, FxBuildHasher> = all().filter_map(Cell::made).collect();
        let spell = |mark: &&C::Mark| {
            let symbol = Symbol::fresh(&control.spell(mark), |symbol| taken.contains(&symbol));
            taken.insert(symbol);
            symbol
        };
        let spellings: Vec<Symbol> = marks.iter().map(spell).collect();
        let symbol = |cell: &Cell<C::Mark>| match cell {
            Cell::Plain(symbol) => *symbol,
            Cell::Made(mark) => spellings[marks.get_index_of(mark).unwrap_or(0)],
        };
        let symbols: Vec<Vec<Symbol>> =
            self.cells.iter().map(|tape| tape.iter().map(symbol).collect()).collect();
        let mut builder = MachineBuilder::new(setup);
        for state in &self.states {
            let (name, role) = control.describe(state);
            builder.add_state(name, role);
        }
        // Moves that can be printed on one line come together.
        let mut moves: Vec<&DraftMove> = self.moves.iter().collect();
        moves.sort_by_key(|(from, _, to)| (*from, *to));
        for &(from, ref actions, to) in moves {
            let action = |((read, write, shift), tape): (_, &Vec<Symbol>)| Action {
                read: tape[read],
                write: tape[write],
                shift,
            };
            builder.add_move(
                StateId::new(from),
                StateId::new(to),
                actions.iter().copied().zip(&symbols).map(action).collect::<Vec<_>>(),
                budget,
            )?;
        }
        builder.finish(StateId::new(0), budget)
    }
}

/// How a simulated run has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    Accept,
    Reject,
}

impl Verdict {
    /// The state in which a simulation ends.
    pub fn state(self) -> (String, Role) {
        match self {
            Verdict::Accept => ("yes".into(), Role::Accepting),
            Verdict::Reject => ("no".into(), Role::Rejecting),
        }
    }

    /// A working state on the way to that one.
    pub fn stage(self, name: &str) -> (String, Role) {
        working(format!("{name}:{}", self.state().0))
    }
}

pub fn working(name: impl Into<String>) -> (String, Role) {
    (name.into(), Role::Working)
}

impl Machine {
    /// The moves that apply, or how the run ends if none does.
    pub(in crate::automata::turing) fn fate(
        &self,
        state: StateId,
        read: &[Symbol],
    ) -> Result<Vec<&Move>, Verdict> {
        match self.moves_on(state, read) {
            _ if self.role(state) == Role::Accepting => Err(Verdict::Accept),
            moves if moves.is_empty() => Err(Verdict::Reject),
            moves => Ok(moves),
        }
    }
}

/// The symbols, if none is the construction's own.
pub fn plain<Mark>(cells: &[Cell<Mark>]) -> Option<Vec<Symbol>> {
    cells.iter().map(Cell::plain).collect()
}
