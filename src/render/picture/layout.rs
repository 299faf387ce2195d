//! Where everything in a machine's diagram goes.

use super::geometry::{Ellipse, Point, Rect, point};
use super::graph::{Graph, Node};
use super::grid::{self, Cell};
use super::routing::{self, COLLISION, Route};
use super::{MOST_ARROWS, MOST_STATES, around};
use crate::automata::blueprint::{Blueprint, Position};
use crate::automata::{Budget, Limit};

pub const RADIUS: f64 = 21.0;
/// A name that would need a larger circle gets an ellipse.
const LARGEST_CIRCLE: f64 = 34.0;
/// The shortest edge between neighbours on the grid.
const GAP: f64 = 58.0;
/// Given positions are dropped if they must be spread more than this to keep states apart.
const MOST_SPREAD: f64 = 6.0;

pub struct Layout {
    pub graph: Graph,
    pub nodes: Vec<Ellipse>,
    /// Those of the edges in order, and then the start arrows.
    pub routes: Vec<Route>,
    /// How much the arrows and their labels get in each other's way.
    pub clutter: f64,
}

impl Layout {
    pub fn new(graph: Graph, budget: &Budget) -> Result<Layout, Limit> {
        let radii = radii(&graph);
        let centres = match given_centres(&graph, &radii).and_then(|given| apart(given, &radii)) {
            Some(centres) => centres,
            None => grid_centres(&graph, &radii, &grid::place(&graph, budget)?),
        };
        Layout::around(graph, &centres, MOST_SPREAD, budget)
    }

    /// For a canvas, on which states stand at whole tens of pixels. With `keeps_places`, those that
    /// have a position stay exactly there, however close they are.
    pub fn for_canvas(graph: Graph, keeps_places: bool, budget: &Budget) -> Result<Layout, Limit> {
        let given =
            |node: &Node| node.position.filter(|_| keeps_places).map(|at| point(at.x, at.y));
        let mut centres = match given_centres(&graph, &radii(&graph)).filter(|_| keeps_places) {
            Some(centres) => centres,
            None => {
                let free = Layout::new(graph.clone(), budget)?;
                let anchor = |(node, at): (&Node, &Ellipse)| Some(given(node)? - at.centre);
                let shift = graph.nodes.iter().zip(&free.nodes).find_map(anchor);
                let shift = shift.unwrap_or(point(40.0, 40.0) - free.bounds().low);
                free.nodes.iter().map(|node| node.centre + shift).collect()
            }
        };
        for (centre, node) in centres.iter_mut().zip(&graph.nodes) {
            let rounded = point((centre.x / 10.0).round(), (centre.y / 10.0).round()) * 10.0;
            *centre = given(node).unwrap_or(rounded);
        }
        let node = |(centre, radii)| Ellipse { centre, radii };
        let nodes = Vec::from_iter(centres.into_iter().zip(radii(&graph)).map(node));
        let rounds = if graph.edges.len() < 80 { 3 } else { 1 };
        let (routes, costs) = routing::route(&graph, &nodes, rounds, budget)?;
        Ok(Layout { graph, nodes, routes, clutter: costs.iter().sum() })
    }

    /// Spreads the states apart for as long as that clears collisions, but no more than `room` times.
    pub fn around(
        graph: Graph,
        centres: &[Point],
        room: f64,
        budget: &Budget,
    ) -> Result<Layout, Limit> {
        let radii = radii(&graph);
        let (spreads, rounds): (&[f64], _) = match graph.edges.len() {
            ..80 => (&[1.0, 1.15, 1.3, 1.5, 1.75, 2.0, 2.4], 4),
            80..300 => (&[1.0, 1.4, 1.9], 2),
            _ => (&[1.5], 1),
        };
        let screens = (Rect::of_points(centres.iter().copied()).size().length() / 700.0).max(1.0);
        let mut best = (f64::INFINITY, Vec::new(), Vec::new(), 0.0);
        for &spread in spreads.iter().filter(|&&spread| spread <= room.max(spreads[0])) {
            let node = |(&centre, &radii): (&Point, _)| Ellipse { centre: centre * spread, radii };
            let nodes: Vec<Ellipse> = centres.iter().zip(&radii).map(node).collect();
            let (routes, costs) = routing::route(&graph, &nodes, rounds, budget)?;
            let size_cost = (spread - 1.0) * (30.0 + 3.0 * costs.len() as f64) * screens;
            let cost = costs.iter().sum::<f64>() + size_cost;
            if cost < best.0 {
                best = (cost, nodes, routes, cost - size_cost);
            }
            if costs.iter().all(|&cost| cost < COLLISION / 8.0) {
                break;
            }
        }
        Ok(Layout { graph, nodes: best.1, routes: best.2, clutter: best.3 })
    }

    /// With the caption.
    pub fn size(&self) -> Point {
        let (diagram, caption) = (self.bounds().size(), self.graph.caption.size());
        point(diagram.x.max(caption.x), diagram.y + caption.y)
    }

    /// The box round the states, arrows and labels.
    pub fn bounds(&self) -> Rect {
        let labels = self.routes.iter().filter_map(|route| Some(route.tag?.rect));
        let boxes = self.nodes.iter().map(|node| node.bounds()).chain(labels);
        let arrows = self.routes.iter().map(|route| route.bounds);
        boxes.chain(arrows).reduce(Rect::union).unwrap_or_default()
    }
}

/// A place for each state, for a program that draws the edges itself. Given places stay.
pub fn positions(machine: &Blueprint, budget: &Budget) -> Result<Vec<Position>, Limit> {
    let given: Option<Vec<_>> =
        machine.states.iter().map(|state| state.appearance.position).collect();
    if let Some(given) = given {
        // JFLAP cannot scroll to what lies above or left of its window.
        let low = Rect::of_points(given.iter().map(|at| point(at.x, at.y))).low;
        let [right, down] = [low.x, low.y].map(|low| if low < 0.0 { 80.0 - low } else { 0.0 });
        return Ok(given.iter().map(|at| Position { x: at.x + right, y: at.y + down }).collect());
    }
    let count = machine.states.len();
    let graph = (count <= MOST_STATES).then(|| Graph::of(machine, budget)).transpose()?;
    let centres = match graph
        .filter(|graph| graph.nodes.len() == count && graph.edges.len() <= MOST_ARROWS)
    {
        Some(graph) => match given_centres(&graph, &vec![point(RADIUS, RADIUS); count]) {
            Some(centres) => centres,
            None => {
                let cells = grid::place(&graph, budget)?;
                let centres = grid_centres(&graph, &radii(&graph), &cells);
                off_straight_edges(&graph, centres.into_iter().map(|at| at * 1.25).collect())
            }
        },
        None => {
            let side = count.isqrt();
            (0..count).map(|at| point((at / side) as f64, (at % side) as f64) * 150.0).collect()
        }
    };
    let loops = machine.arrows.iter().filter(|arrow| arrow.from == arrow.to);
    let mut loop_counts = vec![0.0; count];
    loops.for_each(|arrow| loop_counts[arrow.from.index()] += 1.0);
    // Room for the start arrow, and for each loop's labels stacked above it.
    let corner = |(&at, loops): (&Point, f64)| at - point(90.0, 80.0 + 15.0 * loops);
    let origin = Rect::of_points(centres.iter().zip(loop_counts).map(corner)).low;
    let position =
        |at: &Point| Position { x: (at.x - origin.x).round(), y: (at.y - origin.y).round() };
    Ok(centres.iter().map(position).collect())
}

/// Moves each state that a straight edge would run through to the nearest better place.
fn off_straight_edges(graph: &Graph, mut centres: Vec<Point>) -> Vec<Point> {
    let blocked = |centres: &[Point], moved: usize| {
        let mut count = 0;
        for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
            let (ends, is_own) = ([edge.from, edge.to], edge.from == moved || edge.to == moved);
            let nodes = if is_own { 0..centres.len() } else { moved..moved + 1 };
            let is_hit = |node: &usize| {
                !ends.contains(node)
                    && centres[*node].distance_to_segment(ends.map(|end| centres[end]))
                        < 1.6 * RADIUS
            };
            count += nodes.filter(is_hit).count();
        }
        let crowding = centres.iter().filter(|&&at| (at - centres[moved]).length() < 4.0 * RADIUS);
        count + 3 * crowding.count()
    };
    for node in
        (0..centres.len()).cycle().take(2 * centres.len()).filter(|&node| !graph.nodes[node].starts)
    {
        let home = centres[node];
        let places = [0.0, -45.0, 45.0, -80.0, 80.0, -120.0, 120.0].map(|dy| home + point(0.0, dy));
        let best = places.into_iter().min_by_key(|&place| {
            centres[node] = place;
            blocked(&centres, node)
        });
        centres[node] = best.unwrap_or(home);
    }
    centres
}

/// Circles are all of one size, as in a textbook.
pub fn radii(graph: &Graph) -> Vec<Point> {
    let ring = |node: &Node| if node.accepts { 4.0 } else { 0.0 };
    let circle = |node: &Node| (node.label.size() * 0.5).length() + 3.0 + ring(node);
    let circles = graph.nodes.iter().map(circle).filter(|&radius| radius <= LARGEST_CIRCLE);
    let common = circles.fold(RADIUS, f64::max).ceil();
    let radii = |node: &Node| {
        if circle(node) <= LARGEST_CIRCLE {
            return point(common, common);
        }
        let half = node.label.size() * 0.5;
        let height = (1.45 * half.y + 4.0).max(RADIUS + half.x / 12.0);
        // The corners of the text lie on the ellipse.
        let width = half.x / (1.0 - (half.y / height).powi(2)).sqrt();
        point((width + 3.0 + ring(node)).ceil(), (height + ring(node)).ceil())
    };
    graph.nodes.iter().map(radii).collect()
}

/// Each column is as far from the last as the labels between them need.
pub fn grid_centres(graph: &Graph, radii: &[Point], cells: &[Cell]) -> Vec<Point> {
    let mut columns: Vec<i32> = cells.iter().map(|cell| cell.column).collect();
    columns.sort_unstable();
    columns.dedup();
    let column_of = |node: usize| columns.partition_point(|&column| column < cells[node].column);
    let (mut halves, mut gaps) = (vec![0.0f64; columns.len()], vec![GAP; columns.len()]);
    for (node, radii) in radii.iter().enumerate() {
        halves[column_of(node)] = halves[column_of(node)].max(radii.x);
    }
    let mut row_gap = GAP;
    for edge in &graph.edges {
        let (from, to, size) = (column_of(edge.from), column_of(edge.to), edge.label.size());
        if edge.from == edge.to {
            halves[from] = halves[from].max(size.x / 2.0 - GAP / 2.0 + 8.0);
        } else if from.abs_diff(to) == 1 {
            gaps[from.max(to)] = gaps[from.max(to)].max(size.x + 26.0);
        } else if from == to {
            row_gap = row_gap.max(size.y + 26.0);
        }
    }
    let mut lefts = vec![0.0; columns.len()];
    for column in 1..columns.len() {
        lefts[column] = lefts[column - 1] + halves[column - 1] + gaps[column] + halves[column];
    }
    let mean_pitch = lefts[columns.len() - 1] / (columns.len() - 1).max(1) as f64;
    let tallest = radii.iter().map(|radii| radii.y).fold(0.0, f64::max);
    let row = (2.0 * tallest + row_gap).max(0.7 * mean_pitch);
    let centre =
        |node: usize| point(lefts[column_of(node)], row / 2.0 * f64::from(cells[node].half_row));
    (0..cells.len()).map(centre).collect()
}

/// The given positions, and the other states around them. `None` unless at least two are given.
fn given_centres(graph: &Graph, radii: &[Point]) -> Option<Vec<Point>> {
    let given =
        Vec::from_iter(graph.nodes.iter().map(|node| node.position.map(|at| point(at.x, at.y))));
    (given.iter().flatten().count() >= 2).then(|| around::completed(graph, radii, given))
}

/// The centres, spread until no states touch. `None` if that would take them too far.
fn apart(centres: Vec<Point>, radii: &[Point]) -> Option<Vec<Point>> {
    let mut spread = 1.0f64;
    for (node, &centre) in centres.iter().enumerate() {
        for (other, &other_centre) in centres[..node].iter().enumerate() {
            let both = Ellipse { centre, radii: radii[node] + radii[other] }.grown(16.0);
            let offset = other_centre - centre;
            spread = spread.max((both.border(offset.unit()) - centre).length() / offset.length());
        }
    }
    (spread <= MOST_SPREAD).then(|| centres.into_iter().map(|centre| centre * spread).collect())
}
