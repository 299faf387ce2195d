//! `aut grade`

mod arguments;
mod folders;
mod sheets;

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub use self::arguments::Arguments;
use self::arguments::Format;
use self::sheets::Script;
use super::Status;
use super::console::write_error;
use crate::automata::Budget;
use crate::course::{Class, Download, Marks, Roster, Sheet, Student, looks_like_class, output};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Interpreter, read_text, write_file};
use crate::host::Disk;

/// Parsing and conditions recurse, within their own limits.
const STACK_BYTES: usize = 32 << 20;

/// `marking` is the budget for each check of an answer.
pub fn grade(
    arguments: &Arguments,
    marking: &Budget,
    interpreter: &mut Interpreter,
) -> Result<Status> {
    let (format, has_work) = (arguments.checked_format()?, arguments.has_work());
    let script = Script::open(&arguments.sheet, !has_work, interpreter)?;
    if let Some(output) = &arguments.output {
        interpreter.check_not_running(output)?;
    }
    let (sheet, mut status) =
        (&script.sheet, if script.tests_passed { Status::Done } else { Status::Failed });
    let faults = if has_work { Vec::new() } else { sheet.faulty_requirements(marking) };
    let absent = arguments.submissions.iter().filter(|path| !path.exists()).map(|path| {
        Problem::new(Code::File, format!("there is no file or folder {}", path.display()))
            .help("it is marked as having no answers")
    });
    for problem in faults.into_iter().chain(absent) {
        interpreter.report(&problem);
        status = Status::Error;
    }
    let (students, strays) = students(arguments, sheet)?;
    script.check_seed(arguments, interpreter);
    if let Some(folder) = &arguments.handout {
        if status == Status::Done {
            folders::write_handouts(
                folder,
                &script,
                arguments.seed.as_deref(),
                &students,
                interpreter,
            )?;
        }
        return Ok(status);
    }
    if !has_work && format == Format::Text {
        let mut own = None;
        script.for_each_variant(
            arguments.seed.as_deref(),
            &students,
            interpreter,
            |sheets, _| {
                own = sheets.first().map(|(sheet, _)| output::questions(sheet, marking));
                Ok(())
            },
        )?;
        let text = own.unwrap_or_else(|| output::questions(sheet, marking));
        return deliver(text, arguments, interpreter).map(|()| status);
    }

    let class = Class::new(
        sheet,
        mark_all(&script, &students, arguments, marking, interpreter)?,
        strays,
        marking,
    );
    let is_mixed = matches!(&class.marks[..], [only] if only.may_be_of_several());
    if arguments.class.is_none() && (is_mixed || looks_like_class(&students, sheet, &Disk)) {
        let message = "each path is marked as one student's, but this may be the work of several";
        let help = "if it holds a class, give its folder or archive after `--class`";
        interpreter.warn(Problem::warning(Code::File, message).help(help));
    }
    let text = match format {
        Format::Text => output::text(sheet, &class),
        Format::Json => output::json(sheet, &class),
        Format::Csv => output::csv(sheet, &class),
        Format::Gradescope => output::gradescope(sheet, &class.marks[0], &arguments.visibility),
        Format::Junit => output::junit(sheet, &class),
        Format::Html => output::html(sheet, &class, marking),
    };
    deliver(text, arguments, interpreter)?;
    interpreter.flush()?;
    // On a terminal, the text has just ended with this.
    if format != Format::Text
        || arguments.output.is_some()
        || !std::io::IsTerminal::is_terminal(&std::io::stdout())
    {
        write_error(&output::for_teacher(&class));
    }
    if let Some(folder) = &arguments.feedback {
        folders::write_feedback(folder, sheet, &class, format == Format::Html, marking)?;
    }
    Ok(status)
}

fn deliver(text: String, arguments: &Arguments, interpreter: &mut Interpreter) -> Result<()> {
    match &arguments.output {
        Some(path) => write_file(path, text + "\n", &Disk),
        None => interpreter.print(&text),
    }
}

/// Those of this shard, and for a download the notices of its stray files.
fn students(arguments: &Arguments, sheet: &Sheet) -> Result<(Vec<Student>, Option<Vec<String>>)> {
    let (mut students, strays) = match &arguments.class {
        Some(path) => {
            let Download { students, notices } =
                Download::read(path, sheet, &arguments.sheet, &Disk)?;
            (students, Some(notices))
        }
        None => {
            let named = names(&arguments.submissions).into_iter().zip(&arguments.submissions);
            (named.map(|(name, path)| Student::at(name, path, &Disk)).collect(), None)
        }
    };
    match (&arguments.student, &mut students[..]) {
        (Some(name), [only]) => only.person.clone_from(name),
        (Some(name), _) => students.push(Student::called(name)),
        _ => {}
    }
    if let Some(path) = &arguments.students {
        Roster::read(&read_text(path, &Disk)?.text).complete(&mut students);
    }
    let (own, all) = arguments.shard.unwrap_or((1, 1));
    Ok((students.into_iter().skip(own - 1).step_by(all).collect(), strays))
}

fn last_part(path: &Path) -> String {
    let whole = std::path::absolute(path).unwrap_or(path.into());
    whole.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

/// A submission is called by the last part of its path, or by all of it if two would be called alike.
fn names(paths: &[PathBuf]) -> Vec<String> {
    let short: Vec<String> = paths.iter().map(|path| last_part(path)).collect();
    let are_distinct = short.iter().collect::<FxHashSet<_>>().len() == short.len();
    if are_distinct { short } else { paths.iter().map(|path| path.display().to_string()).collect() }
}

fn mark_all(
    script: &Script,
    students: &[Student],
    arguments: &Arguments,
    budget: &Budget,
    interpreter: &mut Interpreter,
) -> Result<Vec<Marks>> {
    // It is drawn on standard error, and only if that is a terminal.
    let bar = if students.len() > 1 {
        ProgressBar::new(students.len() as u64)
    } else {
        ProgressBar::hidden()
    };
    bar.set_style(
        ProgressStyle::with_template("marking {wide_bar} {pos}/{len}")
            .unwrap_or(ProgressStyle::default_bar()),
    );
    let threads = rayon::ThreadPoolBuilder::new()
        .stack_size(STACK_BYTES)
        .num_threads(usize::from(students.len() <= 1))
        .build();
    let threads = threads.map_err(|error| {
        Problem::new(Code::Limit, format!("cannot start the threads for marking: {error}"))
            .help("set RAYON_NUM_THREADS to a lower number")
    })?;
    let mut class: Vec<(usize, Marks)> = Vec::new();
    let outcome =
        script.for_each_variant(arguments.seed.as_deref(), students, interpreter, |sheets, _| {
            let jobs = sheets
                .iter()
                .flat_map(|&(sheet, numbers)| numbers.iter().map(move |&number| (sheet, number)));
            let jobs =
                Vec::from_iter(jobs).into_par_iter().with_max_len(1).map(|(sheet, number)| {
                    let marks = sheet.mark(&students[number], &Disk, budget);
                    bar.inc(1);
                    (number, marks)
                });
            threads.install(|| class.par_extend(jobs));
            Ok(())
        });
    bar.finish_and_clear();
    class.sort_by_key(|&(number, _)| number);
    outcome.map(|()| class.into_iter().map(|(_, marks)| marks).collect())
}
