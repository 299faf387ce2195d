//! The edits of a machine: of one move, one accepting mark, the start, or one output.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use super::judge::{Probe, Work};
use super::situations::{self, Branches, Situation, needs};
use super::vocabulary::{STEPS_PER_EDIT, Vocabulary, product};
use super::{Draft, Goal};
use crate::automata::blueprint::{Action, Arrow, Blueprint, Kind};
use crate::automata::context_free::Acceptance;
use crate::automata::turing::TapeKind;
use crate::automata::{Alphabet, Budget, Error, Model, StateId, Symbol, tuples};

#[derive(Clone, Debug)]
pub enum MachineEdit {
    /// One state loses its accepting mark, or one gains it, or both.
    Accepting { old: Option<StateId>, new: Option<StateId> },
    /// One state stops being a start, or one becomes a start, or both.
    Start { old: Option<StateId>, new: Option<StateId> },
    /// What a Moore machine writes in a state.
    Output(StateId, Vec<Symbol>),
    /// How a PDA accepts.
    Acceptance(Acceptance),
    /// An arrow with several labels leads elsewhere: so do all the moves from one state to another.
    Redirect { from: StateId, old: StateId, new: StateId },
    /// A move is removed, or added, or both.
    Move { old: Option<Arrow>, new: Option<Arrow> },
}

pub struct Machine {
    blueprint: Blueprint,
    vocabulary: Rc<Vocabulary>,
    /// A machine that was written without choices gets none.
    forbids_choice: bool,
    built: OnceCell<Model>,
}

fn is_same(one: &Arrow, other: &Arrow) -> bool {
    (one.from, one.to) == (other.from, other.to) && one.action == other.action
}

fn compete(one: &Arrow, other: &Arrow) -> bool {
    one.from == other.from
        && one.action.read() == other.action.read()
        && needs(&one.action) == needs(&other.action)
}

impl Machine {
    pub fn new(mut blueprint: Blueprint, goal: Goal, alphabet: &Alphabet) -> Machine {
        let triggers: BTreeSet<Situation> =
            blueprint.arrows.iter().map(|arrow| (arrow.from, needs(&arrow.action))).collect();
        let forbids_choice = !matches!(blueprint.kind, Kind::Nfa | Kind::Pda { .. })
            && triggers.len() == blueprint.arrows.len();
        blueprint.alphabet = blueprint.alphabet.union(alphabet);
        let vocabulary = Vocabulary::of(&blueprint, goal).into();
        Machine { blueprint, vocabulary, forbids_choice, built: OnceCell::new() }
    }

    fn built(&self, work: &mut Work) -> Result<&Model, Error> {
        if let Some(model) = self.built.get() {
            return Ok(model);
        }
        work.spend(200 * (self.blueprint.states.len() + self.blueprint.arrows.len()))?;
        let model = self.blueprint.build(work.budget)?;
        Ok(self.built.get_or_init(|| model))
    }

    /// What the runs on `word` meet, or everything if that is not known.
    fn situations(&self, word: &[Symbol], work: &mut Work) -> Result<BTreeSet<Situation>, Error> {
        let stored = || Vec::from_iter(self.vocabulary.stored.iter().copied().map(Some));
        let (met, seen) = match &self.blueprint.kind {
            Kind::TwoWay => (None, vec![self.vocabulary.inputs.clone()]),
            Kind::Turing(setup) => {
                let Model::Language(language) = self.built(work)? else {
                    return Ok(BTreeSet::new());
                };
                let met =
                    language.as_turing().map(|machine| situations::of_turing(machine, word, work));
                (met.transpose()?.flatten(), vec![stored(); setup.tapes])
            }
            _ => {
                let met = Branches::of(&self.blueprint, word, work)?.situations();
                (met, vec![self.vocabulary.inputs.clone(), [stored(), vec![None]].concat()])
            }
        };
        if let Some(met) = met {
            return Ok(met);
        }
        work.spend(product(&seen).saturating_mul(STEPS_PER_EDIT * self.blueprint.states.len()))?;
        Ok(self
            .blueprint
            .ids()
            .flat_map(|state| tuples(&seen).map(move |seen| (state, seen)))
            .collect())
    }

    /// The moves that could be added to apply in one of `situations`.
    fn additions(
        &self,
        situations: &BTreeSet<Situation>,
        work: &mut Work,
    ) -> Result<Vec<Arrow>, Error> {
        let machine = &self.blueprint;
        let mut triggers = BTreeSet::new();
        for (state, seen) in situations {
            let choices: Vec<Vec<_>> = match machine.kind {
                Kind::Turing(_) => seen.iter().map(|&symbol| vec![symbol]).collect(),
                Kind::Pda { .. } => seen.iter().map(|&symbol| vec![symbol, None]).collect(),
                _ => vec![vec![seen[0], None]],
            };
            triggers.extend(tuples(&choices).map(|needs| (*state, needs)));
        }
        if self.forbids_choice {
            machine
                .arrows
                .iter()
                .for_each(|arrow| _ = triggers.remove(&(arrow.from, needs(&arrow.action))));
        }
        let mut arrows = Vec::new();
        for (from, needs) in triggers {
            for action in self.vocabulary.actions(&needs, work)? {
                work.spend(STEPS_PER_EDIT * machine.states.len())?;
                arrows.extend(machine.ids().map(|to| Arrow { from, action: action.clone(), to }));
            }
        }
        Ok(arrows)
    }

    fn edits_of_states(&self, visited: &BTreeSet<StateId>) -> Vec<MachineEdit> {
        let (machine, mut edits) = (&self.blueprint, Vec::new());
        for &state in visited.iter().filter(|_| machine.kind == Kind::Moore) {
            edits.extend(
                self.vocabulary.outputs.iter().map(|own| MachineEdit::Output(state, own.clone())),
            );
        }
        let is_unmarked = |&id: &StateId| !machine.state(id).accepts && !machine.state(id).rejects;
        for old in [None].into_iter().chain(machine.accepting().map(Some)) {
            for new in [None].into_iter().chain(machine.ids().filter(is_unmarked).map(Some)) {
                if !machine.kind.is_transducer()
                    && old.iter().chain(&new).any(|state| visited.contains(state))
                {
                    edits.push(MachineEdit::Accepting { old, new });
                }
            }
        }
        let is_nfa = machine.kind == Kind::Nfa;
        let olds = machine.starts().map(Some).chain(is_nfa.then_some(None));
        let others = machine.ids().filter(|&state| !machine.state(state).starts).map(Some);
        let news = others.chain((machine.starts().count() > 1).then_some(None));
        let starts = olds.flat_map(|old| news.clone().map(move |new| (old, new)));
        edits.extend(
            starts
                .filter(|(old, new)| old != new)
                .map(|(old, new)| MachineEdit::Start { old, new }),
        );
        if let Kind::Pda { .. } = machine.kind {
            let modes = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both];
            edits.extend(modes.map(MachineEdit::Acceptance));
        }
        edits
    }

    fn admits(&self, new: &Arrow, others: &[Arrow]) -> bool {
        let fits_tapes = match (&self.blueprint.kind, &new.action) {
            (Kind::Turing(setup), Action::Tapes(actions)) => actions.iter().all(|action| {
                (setup.tape != TapeKind::Bounded || action.respects_markers())
                    && (Some(action.write) != setup.unlisted || action.write == action.read)
            }),
            _ => true,
        };
        let is_excluded = if self.forbids_choice { compete } else { is_same };
        fits_tapes && !others.iter().any(|other| is_excluded(other, new))
    }
}

impl Draft for Machine {
    type Edit = MachineEdit;

    fn edits(&self, flaw: &Probe, work: &mut Work) -> Result<Vec<MachineEdit>, Error> {
        let (machine, situations) = (&self.blueprint, self.situations(flaw.word.symbols(), work)?);
        let visited: BTreeSet<StateId> = situations.iter().map(|&(state, _)| state).collect();
        let applies = |arrow: &Arrow| {
            let needs = needs(&arrow.action);
            let mut here =
                situations.range((arrow.from, Vec::new())..).take_while(|own| own.0 == arrow.from);
            here.any(|(_, seen)| {
                needs.iter().zip(seen).all(|(need, seen)| need.is_none() || need == seen)
            })
        };
        let marks = 1 + machine.starts().count() + machine.accepting().count();
        work.spend(STEPS_PER_EDIT.saturating_mul(machine.states.len()).saturating_mul(marks))?;
        let (mut edits, mut removals) = (self.edits_of_states(&visited), Vec::new());
        for old in &machine.arrows {
            let is_taken = applies(old);
            let targets = machine
                .ids()
                .filter(|&to| is_taken && to != old.to)
                .map(|to| Arrow { to, ..old.clone() });
            let actions = self
                .vocabulary
                .neighbours(&old.action)
                .into_iter()
                .map(|action| Arrow { action, ..old.clone() });
            let sources = machine
                .ids()
                .filter(|&from| from != old.from)
                .map(|from| Arrow { from, ..old.clone() });
            for new in targets.chain(actions).chain(sources) {
                work.spend(STEPS_PER_EDIT)?;
                if is_taken || applies(&new) {
                    edits.push(MachineEdit::Move { old: Some(old.clone()), new: Some(new) });
                }
            }
            // Taking a move away accepts no more words, and adding one accepts no fewer.
            if is_taken && flaw.belongs != Some(true) {
                removals.push(MachineEdit::Move { old: Some(old.clone()), new: None });
            }
        }
        edits.append(&mut removals);
        for (from, old) in BTreeSet::from_iter(
            machine
                .arrows
                .iter()
                .filter(|arrow| applies(arrow))
                .map(|arrow| (arrow.from, arrow.to)),
        ) {
            work.spend(machine.arrows.len() + STEPS_PER_EDIT * machine.states.len())?;
            if machine.arrows.iter().filter(|arrow| (arrow.from, arrow.to) == (from, old)).count()
                > 1
            {
                edits.extend(
                    machine.ids().filter(|&new| new != old).map(|new| MachineEdit::Redirect {
                        from,
                        old,
                        new,
                    }),
                );
            }
        }
        // The first move of a machine is no slip, but all of the work.
        if flaw.belongs != Some(false) && !machine.arrows.is_empty() {
            let additions = self.additions(&situations, work)?.into_iter();
            edits.extend(additions.map(|new| MachineEdit::Move { old: None, new: Some(new) }));
        }
        Ok(edits)
    }

    fn edited(&self, edit: &MachineEdit, work: &mut Work) -> Result<Option<Machine>, Error> {
        work.spend(15 * (self.blueprint.states.len() + self.blueprint.arrows.len()))?;
        let mut blueprint = self.blueprint.clone();
        let Blueprint { kind, states, arrows, .. } = &mut blueprint;
        match edit {
            MachineEdit::Accepting { old, new } => {
                old.iter().chain(new).for_each(|state| states[state.index()].accepts ^= true)
            }
            MachineEdit::Start { old, new } => {
                old.iter().chain(new).for_each(|state| states[state.index()].starts ^= true)
            }
            MachineEdit::Output(state, output) => states[state.index()].output.clone_from(output),
            MachineEdit::Acceptance(mode) => {
                if let Kind::Pda { acceptance, .. } = kind {
                    *acceptance = *mode;
                }
            }
            &MachineEdit::Redirect { from, old, new } => arrows
                .iter_mut()
                .filter(|arrow| (arrow.from, arrow.to) == (from, old))
                .for_each(|arrow| arrow.to = new),
            MachineEdit::Move { old, new } => {
                arrows.retain(|arrow| old.as_ref().is_none_or(|old| !is_same(old, arrow)));
                if new.as_ref().is_some_and(|new| !self.admits(new, arrows)) {
                    return Ok(None);
                }
                arrows.extend(new.clone());
            }
        }
        Ok(Some(Machine {
            blueprint,
            vocabulary: self.vocabulary.clone(),
            built: OnceCell::new(),
            ..*self
        }))
    }

    fn accepts(&self, word: &[Symbol], work: &mut Work) -> Result<Option<bool>, Error> {
        if !matches!(self.blueprint.kind, Kind::TwoWay | Kind::Turing(_))
            && let verdict @ Some(_) = Branches::of(&self.blueprint, word, work)?.verdict()
        {
            return Ok(verdict);
        }
        let model = self.built(work)?;
        work.ask(model, word)
    }

    fn model(&self, budget: &Budget) -> Result<Model, Error> {
        Ok(self.blueprint.build(budget)?)
    }
}
