//! The command line of `aut grade`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::diagnostics::{Code, Problem, Result};
use crate::formats::extension;

#[derive(Args)]
pub struct Arguments {
    /// A script with exercises
    pub(super) sheet: PathBuf,
    /// Each is one student's file, folder or zip archive. Without any, the questions are printed and the
    /// sheet is checked
    #[arg(value_name = "SUBMISSION")]
    pub(super) submissions: Vec<PathBuf>,
    /// Mark a whole class: a download from Canvas or Moodle, or a file or folder for each student
    #[arg(long, value_name = "FOLDER|ZIP", conflicts_with = "submissions")]
    pub(super) class: Option<PathBuf>,
    /// [default: by the extension of the output, or text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub(super) output: Option<PathBuf>,
    /// Also write each student's feedback to a file in this folder: a page if the format is html, or else text
    #[arg(long, value_name = "FOLDER")]
    pub(super) feedback: Option<PathBuf>,
    /// Write the questions as HTML and LaTeX, and a starter file that checks answers, to this folder
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["submissions", "class", "output", "format", "feedback"])]
    pub(super) handout: Option<PathBuf>,
    /// Give each student their own variant of the sheet, from this text and their name
    #[arg(long, value_name = "TEXT")]
    pub(super) seed: Option<String>,
    /// A file with the name of one student on each line
    #[arg(long, value_name = "FILE")]
    pub(super) students: Option<PathBuf>,
    /// Whose variant to hand out, or to mark the only submission against
    #[arg(long, value_name = "NAME", requires = "seed", conflicts_with_all = ["students", "class"])]
    pub(super) student: Option<String>,
    /// When Gradescope shows the results to the student
    #[arg(long, value_name = "WHEN", default_value = "visible", value_parser = VISIBILITIES)]
    pub(super) visibility: String,
    /// Mark only every Nth submission, from the Kth on
    #[arg(long, value_name = "K/N", value_parser = shard)]
    pub(super) shard: Option<(usize, usize)>,
}

const VISIBILITIES: [&str; 4] = ["visible", "hidden", "after_due_date", "after_published"];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Csv,
    Gradescope,
    Junit,
    Html,
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers =
        text.split_once('/').and_then(|(own, all)| Some((own.parse().ok()?, all.parse().ok()?)));
    numbers
        .filter(|&(own, all)| 1 <= own && own <= all)
        .ok_or("expected a shard and their number, such as 2/8")
}

impl Arguments {
    /// Whether there is anything to mark.
    pub(super) fn has_work(&self) -> bool {
        self.class.is_some() || !self.submissions.is_empty()
    }

    /// The format to write, or what is wrong with the flags together.
    pub(super) fn checked_format(&self) -> Result<Format> {
        let format =
            self.format.unwrap_or(match self.output.as_deref().map(extension).as_deref() {
                Some("json") => Format::Json,
                Some("csv") => Format::Csv,
                Some("xml") => Format::Junit,
                Some("html") => Format::Html,
                _ => Format::Text,
            });
        let (is_gradescope, is_named) =
            (format == Format::Gradescope, self.student.is_some() || self.students.is_some());
        let (message, help) = if is_gradescope
            && (self.submissions.len() != 1 || self.shard.is_some() || self.students.is_some())
        {
            (
                "Gradescope's format is for exactly one submission",
                "give its folder; for a class, choose `--format json` or `csv`",
            )
        } else if !is_gradescope && self.visibility != VISIBILITIES[0] {
            ("only Gradescope's format has a visibility", "add `--format gradescope`")
        } else if self.seed.is_some() && !is_named && (is_gradescope || !self.has_work()) {
            (
                "a variant needs the name of its student",
                "add `--student NAME`, or for handouts `--students FILE`",
            )
        } else if self.student.is_some() && self.submissions.len() > 1 {
            (
                "`--student` names the owner of one submission",
                "for several, each is called by its path",
            )
        } else if !self.has_work()
            && (self.feedback.is_some() || self.students.is_some() && self.handout.is_none())
        {
            ("there is nothing to mark", "give submissions, or `--class`")
        } else {
            return Ok(format);
        };
        Err(Problem::new(Code::Arguments, message).help(help))
    }
}
