//! Taking machines apart.

use std::ops::Deref;
use std::sync::Arc;

use crate::automata::language::{highlight, machines};
use crate::automata::regular::Nfa;
use crate::automata::turing::Role;
use crate::automata::{Language, Model, Names, StateId, Word};
use crate::builtins::shared::parameters::AtMost;
use crate::builtins::shared::turing_runs::turing_moves;
use crate::builtins::shared::values::{as_language, state};
use crate::builtins::shared::workings::explain_run;
use crate::diagnostics::{At, Code, Problem, Result, plural};
use crate::eval::{
    Arg, Builtin, Call, Callback, FromArgument, Given, Sequence, Topic, Value, explained, optional,
    plain, required, worked,
};
use crate::explain;
use crate::explain::{Recorder, Working};

pub const TOPIC: Topic = Topic {
    title: "Taking machines apart",
    builtins: &[
        Builtin {
            name: "size",
            parameters: &[required("x")],
            doc: "The states of a machine as it stands; the rules of a grammar; the words of a \
                  finite set; the letters, stars, unions and concatenations of a regex.",
            example: ("size(/(a+b)*abb/)", "10"),
            body: &plain(size),
        },
        Builtin {
            name: "states",
            parameters: &[required("M")],
            doc: "The names of the states, as words.",
            example: ("states(nfa { start p; p, a -> q })", r#"["p", "q"]"#),
            body: &plain(|call: &mut Call, machine: Arg| {
                list_of(call, machine, |graph| graph.states().collect())
            }),
        },
        Builtin {
            name: "start_states",
            parameters: &[required("M")],
            doc: "The start states; for a DFA, a list of one.",
            example: ("start_states(nfa { start p; p, a -> q })", r#"["p"]"#),
            body: &plain(|call: &mut Call, machine: Arg| {
                list_of(call, machine, |graph| graph.starts().into())
            }),
        },
        Builtin {
            name: "accepting",
            parameters: &[required("M")],
            doc: "The accepting states.",
            example: ("accepting(nfa { start p; accept q; p, a -> q })", r#"["q"]"#),
            body: &plain(|call: &mut Call, machine: Arg| {
                list_of(call, machine, |graph| graph.accepting_states().collect())
            }),
        },
        Builtin {
            name: "rejecting",
            parameters: &[required("M")],
            doc: "The rejecting states of a Turing machine. Other machines have none.",
            example: ("rejecting(tm { start p; reject q; p, a -> q, a, R })", r#"["q"]"#),
            body: &plain(rejecting),
        },
        Builtin {
            name: "moves",
            parameters: &[required("M")],
            doc: "The moves, as tuples of the state, the symbol or `ε`, the target, and then a \
                  Mealy machine's output or a two-way automaton's direction. A PDA's are the \
                  state, the symbol, what is popped, the target and what is pushed. A Turing \
                  machine's are the state, what is read, the target, what is written and the \
                  direction, with tuples for several tapes.",
            example: ("moves(nfa { start p; p, a|ε -> q })", r#"[("p", ε, "q"), ("p", "a", "q")]"#),
            body: &plain(|call: &mut Call, machine: Arg| {
                call.remembered(machine, |call| moves(call, machine))
            }),
        },
        Builtin {
            name: "outputs",
            parameters: &[required("M")],
            doc: "The outputs of a Moore machine's states, in the order of `states`.",
            example: ("outputs(moore { start p; output p: 0, q: 1; p, a -> q })", r#"["0", "1"]"#),
            body: &plain(outputs),
        },
        Builtin {
            name: "crossings",
            parameters: &[required("M"), required("w")],
            doc: "The crossing sequences of the run of a two-way automaton, or of a Turing machine \
                  with one tape: for each boundary, from 0 before the first cell on, the states in \
                  which the head crosses it.",
            example: (
                concat!(
                    r#"crossings(twoway { start p; accept p; p, a -> p, "#,
                    r#"R; p, b -> q, L; q, a -> r, R; r, b -> p, R }, "ab")"#
                ),
                r#"[["p"], ["p", "q", "r"], ["p"]]"#,
            ),
            body: &explained(crossings, |call: &mut Call, machine: Arg, word: Arg| {
                explain_run(call, machine, word, AtMost(None))
            }),
        },
        Builtin {
            name: "targets",
            parameters: &[required("M"), required("q"), required("a")],
            doc: "The states to which one move on the symbol `a`, or on `ε`, leads from the state \
                  `q`.",
            example: (r#"targets(nfa { start p; p, a -> p | q }, "p", "a")"#, r#"["p", "q"]"#),
            body: &plain(targets),
        },
        Builtin {
            name: "epsilon_closure",
            parameters: &[required("M"), required("q")],
            doc: "The states that ε-moves reach from a state or a list of states, these included.",
            example: (
                r#"epsilon_closure(nfa { start p; p, ε -> q; q, a -> r }, "p")"#,
                r#"["p", "q"]"#,
            ),
            body: &worked("An ε-closure in", epsilon_closure),
        },
        Builtin {
            name: "is_deterministic",
            parameters: &[required("M")],
            doc: "Whether there is one start state, no ε-move, and at most one move for each \
                  state and symbol; for a PDA, whether no two moves ever apply at once. A failed \
                  `assert` names the choice.",
            example: ("is_deterministic(nfa { start p; p, a -> p | q })", "false"),
            body: &explained(is_deterministic, explain_determinism),
        },
        Builtin {
            name: "is_complete",
            parameters: &[required("M")],
            doc: "Whether every state has a move on every symbol.",
            example: ("is_complete(dfa { start p; p, a -> q })", "false"),
            body: &plain(is_complete),
        },
        Builtin {
            name: "isomorphic",
            parameters: &[required("A"), required("B")],
            doc: "Whether two machines differ only in the names of their states. Symbols that no \
                  move reads are ignored.",
            example: ("isomorphic(minimize(/a*/), dfa { start p; accept p; p, a -> p })", "true"),
            body: &plain(isomorphic),
        },
        Builtin {
            name: "rename_states",
            parameters: &[required("M"), optional("names")],
            doc: "The machine with other names for its states: `q0`, `q1`, … in order, or a list \
                  of `names`, or what a function gives for each old name.",
            example: (
                r#"states(rename_states(dfa { start p; p, a -> q }, fn(q) => q ++ "1"))"#,
                r#"["p1", "q1"]"#,
            ),
            body: &plain(rename_states),
        },
        Builtin {
            name: "highlight",
            parameters: &[required("M"), required("x")],
            doc: "The same machine, in whose pictures the run on the word `x` is lit, or the states \
                  in the list `x`. The run is the one that `trace` gives, and of a Turing machine its \
                  first 10,000 steps.",
            example: (
                r#"let M = highlight(minimize(/ab*/), "ab"); save(M, "run.svg"); M == /ab*/"#,
                "true",
            ),
            body: &plain(highlight),
        },
    ],
};

fn skeleton(call: &Call, machine: Arg) -> Result<Arc<Nfa>> {
    if let Value::Transducer(machine) = call.value(machine) {
        Ok(machine.skeleton().into())
    } else {
        Ok(machines::skeleton(&call.language(machine)?, call.budget())?)
    }
}

fn renamed(call: &Call, machine: Arg, names: Names) -> Result<Value> {
    if let Value::Transducer(machine) = call.value(machine) {
        Ok(machine.with_names(names).into())
    } else {
        Ok(machines::with_state_names(&call.language(machine)?, names, call.budget())?.into())
    }
}

fn highlight(call: &mut Call, machine: Arg, lit: Arg) -> Result<Value> {
    let model = match call.value(machine) {
        Value::Transducer(machine) => Model::Transducer(machine.clone()),
        _ => call.language(machine)?.into(),
    };
    let paths = match call.value(lit) {
        Value::Word(word) => {
            let language = as_language(call, machine)?;
            let is_foreign =
                word.symbols().iter().any(|&symbol| !language.alphabet().contains(symbol));
            if is_foreign
                && machines::state_named(&language, &word.text(), call.budget())?.is_some()
            {
                return Err(Problem::new(
                    Code::Value,
                    "this is the name of a state, and no word of the machine",
                )
                .at(call.span_of(lit))
                .help(format!("to light that state, write `[\"{word}\"]`")));
            }
            vec![highlight::path(&model, word, call.budget())?]
        }
        names if names.is_list() => {
            let alone = |name: &Value| {
                state(call, machine, lit, name)?;
                Ok(vec![name.state_name(call.budget())?])
            };
            names.as_sequence()?.to_vec(call.budget())?.iter().map(alone).collect::<Result<_>>()?
        }
        other => {
            let help = r#"a word lights its run, and a list such as `["p", "q"]` those states"#;
            return Err(other
                .is_not("a word or a list of states")
                .at(call.span_of(lit))
                .help(help));
        }
    };
    Ok(highlight::highlighted(&model, &paths, call.budget())?.into())
}

fn name(nfa: &Nfa, state: StateId) -> Value {
    nfa.names().get(state).as_str().into()
}

fn list_of(call: &mut Call, machine: Arg, states: fn(&Nfa) -> Vec<StateId>) -> Result<Value> {
    call.remembered(machine, |call| {
        let graph: Graph = call.take(machine)?;
        graph.listed(call, states(&graph).into_iter())
    })
}

fn moves(call: &Call, machine: Arg) -> Result<Value> {
    if let Some(machine) = as_language(call, machine)?.turing_table() {
        return turing_moves(machine, call);
    }
    let mut moves = machines::move_fields(&as_language(call, machine)?, call.budget())?;
    if let Value::Transducer(machine) = call.value(machine)
        && !machine.is_moore()
    {
        moves
            .iter_mut()
            .zip(machine.moves())
            .for_each(|(fields, (.., output))| fields.push(Word::new(output.to_vec())));
    }
    Ok(moves
        .into_iter()
        .map(|fields| Value::tuple(fields.into_iter().map(Value::from).collect()))
        .collect())
}

fn rename_states(call: &mut Call, machine: Arg, given: Option<Arg>) -> Result<Value> {
    let Some(given) = given else {
        return renamed(call, machine, Names::Numbered);
    };
    let nfa: Graph = call.take(machine)?;
    let values: Vec<Value> = match call.value(given).is_list() {
        true => call.take::<Sequence>(given)?.to_vec(call.budget())?,
        false => {
            let rename: Callback = call.take(given)?;
            nfa.states()
                .map(|state| rename.apply(call, [name(&nfa, state)]))
                .collect::<Result<_>>()?
        }
    };
    let names: Vec<String> =
        values.iter().map(|value| value.state_name(call.budget())).collect::<Result<_, _>>()?;
    let mut seen = rustc_hash::FxHashSet::default();
    let mistake = match names.iter().find(|&name| !seen.insert(name)) {
        Some(repeated) => format!("two states would be called `{repeated}`"),
        None if names.len() != nfa.state_count() => {
            format!("{} for {}", plural(names.len(), "name"), plural(nfa.state_count(), "state"))
        }
        None => {
            return renamed(call, machine, Names::Given(names.into()));
        }
    };
    Err(Problem::new(Code::Value, mistake).help("each state needs a name of its own"))
        .at(call.span_of(given))
}

/// The states and moves of a machine of any kind.
struct Graph(Arc<Nfa>);

impl FromArgument for Graph {
    fn from_argument(call: &Call, arg: Arg) -> Result<Graph> {
        Ok(Graph(machines::transition_graph(&as_language(call, arg)?, call.budget())?))
    }
}

impl Deref for Graph {
    type Target = Nfa;

    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl Graph {
    /// The names of `states`, as a list.
    fn listed(&self, call: &Call, states: impl Iterator<Item = StateId>) -> Result<Value> {
        states.map(|state| Ok(call.budget().check_memory(0).map(|()| name(self, state))?)).collect()
    }
}

fn size(call: &mut Call, x: Arg) -> Result<Value> {
    if let Value::Transducer(machine) = call.value(x) {
        return Ok(machine.dfa().state_count().into());
    }
    let not_a_word = |value: &Value| match value {
        Value::Word(_) | Value::List(_) | Value::Range(..) => Err(value
            .is_not("a machine, a regex or a set")
            .help("the length of a word or list is `len(x)`")),
        _ => value.as_language(),
    };
    let language = call.get(x, not_a_word)?;
    language.check_listed()?;
    Ok(language.size().into())
}

fn rejecting(call: &mut Call, machine: Given<Graph>) -> Result<Value> {
    let language = as_language(call, machine.arg)?;
    let turing = language.turing_table().into_iter();
    machine.listed(call, turing.flat_map(|turing| turing.states_with(Role::Rejecting)))
}

fn outputs(_: &mut Call, machine: Value) -> Result<Value> {
    match machine {
        Value::Transducer(machine) if machine.is_moore() => {
            let output = |state| Word::new(machine.state_output(state).to_vec());
            Ok(machine.dfa().states().map(output).collect())
        }
        other => {
            Err(other.is_not("a moore machine").help("a Mealy machine's outputs are in `moves(M)`"))
        }
    }
}

fn crossings(call: &mut Call, machine: Language, word: Word) -> Result<Value> {
    let sequences = machines::crossings(&machine, &word, call.budget())?;
    Ok(sequences.iter().map(|names| names.iter().map(String::as_str).collect::<Value>()).collect())
}

fn targets(
    call: &mut Call,
    machine: Given<Graph>,
    from: Given<Value>,
    read: Given<Word>,
) -> Result<Value> {
    let from = state(call, machine.arg, from.arg, &from)?;
    if read.is_empty() {
        return machine.listed(call, machine.epsilon_targets(from).iter().copied());
    }
    let letter = machine.alphabet().letter(call.take(read.arg)?);
    if letter.is_none() && read.len() > 1 {
        return Err(Problem::new(Code::Value, "expected one symbol")
            .at(call.span_of(read.arg))
            .help("to follow a whole word, use `trace(M, w)`"));
    }
    machine.listed(call, letter.into_iter().flat_map(|letter| machine.targets(from, letter)))
}

fn epsilon_closure(
    call: &mut Call,
    recorder: &mut Recorder,
    machine: Given<Graph>,
    seeds: Given<Value>,
) -> Result<Value> {
    let names = if seeds.is_list() {
        seeds.as_sequence()?.to_vec(call.budget())?
    } else {
        vec![seeds.clone()]
    };
    let states: Vec<StateId> = names
        .iter()
        .map(|name| state(call, machine.arg, seeds.arg, name))
        .collect::<Result<_>>()?;
    recorder.record(|working, budget| {
        explain::regular::epsilon_closure(&machine, &states, working, budget)
    })?;
    machine.listed(call, machine.epsilon_closure(states).into_iter())
}

fn is_deterministic(call: &mut Call, machine: Arg) -> Result<Value> {
    let choice = machines::first_choice(&as_language(call, machine)?, call.budget())?;
    Ok(call.verdict(choice, |_, choice| choice.to_string()))
}

fn explain_determinism(call: &mut Call, machine: Arg) -> Result<Working> {
    let mut working = Working::new(format!("Determinism of {}", call.name_of(machine)));
    explain::determinism(&as_language(call, machine)?, &mut working, call.budget())?;
    Ok(working)
}

fn is_complete(call: &mut Call, machine: Graph) -> Result<Value> {
    let missing = machine.missing_class_moves().next();
    Ok(call.verdict(missing, |_, (state, letter)| {
        let (state, symbol) = (machine.names().get(state), machine.alphabet().symbol(letter));
        format!("`{state}` has no move on `{symbol}`")
    }))
}

fn isomorphic(call: &mut Call, left: Arg, right: Arg) -> Result<Value> {
    let (left, right) = (skeleton(call, left)?, skeleton(call, right)?);
    let differs = !left.is_isomorphic(&right, call.budget())?;
    Ok(call.verdict(
        differs.then_some((left.state_count(), right.state_count())),
        |_, (left, right)| {
            if left == right {
                "no renaming of the states makes the machines match".into()
            } else {
                format!("the machines have {left} and {right} states")
            }
        },
    ))
}
