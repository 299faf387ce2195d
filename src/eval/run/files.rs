//! `load`, `save` and `show`, and reading scripts.

use std::path::Path;

use super::interpreter::Interpreter;
use crate::automata::context_free::Acceptance;
use crate::diagnostics::{Code, FileId, Problem, Result, Span};
use crate::eval::modules::export::{Output, view, writer_for};
use crate::eval::modules::files::{read_text, reader_for};
use crate::eval::modules::foreign::read_foreign;
use crate::eval::value::Value;
use crate::formats::text::Decoded;
use crate::formats::{Format, ModelReader, Reader, is_foreign};
use crate::syntax::is_meant_as_script;

/// What the user says of a file, where the file does not.
#[derive(Clone, Copy, Default)]
pub struct Told<'a> {
    pub format: Option<&'a str>,
    /// How a PDA accepts.
    pub acceptance: Option<Acceptance>,
}

impl Interpreter {
    /// Reads a file into the sources.
    pub fn open(&mut self, path: &Path) -> Result<FileId> {
        let decoded = read_text(path, &*self.host.files())?;
        Ok(self.add_decoded(
            &path.display().to_string(),
            &decoded,
            path.parent().unwrap_or(Path::new("")),
        ))
    }

    pub fn add_decoded(&mut self, name: &str, decoded: &Decoded, folder: &Path) -> FileId {
        self.warn_of_guess(name, decoded);
        self.sources.add(name, &decoded.text, Some(folder))
    }

    pub fn warn_of_guess(&mut self, name: &str, decoded: &Decoded) {
        if let Some(encoding) = decoded.guessed {
            let message = format!("{name} is not UTF-8, and was read as {encoding}");
            self.warn(Problem::warning(Code::File, message).help("save it as UTF-8"));
        }
    }

    /// What a file holds, by its extension or its content. `span` is where it was asked for.
    pub fn load(&mut self, path: &Path, span: Option<Span>) -> Result<Value> {
        self.load_with(path, Told::default(), span)
    }

    pub fn load_with(&mut self, path: &Path, told: Told, span: Option<Span>) -> Result<Value> {
        let file = self.open(path)?;
        match reader_for(path, self.sources.text(file), told.format)? {
            Reader::Script => self.load_script(path, file, span),
            Reader::Model(read) => self.read_with(read, file, told.acceptance, span),
        }
    }

    /// What reads an open file, if it is another tool's. Content never turns a script into one.
    pub fn foreign_reader(&self, file: FileId) -> Option<ModelReader> {
        let (path, text) = (Path::new(self.sources.name(file)), self.sources.text(file));
        let read = Format::of_file(path, text)?.model_reader()?;
        (is_foreign(path) || !is_meant_as_script(file, text, &self.budget)).then_some(read)
    }

    /// What an open file holds, if it is another tool's and so no script.
    pub fn foreign_value(&mut self, file: FileId) -> Result<Option<Value>> {
        self.foreign_reader(file).map(|read| self.read_with(read, file, None, None)).transpose()
    }

    fn read_with(
        &mut self,
        read: ModelReader,
        file: FileId,
        acceptance: Option<Acceptance>,
        span: Option<Span>,
    ) -> Result<Value> {
        let (value, warnings) = read_foreign(read, file, &self.sources, acceptance, &self.budget)
            .map_err(|problem| {
            if problem.code == Code::Format { loaded_at(problem, span) } else { problem }
        })?;
        warnings.into_iter().for_each(|warning| self.warn(warning));
        Ok(value)
    }

    /// `spans` are where the value and the path were written.
    pub fn save(&mut self, value: &Value, path: &Path, spans: Option<[Span; 2]>) -> Result<()> {
        self.save_as(value, path, None, spans)
    }

    /// The same in `format`, if the user has chosen one.
    pub fn save_as(
        &mut self,
        value: &Value,
        path: &Path,
        format: Option<&str>,
        spans: Option<[Span; 2]>,
    ) -> Result<()> {
        let [at_value, at_path] = [0, 1].map(|index| {
            move |problem: Problem| spans.iter().fold(problem, |own, spans| own.at(spans[index]))
        });
        let writer = writer_for(path, format).map_err(at_path)?;
        self.check_not_running(path).map_err(at_path)?;
        let output = Output::of_value(value, writer, path, &self.budget).map_err(at_value)?;
        output.write(path, &*self.host.files()).map_err(at_path)?;
        for message in output.warnings {
            self.warn(at_value(Problem::warning(Code::Format, message)));
        }
        Ok(())
    }

    pub fn show(&mut self, value: &Value) -> Result<()> {
        if self.modules.is_loading() {
            return Ok(());
        }
        if let Some(take) = &self.shown {
            take(value);
            return Ok(());
        }
        let (name, output) = view(value, &self.budget)?;
        if self.host.open(&name, &output.content).is_ok() {
            return Ok(());
        }
        output.write(Path::new(&name), &*self.host.files())?;
        self.print(&format!("wrote {name}"))
    }
}

pub(super) fn loaded_at(problem: Problem, span: Option<Span>) -> Problem {
    span.into_iter().fold(problem, |problem, span| problem.inside("the file loaded".into(), span))
}
