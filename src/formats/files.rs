//! Reading text as people save it, and writing files without ever leaving half of one.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use miette::Diagnostic;
use tempfile::TempPath;
use thiserror::Error;

/// Places in a text are 32 bits wide, and decoding can make it three times longer.
const LARGEST_FILE: u64 = 1 << 30;

#[derive(Debug, Error, Diagnostic)]
pub enum FileError {
    #[error("cannot read {}: {}", .0.display(), reason(.1))]
    #[diagnostic(code(file))]
    Read(PathBuf, io::Error),
    #[error("cannot write {}: {}", .0.display(), reason(.1))]
    #[diagnostic(
        code(file),
        help("nothing was changed; check that the folder exists and may be written")
    )]
    Write(PathBuf, io::Error),
    #[error("{} is {}, not text", .0.display(), .1)]
    #[diagnostic(code(file), help("save it as plain text, in UTF-8"))]
    NotText(PathBuf, &'static str),
    #[error("{} is larger than 1 GiB", .0.display())]
    #[diagnostic(code(limit))]
    TooLarge(PathBuf),
}

fn reason(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file or folder".into(),
        io::ErrorKind::IsADirectory => "it is a folder".into(),
        _ => error.to_string(),
    }
}

/// Text with `\n` for every line end.
pub struct Decoded {
    pub text: String,
    /// The encoding, if nothing in the file said which it was.
    pub guessed: Option<&'static str>,
}

pub fn read_text(path: &Path) -> Result<Decoded, FileError> {
    read_from(File::open(path).map_err(|error| FileError::Read(path.into(), error))?, path)
}

pub fn read_from(source: impl Read, name: &Path) -> Result<Decoded, FileError> {
    let mut bytes = Vec::new();
    source
        .take(LARGEST_FILE + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| FileError::Read(name.into(), error))?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(FileError::TooLarge(name.into()));
    }
    decode(&bytes).map_err(|what| FileError::NotText(name.into(), what))
}

fn decode(bytes: &[u8]) -> Result<Decoded, &'static str> {
    let documents: [(&[u8], _); 4] = [
        (b"%PDF-", "a PDF document"),
        (b"PK\x03\x04", "a Word document or another zip archive"),
        (b"\xD0\xCF\x11\xE0", "a Word document"),
        (b"{\\rtf", "a rich text document"),
    ];
    if let Some((_, what)) = documents.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(what);
    }
    let (encoding, mark_length, is_guess) = match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, length)), _) => (encoding, length, false),
        (None, [1..=255, 0, ..]) => (UTF_16LE, 0, true),
        (None, [0, 1..=255, ..]) => (UTF_16BE, 0, true),
        _ if str::from_utf8(bytes).is_ok() => (UTF_8, 0, false),
        _ => (WINDOWS_1252, 0, true),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..]);
    let text = text.filter(|text| !text.contains('\0')).ok_or("damaged or binary data")?;
    let text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into_owned()
    };
    Ok(Decoded { text, guessed: is_guess.then(|| encoding.name()) })
}

/// Writes beside `path` and then renames, so that a failure leaves the old file.
pub fn write_atomically(path: &Path, content: impl AsRef<[u8]>) -> Result<(), FileError> {
    Draft::new(path, content.as_ref())?.publish()
}

/// Writes a file and, in `folder`, the files that it refers to. None is replaced until all are whole.
pub fn write_with_companions(
    path: &Path,
    content: &[u8],
    folder: &Path,
    companions: &[(String, String)],
) -> Result<(), FileError> {
    let main = Draft::new(path, content)?;
    if !companions.is_empty() && !folder.is_dir() {
        fs::create_dir(folder).map_err(|error| FileError::Write(folder.into(), error))?;
    }
    let drafts =
        companions.iter().map(|(name, text)| Draft::new(&folder.join(name), text.as_bytes()));
    drafts.collect::<Result<Vec<_>, _>>()?.into_iter().chain([main]).try_for_each(Draft::publish)
}

/// The whole content of a file, beside its place. Dropping it removes it.
struct Draft {
    draft: TempPath,
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    fn new(path: &Path, content: &[u8]) -> Result<Draft, FileError> {
        // Through a symbolic link, it is the target that is replaced.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let write = || -> io::Result<TempPath> {
            let folder = target
                .parent()
                .filter(|folder| !folder.as_os_str().is_empty())
                .unwrap_or(Path::new("."));
            let mut draft = tempfile::Builder::new()
                .prefix(".aut")
                .make_in(folder, |draft| File::create_new(draft))?;
            if let Ok(old) = fs::metadata(&target) {
                if old.is_dir() {
                    return Err(io::ErrorKind::IsADirectory.into());
                }
                if old.permissions().readonly() {
                    return Err(io::ErrorKind::PermissionDenied.into());
                }
                draft.as_file().set_permissions(old.permissions())?;
            }
            draft.write_all(content)?;
            draft.as_file().sync_all()?;
            Ok(draft.into_temp_path())
        };
        let draft = write().map_err(|error| FileError::Write(path.into(), error))?;
        Ok(Draft { draft, path: path.into(), target })
    }

    fn publish(self) -> Result<(), FileError> {
        self.draft
            .persist(self.target)
            .map_err(|failure| FileError::Write(self.path, failure.error))
    }
}

/// The extension in lower case, or the empty text.
pub fn extension(path: &Path) -> String {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}
