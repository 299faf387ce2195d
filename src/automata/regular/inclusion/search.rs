//! The search for the first word that one automaton accepts and another does not.
//!
//! Hopcroft and Ullman (1979): emptiness of L₁ ∩ ¬L₂, where only the right side is determinized.
//! O(m₁ · 2^n₂) at worst. A search that lasts takes turns with one by antichains, which may meet
//! exponentially fewer pairs and pays more for each. Both find the same witness. Scouts, which find
//! any witness, take turns too: they may show sooner that there is none.

use std::sync::Arc;

use super::antichain_search::AntichainSearch;
use super::frontier::{Frontier, Sides, TURN};
use crate::automata::regular::{Deterministic, Nfa, Report, Scouts};
use crate::automata::{Budget, Limit, Symbol};

/// Antichains that skip few pairs get this many times less work than the plain search.
const HANDICAP: u64 = 16;

/// Where any witness will do, scouts that show promise get this many times more.
const SCOUTS_LEAD: u64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    First,
    Any,
}

pub struct DifferenceSearch {
    sides: Sides,
    plain: Frontier,
    /// What stopped the plain search. The antichain search may still use as much work as the plain
    /// one did.
    plain_limit: Option<Limit>,
    rival: Option<Box<AntichainSearch>>,
    awaits_rival: bool,
    scouts: Option<(Box<Scouts>, Wanted)>,
    report: Option<Report>,
    length: usize,
}

impl DifferenceSearch {
    /// Looks at the empty word.
    pub fn new(left: &Nfa, right: Deterministic) -> DifferenceSearch {
        let sides = Sides::new(left, right);
        DifferenceSearch {
            plain: Frontier::new(&sides.left_start, sides.right_start(), None, &sides),
            plain_limit: None,
            rival: None,
            awaits_rival: sides.right.subsets().is_some(),
            scouts: None,
            report: None,
            sides,
            length: 0,
        }
    }

    pub fn plain_only(self) -> DifferenceSearch {
        DifferenceSearch { awaits_rival: false, scouts: None, ..self }
    }

    /// A search between two trim NFAs, with all the methods that can find the witness that is wanted.
    pub fn with_scouts(left: Arc<Nfa>, right: Arc<Nfa>, wanted: Wanted) -> DifferenceSearch {
        DifferenceSearch {
            awaits_rival: wanted == Wanted::First,
            scouts: Some((Box::new(Scouts::new(vec![left.clone()], right.clone())), wanted)),
            ..DifferenceSearch::new(&left, Deterministic::on_demand(&right))
        }
    }

    pub fn work(&self) -> u64 {
        self.plain.work + self.scouts.as_ref().map_or(0, |(scouts, _)| scouts.work())
    }

    fn plain_is_over(&self) -> bool {
        self.plain_limit.is_none() && self.plain.is_over()
    }

    /// Whether a witness was found or there is none.
    pub fn is_over(&self) -> bool {
        self.plain_is_over()
            || self.report.is_some()
            || self.rival.as_ref().is_some_and(|rival| rival.is_over())
    }

    /// Looks at the words that are one letter longer.
    pub fn advance(&mut self, budget: &Budget) -> Result<(), Limit> {
        self.length += 1;
        while !(self.is_over()
            || self.plain.length >= self.length
            || self.rival.as_ref().is_some_and(|rival| rival.has_cleared(self.length)))
        {
            self.take_turn(budget)?;
        }
        Ok(())
    }

    pub fn take_turn(&mut self, budget: &Budget) -> Result<(), Limit> {
        if self.awaits_rival && self.plain.work >= TURN {
            self.awaits_rival = false;
            self.rival = Some(Box::new(AntichainSearch::new(&self.sides)));
        }
        if let Some(rival) = &mut self.rival {
            let handicap = if rival.pays() || self.plain_limit.is_some() { 1 } else { HANDICAP };
            if rival.work() * handicap < self.plain.work {
                if rival.take_turn(&mut self.sides, budget).is_err() {
                    self.rival = None;
                }
                return Ok(());
            }
        }
        if let Some((scouts, wanted)) = &mut self.scouts {
            let due = match (*wanted, scouts.show_promise()) {
                _ if self.plain_limit.is_some() => u64::MAX,
                (Wanted::Any, true) => self.plain.work * SCOUTS_LEAD,
                (Wanted::First, true) => self.plain.work / SCOUTS_LEAD,
                (_, false) => self.plain.work / HANDICAP,
            };
            if scouts.work() < due {
                match scouts.take_turn(budget) {
                    Ok(Some(Report::Word(_))) if *wanted == Wanted::First => self.scouts = None,
                    Ok(report) => self.report = report,
                    Err(_) => self.scouts = None,
                }
                return Ok(());
            }
        }
        if let Some(limit) = &self.plain_limit {
            return Err(limit.clone());
        }
        match self.plain.take_turn(&mut self.sides, budget) {
            Err(limit @ (Limit::States(_) | Limit::Memory(_))) => {
                self.plain_limit = Some(limit);
                self.plain.abandon();
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// Searches to the end.
    pub fn finish(mut self, budget: &Budget) -> Result<Option<Vec<Symbol>>, Limit> {
        while !self.is_over() {
            self.advance(budget)?;
        }
        Ok(self.witness())
    }

    pub fn witness(&self) -> Option<Vec<Symbol>> {
        let columns = match &self.report {
            Some(Report::Word(word)) => return Some(word.clone()),
            Some(Report::None) => None,
            None if self.plain_is_over() => self.plain.witness(),
            None => self.rival.as_ref()?.witness(),
        };
        Some(self.sides.word(&columns?))
    }
}
