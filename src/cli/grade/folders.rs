//! Writes a file, or a folder, for each student.

use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::sheets::Script;
use crate::automata::Budget;
use crate::course::{Class, Handout, Sheet, Student, output};
use crate::diagnostics::{Code, Problem, Result, plural, wrapped};
use crate::eval::{Interpreter, write_file};
use crate::formats::text::FileError;
use crate::host::Disk;
use crate::render::LINE_WIDTH;

/// In characters, which leaves room for an ending in the 255 bytes that a name may have.
const LONGEST_NAME: usize = 55;

/// Names that any system takes for plain files, and that differ even where letter case is ignored.
fn file_names<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let safe = |name: &str| {
        let kept = name
            .chars()
            .take(LONGEST_NAME)
            .map(|own| if own.is_alphanumeric() || own == '-' { own } else { ' ' });
        let stem = Vec::from_iter(String::from_iter(kept).split_whitespace()).join("_");
        let stem = Some(stem.trim_start_matches(['-', '_']))
            .filter(|own| !own.is_empty())
            .unwrap_or("student");
        let mut numbered =
            (1..).map(|number| if number == 1 { stem.into() } else { format!("{stem}-{number}") });
        numbered.find(|name: &String| taken.insert(name.to_lowercase())).unwrap_or_default()
    };
    names.map(safe).collect()
}

fn create(folder: &Path) -> Result<()> {
    Ok(std::fs::create_dir_all(folder).map_err(|error| FileError::Write(folder.into(), error))?)
}

pub fn write_feedback(
    folder: &Path,
    sheet: &Sheet,
    class: &Class,
    is_html: bool,
    budget: &Budget,
) -> Result<()> {
    create(folder)?;
    let names = file_names(class.marks.iter().map(|marks| marks.name.as_str()));
    class.marks.par_iter().zip(names).try_for_each(|(marks, name)| {
        let (extension, text) = match is_html {
            true => ("html", output::html_for_student(sheet, marks, budget) + "\n"),
            false => ("txt", output::text_for_student(sheet, marks)),
        };
        write_file(&folder.join(format!("{name}.feedback.{extension}")), text, &Disk)
    })
}

/// One handout, or with `students` one for each in a folder of their own.
pub fn write_handouts(
    folder: &Path,
    script: &Script,
    seed: Option<&str>,
    students: &[Student],
    interpreter: &mut Interpreter,
) -> Result<()> {
    let mut disclosure = String::new();
    let mut write =
        |folder: &Path, sheet: &Sheet, student: Option<&str>, interpreter: &mut Interpreter| {
            let handout = Handout::new(sheet, student, &interpreter.budget)?;
            handout
                .warning
                .into_iter()
                .for_each(|warning| interpreter.warn(Problem::warning(Code::Format, warning)));
            disclosure = handout.disclosure;
            create(folder)?;
            handout.files.iter().try_for_each(|(name, content)| {
                interpreter.check_not_running(&folder.join(name))?;
                write_file(&folder.join(name), content, &Disk)
            })
        };
    let names = file_names(students.iter().map(|student| student.name.as_str()));
    let place = if students.is_empty() {
        write(folder, &script.sheet, None, interpreter)?;
        folder.display().to_string()
    } else {
        script.for_each_variant(seed, students, interpreter, |sheets, interpreter| {
            let mut jobs = sheets
                .iter()
                .flat_map(|&(sheet, numbers)| numbers.iter().map(move |&number| (sheet, number)));
            jobs.try_for_each(|(sheet, number)| {
                write(
                    &folder.join(&names[number]),
                    sheet,
                    Some(&students[number].name),
                    interpreter,
                )
            })
        })?;
        format!("{} in {}", plural(students.len(), "folder"), folder.display())
    };
    let summary =
        format!("Wrote handout.html, handout.tex and starter.aut to {place}. {disclosure}");
    interpreter.print(&wrapped(&summary, LINE_WIDTH).join("\n"))
}
