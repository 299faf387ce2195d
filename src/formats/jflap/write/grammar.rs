//! Grammars. JFLAP takes a capital for a variable, and starts from the first rule.

use super::xml::{self, field, nested};
use crate::automata::Alphabet;
use crate::automata::context_free::Part;
use crate::automata::turing::Unrestricted;
use crate::formats::spelling::respell;
use crate::formats::{KEEP_IT_WHOLE, WriteError, refusal};

/// Java and Rust agree on which of these are capitals.
fn is_variable(character: char) -> bool {
    character.is_uppercase() && character < '\u{530}'
}

fn check_terminals(alphabet: &Alphabet) -> Result<(), WriteError> {
    match alphabet.symbols().iter().find(|symbol| symbol.as_char().is_some_and(char::is_uppercase))
    {
        Some(capital) => Err(refusal(
            format!("JFLAP takes every capital for a variable, and `{capital}` is a terminal"),
            format!("save a machine for it instead, or keep the grammar: {KEEP_IT_WHOLE}"),
        )),
        None => Ok(()),
    }
}

pub fn write(grammar: &Unrestricted) -> Result<String, WriteError> {
    check_terminals(grammar.alphabet())?;
    let names = Vec::from_iter(
        grammar.variables().map(|variable| (variable, grammar.name(variable).to_string())),
    );
    let spelt = respell(&names, None, is_variable, "variables")?;
    let text = |parts: &[Part]| {
        String::from_iter(parts.iter().map(|part| match part {
            Part::Variable(variable) => spelt[variable].to_string(),
            Part::Terminal(symbol) => symbol.to_string(),
        }))
    };
    let start = text(&[grammar.start().into()]);
    let mut rules =
        Vec::from_iter(grammar.rules().iter().map(|rule| (text(&rule.left), text(&rule.right))));
    // A start without rules gets one that derives nothing.
    let first = rules.iter().position(|(left, _)| *left == start);
    let first = first.map_or((start.clone(), start), |at| rules.remove(at));
    let production = |(left, right): (String, String)| {
        nested("production", [field("left", &left), field("right", &right)])
    };
    Ok(xml::file("grammar", [first].into_iter().chain(rules).map(production)))
}
