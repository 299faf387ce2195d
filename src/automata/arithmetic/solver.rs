//! From a formula to the automaton of its solutions, and questions about them.
//!
//! Each quantifier may cost an exponential. So unknowns that an equation gives are substituted
//! away first, and the others are hidden as soon as the parts that mention them are joined.

use super::facts::contradict;
use super::{Formula, Relation, Term, Unknown};
use crate::automata::regular::SetOperation;
use crate::automata::{Budget, Limit, Meter, descend};

/// A conjunction under a quantifier is multiplied out if that gives at most this many cases.
const MOST_CASES: usize = 256;
const STEPS_PER_ATOM: usize = 20;

/// All that is asked of one solver shares one allowance of steps.
pub struct Solver {
    pub meter: Meter,
    pub budget: Budget,
    unknowns: u32,
}

impl Solver {
    pub fn new(budget: Budget) -> Solver {
        Solver { meter: Meter::default(), budget, unknowns: 0 }
    }

    pub fn fresh(&mut self) -> Unknown {
        self.unknowns += 1;
        Unknown(self.unknowns)
    }

    pub fn several(&mut self, count: usize) -> Vec<Unknown> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.meter.spend(steps, &self.budget)
    }

    pub fn is_satisfiable(&mut self, formula: &Formula) -> Result<bool, Limit> {
        let unknowns = Vec::from_iter(formula.free_unknowns());
        Ok(!self.solutions(&formula.clone().for_some(&unknowns))?.is_empty())
    }

    pub fn solutions(&mut self, formula: &Formula) -> Result<Relation, Limit> {
        let work = (&mut self.meter, &self.budget);
        match formula {
            Formula::Known(holds) => Relation::of_atom(&i64::from(!holds).into(), true, work),
            Formula::Zero(term) => Relation::of_atom(term, true, work),
            Formula::Natural(term) => Relation::of_atom(term, false, work),
            Formula::Not(inner) => {
                self.solutions(inner)?.complement((&mut self.meter, &self.budget))
            }
            Formula::All(parts) => self.joined(Vec::new(), parts),
            Formula::Any(parts) => self.union(parts.iter().cloned()),
            Formula::Exists(bound, inner) => {
                descend(|| self.projected(bound.clone(), Formula::clone(inner)))
            }
        }
    }

    pub fn combined(
        &mut self,
        left: &Relation,
        right: &Relation,
        operation: SetOperation,
    ) -> Result<Relation, Limit> {
        left.combined(right, operation, (&mut self.meter, &self.budget))
    }

    /// The members of `relation` of which `formula` holds.
    pub fn narrowed(&mut self, relation: &Relation, formula: &Formula) -> Result<Relation, Limit> {
        let other = self.solutions(formula)?;
        self.combined(relation, &other, SetOperation::Intersection)
    }

    fn union(&mut self, parts: impl Iterator<Item = Formula>) -> Result<Relation, Limit> {
        let mut all = self.solutions(&Formula::Known(false))?;
        for part in parts {
            let part = self.solutions(&part)?;
            if all.is_empty() {
                all = part;
            } else if !part.is_empty() {
                all = self.combined(&all, &part, SetOperation::Union)?;
            }
            if all.unknowns().is_empty() && !all.is_empty() {
                break;
            }
        }
        Ok(all)
    }

    fn projected(&mut self, mut bound: Vec<Unknown>, mut body: Formula) -> Result<Relation, Limit> {
        let parts = loop {
            self.spend(STEPS_PER_ATOM * body.size())?;
            let mut parts = if let Formula::All(parts) = body { parts } else { vec![body] };
            let inner = |part: &Formula| match part {
                Formula::Exists(own, _) => own.iter().all(|own| !bound.contains(own)),
                _ => false,
            };
            if let Some(at) = parts.iter().position(inner)
                && let Formula::Exists(own, inner) = parts.remove(at)
            {
                bound.extend(own);
                body = Formula::all(parts).and(*inner);
            } else if let Some((unknown, value)) =
                parts.iter().find_map(|part| solved(part, &bound))
            {
                body = Formula::all(parts).with(unknown, &value).and(Formula::at_most(0, value));
            } else {
                break parts;
            }
        };
        if contradict(parts.iter()) {
            return self.solutions(&Formula::Known(false));
        }
        let cases = |part: &Formula| if let Formula::Any(own) = part { own.len() } else { 1 };
        let total = parts.iter().map(cases).fold(1, usize::saturating_mul);
        let mut parts = parts;
        if let Some(at) = parts.iter().position(|part| cases(part) > 1)
            && (total <= MOST_CASES || total == cases(&parts[at]))
            && let Formula::Any(cases) = parts.remove(at)
        {
            let rest = Formula::all(parts);
            return self
                .union(cases.into_iter().map(|case| rest.clone().and(case).for_some(&bound)));
        }
        self.joined(bound, &parts)
    }

    /// The conjunction of `parts`, with `bound` hidden: bucket elimination (Dechter 1999).
    fn joined(&mut self, mut bound: Vec<Unknown>, parts: &[Formula]) -> Result<Relation, Limit> {
        let mut relations = Vec::new();
        for part in parts {
            let relation = self.solutions(part)?;
            if relation.is_empty() {
                return Ok(relation);
            }
            relations.push(relation);
        }
        loop {
            let weight = |unknown: &Unknown| {
                let bucket = relations.iter().filter(|own| own.unknowns().contains(unknown));
                bucket.map(Relation::size).fold(1, usize::saturating_mul)
            };
            let Some(at) = (0..bound.len()).min_by_key(|&at| weight(&bound[at])) else {
                return self.intersection(relations);
            };
            let hidden = bound.swap_remove(at);
            let bucket: Vec<_> =
                relations.extract_if(.., |own| own.unknowns().contains(&hidden)).collect();
            if !bucket.is_empty() {
                relations.push(
                    self.intersection(bucket)?.without(hidden, (&mut self.meter, &self.budget))?,
                );
            }
        }
    }

    fn intersection(&mut self, mut relations: Vec<Relation>) -> Result<Relation, Limit> {
        relations.sort_by_key(Relation::size);
        let mut relations = relations.into_iter();
        let first = relations.next().map_or_else(|| self.solutions(&Formula::Known(true)), Ok)?;
        relations
            .try_fold(first, |all, next| self.combined(&all, &next, SetOperation::Intersection))
    }

    /// The least value of `term` on `relation`, by doubling and halving. It must be at least 0
    /// there. The relation is narrowed to the members that have that value.
    pub fn minimum(&mut self, relation: &mut Relation, term: &Term) -> Result<Option<i64>, Limit> {
        if relation.is_empty() {
            return Ok(None);
        }
        let (mut low, mut high) = (0, None);
        while high != Some(low) {
            let tried = high.map_or(2 * low, |high: i64| low.midpoint(high));
            let within = self.narrowed(relation, &Formula::at_most(term, tried))?;
            if within.is_empty() {
                low = tried + 1;
            } else {
                (*relation, high) = (within, Some(tried));
            }
        }
        Ok(high)
    }

    /// The values of `unknowns` with the least sum, and among those the first.
    pub fn least(
        &mut self,
        relation: &Relation,
        unknowns: &[Unknown],
    ) -> Result<Option<Vec<i64>>, Limit> {
        let (mut relation, sum) = (relation.clone(), unknowns.iter().map(|&own| own.into()).sum());
        if self.minimum(&mut relation, &sum)?.is_none() {
            return Ok(None);
        }
        unknowns.iter().map(|&unknown| self.minimum(&mut relation, &unknown.into())).collect()
    }

    /// The least number that `term` stays below wherever `formula` holds; `None` if there is none.
    pub fn bound(&mut self, formula: &Formula, term: &Term) -> Result<Option<i64>, Limit> {
        let (bound, exceeds) = (self.fresh(), formula.clone());
        let exceeds = exceeds.and(Formula::at_most(bound, term));
        let others =
            Vec::from_iter(exceeds.free_unknowns().into_iter().filter(|&own| own != bound));
        let mut bounds = self.solutions(&!exceeds.for_some(&others))?;
        self.minimum(&mut bounds, &bound.into())
    }
}

/// One of `bound` and its value, if `formula` is an equation that gives it.
fn solved(formula: &Formula, bound: &[Unknown]) -> Option<(Unknown, Term)> {
    let Formula::Zero(term) = formula else { return None };
    let &(unknown, sign) = term
        .parts()
        .iter()
        .rfind(|(unknown, factor)| factor.abs() == 1 && bound.contains(unknown))?;
    Some((unknown, Term::from(unknown) - term.clone() * sign))
}
