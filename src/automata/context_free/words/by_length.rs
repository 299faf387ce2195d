//! The words of a grammar, one length at a time.
//!
//! The words of a variable and a length are built from shorter ones over the Chomsky form, and
//! only where a word of the wanted length uses them. The sets share their structure, so the cost
//! follows the size of their minimal automata and not the number of words.

use std::hash::Hash;
use std::ops::{ControlFlow, RangeInclusive};

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::BinaryRules;
use super::dag::{Dag, Edge, Operation, SetId};
use super::first_words::FirstWords;
use crate::automata::context_free::{Grammar, Variable};
use crate::automata::regular::{Dfa, Nfa};
use crate::automata::{Budget, Letter, Limit, Meter, StateId, Word};

/// So few words of this length or more are found one by one, and not as a set.
const LONG_WORD: usize = 64;
const FEW_WORDS: usize = 1 << 12;

/// A variable, and a length of which it has words.
pub(super) type Slice = (Variable, usize);

/// Keeps what it has worked out, so that each length builds on the ones before. All the calls on
/// one value share one allowance of steps.
#[derive(Clone, Debug)]
pub struct WordsByLength {
    rules: BinaryRules,
    /// For each variable, the lengths of its words up to `examined`, in order.
    lengths: Vec<Vec<usize>>,
    examined: usize,
    longest_seen: usize,
    sets: FxHashMap<Slice, SetId>,
    /// How many words each set keeps. The first k words of a union or a concatenation depend only
    /// on the first k of each side.
    most: usize,
    dag: Dag,
    meter: Meter,
}

impl Grammar {
    pub fn words_by_length(&self, budget: &Budget) -> Result<WordsByLength, Limit> {
        let rules = BinaryRules::new(self, budget)?;
        let one = |letters: &Vec<Letter>| if letters.is_empty() { Vec::new() } else { vec![1] };
        Ok(WordsByLength {
            lengths: rules.letters.iter().map(one).collect(),
            rules,
            examined: 1,
            longest_seen: 1,
            sets: FxHashMap::default(),
            most: usize::MAX,
            dag: Dag::new(),
            meter: Meter::default(),
        })
    }

    /// The first `most` words whose lengths are in `lengths`.
    pub fn words(
        &self,
        lengths: RangeInclusive<usize>,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Word>, Limit> {
        let mut generator = WordsByLength { most, ..self.words_by_length(budget)? };
        let (mut words, mut bytes, mut first) = (Vec::new(), 0, FirstWords::default());
        for length in lengths {
            if words.len() == most || generator.ends_before(length, budget)? {
                break;
            }
            if length >= LONG_WORD && most <= FEW_WORDS {
                words.extend(first.list(&generator, length, most - words.len(), budget)?);
                continue;
            }
            generator.visit(length, budget, |word| {
                bytes += 3 * size_of::<Word>() + size_of_val(word.symbols());
                budget.check_memory(bytes)?;
                words.push(word);
                Ok(if words.len() == most {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                })
            })?;
        }
        Ok(words)
    }
}

impl WordsByLength {
    /// Whether it is plain that no word has `length` symbols or more. For a finite language whose
    /// longest word has n symbols, this holds for every length above 2n + 1.
    pub fn ends_before(&mut self, length: usize, budget: &Budget) -> Result<bool, Limit> {
        // A longer word would have a part whose length lies in the gap.
        while self.examined < length.min(2 * self.longest_seen) {
            self.examine_next_length(budget)?;
        }
        Ok(length > self.examined)
    }

    fn examine_next_length(&mut self, budget: &Budget) -> Result<(), Limit> {
        self.examined += 1;
        for head in (0..self.lengths.len()).map(Variable::new) {
            let mut tried = 1;
            let is_possible = self
                .splits((head, self.examined))
                .inspect(|_| tried += 1)
                .any(|split| split.is_some());
            self.meter.spend(tried + self.rules.pairs[head.index()].len(), budget)?;
            if is_possible {
                self.lengths[head.index()].push(self.examined);
                self.longest_seen = self.examined;
            }
        }
        Ok(())
    }

    pub(super) fn rules(&self) -> &BinaryRules {
        &self.rules
    }

    pub(super) fn has(&self, (variable, length): Slice) -> bool {
        self.lengths[variable.index()].binary_search(&length).is_ok()
    }

    /// The ways to make a slice of two shorter ones, with `None` for each failed try.
    pub(super) fn splits(&self, (head, length): Slice) -> impl Iterator<Item = Option<[Slice; 2]>> {
        self.rules.pairs[head.index()].iter().flat_map(move |&(left, right)| {
            let [lefts, rights] = [left, right].map(|side| &self.lengths[side.index()]);
            let by_left = lefts.len() <= rights.len();
            let known = if by_left { lefts } else { rights };
            known.iter().take_while(move |&&known| known < length).map(move |&known| {
                let cut = if by_left { known } else { length - known };
                let parts = [(left, cut), (right, length - cut)];
                self.has(parts[usize::from(by_left)]).then_some(parts)
            })
        })
    }

    fn words_of(&mut self, length: usize, budget: &Budget) -> Result<Option<SetId>, Limit> {
        let goal = (self.rules.start, length);
        if length == 0 {
            return Ok(self.rules.has_epsilon.then_some(SetId::EPSILON));
        }
        if self.ends_before(length, budget)? || !self.has(goal) {
            return Ok(None);
        }
        let mut pending = vec![goal];
        while let Some(&slice) = pending.last() {
            if self.sets.contains_key(&slice) {
                pending.pop();
                continue;
            }
            let splits: Vec<Option<[Slice; 2]>> = self.splits(slice).collect();
            self.meter.spend(splits.len(), budget)?;
            let depth = pending.len();
            let parts = splits.iter().flatten().flatten();
            pending.extend(parts.filter(|part| !self.sets.contains_key(part)));
            if pending.len() == depth {
                self.build(slice, splits.into_iter().flatten(), budget)?;
            }
        }
        Ok(self.sets.get(&goal).copied())
    }

    fn build(
        &mut self,
        slice: Slice,
        splits: impl Iterator<Item = [Slice; 2]>,
        budget: &Budget,
    ) -> Result<(), Limit> {
        let mut union = None;
        if let (variable, 1) = slice {
            let letters = self.rules.letters[variable.index()].iter().take(self.most);
            let edges: Vec<Edge> = letters.map(|&letter| (letter, SetId::EPSILON)).collect();
            union = Some(self.dag.set(&edges));
        }
        for [left, right] in splits {
            let product = Operation::Concat(self.sets[&left], self.sets[&right]);
            let product = self.dag.apply(product, &mut self.meter, budget)?;
            let sum = Operation::Union(union.unwrap_or(product), product);
            let sum = self.dag.apply(sum, &mut self.meter, budget)?;
            union = Some(self.dag.truncated(sum, self.most));
        }
        self.sets.extend(union.map(|set| (slice, set)));
        Ok(())
    }

    /// Shows `visit` the words of one length in order, until it breaks with a value.
    pub fn visit<T>(
        &mut self,
        length: usize,
        budget: &Budget,
        mut visit: impl FnMut(Word) -> Result<ControlFlow<T>, Limit>,
    ) -> Result<Option<T>, Limit> {
        let Some(set) = self.words_of(length, budget)? else { return Ok(None) };
        let flow = self.dag.visit(set, |letters| {
            self.meter.spend(letters.len(), budget)?;
            visit(Word::of_letters(&self.rules.alphabet, letters))
        })?;
        Ok(flow.break_value())
    }

    /// How many words have this length.
    pub fn count(&mut self, length: usize, budget: &Budget) -> Result<BigUint, Limit> {
        Ok(self.words_of(length, budget)?.map_or(BigUint::ZERO, |set| self.dag.count(set)))
    }

    /// The first word of this length that `other` lacks. Neither side's words are listed.
    pub fn first_not_in(
        &mut self,
        other: &mut WordsByLength,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let Some(mine) = self.words_of(length, budget)? else { return Ok(None) };
        let (letters, theirs) = (
            self.rules.alphabet.letters_in(&other.rules.alphabet),
            other.words_of(length, budget)?,
        );
        let step = |set, letter: Letter| other.dag.follow(set, letters[letter.index()]?);
        self.first_turned_down(mine, theirs, step, |_| true, budget)
    }

    /// The first word of this length that `dfa` rejects.
    pub fn first_rejected(
        &mut self,
        dfa: &Dfa,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        self.meter.spend(1, budget)?;
        let Some(mine) = self.words_of(length, budget)? else { return Ok(None) };
        let letters = self.rules.alphabet.letters_in(dfa.alphabet());
        let step = |state, letter: Letter| dfa.step(state, letters[letter.index()]?);
        self.first_turned_down(
            mine,
            Some(dfa.start()),
            step,
            |state| dfa.is_accepting(state),
            budget,
        )
    }

    /// The first word of a set that a deterministic machine does not accept.
    fn first_turned_down<State: Copy + Eq + Hash>(
        &mut self,
        mine: SetId,
        start: Option<State>,
        step: impl Fn(State, Letter) -> Option<State>,
        accepts: impl Fn(State) -> bool,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let mut pending = vec![(0, None, mine, start)];
        let (mut word, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some((depth, letter, mine, theirs)) = pending.pop() {
            word.truncate(depth);
            word.extend(letter);
            if mine == SetId::EPSILON && !theirs.is_some_and(&accepts) {
                return Ok(Some(Word::of_letters(&self.rules.alphabet, &word)));
            }
            if seen.insert((mine, theirs)) {
                self.meter.spend(self.dag.edges(mine).len(), budget)?;
                for &(letter, rest) in self.dag.edges(mine).iter().rev() {
                    let theirs = theirs.and_then(|state| step(state, letter));
                    pending.push((word.len(), Some(letter), rest, theirs));
                }
            }
        }
        Ok(None)
    }

    /// An acyclic NFA without ε-moves for the words whose lengths are in `lengths`. It has a start
    /// state for each length, and is otherwise deterministic.
    pub fn nfa(&mut self, lengths: RangeInclusive<usize>, budget: &Budget) -> Result<Nfa, Limit> {
        let mut starts = Vec::new();
        for length in lengths {
            if self.ends_before(length, budget)? {
                break;
            }
            starts.extend(self.words_of(length, budget)?);
        }
        let moves = |&set: &SetId, moves: &mut Vec<_>| {
            moves.extend(self.dag.edges(set).iter().map(|&(letter, rest)| (Some(letter), rest)));
            Ok::<(), Limit>(())
        };
        let (mut nfa, sets) = Nfa::explore(&self.rules.alphabet, starts, moves, budget)?;
        if let Some(end) = sets.iter().position(|&set| set == SetId::EPSILON) {
            nfa.accept(StateId::new(end));
        }
        Ok(nfa.finish())
    }
}
