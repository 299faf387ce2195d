//! A set of words in any formalism. This module alone decides which conversion and which
//! procedure serves each formalism, so that callers never match on them all.
//!
//! `kinds` says what each formalism can do by itself. The methods of [`Language`] are here and in
//! `views`, `operations`, `decisions` and `words`. The other files hold plain functions, one file
//! to a topic.

pub mod closure;
mod clue;
pub mod compare;
pub mod convert;
mod decisions;
pub mod derived;
pub mod extremes;
pub mod highlight;
pub mod kinds;
pub mod machines;
pub mod nerode;
mod operations;
pub mod pending;
pub mod procedure;
pub mod proof;
pub mod pumping;
pub mod set_builder;
pub mod transductions;
mod views;
mod words;

use std::sync::{Arc, OnceLock, Weak};

use num_bigint::BigUint;

use self::kinds::{Automaton, Class, Formalism};
use self::set_builder::SetBuilder;
use super::context_free::{Grammar, Pda, Recognizer};
use super::regular::{Dfa, FiniteSet, Nfa, Regex, TwoWay};
use super::turing::{Device, Machine, Unrestricted};
use super::{Alphabet, Word};

pub use closure::Closure;
pub use clue::Clue;
pub use compare::covered_length;
pub use compare::reference::{Basis, Findings, Reference};
pub use convert::Analysis;
pub use convert::{Determinization, Minimization, Synthesis};
pub use derived::{Derivation, Derived};
pub use procedure::Log;
pub use pumping::Lemma;
pub use words::Selection;

/// How a language is written down.
#[derive(Clone, Debug)]
pub enum Form {
    Finite(Arc<FiniteSet>),
    Regex(Regex),
    Dfa(Arc<Dfa>),
    Nfa(Arc<Nfa>),
    TwoWay(Arc<TwoWay>),
    Grammar(Grammar),
    Pda(Pda),
    /// A `tm` or an `lba`.
    Turing(Machine),
    /// A machine as strong as a `tm`, that is no table of moves on separate tapes.
    Device(Arc<Device>),
    /// Some left side is not one variable.
    Unrestricted(Arc<Unrestricted>),
    Defined(Arc<SetBuilder>),
    Derived(Arc<Derived>),
    /// A finite automaton that has not been built yet.
    Pending(Arc<pending::Pending>),
}

/// A set of words, given as a finite set, a regex, a grammar or a machine. Cheap to clone.
///
/// ```
/// use aut::{Budget, Language, Word};
///
/// let budget = Budget::default();
/// let repeated = Language::of_words([Word::from("ab")]).star(&budget)?;
/// assert_eq!(repeated.words_up_to(4, &budget)?, ["", "ab", "abab"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Language(Arc<Inner>);

/// Tells a language from all others, and does not keep it in memory.
pub struct Identity(Weak<Inner>);

impl Identity {
    pub fn is(&self, language: &Language) -> bool {
        std::ptr::eq(self.0.as_ptr(), Arc::as_ptr(&language.0))
    }
}

#[derive(Debug)]
struct Inner {
    form: Form,
    /// The NFA that `to_nfa` gives.
    machine: OnceLock<Arc<Nfa>>,
    /// The numbers of the states that users see, by name.
    state_numbers: OnceLock<rustc_hash::FxHashMap<String, super::StateId>>,
    /// A trim NFA, for when only the words matter.
    lean: OnceLock<Arc<Nfa>>,
    /// A DFA for membership, if a small one exists.
    matcher: OnceLock<Option<Dfa>>,
    class: OnceLock<Class>,
    grammar: OnceLock<Grammar>,
    recognizer: OnceLock<Recognizer>,
    known: proof::Known,
}

impl Language {
    pub(crate) fn new(form: Form) -> Language {
        let (machine, state_numbers, lean, matcher, class, grammar, recognizer, known) =
            Default::default();
        Language(Arc::new(Inner {
            form,
            machine,
            state_numbers,
            lean,
            matcher,
            class,
            grammar,
            recognizer,
            known,
        }))
    }

    /// The language of exactly these words.
    pub fn of_words(words: impl IntoIterator<Item = Word>) -> Language {
        FiniteSet::new(words.into_iter().collect()).into()
    }

    /// The one-letter words of `alphabet`.
    pub fn of_symbols(alphabet: &Alphabet) -> Language {
        let words = alphabet.letters().map(|letter| Word::of_letters(alphabet, &[letter]));
        FiniteSet::new(words.collect()).widened(alphabet).into()
    }

    pub(crate) fn form(&self) -> &Form {
        match &self.0.form {
            Form::Pending(pending) if let Some(built) = pending.built.get() => &built.0.form,
            form => form,
        }
    }

    /// The one place that lists every kind.
    #[inline]
    fn formalism(&self) -> &dyn Formalism {
        match self.form() {
            Form::Finite(set) => &**set,
            Form::Regex(regex) => regex,
            Form::Dfa(dfa) => &**dfa,
            Form::Nfa(nfa) => &**nfa,
            Form::TwoWay(machine) => &**machine,
            Form::Grammar(grammar) => grammar,
            Form::Pda(pda) => pda,
            Form::Turing(machine) => machine,
            Form::Device(device) => &**device,
            Form::Unrestricted(grammar) => &**grammar,
            Form::Defined(defined) => defined,
            Form::Derived(derived) => &**derived,
            Form::Pending(pending) => &**pending,
        }
    }

    fn as_automaton(&self) -> Option<&dyn Automaton> {
        self.formalism().as_automaton()
    }

    pub(crate) fn is_machine(&self) -> bool {
        self.as_automaton().is_some()
    }

    /// The formalism: `"set"`, `"regex"`, or the keyword that declares it, such as `"dfa"`.
    pub fn kind(&self) -> &'static str {
        self.formalism().kind()
    }

    /// The symbols that the language is over.
    pub fn alphabet(&self) -> &Alphabet {
        self.formalism().alphabet()
    }

    /// The states of a machine as it stands, the rules of a grammar, the complexity of a regex, or
    /// the words of a set. A set-builder has the size of its pattern, and a language that is kept
    /// as an operation that of its operands.
    pub fn size(&self) -> BigUint {
        self.formalism().size()
    }

    /// The words of a language that is written as a finite set.
    pub(crate) fn listed_words(&self) -> Option<&[Word]> {
        if let Form::Finite(set) = self.form() { Some(set.words()) } else { None }
    }

    /// Whether its source reads back wherever it stands.
    pub(crate) fn is_self_contained(&self) -> bool {
        match self.form() {
            Form::Defined(defined) => defined.definition.is_self_contained,
            Form::Derived(derived) => derived.operands.iter().all(Language::is_self_contained),
            Form::Device(device) => !matches!(**device, Device::Computed(_)),
            _ => true,
        }
    }

    pub(crate) fn identity(&self) -> Identity {
        Identity(Arc::downgrade(&self.0))
    }

    /// Whether both are the very same value, and not merely equal.
    pub(crate) fn is_same_value(&self, other: &Language) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
