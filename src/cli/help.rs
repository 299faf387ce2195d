//! `aut doc` and `:help`.

use crate::builtins::reference::{self, Entry};
use crate::diagnostics::{Code, Problem, Result, did_you_mean};
use crate::eval::{Interpreter, Scope};
use crate::render::wrapped;

/// The language reference is the help on keywords: each section lists the words that lead to it.
const MANUAL: &str = include_str!("../../docs/language.md");

/// Each section's title, the words that lead to it, and its text.
fn sections() -> impl Iterator<Item = (&'static str, Vec<&'static str>, &'static str)> {
    MANUAL.split("\n## ").filter_map(|section| {
        let (title, rest) = section.split_once("\n<!-- help: ")?;
        let (words, text) = rest.split_once(" -->")?;
        Some((title.trim(), words.split(' ').collect(), text.trim()))
    })
}

pub fn topics() -> impl Iterator<Item = &'static str> {
    sections().map(|(_, words, _)| words[0])
}

/// The title and the Markdown of the section that explains `word`.
pub fn section_on(word: &str) -> Option<(&'static str, &'static str)> {
    sections().find(|(_, words, _)| words.contains(&word)).map(|(title, _, text)| (title, text))
}

/// The help on `name`, or the list of all names.
pub fn about(name: Option<&str>, scope: &Scope, interpreter: &mut Interpreter) -> Result<String> {
    let Some(name) = name.map(|name| name.trim_end_matches("()")) else {
        return Ok(index(interpreter));
    };
    if let Some(entry) = reference::find(name, scope, interpreter) {
        return Ok(described(&entry));
    }
    if let Some((title, text)) = section_on(name) {
        let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with("```")).collect();
        return Ok(format!("{title}\n\n{}", lines.join("\n").replace("\\|", "|")));
    }
    let ours = reference::chapters(interpreter)
        .into_iter()
        .flat_map(|(_, entries)| entries)
        .map(|entry| entry.name);
    let known = ours
        .chain(sections().flat_map(|(_, words, _)| words).map(String::from))
        .chain(scope.iter().map(|(name, _)| name.clone()));
    let choice = format!("\"{name}\"");
    let mut entries = reference::chapters(interpreter).into_iter().flat_map(|(_, entries)| entries);
    let offered = entries
        .find(|entry| entry.doc.contains(&choice))
        .map(|entry| format!("it is a choice in `{}`", entry.name));
    let help =
        offered.or(did_you_mean(name, known)).unwrap_or("without a name, all are listed".into());
    Err(Problem::new(Code::Name, format!("there is no help on `{name}`")).help(help))
}

fn indented(text: &str) -> String {
    wrapped(text).iter().map(|line| format!("\n  {line}")).collect()
}

fn described(entry: &Entry) -> String {
    let doc = if entry.doc.is_empty() { String::new() } else { indented(&entry.doc) };
    let example =
        entry.example.as_ref().map(|(code, result)| format!("\n\n  > {code}\n  {result}"));
    format!("{}{doc}{}", entry.signature, example.unwrap_or_default())
}

fn index(interpreter: &mut Interpreter) -> String {
    let names = |entries: Vec<Entry>| {
        entries.into_iter().map(|entry| entry.name).collect::<Vec<_>>().join(" ")
    };
    let language = ("The language".into(), topics().collect::<Vec<_>>().join(" "));
    let chapters = [language].into_iter().chain(
        reference::chapters(interpreter)
            .into_iter()
            .map(|(title, entries)| (title, names(entries))),
    );
    chapters
        .map(|(title, names): (String, String)| title + &indented(&names))
        .collect::<Vec<_>>()
        .join("\n")
}
