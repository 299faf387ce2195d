//! Scripts as data.
//!
//! A file in `tests/cases` holds cases of the form `=== name`, a script, `--- status`, and all that
//! the user sees. `UPDATE_EXPECTED=1 cargo test` rewrites the last two, to be read in the diff.

use std::fs;

use crate::support::{Folder, files_in, is_updating, project};

#[test]
fn cases_show_what_they_should() {
    let mut failures = Vec::new();
    for path in files_in("tests/cases", "cases") {
        let mut updated = String::new();
        for case in format!("\n{}", fs::read_to_string(&path).unwrap()).split("\n=== ").skip(1) {
            let (name, rest) = case.split_once('\n').unwrap();
            let (script, expected) = rest.split_once("\n--- ").unwrap_or((rest.trim_end(), ""));
            let outcome = Folder::new().with("case.aut", format!("{script}\n")).aut(&["case.aut"]);
            let actual = format!("{}\n{}", outcome.status, outcome.shown());
            if actual.trim_end() != expected.trim_end() {
                failures.push(format!("=== {name}\n--- expected {expected}\n--- actual {actual}"));
            }
            updated += &format!("=== {name}\n{script}\n--- {actual}\n");
        }
        if is_updating() {
            fs::write(path, updated.trim_end().to_string() + "\n").unwrap();
        }
    }
    assert!(failures.is_empty() || is_updating(), "{}", failures.join("\n"));
}

#[test]
fn test_blocks_pass() {
    let output = Folder::new().aut(&["test", project("tests/scripts").to_str().unwrap()]).clean();
    assert!(output.ends_with(" passed, 0 failed\n"), "{output}");
}

#[test]
fn examples_run_check_and_pass_their_tests() {
    let folder = Folder::new().with_copy_of("examples");
    for path in files_in("examples", "aut") {
        let name = format!("examples/{}", path.file_name().unwrap().to_str().unwrap());
        assert!(!folder.aut(&[&name]).clean().is_empty(), "{name} prints nothing");
    }
    folder.aut(&["check", "examples"]).clean();
    folder.aut(&["test", "examples"]).clean();
}
