//! Machines in JSON.

use indexmap::IndexSet;
use serde_json::{Value as Json, json};

use super::field::{Field, Object};
use super::{Members, inline, rows, symbols};
use crate::automata::blueprint::{
    Action, Appearance, Arrow, Blueprint, Kind, Note, Position, State,
};
use crate::automata::context_free::Acceptance;
use crate::automata::regular::Direction;
use crate::automata::turing::{self, Setup, Shift, TapeKind};
use crate::automata::{Alphabet, Budget, StateId, Symbol};
use crate::formats::{ReadError, Remark, WriteError};

const ACCEPTANCES: [(&str, Acceptance); 3] = [
    ("final state", Acceptance::FinalState),
    ("empty stack", Acceptance::EmptyStack),
    ("final state and empty stack", Acceptance::Both),
];

const TAPE_KINDS: [(&str, TapeKind); 3] = [
    ("two-way", TapeKind::TwoWay),
    ("one-way", TapeKind::OneWay),
    ("one-way stay", TapeKind::OneWayStay),
];
const SHIFTS: [(&str, Shift); 3] = [("L", Shift::Left), ("R", Shift::Right), ("S", Shift::Stay)];
const MOST_TAPES: usize = 64;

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
        Kind::Turing(Setup { blank, unlisted, tapes, tape, .. }) => {
            let mut members = vec![("blank", json!(blank.to_string()).to_string())];
            members
                .extend(unlisted.map(|symbol| ("unlisted", json!(symbol.to_string()).to_string())));
            if *tape != TapeKind::Bounded {
                members
                    .extend([("tapes", tapes.to_string()), ("tape", name_of(*tape, &TAPE_KINDS))]);
            }
            members
        }
        _ => Vec::new(),
    };
    let state = |state: &State| {
        let mut members = vec![("name", json!(state.name))];
        let flags = [("start", state.starts), ("accept", state.accepts), ("reject", state.rejects)];
        members.extend(flags.into_iter().filter(|flag| flag.1).map(|(key, _)| (key, json!(true))));
        members.extend((machine.kind == Kind::Moore).then(|| ("output", symbols(&state.output))));
        members.extend(state.appearance.position.map(position_member));
        members.extend(state.appearance.label.as_ref().map(|label| ("label", json!(label))));
        inline(members)
    };
    let arrow = |Arrow { from, action, to }: &Arrow| {
        let (needs, does) = action_members(action);
        let end = |key, state| vec![(key, json!(machine.state(state).name))];
        inline([end("from", *from), needs, end("to", *to), does].concat())
    };
    members.push(("states", rows(machine.states.iter().map(state), budget)?));
    members.push(("moves", rows(machine.arrows.iter().map(arrow), budget)?));
    if !machine.notes.is_empty() {
        let note =
            |note: &Note| inline([("text", json!(note.text)), position_member(note.position)]);
        members.push(("notes", rows(machine.notes.iter().map(note), budget)?));
    }
    Ok(members)
}

/// Whether it needs the members that version 2 added.
pub fn is_annotated(machine: &Blueprint) -> bool {
    !machine.notes.is_empty() || machine.states.iter().any(|state| state.appearance.label.is_some())
}

fn position_member(at: Position) -> (&'static str, Json) {
    ("position", json!([at.x, at.y]))
}

type Values = Vec<(&'static str, Json)>;

/// What stands on each side of the arrow.
fn action_members(action: &Action) -> (Values, Values) {
    let read = ("read", json!(action.read().as_ref().map(Symbol::to_string)));
    match action {
        Action::Read(_) => (vec![read], Vec::new()),
        Action::Translate { write, .. } => (vec![read], vec![("write", symbols(write))]),
        Action::Tapes(actions) => {
            let each = |part: fn(&turing::Action) -> String| actions.iter().map(part).collect();
            let does = vec![
                ("write", each(|tape| tape.write.to_string())),
                ("move", each(|tape| tape.shift.letter().into())),
            ];
            (vec![("read", each(|tape| tape.read.to_string()))], does)
        }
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
        "tm" => turing_kind(file, &alphabet, false)?,
        "lba" => turing_kind(file, &alphabet, true)?,
        other => {
            let help = "the kinds are dfa, nfa, twoway, mealy, moore, pda, tm, lba, grammar, \
                        unrestricted grammar, regex and set";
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
    let note = |object: &mut Object| {
        let text = object.required("text")?.text()?;
        Ok(Note { text, position: position(object)?.unwrap_or_default() })
    };
    let notes = file.optional("notes").map_or(Ok(Vec::new()), |notes| notes.each_object(note))?;
    Ok(Blueprint { kind, alphabet, states, arrows, notes })
}

fn position(object: &mut Object) -> Result<Option<Position>, Remark> {
    let Some(field) = object.optional("position") else { return Ok(None) };
    let position = match field.each(Field::number)?[..] {
        [x, y] => Position::new(x, y),
        _ => None,
    };
    let wrong = || field.wrong("expected a position", "such as `[120, 80]`, in pixels");
    position.map(Some).ok_or_else(wrong)
}

fn turing_kind(file: &mut Object, alphabet: &Alphabet, is_bounded: bool) -> Result<Kind, Remark> {
    let mut taken = alphabet.symbols().to_vec();
    let mut own = |field: Field| {
        let symbol = field.symbol()?;
        if taken.contains(&symbol) {
            let help = "the blank, the unlisted symbol and the input symbols all differ";
            return Err(field.wrong(format!("`{symbol}` already means something else"), help));
        }
        taken.push(symbol);
        Ok(symbol)
    };
    let (blank, unlisted) =
        (own(file.required("blank")?)?, file.optional("unlisted").map(own).transpose()?);
    let setup =
        Setup { alphabet: alphabet.clone(), blank, unlisted, tapes: 1, tape: TapeKind::Bounded };
    if is_bounded {
        if [turing::LEFT_MARKER, turing::RIGHT_MARKER]
            .iter()
            .any(|&marker| taken.contains(&marker.into()))
        {
            return Err(file.whole().wrong(
                "`<` and `>` mark the ends of an lba's tape",
                "use neither as input or as the blank",
            ));
        }
        return Ok(Kind::Turing(setup));
    }
    let field = file.required("tapes")?;
    let tapes = Some(field.count()?).filter(|count| (1..=MOST_TAPES).contains(count));
    let tapes = tapes.ok_or_else(|| {
        field.wrong(format!("expected from 1 to {MOST_TAPES} tapes"), "the input is on the first")
    })?;
    Ok(Kind::Turing(Setup { tapes, tape: file.required("tape")?.choice(&TAPE_KINDS)?, ..setup }))
}

fn tape_actions(
    reads: Field,
    object: &mut Object,
    tapes: usize,
    tape: TapeKind,
) -> Result<Action, Remark> {
    let (reads, writes) = (reads.symbols()?, object.required("write")?.symbols()?);
    let shifts = object.required("move")?.each(|shift| shift.choice(&SHIFTS))?;
    if [reads.len(), writes.len(), shifts.len()] != [tapes; 3] {
        let help = "\"read\", \"write\" and \"move\" have one item for each tape";
        return Err(object.whole().wrong("this move is for another number of tapes", help));
    }
    let action =
        |at: usize| turing::Action { read: reads[at], write: writes[at], shift: shifts[at] };
    if tape == TapeKind::Bounded && !action(0).respects_markers() {
        return Err(object.whole().wrong(
            "this move passes, overwrites or copies a marker",
            "on `<` and `>`, write the same and move inwards",
        ));
    }
    Ok(Action::Tapes((0..tapes).map(action).collect()))
}

fn state(object: &mut Object, kind: &Kind, names: &mut IndexSet<String>) -> Result<State, Remark> {
    let (accepts, rejects) =
        (object.flag("accept")?, matches!(kind, Kind::Turing(_)) && object.flag("reject")?);
    if accepts && rejects {
        return Err(object
            .whole()
            .wrong("this state both accepts and rejects", "keep one of the two"));
    }
    Ok(State {
        name: object.required("name")?.declare_in(names)?,
        starts: object.flag("start")?,
        accepts,
        rejects,
        output: if *kind == Kind::Moore {
            object.required("output")?.symbols()?
        } else {
            Vec::new()
        },
        appearance: Appearance {
            position: position(object)?,
            label: object.optional("label").map(Field::text).transpose()?,
            lit: None,
        },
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
        &Kind::Turing(Setup { tapes, tape, .. }) => tape_actions(field, object, tapes, tape)?,
        Kind::Pda { .. } => Action::Stack {
            read: read_or_not()?,
            pop: object.required("pop")?.symbols()?,
            push: object.required("push")?.symbols()?,
        },
    })
}
