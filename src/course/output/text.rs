//! Marks and questions for a terminal.

use crate::automata::Budget;
use crate::course::marks::Points;
use crate::course::{Class, Marks, Sheet};
use crate::diagnostics::plural;
use crate::diagnostics::wrapped;
use crate::render::{Extent, LINE_WIDTH, language_source};

/// A student's text must not steer the terminal.
fn visible(text: &str) -> String {
    let shown = |character: char| {
        if character.is_control() && character != '\n' {
            character.escape_debug().to_string()
        } else {
            character.into()
        }
    };
    text.chars().map(shown).collect()
}

fn indented(paragraph: &str, margin: &str) -> String {
    let lines = if paragraph.contains('\n') || paragraph.starts_with(' ') {
        paragraph.lines().map(String::from).collect()
    } else {
        wrapped(paragraph, LINE_WIDTH)
    };
    lines.iter().map(|line| format!("{}\n", format!("{margin}{line}").trim_end())).collect()
}

pub fn questions(sheet: &Sheet, budget: &Budget) -> String {
    let mut page = String::new();
    for (number, task) in (1..).zip(&sheet.tasks) {
        page += &format!(
            "{number}. {}: {}, {}\n",
            task.name(),
            task.exercise.kind.name(),
            task.points().counted()
        );
        let requirements = task.exercise.requirements.iter().map(|requirement| {
            format!("For {}: {}", plural(requirement.points, "point"), requirement.text)
        });
        let given = task.working.as_ref().and_then(|working| working.given());
        for paragraph in task
            .exercise
            .questions
            .iter()
            .flat_map(|question| question.lines())
            .map(String::from)
            .chain(given.and_then(|given| language_source(given, Extent::Whole, budget).ok()))
            .chain(task.method(budget))
            .chain(requirements)
        {
            page += &indented(&paragraph, "   ");
        }
        page.push('\n');
    }
    visible(&format!(
        "{page}{}, {} in all",
        plural(sheet.tasks.len(), "exercise"),
        sheet.points().counted()
    ))
}

/// The marks and feedback of one student. It says nothing of the others.
pub fn text_for_student(sheet: &Sheet, marks: &Marks) -> String {
    let mut page =
        format!("{}: {} of {}\n", marks.name.replace('\n', " "), marks.total(), sheet.points());
    marks.notes.iter().for_each(|note| page += &indented(note, "  "));
    for (task, mark) in sheet.tasks.iter().zip(&marks.exercises) {
        page += &format!(
            "  {}: {} of {}, {}\n",
            task.name(),
            mark.score,
            task.points(),
            mark.status.name()
        );
        mark.feedback.iter().for_each(|paragraph| page += &indented(paragraph, "    "));
    }
    visible(&page)
}

/// Whom to look at by hand, and the notices. It is empty if there is nothing to say.
pub fn for_teacher(class: &Class) -> String {
    let doubted =
        class.doubted().map(|marks| format!("{}: {}.", marks.name, marks.doubts.join("; ")));
    let item =
        |text: String| indented(&text.replace('\n', " "), "    ").replacen("    ", "  - ", 1);
    let sections = [
        ("To look at by hand", doubted.map(item).collect()),
        ("Notices", class.notices().into_iter().map(item).collect::<String>()),
    ];
    let sections = sections.iter().filter(|(_, body)| !body.is_empty());
    visible(&sections.map(|(title, body)| format!("{title}:\n{body}")).collect::<String>())
}

pub fn text(sheet: &Sheet, class: &Class) -> String {
    let mean = (class.marks.len() > 1).then(|| {
        let mean = Points::mean(class.marks.iter().map(Marks::total));
        format!("{} submissions, with a mean of {mean} of {}\n", class.marks.len(), sheet.points())
    });
    let pages = class.marks.iter().map(|marks| text_for_student(sheet, marks));
    Vec::from_iter(pages.chain(mean).chain([for_teacher(class)])).join("\n").trim_end().into()
}
