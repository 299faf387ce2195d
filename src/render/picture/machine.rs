//! The marks of a machine's diagram.

use super::font::LINE_HEIGHT;
use super::geometry::{Curve, Point, point};
use super::graph::Label;
use super::layout::Layout;
use super::scene::{Mark, Pen, Role, Scene};

const HEAD_LENGTH: f64 = 9.5;
const HEAD_HALF_WIDTH: f64 = 3.6;

pub fn scene(layout: &Layout) -> Scene {
    let Layout { graph, nodes, routes, .. } = layout;
    let mut groups = Vec::new();
    for (index, route) in routes.iter().enumerate() {
        let pen = Pen::new(graph.edges.get(index).is_some_and(|edge| edge.is_lit));
        let mut marks = Vec::from(arrow(route.curve, pen));
        let mut role = Role::Other;
        if let Some((edge, tag)) = graph.edges.get(index).zip(route.tag) {
            marks.extend(lines(&edge.label, tag.rect.centre()));
            role = Role::Edge(edge.hops.clone(), edge.moves.clone());
        }
        groups.push((role, marks));
    }
    for (node, &ellipse) in graph.nodes.iter().zip(nodes) {
        let pen = Pen::new(node.is_lit);
        let mut marks = vec![Mark::Ring(ellipse, pen)];
        marks.extend(node.accepts.then(|| Mark::Ring(ellipse.grown(-2.3 - pen.width), pen)));
        marks.extend(lines(&node.label, ellipse.centre));
        groups.push((Role::State(node.id), marks));
    }
    if !graph.caption.0.is_empty() {
        let drop = 0.7 * LINE_HEIGHT + graph.caption.size().y / 2.0;
        let centre = point(layout.bounds().centre().x, layout.bounds().high.y + drop);
        groups.push((Role::Other, lines(&graph.caption, centre).collect()));
    }
    let plural = if nodes.len() == 1 { "" } else { "s" };
    Scene { description: format!("A machine with {} state{plural}", nodes.len()), groups }
}

fn lines(label: &Label, centre: Point) -> impl Iterator<Item = Mark> {
    let top = centre.y - LINE_HEIGHT * (label.0.len() - 1) as f64 / 2.0;
    let line = move |(row, line)| Mark::Text(point(centre.x, top + LINE_HEIGHT * row as f64), line);
    label.lines().enumerate().map(line)
}

/// The shaft stops inside the head, so that the tip stays sharp.
fn arrow(curve: Curve, pen: Pen) -> [Mark; 2] {
    let tip = curve.at(1.0);
    let (mut far, mut near) = (0.5, 1.0);
    for _ in 0..12 {
        let middle = (far + near) / 2.0;
        let is_far = (curve.at(middle) - tip).length() > 0.7 * HEAD_LENGTH;
        *(if is_far { &mut far } else { &mut near }) = middle;
    }
    let notch = curve.at(far);
    let back = (notch - tip).unit();
    let (base, across) = (tip + back * HEAD_LENGTH, back.left() * HEAD_HALF_WIDTH);
    let head = vec![tip, base + across, notch + back * 0.5, base - across];
    [Mark::Curve(curve.until(far), pen), Mark::Polygon(head, pen.ink)]
}
