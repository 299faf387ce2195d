//! The command line.

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;

use super::{grade, memory};
use crate::automata::Budget;
use crate::diagnostics::nearest;

const EXIT_STATUSES: &str = "Exit status: 0 done; 1 an assertion or test failed; 2 an error in the script, a file \
 or the call; \
                             3 a limit was reached or a question is undecided.";

/// A small language for automata theory. Without arguments it starts the REPL, or runs what is
/// piped in.
#[derive(Parser)]
#[command(name = "aut", version, after_help = EXIT_STATUSES, max_term_width = 100)]
pub struct Options {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// A script to run
    pub file: Option<PathBuf>,

    /// Run this code; may be repeated
    #[arg(short, long, value_name = "CODE", allow_hyphen_values = true, conflicts_with = "file")]
    pub eval: Vec<String>,

    /// The most states that one machine may have [default: 5M]
    #[arg(long, global = true, value_name = "N", value_parser = count, help_heading = "Limits")]
    max_states: Option<u64>,

    /// The most steps of one run, search or top-level statement [default: 200M]
    #[arg(long, global = true, value_name = "N", value_parser = count, help_heading = "Limits")]
    max_steps: Option<u64>,

    /// The most memory to use, such as 512M or 8G [default: 3G]
    #[arg(long, global = true, value_name = "BYTES", value_parser = bytes, help_heading = "Limits")]
    max_memory: Option<u64>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a script; `-` is standard input
    Run { file: PathBuf },
    /// Report errors and warnings without running anything
    Check {
        #[arg(required = true, value_name = "FILE|DIR")]
        files: Vec<PathBuf>,
        #[arg(long, value_enum, default_value_t = Format::Text)]
        format: Format,
    },
    /// Run the `test` blocks of scripts, or of all scripts in folders
    Test {
        #[arg(required = true, value_name = "FILE|DIR")]
        paths: Vec<PathBuf>,
    },
    /// Mark submissions against a sheet; without any, print its questions and check it
    #[command(
        after_help = "Each check of an answer may use 500K states, 50M steps and 256M of memory, unless the \
         flags say otherwise."
    )]
    Grade(Box<grade::Arguments>),
    /// Say for each word whether the machine in a file accepts it
    Accepts {
        /// Any file that `load` reads: a script, a JFLAP or DOT file, a grammar, a simulator's machine
        file: PathBuf,
        /// The file's format, such as morphett or abnf [default: by its extension or content]
        #[arg(long, value_name = "FORMAT")]
        from: Option<String>,
        /// Without any, each line of standard input is a word
        #[arg(value_name = "WORD", allow_negative_numbers = true)]
        words: Vec<String>,
    },
    /// Write what one file holds in another format, or as a picture
    Convert {
        /// Any file that `load` reads: a script, a JFLAP or DOT file, a grammar, a simulator's machine
        #[arg(value_name = "IN")]
        input: PathBuf,
        /// An .aut, .jff, .mata, .att, .syms, .json, .bnf, .y, .yaml, .svg, .png, .dot, .tex, .md, .html
        /// or .txt file
        #[arg(value_name = "OUT")]
        output: PathBuf,
        /// The format of IN, such as morphett or abnf [default: by its extension or content]
        #[arg(long, value_name = "FORMAT")]
        from: Option<String>,
        /// The format of OUT, such as morphett or turingmachinesimulator.com [default: by its extension]
        #[arg(long, value_name = "FORMAT")]
        to: Option<String>,
    },
    /// Run a script, and write it out with its results, diagrams and workings
    Report {
        file: PathBuf,
        /// An .html, .md or .tex file [default: the script's name with .html]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        /// Leave the code out, until a line `// report: show code`
        #[arg(long)]
        hide_code: bool,
    },
    /// Show the help on a builtin or a keyword, or list them all
    Doc {
        /// A builtin, a keyword, or a topic in one or several words
        name: Vec<String>,
        /// Write the reference of all builtins as Markdown
        #[arg(long, conflicts_with = "name")]
        markdown: bool,
    },
    /// Lay out scripts in place, or standard input to standard output
    Fmt {
        #[arg(value_name = "FILE|DIR")]
        paths: Vec<PathBuf>,
        /// Change nothing; name the scripts that would change, and exit with 1 if there are any
        #[arg(long)]
        check: bool,
    },
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp {
        /// Some editors pass this; there is no other transport
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that lets a shell complete aut's commands and flags
    Completions { shell: Shell },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

impl Options {
    /// Ends the process, as clap would, if a script and a command are both given.
    pub fn checked(self) -> Options {
        if self.command.is_some() && (self.file.is_some() || !self.eval.is_empty()) {
            Options::command()
                .error(
                    ErrorKind::ArgumentConflict,
                    "give a script, `-e` or a command, and only one of them",
                )
                .exit();
        }
        self
    }

    pub fn budget(&self) -> Budget {
        self.with_flags(Budget::default().with_memory_counter(memory::in_use))
    }

    /// The limits on one answer. The memory in use depends on what else is being marked, so it is
    /// not looked at.
    pub fn marking_budget(&self) -> Budget {
        let budget = Budget::default().with_max_states(500_000).with_max_steps(50_000_000);
        self.with_flags(budget.with_max_memory(256 << 20))
    }

    fn with_flags(&self, budget: Budget) -> Budget {
        let size = |amount: u64| usize::try_from(amount).unwrap_or(usize::MAX);
        let budget = self.max_states.map(size).into_iter().fold(budget, Budget::with_max_states);
        let budget = self.max_steps.into_iter().fold(budget, Budget::with_max_steps);
        self.max_memory.map(size).into_iter().fold(budget, Budget::with_max_memory)
    }
}

pub fn completions(shell: Shell) -> String {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Options::command(), "aut", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// Advice for a file that does not exist, and whose name is nearly a command's.
pub fn nearest_command(name: &str) -> Option<String> {
    let commands = Options::command();
    nearest(name, commands.get_subcommands().map(|command| command.get_name()))
        .map(|command| format!("did you mean `aut {command}`?"))
}

/// A number, with K, M, G or T for a power of `unit`.
fn scaled(text: &str, unit: u64) -> Option<u64> {
    let (digits, suffix) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power =
        ["", "K", "M", "G", "T"].iter().position(|known| known.eq_ignore_ascii_case(suffix))?;
    digits.trim().replace('_', "").parse::<u64>().ok()?.checked_mul(unit.pow(power as u32))
}

fn count(text: &str) -> Result<u64, &'static str> {
    scaled(text, 1000).ok_or("expected a whole number, such as 20000 or 10M")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    scaled(text.trim_end_matches(['B', 'b']).trim_end_matches('i'), 1024)
        .ok_or("expected a whole number of bytes, such as 512M or 8G")
}
