//! Random formulas against trying all small numbers.

use super::{Facts, Formula, Solver, Term, Unknown};
use crate::automata::{Budget, Random, tuples};

/// Every quantifier is bounded by this, so that trying all values is exact.
const LARGEST: i64 = 5;

fn atom(unknowns: &[Unknown], random: &mut Random) -> Formula {
    let mut number = |range: usize| random.index(2 * range + 1) as i64 - range as i64;
    let term: Term = unknowns.iter().map(|&own| Term::from(own) * number(3)).sum();
    let constant = number(6);
    if number(1) == 0 { Formula::equal(term, constant) } else { Formula::at_most(term, constant) }
}

fn formula(
    unknowns: &[Unknown],
    depth: usize,
    solver: &mut Solver,
    random: &mut Random,
) -> Formula {
    match if depth == 0 { 0 } else { random.index(5) } {
        0 => atom(unknowns, random),
        1 => !formula(unknowns, depth - 1, solver, random),
        2 => Formula::all([(); 2].map(|()| formula(unknowns, depth - 1, solver, random))),
        3 => Formula::any([(); 2].map(|()| formula(unknowns, depth - 1, solver, random))),
        _ => {
            let own = solver.fresh();
            let inner = formula(
                &[&unknowns[random.index(2)..], &[own]].concat(),
                depth - 1,
                solver,
                random,
            );
            inner.and(Formula::at_most(own, LARGEST)).for_some(&[own])
        }
    }
}

fn holds(formula: &Formula, values: &[(Unknown, i64)]) -> bool {
    let sum = |term: &Term| {
        term.constant() + values.iter().map(|&(own, value)| term.factor(own) * value).sum::<i64>()
    };
    match formula {
        Formula::Known(holds) => *holds,
        Formula::Zero(term) => sum(term) == 0,
        Formula::Natural(term) => sum(term) >= 0,
        Formula::Not(inner) => !holds(inner, values),
        Formula::All(parts) => parts.iter().all(|part| holds(part, values)),
        Formula::Any(parts) => parts.iter().any(|part| holds(part, values)),
        Formula::Exists(bound, inner) => {
            (0..=LARGEST).any(|value| holds(inner, &[values, &[(bound[0], value)]].concat()))
        }
    }
}

fn small_values(unknowns: &[Unknown]) -> Vec<Vec<(Unknown, i64)>> {
    let each = |&own: &Unknown| (0..9).map(|value| (own, value)).collect();
    tuples(&unknowns.iter().map(each).collect::<Vec<_>>()).collect()
}

#[test]
fn the_automaton_has_the_solutions_and_finds_the_least() {
    let mut random = Random::new(1);
    for _ in 0..300 {
        let mut solver = Solver::new(Budget::default());
        let unknowns = solver.several(2);
        let formula = formula(&unknowns, 3, &mut solver, &mut random);
        let relation = solver.solutions(&formula).unwrap();
        let mut found = Vec::new();
        for values in small_values(&unknowns) {
            let is_member = relation.contains(|own| values[usize::from(own == unknowns[1])].1);
            assert_eq!(is_member, holds(&formula, &values), "{formula:?} at {values:?}");
            found.extend(
                is_member.then_some((values[0].1 + values[1].1, vec![values[0].1, values[1].1])),
            );
        }
        if let Some((0..9, least)) = found.into_iter().min() {
            assert_eq!(solver.least(&relation, &unknowns).unwrap(), Some(least));
        }
    }
}

#[test]
fn facts_drop_no_case_that_has_a_solution() {
    let (mut random, mut dropped) = (Random::new(2), 0);
    let unknowns = Solver::new(Budget::default()).several(3);
    for _ in 0..300 {
        let atoms = [(); 3].map(|()| atom(&unknowns, &mut random));
        let facts = atoms.iter().try_fold(Facts::default(), |facts, atom| facts.and(atom.clone()));
        dropped += usize::from(facts.is_none());
        let kept = facts.map_or(Formula::Known(false), |facts| facts.formula());
        for values in small_values(&unknowns) {
            assert_eq!(
                holds(&kept, &values),
                atoms.iter().all(|atom| holds(atom, &values)),
                "{atoms:?}"
            );
        }
    }
    assert!(dropped > 50);
}

#[test]
fn bounds_and_large_numbers() {
    let mut solver = Solver::new(Budget::default());
    let (x, y) = (solver.fresh(), solver.fresh());
    let line = Formula::equal(Term::from(x) * 3, Term::from(y) * 5 + 1);
    assert_eq!(solver.bound(&line, &x.into()).unwrap(), None);
    let segment = line.and(Formula::less(y, 1_000_000));
    assert_eq!(solver.bound(&segment, &y.into()).unwrap(), Some(999_998));
    let huge = Term::from(x) * (1 << 40) * (1 << 40);
    assert!(solver.is_satisfiable(&Formula::equal(huge.clone() - huge, 1)).is_err());
}
