//! The names by which a script chooses a method or a mode.

use crate::automata::context_free::{
    Acceptance, Linearity, LrKind, Order, Parser, PdaForm, Simulation,
};
use crate::automata::regular::ClosureSide;
use crate::automata::turing::Steps;
use crate::automata::{Analysis, Determinization, Lemma, Minimization, Synthesis};
use crate::eval::Choice;
use crate::render::TargetLanguage;

macro_rules! choices {
    ($type:ty: $($name:literal => $value:expr,)*) => {
        impl Choice for $type {
            const NAMES: &'static [&'static str] = &[$($name),*];
            const VALUES: &'static [Self] = &[$($value),*];
        }
    };
}

choices! { Synthesis:
    "thompson" => Self::Thompson,
    "compact" => Self::Compact,
    "glushkov" => Self::Glushkov,
    "antimirov" => Self::Antimirov,
    "suffixes" => Self::Suffixes,
}

choices! { Determinization:
    "subset" => Self::Subsets,
    "derivatives" => Self::Derivatives,
    "residuals" => Self::Residuals,
    "places" => Self::Places,
    "merged_places" => Self::MergedPlaces(None),
    "all_subsets" => Self::AllSubsets,
}

choices! { ClosureSide:
    "before" => Self::Before,
    "after" => Self::After,
    "both" => Self::Both,
}

choices! { Analysis:
    "best" => Self::Best,
    "eliminate" => Self::Elimination,
    "kleene" => Self::Kleene,
    "arden" => Self::Arden,
    "paths" => Self::Paths,
    "path_tree" => Self::PathTree,
}

choices! { Minimization:
    "hopcroft" => Self::Hopcroft,
    "table" => Self::Table,
    "moore" => Self::Moore,
    "double_reversal" => Self::DoubleReversal,
}

choices! { TargetLanguage:
    "c" => Self::C,
    "python" => Self::Python,
    "rust" => Self::Rust,
}

choices! { Lemma:
    "regular" => Self::Regular,
    "context_free" => Self::ContextFree,
    "ogden" => Self::Ogden(Vec::new()),
}

choices! { Linearity:
    "right" => Self::Right,
    "left" => Self::Left,
}

choices! { Acceptance:
    "final state" => Self::FinalState,
    "empty stack" => Self::EmptyStack,
}

choices! { Simulation:
    "expand" => Self::ExpandAndMatch,
    "greibach" => Self::Greibach,
    "sipser" => Self::Sipser,
    "three_states" => Self::ThreeStates,
    "two_states" => Self::TwoStates,
}

choices! { PdaForm:
    "push_two" => Self::PushTwo,
    "restricted" => Self::Restricted,
    "push_or_pop" => Self::PushOrPop,
}

/// The order of the steps to Chomsky form.
#[derive(Clone, Copy)]
pub enum ChomskyOrder {
    SplitFirst,
    Hopcroft,
    Sipser,
}

choices! { ChomskyOrder:
    "split_first" => Self::SplitFirst,
    "hopcroft" => Self::Hopcroft,
    "sipser" => Self::Sipser,
}

/// A way from a machine to a grammar.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GrammarMethod {
    Standard,
    NoEpsilon,
    AllTriples,
    Sipser,
}

choices! { GrammarMethod:
    "standard" => Self::Standard,
    "no_epsilon" => Self::NoEpsilon,
    "all_triples" => Self::AllTriples,
    "sipser" => Self::Sipser,
}

/// How automata are joined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    Standard,
    NoEpsilon,
}

choices! { Joint:
    "standard" => Self::Standard,
    "no_epsilon" => Self::NoEpsilon,
}

choices! { Parser:
    "earley" => Self::Earley,
    "cyk" => Self::Cyk,
    "ll1" => Self::Ll1,
    "lr" => Self::Lr,
}

choices! { Order:
    "leftmost" => Self::Leftmost,
    "rightmost" => Self::Rightmost,
}

choices! { LrKind:
    "lr1" => Self::Lr1,
    "lr0" => Self::Lr0,
    "slr" => Self::Slr,
    "lalr" => Self::Lalr,
}

/// The steps of a computation that are checked; `None` is all of them.
#[derive(Clone, Copy)]
pub struct Checks(pub Option<Steps>);

choices! { Checks:
    "all" => Self(None),
    "odd" => Self(Some(Steps::Odd)),
    "even" => Self(Some(Steps::Even)),
}
