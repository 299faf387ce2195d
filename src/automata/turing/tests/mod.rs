//! Random machines and grammars, against a plain simulator and against each other.

mod constructions;
mod grammars;
mod reductions;
mod running;
mod simulations;

use std::collections::{BTreeMap, BTreeSet};

use super::running::plain::{Plain, plain_run};
use super::{Action, Machine, MachineBuilder, Role, Setup, Shift, TapeKind};
use crate::automata::{Alphabet, Budget, Outcome, Random, StateId, Symbol, Word, tuples};

const TAPE_KINDS: [TapeKind; 4] =
    [TapeKind::TwoWay, TapeKind::OneWay, TapeKind::OneWayStay, TapeKind::Bounded];

fn symbols(text: &str) -> Vec<Symbol> {
    Word::from(text).symbols().to_vec()
}

fn binary() -> Alphabet {
    Alphabet::new(symbols("01"))
}

fn words_over(letters: &[Symbol], longest: usize) -> Vec<Vec<Symbol>> {
    (0..=longest)
        .flat_map(|length| tuples(&vec![letters.to_vec(); length]).collect::<Vec<_>>())
        .collect()
}

fn short_words() -> Vec<Vec<Symbol>> {
    words_over(&symbols("01"), 3)
}

fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.index(items.len())]
}

/// Three working states, one that accepts and one that rejects.
fn random_machine(random: &mut Random, tapes: usize, tape: TapeKind, has_choices: bool) -> Machine {
    let (budget, is_bounded) = (Budget::default(), tape == TapeKind::Bounded);
    let tapes = if is_bounded { 1 } else { tapes };
    let mut builder = MachineBuilder::new(Setup { tape, ..Setup::new(&binary(), tapes) });
    let roles = [Role::Working, Role::Working, Role::Working, Role::Accepting, Role::Rejecting];
    let states: Vec<StateId> = roles
        .iter()
        .enumerate()
        .map(|(number, &role)| builder.add_state(format!("s{number}"), role))
        .collect();
    let letters = symbols(if is_bounded {
        "01x<>"
    } else if tapes == 1 {
        "01_x"
    } else {
        "01_"
    });
    for &from in &states[..3] {
        for read in tuples(&vec![letters.clone(); tapes]) {
            for _ in 0..pick(
                random,
                &[
                    0,
                    1,
                    1,
                    1,
                    1,
                    1,
                    1,
                    1,
                    1 + usize::from(has_choices),
                    1 + usize::from(has_choices),
                ],
            ) {
                let mut action = |&read: &Symbol| loop {
                    let action = Action {
                        read,
                        write: pick(random, &letters),
                        shift: pick(
                            random,
                            &[
                                Shift::Left,
                                Shift::Left,
                                Shift::Right,
                                Shift::Right,
                                Shift::Right,
                                Shift::Stay,
                            ],
                        ),
                    };
                    if !is_bounded || action.respects_markers() {
                        return action;
                    }
                };
                let actions: Vec<Action> = read.iter().map(&mut action).collect();
                builder
                    .add_move(
                        from,
                        states[pick(random, &[0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4])],
                        actions,
                        &budget,
                    )
                    .unwrap();
            }
        }
    }
    builder.finish(states[0], &budget).unwrap()
}

/// Machines of every kind of tape in turn.
fn random_machines(count: usize, tapes: usize, has_choices: bool) -> impl Iterator<Item = Machine> {
    let mut random = Random::new(1936 + count as u64);
    (0..count)
        .map(move |index| random_machine(&mut random, tapes, TAPE_KINDS[index % 4], has_choices))
}

fn modest() -> Budget {
    Budget::default().with_max_steps(300_000)
}

/// Counts the verdicts that a test has met, so that it cannot pass by meeting none.
#[derive(Default)]
struct Coverage(BTreeMap<&'static str, usize>);

impl Coverage {
    fn note(&mut self, outcome: Outcome) {
        *self.0.entry(outcome.name()).or_default() += 1;
    }

    #[track_caller]
    fn includes(&self, verdicts: &[&str]) {
        assert!(
            verdicts.iter().all(|verdict| self.0.get(verdict).is_some_and(|&count| count >= 5)),
            "{:?}",
            self.0
        );
    }
}
