//! Guessing a DFA from answers about words.
//!
//! Angluin (1987), with one suffix from each counterexample (Rivest and Schapire 1993). O(k n²)
//! questions for n states and k letters. The states of a guess are told apart by suffixes, so the
//! guess that is right is also minimal.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Columns, Dfa};
use crate::automata::{Alphabet, Budget, Error, StateId, Symbol};

pub struct Learner<'a, Ask> {
    alphabet: &'a Alphabet,
    ask: Ask,
    suffixes: Vec<Vec<Symbol>>,
    /// For each word, whether it belongs with each of the first so many suffixes.
    rows: FxHashMap<Vec<Symbol>, Vec<bool>>,
    /// A word that leads to each state.
    entries: Vec<Vec<Symbol>>,
}

impl<'a, Ask: FnMut(&[Symbol]) -> Result<bool, Error>> Learner<'a, Ask> {
    pub fn new(alphabet: &'a Alphabet, ask: Ask) -> Self {
        let (suffixes, entries) = (vec![Vec::new()], vec![Vec::new()]);
        Learner { alphabet, ask, suffixes, rows: FxHashMap::default(), entries }
    }

    fn row(&mut self, word: &[Symbol]) -> Result<Vec<bool>, Error> {
        let row = self.rows.entry(word.to_vec()).or_default();
        for suffix in &self.suffixes[row.len()..] {
            row.push((self.ask)(&[word, suffix].concat())?);
        }
        Ok(row.clone())
    }

    /// The DFA whose states are the rows that differ.
    pub fn guess(&mut self, budget: &Budget) -> Result<Dfa, Error> {
        let (mut known, alphabet) = (IndexMap::<_, _, FxBuildHasher>::default(), self.alphabet);
        for entry in std::mem::take(&mut self.entries) {
            known.insert(self.row(&entry)?, entry);
        }
        let step = |&state: &usize, letter| {
            let word = [&known[state][..], &[alphabet.symbol(letter)]].concat();
            let place = known.entry(self.row(&word)?);
            let index = place.index();
            place.or_insert(word);
            Ok::<_, Error>(Some(index))
        };
        let (dfa, states) =
            Dfa::explore(alphabet, Columns::separate(alphabet.len()), 0, step, budget)?;
        self.entries = states.iter().map(|&state| known[state].clone()).collect();
        let rows: Vec<&Vec<bool>> = known.keys().collect();
        Ok(dfa.with_accepting(states.iter().map(|&state| rows[state][0]).collect()))
    }

    /// Learns from a word over the alphabet on which the last `guess` is wrong.
    pub fn correct(&mut self, guess: &Dfa, word: &[Symbol]) -> Result<(), Error> {
        let step = |state, &symbol: &Symbol| guess.step(state, self.alphabet.letter(symbol)?);
        // Putting a state's entry for the first `low` symbols keeps the true verdict, and for the
        // first `high` it does not.
        let (mut low, mut high, belongs) = (0, word.len(), !guess.accepts(word));
        while low + 1 < high {
            let middle = low.midpoint(high);
            let state =
                word[..middle].iter().try_fold(guess.start(), step).map_or(0, StateId::index);
            let keeps = (self.ask)(&[&self.entries[state], &word[middle..]].concat())? == belongs;
            *(if keeps { &mut low } else { &mut high }) = middle;
        }
        self.suffixes.push(word[high..].to_vec());
        Ok(())
    }
}
