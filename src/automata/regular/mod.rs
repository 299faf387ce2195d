//! Regular languages. The data are `dfa`, `nfa`, `regex` and `finite`; each folder holds the
//! algorithms for one job.

mod columns;
mod determinize;
mod dfa;
mod finite;
mod from_regex;
mod inclusion;
mod learning;
pub mod minimize;
mod nfa;
mod nfa_builder;
mod numbering;
mod operations;
pub mod random;
mod regex;
#[cfg(test)]
mod tests;
pub mod to_regex;
mod transducer;
mod two_way;
mod words;

pub use columns::{Columns, extend_ranges};
pub use determinize::epsilon::ClosureSide;
pub use determinize::stepper::Identity;
pub use determinize::subset::Subsets;
pub use dfa::Dfa;
pub use finite::FiniteSet;
pub use from_regex::{Fragment, IllegalMerge, Merge, MergeReason};
pub use inclusion::frontier::Deterministic;
pub use inclusion::scouts::{Report, Scouts};
pub use inclusion::search::{DifferenceSearch, Wanted};
pub use inclusion::side_by_side::{Pair, Question, SideBySide, side_by_side};
pub use learning::Learner;
pub use minimize::fingerprints::minimize;
pub use minimize::from_nfa::{Reversals, double_reversal, minimal_dfa};
pub use minimize::marking::MarkingTable;
pub use minimize::refinement::{
    Split, by_acceptance, first_blocks, refine_by_splitters, refine_in_rounds,
};
pub use minimize::simulation::Merging;
pub use nfa::Nfa;
pub use nfa_builder::NfaBuilder;
pub use operations::product::SetOperation;
pub use regex::algebra::Algebra;
pub use regex::{Node, NodeId, Regex, RegexBuilder};
pub use transducer::{Divergence, Output, Outputs, Transducer, Visit};
pub use two_way::{Direction, TwoWay};
pub use words::frames::{Block, Frame};
pub use words::listing::list_words;
pub use words::parikh::{Linear, Semilinear};
pub use words::routes::Path;
