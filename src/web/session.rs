//! Running a script and the lines of the prompt, with the results as HTML.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::files::{Folder, declaration};
use super::{Script, budget};
use crate::automata::Model;
use crate::builtins;
use crate::diagnostics::{At, Code, FileId, Problem, Result, shortened};
use crate::editor::help;
use crate::eval::{Effect, Interpreter, Scope, Unit, Value, export};
use crate::host::{Files, Host, Report};
use crate::render::Extent;
use crate::render::document::{Block, Document};
use crate::render::picture::escaped;
use crate::syntax::ast::StatementKind;

/// Of one statement, the page shows so many printed lines, pictures and warnings.
const MOST_EVENTS: usize = 2000;
const LONGEST_OUTPUT: usize = 200_000;
/// A larger machine or a longer list is cut short, as at the prompt of the `aut` program.
const LARGEST_SHOWN_WHOLE: usize = 250;

enum Event {
    Printed(String),
    /// With whether `show` asked for it.
    Value(Value, bool),
    Html(String),
}

#[derive(Clone, Default)]
struct Events(Rc<RefCell<Vec<Event>>>);

impl Events {
    fn push(&self, event: Event) {
        let mut events = self.0.borrow_mut();
        let is_output = !matches!(event, Event::Html(_));
        match events.len() {
            MOST_EVENTS if is_output => {
                events.push(Event::Printed("… and more, which is left out".into()))
            }
            MOST_EVENTS.. if is_output => {}
            _ => events.push(event),
        }
    }
}

struct Page(Events, Arc<Folder>);

impl Host for Page {
    fn print(&mut self, line: &str) -> io::Result<()> {
        self.0.push(Event::Printed(shortened(line, LONGEST_OUTPUT)));
        Ok(())
    }

    fn report(&mut self, report: &Report) {
        let class = if report.is_warning() { "warning" } else { "error" };
        let text = escaped(report.to_string().trim_end());
        self.0.push(Event::Html(format!("<pre class=\"problem {class}\">{text}</pre>")));
    }

    fn files(&self) -> Arc<dyn Files> {
        self.1.clone()
    }
}

pub struct Session {
    script: Script,
    /// False after an error, since the prompt should also know the definitions below it.
    has_all_definitions: bool,
    /// The lines of the prompt that have taken effect.
    history: Vec<String>,
    pub interpreter: Interpreter,
    pub scope: Scope,
    pub folder: Arc<Folder>,
    events: Events,
    /// The last value, as a declaration of `M`, if it is a machine, grammar or regex that could be worked on.
    source: Option<String>,
}

impl Session {
    pub fn new(script: Script) -> Session {
        let (events, folder) = (Events::default(), Arc::new(Folder::of(&script)));
        let mut interpreter = builtins::interpreter(budget(), Page(events.clone(), folder.clone()));
        let shown = events.clone();
        interpreter.shown =
            Some(Box::new(move |value| shown.push(Event::Value(value.clone(), true))));
        // With this set, a `false` comes with its reason.
        interpreter.notes = Some(|_| ());
        let (history, scope) = Default::default();
        Session {
            script,
            has_all_definitions: false,
            history,
            interpreter,
            scope,
            folder,
            events,
            source: None,
        }
    }

    /// One that has run the definitions of the script in silence, and passed over those that fail.
    pub fn of_definitions(script: Script) -> Session {
        let mut session = Session::new(script);
        let file = session.add_script();
        let units = session.interpreter.parse_leniently(file).map(|(units, _)| units);
        for unit in units.iter().flatten() {
            if let StatementKind::Let(..) | StatementKind::Function(..) | StatementKind::Import(_) =
                unit.statements()[0].kind
            {
                drop(session.interpreter.run_unit(unit, &mut session.scope));
            }
        }
        session.forget_output();
        session.has_all_definitions = true;
        session
    }

    fn forget_output(&mut self) {
        self.events.0.take();
        self.source = None;
        self.folder.take_downloads();
    }

    fn add_script(&mut self) -> FileId {
        self.interpreter.sources.add(&self.script.name, &self.script.text, Some(Path::new("")))
    }

    /// Whether it can go on to what the `script` and then the `history` define.
    pub fn follows(&self, script: &Script, history: &[String]) -> bool {
        self.has_all_definitions && self.script == *script && history.starts_with(&self.history)
    }

    /// Runs the statements and the tests in order, up to the first error outside a test.
    pub fn run(&mut self, emit: &mut dyn FnMut(Json)) {
        let file = self.add_script();
        let units = match self.interpreter.parse(file) {
            Ok(units) => units,
            Err(problem) => {
                self.interpreter.report(&problem);

                return emit(json!({ "outcome": "error", "html": self.take_html() }));
            }
        };
        for unit in &units {
            let sources = &self.interpreter.sources;
            let (line, _) = sources.position(file, unit.span().range().start);
            let first_line = sources.snippet(unit.span()).lines().next().unwrap_or_default();
            let title = shortened(unit.test_title().unwrap_or(first_line), 100);
            emit(json!({ "outcome": "running", "line": line, "title": title }));
            let is_test = unit.test_title().is_some();
            let done = match is_test {
                true => self.interpreter.run_test(unit, &self.scope),
                false => self.run_unit(unit),
            };
            self.interpreter.release_shadowed(&mut self.scope);
            let outcome = match &done {
                Ok(()) if is_test => "passed",
                Ok(()) => "done",
                Err(problem) if problem.code.is_inconclusive() && is_test => "stopped",
                Err(_) if is_test => "failed",
                Err(_) => "error",
            };
            done.unwrap_or_else(|problem| self.interpreter.report(&problem));
            let mut entry = self.take_entry(outcome);
            (entry["line"], entry["title"]) = (line.into(), title.into());
            emit(entry);
            if outcome == "error" {
                return;
            }
        }
        self.has_all_definitions = true;
    }

    fn run_unit(&mut self, unit: &Unit) -> Result<()> {
        if let Effect::Value(value, reason) = self.interpreter.run_unit(unit, &mut self.scope)? {
            let model = export::model(&value).filter(|model| match model {
                Model::Language(own) => {
                    own.size() <= LARGEST_SHOWN_WHOLE.into()
                        && super::subjects::KEYWORDS.contains(&value.kind())
                }
                Model::Transducer(_) => model.state_count() <= Some(LARGEST_SHOWN_WHOLE),
            });
            self.source = model.and_then(|_| declaration(&value, Path::new("M")).ok());
            self.events.push(Event::Value(value, false));
            let note = |reason: String| {
                Event::Html(format!("<p class=\"reason\">{}</p>", escaped(&reason)))
            };
            reason.map(note).into_iter().for_each(|note| self.events.push(note));
        }
        Ok(())
    }

    /// Runs a line of the prompt after the `history`, and says whether it took effect.
    pub fn enter(&mut self, history: &[String], line: &str, emit: &mut dyn FnMut(Json)) -> bool {
        for earlier in &history[self.history.len()..] {
            // The script may have changed under it.
            drop(self.run_line(earlier));
            self.history.push(earlier.clone());
        }
        self.forget_output();
        let done = self.run_line(line).map_err(|problem| self.interpreter.report(&problem)).is_ok();
        self.history.extend(done.then(|| line.into()));
        emit(self.take_entry(if done { "done" } else { "error" }));
        done
    }

    fn take_entry(&mut self, outcome: &str) -> Json {
        let (html, files) = (self.take_html(), self.folder.take_downloads());
        json!({ "outcome": outcome, "html": html, "files": files, "source": self.source.take() })
    }

    /// A line takes effect whole or not at all.
    fn run_line(&mut self, line: &str) -> Result<()> {
        if let Some(command) = line.trim().strip_prefix(':') {
            let Some(topic) = command.strip_prefix("help").map(str::trim) else {
                return Err(Problem::new(Code::Name, "the one command of this prompt is `:help`")
                    .help("as in `:help minimize` or `:help pumping`"));
            };
            let topic = (!topic.is_empty()).then_some(topic);
            let text = help::about(topic, &self.scope, &mut self.interpreter)?;
            return self.interpreter.print(&text);
        }
        let (file, before) =
            (self.interpreter.sources.add("input", line, Some(Path::new(""))), self.scope.clone());
        let units = self.interpreter.parse(file)?;
        let run = |unit: &Unit| match unit.test_title() {
            Some(_) => self.interpreter.run_test(unit, &self.scope),
            None => self.run_unit(unit),
        };
        units.iter().try_for_each(run).inspect_err(|_| self.scope = before)
    }

    /// The value of a text, such as a set-builder, among the script's definitions.
    pub fn evaluate(&mut self, code: &str) -> Result<Value> {
        let (file, mut last) =
            (self.interpreter.sources.add("check", code, Some(Path::new(""))), Value::None);
        for unit in self.interpreter.parse(file)? {
            let effect = self.interpreter.run_unit(&unit, &mut self.scope).at(unit.span())?;
            if let Effect::Value(value, _) | Effect::Definition(value) = effect {
                last = value;
            }
        }
        Ok(last)
    }

    /// All that has been printed, shown and reported since the last call.
    pub fn take_html(&mut self) -> String {
        let (mut parts, mut events) = (Vec::new(), self.events.0.take().into_iter().peekable());
        while let Some(event) = events.next() {
            let blocks = match event {
                Event::Html(html) => {
                    parts.push(html);
                    continue;
                }
                Event::Printed(mut text) => {
                    while let Some(Event::Printed(more)) =
                        events.next_if(|own| matches!(own, Event::Printed(_)))
                    {
                        text.extend(["\n", &more]);
                    }
                    Ok(vec![Block::Output(shortened(&text, LONGEST_OUTPUT))])
                }
                Event::Value(value, is_shown) => blocks(&value, is_shown),
            };
            let html = blocks.and_then(|blocks| Ok(Document::html_parts(blocks, &budget())?));
            parts.push(html.unwrap_or_else(|problem| {
                self.interpreter.report(&problem);
                self.take_html()
            }));
        }
        parts.join("\n")
    }
}

fn blocks(value: &Value, is_shown: bool) -> Result<Vec<Block>> {
    let size = match value {
        Value::List(items) => Some(items.len()),
        Value::Range(..) | Value::Word(_) => Some(usize::MAX),
        Value::Language(language) => {
            language.settle(&budget())?;
            language
                .listed_words()
                .map(<[_]>::len)
                .or(export::model(value).and_then(|model| model.state_count()))
        }
        _ => None,
    };
    match size.is_some_and(|size| size > LARGEST_SHOWN_WHOLE) {
        true => Ok(vec![Block::Output(value.source(Extent::Abridged, &budget())?)]),
        false => export::blocks(value, is_shown, &budget()),
    }
}
