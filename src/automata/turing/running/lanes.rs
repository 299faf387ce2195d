//! The inner loop for two to four tapes. The word of cells under each head stays in a register, and one
//! look into a dense table gives the whole move. O(1) a step.

use crate::automata::StateId;
use crate::automata::turing::machine::table::Table;
use crate::automata::turing::machine::tape::{Code, Configuration};

const MOST_TAPES: usize = 4;
/// The table has no more cells than 2 to this power.
const MOST_INDEX_BITS: u32 = 20;
const NO_MOVE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Cell {
    /// Where the cells of the next state begin, unless there is not exactly one move.
    row: u32,
    /// For each tape, the bits of the symbol that change, and by how many bits the head moves.
    flips: [u8; MOST_TAPES],
    shifts: [i8; MOST_TAPES],
}

pub struct Lanes {
    cells: Vec<Cell>,
    /// The bits of an index that each tape's symbol takes.
    code_bits: u32,
}

impl Lanes {
    /// `None` if the table would be too large, or cost more than the `steps` for which it is wanted.
    pub fn new(table: &Table, steps: u64) -> Option<Lanes> {
        let (symbols, tapes) = (table.symbols().len(), table.tapes);
        let code_bits = symbols.next_power_of_two().ilog2();
        let row_bits = code_bits * tapes as u32;
        ((2..=MOST_TAPES).contains(&tapes) && code_bits <= u8::BITS && row_bits <= MOST_INDEX_BITS)
            .then_some(())?;
        let count = table
            .states
            .checked_mul(1 << row_bits)
            .filter(|&count| count as u64 <= steps.min(1 << MOST_INDEX_BITS))?;
        let cell = |index: usize| {
            let read =
                |tape: usize| (index >> (tape as u32 * code_bits) & ((1 << code_bits) - 1)) as Code;
            let mut cell = Cell { row: NO_MOVE, flips: [0; MOST_TAPES], shifts: [0; MOST_TAPES] };
            if (0..tapes).all(|tape| (read(tape) as usize) < symbols)
                && let entries =
                    table.entries(StateId::new(index >> row_bits), (0..tapes).map(read))
                && entries.len() == 1
            {
                let (state, effects) = table.effect(entries.start);
                cell.row = (state.index() << row_bits) as u32;
                for (tape, &(write, shift)) in effects.iter().enumerate() {
                    cell.flips[tape] = (read(tape) ^ write) as u8;
                    cell.shifts[tape] = shift * table.packing.bits() as i8;
                }
            }
            cell
        };
        Some(Lanes { cells: (0..count).map(cell).collect(), code_bits })
    }

    /// Takes steps until there are `until`, or until the state and the heads are as at the `beginning`.
    /// It stops before any step that it cannot take, such as one off the end of a tape.
    pub fn run(
        &self,
        table: &Table,
        now: &mut Configuration,
        until: u64,
        beginning: &Configuration,
    ) {
        match table.tapes {
            2 => self.run_on::<2>(table, now, until, beginning),
            3 => self.run_on::<3>(table, now, until, beginning),
            _ => self.run_on::<MOST_TAPES>(table, now, until, beginning),
        }
    }

    fn run_on<const N: usize>(
        &self,
        table: &Table,
        now: &mut Configuration,
        until: u64,
        beginning: &Configuration,
    ) {
        let (packing, mask, row_bits) =
            (table.packing, table.packing.mask(), self.code_bits * N as u32);
        let places = |own: &Configuration| {
            let heads: [_; N] = std::array::from_fn(|tape| packing.locate(own.tapes[tape].head()));
            let words: [u64; N] = std::array::from_fn(|tape| own.tapes[tape].word(heads[tape].0));
            (
                (own.state.index() << row_bits) as u32,
                heads.map(|head| head.0),
                heads.map(|head| head.1),
                words,
            )
        };
        let (watched, (mut row, mut numbers, mut bits, mut words)) =
            (places(beginning), places(now));
        let mut left = until.saturating_sub(now.steps);
        'run: while left > 0 {
            let code = |tape: usize| {
                (words[tape].wrapping_shr(bits[tape]) & mask) << (tape as u32 * self.code_bits)
            };
            let index = (0..N).fold(u64::from(row), |index, tape| index | code(tape));
            let Some(cell) = self.cells.get(index as usize).filter(|cell| cell.row != NO_MOVE)
            else {
                break;
            };
            let mut moved: [u32; N] = std::array::from_fn(|tape| {
                bits[tape].wrapping_add_signed(cell.shifts[tape].into())
            });
            let leaves_a_word = moved.iter().fold(0, |all, bit| all | bit) >= u64::BITS;
            if leaves_a_word && table.kind.is_one_way() {
                for tape in 0..N {
                    if numbers[tape] == 0 && moved[tape].cast_signed() < 0 {
                        break 'run;
                    }
                }
            }
            for tape in 0..N {
                words[tape] ^= u64::from(cell.flips[tape]).wrapping_shl(bits[tape]);
            }
            if leaves_a_word {
                for tape in 0..N {
                    if moved[tape] >= u64::BITS {
                        let own = &mut now.tapes[tape];
                        *own.word_mut() = words[tape];
                        own.move_to(
                            packing.position(numbers[tape], moved[tape].cast_signed().into()),
                        );
                        (numbers[tape], moved[tape]) = packing.locate(own.head());
                        words[tape] = *own.word_mut();
                    }
                }
            }
            (row, bits, left) = (cell.row, moved, left - 1);
            if numbers[0] == watched.1[0]
                && (0..N).all(|tape| {
                    (numbers[tape], bits[tape], words[tape])
                        == (watched.1[tape], watched.2[tape], watched.3[tape])
                })
                && row == watched.0
            {
                break;
            }
        }
        for (tape, own) in now.tapes.iter_mut().enumerate().take(N) {
            *own.word_mut() = words[tape];
            own.move_to(packing.position(numbers[tape], bits[tape].into()));
        }
        (now.state, now.steps) =
            (StateId::new((row >> row_bits) as usize), now.steps.max(until - left));
    }
}
