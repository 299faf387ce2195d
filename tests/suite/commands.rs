//! The command line: its commands, streams, exit statuses and limits.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::support::{AUT, Folder};

#[test]
fn a_script_runs_in_each_of_four_ways() {
    let folder = Folder::new().with("s.aut", "#!/usr/bin/env aut\nlet n = 6\nn * 7\nnone\n");
    assert_eq!(folder.aut(&["s.aut"]).clean(), "42\n");
    assert_eq!(folder.aut(&["run", "s.aut"]).clean(), "42\n");
    assert_eq!(folder.aut(&["-e", "let n = 6", "-e", "-n * 7"]).clean(), "-42\n");
    assert_eq!(folder.aut_with_input(&[], b"6 * 7\n_ + 1").clean(), "42\n43\n");
}

#[test]
fn exit_statuses_tell_outcomes_apart() {
    let folder = Folder::new();
    folder.aut(&["-e", "assert 1 == 2"]).ends(1, "assertion failed");
    folder.aut(&["-e", "1 +"]).ends(2, "error[syntax]");
    folder.aut(&["absent.aut"]).ends(2, "no such file");
    folder.aut(&["tset"]).ends(2, "did you mean `aut test`?");
    folder.aut(&["--no-such-flag"]).ends(2, "unexpected argument");
    folder.aut(&["-e", "is_prime(2^89 - 1)"]).ends(3, "undecided");
    folder.aut(&["--max-states", "1K", "-e", "to_dfa(/(a+b)*a(a+b)^12/)"]).ends(3, "--max-states");
    folder.aut(&["--max-steps=1000", "-e", "for i in 1..1001 { }"]).ends(3, "--max-steps");
    folder.aut(&["--max-steps=1000", "-e", "for i in 1..1000 { }"]).clean();
    folder
        .aut(&["--max-memory", "20M", "-e", "[\"a\"^100000 for i in 1..1000]"])
        .ends(3, "--max-memory");
}

#[test]
fn fails_never_turns_a_limit_into_an_answer() {
    Folder::new()
        .aut(&["--max-states", "100", "-e", "fails(fn() => to_dfa(/(a+b)*a(a+b)^12/))"])
        .ends(3, "100 states");
}

#[test]
fn completions_name_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new().aut(&["completions", shell]).clean();
        assert!(script.contains("grade") && script.contains("max-states"), "{shell}");
    }
    Folder::new().aut(&["completions", "dos"]).ends(2, "possible values");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(AUT);
    let mut child = command
        .args(["-e", "for n in 1..10^8 { print(n) }"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    let output = child.wait_with_output().unwrap();
    assert_eq!(first.unwrap().unwrap(), "1");
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn check_finds_mistakes_without_running() {
    let script = "print(\"ran\"); save(1, \"made.aut\")\nalphabet B = {0}\nfn f(x) = minimze(x)\n\
                  test \"t\" { dfa M over B { start p; p, 1 -> p }; f(1, 2); 1 == 1 }\nregex R over B = /2/\n";
    let folder = Folder::new()
        .with("s.aut", script)
        .with("fine.aut", "dfa M { start p; accept z; p, a -> p }");
    let outcome = folder.aut(&["check", "s.aut", "--format", "json"]);
    let problems: serde_json::Value = serde_json::from_str(&outcome.out).unwrap();
    let found: Vec<_> = problems
        .as_array()
        .unwrap()
        .iter()
        .map(|problem| (problem["code"].as_str().unwrap(), problem["line"].as_u64().unwrap()))
        .collect();
    assert_eq!(
        found,
        [("name", 3), ("alphabet", 4), ("arguments", 4), ("unused_value", 4), ("alphabet", 5)]
    );
    assert_eq!((outcome.status, &problems[0]["column"]), (2, &11.into()));
    assert!(!folder.path().join("made.aut").exists());
    folder.aut(&["check", "fine.aut"]).ends(0, "warning[machine]");
}

#[test]
fn tests_run_each_on_its_own() {
    let script = "let x = 1\nx\ntest \"good\" { let x = 2; assert x == 2 }\ntest \"bad\" { assert x == 2 }\n\
                  test \"silent\" { x == 1 }\ntest \"unknown\" { assert y }\ntest \"last\" { assert x == 1 }";
    let folder = Folder::new().with("d/s.aut", script).with("d/notes.txt", "no script");
    let outcome = folder.aut(&["test", "d"]);
    assert_eq!(
        outcome.out,
        "ok      good\nFAILED  bad\nFAILED  silent\nFAILED  unknown\nok      last\n2 passed, 3 failed\n"
    );
    outcome.ends(1, "this value is dropped");
    assert_eq!(folder.aut(&["d/s.aut"]).clean(), "1\n");
}

#[test]
fn a_test_that_meets_a_limit_or_a_broken_file_is_told_apart() {
    let folder = Folder::new()
        .with("slow.aut", "test \"slow\" { assert 2^(10^9) > 0 }")
        .with("broken.aut", "let = 1");
    folder.aut(&["test", "slow.aut"]).ends(3, "bits");
    let outcome = folder.aut(&["test", "broken.aut", "slow.aut"]);
    outcome.ends(2, "error[syntax]");
    assert!(outcome.out.ends_with("0 passed, 2 failed\n"));
}

#[test]
fn accepts_takes_words_from_arguments_or_lines() {
    let folder =
        Folder::new().with("m.aut", "print(\"noise\")\nregex R = /(ab)*/").with("n.aut", "1");
    assert_eq!(
        folder.aut(&["accepts", "m.aut", "ab", "a", "", "ε"]).clean(),
        "accept\tab\nreject\ta\naccept\tε\naccept\tε\n"
    );
    assert_eq!(
        folder.aut_with_input(&["accepts", "m.aut"], b"\xEF\xBB\xBFabab \r\n\r\nc").clean(),
        "accept\tabab\naccept\tε\nreject\tc\n"
    );
    folder.aut(&["accepts", "n.aut", "a"]).ends(2, "not with a machine");
}

#[test]
fn doc_covers_builtins_the_prelude_and_keywords() {
    let folder = Folder::new();
    for (name, part) in [
        ("minimize", "> size(minimize("),
        ("gcd", "gcd(m, n)"),
        ("dfa", "start"),
        ("syntax", "assert"),
    ] {
        assert!(folder.aut(&["doc", name]).clean().contains(part), "{name}");
    }
    assert!(folder.aut(&["doc"]).clean().contains("count_words"));
    folder.aut(&["doc", "minimze"]).ends(2, "did you mean `minimize`?");
}

#[test]
fn imports_are_relative_silent_and_run_once() {
    let folder = Folder::new()
        .with("lib/a.aut", "import \"b.aut\"\nprint(\"noise\")\n1\nfn twice(n) = 2 * n * unit")
        .with("lib/b.aut", "let unit = 1\nsave(load(\"count.aut\") + 1, \"count.aut\")")
        .with("lib/count.aut", "0")
        .with("main.aut", "import \"lib/a.aut\"\nimport \"lib/b.aut\"\nlet unit = 5\ntwice(unit)");
    assert_eq!(folder.aut(&["main.aut"]).clean(), "10\n");
    assert_eq!(folder.read("lib/count.aut"), "1\n");
}

#[test]
fn import_mistakes_are_named() {
    let folder = Folder::new()
        .with("a.aut", "import \"b.aut\"")
        .with("b.aut", "import \"a.aut\"")
        .with("own.aut", "load(\"own.aut\")");
    folder.aut(&["a.aut"]).ends(2, "cycle: a.aut → b.aut → a.aut");
    folder.aut(&["check", "a.aut"]).ends(2, "cycle");
    folder.aut(&["own.aut"]).ends(2, "cycle");
    folder.aut(&["-e", "import \"own\""]).ends(2, "did you mean `own.aut`?");
}

#[test]
fn a_failed_save_leaves_the_old_file() {
    let folder = Folder::new().with("m.aut", "/a/\n");
    folder.aut(&["-e", "save([fn(x) => x], \"m.aut\")"]).ends(2, "cannot be written as source");
    folder.aut(&["--max-memory=10M", "-e", "save(1..10^7, \"m.aut\")"]).ends(3, "memory");
    folder.aut(&["-e", "save(1, \"absent/m.aut\")"]).ends(2, "cannot write");
    assert_eq!(folder.read("m.aut"), "/a/\n");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_file_that_is_no_script_is_called_what_it_is() {
    let folder = Folder::new()
        .with("door.aut", "digraph door {\n  open -> shut [label=\"push\"];\n}\n")
        .with("m.aut", "<?xml version=\"1.0\"?><!--JFLAP--><structure><type>fa</type></structure>")
        .with("fine.md", "1 + 1");
    for command in ["run", "check", "test"] {
        let outcome = folder.aut(&[command, "door.aut"]);
        outcome.ends(2, "door.aut is a Graphviz picture");
        assert_eq!(outcome.err.matches("error[").count(), 1);
    }
    folder.aut(&["m.aut"]).ends(2, "is a JFLAP file");
    assert_eq!(folder.aut(&["fine.md"]).clean(), "2\n");
}

#[test]
fn a_script_is_never_written_over_by_itself() {
    let script = "exercise e: word { solution /a/ }\nsave(1, \"s.aut\")\n";
    let folder =
        Folder::new().with("s.aut", script).with("sheet.aut", "exercise e: word { solution /a/ }");
    folder.aut(&["s.aut"]).ends(2, "replace the script");
    folder.aut(&["grade", "sheet.aut", "-o", "sheet.aut"]).ends(2, "replace the script");
    assert_eq!(folder.read("s.aut"), script);
}

#[test]
fn what_is_printed_or_saved_reads_back() {
    let folder = Folder::new();
    for value in [
        r#"word(["id", "+"])"#,
        r#"[word(["id", "+", "+"])[0..1], word(["a b", "c"])]"#,
        "first(grammar { <a b> -> x <c> | S'; <c> -> y; S' -> ε })",
        "solve(grammar { <a b> -> x <a b> | y })",
    ] {
        let printed = folder.aut(&["-e", value]).clean();
        assert_eq!(folder.aut(&["-e", &printed]).clean(), printed);
        assert_eq!(folder.aut(&["-e", &format!("{value} == {printed}")]).clean(), "true\n");
    }
    let length = format!("len({})", folder.aut(&["-e", r#"word(["id", "+"])"#]).clean());
    assert_eq!(folder.aut(&["-e", &length]).clean(), "2\n");
    let saved = r#"save(words(/'id'\+\+?/), "w.aut"); map(load("w.aut"), len)"#;
    assert_eq!(folder.aut(&["-e", saved]).clean(), "[2, 3]\n");
}
