//! Paths as single edges, for labels that JFLAP reads whole and aut a symbol at a time.

use super::{Action, Arrow, Blueprint};
use crate::automata::{Budget, Limit, StateId, Symbol};

/// A machine without the states that its paths only pass through.
pub struct Folded<'a> {
    pub kept: Vec<StateId>,
    pub paths: Vec<Path<'a>>,
}

/// One or more arrows from a kept state to a kept state.
pub struct Path<'a> {
    /// Places in `kept`.
    pub ends: [usize; 2],
    pub arrows: Vec<&'a Arrow>,
}

impl Path<'_> {
    pub fn first(&self) -> &Action {
        &self.arrows[0].action
    }

    pub fn last(&self) -> &Action {
        &self.arrows[self.arrows.len() - 1].action
    }

    pub fn read(&self) -> Vec<Symbol> {
        self.arrows.iter().filter_map(|arrow| arrow.action.read()).collect()
    }
}

/// Whether two moves can be written as one, because the second finds the stack as the first left
/// it.
fn continues(first: &Action, second: &Action) -> bool {
    match (first, second) {
        (Action::Read(Some(_)), Action::Read(Some(_))) => true,
        (Action::Translate { .. }, Action::Translate { .. }) => true,
        (Action::Stack { push, .. }, Action::Stack { pop, .. }) => push == pop,
        _ => false,
    }
}

impl Blueprint {
    fn leaving(&self) -> Vec<Vec<&Arrow>> {
        let mut leaving = vec![Vec::new(); self.states.len()];
        self.arrows.iter().for_each(|arrow| leaving[arrow.from.index()].push(arrow));
        leaving
    }

    /// Every arrow as a path of its own.
    pub fn unfolded<'a>(&'a self) -> Folded<'a> {
        let path = |arrow: &'a Arrow| Path {
            arrows: vec![arrow],
            ends: [arrow.from.index(), arrow.to.index()],
        };
        Folded { kept: self.ids().collect(), paths: self.arrows.iter().map(path).collect() }
    }

    /// The machine as its file had it. A state within a label has no position, and is named after the
    /// state that the label leaves, as `p_a` is after `p`.
    pub fn as_drawn(&self, budget: &Budget) -> Result<Folded<'_>, Limit> {
        if self.states.iter().all(|state| state.appearance.position.is_none()) {
            return Ok(self.unfolded());
        }
        let (leaving, mut entering) = (self.leaving(), vec![Vec::new(); self.states.len()]);
        self.arrows.iter().for_each(|arrow| entering[arrow.to.index()].push(arrow));
        // For each state, the one that its label leaves, or else itself.
        let mut origins = Vec::from_iter(self.ids());
        for id in self.ids() {
            let (state, onward) = (self.state(id), &leaving[id.index()]);
            let is_plain = state.appearance.position.is_none()
                && state.appearance.label.is_none()
                && !state.starts
                && !state.accepts
                && state.output.is_empty();
            // A reader numbers these states as it meets them, which rules out a cycle of them.
            if let [only] = entering[id.index()][..]
                && is_plain
                && only.from < id
                && !onward.is_empty()
                && onward.iter().all(|next| continues(&only.action, &next.action))
                && let origin = origins[only.from.index()]
                && state.name.starts_with(&format!("{}_", self.state(origin).name))
            {
                origins[id.index()] = origin;
            }
        }
        let is_passed = Vec::from_iter(self.ids().map(|id| origins[id.index()] != id));
        Ok(self.folded(&is_passed, budget)?.unwrap_or_else(|_| self.unfolded()))
    }

    /// Leaves out the states marked in `is_passed`, or names one of them that lies on a cycle.
    pub fn folded(
        &self,
        is_passed: &[bool],
        budget: &Budget,
    ) -> Result<Result<Folded<'_>, StateId>, Limit> {
        let kept: Vec<StateId> = self.ids().filter(|id| !is_passed[id.index()]).collect();
        let (leaving, mut paths) = (self.leaving(), Vec::new());
        let first_arrows = self.arrows.iter().filter(|arrow| !is_passed[arrow.from.index()]);
        let mut pending: Vec<Vec<&Arrow>> = first_arrows.rev().map(|arrow| vec![arrow]).collect();
        while let Some(arrows) = pending.pop() {
            budget.check_items::<Path>(paths.len())?;
            let end = arrows[arrows.len() - 1].to;
            if !is_passed[end.index()] {
                let ends =
                    [arrows[0].from, end].map(|id| kept.partition_point(|&other| other < id));
                paths.push(Path { ends, arrows });
            } else if arrows.iter().any(|arrow| arrow.from == end) {
                return Ok(Err(end));
            } else {
                pending.extend(
                    leaving[end.index()].iter().rev().map(|&next| [&arrows[..], &[next]].concat()),
                );
            }
        }
        Ok(Ok(Folded { kept, paths }))
    }

    /// The kept states, with one arrow for each path that does what the path does first.
    pub fn outline(&self, folded: &Folded) -> Blueprint {
        let arrow = |path: &Path| {
            let [from, to] = path.ends.map(StateId::new);
            Arrow { from, action: path.first().clone(), to }
        };
        Blueprint {
            kind: self.kind.clone(),
            alphabet: self.alphabet.clone(),
            states: folded.kept.iter().map(|&id| self.state(id).clone()).collect(),
            arrows: folded.paths.iter().map(arrow).collect(),
            notes: self.notes.clone(),
        }
    }
}
