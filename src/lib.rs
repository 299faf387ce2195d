//! A small language for automata theory, and the automata behind it.
//!
//! A [`Session`] runs aut code. A [`Language`] is a set of words in any formalism, with the
//! operations and decisions on it; each takes a [`Budget`], and ends in an error when that runs out.
//!
//! ```
//! use aut::{Answer, Budget, Session, Word};
//!
//! let mut session = Session::default();
//! assert_eq!(session.run("regex A = /(a+b)*a/; regex B = /a*/; size(minimize(A))")?, "2\n");
//!
//! let (a, b) = (session.language("A").unwrap(), session.language("B").unwrap());
//! let answer = a.is_subset_of(&b, &Budget::default())?;
//! assert_eq!(answer, Answer::Refuted(Word::from("ba")));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

mod automata;
mod builtins;
/// The entry point of the `aut` binary. It is no part of the library's interface.
#[doc(hidden)]
pub mod cli;
mod course;
mod diagnostics;
mod eval;
mod formats;
mod notation;
mod render;
mod session;
mod syntax;

pub use automata::{
    Alphabet, AmbiguousWord, Answer, Budget, Difference, Differences, Error, Language, Limit,
    Progress, Side, Symbol, Word,
};
pub use num_bigint::BigUint;
pub use session::{ScriptError, Session};
