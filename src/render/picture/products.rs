//! Machines that do two things at once, drawn as a grid: one thing along the rows, and one down the columns.

use indexmap::IndexSet;

use super::graph::Graph;
use super::grid::Cell;

const WIDEST: usize = 8;

/// The grid of a product, if `graph` is one and fills most of it. O(n + m).
pub fn cells(graph: &Graph) -> Option<Vec<Cell>> {
    let is_grid = |places: &Vec<[usize; 2]>| {
        let [columns, rows] = extent(places);
        columns.min(rows) >= 2
            && columns.max(rows) <= WIDEST
            && 3 * places.len() >= 2 * columns * rows
            && places.len() >= 4
            && IndexSet::<_>::from_iter(places).len() == places.len()
    };
    let is_full = |places: &Vec<_>| {
        is_grid(places) && places.len() == extent(places).iter().product::<usize>()
    };
    let places = by_labels(graph).filter(is_full).or_else(|| by_names(graph).filter(is_grid))?;
    let [columns, rows] = extent(&places);
    let cell = |&[column, row]: &[usize; 2]| {
        let [column, row] = if rows > columns { [row, column] } else { [column, row] };
        Cell { column: column as i32, half_row: 2 * row as i32 }
    };
    Some(places.iter().map(cell).collect())
}

fn extent(places: &[[usize; 2]]) -> [usize; 2] {
    [0, 1].map(|axis| places.iter().map(|place| place[axis] + 1).max().unwrap_or(0))
}

/// For states named as pairs, such as `(p,q)`.
fn by_names(graph: &Graph) -> Option<Vec<[usize; 2]>> {
    let mut sides: [IndexSet<String>; 2] = Default::default();
    let place = |name: String| {
        let inside = name.strip_prefix('(')?.strip_suffix(')')?;
        let mut depth = 0;
        let parts = Vec::from_iter(inside.split(|character| {
            depth += i32::from("({".contains(character)) - i32::from(")}".contains(character));
            character == ',' && depth == 0
        }));
        let parts = <[&str; 2]>::try_from(parts).ok()?;
        Some([0, 1].map(|axis| sides[axis].insert_full(parts[axis].into()).0))
    };
    graph.nodes.iter().map(|node| node.label.lines().collect()).map(place).collect()
}

/// For a machine that counts two things: there are two labels besides loops, and each moves along one axis only.
fn by_labels(graph: &Graph) -> Option<Vec<[usize; 2]>> {
    let mut labels = IndexSet::new();
    let mut leaving = vec![Vec::new(); graph.nodes.len()];
    for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
        let (axis, _) = labels.insert_full(Vec::from_iter(edge.label.lines()));
        leaving[edge.from].push((axis, edge.to));
    }
    (labels.len() == 2).then_some(())?;
    let start = graph.nodes.iter().position(|node| node.starts)?;
    let (mut places, mut reached) = (vec![None; graph.nodes.len()], vec![start]);
    places[start] = Some([0, 0]);
    for index in 0..places.len() {
        let from = *reached.get(index)?;
        for &(axis, to) in &leaving[from] {
            let mut next: [usize; 2] = places[from]?;
            next[axis] += 1;
            reached.extend(places[to].is_none().then_some(to));
            (places[to].get_or_insert(next)[1 - axis] == next[1 - axis]).then_some(())?;
        }
    }
    places.into_iter().collect()
}
