//! `aut grade --handout`, and variants.

use std::collections::BTreeSet;

use crate::support::Folder;

#[test]
fn a_starter_of_any_kind_is_well_formed_and_earns_nothing() {
    let kinds = [
        "dfa",
        "nfa",
        "twoway",
        "regex",
        "grammar",
        "pda",
        "unrestricted",
        "lba",
        "tm",
        "word",
        "any",
    ];
    let sheet: String = kinds
        .map(|kind| format!("exercise my_{kind}: {kind} {{ ask \"a\\nb\"; solution /a*b/ upto 3 partial }}\n"))
        .into_iter()
        .chain(["mealy", "moore"].map(|kind| {
            format!("exercise my_{kind}: {kind} {{ solution mealy {{ start p; p, a -> p, 1 }} partial }}\n")
        }))
        .collect();
    let folder = Folder::new().with_copy_of("examples").with("all.aut", sheet);
    for sheet in ["all.aut", "examples/sheets/working.aut"] {
        folder.aut(&["grade", sheet, "--handout", "out"]).ends(0, "");
        folder.aut(&["check", "out/starter.aut"]).ends(0, "");
        let marks = folder.aut(&["grade", sheet, "out/starter.aut", "--format", "csv"]);
        assert!(
            marks
                .out
                .trim_end()
                .split('\n')
                .nth(1)
                .unwrap()
                .split(',')
                .skip(1)
                .all(|cell| cell == "0"),
            "{marks:?}"
        );
    }
}

#[test]
fn a_starter_tells_right_from_wrong_without_the_solution() {
    let sheet = r#"exercise q: regex { ask "<b>50% & $x"; solution /(a+b)*abba/; require answer != /secret/ }
        exercise m: mealy { solution mealy { start p; p, a -> p, 1 } }"#;
    let folder = Folder::new().with("sheet.aut", sheet);
    assert!(
        folder
            .aut(&["grade", "sheet.aut", "--handout", "out"])
            .clean()
            .contains("any number of guesses")
    );
    let [starter, page, article] = ["starter.aut", "handout.html", "handout.tex"]
        .map(|name| folder.read(&format!("out/{name}")));
    assert!(
        [&starter, &page, &article]
            .iter()
            .all(|text| !text.contains("secret") && !text.contains(")*abba"))
    );
    assert!(page.contains("&lt;b&gt;50% &amp; $x") && article.contains(r"50\% \& "));
    for (answer, status, complaint) in [
        ("/(a*b*)*abba/", 0, ""),
        ("/(a+b)*abb/", 1, "assertion failed"),
        ("/(a+b)*abba + b^70/", 1, "the examples are right"),
    ] {
        let filled = starter.replace("/∅/", answer).replace("start q0", "start q0; q0, a -> q0, 1");
        Folder::new().with("a.aut", filled).aut(&["test", "a.aut"]).ends(status, complaint);
    }
}

#[test]
fn each_student_is_marked_against_the_variant_that_they_were_handed() {
    let sheet = "let k = variant(2..40)\nexercise q: regex { ask text(k); solution \"a\"^k }";
    let people =
        [("Ann Doe", "doeann"), ("Böb Roe", "roebob"), ("Cy Poe", "poecy"), ("Di Loe", "loedi")];
    let roster: String = people.iter().map(|(name, _)| format!("{name}\r\n")).collect();
    let mut folder =
        Folder::new().with("sheet.aut", sheet).with("names.txt", roster + "Ed Absent\n");
    let grade = |folder: &Folder, more: &[&str]| {
        folder.aut(&[&["grade", "sheet.aut", "--students", "names.txt"], more].concat())
    };
    grade(&folder, &["--seed", "s", "--handout", "out"]).clean();
    let mut asked = BTreeSet::new();
    for (number, (name, login)) in people.iter().enumerate() {
        let starter = folder.read(&format!("out/{}/starter.aut", name.replace(' ', "_")));
        let k: usize =
            starter.lines().find_map(|line| line.strip_prefix("// ")?.parse().ok()).unwrap();
        folder = folder.with(&format!("all/{login}_{number}_9_q.txt"), "a".repeat(k));
        asked.insert(k);
    }
    assert!(asked.len() > 2);
    let folder = folder.with("all/unknown_7_9_q.txt", "a");
    let totals = |seed| {
        let outcome = grade(&folder, &["--seed", seed, "--class", "all", "--format", "csv"]);
        outcome.ends(0, "unknown: the name is not on the list");
        outcome.out.lines().skip(1).map(|row| row.split(',').nth(2).unwrap()).collect::<String>()
    };
    assert_eq!(totals("s"), "111100");
    assert_ne!(totals("other"), "111100");
    grade(&folder, &["--class", "all"]).ends(0, "without a seed");
    let own = [
        "grade",
        "sheet.aut",
        "all/poecy_2_9_q.txt",
        "--seed",
        "s",
        "--format",
        "gradescope",
        "--student",
        "Poe, Cy",
    ];
    assert!(folder.aut(&own).clean().contains("1 of 1 points"));
    folder.aut(&own[..7]).ends(2, "needs the name");
}
