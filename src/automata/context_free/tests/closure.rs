use super::*;
use crate::automata::Side;

const UPTO: usize = 5;

fn short_words(keep: impl Fn(&Word) -> bool) -> Words {
    all_words(UPTO).into_iter().filter(keep).collect()
}

fn assert_has(grammar: Result<Grammar, crate::automata::Limit>, expected: Words) {
    assert_eq!(listed(&grammar.unwrap(), UPTO), expected);
}

/// The symbols of `word` at the places whose bit in `mask` is `bit`.
fn selected(word: &Word, mask: usize, bit: usize) -> Word {
    Word::new(
        (0..word.len()).filter(|at| mask >> at & 1 == bit).map(|at| word.symbols()[at]).collect(),
    )
}

/// The NFA of `word`, with a loop on every letter at each place where `is_gap` holds.
fn with_gaps(word: &Word, is_gap: impl Fn(usize) -> bool) -> Nfa {
    let (alphabet, mut nfa) = (two_letters(), NfaBuilder::new(&two_letters(), word.len() + 1));
    for (place, state) in StateId::all(word.len() + 1).enumerate() {
        alphabet
            .letters()
            .filter(|_| is_gap(place))
            .for_each(|a| nfa.add_move(state, Some(a), state));
        match word.symbols().get(place) {
            Some(&next) => nfa.add_move(state, alphabet.letter(next), StateId::new(place + 1)),
            None => nfa.accept(state),
        }
    }
    nfa.start(StateId::new(0));
    nfa.finish()
}

fn meets(grammar: &Grammar, nfa: &Nfa) -> bool {
    !grammar.intersection(nfa, budget()).unwrap().is_empty()
}

#[test]
fn rational_operations_follow_their_definitions() {
    for (left, right) in random_grammars(150).zip(random_grammars(151).skip(1)) {
        let (mine, theirs) = (listed(&left, UPTO), listed(&right, UPTO));
        let power = |times| {
            (0..times).fold(Words::from([Word::empty()]), |all, _| product(&all, &mine, UPTO))
        };
        assert_has(left.union(&right, budget()), &mine | &theirs);
        assert_has(left.concat(&right, budget()), product(&mine, &theirs, UPTO));
        assert_has(left.star(budget()), (0..=UPTO).flat_map(power).collect());
        assert_has(left.plus(budget()), (1..=UPTO).flat_map(power).collect());
        (0..=5).for_each(|times| assert_has(Ok(left.power(times)), power(times)));
        assert_has(Ok(left.reversed()), mine.iter().map(Word::reversed).collect());
        let rotated = |w: &Word, cut| joined(&w.slice(cut..w.len()), &w.slice(0..cut));
        assert_has(
            left.cycle(budget()),
            short_words(|w| (0..=w.len()).any(|cut| mine.contains(&rotated(w, cut)))),
        );

        let images =
            [('a'.into(), right.binary(budget()).unwrap()), ('b'.into(), grammar("S -> ab"))];
        let image_words = images.each_ref().map(|(_, image)| listed(image, UPTO));
        let replaced = mine.iter().flat_map(|word| {
            let images = word
                .symbols()
                .iter()
                .map(|&symbol| &image_words[usize::from(symbol == 'b'.into())]);
            images.fold(Words::from([Word::empty()]), |all, image| product(&all, image, UPTO))
        });
        assert_has(left.substituted(&images, budget()), replaced.collect());
    }
}

#[test]
fn products_with_regular_languages_follow_their_definitions() {
    for (seed, grammar) in (0..).zip(random_grammars(200)) {
        let nfa = random_nfa(seed);
        let (mine, theirs) = (listed(&grammar, UPTO), accepted(&nfa, UPTO));
        assert_has(grammar.intersection(&nfa, budget()), &mine & &theirs);
        let dfa = nfa.determinized(budget()).unwrap();
        assert_has(grammar.difference(&dfa, budget()), &mine - &theirs);
        let outside = grammar.first_word_outside(&dfa, budget()).unwrap();
        assert_eq!(outside.filter(|word| word.len() <= UPTO), (&mine - &theirs).pop_first());

        let splits = |w: &Word, mask| {
            mine.contains(&selected(w, mask, 0)) && theirs.contains(&selected(w, mask, 1))
        };
        assert_has(
            grammar.shuffle(&nfa, budget()),
            short_words(|w| (0..1 << w.len()).any(|mask| splits(w, mask))),
        );
        for (side, mask) in [(Side::Left, 0b101010), (Side::Right, 0b010101)] {
            let expected = short_words(|w| w.len() % 2 == 0 && splits(w, mask));
            assert_has(grammar.perfect_shuffle(side, &nfa, budget()), expected);
        }

        let (mut dice, recognizer) = (Dice::new(seed), grammar.recognizer());
        let images = [(); 2].map(|()| Word::new(dice.word("ab", &[0, 1, 2, 3])));
        let image = |w: &Word| -> Vec<Symbol> {
            w.symbols()
                .iter()
                .flat_map(|&a| images[usize::from(a == 'b'.into())].symbols())
                .copied()
                .collect()
        };
        let expected = short_words(|w| recognizer.accepts(&image(w), budget()).unwrap());
        assert_has(grammar.preimage(&two_letters(), &images, budget()), expected);

        let mirrored = theirs.iter().map(|w| joined(w, &w.reversed())).filter(|w| w.len() <= UPTO);
        assert_has(Grammar::mirror(&nfa, budget()), mirrored.collect());
    }
}

#[test]
fn operations_that_erase_agree_with_intersection() {
    for (seed, grammar) in (0..).zip(random_grammars(70)) {
        let padded = |is_gap: fn(usize, usize) -> bool| {
            short_words(|w| meets(&grammar, &with_gaps(w, |place| is_gap(place, w.len()))))
        };
        assert_has(grammar.prefixes(budget()), padded(|place, end| place == end));
        assert_has(grammar.suffixes(budget()), padded(|place, _| place == 0));
        assert_has(grammar.infixes(budget()), padded(|place, end| place == 0 || place == end));
        assert_eq!(accepted(&grammar.subsequences(budget()).unwrap(), UPTO), padded(|_, _| true));

        let nfa = random_nfa(seed);
        let meets_both = |parts: [&Nfa; 2]| {
            meets(&grammar, &Nfa::sequence(&two_letters(), parts, budget()).unwrap())
        };
        assert_has(
            grammar.left_quotient(&nfa, budget()),
            short_words(|w| meets_both([&nfa, &with_gaps(w, |_| false)])),
        );
        assert_has(
            grammar.right_quotient(&nfa, budget()),
            short_words(|w| meets_both([&with_gaps(w, |_| false), &nfa])),
        );
    }
}

#[test]
fn letter_counts_are_kept() {
    let sorted = |word: &Word| {
        let mut symbols = word.symbols().to_vec();
        symbols.sort_unstable();
        Word::new(symbols)
    };
    for grammar in random_grammars(500) {
        let words = listed(&grammar, 10);
        let counts = grammar.letter_counts(budget()).unwrap().unwrap();
        assert_eq!(listed(&counts, 10), words.iter().map(sorted).collect());
        let same_length = grammar.same_length(budget()).unwrap();
        for length in 0..=10 {
            let expected = words.iter().any(|word| word.len() == length);
            assert_eq!(same_length.accepts(&symbols(&"b".repeat(length)), budget()), Ok(expected));
        }
    }
    assert!(grammar("S -> abcS | ε").letter_counts(budget()).unwrap().is_none());
}
