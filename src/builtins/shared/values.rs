//! Conversions between values and the parts of machines and grammars.

use crate::automata::context_free::{Grammar, Part, Variable};
use crate::automata::language::{convert, machines};
use crate::automata::regular::Output;
use crate::automata::turing::{Machine, Unrestricted};
use crate::automata::{Alphabet, Language, StateId, Symbol, Word};
use crate::diagnostics::{Code, Problem, Result, did_you_mean};
use crate::eval::{Arg, Call, Given, Value};
use crate::explain::{Recorder, recipes};

/// A transducer counts as the DFA of its moves.
pub fn as_language(call: &Call, arg: Arg) -> Result<Language> {
    if let Value::Transducer(machine) = call.value(arg) {
        Ok(machine.dfa().clone().into())
    } else {
        call.language(arg)
    }
}

/// The state of `machine` that `value` names. `value` is the argument `arg`, or a part of it.
pub fn state(call: &Call, machine: Arg, arg: Arg, value: &Value) -> Result<StateId> {
    let text = value.state_name(call.budget())?;
    if let Some(state) = machines::state_named(&as_language(call, machine)?, &text, call.budget())?
    {
        return Ok(state);
    }
    let nfa = machines::transition_graph(&as_language(call, machine)?, call.budget())?;
    let help = did_you_mean(&text, nfa.states().map(|state| nfa.names().get(state)))
        .unwrap_or("`states(M)` lists them".into());
    Err(Problem::new(Code::Name, format!("{} has no state `{text}`", call.name_of(machine)))
        .at(call.span_of(arg))
        .help(help))
}

/// Each letter as the word that `step` is given.
pub fn letter_words(alphabet: &Alphabet) -> Vec<Value> {
    alphabet.letters().map(|letter| Word::of_letters(alphabet, &[letter]).into()).collect()
}

pub fn output_of(value: &Value) -> Result<Output> {
    match value {
        Value::Int(_) => Ok(Symbol::new(&value.summary()).into_iter().collect()),
        _ => Ok(value.as_word()?.symbols().to_vec()),
    }
}

/// Sorted as words are.
pub fn names(grammar: &Grammar, variables: impl IntoIterator<Item = Variable>) -> Value {
    sorted(variables.into_iter().map(|variable| grammar.name(variable)))
}

pub fn sorted<'a>(names: impl Iterator<Item = &'a str>) -> Value {
    let mut names: Vec<Word> = names.map(Word::from).collect();
    names.sort();
    names.into_iter().collect()
}

pub fn turing_value(machine: impl Into<Language>) -> Value {
    Value::Language(machine.into())
}

/// The argument as a Turing machine or an lba, converted if it is something else.
pub fn as_turing(call: &Call, arg: Arg, recorder: &mut Recorder) -> Result<Machine> {
    Ok(match call.value(arg) {
        Value::Transducer(machine) => {
            recorder.recipe(recipes::TURING_OF_TRANSDUCER);
            Machine::from_transducer(machine, call.budget())?
        }
        Value::Word(_) => {
            return call.get(arg, |word| {
                Err(word
                    .is_not("a machine")
                    .help("the machine comes first; `decode(w)` gives the machine of a code"))
            });
        }
        _ => convert::turing(&call.language(arg)?, recorder, call.budget())?,
    })
}

/// The variable of this name in `grammar`, which is the argument `owner`.
pub fn variable(
    call: &Call,
    grammar: &Unrestricted,
    owner: Arg,
    written: &Given<Word>,
) -> Result<Variable> {
    let name = written.text();
    grammar.variables().find(|&variable| grammar.name(variable) == name).ok_or_else(|| {
        let help = did_you_mean(&name, grammar.variables().map(|variable| grammar.name(variable)))
            .unwrap_or("`variables(G)` lists them".into());
        Problem::new(Code::Name, format!("{} has no variable `{name}`", call.name_of(owner)))
            .at(call.span_of(written.arg))
            .help(help)
    })
}

/// A word, split into the grammar's variables and terminals; `None` if it does not split.
pub fn sentential_form(written: &Word, grammar: &Unrestricted) -> Option<Vec<Part>> {
    let variables = rustc_hash::FxHashMap::from_iter(
        grammar.variables().map(|own| (grammar.symbol(own.into()), own)),
    );
    let symbols = Alphabet::inferred(variables.keys().copied()).union(grammar.alphabet());
    let text = Word::from(written.text().as_str());
    let part = |&symbol: &Symbol| match variables.get(&symbol) {
        Some(&variable) => Some(variable.into()),
        None => grammar.alphabet().contains(symbol).then(|| symbol.into()),
    };
    symbols
        .read(&text)
        .ok()?
        .symbols()
        .iter()
        .filter(|&&symbol| symbol != ' '.into())
        .map(part)
        .collect()
}
