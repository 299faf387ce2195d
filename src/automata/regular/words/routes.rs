//! The paths that show a language to have a word, or infinitely many.
//!
//! Hopcroft and Ullman (1979). Each search is breadth first, and linear in the machine.

use crate::automata::regular::Nfa;
use crate::automata::regular::nfa::Move;
use crate::automata::{StateId, Word};

pub type Path = Vec<Move>;

/// The states that can be reached from some roots, each by a path of the fewest moves.
pub struct Routes {
    /// The nearest first.
    pub reached: Vec<StateId>,
    last_moves: Vec<Option<Move>>,
}

impl Routes {
    pub fn path_to(&self, state: StateId) -> Path {
        let earlier = |&(from, ..): &Move| self.last_moves[from.index()];
        let mut path =
            Vec::from_iter(std::iter::successors(self.last_moves[state.index()], earlier));
        path.reverse();
        path
    }
}

impl Nfa {
    pub fn routes(&self, roots: &[StateId]) -> Routes {
        let mut routes =
            Routes { reached: roots.to_vec(), last_moves: vec![None; self.state_count()] };
        let (mut seen, mut done) = (vec![false; self.state_count()], 0);
        roots.iter().for_each(|root| seen[root.index()] = true);
        while let Some(&from) = routes.reached.get(done) {
            for (label, to) in self.moves_from(from) {
                if !std::mem::replace(&mut seen[to.index()], true) {
                    routes.reached.push(to);
                    routes.last_moves[to.index()] = Some((from, label, to));
                }
            }
            done += 1;
        }
        routes
    }

    /// What a path reads.
    pub fn spelt(&self, path: &[Move]) -> Word {
        Word::of_letters(&self.alphabet, &Vec::from_iter(path.iter().filter_map(|step| step.1)))
    }

    /// A way into a cycle that reads something, the cycle, and a way on to acceptance. None of the three repeats a
    /// state on the way. The machine must be trim.
    pub fn lasso(&self) -> Option<[Path; 3]> {
        let (component, from_start) = (self.graph().components(), self.routes(&self.starts));
        let (state, label, next) = from_start.reached.iter().find_map(|&from| {
            let returns = |&(label, to): &(Option<_>, StateId)| {
                label.is_some() && component[from.index()] == component[to.index()]
            };
            self.moves_from(from).find(returns).map(|(label, to)| (from, label, to))
        })?;
        let cycle = [vec![(state, label, next)], self.routes(&[next]).path_to(state)].concat();
        let onwards = self.routes(&[state]);
        let end = *onwards.reached.iter().find(|&&own| self.is_accepting(own))?;
        Some([from_start.path_to(state), cycle, onwards.path_to(end)])
    }
}
