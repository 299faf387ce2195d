//! Proofs about languages that count letters, and their checker.
//!
//! Each letter has a weight, so that a word is a walk: its running total goes up and down. That a
//! variable derives *only* walks of some kind follows from its rules, by intervals. That it derives
//! *all* of them follows by induction on the length, if each such walk splits as one of its bodies.
//! Totals far from 0 are not told apart, so that is an inclusion of finite automata. It is the
//! textbook's argument that a walk cannot get from one height to another without passing between.

use std::collections::{BTreeSet, VecDeque};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::automata::context_free::{Grammar, Part, Variable};
use crate::automata::{Budget, Limit, Meter, Symbol};

/// A total. One past the radius of the [`Scale`] stands for all that lie beyond it.
type Height = i64;
/// The least and the greatest of some totals. Any number beyond half of [`FAR`] is no bound.
type Interval = (i64, i64);

const FAR: i64 = 1 << 40;
/// A variable is not replaced by its bodies where more than so many parts are left to match.
const LONGEST_REST: usize = 12;

#[derive(Clone, Debug)]
pub struct Scale {
    pub weights: Vec<(Symbol, i64)>,
    pub radius: i64,
}

/// A kind of word, over the letters of a scale.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Walk {
    pub has_empty: bool,
    /// What the other words add up to.
    pub totals: BTreeSet<Height>,
    /// The bounds of the running total before each letter.
    pub floor: Height,
    pub ceiling: Height,
}

/// That the words of `inner` are all of a kind, and that `outer` derives all of that kind.
pub struct Tally {
    pub scale: Scale,
    pub inner: Grammar,
    pub outer: Grammar,
    /// The variables of `outer` that are claimed to derive every word of their own kind.
    pub complete: Vec<Variable>,
}

impl Tally {
    /// The checker.
    pub fn is_valid(&self, budget: &Budget) -> Result<bool, Limit> {
        let Some(inner) = self.scale.walks(&self.inner, budget)? else { return Ok(false) };
        self.scale.derives_all(
            &self.outer,
            &inner[self.inner.start.index()],
            &self.complete,
            budget,
        )
    }
}

impl Walk {
    pub fn includes(&self, other: &Walk) -> bool {
        self.has_empty >= other.has_empty
            && self.totals.is_superset(&other.totals)
            && self.floor <= other.floor
            && self.ceiling >= other.ceiling
    }

    fn add(&mut self, other: &Walk) {
        self.has_empty |= other.has_empty;
        self.totals.extend(&other.totals);
        (self.floor, self.ceiling) = (self.floor.min(other.floor), self.ceiling.max(other.ceiling));
    }
}

impl Scale {
    pub fn edge(&self) -> Height {
        self.radius + 1
    }

    fn interval(&self, height: Height) -> Interval {
        (
            if height == -self.edge() { -FAR } else { height },
            if height == self.edge() { FAR } else { height },
        )
    }

    fn heights(&self, (least, most): Interval) -> std::ops::RangeInclusive<Height> {
        least.clamp(-self.edge(), self.edge())..=most.clamp(-self.edge(), self.edge())
    }

    fn sum(&self, left: Height, right: Height) -> std::ops::RangeInclusive<Height> {
        let (left, right) = (self.interval(left), self.interval(right));
        self.heights((left.0 + right.0, left.1 + right.1))
    }

    fn joined(&self, left: &Walk, right: &Walk) -> Walk {
        let mut walk = Walk { has_empty: left.has_empty && right.has_empty, ..Walk::default() };
        for (own, other) in [(left, right), (right, left)] {
            if other.has_empty {
                walk.add(&Walk { has_empty: false, ..own.clone() });
            }
        }
        for (&first, &second) in left
            .totals
            .iter()
            .flat_map(|first| right.totals.iter().map(move |second| (first, second)))
        {
            walk.totals.extend(self.sum(first, second));
            walk.floor = walk.floor.min(left.floor).min(*self.sum(first, right.floor).start());
            walk.ceiling =
                walk.ceiling.max(left.ceiling).max(*self.sum(first, right.ceiling).end());
        }
        walk
    }

    /// For each variable, a kind that all its words are of: the least fixpoint of the rules. `None`
    /// if a letter has no weight.
    pub fn walks(&self, grammar: &Grammar, budget: &Budget) -> Result<Option<Vec<Walk>>, Limit> {
        let (mut walks, mut meter) =
            (vec![Walk::default(); grammar.variable_count()], Meter::default());
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for rule in grammar.rules.iter() {
                let mut walk = Walk { has_empty: true, ..Walk::default() };
                for &part in &rule.body {
                    meter.spend(10 + 10 * walk.totals.len(), budget)?;
                    walk = match part {
                        Part::Variable(own) => self.joined(&walk, &walks[own.index()]),
                        Part::Terminal(symbol) => {
                            let Some(&(_, weight)) =
                                self.weights.iter().find(|own| own.0 == symbol)
                            else {
                                return Ok(None);
                            };
                            self.joined(
                                &walk,
                                &Walk {
                                    totals: self.heights((weight, weight)).collect(),
                                    ..Walk::default()
                                },
                            )
                        }
                    };
                }
                has_grown |= !walks[rule.head.index()].includes(&walk);
                walks[rule.head.index()].add(&walk);
            }
        }
        Ok(Some(walks))
    }

    /// Whether it follows that `grammar` derives all words of the kind `walk`, and the variables in
    /// `complete` all of their own kinds.
    pub fn derives_all(
        &self,
        grammar: &Grammar,
        walk: &Walk,
        complete: &[Variable],
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let Some(walks) = &self.walks(grammar, budget)? else { return Ok(false) };
        let mut splitter = Splitter::new(self, grammar, walks, complete, budget);
        for &variable in complete {
            if !splitter.splits(variable, &walks[variable.index()])? {
                return Ok(false);
            }
        }
        splitter.splits(grammar.start, walk)
    }
}

/// A place in the matching of a word against a body.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Item {
    /// What is left to match, backwards. With nothing left and no `within`, the word is matched.
    rest: Vec<Part>,
    /// A complete variable that is being read, the height where it began, and whether that was at
    /// the start of the word.
    within: Option<(Variable, Height, bool)>,
}

type Items = BTreeSet<usize>;

pub(super) struct Splitter<'a> {
    scale: &'a Scale,
    grammar: &'a Grammar,
    walks: &'a [Walk],
    complete: &'a [Variable],
    items: IndexSet<Item, FxBuildHasher>,
    /// For an item, a letter, and the heights before and after it.
    moves: FxHashMap<(usize, Symbol, Height, Height), Items>,
    meter: Meter,
    budget: &'a Budget,
}

/// The number of the item that has nothing left.
const MATCHED: usize = 0;

impl<'a> Splitter<'a> {
    pub fn new(
        scale: &'a Scale,
        grammar: &'a Grammar,
        walks: &'a [Walk],
        complete: &'a [Variable],
        budget: &'a Budget,
    ) -> Self {
        let items = IndexSet::from_iter([Item { rest: Vec::new(), within: None }]);
        Splitter {
            scale,
            grammar,
            walks,
            complete,
            items,
            moves: FxHashMap::default(),
            meter: Meter::default(),
            budget,
        }
    }

    /// The items that are ready for a letter, from `rest` at `height`.
    fn ready(&mut self, rest: Vec<Part>, height: Height, is_start: bool) -> Result<Items, Limit> {
        const MOST_FORMS: usize = 64;
        let (mut forms, mut items) =
            (IndexSet::<_, FxBuildHasher>::from_iter([rest]), Items::new());
        for done in 0..MOST_FORMS {
            let Some(mut rest) = forms.get_index(done).cloned() else { break };
            self.meter.spend(20, self.budget)?;
            let Some(Part::Variable(variable)) = rest.pop_if(|part| part.variable().is_some())
            else {
                items.insert(self.items.insert_full(Item { rest, within: None }).0);
                continue;
            };
            let is_complete = self.complete.contains(&variable);
            if self.walks[variable.index()].has_empty {
                forms.insert(rest.clone());
            }
            // The induction does not cover a variable that would take the whole word.
            if !is_complete && rest.len() < LONGEST_REST || is_start && rest.is_empty() {
                let expanded =
                    |body: &[Part]| rest.iter().chain(body.iter().rev()).copied().collect();
                forms.extend(self.grammar.rules_of(variable).map(|rule| expanded(&rule.body)));
            }
            if is_complete {
                items.insert(
                    self.items
                        .insert_full(Item { rest, within: Some((variable, height, is_start)) })
                        .0,
                );
            }
        }
        Ok(items)
    }

    fn after(
        &mut self,
        number: usize,
        symbol: Symbol,
        before: Height,
        after: Height,
    ) -> Result<Items, Limit> {
        let (Item { mut rest, within }, scale) = (self.items[number].clone(), self.scale);
        let Some((variable, began, is_whole)) = within else {
            let matches = rest.pop() == Some(symbol.into());
            return if matches { self.ready(rest, after, false) } else { Ok(Items::new()) };
        };
        let walk = &self.walks[variable.index()];
        let climbed = scale.sum(before, -began);
        if *climbed.start() < walk.floor || *climbed.end() > walk.ceiling {
            return Ok(Items::new());
        }
        let mut items = Items::new();
        if scale.sum(after, -began).all(|total| walk.totals.contains(&total)) {
            items = self.ready(rest, after, false)?;
            items.retain(|&item| item != MATCHED || !is_whole);
        }
        items.insert(number);
        Ok(items)
    }

    /// Whether every word of the kind `walk` matches a body of `variable`, where a complete variable
    /// matches each shorter word of its kind. The subset construction, with antichains.
    pub fn splits(&mut self, variable: Variable, walk: &Walk) -> Result<bool, Limit> {
        let mut pending = VecDeque::from([(0, self.ready(vec![variable.into()], 0, true)?)]);
        let mut seen: FxHashMap<Height, Vec<Items>> = FxHashMap::default();
        while let Some((before, items)) = pending.pop_front() {
            let earlier = seen.entry(before).or_default();
            self.meter.spend(2 * earlier.len(), self.budget)?;
            if !(walk.floor..=walk.ceiling).contains(&before)
                || earlier.iter().any(|own| own.is_subset(&items))
            {
                continue;
            }
            for &(symbol, weight) in &self.scale.weights {
                let (least, most) = self.scale.interval(before);
                for after in self.scale.heights((least + weight, most + weight)) {
                    self.meter.spend(10 + 10 * items.len(), self.budget)?;
                    let mut next = Items::new();
                    for key in items.iter().map(|&item| (item, symbol, before, after)) {
                        if !self.moves.contains_key(&key) {
                            let found = self.after(key.0, symbol, before, after)?;
                            self.moves.insert(key, found);
                        }
                        next.extend(&self.moves[&key]);
                    }
                    if !next.remove(&MATCHED) && walk.totals.contains(&after) {
                        return Ok(false);
                    }
                    pending.push_back((after, next));
                }
            }
            earlier.push(items);
        }
        Ok(self.walks[variable.index()].has_empty >= walk.has_empty)
    }
}
