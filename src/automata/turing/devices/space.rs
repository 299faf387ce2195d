//! Questions about a machine within a bound on its space. There are then finitely many
//! configurations, so they can be decided.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::journey::Mechanism;
use super::variant::{Configuration, Storage, Variant};
use crate::automata::{Budget, Limit, Meter, Symbol, Word, descend, tuples};

const STEPS_PER_CONFIGURATION: usize = 500;

/// A configuration, with the first and the last place that each head has been on.
type Spread = (Configuration, Vec<(i64, i64)>);

/// The configurations that a run reaches within so many cells, and the moves between them.
struct Reached {
    configurations: IndexSet<Spread, FxBuildHasher>,
    successors: Vec<Vec<usize>>,
    needs_more: bool,
}

/// A call of Savitch's test that found a midpoint.
pub struct Midpoint {
    /// How deep it is among such calls, and the i for which it allows 2ⁱ steps.
    pub depth: usize,
    pub level: u64,
    /// From, through and to.
    pub configurations: [String; 3],
}

pub struct Bisection {
    pub accepts: bool,
    pub cells: usize,
    /// How many configurations there are, and how many of them occur.
    pub count: BigUint,
    pub reached: usize,
    /// The level of the first call, which is the most calls that are open at once.
    pub depth: u64,
    pub midpoints: Vec<Midpoint>,
}

/// Whether one configuration leads to another within 2^level steps.
struct Savitch<'a> {
    successors: &'a [Vec<usize>],
    /// The midpoint of each call that has been made, if it succeeded.
    known: FxHashMap<(usize, usize, u64), Option<usize>>,
    meter: Meter,
    budget: &'a Budget,
}

impl Savitch<'_> {
    fn test(&mut self, from: usize, to: usize, level: u64) -> Result<bool, Limit> {
        self.meter.spend(2, self.budget)?;
        if from == to || level == 0 {
            return Ok(from == to || self.successors[from].contains(&to));
        }
        if let Some(middle) = self.known.get(&(from, to, level)) {
            return Ok(middle.is_some());
        }
        let mut found = None;
        for middle in [from].into_iter().chain(0..self.successors.len()) {
            if descend(|| {
                Ok::<_, Limit>(
                    self.test(from, middle, level - 1)? && self.test(middle, to, level - 1)?,
                )
            })? {
                found = Some(middle);
                break;
            }
        }
        Ok(self.known.entry((from, to, level)).or_insert(found).is_some())
    }
}

impl Variant {
    /// The tapes whose cells count: all but a read-only input.
    fn counted(&self) -> std::ops::Range<usize> {
        usize::from(self.storage == Storage::ReadOnlyInput)..self.table.tapes()
    }

    fn reached(
        &self,
        word: &[Symbol],
        cells: usize,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Reached, Limit> {
        let first = self.first(word).map(|first| (first, vec![(0, 0); self.table.tapes()]));
        let mut reached = Reached {
            configurations: first.into_iter().collect(),
            successors: Vec::new(),
            needs_more: cells == 0,
        };
        while let Some(now) = reached.configurations.get_index(reached.successors.len()).cloned() {
            let mut successors = Vec::new();
            for choice in 0..self.choices(&now.0) {
                meter.spend(STEPS_PER_CONFIGURATION + 20 * word.len(), budget)?;
                let (mut next, mut spans) = now.clone();
                self.apply(&mut next, choice);
                for tape in self.counted() {
                    spans[tape] = (
                        spans[tape].0.min(next.heads[tape][1]),
                        spans[tape].1.max(next.heads[tape][1]),
                    );
                }
                match spans.iter().any(|(first, last)| last.abs_diff(*first) >= cells as u64) {
                    true => reached.needs_more = true,
                    false => successors.push(reached.configurations.insert_full((next, spans)).0),
                }
            }
            reached.successors.push(successors);
        }
        Ok(reached)
    }

    /// The first input of this length on which some branch visits more than so many cells of one tape.
    pub fn exceeds_space(
        &self,
        cells: usize,
        length: usize,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let mut meter = Meter::default();
        Word::reserve(length, budget)?;
        for word in tuples(&vec![self.alphabet.symbols().to_vec(); length]) {
            meter.spend(STEPS_PER_CONFIGURATION + length, budget)?;
            if self.reached(&word, cells, &mut meter, budget)?.needs_more {
                return Ok(Some(Word::over(&self.alphabet, word)));
            }
        }
        Ok(None)
    }

    /// Whether it accepts `word` within so many cells, by the recursion of Savitch (1970), which is
    /// log N deep for N configurations. His machine tries all N as midpoints and keeps no answer, which
    /// takes N^log N steps. This tries those that occur, and keeps the answers.
    pub fn bisect(
        &self,
        word: &[Symbol],
        cells: usize,
        budget: &Budget,
    ) -> Result<Bisection, Limit> {
        let Reached { configurations, successors, .. } =
            self.reached(word, cells, &mut Meter::default(), budget)?;
        budget.check_items::<u64>(cells.saturating_mul(self.table.tapes()))?;
        let one_tape = BigUint::from(self.table.tape_symbols().count()).pow(cells as u32) * cells;
        let input_places = if self.counted().start == 0 { 1 } else { word.len() + 2 };
        let count =
            one_tape.pow(self.counted().len() as u32) * self.table.state_count() * input_places;
        let depth = (count.clone().max(configurations.len().into())
            - u8::from(!configurations.is_empty()))
        .bits();
        let mut savitch = Savitch {
            successors: &successors,
            known: FxHashMap::default(),
            meter: Meter::default(),
            budget,
        };
        let (mut pending, mut midpoints) = (Vec::new(), Vec::new());
        for last in (0..configurations.len()).filter(|&at| self.accepts(&configurations[at].0)) {
            if pending.is_empty() && savitch.test(0, last, depth)? {
                pending.push((0, last, depth, 0));
            }
        }
        let (accepts, text) = (!pending.is_empty(), |at: usize| {
            let fields = self.row(&configurations[at].0, None).into_iter().map(|field| field.1);
            Vec::from_iter(fields.filter(|own| !own.is_empty())).join(" ")
        });
        while let Some((from, to, level, depth)) = pending.pop() {
            match savitch.known.get(&(from, to, level)).copied().flatten() {
                Some(middle) if middle == from => pending.push((from, to, level - 1, depth)),
                Some(middle) => {
                    midpoints.push(Midpoint {
                        depth,
                        level,
                        configurations: [from, middle, to].map(text),
                    });
                    pending.extend([
                        (middle, to, level - 1, depth + 1),
                        (from, middle, level - 1, depth + 1),
                    ]);
                }
                None => {}
            }
        }
        Ok(Bisection { accepts, cells, count, reached: configurations.len(), depth, midpoints })
    }
}
