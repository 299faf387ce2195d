//! Damaged scripts and files end in a result or an error, and never in a panic.

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};

use aut::{Budget, Session};

use crate::mutation::{Dice, mutant, seeds};
use crate::other_tools;
use crate::support::{Folder, files_in, project};

fn session() -> Session {
    Session::new(
        Budget::default().with_max_states(2000).with_max_steps(50_000).with_max_memory(4 << 20),
    )
}

/// Runs each mutant, and checks that the damage is neither always nor never fatal.
fn fuzz(samples: &[String], usual: u64, run: impl Fn(&str) -> bool) {
    let (mut panics, mut survivors, seeds) = (Vec::new(), 0, seeds(usual));
    for seed in seeds.clone() {
        let text = mutant(samples, &mut Dice::new(seed));
        match catch_unwind(AssertUnwindSafe(|| run(&text))) {
            Ok(is_read) => survivors += u64::from(is_read),
            Err(_) => panics.push(format!("=== seed {seed}\n{text}")),
        }
    }
    assert!(panics.is_empty(), "{}", panics.join("\n"));
    assert!(0 < survivors && survivors < seeds.end, "{survivors} of {} were read", seeds.end);
}

/// The scripts of the cases and the examples of the docs, but for those that touch files.
pub fn small_scripts() -> Vec<String> {
    let read = |path| format!("\n{}", fs::read_to_string(path).unwrap());
    let parts = |text: String, open: &str, close: &str| -> Vec<String> {
        let script = |part: &str| Some(part.split_once('\n')?.1.split(close).next()?.to_string());
        text.split(open).skip(1).filter_map(script).collect()
    };
    let cases = files_in("tests/cases", "cases")
        .into_iter()
        .flat_map(|path| parts(read(path), "\n=== ", "\n--- "));
    let examples =
        files_in("docs", "md").into_iter().flat_map(|path| parts(read(path), "\n```aut", "\n```"));
    let is_pure = |script: &String| {
        !["save", "show", "load", "import"].iter().any(|word| script.contains(word))
    };
    cases.chain(examples).filter(is_pure).collect()
}

#[test]
fn scripts() {
    fuzz(&small_scripts(), 1500, |text| session().run(text).is_ok());
}

#[test]
fn regexes() {
    let samples = [
        r"/(a+b)*a(ε+'id'\+)^3 b?∅/",
        r"/[a-f]^+ [^a]Σ.{/b*/}^{1+1}⁺/ over {a..f}",
        r#"re"(?i)^[a-c\d]+(ab|\x41){2,5}?[^\w&&[:upper:]].$""#,
        "language over {a, b} { a^n (b w)^{2*n + 1} w^R | n >= 1, w in /a*/ }",
    ];
    fuzz(&samples.map(String::from), 1500, |text| {
        session().run(&format!("let R = {text}\nR\nwords(R, upto: 2)")).is_ok()
    });
}

/// Fuzzes the reader of `extension` on `samples`, and on the JSON samples as it writes them.
fn fuzz_reader(extension: &str, samples: &[&str]) {
    let folder = Folder::new();
    let path = folder.path().join(format!("m.{extension}"));
    let written = files_in("tests/samples", "json").into_iter().filter_map(|sample| {
        Session::default().run(&format!("save(load({sample:?}), {path:?})")).ok()?;
        // A simulation of a machine may be far too long to be read a thousand times.
        fs::read_to_string(&path).ok().filter(|text| text.len() < 20_000)
    });
    let samples: Vec<String> = written.chain(samples.iter().map(|&sample| sample.into())).collect();
    fuzz(&samples, 1000, |text| {
        fs::write(&path, text).unwrap();
        session()
            .run(&format!("let M = load({path:?}); M; fails(fn() => run(M, \"ab\", steps: 50))"))
            .is_ok()
    });
}

#[test]
fn jflap() {
    let drawn = fs::read_to_string(project("examples/files/ends_in_ab.jff")).unwrap();
    let blocks = r#"<structure><type>turingbb</type><automaton>
        <block id="0" name="p"><tag>inner</tag><initial/></block><block id="1" name="q"><tag>none</tag><final/></block>
        <transition><from>0</from><to>1</to><read>a,b}w</read><write>w</write><move>R</move></transition>
        <transition block="true"><from>1</from><to>0</to><read>!a</read><write>~</write><move>S</move></transition>
        <inner><block id="0" name="r"><tag>none</tag><initial/></block><none/></inner><none/>
        </automaton></structure>"#;
    fuzz_reader("jff", &[&drawn, blocks]);
}

#[test]
fn mata() {
    let explicit = "@NFA-explicit\n%Alphabet-enum a \"b c\"\n%States-enum p q\n%Epsilon e\n%Initial p | \
     q\n%Final !p & !r\np \"b c\" q\nq e r\n";
    let bits = "@NFA-bits\n%Initial q0\n%Final q1\nq0 (a1 & !(a2 | \\false)) q1\nq1 \\true q0\n";
    fuzz_reader("mata", &[explicit, bits]);
}

#[test]
fn att() {
    fuzz_reader("att", &["0\t1\ta\tx\t0.5\n1\t0\t \t@0@\n1 2 <eps>\n2\tInfinity\n1\n"]);
}

#[test]
fn json() {
    fuzz_reader("json", &[]);
}

#[test]
fn simulators() {
    fuzz_reader("yaml", &[other_tools::TYPED_YAML, other_tools::SAVED_YAML]);
    fuzz_reader("morphett", &[other_tools::MORPHETT]);
    fuzz_reader("tmsim", &[other_tools::TMSIM]);
}

#[test]
fn grammars() {
    fuzz_reader("bnf", &[other_tools::BNF, other_tools::W3C, "<e> ::= <e> + a | ... | z | ε\n"]);
    fuzz_reader("ebnf", &[other_tools::ISO]);
    fuzz_reader("abnf", &[other_tools::ABNF]);
    fuzz_reader("cfg", &[other_tools::NLTK]);
    fuzz_reader("y", &[other_tools::YACC]);
}

#[test]
fn dot() {
    fuzz_reader("dot", &[other_tools::DOT]);
}
