//! The files that a script in the page can reach, and those that the user opens and downloads.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde_json::{Value as Json, json};

use super::session::Session;
use super::subjects::Subjects;
use super::{Script, budget};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Value, export};

use crate::host::{FileKind, Files};
use crate::render::Extent;

/// One folder in memory. A path is known by its last part.
#[derive(Default)]
pub struct Folder {
    contents: Mutex<BTreeMap<String, Vec<u8>>>,
    /// The names of those that have been saved, and not yet offered for download.
    saved: Mutex<Vec<String>>,
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// Each character of `bytes` is one byte.
fn download(name: &str, content: &[u8]) -> Json {
    json!({ "name": name, "bytes": String::from_iter(content.iter().copied().map(char::from)) })
}

fn locked<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
}

impl Folder {
    pub fn of(script: &Script) -> Folder {
        let contents = script.files.iter().map(|(name, text)| (name.clone(), text.clone().into()));
        Folder { contents: Mutex::new(contents.collect()), ..Folder::default() }
    }

    pub fn take_downloads(&self) -> Vec<Json> {
        let contents = locked(&self.contents);
        locked(&self.saved).drain(..).map(|name| download(&name, &contents[&name])).collect()
    }
}

impl Files for Folder {
    fn read(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let content = locked(&self.contents).get(&name_of(path)).cloned();
        Ok(Box::new(Cursor::new(content.ok_or(io::ErrorKind::NotFound)?)))
    }

    fn write(&self, files: &[(&Path, &[u8])]) -> io::Result<()> {
        for (path, content) in files {
            locked(&self.contents).insert(name_of(path), content.to_vec());
            let mut saved = locked(&self.saved);
            saved.retain(|name| *name != name_of(path));
            saved.push(name_of(path));
        }
        Ok(())
    }

    fn list(&self, _folder: &Path) -> io::Result<Vec<(PathBuf, FileKind)>> {
        Ok(locked(&self.contents).keys().map(|name| (name.into(), FileKind::File)).collect())
    }
}

/// The text of a script, or a declaration of what any other file holds, with the `report` of reading it.
pub fn open(name: &str, bytes: &str) -> Json {
    let (path, mut session) = (Path::new(name), Session::new(Script::default()));
    let content = Vec::from_iter(bytes.chars().map(|character| character as u8));
    locked(&session.folder.contents).insert(name_of(path), content);
    let interpreter = &mut session.interpreter;
    let text = interpreter.open(path).and_then(|file| match interpreter.foreign_value(file)? {
        Some(value) => declaration(&value, path),
        None => {
            // A script opens with its mistakes, but a picture or a document does not.
            let mistake = interpreter.parse(file).err().filter(|own| own.code == Code::File);
            mistake.map_or(Ok(interpreter.sources.text(file).to_string()), Err)
        }
    });
    let text = text.map_err(|problem| interpreter.report(&problem)).ok();
    json!({ "text": text, "report": session.take_html() })
}

/// Named after its file, if that makes a name.
pub fn declaration(value: &Value, path: &Path) -> Result<String> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut name = stem.replace(|own: char| !own.is_ascii_alphanumeric(), "_");
    match name.get_mut(..1).filter(|first| first.starts_with(char::is_alphabetic)) {
        Some(first) => first.make_ascii_uppercase(),
        None => name = "M".into(),
    }

    let (source, kind) = (value.source(Extent::Exact, &budget())?, value.kind());
    Ok(match source.strip_prefix(kind) {
        Some(rest) if rest.starts_with(' ') => format!("{kind} {name}{rest}\n"),

        _ => format!("let {name} = {source}\n"),
    })
}

pub fn export(script: Script, subject: usize, extension: &str) -> Result<Json, Problem> {
    let subjects = Subjects::of(&script);
    let value = super::trial::value_of(&subjects, subject, &script)?;
    let stem =
        Some(&*subjects.get(subject)?.name).filter(|name| !name.is_empty()).unwrap_or("machine");
    let name = format!("{stem}.{extension}");
    let path = Path::new(&name);
    let output =
        export::Output::of_value(&value, export::writer_for(path, None)?, path, &budget())?;
    Ok(json!({ "file": download(&name, &output.content), "warnings": output.warnings }))
}
