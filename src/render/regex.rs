//! A regex in the textbook syntax, with no more parentheses than it needs.

use super::Extent;
use super::quoting::{needs_code_point, quoted};
use crate::automata::regular::{Node, NodeId, Regex};
use crate::automata::{Budget, Limit, Symbol};
use crate::notation::is_lookalike;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Suffix,
    Atom,
}

enum Piece {
    /// A node, in a place that needs at least this binding.
    Node(NodeId, Binding),
    Text(&'static str),
    Exponent(usize),
}

/// What stands between the slashes.
pub fn body(regex: &Regex, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    written(regex, String::new, extent, budget)
}

/// With a subscript after each letter, counting from 1.
pub fn numbered_body(regex: &Regex, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    let mut numbers = 1usize..;
    let subscript = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
    written(
        regex,
        || numbers.next().unwrap_or_default().to_string().bytes().filter_map(subscript).collect(),
        extent,
        budget,
    )
}

fn written(
    regex: &Regex,
    mut after_letter: impl FnMut() -> String,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    let mut text = String::new();
    let mut pending = vec![Piece::Node(regex.root(), Binding::Union)];
    let mut after_exponent = false;
    while let Some(piece) = pending.pop() {
        let next = match piece {
            Piece::Text(mark) => mark.to_string(),
            Piece::Exponent(times) => format!("^{times}"),
            Piece::Node(id, needed) => match expand(regex.node(id), id, needed, &mut pending) {
                Some(leaf) if matches!(regex.node(id), Node::Symbol(_)) => leaf + &after_letter(),
                Some(leaf) => leaf,
                None => continue,
            },
        };
        // A space keeps a digit out of an exponent, and the letters e, p, s from reading as ε.
        if (after_exponent && next.starts_with(|c: char| c.is_ascii_digit()))
            || (next == "s" && text.ends_with("ep"))
        {
            text.push(' ');
        }
        after_exponent = matches!(piece, Piece::Exponent(_));
        text.push_str(&next);
        if text.len() > extent.most(1000) {
            return Ok(format!("{text}… ({} letters)", regex.width()));
        }
        budget.check_memory(text.len())?;
    }
    Ok(text)
}

/// The text of a leaf; the parts of any other node go on `pending`, the first on top.
fn expand(node: &Node, id: NodeId, needed: Binding, pending: &mut Vec<Piece>) -> Option<String> {
    let suffixed =
        |inner, suffix| (Binding::Suffix, vec![suffix, Piece::Node(inner, Binding::Atom)]);
    let (binding, parts) = match *node {
        Node::Empty => return Some("∅".into()),
        Node::Epsilon => return Some("ε".into()),
        Node::Symbol(only) => return Some(symbol(only, "")),
        Node::Class(ref symbols) => return Some(class(symbols)),
        Node::Union(a, b) => (
            Binding::Union,
            vec![Piece::Node(b, Binding::Union), Piece::Text("|"), Piece::Node(a, Binding::Union)],
        ),
        Node::Concat(a, b) => (
            Binding::Concat,
            vec![Piece::Node(b, Binding::Concat), Piece::Node(a, Binding::Concat)],
        ),
        Node::Star(inner) => suffixed(inner, Piece::Text("*")),
        Node::Plus(inner) => suffixed(inner, Piece::Text("^+")),
        Node::Optional(inner) => suffixed(inner, Piece::Text("?")),
        Node::Power(inner, times) => suffixed(inner, Piece::Exponent(times)),
    };
    if binding < needed {
        pending.extend([Piece::Text(")"), Piece::Node(id, Binding::Union), Piece::Text("(")]);
    } else {
        pending.extend(parts);
    }
    None
}

fn symbol(symbol: Symbol, also_special: &str) -> String {
    const SPECIAL: &str = "+|∪*?^⁺⁰¹²³⁴⁵⁶⁷⁸⁹ελ∅Σ𝛴.[]{}()'\\/·⋅∘∩";
    match symbol.as_char() {
        Some(character)
            if SPECIAL.contains(character)
                || is_lookalike(character)
                || also_special.contains(character) =>
        {
            format!("\\{character}")
        }
        Some(character) if character != ' ' && !needs_code_point(character) => character.into(),
        _ => symbol.with_text(|text| quoted(text, '\'')),
    }
}

fn class(symbols: &[Symbol]) -> String {
    let follows = |a: &Symbol, b: &Symbol| {
        a.as_char().zip(b.as_char()).is_some_and(|(a, b)| a as u32 + 1 == b as u32)
    };
    let item = |&member: &Symbol| symbol(member, ",-");
    let run = |run: &[Symbol]| match run {
        [first, _, _, .., last] => format!("{}-{}", item(first), item(last)),
        _ => run.iter().map(item).collect(),
    };
    format!("[{}]", symbols.chunk_by(follows).map(run).collect::<String>())
}
