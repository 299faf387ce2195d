//! The types of parameters that several topics have.

use std::sync::Arc;

use super::values::as_turing;
use crate::automata::context_free::Grammar;
use crate::automata::regular::{Regex, Transducer};
use crate::automata::turing::{Machine, Unrestricted};
use crate::automata::{Language, Word};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Arg, Call, FromArgument, Presence, Value};
use crate::explain::Recorder;

/// A bound, unless it is absent or `infinity`.
#[derive(Clone, Copy)]
pub struct AtMost(pub Option<usize>);

impl AtMost {
    pub fn steps(self) -> Option<u64> {
        self.0.map(|steps| steps as u64)
    }
}

impl FromArgument for AtMost {
    const PRESENCE: Presence = Presence::Optional;

    fn from_argument(call: &Call, arg: Arg) -> Result<AtMost> {
        Ok(AtMost(if let Value::Infinity = call.value(arg) { None } else { call.take(arg)? }))
    }
}

/// 0 unless it is given.
pub struct Seed(pub u64);

impl FromArgument for Seed {
    const PRESENCE: Presence = Presence::Optional;

    fn from_argument(call: &Call, arg: Arg) -> Result<Seed> {
        let out_of_range = |_| {
            Problem::new(Code::Value, "this seed is out of range")
                .help("a seed lies between 0 and 2^64 - 1")
        };
        let seed = call.optional(call.take(arg)?, |value| {
            u64::try_from(value.as_integer()?).map_err(out_of_range)
        })?;
        Ok(Seed(seed.unwrap_or(0)))
    }
}

impl FromArgument for Regex {
    fn from_argument(call: &Call, arg: Arg) -> Result<Regex> {
        Ok(call.language(arg)?.regex(call.budget())?)
    }
}

impl FromArgument for Grammar {
    fn from_argument(call: &Call, arg: Arg) -> Result<Grammar> {
        Ok(call.language(arg)?.grammar(call.budget())?)
    }
}

/// The rules of a grammar of any type.
impl FromArgument for Unrestricted {
    fn from_argument(call: &Call, arg: Arg) -> Result<Unrestricted> {
        let own = call.language(arg)?.as_unrestricted().cloned();
        own.map_or_else(|| Ok(Unrestricted::from(&call.take::<Grammar>(arg)?)), Ok)
    }
}

/// A conversion that is needed does not show in the working; [`as_turing`] shows it.
impl FromArgument for Machine {
    fn from_argument(call: &Call, arg: Arg) -> Result<Machine> {
        as_turing(call, arg, &mut Recorder::off())
    }
}

impl FromArgument for Arc<Transducer> {
    fn from_argument(call: &Call, arg: Arg) -> Result<Arc<Transducer>> {
        call.get(arg, |value| match value {
            Value::Transducer(machine) => Ok(machine.clone()),
            _ => Err(value.is_not("a mealy or moore machine")),
        })
    }
}

/// For each position of `word`, whether the list `indices` has it.
pub fn marked_positions(word: &Word, indices: &Value) -> Result<Vec<bool>> {
    let mut marked = vec![false; word.len()];
    for index in indices.as_sequence()?.iter() {
        let outside = || {
            Problem::new(Code::Value, format!("the word has no index {}", index.summary()))
                .help("indices count from 0")
        };
        *marked.get_mut(index.as_count()?).ok_or_else(outside)? = true;
    }
    Ok(marked)
}

/// Refuses an argument that is given where it does not apply.
pub fn only_where(call: &Call, arg: Option<Arg>, applies: bool, place: &str) -> Result<()> {
    let Some(arg) = arg.filter(|_| !applies) else { return Ok(()) };
    Err(Problem::new(Code::Arguments, "this argument does not apply here")
        .at(call.span_of(arg))
        .help(format!("it goes with {place}")))
}

/// Also warns of symbols in the word that the machine does not have.
pub fn machine_and_word(call: &mut Call, machine: Arg, word: Arg) -> Result<(Language, Word)> {
    let swapped = |problem: Problem| match call.value(machine) {
        Value::Word(_) => problem.help("the machine comes first, and the word second"),
        _ => problem,
    };
    let (machine, word, span) =
        (call.language(machine)?, call.word(word).map_err(swapped)?.clone(), call.span_of(word));
    call.interpreter.remark_on_foreign_symbols(&word, span, &machine);
    Ok((machine, word))
}
