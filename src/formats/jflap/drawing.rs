//! Positions, labels and notes. What cannot be read of them costs only the drawing.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::diagram::id_of;
use super::xml::{self, child, children};
use crate::automata::blueprint::{Appearance, Drawing, Note, Position};

/// Of a state's circle, in pixels.
const RADIUS: f64 = 20.0;

pub fn read(machine: Node, states: &BTreeMap<i64, Node>) -> Drawing {
    // JFLAP 8 keeps all three in lists of their own, outside the machine.
    let listed = |list, item| {
        let holder = machine.ancestors().find_map(|ancestor| child(ancestor, list));
        holder.into_iter().flat_map(move |holder| children(holder, item))
    };
    let points: BTreeMap<i64, Node> = listed("state_point_map", "state_point")
        .filter_map(|entry| Some((id_of(child(entry, "state")?).ok()?, entry)))
        .collect();
    let appearance = |(id, &state): (&i64, &Node)| Appearance {
        position: position(points.get(id).copied().unwrap_or(state)),
        label: filled(state, "label"),
        lit: None,
    };
    let notes = children(machine, "note").chain(listed("note_map", "note")).filter_map(note);
    let mut drawing =
        Drawing { states: states.iter().map(appearance).collect(), notes: notes.collect() };
    // There a label is a note that lies on its state.
    for note in listed("state_label_map", "note").filter_map(note) {
        let is_under =
            |at: Position| (at.x - note.position.x).hypot(at.y - note.position.y) < RADIUS;
        let mut unlabelled = drawing.states.iter_mut().filter(|state| state.label.is_none());
        match unlabelled.find(|state| state.position.is_some_and(is_under)) {
            Some(state) => state.label = Some(note.text),
            None => drawing.notes.push(note),
        }
    }
    drawing
}

pub fn filled(parent: Node, field: &'static str) -> Option<String> {
    child(parent, field).map(xml::text).filter(|text| !text.is_empty())
}

fn note(element: Node) -> Option<Note> {
    let text = filled(element, "text").or_else(|| filled(element, "value"))?;
    Some(Note { text, position: position(element).unwrap_or_default() })
}

fn position(element: Node) -> Option<Position> {
    let point = child(element, "point").unwrap_or(element);
    let number = |axis| filled(point, axis)?.trim().parse().ok();
    Position::new(number("x")?, number("y")?)
}
