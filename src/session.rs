//! Running aut code from Rust.

use std::io;
use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};

use crate::automata::{Budget, Language};
use crate::builtins;
use crate::diagnostics::{Problem, Sources};
use crate::eval::{Host, Interpreter, Scope};

/// Definitions that last from one piece of code to the next, as in the REPL.
pub struct Session {
    interpreter: Interpreter,
    scope: Scope,
    printed: Receiver<String>,
    warnings: Receiver<String>,
}

/// Why code did not run to its end. It displays as the command line would show it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{drawn}")]
pub struct ScriptError {
    code: &'static str,
    drawn: String,
}

impl ScriptError {
    /// The stable name of the kind of error, such as `"syntax"`, `"assertion"` or `"limit"`.
    pub fn code(&self) -> &'static str {
        self.code
    }
}

impl miette::Diagnostic for ScriptError {
    fn code(&self) -> Option<Box<dyn std::fmt::Display + '_>> {
        Some(Box::new(self.code))
    }
}

struct Recorder {
    printed: Sender<String>,
    warnings: Sender<String>,
}

impl Host for Recorder {
    fn print(&mut self, line: &str) -> io::Result<()> {
        self.printed.send(format!("{line}\n")).map_err(io::Error::other)
    }

    fn report(&mut self, problem: &Problem, sources: &Sources) {
        // The session holds the receiver as long as it holds this.
        let _ = self.warnings.send(sources.draw(problem, false));
    }
}

impl Session {
    /// A session with nothing defined but the builtins, whose operations stay within `budget`.
    pub fn new(budget: Budget) -> Session {
        let ((print, printed), (warn, warnings)) = (channel(), channel());
        let interpreter =
            builtins::interpreter(budget, Recorder { printed: print, warnings: warn });
        Session { interpreter, scope: Scope::default(), printed, warnings }
    }

    /// Runs `code` and gives what it prints. Paths are relative to the working folder.
    /// After an error the definitions are as they were.
    pub fn run(&mut self, code: &str) -> Result<String, ScriptError> {
        let file = self.interpreter.sources.add("code", code, Some(Path::new("")));
        let mut scope = self.scope.clone();
        let outcome = self.interpreter.run_script(file, &mut scope, |_, _| ());
        let printed = self.printed.try_iter().collect();
        outcome.map_err(|problem| ScriptError {
            code: problem.code.name(),
            drawn: self.interpreter.sources.draw(&problem, false),
        })?;
        self.scope = scope;
        self.interpreter.release_shadowed(&mut self.scope);
        Ok(printed)
    }

    /// The language that `name` is bound to, if it is one.
    pub fn language(&self, name: &str) -> Option<Language> {
        self.interpreter.value_of(self.scope.get(name)?).as_language().ok()
    }

    /// The warnings since the last call, as the command line would show them.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.warnings.try_iter().collect()
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new(Budget::default())
    }
}
