//! The lines of a machine's body that say how it is drawn.

use super::ast::BodyLayout;
use super::lines::{Alternatives, Atom, extent, mistake, name, single};
use super::token::Spelt;
use crate::automata::blueprint::{Note, Position};
use crate::diagnostics::{Result, Span};

pub const DIRECTIVES: [&str; 4] = ["row", "place", "label", "note"];

pub fn directive(
    layout: &mut BodyLayout,
    keyword: &Spelt,
    items: &[Vec<Atom>],
    line: Span,
) -> Result<()> {
    let misshapen = |item: &[Atom]| {
        let (expected, example) = match keyword.text.as_str() {
            "row" => ("states with commas between, and `-` for a gap", "row p, -, q"),
            "place" => ("a state and its coordinates", "place p (100, 80), q (240, 80)"),
            "label" => ("a state and a text in quotes", "label p \"even so far\""),
            _ => {
                ("a text in quotes", "note \"counts the 0s\"` or `note (40, 200) \"counts the 0s\"")
            }
        };
        mistake(format!("expected {expected}"), extent(item, line))
            .help(format!("as in `{example}`"))
    };
    if items.is_empty() {
        return Err(misshapen(&[]));
    }
    let mut row = Vec::new();
    for item in items {
        match (keyword.text.as_str(), &item[..]) {
            ("row", [_, ..]) => {
                let state = single(item, "state", ", ", line)?;
                row.push((!state.is("-")).then(|| name(state)));
            }
            ("place", [Atom::Spelt(state), Atom::Group(fields, span)]) => {
                layout.places.push((name(state), position(fields, *span)?))
            }
            ("label", [Atom::Spelt(state), Atom::Spelt(text)]) if text.quoted => {
                layout.labels.push((name(state), text.text.clone()))
            }
            ("note", [Atom::Spelt(text)]) if text.quoted => {
                // One below the other, in JFLAP's corner.
                let position = Position { x: 0.0, y: 25.0 * layout.notes.len() as f64 };
                layout.notes.push(Note { text: text.text.clone(), position })
            }
            ("note", [Atom::Group(fields, span), Atom::Spelt(text)]) if text.quoted => layout
                .notes
                .push(Note { text: text.text.clone(), position: position(fields, *span)? }),
            _ => return Err(misshapen(item)),
        }
    }
    layout.rows.extend((!row.is_empty()).then_some(row));
    Ok(())
}

fn position(fields: &[Alternatives], span: Span) -> Result<Position> {
    let number = |field: &Alternatives| match &field.concat()[..] {
        [Atom::Spelt(digits)] if field.len() == 1 => digits.text.parse().ok(),
        _ => None,
    };
    let position = match fields {
        [x, y] => number(x).zip(number(y)).and_then(|(x, y)| Position::new(x, y)),
        _ => None,
    };
    position.ok_or_else(|| {
        mistake("these are not coordinates", span)
            .help("give the pixels from the left and from the top, each below a million, as in `(100, 80)`")
    })
}
