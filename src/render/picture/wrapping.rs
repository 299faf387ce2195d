//! Making a placement fit a page: parts move together, and a long diagram winds to and fro.

use super::graph::Graph;
use super::grid::Cell;

/// A diagram of at most this many columns is left alone.
const WIDEST: i32 = 16;
const NARROWEST_BAND: i32 = 9;
/// In half rows, with room for loops and arches.
const BAND_GAP: i32 = 3;

/// Removes the empty rows between parts that no edge joins.
pub fn close_gaps(graph: &Graph, cells: &mut [Cell]) {
    let mut rows = Vec::from_iter(cells.iter().map(|cell| cell.half_row));
    rows.sort_unstable();
    for pair in rows.windows(2).rev().filter(|pair| pair[1] - pair[0] > BAND_GAP) {
        let is_below = |node: usize| cells[node].half_row > pair[0];
        if graph.edges.iter().all(|edge| is_below(edge.from) == is_below(edge.to)) {
            let below = cells.iter_mut().filter(|cell| cell.half_row > pair[0]);
            below.for_each(|cell| cell.half_row -= pair[1] - pair[0] - BAND_GAP);
        }
    }
}

/// Cuts only where the edges that pass all join the same two states.
pub fn wrap(graph: &Graph, cells: &mut [Cell]) {
    let range = |cells: &[Cell], of: fn(&Cell) -> i32| {
        cells
            .iter()
            .map(of)
            .fold((i32::MAX, i32::MIN), |(low, high), at| (low.min(at), high.max(at)))
    };
    let (first, last) = range(cells, |cell| cell.column);
    if last - first < WIDEST {
        return;
    }
    let is_cut_before = |column: i32| {
        let passes = |ends: &[usize; 2]| {
            (cells[ends[0]].column < column) != (cells[ends[1]].column < column)
        };
        let ends = graph.edges.iter().map(|edge| [edge.from.min(edge.to), edge.from.max(edge.to)]);
        let mut passing = ends.filter(passes);
        passing.next().is_none_or(|one| passing.all(|other| other == one))
    };
    let width = NARROWEST_BAND.max((2 * (last - first)).isqrt());
    let mut bounds = vec![first];
    while let Some(cut) = (bounds[bounds.len() - 1] + width..last - 1).find(|&at| is_cut_before(at))
    {
        bounds.push(cut);
    }
    bounds.push(last + 1);

    let flat = cells.to_vec();
    let (mut turn, mut direction, mut floor) = (first, 1, None);
    for band in bounds.windows(2) {
        let members = Vec::from_iter(
            (0..flat.len()).filter(|&node| (band[0]..band[1]).contains(&flat[node].column)),
        );
        if members.is_empty() {
            continue;
        }
        let (top, bottom) =
            range(&Vec::from_iter(members.iter().map(|&node| flat[node])), |cell| cell.half_row);
        let drop = floor.map_or(0, |floor| floor + BAND_GAP - top);
        for node in members {
            let column = turn + direction * (flat[node].column - band[0]);
            cells[node] = Cell { column, half_row: flat[node].half_row + drop };
        }
        (turn, direction, floor) =
            (turn + direction * (band[1] - 1 - band[0]), -direction, Some(bottom + drop));
    }
}
