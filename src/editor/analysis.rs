//! What `aut check` finds in one document, in the protocol's terms.

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::channel;

use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
    TextEdit,
};

use super::positions::Positions;
use super::uri;
use crate::automata::Budget;
use crate::builtins;

use crate::diagnostics::{FileId, Problem, Span};
use crate::eval::{Interpreter, Scope, read_text};
use crate::formats::text::with_plain_line_ends;
use crate::host::{Collector, Files};
use crate::syntax::formatted;
use crate::syntax::outline::{self, Outline};

/// More would only bury the first.
const MOST_DIAGNOSTICS: usize = 200;

pub struct Analysis {
    uri: String,
    line_end: &'static str,
    pub positions: Positions,
    pub interpreter: Interpreter,
    pub file: FileId,
    /// As it is read.
    pub text: Arc<str>,
    pub outline: Outline,
    /// The top-level names at its end.
    pub scope: Scope,
    problems: Vec<Problem>,
}

impl Analysis {
    pub fn of(uri: &str, written: &str, files: Arc<dyn Files>) -> Analysis {
        let (sender, warnings) = channel();
        let budget = Budget::default().with_max_states(500_000).with_max_steps(20_000_000);
        let host = Collector { sender, convert: |problem, _| problem.alone(), files };
        let mut interpreter = builtins::interpreter(budget, host);
        let path = uri::to_path(uri).unwrap_or_default();
        let file = interpreter.sources.add(
            &path.display().to_string(),
            &with_plain_line_ends(written),
            Some(path.parent().unwrap_or(Path::new(""))),
        );
        let mut scope = Scope::default();
        let errors = interpreter.survey(file, &mut scope).err();
        let errors = errors.iter().flat_map(Problem::each).map(Problem::alone);
        let problems = errors.chain(warnings.try_iter()).take(MOST_DIAGNOSTICS).collect();
        let text = interpreter.sources.text(file).clone();
        let (uri, positions, outline) = (uri.into(), Positions::of(written), outline::of(&text));
        let line_end = if written.contains("\r\n") { "\r\n" } else { "\n" };
        Analysis { uri, line_end, positions, interpreter, file, text, outline, scope, problems }
    }

    /// `None` within the standard library, which is no file.
    pub fn location(&self, span: Span) -> Option<Location> {
        let sources = &self.interpreter.sources;
        if span.file == self.file {
            return Some(Location::new(self.uri.parse().ok()?, self.positions.range(span.range())));
        }
        let path = (!sources.is_standard_library(span.file))
            .then(|| Path::new(sources.name(span.file)))?;
        let range = Positions::of(&read_text(path, &*self.interpreter.host.files()).ok()?.text)
            .range(span.range());
        Some(Location::new(uri::of_path(path)?, range))
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.problems.iter().filter_map(|problem| self.diagnostic(problem)).collect()
    }

    /// An error in an imported file is shown at the import; a warning there is left to that file.
    fn diagnostic(&self, problem: &Problem) -> Option<Diagnostic> {
        let own = problem.place.as_ref().map(|&(span, _)| span);
        let mut places = own.into_iter().chain(problem.trace.iter().map(|&(_, span)| span));
        let place = places.find(|span| span.file == self.file);
        if place.is_none() && own.is_some() && problem.is_warning {
            return None;
        }
        let elsewhere = own.filter(|_| own != place).map(|span| (span, problem.message.clone()));
        let related = elsewhere.iter().chain(&problem.other_places).filter_map(|(span, label)| {
            Some(DiagnosticRelatedInformation {
                location: self.location(*span)?,
                message: label.clone(),
            })
        });
        let notes = problem.notes.iter().map(|note| format!("\nnote: {note}"));
        let advice: String =
            notes.chain(problem.help.iter().map(|help| format!("\nhelp: {help}"))).collect();
        Some(Diagnostic {
            range: self.positions.range(place.map_or(0..0, Span::range)),
            severity: Some(if problem.is_warning {
                DiagnosticSeverity::WARNING
            } else {
                DiagnosticSeverity::ERROR
            }),
            code: Some(NumberOrString::String(problem.code.name().into())),
            source: Some("aut".into()),
            message: format!("{problem}{advice}"),
            related_information: Some(related.collect()),
            ..Diagnostic::default()
        })
    }

    /// One edit of the whole text, or none. A text with a syntax error is left alone.
    pub fn formatting(&mut self) -> Option<Vec<TextEdit>> {
        self.interpreter.parse(self.file).ok()?;
        let new = formatted(self.file, &self.text).ok()?;
        let edit = TextEdit::new(
            self.positions.range(0..self.text.len()),
            new.replace('\n', self.line_end),
        );
        Some(Vec::from_iter((new != *self.text).then_some(edit)))
    }
}
