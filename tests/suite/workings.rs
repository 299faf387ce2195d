//! Exercises on the working of an algorithm.

use crate::marking::{feedback, mark, marks, summary};
use crate::support::Folder;

const GIVEN: &str = "
nfa N { start q0; accept q2; q0, a -> q0|q1; q1, ε -> q2; q1, b -> q2 }
dfa M { start p; accept r, s; p, a -> q; q, a -> r; r, a -> s; s, a -> r }
grammar G { S -> AB; A -> a; B -> b; C -> a }
grammar Two { S -> SS | a }\n";

/// The status and score of `answer`, and the first wrong cell.
fn verdict(kind: &str, solution: &str, answer: &str) -> String {
    let sheet = format!("{GIVEN}exercise x: {kind} {{ solution {solution} points 100 partial }}");
    let mark = mark(
        &sheet,
        &if kind == "subsets" {
            format!("dfa x {{ {answer} }}")
        } else {
            format!("let x = {answer}")
        },
    );
    format!(
        "{} {} {}",
        mark["status"].as_str().unwrap(),
        mark["score"],
        mark["wrong_cell"].as_str().unwrap_or_default()
    )
}

#[test]
fn the_example_sheet_names_the_first_wrong_cells() {
    let (folder, sheet) = (Folder::new().with_copy_of("examples"), "examples/sheets/working.aut");
    let class = marks(
        &folder,
        sheet,
        &["examples/sheets/working/right.aut", "examples/sheets/working/wrong.aut"],
    );
    assert_eq!(class[0]["score"], class[0]["max_score"], "{:#}", class[0]);
    assert_eq!(
        summary(&class[1]),
        "wrong 4.5, wrong 2.5, wrong 4, wrong 4, wrong 2, wrong 2, wrong 0, wrong 2"
    );
    let wrong = class[1]["exercises"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(wrong.iter().map(|mark| mark["wrong_cell"].as_str().unwrap())),
        [
            "the move from pq on b",
            "the pair of p and q",
            "the cell for ab, of length 2 from position 3",
            "step 2",
            "FIRST(R)",
            "FOLLOW(T)",
            "the pair of \"b\" and \"bb\"",
            "the splits of the word"
        ]
    );
    assert!(
        !feedback(&wrong[4]).contains("should be")
            && feedback(&wrong[5]).contains("should be {$, ), +}")
    );
}

#[test]
fn subsets_are_checked_by_their_names() {
    let table = |[first, second, third]: [&str; 3], more: &str| {
        let moves =
            format!("{first}, a -> {second}; {second}, a -> {second}; {second}, b -> {third}");
        verdict(
            "subsets",
            "to_dfa(N)",
            &format!("start {first}; accept {second}, {third}; {moves}{more}"),
        )
    };
    for names in
        [["'{q0}'", "'{q2, q1, q0}'", "'{q2}'"], ["q0", "q0q1q2", "q2"], ["q0", "q012", "'[2]'"]]
    {
        assert_eq!(table(names, ""), "right 100 ");
        assert_eq!(
            table(names, &format!("; {}, b -> dead; dead, a|b -> dead", names[0])),
            "right 100 "
        );
    }
    assert_eq!(table(["q0", "q0q1", "q2"], ""), "wrong 70 the move from q0 on a");
    assert_eq!(table(["A", "B", "C"], ""), "wrong 0 the start");
    assert_eq!(table(["q0", "q012", "q2"], "; q1, a -> q2"), "wrong 83.33 the move from q1 on a");
}

#[test]
fn sets_may_be_in_any_order_and_sequences_may_not() {
    for (kind, solution, answer, expected) in [
        ("any", r#"["A", "C"]"#, r#"["C", "A"]"#, "right 100 "),
        ("any", r#"cyk(G, "ab")"#, r#"[[["C", "A"], "B"], [{S}]]"#, "right 100 "),
        ("table", r#"cyk(G, "ab")"#, "[[{S}], [{A, C}, {B}]]", "right 100 "),
        (
            "any",
            r#"cyk(G, "ab")"#,
            "[[{A}, {B}], [{S}]]",
            "wrong 66.67 the cell for a, of length 1 from position 1",
        ),
        (
            "any",
            r#"cyk(G, "bba")"#,
            "[[∅, ∅, ∅], [∅, ∅], [∅]]",
            "wrong 0 the cell for b, of length 1 from position 1",
        ),
        ("any", r#"cyk(G, "ab")"#, "3", "wrong 0 the answer"),
        ("any", "generating(G)", "{S, A, B}", "wrong 75 the answer"),
        ("any", "words(/a*/, first: 2)", r#"["a", ε]"#, "wrong 0 item 1"),
        ("any", "[1, 2, 3]", "[1, 2, 3, 4]", "wrong 75 the answer"),
        ("marking", "M", "[[1], [0, 0], [0, 0, none]]", "right 100 "),
        ("marking", "M", "[{q, p}, {p, r}, {p, s}, {q, r}, {q, s}]", "right 100 "),
        ("marking", "M", "[[1], [1, 1], [1, 1, 1]]", "wrong 0 the pair of r and s"),
        ("marking", "M", r#"[("p", "z")]"#, "invalid 0 "),
        (
            "derivation",
            r#"derive(Two, "aaa")"#,
            r#""S => SS => Sa => SSa => aSa => aaa""#,
            "right 100 ",
        ),
        ("any", r#"derive(Two, "aa")"#, r#"["S", "S S", "Sa", "aa"]"#, "right 100 "),
        (
            "derivation",
            r#"derive(Two, "aa", order: "leftmost")"#,
            r#""S => SS => Sa => aa""#,
            "wrong 66.67 step 2",
        ),
        ("derivation", r#"derive(Two, "aa")"#, r#"["S", "aa"]"#, "wrong 0 step 1"),
        ("derivation", r#"derive(Two, "aa")"#, r#""S => a""#, "wrong 33.33 the last form"),
    ] {
        assert_eq!(verdict(kind, solution, answer), expected, "{solution}: {answer}");
    }
}

#[test]
fn any_fooling_set_or_pumping_word_will_do() {
    let (finite, infinite) =
        (r#"is_fooling_set(/(aaa)*/, {ε, "a", "aa"})"#, "is_fooling_set({a^n b^n | n >= 0}, /a*/)");
    for (solution, answer, expected) in [
        (finite, r#"["aaaa", "aa", "aaa"]"#, "right 100 "),
        (finite, r#"["a", "aa", "aaaa"]"#, r#"wrong 66.67 the pair of "a" and "aaaa""#),
        (finite, r#"["a", "aa"]"#, "wrong 66.67 the size of the set"),
        (finite, r#"["a"]"#, "wrong 0 the size of the set"),
        (infinite, "/aa*b/", "right 100 "),
        (infinite, "{a^n b | n >= 1}", "right 100 "),
        (infinite, r#"["a", "aa"]"#, "wrong 0 the size of the set"),
        (infinite, r#""a^n b^n""#, r#"wrong 0 the pair of "ab" and "aabb""#),
    ] {
        assert_eq!(verdict("fooling_set", solution, answer), expected, "{answer}");
    }
    let (regular, fixed) = (
        "defeats_pumping({a^i b^j | i > j}, {a^{p+1} b^p | p >= 0})",
        r#"defeats_pumping({a^i b^j | i > j}, "aaabb", 3)"#,
    );
    let context_free =
        r#"defeats_pumping({a^n b^n c^n | n >= 0}, {a^p b^p c^p | p >= 0}, lemma: "context_free")"#;
    for (solution, answer, expected) in [
        (regular, r#""a a^2p b^(2*p)""#, "right 100 "),
        (regular, r#""aᵖ⁺¹bᵖ""#, "right 100 "),
        (regular, "{a^n b^{n-1} | n > 0}", "right 100 "),
        (regular, r#""a^{p+2} b^p""#, "wrong 50 the splits of the word"),
        (regular, r#""a^p b^p""#, "wrong 0 the choice of the word"),
        (regular, r#""aab""#, "invalid 0 "),
        (regular, r#""a^p b^q""#, "invalid 0 "),
        (regular, r#""a^{p b^p""#, "invalid 0 "),
        (regular, "{a^p b^p | p % 2 == 0}", "invalid 0 "),
        (fixed, r#""aaaabbb""#, "right 100 "),
        (fixed, r#""aaaab""#, "wrong 50 the splits of the word"),
        (context_free, r#""a^2p b^2p c^2p""#, "right 100 "),
    ] {
        assert_eq!(verdict("pumping", solution, answer), expected, "{answer}");
    }
}

#[test]
fn a_fault_in_the_sheet_is_never_a_wrong_answer() {
    let grade = |exercise: &str, answer: &str| {
        let folder = Folder::new()
            .with("sheet.aut", format!("{GIVEN}exercise x: {exercise}"))
            .with("a.aut", answer);
        folder.aut(&["grade", "sheet.aut", "a.aut"])
    };
    let faulty = grade("word { require len(M) > 0 }", "let x = ε");
    faulty.ends(0, "the sheet's check ended in an error");
    assert!(faulty.out.contains("0 of 1, undecided"));
    for (exercise, complaint) in [
        ("subsets { solution /a*/ }", "needs an NFA"),
        ("marking { solution N }", "needs a DFA"),
        ("fooling_set { solution /a*/ }", "no call of"),
        ("pumping { solution defeats_pumping(/a*/, \"aa\", 1) }", "this is false"),
        ("dfa { solution {a^n b^n | n >= 0} }", "is not regular"),
        ("pda { solution {a^n b^n c^n | n >= 0} }", "is not context-free"),
        ("table { solution 3 }", "a list or a record"),
        ("derivation { solution [\"S\"] }", "which grammar"),
        ("derivation { solution derive(G, \"ba\") }", "does not derive"),
        ("any { solution explain to_dfa(N) }", "cannot be written out"),
    ] {
        grade(exercise, "let x = 1").ends(2, complaint);
    }
    grade("any { solution 3 partial }", "let x = 1").ends(0, "`partial` has no effect");
}
