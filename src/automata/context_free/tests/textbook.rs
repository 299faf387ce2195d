//! Examples of Hopcroft and Ullman (1979), and course exercises.

use rustc_hash::FxHashSet;

use super::*;
use crate::automata::Answer;
use crate::automata::context_free::{Configuration, Order, Transformation, TreeCount};

const EQUAL_COUNTS: &str = "S -> ε | aB | bA; A -> a | aS | bAA; B -> b | bS | aBB";

fn assert_trees(grammar: &Grammar, word: &str, count: u128) {
    assert_eq!(grammar.count_trees(&symbols(word), budget()), Ok(TreeCount::Finite(count.into())));
}

fn names(grammar: &Grammar, variables: &[Variable]) -> String {
    variables.iter().map(|&variable| grammar.name(variable)).collect()
}

fn spelt(words: Words) -> String {
    words.iter().map(Word::to_string).collect::<Vec<_>>().join(" ")
}

fn transformed(grammar: &Grammar, how: Transformation) -> Grammar {
    grammar.transformed(how, budget()).unwrap()
}

#[test]
fn tree_counts() {
    let loose = grammar("E -> E+E | E*E | (E) | i");
    assert_trees(&loose, "(i+i)*i", 1);
    assert_trees(&loose, "i+i*i", 2);
    let answer = loose.is_unambiguous(12, budget());
    assert!(matches!(answer, Ok(Answer::Refuted(found)) if found.word.len() == 5));
    assert_trees(&grammar(EQUAL_COUNTS), "ab", 2);
    assert_trees(&grammar("S -> SS | a"), &"a".repeat(40), 680425371729975800390);
    assert_trees(&grammar("S -> AAx; A -> B; B -> ε"), "x", 1);
    assert_eq!(
        grammar("S -> T; T -> T | x").count_trees(&symbols("x"), budget()),
        Ok(TreeCount::Infinite)
    );
    let tree = grammar("S -> aSb | ε").trees(&symbols("aabb"), 1, budget()).unwrap().remove(0);
    assert_eq!(
        tree.derivation(Order::Leftmost, budget()).unwrap(),
        ["S", "aSb", "aaSbb", "aabb"].map(Word::from)
    );
    assert_eq!(tree.height(), 3);
}

#[test]
fn word_counts() {
    let counts = |text| [0, 2, 4, 6, 8].map(|n| grammar(text).count_words(n, budget()).unwrap());
    assert_eq!(counts(EQUAL_COUNTS), [1u32, 2, 6, 20, 70].map(Into::into));
    assert_eq!(counts("S -> aSb | bSa | SS | ε"), counts(EQUAL_COUNTS));
    assert_eq!(counts("S -> aSbS | ε"), [1u32, 1, 2, 5, 14].map(Into::into));
    let missed = &listed(&grammar(EQUAL_COUNTS), 4) - &listed(&grammar("S -> aSb | bSa | ε"), 4);
    assert_eq!(spelt(missed), "abba baab");
}

#[test]
fn simplification() {
    assert_eq!(
        rule_texts(&grammar("S -> AB | a; A -> a").remove_useless()),
        rule_texts(&grammar("S -> a"))
    );
    let given = grammar("S -> A | AB | a; A -> CD | aB; B -> b; C -> ε | Ba; D -> ε | AB");
    assert_eq!(names(&given, &given.nullable()), "ACDS");
    let solid = transformed(&given, Transformation::RemoveEpsilon { keep_epsilon: false });
    let expected = grammar("S -> A|B|a|AB; A -> C|D|CD|aB; B -> b; C -> Ba; D -> B|AB");
    assert_eq!(rule_texts(&solid), rule_texts(&expected));
    let expected = grammar("S -> a|b|aB|Ba|AB|CD; A -> b|aB|Ba|AB|CD; B -> b; C -> Ba; D -> b|AB");
    assert_eq!(
        rule_texts(&transformed(&solid, Transformation::RemoveUnits)),
        rule_texts(&expected)
    );
}

#[test]
fn normal_forms() {
    let given = grammar(&EQUAL_COUNTS.replace("ε |", ""));
    assert_eq!(
        transformed(&given, Transformation::Chomsky { keep_epsilon: true }).rules().len(),
        12
    );
    let given = grammar("A -> BC; B -> CA | b; C -> AB | a");
    assert_eq!(spelt(listed(&given, 4)), "ba abaa bbab");
    assert_eq!(
        transformed(&given, Transformation::Greibach { keep_epsilon: true }).rules().len(),
        24
    );
    let layered = grammar("E -> E+T | T; T -> T*F | F; F -> (E) | i");
    let predictive = transformed(
        &transformed(&layered, Transformation::RemoveLeftRecursion),
        Transformation::LeftFactor,
    );
    assert!(layered.ll1_table(budget()).unwrap().has_conflicts());
    assert!(!predictive.ll1_table(budget()).unwrap().has_conflicts());
}

#[test]
fn finiteness() {
    let finite = "S -> AB; A -> BC | a; B -> CC | b; C -> a";
    assert!(grammar(finite).is_finite() && !grammar(&format!("{finite} | AB")).is_finite());
    assert_eq!(spelt(listed(&grammar(finite), usize::MAX)), "ab aaa bab aaab baaa aaaaa");
}

#[test]
fn cyk_tables() {
    let given = grammar("S -> AB | BC; A -> BA | a; B -> CC | b; C -> AB | a");
    let row = |row: &Vec<Vec<Variable>>| {
        row.iter().map(|cell| names(&given, cell)).collect::<Vec<_>>().join(",")
    };
    let rows: Vec<String> =
        given.cyk(&symbols("baaba"), budget()).unwrap().iter().map(row).collect();
    assert_eq!(rows, ["B,AC,AC,B,AC", "AS,B,CS,AS", ",B,B", ",ACS", "ACS"]);
    assert_trees(&given, "baaba", 2);

    let given = grammar("S -> A|BA|BCAC|CC; A -> AaB|bbC|aCa|a; B -> baA|ACA|ε; C -> AbCb|a|b");
    let whole = |word: &str| {
        names(&given, &given.cyk(&symbols(word), budget()).unwrap()[word.len() - 1][0])
    };
    assert_eq!(["aaabbb", "baaabbbaa", "aabbbaabbbaabbb"].map(whole), ["BCS", "BS", "ABCS"]);
}

#[test]
fn regular_grammars() {
    for text in ["S -> 0A; A -> 10A | ε", "S -> S10 | 0"] {
        let nfa = grammar(text).to_nfa(budget()).unwrap().unwrap();
        let pda = Pda::from_nfa(&nfa, budget()).unwrap();
        assert_eq!(spelt(listed(&pda.to_grammar(budget()).unwrap(), 6)), "0 010 01010");
        assert_eq!(grammar(text).chomsky_type(), 3);
    }
}

#[test]
fn mirror_machines() {
    let each_top = |moves: &str| ["R", "B", "G"].map(|top| moves.replace('X', top)).concat();
    let shared = each_top("p,0,X,p,BX; p,1,X,p,GX;") + "q,0,B,q,ε; q,1,G,q,ε; q,ε,R,q,ε";
    let marked = pda(&(each_top("p,c,X,q,X;") + &shared), "R", "", Acceptance::EmptyStack);
    assert!(marked.is_deterministic());
    assert_eq!(spelt(listed(&marked.to_grammar(budget()).unwrap(), 3)), "c 0c0 1c1");

    let guessing =
        pda(&(shared + "; p,0,B,q,ε; p,1,G,q,ε; p,ε,R,q,ε"), "R", "", Acceptance::EmptyStack);
    assert!(!guessing.is_deterministic() && guessing.complement(budget()).unwrap().is_none());
    assert_eq!(
        spelt(listed(&guessing.to_grammar(budget()).unwrap(), 4)),
        "ε 00 11 0000 0110 1001 1111"
    );
    let mut pending = vec![Configuration { state: guessing.start(), read: 0, stack: symbols("R") }];
    let mut seen = FxHashSet::default();
    while let Some(next) = pending.pop() {
        pending.extend(guessing.successors(&next, &symbols("001100")));
        seen.insert(next);
    }
    assert_eq!(seen.len(), 15);
}

#[test]
fn triples() {
    let moves = "p,0,Z,p,XZ; p,0,X,p,XX; p,1,X,q,ε; q,1,X,q,ε; q,ε,X,q,ε; q,ε,Z,q,ε";
    let grammar = pda(moves, "Z", "", Acceptance::EmptyStack).to_grammar(budget()).unwrap();
    let expected = [
        "S -> <p Z q>",
        "<p Z q> -> 0 <p X q> <q Z q>",
        "<p X q> -> 0 <p X q> <q X q>",
        "<p X q> -> 1",
        "<q X q> -> 1",
        "<q X q> -> ε",
        "<q Z q> -> ε",
    ];
    assert_eq!(rule_texts(&grammar), expected.map(String::from).into());
}

#[test]
fn modes_of_acceptance() {
    let popper = pda("p,a,Z,p,ε", "Z", "", Acceptance::FinalState);
    let emptying = popper.accepting_by(Acceptance::EmptyStack, budget()).unwrap();
    assert!(emptying.to_grammar(budget()).unwrap().is_empty());
    let moves = "s,ε,#,f,ε; s,a,#,s,a#; s,a,a,s,aa; s,b,a,p,ε; p,b,a,p,ε; p,ε,#,f,ε";
    let both = pda(moves, "#", "f", Acceptance::Both);
    assert_eq!(spelt(listed(&both.to_grammar(budget()).unwrap(), 6)), "ε ab aabb aaabbb");
}
