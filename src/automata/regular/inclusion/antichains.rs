//! The pairs that a search for a difference may skip.
//!
//! De Wulf, Doyen, Henzinger and Raskin (2006). If another word leads to the same left state and to
//! a subset of the right states, whatever completes this word to a witness completes that one too.
//! A test costs the length of an antichain.

use crate::automata::StateId;
use crate::automata::regular::Subsets;
use crate::automata::regular::determinize::bitsets::{Chunk, is_subset};

#[derive(Default)]
pub struct Antichains {
    /// For each left state, the least right subsets that it has been paired with.
    of_state: Vec<Vec<Entry>>,
    offered: usize,
    held: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    /// All blocks of the set or-ed into one machine word. Comparing two of these rules out most
    /// inclusions quickly.
    outline: u64,
    subset: StateId,
    visit: u32,
}

impl Antichains {
    /// Whether an eighth of the pairs so far were subsumed.
    pub fn skip_many(&self) -> bool {
        8 * self.held <= 7 * self.offered
    }

    /// Drops from `left` the states whose pair with `right` is subsumed, and notes the others as
    /// those of `visit`. Tells `evict` the visit and the state of each pair that they subsume in
    /// turn. Gives the work done.
    pub fn admit(
        &mut self,
        left: &mut Vec<Chunk>,
        right: StateId,
        visit: usize,
        subsets: &Subsets,
        mut evict: impl FnMut(usize, StateId),
    ) -> u64 {
        if left.is_empty() {
            return 0;
        }
        let set = |subset: StateId| subset.present().map_or(&[][..], |subset| subsets.set(subset));
        let fold = |outline, chunk: &Chunk| {
            outline | u64::from(chunk.bits).rotate_left(chunk.block.wrapping_mul(37))
        };
        let outline = set(right).iter().fold(0, fold);
        let new = Entry { outline, subset: right, visit: visit as u32 };
        let (mut compared, offered_before) = (0, self.offered);
        let mut is_within = |smaller: Entry, larger: Entry| {
            compared += 1;
            smaller.outline & !larger.outline == 0 && {
                compared += 2 * set(larger.subset).len();
                is_subset(set(smaller.subset), set(larger.subset))
            }
        };
        left.retain_mut(|chunk| {
            for state in chunk.members() {
                self.offered += 1;
                if self.of_state.len() <= state.index() {
                    self.of_state.resize(state.index() + 1, Vec::new());
                }
                let antichain = &mut self.of_state[state.index()];
                if antichain.iter().any(|&old| is_within(old, new)) {
                    chunk.bits &= !Chunk::of(state).bits;
                    continue;
                }
                for old in antichain.extract_if(.., |old| is_within(new, *old)) {
                    self.held -= 1;
                    evict(old.visit as usize, state);
                }
                self.held += 1;
                antichain.push(new);
            }
            chunk.bits != 0
        });
        (4 * (self.offered - offered_before) + compared) as u64
    }
}
