//! Residuals, pumping and Parikh images.

use crate::automata::language::{convert, nerode};
use crate::automata::regular::{Linear, Semilinear};
use crate::automata::{Alphabet, Language, Word};
use crate::diagnostics::{Code, Problem, Result, plural};
use crate::eval::{Arg, Builtin, Call, Topic, Value, plain, required, worked};
use crate::explain::{Recorder, recipes};

pub const TOPIC: Topic = Topic {
    title: "Residuals, pumping and Parikh images",
    builtins: &[
        Builtin {
            name: "residuals",
            parameters: &[required("L")],
            doc: "The first word of each Myhill–Nerode class, in order: one for each state of the \
                  minimal complete DFA.",
            example: ("residuals(/a*b*/)", r#"[ε, "b", "ba"]"#),
            body: &worked(
                "The residuals of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    Ok(nerode::residuals(&language, recorder, call.budget())?.into_iter().collect())
                },
            ),
        },
        Builtin {
            name: "separate",
            parameters: &[required("L"), required("u"), required("v")],
            doc: "The first suffix that leads exactly one of `u` and `v` into `L`, or `none` if it \
                  is proved that there is none. `L` need not be regular.",
            example: (r#"separate(/a*b*/, "a", "b")"#, r#""a""#),
            body: &worked(
                "Telling two words apart in",
                |call: &mut Call, recorder: &mut Recorder, language: Language, u: Word, v: Word| {
                    Ok(nerode::separate(&language, [&u, &v], recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "pumping_length",
            parameters: &[required("L")],
            doc: "A length from which on `pump` splits every word: the states of the minimal \
                  complete DFA, or for a grammar or PDA a bound from the Chomsky form. A smaller \
                  one may exist.",
            example: ("pumping_length(/(ab)*/)", "3"),
            body: &worked(
                "A pumping length for",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    Ok(nerode::pumping_length(&language, recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "pump",
            parameters: &[required("L"), required("w")],
            doc: "A split of the member `w` into `x`, `y` and `z`, where `y` is not empty and can \
                  be repeated or left out. For a grammar or PDA the parts are `u`, `v`, `x`, `y` \
                  and `z`, and `v` and `y` repeat together.",
            example: (r#"pump(/a(bc)*d/, "abcbcd")"#, r#"(x: "a", y: "bc", z: "bcd")"#),
            body: &worked("Pumping a word of", pump),
        },
        Builtin {
            name: "parikh",
            parameters: &[required("L")],
            doc: "The letter counts of the words of `L`, in the order of `symbols(L)`, as a \
                  semilinear set. `in`, `==` and `<=` on such sets are exact.",
            example: ("[2, 1] in parikh(/(ab*)*/)", "true"),
            body: &worked(
                "The Parikh image of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    Ok(convert::parikh(&language, recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "semilinear",
            parameters: &[required("Sigma"), required("parts")],
            doc: "The semilinear set of a list of parts `(base, periods)`: each is its base plus \
                  any sum of its periods.",
            example: (
                r#"parikh(/a(ab)*/) == semilinear(["a", "b"], [([1, 0], [[1, 1]])])"#,
                "true",
            ),
            body: &plain(semilinear),
        },
        Builtin {
            name: "linear_sets",
            parameters: &[required("P")],
            doc: "The parts of a semilinear set, as tuples of a base and a list of periods.",
            example: ("linear_sets(parikh(/a(ab)*/))", "[([1, 0], [[1, 1]])]"),
            body: &plain(linear_sets),
        },
        Builtin {
            name: "flatten",
            parameters: &[required("R")],
            doc: "A regex of star height at most 1 with the same Parikh image. Its words are in \
                  general other ones.",
            example: ("flatten(/(ab*)*/)", "/ε|aa*b*/"),
            body: &worked("Flattening", flatten),
        },
    ],
};

fn pump(call: &mut Call, recorder: &mut Recorder, language: Language, word: Word) -> Result<Value> {
    let parts = nerode::pump(&language, &word, recorder, call.budget())?;
    Ok(Value::record(parts.into_iter().map(|(label, part)| (label, part.into()))))
}

fn flatten(call: &mut Call, recorder: &mut Recorder, x: Arg) -> Result<Value> {
    let flat = match call.value(x) {
        Value::Semilinear(set) => set.flat_regex(),
        _ => convert::parikh(&call.language(x)?, recorder, call.budget())?.flat_regex(),
    };
    recorder.recipe(recipes::FLATTEN);
    Ok(Language::from(flat).into())
}

fn semilinear(call: &mut Call, alphabet: Alphabet, parts: Arg) -> Result<Value> {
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
    let parts = call.get(parts, |list| list.as_sequence()?.iter().map(part).collect())?;
    Ok(Semilinear::new(&alphabet, parts, call.budget())?.into())
}

fn linear_sets(_: &mut Call, set: Value) -> Result<Value> {
    let Value::Semilinear(set) = set else {
        return Err(set.is_not("a semilinear set").help("`parikh(L)` gives one"));
    };
    let vector =
        |counts: &Vec<u64>| counts.iter().map(|&count| Value::Int(count as i64)).collect::<Value>();
    let part = |part: &Linear| {
        Value::tuple(vec![vector(&part.base), part.periods.iter().map(vector).collect()])
    };
    Ok(set.parts().iter().map(part).collect())
}
