//! Formulas. Their constructors settle what is plain, such as `x + 1 = 0`.

use std::collections::BTreeSet;

use num_integer::Integer;

use super::{Term, Unknown};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Known(bool),
    Zero(Term),
    /// The term is 0 or more.
    Natural(Term),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    /// No other quantifier that stands beside this one or around it may bind the same unknowns.
    Exists(Vec<Unknown>, Box<Formula>),
}

fn has_signs(term: &Term, sign: i64) -> bool {
    !term.has_overflowed() && term.parts().iter().all(|part| part.1.signum() == sign)
}

impl Formula {
    pub fn equal(left: impl Into<Term>, right: impl Into<Term>) -> Formula {
        let term = left.into() - right;
        let (constant, divisor) =
            (term.constant(), term.parts().iter().fold(0, |divisor, part| part.1.gcd(&divisor)));
        match term.value() {
            Some(value) => Formula::Known(value == 0),
            None if term.has_overflowed() => Formula::Zero(term),
            None if has_signs(&term, constant.signum()) || constant % divisor != 0 => {
                Formula::Known(false)
            }
            None => Formula::Zero(term),
        }
    }

    pub fn at_most(left: impl Into<Term>, right: impl Into<Term>) -> Formula {
        let term = right.into() - left;
        let holds_at_zero = term.constant() >= 0;
        match has_signs(&term, if holds_at_zero { 1 } else { -1 }) {
            true => Formula::Known(holds_at_zero),
            false => Formula::Natural(term),
        }
    }

    pub fn less(left: impl Into<Term>, right: impl Into<Term>) -> Formula {
        Formula::at_most(left.into() + 1, right)
    }

    pub fn all(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::joined(parts, false)
    }

    pub fn any(parts: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::joined(parts, true)
    }

    /// One part with the value `decisive` settles the whole.
    fn joined(parts: impl IntoIterator<Item = Formula>, decisive: bool) -> Formula {
        let mut kept = Vec::new();
        for part in parts {
            match (part, decisive) {
                (Formula::Known(value), _) if value == decisive => return Formula::Known(value),
                (Formula::Known(_), _) => {}
                (Formula::All(inner), false) | (Formula::Any(inner), true) => kept.extend(inner),
                (part, _) => kept.push(part),
            }
        }
        match kept.len() {
            0 => Formula::Known(!decisive),
            1 => kept.remove(0),
            _ if decisive => Formula::Any(kept),
            _ => Formula::All(kept),
        }
    }

    pub fn and(self, other: Formula) -> Formula {
        Formula::all([self, other])
    }

    /// The formula if it is `wanted` to hold, and else its negation.
    pub fn is(self, wanted: bool) -> Formula {
        if wanted { self } else { !self }
    }

    pub fn for_some(self, unknowns: &[Unknown]) -> Formula {
        match self {
            Formula::Known(_) => self,
            _ if unknowns.is_empty() => self,
            _ => Formula::Exists(unknowns.to_vec(), self.into()),
        }
    }

    pub fn for_all(self, unknowns: &[Unknown]) -> Formula {
        !(!self).for_some(unknowns)
    }

    /// The formula with `value` in the place of a free `unknown`.
    pub fn with(&self, unknown: Unknown, value: &Term) -> Formula {
        let each = |part: &Formula| part.with(unknown, value);
        match self {
            Formula::Known(_) => self.clone(),
            Formula::Zero(term) => Formula::equal(term.with(unknown, value), 0),
            Formula::Natural(term) => Formula::at_most(0, term.with(unknown, value)),
            Formula::Not(inner) => !each(inner),
            Formula::All(parts) => Formula::all(parts.iter().map(each)),
            Formula::Any(parts) => Formula::any(parts.iter().map(each)),
            Formula::Exists(bound, _) if bound.contains(&unknown) => self.clone(),
            Formula::Exists(bound, inner) => each(inner).for_some(bound),
        }
    }

    pub(super) fn free_unknowns(&self) -> BTreeSet<Unknown> {
        match self {
            Formula::Known(_) => BTreeSet::new(),
            Formula::Zero(term) | Formula::Natural(term) => {
                term.parts().iter().map(|part| part.0).collect()
            }
            Formula::Not(inner) => inner.free_unknowns(),
            Formula::All(parts) | Formula::Any(parts) => {
                parts.iter().flat_map(Formula::free_unknowns).collect()
            }
            Formula::Exists(bound, inner) => {
                inner.free_unknowns().into_iter().filter(|own| !bound.contains(own)).collect()
            }
        }
    }

    /// How many atoms it has.
    pub(super) fn size(&self) -> usize {
        match self {
            Formula::Known(_) | Formula::Zero(_) | Formula::Natural(_) => 1,
            Formula::Not(inner) | Formula::Exists(_, inner) => inner.size(),
            Formula::All(parts) | Formula::Any(parts) => parts.iter().map(Formula::size).sum(),
        }
    }
}

impl std::ops::Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        match self {
            Formula::Known(value) => Formula::Known(!value),
            Formula::Natural(term) => Formula::less(term, 0),
            Formula::Not(inner) => *inner,
            Formula::All(parts) => Formula::any(parts.into_iter().map(|part| !part)),
            Formula::Any(parts) => Formula::all(parts.into_iter().map(|part| !part)),
            Formula::Zero(_) | Formula::Exists(..) => Formula::Not(self.into()),
        }
    }
}
