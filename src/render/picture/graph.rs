//! What a machine's diagram says: its states, and one labelled edge for each pair of them.

use indexmap::{IndexMap, IndexSet};

use super::font;
use super::geometry::{Point, point};
use super::labels::{boxed_blank, caption, edge_lines, state_label};
use crate::automata::blueprint::{Arrow, Blueprint, Folded, Path, Position, State};
use crate::automata::{Budget, Limit, StateId};
use crate::explain::{Sketch, Text};
use crate::render::working::literal;

#[derive(Clone)]
pub struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// What the circles and arrows cannot say.
    pub(super) caption: Label,
}

#[derive(Clone)]
pub struct Node {
    pub id: StateId,
    pub label: Label,
    pub starts: bool,
    pub accepts: bool,
    pub position: Option<Position>,
    pub is_lit: bool,
}

#[derive(Clone)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The ends of the arrows that it stands for.
    pub hops: Vec<[StateId; 2]>,
    pub label: Label,
    /// For each line of the label, the numbers of the arrows that it stands for. A list of symbols has none.
    pub moves: Vec<Vec<usize>>,
    pub is_lit: bool,
}

/// Lines of text.
#[derive(Clone)]
pub struct Label(pub Vec<Text>);

impl Label {
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(literal)
    }

    pub fn size(&self) -> Point {
        let widest = self.lines().map(|line| font::width(&line)).fold(0.0, f64::max);
        point(widest, self.0.len() as f64 * font::LINE_HEIGHT)
    }
}

impl Graph {
    pub fn of(machine: &Blueprint, budget: &Budget) -> Result<Graph, Limit> {
        Ok(Graph::of_paths(machine, &machine.as_drawn(budget)?))
    }

    pub fn of_paths(machine: &Blueprint, folded: &Folded) -> Graph {
        let mut parallel: IndexMap<[usize; 2], Vec<&Path>> = IndexMap::new();
        folded.paths.iter().for_each(|path| parallel.entry(path.ends).or_default().push(path));
        let blank = boxed_blank(machine);
        let edge = |([from, to], paths): ([usize; 2], Vec<&Path>)| {
            let hops =
                paths.iter().flat_map(|path| &path.arrows).map(|arrow| [arrow.from, arrow.to]);
            let is_lit = |arrow: &&Arrow| {
                let onward = machine.state(arrow.from).appearance.lit.as_ref();
                onward.is_some_and(|onward| onward.contains(&machine.state(arrow.to).name))
            };
            let numbers = |places: Vec<usize>| {
                let arrows = places.into_iter().flat_map(|at| &paths[at].arrows);
                arrows.filter_map(|&arrow| machine.arrows.element_offset(arrow)).collect()
            };
            let (lines, places): (_, Vec<_>) =
                edge_lines(&paths, machine, blank).into_iter().unzip();
            Edge {
                from,
                to,
                hops: IndexSet::<_>::from_iter(hops).into_iter().collect(),
                label: Label(lines),
                moves: places.into_iter().filter(|own| !own.is_empty()).map(numbers).collect(),
                is_lit: paths.iter().any(|path| path.arrows.iter().all(is_lit)),
            }
        };
        // Ordinarily every state of a transducer accepts, and textbooks ring none.
        let states = folded.kept.iter().map(|&id| (id, machine.state(id)));
        let has_rings =
            !machine.kind.is_transducer() || states.clone().any(|(_, state)| !state.accepts);
        let node = |(id, state): (_, &State)| Node {
            id,
            label: state_label(state, &machine.kind),
            starts: state.starts,
            accepts: state.accepts && has_rings,
            position: state.appearance.position,
            is_lit: state.appearance.lit.is_some(),
        };
        Graph {
            nodes: states.map(node).collect(),
            edges: parallel.into_iter().map(edge).collect(),
            caption: caption(machine),
        }
    }

    /// Adds an edge whose label is given as text.
    pub fn connect(&mut self, [from, to]: [usize; 2], lines: Vec<Text>) {
        let hops = vec![[from, to].map(StateId::new)];
        self.edges.push(Edge {
            from,
            to,
            hops,
            label: Label(lines),
            moves: Vec::new(),
            is_lit: false,
        });
    }

    pub(super) fn of_sketch(sketch: &Sketch) -> Graph {
        let node = |(index, lines): (usize, &Vec<Text>)| Node {
            id: StateId::new(index),
            label: Label(lines.clone()),
            starts: index == sketch.start,
            accepts: sketch.accepting.contains(&index),
            position: None,
            is_lit: false,
        };
        let nodes = sketch.states.iter().enumerate().map(node).collect();
        let mut graph = Graph { nodes, edges: Vec::new(), caption: Label(Vec::new()) };
        for (from, to, label) in &sketch.edges {
            graph.connect([*from, *to], vec![label.clone()]);
        }
        graph
    }

    pub(super) fn line_count(&self) -> usize {
        let labels = self.edges.iter().map(|edge| &edge.label).chain([&self.caption]);
        labels.chain(self.nodes.iter().map(|node| &node.label)).map(|label| label.0.len()).sum()
    }
}
