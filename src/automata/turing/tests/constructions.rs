use super::*;
use crate::automata::turing::{Interleaving, StageLog};
use crate::automata::{Limit, Silent};

type Construction = fn(&Machine, &mut dyn StageLog, &Budget) -> Result<Machine, Limit>;

/// Checks the verdict of `built` wherever the original soon halts or is proved to loop, and its
/// output wherever the original has only one.
fn check_simulation(
    machines: impl Iterator<Item = Machine>,
    construct: Construction,
    has_shape: fn(&Machine) -> bool,
) {
    let mut coverage = Coverage::default();
    for machine in machines {
        let built = construct(&machine, &mut Silent, &Budget::default()).unwrap();
        assert!(has_shape(&built));
        for word in short_words() {
            let own = machine.run(&word, Some(9), &modest()).unwrap();
            coverage.note(own.outcome);
            if let Outcome::Accept | Outcome::Reject = own.outcome {
                let run = built.run(&word, None, &Budget::default()).unwrap();
                assert_eq!(run.outcome, own.outcome, "{:?} on {word:?}", machine.moves());
                if machine.clash().is_none() {
                    assert_eq!(built.output(&run, &modest()), machine.output(&own, &modest()));
                }
            } else if own.outcome == Outcome::Loops {
                assert!(matches!(
                    built.run(&word, Some(500), &modest()).unwrap().outcome,
                    Outcome::Loops | Outcome::Unknown
                ));
            }
        }
    }
    coverage.includes(&["accept", "reject", "loops"]);
}

fn mixed(count: usize) -> impl Iterator<Item = Machine> {
    random_machines(count, 1, false)
        .chain(random_machines(count / 2, 1, true))
        .chain(random_machines(4, 2, false))
}

#[test]
fn two_way_tapes_simulate_those_with_ends() {
    check_simulation(mixed(60), Machine::on_two_way_tapes, |built| {
        built.setup().tape == TapeKind::TwoWay
    });
}

#[test]
fn one_way_tapes_simulate_all() {
    let machines = random_machines(48, 1, false)
        .chain(random_machines(16, 1, true))
        .chain(random_machines(1, 2, false));
    check_simulation(machines, Machine::to_one_way, |built| built.setup().tape == TapeKind::OneWay);
}

#[test]
fn one_tape_simulates_several() {
    let mut random = Random::new(1965);
    let two_way: Vec<Machine> = (0..14)
        .map(|index| random_machine(&mut random, 2, TapeKind::TwoWay, index % 3 == 0))
        .collect();
    check_simulation(
        two_way.into_iter().chain(random_machines(3, 2, false)),
        |machine, log, budget| machine.to_single_tape(log, budget)?.table(budget),
        |built| built.tapes() == 1,
    );
}

#[test]
fn a_deterministic_machine_tries_every_branch() {
    check_simulation(
        random_machines(48, 1, true).chain(random_machines(1, 2, true)),
        Machine::to_deterministic,
        |built| built.clash().is_none(),
    );
}

/// The verdict, if the machine halts within a few steps.
fn verdict(machine: &Machine, word: &[Symbol], steps: u64) -> Option<bool> {
    match machine.run(word, Some(steps), &Budget::default()).unwrap().outcome {
        Outcome::Accept => Some(true),
        Outcome::Reject => Some(false),
        _ => None,
    }
}

#[test]
fn combinations_follow_their_parts() {
    let (budget, off, mut checked) = (Budget::default(), &mut Silent, 0);
    let machines: Vec<Machine> =
        random_machines(21, 1, false).chain(random_machines(8, 1, true)).collect();
    for [a, b] in machines.array_windows() {
        let [union, both, decision] =
            [Interleaving::Union, Interleaving::Intersection, Interleaving::Decision]
                .map(|goal| a.interleaved(b, goal, off, &budget).unwrap());
        let (swapped, rice) = (
            a.with_swapped_verdicts(off, &budget).unwrap(),
            a.rice(&"10".into(), b, off, &budget).unwrap(),
        );
        let wider = a.widened(&Alphabet::new(symbols("01x_")), &budget).unwrap();
        for word in short_words() {
            let (left, right, of) = (verdict(a, &word, 10), verdict(b, &word, 10), |machine| {
                verdict(machine, &word, 100_000)
            });
            if left == Some(true) || right == Some(true) {
                assert_eq!(of(&union), Some(true));
            }
            if let (Some(left), Some(right)) = (left, right) {
                assert_eq!(
                    [of(&union), of(&both), of(&swapped), of(&wider)],
                    [left || right, left && right, !left, left].map(Some)
                );
                assert!(left == right || of(&decision) == Some(left));
                assert!(
                    verdict(a, &symbols("10"), 10)
                        .is_none_or(|accepts| of(&rice) == Some(accepts && right))
                );
                checked += 1;
            }
            assert!(["x", "_"].iter().all(|new| verdict(
                &wider,
                &[word.clone(), symbols(new)].concat(),
                100
            ) == Some(false)));
        }
    }
    assert!(checked > 100);
}

#[test]
fn a_chain_runs_the_second_machine_on_the_output_of_the_first() {
    let (budget, mut checked) = (Budget::default(), 0);
    let machines: Vec<Machine> =
        random_machines(41, 1, false).chain(random_machines(21, 2, false)).collect();
    for [a, b] in machines.array_windows() {
        let chain = a.chain(b, &mut Silent, &budget).unwrap();
        for word in short_words() {
            let (first, whole) = (
                a.run(&word, Some(20), &budget).unwrap(),
                chain.run(&word, Some(2000), &budget).unwrap(),
            );
            let between = a.output(&first, &budget).unwrap();
            let second = b.run(between.symbols(), Some(20), &budget).unwrap();
            if first.outcome == Outcome::Reject {
                assert_eq!(whole.outcome, Outcome::Reject);
            } else if first.outcome == Outcome::Accept
                && between.text().chars().all(|bit| bit.is_ascii_digit())
                && matches!(second.outcome, Outcome::Accept | Outcome::Reject)
            {
                assert_eq!(
                    (whole.outcome, chain.output(&whole, &budget)),
                    (second.outcome, b.output(&second, &budget))
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 40, "{checked}");
}
