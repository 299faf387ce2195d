//! The branches of a regex, and whether a term parts from them.
//!
//! Ušćumlić (1979). Factors are compared as they are written, up to bracketing and the order of terms. A regex has
//! linearly many branches, of quadratic size in all.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::path_inverse::{Canonical, canonical};
use crate::automata::regular::{Node, Regex, RegexBuilder};
use crate::automata::{Budget, Limit, Meter, Symbol};

/// How a term stands to a regex.
pub enum Separation {
    /// After the `common` factors the term has the letter `own`, which no branch has there, but one has `other`.
    Separable {
        common: Regex,
        own: Symbol,
        other: Symbol,
    },
    FirstIsBranch,
    SecondIsBranch,
    Same,
    Inseparable,
}

/// Gives each factor a number, so that a product is a list of numbers.
#[derive(Default)]
struct Factors {
    forms: IndexSet<Canonical, FxBuildHasher>,
    regexes: IndexMap<usize, Regex, FxBuildHasher>,
    meter: Meter,
}

type Product = Vec<usize>;

impl Factors {
    fn of(&mut self, regex: &Regex, budget: &Budget) -> Result<Product, Limit> {
        let mut product = Vec::new();
        for id in
            regex.factors(regex.root()).into_iter().filter(|&id| *regex.node(id) != Node::Epsilon)
        {
            let factor = regex.part(id);
            self.meter.spend(factor.ids().count(), budget)?;
            let number = canonical(&factor, &mut self.forms);
            self.regexes.entry(number).or_insert(factor);
            product.push(number);
        }
        Ok(product)
    }

    fn regex(&self, product: &[usize]) -> Regex {
        let mut builder = RegexBuilder::default();
        let factors =
            Vec::from_iter(product.iter().map(|number| builder.import(&self.regexes[number])));
        let root = builder.concat_of(factors);
        builder.finish(root, None)
    }

    fn letter(&self, number: usize) -> Option<Symbol> {
        let regex = &self.regexes[&number];
        if let Node::Symbol(symbol) = *regex.node(regex.root()) { Some(symbol) } else { None }
    }

    fn branches(
        &mut self,
        regex: &Regex,
        budget: &Budget,
    ) -> Result<IndexSet<Product, FxBuildHasher>, Limit> {
        let (mut branches, mut pending) =
            (IndexSet::default(), vec![(Product::new(), regex.clone())]);
        while let Some((before, rest)) = pending.pop() {
            let (own, root) = (self.of(&rest, budget)?, rest.root());
            self.meter.spend((1 + own.len()).saturating_mul(before.len() + own.len()), budget)?;
            let through = [&before[..], &own].concat();
            match *rest.node(root) {
                Node::Empty => {}
                Node::Union(..) => {
                    pending.extend(
                        rest.terms(root)
                            .into_iter()
                            .rev()
                            .map(|term| (before.clone(), rest.part(term))),
                    );
                }
                Node::Concat(..) if !own.is_empty() => {
                    let split =
                        |at: usize| (through[..at].to_vec(), self.regexes[&through[at]].clone());
                    pending.extend((before.len()..through.len()).rev().map(split));
                }
                Node::Star(inner) => {
                    branches.insert(before);
                    pending.push((through, rest.part(inner)));
                }
                _ => branches.extend([before, through]),
            }
        }
        Ok(branches)
    }
}

/// The beginnings of the ways through `regex`, in the order written.
pub fn branches(regex: &Regex, budget: &Budget) -> Result<Vec<Regex>, Limit> {
    let mut factors = Factors::default();
    let products = factors.branches(&regex.expanded(budget)?, budget)?;
    products.iter().map(|product| budget.check_memory(0).map(|()| factors.regex(product))).collect()
}

pub fn separation(term: &Regex, other: &Regex, budget: &Budget) -> Result<Separation, Limit> {
    let (mut factors, term, other) =
        (Factors::default(), term.expanded(budget)?, other.expanded(budget)?);
    let (own, theirs) = (factors.of(&term, budget)?, factors.of(&other, budget)?);
    let branches = factors.branches(&other, budget)?;
    for (at, &factor) in own.iter().enumerate() {
        factors.meter.spend(at + branches.len(), budget)?;
        let Some(letter) = factors.letter(factor).filter(|_| !branches.contains(&own[..=at]))
        else {
            continue;
        };
        let goes_on = |branch: &Product| match branch.strip_prefix(&own[..at])? {
            &[last] => factors.letter(last),
            _ => None,
        };
        if let Some(other) = branches.iter().find_map(goes_on) {
            return Ok(Separation::Separable {
                common: factors.regex(&own[..at]),
                own: letter,
                other,
            });
        }
    }
    Ok(if own == theirs {
        Separation::Same
    } else if branches.contains(&own) {
        Separation::FirstIsBranch
    } else if factors.branches(&term, budget)?.contains(&theirs) {
        Separation::SecondIsBranch
    } else {
        Separation::Inseparable
    })
}
