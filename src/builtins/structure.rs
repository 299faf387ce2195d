use super::worked;
use crate::automata::regular::{Linear, Semilinear};
use crate::automata::{Language, Recorder};
use crate::diagnostics::{Code, Problem, Result, plural};
use crate::eval::{Builtin, Call, Topic, Value, required};

pub const TOPIC: Topic = Topic {
    title: "Residuals, pumping and Parikh images",
    builtins: &[
        Builtin {
            name: "residuals",
            parameters: &[required("L")],
            doc: "The first word of each Myhill–Nerode class, in order: one for each state of the minimal complete DFA.",
            example: ("residuals(/a*b*/)", r#"[ε, "b", "ba"]"#),
            run: worked!(run residuals),
            explain: worked!(explain "The residuals of", residuals),
        },
        Builtin {
            name: "separate",
            parameters: &[required("L"), required("u"), required("v")],
            doc: "The first suffix that leads exactly one of `u` and `v` into `L`, or `none`.",
            example: (r#"separate(/a*b*/, "a", "b")"#, r#""a""#),
            run: worked!(run separate),
            explain: worked!(explain "Telling two words apart in", separate),
        },
        Builtin {
            name: "pumping_length",
            parameters: &[required("L")],
            doc: "A length from which on `pump` splits every word: the states of the minimal complete DFA, or for a grammar or PDA a bound from the Chomsky form. A smaller one may exist.",
            example: ("pumping_length(/(ab)*/)", "3"),
            run: worked!(run pumping_length),
            explain: worked!(explain "A pumping length for", pumping_length),
        },
        Builtin {
            name: "pump",
            parameters: &[required("L"), required("w")],
            doc: "A split of the member `w` into `x`, `y` and `z`, where `y` is not empty and can be repeated or left out. For a grammar or PDA the parts are `u`, `v`, `x`, `y` and `z`, and `v` and `y` repeat together.",
            example: (r#"pump(/a(bc)*d/, "abcbcd")"#, r#"(x: "a", y: "bc", z: "bcd")"#),
            run: worked!(run pump),
            explain: worked!(explain "Pumping a word of", pump),
        },
        Builtin {
            name: "parikh",
            parameters: &[required("L")],
            doc: "The letter counts of the words of `L`, in the order of `symbols(L)`, as a semilinear set. `in`, `==` and `<=` on such sets are exact.",
            example: ("[2, 1] in parikh(/(ab*)*/)", "true"),
            run: worked!(run parikh),
            explain: worked!(explain "The Parikh image of", parikh),
        },
        Builtin {
            name: "semilinear",
            parameters: &[required("Sigma"), required("parts")],
            doc: "The semilinear set of a list of parts `(base, periods)`: each is its base plus any sum of its periods.",
            example: (
                r#"parikh(/a(ab)*/) == semilinear(["a", "b"], [([1, 0], [[1, 1]])])"#,
                "true",
            ),
            run: semilinear,
            explain: None,
        },
        Builtin {
            name: "linear_sets",
            parameters: &[required("P")],
            doc: "The parts of a semilinear set, as tuples of a base and a list of periods.",
            example: ("linear_sets(parikh(/a(ab)*/))", "[([1, 0], [[1, 1]])]"),
            run: |call| {
                let Value::Semilinear(set) = call.value(0) else {
                    return Err(call
                        .value(0)
                        .is_not("a semilinear set")
                        .help("`parikh(L)` gives one"));
                };
                let vector = |counts: &Vec<u64>| {
                    counts.iter().map(|&count| Value::Int(count as i64)).collect::<Value>()
                };
                Ok(set
                    .parts()
                    .iter()
                    .map(|part| {
                        Value::tuple(vec![
                            vector(&part.base),
                            part.periods.iter().map(vector).collect(),
                        ])
                    })
                    .collect())
            },
            explain: None,
        },
        Builtin {
            name: "flatten",
            parameters: &[required("R")],
            doc: "A regex of star height at most 1 with the same Parikh image. Its words are in general other ones.",
            example: ("flatten(/(ab*)*/)", "/ε|aa*b*/"),
            run: worked!(run flatten),
            explain: worked!(explain "Flattening", flatten),
        },
    ],
};

fn residuals(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    Ok(call.language(0)?.residuals(recorder, call.budget())?.into_iter().collect())
}

fn separate(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    Ok(call.language(0)?.separate([call.word(1)?, call.word(2)?], recorder, call.budget())?.into())
}

fn pumping_length(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    Ok(call.language(0)?.pumping_length(recorder, call.budget())?.into())
}

fn pump(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    let parts = call.language(0)?.pump(call.word(1)?, recorder, call.budget())?;
    Ok(Value::record(parts.into_iter().map(|(label, part)| (label, part.into()))))
}

fn parikh(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    Ok(call.language(0)?.parikh(recorder, call.budget())?.into())
}

fn flatten(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    let flat = match call.value(0) {
        Value::Semilinear(set) => set.flat_regex(),
        _ => call.language(0)?.parikh(recorder, call.budget())?.flat_regex(),
    };
    recorder.say(
        "Each linear set becomes a word for its base, followed by a starred word for each period.",
    );
    Ok(Language::from(flat).into())
}

fn semilinear(call: &mut Call) -> Result<Value> {
    let alphabet = call.alphabet(0)?;
    let vector = |value: Value| match value.as_sequence()? {
        counts if counts.len() == alphabet.len() => {
            counts.iter().map(|count| Ok(count.as_count()? as u64)).collect()
        }
        _ => Err(Problem::new(
            Code::Value,
            format!("{} is not a list of {}", value.summary(), plural(alphabet.len(), "count")),
        )
        .help("give one for each symbol")),
    };
    let part = |value: Value| match &value {
        Value::Tuple(pair) if pair.len() == 2 => Ok(Linear {
            base: vector(pair[0].clone())?,
            periods: pair[1].as_sequence()?.iter().map(vector).collect::<Result<_>>()?,
        }),
        _ => Err(value.is_not("a tuple of a base and a list of periods")),
    };
    let parts = call.get(1, |list| list.as_sequence()?.iter().map(part).collect())?;
    Ok(Semilinear::new(&alphabet, parts, call.budget())?.into())
}
