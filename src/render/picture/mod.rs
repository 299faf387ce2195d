//! Diagrams of machines, trees and plots.
//!
//! A machine becomes a [`Graph`] of labels, which is laid out once. SVG and PNG then paint the same
//! scene, and TikZ is given the same places and bends.

mod around;
mod dot;
mod font;
mod geometry;
mod graph;
mod grid;
mod labels;
mod layers;
mod layout;
mod machine;
mod page;
mod plot;
mod png;
mod products;
mod routing;
mod scene;
mod svg;
mod tikz;
mod tree;
mod wrapping;

use miette::Diagnostic;
use thiserror::Error;

use self::layout::Layout;
use self::scene::Scene;
use self::tree::TreeLayout;
use crate::automata::blueprint::{Blueprint, Position};
use crate::automata::{Budget, Limit, Model};
use crate::explain::{Sketch, Text};

pub use self::dot::{machine_dot, tree_dot};
pub use self::graph::Graph;
pub use self::layout::positions;
pub use self::plot::Plot;
pub use self::svg::escaped;
pub use self::tikz::TIKZ_LIBRARIES;

const MOST_STATES: usize = 250;
const MOST_ARROWS: usize = 1000;
const MOST_LINES: usize = 3000;
const MOST_TREE_NODES: usize = 2000;

#[derive(Debug, Error, Diagnostic)]
pub enum DrawError {
    #[error("this is too large to draw: it has {count} {what}, and a picture holds {most}")]
    #[diagnostic(
        code(limit),
        help(
            "`minimize` or `trim` may shrink a machine; a `.dot` file, for Graphviz, has no limit"
        )
    )]
    TooLarge { what: &'static str, count: usize, most: usize },
    #[error("this picture is too large for a PNG")]
    #[diagnostic(code(limit), help("save it as `.svg`"))]
    TooManyPixels,
    #[error(transparent)]
    #[diagnostic(transparent)]
    Limit(#[from] Limit),
}

fn check_size(what: &'static str, count: usize, most: usize) -> Result<(), DrawError> {
    if count > most { Err(DrawError::TooLarge { what, count, most }) } else { Ok(()) }
}

pub fn check_state_count(count: usize) -> Result<(), DrawError> {
    check_size("states", count, MOST_STATES)
}

fn check_graph(graph: &Graph) -> Result<(), DrawError> {
    check_state_count(graph.nodes.len())?;
    check_size("arrows", graph.edges.len(), MOST_ARROWS)?;
    check_size("lines of labels", graph.line_count(), MOST_LINES)
}

/// The SVG of a machine that is being edited, and where each state stands in it. It has a state at least.
pub fn canvas(
    graph: Graph,
    keeps_places: bool,
    budget: &Budget,
) -> Result<(String, Vec<Position>), DrawError> {
    check_graph(&graph)?;
    let layout = Layout::for_canvas(graph, keeps_places, budget)?;
    let places = layout.nodes.iter().map(|node| Position { x: node.centre.x, y: node.centre.y });
    Ok((svg::element(&machine::scene(&layout)), places.collect()))
}

/// Something laid out, and ready for any format.
pub struct Picture(Subject);

enum Subject {
    Machine(Layout),
    Tree(TreeLayout),
    Plot(Plot),
    Lines(Vec<String>),
}

impl Picture {
    /// The diagram of a machine; `None` for anything else.
    pub fn of_machine(model: &Model, budget: &Budget) -> Result<Option<Picture>, DrawError> {
        // Most states may lie within labels, but a vast machine is refused before it is looked at.
        if let Some(count) = model.state_count().filter(|&count| count > 40 * MOST_STATES) {
            check_state_count(count)?;
        }
        let Some(blueprint) = Blueprint::of(model, budget)? else { return Ok(None) };
        let graph = Graph::of(&blueprint, budget)?;
        check_graph(&graph)?;
        Ok(Some(Picture(Subject::Machine(Layout::new(graph, budget)?))))
    }

    /// `None` if it has too many states, or too long a label, to be read on a page.
    pub fn of_sketch(sketch: &Sketch, budget: &Budget) -> Result<Option<Picture>, Limit> {
        const MOST_SKETCHED: usize = 24;
        const LONGEST_LABEL: usize = 48;
        let labels = sketch.states.iter().flatten().chain(sketch.edges.iter().map(|edge| &edge.2));
        let is_legible = sketch.states.len() <= MOST_SKETCHED
            && labels
                .map(super::working::literal)
                .all(|label| label.chars().count() <= LONGEST_LABEL);
        is_legible
            .then(|| {
                Picture(Subject::Machine(Layout::new(Graph::of_sketch(sketch), budget)?))
                    .for_page(budget)
            })
            .transpose()
    }

    /// The same, laid out again if it is a diagram that a page would shrink too much.
    pub fn for_page(self, budget: &Budget) -> Result<Picture, Limit> {
        let Subject::Machine(layout) = self.0 else { return Ok(self) };
        Ok(Picture(Subject::Machine(page::fitted(layout, budget)?)))
    }

    /// `nodes` has each node's depth and label, in preorder.
    pub fn of_tree(nodes: &[(usize, Text)]) -> Result<Picture, DrawError> {
        check_size("nodes", nodes.len(), MOST_TREE_NODES)?;
        Ok(Picture(Subject::Tree(TreeLayout::new(nodes))))
    }

    pub fn of_plot(plot: Plot) -> Picture {
        Picture(Subject::Plot(plot))
    }

    /// The rules in the source of a grammar, which stand between its first and last lines.
    pub fn of_rules(source: &str) -> Result<Picture, DrawError> {
        let rules = source.lines().skip(1).map(|line| line.replacen(" -> ", " → ", 1));
        let mut lines: Vec<String> = rules.collect();
        lines.pop();
        check_size("lines", lines.len(), MOST_LINES)?;
        Ok(Picture(Subject::Lines(lines)))
    }

    fn scene(&self) -> Scene {
        match &self.0 {
            Subject::Machine(layout) => machine::scene(layout),
            Subject::Tree(tree) => tree.scene(),
            Subject::Plot(plot) => plot.scene(),
            Subject::Lines(lines) => Scene::of_lines(lines),
        }
    }

    /// One `svg` element, which is a whole file and may also stand in HTML.
    pub fn svg(&self) -> String {
        svg::element(&self.scene())
    }

    /// In pixels.
    pub fn width(&self) -> f64 {
        self.scene().bounds().size().x
    }

    pub fn png(&self, budget: &Budget) -> Result<Vec<u8>, DrawError> {
        png::encode(&self.scene(), budget)
    }

    /// One `tikzpicture`, shrunk if it would not fit a page.
    pub fn tikz(&self) -> String {
        match &self.0 {
            Subject::Machine(layout) => tikz::machine(layout),
            Subject::Tree(tree) => tikz::tree(tree),
            _ => tikz::scene(&self.scene()),
        }
    }
}
