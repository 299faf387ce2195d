use super::*;
use crate::automata::context_free::{Linearity, Rule, Shape, Transformation};

fn transformed(grammar: &Grammar, how: Transformation) -> Grammar {
    grammar.transformed(how, budget()).unwrap()
}

#[test]
fn transformations_keep_the_language_and_give_their_shape() {
    for grammar in random_grammars(400) {
        let language = brute_force(&grammar, 5);
        let checked = |how, keeps_epsilon: bool| {
            let result = transformed(&grammar, how);
            let expected: Words =
                language.iter().filter(|w| keeps_epsilon || !w.is_empty()).cloned().collect();
            assert_eq!(brute_force(&result, 5), expected, "{how:?} of {:?}", rule_texts(&grammar));
            result
        };
        let clean = checked(Transformation::RemoveUseless, true);
        assert!(clean.is_empty() || clean.generating().len() == clean.variable_count());
        assert_eq!(clean.reachable().len(), clean.variable_count());
        assert!(
            checked(Transformation::RemoveUnits, true).rules().iter().all(|r| r.unit().is_none())
        );
        assert!(!checked(Transformation::RemoveLeftRecursion, true).is_left_recursive());
        let factored = checked(Transformation::LeftFactor, true);
        let openings: BTreeSet<_> =
            factored.rules().iter().map(|r| (r.head, r.body.first())).collect();
        assert_eq!(openings.len(), factored.rules().len());
        for keep_epsilon in [false, true] {
            let result = checked(Transformation::RemoveEpsilon { keep_epsilon }, keep_epsilon);
            let is_allowed =
                |rule: &Rule| rule.head == result.start() && !result.occurs_in_a_body(rule.head);
            assert!(result.rules().iter().all(|rule| !rule.body.is_empty() || is_allowed(rule)));
            for how in [
                Transformation::Chomsky { keep_epsilon },
                Transformation::ChomskyByHopcroft { keep_epsilon },
                Transformation::ChomskyBySipser { keep_epsilon },
            ] {
                assert!(checked(how, keep_epsilon).has_shape(Shape::Chomsky));
            }
            assert!(
                checked(Transformation::Greibach { keep_epsilon }, keep_epsilon)
                    .has_shape(Shape::Greibach)
            );
        }
    }
}

#[test]
fn forms_stay_small() {
    let nullables = grammar(&format!("S -> {}; A -> a | ε; B -> b | ε", "AB".repeat(20)));
    assert!(
        transformed(&nullables, Transformation::Chomsky { keep_epsilon: true }).rules().len()
            < 1000
    );
    assert!(
        transformed(&nullables, Transformation::RemoveEpsilon { keep_epsilon: true }).rules().len()
            < 200
    );

    let letters: Vec<char> = ('A'..='Z').collect();
    let rules = letters.windows(2).map(|pair| format!("{0} -> {1}a | {1}b;", pair[0], pair[1]));
    let doubling = grammar(&(rules.collect::<String>() + "Z -> Aa | b"));
    for how in
        [Transformation::Greibach { keep_epsilon: true }, Transformation::RemoveLeftRecursion]
    {
        let result = transformed(&doubling, how);
        assert!(result.rules().len() < 100 && !result.is_left_recursive());
        assert_eq!(result.count_words(52, budget()), doubling.count_words(52, budget()));
    }
}

#[test]
fn fresh_names_avoid_terminals_and_dropped_variables() {
    let mut builder = GrammarBuilder::new(&Alphabet::inferred([]));
    let (start, _) = (builder.variable("expr"), builder.variable("C_a"));
    let terminals = ["a", "<", "<expr1>"].map(|text| Part::from(Symbol::new(text).unwrap()));
    builder.add_rule(start, terminals.into());
    let result =
        transformed(&builder.finish(start), Transformation::Chomsky { keep_epsilon: true });
    assert_eq!(*result.names, ["expr", "<expr2>", "C_a'", "<C_‹>", "<C_‹expr1›>"]);
}

#[test]
fn regular_grammars_and_automata_convert_both_ways() {
    for nfa in (0..200).map(random_nfa) {
        for linearity in [Linearity::Left, Linearity::Right] {
            let grammar = Grammar::from_nfa(&nfa, linearity, budget()).unwrap();
            assert!(if linearity == Linearity::Left {
                grammar.has_shape(Shape::LeftLinear)
            } else {
                grammar.has_shape(Shape::RightLinear)
            });
            assert_eq!(brute_force(&grammar, 5), accepted(&nfa, 5));
        }
    }
    for grammar in random_grammars(600) {
        let nfa = grammar.to_nfa(budget()).unwrap();
        assert_eq!(nfa.is_some(), grammar.is_plainly_regular());
        assert!(nfa.is_none_or(|nfa| accepted(&nfa, 6) == brute_force(&grammar, 6)));
    }
}
