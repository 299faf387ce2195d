use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::*;
use crate::automata::context_free::{Configuration, Simulation};

const MODES: [Acceptance; 3] = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both];

/// With ε-loops, and pops and pushes of any length. Clashing moves are left out on request.
pub fn random_pda(seed: u64, deterministic: bool) -> Pda {
    let mut dice = Dice::new(seed);
    let states: Vec<StateId> = StateId::all(1 + dice.below(3)).collect();
    let mut builder = PdaBuilder::new(&two_letters(), states.len());
    let (stack, mode) = (dice.word("X$", &[0, 1, 1, 2]), dice.pick(&MODES));
    builder.accept(dice.pick(&states));
    for _ in 0..if deterministic { 14 } else { 3 + dice.below(5) } {
        let (from, to, read) =
            (dice.pick(&states), dice.pick(&states), dice.word("ab", &[0, 1, 1]).pop());
        let (pop, push) = (dice.word("X$", &[0, 1, 1, 1, 2]), dice.word("X$", &[0, 0, 1, 2, 3]));
        let mut larger = builder.clone();
        larger.add_move(Move { from, read, pop, to, push });
        if !deterministic || larger.clone().finish(states[0], Vec::new(), mode).is_deterministic() {
            builder = larger;
        }
    }
    builder.finish(states[0], stack, mode)
}

/// Breadth first through a bounded number of configurations: the steps of a shortest accepting
/// run if one is found, the most symbols read, and whether that was all of them.
fn search(pda: &Pda, word: &[Symbol]) -> (Option<usize>, usize, bool) {
    let first = Configuration { state: pda.start(), read: 0, stack: pda.initial_stack().into() };
    let (mut queue, mut seen, mut furthest) =
        (VecDeque::from([(0, first)]), FxHashSet::default(), 0);
    while let Some((steps, next)) = queue.pop_front() {
        furthest = furthest.max(next.read);
        if next.read == word.len() && pda.accepts_in(next.state, next.stack.is_empty()) {
            return (Some(steps), furthest, true);
        }
        if seen.len() > 100 {
            return (None, furthest, false);
        }
        let new = pda.successors(&next, word).into_iter().filter(|new| seen.insert(new.clone()));
        queue.extend(new.map(|new| (steps + 1, new)));
    }
    (None, furthest, true)
}

pub fn language(pda: &Pda, upto: usize) -> Words {
    listed(&pda.to_grammar(budget()).unwrap(), upto)
}

#[test]
fn runs_are_legal_shortest_and_found_whenever_search_finds_one() {
    for pda in (0..300).map(|seed| random_pda(seed, seed % 3 == 0)) {
        let words = language(&pda, 3);
        for word in all_words(3) {
            let run = pda.run(word.symbols(), budget()).unwrap();
            let path = pda.configurations(&run, budget()).unwrap();
            assert!(
                path.windows(2)
                    .all(|pair| pda.successors(&pair[0], word.symbols()).contains(&pair[1]))
            );
            let last = &path[path.len() - 1];
            assert_eq!(
                run.accepted,
                last.read == word.len() && pda.accepts_in(last.state, last.stack.is_empty())
            );
            assert_eq!(run.accepted, words.contains(&word));
            let (shortest, furthest, is_settled) = search(&pda, word.symbols());
            assert!(last.read >= furthest);
            if is_settled {
                assert_eq!(shortest, run.accepted.then_some(run.moves.len()));
            }
            if pda.is_deterministic() && !run.accepted {
                assert_eq!(run.loops, !pda.successors(last, word.symbols()).is_empty());
                assert!(run.loops || is_settled);
            }
        }
    }
}

#[test]
fn conversions_keep_the_language() {
    for pda in (0..300).map(|seed| random_pda(seed, false)) {
        let grammar = pda.to_grammar(budget()).unwrap();
        assert_eq!(grammar.remove_useless().rules(), grammar.rules());
        let trimmed = pda.trimmed(budget()).unwrap();
        assert_eq!(language(&trimmed, 6), listed(&grammar, 6));
        assert_eq!(trimmed.trimmed(budget()).unwrap().moves(), trimmed.moves());
        for mode in MODES {
            assert_eq!(
                language(&pda.accepting_by(mode, budget()).unwrap(), 5),
                listed(&grammar, 5)
            );
        }
    }
    for (seed, grammar) in (0..).zip(random_grammars(200)) {
        for simulation in [Simulation::ExpandAndMatch, Simulation::Greibach] {
            assert_eq!(
                language(&grammar.to_pda(simulation, budget()).unwrap(), 5),
                listed(&grammar, 5)
            );
        }
        let nfa = random_nfa(seed);
        assert_eq!(language(&Pda::from_nfa(&nfa, budget()).unwrap(), 5), accepted(&nfa, 5));
    }
}

#[test]
fn a_clash_is_found_exactly_if_two_moves_can_apply_together() {
    let clash = |one: &Move, other: &Move| {
        one.from == other.from
            && one.read.zip(other.read).is_none_or(|(a, b)| a == b)
            && one.pop.iter().zip(&other.pop).all(|(a, b)| a == b)
    };
    for pda in (0..1000).map(|seed| random_pda(seed, false)) {
        let moves = pda.moves();
        match pda.clash() {
            Some((one, other)) => assert!(one < other && clash(&moves[one], &moves[other])),
            None => {
                assert!((0..moves.len()).all(|i| moves[..i].iter().all(|m| !clash(m, &moves[i]))))
            }
        }
    }
}

#[test]
fn the_complement_is_deterministic_and_has_the_other_words() {
    let all: Words = all_words(5).into_iter().collect();
    for pda in (0..600).map(|seed| random_pda(seed, true)) {
        let complement = pda.complement(budget()).unwrap().unwrap();
        assert!(complement.is_deterministic());
        assert_eq!(language(&complement, 5), &all - &language(&pda, 5), "{pda:?}");
    }
}
