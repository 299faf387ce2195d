//! Edge lists stored end to end, and the graph searches that use them.

use super::StateId;

/// For each state, a sorted list of items without repeats.
#[derive(Clone, Debug)]
pub struct Adjacency<T> {
    offsets: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Ord + Default> Adjacency<T> {
    /// Groups `entries` by state with a counting sort.
    pub fn new(states: usize, entries: impl Iterator<Item = (StateId, T)> + Clone) -> Self {
        let mut ends = vec![0; states + 1];
        entries.clone().for_each(|(state, _)| ends[state.index() + 1] += 1);
        for index in 0..states {
            ends[index + 1] += ends[index];
        }
        let mut items = vec![T::default(); ends[states]];
        entries.for_each(|(state, item)| {
            items[ends[state.index()]] = item;
            ends[state.index()] += 1;
        });
        let mut offsets = Vec::with_capacity(states + 1);
        let (mut start, mut kept) = (0, 0);
        for &end in &ends[..states] {
            offsets.push(kept);
            items[start..end].sort_unstable();
            let row_start = kept;
            for index in start..end {
                if kept == row_start || items[kept - 1] != items[index] {
                    items[kept] = items[index];
                    kept += 1;
                }
            }
            start = end;
        }
        offsets.push(kept);
        items.truncate(kept);
        Adjacency { offsets, items }
    }

    /// Each row must be sorted and without repeats.
    pub fn of_rows(rows: impl Iterator<Item = impl IntoIterator<Item = T>>) -> Self {
        let (mut offsets, mut items) = (Vec::with_capacity(rows.size_hint().0 + 1), Vec::new());
        offsets.push(0);
        for row in rows {
            items.extend(row);
            offsets.push(items.len());
        }
        Adjacency { offsets, items }
    }

    #[inline]
    pub fn of(&self, state: StateId) -> &[T] {
        &self.items[self.offsets[state.index()]..self.offsets[state.index() + 1]]
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn entries(&self) -> impl Iterator<Item = (StateId, T)> + Clone {
        StateId::all(self.offsets.len() - 1)
            .flat_map(|state| self.of(state).iter().map(move |&item| (state, item)))
    }
}

impl Adjacency<StateId> {
    fn state_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub fn reversed(&self) -> Self {
        Adjacency::new(self.state_count(), self.entries().map(|(from, to)| (to, from)))
    }

    /// Which states a path leads to from `roots`. O(n + m).
    pub fn reachable(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<bool> {
        let mut seen = vec![false; self.state_count()];
        let mut pending: Vec<StateId> = roots.into_iter().collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                pending.extend(self.of(state).iter().filter(|next| !seen[next.index()]));
            }
        }
        seen
    }

    /// For each state, the fewest edges that lead to it from `roots`, or `u32::MAX`. O(n + m).
    pub fn distances(&self, roots: impl Iterator<Item = StateId>) -> Vec<u32> {
        let (mut distances, mut order) =
            (vec![u32::MAX; self.state_count()], Vec::from_iter(roots));
        order.iter().for_each(|root| distances[root.index()] = 0);
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            done += 1;
            for &next in self.of(state) {
                if distances[next.index()] == u32::MAX {
                    distances[next.index()] = distances[state.index()] + 1;
                    order.push(next);
                }
            }
        }
        distances
    }

    /// All states, each after those that it leads to unless they lead back. O(n + m).
    pub fn postorder(&self) -> Vec<StateId> {
        let mut seen = vec![false; self.state_count()];
        let mut finished = Vec::with_capacity(seen.len());
        let mut path = Vec::new();
        for root in StateId::all(seen.len()) {
            if !std::mem::replace(&mut seen[root.index()], true) {
                path.push((root, self.of(root).iter()));
            }
            while let Some((state, successors)) = path.last_mut() {
                match successors.find(|next| !seen[next.index()]) {
                    Some(&next) => {
                        seen[next.index()] = true;
                        path.push((next, self.of(next).iter()));
                    }
                    None => {
                        finished.push(*state);
                        path.pop();
                    }
                }
            }
        }
        finished
    }

    /// For each state, a representative of its strongly connected component.
    ///
    /// Kosaraju's algorithm, as in Sharir (1981). O(n + m).
    pub fn components(&self) -> Vec<StateId> {
        let backward = self.reversed();
        let mut component = vec![StateId::MISSING; self.state_count()];
        for &root in self.postorder().iter().rev() {
            let mut pending = vec![root];
            while let Some(state) = pending.pop() {
                if component[state.index()] == StateId::MISSING {
                    component[state.index()] = root;
                    pending.extend(backward.of(state));
                }
            }
        }
        component
    }
}

/// A set of states that empties in constant time and keeps the order of insertion.
#[derive(Clone, Debug)]
pub struct StateSet {
    members: Vec<StateId>,
    stamps: Vec<u32>,
    generation: u32,
}

impl StateSet {
    pub fn new(states: usize) -> StateSet {
        StateSet { members: Vec::new(), stamps: vec![0; states], generation: 1 }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.members.clear();
        if self.generation == u32::MAX {
            self.stamps.fill(0);
            self.generation = 0;
        }
        self.generation += 1;
    }

    #[inline]
    pub fn insert(&mut self, state: StateId) {
        if std::mem::replace(&mut self.stamps[state.index()], self.generation) != self.generation {
            self.members.push(state);
        }
    }

    #[inline]
    pub fn members(&self) -> &[StateId] {
        &self.members
    }

    /// Becomes the set of states that `edges` lead to from `seeds`, the seeds included.
    #[inline]
    pub fn fill_with_closure(
        &mut self,
        seeds: impl IntoIterator<Item = StateId>,
        edges: &Adjacency<StateId>,
    ) {
        self.clear();
        seeds.into_iter().for_each(|state| self.insert(state));
        if edges.item_count() == 0 {
            return;
        }
        let mut next = 0;
        while let Some(&state) = self.members.get(next) {
            edges.of(state).iter().for_each(|&target| self.insert(target));
            next += 1;
        }
    }
}
