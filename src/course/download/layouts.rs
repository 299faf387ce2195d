//! How Canvas and Moodle name what they deliver.

/// What the name of a file or folder says about whose it is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Owner {
    pub name: String,
    pub id: Option<String>,
    pub is_late: bool,
    /// See [`Entry::upload`](super::Entry::upload).
    pub upload: u64,
    /// The name that the student gave the file. It is empty for a folder.
    pub file: String,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `lastfirst_[LATE_]student_upload_file`, or `…_student_text.html` for what was typed into a box.
pub fn canvas(name: &str) -> Option<Owner> {
    let parts: Vec<&str> = name.split('_').collect();
    let (at, upload, file) = (1..parts.len()).find_map(|at| match parts[at..] {
        [id, upload, _, ..] if is_number(id) && is_number(upload) => {
            Some((at, upload.parse().ok()?, parts[at + 2..].join("_")))
        }
        [id, file @ ("text.html" | "link.html")] if is_number(id) => Some((at, 0, file.into())),
        _ => None,
    })?;
    let is_late = at > 1 && parts[at - 1].eq_ignore_ascii_case("late");
    let name = parts[..at - usize::from(is_late)].join("_");
    Some(Owner { name, id: Some(parts[at].into()), is_late, upload, file })
}

/// `First Last_student_assignsubmission_file`, which is a folder or has `_` and a file's name after it.
pub fn moodle(name: &str) -> Option<Owner> {
    let (person, rest) = name.split_once("_assignsubmission_")?;
    let (name, id) = person.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    let file = rest.split_once('_').map_or("", |(_, file)| file);
    Some(Owner { name: name.into(), id: Some(id.into()), file: file.into(), ..Owner::default() })
}
