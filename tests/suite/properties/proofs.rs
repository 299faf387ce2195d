//! What is proved of random set-builders, against testing their words one by one.

use proptest::prelude::*;
use proptest::sample::select;

use super::for_all;

/// Each pattern with conditions that suit it. `K` is a small number, and `?` a comparison.
const DEFINITIONS: &[(&str, &[&str])] = &[
    (
        "a^i b^j a^k",
        &[
            "i ? j + K",
            "i + k ? 2*j",
            "(i + j) % 3 ? K",
            "j ? K",
            "i / 2 ? k - K",
            "abs(i - k) ? K",
        ],
    ),
    (
        "(ab)^i a^{j+1} (ba)^{k-1}",
        &["i ? k", "j ? i + K", "k in [K, 3]", "any(0..i, fn(m) => 2*m == k)"],
    ),
    (
        "u b v",
        &[
            "len(u) ? len(v) + K",
            "u ?? reverse(v)",
            "u ?? v",
            "count(u, \"a\") ? count(v, \"b\")",
            "starts_with(v, u)",
            "u in /a*b?/",
        ],
    ),
    ("u v u^R", &["len(u) ? K", "v in /(ab)*/", "len(v) ? len(u)", "v ?? reverse(v)"]),
    ("a^i u u", &["i ? len(u)", "contains(u, \"ab\")", "u[0..i] ?? \"ab\"", "i ? K"]),
    (
        "w",
        &[
            "count(w, \"a\") ? count(w, \"b\") + K",
            "2*count(w, \"a\") ? count(w, \"b\") + K",
            "count(w, \"ab\") ? count(w, \"bb\") - K",
            "w ?? reverse(w)",
            "len(w) % 2 ? K",
            "w[len(w) / 2] ?? w[-1]",
            "w[K..] ?? w[0..len(w) / 2]",
            "all(0..len(w), fn(k) => 2*count(w[0..k], \"a\") + K >= len(w[0..k]))",
            "(∀ x, y: w = xy ⇒ #_a(x) - #_b(x) ≤ K)",
            "(∃ x: w = xx)",
            "(∃ k: |w| = 2k + K)",
        ],
    ),
];

fn language() -> impl Strategy<Value = String> {
    select(DEFINITIONS).prop_flat_map(|(pattern, tests)| {
        let test = move || {
            (select(tests), select(&["==", "!=", "<", ">="][..]), 0..3u8).prop_map(
                |(test, op, number)| {
                    let test =
                        test.replace(" ?? ", if op.ends_with('=') { " == " } else { " != " });
                    test.replace(" ? ", &format!(" {op} ")).replace('K', &number.to_string())
                },
            )
        };
        (test(), test(), 0..4u8).prop_map(move |(first, second, joint)| {
            let condition = match joint {
                0 => format!("{first}, {second}"),
                1 => format!("{first} or not ({second})"),
                _ => first,
            };
            format!("language over {{a, b}} {{ {pattern} | {condition} }}")
        })
    })
}

const TESTED: &str = "[w for w in words(/(a|b)*/, upto: 7) if w in L]";

#[test]
fn arithmetic_finds_the_first_word_of_a_slice() {
    for_all(
        80,
        (language(), select(&["/a*b*a*/", "/(ab)*b?a*/", "/b*a(ba)*b*/"][..])),
        |aut, (language, slice)| {
            aut.eval(&format!("let L = {language}; let F = {slice}"));
            for side in ["F & L", "F - L"] {
                aut.eval(&format!(
                    "let K = {side}; let short = set([w for w in words(F, upto: 8) if w in K])"
                ));
                aut.eval("let found = compare(K, short)");
                aut.holds("found.upto == none and found.only_right == none");
                aut.holds(
                    "found.only_left == none or found.only_left == words(K - short, first: 1)[0]",
                );
                aut.holds(
                    "found.only_left != none or [w for w in words(F, length: 10) if w in K] == []",
                );
            }
        },
    );
}

#[test]
fn a_grammar_has_the_words_of_its_definition() {
    let made = std::cell::Cell::new(0);
    for_all(80, language(), |aut, language| {
        aut.eval(&format!("let L = {language}"));
        if aut.gives("let G = to_grammar(L)") {
            aut.holds(&format!("words(G, upto: 7) == {TESTED}"));
            made.set(made.get() + 1);
        }
    });
    assert!(made.get() > 25, "{}", made.get());
}

#[test]
fn a_learned_dfa_has_the_words_of_its_definition() {
    let made = std::cell::Cell::new(0);
    for_all(20, language(), |aut, language| {
        aut.eval(&format!("let L = {language} & /a*b?b?a?/"));
        if aut.gives("let M = to_dfa(L)") {
            aut.holds(&format!("words(M, upto: 7) == {TESTED} and is_regular(L)"));
            made.set(made.get() + 1);
        }
    });
    assert!(made.get() > 10, "{}", made.get());
}
