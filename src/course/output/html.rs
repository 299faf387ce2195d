//! One page for a whole class: how each exercise went, the table of marks, and all feedback.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::diagram::figure;
use crate::automata::{Budget, Word};
use crate::course::marks::{Mark, Points, Status};
use crate::course::sheet::Task;
use crate::course::{Class, Marks, Sheet};
use crate::diagnostics::plural;
use crate::render::picture::escaped;
use crate::render::{Extent, word_source};

const STYLE: &str = include_str!("class.css");
const COMMONEST: usize = 5;

/// The first `texts` columns hold text, and the others numbers.
fn table(heads: &[String], texts: usize, rows: impl Iterator<Item = String>) -> String {
    let head = |(column, head): (usize, &String)| {
        format!(
            "<th scope=\"col\"{}>{}</th>",
            if column < texts { "" } else { " class=\"number\"" },
            escaped(head)
        )
    };
    let heads: String = heads.iter().enumerate().map(head).collect();
    format!(
        "<div class=\"wide\"><table>\n<tr>{heads}</tr>\n{}</table></div>\n",
        rows.map(|row| format!("<tr>{row}</tr>\n")).collect::<String>()
    )
}

/// The words that were the first counterexample most often.
fn counterexamples(marks: &[&Mark]) -> String {
    let mut counts = BTreeMap::new();
    for mark in marks {
        let found = [
            (&mark.wrongly_accepted, "wrongly accepted"),
            (&mark.wrongly_rejected, "wrongly rejected"),
            (&mark.wrong_on, "wrong output"),
        ];
        found
            .into_iter()
            .filter_map(|(word, fault)| Some((word.as_ref()?, fault)))
            .for_each(|key| *counts.entry(key).or_insert(0) += 1);
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    let row = |&((word, fault), count): &((&Word, &str), usize)| {
        format!(
            "<td class=\"text\"><code>{}</code></td><td class=\"text\">{fault}</td><td>{count}</td>",
            escaped(&word_source(word, Extent::Abridged))
        )
    };
    if counts.is_empty() {
        String::new()
    } else {
        table(
            &["Counterexample", "Fault", "Submissions"].map(String::from),
            2,
            counts.iter().take(COMMONEST).map(row),
        )
    }
}

fn exercise(task: &Task, marks: &[&Mark]) -> String {
    let statuses = [
        Status::Right,
        Status::Incomplete,
        Status::Wrong,
        Status::Undecided,
        Status::Invalid,
        Status::Missing,
    ];
    let counts = statuses
        .map(|status| (status.name(), marks.iter().filter(|mark| mark.status == status).count()));
    let counts: String = counts
        .iter()
        .filter(|(_, count)| *count > 0)
        .map(|(name, count)| format!(" <span class=\"{name}\">{count} {name}</span>"))
        .collect();
    format!(
        "<h3>{}</h3>\n<p>{}</p>\n<p>Mean {} of {}.{counts}</p>\n{}",
        escaped(task.name()),
        escaped(&task.exercise.questions.join("\n")),
        Points::mean(marks.iter().map(|mark| mark.score)),
        task.points(),
        counterexamples(marks)
    )
}

/// A text of several lines is laid out in columns, so it keeps its spaces and is never wrapped.
fn paragraph(text: &str) -> String {
    if !text.contains('\n') {
        return format!("<p>{}</p>\n", escaped(text));
    }
    let margin = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let least = text.lines().filter(|line| !line.trim().is_empty()).map(margin).min().unwrap_or(0);
    let lines = Vec::from_iter(text.lines().map(|line| line.get(least..).unwrap_or_default()));
    format!("<pre>{}</pre>\n", escaped(&lines.join("\n")))
}

/// What a student is told.
fn feedback(sheet: &Sheet, marks: &Marks, budget: &Budget) -> String {
    let paragraphs =
        |texts: &[String]| texts.iter().map(|text| paragraph(text)).collect::<String>();
    let one = |(task, mark): (&Task, &Mark)| {
        let status = mark.status.name();
        format!(
            "<h4>{}: {} of {} <span class=\"{status}\">{status}</span></h4>\n{}{}",
            escaped(task.name()),
            mark.score,
            task.points(),
            figure(mark, budget).unwrap_or_default(),
            paragraphs(&mark.feedback)
        )
    };
    paragraphs(&marks.notes)
        + &sheet.tasks.iter().zip(&marks.exercises).map(one).collect::<String>()
}

fn page(title: &str, body: &str) -> String {
    let title = escaped(title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta \
         name=\"viewport\" content=\"width=device-width\">\n<title>{title}</title>\n<style>\n\
         {STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>\n{body}</body>\n</html>"
    )
}

/// A page to hand back. It says nothing of the others.
pub fn html_for_student(sheet: &Sheet, marks: &Marks, budget: &Budget) -> String {
    page(
        &format!("{}: {} of {}", marks.name, marks.total(), sheet.points()),
        &feedback(sheet, marks, budget),
    )
}

fn for_teacher(class: &Class) -> String {
    let doubted = class.marks.iter().enumerate().filter(|(_, marks)| !marks.doubts.is_empty()).map(
        |(number, marks)| {
            let (name, doubts) = (escaped(&marks.name), escaped(&marks.doubts.join("; ")));
            format!("<p class=\"doubt\"><a href=\"#s{number}\">{name}</a>: {doubts}.</p>\n")
        },
    );
    let sections = [
        ("To look at by hand", doubted.collect()),
        ("Notices", class.notices().iter().map(|own| paragraph(own)).collect::<String>()),
    ];
    sections
        .iter()
        .filter(|(_, body)| !body.is_empty())
        .map(|(title, body)| format!("<h2>{title}</h2>\n{body}"))
        .collect()
}

pub fn html(sheet: &Sheet, whole: &Class, budget: &Budget) -> String {
    let class = &whole.marks;
    let exercises: String = sheet
        .tasks
        .iter()
        .enumerate()
        .map(|(index, task)| {
            exercise(task, &Vec::from_iter(class.iter().map(|marks| &marks.exercises[index])))
        })
        .collect();
    let heads: Vec<String> = ["Submission"]
        .into_iter()
        .chain(sheet.tasks.iter().map(Task::name))
        .chain(["Total"])
        .map(String::from)
        .collect();
    let row = |(number, marks): (usize, &Marks)| {
        let cells: String = marks
            .exercises
            .iter()
            .map(|mark| {
                format!("<td class=\"{0}\" title=\"{0}\">{1}</td>", mark.status.name(), mark.score)
            })
            .collect();
        format!(
            "<th scope=\"row\"><a href=\"#s{number}\">{}</a></th>{cells}<td>{}</td>",
            escaped(&marks.name),
            marks.total()
        )
    };
    let details = |(number, marks): (usize, &Marks)| {
        format!(
            "<details><summary>{}: {} of {}</summary>\n<div id=\"s{number}\">{}</div></details>\n",
            escaped(&marks.name),
            marks.total(),
            sheet.points(),
            feedback(sheet, marks, budget)
        )
    };
    let body = format!(
        "<p>{}, with a mean of {} of {}.</p>\n{}<h2>Exercises</h2>\n{exercises}<h2>Marks</h2>\n{}<h2>Feedback</h2>\n{}",
        plural(class.len(), "submission"),
        Points::mean(class.iter().map(Marks::total)),
        sheet.points(),
        for_teacher(whole),
        table(&heads, 1, class.iter().enumerate().map(row)),
        class.par_iter().enumerate().map(details).collect::<String>(),
    );
    page(&format!("Marks for {}", sheet.title), &body)
}
