//! Conversions among the regular formalisms, and minimization.

use std::sync::Arc;

use crate::automata::context_free::Transformation;
use crate::automata::language::{convert, machines};
use crate::automata::regular::{ClosureSide, Transducer};
use crate::automata::{
    Analysis, Determinization, Form, Language, Log, Minimization, StateId, Synthesis, Word,
};
use crate::builtins::shared::parameters::only_where;
use crate::builtins::shared::values::{as_language, output_of, state};
use crate::builtins::shared::workings::transform;
use crate::diagnostics::{At, Code, Problem, Result, plural};
use crate::eval::{
    Arg, Builtin, Call, Choice, Expected, Given, Kind, Topic, Value, choice, optional, plain,
    required, worked,
};
use crate::explain;
use crate::explain::{Named, Recorder, recipes};
use crate::render::{TargetLanguage, code};

pub const TOPIC: Topic = Topic {
    title: "Conversions",
    builtins: &[
        Builtin {
            name: "to_nfa",
            parameters: &[required("x"), choice("method", Synthesis::NAMES)],
            doc: "An NFA with the same words. Thompson's construction has two states for each \
                  symbol, union and star, and its compact variant merges states; the next two \
                  have no ε-moves, and positions or partial derivatives as states. `\"suffixes\"` takes a right- or \
                  left-linear grammar, and makes a state of each suffix of a body. By default a \
                  machine keeps its states, and a two-way automaton goes by crossing sequences.",
            example: (r#"size(to_nfa(/(a+b)*abb/, method: "glushkov"))"#, "6"),
            body: &worked(
                "An NFA for",
                |call: &mut Call,
                 recorder: &mut Recorder,
                 language: Language,
                 method: Option<Synthesis>| {
                    Ok(convert::to_nfa_by(
                        &language,
                        method.unwrap_or(Synthesis::Thompson),
                        recorder,
                        call.budget(),
                    )?
                    .into())
                },
            ),
        },
        Builtin {
            name: "to_dfa",
            parameters: &[
                required("x"),
                choice("method", Determinization::NAMES),
                optional("merges"),
                optional("accept"),
            ],
            doc: "A DFA with the same words. By default its states are the reachable subsets of \
                  `to_nfa(x)`, the empty one included when it is reached, and a DFA stays as it is. \
                  `\"all_subsets\"` keeps the unreachable ones too. The two methods by places give \
                  no dead state; `merges` is the list of groups of places to merge, each of which is \
                  checked. For a Moore machine, `accept` lists the outputs that make a state \
                  accept.",
            example: (
                r#"size(to_dfa(/(a+b)*abb/, method: "merged_places", merges: [[1, 3], [0, 2]]))"#,
                "4",
            ),
            body: &worked("A DFA for", to_dfa),
        },
        Builtin {
            name: "to_regex",
            parameters: &[required("x"), choice("method", Analysis::NAMES), optional("order")],
            doc: "A regex with the same words: by default the smallest that can be found, \
                  simplified. `order` lists the states to take first in elimination, Kleene's \
                  matrices or Arden's equations; given alone, it means elimination. The two \
                  methods by paths simplify nothing, and grow fast.",
            example: (
                "to_regex(dfa { start e; accept e; e, 0 -> o; o, 0 -> e; e, 1 -> e; o, 1 -> o })",
                "/(1|01*0)*/",
            ),
            body: &worked("A regex for", to_regex),
        },
        Builtin {
            name: "minimize",
            parameters: &[required("x"), choice("method", Minimization::NAMES)],
            doc: "The minimal complete DFA, so a dead state counts; `trim` drops it. States are \
                  `q0`, `q1`, … breadth first. Without `method`, an NFA may go by double reversal \
                  where that is faster, and `explain` shows the marking table. A Mealy or Moore \
                  machine gives the smallest with the same outputs.",
            example: ("size(minimize(/a*b*/))", "3"),
            body: &worked("Minimizing", minimize),
        },
        Builtin {
            name: "is_minimal",
            parameters: &[required("M")],
            doc: "Whether a machine is deterministic, with no unreachable state and no two that \
                  are equivalent. The dead state may be left out.",
            example: ("is_minimal(dfa { start p; accept p, q; p, a -> q; q, a -> p })", "false"),
            body: &worked("Minimality of", is_minimal),
        },
        Builtin {
            name: "reduce",
            parameters: &[required("M")],
            doc: "An NFA without ε-moves, shrunk by merging states and dropping moves that \
                  simulation shows to be needless. It need not be the smallest.",
            example: ("size(reduce(nfa { start p; accept q, r; p, a -> q | r }))", "2"),
            body: &worked(
                "Reducing",
                |call: &mut Call, recorder: &mut Recorder, machine: Language| {
                    Ok(machines::reduce(&machine, recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "trim",
            parameters: &[required("M")],
            doc: "The machine without the states that no accepting run passes through. One start \
                  state always stays. A grammar loses its useless symbols.",
            example: ("size(trim(minimize(/a*b*/)))", "2"),
            body: &worked("Trimming", trim),
        },
        Builtin {
            name: "complete",
            parameters: &[required("M")],
            doc: "The machine with every missing move sent to a new state, `dead`.",
            example: ("states(complete(dfa { start p; p, a -> q }))", r#"["p", "q", "dead"]"#),
            body: &worked("Completing", complete),
        },
        Builtin {
            name: "remove_epsilon",
            parameters: &[
                required("x"),
                optional("keep_epsilon"),
                choice("closure", ClosureSide::NAMES),
            ],
            doc: "The same states without ε-moves. A state gets the moves of all that its ε-moves \
                  reach, and accepts if one of those does. `closure` may instead follow the ε-moves \
                  after each symbol, or on both sides of it; then only a start state can become \
                  accepting. A grammar loses its ε-rules; `ε` stays in its language through a rule \
                  for the start, unless `keep_epsilon` is `false`.",
            example: (
                "moves(remove_epsilon(nfa { start p; p, ε -> q; q, a -> r }))",
                r#"[("p", "a", "r"), ("q", "a", "r")]"#,
            ),
            body: &worked("Removing ε from", remove_epsilon),
        },
        Builtin {
            name: "to_mealy",
            parameters: &[required("M")],
            doc: "The Mealy machine whose moves write what a Moore machine's targets do. The \
                  start state's first output is lost.",
            example: (
                concat!(
                    r#"run(to_mealy(moore { start p; output p: 0, "#,
                    r#"q: 1; p, a -> q; q, a -> p }), "aaa").output"#
                ),
                r#""101""#,
            ),
            body: &worked("A Mealy machine for", to_mealy),
        },
        Builtin {
            name: "to_moore",
            parameters: &[required("M")],
            doc: "The Moore machine whose states remember a Mealy machine's last output. Its \
                  first output is the first output symbol in order.",
            example: (
                "states(to_moore(mealy { start p; p, a -> p, 0; p, b -> p, 1 }))",
                r#"["(p,0)", "(p,1)"]"#,
            ),
            body: &worked("A Moore machine for", to_moore),
        },
        Builtin {
            name: "to_code",
            parameters: &[required("M"), choice("language", TargetLanguage::NAMES)],
            doc: "The source of a stand-alone function `accepts` for a DFA, to `print` or `save`. \
                  It takes a string, or a list of symbols if some are long.",
            example: (r#"starts_with(to_code(/ab*/, "python"), "def accepts(word):")"#, "true"),
            body: &plain(|call: &mut Call, machine: Language, target: Option<TargetLanguage>| {
                let (dfa, target) =
                    (machine.any_dfa(call.budget())?, target.unwrap_or(TargetLanguage::C));
                Ok(code(&dfa, target, call.budget())?.as_str().into())
            }),
        },
    ],
};

fn to_dfa(
    call: &mut Call,
    recorder: &mut Recorder,
    x: Arg,
    method: Option<Determinization>,
    merges: Option<Arg>,
    accept: Option<Arg>,
) -> Result<Value> {
    let groups = |list: &Value| {
        list.as_sequence()?
            .iter()
            .map(|group| group.as_sequence()?.iter().map(|place| place.as_count()).collect())
            .collect()
    };
    let groups: Option<Vec<Vec<usize>>> = call.optional(merges, groups)?;
    let method = match method {
        Some(Determinization::MergedPlaces(_)) => Determinization::MergedPlaces(groups),
        None if groups.is_some() => Determinization::MergedPlaces(groups),
        method => method.unwrap_or(Determinization::Subsets),
    };
    only_where(
        call,
        merges,
        matches!(method, Determinization::MergedPlaces(_)),
        "`method: \"merged_places\"`",
    )?;
    only_where(
        call,
        accept,
        call.value(x).kind() == "moore",
        "a Moore machine; `to_moore` makes one",
    )?;
    match call.value(x) {
        Value::Transducer(machine) if let Some(accept) = accept => {
            let word = |item: &Value| output_of(item).map(Word::new);
            let words = |list: &Value| match list {
                Value::Word(_) | Value::Int(_) => Ok(vec![word(list)?]),
                _ => list.as_sequence()?.iter().map(|item| word(&item)).collect(),
            };
            let (wanted, machine): (Vec<Word>, _) = (call.get(accept, words)?, machine.clone());
            for output in &wanted {
                let dfa = machine.to_dfa(std::slice::from_ref(output))?;
                if !dfa.states().any(|state| dfa.is_accepting(state)) {
                    let warning =
                        Problem::warning(Code::Value, format!("no state writes `{output}`"))
                            .at(call.span_of(accept));
                    call.interpreter.warn(warning.help("`accept` lists outputs, not states"));
                }
            }
            recorder.recipe(recipes::DFA_OF_MOORE);
            Ok(Language::from(machine.to_dfa(&wanted)?).into())
        }
        _ => Ok(convert::to_dfa_by(&call.language(x)?, &method, recorder, call.budget())?.into()),
    }
}

fn to_regex(
    call: &mut Call,
    recorder: &mut Recorder,
    x: Arg,
    method: Option<Analysis>,
    order: Option<Arg>,
) -> Result<Value> {
    let method =
        method.unwrap_or(if order.is_some() { Analysis::Elimination } else { Analysis::Best });
    let takes_order = matches!(method, Analysis::Elimination | Analysis::Kleene | Analysis::Arden)
        && matches!(call.value(x).kind(), "dfa" | "nfa");
    only_where(
        call,
        order,
        takes_order,
        "a DFA or NFA, and the methods \"eliminate\", \"kleene\" and \"arden\"",
    )?;
    let order = order.map_or(Ok(Vec::new()), |order| states_in_order(call, x, order))?;
    Ok(Language::from(convert::to_regex_by(
        &call.language(x)?,
        method,
        &order,
        recorder,
        call.budget(),
    )?)
    .into())
}

fn trim(call: &mut Call, recorder: &mut Recorder, machine: Arg) -> Result<Value> {
    let language = as_language(call, machine)?;
    if let Form::Grammar(_) = language.form() {
        return transform(call, recorder, &language, Transformation::RemoveUseless);
    }
    let trimmed = machines::trim(&language, call.budget())?;
    match (language.form(), trimmed.form()) {
        (Form::Pda(before), Form::Pda(after)) => recorder.record(|working, budget| {
            explain::context_free::pda_trimming(before, after, working, budget)
        })?,
        (Form::Turing(_), _) => recorder.recipe(recipes::TRIM_TURING),
        _ => recorder
            .record(|working, budget| explain::regular::trimming(&language, working, budget))?,
    }
    Ok(if let Value::Transducer(machine) = call.value(machine) {
        machine.trimmed().into()
    } else {
        trimmed.into()
    })
}

fn complete(call: &mut Call, recorder: &mut Recorder, machine: Language) -> Result<Value> {
    recorder.record(|working, budget| -> Result<()> {
        let nfa =
            explain::regular::shown_nfa(Named { name: "it", language: &machine }, working, budget)?;
        Ok(explain::regular::completion(&nfa, working, budget)?)
    })?;
    Ok(machines::complete(&machine, call.budget())?.into())
}

fn is_minimal(call: &mut Call, recorder: &mut Recorder, machine: Arg) -> Result<Value> {
    let budget = call.budget();
    recorder.recipe(recipes::MINIMAL);
    if let Value::Transducer(machine) = call.value(machine) {
        recorder.record(|working, budget| {
            explain::regular::transducer_minimization(machine, working, budget)
        })?;
    }
    let enough = |states: usize| format!("{} would do", plural(states, "state"));
    let flaw = match call.value(machine) {
        Value::Transducer(machine) => Some(machine.minimize(budget)?.dfa().state_count())
            .filter(|&least| least < machine.dfa().state_count())
            .map(enough),
        _ => {
            let language = call.language(machine)?;
            let machine = language.nfa(budget)?;
            let choice = machines::first_choice(&language.to_nfa(budget)?, budget)?;
            if choice.is_none() {
                recorder.record(|working, budget| {
                    explain::regular::minimality(&language, working, budget)
                })?;
            }
            let minimal = || {
                language.minimize(budget).and_then(|dfa| {
                    if machine.missing_class_moves().next().is_some() {
                        machines::trim(&dfa, budget)
                    } else {
                        Ok(dfa)
                    }
                })
            };
            match choice {
                Some(choice) => Some(choice.to_string()),
                None => Some(minimal()?.nfa(budget)?.state_count())
                    .filter(|&least| least < machine.state_count())
                    .map(enough),
            }
        }
    };
    recorder.flaw(flaw.as_ref());
    Ok(call.verdict(flaw, |_, flaw| flaw))
}

fn to_mealy(_: &mut Call, recorder: &mut Recorder, machine: Arc<Transducer>) -> Result<Value> {
    recorder.recipe(recipes::TO_MEALY);
    let mealy = machine.to_mealy();
    recorder
        .record(|working, budget| explain::regular::entering_outputs(&mealy, working, budget))?;
    Ok(mealy.into())
}

fn to_moore(call: &mut Call, recorder: &mut Recorder, machine: Arc<Transducer>) -> Result<Value> {
    recorder.recipe(recipes::TO_MOORE);
    recorder.record(|working, budget| {
        explain::regular::entering_outputs(&machine.to_mealy(), working, budget)
    })?;
    Ok(machine.to_moore(call.budget())?.into())
}

fn minimize(
    call: &mut Call,
    recorder: &mut Recorder,
    machine: Arg,
    method: Option<Given<Minimization>>,
) -> Result<Value> {
    let (chosen, budget) = (method.as_deref().copied(), call.budget());
    if let Value::Transducer(machine) = call.value(machine) {
        let applies = matches!(chosen, Some(Minimization::Hopcroft | Minimization::Moore));
        only_where(
            call,
            method.map(|method| method.arg),
            applies,
            "a language; a transducer is minimized by refining a partition",
        )?;
        recorder.record(|working, budget| {
            explain::regular::transducer_minimization(machine, working, budget)
        })?;
        return Ok(machine.minimize(budget)?.into());
    }
    let language = call.language(machine)?;
    if chosen.is_none() && !recorder.is_on() {
        return Ok(language.minimize(budget)?.into());
    }
    let advise = |problem: Problem| match (problem.code, chosen) {
        (Code::Limit, Some(_)) => {
            problem.note("without `method`, `minimize` picks one that does far less work")
        }
        _ => problem,
    };
    let minimal =
        convert::minimize_by(&language, chosen.unwrap_or(Minimization::Table), recorder, budget);
    Ok(minimal.map_err(|error| advise(error.into()))?.into())
}

/// It serves grammars and automata alike.
fn remove_epsilon(
    call: &mut Call,
    recorder: &mut Recorder,
    x: Arg,
    keep_epsilon: Option<Arg>,
    closure: Option<Given<ClosureSide>>,
) -> Result<Value> {
    let is_grammar = call.value(x).kind() == "grammar";
    only_where(call, keep_epsilon, is_grammar, "a grammar")?;
    let (closure_arg, side) = closure.map(|closure| (closure.arg, closure.value)).unzip();
    only_where(call, closure_arg, !is_grammar, "an automaton")?;
    let language = call.language(x)?;
    if !is_grammar {
        return Ok(machines::remove_epsilon(
            &language,
            side.unwrap_or(ClosureSide::Before),
            recorder,
            call.budget(),
        )?
        .into());
    }
    let keep_epsilon = call.optional(keep_epsilon, Value::as_bool)?.unwrap_or(true);
    transform(call, recorder, &language, Transformation::RemoveEpsilon { keep_epsilon })
}

/// The states of `machine` that the list `order` names.
fn states_in_order(call: &Call, machine: Arg, order: Arg) -> Result<Vec<StateId>> {
    let names = call.get(order, |list| {
        if list.is_list() {
            list.as_sequence()
        } else {
            Err(list.is_not(Expected("a list of states", &[Kind::List])))
        }
    })?;
    let states: Vec<StateId> =
        names.iter().map(|name| state(call, machine, order, &name)).collect::<Result<_>>()?;
    if states.iter().collect::<rustc_hash::FxHashSet<_>>().len() < states.len() {
        let problem = Problem::new(Code::Value, "a state is listed twice");
        return Err(problem.help("each is removed once")).at(call.span_of(order));
    }
    Ok(states)
}
