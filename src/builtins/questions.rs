use super::languages::bound;
use super::parsing::on_the_grammar;
use super::working_on;
use crate::automata::context_free::explain;
use crate::automata::regular::Divergence;
use crate::automata::regular::explain::Question;
use crate::automata::{Answer, Language, Named, Recorder, Side, Snapshot, Word, Working};
use crate::diagnostics::{Problem, Result};
use crate::eval::{Builtin, Call, Topic, Value, decided, optional, required};
use crate::render::{Extent, word_source};

pub const TOPIC: Topic = Topic {
    title: "Questions and runs",
    builtins: &[
        Builtin {
            name: "is_empty",
            parameters: &[required("L")],
            doc: "Whether `L` has no word. A failed `assert` names its first.",
            example: ("is_empty(/a*/ & /b/)", "true"),
            run: |call| {
                let witness = decided(call.language(0)?.is_empty(call.budget())?)?;
                Ok(call.verdict(witness, |call, word| {
                    format!("{} is in {}", shown(&word), call.name_of(0))
                }))
            },
            explain: Some(|call| {
                on_the_grammar(call, "Emptiness of", |grammar, working, budget| {
                    explain::emptiness(grammar, working, budget).map(drop)
                })
            }),
        },
        Builtin {
            name: "is_finite",
            parameters: &[required("L")],
            doc: "Whether `L` has finitely many words.",
            example: ("is_finite(/a^1000/)", "true"),
            run: |call| Ok(call.language(0)?.is_finite(call.budget())?.into()),
            explain: Some(|call| {
                on_the_grammar(call, "Finiteness of", |grammar, working, budget| {
                    explain::finiteness(grammar, working, budget).map(drop)
                })
            }),
        },
        Builtin {
            name: "is_universal",
            parameters: &[required("L")],
            doc: "Whether `L` has every word over its alphabet. A failed `assert` names the first that it lacks.",
            example: ("is_universal(/(a*b*)*/)", "true"),
            run: |call| {
                let witness = decided(call.language(0)?.is_universal(call.budget())?)?;
                Ok(call.verdict(witness, |call, word| {
                    format!("{} is not in {}", shown(&word), call.name_of(0))
                }))
            },
            explain: None,
        },
        Builtin {
            name: "compare",
            parameters: &[required("A"), required("B"), optional("upto")],
            doc: "A record. `verdict` is `\"equal\"`, `\"different\"`, or `\"agree\"` if no word of up to `upto` symbols differs and equality is not proved. \
                  `only_left` and `only_right` are the first words that one side has alone, or `none`. `upto` is the length to which the search went, or `none` if it was exact. For two Mealy or Moore machines the fields are `verdict`, the first `input` on which they differ, `left_output`, `right_output` and `upto`.",
            example: (
                "compare(/a*/, /(aa)*/)",
                r#"(verdict: "different", only_left: "a", only_right: none, upto: none)"#,
            ),
            run: compare,
            explain: Some(|call| explain_comparison(call, Question::BothSides)),
        },
        Builtin {
            name: "agree",
            parameters: &[required("A"), required("B"), optional("upto")],
            doc: "Whether `A` and `B` have the same words of up to `upto` symbols. Without `upto`, regular languages are compared on all words, and others as far as is quick: at least to length 13 over two letters.",
            example: ("agree(/a*/, /ε + a + aa/, upto: 2)", "true"),
            run: agree,
            explain: Some(|call| explain_comparison(call, Question::Equal)),
        },
        Builtin {
            name: "run",
            parameters: &[required("M"), required("w"), optional("steps")],
            doc: "A record. `verdict` is `\"accept\"`, `\"reject\"`, `\"loops\"` if it is proved never to end, or `\"unknown\"` if `steps` moves are not enough to tell. \
                  `steps` counts the moves of the branch that `trace` gives. `output` is a transducer's output, or a Turing machine's first tape without its outer blanks; otherwise it is `none`.",
            example: (
                r#"run(minimize(/ab*/), "abb")"#,
                r#"(verdict: "accept", steps: 3, output: none)"#,
            ),
            run,
            explain: Some(explain_bounded_run),
        },
        Builtin {
            name: "trace",
            parameters: &[required("M"), required("w"), optional("steps")],
            doc: "The configurations of the run on `w`, as records of the `state` and the `rest` of the input, with a two-way automaton's `position`, a transducer's `output` so far, or a PDA's `stack`. \
                  A Turing machine's have the `step`, the `state`, the first tape `left` of the head and its `rest` from the head on, and those two for all `tapes` if it has several; of a very long run only the two ends are given. \
                  Of several branches it gives a shortest accepting one; \
                  if none accepts, a shortest of those that read furthest. `explain w in M` shows them all.",
            example: (
                r#"trace(minimize(/a/), "a")"#,
                r#"[(state: "q0", rest: "a"), (state: "q1", rest: ε)]"#,
            ),
            run: trace,
            explain: Some(explain_bounded_run),
        },
    ],
};

fn shown(word: &Word) -> String {
    word_source(word, Extent::Abridged)
}

fn compare(call: &mut Call) -> Result<Value> {
    let upto = bound(call, 2)?;
    if let Some((first, differs_later)) = divergence(call, &mut Recorder::off())? {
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
        match call.language(0)?.compare(&call.language(1)?, upto, call.budget())? {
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

fn agree(call: &mut Call) -> Result<Value> {
    if let Some((first, _)) = divergence(call, &mut Recorder::off())? {
        return Ok(
            call.verdict(first, |_, first| format!("they differ on {}", shown(&first.input)))
        );
    }
    let answer = call.language(0)?.agrees(&call.language(1)?, bound(call, 2)?, call.budget())?;
    let difference = if let Answer::Refuted(difference) = answer { Some(difference) } else { None };
    Ok(call.verdict(difference, |call, difference| {
        let has = usize::from(difference.side == Side::Right);
        format!(
            "{} is in {} but not in {}",
            shown(&difference.word),
            call.name_of(has),
            call.name_of(1 - has)
        )
    }))
}

fn explain_comparison(call: &mut Call, question: Question) -> Result<Working> {
    if let (working, Some(_)) = Recorder::capture(
        format!("Comparing {} with {}", call.name_of(0), call.name_of(1)),
        |recorder| divergence(call, recorder),
    )? {
        return Ok(working);
    }
    let (right, upto) =
        (Named { name: &call.name_of(1), language: &call.language(1)? }, bound(call, 2)?);
    working_on(call, |left, budget| left.explain_comparison(&right, question, upto, budget))
}

pub fn machine_and_word(call: &mut Call) -> Result<(Language, Word)> {
    let swapped = |problem: Problem| match call.value(0) {
        Value::Word(_) => problem.help("the machine comes first, and the word second"),
        _ => problem,
    };
    let (machine, word, span) =
        (call.language(0)?, call.word(1).map_err(swapped)?.clone(), call.span_of(1));
    call.interpreter.remark_on_foreign_symbols(&word, span, &machine);
    Ok((machine, word))
}

fn step_bound(call: &Call) -> Result<Option<u64>> {
    Ok(bound(call, 2)?.map(|steps| steps as u64))
}

fn run(call: &mut Call) -> Result<Value> {
    let max_steps = bound(call, 2)?.unwrap_or(usize::MAX);
    let (outcome, steps, output) = match call.value(0) {
        Value::Transducer(machine) => machine
            .run(call.word(1)?, max_steps, call.budget())
            .map(|(outcome, steps, output)| (outcome, steps, Some(output)))?,
        _ => {
            let (machine, word) = machine_and_word(call)?;
            match machine.as_turing() {
                Some(machine) => {
                    let (machine, run) =
                        super::turing::run(machine, &word, step_bound(call)?, call.budget())?;
                    (run.outcome, run.steps() as usize, Some(machine.output(&run, call.budget())?))
                }
                None => machine
                    .run(&word, max_steps, call.budget())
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

fn trace(call: &mut Call) -> Result<Value> {
    let mut snapshots = match call.value(0) {
        Value::Transducer(machine) => {
            machine.trace(call.word(1)?, &mut Recorder::off(), call.budget())?
        }
        _ => {
            let (machine, word) = machine_and_word(call)?;
            if let Some(machine) = machine.as_turing() {
                return super::turing::trace(call, machine, &word, step_bound(call)?);
            }
            machine.trace(&word, call.budget())?
        }
    };
    snapshots.truncate(bound(call, 2)?.map_or(usize::MAX, |steps| steps.saturating_add(1)));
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

fn explain_bounded_run(call: &mut Call) -> Result<Working> {
    explain_run(call, step_bound(call)?)
}

pub fn explain_run(call: &mut Call, steps: Option<u64>) -> Result<Working> {
    if let Value::Transducer(machine) = call.value(0) {
        let input = call.word(1)?;
        return Ok(Recorder::capture(
            format!("Running {} on {input}", call.name_of(0)),
            |recorder| machine.trace(input, recorder, call.budget()),
        )?
        .0);
    }
    let (_, word) = machine_and_word(call)?;
    working_on(call, |machine, budget| machine.explain_membership(&word, steps, budget))
}

/// The first input of at most `upto` symbols on which two transducers differ, if that is what the
/// arguments are; and whether there is a longer one.
fn divergence(call: &Call, recorder: &mut Recorder) -> Result<Option<(Option<Divergence>, bool)>> {
    let (Value::Transducer(left), Value::Transducer(right)) = (call.value(0), call.value(1)) else {
        return Ok(None);
    };
    let (mut first, upto) =
        (left.first_divergence(right, recorder, call.budget())?, bound(call, 2)?);
    let beyond = first.take_if(|first| upto.is_some_and(|upto| first.input.len() > upto));
    Ok(Some((first, beyond.is_some())))
}
