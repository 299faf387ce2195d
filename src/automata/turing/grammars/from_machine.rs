//! A grammar that guesses a word, runs a machine on a copy of it, and keeps the word if that
//! accepts.
//!
//! Hopcroft and Ullman (1979). O(|Σ|·|δ|) rules for a Turing machine, and
//! O(|Σ|²·|Γ|·|δ|) for a linear bounded automaton.

use indexmap::{IndexMap, IndexSet};

use super::{Unrestricted, UnrestrictedBuilder};
use crate::automata::context_free::Part;
use crate::automata::turing::{
    Action, LEFT_MARKER, Machine, RIGHT_MARKER, Role, Shift, Stage, StageLog, TapeKind,
};
use crate::automata::{Budget, Error, Limit, Meter, StateId, Symbol};

/// The input symbol that a cell began with, if any, and what it holds now.
type Pair = (Option<Symbol>, Symbol);

impl Machine {
    /// The pairs that a cell can come to hold.
    fn pairs(&self, first: impl Iterator<Item = Pair>) -> IndexSet<Pair> {
        let changes: IndexSet<(Symbol, Symbol)> =
            self.live_moves().map(|step| (step.actions[0].read, step.actions[0].write)).collect();
        let (mut pairs, mut next): (IndexSet<Pair>, _) = (first.collect(), 0);
        while let Some(&(input, symbol)) = pairs.get_index(next) {
            pairs.extend(
                changes
                    .iter()
                    .filter(|&&(read, _)| read == symbol)
                    .map(|&(_, write)| (input, write)),
            );
            next += 1;
        }
        pairs
    }

    fn input_pairs(&self) -> impl Iterator<Item = Pair> {
        self.alphabet().symbols().iter().map(|&symbol| (Some(symbol), symbol))
    }

    pub fn to_grammar(
        &self,
        log: &mut dyn StageLog,
        budget: &Budget,
    ) -> Result<Unrestricted, Error> {
        if self.is_bounded() {
            log.stage(Stage::GrammarOfMachine { is_bounded: true })?;

            let accepts_epsilon = self.accepts(&[], &mut Meter::default(), budget)?;
            return Ok(FoldedCells {
                machine: self,
                builder: UnrestrictedBuilder::default(),
                variables: IndexMap::new(),
            }
            .grammar(accepts_epsilon, budget)?);
        }
        let machine = self.to_single_tape(log, budget)?.table(budget)?;
        log.stage(Stage::GrammarOfMachine { is_bounded: false })?;

        Ok(machine.unrestricted(budget)?)
    }

    fn unrestricted(&self, budget: &Budget) -> Result<Unrestricted, Limit> {
        let mut builder = UnrestrictedBuilder::default();
        let start = builder.variable("S");
        let [word, left, right, done, erase] =
            ["word", "left", "right", "done", "erase"].map(|name| builder.fresh(name));
        let states: Vec<Part> =
            self.states().map(|state| builder.fresh(&self.names().get(state))).collect();
        let name = |(input, symbol): Pair| {
            format!("{}:{symbol}", input.map(|input| input.to_string()).unwrap_or_default())
        };
        let cells: IndexMap<Pair, Part> = self
            .pairs(self.input_pairs().chain([(None, self.blank())]))
            .into_iter()
            .map(|pair| (pair, builder.fresh(&name(pair))))
            .collect();
        let blank = cells[&(None, self.blank())];

        let mut rules = vec![(vec![start.into()], vec![word, right])];
        rules.extend(self.input_pairs().map(|pair| (vec![word], vec![word, cells[&pair]])));
        rules.push((vec![word], vec![left, states[self.start().index()]]));
        // A state on its way one cell to the left.
        let mut leaving: IndexMap<StateId, Part> = IndexMap::new();
        for step in self.live_moves() {
            let (Action { read, write, shift }, from, to) =
                (step.actions[0], states[step.from.index()], states[step.to.index()]);
            for (&(input, _), &cell) in cells.iter().filter(|((_, symbol), _)| *symbol == read) {
                let written = cells[&(input, write)];
                let after = match shift {
                    Shift::Right => vec![written, to],
                    Shift::Stay => vec![to, written],
                    Shift::Left => vec![
                        *leaving.entry(step.to).or_insert_with(|| {
                            builder.fresh(&format!("back {}", self.names().get(step.to)))
                        }),
                        written,
                    ],
                };
                rules.push((vec![from, cell], after));
            }
            rules.extend(
                (read == self.blank()).then(|| (vec![from, right], vec![from, blank, right])),
            );
            budget.check_items::<[Part; 16]>(rules.len())?;
        }
        for (state, back) in leaving {
            let state = states[state.index()];
            rules.extend(cells.values().map(|&cell| (vec![cell, back], vec![state, cell])));
            match self.setup().tape {
                TapeKind::TwoWay => rules.push((vec![left, back], vec![left, state, blank])),
                TapeKind::OneWayStay => rules.push((vec![left, back], vec![left, state])),
                TapeKind::OneWay | TapeKind::Bounded => {}
            }
            budget.check_items::<[Part; 16]>(rules.len())?;
        }
        rules.extend(
            self.states_with(Role::Accepting)
                .map(|state| (vec![states[state.index()]], vec![done])),
        );
        rules.extend(cells.values().map(|&cell| (vec![cell, done], vec![done, cell])));
        rules.push((vec![left, done], vec![erase]));
        rules.extend(cells.iter().map(|(&(input, _), &cell)| {
            (vec![erase, cell], input.map(Part::from).into_iter().chain([erase]).collect())
        }));
        rules.push((vec![erase, right], Vec::new()));
        rules.into_iter().try_for_each(|(left, right)| builder.add_rule(left, right, budget))?;
        Ok(builder.finish(self.alphabet(), start))
    }
}

/// A cell of a linear bounded automaton, with the markers beside it and the head on it or on them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Folded {
    pair: Pair,
    is_first: bool,
    is_last: bool,
    /// The side says whether the head is on a marker.
    head: Option<(StateId, Shift)>,
}

struct FoldedCells<'a> {
    machine: &'a Machine,
    builder: UnrestrictedBuilder,
    variables: IndexMap<Folded, Part>,
}

impl FoldedCells<'_> {
    fn variable(&mut self, cell: Folded) -> Part {
        *self.variables.entry(cell).or_insert_with(|| {
            let head = |place| {
                cell.head
                    .filter(|&(_, side)| side == place)
                    .map(|(state, _)| format!("{} ", self.machine.names().get(state)))
                    .unwrap_or_default()
            };
            let input = cell.pair.0.map(|input| input.to_string()).unwrap_or_default();
            let (first, last) =
                (if cell.is_first { "¢" } else { "" }, if cell.is_last { "$" } else { "" });
            let right = head(Shift::Right);
            let gap = if right.is_empty() { "" } else { " " };
            self.builder.fresh(&format!(
                "{input}:{}{first}{}{}{gap}{right}{last}",
                head(Shift::Left),
                head(Shift::Stay),
                cell.pair.1
            ))
        })
    }

    fn grammar(mut self, accepts_epsilon: bool, budget: &Budget) -> Result<Unrestricted, Limit> {
        let (machine, start) = (self.machine, self.builder.variable("S"));
        let rest = self.builder.fresh("rest");
        for pair in machine.input_pairs() {
            for (head, is_first) in [(start.into(), true), (rest, false)] {
                let cell = Folded {
                    pair,
                    is_first,
                    is_last: true,
                    head: is_first.then_some((machine.start(), Shift::Left)),
                };
                let [last, inner] =
                    [cell, Folded { is_last: false, ..cell }].map(|cell| self.variable(cell));
                self.builder.add_rule(vec![head], vec![last], budget)?;
                self.builder.add_rule(vec![head], vec![inner, rest], budget)?;
            }
        }
        if accepts_epsilon {
            self.builder.add_rule(vec![start.into()], Vec::new(), budget)?;
        }
        let (pairs, mut next) = (machine.pairs(machine.input_pairs()), 0);
        while let Some((&cell, &variable)) = self.variables.get_index(next) {
            next += 1;
            let input = Vec::from_iter(cell.pair.0.map(Part::from));
            match cell.head {
                Some((state, _)) if machine.role(state) == Role::Accepting => {
                    self.builder.add_rule(vec![variable], input, budget)?
                }
                Some((state, side)) => self.add_moves(cell, state, side, &pairs, budget)?,
                None => {
                    for terminal in
                        machine.alphabet().symbols().iter().map(|&symbol| Part::from(symbol))
                    {
                        self.builder.add_rule(
                            vec![terminal, variable],
                            vec![terminal, input[0]],
                            budget,
                        )?;
                        self.builder.add_rule(
                            vec![variable, terminal],
                            vec![input[0], terminal],
                            budget,
                        )?;
                    }
                }
            }
        }
        Ok(self.builder.finish(machine.alphabet(), start))
    }

    fn add_moves(
        &mut self,
        cell: Folded,
        state: StateId,
        side: Shift,
        pairs: &IndexSet<Pair>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let read = match side {
            Shift::Left => LEFT_MARKER.into(),
            Shift::Right => RIGHT_MARKER.into(),
            Shift::Stay => cell.pair.1,
        };
        let before = self.variable(cell);
        for step in self.machine.moves_on(state, &[read]) {
            let Action { write, shift, .. } = step.actions[0];
            let written = Folded {
                pair: (cell.pair.0, if side == Shift::Stay { write } else { cell.pair.1 }),
                head: None,
                ..cell
            };
            let side_within = match (side, shift) {
                (_, Shift::Stay) => Some(side),
                (Shift::Stay, Shift::Left) => cell.is_first.then_some(shift),
                (Shift::Stay, Shift::Right) => cell.is_last.then_some(shift),
                _ => Some(Shift::Stay),
            };
            if let Some(side) = side_within {
                let after = self.variable(Folded { head: Some((step.to, side)), ..written });
                self.builder.add_rule(vec![before], vec![after], budget)?;
                continue;
            }
            for (&pair, is_end) in pairs.iter().flat_map(|pair| [(pair, false), (pair, true)]) {
                let neighbour = Folded {
                    pair,
                    is_first: is_end && shift == Shift::Left,
                    is_last: is_end && shift == Shift::Right,
                    head: None,
                };
                let mut left = vec![before, self.variable(neighbour)];
                let mut right = vec![
                    self.variable(written),
                    self.variable(Folded { head: Some((step.to, Shift::Stay)), ..neighbour }),
                ];
                if shift == Shift::Left {
                    left.reverse();
                    right.reverse();
                }
                self.builder.add_rule(left, right, budget)?;
            }
        }
        Ok(())
    }
}
