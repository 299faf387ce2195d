//! Computing with Turing machines, and making one from another.

use crate::automata::language::convert;
use crate::automata::turing::{
    Built, Cost, Device, Interleaving, Machine, StageLog, Storage, Variant,
};
use crate::automata::{Budget, Language, Limit, Word};
use crate::builtins::shared::parameters::AtMost;
use crate::builtins::shared::turing_runs::number;
use crate::builtins::shared::values::{as_turing, turing_value};
use crate::diagnostics::Result;
use crate::eval::{
    Arg, Builtin, Call, Expected, Given, Kind, Topic, Value, plain, required, worked,
};
use crate::explain::{self, Recorder};

pub const TOPIC: Topic = Topic {
    title: "Turing machines",
    builtins: &[
        Builtin {
            name: "compute",
            parameters: &[required("M"), required("arguments")],
            doc: "The number that `M` computes from a list of numbers, or from one. A number n is \
                  n zeros, with a `1` between two. The value is m if `M` halts, in any state, \
                  with m zeros and nothing else on its first tape; otherwise it is `none`.",
            example: ("compute(tm { start s; s, 0 -> s, 0, R; s, _ -> t, 0, S }, [4])", "5"),
            body: &worked("Computing with", compute),
        },
        Builtin {
            name: "generate",
            parameters: &[required("M"), required("first")],
            doc: "The `first` so many words that `M` writes on its last tape, starting from blank \
                  tapes. That head never goes left, and `#` ends each word. There are fewer only \
                  if `M` is proved to write no more.",
            example: (
                "generate(tm { start s; s, _ -> t, a, R; t, _ -> s, #, R }, first: 2)",
                r#"["a", "a"]"#,
            ),
            body: &worked("Generating with", generate),
        },
        Builtin {
            name: "profile",
            parameters: &[required("M"), required("upto")],
            doc: "A record for each input `length` up to `upto`: the most `steps`, `infinity` if \
                  a run loops; the most `cells` that one head visits; with several tapes, the \
                  same for the `work_cells` after the first; and the `worst` input for time. Of \
                  several branches it measures the one that `trace` gives. It saves as a plot.",
            example: (
                "profile(to_tm(minimize(/a*/)), upto: 3)[3]",
                r#"(length: 3, steps: 4, cells: 4, worst: "aaa")"#,
            ),
            body: &plain(profile),
        },
        Builtin {
            name: "tapes",
            parameters: &[required("M")],
            doc: "How many tapes a Turing machine has.",
            example: ("tapes(tm { start s; tapes 2; s, (a, _) -> s, same, (R, R) })", "2"),
            body: &plain(|call: &mut Call, machine: Arg| {
                Ok(device(call, machine)
                    .map_or_else(
                        || call.take::<Machine>(machine).map(|own| own.tapes()),
                        |own| Ok(own.tapes()),
                    )?
                    .into())
            }),
        },
        Builtin {
            name: "compact_tm",
            parameters: &[required("text")],
            doc: "The machine of the busy-beaver notation. The states are `A`, `B`, …, each with \
                  a move or `---` for each symbol. The blank is `0`, and a state past the last \
                  one accepts.",
            example: (
                r#"run(compact_tm("1RB1LB_1LA1RZ"), ε)"#,
                r#"(verdict: "accept", steps: 6, output: "1111")"#,
            ),
            body: &plain(|call: &mut Call, text: Word| {
                Ok(turing_value(Machine::from_compact(&text.text(), call.budget())?))
            }),
        },
        Builtin {
            name: "to_tm",
            parameters: &[required("x")],
            doc: "A Turing machine with the same words, from any machine, regex or grammar, or a \
                  union or intersection of those. From a Mealy or Moore machine, one with the \
                  same output. From a `ram` or a term of `std/recursive`, one that computes the \
                  same function.",
            example: (r#""aabb" in to_tm(grammar { S -> aSb | ε })"#, "true"),
            body: &worked("A Turing machine for", to_tm),
        },
        Builtin {
            name: "to_lba",
            parameters: &[required("G")],
            doc: "A linear bounded automaton with the same words, from a noncontracting grammar \
                  or anything lower in the hierarchy.",
            example: ("words(to_lba(grammar { S -> aSb | ε }), upto: 4)", r#"[ε, "ab", "aabb"]"#),
            body: &worked(
                "A linear bounded automaton for",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    Ok(turing_value(convert::to_lba(&language, recorder, call.budget())?))
                },
            ),
        },
        Builtin {
            name: "to_single_tape",
            parameters: &[required("M")],
            doc: "A machine with one tape, which has a track for each of those of `M`. It has the \
                  same verdicts and output. A read-only input keeps a tape of its own.",
            example: (r#""ab" in to_single_tape(to_tm(grammar { S -> aSb | ab }))"#, "true"),
            body: &worked(
                "One tape for",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    Ok(match read_only(call, machine) {
                        Some(own) if own.table.tapes() == 2 => call.language(machine)?,
                        Some(own) => with_read_only_input(
                            own.table.with_one_work_tape(recorder, call.budget())?,
                            call,
                        )?,
                        None => as_turing(call, machine, recorder)?
                            .to_single_tape(recorder, call.budget())?
                            .into(),
                    }
                    .into())
                },
            ),
        },
        Builtin {
            name: "to_one_way",
            parameters: &[required("M")],
            doc: "A machine with one-way tapes, which are those of `M` folded in two. It has the \
                  same verdicts and output.",
            example: (r#"run(to_one_way(compact_tm("1RB1LB_1LA1RZ")), ε).output"#, r#""1111""#),
            body: &worked(
                "One-way tapes for",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    simulate(call, recorder, machine, Machine::to_one_way)
                },
            ),
        },
        Builtin {
            name: "to_deterministic",
            parameters: &[required("M")],
            doc: "A machine with one more tape, which tries all sequences of the choices of `M`, \
                  shortest first. It rejects if every branch halts.",
            example: ("is_deterministic(to_deterministic(to_tm(/(a+b)*a/)))", "true"),
            body: &worked(
                "A deterministic machine for",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    simulate(call, recorder, machine, Machine::to_deterministic)
                },
            ),
        },
        Builtin {
            name: "complement_decider",
            parameters: &[required("M")],
            doc: "A machine that accepts where `M` halts without accepting. If `M` halts on every \
                  word, that is its complement. `~M` is the complement in any case, and no \
                  machine.",
            example: ("words(complement_decider(to_tm(/(aa)*/)), upto: 3)", r#"["a", "aaa"]"#),
            body: &worked(
                "Swapping the verdicts of",
                |call: &mut Call, recorder: &mut Recorder, machine: Arg| {
                    simulate(call, recorder, machine, Machine::with_swapped_verdicts)
                },
            ),
        },
        Builtin {
            name: "chain",
            parameters: &[required("A"), required("B")],
            doc: "A machine that runs `A`, and then `B` on its output. `B` starts when `A` \
                  accepts or, if `A` has no accepting state, when it halts.",
            example: (
                "let Up = tm { start s; s, 0 -> s, 0, R; s, _ -> t, 0, S }; compute(chain(Up, \
                 Up), [4])",
                "6",
            ),
            body: &worked("Chaining", chain),
        },
        Builtin {
            name: "decider",
            parameters: &[required("Yes"), required("No")],
            doc: "A machine that runs both at once. It accepts as soon as `Yes` accepts, and \
                  rejects as soon as `No` does. `A | B` of two Turing machines is built in the \
                  same way.",
            example: (
                r#"run(decider(to_tm(/(aa)*/), to_tm(/a(aa)*/)), "aaa").verdict"#,
                r#""reject""#,
            ),
            body: &worked("A decider for", decider),
        },
    ],
};

pub fn device<'c>(call: &'c Call, arg: Arg) -> Option<&'c Device> {
    if let Value::Language(language) = call.value(arg) { language.as_device() } else { None }
}

pub fn read_only<'c>(call: &'c Call, arg: Arg) -> Option<&'c Variant> {
    match device(call, arg)? {
        Device::Variant(own) if own.storage == Storage::ReadOnlyInput => Some(own),
        _ => None,
    }
}

pub fn with_read_only_input(table: Built, call: &Call) -> Result<Language> {
    Ok(Device::Variant(Variant::read_only(table, call.budget())?).into())
}

fn to_tm(call: &mut Call, recorder: &mut Recorder, x: Arg) -> Result<Value> {
    if let Some(device) = device(call, x) {
        return Ok(turing_value(device.simulated(recorder, call.budget())?));
    }
    if let Value::Function(..) = call.value(x) {
        let term = call.get(x, Value::as_recursive)?;
        return Ok(turing_value(term.to_machine(recorder, call.budget())?));
    }
    Ok(turing_value(match call.value(x) {
        Value::Transducer(_) => as_turing(call, x, recorder)?,
        _ => convert::to_tm(&call.language(x)?, recorder, call.budget())?,
    }))
}

fn compute(
    call: &mut Call,
    recorder: &mut Recorder,
    machine: Arg,
    arguments: Arg,
) -> Result<Value> {
    let arguments = call.get(arguments, |arguments| match arguments {
        Value::Word(_) => Err(arguments
            .is_not(Expected("a list of numbers", &[Kind::List]))
            .help("for the output on a word, write `run(M, w).output`")),
        _ if arguments.is_number() => Ok(vec![arguments.as_count()?]),
        _ => arguments.as_sequence()?.to_vec(call.budget())?.iter().map(Value::as_count).collect(),
    })?;
    if let Some(device) = device(call, machine) {
        let (language, (input, value)) =
            (&call.language(machine)?, device.compute(&arguments, call.budget())?);
        recorder.record(|working, budget| {
            explain::turing::run(language, &input, None, working, budget)
        })?;
        return Ok(value.into());
    }
    Ok(as_turing(call, machine, recorder)?.compute(&arguments, recorder, call.budget())?.into())
}

fn generate(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Given<Language>,
    first: Arg,
) -> Result<Value> {
    if language.as_turing().is_none() && language.as_device().is_none() {
        return Err(call
            .value(language.arg)
            .is_not("a tm")
            .at(call.span_of(language.arg))
            .help("the words of a language are `words(L, first: k)`"));
    }
    let machine: Machine = call.take(language.arg)?;
    Ok(machine
        .generate(call.take::<AtMost>(first)?.0.unwrap_or(usize::MAX), recorder, call.budget())?
        .into_iter()
        .collect())
}

fn profile(call: &mut Call, machine: Arg, upto: usize) -> Result<Value> {
    let (costs, tapes) = match device(call, machine) {
        Some(device) => (device.profile(upto, call.budget())?, device.tapes()),
        None => call
            .take::<Machine>(machine)
            .and_then(|own| Ok((own.profile(upto, call.budget())?, own.tapes())))?,
    };
    let record = |(length, Cost { steps, cells, work_cells, worst }): (usize, Cost)| {
        let measures = [
            ("length", length.into()),
            ("steps", steps.map_or(Value::Infinity, number)),
            ("cells", number(cells)),
        ];
        let work = (tapes > 1).then(|| ("work_cells", number(work_cells)));
        Value::record(measures.into_iter().chain(work).chain([("worst", worst.into())]))
    };
    Ok(costs.into_iter().enumerate().map(record).collect())
}

fn simulate(
    call: &Call,
    recorder: &mut Recorder,
    machine: Arg,
    construct: fn(&Machine, &mut dyn StageLog, &Budget) -> Result<Machine, Limit>,
) -> Result<Value> {
    Ok(turing_value(construct(&as_turing(call, machine, recorder)?, recorder, call.budget())?))
}

fn chain(call: &mut Call, recorder: &mut Recorder, first: Arg, second: Machine) -> Result<Value> {
    Ok(turing_value(as_turing(call, first, recorder)?.chain(&second, recorder, call.budget())?))
}

fn decider(call: &mut Call, recorder: &mut Recorder, yes: Arg, no: Machine) -> Result<Value> {
    let yes = as_turing(call, yes, recorder)?;
    Ok(turing_value(yes.interleaved(&no, Interleaving::Decision, recorder, call.budget())?))
}
