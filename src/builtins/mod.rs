//! The builtins, one table to a topic. They check their arguments and call the core.

mod building;
mod constructions;
mod languages;
mod lists;
mod machines;
mod numbers;
mod questions;
pub mod reference;
mod values;
mod words;

use crate::automata::{Budget, Named, Working};
use crate::diagnostics::Result;
use crate::eval::{Call, Host, Interpreter, Topic};

pub const TOPICS: &[Topic] = &[
    words::TOPIC,
    lists::TOPIC,
    numbers::TOPIC,
    values::TOPIC,
    languages::TOPIC,
    questions::TOPIC,
    constructions::TOPIC,
    machines::TOPIC,
    building::TOPIC,
];

/// An interpreter that has every builtin.
pub fn interpreter(budget: Budget, host: impl Host + 'static) -> Interpreter {
    Interpreter::new(TOPICS, budget, Box::new(host))
}

/// A working about the language that is the first argument.
fn working_on(
    call: &Call,
    explain: impl FnOnce(&Named, &Budget) -> Result<Working, crate::automata::Error>,
) -> Result<Working> {
    Ok(explain(&Named { name: &call.name_of(0), language: &call.language(0)? }, call.budget())?)
}
