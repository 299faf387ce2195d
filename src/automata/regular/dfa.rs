//! Deterministic finite automata, stored as one flat table.

use std::hash::Hash;

use super::columns::FEW_LETTERS;
use super::numbering::Numbering;
use super::{Columns, Nfa, NfaBuilder};
use crate::automata::{Alphabet, Budget, Letter, Limit, Names, StateId};

/// A DFA with at least one state. A missing move rejects.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) alphabet: Alphabet,
    pub(super) columns: Columns,
    /// Row by row; [`StateId::MISSING`] where there is no move.
    pub(super) table: Vec<StateId>,
    pub(super) start: StateId,
    pub(super) accepting: Vec<bool>,
    pub(super) names: Names,
}

impl Dfa {
    /// The DFA with the same states as `nfa`, which must be deterministic.
    pub fn from_deterministic(nfa: &Nfa, budget: &Budget) -> Result<Dfa, Limit> {
        debug_assert!(nfa.is_deterministic());
        let columns = nfa.columns();
        let cells = nfa.state_count().saturating_mul(columns.count());
        budget.check_items::<StateId>(cells)?;
        let mut table = vec![StateId::MISSING; cells];
        for (from, (letter, to)) in nfa.moves.entries() {
            table[from.index() * columns.count() + columns.of(letter)] = to;
        }
        let (alphabet, accepting, names) =
            (nfa.alphabet.clone(), nfa.accepting.clone(), nfa.names.clone());
        Ok(Dfa { alphabet, columns, table, start: nfa.starts[0], accepting, names })
    }

    /// Builds the states reachable from `start`, breadth first, and returns what each stands for.
    /// `step` is asked about the first letter of each column.
    pub fn explore<Key: Hash + Eq + Clone, E: From<Limit>>(
        alphabet: &Alphabet,
        columns: Columns,
        start: Key,
        mut step: impl FnMut(&Key, Letter) -> Result<Option<Key>, E>,
        budget: &Budget,
    ) -> Result<(Dfa, Vec<Key>), E> {
        let (mut numbering, mut keys) = (Numbering::default(), Vec::new());
        numbering.place(start, &mut keys);
        let mut table = Vec::new();
        let mut done = 0;
        while let Some(key) = keys.get(done).cloned() {
            for &letter in columns.first_letters() {
                let target =
                    step(&key, letter)?.map(|next| StateId::new(numbering.place(next, &mut keys)));
                table.push(target.unwrap_or(StateId::MISSING));
            }
            done += 1;
            budget.check_machine(
                keys.len(),
                size_of_val(&table[..]) + keys.len() * size_of::<Key>(),
            )?;
        }
        let (alphabet, accepting) = (alphabet.clone(), vec![false; done]);
        let dfa = Dfa {
            alphabet,
            columns,
            table,
            start: StateId::new(0),
            accepting,
            names: Names::Numbered,
        };
        Ok((dfa, keys))
    }

    pub fn with_accepting(self, accepting: Vec<bool>) -> Dfa {
        debug_assert_eq!(accepting.len(), self.state_count());
        Dfa { accepting, ..self }
    }

    pub fn with_names(self, names: Names) -> Dfa {
        Dfa { names, ..self }
    }

    /// The same machine, with columns that hold the same moves merged.
    pub fn with_shared_columns(self) -> Dfa {
        let targets = |&letter: &Letter| {
            self.states()
                .map(|state| self.step(state, letter).unwrap_or(StateId::MISSING))
                .collect::<Vec<_>>()
        };
        let columns = self.columns.coarsened(self.columns.first_letters().iter().map(targets));
        let row = |state| columns.first_letters().iter().map(move |&letter| (state, letter));
        let table = self
            .states()
            .flat_map(row)
            .map(|(state, letter)| self.row(state)[self.columns.of(letter)])
            .collect();
        Dfa { columns, table, ..self }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn start(&self) -> StateId {
        self.start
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

    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        // `MISSING` is out of range, and so rejects.
        self.accepting.get(state.index()) == Some(&true)
    }

    #[inline]
    pub(super) fn row(&self, state: StateId) -> &[StateId] {
        let width = self.columns.count();
        &self.table[state.index() * width..][..width]
    }

    #[inline]
    pub fn step(&self, state: StateId, letter: Letter) -> Option<StateId> {
        self.table[state.index() * self.columns.count() + self.columns.of(letter)].present()
    }

    pub fn is_complete(&self) -> bool {
        !self.table.contains(&StateId::MISSING)
    }

    /// Sends every missing move to a new state `dead`, if any is missing.
    pub fn completed(mut self) -> Dfa {
        if self.is_complete() {
            return self;
        }
        let dead = StateId::new(self.state_count());
        self.table.iter_mut().for_each(|target| *target = target.present().unwrap_or(dead));
        self.table.extend(std::iter::repeat_n(dead, self.columns.count()));
        self.accepting.push(false);
        self.names = self.names.with_extra(dead.index(), "dead");
        self
    }

    pub fn complement(self) -> Dfa {
        let mut complete = self.completed();
        complete.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        complete
    }

    /// The same moves over `alphabet`, which must include this one's.
    pub fn widened(&self, alphabet: &Alphabet) -> Dfa {
        if *alphabet == self.alphabet {
            return Dfa { alphabet: alphabet.clone(), ..self.clone() };
        }
        let columns = self.columns.over(&self.alphabet, alphabet);
        let old_column =
            |&first: &Letter| Some(self.columns.of(self.alphabet.letter(alphabet.symbol(first))?));
        let sources = Vec::from_iter(columns.first_letters().iter().map(old_column));
        let mut table = Vec::with_capacity(self.state_count() * columns.count());
        for state in self.states() {
            table.extend(
                sources.iter().map(|old| old.map_or(StateId::MISSING, |old| self.row(state)[old])),
            );
        }
        let (accepting, names) = (self.accepting.clone(), self.names.clone());
        Dfa { alphabet: alphabet.clone(), columns, table, start: self.start, accepting, names }
    }

    /// The same states and moves, as an NFA.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let classes = (self.alphabet.len() > FEW_LETTERS).then(|| self.columns.clone());
        let labels = classes
            .as_ref()
            .map_or_else(|| self.alphabet.letters().collect(), |own| own.first_letters().to_vec());
        let mut nfa = NfaBuilder::new(&self.alphabet, self.state_count()).reading(classes);
        nfa.start(self.start);
        for state in self.states() {
            if self.is_accepting(state) {
                nfa.accept(state);
            }
            for &letter in &labels {
                if let Some(target) = self.step(state, letter) {
                    nfa.add_class_move(state, Some(letter), target);
                }
            }
            nfa.check_memory(budget)?;
        }
        Ok(nfa.finish().with_names(self.names.clone()))
    }

    /// Merges the states that `block` puts together, which must be equivalent. Only reachable
    /// blocks stay, numbered breadth first. Also gives one member of each.
    pub fn quotient(&self, block: impl Fn(StateId) -> usize) -> (Dfa, Vec<StateId>) {
        let mut numbers = vec![StateId::MISSING; self.state_count()];
        numbers[block(self.start)] = StateId::new(0);
        let mut members = vec![self.start];
        let mut table = Vec::new();
        let mut done = 0;
        while let Some(&state) = members.get(done) {
            for target in self.row(state) {
                table.push(target.present().map_or(StateId::MISSING, |target| {
                    let number = &mut numbers[block(target)];
                    if *number == StateId::MISSING {
                        *number = StateId::new(members.len());
                        members.push(target);
                    }
                    *number
                }));
            }
            done += 1;
        }
        let accepting = members.iter().map(|&state| self.is_accepting(state)).collect();
        let (alphabet, columns) = (self.alphabet.clone(), self.columns.clone());
        (
            Dfa {
                alphabet,
                columns,
                table,
                start: StateId::new(0),
                accepting,
                names: Names::Numbered,
            },
            members,
        )
    }

    /// The states marked in `keep`, which must include the start, in their order and with their
    /// names.
    pub(crate) fn restricted(&self, keep: &[bool]) -> Dfa {
        let (kept, numbers) = super::operations::trim::renumbering(keep);
        let renumber =
            |target: &StateId| target.present().map_or(StateId::MISSING, |t| numbers[t.index()]);
        Dfa {
            alphabet: self.alphabet.clone(),
            columns: self.columns.clone(),
            table: kept.iter().flat_map(|&state| self.row(state).iter().map(renumber)).collect(),
            start: numbers[self.start.index()],
            accepting: kept.iter().map(|&state| self.is_accepting(state)).collect(),
            names: self.names.select(kept),
        }
    }
}
