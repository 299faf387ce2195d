//! Fooling sets.

use super::{frame, powers};
use crate::automata::language::proof::fooling::{Checked, Family};
use crate::automata::{Answer, Budget, Error, Language};
use crate::explain::phrases::counted;
use crate::explain::{Named, Table, Text, Working};

pub fn family(name: &str, family: &Family, working: &mut Working) {
    let names = &[(family.smaller, "m"), (family.larger, "n")];
    let [smaller, larger] = family.words.each_ref().map(|word| powers(word, names));
    let [with_smaller, with_larger] = family
        .words
        .each_ref()
        .map(|word| powers(&word.clone().then(family.suffix.powers()), names));
    let (inside, outside) = if family.accepts_smaller {
        (with_smaller, with_larger)
    } else {
        (with_larger, with_smaller)
    };
    working.say(
        Text::from("Consider the words ")
            .then(larger.clone())
            .then(format!(" for n ≥ {}.", family.least)),
    );
    let take = Text::from("Take any two of them, ").then(smaller).then(" and ").then(larger);
    working.say(
        take.then(" with m < n, and put ").then(powers(&family.suffix, names)).then(" after each."),
    );
    working.say(
        Text::from("Then ")
            .then(inside)
            .then(format!(" is in {name}, but "))
            .then(outside)
            .then(" is not."),
    );
    working.say(format!(
        "A DFA for {name} must therefore be in different states after any two of these words. They are infinitely \
         many, and a DFA has only finitely many states."
    ));
}

/// What became of the student's `set`.
pub fn fooling_set(
    own: Named,
    set: &str,
    checked: &Checked,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let name = own.name;
    working.say(format!(
        "For every two words of {set}, some suffix must lead exactly one of them into {name}."
    ));
    match checked {
        Checked::Alike([left, right]) => working.say(
            Text::from("No suffix tells ")
                .then(left.clone())
                .then(" from ")
                .then(right.clone())
                .then(format!(", so {set} is no fooling set.")),
        ),
        Checked::EachPair(pairs) => {
            let mut table = Table::new(["u", "v", "suffix z", &format!("in {name}")]);
            for [left, right, suffix] in pairs {
                let inside = if own.language.contains(&left.concat(suffix, budget)?, budget)? {
                    "uz"
                } else {
                    "vz"
                };
                table.push(
                    [left, right, suffix]
                        .map(|word| Text::from(word.clone()))
                        .into_iter()
                        .chain([inside.into()])
                        .collect(),
                    budget,
                )?;
            }
            working.table_unless_empty(table);
            // k words make k(k - 1)/2 pairs.
            let states = counted((2 * pairs.len()).isqrt() + 1, "state");
            working.say(format!(
                "So {set} is a fooling set, and a complete DFA for {name} has at least {states}."
            ));
        }
        Checked::ByFrames(frames) => {
            let languages = Vec::from_iter(
                frames.iter().map(|frame| Language::from(frame.to_nfa(own.language.alphabet()))),
            );
            let lies_in = |inner: usize, outer: usize| {
                matches!(
                    languages[inner].is_subset_of(&languages[outer], budget),
                    Ok(Answer::Proved)
                )
            };
            let is_needed = |&at: &usize| {
                !(0..frames.len()).any(|other| {
                    other != at && lies_in(at, other) && (other < at || !lies_in(other, at))
                })
            };
            let shapes = Text::join(
                (0..frames.len()).filter(is_needed).map(|at| frame(&frames[at])),
                " or ",
            );
            working.say(
                Text::from(
                    "Arithmetic on the exponents shows that for any two there is such a suffix in ",
                )
                .then(shapes)
                .then("."),
            );
            working.say(format!("So {set} is an infinite fooling set, and {name} is not regular."));
        }
    }
    Ok(())
}
