//! Whether a PDA ever has a choice.
//!
//! Each move looks up the prefixes of what it pops, so the cost is linear for short pops.

use rustc_hash::FxHashMap;

use super::Pda;

impl Pda {
    /// The numbers of two moves that apply to one configuration, if there are such: they leave the
    /// same state, one reads ε or both the same, and one pops a prefix of what the other pops.
    pub fn clash(&self) -> Option<(usize, usize)> {
        let (mut by_pop, mut by_pop_and_read) = (FxHashMap::default(), FxHashMap::default());
        let mut numbers: Vec<usize> = (0..self.moves.len()).collect();
        numbers.sort_by_key(|&number| self.moves[number].pop.len());
        for number in numbers {
            let step = &self.moves[number];
            let rival = (0..=step.pop.len()).find_map(|length| {
                let key = (step.from, &step.pop[..length]);
                let reading = |read| by_pop_and_read.get(&(key, read)).copied();
                match step.read {
                    None => by_pop.get(&key).copied(),
                    read => reading(read).or(reading(None)),
                }
            });
            if let Some(rival) = rival {
                return Some((number.min(rival), number.max(rival)));
            }
            let key = (step.from, &step.pop[..]);
            by_pop.entry(key).or_insert(number);
            by_pop_and_read.insert((key, step.read), number);
        }
        None
    }

    pub fn is_deterministic(&self) -> bool {
        self.clash().is_none()
    }
}
