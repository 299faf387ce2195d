//! What the REPL knows, and what each input does to it. An input takes effect whole or not at all.

use std::path::{Path, PathBuf};
use std::time::Instant;

use super::transcript::Transcript;
use crate::builtins::TOPICS;
use crate::diagnostics::{At, Code, FileId, Problem, Result, did_you_mean, wrapped};
use crate::editor::help;
use crate::eval::{Effect, Interpreter, Scope, Value, read_text, write_file};
use crate::formats::{self, text::Decoded};
use crate::host::Disk;
use crate::render::{Extent, word_source};
use crate::syntax::keywords;

/// Each command, its argument, and what it does.
pub const COMMANDS: &[(&str, &str, &str)] = &[
    (":help", "NAME", "the help on a topic, a builtin or one of your definitions"),
    (":vars", "", "your definitions"),
    (":load", "FILE", "run a script here, or read a JFLAP or .mata file into `_`"),
    (":save", "FILE", "write your definitions as a script"),
    (":time", "CODE", "run code, and say how long it took"),
    (":quit", "", "leave"),
];

/// What a bare `:help` begins with. With the commands, it fits a screen of 80 by 24.
const EXAMPLES: &str = "\
Try these, one after the other:
  let L = {w ∈ {a,b}* | w ends with ab}     a language (for ∈, type `in`)
  \"aab\" in L                                is this word in it?
  L == /(a+b)*b/                            compare it with a regex
  dfa M { start p; accept p; δ(p,a) = p }   a machine (for δ, type `delta`)
  explain to_dfa(/(a+b)*ab/)                show the working
  show(M)                                   draw it

`:help pumping`, `:help grammar` or `:help minimize` explains a topic or name.
`:help all` lists every topic and name.";

const KEYS: &str = "`_` is the last value. Tab completes names, and `\\eps` to ε. Ctrl-C stops.\n\
                    Large values are cut short; `print(x)` writes all of one.";

pub enum Flow {
    Continue,
    /// Saving would replace a file that the REPL did not write, so the user must agree first.
    AskBeforeReplacing(PathBuf),
    Quit,
}

pub struct Repl<'a> {
    pub interpreter: &'a mut Interpreter,
    scope: Scope,
    transcript: Transcript,
    inputs: usize,
    /// The scripts that `:save` has written. A file that still holds one may be replaced unasked.
    saved: Vec<String>,
}

/// The command that an input starts with, and the rest of it.
pub fn split_command(input: &str) -> Option<(&str, &str)> {
    let input = input.trim_start();
    input
        .starts_with(':')
        .then(|| input.split_at(input.find(char::is_whitespace).unwrap_or(input.len())))
}

impl<'a> Repl<'a> {
    pub fn new(interpreter: &'a mut Interpreter) -> Repl<'a> {
        Repl {
            interpreter,
            scope: Scope::default(),
            transcript: Transcript::default(),
            inputs: 0,
            saved: Vec::new(),
        }
    }

    /// All that can be completed: each name, with its parameters if it is a function.
    pub fn names(&mut self) -> Vec<(String, Vec<String>)> {
        let prelude = self.interpreter.prelude();
        let parameters = |binding| match self.interpreter.value_of(binding) {
            Value::Function(closure, index) => Vec::from_iter(
                closure.group.functions[index].parameters.iter().map(|(name, _)| name.clone()),
            ),
            _ => Vec::new(),
        };
        let defined = self
            .scope
            .iter()
            .chain(prelude.iter())
            .map(|(name, binding)| (name.clone(), parameters(binding)));
        let builtins = TOPICS.iter().flat_map(|topic| topic.builtins).map(|builtin| {
            (
                builtin.name.into(),
                builtin.parameters.iter().map(|parameter| parameter.name.into()).collect(),
            )
        });
        defined.chain(builtins).chain(keywords().map(|word| (word.into(), Vec::new()))).collect()
    }

    pub fn enter(&mut self, input: &str) -> Result<Flow> {
        let Some((typed, argument)) = split_command(input) else {
            return self.run_code(input).map(|()| Flow::Continue);
        };
        let argument = argument.trim();
        let Some(&(command, needs, _)) =
            COMMANDS.iter().find(|(command, ..)| typed.len() > 1 && command.starts_with(typed))
        else {
            let help = did_you_mean(typed, COMMANDS.iter().map(|&(command, ..)| command))
                .unwrap_or("`:help` lists the commands".into());
            return Err(
                Problem::new(Code::Name, format!("there is no command `{typed}`")).help(help)
            );
        };
        if argument.is_empty() != needs.is_empty() && command != ":help" {
            return Err(Problem::new(
                Code::Arguments,
                format!(
                    "`{command}` takes {}",
                    if needs.is_empty() { "nothing" } else { "an argument" }
                ),
            )
            .help(format!("write `{}`", format!("{command} {needs}").trim_end())));
        }
        match command {
            ":help" => self.help(argument)?,
            ":vars" => self.list_definitions()?,
            ":load" => self.load(&path_from(argument))?,
            ":save" => return self.save(path_from(argument), false),
            ":time" => {
                let started = Instant::now();
                self.run_code(argument)?;
                self.interpreter.print(&format!("time: {:.3?}", started.elapsed()))?;
            }
            _ => return Ok(Flow::Quit),
        }
        Ok(Flow::Continue)
    }

    fn run_code(&mut self, code: &str) -> Result<()> {
        self.inputs += 1;
        let file = self.interpreter.sources.add(
            &format!("input {}", self.inputs),
            code,
            Some(Path::new("")),
        );
        self.run_whole(file, true)
    }

    fn run_whole(&mut self, file: FileId, is_typed: bool) -> Result<()> {
        let (mut scope, mut done) = (self.scope.clone(), Vec::new());
        for unit in self.interpreter.parse(file)? {
            if is_typed && unit.test_title().is_some() {
                self.interpreter.note("tests are run by `aut test FILE`; `:save` keeps this one");
            }
            let effect = self.interpreter.run_unit(&unit, &mut scope)?;
            self.interpreter.print_effect(&effect, Extent::Abridged).at(unit.span())?;
            done.push((unit, matches!(effect, Effect::Value(..))));
        }
        for (unit, gave_a_value) in &done {
            self.transcript.record(unit, *gave_a_value);
        }
        self.scope = scope;
        self.interpreter.release_shadowed(&mut self.scope);
        Ok(())
    }

    fn load(&mut self, path: &Path) -> Result<()> {
        let file = self.interpreter.open(path)?;
        if self.interpreter.foreign_reader(file).is_some() {
            return self.run_code(&format!(
                "load({})",
                word_source(&path.to_string_lossy().as_ref().into(), Extent::Whole)
            ));
        }
        self.run_whole(file, false)
    }

    pub fn save(&mut self, mut path: PathBuf, may_replace: bool) -> Result<Flow> {
        if path.extension().is_none() {
            path.set_extension("aut");
        }
        if formats::extension(&path) != "aut" {
            return Err(Problem::new(
                Code::File,
                "`:save` writes a script, whose name ends in .aut",
            )
            .help("to write one value, use `save(x, path)`"));
        }
        let script = self.transcript.script(&self.interpreter.sources, &path);
        if script.is_empty() {
            return Err(Problem::new(Code::File, "there are no definitions to save")
                .help("name a value first, as in `let M = _`"));
        }
        let is_own = |old: Decoded| {
            old.text.is_empty() || old.text == script || self.saved.contains(&old.text)
        };
        if !may_replace && path.is_file() && !read_text(&path, &Disk).is_ok_and(is_own) {
            return Ok(Flow::AskBeforeReplacing(path));
        }
        write_file(&path, &script, &Disk)?;
        self.saved.push(script);
        self.interpreter.print(&format!("saved {}", path.display())).map(|()| Flow::Continue)
    }

    fn list_definitions(&mut self) -> Result<()> {
        let own = self.scope.iter().filter(|(name, _)| *name != "_");
        let lines: Vec<String> = own
            .map(|(name, binding)| {
                format!("{name} = {}", self.interpreter.value_of(binding).summary())
            })
            .collect();
        self.interpreter.print(&if lines.is_empty() {
            "nothing is defined yet".into()
        } else {
            lines.join("\n")
        })
    }

    fn help(&mut self, name: &str) -> Result<()> {
        let command = |(command, argument, what): &(&str, &str, &str)| {
            format!("\n  {command} {argument:<4}  {what}")
        };
        let text = match name {
            "" => format!(
                "{EXAMPLES}\n\nCommands{}\n\n{KEYS}",
                String::from_iter(COMMANDS.iter().map(command))
            ),
            name => {
                let text = help::about(Some(name), &self.scope, self.interpreter)?;
                return self.interpreter.print(&text);
            }
        };
        self.print_prose(&text)
    }

    pub fn print_prose(&mut self, text: &str) -> Result<()> {
        let width = (self.interpreter.screen_width)().unwrap_or(usize::MAX);
        text.lines()
            .flat_map(|line| wrapped(line, width))
            .try_for_each(|line| self.interpreter.print(line.trim_end()))
    }
}

/// A command's argument as a path: quotes are optional, and `~/` is the home folder.
fn path_from(argument: &str) -> PathBuf {
    let text = argument.trim_matches('"');
    text.strip_prefix("~/")
        .zip(dirs::home_dir())
        .map_or(text.into(), |(rest, home)| home.join(rest))
}
