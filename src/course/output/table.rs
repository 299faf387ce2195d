//! Marks as a table for a gradebook.

use crate::course::{Class, Marks, Sheet};

/// A spreadsheet takes a cell that starts with one of these for a formula, unless a quote comes first.
fn as_text(cell: &str) -> String {
    let is_formula =
        cell.starts_with(['\t', '\r', '\n']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}

/// Three columns follow the total for a download, and whenever somebody has to be looked at by hand.
pub fn csv(sheet: &Sheet, class: &Class) -> String {
    let further = if class.is_download || class.doubted().next().is_some() { 3 } else { 0 };
    let names = ["submission"]
        .into_iter()
        .chain(sheet.tasks.iter().map(|task| task.name()))
        .chain(["total"]);
    let header: Vec<String> =
        names.chain(["id", "late", "by_hand"].into_iter().take(further)).map(as_text).collect();
    let row = |marks: &Marks| {
        let scores = marks.exercises.iter().map(|mark| mark.score).chain([marks.total()]);
        let remarks = [
            marks.id.as_deref().unwrap_or_default(),
            if marks.is_late { "late" } else { "" },
            &marks.doubts.join("; "),
        ]
        .map(as_text);
        let cells = [as_text(&marks.name)].into_iter().chain(scores.map(|score| score.to_string()));
        cells.chain(remarks.into_iter().take(further)).collect()
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in [header].into_iter().chain(class.marks.iter().map(row)) {
        writer.write_record(record).expect("the rows are of one length, and go to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).trim_end_matches('\n').into()
}
