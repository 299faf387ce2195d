//! Finds the answers in a student's files. Nothing in them is run.

mod contents;
mod matching;
pub mod names;
mod reading;

use std::path::Path;

use indexmap::IndexSet;

use self::contents::{Content, Purpose};
use self::matching::Choice;
use self::names::FileName;
use super::download::Entry;
use super::marks::Match;
use super::sheet::Task;
use crate::automata::blueprint::Blueprint;
use crate::automata::regular::Node;
use crate::automata::{Alphabet, Budget, Form, Language};
use crate::diagnostics::{Problem, Result, Sources, nearest};
use crate::eval::Value;
use crate::formats::extension;
use crate::host::Files;

/// Beyond this many files and declarations, only those with the very name of an exercise are looked at.
const MOST_CANDIDATES: usize = 200;
/// Further notes are left out, and further unused files are only named.
const MOST_NOTES: usize = 10;

struct File {
    /// Its path within the submission.
    name: String,
    parts: Vec<FileName>,
    upload: u64,
    content: Content,
}

/// A declaration, or a file that has none, which may be the answer to an exercise.
struct Candidate {
    file: usize,
    declaration: Option<String>,
    /// `None` if it has an error.
    kind: Option<&'static str>,
    /// Of a regex that is only a line of text.
    bare_symbols: Option<Alphabet>,
    /// It cannot be read as text, or has nothing in it.
    is_void: bool,
    /// Another declaration uses it.
    is_helper: bool,
}

pub struct Submission {
    sources: Sources,
    files: Vec<File>,
    candidates: Vec<Candidate>,
    /// For each exercise.
    choices: Vec<Option<Choice>>,
    notes: Vec<String>,
}

pub struct Answer {
    pub value: Result<Value>,
    /// If the value has an error, the regex that it is when each `+` that cannot be a union means "one or more".
    pub with_repetitions: Option<Language>,
    pub warnings: Vec<Problem>,
    pub matched: Match,
    /// Where other answers to the exercise are.
    pub rivals: Vec<String>,
    /// Not all of them are mere copies.
    pub rivals_differ: bool,
}

impl File {
    fn new(entry: &Entry, content: Content) -> File {
        let parts = entry.path.iter().map(|part| FileName::of(part)).collect();
        File { name: entry.name(), parts, upload: entry.upload, content }
    }

    fn is_original(&self) -> bool {
        self.parts.iter().all(|part| part.copy == 0)
    }

    fn is_copy_of(&self, other: &File) -> bool {
        self.parts.iter().map(|part| &part.label).eq(other.parts.iter().map(|part| &part.label))
    }

    /// Whether it is `other`, handed in again.
    fn replaces(&self, other: &File) -> bool {
        let age =
            |file: &File| (Vec::from_iter(file.parts.iter().map(|part| part.copy)), file.upload);
        self.is_copy_of(other) && age(self) > age(other)
    }

    fn has_known_extension(&self) -> bool {
        ["aut", "jff", "jflap"].contains(&extension(Path::new(&self.name)).as_str())
    }
}

/// Whether it is no more than the starter file has.
pub fn is_blank(value: &Value, budget: &Budget) -> bool {
    match value {
        Value::None => true,
        Value::List(items) | Value::Tuple(items) => items.iter().all(|item| is_blank(item, budget)),
        Value::Record(record) => record.values.iter().all(|item| is_blank(item, budget)),
        Value::Transducer(machine) => machine.moves().next().is_none(),
        Value::Language(language) => match language.form() {
            Form::Regex(regex) => *regex.node(regex.root()) == Node::Empty,
            Form::Grammar(grammar) => grammar.rules().is_empty(),
            Form::Unrestricted(grammar) => grammar.rules().is_empty(),
            _ => Blueprint::of(&language.clone().into(), budget).ok().flatten().is_some_and(
                |machine| {
                    machine.arrows.is_empty()
                        && !machine.starts().any(|state| machine.state(state).accepts)
                },
            ),
        },
        _ => false,
    }
}

impl Submission {
    /// Reads `entries`, and finds the answer to each of `tasks`.
    pub fn read(
        entries: &[Entry],
        tasks: &[Task],
        files: &dyn Files,
        budget: &Budget,
    ) -> Submission {
        let (sources, files_read, candidates, choices, notes) = Default::default();
        let mut submission = Submission { sources, files: files_read, candidates, choices, notes };
        submission.open_all(entries, files, budget);
        (0..submission.files.len()).for_each(|file| submission.add_candidates(file, tasks, budget));
        submission.choices = matching::choose(&submission, tasks);
        submission
    }

    fn add_candidates(&mut self, file: usize, tasks: &[Task], budget: &Budget) {
        let (helpers, declarations) = match &mut self.files[file].content {
            Content::Script(literals, _) => {
                (literals.helpers(), literals.names().map(|name| Some(name.into())).collect())
            }
            _ => (Default::default(), IndexSet::<Option<String>>::from([None])),
        };
        let File { content, parts, .. } = &self.files[file];
        for declaration in declarations {
            let own_name = declaration.as_deref().or(parts.last().map(|part| part.stem.as_str()));
            let is_named = tasks.iter().any(|task| Some(task.name()) == own_name);
            if self.candidates.len() >= MOST_CANDIDATES * (1 + usize::from(is_named)) {
                continue;
            }
            let value = content.value(
                declaration.as_deref(),
                Purpose::default(),
                &mut self.sources,
                &mut Vec::new(),
                budget,
            );
            let is_bare = matches!(content, Content::Bare(_));
            let (kind, bare_symbols, is_void) = match &value {
                Ok(Value::Alphabet(_)) if !is_named => continue,
                Ok(value @ Value::Language(language)) if is_bare && value.kind() == "regex" => {
                    (Some("regex"), Some(language.alphabet().clone()), is_blank(value, budget))
                }
                Ok(value) => (Some(value.kind()), None, is_blank(value, budget)),
                Err(_) => (None, None, is_bare || matches!(content, Content::Unreadable(_))),
            };
            let is_helper = declaration.as_ref().is_some_and(|name| helpers.contains(name));
            self.candidates.push(Candidate {
                file,
                declaration,
                kind,
                bare_symbols,
                is_void,
                is_helper,
            });
        }
    }

    /// Such as "`M` in hw1.aut".
    fn place(&self, candidate: usize) -> String {
        let Candidate { file, declaration, .. } = &self.candidates[candidate];
        let file = &self.files[*file].name;
        declaration.as_ref().map_or(file.clone(), |name| format!("`{name}` in {file}"))
    }

    /// The answer to `task`, which has this `number` from 0.
    pub fn answer(&mut self, number: usize, task: &Task, budget: &Budget) -> Option<Answer> {
        let choice = self.choices[number].as_ref()?;
        let Candidate { file, declaration, .. } = &self.candidates[choice.candidate];
        let (file, mut warnings) = (&self.files[*file], Vec::new());
        let purpose = Purpose { kind: Some(task.kind()), input: task.alphabet() };
        let value = file.content.value(
            declaration.as_deref(),
            purpose,
            &mut self.sources,
            &mut warnings,
            budget,
        );
        let with_repetitions = value.is_err().then(|| {
            let content = file.content.with_repetitions(&mut self.sources, budget)?;
            let value = content.value(
                declaration.as_deref(),
                purpose,
                &mut self.sources,
                &mut Vec::new(),
                budget,
            );
            value.ok().filter(|value| value.kind() == "regex")?.as_language().ok()
        });
        let is_last_of_several = self.files.iter().any(|other| file.replaces(other));
        let is_plain = declaration.as_deref().or(file.parts.last().map(|part| part.stem.as_str()))
            == Some(task.name());
        let matched = Match {
            file: file.name.clone(),
            declaration: declaration.clone(),
            place: self.place(choice.candidate),
            clue: choice.clue,
            is_guess: choice.is_guess,
            is_plain,
            is_last_of_several,
        };
        let text = |file: &File| file.content.text().map(|text| self.sources.text(text));
        let rivals_differ =
            choice.rivals.iter().map(|&rival| &self.candidates[rival]).any(|rival| {
                rival.declaration != *declaration || text(&self.files[rival.file]) != text(file)
            });
        let rivals = choice.rivals.iter().map(|&rival| self.place(rival)).collect();
        Some(Answer {
            value,
            with_repetitions: with_repetitions.flatten(),
            warnings,
            matched,
            rivals,
            rivals_differ,
        })
    }

    fn chosen(&self) -> impl Iterator<Item = &Candidate> {
        self.choices.iter().flatten().map(|choice| &self.candidates[choice.candidate])
    }

    fn is_replaced(&self, file: &File) -> bool {
        self.chosen().any(|chosen| self.files[chosen.file].replaces(file))
    }

    /// What was handed in, was not marked, and might be an answer after all.
    fn leftovers(&self) -> impl Iterator<Item = usize> {
        (0..self.candidates.len()).filter(|&index| {
            let own = &self.candidates[index];
            let is_blank = own.is_void && own.kind.is_some();
            let is_chosen = self.choices.iter().flatten().any(|choice| choice.candidate == index);
            !(is_chosen || own.is_helper || is_blank || self.is_replaced(&self.files[own.file]))
        })
    }

    /// Where the leftovers are, and the lines that belong to no declaration.
    pub fn leftover_places(&self) -> Vec<String> {
        let loose = self.files.iter().filter(|file| {
            matches!(&file.content, Content::Script(literals, _) if literals.has_loose_lines())
                && !self.is_replaced(file)
        });
        let loose = loose.map(|file| format!("a line without a name in {}", file.name));
        self.leftovers().map(|index| self.place(index)).chain(loose).collect()
    }

    /// The name of a leftover that may be a slip for `name`.
    pub fn near_miss(&self, name: &str) -> Option<&str> {
        let names = self.leftovers().filter_map(|index| {
            let Candidate { file, declaration, .. } = &self.candidates[index];
            declaration.as_deref().or(self.files[*file].parts.last().map(|part| part.stem.as_str()))
        });
        nearest(name, names)
    }

    fn unused_files(&self) -> impl Iterator<Item = &File> {
        let is_used = |index: usize| self.chosen().any(|chosen| chosen.file == index);
        (0..self.files.len()).filter(move |&index| !is_used(index)).map(|index| &self.files[index])
    }

    /// The files from which nothing was marked.
    pub fn unused(&self) -> Vec<String> {
        self.unused_files().map(|file| file.name.clone()).collect()
    }

    /// What there is to say, apart from the answers.
    pub fn notes(&self) -> Vec<String> {
        let strays = self.files.iter().flat_map(|file| match &file.content {
            Content::Script(literals, _) if !self.is_replaced(file) => &literals.stray_problems[..],
            _ => &[],
        });
        let notes = self.notes.iter().cloned().chain(strays.map(|problem| self.drawn(problem)));
        let why = |file: &File| match &file.content {
            Content::Unreadable(problem) => format!("Not used: {}.", problem.message),
            _ if self.is_replaced(file) => {
                format!("Not used: {}, which was handed in again.", file.name)
            }
            _ => format!("Not used: {}, from which no exercise takes its answer.", file.name),
        };
        let further =
            Vec::from_iter(self.unused_files().skip(MOST_NOTES).map(|file| file.name.as_str()));
        notes
            .take(MOST_NOTES)
            .chain(self.files.is_empty().then(|| "Nothing was handed in.".into()))
            .chain(self.unused_files().take(MOST_NOTES).map(why))
            .chain(
                (!further.is_empty()).then(|| format!("Not used either: {}.", further.join(", "))),
            )
            .collect()
    }

    pub fn drawn(&self, problem: &Problem) -> String {
        self.sources.draw(problem, Default::default()).trim_end().into()
    }
}
