//! The procedures among which a [`Language`](super::Language) chooses. Each choice is noted in a
//! [`Log`], with its operands or its typed steps, and `explain` turns the notes into a working.

use super::extremes::Extreme;
use super::kinds::Class;
use super::transductions::Transduction;
use super::{Closure, Language, Synthesis};
use crate::automata::context_free::{Acceptance, Grammar, Linearity, Pda, Simulation};
use crate::automata::regular::to_regex::{Contest, Layout};
use crate::automata::regular::{ClosureSide, Dfa, Merge, Merging, Nfa, Regex, Reversals};
use crate::automata::turing::StageLog;
use crate::automata::{Alphabet, Error, Side, Silent, StateId, Word};

/// Takes note of each procedure as it is applied. A note only borrows, so it costs nothing to make.
pub trait Log: StageLog {
    fn note(&mut self, procedure: Procedure) -> Result<(), Error>;

    /// Whether the notes are kept. If not, a cached result will do.
    fn is_on(&self) -> bool;
}

impl Log for Silent {
    fn note(&mut self, _: Procedure) -> Result<(), Error> {
        Ok(())
    }

    fn is_on(&self) -> bool {
        false
    }
}

pub enum Procedure<'a> {
    /// An operand was converted, so that the next procedure applies to it.
    Prepare(Operand<'a>),
    /// A construction that needs no steps: on automata, on grammars, or giving a Turing machine.
    OnAutomata(AutomatonConstruction),
    OnGrammars(GrammarConstruction),
    ToTuring(TuringSource),
    /// The result is not built, but kept as the operation.
    Keep(Unbuilt),
    /// A machine before and after a construction that keeps its states.
    Changes(&'a Nfa, &'a Nfa),
    /// The result has its states named by what they stand for, which it has only in a working.
    NamedStates,
    Complement(&'a Language),
    /// A machine, the divisor, and the end at which that is taken off.
    Quotient(&'a Nfa, &'a Language, Side),
    /// What each symbol is replaced by.
    Images(&'a Alphabet, &'a [Language]),
    /// With the class of the operand.
    Transduce(Transduction, Class),
    NfaOfGrammar(&'a Grammar),
    SuffixAutomaton(&'a Grammar),
    /// A language, and the DFA of all sets of its NFA's states.
    AllSubsets(&'a Language, &'a Dfa),

    /// The NFA of a language that is neither a regex nor context-free.
    NfaOf(&'a Language),
    Synthesis(Synthesis, &'a Regex),
    Subsets(&'a Language),
    Derivatives(&'a Regex),
    /// A regex, and the DFA that its places give.
    Places(&'a Regex, &'a Dfa),
    MergedPlaces(&'a Regex, &'a [Merge], &'a Dfa),
    RemoveEpsilon(&'a Language, ClosureSide),
    MarkingTable(&'a Language),
    Moore(&'a Language),
    Hopcroft(&'a Language),
    DoubleReversal(&'a Reversals),
    Reduce(&'a [Merging]),

    BestRegex(&'a Language, &'a Contest),
    /// This and the next two hold a machine, and the order in which its states are taken.
    Elimination(&'a Nfa, &'a [StateId]),
    Kleene(&'a Nfa, &'a [StateId]),
    Arden(&'a Nfa, &'a [StateId]),
    Paths(&'a Dfa, Layout),
    Parikh(&'a Regex),
    ParikhOfGrammar(&'a Grammar),

    /// This and the next hold the minimal DFA, with each state named by its first word.
    Residuals(&'a Dfa),
    DistinctClasses(&'a Dfa),
    /// Two words, each with what may follow it.
    Separate([(&'a Word, &'a Language); 2]),
    PumpingLengthOfDfa(&'a Dfa),
    PumpingLengthOfGrammar(&'a Grammar),
    /// A run up to its first repeated state, whose first visit is at the index `first`.
    PumpRun {
        dfa: &'a Dfa,
        word: &'a Word,
        path: &'a [StateId],
        first: usize,
    },
    PumpTree(&'a Grammar, &'a Word),

    /// A language that is not plainly regular, and a DFA that is proved to have its words.
    ProvedAutomaton(&'a Language, &'a Language),
    GrammarOfDefinition(&'a Language),
    GrammarOfPda(&'a Pda),
    PdaOfGrammar(&'a Grammar, Simulation),
    ChangeAcceptance(&'a Pda, Acceptance),
    ComplementPda(&'a Pda),
}

pub enum Operand<'a> {
    Nfa(&'a Nfa),
    TrimDfa(&'a Dfa),
    MinimalDfa(&'a Dfa),
    /// The automaton of the first or the second of two operands.
    Side(Side, &'a Nfa),
    Regex(&'a Regex),
    Grammar(&'a Grammar),
    GrammarWithoutEpsilon(&'a Grammar),
    /// A PDA that reads at every move.
    GreibachPda(&'a Pda),
}

/// Why a result is kept as an operation.
#[derive(Clone, Copy, Debug)]
pub enum Unbuilt {
    OpaqueOperand,
    ClassNotClosed,
    Complement,
}

#[derive(Clone, Copy, Debug)]
pub enum AutomatonConstruction {
    Closure(Closure),
    Extreme(Extreme),
    InverseSubstitution,
    Shuffle,
    PerfectShuffle,
    Quotient(Side),
    SubstitutionInRegex,
    Substitution,
    Preimage,
}

/// The kind of machine that a Turing machine is made from.
#[derive(Clone, Copy, Debug)]
pub enum TuringSource {
    Nfa,
    TwoWay,
    Pda,
}

/// A construction on grammars that writes its result in one pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GrammarConstruction {
    Union,
    Concat,
    Star,
    Plus,
    Power,
    Reversal,
    Prefixes,
    Suffixes,
    Infixes,
    Cycle,
    Substitution,
    Preimage,
    Intersection,
    Quotient(Side),
    Shuffle,
    PerfectShuffle,
    Mirror,
    LetterCounts,
    Subsequences,
    SameLength,
    Parikh,
    /// A grammar is wanted, and the operand is one.
    Unchanged,
    GrammarOfNfa(Linearity),
    PdaOfNfa,
}
