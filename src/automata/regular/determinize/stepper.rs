//! Where each column leads from a set of NFA states.
//!
//! The moves of the members are or-ed into one bit table that has a line for each column, up to 32
//! targets at a time. A step costs the moves that leave the set, whatever the size of the NFA.

use super::bitsets::{BLOCK, Chunk, Mask, SetList, joined};
use crate::automata::regular::{Columns, Nfa};
use crate::automata::{Adjacency, Budget, Limit, StateId};

/// Reading a cell costs about this many times less than sorting one.
const SCAN_ADVANTAGE: usize = 16;
/// A table with more cells than this is made at the first step, if the budget allows.
const FEW_CELLS: usize = 256;

/// Which NFA states tell two subsets apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identity {
    /// All of them, as in the textbook.
    EveryState,
    /// Those that read a letter or accept. The language is the same, with fewer subsets.
    StatesThatMatter,
}

/// Sets that are not empty, each with the column that leads to it.
#[derive(Default)]
pub struct Successors {
    pub sets: SetList,
    pub columns: Vec<u32>,
}

impl Successors {
    pub fn clear(&mut self) {
        self.sets.clear();
        self.columns.clear();
    }
}

pub struct Stepper {
    /// The moves of each state. Here `block` is the number of a cell: its high bits are the column,
    /// and its low bits the block of the targets.
    moves: Adjacency<Chunk>,
    /// The ε-moves, and the states that have any.
    epsilon: Option<(Adjacency<Chunk>, Mask)>,
    /// The states that stay in a set, if not all do.
    kept: Option<Mask>,
    /// For each state, the states that it dominates. They are dropped from any set that holds it.
    dominated: Option<Adjacency<Chunk>>,
    columns: usize,
    blocks: usize,
    block_bits: u32,
    cells: Cells,
    pending: Vec<Chunk>,
}

/// The bit table, which is blank between steps.
#[derive(Default)]
struct Cells {
    bits: Vec<u32>,
    /// The first `in_use` are the cells that are not blank. There is room for all, and one more.
    touched: Vec<u32>,
    in_use: usize,
}

impl Cells {
    fn new(count: usize) -> Cells {
        Cells { bits: vec![0; count], touched: vec![0; count + 1], in_use: 0 }
    }

    /// Gives the bits that are new.
    #[inline]
    fn add(&mut self, cell: u32, bits: u32) -> u32 {
        let old = self.bits[cell as usize];
        self.bits[cell as usize] = old | bits;
        self.touched[self.in_use] = cell;
        self.in_use += usize::from(old == 0);
        bits & !old
    }
}

impl Stepper {
    /// The letters of each column must have the same moves, and no class of `nfa` may be divided.
    pub fn new(nfa: &Nfa, columns: &Columns, identity: Identity) -> Stepper {
        let states = nfa.state_count();
        let blocks = states.div_ceil(BLOCK);
        let block_bits = blocks.next_power_of_two().ilog2();
        let cells_from = |state| {
            joined(nfa.moves.of(state).iter().filter_map(move |&(letter, to)| {
                let (column, Chunk { block, bits }) = (columns.of(letter), Chunk::of(to));
                let cell = Chunk { block: (column as u32) << block_bits | block, bits };
                (columns.first_letters()[column] == letter).then_some(cell)
            }))
        };
        let silent_from = |state| joined(nfa.epsilon.of(state).iter().copied().map(Chunk::of));
        let matters = |state| nfa.is_accepting(state) || !nfa.moves.of(state).is_empty();
        Stepper {
            moves: Adjacency::of_rows(nfa.states().map(cells_from)),
            epsilon: nfa.has_epsilon_moves().then(|| {
                let sources = Mask::new(states, |state| !nfa.epsilon.of(state).is_empty());
                (Adjacency::of_rows(nfa.states().map(silent_from)), sources)
            }),
            kept: (identity == Identity::StatesThatMatter && !nfa.states().all(matters))
                .then(|| Mask::new(states, matters)),
            dominated: None,
            columns: columns.count(),
            blocks,
            block_bits,
            cells: Cells::new(
                columns.count().saturating_mul(1 << block_bits).min(FEW_CELLS).max(1 << block_bits),
            ),
            pending: Vec::new(),
        }
    }

    /// Leaves out of each set the states that another member dominates. Domination must be a strict
    /// order.
    pub fn pruning(self, dominated: Adjacency<Chunk>) -> Stepper {
        Stepper { dominated: Some(dominated), ..self }
    }

    /// The set that `seeds` stand for. It must be asked for before any step.
    pub fn closure(&mut self, seeds: &[StateId]) -> Vec<Chunk> {
        for Chunk { block, bits } in seeds.iter().copied().map(Chunk::of) {
            self.cells.add(block, bits);
        }
        let mut closure = Successors::default();
        self.collect(1, &mut closure);
        if closure.columns.is_empty() { Vec::new() } else { closure.sets.get(0).to_vec() }
    }

    /// Adds the successors of `set` to `out`, in the order of their columns. Gives the work done.
    #[inline]
    pub fn step(
        &mut self,
        set: &[Chunk],
        out: &mut Successors,
        budget: &Budget,
    ) -> Result<usize, Limit> {
        if self.cells.bits.len() >> self.block_bits < self.columns {
            self.make_room(budget)?;
        }
        let (bits, touched) = (&mut self.cells.bits[..], &mut self.cells.touched[..]);
        let (mut in_use, mut work) = (0, 1);
        for chunk in set {
            for state in chunk.members() {
                let moves = self.moves.of(state);
                work += 1 + moves.len();
                // `Cells::add`, with the count in a register.
                for targets in moves {
                    let old = bits[targets.block as usize];
                    bits[targets.block as usize] = old | targets.bits;
                    touched[in_use] = targets.block;
                    in_use += usize::from(old == 0);
                }
            }
        }
        self.cells.in_use = in_use;
        Ok(work + self.collect(self.columns, out))
    }

    #[cold]
    fn make_room(&mut self, budget: &Budget) -> Result<(), Limit> {
        let count = self.columns.saturating_mul(1 << self.block_bits);
        budget.check_items::<[u32; 2]>(count)?;
        // Cells are numbered in 32 bits.
        let largest_table =
            size_of::<u32>().saturating_mul(u32::MAX as usize).saturating_add(size_of::<u32>());
        u32::try_from(count).map_err(|_| Limit::Memory(largest_table))?;
        self.cells = Cells::new(count);
        Ok(())
    }

    /// Empties the first `columns` lines of the table into `out`. Gives the work done.
    #[inline]
    fn collect(&mut self, columns: usize, out: &mut Successors) -> usize {
        let mut work = 0;
        if self.epsilon.is_some() {
            work += self.close();
        }
        let Cells { bits, touched, in_use } = &mut self.cells;
        let (touched, block_bits) = (&mut touched[..], self.block_bits);
        let mut in_use = std::mem::take(in_use);
        let block_of = |cell: u32| cell & ((1 << block_bits) - 1);
        work += in_use;
        if let Some(dominated) = &self.dominated {
            for &cell in &touched[..in_use] {
                let line = &mut bits[(cell - block_of(cell)) as usize..];
                let block = block_of(cell);
                for state in (Chunk { block, bits: line[block as usize] }).members() {
                    work += 1 + dominated.of(state).len();
                    dominated.of(state).iter().for_each(|c| line[c.block as usize] &= !c.bits);
                }
            }
        }
        if let Some(kept) = &self.kept {
            for &cell in &touched[..in_use] {
                let bits = &mut bits[cell as usize];
                *bits = kept.within(Chunk { block: block_of(cell), bits: *bits }).bits;
            }
        }
        let is_dense = columns * self.blocks <= SCAN_ADVANTAGE * in_use;
        let count = std::mem::take(&mut in_use);
        if is_dense {
            for first in (0..columns).map(|column| column << block_bits) {
                for (block, &bits) in bits[first..first + self.blocks].iter().enumerate() {
                    touched[in_use] = (first + block) as u32;
                    in_use += usize::from(bits != 0);
                }
            }
        } else {
            for index in 0..count {
                touched[in_use] = touched[index];
                in_use += usize::from(bits[touched[index] as usize] != 0);
            }
            touched[..in_use].sort_unstable();
        }
        for line in touched[..in_use].chunk_by(|a, b| a >> block_bits == b >> block_bits) {
            out.columns.push(line[0] >> block_bits);
            out.sets.push(line.iter().map(|&cell| Chunk {
                block: block_of(cell),
                bits: std::mem::take(&mut bits[cell as usize]),
            }));
        }
        work
    }

    /// Adds to each line what ε-moves lead to. Gives the work done.
    fn close(&mut self) -> usize {
        let Some((epsilon, sources)) = &self.epsilon else { return 0 };
        let (cells, mut work) = (&mut self.cells, 0);
        for index in 0..cells.in_use {
            let cell = cells.touched[index];
            let line = cell >> self.block_bits << self.block_bits;
            self.pending.push(Chunk { block: cell - line, bits: cells.bits[cell as usize] });
            while let Some(chunk) = self.pending.pop() {
                for state in sources.within(chunk).members() {
                    work += 1 + epsilon.of(state).len();
                    for &Chunk { block, bits } in epsilon.of(state) {
                        let bits = cells.add(line | block, bits);
                        self.pending.extend((bits != 0).then_some(Chunk { block, bits }));
                    }
                }
            }
        }
        work
    }
}
