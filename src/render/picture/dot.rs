//! Machines and trees for Graphviz, which lays them out itself.

use super::graph::{Graph, Label};
use super::tree::parents;
use crate::explain::Text;
use crate::render::working::literal;

/// In a label, Graphviz expands entities as well as escapes.
fn quoted(lines: impl IntoIterator<Item = String>) -> String {
    let escaped =
        |line: String| line.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", Vec::from_iter(lines.into_iter().map(escaped)).join(r"\n"))
}

fn digraph(lines: &[String]) -> String {
    format!("digraph {{\n  {}\n}}", lines.join("\n  "))
}

fn pen(is_lit: bool) -> &'static str {
    if is_lit { ", color=orangered3, penwidth=2" } else { "" }
}

pub fn machine_dot(graph: &Graph) -> String {
    let mut lines = vec!["rankdir=LR".to_string(), "node [shape=circle]".into()];
    lines.extend(
        (!graph.caption.0.is_empty()).then(|| format!("label={}", quoted(graph.caption.lines()))),
    );
    let is_long = |label: &Label| label.lines().any(|line| line.chars().count() > 6);
    for (index, node) in graph.nodes.iter().enumerate() {
        let shape = match (is_long(&node.label), node.accepts) {
            (false, false) => "",
            (false, true) => ", shape=doublecircle",
            (true, false) => ", shape=ellipse",
            (true, true) => ", shape=ellipse, peripheries=2",
        };
        let fill = if node.is_lit { ", style=filled, fillcolor=peachpuff" } else { "" };
        let (label, pen) = (quoted(node.label.lines()), pen(node.is_lit));
        lines.push(format!("{index} [label={label}{shape}{pen}{fill}]"));
        if node.starts {
            lines.push(format!("start{index} [shape=none, label=\"\", width=0]"));
            lines.push(format!("start{index} -> {index}"));
        }
    }
    for edge in &graph.edges {
        let (label, pen) = (quoted(edge.label.lines()), pen(edge.is_lit));
        lines.push(format!("{} -> {} [label={label}{pen}]", edge.from, edge.to));
    }
    digraph(&lines)
}

pub fn tree_dot(nodes: &[(usize, Text)]) -> String {
    let mut lines =
        Vec::from(["ordering=out", "node [shape=plain]", "edge [dir=none]"].map(String::from));
    for (index, ((_, label), parent)) in nodes.iter().zip(parents(nodes)).enumerate() {
        lines.push(format!("{index} [label={}]", quoted([literal(label)])));
        lines.extend(parent.map(|parent| format!("{parent} -> {index}")));
    }
    digraph(&lines)
}
