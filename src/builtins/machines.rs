use std::sync::Arc;

use crate::automata::regular::Nfa;
use crate::automata::{Letter, Names, StateId, Word};
use crate::diagnostics::{At, Code, Problem, Result, did_you_mean, plural};
use crate::eval::{Builtin, Call, Topic, Value, optional, required};

pub const TOPIC: Topic = Topic {
    title: "Taking machines apart",
    builtins: &[
        Builtin {
            name: "size",
            parameters: &[required("x")],
            doc: "The states of a machine as it stands; the words of a finite set; the letters, stars, unions and concatenations of a regex.",
            example: ("size(/(a+b)*abb/)", "10"),
            run: |call| {
                let not_a_word = |value: &Value| match value {
                    Value::Word(_) | Value::List(_) | Value::Range(..) => Err(value
                        .is_not("a machine, a regex or a set")
                        .help("the length of a word or list is `len(x)`")),
                    _ => value.as_language(),
                };
                Ok(call.get(0, not_a_word)?.size().into())
            },
            explain: None,
        },
        Builtin {
            name: "width",
            parameters: &[required("R")],
            doc: "The number of letters in a regex. A shorthand counts as what it abbreviates: `a^3` as `aaa`, and `a^+` as `aa*`.",
            example: ("width(/(a+b)*abb/)", "5"),
            run: |call| Ok(call.language(0)?.regex(call.budget())?.width().into()),
            explain: None,
        },
        Builtin {
            name: "states",
            parameters: &[required("M")],
            doc: "The names of the states, as words.",
            example: ("states(nfa { start p; p, a -> q })", r#"["p", "q"]"#),
            run: |call| machine(call).and_then(|nfa| names(call, &nfa, nfa.states())),
            explain: None,
        },
        Builtin {
            name: "start_states",
            parameters: &[required("M")],
            doc: "The start states; for a DFA, a list of one.",
            example: ("start_states(nfa { start p; p, a -> q })", r#"["p"]"#),
            run: |call| {
                machine(call).and_then(|nfa| names(call, &nfa, nfa.starts().iter().copied()))
            },
            explain: None,
        },
        Builtin {
            name: "accepting",
            parameters: &[required("M")],
            doc: "The accepting states.",
            example: ("accepting(nfa { start p; accept q; p, a -> q })", r#"["q"]"#),
            run: |call| machine(call).and_then(|nfa| names(call, &nfa, nfa.accepting_states())),
            explain: None,
        },
        Builtin {
            name: "moves",
            parameters: &[required("M")],
            doc: "The moves, as tuples of the state, the symbol or `ε`, and the target.",
            example: ("moves(nfa { start p; p, a|ε -> q })", r#"[("p", ε, "q"), ("p", "a", "q")]"#),
            run: moves,
            explain: None,
        },
        Builtin {
            name: "targets",
            parameters: &[required("M"), required("q"), required("a")],
            doc: "The states to which one move on the symbol `a`, or on `ε`, leads from the state `q`.",
            example: (r#"targets(nfa { start p; p, a -> p | q }, "p", "a")"#, r#"["p", "q"]"#),
            run: targets,
            explain: None,
        },
        Builtin {
            name: "epsilon_closure",
            parameters: &[required("M"), required("q")],
            doc: "The states that ε-moves reach from a state or a list of states, these included.",
            example: (
                r#"epsilon_closure(nfa { start p; p, ε -> q; q, a -> r }, "p")"#,
                r#"["p", "q"]"#,
            ),
            run: |call| {
                let seeds = if call.value(1).is_list() {
                    call.sequence(1)?.to_vec(call.budget())?
                } else {
                    vec![call.value(1).clone()]
                };
                let seeds: Vec<StateId> =
                    seeds.iter().map(|seed| state(call, seed)).collect::<Result<_>>()?;
                machine(call)
                    .and_then(|nfa| names(call, &nfa, nfa.epsilon_closure(seeds).into_iter()))
            },
            explain: None,
        },
        Builtin {
            name: "is_deterministic",
            parameters: &[required("M")],
            doc: "Whether there is one start state, no ε-move, and at most one move for each state and symbol.",
            example: ("is_deterministic(nfa { start p; p, a -> p | q })", "false"),
            run: |call| {
                let nfa = machine(call)?;
                Ok(call
                    .verdict((!nfa.is_deterministic()).then_some(&nfa), |_, nfa| first_choice(nfa)))
            },
            explain: None,
        },
        Builtin {
            name: "is_complete",
            parameters: &[required("M")],
            doc: "Whether every state has a move on every symbol.",
            example: ("is_complete(dfa { start p; p, a -> q })", "false"),
            run: |call| {
                let nfa = machine(call)?;
                let missing = nfa.missing_moves().next();
                Ok(call.verdict(missing, |_, (state, letter)| {
                    format!(
                        "`{}` has no move on `{}`",
                        nfa.names().get(state),
                        nfa.alphabet().symbol(letter)
                    )
                }))
            },
            explain: None,
        },
        Builtin {
            name: "isomorphic",
            parameters: &[required("A"), required("B")],
            doc: "Whether two machines differ only in the names of their states. Symbols that no move reads are ignored.",
            example: ("isomorphic(minimize(/a*/), dfa { start p; accept p; p, a -> p })", "true"),
            run: |call| {
                Ok(machine(call)?
                    .is_isomorphic(&*call.language(1)?.machine(call.budget())?, call.budget())?
                    .into())
            },
            explain: None,
        },
        Builtin {
            name: "rename_states",
            parameters: &[required("M"), optional("names")],
            doc: "The machine with other names for its states: `q0`, `q1`, … in order, or a list of `names`, or what a function gives for each old name.",
            example: (
                r#"states(rename_states(dfa { start p; p, a -> q }, fn(q) => q ++ "1"))"#,
                r#"["p1", "q1"]"#,
            ),
            run: rename_states,
            explain: None,
        },
    ],
};

fn machine(call: &Call) -> Result<Arc<Nfa>> {
    Ok(call.language(0)?.machine(call.budget())?)
}

fn name(nfa: &Nfa, state: StateId) -> Value {
    nfa.names().get(state).as_str().into()
}

fn names(call: &Call, nfa: &Nfa, states: impl Iterator<Item = StateId>) -> Result<Value> {
    states.map(|state| Ok(call.budget().check_memory(0).map(|()| name(nfa, state))?)).collect()
}

/// The state of the first argument that `value`, a part of the second, names.
fn state(call: &Call, value: &Value) -> Result<StateId> {
    let text = value.state_name(call.budget())?;
    if let Some(state) = call.language(0)?.state_named(&text, call.budget())? {
        return Ok(state);
    }
    let nfa = machine(call)?;
    let help = did_you_mean(&text, nfa.states().map(|state| nfa.names().get(state)))
        .unwrap_or("`states(M)` lists them".into());
    Err(Problem::new(Code::Name, format!("{} has no state `{text}`", call.name_of(0)))
        .at(call.span_of(1))
        .help(help))
}

fn moves(call: &mut Call) -> Result<Value> {
    let nfa = machine(call)?;
    call.budget().check_items::<[Value; 8]>(nfa.move_count())?;
    let states = names(call, &nfa, nfa.states())?.as_sequence()?;
    let read = |label: Option<Letter>| Word::of_letters(nfa.alphabet(), label.as_slice()).into();
    Ok(nfa
        .all_moves()
        .map(|(from, label, to)| {
            Value::tuple(vec![states.get(from.index()), read(label), states.get(to.index())])
        })
        .collect())
}

fn targets(call: &mut Call) -> Result<Value> {
    let (nfa, from, read) = (machine(call)?, state(call, call.value(1))?, call.word(2)?);
    if read.is_empty() {
        return names(call, &nfa, nfa.epsilon_targets(from).iter().copied());
    }
    let letter = nfa.alphabet().letter(call.get(2, Value::as_symbol)?);
    if letter.is_none() && read.len() > 1 {
        return Err(Problem::new(Code::Value, "expected one symbol")
            .at(call.span_of(2))
            .help("to follow a whole word, use `trace(M, w)`"));
    }
    names(call, &nfa, letter.into_iter().flat_map(|letter| nfa.targets(from, letter)))
}

/// Where a machine that is not deterministic first has a choice.
fn first_choice(nfa: &Nfa) -> String {
    let pairs = nfa.all_moves().zip(nfa.all_moves().skip(1).map(Some).chain([None]));
    let mut choices = pairs.filter(|&((from, label, _), next)| {
        label.is_none() || next.is_some_and(|next| (next.0, next.1) == (from, label))
    });
    match choices.next() {
        Some(((from, None, _), _)) => format!("`{}` has an ε-move", nfa.names().get(from)),
        Some(((from, Some(letter), _), _)) => format!(
            "`{}` has two moves on `{}`",
            nfa.names().get(from),
            nfa.alphabet().symbol(letter)
        ),
        None => format!("there are {} start states", nfa.starts().len()),
    }
}

fn rename_states(call: &mut Call) -> Result<Value> {
    let language = call.language(0)?;
    if call.value(1).is_none() {
        return Ok(language.with_state_names(Names::Numbered, call.budget())?.into());
    }
    let nfa = machine(call)?;
    let values: Vec<Value> = match call.value(1).is_list() {
        true => call.sequence(1)?.to_vec(call.budget())?,
        false => {
            nfa.states().map(|state| call.apply(1, [name(&nfa, state)])).collect::<Result<_>>()?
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
            return Ok(language
                .with_state_names(Names::Given(names.into()), call.budget())?
                .into());
        }
    };
    Err(Problem::new(Code::Value, mistake).help("each state needs a name of its own"))
        .at(call.span_of(1))
}
