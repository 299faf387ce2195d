//! What a wrong answer earns, and where its slip is.

use super::marks::{Mark, Points, Slip};
use crate::automata::regular::Transducer;
use crate::automata::repair::{Classic, Edits, Goal, Repair, smallest_repair};
use crate::automata::{
    Agreement, Budget, Error, Language, Meter, Model, Reference, Word, covered_length, tuples,
};
use crate::eval::Solution;
use crate::explain::{Advice, Text};
use crate::render::sentences;

/// The least share for an answer with one slip, and the most for any wrong answer.
const ONE_SLIP: f64 = 0.5;
const NEARLY_ALL: f64 = 0.9;

/// How much of a wrong answer is right.
pub enum Merit {
    /// It does no work, for the reason given.
    Idle(&'static str),
    /// From 0 to 1, by the measure that is named.
    Share(f64, String),
}

/// Gives `mark` its share of the points. Without a `merit`, only a slip counts.
pub fn award(mark: &mut Mark, solution: &Solution, merit: Option<Merit>) {
    let (points, is_one_slip) =
        (Points::whole(solution.points), mark.slip.as_ref().is_some_and(|slip| slip.is_one_slip));
    let (share, reason) = match merit {
        Some(Merit::Idle(reason)) => {
            mark.doubts.extend(
                is_one_slip
                    .then(|| format!("it earns 0 since {reason}, though it has only one slip")),
            );
            (0.0, format!("Since {reason}"))
        }
        Some(Merit::Share(share, measure)) if share >= ONE_SLIP || !is_one_slip => {
            (share, format!("By {measure}"))
        }
        _ if is_one_slip => (ONE_SLIP, "For a single slip".into()),
        _ => return,
    };
    mark.score = points.short_of_all(share.min(NEARLY_ALL));
    mark.feedback.push(format!("{reason}, it earns {} of {points}.", mark.score));
}

/// Adds to the mark of a wrong machine, regex or grammar its slip, and its share if it may have one.
pub fn assess(mark: &mut Mark, answer: &Model, goal: Goal, solution: &Solution, budget: &Budget) {
    let Some(witness) = mark.counterexample().cloned() else { return };
    let search = smallest_repair(answer, goal, &witness, budget);
    if let Ok(Some(repair)) = &search {
        point_at(mark, repair, solution, budget);
    }
    if !solution.is_partial {
        return;
    }
    let merit = merit(answer, goal, witness.len(), solution, budget).inspect_err(|error| {
        mark.feedback.push(format!("Its share of the points could not be worked out: {error}."));
        mark.doubts.push("its share of the points could not be worked out".into());
    });
    if search.is_err() && matches!(merit, Ok(Merit::Share(share, _)) if share < ONE_SLIP) {
        mark.doubts
            .push("the search for a slip reached its limit, and one slip would earn half".into());
    }
    award(mark, solution, merit.ok());
}

/// Credits a regex that cannot be read for its `+`, if it is right once that means "one or more".
/// `reading` takes it so wherever a union is out of the question.
pub fn assess_repetitions(
    mark: &mut Mark,
    reading: Language,
    reference: &Reference,
    solution: &Solution,
    budget: &Budget,
) -> Result<(), Error> {
    let (findings, classic) =
        (reference.compare(&reading, 0, budget)?, Some(Classic::PlusAsRepetition));
    let repair = match findings.first_difference() {
        None => Some(Repair {
            edits: Edits::None,
            classic,
            repaired: reading.into(),
            basis: findings.basis,
        }),
        Some(witness) => {
            smallest_repair(&reading.into(), Goal::Words { reference, steps: 0 }, witness, budget)?
        }
    };
    if let Some(repair) = repair.filter(|repair| repair.classic == classic) {
        mark.doubts.clear();
        // The places of further edits would be in a regex that the student never wrote.
        point_at(mark, &Repair { edits: Edits::None, ..repair }, solution, budget);
        if solution.is_partial {
            award(mark, solution, None);
        }
    }
    Ok(())
}

fn point_at(mark: &mut Mark, repair: &Repair, solution: &Solution, budget: &Budget) {
    let Advice { places, hint, fix } = Advice::of(repair);
    let written = |text: &Text| sentences(text, budget).unwrap_or_default();
    let (hint, fix) = (written(&hint), solution.reveals.then(|| written(&fix)));
    mark.feedback.push(fix.as_ref().map_or(hint.clone(), |fix| format!("{hint} {fix}")));
    mark.slip = Some(Slip {
        edits: repair.edit_count(),
        classic: repair.classic.map(Classic::name),
        is_one_slip: repair.is_one_slip(),
        places: places.iter().map(written).collect(),
        hint,
        fix,
    });
}

fn merit(
    answer: &Model,
    goal: Goal,
    first_difference: usize,
    solution: &Solution,
    budget: &Budget,
) -> Result<Merit, Error> {
    Ok(match (answer, goal) {
        (Model::Language(answer), Goal::Words { reference, steps }) => {
            match Agreement::of(answer, reference, first_difference, steps, budget)? {
                agreement if agreement.accepts_nothing() => {
                    Merit::Idle("it accepts no word that was tried")
                }
                agreement if agreement.accepts_everything() => {
                    Merit::Idle("it accepts every word that was tried")
                }
                agreement => {
                    let measure =
                        format!("its verdicts on the words up to length {}", agreement.longest);
                    Merit::Share(agreement.share(), measure)
                }
            }
        }
        (Model::Transducer(found), Goal::Outputs(expected)) => {
            let symbols = expected.dfa().alphabet().len();
            let longest =
                solution.upto.unwrap_or(covered_length(symbols)).max(first_difference).max(1);
            Merit::Share(
                right_outputs(found, expected, longest, budget)?,
                format!("its outputs up to length {longest}"),
            )
        }
        _ => Merit::Idle("it is of another kind"),
    })
}

/// The mean, over the lengths from 1 on, of the share of inputs that get the right output.
fn right_outputs(
    found: &Transducer,
    expected: &Transducer,
    longest: usize,
    budget: &Budget,
) -> Result<f64, Error> {
    let (alphabet, mut meter, mut sum) = (expected.dfa().alphabet(), Meter::default(), 0.0);
    // Against a Mealy machine, a Moore machine's first output does not count.
    let are_of_one_kind = found.is_moore() == expected.is_moore();
    let machines = [found, expected]
        .map(|machine| if are_of_one_kind { machine.clone() } else { machine.to_mealy() });
    for length in 1..=longest {
        let (letters, mut counts) = (vec![alphabet.symbols().to_vec(); length], [0.0f64; 2]);
        for input in tuples(&letters).map(Word::new) {
            meter.spend(20 * length, budget)?;
            let [found, expected] = machines.each_ref().map(|machine| {
                machine
                    .run(&input, usize::MAX, budget)
                    .map(|(outcome, _, output)| (outcome, output))
            });
            counts[usize::from(found? == expected?)] += 1.0;
        }
        sum += counts[1] / (counts[0] + counts[1]).max(1.0);
    }
    Ok(sum / longest as f64)
}
