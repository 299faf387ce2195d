//! The fast algorithms against the plain ones, on seeded random machines.

use super::determinize::plain::plain_subsets;
use super::determinize::pruning::pruned_subsets;
use super::inclusion::antichain_search::AntichainSearch;
use super::inclusion::frontier::Sides;
use super::inclusion::scout::{Scout, Tactic};
use super::minimize::fingerprints::by_fingerprints;
use super::minimize::hopcroft;
use super::*;
use crate::automata::{Alphabet, Budget, Letter, Random, StateId, Symbol, Word};

fn letters(count: usize) -> Alphabet {
    Alphabet::new(('a'..='y').chain(['é']).rev().take(count).map(Symbol::from))
}

/// Its states lie far apart among unused ones, so that a set of them spans several blocks.
fn random_nfa(random: &mut Random) -> Nfa {
    let (used, spacing) = (1 + random.index(9), [1, 7, 40, 700][random.index(4)]);
    let alphabet = letters(1 + random.index(3));
    let mut nfa = NfaBuilder::new(&alphabet, used * spacing);
    let state = |random: &mut Random| StateId::new(random.index(used) * spacing);
    for _ in 0..=random.index(2) {
        nfa.start(state(random));
        nfa.accept(state(random));
    }
    let silent = random.index(2);
    for _ in 0..random.index(3 * used * alphabet.len()) {
        let label = (random.index(6) >= silent).then(|| Letter::new(random.index(alphabet.len())));
        nfa.add_move(state(random), label, state(random));
    }
    nfa.finish()
}

fn rows(dfa: &Dfa) -> Vec<(bool, Vec<Option<StateId>>)> {
    let row = |state| dfa.alphabet().letters().map(|letter| dfa.step(state, letter)).collect();
    dfa.states().map(|state| (dfa.is_accepting(state), row(state))).collect()
}

/// A DFA whose moves `target` chooses, of which some may be missing.
fn dfa_by(
    alphabet: &Alphabet,
    mut target: impl FnMut(usize) -> Option<usize>,
    accepts: impl Fn(usize) -> bool,
) -> Dfa {
    let step = |&state: &usize, _| Ok::<_, crate::automata::Limit>(target(state));
    let columns = Columns::separate(alphabet.len());
    let (dfa, keys) = Dfa::explore(alphabet, columns, 0, step, &Budget::default()).unwrap();
    dfa.with_accepting(keys.into_iter().map(accepts).collect())
}

/// Adds `Σ* Σ^before a Σ^after`, where `a` is the first of two letters, and perhaps a last `Σ*`.
fn window(nfa: &mut NfaBuilder, before: usize, after: usize, loops_at_the_end: bool) {
    let states: Vec<StateId> = (0..before + after + 2).map(|_| nfa.add_state()).collect();
    let (first, last) = (states[0], states[states.len() - 1]);
    nfa.start(first);
    nfa.accept(last);
    for letter in [0, 1].map(Letter::new) {
        nfa.add_move(first, Some(letter), first);
        if loops_at_the_end {
            nfa.add_move(last, Some(letter), last);
        }
        for (index, pair) in states.windows(2).enumerate() {
            if index != before || letter == Letter::new(0) {
                nfa.add_move(pair[0], Some(letter), pair[1]);
            }
        }
    }
}

#[test]
fn subsets_are_those_of_the_textbook() {
    let (mut random, budget) = (Random::new(1), Budget::default());
    for _ in 0..400 {
        let nfa = random_nfa(&mut random);
        let (dfa, sets) = Subsets::new(&nfa, Identity::EveryState).finish(&budget).unwrap();
        let (plain, plain_sets) = plain_subsets(&nfa);
        assert_eq!(rows(&dfa), rows(&plain));
        assert!(dfa.states().map(|state| sets.members(state)).eq(plain_sets));
    }
}

#[test]
fn pruned_subsets_are_no_more_and_accept_the_same() {
    let (mut random, budget) = (Random::new(2), Budget::default());
    for _ in 0..400 {
        let nfa = random_nfa(&mut random).trimmed();
        let Some(pruned) = pruned_subsets(&nfa, &budget).unwrap() else { continue };
        let dfas = [pruned.finish(&budget).unwrap().0, plain_subsets(&nfa).0];
        assert!(nfa.has_epsilon_moves() || dfas[0].state_count() <= dfas[1].state_count());
        let [pruned, plain] = dfas.map(|dfa| rows(&hopcroft::minimize(&dfa, &budget).unwrap()));
        assert_eq!(pruned, plain);
    }
}

#[test]
fn simulation_wins_where_both_directions_blow_up() {
    let mut nfa = NfaBuilder::new(&letters(2), 0);
    window(&mut nfa, 40, 40, true);
    let dfa = minimal_dfa(&nfa.finish(), &Budget::default()).unwrap();
    assert_eq!(dfa.state_count(), 82);
}

#[test]
fn fingerprints_give_what_hopcroft_gives() {
    let (mut random, budget) = (Random::new(3), Budget::default());
    for case in 0..200 {
        // Short hops make a deep machine, on which the rounds give up.
        let (states, hop) = (1 + random.index(300), [1, 2, 300][case % 3]);
        let period = 1 + random.index(states);
        let target = |state| Some((state + 1 + random.index(hop)) % states);
        let dfa = dfa_by(&letters(1 + case % 2), target, |state| state % period == 0);
        let expected = hopcroft::minimize(&dfa, &budget).unwrap();
        assert_eq!(rows(&by_fingerprints(&dfa, &budget).unwrap()), rows(&expected));
        let blocks = refine_in_rounds(&dfa, by_acceptance(&dfa), |_| Ok(()), &budget).unwrap();
        assert_eq!(rows(&dfa.quotient(|state| blocks[state.index()]).0), rows(&expected));
    }
}

#[test]
fn a_large_table_is_read_ahead_to_the_same_end() {
    let mut nfa = NfaBuilder::new(&letters(2), 0);
    window(&mut nfa, 0, 14, false);
    let (nfa, budget) = (nfa.finish(), Budget::default());
    assert_eq!(rows(&minimal_dfa(&nfa, &budget).unwrap()), rows(&plain_subsets(&nfa).0));
}

#[test]
fn every_search_finds_the_first_witness() {
    let (mut random, budget) = (Random::new(4), Budget::default());
    for case in 0..1500 {
        let right = random_nfa(&mut random);
        // One move more makes for long witnesses.
        let mut more = NfaBuilder::copy_of(&right, right.alphabet());
        let used: Vec<StateId> =
            right.all_moves().map(|(from, ..)| from).chain([right.starts[0]]).collect();
        let [from, to] = [0; 2].map(|_| used[random.index(used.len())]);
        more.add_move(from, Some(Letter::new(0)), to);
        let left = if case % 4 == 0 { random_nfa(&mut random) } else { more.finish() };
        let [has, lacks] = [&left, &right].map(|nfa| plain_subsets(nfa).0);
        // States are numbered breadth first, so each is first reached by its first word.
        let difference = has.product(&lacks, SetOperation::Difference, &budget).unwrap();
        let mut words = vec![Vec::new()];
        for (state, (_, targets)) in rows(&difference).into_iter().enumerate() {
            for (target, &symbol) in targets.into_iter().zip(difference.alphabet().symbols()) {
                if target == Some(StateId::new(words.len())) {
                    words.push([&words[state][..], &[symbol]].concat());
                }
            }
        }
        let first = words.into_iter().find(|word| difference.accepts(word));
        let plain =
            side_by_side([&has, &lacks], Question::Included, None, |_| Ok(()), &budget).unwrap();
        assert_eq!(plain.witnesses[0].as_ref().map(Word::symbols), first.as_deref());
        let search = DifferenceSearch::new(&left, Deterministic::on_demand(&right));
        assert_eq!(search.finish(&budget).unwrap(), first);
        let mut sides = Sides::new(&left, Deterministic::on_demand(&right));
        let mut search = AntichainSearch::new(&sides);
        while !search.is_over() {
            search.take_turn(&mut sides, &budget).unwrap();
        }
        assert_eq!(search.witness().map(|columns| sides.word(&columns)), first);
    }
}

/// Over twelve letters, with a few classes that are no ranges.
fn random_nfa_with_classes(random: &mut Random) -> Nfa {
    let (alphabet, states) = (letters(10 + random.index(3)), 1 + random.index(5));
    let classes = Columns::by_behaviour(alphabet.letters().map(|_| random.index(3)));
    let mut nfa = NfaBuilder::new(&alphabet, states).reading(Some(classes.clone()));
    let state = |random: &mut Random| StateId::new(random.index(states));
    nfa.start(state(random));
    nfa.accept(state(random));
    for _ in 0..random.index(4 * states) {
        let letter = Letter::new(random.index(alphabet.len()));
        match random.index(8) {
            0 => nfa.add_move(state(random), None, state(random)),
            1 => nfa.add_move(state(random), Some(letter), state(random)),
            _ => nfa.add_class_move(state(random), Some(classes.first_of(letter)), state(random)),
        }
    }
    nfa.finish()
}

fn spelt_out(nfa: &Nfa) -> Nfa {
    let mut plain = NfaBuilder::new(nfa.alphabet(), nfa.state_count());
    nfa.starts.iter().for_each(|&state| plain.start(state));
    nfa.accepting_states().for_each(|state| plain.accept(state));
    nfa.all_moves().for_each(|(from, label, to)| plain.add_move(from, label, to));
    plain.finish()
}

#[test]
fn classes_change_no_result() {
    let (mut random, budget) = (Random::new(7), &Budget::default());
    type Operation = fn(&Nfa, &Nfa, &Budget) -> Result<Nfa, crate::automata::Limit>;
    let operations: [Operation; 10] = [
        Nfa::union,
        Nfa::intersection,
        Nfa::shuffle,
        Nfa::left_quotient,
        |own, _, budget| own.completed(budget),
        |own, _, budget| own.same_length(budget),
        |own, _, budget| own.square_root(budget),
        |own, _, budget| own.reversed().star(budget),
        |own, _, budget| Ok(own.reduced(budget)?.0),
        |own, _, budget| own.determinized(budget)?.to_nfa(budget),
    ];
    for _ in 0..150 {
        let [left, right] = [(); 2].map(|()| random_nfa_with_classes(&mut random));
        let plain = [&left, &right].map(spelt_out);
        assert_eq!(left.move_count(), left.all_moves().count());
        for operation in operations {
            let [own, expected] = [(&left, &right), (&plain[0], &plain[1])]
                .map(|(a, b)| operation(a, b, budget).unwrap());
            assert!(
                own.all_moves().eq(expected.all_moves()) && own.accepting == expected.accepting
            );
        }
        let [own, expected] = [(&left, &right), (&plain[0], &plain[1])].map(|(has, lacks)| {
            let mut words = Vec::new();
            let keep = |word| {
                words.push(word);
                Ok(std::ops::ControlFlow::Continue(()))
            };
            list_words(&has.trimmed(), 0..=2, budget, keep).unwrap();
            (words, DifferenceSearch::new(has, Deterministic::on_demand(lacks)).finish(budget))
        });
        assert_eq!(own, expected);
    }
}

#[test]
fn every_tactic_finds_a_word_exactly_if_there_is_one() {
    let (mut random, budget, mut found) = (Random::new(8), &Budget::default(), 0);
    for case in 0..1200 {
        let make = [random_nfa, random_nfa_with_classes][case % 2];
        let machines = Vec::from_iter(
            (0..2 + case % 3).map(|_| make(&mut random).without_epsilon(budget).unwrap().trimmed()),
        );
        let mut machines = Nfa::aligned(&Vec::from_iter(&machines));
        let right = machines.pop().unwrap();
        let product = machines[1..]
            .iter()
            .fold(machines[0].clone(), |all, own| all.intersection(own, budget).unwrap());
        let expected = DifferenceSearch::new(&product, Deterministic::on_demand(&right))
            .finish(budget)
            .unwrap();
        found += usize::from(expected.is_some());
        let tactics = [Tactic::Nearest, Tactic::Smallest, Tactic::Backward, Tactic::Simulated];
        for &tactic in &tactics[..if machines.len() == 1 { 4 } else { 3 }] {
            let mut scout = Scout::new(tactic, &machines, &right, budget).unwrap();
            match std::iter::repeat_with(|| scout.take_turn(budget).unwrap()).flatten().next() {
                Some(Report::Word(word)) => {
                    assert!(
                        product.accepts(&word, budget).unwrap()
                            && !right.accepts(&word, budget).unwrap()
                    )
                }
                _ => assert_eq!(expected, None, "{tactic:?}"),
            }
        }
    }
    assert!((200..1000).contains(&found), "{found}");
}

#[test]
fn the_simulation_is_the_largest() {
    let (mut random, budget) = (Random::new(9), &Budget::default());
    for _ in 0..300 {
        let nfa = random_nfa(&mut random).without_epsilon(budget).unwrap().trimmed();
        let pairs =
            nfa.states().flat_map(|weaker| nfa.states().map(move |stronger| (weaker, stronger)));
        let mut relation = Vec::from_iter(
            pairs.clone().filter(|&(p, q)| !nfa.is_accepting(p) || nfa.is_accepting(q)),
        );
        let is_matched = |relation: &[_], (p, q)| {
            nfa.moves.of(p).iter().all(|&(letter, to)| {
                nfa.targets(q, letter).any(|own| relation.contains(&(to, own)))
            })
        };
        while let Some(unmatched) = relation.iter().position(|&pair| !is_matched(&relation, pair)) {
            relation.remove(unmatched);
        }
        let simulation = nfa.simulation(budget).unwrap();
        assert!(pairs.filter(|&(p, q)| simulation.holds(p, q)).eq(relation));
    }
}

#[test]
fn antichains_win_where_the_subsets_blow_up() {
    let [narrow, wide] = [false, true].map(|loops_at_the_end| {
        let mut nfa = NfaBuilder::new(&letters(2), 0);
        window(&mut nfa, 0, 60, loops_at_the_end);
        nfa.finish()
    });
    let witness = |left, right| {
        DifferenceSearch::new(left, Deterministic::on_demand(right)).finish(&Budget::default())
    };
    assert_eq!(witness(&narrow, &wide), Ok(None));
    let [a, b] = letters(2).symbols()[..] else { unreachable!() };
    assert_eq!(witness(&wide, &narrow), Ok(Some([vec![a, b], vec![a; 60]].concat())));
}

#[test]
fn strides_stop_where_single_moves_do() {
    let mut random = Random::new(5);
    for case in 0..300 {
        let (alphabet, states) = (letters(1 + random.index(5)), 1 + random.index(12));
        let target = |_| (case % 4 > 0 || random.index(30) > 0).then(|| random.index(states));
        let dfa = dfa_by(&alphabet, target, |_| true);
        let mut word: Vec<Symbol> = (0..random.index(9000))
            .map(|_| alphabet.symbols()[random.index(alphabet.len())])
            .collect();
        if case % 3 == 0 {
            word.insert(random.index(word.len() + 1), ['?', '→'][case % 2].into());
        }
        let mut expected = (dfa.start(), 0);
        for &symbol in &word {
            let next = alphabet.letter(symbol).and_then(|letter| dfa.step(expected.0, letter));
            let Some(next) = next else { break };
            expected = (next, expected.1 + 1);
        }
        assert_eq!(dfa.scan(&word), expected);
    }
}

#[test]
fn a_dfa_is_trimmed_as_its_nfa_is() {
    let (mut random, budget) = (Random::new(6), Budget::default());
    for case in 0..200 {
        // Where moves only go to neighbours, the way back to the start takes many sweeps.
        let (states, mut moves) = (1 + random.index(80), 0);
        let target = |state: usize| {
            moves += 1;
            let neighbour = if moves % 2 == 0 { state + 1 } else { state.saturating_sub(1) };
            let target = if case % 2 == 0 { neighbour } else { random.index(2 * states) };
            (target < states).then_some(target)
        };
        let dfa = dfa_by(&letters(2), target, |state| state == case % 3);
        let [own, plain] =
            [dfa.trimmed().to_nfa(&budget).unwrap(), dfa.to_nfa(&budget).unwrap().trimmed()];
        assert_eq!(own.state_count(), plain.state_count());
        assert!(own.all_moves().eq(plain.all_moves()));
    }
}
