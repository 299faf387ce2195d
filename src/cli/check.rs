//! `aut check`

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Sender, channel};

use serde_json::{Value as Json, json};

use super::Status;
use super::options::Format;
use super::test::scripts_in;
use crate::diagnostics::{Problem, Result, Sources, Span};
use crate::eval::{Host, Interpreter, Scope};
use crate::formats;

/// Collects problems as JSON in place of drawing them.
struct Collector(Sender<Json>);

impl Host for Collector {
    fn print(&mut self, _line: &str) -> std::io::Result<()> {
        Ok(())
    }

    fn report(&mut self, problem: &Problem, sources: &Sources) {
        // The receiver outlives the check.
        problem.each().for_each(|problem| drop(self.0.send(to_json(problem, sources))));
    }
}

pub fn check(paths: &[PathBuf], format: Format, interpreter: &mut Interpreter) -> Result<Status> {
    if format == Format::Text {
        return Ok(check_all(paths, interpreter));
    }
    let (sender, receiver) = channel();
    let console = std::mem::replace(&mut interpreter.host, Box::new(Collector(sender)));
    let status = check_all(paths, interpreter);
    interpreter.host = console;
    interpreter.print(&format!("{:#}", Json::Array(receiver.try_iter().collect())))?;
    Ok(status)
}

fn check_all(paths: &[PathBuf], interpreter: &mut Interpreter) -> Status {
    let mut status = Status::Done;
    for path in paths.iter().flat_map(|path| scripts_in(path)) {
        if let Err(problem) = path.and_then(|path| check_file(&path, interpreter)) {
            interpreter.report(&problem);
            status = status.max(Status::of(&problem));
        }
    }
    status
}

fn check_file(path: &Path, interpreter: &mut Interpreter) -> Result<()> {
    if formats::is_foreign(path) {
        return interpreter.load(path, None).map(drop);
    }
    let file = interpreter.open_script(path)?;
    interpreter.check(file, &mut Scope::default())
}

fn place(span: Span, label: &str, sources: &Sources) -> Json {
    let (line, column) = sources.position(span.file, span.range().start);
    let (end_line, end_column) = sources.position(span.file, span.range().end);
    json!({ "file": sources.name(span.file), "line": line, "column": column, "end_line": end_line, "end_column": end_column, "label": label })
}

fn to_json(problem: &Problem, sources: &Sources) -> Json {
    let mut object = match &problem.place {
        Some((span, label)) => place(*span, label, sources),
        None => {
            json!({ "file": null, "line": null, "column": null, "end_line": null, "end_column": null, "label": "" })
        }
    };
    object["severity"] = if problem.is_warning { "warning" } else { "error" }.into();
    object["code"] = problem.code.name().into();
    object["message"] = problem.message.as_str().into();
    object["help"] = problem.help.as_deref().into();
    object["notes"] = problem.notes.clone().into();
    object["related"] =
        problem.other_places.iter().map(|(span, label)| place(*span, label, sources)).collect();
    object
}
