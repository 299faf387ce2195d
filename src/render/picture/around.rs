//! Places for the states that have none, among those that somebody has placed.
//!
//! Each takes the cheapest spot near its neighbours, and then once more when all have one. A state of
//! degree d costs O(d · (n + m)).

use super::geometry::{Point, point, segments_cross};
use super::graph::Graph;

const PITCH: Point = point(120.0, 110.0);
/// Spots are sought round this many of a state's neighbours.
const MOST_ANCHORS: usize = 3;
const CROSSING: f64 = 1.6;
const THROUGH_STATE: f64 = 2.5;
const BACKWARDS: f64 = 0.8;

/// `given` has at least one place.
pub fn completed(graph: &Graph, radii: &[Point], mut given: Vec<Option<Point>>) -> Vec<Point> {
    let mut open = Vec::from_iter((0..given.len()).filter(|&node| given[node].is_none()));
    let mut done = Vec::new();
    while !open.is_empty() {
        let has_anchor =
            |&node: &usize| neighbours(graph, node).any(|other| given[other].is_some());
        let node = open.remove(open.iter().position(has_anchor).unwrap_or(0));
        given[node] = Some(best_spot(graph, radii, node, &given));
        done.push(node);
    }
    for node in done {
        given[node] = Some(best_spot(graph, radii, node, &given));
    }
    given.into_iter().flatten().collect()
}

fn neighbours(graph: &Graph, node: usize) -> impl Iterator<Item = usize> {
    let own = graph.edges.iter().filter(move |edge| (edge.from == node) != (edge.to == node));
    own.map(move |edge| edge.from + edge.to - node)
}

fn best_spot(graph: &Graph, radii: &[Point], node: usize, centres: &[Option<Point>]) -> Point {
    let others = Vec::from_iter(
        (0..centres.len())
            .filter_map(|other| Some((other, centres[other].filter(|_| other != node)?))),
    );
    let segment = |ends: [usize; 2]| {
        (ends[0] != ends[1] && !ends.contains(&node))
            .then_some([centres[ends[0]]?, centres[ends[1]]?])
    };
    let segments =
        Vec::from_iter(graph.edges.iter().filter_map(|edge| segment([edge.from, edge.to])));
    let is_free = |spot: &Point| {
        others.iter().all(|&(other, at)| {
            let (offset, both) = (at - *spot, radii[node] + radii[other]);
            offset.x.abs() > both.x + 45.0 || offset.y.abs() > both.y + 45.0
        })
    };
    let cost = |spot: Point| {
        let passes = |at: Point, segment| f64::from(at.distance_to_segment(segment) < 35.0);
        let mut cost = THROUGH_STATE * segments.iter().map(|&own| passes(spot, own)).sum::<f64>();
        for edge in graph.edges.iter().filter(|edge| (edge.from == node) != (edge.to == node)) {
            let end = edge.from + edge.to - node;
            let Some(at) = centres[end] else { continue };
            let between =
                others.iter().filter(|own| own.0 != end).map(|own| passes(own.1, [spot, at]));
            let crossed = segments.iter().filter(|&&own| segments_cross([spot, at], own));
            let is_backwards = if edge.to == node { spot.x < at.x } else { spot.x > at.x };
            cost += (spot - at).length() / PITCH.x
                + THROUGH_STATE * between.sum::<f64>()
                + CROSSING * crossed.count() as f64
                + BACKWARDS * f64::from(is_backwards)
                + 0.2 * (spot.y - at.y).abs() / PITCH.y;
        }
        cost
    };
    let mut anchors = Vec::from_iter(neighbours(graph, node).filter_map(|other| centres[other]));
    anchors.dedup();
    anchors.truncate(MOST_ANCHORS);
    anchors.extend(others.last().filter(|_| anchors.is_empty()).map(|own| own.1));
    let steps = [1.0, 0.0, -1.0, 0.5, -0.5, 2.0, -2.0];
    let offsets = steps.iter().flat_map(|&x| steps.map(|y| point(x * PITCH.x, y * PITCH.y)));
    let spots = offsets.flat_map(|offset| anchors.iter().map(move |&anchor| anchor + offset));
    let best =
        spots.filter(is_free).map(|spot| (cost(spot), spot)).min_by(|a, b| a.0.total_cmp(&b.0));
    let rightmost = others.iter().map(|&(other, at)| at.x + radii[other].x).fold(0.0, f64::max);
    best.map_or(point(rightmost + PITCH.x + radii[node].x, anchors[0].y), |(_, spot)| spot)
}
