//! From the layout lines of a body to the drawing of its machine.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::automata::blueprint::{Appearance, Drawing, Position};
use crate::diagnostics::{Code, Problem, Result};
use crate::syntax::ast::{BodyLayout, Name};

/// Where the first state of the first row stands, and how far the others are from each other.
const ORIGIN: Position = Position { x: 90.0, y: 90.0 };
const PITCH: Position = Position { x: 120.0, y: 110.0 };

/// `states` has every state that the layout names. A `place` overrides a `row`.
pub fn drawing(layout: &BodyLayout, states: &IndexSet<&str, FxBuildHasher>) -> Result<Drawing> {
    let in_rows = layout.rows.iter().enumerate().flat_map(|(row, cells)| {
        cells.iter().enumerate().filter_map(move |(column, state)| {
            let (x, y) = (ORIGIN.x + PITCH.x * column as f64, ORIGIN.y + PITCH.y * row as f64);
            Some((state.as_ref()?, Position { x, y }))
        })
    });
    let in_rows = once_each(in_rows, "places")?;
    let places = once_each(layout.places.iter().map(|(state, at)| (state, *at)), "places")?;
    let labels = once_each(layout.labels.iter().map(|(state, text)| (state, text)), "labels")?;
    let appearance = |state: &&str| Appearance {
        position: places.get(state).or(in_rows.get(state)).map(|own| own.1),
        label: labels.get(state).map(|own| own.1.clone()).filter(|text| !text.is_empty()),
        lit: None,
    };
    let is_drawn = !(in_rows.is_empty() && places.is_empty() && labels.is_empty());
    let states = states.iter().take_while(|_| is_drawn).map(appearance).collect();
    Ok(Drawing { states, notes: layout.notes.clone() })
}

fn once_each<'a, T>(
    entries: impl Iterator<Item = (&'a Name, T)>,
    what: &str,
) -> Result<FxHashMap<&'a str, (&'a Name, T)>> {
    let mut given = FxHashMap::default();
    for (state, value) in entries {
        if let Some((first, _)) = given.insert(state.text.as_str(), (state, value)) {
            return Err(Problem::new(Code::Machine, format!("`{}` has two {what}", state.text))
                .labelled(state.span, "the second")
                .also(first.span, "the first")
                .help("remove one of them"));
        }
    }
    Ok(given)
}
