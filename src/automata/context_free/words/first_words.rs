//! The first few words of a great length.
//!
//! The lazy lists of Huang and Chiang (2005): each variable and length gives its next word only when
//! that is asked for, from a heap with a candidate for each split. O(|G| · n²) comparisons of words for
//! the first, and O(n log n) for each further one if the grammar is unambiguous.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::by_length::{Slice, WordsByLength};
use crate::automata::{Budget, Letter, Limit, Meter, Word, descend};

/// Letters in as few bytes as they need, highest first, so that words compare as memory does.
type Bytes = Rc<[u8]>;

/// A word of one slice followed by a word of another, each with its rank.
struct Candidate([(Slice, usize, Bytes); 2]);

impl Ord for Candidate {
    /// Both are equally long, and are compared in three stretches.
    fn cmp(&self, other: &Candidate) -> Ordering {
        let [(.., head), (.., tail)] = &self.0;
        let [(.., other_head), (.., other_tail)] = &other.0;
        let Some(overhang) = other_head.len().checked_sub(head.len()) else {
            return other.cmp(self).reverse();
        };
        (head[..].cmp(&other_head[..head.len()]))
            .then_with(|| tail[..overhang].cmp(&other_head[head.len()..]))
            .then_with(|| tail[overhang..].cmp(other_tail))
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Candidate) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate {
    fn eq(&self, other: &Candidate) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Candidate {}

#[derive(Default)]
struct List {
    words: Vec<Bytes>,
    /// Made only once a second word is asked for, since most lists never are.
    candidates: Option<BinaryHeap<Reverse<Candidate>>>,
    /// The last one taken, whose successors are not yet among the candidates.
    taken: Option<Candidate>,
}

#[derive(Default)]
pub struct FirstWords {
    lists: FxHashMap<Slice, List>,
    meter: Meter,
}

fn bytes_per_letter(grammar: &WordsByLength) -> usize {
    1 + grammar.rules().alphabet.len().max(1).ilog(256) as usize
}

impl FirstWords {
    /// `grammar` must have examined this length.
    pub fn list(
        &mut self,
        grammar: &WordsByLength,
        length: usize,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Word>, Limit> {
        let (goal, mut words) = ((grammar.rules().start, length), Vec::new());
        while grammar.has(goal)
            && words.len() < most
            && let Some(bytes) = self.word(grammar, goal, words.len(), budget)?
        {
            let letter = |bytes: &[u8]| {
                Letter::new(bytes.iter().fold(0, |all, &byte| all << 8 | usize::from(byte)))
            };
            let letters = Vec::from_iter(bytes.chunks(bytes_per_letter(grammar)).map(letter));
            words.push(Word::of_letters(&grammar.rules().alphabet, &letters));
        }
        Ok(words)
    }

    /// The word of this rank. All earlier ranks have been asked for.
    fn word(
        &mut self,
        grammar: &WordsByLength,
        slice: Slice,
        rank: usize,
        budget: &Budget,
    ) -> Result<Option<Bytes>, Limit> {
        if let Some(word) = self.lists.get(&slice).and_then(|list| list.words.get(rank)) {
            return Ok(Some(word.clone()));
        }
        let mut list = self.lists.remove(&slice).unwrap_or_default();
        let word = match slice {
            (variable, 1) => grammar.rules().letters[variable.index()].get(rank).map(|letter| {
                Bytes::from(&(letter.index() as u32).to_be_bytes()[4 - bytes_per_letter(grammar)..])
            }),
            _ => descend(|| self.next_word(grammar, slice, &mut list, budget))?,
        };
        list.words.extend(word.clone());
        self.lists.insert(slice, list);
        Ok(word)
    }

    fn candidate(
        &mut self,
        grammar: &WordsByLength,
        [left, right]: [(Slice, usize); 2],
        budget: &Budget,
    ) -> Result<Option<Candidate>, Limit> {
        self.meter.spend(4 + (left.0.1 + right.0.1) / 256, budget)?;
        let Some(head) = self.word(grammar, left.0, left.1, budget)? else { return Ok(None) };
        let tail = self.word(grammar, right.0, right.1, budget)?;
        Ok(tail.map(|tail| Candidate([(left.0, left.1, head), (right.0, right.1, tail)])))
    }

    fn next_word(
        &mut self,
        grammar: &WordsByLength,
        slice: Slice,
        list: &mut List,
        budget: &Budget,
    ) -> Result<Option<Bytes>, Limit> {
        let spelt = |Candidate([(.., head), (.., tail)]): &Candidate| {
            Bytes::from([&head[..], tail].concat())
        };
        let candidates = match &mut list.candidates {
            Some(candidates) => candidates,
            none => {
                let mut firsts = Vec::new();
                for parts in grammar.splits(slice).flatten() {
                    firsts.extend(
                        self.candidate(grammar, parts.map(|part| (part, 0)), budget)?.map(Reverse),
                    );
                }
                if list.words.is_empty() {
                    return Ok(firsts.iter().max().map(|Reverse(first)| spelt(first)));
                }
                none.insert(firsts.into())
            }
        };
        loop {
            if let Some(Candidate([(left, head, _), (right, tail, _)])) = list.taken.take() {
                let next =
                    match self.candidate(grammar, [(left, head), (right, tail + 1)], budget)? {
                        None => self.candidate(grammar, [(left, head + 1), (right, 0)], budget)?,
                        next => next,
                    };
                candidates.extend(next.map(Reverse));
            }
            let Some(Reverse(first)) = candidates.pop() else { return Ok(None) };
            let word = spelt(list.taken.insert(first));
            if list.words.last() != Some(&word) {
                return Ok(Some(word));
            }
        }
    }
}
