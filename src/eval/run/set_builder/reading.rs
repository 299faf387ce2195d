//! What a term comes to while its variables have no values, and how such readings combine.

use crate::automata::set_builder::Sort;
use crate::automata::set_builder::claim::{Claim, Number, Slot, Spelling, Text};
use crate::eval::value::Value;
use crate::syntax::ast::BinaryOp;

/// What a term comes to.
#[derive(Clone)]
pub enum Reading {
    Known(Value),
    Number(Number),
    Text(Text),
    Claim(Claim),
    /// The numbers from one to the other.
    Range(Number, Number),
    /// One of two, by whether the claim holds.
    Choice(Claim, Box<[Reading; 2]>),
}

impl Reading {
    pub fn of_variable(slot: Slot, sort: Sort) -> Reading {
        match sort {
            Sort::Number => Reading::Number(Number::Variable(slot)),
            Sort::Word => Reading::Text(Text::Variable(slot)),
        }
    }

    /// How often it mentions a variable, and one more.
    pub fn size(&self) -> usize {
        1 + match self {
            Reading::Known(_) => 0,
            Reading::Number(number) => number.slots().len(),
            Reading::Text(text) => text.slots().len(),
            Reading::Claim(claim) => claim.slots().len(),
            Reading::Range(first, last) => first.slots().len() + last.slots().len(),
            Reading::Choice(claim, both) => claim.slots().len() + both[0].size() + both[1].size(),
        }
    }

    pub fn number(&self) -> Option<Number> {
        match self {
            Reading::Known(Value::Int(number)) => Some(Number::Constant(*number)),
            Reading::Number(number) => Some(number.clone()),
            _ => None,
        }
    }

    pub fn range(&self) -> Option<[Number; 2]> {
        match self {
            &Reading::Known(Value::Range(first, last)) => Some([first, last].map(Number::Constant)),
            Reading::Range(first, last) => Some([first.clone(), last.clone()]),
            _ => None,
        }
    }

    pub fn claim(self) -> Option<Claim> {
        match self {
            Reading::Known(Value::Bool(true)) => Some(Claim::All(Vec::new())),
            Reading::Known(Value::Bool(false)) => Some(Claim::Any(Vec::new())),
            Reading::Claim(claim) => Some(claim),
            Reading::Choice(condition, both) => {
                let [then, otherwise] = both.map(Reading::claim);
                Some(either(condition, then?, otherwise?))
            }
            _ => None,
        }
    }
}

pub fn either(condition: Claim, then: Claim, otherwise: Claim) -> Claim {
    Claim::Any(vec![
        Claim::All(vec![condition.clone(), then]),
        Claim::All(vec![!condition, otherwise]),
    ])
}

/// If an operand is a choice, the choice between what `operate` gives in each case.
pub fn by_cases(
    left: &Reading,
    right: &Reading,
    operate: &dyn Fn(&Reading, &Reading) -> Option<Reading>,
) -> Option<Option<Reading>> {
    let (condition, [then, otherwise]) = match (left, right) {
        (Reading::Choice(condition, both), _) => {
            (condition, both.each_ref().map(|left| operate(left, right)))
        }
        (_, Reading::Choice(condition, both)) => {
            (condition, both.each_ref().map(|right| operate(left, right)))
        }
        _ => return None,
    };
    Some(then.zip(otherwise).map(|both| Reading::Choice(condition.clone(), Box::new(both.into()))))
}

pub fn between(number: Number, [first, last]: [Number; 2]) -> Claim {
    Claim::All(vec![
        Claim::Natural(number.clone().minus(first)),
        Claim::Natural(last.minus(number)),
    ])
}

pub fn spelt(
    subject: Text,
    pattern: Text,
    variables: Vec<(Slot, Sort)>,
    condition: Claim,
) -> Claim {
    Claim::Spelt(Box::new(Spelling { subject, pattern, variables, condition }))
}

pub fn arithmetic(op: BinaryOp, left: Number, right: Number) -> Option<Number> {
    Some(match (op, right) {
        (BinaryOp::Add, right) => Number::Sum(vec![left, right]),
        (BinaryOp::Subtract, right) => left.minus(right),
        (BinaryOp::Multiply, right) => Number::Product(vec![left, right]),
        (BinaryOp::Power, right) => Number::Power([left, right].into()),
        (BinaryOp::Divide, Number::Constant(divisor @ 1..)) => {
            Number::Quotient(left.into(), divisor)
        }
        (BinaryOp::Remainder, Number::Constant(divisor @ 1..)) => {
            left.clone().minus(Number::Quotient(left.into(), divisor).times(divisor))
        }
        _ => return None,
    })
}
