//! Many cells in one: tape compression and linear speed-up (Hartmanis and Stearns 1965).

use std::collections::BTreeSet;

use super::computed::Built;
use super::finite_control::{Cell, FiniteControl, Next, Verdict, working};
use crate::automata::turing::{Machine, Role, Setup, Shift, Simulation, Stage, StageLog, TapeKind};
use crate::automata::{Budget, Error, StateId, Symbol};

/// The most cells that are packed into one.
const WIDEST: usize = 1024;

type Block = Vec<Symbol>;

/// A machine, and how many of its cells make a block.
struct Packed {
    machine: Machine,
    width: usize,
}

impl Packed {
    fn new(machine: Machine, width: usize) -> Result<Packed, Error> {
        match width {
            1..=WIDEST => Ok(Packed { machine, width }),
            _ => Err(Error::inapplicable(
                format!("a cell can hold from 1 to {WIDEST} old ones"),
                "try a number such as 4",
            )),
        }
    }

    fn block(&self, cell: &Cell<Block>) -> Block {
        cell.made().cloned().unwrap_or_else(|| vec![self.machine.blank(); self.width])
    }

    /// A block of blanks is the blank.
    fn cell(&self, block: &[Symbol]) -> Cell<Block> {
        let blank = self.machine.blank();
        if block.iter().all(|&own| own == blank) {
            Cell::Plain(blank)
        } else {
            Cell::Made(block.to_vec())
        }
    }

    fn name(&self, state: StateId, offsets: &[usize]) -> String {
        offsets
            .iter()
            .fold(self.machine.names().get(state), |name, offset| format!("{name}:{offset}"))
    }
}

fn spelt(block: &[Symbol]) -> String {
    let gap = if block.iter().any(|symbol| symbol.is_long()) { ":" } else { "" };
    format!("[{}]", Vec::from_iter(block.iter().map(Symbol::to_string)).join(gap))
}

/// The state also holds the place of each work head within its block.
impl FiniteControl for Packed {
    type State = (StateId, Vec<usize>);
    type Mark = Block;

    fn describe(&self, (state, offsets): &Self::State) -> (String, Role) {
        (self.name(*state, offsets), self.machine.role(*state))
    }

    fn spell(&self, block: &Block) -> String {
        spelt(block)
    }

    fn moves(
        &self,
        (state, offsets): &Self::State,
        cells: &[Cell<Block>],
    ) -> Vec<Next<Self::State, Block>> {
        let blocks: Vec<Block> = cells[1..].iter().map(|cell| self.block(cell)).collect();
        let read: Vec<Symbol> = cells[0]
            .plain()
            .into_iter()
            .chain(blocks.iter().zip(offsets).map(|(block, &at)| block[at]))
            .collect();
        let packed = |step: &crate::automata::turing::Move| {
            let mut next = Next::new((step.to, offsets.clone()), cells)
                .put(0, step.actions[0].write)
                .go(0, step.actions[0].shift);
            for (work, action) in step.actions[1..].iter().enumerate() {
                let (mut block, place) = (blocks[work].clone(), offsets[work] + self.width);
                block[offsets[work]] = action.write;
                let place = place.saturating_add_signed(action.shift.distance() as isize);
                next.state.1[work] = place % self.width;
                next = next
                    .write(work + 1, self.cell(&block))
                    .go(work + 1, if place / self.width == 1 { Shift::Stay } else { action.shift });
            }
            next
        };
        self.machine.moves_on(*state, &read).into_iter().map(packed).collect()
    }
}

/// The old state, and the place of each head within its block.
type Control = (StateId, Vec<usize>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Round {
    /// The symbols of the input that are not yet written as a block.
    Pack(Block),
    Rewind,
    /// After so many of the moves L, R, R, L, with the blocks seen on each tape from the left.
    Look(Control, u8, Vec<Block>),
    /// For each tape, the neighbour's new block and the way on from there.
    Finish(Control, Vec<Option<(Block, Shift)>>),
    End(Verdict),
}

/// The old first tape is on the new second one, and the old second on the first.
struct Quickened(Packed);

/// A state, and for each tape three blocks with the place of the head in them.
type Window = (StateId, Vec<(Block, usize)>);

impl Quickened {
    fn new_tape(&self, old: usize) -> usize {
        if old < 2 { 1 - old } else { old }
    }

    /// Where each branch is after as many steps as a block has cells, or how it has ended.
    fn outcomes(&self, window: Window) -> (BTreeSet<Window>, Vec<Verdict>) {
        let (mut windows, mut verdicts) = (BTreeSet::from([window]), Vec::new());
        for _ in 0..self.0.width {
            for (state, tapes) in std::mem::take(&mut windows) {
                let read: Vec<Symbol> = tapes.iter().map(|(cells, head)| cells[*head]).collect();
                for step in self
                    .0
                    .machine
                    .fate(state, &read)
                    .unwrap_or_else(|verdict| (verdicts.push(verdict), Vec::new()).1)
                {
                    let mut tapes = tapes.clone();
                    for ((cells, head), action) in tapes.iter_mut().zip(&step.actions) {
                        cells[*head] = action.write;
                        *head = head.saturating_add_signed(action.shift.distance() as isize);
                    }
                    windows.insert((step.to, tapes));
                }
            }
        }
        (windows, verdicts)
    }

    /// Writes the middle blocks. In so few steps a head has come to one of their neighbours at most.
    fn write_back(
        &self,
        (state, tapes): Window,
        before: &[Block],
        cells: &[Cell<Block>],
    ) -> Next<Round, Block> {
        let (width, mut next, mut neighbours) =
            (self.0.width, Next::new(Round::Rewind, cells), Vec::new());
        for (old, ((after, head), before)) in tapes.iter().zip(before).enumerate() {
            let block = |side: usize| &after[side * width..][..width];
            let is_touched = |&(side, _): &(usize, Shift)| {
                head / width == side || block(side) != &before[side * width..][..width]
            };
            let side = [(0, Shift::Left), (2, Shift::Right)].into_iter().find(is_touched);
            next = next
                .write(self.new_tape(old), self.0.cell(block(1)))
                .go(self.new_tape(old), side.map_or(Shift::Stay, |side| side.1));
            neighbours.push(side.map(|(side, way)| {
                (
                    block(side).to_vec(),
                    if head / width == side { Shift::Stay } else { way.opposite() },
                )
            }));
        }
        next.state = Round::Finish(
            (state, tapes.iter().map(|(_, head)| head % width).collect()),
            neighbours,
        );
        next
    }
}

impl FiniteControl for Quickened {
    type State = Round;
    type Mark = Block;

    fn describe(&self, round: &Round) -> (String, Role) {
        let all = |blocks: &mut dyn Iterator<Item = &Block>| {
            String::from_iter(blocks.filter(|own| !own.is_empty()).map(|own| spelt(own)))
        };
        match round {
            Round::Pack(block) => working(format!("pack{}", spelt(block))),
            Round::Rewind => working("rewind"),
            Round::Look((state, offsets), moves, seen) => working(format!(
                "{}:look{moves}{}",
                self.0.name(*state, offsets),
                all(&mut seen.iter())
            )),
            Round::Finish((state, offsets), neighbours) => working(format!(
                "{}:write{}",
                self.0.name(*state, offsets),
                all(&mut neighbours.iter().flatten().map(|own| &own.0))
            )),
            Round::End(verdict) => verdict.state(),
        }
    }

    fn spell(&self, block: &Block) -> String {
        spelt(block)
    }

    fn moves(&self, round: &Round, cells: &[Cell<Block>]) -> Vec<Next<Round, Block>> {
        let Packed { machine, width } = &self.0;
        let (tapes, blank) = (0..machine.tapes(), machine.blank());
        let look =
            |control: &Control| Round::Look(control.clone(), 0, vec![Vec::new(); machine.tapes()]);
        vec![match round {
            Round::Pack(block) => match cells[0].plain().filter(|&symbol| symbol != blank) {
                Some(symbol) if block.len() + 1 < *width => {
                    Next::new(Round::Pack([&block[..], &[symbol]].concat()), cells)
                }
                Some(symbol) => Next::new(Round::Pack(Vec::new()), cells)
                    .write(1, Cell::Made([&block[..], &[symbol]].concat()))
                    .go(1, Shift::Right),
                None => {
                    let padded = [&block[..], &vec![blank; width - block.len()]].concat();
                    return vec![
                        Next::new(Round::Rewind, cells)
                            .write(1, self.0.cell(&padded))
                            .go(1, Shift::Left),
                    ];
                }
            }
            .put(0, blank)
            .go(0, Shift::Right),
            Round::Rewind if cells[1].made().is_some() => {
                Next::new(Round::Rewind, cells).go(1, Shift::Left)
            }
            Round::Rewind => Next::new(look(&(machine.start(), vec![0; machine.tapes()])), cells)
                .go(1, Shift::Right),
            Round::Look((state, offsets), 4, seen) => {
                let (windows, mut verdicts) = self.outcomes((
                    *state,
                    seen.iter().cloned().zip(offsets.iter().map(|at| width + at)).collect(),
                ));
                verdicts.sort_by_key(|&verdict| verdict == Verdict::Reject);
                let end =
                    verdicts.first().filter(|&&own| own == Verdict::Accept || windows.is_empty());
                return match end {
                    Some(&verdict) => vec![Next::new(Round::End(verdict), cells)],
                    None => windows
                        .into_iter()
                        .map(|window| self.write_back(window, seen, cells))
                        .collect(),
                };
            }
            Round::Look(control, moves, seen) => {
                let more = |old: usize| {
                    [
                        &seen[old][..],
                        &self.0.block(&cells[self.new_tape(old)])
                            [..usize::from(*moves > 0) * width],
                    ]
                    .concat()
                };
                let next = Next::new(
                    Round::Look(control.clone(), moves + 1, tapes.clone().map(more).collect()),
                    cells,
                );
                tapes.fold(next, |next, old| {
                    next.go(
                        self.new_tape(old),
                        if matches!(moves, 1 | 2) { Shift::Right } else { Shift::Left },
                    )
                })
            }
            Round::Finish(control, neighbours) => tapes.zip(neighbours).fold(
                Next::new(look(control), cells),
                |next, (old, neighbour)| {
                    let Some((block, way)) = neighbour else { return next };
                    next.write(self.new_tape(old), self.0.cell(block)).go(self.new_tape(old), *way)
                },
            ),
            Round::End(_) => return Vec::new(),
        }]
    }
}

impl Machine {
    /// The same verdicts, with `width` cells of each work tape in one.
    pub fn with_compressed_tapes(
        &self,
        width: usize,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Error> {
        if self.tapes() == 1 {
            return Err(Error::inapplicable(
                "this machine has no work tape, and its input cannot be compressed",
                "`speed_up` copies the input to a second tape",
            ));
        }
        let machine = if self.setup().tape == TapeKind::OneWayStay {
            self.on_two_way_tapes(log, budget)?
        } else {
            self.clone()
        };
        let (setup, start) =
            (machine.setup().clone(), (machine.start(), vec![0; machine.tapes() - 1]));
        let packed = Packed::new(machine, width)?;
        log.stage(Stage::Simulate(Simulation::Compress(width)))?;
        Ok(Built::new(packed, setup, start, budget)?)
    }

    /// The same verdicts, in n + ⌈n/m⌉ + 6⌈t/m⌉ steps and a few more, where this takes t on n symbols.
    pub fn sped_up(
        &self,
        m: usize,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Built, Error> {
        let machine = self.on_two_way_tapes(log, budget)?;
        let setup = Setup { tapes: machine.tapes().max(2), ..machine.setup().clone() };
        let quickened = Quickened(Packed::new(machine, m)?);
        log.stage(Stage::Simulate(Simulation::SpeedUp(m)))?;
        Ok(Built::new(quickened, setup, Round::Pack(Vec::new()), budget)?)
    }
}
