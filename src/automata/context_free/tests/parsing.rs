use rustc_hash::FxHashMap;

use super::*;
use crate::automata::context_free::parsing::plain_earley::recognizes;
use crate::automata::context_free::{
    Label, Lookahead, LrKind, Order, Parse, Parser, Tree, TreeCount,
};

/// Trees of at most a given height, counted straight from the rules.
struct Counter<'a> {
    grammar: &'a Grammar,
    known: FxHashMap<(&'a [Part], &'a [Symbol], usize), u64>,
}

impl<'a> Counter<'a> {
    fn count(&mut self, parts: &'a [Part], word: &'a [Symbol], height: usize) -> u64 {
        if let Some(&known) = self.known.get(&(parts, word, height)) {
            return known;
        }
        let count = match *parts {
            [] => word.is_empty().into(),
            [Part::Terminal(symbol)] => (word == [symbol]).into(),
            [Part::Variable(_)] if height == 0 => 0,
            [Part::Variable(head)] => (self.grammar.rules_of(head)).fold(0u64, |sum, rule| {
                sum.saturating_add(self.count(&rule.body, word, height - 1))
            }),
            _ => (0..=word.len()).fold(0u64, |sum, cut| {
                let first = self.count(&parts[..1], &word[..cut], height);
                sum.saturating_add(first.saturating_mul(self.count(
                    &parts[1..],
                    &word[cut..],
                    height,
                )))
            }),
        };
        self.known.insert((parts, word, height), count);
        count
    }
}

fn assert_is_tree_of(grammar: &Grammar, tree: &Tree, word: &Word) {
    assert_eq!(&tree.word(), word);
    assert_eq!(tree.label(), Label::Variable(grammar.name(grammar.start())));
    let rules = rule_texts(grammar);
    for order in [Order::Leftmost, Order::Rightmost] {
        assert!(tree.rule_texts(order).iter().all(|rule| rules.contains(rule)));
        let forms = tree.derivation(order, budget()).unwrap();
        assert_eq!((forms.len(), forms.last()), (tree.rule_texts(order).len() + 1, Some(word)));
    }
    assert_eq!(tree.children().iter().map(|child| child.height() + 1).max(), Some(tree.height()));
}

#[test]
fn prices_give_the_first_tree_of_the_forest() {
    use crate::automata::context_free::parsing::{dotted::Dotted, forest::Forest};
    for grammar in random_grammars(250) {
        let dotted = Dotted::new(&grammar.remove_useless());
        for word in listed(&grammar, 5) {
            let all = Forest::by_earley(&dotted, word.symbols(), budget()).unwrap().unwrap();
            let one = Forest::by_prices(&dotted, word.symbols(), |_| 1, budget()).unwrap();
            assert_eq!(one.trees(1, budget()), all.trees(1, budget()));
        }
    }
}

#[test]
fn all_parsers_agree_with_brute_force() {
    for grammar in random_grammars(250) {
        let (language, recognizer) = (brute_force(&grammar, 5), grammar.recognizer());
        for word in all_words(5) {
            assert_eq!(recognizer.accepts(word.symbols(), budget()), Ok(language.contains(&word)));
            if word.len() > 3 && !language.contains(&word) {
                continue;
            }
            let parse = |parser| grammar.parse(word.symbols(), parser, budget()).unwrap();
            let earley = parse(Parser::Earley);
            assert_eq!(recognizes(&grammar, word.symbols()), earley != Parse::Rejected);
            match &earley {
                Parse::Tree(tree) => assert_is_tree_of(&grammar, tree, &word),
                _ => assert!(!language.contains(&word)),
            }
            for other in [Parser::Cyk, Parser::Ll1, Parser::Lr].map(parse) {
                assert!(other == earley || matches!(other, Parse::Conflicts), "{grammar:?} {word}");
            }
        }
    }
}

#[test]
fn trees_are_counted_and_listed_exactly() {
    for grammar in random_grammars(250) {
        let (start, words) = ([Part::from(grammar.start())], all_words(4));
        let mut counter = Counter { grammar: &grammar, known: FxHashMap::default() };
        for word in &words {
            let [low, high] = [21, 42].map(|height| counter.count(&start, word.symbols(), height));
            let is_finite = low == high && high < u64::MAX;
            let expected =
                if is_finite { TreeCount::Finite(low.into()) } else { TreeCount::Infinite };
            assert_eq!(
                grammar.count_trees(word.symbols(), budget()),
                Ok(expected),
                "{grammar:?} {word}"
            );
            let trees = grammar.trees(word.symbols(), 5, budget()).unwrap();
            assert_eq!(trees.len() as u64, high.min(5));
            assert!(trees.is_sorted_by_key(|tree| tree.rule_texts(Order::Leftmost).len()));
            for (index, tree) in trees.iter().enumerate() {
                assert_is_tree_of(&grammar, tree, word);
                assert!(!trees[..index].contains(tree));
            }
        }
    }
}

#[test]
fn cyk_cells_hold_the_variables_that_derive_them() {
    for (seed, grammar) in (0..).zip(random_grammars(200)) {
        let (sets, word) =
            (derived_words(&grammar, 5), Word::new(Dice::new(seed).word("ab", &[5])));
        for (shorter, row) in grammar.cyk(word.symbols(), budget()).unwrap().iter().enumerate() {
            for (start, cell) in row.iter().enumerate() {
                let piece = word.slice(start..start + shorter + 1);
                assert!(
                    grammar
                        .variables()
                        .all(|v| cell.contains(&v) == sets[v.index()].contains(&piece))
                );
            }
        }
    }
}

#[test]
fn a_rejection_gives_the_longest_viable_prefix() {
    for grammar in random_grammars(200).filter(|grammar| !grammar.is_empty()) {
        let (prefixes, language) =
            (listed(&grammar.prefixes(budget()).unwrap(), 5), listed(&grammar, 4));
        let recognizer = grammar.recognizer();
        for word in all_words(4).into_iter().filter(|word| !language.contains(word)) {
            let rejection = recognizer.rejection(word.symbols(), budget()).unwrap().unwrap();
            let viable =
                (0..=word.len()).rfind(|&end| prefixes.contains(&word.slice(0..end))).unwrap();
            let prefix = word.slice(0..viable);
            let can_follow =
                |&next: &Symbol| prefixes.contains(&joined(&prefix, &Word::new(vec![next])));
            let expected = symbols("ab").into_iter().filter(can_follow).map(Lookahead::Symbol);
            let expected: Vec<_> =
                expected.chain(language.contains(&prefix).then_some(Lookahead::End)).collect();
            assert_eq!((rejection.viable, rejection.expected), (viable, expected));
        }
    }
}

#[test]
fn the_classes_of_deterministic_grammars_are_nested() {
    let classes = |grammar: &Grammar| {
        let kinds = [LrKind::Lr0, LrKind::Slr, LrKind::Lalr, LrKind::Lr1];
        kinds.map(|kind| grammar.lr_table(kind, budget()).unwrap().conflicts().next().is_none())
    };
    for grammar in random_grammars(400) {
        assert!(classes(&grammar).is_sorted());
        assert!(classes(&grammar)[3] || grammar.ll1_table(budget()).unwrap().has_conflicts());
    }
    assert_eq!(classes(&grammar("S -> (S) | a")), [true; 4]);
    assert_eq!(
        classes(&grammar("E -> E+T | T; T -> T*F | F; F -> (E) | i")),
        [false, true, true, true]
    );
    assert_eq!(classes(&grammar("S -> L=R | R; L -> *R | i; R -> L")), [false, false, true, true]);
    assert_eq!(
        classes(&grammar("S -> aAd | bBd | aBe | bAe; A -> c; B -> c")),
        [false, false, false, true]
    );
}

#[test]
fn first_and_follow_of_expressions() {
    let grammar = grammar("E -> TX; X -> +TX | ε; T -> FY; Y -> *FY | ε; F -> (E) | i");
    let spelt = |sets: Vec<Vec<Lookahead>>| {
        let set = |name| &sets[grammar.variable_named(name).unwrap().index()];
        ["E", "X", "T", "Y", "F"]
            .map(|name| set(name).iter().map(Lookahead::to_string).collect::<String>())
    };
    assert_eq!(spelt(grammar.first(budget()).unwrap()), ["(i", "+$", "(i", "*$", "(i"]);
    assert_eq!(spelt(grammar.follow(budget()).unwrap()), [")$", ")$", ")+$", ")+$", ")*+$"]);
}
