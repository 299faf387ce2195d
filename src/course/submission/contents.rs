//! What a file holds, whatever it is called.

use std::path::Path;

use super::names::Label;
use crate::automata::context_free::Acceptance;
use crate::automata::{Alphabet, Budget, Form};
use crate::diagnostics::{Code, FileId, Problem, Result, Sources};
use crate::eval::{Literals, Value, read_foreign};
use crate::formats::{Format, ModelReader, Reader, is_foreign};
use crate::syntax::ast::AnswerKind;
use crate::syntax::is_meant_as_script;

pub enum Content {
    /// It has declarations.
    Script(Literals, FileId),
    /// Another tool's file.
    Foreign(ModelReader, FileId),
    /// Any other text, such as rules or a regex with nothing round them.
    Bare(FileId),
    Unreadable(Problem),
}

/// What an answer is read for.
#[derive(Clone, Copy, Default)]
pub struct Purpose<'a> {
    /// `None` while the exercise is not known.
    pub kind: Option<AnswerKind>,
    /// The symbols that the answer will be given.
    pub input: Option<&'a Alphabet>,
}

impl Content {
    pub fn of(file: FileId, sources: &Sources, budget: &Budget) -> Content {
        let (name, text) = (sources.name(file), sources.text(file));
        let foreign = |format: &Format| match format.reader {
            Some(Reader::Model(read)) => Content::Foreign(read, file),
            _ => {
                Content::Unreadable(Problem::new(Code::File, format!("{name} is {}", format.name)))
            }
        };
        if text.trim().is_empty() {
            return Content::Unreadable(Problem::new(Code::File, format!("{name} is empty")));
        }
        let path = Path::new(name);
        let told = Format::of_opening(text).or_else(|| told_by_content(path, text, budget));
        if let Some(format) =
            told.filter(|_| is_foreign(path) || !is_meant_as_script(file, text, budget))
        {
            return foreign(format);
        }
        let literals = Literals::new(file, text, budget);
        // Rules or moves as a textbook writes them are read as such, whatever their file is called.
        let is_meant = |format: &&Format| {
            let is_textbook = has_arrow(text) && format.is_told_by_content();
            !is_textbook && !["aut", "txt"].contains(&format.key)
        };
        match Format::of_path(path).filter(is_meant) {
            // A lone `R = a*b` is a regex with a name, and no declaration gone wrong.
            _ if literals.names().next().is_some() && named_line(text.trim()).is_none() => {
                Content::Script(literals, file)
            }
            // Whatever else is called `.jff` was not saved by JFLAP.
            Some(format) if format.extensions[0] != "jff" || text.trim_start().starts_with('<') => {
                foreign(format)
            }
            _ => Content::Bare(file),
        }
    }

    pub fn text(&self) -> Option<FileId> {
        match *self {
            Content::Script(_, file) | Content::Foreign(_, file) | Content::Bare(file) => {
                Some(file)
            }
            Content::Unreadable(_) => None,
        }
    }

    /// The same content with `^+` for each `+` that cannot be a union, if there is one: it has nothing on its
    /// right, or its line has `|` for that.
    pub fn with_repetitions(&self, sources: &mut Sources, budget: &Budget) -> Option<Content> {
        let (name, mut text) =
            (sources.name(self.text()?).to_string(), sources.text(self.text()?).to_string());
        if let Content::Foreign(..) = self {
            // JFLAP has no sign for it, so its expression is read as a bare regex.
            text = text.split_once("<expression>")?.1.split_once('<')?.0.replace('!', "ε");
        }
        let mut mended = String::new();
        for line in text.split_inclusive('\n') {
            let has_bar = line.contains('|');
            for (at, character) in line.char_indices() {
                let next = || line[at + 1..].trim_start().chars().next();
                let repeats = character == '+'
                    && !mended.ends_with(['^', '\\'])
                    && (has_bar || next().is_none_or(|next| ")+/".contains(next)));
                mended.extend(repeats.then_some('^').into_iter().chain([character]));
            }
        }
        let file = (mended != text).then(|| sources.add(&name, &mended, Some(Path::new(""))))?;
        Some(Content::of(file, sources, budget))
    }

    /// The answer that it holds, under `declaration` if it is a script.
    pub fn value(
        &self,
        declaration: Option<&str>,
        purpose: Purpose,
        sources: &mut Sources,
        warnings: &mut Vec<Problem>,
        budget: &Budget,
    ) -> Result<Value> {
        let takes_pattern =
            matches!(purpose.kind, Some(AnswerKind::FoolingSet | AnswerKind::Pumping));
        match self {
            Content::Script(literals, _)
                if takes_pattern
                    && let Some(braces) =
                        declaration.and_then(|name| literals.set_builder(name)) =>
            {
                Ok(sources.snippet(braces).into())
            }
            Content::Script(literals, _) => literals
                .value(declaration.unwrap_or_default(), purpose.input, warnings, budget)
                .unwrap_or(Ok(Value::None)),
            &Content::Foreign(read, file) => foreign(read, file, sources, warnings, budget),
            &Content::Bare(file) => bare(file, purpose, sources, warnings, budget),
            Content::Unreadable(problem) => Err(problem.clone()),
        }
    }
}

fn has_arrow(text: &str) -> bool {
    ["->", "→", "::="].iter().any(|arrow| text.contains(arrow))
}

/// The format that the content shows. A grammar in BNF or NLTK's notation, and a regex with a name, may
/// also be what `bare` reads, and are left to that where it does better.
fn told_by_content(path: &Path, text: &str, budget: &Budget) -> Option<&'static Format> {
    let unsettled = if is_foreign(path) { path } else { Path::new("") };
    let formats = [Format::of_key("json"), Format::of_file(unsettled, text)];
    let format = formats.into_iter().flatten().find(|format| format.shows_in(text))?;
    let is_read = || format.model_reader().is_some_and(|read| read(text, None, budget).is_ok());
    match format.key {
        "bnf" | "w3c ebnf" if is_foreign(path) && text.contains('"') => true,
        "bnf" | "w3c ebnf" | "nltk" => {
            (is_foreign(path) || text.contains(['"', '\'', '['])) && is_read()
        }
        "iso ebnf" | "abnf" if !is_foreign(path) => named_line(text.trim()).is_none() && is_read(),
        _ => true,
    }
    .then_some(format)
}

/// The text with empty lines in place of Markdown's fences, and of a heading such as `Name: Ann` or `Problem 2`.
fn without_heading(text: &str) -> String {
    let (mut lines, mut is_top) = (Vec::from_iter(text.trim_end().lines()), true);
    let last = lines.len().saturating_sub(1);
    for (number, line) in lines.iter_mut().enumerate() {
        let is_prose = line.chars().all(|own| own.is_alphanumeric() || " \t:.,#'".contains(own));
        let is_heading =
            is_prose && (line.contains([':', '#']) || Label::of(line).is_only_a_question());
        if line.trim_start().starts_with("```") || (is_top && is_heading && number < last) {
            *line = "";
        }
        is_top &= line.trim().is_empty();
    }
    lines.join("\n")
}

/// What follows the sign, if the text is one line such as `R = …`.
fn named_line(text: &str) -> Option<&str> {
    let is_plain = !text.replace("^{", "").contains(['\n', '"', '[', '{']);
    let (name, body) = text.split_once('=').filter(|_| is_plain)?;
    name.trim().chars().all(|own| own.is_alphanumeric() || own == '_').then(|| body.trim())
}

/// A JFLAP file does not say how its PDA accepts. One without a final state can only mean by empty stack.
fn foreign(
    read: ModelReader,
    file: FileId,
    sources: &Sources,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Value> {
    let read = |acceptance| read_foreign(read, file, sources, acceptance, budget);
    let (mut value, mut remarks) = read(None)?;
    if let Value::Language(language) = &value
        && let Form::Pda(pda) = language.form()
        && pda.acceptance() == Acceptance::FinalState
        && !pda.states().any(|state| pda.is_accepting(state))
    {
        (value, remarks) = read(Some(Acceptance::EmptyStack))?;
    }
    warnings.append(&mut remarks);
    Ok(value)
}

/// Reads a value without a name, or puts round the text the declaration that it lacks.
fn bare(
    file: FileId,
    Purpose { kind, input }: Purpose,
    sources: &mut Sources,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Value> {
    use AnswerKind::*;
    let (name, text) = (sources.name(file).to_string(), without_heading(sources.text(file)));
    let mut read = |text: &str| {
        let file = sources.add(&name, text, Some(Path::new("")));
        let mut literals = Literals::new(file, sources.text(file), budget);
        Problem::of_all(std::mem::take(&mut literals.stray_problems))?;
        let nothing = || Problem::new(Code::File, format!("{name} holds no answer"));
        let declared = literals.names().next().unwrap_or_default();
        literals.value(declared, input, warnings, budget).ok_or_else(nothing)?
    };
    let lines = Vec::from_iter(
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//")),
    );
    let has_arrow = has_arrow(&text);
    let first_word =
        lines.first().and_then(|line| line.split([' ', '{']).next()).unwrap_or_default();
    let is_literal = first_word.starts_with(['"', '[', '/']) && kind != Some(Regex)
        || first_word.is_empty()
        || AnswerKind::ALL.iter().any(|&kind| kind.name() == first_word && kind != Table);
    let mut declared = |keyword: &str| read(&format!("{keyword} answer {{ {text}\n}}"));
    match (kind, &lines[..]) {
        (Some(FoolingSet | Pumping), [line])
            if line.contains('^') && !line.contains(['"', '/']) =>
        {
            Ok(named_line(line).unwrap_or(line).into())
        }
        _ if is_literal => read(&text),
        (Some(Derivation), _) => Ok(lines.join("\n").as_str().into()),
        (Some(Word), ["ε" | "λ" | "eps"]) => Ok("".into()),
        (Some(Word | Pumping), [line]) => Ok((*line).into()),
        (Some(kind @ (Dfa | Nfa | TwoWay | Pda | Lba | Tm | Mealy | Moore)), _) if has_arrow => {
            // If it is no machine, it is better called a grammar than a broken machine.
            declared(kind.name()).or_else(|problem| declared("grammar").map_err(|_| problem))
        }
        (Some(Subsets), _) if has_arrow => declared("dfa"),
        (Some(Unrestricted), _) if has_arrow => declared("unrestricted grammar"),
        _ if has_arrow => declared("grammar")
            .or_else(|problem| declared("unrestricted grammar").map_err(|_| problem)),
        (None | Some(Regex | Dfa | Nfa | Grammar | Any | FoolingSet), [line]) => {
            let body = named_line(line).unwrap_or(line);
            let body =
                body.strip_prefix('/').and_then(|inner| inner.strip_suffix('/')).unwrap_or(body);
            let list = format!("[{line}]");
            let spellings = [&text].into_iter().chain(line.contains(',').then_some(&list));
            let written = spellings.filter(|_| kind == Some(Any)).find_map(|own| read(own).ok());
            written.map_or_else(|| read(&format!("/{body}/")), Ok)
        }
        _ => read(&text),
    }
}
