//! Values as files, by the extension.

mod viewing;
mod views;

use std::path::Path;

pub use self::viewing::view;
pub use self::views::{blocks, diagram, model};
use super::files::{format_called, write_files};
use crate::automata::Budget;
use crate::diagnostics::{Code, Problem, Result, did_you_mean};
use crate::eval::value::Value;
use crate::formats::{Format, Markup, Writer, Writing, extension};
use crate::host::Files;
use crate::render::document::Document;
use crate::render::{Extent, picture};

/// What is to be written.
pub struct Output {
    pub content: Vec<u8>,
    /// Each is a change that the format forced.
    pub warnings: Vec<String>,
    /// The name and text of each file that it refers to.
    figures: Vec<(String, String)>,
}

impl From<String> for Output {
    fn from(text: String) -> Output {
        Output { content: (text + "\n").into(), warnings: Vec::new(), figures: Vec::new() }
    }
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

fn figure_folder(path: &Path) -> String {
    format!("{}_files", stem(path))
}

impl Output {
    pub fn of_document(
        document: Document,
        markup: Markup,
        path: &Path,
        budget: &Budget,
    ) -> Result<Output> {
        Ok(match markup {
            Markup::Html => document.html(budget)?.into(),
            Markup::Latex => {
                let (text, warning) = document.latex(budget)?;
                Output { warnings: Vec::from_iter(warning), ..text.into() }
            }
            Markup::Markdown => {
                let (text, figures) = document.markdown(&figure_folder(path), budget)?;
                Output { figures, ..text.into() }
            }
        })
    }

    /// What `writer` makes of a value, for the file at `path`.
    pub fn of_value(value: &Value, writer: Writer, path: &Path, budget: &Budget) -> Result<Output> {
        Ok(match writer {
            Writer::Model(write) => {
                let model = views::model(value).ok_or_else(|| {
                    let help = "`.aut` holds any value that has a source form, and `.txt` what `print` writes";
                    value.is_not("a language or a machine").help(help)
                })?;
                let mut writing =
                    Writing { budget, place: picture::positions, warnings: Vec::new() };
                let text = write(&model, &mut writing)?;
                Output { warnings: writing.warnings, ..text.into() }
            }
            Writer::Source => source(value, budget)?.into(),
            Writer::Printed => value.printed(budget)?.into(),
            Writer::Svg => views::picture(value, budget)?.svg().into(),
            Writer::Png => Output {
                content: views::picture(value, budget)?.png(budget)?,
                ..String::new().into()
            },
            Writer::Dot => views::dot(value, budget)?.into(),
            Writer::Document(markup) => {
                let blocks = views::blocks_alone(value, markup == Markup::Html, budget)?;
                Output::of_document(Document { title: stem(path), blocks }, markup, path, budget)?
            }
        })
    }

    pub fn write(&self, path: &Path, files: &dyn Files) -> Result<()> {
        let folder = path.with_file_name(figure_folder(path));
        let paths: Vec<_> = self.figures.iter().map(|(name, _)| folder.join(name)).collect();
        let figures =
            paths.iter().zip(&self.figures).map(|(path, (_, text))| (&**path, text.as_bytes()));
        write_files(&Vec::from_iter([(path, &self.content[..])].into_iter().chain(figures)), files)
    }
}

/// `key` names the format, if the user has chosen one.
pub fn writer_for(path: &Path, key: Option<&str>) -> Result<Writer> {
    let format = key.map(format_called).transpose()?.or_else(|| Format::of_path(path));
    format.and_then(|format| format.writer).ok_or_else(|| {
        let (extension, known) =
            (extension(path), Format::extensions_where(|format| format.writer.is_some()));
        let help = format
            .and_then(|format| format.advice.map(String::from))
            .or_else(|| did_you_mean(&extension, &known).filter(|_| extension.len() > 2))
            .unwrap_or(format!("the files that can be written end in .{}", known.join(", .")));
        let message = match format.filter(|_| key.is_some()) {
            Some(format) => format!("aut cannot write {}", format.name),
            None => format!("cannot tell what to write to {} from its extension", path.display()),
        };
        Problem::new(Code::File, message).help(help)
    })
}

fn source(value: &Value, budget: &Budget) -> Result<String> {
    match value.part_without_source() {
        None => Ok(value.source(Extent::Exact, budget)?),
        Some(kind) => {
            let help = "a working or a tree can be saved as `.txt`, `.html`, `.md` or `.tex`; \
                        the REPL's `:save` keeps definitions";
            Err(Problem::new(Code::Type, format!("a {kind} cannot be written as source"))
                .help(help))
        }
    }
}
