//! What no derivation can undo, and so which sentential forms cannot lead to a given word.

use rustc_hash::FxHashMap;

use super::search::{Coded, Item};

/// Counts for single letters are kept for alphabets up to this size.
const MOST_COUNTED_LETTERS: usize = 16;

type Rule = (Vec<Item>, Vec<Item>);

#[derive(Debug)]
pub struct Invariants {
    /// Sets of symbols whose total count no rule lowers. The first holds all terminals if that is
    /// possible, and then comes one set for each terminal.
    tallies: Vec<Vec<bool>>,
    /// Whether no rule changes the terminals that begin a form, and those that end one.
    keeps_prefix: bool,
    keeps_suffix: bool,
}

/// The symbols of which `side` has more than `other`.
fn surplus(side: &[Item], other: &[Item]) -> Vec<Item> {
    let mut surplus = side.to_vec();
    for item in other {
        if let Some(at) = surplus.iter().position(|own| own == item) {
            surplus.swap_remove(at);
        }
    }
    surplus
}

/// Leaves symbols out of `is_counted` until no rule lowers the count. Each of the `changes` is what
/// a rule loses and gains. Symbols that have to be left out are taken first. Where there is a
/// choice, those marked in `is_precious` are kept.
fn never_fewer(changes: &[Rule], is_precious: &[bool], mut is_counted: Vec<bool>) -> Vec<bool> {
    let mut may_choose = false;
    loop {
        let (mut is_lowered, mut has_changed) = (false, false);
        for (lost, gained) in changes {
            let counted = |side: &[Item]| {
                side.iter()
                    .map(|&item| item as usize)
                    .filter(|&item| is_counted[item])
                    .collect::<Vec<_>>()
            };
            let (lost, gained) = (counted(lost), counted(gained));
            let Some(&cheapest) = lost
                .iter()
                .min_by_key(|&&item| is_precious[item])
                .filter(|_| lost.len() > gained.len())
            else {
                continue;
            };
            is_lowered = true;
            if may_choose || gained.is_empty() {
                (is_counted[cheapest], has_changed) = (false, true);
            }
        }
        if !is_lowered {
            return is_counted;
        }
        may_choose = !has_changed;
    }
}

impl Invariants {
    /// The first `terminals` of the `items` are the terminals. O(rules · symbols) at worst.
    pub fn new(rules: &[Rule], terminals: usize, items: usize) -> Invariants {
        let is_terminal = |item: &Item| (*item as usize) < terminals;
        let changes: Vec<Rule> = rules
            .iter()
            .map(|(left, right)| (surplus(left, right), surplus(right, left)))
            .collect();
        let mut is_precious: Vec<bool> = (0..items).map(|item| item < terminals).collect();
        for (lost, _) in changes.iter().filter(|(_, gained)| gained.iter().any(is_terminal)) {
            lost.iter().for_each(|&item| is_precious[item as usize] = true);
        }
        let letters = (0..terminals).filter(|_| terminals <= MOST_COUNTED_LETTERS).map(Some);
        let tally = |letter: Option<usize>| {
            never_fewer(
                &changes,
                &is_precious,
                (0..items)
                    .map(|item| item >= terminals || letter.is_none_or(|letter| letter == item))
                    .collect(),
            )
        };
        Invariants {
            tallies: [None].into_iter().chain(letters).map(tally).collect(),
            keeps_prefix: rules.iter().all(|(left, right)| {
                left.iter()
                    .position(|item| !is_terminal(item))
                    .is_some_and(|at| right.starts_with(&left[..at]))
            }),
            keeps_suffix: rules.iter().all(|(left, right)| {
                left.iter()
                    .rposition(|item| !is_terminal(item))
                    .is_some_and(|at| right.ends_with(&left[at + 1..]))
            }),
        }
    }
}

pub struct Pruning {
    /// For the first so many tallies, the most that a form may have.
    most: Vec<usize>,
    word: Option<Vec<Item>>,
}

fn count(form: &[Item], is_counted: &[bool]) -> usize {
    form.iter().filter(|&&item| is_counted[item as usize]).count()
}

impl Pruning {
    /// For the words of at most `length` symbols.
    pub fn by_length(length: usize) -> Pruning {
        Pruning { most: vec![length], word: None }
    }

    pub fn towards(grammar: &Coded, word: &[Item]) -> Pruning {
        Pruning {
            most: grammar.invariants.tallies.iter().map(|tally| count(word, tally)).collect(),
            word: Some(word.to_vec()),
        }
    }

    pub fn admits(&self, form: &[Item], grammar: &Coded) -> bool {
        let (is_terminal, invariants) =
            (|item: &&Item| grammar.is_terminal(**item), &grammar.invariants);
        let has_its_ends = |word: &Vec<Item>| {
            (!invariants.keeps_prefix
                || word.starts_with(&form[..form.iter().take_while(is_terminal).count()]))
                && (!invariants.keeps_suffix
                    || word.ends_with(
                        &form[form.len() - form.iter().rev().take_while(is_terminal).count()..],
                    ))
        };
        self.word.as_ref().is_none_or(has_its_ends)
            && invariants
                .tallies
                .iter()
                .zip(&self.most)
                .all(|(tally, &most)| count(form, tally) <= most)
    }
}

/// For each set of symbols that a form has had, which tallies a rule might still raise.
#[derive(Default)]
pub struct Prospects(FxHashMap<Vec<bool>, Vec<bool>>);

impl Prospects {
    /// False if some tally of `form` is below that of `word`, and will stay so.
    pub fn may_reach(
        &mut self,
        form: &[Item],
        word: &[Item],
        rules: &[Rule],
        invariants: &Invariants,
    ) -> bool {
        let mut present = vec![false; invariants.tallies[0].len()];
        form.iter().for_each(|&item| present[item as usize] = true);
        let may_rise = self.0.entry(present).or_insert_with_key(|present| {
            let (mut present, mut waiting, mut usable) =
                (present.clone(), Vec::from_iter(rules), Vec::new());
            while let Some(at) =
                waiting.iter().position(|(left, _)| left.iter().all(|&item| present[item as usize]))
            {
                usable.push(waiting.swap_remove(at));
                usable[usable.len() - 1].1.iter().for_each(|&item| present[item as usize] = true);
            }
            let may_rise = |tally: &Vec<bool>| {
                usable.iter().any(|(left, right)| count(right, tally) > count(left, tally))
            };
            invariants.tallies.iter().map(may_rise).collect()
        });
        invariants
            .tallies
            .iter()
            .zip(may_rise)
            .all(|(tally, may_rise)| *may_rise || count(form, tally) >= count(word, tally))
    }
}
