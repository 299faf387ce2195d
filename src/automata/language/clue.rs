//! Whether two languages differ, where any word that shows it will do. Between large automata that can
//! be exponentially easier to find than the first.

use std::cmp::Ordering;
use std::sync::Arc;

use super::decisions::{Goal, first_of};
use super::kinds::Class;
use super::{Form, Language, compare, pending};
use crate::automata::regular::{Deterministic, DifferenceSearch, Nfa, Report, Scouts, Wanted};
use crate::automata::{Answer, Budget, Difference, Error, Letter, Limit, Side, Symbol, Word};

/// A word that one of two languages has alone.
pub struct Clue {
    found: Difference,
    /// The two and what was asked of them, if the word may not be the first.
    question: Option<([Language; 2], Goal)>,
}

impl Clue {
    /// The first such word.
    pub fn first(&self, budget: &Budget) -> Result<Difference, Error> {
        /// If the search in order meets more states than this, narrowing down is likely to be quicker.
        const FEW_STATES: usize = 1 << 17;
        let Some((sides @ [left, right], goal)) = &self.question else {
            return Ok(self.found.clone());
        };
        let in_order = |budget: &Budget| {
            let first = left.search(right, *goal, None, budget)?;
            Ok::<_, Error>(if let Answer::Refuted(first) = first {
                first_of(first)
            } else {
                self.found.clone()
            })
        };
        in_order(&budget.clone().with_max_states(FEW_STATES.min(budget.max_states())))
            .or_else(|_| narrowed_down(self.found.clone(), sides, *goal, budget))
            .or_else(|_| in_order(budget))
    }

    /// The first such word, or else the one that was found, if the search for it runs into a limit.
    pub fn to_show(&self, budget: &Budget) -> Difference {
        self.first(budget).unwrap_or_else(|_| self.found.clone())
    }
}

fn directions(
    [left, right]: &[Language; 2],
    goal: Goal,
) -> impl Iterator<Item = (Side, &Language, &Language)> {
    [(Side::Left, left, right), (Side::Right, right, left)]
        .into_iter()
        .take(if goal == Goal::LeftOnly { 1 } else { 2 })
}

/// The first word of a difference, from any: its length by bisection, and then its letters from left to
/// right, each by asking for any word that is earlier there.
fn narrowed_down(
    mut best: Difference,
    sides: &[Language; 2],
    goal: Goal,
    budget: &Budget,
) -> Result<Difference, Error> {
    let alphabet = sides[0].alphabet().union(sides[1].alphabet());
    let any_within = |within: Nfa| {
        let (within, mut hunts) = (Arc::new(within), Vec::new());
        for (side, has, lacks) in directions(sides, goal) {
            let all = pending::scouts(has, lacks, Some(&within), budget)?
                .ok_or(Limit::States(budget.max_states()))?;
            hunts.extend(all.into_iter().map(|own| (side, Hunt::OnDemand(own.into()))));
        }
        let found = in_turns(hunts, budget)?;
        Ok::<_, Error>(
            found.map(|(side, symbols)| Difference { word: Word::over(&alphabet, symbols), side }),
        )
    };
    let mut shortest = 0;
    while shortest < best.word.len() {
        let middle = (shortest + best.word.len()) / 2;
        match any_within(Nfa::of_length(&alphabet, middle).prefixes())? {
            Some(shorter) => best = shorter,
            None => shortest = middle + 1,
        }
    }
    let mut settled = 0;
    while settled < shortest {
        let letters = Vec::from_iter(
            best.word.symbols().iter().filter_map(|&own| alphabet.letter(own)).map(Letter::index),
        );
        let ranges = letters.iter().enumerate().map(|(place, &letter)| match place.cmp(&settled) {
            Ordering::Less => letter..letter + 1,
            Ordering::Equal => 0..letter,
            Ordering::Greater => 0..alphabet.len(),
        });
        match if letters[settled] > 0 { any_within(Nfa::chain(&alphabet, ranges))? } else { None } {
            Some(earlier) => best = earlier,
            None => settled += 1,
        }
    }
    Ok(best)
}

impl Language {
    /// As [`Language::is_subset_of`], with any word that `other` lacks.
    pub(crate) fn some_excess(
        &self,
        other: &Language,
        budget: &Budget,
    ) -> Result<Answer<Clue>, Error> {
        self.seek_clue(other, Goal::LeftOnly, budget)
    }

    /// As [`Language::equals`], with any word on which they differ.
    pub(crate) fn some_difference(
        &self,
        other: &Language,
        budget: &Budget,
    ) -> Result<Answer<Clue>, Error> {
        self.seek_clue(other, Goal::Either, budget)
    }

    fn seek_clue(
        &self,
        other: &Language,
        goal: Goal,
        budget: &Budget,
    ) -> Result<Answer<Clue>, Error> {
        let (left, right) = compare::comparable(self, other, budget)?;
        let are_listed = left.listed_words().and(right.listed_words()).is_some();
        if are_listed
            || self.is_same_value(other)
            || left.class(budget)?.max(right.class(budget)?) != Class::Regular
        {
            let answer = self.search(other, goal, None, budget)?;
            return Ok(answer.map(|found| Clue { found: first_of(found), question: None }));
        }
        let (sides, mut hunts) = ([left.clone(), right.clone()], Vec::new());
        for (side, has, lacks) in directions(&sides, goal) {
            let waits = has.as_pending().or(lacks.as_pending()).is_some();
            match if waits { pending::scouts(has, lacks, None, budget)? } else { None } {
                Some(all) => {
                    hunts.extend(all.into_iter().map(|own| (side, Hunt::OnDemand(own.into()))))
                }
                None => hunts.push((
                    side,
                    Hunt::Built(has.difference_search(lacks, Wanted::Any, budget)?.into()),
                )),
            }
        }
        let found = match in_turns(hunts, budget) {
            Err(limit)
                if limit != Limit::Cancelled
                    && left.as_pending().or(right.as_pending()).is_some() =>
            {
                [&left, &right].into_iter().try_for_each(|own| own.settle(budget))?;
                return left.seek_clue(&right, goal, budget);
            }
            found => found?,
        };
        let Some((side, symbols)) = found else { return Ok(Answer::Proved) };
        let word = Word::over(&left.alphabet().union(right.alphabet()), symbols);
        Ok(Answer::Refuted(Clue {
            found: Difference { word, side },
            question: Some((sides, goal)),
        }))
    }

    /// The search for a word that this regular language has and `other` lacks.
    pub(super) fn difference_search(
        &self,
        other: &Language,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<DifferenceSearch, Error> {
        other.settle(budget)?;
        let own = self.trim_nfa(budget)?;
        Ok(match other.form() {
            Form::Dfa(dfa) => DifferenceSearch::new(&own, Deterministic::Ready(dfa.clone())),
            _ => DifferenceSearch::with_scouts(own, other.trim_nfa(budget)?, wanted),
        })
    }
}

enum Hunt {
    Built(Box<DifferenceSearch>),
    OnDemand(Box<Scouts>),
}

impl Hunt {
    fn work(&self) -> u64 {
        match self {
            Hunt::Built(search) => search.work(),
            Hunt::OnDemand(scouts) => scouts.work(),
        }
    }

    fn take_turn(&mut self, budget: &Budget) -> Result<Option<Report>, Limit> {
        match self {
            Hunt::Built(search) if search.is_over() => {
                Ok(Some(search.witness().map_or(Report::None, Report::Word)))
            }
            Hunt::Built(search) => search.take_turn(budget).map(|()| None),
            Hunt::OnDemand(scouts) => scouts.take_turn(budget),
        }
    }
}

/// The word that any of the hunts finds first. A limit counts only if none does.
fn in_turns(
    mut hunts: Vec<(Side, Hunt)>,
    budget: &Budget,
) -> Result<Option<(Side, Vec<Symbol>)>, Limit> {
    let mut outcome = Ok(None);
    while let Some(place) = (0..hunts.len()).min_by_key(|&place| hunts[place].1.work()) {
        match hunts[place].1.take_turn(budget) {
            Ok(None) => continue,
            Ok(Some(Report::Word(word))) => return Ok(Some((hunts[place].0, word))),
            Ok(Some(Report::None)) => {}
            Err(limit) => outcome = Err(limit),
        }
        hunts.remove(place);
    }
    outcome
}
