//! What marking does, for students in a script and for teachers in a sheet.

use sha2::{Digest, Sha256};

use crate::automata::repair::{Goal, smallest_repair};
use crate::automata::{Basis, Error, Language, Model, Reference, Word};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{
    Arg, Builtin, Call, DEFAULT_STEPS, Sequence, Topic, Value, optional, plain, required,
};
use crate::explain::{Advice, Text};
use crate::render::{Extent, sentences};

pub const TOPIC: Topic = Topic {
    title: "Coursework",
    builtins: &[
        Builtin {
            name: "repair",
            parameters: &[required("answer"), required("L"), optional("upto")],
            doc: "The smallest change that gives `answer` the words of `L`, or the outputs of a transducer: \
                  up to two edits of a finite automaton, one of anything else, or a classic slip. It is \
                  `none` if there is no such change. Otherwise it is a record with the number of `edits`, \
                  a `hint` that says where to look, the `fix`, the `repaired` answer, and whether that is \
                  `proved` right or only checked as marking does, on words up to the length `upto`. A right \
                  answer is its own repair.",
            example: (
                "repair(grammar { S -> aSb | ab }, grammar { S -> aSb | ε }).fix",
                r#""Add `S -> ε`.""#,
            ),
            body: &plain(repair),
        },
        Builtin {
            name: "fingerprint",
            parameters: &[required("L"), optional("salt")],
            doc: "Sixteen digits that depend only on the words of a regular language and on the text `salt`. \
                  With them a handout tells right answers from wrong without holding the solution. A small \
                  language can still be found by trying every small DFA.",
            example: ("fingerprint(/(a*b*)*/) == fingerprint(/(a+b)*/)", "true"),
            body: &plain(|call: &mut Call, language: Language, salt: Option<Word>| {
                let salt = salt.map(|salt| salt.text()).unwrap_or_default();
                Ok(language.fingerprint(&salt, call.budget())?.as_str().into())
            }),
        },
        Builtin {
            name: "variant",
            parameters: &[required("choices"), optional("key")],
            doc: "One of the `choices`. Under `aut grade --seed` each student gets their own, and otherwise it \
                  is the first. Two calls with the same choices agree, unless their `key`s differ.",
            example: ("variant([3, 5, 7])", "3"),
            body: &plain(variant),
        },
    ],
};

fn repair(call: &mut Call, answer: Arg, solution: Arg, upto: Option<usize>) -> Result<Value> {
    let (budget, reference) = (call.budget(), &mut None);
    let (answer, goal, witness, basis) = match (call.value(answer), call.value(solution)) {
        (Value::Transducer(found), Value::Transducer(expected)) => {
            let input =
                found.first_divergence(expected, budget)?.map(|divergence| divergence.input);
            (Model::Transducer(found.clone()), Goal::Outputs(expected), input, Basis::Proved)
        }
        _ => {
            let (answer, steps) = (call.language(answer)?, DEFAULT_STEPS as u64);
            let is_regular = answer.is_plainly_regular(budget)?;
            let reference = reference.insert(Reference::new(
                call.language(solution)?,
                upto,
                is_regular,
                budget,
            )?);
            let findings = reference.compare(&answer, steps, budget)?;
            if let (None, Some(word)) = (findings.first_difference(), &findings.undecided) {
                return Err(Error::unsettled(word, steps).into());
            }
            (
                answer.into(),
                Goal::Words { reference, steps },
                findings.first_difference().cloned(),
                findings.basis,
            )
        }
    };
    let (edits, hint, fix, repaired, basis) = match witness {
        None => (0, Text::from("It is right."), Text::default(), answer, basis),
        Some(witness) => {
            let Some(repair) = smallest_repair(&answer, goal, &witness, budget)? else {
                return Ok(Value::None);
            };
            let Advice { hint, fix, .. } = Advice::of(&repair);
            (repair.edit_count().max(1), hint, fix, repair.repaired, repair.basis)
        }
    };
    Ok(Value::record([
        ("edits", edits.into()),
        ("hint", sentences(&hint, budget)?.as_str().into()),
        ("fix", sentences(&fix, budget)?.as_str().into()),
        ("repaired", repaired.into()),
        ("proved", (basis == Basis::Proved).into()),
    ]))
}

fn variant(call: &mut Call, choices: Arg, key: Option<Value>) -> Result<Value> {
    if !call.interpreter.is_running_main_script() {
        return Err(Problem::new(
            Code::Value,
            "a variant cannot be chosen in a condition or an imported file",
        )
        .help("choose it in the sheet beforehand, as in `let k = variant([3, 5])`"));
    }
    let sequence: Sequence = call.get(choices, |value| {
        let no_choice = || {
            Problem::new(Code::Value, "there is nothing to choose from").help("list the variants")
        };
        Some(value.as_sequence()?).filter(|sequence| sequence.len() > 0).ok_or_else(no_choice)
    })?;
    // The place of the call is left out, so that a sheet can be corrected after it was handed out.
    let ends = [sequence.len().into(), sequence.get(0), key.unwrap_or_default()];
    let question = Value::tuple(ends.into()).source(Extent::Whole, call.budget())?;
    let question = Sha256::digest(question).into();
    Ok(sequence.get(call.interpreter.variants.choose(question, sequence.len())))
}
