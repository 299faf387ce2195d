use super::*;
use crate::automata::Answer;
use crate::automata::context_free::{Transformation, TreeCount};

#[test]
fn words_are_listed_counted_and_sampled() {
    for grammar in random_grammars(400) {
        let language: Vec<Word> = brute_force(&grammar, 7).into_iter().collect();
        for most in [0, 1, 3, 10, usize::MAX] {
            let words = grammar.words(0..=7, most, budget()).unwrap();
            assert_eq!(words, language[..most.min(language.len())]);
        }
        for length in 0..=7 {
            let slice: Vec<Word> = language.iter().filter(|w| w.len() == length).cloned().collect();
            assert_eq!(grammar.count_words(length, budget()), Ok(slice.len().into()));
            assert_eq!(
                grammar.words(length..=length, 5, budget()).unwrap(),
                slice[..slice.len().min(5)]
            );
            let sample = grammar.sample(length, 1, budget()).unwrap();
            assert!(sample.map_or(slice.is_empty(), |word| slice.contains(&word)));
        }
    }
}

#[test]
fn long_words_found_one_by_one_are_the_first_of_their_set() {
    let mut listed = 0;
    for grammar in random_grammars(120) {
        let words = |most| grammar.words(64..=65, most, &Budget::default().with_max_steps(400_000));
        if let (Ok(few), Ok(many)) = (words(7), words(5000)) {
            assert_eq!(few, many[..many.len().min(7)]);
            listed += usize::from(few.len() == 7);
        }
    }
    assert!(listed > 3, "{listed}");
}

#[test]
fn the_first_word_outside_a_dfa_is_that_of_the_product() {
    let mut included = 0;
    for (seed, grammar) in (0..).zip(random_grammars(200)) {
        let dfa = crate::automata::regular::random::random_dfa(14, &two_letters(), seed, budget())
            .unwrap();
        // It accepts all short words, or all but those that end in one state.
        let mut accepting = vec![true; dfa.state_count()];
        accepting[seed as usize % 14] = false;
        for word in listed(&grammar, seed as usize % 9) {
            accepting[dfa.scan(word.symbols()).0.index()] = true;
        }
        let dfa = dfa.with_accepting(accepting);
        let expected = grammar.difference(&dfa, budget()).unwrap().first_word(budget());
        included += usize::from(expected == Ok(None));
        assert_eq!(grammar.first_word_outside(&dfa, budget()), expected);
    }
    assert!((20..190).contains(&included), "{included}");
}

#[test]
fn emptiness_and_finiteness_match_the_listing() {
    for grammar in random_grammars(600) {
        let first = grammar.words(0..=usize::MAX, 1, budget()).unwrap().pop();
        assert_eq!(grammar.is_empty(), first.is_none());
        assert_eq!(grammar.first_word(budget()), Ok(first));
        let ends = grammar.words_by_length(budget()).unwrap().ends_before(200, budget());
        assert_eq!(ends, Ok(grammar.is_finite()));
    }
}

#[test]
fn comparisons_find_the_first_difference_and_prove_only_what_is_true() {
    let grammars: Vec<(Grammar, Words)> =
        random_grammars(60).map(|g| (g.clone(), listed(&g, 6))).collect();
    for (left, left_words) in &grammars {
        let chomsky =
            left.transformed(Transformation::Chomsky { keep_epsilon: true }, budget()).unwrap();
        assert_eq!(left.is_provably_equal(&chomsky, budget()), Ok(true));
        for (right, right_words) in &grammars {
            let [mut mine, mut theirs] =
                [left, right].map(|g| g.words_by_length(budget()).unwrap());
            let first = (0..=6)
                .find_map(|length| mine.first_not_in(&mut theirs, length, budget()).unwrap());
            assert_eq!(first.as_ref(), left_words.difference(right_words).next());
            assert!(left_words == right_words || !left.is_provably_equal(right, budget()).unwrap());
        }
    }
    let renamed = grammar("X -> ε | aYb; Y -> aXb | ε; Z -> a");
    assert_eq!(grammar("S -> aSb | ε").is_provably_equal(&renamed, budget()), Ok(true));
}

#[test]
fn the_first_ambiguous_word_is_found() {
    for grammar in random_grammars(300) {
        let one = Ok(TreeCount::Finite(1u32.into()));
        let first = listed(&grammar, 5)
            .into_iter()
            .find(|w| grammar.count_trees(w.symbols(), budget()) != one);
        match grammar.is_unambiguous(5, budget()).unwrap() {
            Answer::Refuted(found) => {
                assert_ne!(found.trees[0], found.trees[1]);
                assert_eq!(Some(found.word), first);
            }
            _ => assert_eq!(first, None),
        }
    }
}

#[test]
fn splits_pump() {
    for grammar in random_grammars(200) {
        let (recognizer, bound) = (grammar.recognizer(), grammar.pumping_length(budget()).unwrap());
        for word in (0..=9).filter_map(|length| grammar.sample(length, 0, budget()).unwrap()) {
            let Some(pump) = grammar.pump(&word, budget()).unwrap() else {
                assert!(bound > word.len().into());
                continue;
            };
            let [u, v, x, y, z] = pump.pieces.each_ref().map(Word::symbols);
            assert_eq!([u, v, x, y, z].concat(), word.symbols());
            assert!(v.len() + y.len() > 0 && bound >= (v.len() + x.len() + y.len()).into());
            for times in [0, 2, 3] {
                let pumped = [u, &v.repeat(times), x, &y.repeat(times), z].concat();
                assert_eq!(recognizer.accepts(&pumped, budget()), Ok(true));
            }
        }
    }
}
