//! What a definition says, in a form that proofs can take apart.

use super::{Definition, Exponent, Formula, Item, Sort};
use crate::automata::{Alphabet, Budget, Language, Symbol};

/// A variable. Those of the pattern keep their numbers, and those of quantifiers follow.
pub type Slot = usize;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    Constant(Vec<Symbol>),
    Variable(Slot),
    Joined(Vec<Text>),
    Reversed(Box<Text>),
    Power(Box<Text>, Box<Number>),
    /// `w[i..j]`, or `w[i..]`.
    Slice(Box<Text>, Box<Number>, Option<Box<Number>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Number {
    Constant(i64),
    Variable(Slot),
    Length(Text),
    /// How often a word that is not empty occurs.
    Count(Text, Vec<Symbol>),
    Sum(Vec<Number>),
    Product(Vec<Number>),
    /// Rounded down. The divisor is positive.
    Quotient(Box<Number>, i64),
    Power(Box<[Number; 2]>),
    Factorial(Box<Number>),
}

#[derive(Clone, Debug)]
pub enum Claim {
    Zero(Number),
    /// The number is 0 or more.
    Natural(Number),
    Prime(Number),
    Same(Text, Text),
    Member(Text, Language),
    Not(Box<Claim>),
    All(Vec<Claim>),
    Any(Vec<Claim>),
    Spelt(Box<Spelling>),
}

/// For some values of the variables, the pattern spells the subject and the condition holds.
#[derive(Clone, Debug)]
pub struct Spelling {
    pub subject: Text,
    pub pattern: Text,
    pub variables: Vec<(Slot, Sort)>,
    pub condition: Claim,
}

/// A sum of multiples of numbers that are no such sums themselves, and a constant.
pub type Combination<'a> = (Vec<(&'a Number, i64)>, i64);

impl Number {
    pub fn times(self, factor: i64) -> Number {
        Number::Product(vec![Number::Constant(factor), self])
    }

    pub fn minus(self, other: Number) -> Number {
        Number::Sum(vec![self, other.times(-1)])
    }

    /// `None` if a factor would not fit.
    pub fn combination(&self) -> Option<Combination<'_>> {
        let mut all = (Vec::new(), 0);
        self.add_to(&mut all, 1)?;
        all.0.retain(|part| part.1 != 0);
        Some(all)
    }

    fn add_to<'a>(&'a self, all: &mut Combination<'a>, mut factor: i64) -> Option<()> {
        match self {
            Number::Constant(own) => all.1 = all.1.checked_add(own.checked_mul(factor)?)?,
            Number::Sum(parts) => parts.iter().try_for_each(|part| part.add_to(all, factor))?,
            Number::Product(parts)
                if parts.iter().filter(|part| !part.slots().is_empty()).count() <= 1 =>
            {
                let mut varying = &Number::Constant(1);
                for part in parts {
                    match part.combination()? {
                        (none, constant) if none.is_empty() => {
                            factor = factor.checked_mul(constant)?
                        }
                        _ if *varying == Number::Constant(1) => varying = part,
                        _ => return None,
                    }
                }
                varying.add_to(all, factor)?
            }
            _ => match all.0.iter_mut().find(|part| part.0 == self) {
                Some(part) => part.1 = part.1.checked_add(factor)?,
                None => all.0.push((self, factor)),
            },
        }
        Some(())
    }

    /// The variables that it reads, with repeats.
    pub fn slots(&self) -> Vec<Slot> {
        match self {
            Number::Constant(_) => Vec::new(),
            Number::Variable(slot) => vec![*slot],
            Number::Length(text) | Number::Count(text, _) => text.slots(),
            Number::Sum(parts) | Number::Product(parts) => {
                parts.iter().flat_map(Number::slots).collect()
            }
            Number::Power(parts) => parts.iter().flat_map(Number::slots).collect(),
            Number::Quotient(inner, _) | Number::Factorial(inner) => inner.slots(),
        }
    }

    /// The number in which each part is what `replace` makes of it, from the inside out.
    pub fn replaced(&self, replace: &Replacement) -> Number {
        let each = |part: &Number| part.replaced(replace);
        (replace.number)(match self {
            Number::Constant(_) | Number::Variable(_) => self.clone(),
            Number::Length(text) => Number::Length(text.replaced(replace)),
            Number::Count(text, word) => Number::Count(text.replaced(replace), word.clone()),
            Number::Sum(parts) => Number::Sum(parts.iter().map(each).collect()),
            Number::Product(parts) => Number::Product(parts.iter().map(each).collect()),
            Number::Quotient(inner, divisor) => Number::Quotient(each(inner).into(), *divisor),
            Number::Power(parts) => Number::Power(parts.each_ref().map(each).into()),
            Number::Factorial(inner) => Number::Factorial(each(inner).into()),
        })
    }
}

/// What to make of each word and each number within a claim.
pub struct Replacement<'a> {
    pub text: &'a dyn Fn(Text) -> Text,
    pub number: &'a dyn Fn(Number) -> Number,
}

impl Text {
    pub fn slots(&self) -> Vec<Slot> {
        match self {
            Text::Constant(_) => Vec::new(),
            Text::Variable(slot) => vec![*slot],
            Text::Joined(parts) => parts.iter().flat_map(Text::slots).collect(),
            Text::Reversed(inner) => inner.slots(),
            Text::Power(base, times) => [base.slots(), times.slots()].concat(),
            Text::Slice(whole, first, last) => {
                [whole.slots(), first.slots(), last.iter().flat_map(|last| last.slots()).collect()]
                    .concat()
            }
        }
    }

    pub fn replaced(&self, replace: &Replacement) -> Text {
        let (text, number) =
            (|own: &Text| own.replaced(replace), |own: &Number| own.replaced(replace).into());
        (replace.text)(match self {
            Text::Constant(_) | Text::Variable(_) => self.clone(),
            Text::Joined(parts) => Text::Joined(parts.iter().map(text).collect()),
            Text::Reversed(inner) => Text::Reversed(text(inner).into()),
            Text::Power(base, times) => Text::Power(text(base).into(), number(times)),
            Text::Slice(whole, first, last) => {
                Text::Slice(text(whole).into(), number(first), last.as_deref().map(number))
            }
        })
    }

    /// Its factors. None is a join, only a variable or a slice is reversed, and a small constant
    /// power of variables is written out.
    pub fn factors(&self) -> Vec<Text> {
        const MOST_COPIES: i64 = 8;
        match self {
            Text::Constant(word) if word.is_empty() => Vec::new(),
            Text::Joined(parts) => parts.iter().flat_map(Text::factors).collect(),
            Text::Reversed(inner) => {
                let backwards = |factor| match factor {
                    Text::Constant(word) => Text::Constant(word.into_iter().rev().collect()),
                    Text::Reversed(inner) => *inner,
                    Text::Power(base, times) => Text::Power(Text::Reversed(base).into(), times),
                    _ => Text::Reversed(factor.into()),
                };
                inner.factors().into_iter().rev().map(backwards).collect()
            }
            Text::Power(base, times) if let Number::Constant(times @ 1..=MOST_COPIES) = **times => {
                vec![base.factors(); times as usize].concat()
            }
            _ => vec![self.clone()],
        }
    }

    /// The word, if it is a constant one.
    pub fn word(&self) -> Option<Vec<Symbol>> {
        let each = |factor| if let Text::Constant(word) = factor { Some(word) } else { None };
        Some(self.factors().into_iter().map(each).collect::<Option<Vec<_>>>()?.concat())
    }

    /// The variable and whether it is reversed, if that is all there is.
    pub fn variable(&self) -> Option<(Slot, bool)> {
        match &self.factors()[..] {
            [Text::Variable(slot)] => Some((*slot, false)),
            [Text::Reversed(inner)] => Some((inner.variable()?.0, true)),
            _ => None,
        }
    }
}

impl Claim {
    /// The free variables, with repeats.
    pub fn slots(&self) -> Vec<Slot> {
        match self {
            Claim::Zero(number) | Claim::Natural(number) | Claim::Prime(number) => number.slots(),
            Claim::Same(left, right) => [left.slots(), right.slots()].concat(),
            Claim::Member(text, _) => text.slots(),
            Claim::Not(inner) => inner.slots(),
            Claim::All(parts) | Claim::Any(parts) => parts.iter().flat_map(Claim::slots).collect(),
            Claim::Spelt(own) => {
                let mut slots =
                    [own.subject.slots(), own.pattern.slots(), own.condition.slots()].concat();
                slots.retain(|slot| own.variables.iter().all(|bound| bound.0 != *slot));
                slots
            }
        }
    }

    pub fn replaced(&self, replace: &Replacement) -> Claim {
        let each = |part: &Claim| part.replaced(replace);
        match self {
            Claim::Zero(number) => Claim::Zero(number.replaced(replace)),
            Claim::Natural(number) => Claim::Natural(number.replaced(replace)),
            Claim::Prime(number) => Claim::Prime(number.replaced(replace)),
            Claim::Same(left, right) => {
                Claim::Same(left.replaced(replace), right.replaced(replace))
            }
            Claim::Member(text, language) => {
                Claim::Member(text.replaced(replace), language.clone())
            }
            Claim::Not(inner) => !each(inner),
            Claim::All(parts) => Claim::All(parts.iter().map(each).collect()),
            Claim::Any(parts) => Claim::Any(parts.iter().map(each).collect()),
            Claim::Spelt(own) => Claim::Spelt(Box::new(Spelling {
                subject: own.subject.replaced(replace),
                pattern: own.pattern.replaced(replace),
                variables: own.variables.clone(),
                condition: each(&own.condition),
            })),
        }
    }
}

impl std::ops::Not for Claim {
    type Output = Claim;

    fn not(self) -> Claim {
        if let Claim::Not(inner) = self { *inner } else { Claim::Not(self.into()) }
    }
}

impl Formula {
    /// The claim in which each test is what `read` makes of it.
    pub fn claim(&self, read: &mut dyn FnMut(usize) -> Option<Claim>) -> Option<Claim> {
        let mut each =
            |parts: &[Formula]| parts.iter().map(|part| part.claim(read)).collect::<Option<_>>();
        Some(match self {
            Formula::All(parts) => Claim::All(each(parts)?),
            Formula::Any(parts) => Claim::Any(each(parts)?),
            Formula::Not(inner) => !inner.claim(read)?,
            Formula::Test(test) => read(*test)?,
        })
    }
}

impl From<&Exponent> for Number {
    fn from(exponent: &Exponent) -> Number {
        match exponent {
            Exponent::Variable(slot) => Number::Variable(*slot),
            _ if exponent.variables().is_empty() => {
                Number::Constant(exponent.bounds(&[]).map_or(-1, |bounds| bounds.0))
            }
            Exponent::Constant(number) => Number::Constant(*number),
            Exponent::Sum(parts) => Number::Sum(parts.iter().map(Number::from).collect()),
            Exponent::Product(parts) => Number::Product(parts.iter().map(Number::from).collect()),
            Exponent::Power(parts) => Number::Power(parts.each_ref().map(Number::from).into()),
            Exponent::Factorial(inner) => Number::Factorial(Number::from(&**inner).into()),
        }
    }
}

fn text_of(items: &[Item]) -> Text {
    let each = |item: &Item| match item {
        Item::Symbol(symbol) => Text::Constant(vec![*symbol]),
        Item::Variable { number, is_reversed: false } => Text::Variable(*number),
        Item::Variable { number, .. } => Text::Reversed(Text::Variable(*number).into()),
        Item::Power(body, exponent) => {
            Text::Power(text_of(body).into(), Number::from(exponent).into())
        }
    };
    Text::Joined(items.iter().map(each).collect())
}

/// A whole definition: its words are those that the pattern spells where the condition holds.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub alphabet: Alphabet,
    pub pattern: Text,
    pub variables: Vec<(Slot, Sort)>,
    pub condition: Claim,
}

impl Definition {
    /// `None` if a condition is beyond what a claim can say.
    pub(super) fn meaning(&self, budget: &Budget) -> Option<Meaning> {
        /// A test on one word is stated by its DFA, if that is no larger than this.
        const FEW_STATES: u8 = 40;
        self.given.iter().all(Option::is_none).then_some(())?;
        let mut slots = self.variables.len();
        let mut read = |test: usize| {
            let claim = self.tester.claim(test, &mut slots, budget);
            let variable = self.tests[test].variables.first().copied();
            let is_word = variable.is_some_and(|own| self.variables[own].sort == Sort::Word);
            if claim.is_some() && !is_word {
                return claim;
            }
            match self.values_passing(test, budget) {
                Some(values) if claim.is_none() || values.size() <= FEW_STATES.into() => {
                    let ones = Text::Constant(values.alphabet().symbols().to_vec());
                    let number = Text::Power(ones.into(), Number::Variable(variable?).into());
                    Some(Claim::Member(
                        if is_word { Text::Variable(variable?) } else { number },
                        values,
                    ))
                }
                _ => claim,
            }
        };
        Some(Meaning {
            condition: Formula::All(self.conditions.clone()).claim(&mut read)?,
            alphabet: self.alphabet.clone(),
            pattern: text_of(&self.pattern.items),
            variables: self.variables.iter().map(|variable| variable.sort).enumerate().collect(),
        })
    }
}
