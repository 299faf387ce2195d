//! How far to the right each state belongs. Both measures take O(n + m).

use std::collections::VecDeque;

use super::graph::Graph;

pub fn successors(graph: &Graph) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); graph.nodes.len()];
    graph.edges.iter().for_each(|edge| successors[edge.from].push(edge.to));
    successors
}

/// The start states, and then all others in case they cannot be reached.
pub fn roots(graph: &Graph) -> Vec<usize> {
    let mut roots = Vec::from_iter(0..graph.nodes.len());
    roots.sort_by_key(|&node| !graph.nodes[node].starts);
    roots
}

/// The shortest path to each state from the first root that reaches it.
pub fn distances(successors: &[Vec<usize>], roots: &[usize]) -> Vec<i32> {
    let mut distances = vec![None; successors.len()];
    for &root in roots {
        let mut queue = VecDeque::from([(root, 0)]);
        while let Some((node, distance)) = queue.pop_front() {
            if distances[node].is_none() {
                distances[node] = Some(distance);
                queue.extend(successors[node].iter().map(|&next| (next, distance + 1)));
            }
        }
    }
    distances.into_iter().flatten().collect()
}

/// The longest path to each state, without the edges that close a cycle in a depth-first search.
pub fn depths(successors: &[Vec<usize>], roots: &[usize]) -> Vec<i32> {
    let (mut seen, mut finished) = (vec![false; successors.len()], Vec::new());
    let mut pending: Vec<(usize, bool)> = roots.iter().rev().map(|&root| (root, false)).collect();
    while let Some((node, is_finished)) = pending.pop() {
        if is_finished {
            finished.push(node);
        } else if !std::mem::replace(&mut seen[node], true) {
            pending.push((node, true));
            pending.extend(successors[node].iter().rev().map(|&next| (next, false)));
        }
    }
    let (mut depths, mut is_fixed) = (vec![0; seen.len()], vec![false; seen.len()]);
    for &node in finished.iter().rev() {
        is_fixed[node] = true;
        for &next in successors[node].iter().filter(|&&next| !is_fixed[next]) {
            depths[next] = depths[next].max(depths[node] + 1);
        }
    }
    depths
}
