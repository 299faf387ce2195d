use super::languages::bound;
use super::turing::machine;
use crate::automata::{Language, Lemma, Recorder, tuples};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Builtin, Call, Topic, Value, choice, equal, optional, required};

pub const TOPIC: Topic = Topic {
    title: "Checking arguments and answers",
    builtins: &[
        Builtin {
            name: "defeats_pumping",
            parameters: &[
                required("L"),
                required("w"),
                required("p"),
                choice("lemma", &["regular", "context_free", "ogden"]),
                optional("marked"),
            ],
            doc: "Whether `w` is in `L`, is long enough for the pumping length `p`, and leaves `L` under every legal split, for some exponent up to its length plus 2. \
                  That is evidence for one `p`, and no proof. For Ogden's lemma, `marked` lists indices from 0; without it all are marked. A failed `assert` names a split that survives.",
            example: (r#"defeats_pumping(grammar { S -> aSb | ε }, "aaabbb", 3)"#, "true"),
            run: |call| {
                let flaw = pumping_flaw(call, &mut Recorder::off())?;
                Ok(call.verdict(flaw, |_, flaw| flaw))
            },
            explain: Some(|call| {
                Ok(Recorder::capture(
                    format!("Pumping {} in {}", call.word(1)?, call.name_of(0)),
                    |recorder| pumping_flaw(call, recorder),
                )?
                .0)
            }),
        },
        Builtin {
            name: "computes",
            parameters: &[required("M"), required("f"), optional("upto")],
            doc: "Whether `M` is deterministic and `compute(M, …)` gives what the function `f` does, for all arguments from 0 to `upto` (6 unless given). A failed `assert` names the first for which it does not.",
            example: (
                "computes(tm { start s; s, 0 -> s, 0, R; s, _ -> t, 0, S }, fn(n) => n + 1)",
                "true",
            ),
            run: computes,
            explain: None,
        },
    ],
};

fn pumping_flaw(call: &Call, recorder: &mut Recorder) -> Result<Option<String>> {
    let language = call.language(0)?;
    let word = language.alphabet().read(call.word(1)?)?;
    let p = call.get(2, |p| {
        p.as_count().and_then(|p| {
            if p > 0 {
                Ok(p)
            } else {
                Err(Problem::new(Code::Value, "a pumping length is at least 1")
                    .help("try one such as 5"))
            }
        })
    })?;
    let marks = |indices: &Value| {
        let mut marked = vec![false; word.len()];
        for index in indices.as_sequence()?.iter() {
            let outside = || {
                Problem::new(Code::Value, format!("the word has no index {}", index.summary()))
                    .help("indices count from 0")
            };
            *marked.get_mut(index.as_count()?).ok_or_else(outside)? = true;
        }
        Ok(marked)
    };
    let lemma = match (call.choice(3)?, call.optional(4, marks)?) {
        (Some("ogden"), None) => Lemma::Ogden(vec![true; word.len()]),
        (Some("ogden") | None, Some(marked)) => Lemma::Ogden(marked),
        (Some("context_free"), _) => Lemma::ContextFree,
        _ => Lemma::Regular,
    };
    super::constructions::only_where(
        call,
        4,
        matches!(lemma, Lemma::Ogden(_)),
        "`lemma: \"ogden\"`",
    )?;
    Ok(language.pumping_flaw(&word, p, &lemma, recorder, call.budget())?)
}

fn computes(call: &mut Call) -> Result<Value> {
    const DEFAULT_BOUND: usize = 6;
    let (machine, most) =
        (machine(call, 0, &mut Recorder::off())?, bound(call, 2)?.unwrap_or(DEFAULT_BOUND));
    let arity = call.get(1, |function| {
        function.required_parameters().ok_or_else(|| {
            function.is_not("a function of your own").help("such as `fn(m, n) => m + n`")
        })
    })?;
    if let Some(choice) = Language::from(machine.clone()).first_choice(call.budget())? {
        // Its branches may leave different numbers.
        return Ok(call.verdict(Some(choice), |call, choice| {
            format!("{} is not deterministic: {choice}", call.name_of(0))
        }));
    }
    call.budget().check_items::<usize>(most.saturating_mul(arity))?;
    for arguments in tuples(&vec![Vec::from_iter(0..=most); arity]) {
        call.spend(100 + arguments.iter().sum::<usize>())?;
        let expected = call.apply(1, arguments.iter().map(|&number| number.into()))?;
        let found: Value = machine.compute(&arguments, &mut Recorder::off(), call.budget())?.into();
        if !equal(&found, &expected, call.budget())? {
            let gives = if found.is_none() { "no number".into() } else { found.summary() };
            return Ok(call.verdict(Some(()), |call, ()| {
                format!(
                    "on {arguments:?}, {} gives {gives} in place of {}",
                    call.name_of(0),
                    expected.summary()
                )
            }));
        }
    }
    Ok(true.into())
}
