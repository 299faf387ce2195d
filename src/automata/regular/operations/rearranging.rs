//! Operations that run several copies of a machine: shuffles, shifts, roots and halves.
//!
//! Hopcroft and Ullman (1979). Each builds the reachable tuples of states: n² or n³ of them, and
//! up to nⁿ for those that follow a word from every state at once.

use std::hash::Hash;
use std::sync::Arc;

use crate::automata::regular::{Columns, Dfa, Nfa, NfaBuilder};
use crate::automata::{Alphabet, Budget, Letter, Limit, Names, StateId, Symbol};

type Moves<Key> = Vec<(Option<Letter>, Key)>;

/// The useful part of the NFA that these rules describe. `parts` gives the tuple that names a state.
fn machine<Key: Hash + Eq + Clone + Send + Sync + 'static>(
    classes: NfaBuilder,
    starts: impl IntoIterator<Item = Key>,
    moves: impl Fn(&Key, &mut Moves<Key>),
    accepts: impl Fn(&Key) -> bool,
    parts: impl Fn(&Key) -> Vec<String> + Send + Sync + 'static,
    budget: &Budget,
) -> Result<Nfa, Limit> {
    let starts: Vec<Key> = starts.into_iter().take(budget.max_states() + 1).collect();
    budget.check_machine(starts.len(), 0)?;
    let moves = |key: &Key, out: &mut Moves<Key>| {
        moves(key, out);
        Ok(())
    };
    let (mut nfa, keys) = Nfa::explore_classes::<_, Limit>(classes, starts, moves, budget)?;
    StateId::all(keys.len())
        .filter(|state| accepts(&keys[state.index()]))
        .for_each(|state| nfa.accept(state));
    // A machine without a start is given one, for which there is no key.
    let name = move |state: StateId| {
        keys.get(state.index()).map_or("s".into(), |key| format!("({})", parts(key).join(",")))
    };
    Ok(nfa.finish().with_names(Names::derived(&[], name)).trimmed())
}

fn pairs<'a>(
    left: &'a [StateId],
    right: &'a [StateId],
) -> impl Iterator<Item = (StateId, StateId)> + 'a {
    left.iter().flat_map(move |&p| right.iter().map(move |&q| (p, q)))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    First,
    Second,
}

impl Nfa {
    /// Either side may move at any time.
    pub fn shuffle(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let both = Nfa::aligned(&[self, other]);
        let (left, right) = (&both[0], &both[1]);
        let moves = |&(p, q): &(StateId, StateId), out: &mut Moves<_>| {
            out.extend(left.class_moves_from(p).map(|(label, next)| (label, (next, q))));
            out.extend(right.class_moves_from(q).map(|(label, next)| (label, (p, next))));
        };
        let names = (self.names.clone(), other.names.clone());
        machine(
            NfaBuilder::like(left, 0),
            pairs(&left.starts, &right.starts),
            moves,
            |&(p, q)| left.is_accepting(p) && right.is_accepting(q),
            move |&(p, q)| vec![names.0.get(p), names.1.get(q)],
            budget,
        )
    }

    /// The sides read one symbol each in turn, the left first.
    pub fn perfect_shuffle(&self, other: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let both = Nfa::aligned(&[&self.without_epsilon(budget)?, &other.without_epsilon(budget)?]);
        let (left, right) = (&both[0], &both[1]);
        let moves = |&((p, q), turn): &((StateId, StateId), Phase), out: &mut Moves<_>| match turn {
            Phase::First => out.extend(
                left.class_moves_from(p).map(|(label, next)| (label, ((next, q), Phase::Second))),
            ),
            Phase::Second => out.extend(
                right.class_moves_from(q).map(|(label, next)| (label, ((p, next), Phase::First))),
            ),
        };
        let starts = pairs(&left.starts, &right.starts).map(|pair| (pair, Phase::First));
        let names = (self.names.clone(), other.names.clone());
        machine(
            NfaBuilder::like(left, 0),
            starts,
            moves,
            |&((p, q), turn)| turn == Phase::First && left.is_accepting(p) && right.is_accepting(q),
            move |&((p, q), turn)| {
                vec![names.0.get(p), names.1.get(q), ["1", "2"][turn as usize].into()]
            },
            budget,
        )
    }

    /// vu for every uv. It guesses the state between u and v.
    pub fn cycle(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let moves = |&(phase, guess, state): &(Phase, StateId, StateId), out: &mut Moves<_>| {
            out.extend(
                self.class_moves_from(state).map(|(label, next)| (label, (phase, guess, next))),
            );
            if phase == Phase::First && self.is_accepting(state) {
                out.extend(self.starts.iter().map(|&start| (None, (Phase::Second, guess, start))));
            }
        };
        let (starts, names) =
            (self.states().map(|guess| (Phase::First, guess, guess)), self.names.clone());
        machine(
            NfaBuilder::like(self, 0),
            starts,
            moves,
            |&(phase, guess, state)| phase == Phase::Second && state == guess,
            move |&(phase, guess, state)| {
                vec![names.get(guess), names.get(state), ["v", "u"][phase as usize].into()]
            },
            budget,
        )
    }

    /// v followed by u backwards, for every uv.
    pub fn reversing_shift(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let backward = self.reversed();
        let moves = |&(guess, state): &(Option<StateId>, StateId), out: &mut Moves<_>| match guess {
            Some(middle) => {
                out.extend(
                    self.class_moves_from(state).map(|(label, next)| (label, (guess, next))),
                );
                out.extend(self.is_accepting(state).then_some((None, (None, middle))));
            }
            None => out.extend(
                backward.class_moves_from(state).map(|(label, next)| (label, (None, next))),
            ),
        };
        let (starts, names) = (self.states().map(|guess| (Some(guess), guess)), self.names.clone());
        machine(
            NfaBuilder::like(self, 0),
            starts,
            moves,
            |&(guess, state)| guess.is_none() && backward.is_accepting(state),
            move |&(guess, state)| {
                vec![guess.map_or("back".into(), |guess| names.get(guess)), names.get(state)]
            },
            budget,
        )
    }

    /// w for every ww. It guesses the middle state, and reads both halves at once.
    pub fn square_root(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let nfa = self.without_epsilon(budget)?;
        let moves = |&(guess, p, q): &(StateId, StateId, StateId), out: &mut Moves<_>| {
            for &(letter, next) in nfa.moves.of(p) {
                out.extend(
                    nfa.targets(q, letter).map(|other| (Some(letter), (guess, next, other))),
                );
            }
        };
        let starts = nfa
            .states()
            .flat_map(|guess| nfa.starts.iter().map(move |&start| (guess, start, guess)));
        let names = self.names.clone();
        machine(
            NfaBuilder::like(self, 0),
            starts,
            moves,
            |&(guess, p, q)| p == guess && nfa.is_accepting(q),
            move |&(guess, p, q)| [guess, p, q].map(|state| names.get(state)).into(),
            budget,
        )
    }

    /// The first halves. A second copy walks back from the end on any symbols, until the two meet.
    pub fn half(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let nfa = self.without_epsilon(budget)?;
        let (backward, finals): (_, Vec<StateId>) =
            (nfa.graph().reversed(), nfa.accepting_states().collect());
        let moves = |&(p, q): &(StateId, StateId), out: &mut Moves<_>| {
            for (label, next) in nfa.class_moves_from(p) {
                out.extend(backward.of(q).iter().map(|&earlier| (label, (next, earlier))));
            }
        };
        let names = self.names.clone();
        let parts = move |&(p, q): &(StateId, StateId)| vec![names.get(p), names.get(q)];
        machine(
            NfaBuilder::like(self, 0),
            pairs(&nfa.starts, &finals),
            moves,
            |&(p, q)| p == q,
            parts,
            budget,
        )
    }
}

/// Where a word leads from each state of a complete DFA.
type Transformation = Vec<StateId>;

impl Dfa {
    fn transformations(&self, budget: &Budget) -> Result<(Dfa, Arc<[Transformation]>), Limit> {
        let step = |map: &Transformation, letter| {
            Ok(map.iter().map(|&state| self.step(state, letter)).collect())
        };
        let (dfa, maps) = Dfa::explore::<Transformation, Limit>(
            &self.alphabet,
            Columns::clone(&self.columns),
            self.states().collect(),
            step,
            budget,
        )?;
        let maps: Arc<[Transformation]> = maps.into();
        let (names, shared) = (self.names.clone(), maps.clone());
        Ok((
            dfa.with_names(Names::derived(&[], move |state| {
                names.of_sequence(&shared[state.index()])
            })),
            maps,
        ))
    }

    /// The words of which some positive power is accepted. The DFA must be complete.
    pub fn root(&self, budget: &Budget) -> Result<Dfa, Limit> {
        let (dfa, maps) = self.transformations(budget)?;
        let has_a_power = |map: &Transformation| {
            std::iter::successors(Some(self.start), |state| Some(map[state.index()]))
                .skip(1)
                .take(map.len())
                .any(|state| self.is_accepting(state))
        };
        Ok(dfa.with_accepting(maps.iter().map(has_a_power).collect()))
    }

    /// w, the marker and n counters, whenever wⁿ is accepted. The DFA must be complete.
    pub fn tagged_power(
        &self,
        marker: Symbol,
        counter: Symbol,
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let (dfa, maps) = self.transformations(budget)?;
        let alphabet = self.alphabet.union(&Alphabet::new([marker, counter]));
        let dfa = dfa.widened(&alphabet);
        let moves = |&(word, power): &(StateId, Option<StateId>), out: &mut Moves<_>| match power {
            None => {
                out.extend(
                    alphabet
                        .letters()
                        .filter_map(|letter| Some((Some(letter), (dfa.step(word, letter)?, None)))),
                );
                out.push((alphabet.letter(marker), (word, Some(self.start))));
            }
            Some(state) => out
                .push((alphabet.letter(counter), (word, Some(maps[word.index()][state.index()])))),
        };
        let names = (dfa.names.clone(), self.names.clone());
        machine(
            NfaBuilder::new(&alphabet, 0),
            [(dfa.start, None)],
            moves,
            |&(_, power)| power.is_some_and(|state| self.is_accepting(state)),
            move |&(word, power)| {
                vec![names.0.get(word), power.map_or("-".into(), |state| names.1.get(state))]
            },
            budget,
        )
    }
}
