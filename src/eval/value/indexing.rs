//! `x[i]`, `x[i..j]`, `x[i..]` and `r.field`.

use crate::eval::value::{Expected, Kind};
use std::ops::Range;

use super::Value;
use crate::automata::Budget;
use crate::automata::context_free::{Label, Tree};
use crate::diagnostics::{Code, Problem, Result, did_you_mean, listed, plural};

/// An index as a position from the front, which may lie outside.
fn position(index: i64, len: usize) -> i128 {
    i128::from(index) + if index < 0 { len as i128 } else { 0 }
}

fn length(target: &Value) -> Result<usize> {
    match target {
        Value::Word(word) => Ok(word.len()),
        Value::List(_) | Value::Range(..) | Value::Tuple(_) => Ok(target.as_sequence()?.len()),
        _ => Err(target.is_not(Expected("a word, list or tuple", &[Kind::Word, Kind::List]))),
    }
}

fn small_index(index: &Value) -> Result<i64> {
    match index {
        Value::Int(index) => Ok(*index),
        _ => Ok(if index.as_integer()? < 0.into() { i64::MIN } else { i64::MAX }),
    }
}

pub fn index(target: &Value, index: &Value, budget: &Budget) -> Result<Value> {
    if let (Value::Record(_), Value::Word(label)) = (target, index) {
        return field(target, &label.text());
    }
    let len = length(target)?;
    match (target, index) {
        (_, &Value::Range(first, last)) if i128::from(last) == i128::from(first) - 1 => {
            slice(target, 0..0, budget)
        }
        (_, &Value::Range(first, last)) if (first < 0) != (last < 0) => {
            let problem = Problem::new(
                Code::Value,
                format!("the ends of the slice {first}..{last} have different signs"),
            );
            Err(problem.help(
                "to the end, write `x[i..]`; or count both ends from the front, with `len(x)`",
            ))
        }
        (_, &Value::Range(first, last)) => {
            slice(target, position(first, len)..position(last, len) + 1, budget)
        }
        (Value::Word(_), _) => {
            let at = position(small_index(index)?, len);
            slice(target, at..at + 1, budget)
        }
        _ => match usize::try_from(position(small_index(index)?, len)) {
            Ok(at) if at < len => Ok(target.as_sequence()?.get(at)),
            _ => Err(outside(&format!("index {}", index.summary()), target, len)),
        },
    }
}

pub fn tail(target: &Value, first: &Value, budget: &Budget) -> Result<Value> {
    let len = length(target)?;
    let start = position(small_index(first)?, len);
    slice(target, start..start.max(len as i128), budget)
}

fn slice(target: &Value, range: Range<i128>, budget: &Budget) -> Result<Value> {
    let len = length(target)?;
    let clamp = |at: i128| at.clamp(0, len as i128) as usize;
    let inside = clamp(range.start)..clamp(range.end).max(clamp(range.start));
    if let Value::Word(word) = target {
        return Ok(word.slice(inside).into());
    }
    if [range.start, range.end].iter().any(|at| !(0..=len as i128).contains(at)) {
        return Err(outside("this slice", target, len));
    }
    match target {
        Value::List(items) => return Ok(Value::List(items.slice(inside, budget)?)),
        &Value::Range(first, _) if !inside.is_empty() => {
            let [start, last] =
                [inside.start, inside.end - 1].map(|at| first.wrapping_add(at as i64));
            return Ok(Value::Range(start, last));
        }
        _ => {}
    }
    budget.check_items::<Value>(inside.len())?;
    let all = target.as_sequence()?;
    let items = inside.map(|at| all.get(at)).collect();
    Ok(if target.is_list() { Value::list(items) } else { Value::tuple(items) })
}

fn outside(what: &str, target: &Value, len: usize) -> Problem {
    Problem::new(
        Code::Value,
        format!("{what} is outside {} of {}", target.a_kind(), plural(len, "item")),
    )
    .help("indices count from 0, and negative ones from the end")
}

fn tree_field(tree: &Tree, name: &str) -> Result<Value> {
    Ok(match (name, tree.label()) {
        ("label", Label::Variable(variable)) => variable.into(),
        ("label", _) | ("word", _) => tree.word().into(),
        ("children", _) => {
            tree.children().into_iter().map(|child| Value::Tree(child.into())).collect()
        }
        ("height", _) => tree.height().into(),
        _ => {
            return Err(Problem::new(Code::Name, format!("a tree has no field `{name}`"))
                .help("its fields are label, children, word and height"));
        }
    })
}

pub fn field(target: &Value, name: &str) -> Result<Value> {
    if let Value::Tree(tree) = target {
        return tree_field(tree, name);
    }
    if let Value::Pcp(problem) = target {
        let pairs = problem
            .pairs
            .iter()
            .map(|pair| Value::tuple(pair.clone().map(Value::from).into()))
            .collect();
        return field(
            &Value::record([("pairs", pairs), ("modified", problem.is_modified.into())]),
            name,
        );
    }
    let Value::Record(record) = target else {
        let problem = Problem::new(Code::Type, format!("{} has no fields", target.a_kind()));
        return Err(problem
            .help(format!("if `{name}` is a function, write `{name}(x)` or `x |> {name}()`")));
    };
    let found = record.labels.iter().position(|label| label == name);
    found.map(|index| record.values[index].clone()).ok_or_else(|| {
        let help = did_you_mean(name, &record.labels)
            .unwrap_or(format!("its fields are {}", listed(&record.labels, "and")));
        Problem::new(Code::Name, format!("this record has no field `{name}`")).help(help)
    })
}
