//! Which nodes of a graph are states, and which of those start and accept.

use super::graph::{Attributes, Edge, Graph};
use super::labels::drawn;
use crate::automata::blueprint::State;
use crate::formats::Remark;

/// The graph without the nodes that only mark states.
pub struct Diagram {
    /// Each has its label as its name.
    pub states: Vec<State>,
    /// The node of each state.
    pub nodes: Vec<usize>,
    /// With their labels, and states at their ends.
    pub edges: Vec<(String, Edge)>,
}

pub fn diagram(graph: &mut Graph) -> Result<Diagram, Remark> {
    let mut edges = Vec::new();
    let count = graph.nodes.len();
    let (mut is_entered, mut is_read_into, mut reads) =
        (vec![false; count], vec![false; count], vec![false; count]);
    for mut edge in graph.edges.drain(..).filter(|edge| !edge.attributes.is_invisible()) {
        if edge.attributes.get("dir") == Some("back") {
            std::mem::swap(&mut edge.from, &mut edge.to);
        }
        let label = drawn(edge.attributes.get("label").unwrap_or_default(), "");
        is_entered[edge.to] = true;
        is_read_into[edge.to] |= !label.is_empty();
        reads[edge.from] |= !label.is_empty();
        edges.push((label, edge));
    }
    // A node that a labelled edge enters is a state, however it is drawn.
    let hides = |(index, (id, node)): (usize, (&String, &Attributes))| {
        let shape = node.get("shape").unwrap_or_default().to_lowercase();
        let looks_hidden = id.is_empty()
            || id.starts_with("__start")
            || ["none", "point", "plaintext", "plain"].contains(&&*shape)
            || node.is_invisible();
        looks_hidden && !is_read_into[index] && !(is_entered[index] && reads[index])
    };
    let mut is_hidden = Vec::from_iter(graph.nodes.iter().enumerate().map(hides));
    let says_it_starts =
        |node: &Attributes| ["root", "initial"].iter().any(|own| node.get(own) == Some("true"));
    if !edges.iter().any(|(_, edge)| is_hidden[edge.from])
        && !graph.nodes.values().any(says_it_starts)
    {
        // Then a node may be drawn as a word such as "start", with a bare arrow from it.
        let sources = edges
            .iter()
            .map(|(_, edge)| edge.from)
            .filter(|&node| !is_entered[node] && !reads[node]);
        sources.for_each(|node| is_hidden[node] = true);
    }

    let nodes = Vec::from_iter((0..count).filter(|&node| !is_hidden[node]));
    let state = |&index: &usize| {
        let (id, node) = graph.nodes.get_index(index)?;
        let rings = node.get("peripheries").and_then(|rings| rings.parse::<u32>().ok());
        let is_double =
            node.get("shape").is_some_and(|own| own.to_lowercase().starts_with("double"));
        let (name, accepts) = (
            drawn(node.get("label").unwrap_or(r"\N"), id),
            rings.map_or(is_double, |rings| rings > 1),
        );
        Some(State { name, starts: says_it_starts(node), accepts, ..State::default() })
    };
    let mut states = Vec::from_iter(nodes.iter().filter_map(state));
    edges.retain_mut(|(_, edge)| {
        match [edge.from, edge.to].map(|node| nodes.binary_search(&node).ok()) {
            [Some(from), Some(to)] => {
                (edge.from, edge.to) = (from, to);
                return true;
            }
            [None, Some(to)] => states[to].starts = true,
            // Some books mark an accepting state by an arrow that leads nowhere.
            [Some(from), None] => states[from].accepts = true,
            [None, None] => {}
        }
        false
    });
    if !states.iter().any(|state| state.starts) {
        let help =
            "mark it with an edge from a hidden node, as in `start [shape=none]; start -> q0`";
        return Err(Remark::new("this diagram has no start state", graph.heading.clone(), help));
    }
    if !edges.is_empty() && edges.iter().all(|(label, _)| label.is_empty()) {
        let help = "give each edge what it reads, as in `p -> q [label=\"a\"]`";
        return Err(Remark::new(
            "no edge of this diagram has a label",
            edges[0].1.range.clone(),
            help,
        ));
    }
    Ok(Diagram { states, nodes, edges })
}
