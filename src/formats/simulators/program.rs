//! From a simulator's rules to a machine, which accepts on entering a state and not on halting there.

use indexmap::{IndexMap, IndexSet};

use crate::automata::blueprint::Drawing;
use crate::automata::turing::{Action, Machine, MachineBuilder, Role, Setup};
use crate::automata::{Alphabet, Budget, Limit, Meter, StateId, Symbol, tuples};
use crate::formats::tapes::staying;

/// The first state is the start.
#[derive(Default)]
pub struct Program {
    pub states: IndexSet<String>,
    /// By the state and the symbols read.
    rules: IndexMap<(StateId, Vec<Symbol>), (StateId, Vec<Action>)>,
    pub drawing: Drawing,
}

impl Program {
    pub fn state(&mut self, name: &str) -> StateId {
        let known = self.states.get_index_of(name);
        StateId::new(known.unwrap_or_else(|| self.states.insert_full(name.into()).0))
    }

    /// Says whether it takes the place of another rule that did something else.
    pub fn add_rule(
        &mut self,
        from: StateId,
        to: StateId,
        actions: Vec<Action>,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        budget.check_machine(self.states.len(), self.rules.len() * size_of::<[Action; 16]>())?;
        let (read, effect) = (actions.iter().map(|action| action.read).collect(), (to, actions));
        Ok(self.rules.insert((from, read), effect.clone()).is_some_and(|former| former != effect))
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        let actions = self.rules.values().flat_map(|(_, actions)| actions);
        actions.flat_map(|action| [action.read, action.write])
    }

    pub fn rename(&mut self, old: Symbol, new: Symbol) {
        let image = |symbol: &mut Symbol| *symbol = if *symbol == old { new } else { *symbol };
        for ((from, mut read), (to, mut actions)) in std::mem::take(&mut self.rules) {
            read.iter_mut().for_each(image);
            actions.iter_mut().flat_map(|own| [&mut own.read, &mut own.write]).for_each(image);
            self.rules.insert((from, read), (to, actions));
        }
    }

    /// `accepts` says for each state whether a run accepts that halts there.
    pub fn build(self, blank: Symbol, accepts: &[bool], budget: &Budget) -> Result<Machine, Limit> {
        let is_input = |symbol: &Symbol| *symbol != blank && !symbol.is_long();
        let alphabet = Alphabet::inferred(self.symbols().filter(is_input));
        let tapes = self.rules.first().map_or(1, |((_, read), _)| read.len());
        let setup = Setup { blank, unlisted: Some(Setup::any()), ..Setup::new(&alphabet, tapes) };
        let mut builder = MachineBuilder::new(setup);
        let mut has_rules = vec![false; self.states.len()];
        self.rules.keys().for_each(|(from, _)| has_rules[from.index()] = true);
        for (index, name) in self.states.iter().enumerate() {
            let role = match (has_rules[index], accepts[index]) {
                (false, true) => Role::Accepting,
                (false, false) => Role::Rejecting,
                (true, _) => Role::Working,
            };
            builder.add_state(name, role);
        }
        for (&(from, _), (to, actions)) in &self.rules {
            builder.add_move(from, *to, &actions[..], budget)?;
        }

        // An accepting state that has rules goes on to one that has none, wherever it would halt.
        let symbols = Alphabet::inferred(self.symbols().chain([blank, Setup::any()]));
        let cells = vec![symbols.symbols().to_vec(); tapes];
        let (mut halted, mut meter) = (None, Meter::default());
        let goes_on = |state: &StateId| accepts[state.index()] && has_rules[state.index()];
        for from in StateId::all(self.states.len()).filter(goes_on) {
            for read in tuples(&cells) {
                meter.spend(tapes, budget)?;
                let actions = Vec::from_iter(read.iter().copied().map(staying));
                if !self.rules.contains_key(&(from, read)) {
                    let to =
                        *halted.get_or_insert_with(|| builder.add_state("accept", Role::Accepting));
                    builder.add_move(from, to, actions, budget)?;
                }
            }
        }
        let machine = builder.finish(StateId::new(0), budget)?;
        let names = machine.names().clone().drawn(self.drawing);
        Ok(machine.with_names(names))
    }
}
