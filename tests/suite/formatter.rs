//! `aut fmt`

use std::fs;

use crate::fuzz::small_scripts;
use crate::mutation::{Dice, mutant, seeds};
use crate::support::{Folder, project};

fn formatted(text: &str) -> String {
    Folder::new().aut_with_input(&["fmt"], text.as_bytes()).clean()
}

#[test]
fn the_sample_is_laid_out_as_expected() {
    let read = |name| fs::read_to_string(project("tests/samples").join(name)).unwrap();
    let (untidy, tidy) = (read("untidy.txt"), read("tidy.txt"));
    assert_eq!(formatted(&untidy), tidy);
    assert_eq!(formatted(&tidy), tidy);
    let run = |text: &str| Folder::new().aut_with_input(&["run", "-"], text.as_bytes()).clean();
    assert_eq!(run(&untidy), run(&tidy));
}

#[test]
fn our_own_scripts_are_formatted() {
    let folders = ["examples", "stdlib", "tests/scripts"].map(project);
    let mut arguments = vec!["fmt", "--check"];
    arguments.extend(folders.iter().map(|folder| folder.to_str().unwrap()));
    assert_eq!(Folder::new().aut(&arguments).clean(), "");
}

#[test]
fn files_change_in_place_unless_checked_or_broken() {
    let folder = Folder::new()
        .with("a.aut", "let x=1\r\nx\r\n")
        .with("b.aut", "let  y = (")
        .with("c.aut", b"//  caf\xE9\n1+ 1")
        .with("d.aut", "\u{FEFF}1\n");
    let checked = folder.aut(&["fmt", "--check", "a.aut", "d.aut"]);
    assert_eq!((checked.status, checked.out.as_str()), (1, "a.aut is not formatted\n"));
    assert_eq!(folder.read("a.aut"), "let x=1\r\nx\r\n");
    let outcome = folder.aut(&["fmt", "."]);
    outcome.ends(2, "never closed");
    outcome.ends(2, "c.aut is not UTF-8");
    assert_eq!(folder.read("a.aut"), "let x = 1\r\nx\r\n");
    assert_eq!(folder.read("b.aut"), "let  y = (");
    assert_eq!(folder.read("d.aut"), "\u{FEFF}1\n");
    folder.aut(&["fmt", "--check", "a.aut"]).clean();
}

/// The words, signs and comments of a text, without the blanks and with no help from the lexer.
fn ink(text: &str) -> String {
    text.replace("e\u{301}", "é")
        .chars()
        .filter(|own| !own.is_whitespace() && *own != '\u{FEFF}')
        .collect()
}

#[test]
fn formatting_keeps_all_text_and_meaning_and_settles_at_once() {
    let samples = small_scripts();
    let mutants = seeds(1500).map(|seed| mutant(&samples, &mut Dice::new(seed)));
    let texts: Vec<String> = samples.iter().cloned().chain(mutants).collect();
    let name = |index: usize| format!("{index}.aut");
    let folder = texts
        .iter()
        .enumerate()
        .fold(Folder::new(), |folder, (index, text)| folder.with(&name(index), text));
    let findings = || {
        let all: Vec<serde_json::Value> =
            serde_json::from_str(&folder.aut(&["check", "--format", "json", "."]).out).unwrap();
        Vec::from_iter(all.iter().map(|found| ink(&format!("{} {}", found["file"], found["code"]))))
    };
    let before = findings();
    let first = folder.aut(&["fmt", "."]);
    assert!(first.status <= 3 && !first.err.contains("would not read the same"), "{}", first.err);
    assert_eq!(folder.aut(&["fmt", "--check", "."]).out, "");
    assert!(findings() == before);
    let changed = texts.iter().enumerate().filter(|(index, old)| {
        let new = folder.read(&name(*index));
        // An accent may join the letter before it, and a pattern's last `·` joins nothing.
        assert!(
            ink(&new) == ink(old) || old.contains(['\u{301}', '·']),
            "{old}\n--- became\n{new}"
        );
        new.trim_end() != old.trim_end()
    });
    assert!(changed.count() > 100);
}
