//! Marks as JSON: our own form, and Gradescope's.

use serde_json::{Value as Json, json};

use crate::automata::{Basis, Word};
use crate::course::marks::{Mark, Match, Slip, Status};
use crate::course::sheet::Task;
use crate::course::{Class, Marks, Sheet};

const VERSION: u32 = 1;

fn mark(task: &Task, mark: &Mark) -> Json {
    let word = |word: &Option<Word>| word.as_ref().map(Word::text);
    let repair = |slip: &Slip| {
        json!({
            "edits": slip.edits,
            "classic": slip.classic,
            "places": slip.places,
            "hint": slip.hint,
            "fix": slip.fix,
        })
    };
    let matched = |own: &Match| json!({ "file": own.file, "declaration": own.declaration, "by": own.clue.name() });
    json!({
        "name": task.name(),
        "status": mark.status.name(),
        "score": mark.score.to_json(),
        "max_score": task.points().to_json(),
        "proved": mark.basis.map(|basis| basis == Basis::Proved),
        "checked_upto": if let Some(Basis::Checked { upto, .. }) = mark.basis { Some(upto) } else { None },
        "wrongly_accepted": word(&mark.wrongly_accepted),
        "wrongly_rejected": word(&mark.wrongly_rejected),
        "wrong_on": word(&mark.wrong_on),
        "wrong_cell": mark.wrong_cell,
        "repair": mark.slip.as_ref().map(repair),
        "matched": mark.matched.as_ref().map(matched),
        "feedback": mark.text(),
    })
}

pub fn json(sheet: &Sheet, class: &Class) -> String {
    let exercise = |task: &Task| {
        json!({
            "name": task.name(),
            "kind": task.exercise.kind.name(),
            "question": task.exercise.questions.join("\n"),
            "max_score": task.points().to_json(),
        })
    };
    let submission = |marks: &Marks| {
        let exercises: Json =
            sheet.tasks.iter().zip(&marks.exercises).map(|(task, own)| mark(task, own)).collect();
        json!({
            "name": marks.name,
            "score": marks.total().to_json(),
            "max_score": sheet.points().to_json(),
            "id": marks.id,
            "late": marks.is_late,
            "notes": marks.notes,
            "unused": marks.unused,
            "by_hand": marks.doubts,
            "exercises": exercises,
        })
    };
    let alike = class
        .alike
        .iter()
        .map(|own| json!({ "exercise": own.exercise, "submissions": own.students }));
    let all = json!({
        "version": VERSION,
        "sheet": sheet.title,
        "exercises": sheet.tasks.iter().map(exercise).collect::<Json>(),
        "submissions": class.marks.iter().map(submission).collect::<Json>(),
        "notices": class.notices(),
        "alike": alike.collect::<Json>(),
    });
    format!("{all:#}")
}

/// Every format is set to text, since Gradescope would otherwise read a symbol such as `<a>` as HTML.
/// `visibility` is one of Gradescope's words for it.
pub fn gradescope(sheet: &Sheet, marks: &Marks, visibility: &str) -> String {
    let test = |(number, (task, mark)): (usize, (&Task, &Mark))| {
        json!({
            "number": number.to_string(),
            "name": task.name(),
            "name_format": "text",
            "score": mark.score.to_json(),
            "max_score": task.points().to_json(),
            "status": if mark.status == Status::Right { "passed" } else { "failed" },
            "visibility": visibility,
            "output": mark.text(),
            "output_format": "text",
        })
    };
    let summary = [format!("{} of {} points", marks.total(), sheet.points())]
        .into_iter()
        .chain(marks.notes.iter().cloned())
        .chain(
            marks.doubts.iter().map(|doubt| format!("For a teacher to look at by hand: {doubt}.")),
        );
    let results = json!({
        "score": marks.total().to_json(),
        "output": summary.collect::<Vec<_>>().join("\n"),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": visibility,
        "extra_data": { "by_hand": marks.doubts, "unused": marks.unused },
        "tests": (1..).zip(sheet.tasks.iter().zip(&marks.exercises)).map(test).collect::<Json>(),
    });
    format!("{results:#}")
}
