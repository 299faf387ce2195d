//! Residuals, pumping and Parikh images.

use crate::automata::language::{convert, nerode};
use crate::automata::regular::{Linear, Semilinear};
use crate::automata::{Alphabet, Language, Silent, Word};
use crate::builtins::shared::parameters::{AtMost, marked_positions, only_where};
use crate::diagnostics::{Code, Problem, Result, plural};
use crate::eval::{Arg, Builtin, Call, Topic, Value, optional, plain, required, worked};
use crate::explain::{self, Recorder, recipes};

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
            parameters: &[required("L"), required("u"), optional("v"), optional("upto")],
            doc: "The first suffix that leads exactly one of `u` and `v` into `L`, or `none` if it is proved that \
                  there is none. `L` need not be regular. With `upto`, only suffixes of at most so many symbols are \
                  tried, and `none` says nothing of longer ones. If `u` is a list of words, the result has a tuple for \
                  each two of them, with their suffix.",
            example: (r#"separate(/a*b*/, "a", "b")"#, r#""a""#),
            body: &worked("Telling words apart in", separate),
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
            parameters: &[required("L"), required("w"), optional("marked")],
            doc: "A split of the member `w` into `x`, `y` and `z`, where `y` is not empty and can be \
                  repeated or left out. For a grammar or PDA the parts are `u`, `v`, `x`, `y` and \
                  `z`, and `v` and `y` repeat together. `marked` lists indices from 0, and asks for \
                  the split of Ogden's lemma: five parts, of which `v` or `y` has a marked \
                  position.",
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

fn separate(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Language,
    u: Arg,
    v: Option<Arg>,
    AtMost(upto): AtMost,
) -> Result<Value> {
    let suffix = |words: [&Word; 2], log: &mut dyn crate::automata::Log| match upto {
        Some(upto) => nerode::separate_within(&language, words, upto, call.budget()),
        None => nerode::separate(&language, words, log, call.budget()),
    };
    if !call.value(u).is_list() && !matches!(call.value(u), Value::Language(_)) {
        let lacking = || {
            Problem::new(Code::Arguments, "`separate` needs `v`")
                .help("give two words, or one list of words")
        };
        let words = [call.word(u)?, call.word(v.ok_or_else(lacking)?)?];
        let found = suffix(words, recorder)?;
        recorder.record(|working, budget| {
            explain::decisions::separator(&language, words, found.as_ref(), upto, working, budget)
        })?;
        return Ok(found.into());
    }
    only_where(call, v, false, "one word as `u`")?;
    let words: Vec<Word> = call
        .get(u, |list| list.as_sequence()?.iter().map(|item| item.as_word().cloned()).collect())?;
    call.budget().check_items::<[Value; 4]>(words.len().saturating_mul(words.len()))?;
    let row = |(high, word)| {
        words[..high].iter().map(|earlier| suffix([earlier, word], &mut Silent)).collect()
    };
    let rows: Vec<Vec<Option<Word>>> =
        words.iter().enumerate().map(row).collect::<Result<_, _>>()?;
    recorder
        .record(|working, budget| explain::decisions::separators(&words, &rows, working, budget))?;
    let pairs =
        (0..words.len()).flat_map(|low| (low + 1..words.len()).map(move |high| (low, high)));
    let entry = |(low, high): (usize, usize)| {
        Value::tuple(vec![
            words[low].clone().into(),
            words[high].clone().into(),
            rows[high][low].clone().into(),
        ])
    };
    Ok(pairs.map(entry).collect())
}

/// The split of Ogden's lemma.
fn marked_split(
    call: &Call,
    recorder: &mut Recorder,
    language: &Language,
    word: &Word,
    marked: Arg,
) -> Result<[Word; 5]> {
    let word = nerode::member_to_pump(language, word, call.budget())?;
    let marks = call.get(marked, |indices| marked_positions(&word, indices))?;
    let grammar = convert::shown_grammar(language, recorder, call.budget())?;
    let Some((pump, path)) = grammar.pump_marked(&word, &marks, call.budget())? else {
        let problem =
            Problem::new(Code::Value, "no variable repeats among the branch points of these marks");
        let enough = grammar.pumping_length(call.budget())?;
        return Err(problem
            .at(call.span_of(marked))
            .help(format!("one does wherever {enough} positions or more are marked")));
    };
    recorder.record(|working, budget| {
        explain::context_free::marked_pumping(&pump, &path, working, budget)
    })?;
    Ok(pump.pieces)
}

fn pump(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Language,
    word: Word,
    marked: Option<Arg>,
) -> Result<Value> {
    let parts = match marked {
        Some(marked) => ["u", "v", "x", "y", "z"]
            .into_iter()
            .zip(marked_split(call, recorder, &language, &word, marked)?)
            .collect(),
        None => nerode::pump(&language, &word, recorder, call.budget())?,
    };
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
