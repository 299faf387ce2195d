//! The functions behind `nullable`, `first`, `follow` and the like.

use crate::automata::context_free::{Grammar, Lookahead, Variable, first_of_form};
use crate::automata::language::convert;
use crate::automata::turing::Unrestricted;
use crate::automata::{Language, Word};
use crate::builtins::shared::values::{sentential_form, variable};
use crate::diagnostics::Result;
use crate::eval::{Arg, Call, Given, Value};
use crate::explain;
use crate::explain::Recorder;
use crate::explain::context_free::Fixpoint;

/// The grammar of `language`, after recording how a set of its grows.
pub fn with_fixpoint(
    call: &Call,
    recorder: &mut Recorder,
    language: &Language,
    which: Fixpoint,
) -> Result<Grammar> {
    let grammar = convert::shown_grammar(language, recorder, call.budget())?;
    recorder.record(|working, budget| {
        explain::context_free::fixpoint(&grammar, which, working, budget)
    })?;
    Ok(grammar)
}

pub fn first(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Given<Language>,
    of: Option<Given<Word>>,
) -> Result<Value> {
    let grammar = with_fixpoint(call, recorder, &language, Fixpoint::First)?;
    let sets = grammar.first(call.budget())?;
    match of.as_ref().and_then(|of| sentential_form(of, &Unrestricted::from(&grammar))) {
        Some(form) => Ok(lookaheads(&grammar, &first_of_form(&form, &sets), "")),
        None => sets_by_variable(call, &grammar, language.arg, of, &sets, ""),
    }
}

pub fn follow(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Given<Language>,
    of: Option<Given<Word>>,
) -> Result<Value> {
    let grammar = with_fixpoint(call, recorder, &language, Fixpoint::Follow)?;
    sets_by_variable(call, &grammar, language.arg, of, &grammar.follow(call.budget())?, "$")
}

/// A sorted list of words, in which `end` stands for [`Lookahead::End`].
fn lookaheads(grammar: &Grammar, set: &[Lookahead], end: &str) -> Value {
    let word = |lookahead: &Lookahead| match *lookahead {
        Lookahead::Symbol(symbol) => Word::over(grammar.alphabet(), vec![symbol]),
        Lookahead::End => end.into(),
    };
    let mut words: Vec<Word> = set.iter().map(word).collect();
    words.sort();
    words.dedup();
    words.into_iter().collect()
}

/// The set of the variable `of`, or else a record of all the sets.
fn sets_by_variable(
    call: &Call,
    grammar: &Grammar,
    owner: Arg,
    of: Option<Given<Word>>,
    sets: &[Vec<Lookahead>],
    end: &str,
) -> Result<Value> {
    let set_of = |variable: Variable| lookaheads(grammar, &sets[variable.index()], end);
    if let Some(of) = of {
        return Ok(set_of(variable(call, &Unrestricted::from(grammar), owner, &of)?));
    }
    let mut variables: Vec<Variable> = grammar.variables().collect();
    variables.sort_by_key(|&variable| Word::from(grammar.name(variable)));
    Ok(Value::record(
        variables.into_iter().map(|variable| (grammar.name(variable), set_of(variable))),
    ))
}
