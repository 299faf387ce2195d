//! Linear terms.

use std::ops::{Add, Mul, Sub};

/// A variable that ranges over 0, 1, 2, …
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Unknown(pub(super) u32);

/// A sum of multiples of unknowns, and a constant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Term {
    /// In order, and no factor is 0.
    parts: Vec<(Unknown, i64)>,
    constant: i64,
    /// Some number did not fit, so the term means nothing. No formula with it is decided.
    has_overflowed: bool,
}

impl Term {
    pub fn parts(&self) -> &[(Unknown, i64)] {
        &self.parts
    }

    pub fn constant(&self) -> i64 {
        self.constant
    }

    pub(super) fn has_overflowed(&self) -> bool {
        self.has_overflowed
    }

    /// Its value, if it has no unknown.
    pub fn value(&self) -> Option<i64> {
        (self.parts.is_empty() && !self.has_overflowed).then_some(self.constant)
    }

    pub fn factor(&self, unknown: Unknown) -> i64 {
        self.parts.iter().find(|part| part.0 == unknown).map_or(0, |part| part.1)
    }

    /// The term with `value` in the place of `unknown`.
    pub fn with(&self, unknown: Unknown, value: &Term) -> Term {
        match self.factor(unknown) {
            0 => self.clone(),
            factor => self.clone().plus(-factor, &unknown.into()).plus(factor, value),
        }
    }

    /// This plus `factor` times `other`.
    fn plus(mut self, factor: i64, other: &Term) -> Term {
        /// Leaves room to negate a number, or to add a few.
        const LARGEST: i128 = 1 << 60;
        let mut has_overflowed = self.has_overflowed || other.has_overflowed;
        let mut sum = |own: i64, more: i64| {
            let sum = i128::from(own) + i128::from(factor) * i128::from(more);
            has_overflowed |= sum.abs() > LARGEST;
            sum.clamp(-LARGEST, LARGEST) as i64
        };
        for &(unknown, more) in &other.parts {
            match self.parts.binary_search_by_key(&unknown, |part| part.0) {
                Ok(at) => self.parts[at].1 = sum(self.parts[at].1, more),
                Err(at) => self.parts.insert(at, (unknown, sum(0, more))),
            }
        }
        self.parts.retain(|part| part.1 != 0);
        let constant = sum(self.constant, other.constant);
        Term { parts: self.parts, constant, has_overflowed }
    }
}

impl From<i64> for Term {
    fn from(constant: i64) -> Term {
        Term::default().plus(constant, &Term { constant: 1, ..Term::default() })
    }
}

impl From<Unknown> for Term {
    fn from(unknown: Unknown) -> Term {
        Term { parts: vec![(unknown, 1)], ..Term::default() }
    }
}

impl From<&Term> for Term {
    fn from(term: &Term) -> Term {
        term.clone()
    }
}

impl<T: Into<Term>> Add<T> for Term {
    type Output = Term;

    fn add(self, other: T) -> Term {
        self.plus(1, &other.into())
    }
}

impl<T: Into<Term>> Sub<T> for Term {
    type Output = Term;

    fn sub(self, other: T) -> Term {
        self.plus(-1, &other.into())
    }
}

impl Mul<i64> for Term {
    type Output = Term;

    fn mul(self, factor: i64) -> Term {
        Term::default().plus(factor, &self)
    }
}

impl std::iter::Sum for Term {
    fn sum<I: Iterator<Item = Term>>(terms: I) -> Term {
        terms.fold(Term::default(), Add::add)
    }
}
