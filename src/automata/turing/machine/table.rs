//! The moves of a machine, arranged for looking up.

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::tape::{Code, Configuration, Packing, Tape};
use crate::automata::turing::{LEFT_MARKER, Move, RIGHT_MARKER, Role, Setup, TapeKind};
use crate::automata::{Budget, Limit, StateId, Symbol, Word};

/// The place of a move in a [`Table`]. Moves that apply at once are neighbours.
pub type Entry = u32;

#[derive(Clone, Copy, Debug)]
struct Target {
    state: StateId,
    /// How many moves apply where this one does.
    rivals: u32,
    /// Its place among the machine's moves.
    number: u32,
}

#[derive(Debug)]
pub struct Table {
    symbols: IndexSet<Symbol, FxBuildHasher>,
    pub(crate) packing: Packing,
    pub(crate) tapes: usize,
    pub(crate) kind: TapeKind,
    pub(crate) states: usize,
    /// A trie with one level for each tape, whose first rows are the states'. A cell holds the
    /// next row or, at the last level, one more than the first entry; 0 is no move.
    rows: Vec<u32>,
    targets: Vec<Target>,
    /// For each entry and tape, what is written and how far the head goes.
    effects: Vec<(Code, i8)>,
}

impl Table {
    pub fn new(
        setup: &Setup,
        roles: &[Role],
        moves: &[Move],
        budget: &Budget,
    ) -> Result<Table, Limit> {
        let markers = [LEFT_MARKER, RIGHT_MARKER]
            .map(Symbol::from)
            .into_iter()
            .filter(|_| setup.tape == TapeKind::Bounded);
        let mentioned = moves
            .iter()
            .flat_map(|step| &step.actions)
            .flat_map(|action| [action.read, action.write]);
        let mut symbols: IndexSet<Symbol, FxBuildHasher> = IndexSet::default();
        for symbol in [setup.blank]
            .into_iter()
            .chain(setup.alphabet.symbols().iter().copied())
            .chain(setup.unlisted)
            .chain(markers)
            .chain(mentioned)
        {
            symbols.insert(symbol);
        }
        let (width, code) = (symbols.len(), |symbol| symbols.get_index_of(&symbol).unwrap_or(0));
        budget.check_items::<u32>(roles.len().saturating_mul(width))?;
        let mut rows = vec![0u32; roles.len() * width];
        let mut leaves: IndexMap<usize, Vec<u32>, FxBuildHasher> = IndexMap::default();
        for (number, step) in
            moves.iter().enumerate().filter(|(_, step)| roles[step.from.index()] == Role::Working)
        {
            let mut cell = step.from.index() * width + code(step.actions[0].read);
            for action in &step.actions[1..] {
                if rows[cell] == 0 {
                    rows[cell] = (rows.len() / width) as u32;
                    budget.check_items::<u32>(rows.len())?;
                    rows.resize(rows.len() + width, 0);
                }
                cell = rows[cell] as usize * width + code(action.read);
            }
            leaves.entry(cell).or_default().push(number as u32);
        }
        let (mut targets, mut effects) = (Vec::new(), Vec::new());
        for (cell, numbers) in leaves {
            rows[cell] = targets.len() as u32 + 1;
            for &number in &numbers {
                let step = &moves[number as usize];
                targets.push(Target { state: step.to, rivals: numbers.len() as u32, number });
                effects.extend(
                    step.actions
                        .iter()
                        .map(|action| (code(action.write) as Code, action.shift.distance() as i8)),
                );
            }
        }
        let packing = Packing::for_symbols(width);
        Ok(Table {
            symbols,
            packing,
            tapes: setup.tapes,
            kind: setup.tape,
            states: roles.len(),
            rows,
            targets,
            effects,
        })
    }

    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone {
        self.symbols.iter().copied()
    }

    pub fn code(&self, symbol: Symbol) -> Option<Code> {
        self.symbols.get_index_of(&symbol).map(|index| index as Code)
    }

    pub(crate) fn spell(
        &self,
        tape: &Tape,
        cells: Range<i64>,
        budget: &Budget,
    ) -> Result<Word, Limit> {
        Word::reserve((cells.end - cells.start).max(0) as usize, budget)?;
        Ok(Word::new(cells.map(|cell| self.symbols[tape.get(cell) as usize]).collect()))
    }

    #[inline]
    pub(crate) fn entries(
        &self,
        state: StateId,
        codes: impl Iterator<Item = Code>,
    ) -> Range<Entry> {
        let mut found = state.index();
        for code in codes {
            found = self.rows[found * self.symbols.len() + code as usize] as usize;
            if found == 0 {
                return 0..0;
            }
        }
        let first = found as Entry - 1;
        first..first + self.targets[first as usize].rivals
    }

    pub fn move_numbers(
        &self,
        state: StateId,
        read: &[Symbol],
    ) -> impl ExactSizeIterator<Item = usize> + use<'_> {
        let codes: Option<Vec<Code>> = read.iter().map(|&symbol| self.code(symbol)).collect();
        codes
            .map_or(0..0, |codes| self.entries(state, codes.into_iter()))
            .map(|entry| self.move_number(entry))
    }

    pub(crate) fn move_number(&self, entry: Entry) -> usize {
        self.targets[entry as usize].number as usize
    }

    pub fn clash(&self) -> Option<(usize, usize)> {
        let first = self.targets.iter().position(|target| target.rivals > 1)? as Entry;
        Some((self.move_number(first), self.move_number(first + 1)))
    }

    #[inline]
    pub(crate) fn effect(&self, entry: Entry) -> (StateId, &[(Code, i8)]) {
        (
            self.targets[entry as usize].state,
            &self.effects[entry as usize * self.tapes..][..self.tapes],
        )
    }

    #[inline]
    pub(crate) fn applicable(&self, configuration: &Configuration) -> Range<Entry> {
        self.entries(configuration.state, configuration.tapes.iter().map(Tape::read))
    }

    /// Whether the move would take a head off the left end, and so has no successor.
    #[inline]
    pub(crate) fn falls_off(&self, entry: Entry, configuration: &Configuration) -> bool {
        self.kind == TapeKind::OneWay
            && self
                .effect(entry)
                .1
                .iter()
                .zip(&configuration.tapes)
                .any(|(&(_, shift), tape)| tape.head() + i64::from(shift) < 0)
    }

    /// The one move that applies, or why there is not exactly one.
    #[inline]
    pub(crate) fn only_move(&self, configuration: &Configuration) -> Result<Entry, Stop> {
        let entries = self.applicable(configuration);
        match entries.len() {
            1 if !self.falls_off(entries.start, configuration) => Ok(entries.start),
            0 | 1 => Err(Stop::Halted),
            _ => Err(Stop::Choice),
        }
    }

    #[inline]
    pub(crate) fn apply(&self, entry: Entry, configuration: &mut Configuration) {
        let (state, effects) = self.effect(entry);
        let leftmost = if self.kind.is_one_way() { 0 } else { i64::MIN };
        for (&(code, shift), tape) in effects.iter().zip(&mut configuration.tapes) {
            tape.write(code);
            tape.move_to((tape.head() + i64::from(shift)).max(leftmost));
        }
        configuration.state = state;
        configuration.steps += 1;
    }

    /// Takes the one move that applies, unless `until` moves have been taken.
    #[inline]
    pub(crate) fn step(&self, configuration: &mut Configuration, until: u64) -> Result<(), Stop> {
        let entry = self.only_move(configuration)?;
        if configuration.steps >= until {
            return Err(Stop::Spent);
        }
        self.apply(entry, configuration);
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Halted,
    /// Several moves apply.
    Choice,
    /// The steps allowed have been taken.
    Spent,
    /// The last `period` steps come again and again.
    Loops {
        period: u64,
    },
}
