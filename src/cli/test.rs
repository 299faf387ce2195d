//! `aut test`

use std::path::{Path, PathBuf};

use super::Status;
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Interpreter, Scope};
use crate::formats::files::{self, FileError};

struct Tally {
    passed: usize,
    failed: usize,
    status: Status,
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

pub fn test(paths: &[PathBuf], interpreter: &mut Interpreter) -> Result<Status> {
    let mut tally = Tally { passed: 0, failed: 0, status: Status::Done };
    let scripts: Vec<_> = paths.iter().flat_map(|path| scripts_in(path)).collect();
    let names_files = scripts.len() > 1;
    for script in scripts {
        let name = script.as_ref().map(|path| path.display().to_string()).unwrap_or_default();
        let prefix = if names_files { format!("{name}: ") } else { String::new() };
        if let Err(problem) =
            script.and_then(|path| test_file(&path, &prefix, &mut tally, interpreter))
        {
            tally.fail(
                &format!("{name} (outside any test)"),
                Status::of(&problem),
                problem,
                interpreter,
            )?;
        }
    }
    if tally.passed + tally.failed == 0 {
        interpreter.warn(
            Problem::warning(Code::File, "there are no tests to run")
                .help("a test is written `test \"name\" { assert … }`"),
        );
    }
    interpreter.print(&format!("{} passed, {} failed", tally.passed, tally.failed))?;
    Ok(tally.status)
}

/// Runs the statements between the tests too, without showing their values.
fn test_file(
    path: &Path,
    prefix: &str,
    tally: &mut Tally,
    interpreter: &mut Interpreter,
) -> Result<()> {
    let (file, mut scope) = (interpreter.open_script(path)?, Scope::default());
    for unit in interpreter.parse(file)? {
        let Some(title) = unit.test_title() else {
            interpreter.run_unit(&unit, &mut scope)?;
            interpreter.release_shadowed(&mut scope);
            continue;
        };
        match interpreter.run_test(&unit, &scope) {
            Ok(()) => {
                tally.passed += 1;
                interpreter.print(&format!("ok      {prefix}{title}"))?;
            }
            Err(problem) => tally.fail(
                &format!("{prefix}{title}"),
                Status::of(&problem).min(Status::Failed),
                problem,
                interpreter,
            )?,
        }
        interpreter.flush()?;
    }
    Ok(())
}

impl Tally {
    fn fail(
        &mut self,
        title: &str,
        status: Status,
        problem: Problem,
        interpreter: &mut Interpreter,
    ) -> Result<()> {
        if problem.code == Code::OutputClosed {
            return Err(problem);
        }
        self.failed += 1;
        self.status = self.status.max(status);
        interpreter.print(&format!(
            "{} {title}",
            if status == Status::Inconclusive { "STOPPED" } else { "FAILED " }
        ))?;
        interpreter.report(&problem);
        Ok(())
    }
}
