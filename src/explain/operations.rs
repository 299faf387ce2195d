//! The idea of each closure operation on automata.

use crate::automata::language::extremes::Extreme;
use crate::automata::language::procedure::{AutomatonConstruction, Unbuilt};
use crate::automata::language::transductions::Transduction;
use crate::automata::{Closure, Side};

pub fn on_automata(which: AutomatonConstruction) -> &'static str {
    match which {
        AutomatonConstruction::Closure(operation) => closure(operation),
        AutomatonConstruction::Extreme(Extreme::Least) => {
            "A word may not go on once a prefix of it is accepted, so the moves that leave an accepting state go."
        }
        AutomatonConstruction::Extreme(Extreme::Greatest) => {
            "A state goes on accepting only if no further symbols lead from it to an accepting state."
        }
        AutomatonConstruction::InverseSubstitution => {
            "The states stay. A symbol now leads wherever some word of its image led."
        }
        AutomatonConstruction::Shuffle => {
            "A state (p,q) has a state of each machine. At each step either one moves, and both must \
             end in accepting states."
        }
        AutomatonConstruction::PerfectShuffle => {
            "A state (p,q,t) has a state of each machine, and says whose turn it is. That machine \
             reads the next symbol. Both must accept when it is the turn of machine 1."
        }
        AutomatonConstruction::Quotient(Side::Left) => {
            "The states to which a word of the divisor leads become the start states."
        }
        AutomatonConstruction::Quotient(Side::Right) => {
            "The states from which a word of the divisor is accepted become the accepting ones."
        }
        AutomatonConstruction::SubstitutionInRegex => {
            "Each symbol of the regex gives way to a regex for its image."
        }
        AutomatonConstruction::Substitution => {
            "Each move gives way to a copy of the automaton of its image, joined in by ε-moves."
        }
        AutomatonConstruction::Preimage => {
            "The states stay. A symbol now leads wherever its image led."
        }
    }
}

pub fn unbuilt(reason: Unbuilt) -> &'static str {
    match reason {
        Unbuilt::OpaqueOperand => "The result is kept as the operation, and asked word by word.",
        Unbuilt::ClassNotClosed => {
            "Context-free languages are not closed under this operation. The result is asked word \
             by word."
        }
        Unbuilt::Complement => {
            "No construction gives the complement of such a language. The result is asked word by \
             word."
        }
    }
}

/// How the construction goes on an automaton.
fn closure(operation: Closure) -> &'static str {
    match operation {
        Closure::Prefixes => {
            "Every state from which an accepting one can be reached becomes accepting."
        }
        Closure::Suffixes => "Every reachable state becomes a start state.",
        Closure::Infixes => {
            "Every reachable state becomes a start state, and every state from which an accepting \
             one can be reached becomes accepting."
        }
        Closure::Subsequences => "Beside every move goes an ε-move, which skips its symbol.",
        Closure::SameLength => "Every move may read any symbol.",
        Closure::Cycle => {
            "To accept vu, guess the state g in which the run on uv is after u. A state (g,q,v) \
             remembers the guess, and has read v from g as far as q. Where q accepts, an ε-move \
             leads to (g,s,u) for the start s. From there u is read, and (g,g,u) accepts."
        }
        Closure::ReversingShift => {
            "Guess the state g in which the run on uv is after u. A state (g,q) remembers the guess, \
             and has read v from g as far as q. Where q accepts, an ε-move leads to (back,g). From \
             there the moves are followed backwards, and the start accepts."
        }
        Closure::SquareRoot => {
            "Guess the state g in the middle of the run on ww. A state (g,p,q) has read w both from the start to p and \
             from g to q. It accepts if p is g and q accepts."
        }
        Closure::Half => {
            "In a state (p,q), the word has led from the start to p, and as many symbols of any kind lead from q to an \
             accepting state. So p moves forwards and q backwards. The state accepts if p is q."
        }
        Closure::Root => {
            "A state lists where the word leads from each state of that DFA, in their order. It accepts \
             if following that map from the start meets an accepting state."
        }
        Closure::Mirror | Closure::LetterCounts => {
            "The result need not be regular, and is a grammar."
        }
        Closure::TaggedPower { .. } => {
            "The first part of a state lists where the word leads from each state of that DFA. After the marker, the \
             second part begins at the start, and each counter follows the list once."
        }
        Closure::Transduce(how) => transduction(how),
    }
}

/// What the finite machine does that carries it out.
pub fn transduction(how: Transduction) -> &'static str {
    match how {
        Transduction::OddPlaces => {
            "A finite machine reads a word of the language. In its state keep it copies a symbol, and in skip it drops \
             one. It starts and ends in keep."
        }
        Transduction::SwapPairs => {
            "A finite machine reads a word of the language. From its state even it reads a symbol a, and goes to \
             hold_a. It copies the next symbol and goes to owe_a, where it writes a and is even again. It must end \
             there."
        }
        Transduction::Edits(_) => {
            "A finite machine reads a word of the language, and its state counts the edits so far. Copying a symbol \
             leaves the count. Dropping a symbol, adding one or writing another in its place raises the count, up to \
             the bound."
        }
    }
}
