//! Regexes in JSON: a list of nodes, operands first, so that no reader need recurse.

use serde_json::json;

use super::field::{Field, Object};
use super::{Members, inline, rows, symbols};
use crate::automata::regular::{Node, NodeId, Regex, RegexBuilder};
use crate::automata::{Alphabet, Budget};
use crate::formats::{Remark, WriteError};

pub fn write(regex: &Regex, budget: &Budget) -> Result<Members, WriteError> {
    let of = |operands: &[NodeId]| ("of", operands.iter().map(|id| id.index()).collect());
    let node = |id| {
        let (operator, members) = match *regex.node(id) {
            Node::Empty => ("empty", Vec::new()),
            Node::Epsilon => ("epsilon", Vec::new()),
            Node::Symbol(symbol) => ("symbol", vec![("symbol", json!(symbol.to_string()))]),
            Node::Class(ref members) => ("class", vec![("symbols", symbols(members))]),
            Node::Union(left, right) => ("union", vec![of(&[left, right])]),
            Node::Concat(left, right) => ("concat", vec![of(&[left, right])]),
            Node::Star(inner) => ("star", vec![of(&[inner])]),
            Node::Plus(inner) => ("plus", vec![of(&[inner])]),
            Node::Optional(inner) => ("optional", vec![of(&[inner])]),
            Node::Power(inner, times) => ("power", vec![of(&[inner]), ("times", json!(times))]),
        };
        inline([("op", json!(operator))].into_iter().chain(members))
    };
    Ok(vec![("nodes", rows(regex.ids().map(node), budget)?)])
}

pub fn read(file: &mut Object, alphabet: &Alphabet) -> Result<Regex, Remark> {
    let (mut builder, mut ids) = (RegexBuilder::default(), Vec::new());
    let listing = file.required("nodes")?;
    listing
        .each_object(|object| node(object, &ids, alphabet, &mut builder).map(|id| ids.push(id)))?;
    let root = ids
        .last()
        .ok_or_else(|| listing.wrong("this regex has no node", "∅ is `[{\"op\": \"empty\"}]`"))?;
    Ok(builder.finish(*root, Some(alphabet)))
}

fn node(
    object: &mut Object,
    earlier: &[NodeId],
    alphabet: &Alphabet,
    builder: &mut RegexBuilder,
) -> Result<NodeId, Remark> {
    let operands = |object: &mut Object| {
        object.required("of")?.each(|number| {
            let late = || {
                number
                    .wrong("no earlier node has this number", "nodes count from 0, operands first")
            };
            earlier.get(number.count()?).copied().ok_or_else(late)
        })
    };
    let only = |object: &mut Object| match operands(object)?[..] {
        [only] => Ok(only),
        _ => Err(object.whole().wrong("this operator takes one operand", "such as `\"of\": [0]`")),
    };
    let symbol = |field: Field| field.symbol_of(alphabet);
    let operator = object.required("op")?;
    let node = match operator.text()?.as_str() {
        "empty" => Node::Empty,
        "epsilon" => Node::Epsilon,
        "symbol" => Node::Symbol(symbol(object.required("symbol")?)?),
        "class" => return Ok(builder.class(object.required("symbols")?.each(symbol)?)),
        "union" => return Ok(builder.union_of(operands(object)?)),
        "concat" => return Ok(builder.concat_of(operands(object)?)),
        "star" => Node::Star(only(object)?),
        "plus" => Node::Plus(only(object)?),
        "optional" => Node::Optional(only(object)?),
        "power" => Node::Power(only(object)?, object.required("times")?.count()?),
        other => {
            let help = "the operators are empty, epsilon, symbol, class, union, concat, star, plus, optional and power";
            return Err(operator.wrong(format!("\"{other}\" is no operator"), help));
        }
    };
    Ok(builder.add(node))
}
