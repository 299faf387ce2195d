//! Comparison beyond the regular languages: exact or proved where that can be done, and otherwise a
//! search, as far as a fixed amount of work goes.

use super::exact::{Excess, by_class, exact_excess, first_missing, plain_equality, prove};
use super::probes;
use crate::automata::context_free::WordsByLength;
use crate::automata::language::decisions::{Goal, Witnesses};
use crate::automata::language::proof::{allowance, synthesis};
use crate::automata::language::{Language, Selection};
use crate::automata::{Answer, Budget, Error, Limit, Meter, Word};

/// Without a bound, the search takes every length at which Σⁿ has no more words than this…
const ALWAYS_COVERED_WORDS: usize = 1 << 13;
const ALWAYS_COVERED_LENGTHS: std::ops::RangeInclusive<usize> = 3..=40;
/// …and then goes on up to this length, while the work stays within the next three.
pub(super) const LONGEST_SEARCHED: usize = 60;
const FURTHER_STEPS: u64 = 4_000_000;
const FURTHER_STATES: usize = 200_000;
const FURTHER_WORDS: usize = 40_000;
const SHORT_PROOF_STEPS: u64 = 2_400_000;
/// The work of parsing all the long words that are tried.
const PROBE_STEPS: u64 = 12_000_000;
/// Most wrong answers show by this length, so no proof is sought before.
pub(super) const BEFORE_PROOFS: usize = 6;

/// The length up to which all words over so many symbols are compared, unless another is asked for.
pub fn covered_length(symbols: usize) -> usize {
    let covered =
        ALWAYS_COVERED_WORDS.checked_ilog(symbols).map_or(usize::MAX, |length| length as usize);
    covered.clamp(*ALWAYS_COVERED_LENGTHS.start(), *ALWAYS_COVERED_LENGTHS.end())
}

/// A small budget, for work that is optional and may be abandoned.
pub fn modest(budget: &Budget) -> Budget {
    budget
        .clone()
        .with_max_steps(FURTHER_STEPS.min(budget.max_steps()))
        .with_max_states(FURTHER_STATES.min(budget.max_states()))
}

/// Most proofs are short. A long one is sought only once the search has found no difference.
pub(super) fn for_short_proofs(budget: &Budget) -> Budget {
    budget.clone().with_max_steps(SHORT_PROOF_STEPS.min(budget.max_steps()))
}

/// What happens when the words of a length are too much work.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effort {
    /// It is an error.
    Required,
    /// That side goes no further. This is also so once it has listed many words.
    Modest,
    /// The same, however many words it lists.
    Determined,
}

struct Search<'a> {
    sides: [&'a Language; 2],
    goal: Goal,
    /// The words of both, if both have grammars. Otherwise each side's words are tested on the other.
    grammars: Option<Box<[WordsByLength; 2]>>,
    excess: [Excess; 2],
    /// For each side, the first length that has not been examined.
    next: [usize; 2],
    /// For each side, a word that it has alone, and that may not be the first.
    found: [Option<Word>; 2],
}

/// The words of fewer than `agreed` symbols are known to be the same, and if there are such, that
/// there is no short proof.
pub fn search_by_length(
    sides: [&Language; 2],
    goal: Goal,
    agreed: usize,
    upto: Option<usize>,
    budget: &Budget,
) -> Result<Answer<Witnesses>, Error> {
    if plain_equality(sides[0], sides[1], budget)?.is_some() {
        return Ok(Answer::Proved);
    }
    // Whoever gives `compare` a bound asks for a search, and expects to be told that the two agree.
    let exact = |side: usize| match (goal, upto) {
        (Goal::Both, Some(_)) => by_class(sides[side], sides[1 - side], budget).map(Excess::from),
        _ => exact_excess(sides[side], sides[1 - side], budget),
    };
    let excess = [exact(0)?, if goal == Goal::LeftOnly { Excess::None } else { exact(1)? }];
    let mut search =
        Search { sides, goal, grammars: None, excess, next: [agreed; 2], found: [None, None] };
    let alphabet = sides[0].alphabet().union(sides[1].alphabet());
    let covered = upto.unwrap_or(covered_length(alphabet.len()));
    search.advance(covered.min(BEFORE_PROOFS), Effort::Required, budget)?;
    if upto.is_none() && agreed == 0 && search.witness_length().is_none() {
        search.prove(&for_short_proofs(budget))?;
    }
    search.advance(covered, Effort::Required, budget)?;
    if upto.is_none() {
        search.advance(LONGEST_SEARCHED, Effort::Modest, &modest(budget))?;
        search.probe(&modest(budget))?;
        search.seek_earlier_witnesses(&allowance(budget))?;
    }
    if upto.is_none() && goal != Goal::Evidence && (0..2).all(|side| search.witness(side).is_none())
    {
        search.prove(budget)?;
    }

    let open = (0..2).filter(|&side| matches!(search.excess[side], Excess::Open));
    let open_beyond = open.map(|side| search.next[side].saturating_sub(1)).min();
    let is_proved = search.excess.iter().all(|each| matches!(each, Excess::None));
    let words = [0, 1].map(|side| {
        let word =
            search.witness(side).filter(|word| upto.is_none_or(|upto| word.len() <= upto))?;
        Some(Word::over(&alphabet, word.symbols().to_vec()))
    });
    Ok(match words {
        [None, None] if is_proved => Answer::Proved,
        [None, None] => Answer::Undecided { upto: upto.or(open_beyond).unwrap_or(0) },
        words => Answer::Refuted(Witnesses { words, open_beyond }),
    })
}

impl Search<'_> {
    fn witness(&self, side: usize) -> Option<&Word> {
        if let Excess::First(word) = &self.excess[side] {
            Some(word)
        } else {
            self.found[side].as_ref()
        }
    }

    /// The length of the shortest witness so far, if one is enough.
    fn witness_length(&self) -> Option<usize> {
        (0..2)
            .filter_map(|side| self.witness(side))
            .map(Word::len)
            .min()
            .filter(|_| self.goal.is_met_by_one())
    }

    /// The sides on which a word that matters may still be found.
    fn open(&self) -> Vec<usize> {
        let longest = |side: usize| {
            self.witness_length().or(self.witness(side).map(Word::len)).unwrap_or(usize::MAX)
        };
        (0..2)
            .filter(|&side| {
                matches!(self.excess[side], Excess::Open) && self.next[side] <= longest(side)
            })
            .collect()
    }

    fn prove(&mut self, budget: &Budget) -> Result<(), Error> {
        for side in self.open() {
            if prove(self.sides[side], self.sides[1 - side], budget)?.is_some() {
                self.excess[side] = Excess::None;
            }
        }
        Ok(())
    }

    /// Examines all words up to the length `last`, of both sides in turn.
    fn advance(&mut self, last: usize, effort: Effort, budget: &Budget) -> Result<(), Error> {
        let (mut listed, mut is_spent) = ([0; 2], [false; 2]);
        let turn = |search: &Self, is_spent: [bool; 2]| {
            search
                .open()
                .into_iter()
                .filter(|&side| !is_spent[side] && search.next[side] <= last)
                .min_by_key(|&side| search.next[side])
        };
        while let Some(side) = turn(self, is_spent) {
            match self.excess_at(side, &mut listed[side], budget) {
                Err(error) if effort != Effort::Required && error.is_exhaustion() => {
                    // The tables of the grammars are half made, and would cost both sides as much again.
                    is_spent = if self.grammars.take().is_some() {
                        [true; 2]
                    } else {
                        [side == 0 || is_spent[0], side == 1 || is_spent[1]]
                    };
                }
                found => {
                    (self.excess[side], self.next[side]) = (found?, self.next[side] + 1);
                    is_spent[side] = effort == Effort::Modest && listed[side] > FURTHER_WORDS;
                }
            }
        }
        Ok(())
    }

    fn excess_at(
        &mut self,
        side: usize,
        listed: &mut usize,
        budget: &Budget,
    ) -> Result<Excess, Error> {
        let length = self.next[side];
        if self.grammars.is_none()
            && let Some(left) = synthesis::grammar_for(self.sides[0], budget)?
            && let Some(right) = synthesis::grammar_for(self.sides[1], budget)?
        {
            let [left, right] = [left, right]
                .map(|own| Ok::<_, Error>(own.grammar(budget)?.words_by_length(budget)?));
            self.grammars = Some(Box::new([left?, right?]));
        }
        let first = match self.grammars.as_deref_mut() {
            Some([left, right]) => {
                let (own, other) = if side == 0 { (left, right) } else { (right, left) };
                if own.ends_before(length, budget)? {
                    return Ok(Excess::None);
                }
                own.first_not_in(other, length, budget)?
            }
            None => {
                // All words are listed before any is tested, so the budget bounds the length of the list.
                let most = usize::try_from(budget.max_steps() / 100).unwrap_or(usize::MAX);
                let words = self.sides[side]
                    .words(Selection { most, ..Selection::of_length(length) }, budget)?;
                let is_all = words.len() < most;
                *listed += words.len();
                let first = first_missing(words, self.sides[1 - side], budget)?;
                if first.is_none() && !is_all {
                    return Err(Limit::Steps(budget.max_steps()).into());
                }
                first
            }
        };
        Ok(first.map_or(Excess::Open, Excess::First))
    }

    /// Tries the words that either side suggests, beyond the lengths that were examined.
    fn probe(&mut self, budget: &Budget) -> Result<(), Error> {
        let open = self.open();
        let Some(shortest) = open.iter().map(|&side| self.next[side]).min() else { return Ok(()) };
        if (0..2).any(|side| self.witness(side).is_some()) {
            return Ok(());
        }
        let mut words =
            [probes(self.sides[0], shortest, budget)?, probes(self.sides[1], shortest, budget)?]
                .concat();
        words.sort_unstable();
        words.dedup();
        let mut parsing = Meter::default();
        for word in words {
            let mut has = |side: usize| match self.sides[side] {
                own if own.is_written_context_free() => {
                    let all = budget.clone().with_max_steps(PROBE_STEPS);
                    Ok(own.recognizer(budget)?.accepts_counted(
                        word.symbols(),
                        &mut parsing,
                        &all,
                    )?)
                }
                own => own.ask(word.symbols(), &mut Meter::default(), budget),
            };
            match has(0).and_then(|left| Ok((left, has(1)?))) {
                Ok((left, right)) if left != right && open.contains(&usize::from(right)) => {
                    self.found[usize::from(right)] = Some(word);
                    break;
                }
                Ok(_) => {}
                Err(error) if error.is_exhaustion() => break,
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Goes through the lengths up to that of a witness, so that the first one is shown.
    fn seek_earlier_witnesses(&mut self, budget: &Budget) -> Result<(), Error> {
        let last = match self.goal {
            Goal::Either | Goal::Evidence => self.witness_length(),
            _ => self.found.iter().flatten().map(Word::len).max(),
        };
        last.map_or(Ok(()), |last| self.advance(last, Effort::Determined, budget))
    }
}
