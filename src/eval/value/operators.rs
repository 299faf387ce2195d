//! The binary operators, on whatever they are given.

use super::number::arithmetic;
use super::{Items, Value};
use crate::automata::language::pending::when_needed;
use crate::automata::regular::SetOperation;
use crate::automata::{Alphabet, Budget, Derivation, Word};
use crate::diagnostics::{Code, Problem, Result};
use crate::syntax::ast::BinaryOp;

pub(crate) fn denotes_words(value: &Value) -> bool {
    matches!(value, Value::Word(_) | Value::Alphabet(_) | Value::Language(_))
}

/// `None` if the operator does not apply to such operands.
pub fn apply(op: BinaryOp, left: &Value, right: &Value, budget: &Budget) -> Result<Option<Value>> {
    let on_languages = denotes_words(left) && denotes_words(right);
    Ok(Some(match (op, left, right) {
        (BinaryOp::PowerOrReverse, ..) if right.is_number() => {
            return apply(BinaryOp::Power, left, right, budget);
        }
        (BinaryOp::PowerOrReverse, Value::Word(word), _) => word.reversed().into(),
        (BinaryOp::PowerOrReverse, ..) if denotes_words(left) => {
            left.as_language()?.reverse(budget)?.into()
        }
        (BinaryOp::StarMinus, ..) if on_languages => {
            left.as_language()?.star(budget)?.difference(&right.as_language()?, budget)?.into()
        }
        (BinaryOp::StarMinus | BinaryOp::TimesMinus, ..)
            if left.is_number() && right.is_number() =>
        {
            arithmetic(
                BinaryOp::Multiply,
                left,
                &arithmetic(BinaryOp::Subtract, &Value::Int(0), right)?,
            )?
        }
        (BinaryOp::Range, Value::Int(first), Value::Int(last)) => Value::Range(*first, *last),
        (BinaryOp::Range, ..) if left.is_number() && right.is_number() => {
            return Err(Problem::new(Code::Limit, "the ends of a range must lie within 64 bits")
                .help("to the end of a word or list, write `x[i..]`"));
        }
        (BinaryOp::Union, ..) if on_languages => combine(SetOperation::Union, left, right, budget)?,
        (BinaryOp::Intersection, ..) if on_languages => {
            combine(SetOperation::Intersection, left, right, budget)?
        }
        (BinaryOp::Subtract, ..) if on_languages => {
            combine(SetOperation::Difference, left, right, budget)?
        }
        (BinaryOp::Join, Value::Word(head), Value::Word(tail)) => {
            // Text that cannot be split yet stays text, for a language to split later.
            let aligned = Word::aligned(head, tail).ok();
            let (head, tail) = aligned.as_ref().map_or((head, tail), |(head, tail)| (head, tail));
            head.concat(tail, budget)?.into()
        }
        (BinaryOp::Join, ..) if on_languages => {
            left.as_language()?.concat(&right.as_language()?, budget)?.into()
        }
        (BinaryOp::Join, ..) if left.is_list() && right.is_list() => {
            Value::List(Items::joined(&left.to_items(budget)?, &right.to_items(budget)?, budget)?)
        }
        (BinaryOp::Power, Value::Word(word), _) if right.is_number() => {
            word.repeat(right.as_count()?, budget)?.into()
        }
        (BinaryOp::Power, ..) if denotes_words(left) && right.is_number() => {
            left.as_language()?.power(right.as_count()?, budget)?.into()
        }
        (BinaryOp::Range | BinaryOp::Union | BinaryOp::Intersection | BinaryOp::Join, ..) => {
            return Ok(None);
        }
        _ if left.is_number() && right.is_number() => arithmetic(op, left, right)?,
        _ => return Ok(None),
    }))
}

fn combine(operation: SetOperation, left: &Value, right: &Value, budget: &Budget) -> Result<Value> {
    if let (Value::Alphabet(a), Value::Alphabet(b)) = (left, right) {
        let all = a.symbols().iter().chain(b.symbols()).copied();
        return Ok(Value::Alphabet(Alphabet::new(
            all.filter(|&symbol| operation.holds(a.contains(symbol), b.contains(symbol))),
        )));
    }
    Ok(when_needed(
        Derivation::Set(operation),
        &[left.as_language()?, right.as_language()?],
        budget,
    )?
    .into())
}

/// The error for operands that [`apply`] turned down.
pub fn mismatch(op: BinaryOp, left: &Value, right: &Value) -> Problem {
    let both = |test: fn(&Value) -> bool| test(left) && test(right);
    let help = match op {
        BinaryOp::Add if both(denotes_words) => {
            "write `|` for union and `++` for concatenation; `+` is union only inside a regex"
        }
        BinaryOp::Add | BinaryOp::Union if both(Value::is_list) => "lists are joined with `++`",
        BinaryOp::Union | BinaryOp::Intersection
            if both(|value| matches!(value, Value::Bool(_))) =>
        {
            "conditions combine with `or` and `and`"
        }
        BinaryOp::Multiply | BinaryOp::TimesMinus if denotes_words(left) => {
            "here `*` multiplies; write the star of a language as `L^*`, a power as `w^3`, and concatenation as `++`"
        }
        BinaryOp::Join if left.is_list() || right.is_list() => {
            "to add one item to a list, write `xs ++ [x]`"
        }
        BinaryOp::Join => {
            "`++` joins words, lists or languages; `text(x)` makes a word of any value"
        }
        BinaryOp::Union if both(|value| value.as_integer().is_ok()) => {
            "a regex stands between slashes, as in `/(0|1)*00/`"
        }
        BinaryOp::Union | BinaryOp::Intersection => {
            "it takes two languages; `set(xs)` makes one of a list of words"
        }
        BinaryOp::Subtract => "it takes two integers, or two languages",
        BinaryOp::Power => {
            "it raises an integer, word or language to an integer; the reversal is `reverse(x)`"
        }
        BinaryOp::Range => "a range runs between integers; for symbols, write `alphabet {a..z}`",
        _ => "it takes two integers; `value(w)` reads a word as a number",
    };
    Problem::new(
        Code::Type,
        format!("`{}` does not apply to {} and {}", op.spelling(), left.a_kind(), right.a_kind()),
    )
    .help(help)
}
