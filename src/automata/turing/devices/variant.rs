//! Turing machines whose heads do not each have a line of cells to write on.

use std::collections::BTreeMap;

use super::journey::Mechanism;
use crate::automata::turing::constructions::Built;
use crate::automata::turing::constructions::finite_control::Verdict;
use crate::automata::turing::constructions::program::{Guest, Program, plain};
use crate::automata::turing::{
    LEFT_MARKER, Machine, Move, RIGHT_MARKER, Role, Setup, Shift, Simulation, Stage, StageLog,
    TapeKind,
};
use crate::automata::{Alphabet, Budget, Limit, StateId, Symbol, Word};

/// So many cells are shown on each side of a head.
const CELLS_SHOWN: i64 = 30;

/// What the actions of a move act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// One tape each, as in any machine.
    Tapes,
    /// One tape together. Where two heads write on one cell, the first wins.
    Heads,
    /// The first reads and writes a cell of a grid, and each shifts the one head along its own axis.
    Grid,
    /// The first reads the input between `<` and `>`, and the others have one-way work tapes.
    ReadOnlyInput,
}

#[derive(Clone, Debug)]
pub struct Variant {
    /// The states and moves. With a read-only input, its alphabet also has the markers.
    pub table: Machine,
    pub storage: Storage,
    pub alphabet: Alphabet,
}

/// The number of a tape and a place on it, or the coordinates of a cell of a grid.
type Point = Vec<i64>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    pub heads: Vec<Point>,
    /// Those that are not blank.
    cells: BTreeMap<Point, Symbol>,
}

impl Variant {
    pub fn new(table: Machine, storage: Storage) -> Variant {
        let is_input = |symbol: &Symbol| {
            storage != Storage::ReadOnlyInput
                || ![LEFT_MARKER, RIGHT_MARKER].map(Symbol::from).contains(symbol)
        };
        let alphabet = Alphabet::new(table.alphabet().symbols().iter().copied().filter(is_input));
        Variant { table, storage, alphabet }
    }

    /// The cell that is so far along the first axis of a tape.
    fn point(&self, tape: usize, place: i64) -> Point {
        match self.storage {
            Storage::Grid => [place].into_iter().chain(vec![0; self.table.tapes() - 1]).collect(),
            Storage::Heads => vec![0, place],
            Storage::Tapes | Storage::ReadOnlyInput => vec![tape as i64, place],
        }
    }

    fn symbol(&self, configuration: &Configuration, point: &[i64]) -> Symbol {
        configuration.cells.get(point).copied().unwrap_or(self.table.blank())
    }

    fn moves(&self, configuration: &Configuration) -> Vec<&Move> {
        let mut read: Vec<Symbol> =
            configuration.heads.iter().map(|head| self.symbol(configuration, head)).collect();
        read.resize(self.table.tapes(), self.table.blank());
        let falls_off = |step: &&Move| {
            configuration
                .heads
                .iter()
                .zip(&step.actions)
                .any(|(head, action)| action.shift == Shift::Left && head[1] == 0)
        };
        let mut moves = self.table.moves_on(configuration.state, &read);
        moves.retain(|step| self.table.setup().tape != TapeKind::OneWay || !falls_off(step));
        moves
    }

    /// The line of cells through `head`, with the number of each head in brackets before its cell.
    fn line(&self, configuration: &Configuration, head: &[i64]) -> String {
        let axis = usize::from(self.storage != Storage::Grid);
        let is_on_line = |point: &&Point| {
            point
                .iter()
                .zip(head)
                .enumerate()
                .all(|(own, (left, right))| own == axis || left == right)
        };
        let used = || {
            configuration
                .cells
                .keys()
                .chain(&configuration.heads)
                .filter(is_on_line)
                .map(|point| point[axis])
        };
        let (first, last) = (used().min().unwrap_or(0), used().max().unwrap_or(0));
        let shown = first.max(head[axis] - CELLS_SHOWN)..=last.min(head[axis] + CELLS_SHOWN);
        let cell = |place: i64| {
            let point = [&head[..axis], &[place], &head[axis + 1..]].concat();
            let marks = configuration.heads.iter().zip(1..).filter(|own| *own.0 == point);
            let marks = marks.map(|(_, number)| {
                if self.storage == Storage::Heads { format!("[{number}]") } else { "[·]".into() }
            });
            format!("{}{}", String::from_iter(marks), self.symbol(configuration, &point))
        };
        let dots = |is_cut| if is_cut { "…" } else { "" };
        format!(
            "{}{}{}",
            dots(first < *shown.start()),
            String::from_iter(shown.clone().map(cell)),
            dots(last > *shown.end())
        )
    }

    /// `L`, `R`, `U`, `D`, `L3`, … or `S`, for a move on a grid.
    pub fn direction(shifts: impl Iterator<Item = Shift>) -> String {
        match shifts.enumerate().find(|own| own.1 != Shift::Stay).unwrap_or((0, Shift::Stay)) {
            (0, shift) => shift.letter().into(),
            (1, shift) => if shift == Shift::Right { "U" } else { "D" }.into(),
            (axis, shift) => format!("{}{}", shift.letter(), axis + 1),
        }
    }

    fn move_text(&self, step: &Move) -> String {
        let (name, own) = (|state| self.table.names().get(state), step.actions[0]);
        match self.storage {
            Storage::Grid => {
                let direction = Variant::direction(step.actions.iter().map(|action| action.shift));
                format!(
                    "{}, {} -> {}, {}, {direction}",
                    name(step.from),
                    own.read,
                    name(step.to),
                    own.write
                )
            }
            _ => self.table.move_text(step),
        }
    }

    pub(super) fn simulated(
        &self,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Limit> {
        match self.storage {
            Storage::Tapes => Ok(Built::Table(self.table.clone())),
            Storage::Heads => self.table.with_marked_heads(log, budget),
            Storage::Grid => super::grid::simulated(&self.table, log, budget),
            Storage::ReadOnlyInput => {
                log.stage(Stage::Simulate(Simulation::ReadOnlyInput))?;
                let machine = self.table.on_two_way_tapes(log, budget)?;
                let mut program = Program::new(Setup {
                    alphabet: self.alphabet.clone(),
                    ..machine.setup().clone()
                });
                for (way, marker) in [(Shift::Right, RIGHT_MARKER), (Shift::Left, LEFT_MARKER)] {
                    program.seek(0, way, program.blank());
                    program.put(0, plain(marker));
                }
                program.part("run");
                let (again, accepted, rejected) =
                    (program.here(), program.label(), program.label());
                program.step_to(
                    &Guest {
                        tapes: (0..machine.tapes()).collect(),
                        machine,
                        register: 0,
                        shifts: true,
                    },
                    [accepted, rejected, again],
                );
                program.place(accepted);
                program.halt(Verdict::Accept);
                program.place(rejected);
                program.finish(budget)
            }
        }
    }

    /// A machine with a read-only input, from a table that may have moves which no run takes.
    pub fn read_only(table: Built, budget: &Budget) -> Result<Variant, Limit> {
        let table = table.table(budget)?;
        let mut builder = table.builder(table.setup().clone());
        for step in table.moves() {
            let input = step.actions[0];
            if input.read == input.write && input.read != table.blank() && input.respects_markers()
            {
                builder.add_move(step.from, step.to, step.actions.clone(), budget)?;
            }
        }
        Ok(Variant::new(builder.finish(table.start(), budget)?, Storage::ReadOnlyInput))
    }
}

impl Mechanism for Variant {
    type Configuration = Configuration;

    fn first(&self, word: &[Symbol]) -> Option<Configuration> {
        let marker = |own: char| {
            (self.table.is_bounded() || self.storage == Storage::ReadOnlyInput)
                .then(|| Symbol::from(own))
        };
        let symbols =
            marker(LEFT_MARKER).into_iter().chain(word.iter().copied()).chain(marker(RIGHT_MARKER));
        let heads = (0..if self.storage == Storage::Grid { 1 } else { self.table.tapes() })
            .map(|tape| self.point(tape, 0));
        word.iter().all(|&symbol| self.alphabet.contains(symbol)).then(|| Configuration {
            state: self.table.start(),
            heads: heads.collect(),
            cells: (0..).map(|place| self.point(0, place)).zip(symbols).collect(),
        })
    }

    fn choices(&self, configuration: &Configuration) -> usize {
        self.moves(configuration).len()
    }

    fn apply(&self, configuration: &mut Configuration, choice: usize) {
        let step = self.moves(configuration)[choice];
        for (head, action) in configuration.heads.iter().zip(&step.actions).rev() {
            match action.write == self.table.blank() {
                true => configuration.cells.remove(head),
                false => configuration.cells.insert(head.clone(), action.write),
            };
        }
        let leftmost = if self.table.setup().tape.is_one_way() { 0 } else { i64::MIN };
        for (number, action) in step.actions.iter().enumerate() {
            let place = if self.storage == Storage::Grid {
                &mut configuration.heads[0][number]
            } else {
                &mut configuration.heads[number][1]
            };
            *place = (*place + action.shift.distance()).max(leftmost);
        }
        configuration.state = step.to;
    }

    fn accepts(&self, configuration: &Configuration) -> bool {
        self.table.role(configuration.state) == Role::Accepting
    }

    /// The first tape or the first row; with a read-only input, the last tape.
    fn output(&self, configuration: &Configuration, budget: &Budget) -> Result<Word, Limit> {
        let tape = if self.storage == Storage::ReadOnlyInput { self.table.tapes() - 1 } else { 0 };
        let axis = usize::from(self.storage != Storage::Grid);
        let used = || {
            configuration
                .cells
                .keys()
                .filter(|point| **point == self.point(tape, point[axis]))
                .map(|point| point[axis])
        };
        let (first, last) = (used().min().unwrap_or(0), used().max().unwrap_or(-1));
        Word::reserve((last + 1 - first) as usize, budget)?;
        Ok(Word::new(
            (first..=last)
                .map(|place| self.symbol(configuration, &self.point(tape, place)))
                .collect(),
        ))
    }

    fn heads(&self, configuration: &Configuration) -> Vec<(Point, bool)> {
        configuration
            .heads
            .iter()
            .enumerate()
            .map(|(number, head)| (head.clone(), number > 0))
            .collect()
    }

    fn row(&self, configuration: &Configuration, choice: Option<usize>) -> Vec<(String, String)> {
        let (mut fields, first) = (
            vec![("state".into(), self.table.names().get(configuration.state))],
            &configuration.heads[0],
        );
        match self.storage {
            Storage::Grid => {
                let place = Vec::from_iter(first.iter().map(i64::to_string)).join(", ");
                fields.extend([
                    ("head".into(), format!("({place})")),
                    ("row".into(), self.line(configuration, first)),
                ]);
            }
            _ if self.storage == Storage::Heads || self.table.tapes() == 1 => {
                fields.push(("tape".into(), self.line(configuration, first)))
            }
            _ => {
                fields.extend(configuration.heads.iter().zip(1..).map(|(head, number)| {
                    (format!("tape{number}"), self.line(configuration, head))
                }))
            }
        }
        fields.push((
            "move".into(),
            choice
                .map(|choice| self.move_text(self.moves(configuration)[choice]))
                .unwrap_or_default(),
        ));
        fields
    }
}
