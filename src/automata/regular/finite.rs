//! Finite languages, kept as their words.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Nfa, NfaBuilder, Regex, RegexBuilder};
use crate::automata::{Alphabet, AmbiguousWord, Budget, Limit, Spelling, StateId, Word};

#[derive(Clone, Debug)]
pub struct FiniteSet {
    alphabet: Alphabet,
    /// In order, without repeats.
    words: Vec<Word>,
    /// The positions of the words, by their characters.
    by_characters: OnceLock<FxHashMap<String, Vec<usize>>>,
}

fn characters(word: &Word) -> String {
    let mut text = String::new();
    word.for_each_character(|character| text.push(character));
    text
}

impl FiniteSet {
    /// Typed text is left out where it repeats a word of long symbols.
    pub fn new(mut words: Vec<Word>) -> FiniteSet {
        words.sort();
        words.dedup();
        let is_text = |word: &Word| word.spelling() == Spelling::Text;
        if words.iter().any(is_text) && words.iter().any(|word| word.spelling() >= Spelling::Spaced)
        {
            let exact =
                FiniteSet::new(words.iter().filter(|word| !is_text(word)).cloned().collect());
            words.retain(|word| !is_text(word) || !exact.has_same(word).unwrap_or(false));
        }
        FiniteSet {
            alphabet: Alphabet::inferred(words.iter().flat_map(|word| word.symbols()).copied()),
            words,
            by_characters: OnceLock::new(),
        }
    }

    /// O(n + m log n) for m words beside n, unless typed text has to be matched with long symbols.
    pub fn union(&self, other: &FiniteSet) -> FiniteSet {
        let alphabet = self.alphabet.union(&other.alphabet);
        if alphabet.has_long_symbols() {
            return FiniteSet::new([self.words(), other.words()].concat()).widened(&alphabet);
        }
        let (mut words, mut rest) =
            (Vec::with_capacity(self.words.len() + other.words.len()), self.words());
        for word in other.words() {
            let before;
            (before, rest) = rest.split_at(rest.partition_point(|own| own < word));
            words.extend(
                before.iter().chain(Some(word).filter(|&word| rest.first() != Some(word))).cloned(),
            );
        }
        words.extend_from_slice(rest);
        FiniteSet { alphabet, words, by_characters: OnceLock::new() }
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

    /// Typed text is split into long symbols, whether it is the member or the word asked about.
    pub fn contains(&self, word: &Word) -> Result<bool, AmbiguousWord> {
        let lists = |word: &Word| self.words.binary_search(word).is_ok();
        if word.spelling() < Spelling::Spaced && !self.alphabet.has_long_symbols() {
            return Ok(lists(word));
        }
        match self.alphabet.read(word) {
            Ok(read) => Ok(lists(&read) || self.has_same(word)?),
            Err(_)
                if self.words.iter().any(|own| own.spelling() == Spelling::Text && own == word) =>
            {
                Ok(true)
            }
            Err(ambiguous) => Err(ambiguous),
        }
    }

    fn has_same(&self, word: &Word) -> Result<bool, AmbiguousWord> {
        let by_characters = self.by_characters.get_or_init(|| {
            let mut positions: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for (position, own) in self.words.iter().enumerate() {
                positions.entry(characters(own)).or_default().push(position);
            }
            positions
        });
        let mut alike = by_characters.get(&characters(word)).into_iter().flatten();
        alike.try_fold(false, |found, &position| Ok(found || self.words[position].is_same(word)?))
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
