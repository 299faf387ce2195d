//! A grammar for a row of pieces whose numbers of copies satisfy a formula.
//!
//! Ginsburg and Spanier (1966): it is context-free exactly if the exponents are a union of linear
//! sets whose periods pair at most two pieces and do not cross. Such sets are guessed greedily, and
//! arithmetic confirms that each lies within the formula and that none is missing.

use std::cmp::Reverse;

use crate::automata::Error;
use crate::automata::arithmetic::{Formula, Relation, Term, Unknown};
use crate::automata::context_free::{GrammarBuilder, Linear, Part, Variable};
use crate::automata::language::proof::beyond_reach;
use crate::automata::language::proof::reasoner::Reasoner;
use crate::automata::regular::{Dfa, SetOperation};

const MOST_LINEAR_SETS: usize = 40;
/// A period has at most so many copies of a piece.
const LONGEST_PERIOD: usize = 24;
/// A linear set grows no more once arithmetic has refused so many periods.
const MOST_FAILURES: usize = 4;
/// A period is first tried this often by itself, and then with each other period.
const TRIAL_COPIES: [usize; 5] = [1, 2, 3, 7, 1001];

pub enum Piece {
    Fixed(Vec<Part>),
    Repeated { unit: Vec<Part>, copies: Unknown },
}

/// A word of the DFA just after the piece `left`, and the same backwards just before `right`. Both
/// pieces are fixed.
pub struct Mirror {
    pub left: usize,
    pub right: usize,
    pub words: Dfa,
}

pub struct Layout {
    pub pieces: Vec<Piece>,
    pub mirrors: Vec<Mirror>,
}

/// Two pieces that grow together, or twice the same one.
type Span = (usize, usize);

fn cross((a, b): Span, (c, d): Span) -> bool {
    a < c && c < b && b < d || c < a && a < d && d < b
}

fn span_of(period: &[usize]) -> Span {
    let is_used = |&copies: &usize| copies > 0;
    (period.iter().position(is_used).unwrap_or(0), period.iter().rposition(is_used).unwrap_or(0))
}

impl Layout {
    fn copies(&self, piece: usize) -> Option<Unknown> {
        if let Piece::Repeated { copies, .. } = self.pieces[piece] { Some(copies) } else { None }
    }

    fn spelt(&self, piece: usize, copies: usize) -> Vec<Part> {
        match &self.pieces[piece] {
            Piece::Fixed(parts) => parts.clone(),
            Piece::Repeated { unit, .. } => unit.repeat(copies),
        }
    }

    /// Gives `start` one body for each linear set.
    pub fn add_rules(
        &self,
        start: Variable,
        formula: &Formula,
        builder: &mut GrammarBuilder,
        reasoner: &mut Reasoner,
    ) -> Result<(), Error> {
        let spans = || self.mirrors.iter().map(|mirror| (mirror.left, mirror.right));
        if spans().any(|own| spans().any(|other| cross(own, other))) {
            return Err(beyond_reach());
        }
        let places: Vec<usize> =
            (0..self.pieces.len()).filter(|&at| self.copies(at).is_some()).collect();
        let unknowns: Vec<Unknown> = places.iter().filter_map(|&at| self.copies(at)).collect();
        let whole = reasoner.solver.solutions(formula)?;
        let mut missing = whole.clone();
        for _ in 0..MOST_LINEAR_SETS {
            let Some(least) = reasoner.solver.least(&missing, &unknowns)? else { return Ok(()) };
            let mut base = vec![0; self.pieces.len()];
            places.iter().zip(least).for_each(|(&at, copies)| base[at] = copies as usize);
            reasoner.solver.budget.check_items::<Part>(base.iter().sum())?;
            let part = self.largest_around(base, &places, &whole, reasoner)?;
            let covered = self.solutions(&part, reasoner)?;
            missing = reasoner.solver.combined(&missing, &covered, SetOperation::Difference)?;
            let body = self.body(&part, builder);
            builder.push(start, body, &reasoner.solver.budget)?;
        }
        Err(beyond_reach())
    }

    fn solutions(&self, part: &Linear, reasoner: &mut Reasoner) -> Result<Relation, Error> {
        let copies = Vec::from_iter(
            (0..self.pieces.len()).map(|at| self.copies(at).map(Term::from).unwrap_or_default()),
        );
        let formula = reasoner.within(part, &copies);
        Ok(reasoner.solver.solutions(&formula)?)
    }

    fn fits(
        &self,
        part: &Linear,
        whole: &Relation,
        reasoner: &mut Reasoner,
    ) -> Result<bool, Error> {
        let own = self.solutions(part, reasoner)?;
        Ok(reasoner.solver.combined(&own, whole, SetOperation::Difference)?.is_empty())
    }

    /// A linear set within `whole` that has `base`, and as many periods as can be added, the short
    /// ones first.
    fn largest_around(
        &self,
        base: Vec<usize>,
        places: &[usize],
        whole: &Relation,
        reasoner: &mut Reasoner,
    ) -> Result<Linear, Error> {
        let has = |relation: &Relation, vector: &dyn Fn(usize) -> usize| {
            relation.contains(|unknown| {
                places
                    .iter()
                    .find(|&&at| self.copies(at) == Some(unknown))
                    .map_or(0, |&at| vector(at) as i64)
            })
        };
        let mut part = Linear { base, periods: Vec::new() };
        let mut reached = self.solutions(&part, reasoner)?;
        let mut failures = 0;
        'periods: for size in 1..=2 * LONGEST_PERIOD {
            let pairs = places.iter().flat_map(|&left| {
                places.iter().filter(move |&&right| left <= right).map(move |&right| (left, right))
            });
            for (span, share) in pairs.flat_map(|span| (1..=size).map(move |share| (span, share))) {
                let others = self
                    .mirrors
                    .iter()
                    .map(|own| (own.left, own.right))
                    .chain(part.periods.iter().map(|own| span_of(own)));
                if (span.0 == span.1) != (share == size)
                    || share.max(size - share) > LONGEST_PERIOD
                    || { others }.any(|other| cross(span, other))
                {
                    continue;
                }
                reasoner.solver.spend(50)?;
                let period = |at| {
                    usize::from(at == span.0) * share + usize::from(at == span.1) * (size - share)
                };
                let mixes = |(times, other): (usize, &Vec<usize>)| {
                    (1..=LONGEST_PERIOD).all(|more| {
                        [(times, more), (more, times)].iter().all(|(own, old)| {
                            has(whole, &|at| part.base[at] + own * period(at) + old * other[at])
                        })
                    })
                };
                if has(&reached, &|at| part.base[at] + period(at))
                    || !TRIAL_COPIES
                        .iter()
                        .all(|times| has(whole, &|at| part.base[at] + times * period(at)))
                    || !(1..=3)
                        .flat_map(|times| part.periods.iter().map(move |other| (times, other)))
                        .all(mixes)
                {
                    continue;
                }
                part.periods.push((0..self.pieces.len()).map(period).collect());
                if self.fits(&part, whole, reasoner)? {
                    reached = self.solutions(&part, reasoner)?;
                } else {
                    part.periods.pop();
                    failures += 1;
                }
                if failures == MOST_FAILURES {
                    break 'periods;
                }
            }
        }
        // An earlier set may have had the true base.
        for period in part.periods.clone() {
            while let Some(base) =
                part.base.iter().zip(&period).map(|(own, less)| own.checked_sub(*less)).collect()
                && let lower = (Linear { base, periods: part.periods.clone() })
                && self.fits(&lower, whole, reasoner)?
            {
                part = lower;
            }
        }
        Ok(part)
    }

    /// The periods and mirrors nest like brackets. Each pair of brackets becomes a variable.
    fn body(&self, part: &Linear, builder: &mut GrammarBuilder) -> Vec<Part> {
        let periods =
            |span: Span| part.periods.iter().filter(move |period| span_of(period) == span);
        let mut spans: Vec<Span> = part.periods.iter().map(|period| span_of(period)).collect();
        spans.extend(self.mirrors.iter().map(|mirror| (mirror.left, mirror.right)));
        spans.sort_unstable_by_key(|&(left, right)| (right, Reverse(left)));
        spans.dedup();
        let (mut outer, mut row) = (Vec::<Vec<Part>>::new(), Vec::new());
        for at in 0..self.pieces.len() {
            for &(left, right) in spans.iter().filter(|span| span.1 == at) {
                let inside = if left == right {
                    Vec::new()
                } else {
                    std::mem::replace(&mut row, outer.pop().unwrap_or_default())
                };
                if let Some(mirror) = self.mirrors.iter().find(|mirror| mirror.left == left) {
                    row.push(mirrored(&mirror.words, &inside, builder).into());
                    continue;
                }
                let variable = builder.fresh("X");
                for period in periods((left, right)) {
                    let after =
                        if left == right { Vec::new() } else { self.spelt(right, period[right]) };
                    builder.add_rule(
                        variable,
                        [self.spelt(left, period[left]), vec![variable.into()], after].concat(),
                    );
                }
                builder.add_rule(variable, inside);
                row.push(variable.into());
            }
            row.extend(self.spelt(at, part.base[at]));
            for _ in spans.iter().filter(|span| span.0 == at && span.1 > at) {
                outer.push(std::mem::take(&mut row));
            }
        }
        row
    }
}

/// A variable for the words w `inside` wᴿ, where `words` has w.
pub fn mirrored(words: &Dfa, inside: &[Part], builder: &mut GrammarBuilder) -> Variable {
    let variables: Vec<Variable> = words.states().map(|_| builder.fresh("X")).collect();
    for (state, &variable) in words.states().zip(&variables) {
        for letter in words.alphabet().letters() {
            let symbol = Part::from(words.alphabet().symbol(letter));
            if let Some(next) = words.step(state, letter) {
                builder.add_rule(variable, vec![symbol, variables[next.index()].into(), symbol]);
            }
        }
        if words.is_accepting(state) {
            builder.add_rule(variable, inside.to_vec());
        }
    }
    variables[words.start().index()]
}
