//! Sets of tuples of numbers, as minimal DFAs.
//!
//! Büchi (1960), and Boudet and Comon (1996) for the atoms. A tuple is written in binary, least
//! digits first, as rounds of one bit for each unknown. Reading single bits, and not whole columns,
//! keeps the alphabet at two letters however many unknowns there are.

use std::hash::Hash;
use std::sync::LazyLock;

use super::{Term, Unknown};
use crate::automata::regular::minimize::hopcroft;
use crate::automata::regular::{Columns, Dfa, SetOperation};
use crate::automata::{Adjacency, Alphabet, Budget, Letter, Limit, Meter, StateId};

static BITS: LazyLock<Alphabet> = LazyLock::new(|| Alphabet::new(['0', '1'].map(Into::into)));

/// Making and minimizing a state counts as this many steps, and starting on a machine as the next.
const STEPS_PER_STATE: usize = 24;
const STEPS_PER_MACHINE: usize = 200;

#[derive(Clone, Debug)]
pub struct Relation {
    /// In order. Without any, only the start state matters.
    unknowns: Vec<Unknown>,
    /// Complete. It accepts every spelling of a member, however many zeros end it.
    dfa: Dfa,
}

/// The meter and the budget.
pub(super) type Work<'a> = (&'a mut Meter, &'a Budget);

impl Relation {
    /// `step` is told whose turn it is, as an index of `unknowns`, and the bit. `None` is a dead
    /// end. `accepts` is asked only between rounds. A key counts as a step for each of its items.
    fn explored<Key: Hash + Eq + Clone + AsRef<[Item]>, Item>(
        unknowns: Vec<Unknown>,
        start: Key,
        mut step: impl FnMut(&Key, usize, Letter) -> Option<Key>,
        accepts: impl Fn(&Key) -> bool,
        (meter, budget): Work,
    ) -> Result<Relation, Limit> {
        meter.spend(STEPS_PER_MACHINE, budget)?;
        let next = |(key, turn): &(Key, usize), bit| {
            meter.spend(STEPS_PER_STATE / 2 + 2 * key.as_ref().len(), budget)?;
            let next = (!unknowns.is_empty()).then(|| step(key, *turn, bit)).flatten();
            Ok::<_, Limit>(next.map(|next| (next, (turn + 1) % unknowns.len())))
        };
        let (dfa, keys) = Dfa::explore(&BITS, Columns::separate(2), (start, 0), next, budget)?;
        let accepting = keys.iter().map(|(key, turn)| *turn == 0 && accepts(key)).collect();
        let dfa = hopcroft::minimize(&dfa.with_accepting(accepting).completed(), budget)?;
        Ok(Relation { unknowns, dfa })
    }

    /// The solutions of `term = 0`, or of `term ≥ 0`. The state is what is still to be carried.
    pub(super) fn of_atom(term: &Term, is_equation: bool, work: Work) -> Result<Relation, Limit> {
        if term.has_overflowed() {
            return Err(Limit::WordLength);
        }
        let parts = term.parts();
        let step = |[carry]: &[i128; 1], turn: usize, bit: Letter| {
            let sum = carry + i128::from(parts[turn].1) * bit.index() as i128;
            match turn + 1 == parts.len() {
                true => (!is_equation || sum % 2 == 0).then_some([sum.div_euclid(2)]),
                false => Some([sum]),
            }
        };
        let accepts = |&[carry]: &[i128; 1]| carry == 0 || (carry > 0 && !is_equation);
        let unknowns = parts.iter().map(|part| part.0).collect();
        Relation::explored(unknowns, [term.constant().into()], step, accepts, work)
    }

    fn step(&self, state: StateId, bit: Letter) -> StateId {
        self.dfa.step(state, bit).unwrap_or(state)
    }

    fn is_dead(&self, state: StateId) -> bool {
        !self.dfa.is_accepting(state) && BITS.letters().all(|bit| self.step(state, bit) == state)
    }

    pub fn is_empty(&self) -> bool {
        self.is_dead(self.dfa.start())
    }

    pub(super) fn size(&self) -> usize {
        self.dfa.state_count()
    }

    pub(super) fn unknowns(&self) -> &[Unknown] {
        &self.unknowns
    }

    pub fn contains(&self, value: impl Fn(Unknown) -> i64) -> bool {
        let values: Vec<i64> = self.unknowns.iter().map(|&unknown| value(unknown)).collect();
        let rounds =
            values.iter().map(|value| i64::BITS - value.leading_zeros()).max().unwrap_or(0);
        let bits = (0..rounds).flat_map(|round| values.iter().map(move |value| value >> round & 1));
        let step = |state, bit| self.step(state, Letter::new(bit as usize));
        self.dfa.is_accepting(bits.fold(self.dfa.start(), step))
    }

    pub(super) fn combined(
        &self,
        other: &Relation,
        operation: SetOperation,
        work: Work,
    ) -> Result<Relation, Limit> {
        let mut unknowns = [&self.unknowns[..], &other.unknowns].concat();
        unknowns.sort_unstable();
        unknowns.dedup();
        let sides = [self, other];
        let readers: Vec<[bool; 2]> =
            unknowns.iter().map(|own| sides.map(|side| side.unknowns.contains(own))).collect();
        let step = |states: &[StateId; 2], turn: usize, bit| {
            let next = [0, 1].map(|at| match readers[turn][at] {
                true => sides[at].step(states[at], bit),
                false => states[at],
            });
            let [left, right] = [0, 1].map(|at| !sides[at].is_dead(next[at]));
            (operation.holds(left, right) || operation.holds(left, false)).then_some(next)
        };
        let accepts = |&[left, right]: &[StateId; 2]| {
            operation.holds(self.dfa.is_accepting(left), other.dfa.is_accepting(right))
        };
        Relation::explored(unknowns, sides.map(|side| side.dfa.start()), step, accepts, work)
    }

    pub(super) fn complement(&self, work: Work) -> Result<Relation, Limit> {
        let step = |&[state]: &[StateId; 1], _, bit| Some([self.step(state, bit)]);
        let accepts = |&[state]: &[StateId; 1]| !self.dfa.is_accepting(state);
        Relation::explored(self.unknowns.clone(), [self.dfa.start()], step, accepts, work)
    }

    /// The tuples of the other unknowns that go with some value of `hidden`: the subset
    /// construction, in which the hidden bits are guessed.
    pub(super) fn without(&self, hidden: Unknown, work: Work) -> Result<Relation, Limit> {
        let Some(place) = self.unknowns.iter().position(|&own| own == hidden) else {
            return Ok(self.clone());
        };
        let mut kept = self.unknowns.clone();
        kept.remove(place);
        let (last, both) = (kept.len(), [0, 1].map(Letter::new));
        let after = |states: &[StateId], bits: &[Letter]| {
            let next =
                states.iter().flat_map(|&state| bits.iter().map(move |&bit| self.step(state, bit)));
            let mut next: Vec<StateId> = next.filter(|&state| !self.is_dead(state)).collect();
            next.sort_unstable();
            next.dedup();
            next
        };
        let step = |states: &Vec<StateId>, turn: usize, bit| {
            let next = match place {
                _ if place == turn => after(&after(states, &both), &[bit]),
                _ if place == last && turn + 1 == last => after(&after(states, &[bit]), &both),
                _ => after(states, &[bit]),
            };
            (!next.is_empty()).then_some(next)
        };
        let ends = self.ending_in_zeros(place);
        let accepts = |states: &Vec<StateId>| states.iter().any(|state| ends[state.index()]);
        Relation::explored(kept, vec![self.dfa.start()], step, accepts, work)
    }

    /// The states that can go on to accept while all unknowns but the one at `place` get zeros. The
    /// hidden number may be longer than the others.
    fn ending_in_zeros(&self, place: usize) -> Vec<bool> {
        // States are numbered breadth first, and all but the dead one have one turn.
        let (mut turns, mut edges) = (vec![0; self.size()], Vec::new());
        for state in self.dfa.states().filter(|&state| !self.is_dead(state)) {
            for bit in BITS.letters() {
                let (next, turn) = (self.step(state, bit), turns[state.index()]);
                turns[next.index()] = (turn + 1) % self.unknowns.len();
                edges.extend((turn == place || bit.index() == 0).then_some((next, state)));
            }
        }
        let accepting = self.dfa.states().filter(|&state| self.dfa.is_accepting(state));
        Adjacency::new(self.size(), edges.into_iter()).reachable(accepting)
    }
}
