//! The files in a folder or a zip archive. Archives are opened in memory, and no link is followed.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use crate::diagnostics::{Code, Problem, Result};
use crate::formats::text::FileError;
use crate::host::{FileKind, Files};

/// A document such as `.docx` is a zip archive with one of these in it.
const MARKS_OF_DOCUMENTS: [&str; 3] = ["[Content_Types].xml", "mimetype", "META-INF/MANIFEST.MF"];

#[derive(Clone)]
struct Bytes(Arc<Vec<u8>>);

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

#[derive(Clone)]
enum Source {
    File(PathBuf),
    Folder(PathBuf),
    Zipped(ZipArchive<Cursor<Bytes>>, usize),
    /// A link, a device or a pipe.
    Other,
}

/// A file or folder that has not been opened yet.
#[derive(Clone)]
pub struct Entry {
    /// The folders and archives that lead to it, and then its name. They are only ever shown.
    pub path: Vec<String>,
    /// Canvas numbers uploads in the order in which they arrive. Elsewhere this is 0.
    pub upload: u64,
    /// How many archives it lies in.
    pub nesting: usize,
    source: Source,
}

/// What operating systems leave about.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

/// Whether a file begins as a zip archive does.
pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

impl Entry {
    /// What is at `path`. A folder has no name of its own, so that its files are named from within it.
    pub fn at(path: &Path, files: &dyn Files) -> Option<Entry> {
        let kind = files.kind(path)?;
        let name = path.file_name().filter(|_| kind != FileKind::Folder);
        Some(Entry::on_disk(
            Vec::from_iter(name.map(|name| name.to_string_lossy().into())),
            path.into(),
            kind,
        ))
    }

    fn on_disk(path: Vec<String>, place: PathBuf, kind: FileKind) -> Entry {
        let source = match kind {
            FileKind::File => Source::File(place),
            FileKind::Folder => Source::Folder(place),
            FileKind::Other => Source::Other,
        };
        Entry { path, upload: 0, nesting: 0, source }
    }

    pub fn name(&self) -> String {
        if self.path.is_empty() { "the folder".into() } else { self.path.join("/") }
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.source, Source::Folder(_))
    }

    /// Whether it is the file at `path`.
    pub fn is_at(&self, path: &Path, files: &dyn Files) -> bool {
        matches!(&self.source, Source::File(own) if files.canonical(own) == files.canonical(path))
    }

    /// An error that says why this is not read.
    pub fn refusal(&self, reason: impl std::fmt::Display) -> Problem {
        Problem::new(Code::File, format!("{} {reason}", self.name()))
    }

    fn failure(&self, error: impl Into<io::Error>) -> Problem {
        FileError::Read(self.name().into(), error.into()).into()
    }

    /// Its first `most` bytes. The size that an archive states is not trusted.
    pub fn read(&self, most: u64, files: &dyn Files) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = match &self.source {
            Source::File(path) => {
                files.read(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
            }
            Source::Zipped(archive, index) => match archive.clone().by_index(*index) {
                Ok(file) => file.take(most).read_to_end(&mut bytes),
                Err(error) => {
                    let help = "make the archive again, as an ordinary zip without a password";
                    return Err(self.refusal(format!("cannot be unpacked ({error})")).help(help));
                }
            },
            _ => return Err(self.refusal("is a link or no plain file")),
        };
        read.map(|_| bytes).map_err(|error| self.failure(error))
    }

    /// What lies directly in a folder, if that is at most `most` things.
    pub fn children(&self, most: usize, files: &dyn Files) -> Result<Vec<Entry>> {
        let Source::Folder(folder) = &self.source else { return Ok(Vec::new()) };
        let listed = files.list(folder).map_err(|error| self.failure(error))?;
        let child = |(place, kind): (PathBuf, FileKind)| {
            let name = place.file_name()?.to_string_lossy().into_owned();
            Some(Entry::on_disk([&self.path[..], &[name]].concat(), place, kind))
        };
        self.checked(listed.into_iter().filter_map(child).collect(), most)
    }

    /// All the files of the archive whose content is `bytes`, if they are at most `most`.
    pub fn unpacked(&self, bytes: Vec<u8>, most: usize) -> Result<Vec<Entry>> {
        let damaged = |error| {
            self.refusal(format!("is a damaged zip archive ({error})")).help("make it again")
        };
        let archive = ZipArchive::new(Cursor::new(Bytes(bytes.into()))).map_err(damaged)?;
        let mut entries = Vec::new();
        for index in 0..archive.len() {
            let data = archive.by_index_data(index).map_err(damaged)?;
            // The archivers of macOS write UTF-8 without saying so.
            let name = match str::from_utf8(data.name_raw()) {
                Ok(name) => name.into(),
                Err(_) => data.name().map_err(damaged)?,
            };
            if MARKS_OF_DOCUMENTS.contains(&&*name) {
                return Err(self.refusal("is a document or a program, and cannot be read as text"));
            }
            let parts = name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
            let path = Vec::from_iter(self.path.iter().cloned().chain(parts.map(String::from)));
            if !data.is_dir() && path.len() > self.path.len() && entries.len() <= most {
                let source = if data.is_symlink() {
                    Source::Other
                } else {
                    Source::Zipped(archive.clone(), index)
                };
                entries.push(Entry {
                    path,
                    upload: self.upload,
                    nesting: self.nesting + 1,
                    source,
                });
            }
        }
        self.checked(entries, most)
    }

    fn checked(&self, mut entries: Vec<Entry>, most: usize) -> Result<Vec<Entry>> {
        if entries.len() > most {
            return Err(self.refusal("holds too many files to be read"));
        }
        entries.retain(|entry| !entry.path[self.path.len()..].iter().any(|part| is_hidden(part)));
        entries.sort_by(|one, other| one.path.cmp(&other.path));
        Ok(entries)
    }
}
