//! From what a teacher has downloaded to one [`Student`] for each member of the class.

mod entries;
mod layouts;
mod roster;

use std::path::Path;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

pub use self::entries::{Entry, is_zip};
use self::layouts::{Owner, canvas, moodle};
pub use self::roster::Roster;
use super::Sheet;
use super::submission::names::{FileName, Label};
use crate::diagnostics::{Code, Problem, Result, listed};
use crate::formats::text::read_from;
use crate::formats::{Format, extension};
use crate::host::Files;

const LARGEST_DOWNLOAD: u64 = 1 << 30;
const MOST_ENTRIES: usize = 200_000;
/// How many folders or archives, each alone in the one before, may hold the class.
const MOST_WRAPPERS: usize = 4;
/// Beside the students' files, these are the teacher's: a gradebook, an index, or earlier marks.
const TEACHERS_EXTENSIONS: [&str; 7] = ["csv", "tsv", "xlsx", "yml", "yaml", "html", "md"];

/// One row of the marks, with the files that have not been read yet.
#[derive(Clone, Default)]
pub struct Student {
    /// It tells this row from all others.
    pub name: String,
    /// The name without what a file's name adds to it.
    pub person: String,
    /// The number that Canvas or Moodle has for them.
    pub id: Option<String>,
    pub is_late: bool,
    pub(super) entries: Vec<Entry>,
    pub(super) doubts: Vec<String>,
}

impl Student {
    /// One who has handed in nothing.
    pub fn called(name: &str) -> Student {
        Student { name: name.into(), person: name.into(), ..Student::default() }
    }

    /// The owner of a file or folder that was named on its own.
    pub fn at(name: String, path: &Path, files: &dyn Files) -> Student {
        let (own, entry) =
            (name.rsplit(['/', '\\']).next().unwrap_or_default(), Entry::at(path, files));
        let person = match moodle(own).or_else(|| canvas(own)) {
            Some(owner) => owner.name,
            None if entry.as_ref().is_some_and(Entry::is_folder) => own.into(),
            None => FileName::of(own).stem,
        };
        Student { name, person, entries: Vec::from_iter(entry), ..Student::default() }
    }

    /// It is the same for the usual spellings of one name.
    pub fn key(&self) -> String {
        roster::key(&self.person)
    }
}

/// A class, as it was downloaded.
pub struct Download {
    pub students: Vec<Student>,
    /// What concerns no one student.
    pub notices: Vec<String>,
}

/// What a folder or an archive holds, named from within it. `None` for any other file.
fn contents(container: &Entry, files: &dyn Files) -> Result<Option<Vec<Entry>>> {
    let mut entries = if container.is_folder() {
        container.children(MOST_ENTRIES, files)?
    } else if is_zip(&container.read(4, files)?) {
        let bytes = container.read(LARGEST_DOWNLOAD + 1, files)?;
        if bytes.len() as u64 > LARGEST_DOWNLOAD {
            return Err(container
                .refusal("is larger than 1 GiB")
                .help("unpack it, and give the folder"));
        }
        container.unpacked(bytes, MOST_ENTRIES)?
    } else {
        return Ok(None);
    };
    for entry in &mut entries {
        entry.path.drain(..container.path.len());
        entry.nesting = 0;
    }
    Ok(Some(entries))
}

/// Goes into a folder or archive that stands alone, unless it is one student's.
fn unwrapped(mut entries: Vec<Entry>, sheet: &Sheet, files: &dyn Files) -> Vec<Entry> {
    for _ in 0..MOST_WRAPPERS {
        let Some(top) = entries.first().map(|entry| entry.path[0].clone()) else { break };
        if entries.iter().any(|entry| entry.path[0] != top)
            || moodle(&top).or_else(|| canvas(&top)).is_some()
        {
            break;
        }
        let inner = match &entries[..] {
            [only] if only.path.len() == 1 => {
                contents(only, files).ok().flatten().unwrap_or_default()
            }
            _ => Vec::from_iter(entries.iter().filter(|entry| entry.path.len() > 1).cloned().map(
                |mut entry| {
                    entry.path.remove(0);
                    entry
                },
            )),
        };
        let is_answer = |entry: &Entry| {
            let label = FileName::of(&entry.path[0]).label;
            entry.path.len() == 1 && sheet.tasks.iter().any(|task| label == Label::of(task.name()))
        };
        if inner.is_empty() || inner.iter().any(is_answer) {
            break;
        }
        entries = inner;
    }
    entries
}

/// The way of naming that at least half of the names follow.
fn platform(entries: &[Entry]) -> Option<fn(&str) -> Option<Owner>> {
    let names: FxHashSet<&str> = entries.iter().map(|entry| entry.path[0].as_str()).collect();
    let readers: [fn(&str) -> Option<Owner>; 2] = [moodle, canvas];
    readers
        .into_iter()
        .find(|read| 2 * names.iter().filter_map(|name| read(name)).count() >= names.len().max(1))
}

/// A folder is a student's. So is a file, and `ann_q1.jff`, `ann_q2.jff` and `ann (1).aut` are all Ann's.
fn plain_owner(
    entry: &Entry,
    stems: &FxHashSet<String>,
    sheet: &Sheet,
    files: &dyn Files,
) -> Option<Owner> {
    let top = &entry.path[0];
    if entry.is_folder() || entry.path.len() > 1 {
        return Some(Owner { name: top.clone(), ..Owner::default() });
    }
    let FileName { stem, original, .. } = FileName::of(top);
    let stem = if stems.contains(&original) { original } else { stem };
    let is_exercise = |rest: &str| {
        let label = Label::of(rest);
        label.is_only_a_question() || sheet.tasks.iter().any(|task| label == Label::of(task.name()))
    };
    let cut = stem
        .match_indices(['_', '-', ' ', '.'])
        .find(|&(at, _)| at > 0 && is_exercise(&FileName::of(&top[at + 1..]).original));
    let name = cut.map_or(&stem[..], |(at, _)| stem[..at].trim_end_matches(['_', '-', ' '])).into();
    // A machine of turingmachine.io is YAML, as a platform's list of submissions is.
    let holds_a_machine = |format: &Format| {
        let start =
            entry.read(1 << 16, files).and_then(|bytes| Ok(read_from(&bytes[..], Path::new(top))?));
        start.is_ok_and(|start| format.shows_in(&start.text))
    };
    let is_teachers = TEACHERS_EXTENSIONS.contains(&extension(Path::new(top)).as_str())
        && !Format::of_path(Path::new(top)).is_some_and(holds_a_machine);
    (!is_teachers).then(|| Owner { name, file: top.clone(), ..Owner::default() })
}

impl Download {
    /// Finds the students in a folder or an archive. The sheet itself, at `sheet_path`, is passed over.
    pub fn read(
        path: &Path,
        sheet: &Sheet,
        sheet_path: &Path,
        files: &dyn Files,
    ) -> Result<Download> {
        let unfit = |reason: &str| {
            Problem::new(Code::File, format!("{} {reason}", path.display())).help(
                "`--class` takes the folder or the zip archive that holds every student's work",
            )
        };
        let container = Entry::at(path, files).ok_or_else(|| unfit("does not exist"))?;
        let mut entries =
            contents(&container, files)?.ok_or_else(|| unfit("is no folder and no zip archive"))?;
        entries.retain(|entry| !entry.is_at(sheet_path, files));
        let entries = unwrapped(entries, sheet, files);
        let (platform, stems) = (
            platform(&entries),
            entries.iter().map(|entry| FileName::of(&entry.path[0]).stem).collect(),
        );
        let (mut students, mut strays) = (IndexMap::<_, Student>::new(), Vec::new());
        for mut entry in entries {
            let owner = match platform {
                Some(read) => read(&entry.path[0]),
                None => plain_owner(&entry, &stems, sheet, files),
            };
            let Some(Owner { name, id, is_late, upload, file }) = owner else {
                strays.push(entry.name());
                continue;
            };
            entry.path.splice(..1, Some(file).filter(|file| !file.is_empty()));
            entry.upload = upload;
            let student = students
                .entry((name.clone(), id.clone()))
                .or_insert_with(|| Student { id, ..Student::called(&name) });
            student.is_late |= is_late;
            student.entries.push(entry);
        }
        if students.is_empty() {
            return Err(unfit("holds no submission"));
        }
        let mut students = Vec::from_iter(students.into_values());
        let mut seen = FxHashSet::default();
        let shared: FxHashSet<String> = students
            .iter()
            .map(|own| own.name.clone())
            .filter(|name| !seen.insert(name.clone()))
            .collect();
        for student in students.iter_mut().filter(|student| shared.contains(&student.name)) {
            student.name =
                format!("{} ({})", student.name, student.id.as_deref().unwrap_or_default());
        }
        let notices = strays.chunks(10).map(|names| {
            format!("Not marked, since it is no student's: {}.", listed(names, "and"))
        });
        Ok(Download { students, notices: notices.collect() })
    }
}

/// Whether these submissions are really a download from Canvas or Moodle, or its files.
pub fn looks_like_class(students: &[Student], sheet: &Sheet, files: &dyn Files) -> bool {
    let owners = |entries: &[Entry]| {
        let read = platform(entries);
        entries.iter().filter_map(|entry| read?(&entry.path[0])?.id).collect::<FxHashSet<_>>().len()
    };
    let entries = students.iter().flat_map(|student| &student.entries);
    let loose = Vec::from_iter(entries.clone().filter(|entry| !entry.path.is_empty()).cloned());
    let holds_several = |entry: &Entry| {
        contents(entry, files)
            .ok()
            .flatten()
            .is_some_and(|inner| owners(&unwrapped(inner, sheet, files)) > 1)
    };
    // Looking into each of many archives would take as long as marking them.
    (loose.len() > 1 && owners(&loose) > 0) || entries.take(3).any(holds_several)
}
