//! PDAs of one state that follow a leftmost derivation, and accept by empty stack.
//!
//! Hopcroft and Ullman (1979). Linear in the size of the grammar.

use rustc_hash::FxHashSet;

use super::{Acceptance, Move, Pda, PdaBuilder};
use crate::automata::context_free::{Grammar, Part, Shape, Transformation, naming};
use crate::automata::{Budget, Limit, Names, StateId, Symbol};

/// How a PDA follows the rules of a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simulation {
    /// A variable on top is replaced by a body, and a terminal is matched against the input.
    ExpandAndMatch,
    /// Through Greibach form, so that every move but that for `S -> ε` reads a symbol.
    Greibach,
}

impl Grammar {
    pub fn to_pda(&self, simulation: Simulation, budget: &Budget) -> Result<Pda, Limit> {
        let grammar = match simulation {
            Simulation::Greibach if !self.has_shape(Shape::Greibach) => {
                self.transformed(Transformation::Greibach { keep_epsilon: true }, budget)?
            }
            _ => self.clone(),
        };
        let (state, variables) = (StateId::new(0), grammar.stack_symbols());
        let on_stack = |&part: &Part| match part {
            Part::Terminal(symbol) => symbol,
            Part::Variable(variable) => variables[variable.index()],
        };
        let mut pda = PdaBuilder::new(&grammar.alphabet, 1);
        let mut pushed = FxHashSet::default();
        for rule in grammar.rules() {
            let (read, rest) = match (simulation, &rule.body[..]) {
                (Simulation::Greibach, [Part::Terminal(first), rest @ ..]) => (Some(*first), rest),
                (_, body) => (None, body),
            };
            let push: Vec<Symbol> = rest.iter().map(on_stack).collect();
            pushed.extend(rest.iter().filter_map(|part| part.terminal()));
            let pop = [variables[rule.head.index()]];
            pda.push(Move::new((state, read, &pop), (state, &push)), budget)?;
        }
        for &symbol in grammar.alphabet.symbols().iter().filter(|&symbol| pushed.contains(symbol)) {
            pda.add_move(Move::new((state, Some(symbol), &[symbol]), (state, &[])));
        }
        let stack = vec![variables[grammar.start.index()]];
        let pda = pda.finish(state, stack, Acceptance::EmptyStack);
        Ok(pda.with_names(Names::given(vec!["q".into()])))
    }

    /// The name of each variable, with primes where a terminal is spelt the same.
    fn stack_symbols(&self) -> Vec<Symbol> {
        let terminals = self.alphabet.symbols().iter().map(Symbol::to_string);
        let names = Names::given(terminals.chain(self.names.iter().cloned()).collect());
        let places = StateId::all(self.alphabet.len() + self.variable_count());
        places.skip(self.alphabet.len()).map(|place| naming::as_symbol(&names.get(place))).collect()
    }
}
