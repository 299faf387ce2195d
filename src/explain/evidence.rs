//! The reasons that a failed `assert` or a warning gives, each as a clause.

use std::fmt;

use crate::automata::language::kinds::Nondeterminism;
use crate::automata::language::proof::pumping::Loss;
use crate::automata::language::pumping::PumpingFlaw;
use crate::automata::regular::to_regex::PathFlaw;
use crate::automata::turing::MalformedCode;

impl fmt::Display for PathFlaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            PathFlaw::OtherRegex => "A gives another regex for the source that its terms trace out",
            PathFlaw::UnionAsFactor => "a union stands as a factor",
            PathFlaw::EmptySet => "it holds ∅",
            PathFlaw::CycleWithoutLastLetter => "a term under a star does not end in a letter",
            PathFlaw::Nondeterministic => "one letter would lead from a vertex to two",
        })
    }
}

impl fmt::Display for PumpingFlaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            PumpingFlaw::NotAMember(word) => write!(
                f,
                "{} is not in the language, and the lemma speaks only of members",
                word.quoted()
            ),
            PumpingFlaw::TooShort { word, p, counts_marks } => {
                let counted = if *counts_marks { "marked positions" } else { "symbols" };
                write!(
                    f,
                    "{} has fewer than {p} {counted}, so the lemma does not speak of it",
                    word.quoted()
                )
            }
            PumpingFlaw::Survives { parts, most } => {
                let parts: Vec<String> = parts
                    .iter()
                    .map(|(name, part)| format!("{name} = {}", part.quoted()))
                    .collect();
                write!(f, "the split {} stays in the language for every i", parts.join(", "))?;
                most.map_or(Ok(()), |most| write!(f, " from 0 to {most}"))
            }
        }
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "for p = {}, {}", self.p, self.flaw)
    }
}

impl fmt::Display for Nondeterminism {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Nondeterminism::Clash([first, second]) => {
                write!(f, "the moves `{first}` and `{second}` clash")
            }
            Nondeterminism::EpsilonMove { state } => write!(f, "`{state}` has an ε-move"),
            Nondeterminism::TwoMoves { state, symbol } => {
                write!(f, "`{state}` has two moves on `{symbol}`")
            }
            Nondeterminism::Starts(count) => write!(f, "there are {count} start states"),
        }
    }
}

impl fmt::Display for MalformedCode {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            MalformedCode::Ends => f.write_str("it does not have 111 at each end"),
            MalformedCode::Move(number) => {
                write!(f, "move {number} is not five runs of zeros, the last of them 0 or 00")
            }
        }
    }
}
