//! From the text of a label to its symbols, and doubts about what its author meant.

use indexmap::IndexMap;
use roxmltree::Node;

use super::xml::{self, children, structure};
use crate::automata::{Alphabet, Symbol, Word};
use crate::formats::Remark;

/// An alphabet that a JFLAP 8 definition lists. Earlier versions list none.
pub fn listed_alphabet(definition: Node, kind: &str) -> Alphabet {
    let listed = structure(definition, kind).into_iter().flat_map(|list| children(list, "symbol"));
    Alphabet::inferred(listed.filter_map(|symbol| Symbol::new(&xml::text(symbol))))
}

/// JFLAP 8 may put spaces between symbols. Between spaces it takes the longest listed symbol, or
/// else one character.
pub fn spaced_symbols(text: &str, listed: &Alphabet) -> Vec<Symbol> {
    if !listed.has_long_symbols() {
        return Word::from(text.replace(' ', "").as_str()).symbols().to_vec();
    }
    let spellings: Vec<(String, Symbol)> =
        listed.symbols().iter().map(|&symbol| (symbol.to_string(), symbol)).collect();
    let (mut symbols, mut rest) = (Vec::new(), text.trim_start_matches(' '));
    while let Some(first) = rest.chars().next() {
        let fitting = spellings.iter().filter(|(spelling, _)| rest.starts_with(spelling));
        let longest = fitting.map(|(spelling, symbol)| (spelling.len(), *symbol)).max();
        let (length, symbol) = longest.unwrap_or((first.len_utf8(), first.into()));
        symbols.push(symbol);
        rest = rest[length..].trim_start_matches(' ');
    }
    symbols
}

/// Warnings by their advice, so that a habit is mentioned once, with how often it recurs.
pub type Doubts = IndexMap<&'static str, (Remark, usize)>;

pub fn doubt(doubts: &mut Doubts, label: Node, message: String, help: &'static str) {
    doubts.entry(help).or_insert_with(|| (Remark::new(message, xml::tag(label), help), 0)).1 += 1;
}

pub fn check_label(text: &str, element: Node, doubts: &mut Doubts) {
    if ["λ", "ε", "ϵ", "Λ"].contains(&text) {
        let message = format!("this `{text}` was typed, so it is an ordinary symbol");
        doubt(doubts, element, message, "for the empty word, leave the field empty in JFLAP");
    } else if text.chars().count() > 2 && text.contains([',', '|']) {
        let message = format!("JFLAP reads `{text}` whole, separators included");
        doubt(
            doubts,
            element,
            message,
            "for a choice, draw one edge for each symbol, or write one production for each",
        );
    }
}

pub fn remarks(doubts: Doubts) -> impl Iterator<Item = Remark> {
    doubts.into_values().map(|(remark, count)| match count {
        1 => remark,
        _ => Remark {
            message: format!("{} ({count} labels are of this kind)", remark.message),
            ..remark
        },
    })
}
