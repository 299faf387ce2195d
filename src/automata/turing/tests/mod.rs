//! Random machines and grammars, against a plain simulator and against each other.

mod constructions;
mod grammars;
mod reductions;
mod running;

use std::collections::{BTreeMap, BTreeSet};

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

/// A configuration, as the definition has it. Blanks are not stored.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Plain {
    state: StateId,
    tapes: Vec<(i64, BTreeMap<i64, Symbol>)>,
}

impl Plain {
    fn first(machine: &Machine, word: &[Symbol]) -> Plain {
        let word = if machine.is_bounded() {
            [&symbols("<"), word, &symbols(">")].concat()
        } else {
            word.to_vec()
        };
        let mut tapes = vec![(0, BTreeMap::new()); machine.tapes()];
        tapes[0].1 = (0..).zip(word).collect();
        Plain { state: machine.start(), tapes }
    }

    fn successors(&self, machine: &Machine) -> Vec<Plain> {
        let sees = |(action, (head, cells)): (&Action, &(i64, BTreeMap<i64, Symbol>))| {
            action.read == cells.get(head).copied().unwrap_or(machine.blank())
        };
        let applicable = machine.live_moves().filter(|step| {
            step.from == self.state && step.actions.iter().zip(&self.tapes).all(sees)
        });
        let apply = |step: &super::Move| {
            let mut next = Plain { state: step.to, ..self.clone() };
            for (action, (head, cells)) in step.actions.iter().zip(&mut next.tapes) {
                if action.write == machine.blank() {
                    cells.remove(head)
                } else {
                    cells.insert(*head, action.write)
                };
                *head += i64::from(action.shift == Shift::Right)
                    - i64::from(action.shift == Shift::Left);
                match (*head, machine.setup().tape) {
                    (-1, TapeKind::OneWay) => return None,
                    (-1, TapeKind::OneWayStay) => *head = 0,
                    _ => {}
                }
            }
            Some(next)
        };
        applicable.filter_map(apply).collect()
    }

    fn output(&self, machine: &Machine) -> Vec<Symbol> {
        let cells = &self.tapes[0].1;
        let (Some(&first), Some(&last)) = (cells.keys().next(), cells.keys().next_back()) else {
            return Vec::new();
        };
        let margin = i64::from(machine.is_bounded());
        (first + margin..=last - margin)
            .map(|cell| cells.get(&cell).copied().unwrap_or(machine.blank()))
            .collect()
    }
}

/// All branches a step at a time: the verdict, the steps, and a configuration at the end. It gives
/// up on a level that is too wide.
fn plain_run(machine: &Machine, word: &[Symbol], most: u64) -> (Outcome, u64, Plain) {
    let mut level = BTreeSet::from([Plain::first(machine, word)]);
    for steps in 0.. {
        if let Some(accepting) =
            level.iter().find(|each| machine.role(each.state) == Role::Accepting)
        {
            return (Outcome::Accept, steps, accepting.clone());
        }
        let next: BTreeSet<Plain> =
            level.iter().flat_map(|each| each.successors(machine)).collect();
        if next.is_empty() || steps == most || next.len() > 200 {
            return (
                if next.is_empty() { Outcome::Reject } else { Outcome::Unknown },
                steps,
                level.pop_first().unwrap(),
            );
        }
        level = next;
    }
    unreachable!()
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
