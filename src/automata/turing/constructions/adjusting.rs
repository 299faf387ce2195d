//! Changes to a machine that need few new states or none.

use super::finite_control::working;
use crate::automata::turing::{Action, Machine, MachineBuilder, Role, Setup, Shift, StageLog};
use crate::automata::{Adjacency, Alphabet, Budget, Limit, Silent, StateId, Symbol};

impl Machine {
    pub(in crate::automata::turing) fn accepting_nothing(
        setup: Setup,
        budget: &Budget,
    ) -> Result<Machine, Limit> {
        let mut builder = MachineBuilder::new(setup);
        let start = builder.add_state("q1", Role::Working);
        builder.finish(start, budget)
    }

    /// The same moves, with each symbol replaced by its image.
    pub(super) fn relabelled(
        &self,
        setup: Setup,
        image: impl Fn(Symbol) -> Symbol,
        budget: &Budget,
    ) -> Result<MachineBuilder, Limit> {
        let mut builder = self.builder(setup);
        for step in self.moves() {
            let actions = step.actions.iter().map(|action| Action {
                read: image(action.read),
                write: image(action.write),
                ..*action
            });
            builder.add_move(step.from, step.to, actions.collect::<Vec<_>>(), budget)?;
        }
        Ok(builder)
    }

    /// With `blank` as the blank. If that was another symbol, that one is renamed, and is no input.
    pub(super) fn with_blank(&self, blank: Symbol, budget: &Budget) -> Result<Machine, Limit> {
        if blank == self.blank() {
            return Ok(self.clone());
        }
        let displaced =
            Symbol::fresh(&blank.to_string(), |symbol| symbol == blank || self.uses(symbol));
        let image = |symbol| {
            if symbol == self.blank() {
                blank
            } else if symbol == blank {
                displaced
            } else {
                symbol
            }
        };
        let alphabet = Alphabet::new(
            self.alphabet().symbols().iter().copied().filter(|&symbol| symbol != blank),
        );
        self.relabelled(
            Setup {
                alphabet,
                blank,
                unlisted: self.setup().unlisted.map(image),
                ..self.setup().clone()
            },
            image,
            budget,
        )?
        .finish(self.start(), budget)
    }

    /// If it takes unlisted symbols, the same with `stand_in` for them, which it must not use yet.
    fn with_stand_in(&self, stand_in: Symbol, budget: &Budget) -> Result<Machine, Limit> {
        let Some(old) = self.setup().unlisted.filter(|&old| old != stand_in) else {
            return Ok(self.clone());
        };
        let setup = Setup { unlisted: Some(stand_in), ..self.setup().clone() };
        self.relabelled(setup, |symbol| if symbol == old { stand_in } else { symbol }, budget)?
            .finish(self.start(), budget)
    }

    /// Both on two-way tapes, with one blank that is no input of either, and one stand-in for
    /// unlisted symbols.
    pub(super) fn beside(
        &self,
        other: &Machine,
        budget: &Budget,
    ) -> Result<(Machine, Machine), Limit> {
        let inputs = self.alphabet().union(other.alphabet());
        let blank = Symbol::fresh(&self.blank().to_string(), |symbol| inputs.contains(symbol));
        let adapted = |machine: &Machine| {
            machine
                .listing(&inputs, budget)?
                .on_two_way_tapes(&mut Silent, budget)?
                .with_blank(blank, budget)
        };
        let both = [adapted(self)?, adapted(other)?];
        let stand_in = Symbol::fresh("?", |symbol| {
            both.iter().any(|own| own.uses(symbol) && own.setup().unlisted != Some(symbol))
        });
        Ok((both[0].with_stand_in(stand_in, budget)?, both[1].with_stand_in(stand_in, budget)?))
    }

    /// Without the states that no moves lead to, and the moves that leave a halting state.
    pub fn trimmed(&self, budget: &Budget) -> Result<Machine, Limit> {
        let reached =
            Adjacency::new(self.state_count(), self.live_moves().map(|step| (step.from, step.to)))
                .reachable([self.start()]);
        let mut builder = MachineBuilder::new(self.setup().clone());
        let renumber = |state: StateId| {
            if reached[state.index()] {
                builder.add_state(self.names().get(state), self.role(state))
            } else {
                StateId::MISSING
            }
        };
        let kept: Vec<StateId> = self.states().map(renumber).collect();
        for step in self.live_moves().filter(|step| reached[step.from.index()]) {
            builder.add_move(
                kept[step.from.index()],
                kept[step.to.index()],
                step.actions.clone(),
                budget,
            )?;
        }
        builder.finish(kept[self.start().index()], budget)
    }

    /// The same with only left and right moves, for a machine with one tape: a stay goes right and
    /// comes back.
    pub(in crate::automata::turing) fn without_stays(
        &self,
        budget: &Budget,
    ) -> Result<Machine, Limit> {
        let (mut builder, mut returns) =
            (self.builder(self.setup().clone()), indexmap::IndexMap::new());
        for step in self.live_moves() {
            let (mut to, mut action) = (step.to, step.actions[0]);
            if action.shift == Shift::Stay {
                let (name, role) = working(format!("to:{}", self.names().get(to)));
                (to, action.shift) = (
                    *returns.entry(to).or_insert_with(|| builder.add_state(name, role)),
                    Shift::Right,
                );
            }
            builder.add_move(step.from, to, [action], budget)?;
        }
        for (to, from) in returns {
            self.tape_symbols().try_for_each(|read| {
                builder.add_move(
                    from,
                    to,
                    [Action { read, write: read, shift: Shift::Left }],
                    budget,
                )
            })?;
        }
        builder.finish(self.start(), budget)
    }

    /// The textbook's model: one tape, off whose left end the head may fall.
    pub(in crate::automata::turing) fn standard(
        &self,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Machine, Limit> {
        let machine = self.to_single_tape(log, budget)?.table(budget)?;
        let goes_left = machine.live_moves().any(|step| step.actions[0].shift == Shift::Left);
        if goes_left || machine.is_bounded() {
            machine.to_one_way(log, budget)
        } else {
            Ok(machine)
        }
    }
}
