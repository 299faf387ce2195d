//! Marks as JUnit XML, which build servers show: a suite for each submission, and a case for each exercise.

use crate::course::marks::{Mark, Status};
use crate::course::{Class, Sheet};
use crate::render::picture::escaped;

/// Readers of the format insist on a time. Marking counts work and no seconds, so that every run writes the same file.
const TIME: &str = r#"time="0""#;

/// The element that a mark calls for, unless it is right.
fn element(mark: &Mark) -> Option<&'static str> {
    match mark.status {
        Status::Right => None,
        Status::Invalid | Status::Undecided => Some("error"),
        Status::Incomplete | Status::Wrong | Status::Missing => Some("failure"),
    }
}

fn counts<'a>(marks: impl Iterator<Item = &'a Mark> + Clone) -> String {
    let count = |name| marks.clone().filter(|mark| element(mark) == Some(name)).count();
    format!(
        r#"tests="{}" failures="{}" errors="{}" {TIME}"#,
        marks.clone().count(),
        count("failure"),
        count("error")
    )
}

pub fn junit(sheet: &Sheet, class: &Class) -> String {
    let mut lines = vec![r#"<?xml version="1.0" encoding="UTF-8"?>"#.into()];
    lines.push(format!(
        r#"<testsuites name="{}" {}>"#,
        escaped(&sheet.title),
        counts(class.marks.iter().flat_map(|marks| &marks.exercises))
    ));
    for marks in &class.marks {
        let name = escaped(&marks.name);
        lines.push(format!(r#"  <testsuite name="{name}" {}>"#, counts(marks.exercises.iter())));
        for (task, mark) in sheet.tasks.iter().zip(&marks.exercises) {
            let (summary, feedback) = (
                format!("{} of {}, {}", mark.score, task.points(), mark.status.name()),
                escaped(&mark.text()),
            );
            lines.push(format!(
                r#"    <testcase classname="{name}" name="{}" {TIME}>"#,
                escaped(task.name())
            ));
            lines.push(match element(mark) {
                Some(element) => format!(
                    r#"      <{element} type="{}" message="{summary}">{feedback}</{element}>"#,
                    mark.status.name()
                ),
                None => format!("      <system-out>{summary}\n{feedback}</system-out>"),
            });
            lines.push("    </testcase>".into());
        }
        lines.extend(
            (!marks.notes.is_empty()).then(|| {
                format!("    <system-out>{}</system-out>", escaped(&marks.notes.join("\n")))
            }),
        );
        lines.extend((!marks.doubts.is_empty()).then(|| {
            format!(
                "    <system-err>To look at by hand: {}.</system-err>",
                escaped(&marks.doubts.join("; "))
            )
        }));
        lines.push("  </testsuite>".into());
    }
    lines.push("</testsuites>".into());
    lines.join("\n")
}
