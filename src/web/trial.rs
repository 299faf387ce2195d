//! The verdicts on a list of words, and the comparison with the language that is wanted.

use serde_json::{Value as Json, json};

use super::session::Session;
use super::subjects::Subjects;
use super::{Script, budget, in_brief};
use crate::automata::{Outcome, Symbol};
use crate::diagnostics::{Code, Problem, Result};
use crate::editor::word_for;
use crate::eval::{Scope, Value};

/// A word's verdict is given up as undecided after this, so that the words below it get theirs.
const STEPS_FOR_A_WORD: u64 = 5_000_000;

/// A subject whose alphabet or parts are computed needs the script's definitions.
pub fn value_of(subjects: &Subjects, subject: usize, script: &Script) -> Result<Value> {
    subjects.value(subject, &mut Vec::new()).or_else(|problem| match problem.code {
        Code::Value | Code::Name => {
            let source = &subjects.text[subjects.get(subject)?.span.range()];
            Session::of_definitions(script.clone()).evaluate(source)
        }
        _ => Err(problem),
    })
}

pub fn run(
    script: Script,
    subject: usize,
    words: &[String],
    against: &str,
    emit: &mut dyn FnMut(Json),
) {
    let subjects = Subjects::of(&script);
    let value = match value_of(&subjects, subject, &script) {
        Ok(value) => value,
        Err(problem) => return emit(json!({ "broken": in_brief(&problem) })),
    };
    for (index, text) in words.iter().enumerate() {
        let mut part = verdict(&value, text).unwrap_or_else(|problem| unsettled(&problem));
        part["word"] = index.into();
        emit(part);
    }
    if !against.trim().is_empty() {
        let found =
            comparison(value, against, script).unwrap_or_else(|problem| unsettled(&problem));
        emit(json!({ "check": found }));
    }
}

fn unsettled(problem: &Problem) -> Json {
    let verdict = if problem.code.is_inconclusive() { "unknown" } else { "error" };
    json!({ "verdict": verdict, "problem": in_brief(problem) })
}

fn verdict(value: &Value, text: &str) -> Result<Json> {
    let budget = budget().with_max_steps(STEPS_FOR_A_WORD);
    let transducer = if let Value::Transducer(machine) = value { Some(machine) } else { None };
    let language =
        transducer.map_or_else(|| value.as_language(), |own| Ok(own.dfa().clone().into()))?;
    let word = word_for(text, &language);
    let read = language.alphabet().read(&word)?;
    let outcome = match language.as_turing() {
        Some(machine) => machine.run(read.symbols(), None, &budget)?.outcome,
        None => Outcome::Unknown,
    };
    let outcome = match outcome {
        Outcome::Unknown if language.contains(&word, &budget)? => Outcome::Accept,
        Outcome::Unknown => Outcome::Reject,
        known => known,
    };
    let is_open = language.as_turing().is_some_and(|machine| machine.setup().unlisted.is_some());
    let stranger =
        read.symbols().iter().find(|&&symbol| !is_open && !language.alphabet().contains(symbol));
    let run = transducer.and_then(|machine| machine.run(&word, usize::MAX, &budget).ok());
    let (output, stranger) =
        (run.map(|(.., output)| output.to_string()), stranger.map(ToString::to_string));
    Ok(json!({ "verdict": outcome.name(), "output": output, "stranger": stranger }))
}

/// The fields of `compare(answer, wanted)`, with words as they would be typed.
fn comparison(answer: Value, against: &str, script: Script) -> Result<Json> {
    let mut session = Session::of_definitions(script);
    let written = session.evaluate(against).and_then(|value| match value {
        Value::Transducer(_) => Ok(value),
        _ => value.as_language().map(|_| value),
    });
    // A regex needs no slashes here. A mistyped name has a capital or a symbol that the answer lacks.
    let known = answer.as_language().map(|own| own.alphabet().clone());
    let is_plausible = |regex: &Value| {
        let has_operator = against.contains(['*', '+', '|']);
        let fits = |&symbol: &Symbol| {
            known.as_ref().is_ok_and(|known| known.contains(symbol))
                || symbol
                    .as_char()
                    .is_some_and(|own| has_operator && (own.is_lowercase() || own.is_numeric()))
        };
        regex.as_language().is_ok_and(|own| own.alphabet().symbols().iter().all(fits))
    };
    let as_regex = written
        .is_err()
        .then(|| format!("/{}/", against.trim()))
        .filter(|_| !against.contains('{'));
    let regex =
        as_regex.as_ref().and_then(|source| session.evaluate(source).ok()).filter(is_plausible);
    let reading = as_regex.filter(|_| regex.is_some());
    let wanted = regex.map_or(written, Ok)?;
    // The script may have a `compare` of its own.
    session.scope = Scope::default();
    let nowhere =
        crate::diagnostics::Span::new(session.interpreter.sources.add("check", "", None), 0..0);
    for (name, value) in [("answer", answer), ("wanted", wanted)] {
        session.interpreter.bind(name, value, nowhere, &mut session.scope);
    }
    let found = session.evaluate("compare(answer, wanted)")?;
    let Value::Record(record) = &found else { return Err(found.is_not("a record")) };
    let field = |(label, value): (&String, &Value)| {
        let text = if value.is_none() { Json::Null } else { value.printed(&budget())?.into() };
        Ok((label.clone(), text))
    };
    let fields = record.labels.iter().zip(record.values.iter()).map(field);
    let reading = reading.map(|source| Ok(("reading".into(), source.into())));
    Ok(Json::Object(fields.chain(reading).collect::<Result<_>>()?))
}
