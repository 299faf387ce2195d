//! The search for a word with two trees.
//!
//! Ambiguity is undecidable (Cantor 1962, Floyd 1962), so the lengths are examined in order, unless an
//! LALR table without conflicts proves that there is nothing to find. No word is parsed: a word has two
//! trees if one of its parts has, or if two rules or two splits both give it. The sets of words share
//! their structure, so the cost follows the size of their minimal automata.

use super::dag::{Dag, Operation, SetId};
use crate::automata::context_free::parsing::dotted::{After, Dotted, Slot};
use crate::automata::context_free::{Grammar, Part, Tree, Variable};
use crate::automata::{Adjacency, Answer, Budget, Letter, Limit, Meter, StateId, Word};

/// A word with its two smallest trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity {
    pub word: Word,
    pub trees: [Tree; 2],
}

/// The words of one length that something derives, and the first that it derives in two ways.
#[derive(Clone, PartialEq, Eq)]
struct Words {
    all: SetId,
    first_twice: Option<Vec<Letter>>,
}

/// For each length so far, its words if it has any.
type ByLength = Vec<Option<Words>>;

struct Search<'a> {
    dotted: &'a Dotted,
    /// For each variable the length of its shortest word, and the fewest symbols that stand round it.
    shortest: Vec<usize>,
    context: Vec<usize>,
    /// Each variable comes after those whose newest words it needs, unless they need its own too.
    order: Vec<Variable>,
    has_cycle: bool,
    variables: Vec<ByLength>,
    /// For the parts after each dot.
    rests: Vec<ByLength>,
    dag: Dag,
    meter: Meter,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(dotted: &'a Dotted, budget: &'a Budget) -> Result<Search<'a>, Limit> {
        let (grammar, count) = (&dotted.grammar, dotted.grammar.variable_count());
        let shortest = Vec::from_iter(
            grammar.shortest_lengths()?.into_iter().map(|own| own.unwrap_or(usize::MAX)),
        );
        let least = |parts: &[Part]| {
            parts.iter().fold(0usize, |sum, part| {
                sum.saturating_add(part.variable().map_or(1, |own| shortest[own.index()]))
            })
        };
        // Each place of a variable in a body, with the fewest symbols that the other parts give.
        let places = Vec::from_iter(dotted.slots().filter_map(|slot| {
            let After::Variable(inner) = dotted.after(slot) else { return None };
            let (before, after) = dotted.halves(slot);
            Some((dotted.rule(slot).head, inner, least(before).saturating_add(least(&after[1..]))))
        }));
        let (mut context, mut meter, mut has_changed) =
            (vec![usize::MAX; count], Meter::default(), true);
        context[grammar.start.index()] = 0;
        while std::mem::take(&mut has_changed) {
            meter.spend(places.len(), budget)?;
            for &(head, inner, beside) in &places {
                let around = context[head.index()].saturating_add(beside);
                has_changed |= around < context[inner.index()];
                context[inner.index()] = context[inner.index()].min(around);
            }
        }
        let tight = places.iter().filter(|(head, inner, beside)| {
            context[head.index()].saturating_add(*beside) == context[inner.index()]
        });
        let tight = Adjacency::new(
            count,
            tight.map(|(head, inner, _)| (StateId::new(head.index()), StateId::new(inner.index()))),
        );
        let component = tight.components();
        let has_cycle =
            tight.entries().any(|(from, to)| component[from.index()] == component[to.index()]);
        let order = tight.postorder().iter().map(|own| Variable::new(own.index())).collect();
        let (variables, rests) = (vec![Vec::new(); count], vec![Vec::new(); dotted.slots().len()]);
        Ok(Search {
            dotted,
            shortest,
            context,
            order,
            has_cycle,
            variables,
            rests,
            dag: Dag::new(),
            meter,
            budget,
        })
    }

    fn either(&mut self, known: Option<Words>, more: Words) -> Result<Option<Words>, Limit> {
        let Some(known) = known else { return Ok(Some(more)) };
        let common = self.dag.first_in_both([known.all, more.all], &mut self.meter, self.budget)?;
        let all =
            self.dag.apply(Operation::Union(known.all, more.all), &mut self.meter, self.budget)?;
        Ok(Some(Words {
            all,
            first_twice: [known.first_twice, more.first_twice, common].into_iter().flatten().min(),
        }))
    }

    fn joined(&mut self, head: &Words, tail: &Words) -> Result<Words, Limit> {
        let all =
            self.dag.apply(Operation::Concat(head.all, tail.all), &mut self.meter, self.budget)?;
        let in_head = head
            .first_twice
            .iter()
            .map(|own| own.iter().copied().chain(self.dag.first(tail.all)).collect());
        let in_tail = tail
            .first_twice
            .iter()
            .map(|own| self.dag.first(head.all).chain(own.iter().copied()).collect());
        Ok(Words { all, first_twice: in_head.chain(in_tail).min() })
    }

    /// Works out the words of this length after a dot, from those after the next one.
    fn update_rest(&mut self, slot: Slot, length: usize) -> Result<(), Limit> {
        let mut words = None;
        self.meter.spend(1 + length, self.budget)?;
        for cut in 0..=length {
            let head = match self.dotted.after(slot) {
                After::End(_) => {
                    words =
                        (length == 0).then_some(Words { all: SetId::EPSILON, first_twice: None });
                    break;
                }
                After::Terminal(symbol) => (self.dotted.grammar.alphabet.letter(symbol))
                    .filter(|_| cut == 1)
                    .map(|letter| Words {
                        all: self.dag.set(&[(letter, SetId::EPSILON)]),
                        first_twice: None,
                    }),
                After::Variable(variable) => {
                    self.variables[variable.index()].get(cut).cloned().flatten()
                }
            };
            if let Some((head, tail)) =
                head.zip(self.rests[slot.next().index()].get(length - cut).cloned().flatten())
            {
                let joined = self.joined(&head, &tail)?;
                words = self.either(words, joined)?;
            }
        }
        let rest = &mut self.rests[slot.index()];
        rest.resize(rest.len().max(length + 1), None);
        rest[length] = words;
        Ok(())
    }

    /// Whether the words of `head` have changed.
    fn update(&mut self, head: Variable, length: usize) -> Result<bool, Limit> {
        let (dotted, mut words) = (self.dotted, None);
        for (opening, closing) in dotted.rules_of(head) {
            let slots = Vec::from_iter(std::iter::successors(Some(opening), |&own| {
                (own < closing).then(|| own.next())
            }));
            let mut before = 0usize;
            let lengths = Vec::from_iter(slots.iter().map(|&slot| {
                let own = length.checked_sub(before);
                let part = if let After::Variable(own) = dotted.after(slot) {
                    self.shortest[own.index()]
                } else {
                    1
                };
                before = before.saturating_add(part);
                own
            }));
            for (&slot, length) in slots.iter().zip(lengths).rev() {
                length.map_or(Ok(()), |length| self.update_rest(slot, length))?;
            }
            if let Some(more) = self.rests[opening.index()][length].clone() {
                words = self.either(words, more)?;
            }
        }
        let own = &mut self.variables[head.index()];
        own.resize(length + 1, None);
        Ok(std::mem::replace(&mut own[length], words) != own[length])
    }

    /// The first ambiguous word of this length. All shorter lengths have been examined.
    fn examine(&mut self, length: usize) -> Result<Option<Vec<Letter>>, Limit> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for head in self.order.clone() {
                if let Some(own) = length.checked_sub(self.context[head.index()]) {
                    has_changed |= self.update(head, own)? && self.has_cycle;
                }
            }
        }
        Ok(self.variables[self.dotted.grammar.start.index()][length]
            .clone()
            .and_then(|words| words.first_twice))
    }
}

impl Grammar {
    /// Refuted by the first ambiguous word of at most `upto` symbols. Proved for an LALR grammar,
    /// and for a finite language whose words were all examined.
    pub fn is_unambiguous(&self, upto: usize, budget: &Budget) -> Result<Answer<Ambiguity>, Limit> {
        if self.cheap_lr_table().is_some() {
            return Ok(Answer::Proved);
        }
        let dotted = Dotted::new(&self.remove_useless());
        let (mut lengths, mut search) =
            (self.words_by_length(budget)?, Search::new(&dotted, budget)?);
        for length in 0..=upto {
            if lengths.ends_before(length, budget)? {
                return Ok(Answer::Proved);
            }
            let Some(letters) = search.examine(length)? else { continue };
            let word = Word::of_letters(&dotted.grammar.alphabet, &letters);
            let trees = self
                .trees(word.symbols(), 2, budget)?
                .try_into()
                .expect("it was derived in two ways");
            return Ok(Answer::Refuted(Ambiguity { word, trees }));
        }
        Ok(Answer::Undecided { upto })
    }
}
