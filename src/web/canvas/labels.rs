//! The moves of a body as single arrows, and arrows as text again, in each of the three ways to write them.

use indexmap::IndexMap;

use crate::automata::Symbol;
use crate::automata::turing::{Shift, Variant};
use crate::render::quoting::{quoted, state_source};
use crate::render::symbol_source;
use crate::syntax::ast::{Action, Input, MachineKind, Move, Read, StackSymbol, TapeAction};
use crate::syntax::outline::DIRECTIVES;

/// What an arrow reads and does, as source.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// A symbol, a range, or a tuple for several tapes. Merged labels have bars between these.
    pub read: String,
    popped: Option<String>,
    effect: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arrow {
    pub from: String,
    pub label: Label,
    pub to: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// `p, a -> q`
    Plain,
    /// `p -> q: a`
    Diagram,
    /// `δ(p, a) = q`, with the name that it gives δ.
    Equation(&'static str),
}

/// A state's name as it may stand anywhere in a body.
pub fn name_source(name: &str) -> String {
    let is_special = name.contains([':', '[', '<', '⟨', '='])
        || name.contains("..")
        || DIRECTIVES.contains(&name)
        || name == "table";
    if is_special { quoted(name, '\'') } else { state_source(name) }
}

/// On a line where a colon or a slash has a meaning, a symbol that holds one needs quotes.
pub fn guarded_source(symbol: Symbol, is_quoted: bool) -> String {
    let text = symbol.to_string();
    if is_quoted || text.contains([':', '/']) { quoted(&text, '\'') } else { symbol_source(symbol) }
}

fn spaced(symbols: impl Iterator<Item = String>) -> String {
    Some(Vec::from_iter(symbols).join(" ")).filter(|text| !text.is_empty()).unwrap_or("ε".into())
}

/// The symbols of a range share its place, and stay a range.
fn reads(reads: &[Read]) -> Vec<String> {
    let source = |read: &Read| match read.input {
        Input::Symbol(symbol) => guarded_source(symbol, read.quoted),
        Input::Epsilon => "ε".into(),
        Input::Other => "other".into(),
    };
    let run = |run: &[Read]| match (run, Vec::from_iter(run.iter().map(source))) {
        ([_, _, _, ..], all)
            if !all[0].starts_with('\'') && !all[all.len() - 1].starts_with('\'') =>
        {
            vec![format!("{}..{}", all[0], all[all.len() - 1])]
        }
        (_, all) => all,
    };
    reads.chunk_by(|a, b| a.span == b.span).flat_map(run).collect()
}

pub fn labels_of(line: &Move) -> Vec<Label> {
    let stacked = |symbols: &[StackSymbol]| {
        spaced(symbols.iter().map(|own| guarded_source(own.symbol, own.quoted)))
    };
    let (mut all, mut popped) = (reads(&line.reads), None);
    let effect = match &line.action {
        Action::None => Vec::new(),
        Action::Write(output) => {
            vec![spaced(output.iter().map(|&symbol| guarded_source(symbol, false)))]
        }
        Action::Head(direction) => vec![direction.letter().into()],
        Action::Stack { pop, push } => {
            popped = Some(stacked(pop));
            vec![stacked(push)]
        }
        Action::Tapes(tapes) => {
            let tuple = |field: &dyn Fn(&TapeAction) -> String| match &tapes[..] {
                [only] => field(only),
                _ => format!("({})", Vec::from_iter(tapes.iter().map(field)).join(", ")),
            };
            all = match &tapes[..] {
                [only] => reads(&only.reads),
                _ => vec![tuple(&|tape| reads(&tape.reads).join("|"))],
            };
            let written =
                |(symbol, _): (Symbol, _)| guarded_source(symbol, symbol.to_string() == "same");
            let shifts =
                |tape: &TapeAction| std::iter::repeat_n(Shift::Stay, tape.axis).chain([tape.shift]);
            vec![
                tuple(&|tape| tape.write.map_or("same".into(), written)),
                tuple(&|tape| Variant::direction(shifts(tape))),
            ]
        }
    };
    all.into_iter()
        .map(|read| Label { read, popped: popped.clone(), effect: effect.clone() })
        .collect()
}

pub fn arrows_of(line: &Move) -> Vec<Arrow> {
    let labels = labels_of(line);
    let to_each = line.targets.iter().flat_map(|to| labels.iter().map(move |label| (label, to)));
    to_each
        .map(|(label, to)| Arrow {
            from: line.from.text.clone(),
            label: label.clone(),
            to: to.text.clone(),
        })
        .collect()
}

impl Label {
    /// As it stands after the colon of `p -> q: …`.
    pub fn in_diagram(&self, kind: MachineKind) -> String {
        let Label { read, popped, effect } = self;
        match (kind, popped, &effect[..]) {
            (_, _, []) => read.clone(),
            (_, Some(popped), _) => format!("{read}, {popped} -> {}", effect[0]),
            (MachineKind::TwoWay, ..) => format!("{read}, {}", effect[0]),
            (MachineKind::Mealy, _, [output])
                if !(read.clone() + output).contains(['\'', '|', '(']) =>
            {
                format!("{read}/{output}")
            }
            (_, _, [written, shift]) if written == "same" => format!("{read} -> {shift}"),
            _ => format!("{read} -> {}", effect.join(", ")),
        }
    }
}

/// Labels that differ only in what they read become one, with the `separator` between the symbols.
fn merged<'a>(labels: impl Iterator<Item = &'a Label>, separator: &str) -> Vec<Label> {
    let mut groups: IndexMap<_, Label> = IndexMap::new();
    for label in labels {
        // The tuples of several tapes take no bars between them.
        let alone = (label.effect.len() == 2 && label.read.starts_with('(')).then_some(&label.read);
        groups
            .entry((&label.popped, &label.effect, alone))
            .and_modify(|group| {
                group.read.extend(
                    alone.is_none().then_some([separator, &label.read]).into_iter().flatten(),
                )
            })
            .or_insert_with(|| label.clone());
    }
    groups.into_values().collect()
}

/// The label of one edge, as the user edits it.
pub fn label_lines(kind: MachineKind, labels: &[Label]) -> Vec<String> {
    let separator = if labels.iter().all(|label| label.effect.is_empty()) { ", " } else { "|" };
    merged(labels.iter(), separator).iter().map(|label| label.in_diagram(kind)).collect()
}

/// The arrows as few items of a body.
pub fn written(kind: MachineKind, arrows: &[Arrow], style: Style) -> Vec<String> {
    let mut edges: IndexMap<[String; 2], Vec<Label>> = IndexMap::new();
    for Arrow { from, label, to } in arrows {
        let labels = edges.entry([from, to].map(|name| name_source(name))).or_default();
        labels.extend(Some(label.clone()).filter(|label| !labels.contains(label)));
    }
    let (mut items, mut targets) = (Vec::new(), IndexMap::<_, Vec<_>>::new());
    for ([from, to], labels) in edges {
        let labels = match style {
            Style::Diagram => {
                items.extend(
                    label_lines(kind, &labels).iter().map(|line| format!("{from} -> {to}: {line}")),
                );
                continue;
            }
            Style::Plain => merged(labels.iter(), "|"),
            Style::Equation(_) => labels,
        };
        labels
            .into_iter()
            .for_each(|label| targets.entry((from.clone(), label)).or_default().push(to.clone()));
    }
    for ((from, Label { read, popped, effect }), targets) in targets {
        let has_tuples = effect.len() == 2 && read.starts_with('(');
        let before = Vec::from_iter([from, read].into_iter().chain(popped)).join(", ");
        let after = |to: &str| {
            Vec::from_iter([to].into_iter().chain(effect.iter().map(String::as_str))).join(", ")
        };
        items.push(match style {
            Style::Equation(delta) if !has_tuples => {
                let result = |to: &String| {
                    if effect.is_empty() { to.clone() } else { format!("({})", after(to)) }
                };
                let results = Vec::from_iter(targets.iter().map(result)).join(", ");
                match targets.len() > 1 || matches!(kind, MachineKind::Nfa | MachineKind::Pda) {
                    true => format!("{delta}({before}) = {{{results}}}"),
                    false => format!("{delta}({before}) = {results}"),
                }
            }
            _ => format!("{before} -> {}", after(&targets.join(" | "))),
        });
    }
    items
}
