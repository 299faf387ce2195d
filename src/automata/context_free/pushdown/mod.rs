//! Pushdown automata.

mod acceptance;
mod book_grammars;
pub(crate) mod complement;
mod determinism;
mod forms;
mod from_grammar;
pub(crate) mod one_pop;
mod product;
mod run;
mod to_grammar;
mod trim;
pub(super) mod triples;
mod views;

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

pub use forms::{PdaForm, Reformed};
pub use from_grammar::{Purpose, Simulation};
pub use run::{Configuration, Run};

use super::naming;
use crate::automata::regular::Nfa;
use crate::automata::{Adjacency, Alphabet, Budget, Limit, Names, StateId, Symbol};

/// What must hold once a pushdown automaton has read the whole word.
///
/// ```
/// let pda: aut::Pda = "pda { start p; accept by empty stack }".parse()?;
/// assert_eq!(pda.acceptance(), aut::parts::Acceptance::EmptyStack);
/// # Ok::<(), aut::ScriptError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// It is in a final state.
    FinalState,
    /// Its stack is empty.
    EmptyStack,
    /// A final state and an empty stack at once.
    Both,
}

/// Stacks have their top on the left. A move that pops nothing applies to the empty stack too.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub from: StateId,
    pub read: Option<Symbol>,
    pub pop: Vec<Symbol>,
    pub to: StateId,
    pub push: Vec<Symbol>,
}

impl Move {
    /// Takes what is on each side of the arrow.
    fn new(
        (from, read, pop): (StateId, Option<Symbol>, &[Symbol]),
        (to, push): (StateId, &[Symbol]),
    ) -> Move {
        Move { from, read, pop: pop.into(), to, push: push.into() }
    }
}

/// A pushdown automaton. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Pda {
    alphabet: Alphabet,
    names: Names,
    start: StateId,
    initial_stack: Arc<[Symbol]>,
    acceptance: Acceptance,
    accepting: Arc<[bool]>,
    /// In the order written, without repeats.
    moves: Arc<[Move]>,
    by_source: Arc<Adjacency<usize>>,
}

impl Pda {
    pub fn with_names(self, names: Names) -> Pda {
        Pda { names, ..self }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn start(&self) -> StateId {
        self.start
    }

    pub fn initial_stack(&self) -> &[Symbol] {
        &self.initial_stack
    }

    pub fn acceptance(&self) -> Acceptance {
        self.acceptance
    }

    /// Whether the state is final. None is, under acceptance by empty stack.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The same moves, over this alphabet and `alphabet` together.
    pub fn widened(&self, alphabet: &Alphabet) -> Pda {
        Pda { alphabet: self.alphabet.union(alphabet), ..self.clone() }
    }

    /// The symbols that are initial, popped or pushed.
    pub fn stack_alphabet(&self) -> Alphabet {
        let used = self.moves.iter().flat_map(|step| step.pop.iter().chain(&step.push));
        Alphabet::inferred(self.initial_stack.iter().chain(used).copied())
    }

    /// `p, a, Z -> q, A Z`, for messages.
    pub fn move_text(&self, step: &Move) -> String {
        let [from, to] = [step.from, step.to].map(|state| self.names.get(state));
        let [read, pop, push] = [step.read.as_slice(), &step.pop, &step.push].map(spaced);
        format!("{from}, {read}, {pop} -> {to}, {push}")
    }

    /// The moves that leave `state`, with their numbers.
    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = (usize, &Move)> + Clone {
        self.by_source.of(state).iter().map(|&number| (number, &self.moves[number]))
    }

    pub fn accepts_in(&self, state: StateId, stack_is_empty: bool) -> bool {
        match self.acceptance {
            Acceptance::FinalState => self.is_accepting(state),
            Acceptance::EmptyStack => stack_is_empty,
            Acceptance::Both => self.is_accepting(state) && stack_is_empty,
        }
    }

    /// Whether some cycle of ε-moves has one that makes the stack higher.
    pub fn may_push_for_ever(&self) -> bool {
        let mut silent = self.moves.iter().filter(|step| step.read.is_none());
        let component =
            Adjacency::new(self.state_count(), silent.clone().map(|step| (step.from, step.to)))
                .components();
        silent.any(|step| {
            step.push.len() > step.pop.len()
                && component[step.from.index()] == component[step.to.index()]
        })
    }

    /// A symbol to mark the bottom of the stack with, which the machine does not use.
    pub(crate) fn unused_marker(&self) -> Symbol {
        let used = self.stack_alphabet().union(&self.alphabet);
        let numbered = (0..).map(|number| naming::as_symbol(&format!("Z{number}")));
        let mut candidates = ['$'.into(), '#'.into()].into_iter().chain(numbered);
        candidates.find(|&symbol| !used.contains(symbol)).unwrap_or('$'.into())
    }

    /// The names of these states and then `more`, all made different.
    fn names_with(&self, more: impl IntoIterator<Item = String>) -> Names {
        Names::given(self.states().map(|state| self.names.get(state)).chain(more).collect())
    }

    /// The same states and moves, with a stack that stays empty.
    pub fn from_nfa(nfa: &Nfa, budget: &Budget) -> Result<Pda, Limit> {
        let mut pda = PdaBuilder::new(nfa.alphabet(), nfa.state_count());
        let (mut start, mut names) = (nfa.starts()[0], nfa.names().clone());
        if nfa.starts().len() > 1 {
            (start, names) = (pda.add_state(), names.with_extra(nfa.state_count(), "s"));
            for &state in nfa.starts() {
                pda.add_move(Move::new((start, None, &[]), (state, &[])));
            }
        }
        for (from, label, to) in nfa.all_moves() {
            let read = label.map(|letter| nfa.alphabet().symbol(letter));
            pda.push(Move::new((from, read, &[]), (to, &[])), budget)?;
        }
        nfa.accepting_states().for_each(|state| pda.accept(state));
        Ok(pda.finish(start, Vec::new(), Acceptance::FinalState).with_names(names))
    }
}

/// The symbols with spaces between them, or `ε`.
pub(super) fn spaced(symbols: &[Symbol]) -> String {
    let texts: Vec<String> = symbols.iter().map(Symbol::to_string).collect();
    if texts.is_empty() { "ε".into() } else { texts.join(" ") }
}

/// A PDA under construction.
#[derive(Clone, Debug)]
pub struct PdaBuilder {
    alphabet: Alphabet,
    accepting: Vec<bool>,
    moves: IndexSet<Move, FxBuildHasher>,
    bytes: usize,
}

impl PdaBuilder {
    /// Input symbols outside `alphabet` join it as moves read them.
    pub fn new(alphabet: &Alphabet, states: usize) -> PdaBuilder {
        let (accepting, moves) = (vec![false; states], IndexSet::default());
        PdaBuilder { alphabet: alphabet.clone(), accepting, moves, bytes: 0 }
    }

    pub fn add_state(&mut self) -> StateId {
        self.accepting.push(false);
        StateId::new(self.accepting.len() - 1)
    }

    pub fn accept(&mut self, state: StateId) {
        self.accepting[state.index()] = true;
    }

    /// Returns the number of the move. A repeated move keeps its first number.
    pub fn add_move(&mut self, step: Move) -> usize {
        self.bytes +=
            2 * size_of::<Move>() + size_of_val(&step.pop[..]) + size_of_val(&step.push[..]);
        self.moves.insert_full(step).0
    }

    fn push(&mut self, step: Move, budget: &Budget) -> Result<(), Limit> {
        self.add_move(step);
        budget.check_machine(self.accepting.len(), self.bytes)
    }

    /// `start` must be one of the states.
    pub fn finish(mut self, start: StateId, stack: Vec<Symbol>, acceptance: Acceptance) -> Pda {
        if acceptance == Acceptance::EmptyStack {
            self.accepting.fill(false);
        }
        let moves: Arc<[Move]> = self.moves.into_iter().collect();
        let sources = moves.iter().enumerate().map(|(number, step)| (step.from, number));
        Pda {
            alphabet: self.alphabet.union(&Alphabet::inferred(moves.iter().filter_map(|m| m.read))),
            names: Names::Numbered,
            start,
            initial_stack: stack.into(),
            acceptance,
            by_source: Arc::new(Adjacency::new(self.accepting.len(), sources)),
            accepting: self.accepting.into(),
            moves,
        }
    }
}
