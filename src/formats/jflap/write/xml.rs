//! The elements of a file.

use super::spelling::is_writable;
use crate::automata::Symbol;
use crate::automata::blueprint::{Blueprint, Folded, Kind, Path};
use crate::formats::{WriteError, Writing};

/// Only a name can hold what XML cannot, and a name means nothing.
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

/// The kept states, laid out, and a transition for each path with the elements of its `label`.
pub fn automaton(
    machine: &Blueprint,
    folded: &Folded,
    label: impl Fn(&Path) -> Vec<String>,
    writing: &Writing,
) -> Result<String, WriteError> {
    // Each line is copied once for each level of nesting.
    writing.budget.check_items::<[u8; 600]>(folded.kept.len() + folded.paths.len())?;
    let machine = &machine.outline(folded);
    let positions = (writing.place)(machine, writing.budget)?;
    let states = machine.states.iter().zip(positions).enumerate().map(|(id, (state, at))| {
        let mut children =
            vec![field("x", &format!("{:.1}", at.x)), field("y", &format!("{:.1}", at.y))];
        children.extend(state.starts.then(|| field("initial", "")));
        children
            .extend((state.accepts && !machine.kind.is_transducer()).then(|| field("final", "")));
        children
            .extend((machine.kind == Kind::Moore).then(|| field("output", &joined(&state.output))));
        nested(&format!("state id=\"{id}\" name=\"{}\"", escaped(&state.name)), children)
    });
    let transitions = folded.paths.iter().map(|path| {
        let ends =
            ["from", "to"].into_iter().zip(path.ends).map(|(tag, id)| field(tag, &id.to_string()));
        nested("transition", ends.chain(label(path)))
    });
    Ok(nested("automaton", states.chain(transitions)))
}
