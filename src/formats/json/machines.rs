//! Machines in JSON.

use indexmap::IndexSet;
use serde_json::{Value as Json, json};

use super::field::{Field, Object};
use super::{Members, inline, rows, symbols};
use crate::automata::blueprint::{Action, Arrow, Blueprint, Kind, Position, State};
use crate::automata::context_free::Acceptance;
use crate::automata::regular::Direction;
use crate::automata::{Alphabet, Budget, StateId, Symbol};
use crate::formats::{ReadError, Remark, WriteError};

const ACCEPTANCES: [(&str, Acceptance); 3] = [
    ("final state", Acceptance::FinalState),
    ("empty stack", Acceptance::EmptyStack),
    ("final state and empty stack", Acceptance::Both),
];

/// The name that `choices` gives `value`, written out.
fn name_of<T: PartialEq>(value: T, choices: &[(&str, T)]) -> String {
    json!(choices.iter().find(|choice| choice.1 == value).map(|choice| choice.0)).to_string()
}

pub fn write(machine: &Blueprint, budget: &Budget) -> Result<Members, WriteError> {
    let mut members = match &machine.kind {
        Kind::Pda { stack, acceptance } => vec![
            ("stack", symbols(stack).to_string()),
            ("acceptance", name_of(*acceptance, &ACCEPTANCES)),
        ],
        _ => Vec::new(),
    };
    let state = |state: &State| {
        let mut members = vec![("name", json!(state.name))];
        let flags = [("start", state.starts), ("accept", state.accepts)];
        members.extend(flags.into_iter().filter(|flag| flag.1).map(|(key, _)| (key, json!(true))));
        members.extend((machine.kind == Kind::Moore).then(|| ("output", symbols(&state.output))));
        members.extend(state.position.map(|at| ("position", json!([at.x, at.y]))));
        inline(members)
    };
    let arrow = |Arrow { from, action, to }: &Arrow| {
        let (needs, does) = action_members(action);
        let end = |key, state| vec![(key, json!(machine.state(state).name))];
        inline([end("from", *from), needs, end("to", *to), does].concat())
    };
    members.push(("states", rows(machine.states.iter().map(state), budget)?));
    members.push(("moves", rows(machine.arrows.iter().map(arrow), budget)?));
    Ok(members)
}

type Values = Vec<(&'static str, Json)>;

/// What stands on each side of the arrow.
fn action_members(action: &Action) -> (Values, Values) {
    let read = ("read", json!(action.read().as_ref().map(Symbol::to_string)));
    match action {
        Action::Read(_) => (vec![read], Vec::new()),
        Action::Translate { write, .. } => (vec![read], vec![("write", symbols(write))]),
        Action::Scan { direction, .. } => (vec![read], vec![("move", json!(direction.letter()))]),
        Action::Stack { pop, push, .. } => {
            (vec![read, ("pop", symbols(pop))], vec![("push", symbols(push))])
        }
    }
}

pub fn read(
    keyword: Field,
    file: &mut Object,
    alphabet: Alphabet,
    budget: &Budget,
) -> Result<Blueprint, ReadError> {
    let kind = match keyword.text()?.as_str() {
        "dfa" => Kind::Dfa,
        "nfa" => Kind::Nfa,
        "twoway" => Kind::TwoWay,
        "mealy" => Kind::Mealy,
        "moore" => Kind::Moore,
        "pda" => Kind::Pda {
            stack: file.required("stack")?.symbols()?,
            acceptance: file.required("acceptance")?.choice(&ACCEPTANCES)?,
        },
        other => {
            let help = "the kinds are dfa, nfa, twoway, mealy, moore, pda, grammar, regex and set";
            return Err(keyword.wrong(format!("\"{other}\" is no kind that aut has"), help).into());
        }
    };
    let (listing, mut names) = (file.required("states")?, IndexSet::new());
    let states = listing.each_object(|object| state(object, &kind, &mut names))?;
    budget.check_machine(states.len(), 0)?;
    let starts = states.iter().filter(|state| state.starts).count();
    if starts == 0 || (starts > 1 && !matches!(kind, Kind::Nfa | Kind::TwoWay)) {
        let message = format!("this {} has {starts} start states", kind.keyword());
        return Err(listing.wrong(message, "give one state `\"start\": true`").into());
    }
    let mut taken = IndexSet::new();
    let arrows = file.required("moves")?.each_object(|object| {
        let mut end = |key| object.required(key)?.index_in(&names, "states").map(StateId::new);
        let (from, to) = (end("from")?, end("to")?);
        let action = action(object, &kind, &alphabet)?;
        if (kind == Kind::Dfa || kind.is_transducer()) && !taken.insert((from, action.read())) {
            let message = format!("`{}` has two moves on one symbol", names[from.index()]);
            return Err(object
                .whole()
                .wrong(message, "remove one; only an \"nfa\" may have a choice"));
        }
        Ok(Arrow { from, action, to })
    })?;
    Ok(Blueprint { kind, alphabet, states, arrows })
}

fn state(object: &mut Object, kind: &Kind, names: &mut IndexSet<String>) -> Result<State, Remark> {
    let position = |field: Field| {
        let position = match field.each(Field::number)?[..] {
            [x, y] => Position::new(x, y),
            _ => None,
        };
        position.ok_or_else(|| field.wrong("expected a position", "such as `[120, 80]`, in pixels"))
    };
    Ok(State {
        name: object.required("name")?.declare_in(names)?,
        starts: object.flag("start")?,
        accepts: object.flag("accept")?,
        output: if *kind == Kind::Moore {
            object.required("output")?.symbols()?
        } else {
            Vec::new()
        },
        position: object.optional("position").map(position).transpose()?,
    })
}

fn action(object: &mut Object, kind: &Kind, alphabet: &Alphabet) -> Result<Action, Remark> {
    let field = object.required("read")?;
    let read = || field.symbol_of(alphabet);
    let read_or_not = || (!field.is_null()).then(read).transpose();
    Ok(match kind {
        Kind::Dfa | Kind::Moore => Action::Read(Some(read()?)),
        Kind::Nfa => Action::Read(read_or_not()?),
        Kind::Mealy => {
            Action::Translate { read: read()?, write: object.required("write")?.symbols()? }
        }
        Kind::TwoWay => Action::Scan {
            read: read()?,
            direction: object
                .required("move")?
                .choice(&[("L", Direction::Left), ("R", Direction::Right)])?,
        },
        Kind::Pda { .. } => Action::Stack {
            read: read_or_not()?,
            pop: object.required("pop")?.symbols()?,
            push: object.required("push")?.symbols()?,
        },
    })
}
