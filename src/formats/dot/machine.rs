//! From a graph to the machine that it pictures.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::diagram::{Diagram, diagram};
use super::graph::{self, Edge, Graph};
use super::labels::{choices, needs_memory, state_output, translations, word};
use super::legend::{Legend, Spellings};
use crate::automata::blueprint::{Action, Arrow, Blueprint, Kind, State};
use crate::automata::{Alphabet, Budget, Meter, StateId, Symbol};
use crate::formats::{ReadError, Reading, Remark};

const ONLY_FINITE: &str = "aut reads automata and Mealy and Moore machines from DOT; \
                           `.aut`, `.json` and `.jff` files hold the other kinds";

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let mut graph = graph::parse(text, budget)?;
    let Diagram { mut states, nodes, edges } = diagram(&mut graph)?;
    let (legend, unknown) = (Legend::of(text), Spellings::new());
    let (inputs, outputs) =
        legend.as_ref().map_or((&unknown, &unknown), |own| (&own.inputs, &own.outputs));
    let output_of = |(state, &node): (&State, &usize)| {
        let is_record = graph.nodes[node].get("shape").is_some_and(|own| own.ends_with("record"));
        state_output(&state.name, is_record, outputs)
            .map(|(name, output)| (name.trim().to_string(), word(output, outputs)))
    };
    let state_outputs: Option<Vec<_>> = states.iter().zip(&nodes).map(output_of).collect();
    let has_rings = states.iter().any(|state| state.accepts)
        || legend.as_ref().is_some_and(|own| own.has_rings);
    let translates = |(label, _): &(String, Edge)| {
        translations(label, inputs).is_some_and(|moves| !moves.is_empty())
    };
    let mut warnings = Vec::new();
    let kind = match legend.as_ref().map(|legend| &*legend.kind) {
        Some("dfa" | "nfa") => Kind::Nfa,
        Some("mealy") => Kind::Mealy,
        Some("moore") => Kind::Moore,
        Some(other) => {
            let message = format!("this is the picture of a machine of the kind `{other}`");
            return Err(Remark::new(message, graph.heading, ONLY_FINITE).into());
        }
        None if let Some((_, edge)) =
            edges.iter().find(|edge| needs_memory(&edge.0) && !translates(edge)) =>
        {
            return Err(Remark::new(
                "this label is of a machine with a stack or a tape",
                edge.range.clone(),
                ONLY_FINITE,
            )
            .into());
        }
        None if !edges.is_empty() && edges.iter().all(translates) => Kind::Mealy,
        None if state_outputs.is_some() && !has_rings => Kind::Moore,
        None => {
            warnings.extend(doubt(&edges, translates, has_rings, &graph));
            Kind::Nfa
        }
    };
    if kind == Kind::Moore {
        for (state, (name, output)) in states.iter_mut().zip(state_outputs.into_iter().flatten()) {
            (state.name, state.output) = (name, output);
        }
    }
    for (state, (id, _)) in
        states.iter_mut().zip(nodes.iter().filter_map(|&node| graph.nodes.get_index(node)))
    {
        let is_better_known_by_label =
            id.bytes().all(|own| own.is_ascii_digit()) && !state.name.is_empty();
        state.name =
            if is_better_known_by_label { state.name.replace('\n', "") } else { id.clone() };
        state.accepts |= kind.is_transducer() && !has_rings;
    }
    if kind.is_transducer() && states.iter().filter(|state| state.starts).count() > 1 {
        let help = "a Mealy or Moore machine has one; keep one edge from a hidden node";
        return Err(
            Remark::new("this diagram has several start states", graph.heading, help).into()
        );
    }

    let alphabet = Alphabet::inferred([]);
    let blueprint = Blueprint { kind, alphabet, states, arrows: Vec::new(), notes: Vec::new() };
    let mut builder = Builder {
        blueprint,
        first_arrows: FxHashMap::default(),
        drawn_states: nodes.len(),
        has_choice: false,
    };
    let mut meter = Meter::default();
    for (label, edge) in &edges {
        if label.is_empty() {
            builder.add_path(edge, &[], Vec::new());
        } else if builder.blueprint.kind == Kind::Mealy {
            let moves = translations(label, inputs).ok_or_else(|| {
                Remark::new(
                    "this label has no output",
                    edge.range.clone(),
                    "write it as `input/output`",
                )
            })?;
            for (read, write) in moves {
                builder.add_path(edge, &word(read, inputs), word(write, outputs));
            }
        } else {
            for read in choices(label, inputs) {
                meter.spend(1, budget)?;
                builder.add_path(edge, &read, Vec::new());
            }
        }
        if builder.has_choice && builder.blueprint.kind.is_transducer() {
            let help = "in a Mealy or Moore machine each move reads a symbol, and a state has one move for each";
            return Err(Remark::new(
                "this edge gives the machine a choice",
                edge.range.clone(),
                help,
            )
            .into());
        }
        budget.check_machine(
            builder.blueprint.states.len(),
            2 * size_of_val(&builder.blueprint.arrows[..]),
        )?;
    }
    let Builder { mut blueprint, has_choice, .. } = builder;
    let used = blueprint.arrows.iter().filter_map(|arrow| arrow.action.read());
    blueprint.alphabet = Alphabet::inferred(used.chain(inputs.values().copied()));
    let is_deterministic = !has_choice && blueprint.starts().count() == 1;
    if blueprint.kind == Kind::Nfa
        && is_deterministic
        && legend.as_ref().is_none_or(|own| own.kind == "dfa")
    {
        blueprint.kind = Kind::Dfa;
    }
    Ok(Reading { content: blueprint.build(budget)?, warnings })
}

/// Whether a symbol looks like `0|1`, `0 1`, `a..z`, `[0-9]` or `Σ`.
fn means_several(symbol: &str) -> bool {
    let symbol = symbol.trim().trim_start_matches('[').trim_end_matches(']').replace("..", "-");
    let parts = Vec::from_iter(symbol.split(['|', ' ', '-', '+']).filter(|part| !part.is_empty()));
    symbol == "Σ" || (parts.len() > 1 && parts.iter().all(|part| part.chars().count() == 1))
}

/// The first sign that a diagram which is read as an acceptor was meant otherwise.
fn doubt(
    edges: &[(String, Edge)],
    translates: impl Fn(&(String, Edge)) -> bool,
    has_rings: bool,
    graph: &Graph,
) -> Option<Remark> {
    let is_bare = |(label, _): &&(String, Edge)| label.is_empty();
    let moves_a_head = |(label, _): &(String, Edge)| {
        label.lines().all(|line| {
            line.split_once(',').is_some_and(|(_, rest)| rest.trim_end().ends_with(['L', 'R']))
        })
    };
    Some(if let Some((_, edge)) = edges.iter().find(is_bare) {
        Remark::new(
            "this edge has no label, and is read as an ε-move",
            edge.range.clone(),
            "label it `ε` if that is meant",
        )
    } else if edges.iter().any(&translates) {
        let (_, edge) = edges.iter().find(|edge| !translates(edge))?;
        let help = "so `/` is a part of symbols; in a Mealy machine every label is `input/output`";
        Remark::new(
            "this label has no output, and the diagram is read as an acceptor",
            edge.range.clone(),
            help,
        )
    } else if let Some((label, edge)) =
        edges.iter().find(|(label, _)| label.split([',', '\n']).any(means_several))
    {
        let help = "list the symbols with commas between, as in `0, 1`, or write a range as `a…z`";
        Remark::new(
            format!("in `{label}`, what looks like several symbols is read as one"),
            edge.range.clone(),
            help,
        )
    } else if !edges.is_empty() && edges.iter().all(moves_a_head) {
        Remark::new("`L` and `R` are read as symbols", edges[0].1.range.clone(), ONLY_FINITE)
    } else {
        let help = "an accepting state has `shape=doublecircle` or `peripheries=2`";
        (!has_rings)
            .then(|| Remark::new("no state of this diagram accepts", graph.heading.clone(), help))?
    })
}

struct Builder {
    blueprint: Blueprint,
    /// The number of the first arrow from each state on each symbol.
    first_arrows: FxHashMap<(StateId, Symbol), usize>,
    /// Later states lie within labels.
    drawn_states: usize,
    has_choice: bool,
}

impl Builder {
    /// A label of several symbols, as aut draws one that came from JFLAP, goes through new states.
    fn add_path(&mut self, edge: &Edge, read: &[Symbol], write: Vec<Symbol>) {
        let (mut from, to) = (StateId::new(edge.from), StateId::new(edge.to));
        let Some((&last, before)) = read.split_last() else {
            self.has_choice = true;
            return self.blueprint.arrows.push(Arrow { from, action: Action::Read(None), to });
        };
        for &symbol in before {
            let Blueprint { states, arrows, .. } = &mut self.blueprint;
            let shared = self.first_arrows.get(&(from, symbol)).map(|&index| arrows[index].to);
            let within =
                shared.filter(|state| state.index() >= self.drawn_states).unwrap_or_else(|| {
                    states.push(State {
                        name: format!("{}.{symbol}", states[from.index()].name),
                        ..State::default()
                    });
                    StateId::new(states.len() - 1)
                });
            self.add_arrow(from, symbol, Vec::new(), within);
            from = within;
        }
        self.add_arrow(from, last, write, to);
    }

    fn add_arrow(&mut self, from: StateId, read: Symbol, write: Vec<Symbol>, to: StateId) {
        let Blueprint { kind, arrows, .. } = &mut self.blueprint;
        let action = if *kind == Kind::Mealy {
            Action::Translate { read, write }
        } else {
            Action::Read(Some(read))
        };
        match self.first_arrows.entry((from, read)) {
            Entry::Occupied(first)
                if (arrows[*first.get()].to, &arrows[*first.get()].action) == (to, &action) =>
            {
                return;
            }
            Entry::Occupied(_) => self.has_choice = true,
            Entry::Vacant(entry) => _ = entry.insert(arrows.len()),
        }
        arrows.push(Arrow { from, action, to });
    }
}
