//! Parsing, running and interpreting, each against its peer.

use std::hint::black_box;
use std::path::PathBuf;
use std::process::Command;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

use crate::measure::{Cost, best_of};
use crate::workshop::{Outcome, ROUNDS, Random, Workshop, agree, command, foma, report, require};

pub fn compare(label: &str, aut: Command, name: &str, peer: Command) -> Outcome<()> {
    let [ours, theirs] = best_of(ROUNDS, [aut, peer])?;
    agree(&ours, theirs.output.as_deref())?;
    report(label, ours.cost, name, theirs.cost);
    Ok(())
}

/// A rule is its head and then its body, with a character for each part.
fn recognize(workshop: &Workshop, rules: &[&str], word: &str) -> Outcome<()> {
    require("Marpa::R2", command("perl", ["-MMarpa::R2", "-e", "1"]))?;
    let mut marpa = command(
        "perl",
        [workshop.write("marpa.pl", include_str!("marpa.pl"))?, workshop.write("word", word)?],
    );
    marpa.args(rules);
    let part =
        |part: char| if part.is_uppercase() { format!(" {part}") } else { format!(" '{part}'") };
    let rule = |rule: &&str| {
        format!("{} ->{}\n", &rule[..1], String::from_iter(rule[1..].chars().map(part)))
    };
    let script =
        format!("grammar G {{\n{}}}\n{word:?} in G", String::from_iter(rules.iter().map(rule)));
    let aut = workshop.aut([workshop.write("recognize.aut", script)?]);
    compare(&format!("{} symbols", word.len()), aut, "Marpa", marpa)
}

pub fn ambiguous_grammar(workshop: &Workshop) -> Outcome<()> {
    recognize(workshop, &["SSS", "Sa"], &"a".repeat(400))
}

pub fn long_expression(workshop: &Workshop) -> Outcome<()> {
    let (mut random, mut word, mut depth) = (Random::default(), String::new(), 0);
    while word.len() + depth < 700_000 {
        let opened = usize::from(random.below(4) == 0);
        let closed = usize::from(random.below(3) == 0).min(depth);
        depth = depth + opened - closed;
        word.extend([&"("[..opened], "a", &")"[..closed], ["+", "*"][random.below(2)]]);
    }
    word.extend(["a", &")".repeat(depth)]);
    recognize(workshop, &["EE+T", "ET", "TT*F", "TF", "F(E)", "Fa"], &word)
}

const CHAMPION: &str = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";

pub fn compiled(workshop: &Workshop, name: &str, source: &str) -> Outcome<PathBuf> {
    let (source, program) = (workshop.write(&format!("{name}.c"), source)?, workshop.path(name));
    require("cc", command("cc", ["-O2".as_ref(), &*source, "-o".as_ref(), &program]))?;
    Ok(program)
}

pub fn beaver_in_c(workshop: &Workshop) -> Outcome<Command> {
    Ok(command(compiled(workshop, "beaver", include_str!("beaver.c"))?, [CHAMPION]))
}

pub fn busy_beaver(workshop: &Workshop) -> Outcome<()> {
    let aut = workshop.aut(["-e", &format!("run(compact_tm({CHAMPION:?}), ε).steps")]);
    compare("47,176,870 steps", aut, "C", beaver_in_c(workshop)?)
}

pub fn fibonacci(workshop: &Workshop) -> Outcome<()> {
    // What is on the PATH may be a script that finds the interpreter, and takes its time.
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let python = require("Python", command(python, ["-c", "import sys; print(sys.executable)"]))?;
    let ours = "fn fib(n) = if n < 2 { n } else { fib(n - 1) + fib(n - 2) }; fib(32)";
    let theirs = "def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nprint(fib(32))";
    let version = require("Python", command(&python, ["--version"]))?;
    compare(&version, workshop.aut(["-e", ours]), "CPython", command(python, ["-c", theirs]))
}

pub fn start_up(workshop: &Workshop) -> Outcome<()> {
    let aut = workshop.aut(["-e", "size(trim(minimize(/a/)))"]);
    let [ours, theirs] = best_of(100 * ROUNDS, [aut, foma(&["regex a;"])?])?;
    agree(
        &ours,
        theirs.output.as_deref().filter(|size| size.contains(" 2 states")).and(Some("2")),
    )?;
    report("the minimal DFA of one letter", ours.cost, "foma", theirs.cost);
    Ok(())
}

/// The time of a scan is what some more of them add to a run.
pub fn scan(workshop: &Workshop) -> Outcome<()> {
    const SCANS: usize = 20;
    const REPEATS: usize = 100;
    let mut random = Random::default();
    let piece: String = (0..100_000).map(|_| ['a', 'b'][random.below(2)]).collect();
    let script = |scans: usize| {
        let code = format!(
            "let D = minimize(/(a+b)*a(a+b)^9/); let w = {piece:?}^{REPEATS}\n\
             [w in D for round in 0..{scans}][0]"
        );
        workshop.write(&format!("scan{scans}.aut"), code).map(|file| workshop.aut([file]))
    };
    let [once, often] = best_of(ROUNDS, [script(0)?, script(SCANS)?])?;
    let ours = (often.cost.seconds - once.cost.seconds) / SCANS as f64;

    let config = dense::Config::new().start_kind(StartKind::Anchored);
    let dfa = dense::Builder::new().configure(config).build("[ab]*a[ab]{9}$")?;
    let (word, mut theirs) = (piece.repeat(REPEATS), f64::INFINITY);
    for _ in 0..ROUNDS {
        let (start, mut accepts) = (Cost::so_far().seconds, false);
        for _ in 0..SCANS {
            let input = Input::new(black_box(&word)).anchored(Anchored::Yes);
            accepts = black_box(dfa.try_search_fwd(&input)?).is_some();
        }
        theirs = theirs.min((Cost::so_far().seconds - start) / SCANS as f64);
        agree(&often, Some(&accepts.to_string()))?;
    }
    let (ratio, [ours, theirs]) = (ours / theirs, [ours, theirs].map(|seconds| seconds * 1e3));
    println!("  aut {ours:8.2} ms  regex-automata {theirs:.2} ms  time {ratio:5.3}  10M letters");
    Ok(())
}
