//! Bending edges and placing labels among states that stand still.
//!
//! Each arrow in turn takes the cheapest of the shapes that TikZ has words for, given all the
//! others. A round costs O(m · (n + m)).

use super::geometry::{Curve, Ellipse, Point, Rect, point, segments_cross};
use super::graph::Graph;
use crate::automata::{Budget, Limit};

pub const LOOP_SPREAD: i32 = 20;
pub const LOOP_REACH: f64 = 42.0;
const START_LENGTH: f64 = 28.0;
const LABEL_GAP: f64 = 3.0;
/// Nearer than this, a label might be taken for that of something else.
const LABEL_ROOM: f64 = 9.0;
/// How far TikZ puts a bent edge's control points, as a share of the edge's length.
const TIKZ_CONTROL: f64 = 0.3915;

/// The cost of something that hides something else. All mere blemishes cost far less.
pub const COLLISION: f64 = 100.0;
const CROSSING: f64 = 7.0;
/// Among more arrows than this, they cross wherever they go, and comparing them all is slow.
const MOST_COMPARED: usize = 300;

/// Angles are in degrees, anticlockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// To the left of the straight line.
    Bend(i32),
    /// On this side of its state.
    Loop(i32),
    /// The start arrow, from this side.
    Start(i32),
}

/// A label beside the point at `t` of its curve. Each coordinate of `side` is −1, 0 or 1.
#[derive(Clone, Copy, Debug)]
pub struct Tag {
    pub t: f64,
    pub side: Point,
    pub rect: Rect,
}

#[derive(Clone, Debug)]
pub struct Route {
    pub ends: [usize; 2],
    pub course: Course,
    pub curve: Curve,
    pub tag: Option<Tag>,
    corners: Vec<Point>,
    pub bounds: Rect,
}

impl Route {
    fn new(ends: [usize; 2], course: Course, nodes: &[Ellipse]) -> Route {
        let [from, to] = ends.map(|end| nodes[end]);
        let arc = |leaving: Point, entering: Point, reach: Option<f64>| {
            let (first, last) = (from.border(leaving), to.border(entering));
            let reach = reach.unwrap_or(TIKZ_CONTROL * (last - first).length());
            Curve([first, first + leaving * reach, last + entering * reach, last])
        };
        let ahead = (to.centre - from.centre).unit();
        let (curve, pieces) = match course {
            Course::Bend(0) => (Curve::line(from.border(ahead), to.border(ahead * -1.0)), 1),
            Course::Bend(angle) => (arc(ahead.turned(angle), ahead.turned(180 - angle), None), 7),
            Course::Loop(side) => {
                let [leaving, entering] =
                    [side + LOOP_SPREAD, side - LOOP_SPREAD].map(Point::towards);
                (arc(leaving, entering, Some(LOOP_REACH)), 5)
            }
            Course::Start(side) => {
                let tip = to.border(Point::towards(side));
                (Curve::line(tip + Point::towards(side) * START_LENGTH, tip), 1)
            }
        };
        let corners = curve.flattened(pieces);
        let bounds = Rect::of_points(corners.iter().copied()).grown(3.0);
        Route { ends, course, curve, tag: None, corners, bounds }
    }

    fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        self.corners.windows(2).map(|pair| [pair[0], pair[1]])
    }

    fn meets(&self, rect: Rect) -> bool {
        self.bounds.overlaps(rect) && self.segments().any(|segment| rect.meets_segment(segment))
    }

    fn crosses(&self, other: &Route) -> bool {
        self.segments().any(|mine| other.segments().any(|theirs| segments_cross(mine, theirs)))
    }

    fn is_near(&self, at: Point, distance: f64) -> bool {
        self.segments().any(|segment| at.distance_to_segment(segment) < distance)
    }

    /// The places for a label of this size, each with what it costs in looks.
    fn tags(&self, size: Point) -> Vec<(Tag, f64)> {
        let tag = |t: f64, normal: Point| {
            // A label is centred on its side if it would still clear a sloping edge.
            let side = match (normal.x.abs() * size.x, normal.y.abs() * size.y) {
                (..6.0, _) if normal.y.abs() > 0.9 => point(0.0, normal.y.signum()),
                (_, ..6.0) if normal.x.abs() > 0.9 => point(normal.x.signum(), 0.0),
                _ => point(normal.x.signum(), normal.y.signum()),
            };
            let gap = if side.x * side.y == 0.0 { LABEL_GAP + side.x.abs() } else { 1.2 };
            let shift = point(side.x * (size.x / 2.0 + gap), side.y * (size.y / 2.0 + gap));
            Tag { t, side, rect: Rect::around(self.curve.at(t) + shift, size * 0.5) }
        };
        let bend = match self.course {
            Course::Bend(angle) => angle,
            Course::Loop(side) => return vec![(tag(0.5, Point::towards(side)), 0.0)],
            Course::Start(_) => return Vec::new(),
        };
        let mut tags = Vec::new();
        for t in [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8] {
            for sign in [1.0, -1.0] {
                let normal = self.curve.direction(t).left() * sign;
                let is_worse_side = match bend {
                    0 => normal.y > 0.05 || (normal.y > -0.05 && normal.x < 0.0),
                    _ => f64::from(bend) * sign < 0.0,
                };
                let side_cost = f64::from(is_worse_side) * if bend == 0 { 0.6 } else { 3.0 };
                tags.push((tag(t, normal), 8.0 * (t - 0.5).abs() + side_cost));
            }
        }
        tags
    }
}

/// An arrow that needs a route.
struct Request {
    ends: [usize; 2],
    label: Point,
    /// Each with what it costs in looks, cheapest first.
    courses: Vec<(Course, f64)>,
}

fn requests(graph: &Graph, nodes: &[Ellipse]) -> Vec<Request> {
    let edges = graph.edges.iter().map(|edge| {
        let has_opposite = graph.edges.iter().any(|e| (e.to, e.from) == (edge.from, edge.to));
        let mut courses: Vec<(Course, f64)> = if edge.from == edge.to {
            let sides = [(90, 0.0), (270, 1.0), (0, 2.5), (180, 3.0)];
            let corners = [45, 135, 315, 225].map(|side| (side, 4.0));
            sides
                .into_iter()
                .chain(corners)
                .map(|(side, cost)| (Course::Loop(side), cost))
                .collect()
        } else {
            let is_long = (nodes[edge.to].centre - nodes[edge.from].centre).length() > 220.0;
            let apart = if is_long { 8 } else { 15 };
            let cost = |angle: i32| match (has_opposite, angle) {
                (true, 0) => 5.0,
                (true, _) if angle == apart => 0.0,
                (false, 0) => 0.0,
                (true, ..0) => 4.0 - f64::from(angle) / 12.0,
                _ => 1.5 + f64::from(angle.abs()) / 12.0 + 0.1 * f64::from(angle < 0),
            };
            let angles = [0, 8, -8, 15, -15, 25, -25, 35, -35, 45, -45, 60, -60, 80, -80];
            angles.map(|angle| (Course::Bend(angle), cost(angle))).into()
        };
        courses.sort_by(|a, b| a.1.total_cmp(&b.1));
        Request { ends: [edge.from, edge.to], label: edge.label.size(), courses }
    });
    let sides = [(180, 0.0), (90, 20.0), (270, 21.0), (0, 30.0)];
    let starts = (0..graph.nodes.len()).filter(|&node| graph.nodes[node].starts).map(|node| {
        let courses = sides.map(|(side, cost)| (Course::Start(side), cost)).into();
        Request { ends: [node, node], label: Point::default(), courses }
    });
    edges.chain(starts).collect()
}

/// The routes of the edges in order and then of the start arrows, and what each costs.
pub fn route(
    graph: &Graph,
    nodes: &[Ellipse],
    rounds: usize,
    budget: &Budget,
) -> Result<(Vec<Route>, Vec<f64>), Limit> {
    let requests = requests(graph, nodes);
    let mut routes: Vec<Option<Route>> = vec![None; requests.len()];
    let mut costs = vec![0.0; routes.len()];
    // Loops fit in anywhere, so they come last; short edges have the first claim to be straight.
    let mut order = Vec::from_iter(0..requests.len());
    order.sort_by_key(|&index| {
        let Request { ends: [from, to], courses, .. } = &requests[index];
        let length = (nodes[*to].centre - nodes[*from].centre).length();
        (matches!(courses[0].0, Course::Loop(_)), length as u64)
    });
    for index in order.iter().cycle().take(rounds * order.len()).copied() {
        budget.check_memory(0)?;
        let others = routes[..index].iter().chain(&routes[index + 1..]).flatten().collect();
        (costs[index], routes[index]) = Surroundings { nodes, others }.best(&requests[index]);
    }
    Ok((routes.into_iter().flatten().collect(), costs))
}

struct Surroundings<'a> {
    nodes: &'a [Ellipse],
    others: Vec<&'a Route>,
}

impl Surroundings<'_> {
    fn best(&self, request: &Request) -> (f64, Option<Route>) {
        let mut best = (f64::INFINITY, None);
        for &(course, looks) in &request.courses {
            if looks >= best.0 {
                break;
            }
            let route = Route::new(request.ends, course, self.nodes);
            let cost = looks + self.curve_cost(&route);
            if matches!(course, Course::Start(_)) && cost < best.0 {
                best = (cost, Some(route.clone()));
            }
            for (tag, looks) in route.tags(request.label) {
                if cost + looks < best.0 {
                    let cost = cost + looks + self.label_cost(&route, tag.rect);
                    if cost < best.0 {
                        best = (cost, Some(Route { tag: Some(tag), ..route.clone() }));
                    }
                }
            }
        }
        best
    }

    fn curve_cost(&self, route: &Route) -> f64 {
        let mut cost = 0.0;
        for (index, node) in self.nodes.iter().enumerate() {
            let meets =
                |margin| route.segments().any(|part| node.grown(margin).meets_segment(part));
            if !route.ends.contains(&index)
                && node.bounds().grown(10.0).overlaps(route.bounds)
                && meets(10.0)
            {
                cost += if meets(3.0) { 3.0 * COLLISION } else { 8.0 };
            }
        }
        let is_small = |route: &Route| !matches!(route.course, Course::Bend(_));
        for other in &self.others {
            if let Some(Tag { rect, .. }) = other.tag
                && route.meets(rect.grown(LABEL_ROOM))
            {
                cost += crowding(rect, |rect| route.meets(rect));
            }
            if self.others.len() > MOST_COMPARED || !route.bounds.grown(4.0).overlaps(other.bounds)
            {
                continue;
            }
            if route.crosses(other) {
                cost += if is_small(route) || is_small(other) { 4.0 * CROSSING } else { CROSSING };
            }
            let along = |a: &Route, b: &Route| {
                [0.25, 0.5, 0.75].into_iter().filter(|&t| b.is_near(a.curve.at(t), 5.0)).count() > 1
            };
            if along(route, other) || along(other, route) {
                cost += COLLISION;
            }
            // An arrowhead needs room.
            let ([tail, .., head], [other_tail, .., other_head]) = (route.curve.0, other.curve.0);
            let pairs = [(head, other_head), (head, other_tail), (tail, other_head)];
            cost += 5.0 * pairs.iter().filter(|&&(a, b)| (a - b).length() < 7.0).count() as f64;
        }
        cost
    }

    fn label_cost(&self, route: &Route, rect: Rect) -> f64 {
        let mut cost = if route.meets(rect.grown(-1.5)) { COLLISION } else { 0.0 };
        let near = rect.grown(LABEL_ROOM);
        for node in self.nodes.iter().filter(|node| node.bounds().overlaps(near)) {
            cost += crowding(rect, |rect| node.meets(rect));
        }
        for other in &self.others {
            cost += crowding(rect, |rect| other.meets(rect));
            if let Some(tag) = other.tag {
                cost += 2.0 * crowding(rect, |rect| tag.rect.grown(1.5).overlaps(rect));
            }
        }
        cost
    }
}

/// The cost of a label's nearness to something, which `meets` a box or does not.
fn crowding(label: Rect, meets: impl Fn(Rect) -> bool) -> f64 {
    let grades = [(LABEL_ROOM, 1.5), (4.0, 6.0), (-1.0, 2.0 * COLLISION)];
    let met = grades.into_iter().take_while(|&(margin, _)| meets(label.grown(margin)));
    met.last().map_or(0.0, |(_, cost)| cost)
}
