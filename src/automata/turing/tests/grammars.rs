use super::*;
use crate::automata::context_free::Part;
use crate::automata::turing::{Unrestricted, UnrestrictedBuilder};
use crate::automata::{Meter, Silent};

fn random_grammar(random: &mut Random, may_contract: bool) -> Unrestricted {
    let mut builder = UnrestrictedBuilder::default();
    let variables = ["S", "A", "B"].map(|name| builder.variable(name));
    let parts: Vec<Part> = variables
        .iter()
        .map(|&variable| variable.into())
        .chain(symbols("0101").into_iter().map(Part::from))
        .collect();
    for index in 0..7 {
        let mut left = vec![variables[index % 3].into()];
        if index > 2 {
            left.insert(random.index(2), pick(random, &parts));
        }
        let length = if may_contract { random.index(4) } else { left.len() + random.index(2) };
        builder
            .add_rule(left, (0..length).map(|_| pick(random, &parts)).collect(), &modest())
            .unwrap();
    }
    builder.finish(&binary(), variables[0])
}

fn rewritings(grammar: &Unrestricted, form: &[Part]) -> Vec<Vec<Part>> {
    let places = grammar.rules().iter().flat_map(|rule| (0..form.len()).map(move |at| (rule, at)));
    places
        .filter_map(|(rule, at)| {
            Some([&form[..at], &rule.right, form[at..].strip_prefix(&rule.left[..])?].concat())
        })
        .collect()
}

/// The words that forms of up to `longest` symbols lead to, each with the fewest steps.
fn plain_words(grammar: &Unrestricted, longest: usize) -> BTreeMap<Vec<Symbol>, usize> {
    let mut seen = BTreeMap::from([(vec![grammar.start().into()], 0)]);
    let mut waiting = std::collections::VecDeque::from_iter(seen.keys().cloned());
    while let Some(form) = waiting.pop_front() {
        for next in rewritings(grammar, &form).into_iter().filter(|next| next.len() <= longest) {
            if !seen.contains_key(&next) {
                seen.insert(next.clone(), seen[&form] + 1);
                waiting.push_back(next);
            }
        }
    }
    seen.into_iter()
        .filter_map(|(form, steps)| {
            Some((form.iter().map(|part| part.terminal()).collect::<Option<_>>()?, steps))
        })
        .collect()
}

#[test]
fn pruning_loses_no_derivation() {
    let (mut random, mut found) = (Random::new(1964), 0);
    for index in 0..120 {
        let (grammar, budget) =
            (random_grammar(&mut random, index % 2 == 0), Budget::default().with_max_steps(50_000));
        let known = plain_words(&grammar, 5);
        for word in short_words() {
            if let Ok(is_found) = grammar.is_reached_by_a_dive(&word, &budget) {
                let expected = grammar.derivation(&word, &mut Meter::default(), &budget);
                assert!(
                    expected.ok().is_none_or(|steps| steps.is_some() == is_found),
                    "{grammar:?} {word:?}"
                );
            }
            match grammar.derivation(&word, &mut Meter::default(), &budget) {
                Ok(Some(steps)) => {
                    for [(form, _), (next, _)] in steps.array_windows() {
                        assert!(rewritings(&grammar, form).contains(next));
                    }
                    assert_eq!(grammar.word(&steps[steps.len() - 1].0).symbols(), word);
                    assert!(known.get(&word).is_none_or(|&fewest| steps.len() <= fewest + 1));
                    found += 1;
                }
                Ok(None) => assert!(!known.contains_key(&word), "{grammar:?} {word:?}"),
                Err(_) => assert!(grammar.contracting_rule().is_some()),
            }
        }
        if let Ok(words) = grammar.words(0..=3, usize::MAX, &budget) {
            let mut short = known.keys().filter(|word| word.len() <= 3);
            assert!(grammar.contracting_rule().is_some() || words.len() == short.clone().count());
            assert!(short.all(|word| words.contains(&Word::new(word.clone()))));
        }
    }
    assert!(found > 100);
}

#[test]
fn machines_accept_what_their_grammars_derive() {
    let (mut random, budget, mut coverage) =
        (Random::new(1959), Budget::default(), Coverage::default());
    for index in 0..40 {
        let grammar = random_grammar(&mut random, index % 2 == 0);
        let (known, machine) =
            (plain_words(&grammar, 3), grammar.to_machine(&mut Silent, &budget).unwrap());
        let bounded = grammar.to_bounded_machine(&mut Silent, &budget).ok();
        assert!(bounded.is_some() || grammar.contracting_rule().is_some());
        for word in short_words() {
            if let Some(bounded) = &bounded {
                assert!(bounded.moves().iter().all(|step| step.actions[0].respects_markers()));
                assert_eq!(
                    bounded.accepts(&word, &mut Meter::default(), &budget).unwrap(),
                    known.contains_key(&word)
                );
            }
            let is_near = known.get(&word).is_some_and(|&steps| steps <= 4);
            let outcome = machine.run(&word, (!is_near).then_some(25), &budget).unwrap().outcome;
            coverage.note(outcome);
            assert!(!is_near || outcome == Outcome::Accept);
            assert!(
                outcome != Outcome::Accept
                    || grammar.derivation(&word, &mut Meter::default(), &budget).unwrap().is_some()
            );
        }
    }
    coverage.includes(&["accept", "unknown"]);
}

#[test]
fn grammars_derive_what_their_machines_accept() {
    let mut coverage = Coverage::default();
    for machine in random_machines(32, 1, false).chain(random_machines(12, 1, true)) {
        let grammar = machine.to_grammar(&mut Silent, &Budget::default()).unwrap();
        assert!(
            !machine.is_bounded()
                || grammar
                    .to_bounded_machine(&mut Silent, &Budget::default().with_max_steps(1))
                    .is_err_and(|error| matches!(error, crate::automata::Error::Limit(_)))
        );
        for word in words_over(&symbols("01"), 2) {
            let outcome = machine.run(&word, Some(12), &modest()).unwrap().outcome;
            let budget = if outcome == Outcome::Accept || machine.is_bounded() {
                Budget::default()
            } else {
                modest()
            };
            if let (Ok(derivation), true) = (
                grammar.derivation(&word, &mut Meter::default(), &budget),
                outcome != Outcome::Unknown,
            ) {
                assert_eq!(derivation.is_some(), outcome == Outcome::Accept);
                coverage.note(outcome);
            } else {
                assert_ne!(outcome, Outcome::Accept);
            }
        }
    }
    coverage.includes(&["accept", "reject", "loops"]);
}
