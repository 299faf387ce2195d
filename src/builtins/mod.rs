//! The builtins, one table to a topic. They check their arguments and call the core.

mod context_free;
mod general;
mod languages;
pub mod reference;
mod regular;
mod shared;
mod turing;

use crate::automata::Budget;
use crate::eval::{Interpreter, Topic};
use crate::host::Host;

pub const TOPICS: &[Topic] = &[
    general::words::TOPIC,
    general::lists::TOPIC,
    general::numbers::TOPIC,
    general::values::TOPIC,
    languages::words::TOPIC,
    languages::questions::TOPIC,
    regular::conversions::TOPIC,
    languages::closure::TOPIC,
    regular::regexes::TOPIC,
    languages::structure::TOPIC,
    context_free::grammars::TOPIC,
    context_free::normal_forms::TOPIC,
    context_free::parsing::TOPIC,
    turing::machines::TOPIC,
    turing::simulations::TOPIC,
    turing::reductions::TOPIC,
    languages::proofs::TOPIC,
    languages::coursework::TOPIC,
    languages::marking::TOPIC,
    regular::machines::TOPIC,
    regular::building::TOPIC,
];

/// An interpreter that has every builtin.
pub fn interpreter(budget: Budget, host: impl Host + 'static) -> Interpreter {
    Interpreter::new(TOPICS, budget, Box::new(host))
}

#[cfg(test)]
mod tests {
    use super::TOPICS;

    #[test]
    fn each_record_lists_the_parameters_of_its_functions() {
        for builtin in TOPICS.iter().flat_map(|topic| topic.builtins) {
            let listed: Vec<_> =
                builtin.parameters.iter().map(|own| (own.presence, own.choices)).collect();
            for typed in builtin.body.shapes() {
                assert_eq!(typed, listed, "{}", builtin.name);
            }
        }
    }
}
