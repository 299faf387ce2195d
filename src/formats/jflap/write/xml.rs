//! The elements of a file.

use rustc_hash::FxHashSet;

use crate::automata::Symbol;
use crate::automata::blueprint::{Blueprint, Folded, Kind, Note, Path, Position, State};
use crate::formats::jflap::NAMED_BY_LABEL;
use crate::formats::spelling::is_writable;
use crate::formats::{WriteError, Writing};

/// More characters than this spill over a state's circle.
const LONGEST_NAME: usize = 6;

/// Only names, labels and notes can hold what XML cannot, and they mean nothing.
fn escaped(text: &str) -> String {
    let one = |character: char| match character {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        '\t' | '\n' | '\r' => format!("&#{};", character as u32),
        _ if is_writable(character) => character.to_string(),
        _ => character.escape_unicode().to_string(),
    };
    text.chars().map(one).collect()
}

/// `tag` may have attributes after its name.
pub fn field(tag: &str, text: &str) -> String {
    let name = tag.split(' ').next().unwrap_or(tag);
    if text.is_empty() { format!("<{tag}/>") } else { format!("<{tag}>{}</{name}>", escaped(text)) }
}

pub fn nested(tag: &str, children: impl IntoIterator<Item = String>) -> String {
    let lines = children.into_iter().map(|child| format!("\t{}\n", child.replace('\n', "\n\t")));
    format!("<{tag}>\n{}</{}>", String::from_iter(lines), tag.split(' ').next().unwrap_or(tag))
}

pub fn file(kind: &str, children: impl IntoIterator<Item = String>) -> String {
    let structure = nested("structure", [field("type", kind)].into_iter().chain(children));
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n{structure}")
}

pub fn joined(symbols: &[Symbol]) -> String {
    symbols.iter().map(Symbol::to_string).collect()
}

/// A name that somebody gave a state while drawing it stays, however long it is.
fn belongs_in_label(state: &State) -> bool {
    let label = state.appearance.label.as_ref();
    state.name.chars().count() > LONGEST_NAME
        && label.map_or(state.appearance.position.is_none(), |label| *label == state.name)
}

/// Moves long names to the labels, and says for each state whether it did.
fn shorten_names(states: &mut [State]) -> Vec<bool> {
    let is_moved = Vec::from_iter(states.iter().map(belongs_in_label));
    let taken = FxHashSet::from_iter(states.iter().map(|state| state.name.clone()));
    let mut spare = states.len()..;
    for (id, state) in states.iter_mut().enumerate().filter(|&(id, _)| is_moved[id]) {
        let mut names = [id].into_iter().chain(&mut spare).map(|number| format!("q{number}"));
        let short = names.find(|name| !taken.contains(name)).unwrap_or_default();
        state.appearance.label = Some(std::mem::replace(&mut state.name, short));
    }
    is_moved
}

fn coordinates(at: Position) -> [String; 2] {
    [("x", at.x), ("y", at.y)].map(|(axis, value)| field(axis, &format!("{value:.1}")))
}

/// The kept states, laid out, and a transition for each path with the elements of its `label`.
pub fn automaton(
    machine: &Blueprint,
    folded: &Folded,
    label: impl Fn(&Path) -> Vec<String>,
    writing: &Writing,
) -> Result<String, WriteError> {
    // Each line is copied once for each level of nesting.
    writing.budget.check_items::<[u8; 600]>(folded.kept.len() + folded.paths.len())?;
    let mut machine = machine.outline(folded);
    let is_shortened = shorten_names(&mut machine.states);
    let positions = (writing.place)(&machine, writing.budget)?;
    let states = machine.states.iter().zip(positions).enumerate().map(|(id, (state, at))| {
        let mut children = Vec::from(coordinates(at));
        children.extend(state.appearance.label.iter().map(|label| field("label", label)));
        children.extend(state.starts.then(|| field("initial", "")));
        children
            .extend((state.accepts && !machine.kind.is_transducer()).then(|| field("final", "")));
        children
            .extend((machine.kind == Kind::Moore).then(|| field("output", &joined(&state.output))));
        let mut tag = format!("state id=\"{id}\" name=\"{}\"", escaped(&state.name));
        tag.extend(is_shortened[id].then(|| format!(" {NAMED_BY_LABEL}=\"true\"")));
        nested(&tag, children)
    });
    let transitions = folded.paths.iter().map(|path| {
        let ends =
            ["from", "to"].into_iter().zip(path.ends).map(|(tag, id)| field(tag, &id.to_string()));
        nested("transition", ends.chain(label(path)))
    });
    let note = |Note { text, position }: &Note| {
        nested("note", [field("text", text)].into_iter().chain(coordinates(*position)))
    };
    Ok(nested("automaton", states.chain(transitions).chain(machine.notes.iter().map(note))))
}
