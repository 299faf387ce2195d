//! Ways to make a working that several topics use.

use super::parameters::{AtMost, machine_and_word};
use crate::automata::context_free::{Grammar, Transformation};
use crate::automata::language::convert;
use crate::automata::{Budget, Language, Limit};
use crate::diagnostics::Result;
use crate::eval::{Arg, Call, Given, Value};
use crate::explain;
use crate::explain::{Named, Operation, Recorder, Working};

/// The result of an operation on the arguments `operands`, as its working shows it.
pub fn described(
    call: &Call,
    recorder: &mut Recorder,
    operation: Operation,
    operands: &[Arg],
    result: Value,
) -> Result<Value> {
    let mut shown = result.clone();
    recorder.record(|working, budget| -> Result<()> {
        let own: Vec<_> = operands
            .iter()
            .map(|&arg| Ok((call.name_of(arg), call.language(arg)?)))
            .collect::<Result<_>>()?;
        let named = Vec::from_iter(own.iter().map(|(name, language)| Named { name, language }));
        shown = operation.describe(&named, &result.as_language()?, working, budget)?.into();
        Ok(())
    })?;
    Ok(shown)
}

/// A working about the grammar of `language`, which is shown first if it had to be made.
pub fn on_the_grammar<T>(
    call: &Call,
    title: &str,
    language: &Given<Language>,
    write: impl FnOnce(&Grammar, &mut Working, &Budget) -> Result<T, Limit>,
) -> Result<Working> {
    let record = |recorder: &mut Recorder| -> Result<()> {
        let grammar = convert::shown_grammar(language, recorder, call.budget())?;
        Ok(recorder.record(|working, budget| write(&grammar, working, budget))?)
    };
    let title = format!("{title} {}", call.name_of(language.arg));
    Ok(Recorder::capture(title, call.budget().clone(), record)?.0)
}

/// The run of a machine of any kind on a word.
pub fn explain_run(call: &mut Call, machine: Arg, word: Arg, most: AtMost) -> Result<Working> {
    let name = &call.name_of(machine);
    if let Value::Transducer(machine) = call.value(machine) {
        let input = call.word(word)?;
        let mut working = Working::new(format!("Running {name} on {input}"));
        explain::regular::transducer_run(machine, input, &mut working, call.budget())?;
        return Ok(working);
    }
    let (language, word) = &machine_and_word(call, machine, word)?;
    Ok(explain::membership(Named { name, language }, word, most.steps(), call.budget())?)
}

/// A normal form of the grammar of `language`, with its stages.
pub fn transform(
    call: &Call,
    recorder: &mut Recorder,
    language: &Language,
    how: Transformation,
) -> Result<Value> {
    let grammar = convert::shown_grammar(language, recorder, call.budget())?;
    recorder.record(|working, budget| {
        explain::context_free::transformation(&grammar, how, working, budget)
    })?;
    Ok(Language::from(grammar.transformed(how, call.budget())?).into())
}
