//! The search for a proof by running totals: which weights, and which variables are complete.

use std::collections::BTreeSet;

use num_integer::Integer;

use super::walks::{Scale, Splitter, Tally, Walk};
use crate::automata::context_free::{Grammar, Part, Variable};
use crate::automata::{Budget, Limit, Symbol, Word, tuples};

/// The heaviest weight that is tried, by the number of letters.
const HEAVIEST: [i64; 6] = [0, 0, 6, 3, 2, 1];
/// Weights are first tried on all words of the lengths that have at most so many.
const WORDS_TRIED: usize = 600;
const MOST_SCALES: usize = 3;

pub fn tally(inner: &Grammar, outer: &Grammar, budget: &Budget) -> Result<Option<Tally>, Limit> {
    for scale in likely_scales(outer, budget)? {
        let Some(walks) = scale.walks(inner, budget)? else { continue };
        if let Some(complete) =
            scale.complete_variables(outer, &walks[inner.start.index()], budget)?
        {
            return Ok(Some(Tally { scale, inner: inner.clone(), outer: outer.clone(), complete }));
        }
    }
    Ok(None)
}

/// Weights by which the short words of `grammar` are just those of one kind, the lightest first.
fn likely_scales(grammar: &Grammar, budget: &Budget) -> Result<Vec<Scale>, Limit> {
    let used = grammar.rules.iter().flat_map(|rule| &rule.body).copied().filter_map(Part::terminal);
    let letters: Vec<Symbol> = used.collect::<BTreeSet<_>>().into_iter().collect();
    let Some(&heaviest) = HEAVIEST.get(letters.len()).filter(|&&heaviest| heaviest > 0) else {
        return Ok(Vec::new());
    };
    let longest = WORDS_TRIED.ilog(letters.len()) as usize;
    let listed = grammar.words(1..=longest, usize::MAX, budget)?;
    let all = (1..=longest)
        .flat_map(|length| Vec::from_iter(tuples(&vec![Vec::from_iter(0..letters.len()); length])));
    let (members, others): (Vec<_>, Vec<_>) = all.partition(|word: &Vec<usize>| {
        listed
            .binary_search(&Word::new(word.iter().map(|&letter| letters[letter]).collect()))
            .is_ok()
    });
    let fits = |weights: &Vec<i64>| {
        let walk = |word: &Vec<usize>| {
            let step = |(total, low, high): (i64, i64, i64), &letter: &usize| {
                (total + weights[letter], low.min(total), high.max(total))
            };
            word.iter().fold((0, 0, 0), step)
        };
        let (mut totals, mut floor, mut ceiling) = (BTreeSet::new(), 0, 0);
        for (total, low, high) in members.iter().map(walk) {
            (floor, ceiling) = (floor.min(low), ceiling.max(high));
            totals.insert(total);
        }
        !others
            .iter()
            .map(walk)
            .any(|(total, low, high)| totals.contains(&total) && low >= floor && high <= ceiling)
    };
    let mut choices: Vec<Vec<i64>> =
        tuples(&vec![Vec::from_iter(-heaviest..=heaviest); letters.len()]).collect();
    choices.retain(|weights| {
        weights.iter().find(|&&weight| weight != 0) > Some(&0)
            && weights.iter().any(|&weight| weight < 0)
            && weights.iter().fold(0, |divisor, weight| weight.gcd(&divisor)) == 1
    });
    choices.sort_by_key(|weights| weights.iter().map(|weight| weight.abs()).sum::<i64>());
    let offset = listed.first().map_or(0, |word| word.len() as i64);
    let scale =
        |weights: Vec<i64>| Scale::new(letters.iter().copied().zip(weights).collect(), offset);
    Ok(choices.into_iter().filter(fits).take(MOST_SCALES).map(scale).collect())
}

impl Scale {
    /// A scale that tells apart the totals which a few letters reach from 0 or from `offset`.
    pub fn new(weights: Vec<(Symbol, i64)>, offset: i64) -> Scale {
        let heaviest = weights.iter().map(|own| own.1.abs()).max().unwrap_or(0);
        Scale { weights, radius: 2 * heaviest + offset + 1 }
    }

    /// The variables whose completeness shows that `grammar` derives all words of the kind `walk`.
    /// All are taken to be complete, and those that fail are dropped until none does.
    pub fn complete_variables(
        &self,
        grammar: &Grammar,
        walk: &Walk,
        budget: &Budget,
    ) -> Result<Option<Vec<Variable>>, Limit> {
        let walks = self
            .walks(grammar, budget)?
            .filter(|walks| walks[grammar.start.index()].includes(walk));
        let (Some(walks), mut complete) = (walks, Vec::from_iter(grammar.variables())) else {
            return Ok(None);
        };
        loop {
            let (mut splitter, mut kept) =
                (Splitter::new(self, grammar, &walks, &complete, budget), Vec::new());
            for &variable in &complete {
                kept.extend(
                    splitter.splits(variable, &walks[variable.index()])?.then_some(variable),
                );
            }
            if kept.len() == complete.len() {
                return Ok(splitter.splits(grammar.start, walk)?.then_some(kept));
            }
            complete = kept;
        }
    }
}
