//! The product of several NFAs, as far as it is walked.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::automata::regular::Nfa;
use crate::automata::regular::numbering::Numbering;
use crate::automata::{Budget, Letter, Limit, StateId};

/// The states of a single NFA keep their numbers.
pub struct Tuples {
    /// Aligned, and without ε-moves.
    parts: Vec<Nfa>,
    /// For each part and state, the length of its shortest word.
    distances: Vec<Vec<u32>>,
    /// The tuples, end to end.
    members: Vec<StateId>,
    numbering: Numbering,
}

type Moves<'a> = &'a [(Letter, StateId)];

impl Tuples {
    pub fn new(parts: Vec<Nfa>) -> Tuples {
        let distances = |own: &Nfa| own.graph().reversed().distances(own.accepting_states());
        let members = if let [only] = &parts[..] { only.states().collect() } else { Vec::new() };
        Tuples {
            distances: parts.iter().map(distances).collect(),
            parts,
            members,
            numbering: Numbering::default(),
        }
    }

    /// No word of this state is shorter. It accepts exactly if that is 0.
    pub fn distance(&self, state: StateId) -> u32 {
        let tuple = &self.members[state.index() * self.parts.len()..];
        self.distances.iter().zip(tuple).map(|(own, state)| own[state.index()]).max().unwrap_or(0)
    }

    /// The start states, with a label that means nothing.
    pub fn starts(
        &mut self,
        out: &mut Vec<(Letter, StateId)>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let starts =
            |own: &Nfa| Vec::from_iter(own.starts.iter().map(|&state| (Letter::new(0), state)));
        let starts = Vec::from_iter(self.parts.iter().map(starts));
        combine(
            &Vec::from_iter(starts.iter().map(Vec::as_slice)),
            &mut self.members,
            &mut self.numbering,
            out,
            budget,
        )
    }

    /// Adds the moves that leave `state`, by classes. Gives the work done.
    pub fn moves(
        &mut self,
        state: StateId,
        out: &mut Vec<(Letter, StateId)>,
        budget: &Budget,
    ) -> Result<usize, Limit> {
        if let [only] = &self.parts[..] {
            out.extend(only.moves.of(state));
            return Ok(1 + out.len());
        }
        let tuple = self.members[state.index() * self.parts.len()..][..self.parts.len()].to_vec();
        let (mut choices, mut work) = (Vec::with_capacity(tuple.len()), tuple.len());
        for group in self.parts[0].moves.of(tuple[0]).chunk_by(|a, b| a.0 == b.0) {
            choices.clear();
            choices.extend(
                self.parts
                    .iter()
                    .zip(&tuple)
                    .map(|(own, &state)| own.moves_on(state, group[0].0))
                    .take_while(|moves| !moves.is_empty()),
            );
            work += 2 * choices.len();
            if choices.len() == tuple.len() {
                combine(&choices, &mut self.members, &mut self.numbering, out, budget)?;
            }
        }
        Ok(work + out.len() * (4 + tuple.len()))
    }
}

/// Adds to `out` a move for each way to take one of each part's, and numbers the tuples that are new.
fn combine(
    choices: &[Moves],
    members: &mut Vec<StateId>,
    numbering: &mut Numbering,
    out: &mut Vec<(Letter, StateId)>,
    budget: &Budget,
) -> Result<(), Limit> {
    if let [only] = choices {
        out.extend(*only);
        return Ok(());
    }
    let (width, count) =
        (choices.len(), choices.iter().fold(1usize, |all, own| all.saturating_mul(own.len())));
    budget.check_machine(count, count.saturating_mul(width * size_of::<StateId>()))?;
    for mut number in 0..count {
        let known = members.len();
        for moves in choices {
            members.push(moves[number % moves.len()].1);
            number /= moves.len();
        }
        let (earlier, tuple) = members.split_at(known);
        let hash = (FxBuildHasher.hash_one(tuple).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32;
        let state = numbering
            .number(hash, known / width, |other| earlier[other * width..][..width] == *tuple);
        members.truncate(known.max((state + 1) * width));
        out.push((choices[0][0].0, StateId::new(state)));
    }
    Ok(())
}
