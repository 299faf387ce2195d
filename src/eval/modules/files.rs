//! Reading and writing the host's files, with a hint where a path is wrong.

use std::path::Path;

use crate::diagnostics::{Code, Problem, Result, did_you_mean};
use crate::formats::text::{Decoded, FileError, read_from};
use crate::formats::{Format, Reader};
use crate::host::Files;

impl From<FileError> for Problem {
    fn from(error: FileError) -> Problem {
        let code = if let FileError::TooLarge(_) = error { Code::Limit } else { Code::File };
        Problem::describe(code, &error)
    }
}

/// The text of a file. If there is none, the problem names the one that may be meant.
pub fn read_text(path: &Path, files: &dyn Files) -> Result<Decoded> {
    let source = files.read(path).map_err(|error| {
        let is_absent = error.kind() == std::io::ErrorKind::NotFound;
        Problem::from(FileError::Read(path.into(), error))
            .maybe_help(is_absent.then(|| what_was_meant(path, files)))
    })?;
    Ok(read_from(source, path)?)
}

fn what_was_meant(path: &Path, files: &dyn Files) -> String {
    let name_of = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut neighbours: Vec<String> =
        files.list(folder).iter().flatten().map(|(path, _)| name_of(path)).collect();
    neighbours.sort();
    let name = name_of(path);
    let with_extension = neighbours
        .iter()
        .find(|other| other.strip_prefix(&name).is_some_and(|rest| rest.starts_with('.')));
    with_extension
        .map(|other| format!("did you mean `{other}`?"))
        .or_else(|| did_you_mean(&name, &neighbours))
        .unwrap_or(
            "a path in a script is relative to the script; any other, to the working folder".into(),
        )
}

pub fn write_file(path: &Path, content: impl AsRef<[u8]>, files: &dyn Files) -> Result<()> {
    write_files(&[(path, content.as_ref())], files)
}

/// The first file refers to the others.
pub fn write_files(contents: &[(&Path, &[u8])], files: &dyn Files) -> Result<()> {
    Ok(files.write(contents).map_err(|error| FileError::Write(contents[0].0.into(), error))?)
}

/// In `"hw\new.jff"`, the folder mark of Windows has become a line end.
pub fn check_path(written: &str) -> Result<()> {
    let Some(control) = written.chars().find(|own| own.is_control()) else { return Ok(()) };
    let message = format!("this path holds the control character `{}`", control.escape_default());
    let help =
        "in quotes, `\\` starts an escape; put `/` between folders, which works on Windows too";
    Err(Problem::new(Code::File, message).help(help))
}

fn what_is_read() -> String {
    let keys = Format::keys_where(|format| format.reader.is_some()).join(", ");
    format!("`load(path, format: …)` and `--from` take one of: {keys}")
}

/// The format that the user asks for by `key`.
pub fn format_called(key: &str) -> Result<&'static Format> {
    Format::of_key(key).ok_or_else(|| {
        let keys = Format::keys_where(|format| format.reader.is_some() || format.writer.is_some());
        let help =
            did_you_mean(key, &keys).unwrap_or(format!("the formats are: {}", keys.join(", ")));
        Problem::new(Code::Value, format!("there is no format \"{key}\"")).help(help)
    })
}

/// `key` names the format, if the user has chosen one.
pub fn reader_for(path: &Path, text: &str, key: Option<&str>) -> Result<Reader> {
    let format = match key {
        // Like the extension, this leaves the dialect open.
        Some("ebnf") => Format::of_file(Path::new("_.ebnf"), text),
        Some(key) => Some(format_called(key)?),
        None => Format::of_file(path, text),
    };
    format.and_then(|format| format.reader).ok_or_else(|| {
        let message = match format.filter(|_| key.is_some()) {
            Some(format) => format!("aut cannot read {}", format.name),
            None => {
                format!("cannot tell what {} holds from its extension or its text", path.display())
            }
        };
        Problem::new(Code::File, message).help(what_is_read())
    })
}

/// The one error for a text that fails to parse because it is another kind of file.
pub fn not_a_script(name: &str, text: &str) -> Option<Problem> {
    let format = Format::other_than_script(Path::new(name), text)?;
    let help = match format.reader {
        Some(_) => {
            format!("`load` and `aut FILE` read it, if its name ends in .{}", format.extensions[0])
        }
        None => what_is_read(),
    };
    Some(
        Problem::new(Code::File, format!("{name} is {}, and not a script", format.name)).help(help),
    )
}
