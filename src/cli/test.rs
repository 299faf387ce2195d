//! `aut test`

use std::path::{Path, PathBuf};

use super::Status;
use super::scripts::scripts_in;
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Interpreter, Scope};

struct Tally {
    passed: usize,
    failed: usize,
    status: Status,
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
