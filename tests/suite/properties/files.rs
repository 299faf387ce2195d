//! What is saved for another tool loads as the same language, and every picture is well formed.

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;

use super::model::{languages, nfas};
use super::printing::awkward_texts;
use super::{Aut, for_all};
use crate::support::Folder;

pub fn path(folder: &Folder, extension: &str) -> String {
    format!("{:?}", folder.path().join(format!("x.{extension}")))
}

/// Saves `X` and loads it as `Y`, unless the format refuses it.
pub fn goes_through(aut: &Aut, folder: &Folder, extension: &str) -> bool {
    let path = path(folder, extension);
    let is_saved = aut.eval(&format!("fails(fn() => save(X, {path}))")) == "false";
    is_saved && aut.eval(&format!("let Y = load({path})")).is_empty()
}

#[track_caller]
fn is_kept_whole_in_json(aut: &Aut, folder: &Folder) {
    assert!(goes_through(aut, folder, "json"));
    assert_eq!(aut.eval("Y"), aut.eval("X"));
}

pub fn sequence(symbols: &'static [&'static str]) -> impl Strategy<Value = String> {
    vec(select(symbols), 0..3)
        .prop_map(|symbols| if symbols.is_empty() { "ε".into() } else { symbols.join(" ") })
}

#[test]
fn regular_languages_go_through_every_format() {
    let folder = Folder::new();
    for_all(60, languages(), |aut, language| {
        aut.eval(&format!("let X = {}", language.source()));
        is_kept_whole_in_json(aut, &folder);
        for extension in ["jff", "mata", "att", "dot"] {
            assert!(goes_through(aut, &folder, extension), "{extension}");
            aut.has_words("Y", &language.words());
            aut.holds("X == Y");
        }
    });
}

#[test]
fn awkward_names_and_symbols_are_kept_or_refused() {
    let (folder, kept) = (Folder::new(), std::cell::RefCell::new([0; 4]));
    let inputs = (nfas(), btree_set(awkward_texts(), 4), btree_set(awkward_texts(), 2));
    for_all(150, inputs, |aut, (nfa, names, symbols)| {
        let [names, symbols] = [names, symbols].map(|texts| Vec::from_iter(texts).join(", "));
        aut.eval(&format!("let M = {}; alphabet S = [{symbols}]", nfa.source()));
        aut.eval(&format!(
            r#"let step = fn(q, a) => targets(M, q, if a == symbols(S)[0] {{ "a" }} else {{ "b" }})
               let N = build_nfa(S, start_states(M)[0], step, fn(q) => q in accepting(M))
               let X = rename_states(N, take([{names}], size(N)))"#
        ));
        is_kept_whole_in_json(aut, &folder);
        for (count, extension) in kept.borrow_mut().iter_mut().zip(["jff", "mata", "att", "dot"]) {
            if goes_through(aut, &folder, extension) {
                aut.holds("X == Y");
                *count += 1;
            }
        }
        aut.eval(&format!("save(X, {})", path(&folder, "svg")));
        roxmltree::Document::parse(&folder.read("x.svg")).unwrap();
    });
    assert!(kept.borrow().iter().all(|&count| count > 30), "{kept:?}");
}

#[test]
fn pdas_keep_their_words_under_jflaps_conventions() {
    const STACK: &[&str] = &["Z", "A", "'Top'", "$"];
    let state = || select(&["p", "q"][..]);
    let step = (state(), select(&["a", "b", "ε"][..]), sequence(STACK), state(), sequence(STACK))
        .prop_map(|(from, read, pop, to, push)| format!("{from}, {read}, {pop} -> {to}, {push}"));
    let goal = select(&["q", "by empty stack", "q with empty stack"][..]);
    let folder = Folder::new();
    for_all(120, (sequence(STACK), goal, vec(step, 4..9)), |aut, (stack, goal, moves)| {
        let stack = if stack == "ε" { String::new() } else { format!("stack {stack};") };
        aut.eval(&format!(
            "let X = pda {{ states p, q; start p; {stack} accept {goal}; {} }}",
            moves.join("; ")
        ));
        is_kept_whole_in_json(aut, &folder);
        assert!(goes_through(aut, &folder, "jff"));
        aut.holds("words(X, upto: 4) == words(Y, upto: 4)");
        aut.eval("let X = to_grammar(X)");
        is_kept_whole_in_json(aut, &folder);
        assert!(goes_through(aut, &folder, "jff"));
        aut.holds("words(X, upto: 4) == words(Y, upto: 4)");
    });
}

#[test]
fn transducers_keep_their_outputs() {
    let inputs = (
        vec((0..4usize, sequence(&["x", "y"])), 6),
        any::<bool>(),
        select(&["0, 1, 2", "0, 1", "0"][..]),
    );
    let folder = Folder::new();
    for_all(120, inputs, |aut, (cells, is_moore, accepting)| {
        let mut lines = vec![format!("states 0, 1, 2; start 0; accept {accepting}")];
        for (cell, (to, output)) in cells.iter().enumerate() {
            let step = format!("{}, {} -> {to}", cell / 2, ["a", "b"][cell % 2]);
            lines.extend(
                (*to < 3).then(|| if is_moore { step } else { format!("{step}, {output}") }),
            );
            lines.extend((is_moore && cell < 3).then(|| format!("output {cell}: {output}")));
        }
        let kind = if is_moore { "moore" } else { "mealy" };
        aut.eval(&format!("let X = {kind} over {{a, b}} {{ {} }}", lines.join("; ")));
        is_kept_whole_in_json(aut, &folder);
        for extension in ["att", "jff", "dot"] {
            if !goes_through(aut, &folder, extension) {
                assert!(extension == "jff" && accepting != "0, 1, 2");
            } else if aut.eval(r#"kind(Y) in {"mealy", "moore"}"#) == "true" {
                aut.eval(
                    r#"for w in words(/(a+b)*/, upto: 4) {
                         let (x, y) = (run(X, w), run(Y, w))
                         assert x.verdict == y.verdict and (x.verdict == "reject" or x.output == y.output)
                       }"#,
                );
            } else {
                // AT&T text without an arc that writes is an acceptor.
                aut.holds(r#"all(words(Y, upto: 4), fn(w) => run(X, w).output == w)"#);
            }
        }
    });
}

#[test]
fn a_formula_over_bits_reads_the_assignments_that_make_it_true() {
    // Each formula comes with its truth table, in which `a0` is the highest bit.
    let variables = (0..7usize).prop_map(|index| {
        (
            format!("a{}", 3 * index),
            (0..128).map(|row| (row >> (6 - index) & 1) << row).sum::<u128>(),
        )
    });
    let leaves = prop_oneof![8 => variables, 1 => Just(("\\true".into(), !0)), 1 => Just(("\\false".into(), 0))];
    let formulas = leaves.prop_recursive(4, 16, 3, |inner| {
        prop_oneof![
            inner.clone().prop_map(|(text, table)| (format!("!{text}"), !table)),
            (inner.clone(), inner.clone(), inner.clone())
                .prop_map(|(a, b, c)| (format!("({} | {}&{})", a.0, b.0, c.0), a.1 | b.1 & c.1)),
            (inner.clone(), inner.clone(), inner)
                .prop_map(|(a, b, c)| (format!("( {} & {}|{} )", a.0, b.0, c.0), a.1 & b.1 | c.1)),
        ]
    });
    for_all(60, formulas, |aut, (formula, table)| {
        let file = format!(
            "@NFA-bits\n%Alphabet-enum a18 a0 a3 a6 a9 a12 a15\n%Initial p\n%Final q\np {formula} q"
        );
        let folder = Folder::new().with("x.mata", file);
        let rows = (0..128).filter(|row| table >> row & 1 == 1).map(|row| format!("\"{row:07b}\""));
        let found = aut.eval(&format!("words(load({}), length: 1)", path(&folder, "mata")));
        assert_eq!(found, format!("[{}]", Vec::from_iter(rows).join(", ")), "{formula}");
    });
}

#[test]
fn turing_machines_keep_their_verdicts_under_jflaps_conventions() {
    let cell = || select(&["a", "b", "B", "B", "Mark", "~"][..]);
    let step = (
        select(&["p", "q", "r"][..]),
        cell(),
        select(&["p", "q", "q", "f", "r"][..]),
        cell(),
        select(&["L", "R", "R", "S"][..]),
    );
    let ends = select(&["", "", "tape one-way;", "tape one-way stay;"][..]);
    let (folder, accepted) = (Folder::new(), std::cell::Cell::new(0));
    for_all(60, (vec(step, 8..16), ends, any::<bool>()), |aut, (steps, ends, has_two_tapes)| {
        let line = |(from, read, to, write, shift)| match has_two_tapes {
            true => format!("{from}, ({read}, B) -> {to}, ({write}, {read}), ({shift}, R)"),
            false => format!("{from}, {read} -> {to}, {write}, {shift}"),
        };
        let (tapes, moves) =
            (1 + u8::from(has_two_tapes), Vec::from_iter(steps.into_iter().map(line)).join("; "));
        aut.eval(&format!(
            "let X = tm over {{a, b}} {{ states p, q, f, r; start p; accept f; reject r; blank B; \
             tapes {tapes}; {ends} {moves} }}"
        ));
        is_kept_whole_in_json(aut, &folder);
        assert!(goes_through(aut, &folder, "jff"));
        let count = aut.eval(
            r#"let settled = filter(words(/(a+b+M)*/, upto: 2), fn(w) => run(X, w, steps: 8).verdict in {"accept", "reject"})
               let accepted = filter(settled, fn(w) => w in X)
               assert filter(settled, fn(w) => run(Y, w, steps: 80).verdict == "accept") == accepted
               len(accepted)"#,
        );
        accepted.set(accepted.get() + count.parse::<usize>().unwrap());
    });
    assert!(accepted.get() > 40, "{accepted:?}");
}

#[test]
fn unrestricted_grammars_keep_their_words() {
    let folder = Folder::new();
    for_all(40, vec(("[aSAB]{0,1}[SAB]", "[aabbSAB]{2,3}"), 2..6), |aut, rules| {
        let rules = Vec::from_iter(rules.iter().map(|(left, right)| format!("{left} -> {right}")))
            .join("; ");
        aut.eval(&format!(
            "let X = unrestricted grammar {{ start S; {} }}",
            rules.replace('B', "<a name>")
        ));
        is_kept_whole_in_json(aut, &folder);
        assert!(goes_through(aut, &folder, "jff"));
        aut.holds("words(X, upto: 4) == words(Y, upto: 4)");
    });
}

#[test]
fn moves_on_unlisted_symbols_become_wildcards() {
    const CELLS: [&str; 4] = ["a", "b", "_", "?"];
    let action = (
        select(&["p", "q", "q", "f"][..]),
        select(&["same", "same", "a", "?"][..]),
        select(&["L", "R", "R"][..]),
    );
    let inputs = (vec(action, 2), vec(0..3usize, 32), any::<bool>());
    let folder = Folder::new();
    for_all(60, inputs, |aut, (actions, picks, has_two_tapes)| {
        let line = |(case, &pick): (usize, &usize)| {
            let ((to, write, shift), from) = (actions.get(pick)?, ["p", "q"][case % 2]);
            let [first, second] = [CELLS[case / 2 % 4], CELLS[case / 8]];
            match has_two_tapes {
                true => Some(format!(
                    "{from}, ({first}, {second}) -> {to}, (same, {write}), ({shift}, S)"
                )),
                false => (case < 8).then(|| format!("{from}, {first} -> {to}, {write}, {shift}")),
            }
        };
        let (tapes, moves) = (
            1 + u8::from(has_two_tapes),
            Vec::from_iter(picks.iter().enumerate().filter_map(line)).join("; "),
        );
        aut.eval(&format!(
            "let X = tm over {{a, b}} {{ states p, q, f; start p; accept f; unlisted ?; tapes \
         {tapes}; {moves} }}"
        ));
        is_kept_whole_in_json(aut, &folder);
        assert!(goes_through(aut, &folder, "jff"));
        // The file may take several steps for one, and with two tapes may lose the unlisted symbols.
        let symbols = if has_two_tapes { "a+b" } else { "a+b+x" };
        aut.eval(&format!(
            r#"for w in words(/({symbols})*/, upto: 3) {{
                 let accepts = fn(M, steps) => run(M, w, steps: steps).verdict == "accept"
                 assert (not accepts(X, 12) or accepts(Y, 48)) and (not accepts(Y, 12) or accepts(X, 12))
               }}"#,
        ));
    });
}
