//! Whether two languages differ, where any word that shows it will do. Between large automata that can
//! be exponentially easier to find than the first.

use super::decisions::{Goal, first_of};
use super::kinds::Class;
use super::{Form, Language, compare, pending};
use crate::automata::regular::{Deterministic, DifferenceSearch, Report, Scouts, Wanted};
use crate::automata::{Answer, Budget, Difference, Error, Limit, Side, Symbol, Word};

/// A word that one of two languages has alone.
pub struct Clue {
    found: Difference,
    /// The two and what was asked of them, if the word may not be the first.
    question: Option<([Language; 2], Goal)>,
}

impl Clue {
    /// The first such word, or else the one that was found, if the search for it runs into a limit.
    pub fn first(self, budget: &Budget) -> Difference {
        let first =
            self.question.map(|([left, right], goal)| left.search(&right, goal, None, budget));
        if let Some(Ok(Answer::Refuted(first))) = first { first_of(first) } else { self.found }
    }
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
        let directions = [(Side::Left, &left, &right), (Side::Right, &right, &left)];
        let directions = &directions[..if goal == Goal::LeftOnly { 1 } else { 2 }];
        let mut hunts = Vec::new();
        for &(side, has, lacks) in directions {
            let waits = has.as_pending().or(lacks.as_pending()).is_some();
            match if waits { pending::scouts(has, lacks, budget)? } else { None } {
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
            question: Some(([left, right], goal)),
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
