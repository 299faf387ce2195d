//! The stages of a construction on Turing machines. One construction often calls others first, so
//! each tells a [`StageLog`] when its own work begins.

use super::{Fields, Interleaving, Machine, Pcp, Purpose, Run, Solvability};
use crate::automata::{Limit, Silent, Symbol, Word};

pub enum Stage<'a> {
    /// A linear bounded automaton goes onto a two-way tape.
    WriteMarkers,
    /// One-way tapes go onto two-way ones.
    MarkFirstCells,
    SingleTape,
    OneWay,
    Deterministic,
    SwapVerdicts,
    Interleave(Interleaving),
    Chain {
        after_any_halt: bool,
    },
    Rice,
    Simulate(Simulation<'a>),
    MachineOfGrammar {
        is_bounded: bool,
    },
    GrammarOfMachine {
        is_bounded: bool,
    },
    Compute {
        machine: &'a Machine,
        run: &'a Run,
        output: &'a Word,
        is_number: bool,
    },
    Generate {
        machine: &'a Machine,
        run: &'a Run,
    },
    /// The numbers that stand for each move of a machine.
    Code {
        machine: &'a Machine,
        moves: &'a [Fields],
    },
    /// Runs are written as words, for the next two.
    Computations,
    ValidComputations,
    InvalidComputations,
    /// The pairs that spell a run.
    PcpOfRun(&'a [(Purpose, [Word; 2])]),
    /// The machine cannot be run on the word, so the problem is any that has no solution.
    PcpOfForeignWord,
    /// A modified problem becomes a plain one, with this symbol between all others.
    UnmodifyPcp {
        spacer: Symbol,
    },
    GrammarOfPcp(&'a Pcp),
    SolvePcp(&'a Pcp, &'a Solvability),
}

pub enum Simulation<'a> {
    Generator {
        is_ordered: bool,
    },
    Acceptor {
        is_ordered: bool,
    },
    Dovetail,
    Race,
    /// This and the next hold how many cells go into one.
    Compress(usize),
    SpeedUp(usize),
    TwoTapes,
    /// The old symbols by their codes, and the bits of a code.
    Binary(&'a [Symbol], usize),
    /// With the base of the counter.
    StepCounter(usize),
    ReadOnlyInput,
    WorkTapes,
    Heads,
    Grid,
    Ram,
    Recursive,
}

pub trait StageLog {
    fn stage(&mut self, stage: Stage) -> Result<(), Limit>;
}

impl StageLog for Silent {
    fn stage(&mut self, _: Stage) -> Result<(), Limit> {
        Ok(())
    }
}
