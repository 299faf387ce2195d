//! Finite languages, kept as their words.

use super::{Nfa, NfaBuilder, Regex, RegexBuilder};
use crate::automata::{Alphabet, Budget, Limit, StateId, Word};

#[derive(Clone, Debug)]
pub struct FiniteSet {
    alphabet: Alphabet,
    /// In order, without repeats.
    words: Vec<Word>,
}

impl FiniteSet {
    pub fn new(mut words: Vec<Word>) -> FiniteSet {
        words.sort();
        words.dedup();
        FiniteSet {
            alphabet: Alphabet::inferred(words.iter().flat_map(|word| word.symbols()).copied()),
            words,
        }
    }

    pub fn widened(self, alphabet: &Alphabet) -> FiniteSet {
        FiniteSet { alphabet: self.alphabet.union(alphabet), ..self }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    pub fn contains(&self, word: &Word) -> bool {
        self.words.binary_search(word).is_ok()
    }

    /// The tree of prefixes. Linear in the total length.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa, Limit> {
        let mut words: Vec<_> = self.words.iter().map(Word::symbols).collect();
        words.sort_unstable();
        let mut nfa = NfaBuilder::new(&self.alphabet, 1);
        let mut path = vec![StateId::new(0)];
        nfa.start(path[0]);
        let mut previous: &[_] = &[];
        for word in words {
            let shared = word.iter().zip(previous).take_while(|(a, b)| a == b).count();
            path.truncate(shared + 1);
            for (depth, &symbol) in word.iter().enumerate().skip(shared) {
                let next = nfa.add_state();
                nfa.add_move(path[depth], self.alphabet.letter(symbol), next);
                nfa.check(budget)?;
                path.push(next);
            }
            nfa.accept(path[word.len()]);
            previous = word;
        }
        Ok(nfa.finish())
    }

    /// The union of the words.
    pub fn to_regex(&self) -> Regex {
        let mut builder = RegexBuilder::default();
        let terms: Vec<_> = self.words.iter().map(|word| builder.word(word.symbols())).collect();
        let root = builder.union_of(terms);
        builder.finish(root, Some(&self.alphabet))
    }
}
