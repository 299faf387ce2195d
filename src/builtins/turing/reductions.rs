//! Codes of machines, correspondence problems and the other reductions.

use std::sync::Arc;

use crate::automata::language::convert;
use crate::automata::turing::{Machine, Pcp};
use crate::automata::{Language, Word};
use crate::builtins::shared::choices::Checks;
use crate::builtins::shared::values::{as_turing, turing_value};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{
    Arg, Builtin, Call, Choice, Given, Topic, Value, choice, optional, plain, required, worked,
};
use crate::explain::{self, Recorder};

pub const TOPIC: Topic = Topic {
    title: "Undecidability",
    builtins: &[
        Builtin {
            name: "encode",
            parameters: &[required("M")],
            doc: "The binary code of a machine with binary input, its moves in the order written. \
                  One that is not deterministic with a single one-way tape is converted first. \
                  `Universal` in `std/machines` runs `encode(M) ++ w`.",
            example: (
                "encode(tm { start q1; accept q2; q1, 0 -> q2, 1, R })",
                r#""111010100100100111""#,
            ),
            body: &worked(
                "The code of",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    Ok(as_turing(call, machine, recorder)?.encode(recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "is_code",
            parameters: &[required("w")],
            doc: "Whether `w` is the code of a machine. A failed `assert` says what is wrong with it.",
            example: (r#"is_code("111010100100100111")"#, "true"),
            body: &plain(|call: &mut Call, code: Word| {
                let flaw =
                    Machine::decode(&code, &mut crate::automata::Silent, call.budget())?.err();
                Ok(call.verdict(flaw, |_, flaw| flaw.to_string()))
            }),
        },
        Builtin {
            name: "decode",
            parameters: &[required("w")],
            doc: "The machine that has the code `w`. Of two moves that apply at once, the first \
                  counts. A word that is no code stands for a machine that accepts nothing, and \
                  draws a warning.",
            example: (r#"moves(decode("111010100100100111"))"#, r#"[("q1", "0", "q2", "1", "R")]"#),
            body: &worked("Decoding", decode),
        },
        Builtin {
            name: "pcp",
            parameters: &[required("pairs"), optional("modified")],
            doc: "Post's correspondence problem for a list of pairs of words. If it is \
                  `modified`, a solution starts with the first pair. It has the fields `pairs` \
                  and `modified`; see `solve`, `to_pcp` and `to_grammar`.",
            example: (
                r#"solve(pcp([("1", "111"), ("10111", "10"), ("10", "0")]))"#,
                "[2, 1, 1, 3]",
            ),
            body: &plain(pcp),
        },
        Builtin {
            name: "is_solution",
            parameters: &[required("P"), required("indices")],
            doc: "Whether a list of indices from 1 solves a correspondence problem. A failed \
                  `assert` shows what the two sides spell.",
            example: (r#"is_solution(pcp([("a", "ab"), ("bb", "b")]), [1, 2])"#, "true"),
            body: &worked("Trying a solution of", is_solution),
        },
        Builtin {
            name: "to_pcp",
            parameters: &[required("x"), optional("w")],
            doc: "Of a machine and a word, a modified problem that is solvable exactly if the \
                  word is accepted. Of a modified problem, a plain one that is solvable exactly \
                  if that is.",
            example: (
                r#"solve(to_pcp(pcp([("a", "ab"), ("bb", "b")], modified: true)))"#,
                "[1, 3, 4]",
            ),
            body: &worked("A correspondence problem for", to_pcp),
        },
        Builtin {
            name: "computation",
            parameters: &[required("M"), required("w")],
            doc: "The configurations of a shortest accepting run as one word, each with `#` after \
                  it and every second one reversed; or `none`.",
            example: (
                r#"computation(tm { start p; accept q; p, a -> q, b, R }, "aa")"#,
                r#""paa#aqb#""#,
            ),
            body: &worked(
                "A computation of",
                |call: &mut Call, recorder: &mut Recorder, machine: Machine, word: Word| {
                    let whole = machine
                        .computation(machine.alphabet().read(&word)?.symbols(), call.budget())?;
                    recorder.record(|working, budget| {
                        explain::turing::computation(whole.as_ref(), working, budget)
                    })?;
                    Ok(whole.into())
                },
            ),
        },
        Builtin {
            name: "valid_computations",
            parameters: &[required("M"), choice("checks", Checks::NAMES)],
            doc: "The language of the accepting runs of `M`, written as `computation` does. It is \
                  the intersection of two grammars, which check the `\"odd\"` and the `\"even\"` \
                  steps.",
            example: (
                r#""paa#aqb#" in valid_computations(tm { start p; accept q; p, a -> q, b, R })"#,
                "true",
            ),
            body: &worked("The valid computations of", valid_computations),
        },
        Builtin {
            name: "invalid_computations",
            parameters: &[required("M")],
            doc: "A grammar of all the other words over the same symbols. It has every word \
                  exactly if `M` accepts nothing.",
            example: (
                r#""paa#bqa#" in invalid_computations(tm { start p; accept q; p, a -> q, b, R })"#,
                "true",
            ),
            body: &worked("The invalid computations of", invalid_computations),
        },
        Builtin {
            name: "rice",
            parameters: &[required("M"), required("w"), required("N")],
            doc: "The machine of Rice's theorem. It runs `M` on `w`, and if that accepts, `N` on \
                  its own input. So it has the words of `N`, or none.",
            example: (r#"words(rice(/a*/, "aa", /b*/), upto: 2)"#, r#"[ε, "b", "bb"]"#),
            body: &worked("Rice's construction for", rice),
        },
    ],
};

fn decode(call: &mut Call, recorder: &mut Recorder, code: Given<Word>) -> Result<Value> {
    match Machine::decode(&code, recorder, call.budget())? {
        Ok(machine) => Ok(turing_value(machine)),
        Err(reason) => {
            let warning = Problem::warning(
                Code::Value,
                "this is no code, and so stands for a machine that accepts nothing",
            );
            call.interpreter.warn(
                warning
                    .labelled(call.span_of(code.arg), reason.to_string())
                    .help("`explain encode(M)` shows how a code is made"),
            );
            Ok(turing_value(Machine::of_malformed_code(call.budget())?))
        }
    }
}

fn pcp(call: &mut Call, pairs: Arg, modified: Option<bool>) -> Result<Value> {
    let pair = |pair: Value| match &pair {
        Value::Tuple(sides) | Value::List(sides) if sides.len() == 2 => {
            Ok([sides[0].as_word()?, sides[1].as_word()?]
                .map(|word| Word::new(word.symbols().to_vec())))
        }
        _ => {
            Err(pair.is_not("a pair of words").help(r#"as in `pcp([("1", "111"), ("10", "0")])`"#))
        }
    };
    let pairs = call.get(pairs, |list| list.as_sequence()?.iter().map(pair).collect())?;
    Ok(Value::Pcp(Arc::new(Pcp { pairs, is_modified: modified.unwrap_or(false) })))
}

fn is_solution(
    call: &mut Call,
    recorder: &mut Recorder,
    problem: Arg,
    indices: Arg,
) -> Result<Value> {
    let Value::Pcp(problem) = call.value(problem).clone() else {
        return call.get(problem, |other| {
            Err(other.is_not("a correspondence problem").help("`pcp(pairs)` makes one"))
        });
    };
    let indices: Vec<usize> = call.get(indices, |list| {
        list.as_sequence()?.to_vec(call.budget())?.iter().map(Value::as_count).collect()
    })?;
    let fault = match indices.iter().find(|index| !(1..=problem.pairs.len()).contains(index)) {
        Some(index) => Some(format!("there is no pair {index}")),
        None if indices.is_empty() => Some("a solution has at least one pair".into()),
        None if problem.is_modified && indices[0] != 1 => {
            Some("a solution of a modified problem starts with pair 1".into())
        }
        None => {
            Word::reserve(
                indices.iter().flat_map(|index| &problem.pairs[index - 1]).map(Word::len).sum(),
                call.budget(),
            )?;
            let from_zero = Vec::from_iter(indices.iter().map(|index| index - 1));
            recorder.record(|working, budget| {
                explain::turing::spelling(&problem, &from_zero, working, budget)
            })?;
            let [top, bottom] = [0, 1].map(|side| {
                Word::new(
                    indices
                        .iter()
                        .flat_map(|index| problem.pairs[index - 1][side].symbols())
                        .copied()
                        .collect(),
                )
            });
            (top != bottom).then(|| {
                format!(
                    "the top spells {} and the bottom {}",
                    Value::from(top).summary(),
                    Value::from(bottom).summary()
                )
            })
        }
    };
    recorder.flaw(fault.as_ref());
    Ok(call.verdict(fault, |_, fault| fault))
}

fn to_pcp(call: &mut Call, recorder: &mut Recorder, x: Arg, word: Option<Arg>) -> Result<Value> {
    let problem = match (call.value(x), word) {
        (Value::Pcp(problem), None) => problem.unmodified(recorder)?,
        (Value::Pcp(_), Some(_)) | (_, None) => {
            return Err(Problem::new(
                Code::Arguments,
                "a machine takes a word here, and a problem takes none",
            )
            .help("write `to_pcp(M, w)` or `to_pcp(P)`"));
        }
        (_, Some(word)) => {
            let machine = as_turing(call, x, recorder)?;
            machine.to_pcp(&*machine.alphabet().read(call.word(word)?)?, recorder, call.budget())?
        }
    };
    Ok(Value::Pcp(Arc::new(problem)))
}

fn valid_computations(
    call: &mut Call,
    recorder: &mut Recorder,
    machine: Arg,
    checks: Option<Checks>,
) -> Result<Value> {
    let (machine, steps) =
        (as_turing(call, machine, recorder)?, checks.and_then(|Checks(steps)| steps));
    Ok(convert::valid_computations(&Language::from(machine), steps, recorder, call.budget())?
        .into())
}

fn invalid_computations(call: &mut Call, recorder: &mut Recorder, machine: Arg) -> Result<Value> {
    let machine = as_turing(call, machine, recorder)?;
    Ok(Language::from(machine.invalid_computations(recorder, call.budget())?).into())
}

fn rice(
    call: &mut Call,
    recorder: &mut Recorder,
    tested: Machine,
    word: Word,
    then: Machine,
) -> Result<Value> {
    let word = tested.alphabet().read(&word)?;
    Ok(turing_value(tested.rice(&word, &then, recorder, call.budget())?))
}
