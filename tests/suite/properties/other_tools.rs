//! Grammars and Turing machines, through the notations of other tools.

use std::cell::Cell;

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;

use super::files::{goes_through, path, sequence};
use super::for_all;
use super::printing::awkward_texts;
use crate::support::Folder;

/// One expression as a regex of aut, and in W3C EBNF, ISO EBNF and ABNF.
fn expressions() -> impl Strategy<Value = [String; 4]> {
    const LEAVES: &[[&str; 4]] = &[
        ["a", "'a'", "'a'", "%x61"],
        ["(ab)", "\"ab\"", "\"ab\"", "%d97.98"],
        ["[ab]", "[a-b]", "('a' | 'b')", "%x61-62"],
        ["ε", "''", "''", "\"\""],
    ];
    const SHAPES: &[[&str; 4]] = &[
        ["(X Y)", "(X Y)", "(X, Y)", "(X Y)"],
        ["(X|Y)", "(X | Y)", "(X | Y)", "(X / Y)"],
        ["(X?)", "(X ?)", "[X]", "[X]"],
        ["(X*)", "(X*)", "{X}", "(*X)"],
        ["(X^+)", "(X+)", "({X}-)", "(1*X)"],
        ["(X^2)", "(X{2})", "(2 * X)", "(2X)"],
        ["(X X? X?)", "(X{1,3})", "(X, 2 * [X])", "(1*3X)"],
    ];
    select(LEAVES).prop_map(|leaf| leaf.map(String::from)).prop_recursive(3, 8, 2, |inner| {
        (select(SHAPES), inner.clone(), inner).prop_map(|(shape, x, y)| {
            [0, 1, 2, 3].map(|notation| {
                shape[notation].replace('X', &x[notation]).replace('Y', &y[notation])
            })
        })
    })
}

#[test]
fn repetitions_and_options_mean_what_they_do_in_a_regex() {
    for_all(100, expressions(), |aut, [regex, w3c, iso, abnf]| {
        for (format, rule) in [
            ("w3c ebnf", format!("s ::= {w3c}")),
            ("iso ebnf", format!("s = {iso};")),
            ("abnf", format!("s = {abnf}")),
        ] {
            let folder = Folder::new().with("x.txt", rule);
            aut.eval(&format!("let G = load({}, format: {format:?})", path(&folder, "txt")));
            aut.holds(&format!("words(G, upto: 6) == words(/{regex}/, upto: 6)"));
        }
    });
}

#[test]
fn grammars_load_back_from_bnf_and_yacc() {
    let (folder, kept) = (Folder::new(), Cell::new(0));
    let rule = (select(&["S", "A", "<a b>"][..]), sequence(&["S", "A", "<a b>", "a", "b", "a"]));
    for_all(150, (vec(rule, 3..8), btree_set(awkward_texts(), 2)), |aut, (rules, symbols)| {
        let rules =
            String::from_iter(rules.iter().map(|(head, body)| format!("{head} -> {body}\n")));
        aut.eval(&format!(
            "let G = grammar over {{a, b}} {{ S -> ∅; A -> ∅; <a b> -> ∅\n{rules} }}"
        ));
        let symbols = Vec::from_iter(symbols);
        let images = format!(
            "fn(s) => word([if s == \"a\" {{ {} }} else {{ {} }}])",
            symbols[0], symbols[1]
        );
        for (value, is_plain) in [("G".into(), true), (format!("substitute(G, {images})"), false)] {
            aut.eval(&format!("let X = {value}"));
            for extension in ["bnf", "y"] {
                if goes_through(aut, &folder, extension) {
                    aut.holds("words(X, upto: 4) == words(Y, upto: 4)");
                    kept.set(kept.get() + usize::from(!is_plain));
                } else if is_plain {
                    aut.holds(&format!("{extension:?} == \"y\" and is_empty(X)"));
                }
            }
        }
    });
    assert!(kept.get() > 80, "{kept:?}");
}

#[test]
fn turing_machines_keep_their_words_in_every_simulator() {
    const NAMES: &[&str] =
        &["0", "p", "halt", "accept", "reject", "'a b;c'", "null", "'Halt,accept'", "'*'"];
    let step = (
        0..3usize,
        select(&["a", "b", "_", "'XY'", "other"][..]),
        0..5usize,
        select(&["a", "_", "'XY'", "same"][..]),
        select(&["L", "R", "R", "S"][..]),
    );
    let heading = select(&["", "unlisted ?", "unlisted any", "tape one-way"][..]);
    let (folder, accepted) = (Folder::new(), Cell::new(0));
    let inputs = (Just(NAMES.to_vec()).prop_shuffle(), heading, vec(step, 4..12), 0..12usize);
    for_all(120, inputs, |aut, (names, heading, mut steps, start)| {
        steps.sort_by_key(|step| (step.0, step.1));
        steps.dedup_by_key(|step| (step.0, step.1));
        let line = |&(from, read, to, write, shift): &(usize, &str, usize, &str, &str)| {
            format!("{}, {read} -> {}, {write}, {shift}\n", names[from], names[to])
        };
        let (states, start) = (names[..5].join(", "), names[if start == 0 { 3 } else { 0 }]);
        aut.eval(&format!(
            "let X = tm over {{a, b}} {{ {heading}\nstates {states}; start {start}; accept {}; reject {}\n{} }}",
            names[3],
            names[4],
            String::from_iter(steps.iter().map(line))
        ));
        let verdicts = |machine: &str, steps: usize| {
            format!(
                "map(words(/(a+b)*/, upto: 3), fn(w) => run({machine}, w, steps: {steps}).verdict == \"accept\")"
            )
        };
        let expected = aut.eval(&verdicts("X", 200));
        accepted.set(
            accepted.get() + usize::from(expected.contains("true") && expected.contains("false")),
        );
        for extension in ["yaml", "morphett", "tmsim"] {
            assert!(goes_through(aut, &folder, extension));
            assert_eq!(
                aut.eval(&verdicts("Y", 900)),
                expected,
                "{}",
                folder.read(&format!("x.{extension}"))
            );
        }
    });
    assert!(accepted.get() > 25, "{accepted:?}");
}
