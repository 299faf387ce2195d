//! Languages whose lengths are squares, powers, factorials or primes.
//!
//! The lengths of a context-free language are periodic from some point on, and so are its counts of
//! any one letter (Parikh 1966). These are not.

use super::cases::{Case, cases, distributed, letters_of_star};
use super::conditions::Values;
use super::reasoner::Reasoner;
use crate::automata::arithmetic::Facts;
use crate::automata::language::{Form, Language};
use crate::automata::set_builder::Sort;
use crate::automata::set_builder::claim::{Claim, Number, Replacement, Slot, Text};
use crate::automata::{Budget, Error, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// There are infinitely many, and the gaps between them grow beyond every bound.
    Widening,
    /// They follow the primes, or the numbers that are not prime.
    Primes(bool),
}

/// The numbers that a language's words have, and how they are spaced.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sparse {
    /// The letter that is counted; `None` for the length.
    pub letter: Option<Symbol>,
    /// In terms of the variable 0.
    pub size: Number,
    pub spacing: Spacing,
    /// The words, if they depend on that variable alone and all its large values give one.
    pub pattern: Option<Text>,
}

/// How a number grows with its variables: 0 if it is constant, 1 if it is linear, and more if it is
/// faster. `None` unless it is sure to increase from some point on.
fn degree(number: &Number) -> Option<u32> {
    let (parts, _) = number.combination()?;
    let is_positive = |part: &Number, least| {
        part.combination().is_some_and(|(parts, constant)| !parts.is_empty() || constant >= least)
    };
    let of_part = |(part, factor): (&Number, i64)| match part {
        _ if factor < 0 => None,
        Number::Variable(_) => Some(1),
        Number::Product(parts) if parts.iter().all(|part| is_positive(part, 1)) => {
            parts.iter().map(degree).sum()
        }
        Number::Factorial(inner) if degree(inner)? > 0 => Some(2),
        Number::Power(pair) => match (degree(&pair[0])?, degree(&pair[1])?) {
            (1.., 0) if is_positive(&pair[1], 2) => Some(2),
            (_, 1..) if is_positive(&pair[0], 2) => Some(2),
            _ => None,
        },
        _ => None,
    };
    parts.into_iter().map(of_part).try_fold(0, |most, own| Some(own?.max(most)))
}

fn put(case: &mut Case, old: &Number, new: &Number) {
    case.replace(&Replacement {
        text: &|text| text,
        number: &|own| if own == *old { new.clone() } else { own },
    });
}

/// Turns a lone word variable into its length, and writes out what equations give.
fn simplified(
    mut case: Case,
    alphabet: &[Symbol],
    budget: &Budget,
) -> Result<Option<(Case, bool)>, Error> {
    let (mut letters, is_any_word) = (alphabet.to_vec(), case.pattern.variable().is_some());
    if let Some((slot, _)) = case.pattern.variable() {
        for claim in case.conditions.extract_if(
            ..,
            |claim| matches!(claim, Claim::Member(text, _) if text.variable().is_some()),
        ) {
            let Claim::Member(_, domain) = claim else { continue };
            let Some(allowed) = letters_of_star(&domain, budget)? else { return Ok(None) };
            letters.retain(|letter| allowed.contains(letter));
        }
        let Some(&letter) = letters.first() else { return Ok(None) };
        put(&mut case, &Number::Length(Text::Variable(slot)), &Number::Variable(slot));
        case.pattern =
            Text::Power(Text::Constant(vec![letter]).into(), Number::Variable(slot).into());
        case.sorts.insert(slot, Sort::Number);
    }
    let solved = |claim: &Claim| {
        let Claim::Zero(number) = claim else { return None };
        number.combination()?.0.into_iter().find_map(|(part, factor)| {
            let (&Number::Variable(slot), 1 | -1) = (part, factor) else { return None };
            let whole = part.clone().minus(number.clone().times(factor));
            let (parts, constant) = whole.combination()?;
            let value = Number::Sum(
                parts
                    .into_iter()
                    .map(|(own, factor)| own.clone().times(factor))
                    .chain([Number::Constant(constant)])
                    .collect(),
            );
            (!value.slots().contains(&slot) && degree(&value)? > 1).then(|| (part.clone(), value))
        })
    };
    while let Some((at, (variable, value))) =
        case.conditions.iter().enumerate().find_map(|(at, claim)| Some((at, solved(claim)?)))
    {
        case.conditions[at] = Claim::Natural(value.clone());
        put(&mut case, &variable, &value);
    }
    Ok(Some((case, is_any_word && letters.len() > 1)))
}

fn by_measure(
    case: &Case,
    letter: Option<Symbol>,
    budget: &Budget,
) -> Result<Option<Sparse>, Error> {
    let pattern = case.pattern.clone();
    let size =
        distributed(letter.map_or(Number::Length(pattern.clone()), |letter| {
            Number::Count(pattern, vec![letter])
        }));
    let Some((parts, constant)) = size.combination() else { return Ok(None) };
    let slots: Vec<Slot> = parts.iter().flat_map(|part| part.0.slots()).collect();
    let (Some(&slot), Some(growth)) = (slots.first(), degree(&size)) else { return Ok(None) };
    let is_own = |slots: Vec<Slot>| !slots.is_empty() && slots.iter().all(|&own| own == slot);
    let (mut conditions, mut spacings) =
        (Vec::new(), Vec::from_iter((growth > 1).then_some(Spacing::Widening)));
    for claim in &case.conditions {
        let (inner, wanted) =
            if let Claim::Not(inner) = claim { (&**inner, false) } else { (claim, true) };
        match inner {
            Claim::Prime(number)
                if number.combination() == Some((vec![(&Number::Variable(slot), 1)], 0)) =>
            {
                spacings.push(Spacing::Primes(wanted))
            }
            // This holds from some point on.
            Claim::Natural(number)
                if wanted && is_own(number.slots()) && degree(number) > Some(0) => {}
            _ => conditions.push(claim.clone()),
        }
    }
    let (&[spacing], true) = (
        &spacings[..],
        is_own(slots) && case.pattern.slots().iter().all(|&own| !case.is_word(own)),
    ) else {
        return Ok(None);
    };
    let (mut reasoner, mut values, mut others) =
        (Reasoner::new(budget), Values::default(), Vec::new());
    for &own in case.sorts.keys().filter(|&&own| !case.is_word(own)) {
        let unknown = reasoner.solver.fresh();
        values.numbers.insert(own, unknown.into());
        others.extend((own != slot).then_some(unknown));
    }
    let allowed =
        reasoner.holds(&Claim::All(conditions), &values, &Facts::default())?.for_some(&others);
    let allows_all_large =
        reasoner.solver.bound(&!allowed.clone(), &values.numbers[&slot])?.is_some();
    if !allows_all_large
        && (spacing != Spacing::Widening
            || reasoner.solver.bound(&allowed, &values.numbers[&slot])?.is_some())
    {
        return Ok(None);
    }
    let renamed =
        |number| if let Number::Variable(_) = number { Number::Variable(0) } else { number };
    let renaming = Replacement { text: &|text| text, number: &renamed };
    let size = Number::Sum(
        parts
            .into_iter()
            .map(|(part, factor)| part.replaced(&renaming).times(factor))
            .chain([Number::Constant(constant)])
            .collect(),
    );
    let pattern = (allows_all_large && is_own(case.pattern.slots()))
        .then(|| case.pattern.replaced(&renaming));
    Ok(Some(Sparse { letter, size, spacing, pattern }))
}

/// Why the lengths of a set-builder, or its counts of a letter, are not periodic.
pub fn sparse(language: &Language, budget: &Budget) -> Result<Option<Sparse>, Error> {
    let Form::Defined(defined) = language.form() else { return Ok(None) };
    super::attempt(budget, |budget| {
        let Some(meaning) = defined.meaning(budget)? else { return Ok(None) };
        let (Ok([case]), symbols) =
            (<[Case; 1]>::try_from(cases(meaning, budget)?), meaning.alphabet.symbols())
        else {
            return Ok(None);
        };
        let Some((case, is_any_word)) = simplified(case, symbols, budget)? else { return Ok(None) };
        for letter in
            [None].into_iter().chain(symbols.iter().copied().map(Some).filter(|_| !is_any_word))
        {
            if let Some(sparse) = by_measure(&case, letter, budget)? {
                return Ok(Some(sparse));
            }
        }
        Ok(None)
    })
}
