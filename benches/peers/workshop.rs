//! What all jobs share: the programs, a folder for inputs, and the form of the report.

use std::error::Error;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::measure::{self, Cost, Run};

pub type Outcome<T> = Result<T, Box<dyn Error>>;

pub const ROUNDS: usize = 3;

#[derive(Debug, thiserror::Error)]
#[error("{0} is not installed")]
pub struct Missing(&'static str);

pub struct Workshop {
    aut: PathBuf,
    scratch: TempDir,
    /// The folders of `.mata` files that were given.
    pub folders: Vec<PathBuf>,
}

impl Workshop {
    pub fn new(folders: Vec<PathBuf>) -> Outcome<Workshop> {
        if let Some(wrong) = folders.iter().find(|folder| !folder.is_dir()) {
            return Err(format!("{} is neither a folder nor a job", wrong.display()).into());
        }
        measure::set_limits();
        let aut = std::env::var_os("AUT").unwrap_or(env!("CARGO_BIN_EXE_aut").into()).into();
        Ok(Workshop { aut, scratch: tempfile::tempdir()?, folders })
    }

    pub fn aut<S: AsRef<OsStr>>(&self, arguments: impl IntoIterator<Item = S>) -> Command {
        command(&self.aut, arguments)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Outcome<PathBuf> {
        let path = self.path(name);
        path.parent().map(std::fs::create_dir_all).transpose()?;
        std::fs::write(&path, content)?;
        Ok(path)
    }
}

/// Cargo's library path is left out, since searching it would slow the start of every program.
pub fn command<S: AsRef<OsStr>>(
    program: impl AsRef<OsStr>,
    arguments: impl IntoIterator<Item = S>,
) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).env_remove("LD_LIBRARY_PATH");
    command
}

/// What `probe` prints, if the peer that it asks for is there.
pub fn require(peer: &'static str, mut probe: Command) -> Result<String, Missing> {
    let output = probe.output().ok().filter(|output| output.status.success());
    Ok(String::from_utf8_lossy(&output.ok_or(Missing(peer))?.stdout).trim().into())
}

/// foma, to run these lines. It is called by its full path, as aut is.
pub fn foma(lines: &[&str]) -> Result<Command, Missing> {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    let mut places = std::env::split_paths(&folders).map(|folder| folder.join("foma"));
    let program = places.find(|place| place.is_file()).ok_or(Missing("foma"))?;
    Ok(command(program, lines.iter().flat_map(|&line| ["-e", line]).chain(["-s"])))
}

/// The aut code that loads a file.
pub fn load(path: &Path) -> String {
    format!("load({:?})", path.display().to_string())
}

/// Checks that aut answered, and answered as the peer did.
pub fn agree(ours: &Run, theirs: Option<&str>) -> Outcome<()> {
    match (ours.output.as_deref(), theirs) {
        (Some(ours), Some(theirs)) if ours == theirs => Ok(()),
        (ours, theirs) => Err(format!("aut answered {ours:?}, and the peer {theirs:?}").into()),
    }
}

pub fn report(label: &str, ours: Cost, peer: &str, theirs: Cost) {
    let (time, memory) = (ours.seconds / theirs.seconds, ours.peak_bytes / theirs.peak_bytes);
    println!("  aut {ours}  {peer:>7} {theirs}  time {time:5.3}  memory {memory:4.2}  {label}");
}

/// Seeded random numbers: the high bits of Knuth's linear congruential generator.
#[derive(Default)]
pub struct Random(u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}
