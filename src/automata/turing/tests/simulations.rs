//! The simulations that keep only the verdicts, on random machines.

use super::*;
use crate::automata::turing::{Built, Device, Storage, Variant};
use crate::automata::{Language, Silent};

fn outcome(built: &Language, word: &[Symbol]) -> Outcome {
    built.turing_run(word, Some(200_000), &Budget::default()).unwrap().unwrap().1.outcome
}

/// A budget under which most constructions make no table, and so compute their moves.
fn no_table() -> Budget {
    Budget::default().with_max_steps(20_000)
}

fn check_verdicts(machines: impl Iterator<Item = Machine>, construct: fn(&Machine) -> Built) {
    let mut coverage = Coverage::default();
    for machine in machines {
        let built = Language::from(construct(&machine));
        for word in short_words() {
            let own = machine.run(&word, Some(25), &modest()).unwrap().outcome;
            if let Outcome::Accept | Outcome::Reject = own {
                coverage.note(own);
                assert_eq!(outcome(&built, &word), own, "{:?} on {word:?}", machine.moves());
            }
        }
    }
    coverage.includes(&["accept", "reject"]);
}

fn two_way(count: usize, tapes: usize) -> impl Iterator<Item = Machine> {
    let mut random = Random::new(1966 + tapes as u64);
    (0..count).map(move |_| random_machine(&mut random, tapes, TapeKind::TwoWay, false))
}

#[test]
fn two_tapes_simulate_many() {
    check_verdicts(two_way(8, 3).chain(two_way(8, 1)), |machine| {
        machine.to_two_tapes(&mut Silent, &no_table()).unwrap()
    });
}

#[test]
fn packed_cells_keep_the_verdicts() {
    check_verdicts(two_way(8, 1).chain(two_way(8, 2)), |machine| {
        machine.sped_up(3, &mut Silent, &no_table()).unwrap()
    });
    check_verdicts(two_way(12, 2), |machine| {
        machine.with_compressed_tapes(2, &mut Silent, &no_table()).unwrap()
    });
}

#[test]
fn a_binary_tape_simulates_any() {
    check_verdicts(random_machines(24, 1, false), |machine| {
        Built::Table(machine.to_binary_tape(&mut Silent, &Budget::default()).unwrap())
    });
}

#[test]
fn a_step_counter_ends_every_run_in_bounded_space() {
    let mut coverage = Coverage::default();
    for machine in two_way(40, 1) {
        let built = machine.with_step_counter(false, &mut Silent, &no_table()).unwrap().into();
        for word in words_over(&symbols("01"), 1) {
            let own = machine.run(&word, Some(25), &modest()).unwrap().outcome;
            let variant = Variant::new(machine.clone(), Storage::Tapes);
            if variant.exceeds_space(3, word.len(), &modest()).unwrap().is_none() {
                coverage.note(own);
                let expected = if own == Outcome::Accept { own } else { Outcome::Reject };
                assert_eq!(outcome(&built, &word), expected, "{:?}", machine.moves());
            }
        }
    }
    coverage.includes(&["accept", "reject"]);
}

#[test]
fn ordinary_tapes_simulate_several_heads() {
    let mut coverage = Coverage::default();
    for table in two_way(12, 2) {
        let device = Device::Variant(Variant::new(table, Storage::Heads));
        let built = device.simulated(&mut Silent, &no_table()).unwrap().into();
        for word in short_words() {
            let own = device.run(&word, Some(25), false, &modest()).unwrap().outcome;
            if let Outcome::Accept | Outcome::Reject = own {
                coverage.note(own);
                assert_eq!(outcome(&built, &word), own);
            }
        }
    }
    coverage.includes(&["accept", "reject"]);
}

#[test]
fn the_search_for_midpoints_agrees_with_a_run() {
    let mut coverage = Coverage::default();
    for machine in random_machines(80, 1, true).filter(Machine::is_bounded) {
        let variant = Variant::new(machine.clone(), Storage::Tapes);
        for word in words_over(&symbols("01"), 2) {
            let own = machine.run(&word, None, &modest()).unwrap().outcome;
            let found = variant.bisect(&word, word.len() + 2, &Budget::default()).unwrap();
            coverage.note(own);
            assert_eq!(found.accepts, own == Outcome::Accept, "{:?}", machine.moves());
        }
    }
    coverage.includes(&["accept", "reject"]);
}
