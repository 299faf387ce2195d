//! A small language for automata theory, and the automata behind it.
//!
//! | To | Use |
//! |---|---|
//! | Build, take apart, parse, print, load, save or draw | [`Dfa`], [`Nfa`], [`Regex`], [`Grammar`], [`Pda`], [`Tm`] |
//! | Combine and compare sets of words, in any formalism | [`Language`] |
//! | Limit the work | [`Budget`] |
//! | Run aut code, and so reach every builtin | [`Session`], [`Value`], [`Host`] |
//!
//! The default feature `cli` holds the `aut` program. A library needs only `default-features = false`.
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
// The formatter, the editors' queries and marking's comparisons have no caller without the commands.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod automata;
mod builtins;
/// The entry point of the `aut` binary. It is no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod course;
mod diagnostics;
#[cfg(any(feature = "cli", feature = "web"))]
mod editor;
mod eval;
mod explain;
mod formats;
mod host;
mod library;
mod notation;
mod render;
mod syntax;
// Outside a browser it is only checked and tested.
#[cfg(any(feature = "cli", feature = "web"))]
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
mod web;

pub use automata::{
    Alphabet, AmbiguousWord, Answer, Budget, Difference, Differences, Error, Language, Limit,
    Progress, Side, Symbol, Word,
};
pub use host::{Disk, FileKind, Files, Host, Report};
pub use library::{Dfa, Grammar, Nfa, Pda, Regex, ScriptError, Session, Tm, Value, build, parts};
pub use num_bigint::{BigInt, BigUint};
