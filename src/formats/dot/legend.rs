//! A picture cannot show whether `xy` is one symbol or two, nor a symbol that no arrow has. So aut ends
//! its own DOT with a comment that lists the symbols. The states and moves are only in the graph.

use indexmap::IndexMap;
use serde_json::{Value as Json, json};

use crate::automata::blueprint::{Blueprint, Kind};
use crate::automata::{Alphabet, Symbol};
use crate::formats::fits_a_line;

const MARK: &str = "\n// aut: ";

/// Symbols by the way that labels show them.
pub type Spellings = IndexMap<String, Symbol>;

pub struct Legend {
    /// The keyword that declares the machine.
    pub kind: String,
    pub inputs: Spellings,
    pub outputs: Spellings,
    /// Otherwise it is a transducer whose states all accept.
    pub has_rings: bool,
}

/// `shown` is a symbol as it stands in a label.
pub fn legend(machine: &Blueprint, shown: fn(Symbol) -> String) -> String {
    let entry = |&symbol: &Symbol| match (shown(symbol), symbol.to_string()) {
        (shown, text) if shown == text && fits_a_line(&text) => json!(text),
        (shown, text) => json!([shown, Vec::from_iter(text.chars().map(u32::from))]),
    };
    let listed = |alphabet: &Alphabet| Json::from_iter(alphabet.symbols().iter().map(entry));
    let mut legend = json!({ "kind": machine.kind.keyword() });
    if matches!(machine.kind, Kind::Dfa | Kind::Nfa | Kind::Mealy | Kind::Moore) {
        legend["inputs"] = listed(&machine.alphabet);
    }
    if machine.kind.is_transducer() {
        let on_arrows = machine.arrows.iter().flat_map(|arrow| machine.written(arrow));
        let on_states = machine.states.iter().flat_map(|state| &state.output);
        legend["outputs"] = listed(&Alphabet::inferred(on_arrows.chain(on_states).copied()));
        legend["rings"] = machine.accepting().next().is_none().into();
    }
    format!("{MARK}{legend}")
}

impl Legend {
    pub fn of(text: &str) -> Option<Legend> {
        let legend: Json = serde_json::from_str(text.rsplit_once(MARK)?.1.lines().next()?).ok()?;
        let entry = |entry: &Json| {
            let character = |code: &Json| char::from_u32(code.as_u64()?.try_into().ok()?);
            let coded = || entry[1].as_array()?.iter().map(character).collect();
            let text = entry.as_str().map(String::from).or_else(coded)?;
            Some((entry.as_str().or(entry[0].as_str())?.into(), Symbol::new(&text)?))
        };
        let listed =
            |key: &str| legend[key].as_array().into_iter().flatten().filter_map(entry).collect();
        Some(Legend {
            kind: legend["kind"].as_str()?.into(),
            inputs: listed("inputs"),
            outputs: listed("outputs"),
            has_rings: legend["rings"] == true,
        })
    }
}
