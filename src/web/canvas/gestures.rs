//! What can be done to a drawing.

use serde::Deserialize;

use super::Point;
use super::arrows::read_labels;
use super::draft::Draft;
use super::labels::{Arrow, Label};
use super::states::Role;
use crate::diagnostics::{Code, Problem, Result};
use crate::syntax::formatted;
use crate::web::subjects::Subjects;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Gesture {
    Add {
        at: Point,
    },
    Move {
        state: String,
        at: Point,
    },
    Rename {
        state: String,
        name: String,
    },
    Delete {
        state: String,
    },
    Mark {
        state: String,
        role: Role,
        on: bool,
    },
    Output {
        state: String,
        text: String,
    },
    /// Gives an edge this whole label. An empty one removes it.
    Label {
        ends: [String; 2],
        text: String,
    },
    /// Gives other ends to an edge, or `only` to that part of its label.
    Redirect {
        ends: [String; 2],
        onto: [String; 2],
        only: Option<String>,
    },
    Arrange,
}

/// The whole script after the gesture. `shown` has the place of each state on the canvas.
pub fn edit(
    subjects: &Subjects,
    subject: usize,
    shown: &[Point],
    gesture: Gesture,
) -> Result<String> {
    subjects
        .body(subject)?
        .ok_or_else(|| Problem::new(Code::Type, "only a machine can be drawn"))?;
    let span = subjects.get(subject)?.span;
    let (text, range) = (&subjects.text, span.range());
    let mut draft = Draft::new(text[range.clone()].into())?;
    let laid_out =
        |text: &str| formatted(span.file, text).ok().map(|text| text.trim_end().to_string());
    let was_formatted = laid_out(&draft.text).is_some_and(|own| own == draft.text);
    if !matches!(
        gesture,
        Gesture::Rename { .. } | Gesture::Mark { .. } | Gesture::Output { .. } | Gesture::Arrange
    ) {
        draft.pin(shown.iter().map(|at| at.position()))?;
    }
    perform(&mut draft, gesture)?;
    // Columns that were aligned stay so.
    let new = laid_out(&draft.text).filter(|_| was_formatted).unwrap_or(draft.text);
    Ok([&text[..range.start], &new, &text[range.end..]].concat())
}

fn perform(draft: &mut Draft, gesture: Gesture) -> Result<()> {
    let (kind, before) = (draft.body.kind, draft.states());
    let joins = |ends: &[String; 2], arrow: &Arrow| arrow.from == ends[0] && arrow.to == ends[1];
    let between = |[from, to]: &[String; 2], label: Label| Arrow {
        from: from.clone(),
        label,
        to: to.clone(),
    };
    match gesture {
        Gesture::Add { at } => draft.add_state(at.position()),
        Gesture::Move { state, at } => draft.place(&state, at.position()),
        Gesture::Rename { state, name } => draft.rename(&state, name.trim()),
        Gesture::Delete { state } => draft.remove_state(&state),
        Gesture::Mark { state, role, on } => {
            draft.mark(&state, role, on)?;
            draft.keep_all(&before)
        }
        Gesture::Output { state, text } => draft.set_output(&state, &text),
        Gesture::Label { ends, text } => {
            let (labels, old) = (read_labels(kind, &draft.with_own_blank(&text))?, draft.arrows());
            let added = labels
                .iter()
                .map(|label| between(&ends, label.clone()))
                .filter(|own| !old.contains(own));
            let added = added.collect();
            draft
                .change_arrows(|arrow| joins(&ends, arrow) && !labels.contains(&arrow.label), added)
        }
        Gesture::Redirect { ends, onto, only } => {
            let goes = |arrow: &Arrow| {
                ends != onto
                    && joins(&ends, arrow)
                    && only.as_ref().is_none_or(|part| *part == arrow.label.in_diagram(kind))
            };
            let old = draft.arrows();
            let moved =
                old.iter().filter(|own| goes(own)).map(|own| between(&onto, own.label.clone()));
            let added = moved.filter(|own| !old.contains(own)).collect();
            draft.change_arrows(goes, added)
        }
        Gesture::Arrange => {
            draft.unpin()?;
            draft.keep_all(&before)
        }
    }
}
