//! A finite control written as a program: writes, shifts, tests and loops on numbered tapes.
//!
//! A state is a place in the program, with the states of the machines that it simulates. One move
//! does all that can be done before a head must have moved.

use std::sync::Arc;

use super::computed::Built;
use super::finite_control::{Cell, FiniteControl, Next, Verdict, working};
use crate::automata::turing::{Machine, Move, Role, Setup, Shift};
use crate::automata::{Budget, Limit, StateId, Symbol};

/// A symbol of the program's own is spelt so, unless that spelling is taken.
pub type Sign = Cell<Symbol>;

/// Something that is worked out from the cells under the heads.
type Reading<T> = Arc<dyn Fn(&[Sign]) -> T + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Label(usize);

/// A machine that a program simulates, one step at a time.
#[derive(Clone)]
pub struct Guest {
    pub machine: Machine,
    /// Which of the program's registers holds its state.
    pub register: usize,
    /// Where its tapes are. It sees blanks on any further ones.
    pub tapes: Vec<usize>,
    /// Whether its moves shift the heads, or the program does that itself.
    pub shifts: bool,
}

/// Where a program goes on when its guest has accepted, has halted otherwise, or has taken a move.
pub struct Exits {
    pub accepted: Label,
    pub halted: Label,
    pub moved: Arc<dyn Fn(&Move) -> Label + Send + Sync>,
}

enum Operation {
    Write(usize, Reading<Sign>),
    Go(usize, Shift),
    JumpUnless(Reading<bool>, Label),
    Jump(Label),
    Step(Guest, Exits),
    /// The guests go back to their start states.
    Reset,
    Halt(Verdict),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    /// `None` is a guest's start state.
    At(usize, [Option<StateId>; 2]),
    End(Verdict),
}

pub struct Program {
    pub setup: Setup,
    operations: Vec<Operation>,
    labels: Vec<usize>,
    /// Where each named part begins.
    parts: Vec<(usize, &'static str)>,
    guests: [Option<Machine>; 2],
    /// A tape whose head is always on a blank.
    pub output: Option<usize>,
}

pub fn sign(character: char) -> Sign {
    Cell::Made(character.into())
}

pub fn plain(character: char) -> Sign {
    Cell::Plain(character.into())
}

/// A blank that a guest has been on. So what it has used of a tape is one stretch without blanks.
pub fn used_blank() -> Sign {
    sign('□')
}

pub fn is(tape: usize, cell: Sign) -> impl Fn(&[Sign]) -> bool + Clone {
    move |cells| cells[tape] == cell
}

pub fn is_not(tape: usize, cell: Sign) -> impl Fn(&[Sign]) -> bool + Clone {
    move |cells| cells[tape] != cell
}

pub trait Test: Fn(&[Sign]) -> bool + Send + Sync + 'static {}

impl<T: Fn(&[Sign]) -> bool + Send + Sync + 'static> Test for T {}

impl Program {
    pub fn new(setup: Setup) -> Program {
        let (operations, labels, guests) = Default::default();
        Program { setup, operations, labels, parts: vec![(0, "begin")], guests, output: None }
    }

    pub fn len(&self) -> usize {
        self.operations.len()
    }

    pub fn blank(&self) -> Sign {
        Cell::Plain(self.setup.blank)
    }

    /// Names the states that follow.
    pub fn part(&mut self, name: &'static str) {
        self.parts.push((self.len(), name));
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(usize::MAX);
        Label(self.labels.len() - 1)
    }

    pub fn place(&mut self, label: Label) {
        self.labels[label.0] = self.len();
    }

    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    pub fn jump(&mut self, label: Label) {
        self.operations.push(Operation::Jump(label));
    }

    pub fn halt(&mut self, verdict: Verdict) {
        self.operations.push(Operation::Halt(verdict));
    }

    pub fn reset(&mut self) {
        self.operations.push(Operation::Reset);
    }

    pub fn go(&mut self, tape: usize, shift: Shift) {
        self.operations.push(Operation::Go(tape, shift));
    }

    pub fn write(&mut self, tape: usize, cell: impl Fn(&[Sign]) -> Sign + Send + Sync + 'static) {
        self.operations.push(Operation::Write(tape, Arc::new(cell)));
    }

    pub fn put(&mut self, tape: usize, cell: Sign) {
        self.write(tape, move |_| cell.clone());
    }

    /// Writes a cell, and goes right.
    pub fn emit(&mut self, tape: usize, cell: Sign) {
        self.put(tape, cell);
        self.go(tape, Shift::Right);
    }

    pub fn step(&mut self, guest: &Guest, exits: Exits) {
        self.guests[guest.register] = Some(guest.machine.clone());
        self.operations.push(Operation::Step(guest.clone(), exits));
    }

    /// One step of the guest, after which the program goes on at `moved`, whatever the move was.
    pub fn step_to(&mut self, guest: &Guest, [accepted, halted, moved]: [Label; 3]) {
        self.step(guest, Exits { accepted, halted, moved: Arc::new(move |_| moved) });
    }

    pub fn either(
        &mut self,
        test: impl Test,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (second, end) = (self.label(), self.label());
        self.operations.push(Operation::JumpUnless(Arc::new(test), second));
        then(self);
        self.jump(end);
        self.place(second);
        otherwise(self);
        self.place(end);
    }

    pub fn when(&mut self, test: impl Test, then: impl FnOnce(&mut Self)) {
        self.either(test, then, |_| {});
    }

    pub fn repeat(&mut self, test: impl Test, body: impl FnOnce(&mut Self)) {
        let top = self.here();
        self.when(test, |program| {
            body(program);
            program.jump(top);
        });
    }

    /// Moves a head until it is on `cell`.
    pub fn seek(&mut self, tape: usize, shift: Shift, cell: Sign) {
        self.repeat(is_not(tape, cell), |program| program.go(tape, shift));
    }

    /// From within a word or just after it, to its first cell.
    pub fn rewind(&mut self, tape: usize) {
        self.go(tape, Shift::Left);
        self.seek(tape, Shift::Left, self.blank());
        self.go(tape, Shift::Right);
    }

    /// Erases from the head on, up to `end`.
    pub fn erase(&mut self, tape: usize, shift: Shift, end: Sign) {
        self.repeat(is_not(tape, end), |program| {
            program.put(tape, program.blank());
            program.go(tape, shift);
        });
    }

    /// Erases the word that the head is within or just after.
    pub fn clear(&mut self, tape: usize) {
        self.seek(tape, Shift::Right, self.blank());
        self.go(tape, Shift::Left);
        self.erase(tape, Shift::Left, self.blank());
    }

    /// Copies cells to the right while `test` holds.
    pub fn copy_while(&mut self, from: usize, to: usize, test: impl Test) {
        self.repeat(test, |program| {
            program.write(to, move |cells| cells[from].clone());
            program.go(from, Shift::Right);
            program.go(to, Shift::Right);
        });
    }

    /// Copies the word that begins under one head. That head comes back, and the other stays after the copy.
    pub fn append(&mut self, from: usize, to: usize) {
        self.copy_while(from, to, is_not(from, self.blank()));
        self.rewind(from);
    }

    /// Moves two heads right for as long as they are on the same symbol, and that is no blank.
    pub fn pass_alike(&mut self, left: usize, right: usize) {
        let blank = self.blank();
        self.repeat(
            move |cells: &[Sign]| cells[left] == cells[right] && cells[left] != blank,
            |program| [left, right].into_iter().for_each(|tape| program.go(tape, Shift::Right)),
        );
    }

    pub fn finish(self, budget: &Budget) -> Result<Built, Limit> {
        let setup = self.setup.clone();
        Built::new(self, setup, Place::At(0, [None; 2]), budget)
    }

    /// The moves in which the guest takes a step, or else where the program goes on.
    fn guest_moves(
        &self,
        guest: &Guest,
        exits: &Exits,
        registers: [Option<StateId>; 2],
        cells: &[Sign],
    ) -> Result<Vec<Next<Place, Symbol>>, Label> {
        let Guest { machine, register, tapes, shifts } = guest;
        let symbol = |tape: usize| {
            tapes.get(tape).and_then(|&own| cells[own].plain()).unwrap_or(machine.blank())
        };
        let read: Vec<Symbol> = (0..machine.tapes()).map(symbol).collect();
        let moves = machine.fate(registers[*register].unwrap_or(machine.start()), &read);
        let next = |step: &Move| {
            let mut registers = registers;
            registers[*register] = Some(step.to).filter(|&own| own != machine.start());
            let next = Next::new(Place::At(self.labels[(exits.moved)(step).0], registers), cells);
            tapes.iter().zip(&step.actions).fold(next, |next, (&tape, action)| {
                let written = if action.write == machine.blank() {
                    used_blank()
                } else {
                    Cell::Plain(action.write)
                };
                next.write(tape, written).go(tape, if *shifts { action.shift } else { Shift::Stay })
            })
        };
        let exit = |verdict| if verdict == Verdict::Accept { exits.accepted } else { exits.halted };
        Ok(moves.map_err(exit)?.into_iter().map(next).collect())
    }
}

impl FiniteControl for Program {
    type State = Place;
    type Mark = Symbol;

    fn describe(&self, place: &Place) -> (String, Role) {
        let (at, registers) = match *place {
            Place::At(at, registers) => (at, registers),
            Place::End(verdict) => return verdict.state(),
        };
        let (_, part) = self.parts[self.parts.partition_point(|part| part.0 <= at) - 1];
        let guest = |(machine, state): (&Option<Machine>, Option<StateId>)| {
            Some(format!(":{}", machine.as_ref()?.names().get(state?)))
        };
        working(format!(
            "{part}{at}{}",
            String::from_iter(self.guests.iter().zip(registers).filter_map(guest))
        ))
    }

    fn spell(&self, symbol: &Symbol) -> String {
        symbol.to_string()
    }

    fn may_see(&self, _: &Place, tape: usize, cell: &Sign) -> bool {
        self.output != Some(tape) || *cell == self.blank()
    }

    fn moves(&self, place: &Place, cells: &[Sign]) -> Vec<Next<Place, Symbol>> {
        let Place::At(mut at, mut registers) = *place else { return Vec::new() };
        let (mut cells, mut shifts, mut end) =
            (cells.to_vec(), vec![Shift::Stay; cells.len()], None);
        for _ in 0..=self.len() {
            let has_moved = shifts.iter().any(|&shift| shift != Shift::Stay);
            let mut jump = None;
            match self.operations.get(at).unwrap_or(&Operation::Halt(Verdict::Reject)) {
                Operation::Jump(label) => jump = Some(*label),
                Operation::Reset => registers = [None; 2],
                Operation::Halt(verdict) => {
                    end = Some(Place::End(*verdict));
                    break;
                }
                &Operation::Go(tape, shift) if shifts[tape] == Shift::Stay => shifts[tape] = shift,
                Operation::Write(tape, cell) if !has_moved => cells[*tape] = cell(&cells),
                Operation::JumpUnless(test, label) if !has_moved => {
                    jump = (!test(&cells)).then_some(*label)
                }
                Operation::Step(guest, exits) if !has_moved => {
                    match self.guest_moves(guest, exits, registers, &cells) {
                        Ok(moves) => return moves,
                        Err(label) => (jump, registers[guest.register]) = (Some(label), None),
                    }
                }
                _ => break,
            }
            at = jump.map_or(at + 1, |label| self.labels[label.0]);
        }
        let next = Next::new(end.unwrap_or(Place::At(at, registers)), &cells);
        vec![shifts.into_iter().enumerate().fold(next, |next, (tape, shift)| next.go(tape, shift))]
    }
}
