//! The first word of a grammar that a DFA rejects.
//!
//! The product grammar has |G| · n³ rules for n states. Whether there is such a word is decided
//! without it, and a short one is found among the words of each length.

use super::BinaryRules;
use crate::automata::context_free::{Grammar, Variable};
use crate::automata::regular::Dfa;
use crate::automata::{Budget, Limit, Meter, StateId, Word};

/// For a DFA with no more states than this, the product is the quickest way.
const FEW_STATES: usize = 12;
/// For one with more than this, a bit for each pair of states takes too much room.
const MOST_STATES: usize = 1 << 12;
/// The search by length gets this many times fewer steps than the budget has.
const SEARCH_SHARE: u64 = 8;

/// For each variable, the pairs of states between which it has a word, by rows and by columns.
struct Relations {
    states: usize,
    width: usize,
    bits: [Vec<u64>; 2],
    pending: Vec<(Variable, [usize; 2])>,
}

impl Relations {
    /// Where the states begin that are paired with `state` at the other end.
    fn line(&self, variable: Variable, state: usize) -> usize {
        (variable.index() * self.states + state) * self.width
    }

    fn has(&self, variable: Variable, [from, to]: [usize; 2]) -> bool {
        self.bits[0][self.line(variable, from) + to / 64] >> (to % 64) & 1 == 1
    }

    fn add(&mut self, variable: Variable, ends: [usize; 2]) {
        for (end, other) in [(0, ends[1]), (1, ends[0])] {
            let line = self.line(variable, ends[end]);
            self.bits[end][line + other / 64] |= 1 << (other % 64);
        }
        self.pending.push((variable, ends));
    }
}

impl BinaryRules {
    /// Whether a complete DFA accepts all its words but ε, by the least relations that the rules allow:
    /// the CFL-reachability of Chaudhuri (2008), 64 states at a time. O(|G| · n³ / 64).
    fn lies_within(&self, dfa: &Dfa, budget: &Budget) -> Result<bool, Limit> {
        let (states, variables) = (dfa.state_count(), self.pairs.len());
        let width = states.div_ceil(64);
        budget.check_items::<[u64; 2]>(variables.saturating_mul(states * width))?;
        let bits = [(); 2].map(|()| vec![0; variables * states * width]);
        let (mut relations, mut meter) =
            (Relations { states, width, bits, pending: Vec::new() }, Meter::default());
        // For each variable, the rules that have it: the head, the other variable, and its own place.
        let mut uses = vec![Vec::new(); variables];
        for head in (0..variables).map(Variable::new) {
            for &(left, right) in &self.pairs[head.index()] {
                uses[left.index()].push((head, right, 0));
                uses[right.index()].push((head, left, 1));
            }
            for &letter in &self.letters[head.index()] {
                meter.spend(states, budget)?;
                let letter = dfa.alphabet().letter(self.alphabet.symbol(letter));
                for (from, to) in
                    dfa.states().filter_map(|from| Some((from, dfa.step(from, letter?)?)))
                {
                    if !relations.has(head, [from.index(), to.index()]) {
                        relations.add(head, [from.index(), to.index()]);
                    }
                }
            }
        }
        while let Some((variable, ends)) = relations.pending.pop() {
            if (variable, ends[0]) == (self.start, dfa.start().index())
                && !dfa.is_accepting(StateId::new(ends[1]))
            {
                return Ok(false);
            }
            meter.spend(1 + uses[variable.index()].len() * width.div_ceil(4), budget)?;
            for &(head, other, place) in &uses[variable.index()] {
                let (known, beyond) =
                    (relations.line(head, ends[place]), relations.line(other, ends[1 - place]));
                for word in 0..width {
                    let mut new =
                        relations.bits[place][beyond + word] & !relations.bits[place][known + word];
                    while new != 0 {
                        let mut ends = ends;
                        ends[1 - place] = 64 * word + new.trailing_zeros() as usize;
                        relations.add(head, ends);
                        new &= new - 1;
                    }
                }
            }
        }
        Ok(true)
    }
}

impl Grammar {
    /// `None` proves that `dfa` accepts the whole language.
    pub fn first_word_outside(&self, dfa: &Dfa, budget: &Budget) -> Result<Option<Word>, Limit> {
        if dfa.state_count() > FEW_STATES {
            let share = budget.clone().with_max_steps(budget.max_steps() / SEARCH_SHARE);
            let without_the_product = || {
                let complete = dfa.widened(&dfa.alphabet().union(&self.alphabet)).completed();
                let mut words = self.words_by_length(&share)?;
                for length in 0.. {
                    let first = words.first_rejected(&complete, length, &share)?;
                    let is_over = length == FEW_STATES / 2
                        && complete.state_count() <= MOST_STATES
                        && first.is_none()
                        && words.rules().lies_within(&complete, budget)?;
                    if first.is_some() || is_over || words.ends_before(length + 1, &share)? {
                        return Ok(first);
                    }
                }
                Ok::<_, Limit>(None)
            };
            if let Ok(first) = without_the_product() {
                return Ok(first);
            }
        }
        self.difference(dfa, budget)?.first_word(budget)
    }
}
