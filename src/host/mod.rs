//! The one way out of the library: all reading, writing, listing, printing and opening goes through a [`Host`].

#[cfg(all(feature = "web", target_family = "wasm"))]
pub mod browser;
mod disk;
pub mod memory;

use std::fmt;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::Sender;

pub use disk::Disk;

use crate::diagnostics::{Problem, Sources};

/// The world as aut code sees it. By default a host prints nothing, opens nothing and has no files.
///
/// ```
/// use aut::{Budget, Host, Session};
///
/// struct Terminal;
///
/// impl Host for Terminal {
///     fn print(&mut self, line: &str) -> std::io::Result<()> {
///         Ok(println!("{line}"))
///     }
/// }
///
/// let mut session = Session::with_host(Budget::default(), Terminal);
/// session.run("print(6 * 7)")?;
/// assert_eq!(session.run(r#"load("examples/tour.aut")"#).unwrap_err().code(), "file");
/// # Ok::<(), aut::ScriptError>(())
/// ```
pub trait Host {
    /// Takes one line of results, without its line end. An error stops the script.
    fn print(&mut self, _line: &str) -> io::Result<()> {
        Ok(())
    }

    /// Shows any results that `print` has held back.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Takes a warning, or an error after which the work goes on.
    fn report(&mut self, _report: &Report) {}

    /// Shows the picture or page of `show` to the user. If this fails, `show` writes a file of that name.
    fn open(&mut self, _name: &str, _content: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// The files that `load`, `save` and `import` reach, such as the [`Disk`].
    fn files(&self) -> Arc<dyn Files> {
        Arc::new(NoFiles)
    }
}

/// A file system. Each method that is not given refuses.
///
/// ```
/// use std::io::{self, Read};
/// use std::path::Path;
/// use std::sync::Arc;
/// use aut::{Budget, Files, Host, Session};
///
/// struct OneFile;
///
/// impl Files for OneFile {
///     fn read(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
///         match path.to_str() {
///             Some("answer.aut") => Ok(Box::new("/a*/".as_bytes())),
///             _ => Err(io::ErrorKind::NotFound.into()),
///         }
///     }
/// }
///
/// impl Host for OneFile {
///     fn files(&self) -> Arc<dyn Files> {
///         Arc::new(OneFile)
///     }
/// }
///
/// let mut session = Session::with_host(Budget::default(), OneFile);
/// assert_eq!(session.run(r#""aa" in load("answer.aut")"#)?, "true\n");
/// # Ok::<(), aut::ScriptError>(())
/// ```
pub trait Files: Send + Sync {
    /// Opens a file for reading.
    fn read(&self, _path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Err(no_files())
    }

    /// Writes a file, and after it any that it refers to, which lie in one folder beside it. If that
    /// fails, the old files should stay as they were.
    fn write(&self, _files: &[(&Path, &[u8])]) -> io::Result<()> {
        Err(no_files())
    }

    /// The paths in a folder, in any order, each with its kind. A link is [`FileKind::Other`].
    fn list(&self, _folder: &Path) -> io::Result<Vec<(PathBuf, FileKind)>> {
        Err(no_files())
    }

    /// What a path leads to, through any links, or `None` if there is nothing.
    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.read(path).ok().map(|_| FileKind::File)
    }

    /// One spelling for all the paths that lead to the same file.
    fn canonical(&self, path: &Path) -> PathBuf {
        path.into()
    }
}

/// What a path names.
///
/// ```
/// use aut::{Disk, FileKind, Files};
///
/// assert_eq!(Disk.kind(".".as_ref()), Some(FileKind::Folder));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A plain file.
    File,
    /// A folder.
    Folder,
    /// Anything else, such as a link or a device.
    Other,
}

/// A host that prints nothing, and sends on each problem in the form that `convert` gives it.
pub struct Collector<T> {
    pub sender: Sender<T>,
    pub convert: fn(&Problem, &Sources) -> T,
    pub files: Arc<dyn Files>,
}

impl<T> Host for Collector<T> {
    fn report(&mut self, Report { problem, sources }: &Report) {
        // The receiver outlives the host's work.
        problem.each().for_each(|problem| drop(self.sender.send((self.convert)(problem, sources))))
    }

    fn files(&self) -> Arc<dyn Files> {
        self.files.clone()
    }
}

struct NoFiles;

impl Files for NoFiles {}

fn no_files() -> io::Error {
    io::Error::new(io::ErrorKind::Unsupported, "this program gives aut no such access to files")
}

/// A warning or an error. It displays as the command line would show it, with the line that it is about.
///
/// ```
/// use aut::{Budget, Host, Report, Session};
///
/// struct Strict;
///
/// impl Host for Strict {
///     fn report(&mut self, report: &Report) {
///         assert!(report.is_warning() && report.code() == "grammar", "{report}");
///     }
/// }
///
/// Session::with_host(Budget::default(), Strict).run("grammar G { S -> A }")?;
/// # Ok::<(), aut::ScriptError>(())
/// ```
pub struct Report<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) sources: &'a Sources,
}

impl Report<'_> {
    /// The stable name of its kind, such as `"syntax"` or `"alphabet"`.
    pub fn code(&self) -> &'static str {
        self.problem.code.name()
    }

    /// Whether it is only a warning.
    pub fn is_warning(&self) -> bool {
        self.problem.is_warning
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.sources.draw(self.problem, Default::default()))
    }
}
