//! Marks as a table for a gradebook.

use crate::course::{Marks, Sheet};

/// A spreadsheet takes a cell that starts with one of these for a formula, unless a quote comes first.
fn as_text(cell: &str) -> String {
    let is_formula =
        cell.starts_with(['\t', '\r', '\n']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}

pub fn csv(sheet: &Sheet, class: &[Marks]) -> String {
    let names = sheet.tasks.iter().map(|task| as_text(task.name()));
    let header: Vec<String> =
        ["submission".into()].into_iter().chain(names).chain(["total".into()]).collect();
    let row = |marks: &Marks| {
        let scores = marks.exercises.iter().map(|mark| mark.score).chain([marks.total()]);
        [as_text(&marks.name)].into_iter().chain(scores.map(|score| score.to_string())).collect()
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in [header].into_iter().chain(class.iter().map(row)) {
        writer.write_record(record).expect("the rows are of one length, and go to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).trim_end_matches('\n').into()
}
