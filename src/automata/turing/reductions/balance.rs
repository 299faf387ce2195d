//! Whether any choice of pairs gives the top and the bottom the same number of each letter.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::Pcp;
use crate::automata::{Budget, Limit, Meter};

impl Pcp {
    pub(super) fn letters_can_balance(&self, budget: &Budget) -> Result<bool, Limit> {
        let alphabet = self.alphabet();
        Meter::default().spend(alphabet.len().saturating_mul(self.pairs.len()), budget)?;
        let excess = |letter, pair: &[crate::automata::Word; 2]| {
            let [top, bottom] = pair
                .each_ref()
                .map(|word| word.symbols().iter().filter(|&&symbol| symbol == letter).count());
            BigInt::from(top) - bottom
        };
        let mut rows: Vec<Vec<BigInt>> = alphabet
            .symbols()
            .iter()
            .map(|&letter| {
                self.pairs.iter().map(|pair| excess(letter, pair)).chain([0.into()]).collect()
            })
            .collect();
        // Some pair is used; in the modified problem, the first.
        rows.push(
            (0..self.pairs.len())
                .map(|index| u8::from(index == 0 || !self.is_modified).into())
                .chain([1.into()])
                .collect(),
        );
        has_nonnegative_solution(rows, budget)
    }
}

/// Each row is an equation, whose last number is its right side and is not negative.
///
/// The first phase of the simplex method, in exact integers and with the rule of Bland (1977) so
/// that it ends. O(rows · columns) a pivot.
fn has_nonnegative_solution(mut rows: Vec<Vec<BigInt>>, budget: &Budget) -> Result<bool, Limit> {
    const STEPS_PER_NUMBER: usize = 10;
    let (unknowns, equations) = (rows[0].len() - 1, rows.len());
    let (mut basis, mut meter): (Vec<usize>, _) =
        ((unknowns..).take(equations).collect(), Meter::default());
    // The last row is what is still missing from the right sides.
    rows.push((0..=unknowns).map(|column| rows.iter().map(|row| &row[column]).sum()).collect());
    while let Some(column) = rows[equations][..unknowns].iter().position(BigInt::is_positive) {
        meter.spend(STEPS_PER_NUMBER * equations * unknowns, budget)?;
        let tighter = |&a: &usize, &b: &usize| {
            (&rows[a][unknowns] * &rows[b][column])
                .cmp(&(&rows[b][unknowns] * &rows[a][column]))
                .then(basis[a].cmp(&basis[b]))
        };
        let Some(chosen) =
            (0..equations).filter(|&row| rows[row][column].is_positive()).min_by(tighter)
        else {
            break;
        };
        let pivot = rows[chosen].clone();
        basis[chosen] = column;
        for (_, row) in rows
            .iter_mut()
            .enumerate()
            .filter(|(index, row)| *index != chosen && !row[column].is_zero())
        {
            let factor = row[column].clone();
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(own, other)| *own = &*own * &pivot[column] - other * &factor);
            let divisor =
                row.iter().fold(BigInt::ZERO, |divisor, number| divisor.gcd(number)).max(1.into());
            row.iter_mut().for_each(|number| *number /= &divisor);
        }
    }
    Ok(rows[equations][unknowns].is_zero())
}
