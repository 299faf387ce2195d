//! PDAs that follow a leftmost derivation.
//!
//! Hopcroft and Ullman (1979), and Sipser (2013). Each is linear in the size of the grammar, or of its normal form.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Acceptance, Move, Pda, PdaBuilder};
use crate::automata::context_free::{Grammar, Part, Shape, Transformation, Variable, naming};
use crate::automata::{Budget, Limit, Names, StateId, Symbol};

/// How a PDA follows the rules of a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simulation {
    /// A variable on top is replaced by a body, and a terminal is matched against the input.
    ExpandAndMatch,
    /// Through Greibach form, so that every move but that for `S -> ε` reads a symbol.
    Greibach,
    /// Expanding and matching between a start and an accepting state, with one push at a time.
    Sipser,
    /// The same from Chomsky form, where no push needs a state of its own.
    ThreeStates,
    /// Through Greibach form, with no ε-move and acceptance by final state.
    TwoStates,
}

/// What a move is there for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Start,
    /// The rule with this number.
    Rule(usize),
    Terminal,
    End,
}

impl Simulation {
    /// The normal form that `grammar` must be brought into first.
    pub fn preparation(self, grammar: &Grammar) -> Option<Transformation> {
        let (shape, how) = match self {
            Simulation::Greibach | Simulation::TwoStates => {
                (Shape::Greibach, Transformation::Greibach { keep_epsilon: true })
            }
            Simulation::ThreeStates => {
                (Shape::Chomsky, Transformation::Chomsky { keep_epsilon: true })
            }
            Simulation::ExpandAndMatch | Simulation::Sipser => return None,
        };
        (!grammar.has_shape(shape)).then_some(how)
    }
}

struct Writer<'a> {
    grammar: &'a Grammar,
    /// Each variable as a stack symbol.
    variables: Vec<Symbol>,
    pda: PdaBuilder,
    names: Vec<String>,
    purposes: Vec<Purpose>,
    budget: &'a Budget,
}

impl Grammar {
    pub fn to_pda(&self, simulation: Simulation, budget: &Budget) -> Result<Pda, Limit> {
        let prepared =
            simulation.preparation(self).map(|how| self.transformed(how, budget)).transpose()?;
        Ok(prepared.as_ref().unwrap_or(self).simulated(simulation, budget)?.0)
    }

    /// The PDA of a grammar that needs no [`Simulation::preparation`], and the purpose of each move.
    pub fn simulated(
        &self,
        simulation: Simulation,
        budget: &Budget,
    ) -> Result<(Pda, Vec<Purpose>), Limit> {
        let (variables, pda) = (self.stack_symbols(), PdaBuilder::new(&self.alphabet, 0));
        let mut writer = Writer {
            grammar: self,
            variables,
            pda,
            names: Vec::new(),
            purposes: Vec::new(),
            budget,
        };
        let (start, stack, acceptance) = match simulation {
            Simulation::ExpandAndMatch | Simulation::Greibach => {
                let state = writer.state("q");
                writer.rules(state, simulation)?;
                (state, vec![writer.variables[self.start.index()]], Acceptance::EmptyStack)
            }
            Simulation::Sipser => writer.framed(["q_start", "q_loop", "q_accept"], simulation)?,
            Simulation::ThreeStates => writer.framed(["s", "p", "f"], simulation)?,
            Simulation::TwoStates => writer.with_marked_bottom()?,
        };
        Ok((
            writer.pda.finish(start, stack, acceptance).with_names(Names::given(writer.names)),
            writer.purposes,
        ))
    }

    /// The name of each variable, with primes where a terminal is spelt the same.
    fn stack_symbols(&self) -> Vec<Symbol> {
        let terminals = self.alphabet.symbols().iter().map(Symbol::to_string);
        let names = Names::given(terminals.chain(self.names.iter().cloned()).collect());
        let places = StateId::all(self.alphabet.len() + self.variable_count());
        places.skip(self.alphabet.len()).map(|place| naming::as_symbol(&names.get(place))).collect()
    }
}

/// The start state, the initial stack, and how the machine accepts.
type Setting = (StateId, Vec<Symbol>, Acceptance);

impl Writer<'_> {
    fn state(&mut self, name: &str) -> StateId {
        self.names.push(name.into());
        self.pda.add_state()
    }

    fn add(&mut self, step: Move, purpose: Purpose) -> Result<(), Limit> {
        self.pda.push(step, self.budget)?;
        self.purposes.resize(self.pda.moves.len(), purpose);
        Ok(())
    }

    /// Adds `step`, or for Sipser's machine a chain of moves that push one symbol each.
    fn add_as(
        &mut self,
        simulation: Simulation,
        mut step: Move,
        purpose: Purpose,
    ) -> Result<(), Limit> {
        while simulation == Simulation::Sipser && step.push.len() > 1 {
            let (next, push) = (self.state(&format!("q{}", self.names.len() - 2)), step.push.pop());
            self.add(
                Move::new((step.from, step.read, &step.pop), (next, push.as_slice())),
                purpose,
            )?;
            step = Move { from: next, read: None, pop: Vec::new(), ..step };
        }
        self.add(step, purpose)
    }

    fn unused(&self, wanted: &str) -> Symbol {
        Symbol::fresh(wanted, |symbol| {
            self.grammar.alphabet.contains(symbol) || self.variables.contains(&symbol)
        })
    }

    /// The moves that expand variables and match terminals in `state`.
    fn rules(&mut self, state: StateId, simulation: Simulation) -> Result<(), Limit> {
        let (grammar, mut pushed) = (self.grammar, FxHashSet::default());
        for (number, rule) in grammar.rules().iter().enumerate() {
            let (read, rest) = match (simulation, &rule.body[..]) {
                (Simulation::Greibach, [Part::Terminal(first), rest @ ..]) => (Some(*first), rest),
                (_, body) => (None, body),
            };
            let on_stack = |&part: &Part| match part {
                Part::Terminal(symbol) => symbol,
                Part::Variable(variable) => self.variables[variable.index()],
            };
            let (pop, push) =
                (vec![self.variables[rule.head.index()]], rest.iter().map(on_stack).collect());
            pushed.extend(rest.iter().filter_map(|part| part.terminal()));
            self.add_as(
                simulation,
                Move { from: state, read, pop, to: state, push },
                Purpose::Rule(number),
            )?;
        }
        for &symbol in grammar.alphabet.symbols().iter().filter(|&symbol| pushed.contains(symbol)) {
            self.add(Move::new((state, Some(symbol), &[symbol]), (state, &[])), Purpose::Terminal)?;
        }
        Ok(())
    }

    /// The rules in a middle state, above a mark that shows when the derivation is over.
    fn framed(&mut self, names: [&str; 3], simulation: Simulation) -> Result<Setting, Limit> {
        let ([start, middle, end], mark) = (names.map(|name| self.state(name)), self.unused("$"));
        let (stack, acceptance) = match simulation {
            Simulation::Sipser => (Vec::new(), Acceptance::FinalState),
            _ => (vec![mark], Acceptance::Both),
        };
        let opening = [self.variables[self.grammar.start.index()], mark];
        self.add_as(
            simulation,
            Move::new((start, None, &stack), (middle, &opening)),
            Purpose::Start,
        )?;
        self.rules(middle, simulation)?;
        self.add(Move::new((middle, None, &[mark]), (end, &[])), Purpose::End)?;
        self.pda.accept(end);
        Ok((start, stack, acceptance))
    }

    /// The variable at the bottom of the stack is marked, and the move that removes it accepts.
    fn with_marked_bottom(&mut self) -> Result<Setting, Limit> {
        let (grammar, [working, end]) = (self.grammar, ["q", "f"].map(|name| self.state(name)));
        // The start is then on no right side, so it is only ever on top before the first move.
        let has_epsilon = grammar.rules_of(grammar.start).any(|rule| rule.body.is_empty());
        let first = if has_epsilon { end } else { working };
        let mut tops: IndexMap<(Variable, bool), Symbol, FxBuildHasher> = IndexMap::default();
        let bottom = self.top(&mut tops, grammar.start, true);
        let mut done = 0;
        while let Some((&(head, is_bottom), &top)) = tops.get_index(done) {
            for &number in grammar.rule_numbers(head) {
                let rule = &grammar.rules[number];
                let Some((first_part, rest)) = rule.body.split_first() else { continue };
                let marked =
                    |(at, variable)| self.top(&mut tops, variable, is_bottom && at == rest.len());
                let push = Vec::from_iter((1..).zip(rule.variables()).map(marked));
                let from = if done == 0 { first } else { working };
                let to = if is_bottom && rest.is_empty() { end } else { working };
                self.add(
                    Move::new((from, first_part.terminal(), &[top]), (to, &push)),
                    Purpose::Rule(number),
                )?;
            }
            done += 1;
        }
        self.pda.accept(end);
        Ok((first, vec![bottom], Acceptance::FinalState))
    }

    /// The stack symbol of a variable, which is noted among the `tops`.
    fn top(
        &mut self,
        tops: &mut IndexMap<(Variable, bool), Symbol, FxBuildHasher>,
        variable: Variable,
        is_bottom: bool,
    ) -> Symbol {
        *tops.entry((variable, is_bottom)).or_insert_with(|| {
            if !is_bottom {
                return self.variables[variable.index()];
            }
            let marked = self.unused(&naming::suffixed(self.grammar.name(variable), "_last"));
            self.variables.push(marked);
            marked
        })
    }
}
