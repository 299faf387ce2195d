//! The image of a grammar's language under a finite transducer.
//!
//! Bar-Hillel, Perles and Shamir (1961), by way of the triple construction: the stack holds what
//! is left of a sentential form. O(|G| · n³) for n states.

use rustc_hash::FxHashMap;

use crate::automata::context_free::pushdown::triples;
use crate::automata::context_free::pushdown::triples::{Replacement, StackMachine};
use crate::automata::context_free::{Grammar, Part, naming};
use crate::automata::regular::Nfa;
use crate::automata::{Alphabet, Budget, Letter, Limit, Names, StateId, Symbol};

/// A symbol or ε.
type Label = Option<Symbol>;

/// A finite automaton whose moves read a symbol or ε, and write a symbol or ε.
pub struct Transducer {
    pub starts: Vec<StateId>,
    pub accepting: Vec<bool>,
    names: Names,
    moves: FxHashMap<(StateId, Label), Vec<(Label, StateId)>>,
    move_count: usize,
}

impl Transducer {
    pub fn new(states: usize, names: Names) -> Transducer {
        let (starts, moves) = Default::default();
        Transducer { starts, accepting: vec![false; states], names, moves, move_count: 0 }
    }

    pub fn add_state(&mut self) -> StateId {
        self.accepting.push(false);
        StateId::new(self.accepting.len() - 1)
    }

    pub fn add_move(
        &mut self,
        (from, read): (StateId, Label),
        (to, write): (StateId, Label),
        budget: &Budget,
    ) -> Result<(), Limit> {
        const BYTES_PER_MOVE: usize = 96;
        self.moves.entry((from, read)).or_default().push((write, to));
        self.move_count += 1;
        budget.check_machine(self.accepting.len(), self.move_count * BYTES_PER_MOVE)
    }

    /// What is written on the words of `nfa`, as an automaton over `alphabet` whose states are the useful pairs.
    pub fn image_of_automaton(
        &self,
        nfa: &Nfa,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let moves = |&(outer, own): &(StateId, StateId), out: &mut Vec<(Option<Letter>, _)>| {
            out.extend(nfa.epsilon_targets(outer).iter().map(|&next| (None, (next, own))));
            let reading = nfa
                .moves_from(outer)
                .filter_map(|(label, to)| Some((Some(nfa.alphabet().symbol(label?)), to)));
            for (read, next) in reading.chain([(None, outer)]) {
                let written = self.moves.get(&(own, read)).into_iter().flatten();
                out.extend(written.map(|&(write, to)| {
                    (write.and_then(|symbol| alphabet.letter(symbol)), (next, to))
                }));
            }
            Ok::<_, Limit>(())
        };
        let starts =
            nfa.starts().iter().flat_map(|&outer| self.starts.iter().map(move |&own| (outer, own)));
        let (mut image, pairs) = Nfa::explore(alphabet, starts, moves, budget)?;
        for (state, &(outer, own)) in StateId::all(pairs.len()).zip(&pairs) {
            if nfa.is_accepting(outer) && self.accepting[own.index()] {
                image.accept(state);
            }
        }
        Ok(image.finish().with_names(Names::pairs(nfa.names(), &self.names, pairs)).trimmed())
    }

    /// What is written on the words of `grammar`, as a grammar over `alphabet`.
    pub fn image(
        &self,
        grammar: &Grammar,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Grammar, Limit> {
        let product = Product { grammar: &grammar.remove_useless(), transducer: self };
        Ok(triples::grammar_of(&product, alphabet, budget)?.0.without_silent_variables())
    }
}

struct Product<'a> {
    grammar: &'a Grammar,
    transducer: &'a Transducer,
}

fn replacement<Top>(spells: Label, to: StateId, push: Vec<Top>) -> Replacement<Top> {
    Replacement { spells, to, push, origin: None }
}

impl StackMachine for Product<'_> {
    /// `None` is the end of the word.
    type Top = Option<Part>;

    fn openings(&self) -> Vec<Replacement<Self::Top>> {
        let stack = vec![Some(self.grammar.start.into()), None];
        self.transducer
            .starts
            .iter()
            .map(|&start| replacement(None, start, stack.clone()))
            .collect()
    }

    fn replacements(&self, state: StateId, top: Self::Top) -> Vec<Replacement<Self::Top>> {
        let on = |read: Label| self.transducer.moves.get(&(state, read)).into_iter().flatten();
        let mut replacements: Vec<_> = match top {
            Some(Part::Variable(head)) => {
                let bodies = self.grammar.rules_of(head).map(|r| r.body.iter().copied().map(Some));
                return bodies.map(|body| replacement(None, state, body.collect())).collect();
            }
            Some(Part::Terminal(symbol)) => {
                on(Some(symbol)).map(|&(write, to)| replacement(write, to, Vec::new())).collect()
            }
            None if self.transducer.accepting[state.index()] => {
                vec![replacement(None, StateId::MISSING, Vec::new())]
            }
            None => Vec::new(),
        };
        // Moves that read nothing are made just before a terminal or the end.
        replacements.extend(on(None).map(|&(write, to)| replacement(write, to, vec![top])));
        replacements
    }

    fn label(&self, from: StateId, top: Self::Top, to: StateId) -> String {
        let name = |state| self.transducer.names.get(state);
        match top {
            Some(part) => {
                format!(
                    "{} {} {}",
                    name(from),
                    naming::bare(&self.grammar.part_text(part)),
                    name(to)
                )
            }
            None => format!("{} end", name(from)),
        }
    }

    fn is_incidental(&self, _: StateId, top: Self::Top) -> bool {
        top.and_then(Part::variable).is_none()
    }
}
