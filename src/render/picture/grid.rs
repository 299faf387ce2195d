//! Putting states on a grid, as one does by hand.
//!
//! Layers give a first placement, which threshold accepting (Dueck and Scheuer, 1990) improves: a
//! state moves or swaps whenever that is not much worse, and "much" shrinks to nothing. One trial
//! costs O(d · (n + m)) for a state of degree d, and the number of trials is bounded.

use indexmap::IndexSet;

use super::geometry::{Point, point, segments_cross};
use super::graph::{Graph, Node};
use super::layers::{depths, distances, roots, successors};
use super::wrapping::{close_gaps, wrap};
use crate::automata::{Budget, Limit};

/// Rows are counted in halves, so that two branches can straddle their source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub column: i32,
    pub half_row: i32,
}

impl Cell {
    fn point(self) -> Point {
        point(f64::from(self.column), 0.5 * f64::from(self.half_row))
    }

    fn crowds(self, other: Cell) -> bool {
        self.column == other.column && (self.half_row - other.half_row).abs() < 2
    }
}

const CROSSING: f64 = 1.6;
/// An edge along a row can arch over the states in its way, as textbooks have it.
const ARCH_OVER_STATE: f64 = 0.5;
const THROUGH_STATE: f64 = 2.2;
const BACKWARDS: f64 = 1.6;
const SIDEWAYS: f64 = 0.45;
const LEFT_OF_START: f64 = 4.0;
const MOST_LINKS_FOR_ALL_SEARCHES: usize = 150;
const LONGEST_ROW: usize = 5;
const LONGEST_ARCH: u32 = 14;
/// About how many pairs of segments one search may look at.
const WORK: usize = 12_000_000;

/// All edges between two states. `forward` means that the first is nearer the start.
struct Link {
    ends: [usize; 2],
    forward: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Freedom {
    Anywhere,
    WithinColumn,
}

/// Pairs of edges that cross, and states that an edge passes along a row or in any other way.
#[derive(Default)]
struct Faults {
    crossings: usize,
    arches: usize,
    blocked: usize,
}

struct Board {
    links: Vec<Link>,
    links_at: Vec<Vec<usize>>,
    start: usize,
    /// What each column to the right of the start costs a state.
    pulls: Vec<f64>,
    cells: Vec<Cell>,
}

pub fn place(graph: &Graph, budget: &Budget) -> Result<Vec<Cell>, Limit> {
    let mut cells = place_unwrapped(graph, budget)?;
    wrap(graph, &mut cells);
    Ok(cells)
}

/// The first start state is in row 0.
pub fn place_unwrapped(graph: &Graph, budget: &Budget) -> Result<Vec<Cell>, Limit> {
    let mut cells = search(graph, budget)?;
    let origin = cells[roots(graph)[0]];
    cells.iter_mut().for_each(|cell| cell.half_row -= origin.half_row);
    close_gaps(graph, &mut cells);
    Ok(cells)
}

fn search(graph: &Graph, budget: &Budget) -> Result<Vec<Cell>, Limit> {
    if let Some(cells) = super::products::cells(graph) {
        return Ok(cells);
    }
    let (successors, roots) = (successors(graph), roots(graph));
    let distances = distances(&successors, &roots);
    let depths = depths(&successors, &roots);
    let (mut board, all) =
        (Board::new(graph, &distances, roots[0]), Vec::from_iter(0..roots.len()));
    // A few states in a row with arches over them, and a ring as two rows, cannot be bettered.
    board.stack_layers(&depths);
    let is_row = board.cells.iter().all(|cell| cell.half_row == 0);
    if is_row && all.len() <= LONGEST_ROW && board.faults().arches < all.len() {
        return Ok(board.cells);
    }
    if is_row && board.links_at.iter().all(|links| links.len() == 2) {
        let round = all.len() as i32;
        board.stack_layers(&Vec::from_iter(depths.iter().map(|&depth| depth.min(round - depth))));
        return Ok(board.cells);
    }
    let mut best = (f64::INFINITY, Faults::default(), Vec::new());
    let is_small = board.links.len() <= MOST_LINKS_FOR_ALL_SEARCHES;
    // A cool search keeps the layers, and a hot one is free to fold them.
    let searches = [(&depths, 0.4), (&distances, 0.8), (&distances, 3.0), (&depths, 3.0)];
    for (seed, (layers, heat)) in
        searches.into_iter().enumerate().filter(|(seed, _)| is_small || *seed == 1)
    {
        board.stack_layers(layers);
        board.improve(heat, Freedom::Anywhere, seed as u64, budget)?;
        if board.cost(&all) < best.0 - 1e-6 {
            best = (board.cost(&all), board.faults(), board.cells.clone());
        }
    }
    // Strictly from left to right is longer, but reads best when little is in the way.
    let is_sparse = 10 * board.links.len() <= 14 * all.len();
    let is_short =
        |link: &Link| depths[link.ends[0]].abs_diff(depths[link.ends[1]]) <= LONGEST_ARCH;
    if all.len() <= LONGEST_ROW || (is_sparse && board.links.iter().all(is_short)) {
        for (seed, heat) in [0.3, 1.5, 3.0].into_iter().enumerate() {
            board.stack_layers(&depths);
            board.improve(heat, Freedom::WithinColumn, seed as u64, budget)?;
            let Faults { crossings, arches, blocked } = board.faults();
            if crossings <= best.1.crossings && blocked <= best.1.blocked && arches <= all.len() {
                return Ok(board.cells);
            }
        }
    }
    Ok(best.2)
}

impl Board {
    fn new(graph: &Graph, distances: &[i32], start: usize) -> Board {
        let pairs = graph.edges.iter().filter(|edge| edge.from != edge.to).map(|edge| {
            let mut ends = [edge.from, edge.to];
            ends.sort_by_key(|&node| (distances[node], node));
            ends
        });
        let directed: IndexSet<_> = graph.edges.iter().map(|edge| [edge.from, edge.to]).collect();
        let link = |ends: [usize; 2]| Link {
            ends,
            forward: distances[ends[0]] < distances[ends[1]] && directed.contains(&ends),
        };
        let links: Vec<Link> = pairs.collect::<IndexSet<_>>().into_iter().map(link).collect();
        let mut links_at = vec![Vec::new(); distances.len()];
        for (index, link) in links.iter().enumerate() {
            link.ends.iter().for_each(|&end| links_at[end].push(index));
        }
        let pull = |(node, links): (&Node, &Vec<usize>)| match node.starts {
            true => 1.0,
            // Nothing else holds a state without edges.
            false if links.is_empty() => 0.1,
            false => 0.002,
        };
        let pulls = graph.nodes.iter().zip(&links_at).map(pull).collect();
        Board { links, links_at, start, pulls, cells: vec![Cell::default(); distances.len()] }
    }

    /// One column for each layer, with each state near the mean of its earlier neighbours.
    fn stack_layers(&mut self, layers: &[i32]) {
        for column in 0..=layers.iter().copied().max().unwrap_or(0) {
            let wish = |node: usize| {
                let ends = self.links_at[node].iter().flat_map(|&link| self.links[link].ends);
                let earlier = ends.filter(|&end| layers[end] < column);
                let rows = Vec::from_iter(earlier.map(|end| self.cells[end].half_row));
                rows.iter().sum::<i32>() / rows.len().max(1) as i32
            };
            let members = (0..layers.len()).filter(|&node| layers[node] == column);
            let mut wishes: Vec<(i32, usize)> = members.map(|node| (wish(node), node)).collect();
            wishes.sort_unstable();
            let (mut next_free, mut excess) = (i32::MIN, 0);
            for &(wish, node) in &wishes {
                let half_row = wish.max(next_free);
                self.cells[node] = Cell { column, half_row };
                (next_free, excess) = (half_row + 2, excess + half_row - wish);
            }
            for &(_, node) in &wishes {
                self.cells[node].half_row -= excess / wishes.len() as i32;
            }
        }
    }

    fn improve(
        &mut self,
        heat: f64,
        freedom: Freedom,
        seed: u64,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let (nodes, links) = (self.cells.len(), self.links.len());
        let trial_cost = 4 * (2 * links / nodes + 1) * (nodes + links);
        let trials = (WORK / trial_cost).clamp(40 * nodes, 700 * nodes);
        let mut state = seed;
        let mut below = |bound: usize| {
            // Knuth's 64-bit linear congruential generator.
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize % bound
        };
        for trial in 0..trials {
            budget.check_memory(0)?;
            let node = below(nodes);
            let near = match self.links_at[node].get(below(2 * self.links_at[node].len() + 1)) {
                Some(&link) => self.links[link].ends[0] + self.links[link].ends[1] - node,
                None => node,
            };
            let (old, Cell { column, half_row }) = (self.cells[node], self.cells[near]);
            let column = match freedom {
                Freedom::Anywhere => column + below(3) as i32 - 1,
                Freedom::WithinColumn => old.column,
            };
            let mut new = Cell { column, half_row: half_row + below(5) as i32 - 2 };
            let mut moved = vec![node];
            moved.extend((0..nodes).find(|&other| other != node && self.cells[other].crowds(new)));
            let before = self.cost(&moved);
            if let [_, other] = moved[..] {
                new = std::mem::replace(&mut self.cells[other], old);
            }
            self.cells[node] = new;
            let threshold = heat * (0.9 - trial as f64 / trials as f64).max(0.0);
            if self.cost(&moved) - before >= threshold - 1e-9 {
                moved.iter().for_each(|&each| self.cells[each] = new);
                self.cells[node] = old;
            }
        }
        Ok(())
    }

    fn segment(&self, link: &Link) -> [Point; 2] {
        link.ends.map(|end| self.cells[end].point())
    }

    /// The terms of the whole cost that depend on where `nodes` are, each once.
    fn cost(&self, nodes: &[usize]) -> f64 {
        let is_touched = |link: &Link| link.ends.iter().any(|end| nodes.contains(end));
        let mut cost = 0.0;
        for (index, link) in self.links.iter().enumerate() {
            if !is_touched(link) {
                cost += nodes.iter().map(|&node| self.obstruction(link, node)).sum::<f64>();
                continue;
            }
            let segment = self.segment(link);
            cost += shape_cost(segment[1] - segment[0], link.forward);
            cost += (0..self.cells.len()).map(|node| self.obstruction(link, node)).sum::<f64>();
            let crossed = self.links.iter().enumerate().filter(|&(other, link)| {
                segments_cross(segment, self.segment(link)) && (other < index || !is_touched(link))
            });
            cost += CROSSING * crossed.count() as f64;
        }
        match nodes.contains(&self.start) {
            true => cost + (0..self.cells.len()).map(|node| self.place_cost(node)).sum::<f64>(),
            false => cost + nodes.iter().map(|&node| self.place_cost(node)).sum::<f64>(),
        }
    }

    fn faults(&self) -> Faults {
        let mut faults = Faults::default();
        for (index, link) in self.links.iter().enumerate() {
            let crosses = |other: &&Link| segments_cross(self.segment(link), self.segment(other));
            faults.crossings += self.links[..index].iter().filter(crosses).count();
            for cost in (0..self.cells.len()).map(|node| self.obstruction(link, node)) {
                faults.arches += usize::from(cost == ARCH_OVER_STATE);
                faults.blocked += usize::from(cost > ARCH_OVER_STATE);
            }
        }
        faults
    }

    fn obstruction(&self, link: &Link, node: usize) -> f64 {
        let ([from, to], at) = (link.ends.map(|end| self.cells[end]), self.cells[node]);
        let is_outside = (at.column - from.column) * (at.column - to.column) > 0;
        if is_outside || link.ends.contains(&node) {
            return 0.0;
        }
        match at.point().distance_to_segment(self.segment(link)) {
            0.3.. => 0.0,
            _ if from.half_row == to.half_row => ARCH_OVER_STATE,
            0.2.. => THROUGH_STATE / 2.0,
            _ => THROUGH_STATE,
        }
    }

    fn place_cost(&self, node: usize) -> f64 {
        let offset = self.cells[node].point() - self.cells[self.start].point();
        let sideways = match offset.x {
            _ if node == self.start => 0.0,
            ..0.0 => LEFT_OF_START * -offset.x,
            0.0 if self.pulls[node] < 0.1 => 0.25,
            _ => self.pulls[node] * offset.x,
        };
        // Of two mirror images, the one with earlier states higher up is preferred.
        let order = 0.004 * (node as f64 / self.cells.len() as f64);
        sideways + 0.03 * offset.y.abs() - order * offset.y
    }
}

fn shape_cost(offset: Point, forward: bool) -> f64 {
    let direction = match offset.x {
        ..0.0 if forward => BACKWARDS,
        0.0 if forward => SIDEWAYS,
        _ => 0.0,
    };
    let length = offset.length();
    0.8 * length + 0.04 * length * length + 0.1 * offset.y.abs() + direction
}
