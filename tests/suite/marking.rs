//! `aut grade`

use serde_json::Value as Json;

use crate::support::{Folder, project};

const SHEET: &str = r#"
language Even over {0, 1} = { w | count(w, "0") % 2 == 0 }
print("this must not reach the marks")
exercise even: dfa { solution Even points 8; require size(answer) <= 2, "Two states." points 2 }
exercise nested: grammar { solution language over {a, b} { a^n b^n } upto 6 points 5 }
"#;
const EVEN: &str = "dfa even { start e; accept e; e, 0 -> o; o, 0 -> e; e, 1 -> e; o, 1 -> o }\n";
const NESTED: &str = "grammar nested { S -> aSb | ε }\n";

pub fn marks(folder: &Folder, sheet: &str, submissions: &[&str]) -> Vec<Json> {
    let outcome = folder.aut(&[&["grade", sheet, "--format", "json"], submissions].concat());
    assert!(outcome.status == 0 && !outcome.err.contains("warning["), "{}", outcome.err);
    serde_json::from_str::<Json>(&outcome.out).unwrap()["submissions"].as_array().unwrap().clone()
}

/// The status and score of each exercise.
pub fn summary(marks: &Json) -> String {
    let one = |mark: &Json| format!("{} {}", mark["status"].as_str().unwrap(), mark["score"]);
    marks["exercises"].as_array().unwrap().iter().map(one).collect::<Vec<_>>().join(", ")
}

/// The mark of `answer` for the only exercise of `sheet`.
pub fn mark(sheet: &str, answer: &str) -> Json {
    marks(&Folder::new().with("sheet.aut", sheet).with("a.aut", answer), "sheet.aut", &["a.aut"])[0]
        ["exercises"][0]
        .clone()
}

pub fn feedback(mark: &Json) -> &str {
    mark["feedback"].as_str().unwrap()
}

#[test]
fn the_example_sheets_tell_right_from_typically_wrong() {
    let folder = Folder::new().with_copy_of("examples");
    for (name, expected) in [
        (
            "regular",
            "wrong 0, wrong 5.06, incomplete 4, wrong 0, invalid 0, wrong 0, wrong 0, wrong 0",
        ),
        (
            "context_free",
            "wrong 0, wrong 3.62, wrong 0, incomplete 3, incomplete 2, incomplete 4, wrong 0, wrong 0",
        ),
        ("turing", "wrong 0, wrong 0, incomplete 4, wrong 0, wrong 0, wrong 0, wrong 0, wrong 0"),
    ] {
        let path = |rest: &str| format!("examples/sheets/{name}{rest}");
        assert!(folder.aut(&["grade", &path(".aut")]).clean().contains("\n8 exercises, "));
        let class = marks(&folder, &path(".aut"), &[&path("/right.aut"), &path("/wrong.aut")]);
        assert_eq!(class[0]["score"], class[0]["max_score"], "{:#}", class[0]);
        assert_eq!(summary(&class[1]), expected);
    }
}

#[test]
fn a_submission_is_read_and_not_run() {
    let folder =
        Folder::new().with("sheet.aut", SHEET).with("other.aut", format!("{EVEN}{NESTED}"));
    for (text, expected) in [
        (
            format!("save(1, \"made.aut\"); assert false; fn f() = f(); f()\n{EVEN}{NESTED}"),
            "right 10, right 5",
        ),
        ("import \"other.aut\"".into(), "missing 0, missing 0"),
        (
            "let even = minimize(/(1+01*0)*/); let nested = load(\"other.aut\")".into(),
            "invalid 0, invalid 0",
        ),
        (
            "let even = Even; language nested over {a, b} = { a^n b^n }".into(),
            "invalid 0, invalid 0",
        ),
        (
            format!(
                "alphabet B = {{0, 1}}\n{}\nlet even = mine",
                EVEN.replace("even", "mine over B")
            ),
            "right 10, missing 0",
        ),
        (format!("{}{NESTED}", EVEN.replace(" }", "")), "invalid 0, right 5"),
        (
            format!("{}{EVEN}{}{NESTED}", "let x = = 1\n".repeat(200), "???\n".repeat(200)),
            "right 10, right 5",
        ),
    ] {
        let folder = Folder::new()
            .with("sheet.aut", SHEET)
            .with("other.aut", folder.read("other.aut"))
            .with("a.aut", &text);
        assert_eq!(summary(&marks(&folder, "sheet.aut", &["a.aut"])[0]), expected, "{text}");
        assert!(!folder.path().join("made.aut").exists());
    }
    let sheet = "exercise r: regex { solution /(aa)*/ }";
    assert_eq!(mark(sheet, "regex two = /a^{2}/; regex r = /{two}*/")["status"], "right");
    assert!(
        feedback(&mark(
            sheet,
            "dfa D { start p; accept p; p, a -> q; q, a -> p }; regex r = /{D}/"
        ))
        .contains("computed")
    );
    assert!(feedback(&mark(sheet, "\nregex r = /(aa/")).contains("a.aut:2:12"));
}

#[test]
fn folders_are_taken_as_students_make_them() {
    let jflap = r#"<structure><type>fa</type><state id="0"><initial/><final/></state><state id="1"/>
        <transition><from>0</from><to>1</to><read>0</read></transition><transition><from>1</from><to>0</to><read>0</read></transition>
        <transition><from>0</from><to>0</to><read>1</read></transition><transition><from>1</from><to>1</to><read>1</read></transition></structure>"#;
    let folder = Folder::new()
        .with("sheet.aut", SHEET)
        .with("Zoë Ü/home work/EVEN.JFF", jflap)
        .with("Zoë Ü/Answers.AUT", format!("\u{FEFF}{}", NESTED.replace('\n', "\r\n")))
        .with("Zoë Ü/notes.pdf", "%PDF-")
        .with("Zoë Ü/__MACOSX/even.jff", "junk")
        .with("Zoë Ü/._even.jff", "junk")
        .with("huge/even.aut", " ".repeat(5 << 20))
        .with("huge/nested.aut", NESTED)
        .with("word/even.jff", "<structure>")
        .with("word/nestd.jff", jflap)
        .with("empty/readme.txt", "");
    let class = marks(&folder, "sheet.aut", &["Zoë Ü", "huge", "word", "empty"]);
    assert_eq!(
        Vec::from_iter(class.iter().map(summary)),
        ["right 10, right 5", "invalid 0, right 5", "invalid 0, missing 0", "missing 0, missing 0"]
    );
    assert_eq!(
        (&class[0]["name"], &class[0]["unused"]),
        (&"Zoë Ü".into(), &serde_json::json!(["notes.pdf"]))
    );
    assert!(feedback(&class[2]["exercises"][1]).contains("Is `nestd` meant"));
    let lost = folder.aut(&["grade", "sheet.aut", "nowhere", "huge", "--format", "csv"]);
    lost.ends(2, "no file or folder nowhere");
    assert!(lost.out.contains("\nnowhere,0,0,0,,,\nhuge,0,5,5,,,even: even.aut is too large"));
}

#[cfg(unix)]
#[test]
fn a_link_in_a_submission_is_not_followed() {
    let folder =
        Folder::new().with("sheet.aut", SHEET).with("key.aut", EVEN).with("s/nested.aut", NESTED);
    std::os::unix::fs::symlink("../key.aut", folder.path().join("s/even.aut")).unwrap();
    assert_eq!(summary(&marks(&folder, "sheet.aut", &["s"])[0]), "invalid 0, right 5");
}

#[test]
fn an_answer_that_blows_up_or_never_ends_is_undecided() {
    let blown = mark(
        "exercise r: regex { solution /(a+b)*/ }",
        "regex r = /(a+b)*a(a+b)^40 + (a+b)*b(a+b)^40 + (a+b+ε)^41/",
    );
    assert!(["undecided", "right"].contains(&blown["status"].as_str().unwrap()), "{blown}");
    assert_eq!(
        mark("exercise r: regex { solution /a*/ }", "regex r = /a^{1000000000000}/")["status"],
        "undecided"
    );
    let counter = "tm m { start add; add, 1 -> add, 0, L; add, 0|_ -> home, 1, R; home, 0 -> home, 0, R; \
     home, _ -> add, _, L }";
    let endless = mark("exercise m: tm { solution /1/ over {0, 1} steps 500 partial }", counter);
    assert!(
        endless["status"] == "undecided"
            && endless["score"] == 0
            && feedback(&endless).contains("after 500 steps"),
        "{endless}"
    );
}

#[test]
fn differences_beyond_the_bound_are_found() {
    let late = |kind: &str, solution: &str, answer: &str| {
        mark(&format!("exercise x: {kind} {{ solution {solution} upto 3 }}"), answer)
    };
    assert_eq!(late("regex", "/a*/", "regex x = /(a+ε)^90/")["wrongly_rejected"], "a".repeat(91));
    assert_eq!(
        late("grammar", "language over {a, b} { a^n b^n }", "grammar x { S -> ε | ab | aabb }")["wrongly_rejected"],
        "aaabbb"
    );
    assert_eq!(
        late(
            "grammar",
            "/a*b*/",
            "grammar x { S -> aSb | aS | Sb | ε | T; T -> UUUUUUUUUUba; U -> aaaaa }"
        )["wrongly_accepted"],
        "a".repeat(50) + "ba"
    );
    let right = late("grammar", "language over {a, b} { a^n b^n }", "grammar x { S -> aSb | ε }");
    assert_eq!(
        (&right["proved"], &right["checked_upto"]),
        (&true.into(), &serde_json::Value::Null)
    );
    let unproved =
        late("grammar", "~{a^n b^n | n ≥ 0}", "grammar x { S -> aSb | bX | Xa; X -> aX | bX | ε }");
    assert_eq!((&unproved["proved"], &unproved["checked_upto"]), (&false.into(), &60.into()));
}

#[test]
fn partial_credit_follows_its_formula_and_never_reaches_full_marks() {
    let score = |kind: &str, solution: &str, answer: &str| {
        mark(&format!("exercise x: {kind} {{ solution {solution} points 100 partial }}"), answer)["score"].as_f64().unwrap()
    };
    // The solution has every word. Of the 7 up to length 2, three are missed, and then one.
    let all_but_ab = "regex x = /ε + a + b + aa + ba + bb + (a+b)^3 (a+b)*/";
    assert_eq!(score("regex", "/(a+b)*/ upto 2", &all_but_ab.replace("aa + ba + ", "")), 57.14);
    assert_eq!(score("regex", "/(a+b)*/ upto 2", all_but_ab), 85.71);
    // With 2 words in both, 1 only in the solution and 28 in neither, κ = 2·2·28 / (2·28 + 29·3).
    let nested = "language over {a, b} { a^n b^n } upto 4";
    assert_eq!(score("grammar", nested, "grammar x { S -> aSb | ab }"), 78.32);
    assert_eq!(score("grammar", nested, "grammar x { S -> aS | ε }"), 50.0);
    for idle in [
        "grammar x { S -> ∅ }",
        "grammar x { S -> aSb }",
        "grammar x { S -> aS | bS | ε }",
        "regex x = /(a+b+c)*/",
    ] {
        assert_eq!(score("any", nested, idle), 0.0, "{idle}");
    }
    // It is right on half of the words, as a coin would be.
    assert!(score("regex", "/a(a+b)*/", "regex x = /(a+b)^3 b(a+b)*/") < 5.0);
    assert_eq!(
        score("tm", "/a(a+b)*/ upto 3", "tm x { start s; accept t; s, a|b -> t, same, S }"),
        50.0
    );
    assert_eq!(score("regex", "/(a+b)*/ - \"a\"^30 upto 3", "regex x = /(a+b)*/"), 0.0);
    assert_eq!(
        score(
            "mealy",
            "mealy { start p; p, a|b -> p, 0 } upto 1",
            "mealy x { start p; p, a -> p, 0; p, b -> p, 1 }"
        ),
        50.0
    );
}

#[test]
fn a_plus_that_means_one_or_more_is_one_slip_even_where_it_cannot_be_read() {
    let sheet = "exercise x: regex { solution /aa*bb*/ points 10 partial }";
    for answer in [
        "regex x = /a+b+/",
        "aa*(b)+",
        "(a|aa)+b*b",
        "<structure><type>re</type><expression>a+b+</expression></structure>",
    ] {
        let mark = mark(sheet, answer);
        assert!(mark["score"] == 5 && mark["repair"]["classic"] == "plus", "{mark:#}");
    }
    assert_eq!(mark(sheet, "regex x = /b+a+/")["score"], 0);
}

#[test]
fn the_fix_is_told_only_if_the_sheet_allows_it() {
    let marked = |settings| {
        mark(&format!("exercise x: regex {{ solution /a*bc/ {settings} }}"), "regex x = /a*bc*/")
    };
    let (hidden, told) = (marked("partial"), marked("reveal partial"));
    assert!(hidden["repair"]["edits"] == 1 && hidden["repair"]["fix"].is_null());
    assert!(
        feedback(&hidden).contains("the part c* after the first 2 letters")
            && !hidden.to_string().contains("a*bc")
    );
    assert!(told["repair"]["fix"] == "Write a*bc." && feedback(&told).contains("Write a*bc."));
}

#[test]
fn what_students_write_stays_text_in_every_format() {
    let folder = Folder::new()
        .with("sheet.aut", SHEET)
        .with("=SUM(A1),&/a.aut", "dfa even { start '<script>'; '<script>', ']]>' -> '\u{1}' }");
    let output = |format| folder.aut(&["grade", "sheet.aut", "=SUM(A1),&", "--format", format]).out;
    assert!(output("csv").lines().nth(1).unwrap().starts_with("\"'=SUM(A1),&\",0,0,0"));
    assert!(!output("html").contains("<script") && output("html").contains("&lt;script"));
    let junit = output("junit");
    let document = roxmltree::Document::parse(&junit).unwrap();
    assert_eq!(document.root_element().attribute("failures"), Some("2"));
    assert!(document.descendants().any(|node| node.attribute("classname") == Some("=SUM(A1),&")));
    assert!(!output("text").contains('\u{1}'));
}

#[test]
fn shards_share_out_a_class_and_threads_change_nothing() {
    let names = Vec::from_iter((0..7).map(|number| format!("{number}.aut")));
    let folder = names
        .iter()
        .zip([EVEN, NESTED, ""].iter().cycle())
        .fold(Folder::new().with("sheet.aut", SHEET), |folder, (name, text)| {
            folder.with(name, text)
        });
    let rows = |more: &[&str]| {
        let arguments = ["grade", "sheet.aut", "--format", "csv", "--class", "."]
            .into_iter()
            .chain(more.iter().copied());
        Vec::from_iter(folder.aut(&Vec::from_iter(arguments)).out.lines().skip(1).map(String::from))
    };
    let mut shared =
        [rows(&["--shard", "1/3"]), rows(&["--shard", "2/3"]), rows(&["--shard", "3/3"])].concat();
    shared.sort();
    assert_eq!((shared.len(), &shared), (7, &rows(&[])));
}

#[test]
fn a_sheet_is_checked() {
    let grade = |sheet: &str| Folder::new().with("sheet.aut", sheet).aut(&["grade", "sheet.aut"]);
    grade("let x = 1").ends(2, "has no exercise");
    grade("exercise x: dfa { solution /a/ }; exercise X: dfa { solution /b/ }")
        .ends(2, "two exercises");
    grade("exercise x: mealy { solution /a/ }").ends(2, "expected a mealy");
    grade("exercise x: dfa { require len(answer) < 3 }").ends(2, "tried on an answer to `x`");
    grade("exercise x: tm { solution /(a+b)*/ & /a/ upto 40 }").ends(2, "lower bound");
    grade("exercise x: grammar { solution grammar { S -> aSb | a'c'S } }").ends(0, "has no word");
    grade("exercise x: dfa { solution /a/ }; test \"t\" { assert false }")
        .ends(1, "assertion failed");
}

#[cfg(unix)]
#[test]
fn the_autograder_works_in_gradescopes_folders() {
    let shipped = |name: &str| std::fs::read(project("examples/gradescope").join(name)).unwrap();
    let folder = Folder::new()
        .with("source/sheet.aut", SHEET)
        .with("source/aut", std::fs::read(crate::support::AUT).unwrap())
        .with("source/setup.sh", shipped("setup.sh"))
        .with("run_autograder", shipped("run_autograder"))
        .with("submission/answers.aut", EVEN);
    for script in ["source/setup.sh", "run_autograder"] {
        let mut shell = std::process::Command::new("bash");
        assert!(shell.arg(script).current_dir(folder.path()).status().unwrap().success());
    }
    let results: Json = serde_json::from_str(&folder.read("results/results.json")).unwrap();
    let tests = results["tests"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(
            tests
                .iter()
                .map(|test| format!("{} {} {}", test["name"], test["score"], test["status"]))
        ),
        [r#""even" 10 "passed""#, r#""nested" 0 "failed""#]
    );
    assert!(
        results["score"] == 10
            && results["output_format"] == "text"
            && tests[0]["output_format"] == "text"
    );
}

#[test]
fn the_docs_show_the_scripts_that_are_shipped() {
    let page = std::fs::read_to_string(project("docs/marking.md")).unwrap();
    for file in ["gradescope/setup.sh", "gradescope/run_autograder", "github/marking.yml"] {
        assert!(
            page.contains(&std::fs::read_to_string(project("examples").join(file)).unwrap()),
            "{file}"
        );
    }
}

#[test]
fn a_class_given_as_one_submission_is_noticed() {
    let folder = Folder::new()
        .with("sheet.aut", SHEET)
        .with("class/ann.aut", EVEN)
        .with("class/bob.aut", EVEN);
    folder.aut(&["grade", "sheet.aut", "class"]).ends(0, "if it holds a class");
}

#[test]
fn running_for_ever_beyond_the_bound_earns_nothing_but_being_slow_does() {
    let sheet = "exercise t: tm { solution /a*/ upto 3 steps 2000 }";
    let counts =
        "add, 1 -> add, 0, L; add, 0|_ -> home, 1, R; home, 0 -> home, 0, R; home, _ -> add, _, L";
    let short = "p0, a -> p1, _, R; p1, a -> p2, _, R; p2, a -> p3, _, R; p0, _ -> y, _, S; p1, _ -> \
     y, _, S; p2, _ -> y, _, S; p3, _ -> y, _, S";
    let evasive = mark(
        sheet,
        &format!("tm t {{ start p0; accept y; {short}; p3, a -> add, _, L; {counts} }}"),
    );
    assert!(evasive["status"] == "wrong" && evasive["wrongly_rejected"] == "aaaa", "{evasive}");
    let beaver =
        "A, _ -> B, 1, R; A, 1 -> C, 1, L; B, _ -> C, 1, R; B, 1 -> B, 1, R; C, _ -> D, 1, R
        C, 1 -> E, _, L; D, _ -> A, 1, L; D, 1 -> D, 1, L; E, _ -> y, 1, R; E, 1 -> A, _, L";
    let busy =
        mark(sheet, &format!("tm t {{ start p0; accept y; {short}; p3, a -> A, _, L; {beaver} }}"));
    assert!(busy["status"] == "undecided" && feedback(&busy).contains("\"aaaa\""), "{busy}");
    // It counts in binary on the input, until the count overflows.
    let slow = "tm t { start home; accept y; home, a|0 -> home, 0, R; home, _ -> add, _, L
        add, 1 -> add, 0, L; add, 0 -> home, 1, R; add, _ -> y, _, S }";
    let slow = mark(sheet, slow);
    assert!(
        slow["status"] == "right" && feedback(&slow).contains("needed more than 2000 steps"),
        "{slow}"
    );
}

#[test]
fn an_answer_without_over_takes_the_symbols_of_the_solution() {
    let status = |kind: &str, rest: &str, answer: &str| {
        mark(&format!("exercise t: {kind} {{ solution {rest} }}"), answer)["status"].clone()
    };
    assert_eq!(
        status("tm", "/0(0+1)*/ upto 4", "tm t { start p; accept y; p, 0 -> y, 0, R }"),
        "right"
    );
    assert_eq!(
        status("dfa", "/0(0+1)*/", "dfa t { start p; accept y; p, 0 -> y; y, other -> y }"),
        "right"
    );
    let complete = "/a*/ over {a, b}; require is_complete(answer)";
    assert_eq!(
        status("dfa", complete, "dfa t over {a} { start p; accept p; p, a -> p }"),
        "incomplete"
    );
}

#[test]
fn reading_a_submission_keeps_to_the_memory_limit() {
    for piece in ["(", "[", "1+", "1,", "{", "/a"] {
        let huge = format!("let even = {}\n{NESTED}", piece.repeat(3_000_000 / piece.len()));
        let folder = Folder::new().with("sheet.aut", SHEET).with("a.aut", huge);
        let marks = &marks(&folder, "sheet.aut", &["a.aut", "--max-memory", "64M"])[0];
        assert!(summary(marks).ends_with("right 5"), "{piece}: {}", summary(marks));
        assert!(piece == "1," || feedback(&marks["exercises"][0]).contains("64 MiB"), "{piece}");
    }
}

#[test]
fn every_junit_case_has_a_time() {
    let folder = Folder::new().with("sheet.aut", SHEET).with("a.aut", EVEN);
    let xml = folder.aut(&["grade", "sheet.aut", "a.aut", "--format", "junit"]).clean();
    let timed = |line: &&str| line.contains("<testcase ") && line.contains(" time=\"");
    assert_eq!(xml.lines().filter(timed).count(), 2);
}

#[test]
fn feedback_shows_nothing_from_within_a_function_of_the_sheet() {
    let missed = |condition: &str| {
        let sheet = format!(
            "let secret = 4217\nfn is_close(w) = len(w) == secret\nexercise t: word {{ require {condition} }}"
        );
        mark(&sheet, "let t = \"ab\"")
    };
    assert!(feedback(&missed("len(answer) == secret")).contains("4217"));
    let hidden = missed("is_close(answer)");
    assert!(hidden["status"] != "right" && !feedback(&hidden).contains("4217"), "{hidden}");
}
