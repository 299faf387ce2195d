//! The output of `to_code` is compiled and run. Rust's always is; C's and Python's are where their
//! tools are installed, which `CI` demands.

use std::process::Command;

use crate::support::Folder;

/// Quotes, a backslash, a comment's end and a trigraph are symbols here.
const CHARACTERS: &str = r#"/(a" + \\ + \*\/ + \?\?\/ + é)* \'/"#;
const WORDS: [(&str, bool); 7] = [
    ("'", true),
    ("a\"\\é'", true),
    ("*/??/'", true),
    ("", false),
    ("a'", false),
    ("x'", false),
    ("''", false),
];

const LONG_SYMBOLS: &str = r#"/'id' ('"+\\' 'id')*/"#;
const LISTS: [(&[&str], bool); 4] =
    [(&["id"], true), (&["id", "\"+\\", "id"], true), (&["i", "d"], false), (&[], false)];

fn generated(regex: &str, language: &str) -> String {
    Folder::new().aut(&["-e", &format!("print(to_code({regex}, \"{language}\"))")]).clean()
}

/// Runs each command in turn, and checks the verdicts that the last one prints.
fn check(file: &str, program: String, commands: &[&[&str]], expected: impl Iterator<Item = bool>) {
    let (folder, mut printed) = (Folder::new().with(file, &program), Vec::new());
    for command in commands {
        let tool =
            if command[0] == "program" { folder.path().join("program") } else { command[0].into() };
        let output =
            match Command::new(tool).args(&command[1..]).current_dir(folder.path()).output() {
                Err(_) if command[0] != "rustc" && std::env::var_os("CI").is_none() => {
                    return eprintln!("skipped: no {}", command[0]);
                }
                output => output.unwrap(),
            };
        assert!(output.status.success(), "{program}\n{}", String::from_utf8_lossy(&output.stderr));
        printed = output.stdout;
    }
    assert_eq!(
        String::from_utf8(printed).unwrap().trim(),
        expected.map(|verdict| if verdict { '1' } else { '0' }).collect::<String>()
    );
}

/// For each of the two regexes, the arguments as `word` and `list` write them, and the verdicts.
fn cases(
    word: fn(&str) -> String,
    list: fn(&[&str]) -> String,
) -> [(&'static str, Vec<(String, bool)>); 2] {
    [
        (CHARACTERS, WORDS.map(|(text, verdict)| (word(text), verdict)).into()),
        (LONG_SYMBOLS, LISTS.map(|(symbols, verdict)| (list(symbols), verdict)).into()),
    ]
}

#[test]
fn rust_code_runs() {
    for (regex, calls) in cases(|text| format!("{text:?}"), |symbols| format!("&{symbols:?}")) {
        let main: String = calls
            .iter()
            .map(|(argument, _)| format!("print!(\"{{}}\", u8::from(accepts({argument})));"))
            .collect();
        let commands: [&[&str]; 2] =
            [&["rustc", "-Dwarnings", "m.rs", "-o", "program"], &["program"]];
        check(
            "m.rs",
            format!("{}fn main() {{ {main} }}", generated(regex, "rust")),
            &commands,
            calls.iter().map(|call| call.1),
        );
    }
}

#[test]
fn python_code_runs() {
    for (regex, calls) in cases(|text| format!("{text:?}"), |symbols| format!("{symbols:?}")) {
        let main: String = calls
            .iter()
            .map(|(argument, _)| format!("print(int(accepts({argument})), end='')\n"))
            .collect();
        check(
            "m.py",
            generated(regex, "python") + &main,
            &[&["python3", "m.py"]],
            calls.iter().map(|call| call.1),
        );
    }
}

#[test]
fn c_code_runs() {
    let list = |symbols: &[&str]| {
        format!(
            "(const char *[]){{{}NULL}}",
            symbols.iter().map(|symbol| format!("{symbol:?}, ")).collect::<String>()
        )
    };
    for (regex, calls) in cases(|text| format!("{text:?}").replace('?', "\\?"), list) {
        let main: String = calls
            .iter()
            .map(|(argument, _)| format!("printf(\"%d\", accepts({argument}));"))
            .collect();
        let program =
            format!("{}#include <stdio.h>\nint main(void) {{ {main} }}\n", generated(regex, "c"));
        check(
            "m.c",
            program,
            &[&["cc", "-std=c99", "-Wall", "-Werror", "m.c", "-o", "program"], &["program"]],
            calls.iter().map(|call| call.1),
        );
    }
}
