//! Trying a claim on a few words, so that the search spends no time on claims that are false.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::chart::{Chart, LONGEST_FORM};
use super::induction::Joint;
use crate::automata::context_free::Part;
use crate::automata::{Budget, Limit, Meter, Random};

const WORDS_PER_VARIABLE: usize = 14;
/// A variable's samples are at most this much longer than its shortest word.
const EXTRA_LENGTH: usize = 9;
const ROUNDS: usize = 6;
/// A form is tried with each word of each variable in turn, and with so many choices at random.
const MIXED_WORDS: usize = 10;

type Form = Vec<Part>;

pub struct Samples<'a> {
    joint: &'a Joint,
    /// The first of each variable is a shortest one.
    words: Vec<IndexSet<Form, FxBuildHasher>>,
    of_forms: FxHashMap<Form, Rc<[usize]>>,
    charted: IndexSet<Form, FxBuildHasher>,
    charts: Vec<Option<Chart>>,
    random: Random,
    pub meter: Meter,
    pub budget: &'a Budget,
}

impl<'a> Samples<'a> {
    pub fn new(joint: &'a Joint, budget: &'a Budget) -> Result<Samples<'a>, Limit> {
        let (grammar, mut words) = (&joint.grammar, Vec::new());
        let mut meter = Meter::default();
        for variable in grammar.variables() {
            meter.spend(10 * grammar.rules.len(), budget)?;
            let first = grammar.with_start(variable).first_word(budget)?;
            let first = first.map(|word| {
                word.symbols().iter().take(LONGEST_FORM + 1).copied().map(Part::from).collect()
            });
            words.push(IndexSet::from_iter(first));
        }
        let (of_forms, charted, charts, random) =
            (FxHashMap::default(), IndexSet::default(), Vec::new(), Random::new(1));
        let mut samples =
            Samples { joint, words, of_forms, charted, charts, random, meter, budget };
        for round in 0..ROUNDS {
            for rule in grammar.rules.iter() {
                let word =
                    samples.spelt(
                        &rule.body,
                        |_, count, random| if round == 0 { 0 } else { random.index(count) },
                    );
                let own = &mut samples.words[rule.head.index()];
                if round == 0
                    || own.len() < WORDS_PER_VARIABLE && word.len() <= own[0].len() + EXTRA_LENGTH
                {
                    own.insert(word);
                }
            }
        }
        Ok(samples)
    }

    /// A word of `form`. `choose` is told the place and how many words there are.
    fn spelt(
        &mut self,
        form: &[Part],
        choose: impl Fn(usize, usize, &mut Random) -> usize,
    ) -> Form {
        let mut word = Vec::new();
        for (at, &part) in form.iter().enumerate() {
            match part.variable().map(|variable| &self.words[variable.index()]) {
                Some(own) => word.extend(
                    own.get_index(choose(at, own.len().max(1), &mut self.random))
                        .into_iter()
                        .flatten(),
                ),
                None => word.push(part),
            }
        }
        word
    }

    fn number_of(&mut self, form: Form) -> usize {
        let number = self.charted.insert_full(form).0;
        self.charts.resize_with(self.charted.len(), || None);
        number
    }

    fn words_of(&mut self, form: &[Part]) -> Result<Rc<[usize]>, Limit> {
        if let Some(known) = self.of_forms.get(form) {
            return Ok(known.clone());
        }
        let mut words = vec![self.spelt(form, |_, _, _| 0)];
        for (varied, variable) in
            form.iter().enumerate().filter_map(|(at, part)| Some((at, part.variable()?)))
        {
            for choice in 1..self.words[variable.index()].len() {
                words.push(self.spelt(form, |at, _, _| if at == varied { choice } else { 0 }));
            }
        }
        words.extend((0..MIXED_WORDS).map(|_| {
            self.spelt(form, |_, count, random| random.index(count).min(random.index(count)))
        }));
        self.meter.spend(words.iter().map(|word| 10 + word.len()).sum(), self.budget)?;
        words.retain(|word| word.len() <= LONGEST_FORM);
        words.sort_by(|left, right| (left.len(), left).cmp(&(right.len(), right)));
        words.dedup();
        let numbers: Rc<[usize]> = words.into_iter().map(|word| self.number_of(word)).collect();
        self.of_forms.insert(form.to_vec(), numbers.clone());
        Ok(numbers)
    }

    fn is_derived(&mut self, number: usize, outer: &[Part]) -> Result<bool, Limit> {
        if self.charts[number].is_none() {
            let form = &self.charted[number];
            self.meter.spend(2 * (1 + form.len()) * self.joint.outer_rules().len(), self.budget)?;
            self.charts[number] = self.joint.chart(form);
        }
        self.meter.spend(1 + outer.len(), self.budget)?;
        Ok(self.charts[number].as_ref().is_some_and(|chart| chart.is_derived_by(outer)))
    }

    pub fn derives(&mut self, outer: &[Part], inner: &[Part]) -> Result<bool, Limit> {
        let number = self.number_of(inner.to_vec());
        Ok(inner == outer || self.is_derived(number, outer)?)
    }

    /// Whether `outer` derives every word of `inner` that is tried.
    pub fn fit(&mut self, inner: &[Part], outer: &[Part]) -> Result<bool, Limit> {
        // Most claims fail on the shortest word, and then no others need be made.
        let shortest = self.spelt(inner, |_, _, _| 0);
        if shortest.len() <= LONGEST_FORM && !self.derives(outer, &shortest)? {
            return Ok(false);
        }
        for &number in self.words_of(inner)?.iter() {
            if !self.is_derived(number, outer)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
