//! Generators, the theorems on time and space, the random-access machine, and terms.

use super::machines::{read_only, with_read_only_input};
use crate::automata::turing::{Bisection, Device, Machine, Ram, Storage, Variant};
use crate::automata::{Language, Word};
use crate::builtins::shared::values::{as_turing, turing_value};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Arg, Builtin, Call, Topic, Value, explained, optional, plain, required, worked};
use crate::explain::{self, Recorder, Working};

pub const TOPIC: Topic = Topic {
    title: "Generators, time and space",
    builtins: &[
        Builtin {
            name: "to_generator",
            parameters: &[required("M"), optional("ordered")],
            doc: "A machine that generates each word of `M` once. It runs `M` on every word for \
                  every number of steps, so `M` need not halt. With `ordered: true` it runs `M` to \
                  the end on each word in turn, and the words come in order.",
            example: (
                "generate(to_generator(to_tm(/ab*/), ordered: true), first: 2)",
                r#"["a", "ab"]"#,
            ),
            body: &worked(
                "A generator for",
                |call: &mut Call,
                 recorder: &mut Recorder,
                 machine: Arg,
                 is_ordered: Option<bool>| {
                    Ok(turing_value(as_turing(call, machine, recorder)?.to_generator(
                        is_ordered == Some(true),
                        recorder,
                        call.budget(),
                    )?))
                },
            ),
        },
        Builtin {
            name: "from_generator",
            parameters: &[required("M"), optional("ordered")],
            doc: "A machine that accepts the words which `M` generates. With `ordered: true` it \
                  rejects at the first word that comes after its input.",
            example: (r#""aa" in from_generator(to_generator(to_tm(/(aa)*/)))"#, "true"),
            body: &worked(
                "An acceptor for",
                |call: &mut Call,
                 recorder: &mut Recorder,
                 machine: Machine,
                 is_ordered: Option<bool>| {
                    Ok(turing_value(machine.to_acceptor(
                        is_ordered == Some(true),
                        recorder,
                        call.budget(),
                    )?))
                },
            ),
        },
        Builtin {
            name: "compress_tapes",
            parameters: &[required("M"), required("r")],
            doc: "A machine with the same verdicts and steps, in which each cell of a work tape \
                  holds `r` old ones. The work tapes are those after the first.",
            example: (r#""aabb" in compress_tapes(to_tm(grammar { S -> aSb | ab }), 2)"#, "true"),
            body: &worked(
                "Compressing the tapes of",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg, width: usize| {
                    Ok(match read_only(call, machine) {
                        Some(own) => with_read_only_input(
                            own.table.with_compressed_tapes(width, recorder, call.budget())?,
                            call,
                        )?
                        .into(),
                        None => turing_value(
                            as_turing(call, machine, recorder)?.with_compressed_tapes(
                                width,
                                recorder,
                                call.budget(),
                            )?,
                        ),
                    })
                },
            ),
        },
        Builtin {
            name: "speed_up",
            parameters: &[required("M"), required("m")],
            doc: "A machine with the same verdicts and at least two tapes, which packs `m` cells \
                  into one and takes `m` old steps in six. So t steps on n symbols become about \
                  n + n/m + 6t/m.",
            example: (
                r#"run(speed_up(compact_tm("1RB1LB_1LA0LC_1RZ1LD_1RD0RA"), 30), ε).steps"#,
                "25",
            ),
            body: &worked(
                "Speeding up",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg, width: usize| {
                    Ok(turing_value(as_turing(call, machine, recorder)?.sped_up(
                        width,
                        recorder,
                        call.budget(),
                    )?))
                },
            ),
        },
        Builtin {
            name: "to_two_tapes",
            parameters: &[required("M")],
            doc: "A machine with the same verdicts and two tapes, which takes O(t log t) steps \
                  where `M` takes t.",
            example: (r#""aabb" in to_two_tapes(to_tm(grammar { S -> aSb | ab }))"#, "true"),
            body: &worked(
                "Two tapes for",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    Ok(turing_value(
                        as_turing(call, machine, recorder)?
                            .to_two_tapes(recorder, call.budget())?,
                    ))
                },
            ),
        },
        Builtin {
            name: "to_binary_tape",
            parameters: &[required("M")],
            doc: "A machine with the same verdicts and one tape, which writes only `0`, `1` and the \
                  blank. Each old symbol becomes a block of bits.",
            example: ("words(to_binary_tape(to_tm(/01*/)), upto: 2)", r#"["0", "01"]"#),
            body: &worked(
                "A binary tape for",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    Ok(turing_value(
                        as_turing(call, machine, recorder)?
                            .to_binary_tape(recorder, call.budget())?,
                    ))
                },
            ),
        },
        Builtin {
            name: "with_step_counter",
            parameters: &[required("M")],
            doc: "A machine with the same words and one more tape, on which it counts its steps. \
                  It rejects once it has taken more steps than there are configurations in the \
                  cells used so far. So it halts wherever `M` uses bounded space.",
            example: (
                r#"run(with_step_counter(tm { start s; s, a -> s, a, S }), "a").verdict"#,
                r#""reject""#,
            ),
            body: &worked(
                "A step counter for",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    Ok(match read_only(call, machine) {
                        Some(own) => with_read_only_input(
                            own.table.with_step_counter(true, recorder, call.budget())?,
                            call,
                        )?
                        .into(),
                        None => {
                            turing_value(as_turing(call, machine, recorder)?.with_step_counter(
                                false,
                                recorder,
                                call.budget(),
                            )?)
                        }
                    })
                },
            ),
        },
        Builtin {
            name: "within_space",
            parameters: &[required("M"), required("cells"), required("length")],
            doc: "Whether every branch on every input of this `length` visits at most so many \
                  `cells` of each tape. A read-only input does not count. This is decided also if \
                  `M` never halts. A failed `assert` names the first input that needs more.",
            example: ("within_space(to_tm(/a*/), cells: 4, length: 3)", "true"),
            body: &explained(
                within_space,
                |call: &mut Call, machine: Arg, cells: usize, length: usize| {
                    let mut working =
                        Working::new(format!("The space of {}", call.name_of(machine)));
                    let first =
                        on_tapes(call, machine)?.exceeds_space(cells, length, call.budget())?;
                    explain::turing::space(cells, length, first, &mut working);
                    Ok(working)
                },
            ),
        },
        Builtin {
            name: "savitch",
            parameters: &[required("M"), required("w"), optional("cells")],
            doc: "Whether some branch of `M` accepts `w` within so many `cells` of each tape, by \
                  Savitch's search for midpoints. An `lba` needs no `cells`. `explain` shows the \
                  midpoints and the depth of the calls.",
            example: (r#"savitch(to_tm(/(a+b)*a/), "ba", cells: 4)"#, "true"),
            body: &explained(
                |call: &mut Call, machine: Arg, word: Word, cells: Option<usize>| {
                    Ok(bisect(call, machine, &word, cells)?.accepts.into())
                },
                |call: &mut Call, machine: Arg, word: Word, cells: Option<usize>| {
                    let mut working = Working::new(format!(
                        "Savitch's procedure for {} on {word}",
                        call.name_of(machine)
                    ));
                    explain::turing::savitch(&bisect(call, machine, &word, cells)?, &mut working);
                    Ok(working)
                },
            ),
        },
        Builtin {
            name: "dovetail",
            parameters: &[required("M")],
            doc: "A machine that ignores its input, and runs `M` on every word for every number of \
                  steps. It accepts all words if `M` accepts any, and otherwise none.",
            example: ("ε in dovetail(to_tm(/abb/))", "true"),
            body: &worked(
                "Dovetailing",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    Ok(turing_value(
                        as_turing(call, machine, recorder)?.dovetailed(recorder, call.budget())?,
                    ))
                },
            ),
        },
        Builtin {
            name: "race",
            parameters: &[required("M"), required("w"), required("K")],
            doc: "A machine that runs `K` on its input beside `M` on `w`, and accepts only if `K` \
                  does so first. It has the words of `K` if `M` does not accept `w`, and otherwise \
                  those that `K` accepts quickly.",
            example: (
                r#"words(race(to_tm(/aa/), "aa", to_tm(to_dfa(/b*/))), upto: 5)"#,
                r#"[ε, "b", "bb"]"#,
            ),
            body: &worked(
                "A race against",
                |call: &mut Call,
                 recorder: &mut Recorder,
                 machine: Arg,
                 word: Word,
                 rival: Machine| {
                    let machine = as_turing(call, machine, recorder)?;
                    Ok(turing_value(machine.raced(
                        machine.alphabet().read(&word)?.symbols(),
                        &rival,
                        recorder,
                        call.budget(),
                    )?))
                },
            ),
        },
        Builtin {
            name: "ram",
            parameters: &[required("program")],
            doc: "A random-access machine, from instructions with `;` between them: `LOAD`, \
                  `STORE`, `ADD`, `SUB`, `JUMP`, `JZERO` and `HALT`. An operand is a cell `5`, an \
                  indirect cell `*5`, a number `=5` or a label. The arguments are in the cells \
                  from 1 on, and the value is the accumulator when it halts.",
            example: (r#"compute(ram("LOAD 1; ADD 2; HALT"), [2, 3])"#, "5"),
            body: &plain(|_: &mut Call, program: Word| {
                Ok(Language::from(Device::Ram(Ram::parse(&program.text())?)).into())
            }),
        },
        Builtin {
            name: "term",
            parameters: &[required("name"), required("parts"), required("f")],
            doc: "The function `f`, which now prints as `name` applied to the list of `parts`. \
                  `std/recursive` makes its functions in this way.",
            example: (r#"term("plus", [2], fn(n) => n + 2)"#, "plus(2)"),
            body: &plain(|call: &mut Call, name: Word, parts: Arg, function: Arg| {
                let parts = call.get(parts, |parts| parts.as_sequence()?.to_vec(call.budget()))?;
                call.get(function, |function| function.as_term(name.text(), parts))
            }),
        },
        Builtin {
            name: "term_of",
            parameters: &[required("f")],
            doc: "The name and the parts that `term` gave a function, or `none`.",
            example: (r#"term_of(term("plus", [2], fn(n) => n + 2))"#, r#"("plus", [2])"#),
            body: &plain(|_: &mut Call, function: Value| {
                Ok(function
                    .term()
                    .map(|(name, parts)| {
                        Value::tuple(vec![name.into(), Value::list(parts.to_vec())])
                    })
                    .into())
            }),
        },
    ],
};

/// The argument as a machine whose heads each have a tape.
fn on_tapes(call: &Call, machine: Arg) -> Result<Variant> {
    read_only(call, machine)
        .cloned()
        .map_or_else(|| Ok(Variant::new(call.take(machine)?, Storage::Tapes)), Ok)
}

fn within_space(call: &mut Call, machine: Arg, cells: usize, length: usize) -> Result<Value> {
    let first = on_tapes(call, machine)?.exceeds_space(cells, length, call.budget())?;
    Ok(call.verdict(first, |call, word| {
        format!("on {}, {} visits more cells than that", word.quoted(), call.name_of(machine))
    }))
}

fn bisect(call: &Call, machine: Arg, word: &Word, cells: Option<usize>) -> Result<Bisection> {
    let machine = on_tapes(call, machine)?;
    let word = machine.alphabet.read(word)?;
    let Some(cells) = cells.or(machine.table.is_bounded().then_some(word.len() + 2)) else {
        return Err(Problem::new(Code::Arguments, "a `tm` needs a bound on its space")
            .help("add one, as in `cells: 10`"));
    };
    Ok(machine.bisect(word.symbols(), cells, call.budget())?)
}
