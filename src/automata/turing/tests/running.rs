use super::*;
use crate::automata::turing::Invariant;

#[test]
fn runs_end_as_the_definition_says() {
    let mut coverage = Coverage::default();
    for machine in [(1, false), (2, false), (1, true), (2, true)]
        .into_iter()
        .flat_map(|(tapes, has_choices)| random_machines(60, tapes, has_choices))
    {
        for word in words_over(&symbols("01"), 2) {
            let (run, (outcome, steps, last)) =
                (machine.run(&word, Some(40), &modest()).unwrap(), plain_run(&machine, &word, 40));
            coverage.note(run.outcome);
            match (outcome, run.outcome) {
                (Outcome::Accept, _) => assert_eq!((run.outcome, run.steps()), (outcome, steps)),
                (Outcome::Reject, _) => assert_eq!(run.outcome, outcome),
                (_, Outcome::Loops) => {
                    assert_eq!(plain_run(&machine, &word, 150).0, Outcome::Unknown)
                }
                _ => assert!(steps < 40 || run.outcome == Outcome::Unknown),
            }
            if machine.clash().is_none() && run.outcome != Outcome::Loops {
                assert_eq!(
                    (run.steps(), machine.output(&run, &modest()).unwrap().symbols()),
                    (steps, &last.output(&machine)[..])
                );
            }
        }
    }
    coverage.includes(&["accept", "reject", "loops", "unknown"]);
}

#[test]
fn a_trace_is_a_chain_of_moves() {
    for machine in random_machines(80, 2, true) {
        let (word, budget) = (symbols("011"), modest());
        let run = machine.run(&word, Some(30), &budget).unwrap();
        let frames = machine.trace(&run, &budget).unwrap();
        assert_eq!(frames.len() as u64, run.steps() + 1);
        let mut possible = vec![Plain::first(&machine, &word)];
        for frame in frames {
            let shows = |((head, cells), view): (
                &(i64, BTreeMap<i64, Symbol>),
                &crate::automata::turing::TapeView,
            )| {
                let shown = (head - view.left.len() as i64..)
                    .zip(view.left.symbols().iter().chain(view.rest.symbols()).copied());
                shown
                    .filter(|&(_, symbol)| symbol != machine.blank())
                    .eq(cells.iter().map(|(&cell, &symbol)| (cell, symbol)))
            };
            possible.retain(|each| {
                each.state == frame.state && each.tapes.iter().zip(&frame.tapes).all(shows)
            });
            assert!(!possible.is_empty(), "step {}", frame.step);
            possible = possible.iter().flat_map(|each| each.successors(&machine)).collect();
        }
    }
}

/// Machines that cannot halt go on for long enough to cross many words of the tape.
#[test]
fn long_runs_skip_no_step() {
    let (mut random, mut long_runs) = (Random::new(1990), 0);
    for round in 0..400 {
        let width = pick(&mut random, &[2, 2, 3, 5]);
        let group = |random: &mut Random| {
            format!(
                "{}{}{}",
                random.index(width),
                pick(random, &['L', 'R']),
                pick(random, &['A', 'B', 'C', 'D'])
            )
        };
        let rows: Vec<String> =
            (0..4).map(|_| (0..width).map(|_| group(&mut random)).collect()).collect();
        let mut machine = Machine::from_compact(&rows.join("_"), &modest()).unwrap();
        if round % 3 == 0 {
            let mut builder =
                machine.builder(Setup { tape: TapeKind::OneWayStay, ..machine.setup().clone() });
            machine.moves().iter().for_each(|step| {
                builder.add_move(step.from, step.to, step.actions.clone(), &modest()).unwrap()
            });
            machine = builder.finish(machine.start(), &modest()).unwrap();
        }
        let word = symbols(&"1".repeat(random.index(200)));
        let run = machine.run(&word, Some(30_000), &modest()).unwrap();
        long_runs += usize::from(run.steps() > 10_000);
        let (mut state, mut head, mut cells) =
            (machine.start(), 40_000, vec![machine.blank(); 80_000]);
        cells[head..][..word.len()].copy_from_slice(&word);
        for _ in 0..run.steps() {
            let step = machine
                .moves()
                .iter()
                .find(|step| (step.from, step.actions[0].read) == (state, cells[head]))
                .unwrap();
            (state, cells[head]) = (step.to, step.actions[0].write);
            head = if step.actions[0].shift == Shift::Right {
                head + 1
            } else {
                (head - 1).max(if round % 3 == 0 { 40_000 } else { 0 })
            };
        }
        let output = machine.output(&run, &modest()).unwrap();
        assert_eq!(output.text(), Word::new(cells).text().trim_matches('0'), "{rows:?}");
    }
    assert!(long_runs > 8, "{long_runs}");
}

#[test]
fn the_inner_loop_for_several_tapes_takes_the_steps_of_the_table() {
    use crate::automata::turing::running::lanes::Lanes;
    let (mut random, mut long_runs) = (Random::new(1965), 0);
    for case in 0..45 {
        // It has a move for everything, so only the end of a tape stops it.
        let (tapes, cells) = (2 + case / 15, symbols("01_"));
        let mut builder = MachineBuilder::new(Setup {
            tape: TAPE_KINDS[case % 3],
            ..Setup::new(&binary(), tapes)
        });
        let states = ["p", "q"].map(|name| builder.add_state(name.to_string(), Role::Working));
        for (from, read) in states.iter().flat_map(|&from| {
            tuples(&vec![cells.clone(); tapes]).map(|read| (from, read)).collect::<Vec<_>>()
        }) {
            let shifts = [Shift::Left, Shift::Right, Shift::Right, Shift::Stay];
            let mut action = |&read| Action {
                read,
                write: pick(&mut random, &cells),
                shift: pick(&mut random, &shifts),
            };
            let actions = Vec::from_iter(read.iter().map(&mut action));
            builder.add_move(from, pick(&mut random, &states), actions, &modest()).unwrap();
        }
        let machine = builder.finish(states[0], &modest()).unwrap();
        let lanes = Lanes::new(&machine.table, u64::MAX).unwrap();
        for word in ["0", "1", "01", "110"].map(|own| symbols(&own.repeat(50))) {
            let Some(first) = machine.first_configuration(&word) else { continue };
            let (mut fast, mut slow) = (first.clone(), first.clone());
            lanes.run(&machine.table, &mut fast, 300, &first);
            while machine.table.step(&mut slow, fast.steps).is_ok() {}
            assert_eq!((fast.steps, fast.key()), (slow.steps, slow.key()));
            long_runs += usize::from(fast.steps > 64);
        }
    }
    assert!(long_runs > 30, "{long_runs}");
}

#[test]
fn a_loop_is_reported_at_its_first_repetition() {
    let mut loops = 0;
    for machine in random_machines(200, 1, false).filter(Machine::is_bounded) {
        let word = symbols("0110");
        let mut seen = BTreeSet::new();
        let configurations = std::iter::successors(Some(Plain::first(&machine, &word)), |each| {
            each.successors(&machine).pop()
        });
        if let Some(steps) = configurations.into_iter().position(|each| !seen.insert(each)) {
            let run = machine.run(&word, Some(steps as u64), &modest()).unwrap();
            assert_eq!((run.outcome, run.steps()), (Outcome::Loops, steps as u64));
            loops += 1;
        }
    }
    assert!(loops >= 5);
}

/// The proofs are tried before the first step, so that most of these machines do halt later.
#[test]
fn no_invariant_is_found_that_a_run_breaks() {
    let (mut endless, mut refused) = (0, 0);
    let kinds = [(1, false), (2, false), (3, false), (1, true), (2, true)];
    for machine in
        kinds.into_iter().flat_map(|(tapes, has_choices)| random_machines(120, tapes, has_choices))
    {
        for word in [symbols(""), symbols("0110111")] {
            let first = machine.first_configuration(&word).unwrap();
            let outcome =
                || plain_run(&machine, &word, if machine.clash().is_some() { 12 } else { 400 }).0;
            match machine.invariant(&first, &first, 1024, &modest()).unwrap() {
                None => refused += 1,
                Some(Invariant::NeverAccepts) => assert_ne!(outcome(), Outcome::Accept),
                Some(_) => {
                    assert_eq!(outcome(), Outcome::Unknown);
                    endless += 1;
                }
            }
        }
    }
    assert!(endless > 20 && refused > 20, "{endless} {refused}");
}
