//! Questions about languages, and runs of machines.

use crate::automata::language::compare::modest;
use crate::automata::language::machines;
use crate::automata::regular::{Divergence, Question};
use crate::automata::{Answer, Budget, Language, Selection, Side, Snapshot, Word};
use crate::builtins::shared::parameters::{AtMost, machine_and_word};
use crate::builtins::shared::turing_runs::{turing_run, turing_trace};
use crate::builtins::shared::workings::explain_run;
use crate::diagnostics::Result;
use crate::eval::{
    Arg, Builtin, Call, Given, Topic, Value, decided, explained, explored, optional, required,
};
use crate::explain;
use crate::explain::{Named, Working};
use crate::render::{Extent, word_source};

pub const TOPIC: Topic = Topic {
    title: "Questions and runs",
    builtins: &[
        Builtin {
            name: "is_empty",
            parameters: &[explored("L")],
            doc: "Whether `L` has no word. A failed `assert` names its first.",
            example: ("is_empty(/a*/ & /b/)", "true"),
            body: &explained(is_empty, |call: &mut Call, language: Given<Language>| {
                Ok(explain::decisions::emptiness(
                    Named { name: &call.name_of(language.arg), language: &language },
                    call.budget(),
                )?)
            }),
        },
        Builtin {
            name: "is_finite",
            parameters: &[required("L")],
            doc: "Whether `L` has finitely many words. A failed `assert` gives a word with a part \
                  that can be repeated for ever.",
            example: ("is_finite(/a^1000/)", "true"),
            body: &explained(is_finite, |call: &mut Call, language: Given<Language>| {
                Ok(explain::decisions::finiteness(
                    Named { name: &call.name_of(language.arg), language: &language },
                    call.budget(),
                )?)
            }),
        },
        Builtin {
            name: "is_universal",
            parameters: &[explored("L")],
            doc: "Whether `L` has every word over its alphabet. A failed `assert` names the first \
                  that it lacks.",
            example: ("is_universal(/(a*b*)*/)", "true"),
            body: &explained(is_universal, |call: &mut Call, language: Given<Language>| {
                Ok(explain::decisions::universality(
                    Named { name: &call.name_of(language.arg), language: &language },
                    call.budget(),
                )?)
            }),
        },
        Builtin {
            name: "compare",
            parameters: &[required("A"), required("B"), optional("upto")],
            doc: "A record. `verdict` is `\"equal\"`, `\"different\"`, or `\"agree\"` if no word \
                  of up to `upto` symbols differs and equality is not proved. `only_left` and \
                  `only_right` are the first words that one side has alone, or `none`. `upto` is \
                  the length to which the search went, or `none` if it was exact. For two Mealy \
                  or Moore machines the fields are `verdict`, the first `input` on which they \
                  differ, `left_output`, `right_output` and `upto`.",
            example: (
                "compare(/a*/, /(aa)*/)",
                r#"(verdict: "different", only_left: "a", only_right: none, upto: none)"#,
            ),
            body: &explained(
                compare,
                |call: &mut Call, left: Arg, right: Arg, AtMost(upto): AtMost| {
                    explain_comparison(call, [left, right], Question::BothSides, upto)
                },
            ),
        },
        Builtin {
            name: "agree",
            parameters: &[required("A"), required("B"), optional("upto")],
            doc: "Whether `A` and `B` have the same words of up to `upto` symbols. Without \
                  `upto`, regular languages are compared on all words, and others as far as is \
                  quick: at least to length 13 over two letters.",
            example: ("agree(/a*/, /ε + a + aa/, upto: 2)", "true"),
            body: &explained(
                agree,
                |call: &mut Call, left: Arg, right: Arg, AtMost(upto): AtMost| {
                    explain_comparison(call, [left, right], Question::Equal, upto)
                },
            ),
        },
        Builtin {
            name: "run",
            parameters: &[required("M"), required("w"), optional("steps")],
            doc: "A record. `verdict` is `\"accept\"`, `\"reject\"`, `\"loops\"` if it is proved \
                  never to end, or `\"unknown\"` if `steps` moves are not enough to tell. `steps` \
                  counts the moves of the branch that `trace` gives. `output` is a transducer's \
                  output, or a Turing machine's first tape without its outer blanks; otherwise it \
                  is `none`.",
            example: (
                r#"run(minimize(/ab*/), "abb")"#,
                r#"(verdict: "accept", steps: 3, output: none)"#,
            ),
            body: &explained(run, explain_run),
        },
        Builtin {
            name: "trace",
            parameters: &[required("M"), required("w"), optional("steps")],
            doc: "The configurations of the run on `w`, as records of the `state` and the `rest` \
                  of the input, with a two-way automaton's `position`, a transducer's `output` so \
                  far, or a PDA's `stack`. A Turing machine's have the `step`, the `state`, the \
                  first tape `left` of the head and its `rest` from the head on, and those two \
                  for all `tapes` if it has several; of a very long run only the two ends are \
                  given. Of several branches it gives a shortest accepting one; if none accepts, \
                  a shortest of those that read furthest. `explain w in M` shows them all.",
            example: (
                r#"trace(minimize(/a/), "a")"#,
                r#"[(state: "q0", rest: "a"), (state: "q1", rest: ε)]"#,
            ),
            body: &explained(trace, explain_run),
        },
    ],
};

fn shown(word: &Word) -> String {
    word_source(word, Extent::Abridged)
}

fn compare(call: &mut Call, left: Arg, right: Arg, AtMost(upto): AtMost) -> Result<Value> {
    if let Some((first, differs_later)) = divergence(call, [left, right], upto)? {
        let verdict = if first.is_some() {
            "different"
        } else if differs_later {
            "agree"
        } else {
            "equal"
        };
        let output = |side: usize| first.as_ref().map(|first| first.results[side].1.clone()).into();
        let input = first.as_ref().map(|first| first.input.clone()).into();
        return Ok(Value::record([
            ("verdict", verdict.into()),
            ("input", input),
            ("left_output", output(0)),
            ("right_output", output(1)),
            ("upto", upto.into()),
        ]));
    }
    let (verdict, only_left, only_right, upto) =
        match call.language(left)?.compare(&call.language(right)?, upto, call.budget())? {
            Answer::Proved => ("equal", None, None, upto),
            Answer::Refuted(words) => {
                ("different", words.only_left, words.only_right, upto.or(words.upto))
            }
            Answer::Undecided { upto } => ("agree", None, None, Some(upto)),
        };
    Ok(Value::record([
        ("verdict", verdict.into()),
        ("only_left", only_left.into()),
        ("only_right", only_right.into()),
        ("upto", upto.into()),
    ]))
}

fn agree(call: &mut Call, left: Arg, right: Arg, AtMost(upto): AtMost) -> Result<Value> {
    if let Some((first, _)) = divergence(call, [left, right], upto)? {
        return Ok(
            call.verdict(first, |_, first| format!("they differ on {}", shown(&first.input)))
        );
    }
    let answer = call.language(left)?.agrees(&call.language(right)?, upto, call.budget())?;
    let difference = if let Answer::Refuted(difference) = answer { Some(difference) } else { None };
    Ok(call.verdict(difference, |call, difference| {
        let (has, lacks) =
            if difference.side == Side::Left { (left, right) } else { (right, left) };
        format!(
            "{} is in {} but not in {}",
            shown(&difference.word),
            call.name_of(has),
            call.name_of(lacks)
        )
    }))
}

fn run(call: &mut Call, machine: Arg, word: Arg, most: AtMost) -> Result<Value> {
    let max_steps = most.0.unwrap_or(usize::MAX);
    let (outcome, steps, output) = match call.value(machine) {
        Value::Transducer(machine) => machine
            .run(call.word(word)?, max_steps, call.budget())
            .map(|(outcome, steps, output)| (outcome, steps, Some(output)))?,
        _ => {
            let (machine, word) = machine_and_word(call, machine, word)?;
            match turing_run(&machine, &word, most.steps(), call.budget())? {
                Some((outcome, steps, output)) => (outcome, steps as usize, Some(output)),
                None => machines::run(&machine, &word, max_steps, call.budget())
                    .map(|(outcome, steps)| (outcome, steps, None))?,
            }
        }
    };
    Ok(Value::record([
        ("verdict", outcome.name().into()),
        ("steps", steps.into()),
        ("output", output.into()),
    ]))
}

fn trace(call: &mut Call, machine: Arg, word: Arg, most: AtMost) -> Result<Value> {
    let mut snapshots = match call.value(machine) {
        Value::Transducer(machine) => machine.trace(call.word(word)?, call.budget())?,
        _ => {
            let (machine, word) = machine_and_word(call, machine, word)?;
            if let Some(trace) = turing_trace(call, &machine, &word, most.steps())? {
                return Ok(trace);
            }
            machines::trace(&machine, &word, call.budget())?
        }
    };
    snapshots.truncate(most.0.map_or(usize::MAX, |steps| steps.saturating_add(1)));
    call.budget().check_items::<[Value; 12]>(snapshots.len())?;
    let record = |Snapshot { state, rest, position, output, stack }| {
        let optional = [
            ("position", position.map(|at| Value::Int(at as i64))),
            ("output", output.map(Value::from)),
            ("stack", stack.map(Value::from)),
        ];
        Value::record(
            [("state", state.as_str().into()), ("rest", rest.into())]
                .into_iter()
                .chain(optional.into_iter().filter_map(|(label, value)| Some((label, value?)))),
        )
    };
    Ok(snapshots.into_iter().map(record).collect())
}

fn is_empty(call: &mut Call, language: Given<Language>) -> Result<Value> {
    let clue = decided(language.some_excess(&Language::of_words([]), call.budget())?)?;
    Ok(call.verdict(clue, |call, clue| {
        format!("{} is in {}", shown(&clue.to_show(call.budget()).word), call.name_of(language.arg))
    }))
}

fn is_finite(call: &mut Call, language: Given<Language>) -> Result<Value> {
    let is_infinite = !language.is_finite(call.budget())?;
    Ok(call.verdict(is_infinite.then_some(()), |call, ()| {
        let name = call.name_of(language.arg);
        endless_words(&language, call.budget())
            .map_or(format!("{name} has infinitely many words"), |words| {
                format!("{name} has {words}")
            })
    }))
}

/// Infinitely many words of an infinite language, in a phrase, if they are quickly had.
fn endless_words(language: &Language, budget: &Budget) -> Option<String> {
    let pieces: Vec<Word> = if !language.is_opaque() && !language.is_written_context_free() {
        let nfa = language.trim_nfa(budget).ok()?;
        nfa.lasso()?.map(|path| nfa.spelt(&path)).into()
    } else if let Ok(grammar) = language.grammar(budget) {
        grammar.endless_family(&modest(budget)).ok()??.into()
    } else {
        let first = language
            .words(Selection { shortest: 0, longest: usize::MAX, most: 3 }, &modest(budget))
            .ok()?;
        return Some(format!(
            "{}, and ever longer words",
            Vec::from_iter(first.iter().map(shown)).join(", ")
        ));
    };
    let pieces =
        pieces.iter().zip(["", "^i"].iter().cycle()).filter(|(piece, _)| !piece.is_empty());
    Some(format!(
        "{} for every i",
        Vec::from_iter(pieces.map(|(piece, power)| shown(piece) + power)).join(" ++ ")
    ))
}

fn is_universal(call: &mut Call, language: Given<Language>) -> Result<Value> {
    let clue = decided(language.universe(call.budget())?.some_excess(&language, call.budget())?)?;
    Ok(call.verdict(clue, |call, clue| {
        format!(
            "{} is not in {}",
            shown(&clue.to_show(call.budget()).word),
            call.name_of(language.arg)
        )
    }))
}

fn explain_comparison(
    call: &Call,
    sides: [Arg; 2],
    question: Question,
    upto: Option<usize>,
) -> Result<Working> {
    let [left, right] = sides.map(|side| call.name_of(side));
    if let [Value::Transducer(a), Value::Transducer(b)] = sides.map(|side| call.value(side)) {
        let mut working = Working::new(format!("Comparing {left} with {right}"));
        explain::regular::transducer_comparison([a, b], &mut working, call.budget())?;
        return Ok(working);
    }
    let left = Named { name: &left, language: &call.language(sides[0])? };
    let right = Named { name: &right, language: &call.language(sides[1])? };
    Ok(explain::comparison(left, right, question, upto, call.budget())?)
}

/// If both sides are transducers: the first input of at most `upto` symbols on which they differ,
/// and whether there is a longer one.
fn divergence(
    call: &Call,
    sides: [Arg; 2],
    upto: Option<usize>,
) -> Result<Option<(Option<Divergence>, bool)>> {
    let [Value::Transducer(left), Value::Transducer(right)] = sides.map(|side| call.value(side))
    else {
        return Ok(None);
    };
    let mut first = left.first_divergence(right, call.budget())?;
    let beyond = first.take_if(|first| upto.is_some_and(|upto| first.input.len() > upto));
    Ok(Some((first, beyond.is_some())))
}
