//! Reads a word with one variable, such as `a^p b^{2p+1}`. A set-builder would need an interpreter,
//! and a submission meets none.

use std::sync::Arc;

use super::malformed;
use crate::automata::set_builder::claim::Claim;
use crate::automata::set_builder::{
    Bound, Definition, Dependence, Exponent, Item, Pattern, SetBuilder, Sort, Tester, Variable,
};
use crate::automata::{Alphabet, Budget, Error, Language, Meter};
use crate::diagnostics::{Problem, Result, shortened};

/// This also bounds how deep the reader recurses.
const LONGEST: usize = 200;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵖⁿᵏᵐⁱʲ";
const ON_THE_LINE: &str = "0123456789+-pnkmij";

/// A pattern has no conditions, so nothing is ever asked of this.
#[derive(Debug)]
struct NoTests;

impl Tester for NoTests {
    fn holds(
        &self,
        _: usize,
        _: &[Option<Bound>],
        _: &mut Meter,
        _: &Budget,
    ) -> Result<bool, Error> {
        Ok(true)
    }

    fn analyse(&self, _: usize, _: usize, _: &[Option<Bound>], _: &Budget) -> Dependence {
        Dependence::default()
    }

    fn claim(&self, _: usize, _: &mut usize, _: &Budget) -> Option<Claim> {
        None
    }
}

struct Reader<'a> {
    rest: &'a str,
    alphabet: &'a Alphabet,
    variable: Option<char>,
    /// What is added to the variable wherever it stands.
    shift: i64,
}

/// `aᵖ⁺¹` as `a^{p+1}`.
fn with_carets(text: &str) -> String {
    let lowered = |own: &char| {
        SUPERSCRIPTS.chars().zip(ON_THE_LINE.chars()).find(|pair| pair.0 == *own).map(|pair| pair.1)
    };
    let characters = Vec::from_iter(text.chars());
    let runs = characters.chunk_by(|one, other| lowered(one).is_some() == lowered(other).is_some());
    let written = |run: &[char]| match run.iter().map(lowered).collect::<Option<String>>() {
        Some(exponent) => format!("^{{{exponent}}}"),
        None => String::from_iter(run),
    };
    runs.map(written).collect()
}

/// The words of `text`, one for each value of its variable. `None` if it has no variable.
///
/// It may stand in braces, with a lower bound such as `| n >= 1`. If `starts_at_bound`, the variable is
/// shifted to start there. Otherwise it starts at 0, as suits a claim about all large values.
pub fn read(
    text: &str,
    alphabet: &Alphabet,
    starts_at_bound: bool,
    budget: &Budget,
) -> Result<Option<Language>> {
    if text.chars().count() > LONGEST {
        return Err(malformed(format!("it has more than {LONGEST} characters")));
    }
    let text = with_carets(text.trim());
    let inner = text.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(&text);
    let (pattern, condition) = inner.split_once(['|', ':']).unwrap_or((inner, ""));
    let condition = String::from_iter(condition.split_whitespace());
    let bound = condition.get(1..).unwrap_or_default();
    let least = match [(">=", 0), ("≥", 0), (">", 1)]
        .iter()
        .find_map(|&(sign, more)| Some((bound.strip_prefix(sign)?, more)))
    {
        Some((number, more)) => number.parse::<u8>().ok().map(|number| i64::from(number) + more),
        None => ["", "∈ℕ", "∈N"].contains(&bound).then_some(0),
    };
    let least = least.ok_or_else(|| malformed("its condition is not such as `p >= 1`"))?;
    let shift = if starts_at_bound { least } else { 0 };
    let mut reader = Reader { rest: pattern, alphabet, variable: condition.chars().next(), shift };
    let items = reader.items()?;
    if !reader.rest.trim().is_empty() {
        return Err(reader.stuck());
    }
    let Some(name) = reader.variable.filter(|&name| pattern.contains(name)) else {
        return Ok(None);
    };
    let definition = Definition {
        alphabet: alphabet.clone(),
        pattern: Pattern::new(items),
        variables: vec![Variable { name: name.into(), sort: Sort::Number }],
        conditions: Vec::new(),
        tests: Vec::new(),
        tester: Arc::new(NoTests),
        given: vec![None],
        text: format!("{{{inner}}}"),
        is_self_contained: true,
    };
    Ok(Some(SetBuilder::new(definition, budget).into()))
}

impl Reader<'_> {
    fn stuck(&self) -> Problem {
        match self.rest.trim() {
            "" => malformed("it ends too early"),
            rest => malformed(format!(
                "`{}` is no part of a word over the language's symbols",
                shortened(rest, 20)
            )),
        }
    }

    fn takes(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn closed<T>(&mut self, inner: T, closer: char) -> Result<T> {
        if self.takes(closer) { Ok(inner) } else { Err(self.stuck()) }
    }

    fn items(&mut self) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        loop {
            self.rest = self.rest.trim_start();
            let spelt = self
                .alphabet
                .symbols()
                .iter()
                .filter_map(|&own| Some((self.rest.strip_prefix(&own.to_string())?, own)));
            let base = if let Some((rest, symbol)) = spelt.min_by_key(|(rest, _)| rest.len()) {
                self.rest = rest;
                vec![Item::Symbol(symbol)]
            } else if self.takes('(') {
                self.items().and_then(|inner| self.closed(inner, ')'))?
            } else {
                return Ok(items);
            };
            match self.takes('^') {
                true => items.push(Item::Power(base, self.bare_exponent()?)),
                false => items.extend(base),
            }
        }
    }

    /// Such as `p`, `2p`, `p!`, `2^p` or `{p+1}`.
    fn bare_exponent(&mut self) -> Result<Exponent> {
        let first = self.factor()?;
        let is_variable = |own: char| own.is_alphabetic() && !self.alphabet.contains(own.into());
        let is_product =
            matches!(first, Exponent::Constant(_)) && self.rest.starts_with(is_variable);
        Ok(if is_product { Exponent::Product(vec![first, self.factor()?]) } else { first })
    }

    fn sum(&mut self) -> Result<Exponent> {
        let mut terms = vec![self.product()?];
        loop {
            if self.takes('+') {
                terms.push(self.product()?);
            } else if self.takes('-') || self.takes('−') {
                let Exponent::Constant(number) = self.product()? else {
                    return Err(malformed("only a number can be subtracted"));
                };
                terms.push(Exponent::constant(-number));
            } else {
                return Ok(if terms.len() == 1 { terms.remove(0) } else { Exponent::Sum(terms) });
            }
        }
    }

    fn product(&mut self) -> Result<Exponent> {
        let mut factors = vec![self.factor()?];
        while self.takes('*')
            || self.takes('·')
            || self.rest.trim_start().starts_with(|own: char| own.is_alphabetic() || own == '(')
        {
            factors.push(self.factor()?);
        }
        Ok(if factors.len() == 1 { factors.remove(0) } else { Exponent::Product(factors) })
    }

    fn factor(&mut self) -> Result<Exponent> {
        self.rest = self.rest.trim_start();
        let after_digits = self.rest.trim_start_matches(|own: char| own.is_ascii_digit());
        let mut factor =
            if let Ok(number) = self.rest[..self.rest.len() - after_digits.len()].parse::<u32>() {
                self.rest = after_digits;
                Exponent::constant(number.into())
            } else if let Some((_, closer)) =
                [('{', '}'), ('(', ')')].into_iter().find(|&(opener, _)| self.takes(opener))
            {
                self.sum().and_then(|inner| self.closed(inner, closer))?
            } else {
                let letter = self
                    .rest
                    .chars()
                    .next()
                    .filter(|own| own.is_alphabetic())
                    .ok_or_else(|| self.stuck())?;
                if *self.variable.get_or_insert(letter) != letter {
                    return Err(malformed("it has more than one variable"));
                }
                self.takes(letter);
                let variable = Exponent::Variable(0);
                if self.shift == 0 {
                    variable
                } else {
                    Exponent::Sum(vec![variable, Exponent::constant(self.shift)])
                }
            };
        if self.takes('!') {
            factor = Exponent::Factorial(factor.into());
        }
        Ok(if self.takes('^') { Exponent::Power([factor, self.factor()?].into()) } else { factor })
    }
}
