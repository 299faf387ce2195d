//! What is known in one case of an argument. It serves to drop the cases that cannot arise.

use num_integer::Integer;

use super::{Formula, Term, Unknown};

/// Equations and inequalities, and the unknowns that were brought in to state them.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    atoms: Vec<Formula>,
    unknowns: Vec<Unknown>,
}

impl Facts {
    /// These facts and `atom`; `None` if they are found to contradict each other.
    pub fn and(&self, atom: Formula) -> Option<Facts> {
        if self.exclude(&atom) {
            return None;
        }
        let mut facts = self.clone();
        if !self.imply(&atom) {
            facts.atoms.push(atom);
        }
        Some(facts)
    }

    pub fn introducing(mut self, unknown: Unknown) -> Facts {
        self.unknowns.push(unknown);
        self
    }

    /// Whether `atom` was found to follow. `false` says nothing.
    pub fn imply(&self, atom: &Formula) -> bool {
        match atom {
            Formula::Zero(term) => {
                self.exclude(&Formula::less(term, 0)) && self.exclude(&Formula::less(0, term))
            }
            _ => self.exclude(&!atom.clone()),
        }
    }

    fn exclude(&self, atom: &Formula) -> bool {
        match atom {
            Formula::Known(holds) => !holds,
            _ => contradict(self.atoms.iter().chain([atom])),
        }
    }

    /// That the facts added since `earlier` hold, and `then` too, for some values of the unknowns
    /// that were brought in since.
    pub fn since(&self, earlier: &Facts, then: Formula) -> Formula {
        let added = self.atoms[earlier.atoms.len()..].iter().cloned();
        Formula::all(added.chain([then])).for_some(&self.unknowns[earlier.unknowns.len()..])
    }

    /// All the facts, with their unknowns left free.
    pub fn formula(&self) -> Formula {
        Formula::all(self.atoms.iter().cloned())
    }

    pub fn unknowns(&self) -> &[Unknown] {
        &self.unknowns
    }

    pub fn len(&self) -> usize {
        self.atoms.len()
    }
}

/// Whether the equations and inequalities among `formulas` were found to have no solution.
///
/// Fourier–Motzkin elimination, rounded to integers. It gives up where the rows multiply.
pub(super) fn contradict<'f>(formulas: impl Iterator<Item = &'f Formula> + Clone) -> bool {
    const MOST_ROWS: usize = 128;
    /// Products of two such numbers, and their sums, fit an `i64`.
    const LARGEST: i64 = 1 << 30;

    let bounds = formulas.flat_map(|formula| match formula {
        Formula::Zero(term) => [Some((term, 1)), Some((term, -1))],
        Formula::Natural(term) => [Some((term, 1)), None],
        _ => [None, None],
    });
    let bounds = bounds.flatten().filter(|(term, _)| !term.has_overflowed());
    let mut unknowns: Vec<Unknown> =
        bounds.clone().flat_map(|(term, _)| term.parts()).map(|part| part.0).collect();
    unknowns.sort_unstable();
    unknowns.dedup();
    let width = unknowns.len();
    // A row has a factor for each unknown and then the constant. Its sum is at least 0.
    let row = |(term, sign): (&Term, i64)| -> Vec<i64> {
        let factors = unknowns.iter().map(|&unknown| term.factor(unknown));
        factors.chain([term.constant()]).map(|number| sign * number).collect()
    };
    let mut rows: Vec<Vec<i64>> = bounds.map(row).collect();
    loop {
        for row in &mut rows {
            let divisor =
                row[..width].iter().fold(0, |divisor, factor| factor.gcd(&divisor)).max(1);
            row.iter_mut().for_each(|number| *number = number.div_euclid(divisor));
            if row[width] < 0 && row.iter().all(|&number| number <= 0) {
                return true;
            }
        }
        rows.retain(|row| {
            row.iter().any(|&number| number < 0) && row.iter().all(|number| number.abs() < LARGEST)
        });
        rows.sort_unstable();
        rows.dedup_by(|weaker, stronger| weaker[..width] == stronger[..width]);
        let count =
            |column: usize, sign| rows.iter().filter(|row| row[column].signum() == sign).count();
        let present = (0..width).filter(|&column| count(column, 0) < rows.len());
        let Some(column) = present.min_by_key(|&column| count(column, 1) * count(column, -1))
        else {
            return false;
        };
        if rows.len() + count(column, 1) * count(column, -1) > MOST_ROWS {
            return false;
        }
        let (lower, mut others): (Vec<_>, Vec<_>) =
            rows.into_iter().partition(|row| row[column] > 0);
        let mut combined = Vec::new();
        for upper in others.iter_mut().filter(|row| row[column] < 0) {
            for lower in &lower {
                let sum = |(low, high): (&i64, &i64)| high * lower[column] - low * upper[column];
                combined.push(lower.iter().zip(&*upper).map(sum).collect());
            }
            // The unknown is also at least 0.
            upper[column] = 0;
        }
        others.extend(combined);
        rows = others;
    }
}
