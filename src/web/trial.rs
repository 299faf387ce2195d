//! The verdicts on a list of words, and the comparison with the language that is wanted.

use serde_json::{Value as Json, json};

use super::session::Session;
use super::subjects::Subjects;
use super::{Script, budget, in_brief};
use crate::diagnostics::{Code, Problem, Result};
use crate::editor::word_for;
use crate::eval::{Scope, Value};

/// A word's verdict is given up as undecided after this, so that the words below it get theirs.
const STEPS_FOR_A_WORD: u64 = 5_000_000;

/// A subject whose alphabet or parts are computed needs the script's definitions.
pub fn value_of(subjects: &Subjects, subject: usize, script: &Script) -> Result<Value> {
    subjects.value(subject).or_else(|problem| match problem.code {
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
    let verdict = if language.contains(&word, &budget)? { "accept" } else { "reject" };
    let run = transducer.and_then(|machine| machine.run(&word, usize::MAX, &budget).ok());
    Ok(json!({ "verdict": verdict, "output": run.map(|(.., output)| output.to_string()) }))
}

/// The fields of `compare(answer, wanted)`, with words as they would be typed.
fn comparison(answer: Value, against: &str, script: Script) -> Result<Json> {
    let mut session = Session::of_definitions(script);
    let wanted = session.evaluate(against)?;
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
    Ok(Json::Object(
        record.labels.iter().zip(record.values.iter()).map(field).collect::<Result<_>>()?,
    ))
}
