//! Results to standard output, and diagnostics to standard error.

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write, stderr, stdout};
use std::sync::Arc;

use super::progress;
use crate::diagnostics::{Screen, wrapped};
use crate::host::{Disk, Files, Host, Report};

/// Names the program that `show` starts; if it is empty, `show` starts none.
const VIEWER: &str = "AUT_VIEWER";

pub struct Console {
    out: BufWriter<Stdout>,
    /// Somebody is watching, so each line is shown at once.
    flushes_lines: bool,
}

impl Console {
    pub fn for_scripts() -> Console {
        Console { out: BufWriter::new(stdout()), flushes_lines: stdout().is_terminal() }
    }

    pub fn for_the_prompt() -> Console {
        Console { flushes_lines: true, ..Console::for_scripts() }
    }
}

pub fn write_note(text: &str) {
    let note = format!("note: {text}");
    let lines = error_width().map(|width| wrapped(&note, width).join("\n"));
    write_error(&(lines.unwrap_or(note) + "\n"));
}

/// The columns of the terminal, if results go to one.
pub fn screen_width() -> Option<usize> {
    terminal_size::terminal_size_of(stdout()).map(|(width, _)| width.0.into())
}

fn error_width() -> Option<usize> {
    terminal_size::terminal_size_of(stderr()).map(|(width, _)| width.0.into())
}

/// Whether somebody has a screen on which a file could be opened.
fn has_display() -> bool {
    match std::env::var_os(VIEWER) {
        Some(viewer) => !viewer.is_empty(),
        None if cfg!(any(windows, target_os = "macos")) => is_set("SSH_CONNECTION").is_none(),
        None => ["DISPLAY", "WAYLAND_DISPLAY"].into_iter().any(|name| is_set(name).is_some()),
    }
}

fn is_set(name: &str) -> Option<OsString> {
    std::env::var_os(name).filter(|value| !value.is_empty())
}

pub fn takes_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && is_set("NO_COLOR").is_none()
        && is_set("TERM").is_none_or(|term| term != "dumb")
        // A Windows console shows escape sequences as text until it is told otherwise.
        && anstyle_query::windows::enable_ansi_colors().unwrap_or(true)
}

/// A host with the disk's files, which hands lines and reports to two functions.
pub struct Redirect<Print, Take>(pub Print, pub Take);

impl<Print: FnMut(&str), Take: FnMut(&Report)> Host for Redirect<Print, Take> {
    fn print(&mut self, line: &str) -> io::Result<()> {
        self.0(line);
        Ok(())
    }

    fn report(&mut self, report: &Report) {
        self.1(report);
    }

    fn files(&self) -> Arc<dyn Files> {
        Disk.files()
    }
}

pub fn write_report(Report { problem, sources }: &Report) {
    write_error(
        &sources
            .draw(problem, Screen { has_colour: takes_colour(&stderr()), width: error_width() }),
    );
}

/// If standard error is closed there is nobody left to tell.
pub fn write_error(text: &str) {
    progress::clear();
    let _ = stderr().write_all(text.as_bytes());
}

impl Host for Console {
    fn print(&mut self, line: &str) -> io::Result<()> {
        if self.flushes_lines {
            progress::clear();
        }
        writeln!(self.out, "{line}")?;
        if self.flushes_lines { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        progress::clear();
        self.out.flush()
    }

    fn report(&mut self, report: &Report) {
        // Keeps the two streams in order. A failure will show again at the next result.
        let _ = self.flush();
        write_report(report);
    }

    fn files(&self) -> Arc<dyn Files> {
        Disk.files()
    }

    fn open(&mut self, name: &str, content: &[u8]) -> io::Result<()> {
        // The viewer may open the file after aut has ended, so it cannot be a temporary one.
        let folder = dirs::cache_dir()
            .filter(|_| has_display())
            .ok_or(io::ErrorKind::Unsupported)?
            .join("aut");
        let path = &folder.join(name);
        std::fs::create_dir_all(&folder)?;
        Disk.write(&[(path, content)])?;
        match is_set(VIEWER) {
            Some(viewer) => open::with_detached(path, viewer.to_string_lossy()),
            None => open::that_detached(path),
        }
    }
}
