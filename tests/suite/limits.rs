//! Huge and endless input ends in an answer or a clean error, in 4 GB.

use crate::support::{Folder, Outcome};

const MANY: usize = 100_000;

fn run(name: &str, content: &str, flags: &[&str]) -> Outcome {
    Folder::new().with(name, content).aut_in_4_gb(&[flags, &[name]].concat())
}

fn eval(code: &str) -> Outcome {
    run("s.aut", code, &[])
}

fn nested(open: &str, middle: &str, close: &str) -> String {
    format!("{}{middle}{}", open.repeat(MANY), close.repeat(MANY))
}

#[test]
fn deep_nesting() {
    assert_eq!(eval(&nested("(", "1", ")")).clean(), "1\n");
    assert_eq!(eval(&format!("\"aa\" in /{}/", nested("(", "a", ")*"))).clean(), "true\n");
    eval(&format!("re\"{}\"", nested("(", "a", ")"))).ends(3, "nested more than 250");
    for code in [nested("[", "", "]"), nested("if true { ", "1", " }"), nested("-", "1", "")] {
        eval(&code).ends(3, "nested more than 500");
    }
    eval(&nested("(", "", "]")).ends(2, "never closed");
    let deep_list =
        "let xs = fold(1..200000, [], fn(inner, n) => [inner])\nlen(text(xs)); xs == xs";
    assert_eq!(eval(deep_list).clean(), "400002\ntrue\n");
}

#[test]
fn long_scripts() {
    assert_eq!(eval(&format!("0{}", "+1".repeat(1_000_000))).clean(), "1000000\n");
    let comments = "// a comment\n".repeat(MANY);
    assert_eq!(eval(&format!("size(grammar {{ S -> a\n{comments}| b }})")).clean(), "2\n");
    let functions: String = (0..MANY / 2).map(|n| format!("fn f{n}() = abs({n})\n")).collect();
    assert_eq!(eval(&format!("{functions}f7()")).clean(), "7\n");
}

#[test]
fn endless_recursion() {
    eval("fn f(n) = 1 + f(n + 1)\nf(0)").ends(3, "depth");
    eval("fn f(n) = map([n], f)\nf(0)").ends(3, "depth");
}

#[test]
fn vast_values() {
    eval("\"ab\"^(10^12)").ends(3, "limit");
    eval("2^(10^12)").ends(3, "bits");
    eval("factorial(10^9)").ends(3, "bits");
    eval("1..10^15").ends(3, "--max-memory");
    eval("/a^99999999999/ == /a/").ends(3, "--max-states");
    run("s.aut", "to_dfa(/(a+b)*a(a+b)^40/)", &["--max-memory", "20M"]).ends(3, "--max-memory");
}

#[test]
fn lists_that_share_their_parts() {
    for job in [
        "doubled() == doubled()",
        "doubled() < doubled()",
        "text(doubled())",
        "save(doubled(), \"d.aut\")",
    ] {
        let code = format!("fn doubled() = fold(1..100, [], fn(xs, n) => [xs, xs])\n{job}");
        run("s.aut", &code, &["--max-steps", "100K"]).ends(3, "--max-steps");
    }
}

#[test]
fn xml_that_expands() {
    let entities: String = (1..10)
        .map(|n| format!("<!ENTITY e{n} \"{}\">", format!("&e{};", n - 1).repeat(10)))
        .collect();
    let file = format!("<!DOCTYPE s [<!ENTITY e0 \"ha\">{entities}]><structure>&e9;</structure>");
    run("m.jff", &file, &[]).ends(2, "DOCTYPE");
}

#[test]
fn a_branch_that_runs_away_from_what_it_wrote() {
    let machine = "tm { tapes 2; start s; s, (a, _) -> t, (a, a), (R, R); t, (_, _) -> t | u, (_, _), (R, R) }";
    let shown = run("s.aut", &format!("run({machine}, \"a\").verdict"), &["--max-steps", "20M"]);
    assert_eq!(shown.clean(), "\"unknown\"\n");
}

#[cfg(target_os = "linux")]
#[test]
fn memory_that_the_system_refuses() {
    run("s.aut", "len(\"ab\"^(10^9))", &["--max-memory", "100G"]).ends(3, "no more memory");
}
