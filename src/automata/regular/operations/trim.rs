//! Dropping the states that no accepting run passes through. All O(n + m).

use crate::automata::regular::{Dfa, Nfa, NfaBuilder};
use crate::automata::{Adjacency, StateId};

/// Sweeps may cost as much as this many over all the states.
const MOST_SWEEPS: usize = 8;

/// The states marked in `keep`, and for each old state its new number or `MISSING`.
pub(crate) fn renumbering(keep: &[bool]) -> (Vec<StateId>, Vec<StateId>) {
    let kept: Vec<StateId> = StateId::all(keep.len()).filter(|state| keep[state.index()]).collect();
    let mut numbers = vec![StateId::MISSING; keep.len()];
    for (number, state) in kept.iter().enumerate() {
        numbers[state.index()] = StateId::new(number);
    }
    (kept, numbers)
}

fn useful(graph: &Adjacency<StateId>, starts: &[StateId], accepting: &[bool]) -> Vec<bool> {
    let reached = graph.reachable(starts.iter().copied());
    let finals = StateId::all(accepting.len()).filter(|state| accepting[state.index()]);
    let productive = graph.reversed().reachable(finals);
    reached.into_iter().zip(productive).map(|(forward, backward)| forward && backward).collect()
}

impl Dfa {
    pub(crate) fn graph(&self) -> Adjacency<StateId> {
        let leaving =
            |from| self.row(from).iter().filter_map(move |to| Some((from, to.present()?)));
        Adjacency::new(self.state_count(), self.states().flat_map(leaving))
    }

    /// The useful states, if a few sweeps from the furthest to the nearest find them. That spares
    /// turning the table round.
    fn useful_by_sweeps(&self) -> Option<Vec<bool>> {
        let (mut open, mut is_useful) = (vec![self.start], vec![false; self.state_count()]);
        is_useful[self.start.index()] = true;
        let mut done = 0;
        while let Some(&state) = open.get(done) {
            let targets = self.row(state).iter().filter_map(|target| target.present());
            open.extend(targets.filter(|to| !std::mem::replace(&mut is_useful[to.index()], true)));
            done += 1;
        }
        open.retain(|&state| !self.is_accepting(state));
        open.reverse();
        open.iter().for_each(|state| is_useful[state.index()] = false);
        let mut allowance = MOST_SWEEPS * self.state_count();
        loop {
            let before = open.len();
            allowance = allowance.checked_sub(before)?;
            open.retain(|&state| {
                let leads_on = |to: &StateId| is_useful.get(to.index()) == Some(&true);
                is_useful[state.index()] = self.row(state).iter().any(leads_on);
                !is_useful[state.index()]
            });
            if open.len() == before {
                return Some(is_useful);
            }
        }
    }

    /// Without useless states. For the empty language the start state stays, with no moves.
    pub fn trimmed(&self) -> Dfa {
        let mut keep = self
            .useful_by_sweeps()
            .unwrap_or_else(|| useful(&self.graph(), &[self.start], &self.accepting));
        if !keep.contains(&false) {
            return self.clone();
        }
        let is_empty = !std::mem::replace(&mut keep[self.start.index()], true);
        let mut dfa = self.restricted(&keep);
        if is_empty {
            dfa.table.fill(StateId::MISSING);
        }
        dfa
    }
}

impl Nfa {
    /// Without useless states. For the empty language one start state stays, with no moves.
    pub fn trimmed(&self) -> Nfa {
        let keep = useful(&self.graph(), &self.starts, &self.accepting);
        if !keep.contains(&false) {
            return self.clone();
        }
        let (mut kept, numbers) = renumbering(&keep);
        let renumber = |state: StateId| numbers[state.index()].present();
        let mut nfa = NfaBuilder::like(self, kept.len());
        self.starts.iter().copied().filter_map(renumber).for_each(|state| nfa.start(state));
        self.accepting_states().filter_map(renumber).for_each(|state| nfa.accept(state));
        for (from, label, to) in self.class_moves() {
            if let (Some(from), Some(to)) = (renumber(from), renumber(to)) {
                nfa.add_class_move(from, label, to);
            }
        }
        if kept.is_empty() {
            kept.push(self.starts[0]);
        }
        nfa.finish().with_names(self.names.select(kept))
    }

    /// Whether some cycle reads a letter: for a trim NFA, whether its language is infinite.
    pub fn has_reading_cycle(&self) -> bool {
        let component = self.graph().components();
        self.moves.entries().any(|(from, (_, to))| component[from.index()] == component[to.index()])
    }
}
