//! Work on which a simple method takes far too long.

use std::process::Command;

use crate::jobs::{beaver_in_c, compare, compiled};
use crate::measure::best_of;
use crate::nfas::columns;
use crate::workshop::{Outcome, ROUNDS, Random, Workshop, agree, command, report, require};

/// In a folder of machines, this lists jobs with their answers and mata's times.
pub const RECORDED: &str = "jobs.tsv";

/// Each is a condition that holds.
const MODERATE: &[(&str, &str)] = &[
    ("200,000 items appended", "len(fold(1..200000, [], fn(xs, x) => xs ++ [x])) == 200000"),
    (
        "recursion on 100,000 tails",
        "fn n(xs) = if len(xs) == 0 { 0 } else { 1 + n(xs[1..]) }; n([i for i in 1..100000]) == 100000",
    ),
    ("a union of 10,000 words", "size(union_all([digits(n) for n in 1..10000])) == 10000"),
    (
        "30,000 states looked up",
        "let M = minimize(/a^30000 a*/ | /(aa)*/); len([q for q in states(M) if q in accepting(M)]) == 15001",
    ),
    (
        "65,536 symbols",
        "alphabet U = {0..65535}; let (A, B) = (to_nfa(/.* '1' .^6/ over U), to_nfa(/.* '2' .^3/ over U))
         not is_empty(~((A & B) | (~A & ~B)))",
    ),
    ("a complement of 2^26 states", r#"not is_empty(re"[ab]{30}" & ~re"[ab]*a[ab]{25}")"#),
    ("a chain of 20,000 states reduced", "size(reduce(to_nfa(/a^20000/))) == 20001"),
    (
        "a grammar within a DFA of 300 states",
        "grammar E { E -> E+T | T; T -> T*F | F; F -> (E) | a }; let D = random_dfa(300, symbols(E)); E <= D | ~D",
    ),
    ("10 words of length 1,000", "len(words(grammar { S -> aSbS | ε }, length: 1000, first: 10)) == 10"),
    (
        "a set-builder's words of length 60",
        r#"count_words(language over {a, b} { w | count(w, "a") == count(w, "b") }, 60) > 0"#,
    ),
    (
        "a^20 b^20 c^20 in a type 1 grammar",
        r#"unrestricted grammar G { S -> aSBC | aBC; CB -> BC; aB -> ab; bB -> bb; bC -> bc; cC -> cc }
           "a"^20 ++ "b"^20 ++ "c"^20 in G"#,
    ),
    ("a tree of 801 ambiguous symbols", r#"parse(grammar { E -> E+E | E*E | a }, "a+a*"^200 ++ "a") != none"#),
];

pub fn moderate(workshop: &Workshop) -> Outcome<()> {
    let ambiguity = (
        "a dangling else among 337 rules",
        &*format!("len(ambiguous_word({})) == 9", statements()),
    );
    for &(label, code) in MODERATE.iter().chain([&ambiguity]) {
        let [run] = best_of(ROUNDS, [workshop.aut(["-e", code])])?;
        agree(&run, Some("true")).map_err(|error| format!("{label}: {error}"))?;
        println!("  aut {}  {label}", run.cost);
    }
    Ok(())
}

/// Statements with 30 levels of 10 operators each.
fn statements() -> String {
    let level = |level: usize| {
        let rules = (0..10).map(|sign| format!("<e{level}> 'o{level}_{sign}' <e{}> | ", level + 1));
        format!("<e{level}> -> {}<e{}>\n", String::from_iter(rules), level + 1)
    };
    format!(
        "grammar {{\n<s> -> 'if' <e0> 'then' <s> | 'if' <e0> 'then' <s> 'else' <s> | 'pass' | 'say' <e0>\n{}\
         <e30> -> '(' <e0> ')' | 'x' | 'y'\n}}",
        String::from_iter((0..30).map(level))
    )
}

/// mata's times were recorded beside those of the busy beaver in C, and are scaled by that.
pub fn against_mata(workshop: &Workshop) -> Outcome<()> {
    let mut ratios = Vec::new();
    for folder in workshop.folders.iter().filter(|folder| folder.join(RECORDED).exists()) {
        for [job, answer, mata, beaver] in
            columns(&folder.join(RECORDED), ["job", "answer", "mata_s", "c_beaver_s"])?
        {
            let mut aut = workshop.aut(["--max-memory", "256M", "-e", &job]);
            aut.current_dir(folder);
            let [run, yardstick] = best_of(ROUNDS, [aut, beaver_in_c(workshop)?])?;
            agree(&run, Some(&answer)).map_err(|error| format!("{job}: {error}"))?;
            let ratio = run.cost.seconds
                / (mata.parse::<f64>()? * yardstick.cost.seconds / beaver.parse::<f64>()?);
            println!(
                "  aut {}  time {ratio:5.3}  {}",
                run.cost,
                String::from_iter(job.chars().take(70))
            );
            ratios.push(ratio.ln());
        }
    }
    match ratios.len() {
        0 => println!("  skipped: no folder with a {RECORDED} was given"),
        count => {
            println!("  geometric mean {:5.3}", (ratios.iter().sum::<f64>() / count as f64).exp())
        }
    }
    Ok(())
}

pub fn two_tapes(workshop: &Workshop) -> Outcome<()> {
    const MARKS: &str = "10000000";
    let code = format!(
        r#"tm Count over {{a}} {{
          start read; accept done; tapes 2
          read, (a, _) -> carry, same, (R, R); read, (_, _) -> done, same, (S, S)
          carry, (a|_, 1) -> carry, (same, 0), (S, R); carry, (a|_, 0|_) -> home, (same, 1), (S, L)
          home, (a|_, 0) -> home, same, (S, L); home, (a|_, _) -> read, same, (S, S)
        }}
        run(Count, "a"^{MARKS}).steps"#
    );
    let program = compiled(workshop, "tapes", include_str!("tapes.c"))?;
    compare("a binary counter", workshop.aut(["-e", &code]), "C", command(program, [MARKS]))
}

pub fn lines(workshop: &Workshop) -> Outcome<()> {
    require("grep", command("grep", ["--version"]))?;
    let mut random = Random::default();
    let line = |_| {
        String::from_iter(
            (0..10 + random.below(21)).map(|_| ['a', 'b'][random.below(2)]).chain(['\n']),
        )
    };
    let words = workshop.write("words", String::from_iter((0..1_000_000).map(line)))?;
    let through = |program: Command| {
        let mut shell = command("sh", ["-c", r#"exec "$@" < "$0" > "$0.out""#]);
        shell.arg(&words).arg(program.get_program()).args(program.get_args());
        shell
    };
    let aut =
        workshop.aut(["accepts".as_ref(), &*workshop.write("third.aut", "/(a+b)*a(a+b)(a+b)/")?]);
    let [ours, theirs] =
        best_of(ROUNDS, [through(aut), through(command("grep", ["-x", "[ab]*a[ab][ab]"]))])?;
    ours.output.ok_or("aut failed")?;
    report("a million lines", ours.cost, "grep", theirs.cost);
    Ok(())
}
