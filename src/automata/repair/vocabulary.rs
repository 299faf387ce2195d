//! What a changed or added move may do: only what is spelt with symbols that the machine has.

use std::collections::BTreeSet;

use super::judge::Work;
use super::{Goal, sequences, variations};
use crate::automata::blueprint::{Action, Blueprint, Kind};
use crate::automata::regular::Direction;
use crate::automata::turing::{self, Shift};
use crate::automata::{Error, Symbol, tuples};

/// A new move pushes up to two symbols, in at most this many ways.
const MOST_PUSHES: usize = 200;
/// What it counts as to write one edit down.
pub const STEPS_PER_EDIT: usize = 50;
const SHIFTS: [Shift; 3] = [Shift::Left, Shift::Right, Shift::Stay];

/// The number of ways to take one of each.
pub fn product<T>(choices: &[Vec<T>]) -> usize {
    choices.iter().fold(1, |count, own| count.saturating_mul(own.len()))
}

pub struct Vocabulary {
    kind: Kind,
    /// The symbols that a move may read from the input, and `None` if it may read ε.
    pub inputs: Vec<Option<Symbol>>,
    /// The symbols of the stack, or of the tapes.
    pub stored: Vec<Symbol>,
    /// What a right transducer writes at a time.
    pub outputs: Vec<Vec<Symbol>>,
}

impl Vocabulary {
    pub fn of(blueprint: &Blueprint, goal: Goal) -> Vocabulary {
        let (mut stored, mut outputs) = (BTreeSet::new(), BTreeSet::new());
        match &blueprint.kind {
            Kind::Turing(setup) => {
                stored.extend(setup.alphabet.symbols().iter().chain([&setup.blank]))
            }
            Kind::Pda { stack, .. } => stored.extend(stack),
            _ => {}
        }
        for arrow in &blueprint.arrows {
            match &arrow.action {
                Action::Stack { pop, push, .. } => stored.extend(pop.iter().chain(push)),
                Action::Tapes(actions) => {
                    stored.extend(actions.iter().flat_map(|own| [own.read, own.write]))
                }
                _ => {}
            }
        }
        if let Goal::Outputs(machine) = goal {
            outputs.extend(machine.moves().map(|(.., written)| written.to_vec()));
            outputs
                .extend(machine.dfa().states().map(|state| machine.state_output(state).to_vec()));
        }
        let may_skip = matches!(blueprint.kind, Kind::Nfa | Kind::Pda { .. });
        let inputs = blueprint
            .alphabet
            .symbols()
            .iter()
            .copied()
            .map(Some)
            .chain(may_skip.then_some(None))
            .collect();
        Vocabulary {
            kind: blueprint.kind.clone(),
            inputs,
            stored: Vec::from_iter(stored),
            outputs: Vec::from_iter(outputs),
        }
    }

    /// The actions that differ from `action` in one field.
    pub fn neighbours(&self, action: &Action) -> Vec<Action> {
        let Vocabulary { stored, outputs, .. } = self;
        let (inputs, mut all) = (&self.inputs, Vec::new());
        let symbols = inputs.iter().flatten().copied();
        match action {
            Action::Read(_) => all.extend(inputs.iter().copied().map(Action::Read)),
            Action::Translate { read, write } => {
                all.extend(
                    outputs
                        .iter()
                        .map(|write| Action::Translate { read: *read, write: write.clone() }),
                );
                all.extend(symbols.map(|read| Action::Translate { read, write: write.clone() }));
            }
            &Action::Scan { read, direction } => {
                all.extend(
                    [Direction::Left, Direction::Right]
                        .map(|direction| Action::Scan { read, direction }),
                );
                all.extend(symbols.map(|read| Action::Scan { read, direction }));
            }
            Action::Stack { read, pop, push } => {
                let stack = |read, pop: &[Symbol], push: &[Symbol]| Action::Stack {
                    read,
                    pop: pop.into(),
                    push: push.into(),
                };
                let pushes =
                    variations(push, stored).into_iter().chain(sequences(stored, 2, MOST_PUSHES));
                all.extend(pushes.map(|push| stack(*read, pop, &push)));
                all.extend(variations(pop, stored).iter().map(|pop| stack(*read, pop, push)));
                all.extend(inputs.iter().map(|&read| stack(read, pop, push)));
                // A move that only looks at the top puts it back, so the two change together.
                if let Some(above) = push.strip_suffix(&pop[..]) {
                    let tops = sequences(stored, 1, MOST_PUSHES);
                    all.extend(tops.iter().map(|top| stack(*read, top, &[above, top].concat())));
                }
            }
            Action::Tapes(actions) => {
                for (tape, &own) in actions.iter().enumerate() {
                    let writes = stored.iter().map(|&write| turing::Action { write, ..own });
                    let shifts = SHIFTS.map(|shift| turing::Action { shift, ..own });
                    let reads = stored.iter().flat_map(|&read| {
                        let keeps = (own.read == own.write).then_some(turing::Action {
                            read,
                            write: read,
                            ..own
                        });
                        keeps.into_iter().chain([turing::Action { read, ..own }])
                    });
                    all.extend(shifts.into_iter().chain(writes).chain(reads).map(|changed| {
                        let mut actions = actions.clone();
                        actions[tape] = changed;
                        Action::Tapes(actions)
                    }));
                }
            }
        }
        all.retain(|other| other != action);
        all
    }

    /// All the actions that need just this.
    pub fn actions(&self, needs: &[Option<Symbol>], work: &mut Work) -> Result<Vec<Action>, Error> {
        let Vocabulary { stored, outputs, .. } = self;
        Ok(match (&self.kind, needs[0]) {
            (Kind::Pda { .. }, read) => {
                let stack = |push| Action::Stack { read, pop: Vec::from_iter(needs[1]), push };
                sequences(stored, 2, MOST_PUSHES).into_iter().map(stack).collect()
            }
            (Kind::Turing(_), _) => {
                let on_tape = |&read: &Symbol| {
                    let writing =
                        |&write| SHIFTS.map(|shift| turing::Action { read, write, shift });
                    stored.iter().flat_map(writing).collect()
                };
                let tapes: Vec<Vec<_>> = needs.iter().flatten().map(on_tape).collect();
                work.spend(product(&tapes).saturating_mul(STEPS_PER_EDIT))?;
                tuples(&tapes).map(|actions| Action::Tapes(actions.into())).collect()
            }
            (Kind::Mealy, Some(read)) => outputs
                .iter()
                .map(|write| Action::Translate { read, write: write.clone() })
                .collect(),
            (Kind::TwoWay, Some(read)) => [Direction::Left, Direction::Right]
                .map(|direction| Action::Scan { read, direction })
                .into(),
            (Kind::Nfa, read) | (_, read @ Some(_)) => vec![Action::Read(read)],
            (_, None) => Vec::new(),
        })
    }
}
