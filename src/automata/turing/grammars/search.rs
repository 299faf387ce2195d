//! Breadth-first search over sentential forms (Kuroda 1964). It leaves out the forms that cannot
//! lead to the word, and so ends for every noncontracting grammar and for many others. Exponential
//! in the length of the word.

use std::collections::BinaryHeap;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Unrestricted;
use super::pruning::{Invariants, Prospects, Pruning};
use crate::automata::context_free::{Part, Variable};
use crate::automata::{Budget, Error, Letter, Limit, Meter, Symbol, Word};

/// The terminals by their letters, and then the variables.
pub type Item = u32;

/// Making a form counts as this many steps, beside one for each of its symbols.
const STEPS_PER_FORM: usize = 16;

/// A search for one word that takes longer than this tries a dive, with a share of the budget.
const STEPS_BEFORE_DIVING: u64 = 1 << 21;
const DIVE_SHARE: u64 = 4;

/// A grammar, made ready for searching.
#[derive(Debug)]
pub struct Coded {
    terminals: usize,
    pub invariants: Invariants,
    rules: Vec<(Vec<Item>, Vec<Item>)>,
    /// The numbers of the rules, by the first one or two symbols of their left sides.
    by_beginning: FxHashMap<(Item, Option<Item>), Vec<usize>>,
}

impl Coded {
    pub fn is_terminal(&self, item: Item) -> bool {
        (item as usize) < self.terminals
    }
}

/// A sentential form, and the number of the rule that gave it.
pub type DerivationStep = (Vec<Part>, Option<usize>);

pub(super) struct Search<'a> {
    grammar: &'a Unrestricted,
    coded: &'a Coded,
    pruning: Pruning,
    /// Each form, with the one that it came from and the rule.
    forms: IndexMap<Box<[Item]>, (u32, u32), FxBuildHasher>,
    expanded: usize,
    has_pruned: bool,
    meter: Meter,
}

impl Unrestricted {
    fn item(&self, part: Part) -> Option<Item> {
        Some(match part {
            Part::Terminal(symbol) => self.alphabet.letter(symbol)?.index(),
            Part::Variable(variable) => self.alphabet.len() + variable.index(),
        } as Item)
    }

    fn part(&self, item: Item) -> Part {
        match (item as usize).checked_sub(self.alphabet.len()) {
            Some(index) => Variable::new(index).into(),
            None => self.alphabet.symbol(Letter::new(item as usize)).into(),
        }
    }

    pub(super) fn items(&self, word: &[Symbol]) -> Option<Vec<Item>> {
        word.iter().map(|&symbol| self.item(symbol.into())).collect()
    }

    fn coded(&self) -> &Coded {
        self.coded.get_or_init(|| Arc::new(self.code()))
    }

    fn code(&self) -> Coded {
        let side =
            |parts: &[Part]| parts.iter().filter_map(|&part| self.item(part)).collect::<Vec<_>>();
        let rules: Vec<_> =
            self.rules.iter().map(|rule| (side(&rule.left), side(&rule.right))).collect();
        let mut by_beginning: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (number, (left, _)) in rules.iter().enumerate() {
            by_beginning.entry((left[0], left.get(1).copied())).or_default().push(number);
        }
        let terminals = self.alphabet.len();
        Coded {
            terminals,
            invariants: Invariants::new(&rules, terminals, terminals + self.names.len()),
            rules,
            by_beginning,
        }
    }

    pub(super) fn search(&self, pruning: Pruning) -> Search<'_> {
        let forms = IndexMap::from_iter([(Box::from_iter(self.item(self.start.into())), (0, 0))]);
        Search {
            grammar: self,
            pruning,
            coded: self.coded(),
            forms,
            expanded: 0,
            has_pruned: false,
            meter: Meter::default(),
        }
    }

    /// A derivation of `word`, from the start on; `None` if there is proved to be none. It is a
    /// shortest one if that is quickly found.
    pub fn derivation(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<Vec<DerivationStep>>, Error> {
        self.derivation_of_form(
            &Vec::from_iter(word.iter().copied().map(Part::from)),
            meter,
            budget,
        )
    }

    /// The same for a sentential form, which may hold variables.
    pub fn derivation_of_form(
        &self,
        form: &[Part],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Option<Vec<DerivationStep>>, Error> {
        let target: Option<Vec<Item>> = form.iter().map(|&part| self.item(part)).collect();
        let Some(target) = target else { return Ok(None) };
        let mut search = self.search(Pruning::towards(self.coded(), &target));
        let mut is_dive_due = true;
        while search.find(&target).is_none() && !search.is_over() {
            if search.meter.steps() > STEPS_BEFORE_DIVING && std::mem::take(&mut is_dive_due) {
                let mut dive = self.search(Pruning::towards(self.coded(), &target));
                if dive
                    .dive(&target, &budget.clone().with_max_steps(budget.max_steps() / DIVE_SHARE))
                    .is_ok()
                {
                    dive.meter.owe(search.meter.steps());
                    search = dive;
                    break;
                }
            }
            search.expand_next(budget).map_err(|limit| {
                search.failure(
                    limit,
                    &Word::over(&self.alphabet, self.word(form).symbols().to_vec()).quoted(),
                )
            })?;
        }
        meter.spend(0, budget)?;
        meter.owe(search.meter.steps());
        Ok(search.find(&target).map(|index| search.derivation(index)))
    }

    #[cfg(test)]
    pub fn is_reached_by_a_dive(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        let Some(target) = self.items(word) else { return Ok(false) };
        let mut search = self.search(Pruning::towards(self.coded(), &target));
        search.dive(&target, budget).map(|()| search.find(&target).is_some())
    }

    /// The first `most` words that have one of these lengths, in order.
    pub fn words(
        &self,
        lengths: RangeInclusive<usize>,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Word>, Error> {
        let (mut words, mut meter) = (Vec::new(), Meter::default());
        // If only the first few words are wanted, a search for short words may find enough.
        for length in
            if most == usize::MAX { *lengths.end() } else { *lengths.start() }..=*lengths.end()
        {
            let is_all;
            (words, is_all) = self.words_up_to(length, &mut meter, budget)?;
            words.retain(|word| lengths.contains(&word.len()));
            if words.len() >= most || is_all {
                break;
            }
        }
        words.truncate(most);
        Ok(words)
    }

    /// All words, if the sentential forms soon run out.
    pub fn few_words(&self, budget: &Budget) -> Option<Vec<Word>> {
        const EFFORT: u64 = 50_000;
        self.words(0..=usize::MAX, usize::MAX, &budget.clone().with_max_steps(EFFORT)).ok()
    }

    /// The words of at most `length` symbols, and whether there are no others.
    fn words_up_to(
        &self,
        length: usize,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<(Vec<Word>, bool), Error> {
        let mut search = Search { meter: meter.clone(), ..self.search(Pruning::by_length(length)) };
        while !search.is_over() {
            search.expand_next(budget).map_err(|limit| {
                search.failure(limit, &format!("the words up to length {length}"))
            })?;
        }
        *meter = search.meter.clone();
        let is_all = !search.has_pruned && search.forms.keys().all(|form| form.len() <= length);
        let short = search.forms.keys().filter(|form| form.len() <= length);
        let spelt = short.filter_map(|form| {
            form.iter().map(|&item| self.part(item).terminal()).collect::<Option<Vec<_>>>()
        });
        let mut words: Vec<Word> =
            spelt.map(|symbols| Word::over(&self.alphabet, symbols)).collect();
        words.sort();
        Ok((words, is_all))
    }
}

impl Search<'_> {
    pub fn is_over(&self) -> bool {
        self.expanded == self.forms.len()
    }

    pub fn len(&self) -> usize {
        self.forms.len()
    }

    pub fn find(&self, form: &[Item]) -> Option<usize> {
        self.forms.get_index_of(form)
    }

    pub fn form(&self, index: usize) -> Vec<Part> {
        self.forms
            .get_index(index)
            .into_iter()
            .flat_map(|(form, _)| form)
            .map(|&item| self.grammar.part(item))
            .collect()
    }

    /// Adds the forms that one more rule gives.
    pub fn round(&mut self, budget: &Budget) -> Result<(), Limit> {
        (self.expanded..self.len()).try_for_each(|_| self.expand_next(budget))
    }

    fn expand_next(&mut self, budget: &Budget) -> Result<(), Limit> {
        self.expanded += 1;
        self.expand(self.expanded - 1, 0..usize::MAX, budget)
    }

    /// Searches best first, until `word` is found or no form is left: the form that has most of the
    /// word's ends comes first, and of those the newest.
    ///
    /// A variable that no rule needs as a context is replaced before anything else is, since that step
    /// commutes with all others (the persistent sets of Godefroid 1996). And a form is given up if it
    /// lacks a letter that no rule can still add.
    pub(super) fn dive(&mut self, word: &[Item], budget: &Budget) -> Result<(), Limit> {
        let coded = self.coded;
        let contexts =
            coded.rules.iter().filter(|(left, _)| left.len() > 1).flat_map(|(left, _)| left);
        let contexts: FxHashSet<Item> = contexts.copied().collect();
        let (mut agenda, mut prospects) = (BinaryHeap::from([(0, 0)]), Prospects::default());
        while self.find(word).is_none()
            && let Some((_, index)) = agenda.pop()
        {
            let (form, known) = (&self.forms.keys()[index], self.len());
            self.meter.spend(STEPS_PER_FORM + form.len(), budget)?;
            if !prospects.may_reach(form, word, &coded.rules, &coded.invariants) {
                continue;
            }
            let free =
                form.iter().position(|item| !coded.is_terminal(*item) && !contexts.contains(item));
            self.expand(index, free.map_or(0..usize::MAX, |at| at..at + 1), budget)?;
            for (index, form) in (known..).zip(self.forms[known..].keys()) {
                let front = form.iter().zip(word).take_while(|(own, wanted)| own == wanted).count();
                let back = form
                    .iter()
                    .rev()
                    .zip(word.iter().rev())
                    .take_while(|(own, wanted)| own == wanted)
                    .count();
                agenda.push((front + back, index));
            }
        }
        Ok(())
    }

    /// Adds the forms that one rule makes of a known one, where its left side begins at these places.
    fn expand(&mut self, index: usize, places: Range<usize>, budget: &Budget) -> Result<(), Limit> {
        let (form, mut next) = (self.forms.keys()[index].clone(), Vec::new());
        for at in places.start..places.end.min(form.len()) {
            let beginnings = [(form[at], None)]
                .into_iter()
                .chain(form.get(at + 1).map(|&second| (form[at], Some(second))));
            for &number in
                beginnings.filter_map(|beginning| self.coded.by_beginning.get(&beginning)).flatten()
            {
                let (left, right) = &self.coded.rules[number];
                self.meter.spend(1, budget)?;
                let Some(after) = form[at..].strip_prefix(&left[..]) else { continue };
                next.clear();
                next.extend(form[..at].iter().chain(right).chain(after));
                self.meter.spend(STEPS_PER_FORM + next.len(), budget)?;
                if !self.pruning.admits(&next, self.coded) {
                    self.has_pruned = true;
                } else if !self.forms.contains_key(&next[..]) {
                    self.forms.insert(next[..].into(), (index as u32, number as u32));
                }
            }
        }
        budget.check_machine(self.len(), self.len() * size_of::<[usize; 4]>())
    }

    /// For a noncontracting grammar the search always ends, so stopping it is a limit and not an
    /// undecided question.
    fn failure(&self, limit: Limit, goal: &str) -> Error {
        match limit {
            Limit::Steps(_) | Limit::States(_) if self.grammar.contracting_rule().is_some() => {
                Error::Unsettled {
                    subject: format!("the search for {goal}"),
                    steps: self.meter.steps(),
                }
            }
            limit => limit.into(),
        }
    }

    fn derivation(&self, last: usize) -> Vec<DerivationStep> {
        let path = std::iter::successors(Some(last), |&index| {
            (index > 0).then(|| self.forms[index].0 as usize)
        });
        let mut steps: Vec<_> = path
            .map(|index| (self.form(index), (index > 0).then(|| self.forms[index].1 as usize)))
            .collect();
        steps.reverse();
        steps
    }
}
