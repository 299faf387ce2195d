//! The automata core. It knows nothing of source text, files or terminals, and never prints.

mod adjacency;
mod agreement;
mod alphabet;
mod answer;
pub mod arithmetic;
pub mod blueprint;
mod budget;
pub mod context_free;
mod drawing;
mod fingerprint;
pub mod language;
mod model;
mod random;
pub mod ranges;
pub mod regular;
pub mod repair;
mod splitting;
mod state;
mod symbol;
mod tuples;
pub mod turing;
mod word;

use adjacency::{Adjacency, StateSet};
pub use agreement::Agreement;
pub use alphabet::{Alphabet, Letter};
pub use answer::{Answer, Difference, Differences, Outcome, Side, Snapshot};
pub use budget::{Budget, Limit, Meter, Progress};
pub use language::set_builder;
pub use language::{
    Analysis, Basis, Closure, Derivation, Derived, Determinization, Findings, Form, Language,
    Lemma, Log, Minimization, Reference, Selection, Synthesis, covered_length,
};
pub use model::Model;
use random::Random;
pub use splitting::AmbiguousWord;
pub use state::{Names, StateId};
pub use symbol::Symbol;
pub use tuples::{sequences, tuples};
pub use word::{Spelling, Word};

/// The log that keeps nothing, for a caller that wants only the result.
pub struct Silent;

/// Why an operation on languages gave no result.
///
/// ```
/// use aut::{Budget, Grammar};
///
/// let grammar: Grammar = "grammar { S -> aSb | ε }".parse()?;
/// let error: aut::Error = grammar.language().to_dfa(&Budget::default()).unwrap_err();
/// assert!(!matches!(error, aut::Error::Limit(_)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, thiserror::Error, miette::Diagnostic)]
#[non_exhaustive]
pub enum Error {
    /// The budget ran out.
    #[error(transparent)]
    #[diagnostic(transparent)]
    Limit(#[from] Limit),
    /// Typed text spells two different words over the alphabet.
    #[error(transparent)]
    #[diagnostic(transparent)]
    AmbiguousWord(#[from] AmbiguousWord),
    /// A merge of places is neither of corresponding nor of similar blocks. Only scripts ask for
    /// merges.
    #[doc(hidden)]
    #[error(transparent)]
    #[diagnostic(transparent)]
    IllegalMerge(#[from] regular::IllegalMerge),
    /// No procedure settles the question.
    #[error("undecided: {0}")]
    #[diagnostic(
        code(undecided),
        help(
            "`aut doc proofs` says what can be proved; `words` and `agree` ask about words up to a length"
        )
    )]
    Undecided(&'static str),
    /// A run or a search that need never end was stopped, and may have had either answer.
    #[error("undecided: {subject} was stopped after {steps} steps")]
    #[diagnostic(
        code(undecided),
        help("it may never end; to go on for longer, raise `--max-steps` or `--max-states`")
    )]
    #[non_exhaustive]
    Unsettled {
        /// What was stopped.
        subject: String,
        /// How far it had come.
        steps: u64,
    },
    /// A condition of a set-builder language ended in an error.
    #[error("{cause}")]
    #[diagnostic(code(value))]
    #[non_exhaustive]
    Condition {
        /// That error.
        cause: std::sync::Arc<dyn std::error::Error + Send + Sync>,
        /// Whether it only reached a limit.
        is_exhaustion: bool,
    },
    /// The operation does not apply to such an operand.
    #[error("{reason}")]
    #[diagnostic(code(value))]
    #[non_exhaustive]
    Inapplicable {
        /// Why not.
        reason: String,
        /// What to do instead.
        #[help]
        advice: String,
    },
}

/// Runs one level of a recursion whose depth the user's data decides. The stack grows on the heap
/// when it runs low.
pub fn descend<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

impl Error {
    /// Whether more work might have given an answer.
    fn is_exhaustion(&self) -> bool {
        match self {
            Error::Limit(limit) => *limit != Limit::Cancelled,
            Error::Condition { is_exhaustion, .. } => *is_exhaustion,
            error => matches!(error, Error::Unsettled { .. }),
        }
    }

    pub(crate) fn unsettled(word: &Word, steps: u64) -> Error {
        Error::Unsettled { subject: format!("the run on {}", word.quoted()), steps }
    }

    fn inapplicable(reason: impl Into<String>, advice: impl Into<String>) -> Error {
        Error::Inapplicable { reason: reason.into(), advice: advice.into() }
    }
}
