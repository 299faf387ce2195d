//! The commands and the REPL: the only code that touches the terminal.

mod accepts;
mod check;
mod console;
mod fmt;
mod grade;

mod lsp;

mod options;
mod progress;
mod repl;
mod report;
mod scripts;
mod test;

use std::io::{IsTerminal, stdin};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use self::console::Console;
use self::options::{Command, Options};
use crate::builtins;
use crate::diagnostics::{Code, Problem, Result};
use crate::editor::help;
use crate::eval::{Interpreter, Scope, Told, Value};
use crate::formats::text;
use crate::host::memory;
pub use crate::host::memory::CountingAllocator;

/// How a command ended. Of several outcomes, the later in this list is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done,
    Inconclusive,
    Failed,
    Error,
}

impl Status {
    fn of(problem: &Problem) -> Status {
        match problem.code {
            Code::OutputClosed => Status::Done,
            Code::Assertion => Status::Failed,
            code if code.is_inconclusive() => Status::Inconclusive,
            _ => Status::Error,
        }
    }

    fn number(self) -> u8 {
        match self {
            Status::Done => 0,
            Status::Failed => 1,
            Status::Error => 2,
            Status::Inconclusive => memory::STATUS_AT_A_LIMIT,
        }
    }
}

/// Runs the command that the process's arguments ask for.
pub fn main() -> ExitCode {
    // The shells of Windows leave `class/*` to the program.
    let options = Options::parse_from(wild::args_os()).checked();
    let budget = match options.command {
        // Marking draws a bar of its own, and a server never gives the terminal back.
        Some(Command::Grade(_) | Command::Lsp { .. }) => options.budget(),
        _ => progress::shown(options.budget()),
    };
    let mut interpreter = builtins::interpreter(budget, Console::for_scripts());
    interpreter.screen_width = console::screen_width;
    if matches!(options.command, None | Some(Command::Run { .. }))
        && std::io::stdout().is_terminal()
    {
        interpreter.notes = Some(console::write_note);
    }
    let outcome = dispatch(&options, &mut interpreter)
        .and_then(|status| interpreter.flush().map(|()| status));
    let status = outcome.unwrap_or_else(|problem| {
        if problem.code != Code::OutputClosed {
            interpreter.report(&problem);
        }
        Status::of(&problem)
    });
    // The process is about to end, and freeing a large machine would only delay that.
    std::mem::forget(interpreter);
    status.number().into()
}

fn dispatch(options: &Options, interpreter: &mut Interpreter) -> Result<Status> {
    match (&options.command, &options.file) {
        (Some(Command::Run { file }), _) | (None, Some(file)) => run_file(file, interpreter),
        (Some(Command::Check { files, format }), _) => check::check(files, *format, interpreter),
        (Some(Command::Test { paths }), _) => test::test(paths, interpreter),
        (Some(Command::Grade(arguments)), _) => {
            grade::grade(arguments, &options.marking_budget(), interpreter)
        }
        (Some(Command::Accepts { file, from, words }), _) => {
            let value = load(file, from.as_deref(), interpreter)?;
            accepts::accepts(value, file, words, interpreter)
        }
        (Some(Command::Convert { input, output, from, to }), _) => {
            let value = load(input, from.as_deref(), interpreter)?;
            interpreter.save_as(&value, output, to.as_deref(), None).map(|()| Status::Done)
        }
        (Some(Command::Report { file, output, hide_code }), _) => {
            report::report(file, output.as_deref(), *hide_code, interpreter).map(|()| Status::Done)
        }
        (Some(Command::Fmt { paths, check }), _) => Ok(fmt::fmt(paths, *check, interpreter)),
        (Some(Command::Lsp { .. }), _) => lsp::serve(),
        (Some(Command::Completions { shell }), _) => {
            interpreter.print(options::completions(*shell).trim_end()).map(|()| Status::Done)
        }
        (Some(Command::Doc { name, markdown }), _) => {
            let text = if *markdown {
                builtins::reference::markdown(interpreter)
            } else {
                help::about(
                    (!name.is_empty()).then(|| name.join(" ")).as_deref(),
                    &Scope::default(),
                    interpreter,
                )?
            };
            interpreter.print(&text).map(|()| Status::Done)
        }
        (None, None) if !options.eval.is_empty() => {
            let file = interpreter.sources.add("-e", &options.eval.join("\n"), Some(Path::new("")));
            interpreter
                .run_script(file, &mut Scope::default(), Interpreter::release_shadowed)
                .map(|()| Status::Done)
        }
        (None, None) if stdin().is_terminal() => repl::run(interpreter).map(|()| Status::Done),
        (None, None) => run_file(Path::new("-"), interpreter),
    }
}

fn read_standard_input() -> Result<text::Decoded> {
    text::read_from(stdin().lock(), Path::new("standard input")).map_err(Problem::from)
}

fn load(path: &Path, format: Option<&str>, interpreter: &mut Interpreter) -> Result<Value> {
    interpreter.load_with(path, Told { format, ..Told::default() }, None)
}

fn run_file(path: &Path, interpreter: &mut Interpreter) -> Result<Status> {
    let file = match path.to_str() {
        Some("-") => interpreter.add_decoded("stdin", &read_standard_input()?, Path::new("")),
        name => interpreter.open_script(path).map_err(|problem| {
            problem.maybe_help(name.filter(|_| !path.exists()).and_then(options::nearest_command))
        })?,
    };
    if path != Path::new("-")
        && let Some(value) = interpreter.foreign_value(file)?
    {
        return interpreter.print(&value.printed(&interpreter.budget)?).map(|()| Status::Done);
    }
    interpreter
        .run_script(file, &mut Scope::default(), Interpreter::release_shadowed)
        .map(|()| Status::Done)
}
