//! What the line editor asks while one types: completions, colours, and whether to wait for more.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::state::{COMMANDS, split_command};
use crate::editor::help;
use crate::notation::tex_completions;
use crate::syntax::outline::{self, Role, is_incomplete};

pub struct Editing {
    /// Each name with its parameters.
    pub names: Vec<(String, Vec<String>)>,
    /// The lines of this input above the one being typed, each with its line end.
    pub earlier: String,
}

/// Whether the input goes on, on another line.
pub fn awaits_more(input: &str) -> bool {
    let code = code_of(input);
    // A `///` comment waits for the definition that it documents.
    code.rsplit('\n').next().is_some_and(|line| line.trim_start().starts_with("///"))
        || is_incomplete(code)
}

/// The code in an input: all of it, what follows `:time`, or nothing after another command.
fn code_of(input: &str) -> &str {
    match split_command(input) {
        Some((command, code)) if command.len() > 1 && ":time".starts_with(command) => code,
        Some(_) => "",
        None => input,
    }
}

fn candidates<'a>(prefix: &str, all: impl Iterator<Item = &'a str>) -> Vec<Pair> {
    let mut matching: Vec<&str> = all.filter(|name| name.starts_with(prefix)).collect();
    matching.sort_unstable();
    matching.dedup();
    matching
        .into_iter()
        .map(|name| Pair { display: name.into(), replacement: name.into() })
        .collect()
}

/// The sign that a name such as `\eps` stands for, or else the names that begin so.
fn signs(before: &str) -> Option<(usize, Vec<Pair>)> {
    let (backslash, names) = tex_completions(before).filter(|(_, names)| !names.is_empty())?;
    // On Windows a backslash also separates folders.
    let quote_closed = format!("{}\"", &before[..before.find('\\')?]);
    let in_path =
        outline::of(&quote_closed).roles.last().is_some_and(|(_, role)| *role == Role::Path);
    if in_path || code_of(before).is_empty() {
        return None;
    }
    let is_only_sign = names.iter().all(|&(_, sign)| sign == names[0].1);
    let chosen = names.iter().find(|&&(name, _)| is_only_sign || name == &before[backslash + 1..]);
    let pairs = match chosen {
        Some(&(_, sign)) => vec![Pair { display: sign.into(), replacement: sign.into() }],
        None => names
            .iter()
            .map(|(name, sign)| Pair {
                display: format!("\\{name} {sign}"),
                replacement: format!("\\{name}"),
            })
            .collect(),
    };
    Some((backslash, pairs))
}

impl Completer for Editing {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        if let Some(signs) = signs(before) {
            return Ok(signs);
        }
        let start = before
            .trim_end_matches(|character: char| character.is_alphanumeric() || character == '_')
            .len();
        let names = self.names.iter().map(|(name, _)| name.as_str());
        let code = format!("{}{}", self.earlier, &before[..start]);
        if let Some(choices) = help::choices_after(&code) {
            return Ok((start, candidates(&before[start..], choices.iter().copied())));
        }
        let path_from = |start: usize| {
            // The completer leaves a path unescaped when it follows a quote.
            let quoted = format!("\"{}", &before[start..]);
            FilenameCompleter::new()
                .complete_path(&quoted, quoted.len())
                .map(|(_, paths)| (start, paths))
        };
        match (
            split_command(before),
            before.rfind('"').filter(|_| before.matches('"').count() % 2 == 1),
        ) {
            (Some((command, "")), _) => Ok((
                cursor - command.len(),
                candidates(command, COMMANDS.iter().map(|&(name, ..)| name)),
            )),
            (_, Some(quote)) => path_from(quote + 1),
            (Some((command, argument)), _)
                if ":load".starts_with(command) || ":save".starts_with(command) =>
            {
                path_from(cursor - argument.trim_start().len())
            }
            (Some((command, _)), _) if ":help".starts_with(command) => Ok((
                start,
                candidates(
                    &before[start..],
                    names.chain(help::topics().map(|topic| topic as &str)),
                ),
            )),
            _ if start == cursor
                && before.rsplit('\n').next().is_some_and(|line| line.trim().is_empty()) =>
            {
                Ok((cursor, vec![Pair { display: String::new(), replacement: "  ".into() }]))
            }
            _ => {
                let callee =
                    help::callee_after(&code).filter(|_| code.trim_end().ends_with(['(', ',']));
                let function = self.names.iter().find(|(name, _)| Some(name.as_str()) == callee);
                let labels: Vec<String> = function
                    .iter()
                    .flat_map(|(_, own)| own)
                    .map(|name| format!("{name}: "))
                    .collect();
                // After a comma, with nothing typed yet, the labels alone are the useful answer.
                let others = names.filter(|_| start < cursor || labels.is_empty());
                Ok((
                    start,
                    candidates(&before[start..], labels.iter().map(String::as_str).chain(others)),
                ))
            }
        }
    }
}

impl Highlighter for Editing {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        let input = format!("{}{line}", self.earlier);
        let code = code_of(&input);
        if code.is_empty() {
            return line.into();
        }
        let mut coloured = String::from(&line[..line.len().saturating_sub(code.len())]);
        let mut done = code.len().saturating_sub(line.len());
        for (range, role) in outline::of(code).roles {
            let colour = match role {
                Role::Keyword => "1;35",
                Role::Number => "33",
                Role::Word | Role::Path => "32",
                Role::Regex => "36",
                Role::Arrow => "1",
                Role::Comment => "2",
                Role::Name | Role::Symbol | Role::Other => continue,
            };
            if range.start >= done {
                coloured += &format!(
                    "{}\x1b[{colour}m{}\x1b[0m",
                    &code[done..range.start],
                    &code[range.clone()]
                );
                done = range.end;
            }
        }
        Cow::Owned(coloured + &code[done..])
    }

    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Validator for Editing {}

impl Hinter for Editing {
    type Hint = String;
}

impl Helper for Editing {}
