//! `aut check`

use std::path::{Path, PathBuf};
use std::sync::mpsc::channel;

use serde_json::{Value as Json, json};

use super::Status;
use super::options::Format;
use super::scripts::for_each_script;
use crate::diagnostics::{Problem, Result, Sources, Span};
use crate::eval::{Interpreter, Scope};
use crate::host::{Collector, Disk, Host};

pub fn check(paths: &[PathBuf], format: Format, interpreter: &mut Interpreter) -> Result<Status> {
    if format == Format::Text {
        return Ok(for_each_script(paths, interpreter, check_file));
    }
    let (sender, receiver) = channel();
    let console = std::mem::replace(
        &mut interpreter.host,
        Box::new(Collector { sender, convert: to_json, files: Disk.files() }),
    );
    let status = for_each_script(paths, interpreter, check_file);
    interpreter.host = console;
    interpreter.print(&format!("{:#}", Json::Array(receiver.try_iter().collect())))?;
    Ok(status)
}

fn check_file(path: &Path, interpreter: &mut Interpreter) -> Result<Status> {
    let file = interpreter.open_script(path)?;
    if interpreter.foreign_value(file)?.is_some() {
        return Ok(Status::Done);
    }
    interpreter.check(file, &mut Scope::default()).map(|()| Status::Done)
}

fn place(span: Span, label: &str, sources: &Sources) -> Json {
    let (line, column) = sources.position(span.file, span.range().start);
    let (end_line, end_column) = sources.position(span.file, span.range().end);
    json!({
        "file": sources.name(span.file),
        "line": line,
        "column": column,
        "end_line": end_line,
        "end_column": end_column,
        "label": label,
    })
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
