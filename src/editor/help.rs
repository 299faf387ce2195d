//! `aut doc` and `:help`, and what completion offers within a call.

use crate::builtins::TOPICS;
use crate::builtins::reference::{self, Entry};
use crate::diagnostics::{Code, Problem, Result, listed, nearest, wrapped};
use crate::eval::{Interpreter, Parameter, Scope};
use crate::render::LINE_WIDTH;
use crate::syntax::outline;

/// These pages are the help on keywords and topics: each section lists the words that lead to it.
const PAGES: [&str; 2] =
    [include_str!("../../docs/language.md"), include_str!("../../docs/topics.md")];
const MOST_FOUND: usize = 12;

/// Each section's title, the words that lead to it, and its text.
fn sections() -> impl Iterator<Item = (&'static str, Vec<&'static str>, &'static str)> {
    let section = |section: &'static str| {
        let (title, rest) = section.split_once("\n<!-- help: ")?;
        let (words, text) = rest.split_once(" -->")?;
        Some((title.trim(), words.split(' ').collect(), text.trim()))
    };
    PAGES.iter().flat_map(|page| page.split("\n## ")).filter_map(section)
}

pub fn topics() -> impl Iterator<Item = &'static str> {
    sections().map(|(_, words, _)| words[0])
}

/// The title and the Markdown of the section that explains `word`.
pub fn section_on(word: &str) -> Option<(&'static str, &'static str)> {
    sections().find(|(_, words, _)| words.contains(&word)).map(|(title, _, text)| (title, text))
}

/// The help on a name or a topic. Without one, or for `all`, it is the list of them all.
pub fn about(name: Option<&str>, scope: &Scope, interpreter: &mut Interpreter) -> Result<String> {
    let width = (interpreter.screen_width)().map_or(LINE_WIDTH, |width| width.min(LINE_WIDTH));
    let Some(name) = name.map(|name| name.trim_end_matches("()")) else {
        return Ok(index(interpreter, width));
    };
    let entry = reference::find(name, scope, interpreter).map(|entry| described(&entry, width));
    let query = name.to_lowercase().replace([' ', '-'], "_");
    let section = section_on(name).or(section_on(&query));
    match (entry, section) {
        (Some(entry), _) if name == "all" => {
            Ok(format!("{}\n\n{entry}", index(interpreter, width)))
        }
        (Some(entry), Some((title, text))) if PAGES[1].contains(text) => {
            Ok(format!("{entry}\n\n{}", as_plain_text(title, text, width)))
        }
        (Some(entry), _) => Ok(entry),
        (None, Some((title, text))) => Ok(as_plain_text(title, text, width)),
        (None, None) if name == "all" => Ok(index(interpreter, width)),
        (None, None) => search(name, scope, interpreter, width),
    }
}

/// A section with its paragraphs wrapped anew, and its examples set in.
fn as_plain_text(title: &str, markdown: &str, width: usize) -> String {
    let mut lines = vec![title.to_string(), String::new()];
    for (index, part) in format!("\n{markdown}").split("\n```").enumerate() {
        let mut own = part.lines().skip(1).peekable();
        while let Some(line) = own.next() {
            if index % 2 == 1 || line.starts_with('|') {
                lines.push(format!(
                    "  {}",
                    if index % 2 == 1 { line.into() } else { line.replace("\\|", "|") }
                ));
                continue;
            }
            let mut paragraph = line.to_string();
            while let Some(next) = own.next_if(|next| {
                !line.is_empty() && !next.is_empty() && !next.starts_with(['-', '|'])
            }) {
                paragraph.extend([" ", next.trim_start()]);
            }
            lines.extend(wrapped(&paragraph, width));
        }
    }
    Vec::from_iter(lines.iter().map(|line| line.trim_end())).join("\n")
}

/// Lists the topics and the names whose text has each word of the `query`.
fn search(
    query: &str,
    scope: &Scope,
    interpreter: &mut Interpreter,
    width: usize,
) -> Result<String> {
    let lowered = query.to_lowercase();
    let wanted: Vec<&str> = lowered.split([' ', '_', '-']).filter(|word| word.len() > 2).collect();
    let fits = |text: String| {
        let text = text.to_lowercase();
        let has = |word: &&str| {
            text.split(|own: char| !own.is_alphanumeric())
                .any(|own| own.starts_with(word.trim_end_matches('s')))
        };
        !wanted.is_empty() && wanted.iter().all(has)
    };
    let entries: Vec<Entry> =
        reference::chapters(interpreter).into_iter().flat_map(|(_, entries)| entries).collect();
    let topics: Vec<_> = sections()
        .filter(|(title, words, _)| fits(format!("{title} {}", words.join(" "))))
        .collect();
    let mut found: Vec<String> = match &topics[..] {
        [(title, _, text)] => return Ok(as_plain_text(title, text, width)),
        _ => topics
            .iter()
            .map(|(title, words, _)| format!("{}{}", words[0], indented(title, width)))
            .collect(),
    };
    let summary = |entry: &Entry| {
        let sentence = entry.doc.split_inclusive(". ").next().unwrap_or_default();
        format!("{}{}", entry.signature, indented(sentence.trim_end(), width))
    };
    found.extend(
        entries.iter().filter(|entry| fits(format!("{} {}", entry.name, entry.doc))).map(summary),
    );
    if found.is_empty() {
        let mentions = sections().filter(|(.., text)| fits(text.to_string()));
        found.extend(
            mentions.map(|(title, words, _)| format!("{}{}", words[0], indented(title, width))),
        );
    }
    if !found.is_empty() {
        let hidden = found.split_off(found.len().min(MOST_FOUND));
        let names = hidden.iter().filter_map(|item| item.split(['(', '\n']).next());
        found
            .extend((!hidden.is_empty()).then(|| {
                wrapped(&format!("See also {}.", listed(names, "and")), width).join("\n")
            }));
        return Ok(found.join("\n"));
    }
    let known = entries
        .into_iter()
        .map(|entry| entry.name)
        .chain(sections().flat_map(|(_, words, _)| words).map(String::from))
        .chain(scope.iter().map(|(name, _)| name.clone()));
    let help = nearest(query, known)
        .map_or("the help on `all` lists every topic and name".into(), |name| {
            format!("did you mean `{name}`?")
        });
    Err(Problem::new(Code::Name, format!("there is no help on `{query}`")).help(help))
}

/// The function among whose arguments this `code` ends.
pub fn callee_after(code: &str) -> Option<&str> {
    let (mut callees, mut previous) = (Vec::new(), "");
    for token in outline::of(code).roles.into_iter().map(|(range, _)| &code[range]) {
        match token {
            "(" => callees.push(previous),
            ")" => drop(callees.pop()),
            _ => {}
        }
        previous = token;
    }
    callees.pop()
}

pub fn parameters_after(code: &str) -> &'static [Parameter] {
    let (callee, mut builtins) =
        (callee_after(code), TOPICS.iter().flat_map(|topic| topic.builtins));
    builtins.find(|builtin| callee == Some(builtin.name)).map_or(&[], |builtin| builtin.parameters)
}

/// What may follow the quote, if the `code` ends as in `method: "`.
pub fn choices_after(code: &str) -> Option<&'static [&'static str]> {
    let label = code.strip_suffix('"')?.trim_end().strip_suffix(':')?;
    let mut parameters =
        parameters_after(label).iter().filter(|parameter| !parameter.choices.is_empty());
    parameters.find(|parameter| label.ends_with(parameter.name)).map(|parameter| parameter.choices)
}

fn indented(text: &str, width: usize) -> String {
    wrapped(text, width.saturating_sub(2)).iter().map(|line| format!("\n  {line}")).collect()
}

fn described(entry: &Entry, width: usize) -> String {
    let doc = if entry.doc.is_empty() { String::new() } else { indented(&entry.doc, width) };
    let example =
        entry.example.as_ref().map(|(code, result)| format!("\n\n  > {code}\n  {result}"));
    format!("{}{doc}{}", entry.signature, example.unwrap_or_default())
}

fn index(interpreter: &mut Interpreter, width: usize) -> String {
    let names = |entries: Vec<Entry>| {
        entries.into_iter().map(|entry| entry.name).collect::<Vec<_>>().join(" ")
    };
    let language = ("Topics".into(), topics().collect::<Vec<_>>().join(" "));
    let chapters = [language].into_iter().chain(
        reference::chapters(interpreter)
            .into_iter()
            .map(|(title, entries)| (title, names(entries))),
    );
    chapters
        .map(|(title, names): (String, String)| title + &indented(&names, width))
        .collect::<Vec<_>>()
        .join("\n")
}
