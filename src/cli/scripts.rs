//! The scripts that a command is given, as files or as folders.

use std::path::{Path, PathBuf};

use super::Status;
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::Interpreter;
use crate::formats::files::{self, FileError};

/// Does `job` for each script, and reports its problem without stopping the others.
pub fn for_each_script(
    paths: &[PathBuf],
    interpreter: &mut Interpreter,
    job: impl Fn(&Path, &mut Interpreter) -> Result<Status>,
) -> Status {
    let outcomes = paths.iter().flat_map(|path| scripts_in(path)).map(|path| {
        path.and_then(|path| job(&path, interpreter)).unwrap_or_else(|problem| {
            if problem.code != Code::OutputClosed {
                interpreter.report(&problem);
            }
            Status::of(&problem)
        })
    });
    outcomes.max().unwrap_or(Status::Done)
}

/// A file itself, or the `.aut` files under a folder in order of name, without hidden ones.
pub fn scripts_in(path: &Path) -> Vec<Result<PathBuf>> {
    if !path.is_dir() {
        return vec![Ok(path.into())];
    }
    let mut entries = match path.read_dir().and_then(Iterator::collect::<Result<Vec<_>, _>>) {
        Ok(entries) => entries,
        Err(error) => return vec![Err(Problem::describe(&FileError::Read(path.into(), error)))],
    };
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(|entry| entry.file_name());
    // A link to a folder is not followed, since it may lead in a circle.
    let is_wanted = |entry: &&std::fs::DirEntry| {
        entry.file_type().is_ok_and(|kind| kind.is_dir())
            || (entry.path().is_file() && files::extension(&entry.path()) == "aut")
    };
    entries.iter().filter(is_wanted).flat_map(|entry| scripts_in(&entry.path())).collect()
}
