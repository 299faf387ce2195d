//! Turing machines, unrestricted grammars and correspondence problems as source.

use rustc_hash::FxHashSet;

use super::grammar::{distinct_names, in_angles, rule_lines};
use super::machine::{accept_line, declaration, list, listing, state};
use super::quoting::{quoted, symbol_source, word_by_symbols, word_source};
use super::{Extent, comma_list};
use crate::automata::context_free::Part;
use crate::automata::turing::{
    Device, Line, Machine, Pcp, Role, Storage, TapeKind, Unrestricted, Variant,
};
use crate::automata::{Budget, Limit, Symbol, Word};
use crate::notation::PRINTED_BLANKS;

pub fn device_source(device: &Device, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    Ok(match device {
        Device::Variant(own) => machine_source(&own.table, own.storage, extent, budget)?,
        Device::Ram(own) => format!("ram({})", quoted(&own.lines.join("; "), '"')),
        Device::Computed(own) => format!(
            "<tm over {} with {}, which computes its moves as it runs: its table is too large to print>",
            super::alphabet_source(device.alphabet(), extent),
            crate::diagnostics::plural(own.setup.tapes, "tape"),
        ),
    })
}

pub fn machine_source(
    machine: &Machine,
    storage: Storage,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    let shape = &machine.transition_graph();
    let mut directives = accept_line(shape, extent);
    let mut rejecting = machine.states_with(Role::Rejecting).peekable();
    directives.extend(rejecting.peek().is_some().then(|| list(shape, "reject", rejecting, extent)));
    // Without the line, a reader would take a lone `␣` for the blank.
    let looks_blank =
        |symbol: Symbol| symbol.as_char().is_some_and(|own| PRINTED_BLANKS.contains(&own));
    let names_blank = machine.blank() != '_'.into() || machine.tape_symbols().any(looks_blank);
    directives.extend(names_blank.then(|| format!("blank {}", symbol_source(machine.blank()))));
    directives.extend(
        machine.setup().unlisted.map(|symbol| format!("unlisted {}", symbol_source(symbol))),
    );
    let counted = match storage {
        Storage::Heads => "heads",
        Storage::Grid => "dimensions",
        Storage::Tapes | Storage::ReadOnlyInput => "tapes",
    };
    directives.extend((machine.tapes() > 1).then(|| format!("{counted} {}", machine.tapes())));
    directives.extend(match machine.setup().tape {
        _ if storage == Storage::ReadOnlyInput => Some("input read-only".into()),
        TapeKind::OneWay => Some("tape one-way".into()),
        TapeKind::OneWayStay => Some("tape one-way stay".into()),
        TapeKind::TwoWay | TapeKind::Bounded => None,
    });
    let tuple = |fields: Vec<String>| {
        if machine.tapes() == 1 || storage == Storage::Grid {
            fields[0].clone()
        } else {
            format!("({})", fields.join(", "))
        }
    };
    let written = |symbol: Symbol| {
        if symbol.with_text(|text| text == "same") {
            "'same'".into()
        } else {
            symbol_source(symbol)
        }
    };
    let line = |Line { from, to, tapes }| {
        let reads = tapes.iter().map(|(reads, ..)| {
            reads.iter().map(|&symbol| symbol_source(symbol)).collect::<Vec<_>>().join("|")
        });
        let writes = tapes.iter().map(|(_, write, _)| write.map_or("same".into(), written));
        let shifts = tapes.iter().map(|(.., shift)| shift.letter().into());
        format!(
            "{}, {} -> {}, {}, {}",
            state(shape, from),
            tuple(reads.collect()),
            state(shape, to),
            tuple(writes.collect()),
            if storage == Storage::Grid {
                Variant::direction(tapes.iter().map(|own| own.2))
            } else {
                tuple(shifts.collect())
            }
        )
    };
    listing(
        (
            machine.kind(),
            &if storage == Storage::ReadOnlyInput {
                Variant::new(machine.clone(), storage).alphabet
            } else {
                machine.alphabet().clone()
            },
        ),
        shape,
        directives,
        machine.lines().into_iter().map(line),
        extent,
        budget,
    )
}

pub fn grammar_source(
    grammar: &Unrestricted,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    let terminals: FxHashSet<String> =
        grammar.alphabet().symbols().iter().map(Symbol::to_string).collect();
    let readable = |name: &str| {
        let mut characters = name.chars();
        let is_capital = characters.next().is_some_and(|first| first.is_ascii_uppercase())
            && characters.all(|prime| prime == '\'');
        if is_capital && !terminals.iter().any(|terminal| terminal.starts_with(&name[..1])) {
            name.into()
        } else {
            in_angles(name)
        }
    };
    let names = distinct_names(
        grammar.variables().map(|variable| readable(grammar.name(variable))).collect(),
    );
    let part = |part: &Part| match *part {
        Part::Variable(variable) => names[variable.index()].clone(),
        Part::Terminal(symbol) => match symbol.as_char() {
            Some(character) if !character.is_uppercase() && !"<>∅".contains(character) => {
                symbol_source(symbol)
            }
            _ => quoted(&symbol.to_string(), '\''),
        },
    };
    let side = |parts: &[Part]| {
        if parts.is_empty() {
            "ε".into()
        } else {
            parts.iter().map(part).collect::<Vec<_>>().join(" ")
        }
    };
    let groups = grammar
        .rules()
        .chunk_by(|a, b| a.left == b.left)
        .map(|rules| (side(&rules[0].left), rules.iter().map(|rule| side(&rule.right))));
    let mut lines = rule_lines(groups, grammar.rules().len(), extent, budget)?;
    if grammar.rules().first().is_none_or(|rule| rule.left != [grammar.start().into()]) {
        lines.insert(0, format!("start {}", names[grammar.start().index()]));
    }
    Ok(declaration("unrestricted grammar", grammar.alphabet(), &lines, extent))
}

/// `pcp([("1", "111"), ("10", "0")])`
pub fn pcp_source(problem: &Pcp, extent: Extent) -> String {
    let has_long_symbols = problem.alphabet().has_long_symbols();
    let word = |word: &Word| {
        if has_long_symbols { word_by_symbols(word) } else { word_source(word, extent) }
    };
    let pairs =
        problem.pairs.iter().map(|[top, bottom]| format!("({}, {})", word(top), word(bottom)));
    format!(
        "pcp([{}]{})",
        comma_list(pairs, extent),
        if problem.is_modified { ", modified: true" } else { "" }
    )
}
