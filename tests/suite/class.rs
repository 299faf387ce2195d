//! `aut grade --class`, and finding the answers in what students hand in.

use std::io::{Cursor, Write};

use serde_json::{Value as Json, json};
use zip::write::SimpleFileOptions;

use crate::support::Folder;

const SHEET: &str = "
exercise q1: dfa { solution /(b+ab*a)*/ points 1 }
exercise q2: regex { solution /a*b/ points 2 }
exercise q3: grammar { solution grammar { S -> aSb | ε } upto 4 points 4 }";
const DFA: &str = "dfa M { start e; accept e; e, a -> o; o, a -> e; e, b -> e; o, b -> o }\n";
const WRONG_DFA: &str = "dfa M { start e; accept e; e, a -> o; o, a -> e; e, b -> e; o, b -> e }\n";
const REGEX: &str = "<structure><type>re</type><expression>a*b</expression></structure>";
const RULES: &str = "Name: Ann Doe\r\nProblem 3\r\n\r\n```\r\nS → aSb\r\nS -> eps\r\n```\r\n";

fn zipped<T: AsRef<[u8]>>(files: &[(&str, T)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn graded(folder: &Folder, arguments: &[&str]) -> Json {
    let outcome = folder.aut(&[&["grade", "sheet.aut", "--format", "json"], arguments].concat());
    outcome.ends(0, "");
    serde_json::from_str(&outcome.out).unwrap()
}

/// The marks of one student's folder.
fn student<T: AsRef<[u8]>>(sheet: &str, files: &[(&str, T)]) -> Json {
    let folder = Folder::new().with("sheet.aut", sheet);
    let folder = files
        .iter()
        .fold(folder, |folder, (name, content)| folder.with(&format!("s/{name}"), content));
    graded(&folder, &["s"])["submissions"][0].clone()
}

fn column(rows: &Json, field: impl Fn(&Json) -> &Json) -> Json {
    rows.as_array().unwrap().iter().map(|row| field(row).clone()).collect()
}

#[test]
fn each_layout_gives_a_row_for_each_student() {
    for names in [
        ["doeann_11_500_q1.aut", "doeann_11_501_q2.jff", "o_neilbob_LATE_12_502_3.txt"],
        [
            "Ann_1_assignsubmission_file/q1.aut",
            "Ann_1_assignsubmission_file/q2.jff",
            "Bob_2_assignsubmission_file_/3.txt",
        ],
        [
            "Ann_1_assignsubmission_file_q1.aut",
            "Ann_1_assignsubmission_file_q2.jff",
            "Bob_2_assignsubmission_file_3.txt",
        ],
        ["ann/q1.aut", "ann/more/q2.jff", "bob.txt"],
        ["hw/ann_q1.aut", "hw/ann_problem2.jff", "hw/bob_q3 (1).txt"],
    ] {
        let files = Vec::from_iter(names.into_iter().zip([DFA, REGEX, RULES]));
        let folder = Folder::new().with("sheet.aut", SHEET).with("all.zip", zipped(&files));
        let folder = files
            .iter()
            .fold(folder, |folder, (name, text)| folder.with(&format!("all/{name}"), text));
        for download in ["all", "all.zip"] {
            let rows = &graded(&folder, &["--class", download])["submissions"];
            assert_eq!(column(rows, |row| &row["score"]), json!([3, 4]), "{rows:#}");
            assert!(rows[1]["name"].as_str().unwrap().to_lowercase().ends_with("bob"), "{rows:#}");
            assert_eq!(rows[1]["late"], names[2].contains("LATE"));
            if !rows[0]["id"].is_null() {
                folder.aut(&["grade", "sheet.aut", download]).ends(0, "--class");
            }
        }
    }
}

#[test]
fn namesakes_and_strays_are_kept_apart() {
    let folder = Folder::new()
        .with("sheet.aut", SHEET)
        .with("all/liwei_11_500_q1.aut", DFA)
        .with("all/liwei_12_501_q1.aut", WRONG_DFA)
        .with("all/index.html", "<html>");
    let all = graded(&folder, &["--class", "all"]);
    assert_eq!(
        column(&all["submissions"], |row| &row["name"]),
        json!(["liwei (11)", "liwei (12)"])
    );
    assert!(all["notices"][0].as_str().unwrap().contains("index.html"));
    folder.aut(&["grade", "sheet.aut", "--class", "all/index.html"]).ends(2, "no zip archive");
    folder.aut(&["grade", "sheet.aut", "--class", "nowhere"]).ends(2, "does not exist");
}

#[test]
fn an_answer_is_matched_by_name_then_number_then_kind() {
    for (names, clue) in [
        (["hw2_Q1-1.aut", "q 02.xml", "q3/rules"], "name"),
        (["Problem 1.aut", "cs101_hw3_2.jff.txt", "ex3 (2).txt"], "number"),
        (["hw1-1.aut", "hw1-2.jff", "hw1-3.txt"], "number"),
        (["hw1.aut", "hw1-1.jff", "hw1-2.txt"], "kind"),
        (["machine", "expression", "rules"], "kind"),
    ] {
        let marks = student(SHEET, &Vec::from_iter(names.into_iter().zip([DFA, REGEX, RULES])));
        assert_eq!(column(&marks["exercises"], |own| &own["matched"]["file"]), json!(names));
        assert_eq!(
            column(&marks["exercises"], |own| &own["matched"]["by"]),
            json!([clue, clue, clue]),
            "{names:?}"
        );
        assert_eq!((&marks["score"], &marks["by_hand"]), (&json!(7), &json!([])));
    }
}

#[test]
fn the_choice_among_answers_is_blind_to_their_marks() {
    for (earlier, later) in
        [("q1.aut", "q1-1.aut"), ("q1 (9).aut", "q1 (10).aut"), ("a_v1.aut", "a_v2.aut")]
    {
        for (first, last, score) in [(DFA, WRONG_DFA, 0), (WRONG_DFA, DFA, 1)] {
            let marks = student(SHEET, &[(earlier, first), (later, last)]);
            assert_eq!((&marks["score"], &marks["unused"]), (&json!(score), &json!([earlier])));
        }
    }
    let rivals = student(SHEET, &[("q1 a.aut", WRONG_DFA), ("q1 b.aut", DFA)]);
    assert!(rivals["score"] == 0 && rivals["by_hand"][0].as_str().unwrap().contains("q1 b.aut"));
    let unnamed = student(SHEET, &[("this.aut", WRONG_DFA), ("that.aut", DFA)]);
    assert!(unnamed["exercises"][0]["status"] == "missing" && unnamed["by_hand"] != json!([]));
}

#[test]
fn scans_prose_and_blank_lines_of_the_starter_hide_no_answer() {
    let starter = "dfa q1 { start q0 }\nregex q2 = /∅/";
    let files = [
        ("starter.aut", starter),
        ("q1.pdf", "%PDF-1.4"),
        ("readme.txt", "Thanks"),
        ("m.aut", DFA),
        ("r.txt", "R = a*b"),
    ];
    let marks = student(SHEET, &files);
    assert_eq!(
        (&marks["score"], &marks["unused"]),
        (&json!(3), &json!(["q1.pdf", "readme.txt", "starter.aut"]))
    );
}

#[test]
fn archives_are_opened_within_limits() {
    let nested = |depth| {
        (1..depth).fold(zipped(&[("../../q1.aut", DFA)]), |inner, _| zipped(&[("a.zip", inner)]))
    };
    let many = Vec::from_iter((0..2001).map(|number| number.to_string()));
    for (archive, score, note) in [
        (nested(3), 1, ""),
        (nested(4), 0, "lies within 3 archives"),
        (zipped(&[("a.aut", " ".repeat(5 << 20) + DFA)]), 0, "too large"),
        (zipped(&Vec::from_iter(many.iter().map(|name| (name.as_str(), "")))), 0, "too many files"),
        (nested(1)[..40].to_vec(), 0, "damaged"),
        (zipped(&[("[Content_Types].xml", ""), ("q1.aut", DFA)]), 0, "is a document"),
    ] {
        let marks = student(SHEET, &[("hw.zip", archive), ("q2.jff", REGEX.into())]);
        assert!(
            marks["score"] == score + 2 && marks["notes"].to_string().contains(note),
            "{marks:#}"
        );
    }
}

#[test]
fn the_teacher_is_told_in_every_format() {
    let folder = Folder::new()
        .with("sheet.aut", SHEET)
        .with("all/ann/scan.pdf", "%PDF-")
        .with("all/bob/q1.aut", DFA);
    for format in ["text", "json", "csv", "junit", "html", "gradescope"] {
        let work = if format == "gradescope" { &["all/ann"][..] } else { &["--class", "all"] };
        let outcome = folder.aut(&[&["grade", "sheet.aut", "--format", format], work].concat());
        outcome.ends(0, "- ann: no answer");
        assert!(
            outcome.out.contains("no use for scan.pdf") && !outcome.err.contains("bob"),
            "{format}"
        );
    }
    let table = folder.aut(&["grade", "sheet.aut", "--class", "all", "--format", "csv"]).out;
    assert!(table.starts_with("submission,q1,q2,q3,total,id,late,by_hand\nann,0,0,0,0,,,"));
}

#[test]
fn feedback_files_keep_to_their_folder_and_their_student() {
    let files = [("Ann/q1.aut", WRONG_DFA), ("ann/q1.aut", WRONG_DFA), ("<b>:*/q1.aut", DFA)];
    let folder = Folder::new().with("sheet.aut", SHEET).with("all.zip", zipped(&files));
    for (format, extension) in [("csv", "txt"), ("html", "html")] {
        folder
            .aut(&[
                "grade",
                "sheet.aut",
                "--class",
                "all.zip",
                "--format",
                format,
                "--feedback",
                "back",
            ])
            .ends(0, "the same up to renaming");
        let read = |name: &str| folder.read(&format!("back/{name}.feedback.{extension}"));
        assert!(read("b").contains("1 of 7") && read("Ann").contains("the move from o on b"));
        assert!(!read("ann-2").contains("Ann") && !read("ann-2").contains("renaming"));
    }
    let page = folder.read("back/Ann.feedback.html");
    assert!(
        page.contains("<svg")
            && page.split(r#"data-edge="1-0""#).nth(1).is_some_and(|edge| edge
                .lines()
                .nth(1)
                .unwrap()
                .contains("stroke-width"))
            && page.contains("It ends in e.")
    );
}

#[test]
fn only_wrong_answers_that_are_the_same_up_to_renaming_are_noticed() {
    let renamed = WRONG_DFA.replace(" e", " x").replace(" o", " y");
    let files = [
        ("a/q1.aut", WRONG_DFA),
        ("b/q1.aut", &renamed),
        ("c/q1.aut", DFA),
        ("d/q1.aut", DFA),
        ("a/q3.txt", "S -> aT | ab; T -> Sb"),
        ("c/q3.txt", "X -> ab | aY; Y -> Xb"),
        ("d/q3.txt", "S -> Tb | ab; T -> aS"),
    ];
    let folder = Folder::new().with("sheet.aut", SHEET).with("all.zip", zipped(&files));
    assert_eq!(
        graded(&folder, &["--class", "all.zip"])["alike"],
        json!([{ "exercise": "q1", "submissions": ["a", "b"] }, { "exercise": "q3", "submissions": ["a", "c"] }])
    );
}

#[test]
fn gradescope_can_be_told_when_to_show_the_marks() {
    let folder = Folder::new().with("sheet.aut", SHEET).with("a.aut", DFA);
    let arguments =
        ["grade", "sheet.aut", "a.aut", "--visibility", "after_due_date", "--format", "gradescope"];
    let results: Json = serde_json::from_str(&folder.aut(&arguments).clean()).unwrap();
    assert!(
        results["visibility"] == "after_due_date"
            && results["tests"][2]["visibility"] == "after_due_date"
    );
    folder.aut(&arguments[..5]).ends(2, "only Gradescope");
}

#[test]
fn another_books_notation_is_read_or_brought_to_the_teacher() {
    let sheet = "exercise q1: regex { solution /(0+10)*/ }\n\
                 exercise q2: pumping { solution defeats_pumping({a^n b^n | n >= 0}, {a^p b^p | p >= 0}) }";
    let marks = student(sheet, &[("q1.txt", "(0 U 10)*"), ("q2.txt", "s = a^{p+1}b^{p+1}")]);
    assert_eq!(column(&marks["exercises"], |mark| &mark["status"]), json!(["wrong", "right"]));
    assert_eq!(marks["by_hand"].as_array().unwrap().len(), 1);
    assert!(marks["exercises"][0].to_string().contains("warning[alphabet]"));
}

#[test]
fn an_error_beside_declarations_does_not_make_the_file_another_tools() {
    let sheet = "exercise q1: grammar { solution /a*/ }\nexercise q2: word { solution \"ab\" }";
    for top in
        ["L = {\"a\"}\nassert L = 3", "name = \"Bea\"", "digraph { p -> q }", "%%\ns : 'a' ;"]
    {
        let text = format!("{top}\ngrammar q1 {{ S -> aS | ε }}\nlet q2 = \"ab\"\n");
        for name in ["hw.aut", "hw.txt"] {
            assert_eq!(student(sheet, &[(name, &text)])["score"], 2, "{text}");
        }
    }
}

#[test]
fn a_bare_answer_is_read_or_brought_to_the_teacher() {
    let derivation = "derivation { solution derive(grammar { S -> aSb | ε }, \"ab\") }";
    for (exercise, answer, status, doubts) in [
        ("dfa { solution /a*/ }", "table a\n-> * p p", "right", 0),
        ("any { solution [3, 2] }", "3, 2", "right", 0),
        (derivation, "S => aSb\naSb => aεb = ab", "right", 0),
        (derivation, "S, aSb, ab", "right", 0),
        ("word { solution \"aab\" }", "w = a^2 b", "wrong", 1),
        ("word { solution \"aab\" }", "ab", "wrong", 0),
        ("grammar { solution /a*/ }", "S -> aS | Λ", "wrong", 1),
    ] {
        let marks = student(&format!("exercise q1: {exercise}"), &[("q1.txt", answer)]);
        assert_eq!(marks["exercises"][0]["status"], status, "{answer}");
        assert_eq!(marks["by_hand"].as_array().unwrap().len(), doubts, "{answer}");
    }
    let sheet = "exercise q1: regex { solution /a/ }\nexercise q2: any { solution 1 }";
    for (line, doubts) in
        [("S -> aSb | ε", 1), ("/ab/", 1), ("aabb", 1), ("q1", 0), ("\"a\" in q1", 0)]
    {
        let marks = student(sheet, &[("hw.aut", format!("regex q1 = /a/\n{line}\n"))]);
        assert_eq!(marks["by_hand"].as_array().unwrap().len(), doubts, "{line}");
    }
}
