//! From the text of a label to its symbols.

use roxmltree::Node;

use super::xml::{self, children, structure};
use crate::automata::{Alphabet, Symbol, Word};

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
