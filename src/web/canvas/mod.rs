//! A machine's text as a drawing, and each gesture on the drawing as an edit of the text.

mod arrows;
mod draft;
mod gestures;
mod labels;
mod states;

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::{Value as Json, json};

pub use self::gestures::{Gesture, edit};
use self::labels::{Label, arrows_of, label_lines};
use super::subjects::Subjects;
use super::{budget, in_brief};
use crate::automata::Alphabet;
use crate::automata::blueprint::{Blueprint, Kind, Position, State};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Value, drawing, export, state_order};
use crate::explain::Text;
use crate::formats::json;
use crate::render::picture::{self, Graph};
use crate::render::symbol_source;
use crate::syntax::ast::{MachineBody, MachineKind, Name};

#[derive(Clone, Copy, Deserialize)]
pub struct Point {
    x: f64,
    y: f64,
}

impl Point {
    fn position(self) -> Position {
        let [x, y] = [self.x, self.y].map(|own| own.clamp(-999_999.0, 999_999.0) + 0.0);
        Position { x, y }
    }
}

/// Where the states are on the page. Keeping them there is much quicker than laying them out.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Held {
    places: Vec<(String, Point)>,
    /// They then hold even against the text.
    is_dragging: bool,
}

/// What the page needs to show a subject. A machine with a fault is drawn as it is written.
pub fn draw(subjects: &Subjects, subject: usize, held: &Held) -> Json {
    let drawn = subjects.body(subject).and_then(|body| match body {
        Some(body) => {
            let mut warnings = Vec::new();
            let value = subjects.value(subject, &mut warnings);
            // A machine that is half drawn has other warnings all the time.
            let slip = warnings.into_iter().find(|warning| warning.code == Code::Alphabet);
            machine(body, value, slip, held)
        }
        None => Ok(Json::Null),
    });
    drawn.unwrap_or_else(|problem| super::refusal(&problem))
}

fn machine(
    body: &MachineBody,
    value: Result<Value>,
    slip: Option<Problem>,
    held: &Held,
) -> Result<Json> {
    let (mut written, edges) = (states_as_written(body)?, edges(body));
    let diagram =
        value.as_ref().ok().map(|value| export::diagram(value, &budget())).transpose()?.flatten();
    let mut blueprint =
        diagram.as_ref().map(|model| Blueprint::of(model, &budget())).transpose()?.flatten();
    // The stepper knows only ordinary tapes, and a state that is being dragged changes no run.
    let form = diagram.filter(|_| body.tape.storage.is_none() && !held.is_dragging);
    let is_sound = blueprint.is_some();
    let shown = blueprint.as_mut().unwrap_or(&mut written);
    let is_free = body.layout.rows.is_empty() && body.layout.places.is_empty();
    let is_held = held.is_dragging || (is_free && !held.places.is_empty());
    for state in shown.states.iter_mut().filter(|_| is_held) {
        let place = held.places.iter().find(|(name, _)| *name == state.name);
        state.appearance.position = place.map(|(_, at)| at.position());
    }
    let mut graph = Graph::of_paths(shown, &shown.unfolded());
    for (&ends, labels) in edges.iter().filter(|_| !is_sound) {
        let lines = label_lines(body.kind, labels).into_iter();
        graph.connect(ends, lines.map(|line| Text::from(line.replace(" -> ", " → "))).collect());
    }
    let (svg, positions) = match shown.states.is_empty() {
        true => Default::default(),
        false => picture::canvas(graph, is_held || body.layout.rows.is_empty(), &budget())?,
    };
    let state = |(state, at): (&State, Position)| {
        let output =
            Vec::from_iter(state.output.iter().map(|&symbol| symbol_source(symbol))).join(" ");
        json!({
            "name": state.name, "x": at.x, "y": at.y, "output": output,
            "start": state.starts, "accept": state.accepts, "reject": state.rejects,
        })
    };
    let edge = |([from, to], labels): (&[usize; 2], &Vec<Label>)| {
        let parts = Vec::from_iter(labels.iter().map(|label| label.in_diagram(body.kind)));
        json!({ "from": from, "to": to, "lines": label_lines(body.kind, labels), "parts": parts })
    };
    Ok(json!({
        "keyword": body.kind.keyword(),
        "svg": svg,
        "isHeld": is_held,
        "states": Vec::from_iter(written.states.iter().zip(positions).map(state)),
        "edges": Vec::from_iter(edges.iter().map(edge)),
        "form": form.map(|model| json::write(&model, &budget())).transpose()?,
        "problem": value.err().filter(|own| own.code != Code::Value).or(slip).as_ref().map(in_brief),
    }))
}

/// A machine without arrows, whatever faults its moves have.
fn states_as_written(body: &MachineBody) -> Result<Blueprint> {
    let order = state_order(body);
    picture::check_state_count(order.len())?;
    let drawing = drawing(&body.layout, &order)?;
    let state = |(index, &name): (usize, &&str)| {
        let is_among = |names: &[Name]| names.iter().any(|own| own.text == name);
        let output = body.outputs.iter().find(|(state, _)| state.text == name);
        State {
            name: name.into(),
            starts: is_among(&body.starts),
            accepts: body.accepting.as_deref().is_some_and(is_among),
            rejects: is_among(&body.rejecting),
            output: output.map(|(_, output)| output.clone()).unwrap_or_default(),
            appearance: drawing.states.get(index).cloned().unwrap_or_default(),
        }
    };
    Ok(Blueprint {
        kind: if body.kind == MachineKind::Moore { Kind::Moore } else { Kind::Nfa },
        alphabet: Alphabet::inferred([]),
        states: order.iter().enumerate().map(state).collect(),
        arrows: Vec::new(),
        notes: drawing.notes,
    })
}

/// For each pair of states, the labels between them, of one symbol each.
fn edges(body: &MachineBody) -> IndexMap<[usize; 2], Vec<Label>> {
    let (order, mut edges) = (state_order(body), IndexMap::<_, Vec<_>>::new());
    for arrow in body.moves.iter().flat_map(arrows_of) {
        if let (Some(from), Some(to)) =
            (order.get_index_of(&*arrow.from), order.get_index_of(&*arrow.to))
        {
            let labels = edges.entry([from, to]).or_default();
            labels.extend(Some(arrow.label).filter(|label| !labels.contains(label)));
        }
    }
    edges
}
