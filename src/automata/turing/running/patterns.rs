//! Proofs that a run never ends, by a closed set of local patterns.
//!
//! The n-gram closed position sets of the bbchallenge Collaboration (2025), for any number of tapes.
//! A *view* is the state and the n cells on each side of each head. Of the rest of a tape, only the
//! set of its stretches of n cells is kept. A cell may also remember the last moves that wrote it.
//! If no move leads out of these sets and no view halts, no run from them halts.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::automata::turing::machine::table::Entry;
use crate::automata::turing::machine::tape::{Code, Configuration};
use crate::automata::turing::{Machine, Role, TapeKind};
use crate::automata::{StateId, tuples};

/// How much is kept: the cells on each side of a head, and the moves that a cell remembers.
#[derive(Clone, Copy, Debug)]
pub struct Precision {
    pub width: usize,
    pub memory: usize,
}

/// The number of a symbol with its memory.
type Cell = u32;
/// What lies beyond the end of a one-way tape.
const WALL: Cell = Cell::MAX;

/// For each tape, the cell under the head and those to the left and right, the nearest first.
type View = (StateId, Vec<Cell>);

pub enum Closure {
    /// So many views are closed under the moves, and none halts.
    Endless(usize),
    /// They are closed, and none accepts.
    NeverAccepts,
}

struct Sets<'a> {
    machine: &'a Machine,
    precision: Precision,
    cells: IndexSet<(Code, Vec<Entry>), FxBuildHasher>,
    views: IndexSet<View, FxBuildHasher>,
    /// For each tape and side, and all but the last cell of a stretch, what the last may be.
    stretches: Vec<FxHashMap<Vec<Cell>, BTreeSet<Cell>>>,
    has_new_stretch: bool,
}

impl Sets<'_> {
    fn cell(&mut self, code: Code, moves: Vec<Entry>) -> Cell {
        self.cells.insert_full((code, moves)).0 as Cell
    }

    fn add_stretch(&mut self, half: usize, stretch: &[Cell]) {
        if let Some((&last, nearer)) = stretch.split_last()
            && !self.stretches[half].get(nearer).is_some_and(|known| known.contains(&last))
        {
            self.has_new_stretch =
                self.stretches[half].entry(nearer.to_vec()).or_default().insert(last);
        }
    }

    fn add_configuration(&mut self, configuration: &Configuration) {
        let (width, mut view) = (self.precision.width, Vec::new());
        for (number, tape) in configuration.tapes.iter().enumerate() {
            let (head, (first, last)) = (tape.head(), tape.extent().unwrap_or((0, 0)));
            view.push(self.cell(tape.read(), Vec::new()));
            for (side, (way, used)) in
                [(-1, head - first.min(0)), (1, last - head)].into_iter().enumerate()
            {
                let cell = |distance: i64| match head + way * distance {
                    place if place < 0 && self.machine.table.kind.is_one_way() => WALL,
                    place => self.cell(tape.get(place), Vec::new()),
                };
                let half: Vec<Cell> = (1..=used.max(0) + width as i64 + 1).map(cell).collect();
                half[1..]
                    .windows(width)
                    .for_each(|stretch| self.add_stretch(2 * number + side, stretch));
                view.extend(&half[..width]);
            }
        }
        self.views.insert((configuration.state, view));
    }

    /// What one tape may look like after its part of the move `entry`. Nothing, if the head falls off.
    fn after(&mut self, number: usize, cells: &[Cell], entry: Entry) -> Vec<Vec<Cell>> {
        let (Precision { width, memory }, table) = (self.precision, &self.machine.table);
        let (code, shift) = table.effect(entry).1[number];
        let remembered = [entry].into_iter().chain(self.cells[cells[0] as usize].1.iter().copied());
        let written = self.cell(code, remembered.take(memory).collect());
        let (halves, side) = ([&cells[1..=width], &cells[width + 1..]], usize::from(shift > 0));
        let (ahead, behind) = (halves[side], halves[1 - side]);
        if shift == 0 || ahead[0] == WALL {
            let stays = shift == 0 || table.kind == TapeKind::OneWayStay;
            return Vec::from_iter(stays.then(|| [&[written], &cells[1..]].concat()));
        }
        self.add_stretch(2 * number + 1 - side, behind);
        let view = |&far: &Cell| {
            let mut halves =
                [[&ahead[1..], &[far]].concat(), [&[written], &behind[..width - 1]].concat()];
            halves.rotate_left(side);
            [&ahead[..1], &halves[0], &halves[1]].concat()
        };
        self.stretches[2 * number + side].get(&ahead[1..]).into_iter().flatten().map(view).collect()
    }
}

/// Grows the sets around `configuration` until a whole pass adds nothing, which is the check that
/// they are closed. A view that halts ends the search if the run `must_be_endless`. `effort` is the
/// most views that are handled.
pub fn close(
    machine: &Machine,
    configuration: &Configuration,
    precision: Precision,
    must_be_endless: bool,
    effort: usize,
) -> Option<Closure> {
    let (cells, views, stretches) =
        (IndexSet::default(), IndexSet::default(), vec![FxHashMap::default(); 2 * machine.tapes()]);
    let mut sets = Sets { machine, precision, cells, views, stretches, has_new_stretch: true };
    sets.add_configuration(configuration);
    let (span, mut effort, mut may_halt) = (2 * precision.width + 1, effort, false);
    while std::mem::take(&mut sets.has_new_stretch) {
        for done in 0.. {
            let Some((state, cells)) = sets.views.get_index(done).cloned() else { break };
            let entries = machine
                .table
                .entries(state, cells.chunks(span).map(|tape| sets.cells[tape[0] as usize].0));
            may_halt |= entries.is_empty();
            for entry in entries {
                let tapes: Vec<_> = cells
                    .chunks(span)
                    .enumerate()
                    .map(|(number, tape)| sets.after(number, tape, entry))
                    .collect();
                may_halt |= tapes.iter().any(Vec::is_empty);
                for next in tuples(&tapes) {
                    effort = effort.checked_sub(1)?;
                    sets.views.insert((machine.table.effect(entry).0, next.concat()));
                }
            }
            if machine.role(state) == Role::Accepting || may_halt && must_be_endless {
                return None;
            }
        }
    }
    Some(if may_halt { Closure::NeverAccepts } else { Closure::Endless(sets.views.len()) })
}
