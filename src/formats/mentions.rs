//! Numbering the states of a file in the order of their first mention.

use std::hash::Hash;

use rustc_hash::FxHashMap;

const UNSEEN: u32 = u32::MAX;

/// Large files call their states by small numbers. Those index an array, which spares a hash table
/// that would outgrow the cache.
#[derive(Default)]
pub struct Mentions<T> {
    names: Vec<T>,
    by_serial: Vec<u32>,
    /// Serials from this on are hashed, so that the array is no larger than the file.
    serial_bound: usize,
    others: FxHashMap<T, u32>,
}

impl<T: Clone + Default + Hash + Eq> Mentions<T> {
    pub fn in_text(text: &str) -> Mentions<T> {
        Mentions { serial_bound: text.len() / size_of::<u32>(), ..Mentions::default() }
    }

    /// A name must always come with the same `serial`, and no other name with that one.
    #[inline]
    pub fn number(&mut self, name: T, serial: Option<usize>) -> usize {
        let number = match serial.filter(|&serial| serial < self.serial_bound) {
            Some(serial) => {
                self.by_serial.resize(self.by_serial.len().max(serial + 1), UNSEEN);
                &mut self.by_serial[serial]
            }
            None => self.others.entry(name.clone()).or_insert(UNSEEN),
        };
        if *number == UNSEEN {
            *number = self.names.len() as u32;
            self.names.push(name);
        }
        *number as usize
    }

    /// All different, in the order of their numbers.
    pub fn names(&self) -> &[T] {
        &self.names
    }
}

/// The 12 of `q12`, or of `12`. The two kinds of name get different serials.
#[inline]
pub fn serial_of(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('q').unwrap_or(name);
    if !matches!(digits.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) {
        return None;
    }
    digits.parse::<usize>().ok()?.checked_mul(2).map(|even| even + name.len() - digits.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_look_alike_stay_apart() {
        let names =
            ["q1", "1", "q01", "+1", "q", "qq1", "q1x", "0", "q0", "00", "q99999999999999999999"];
        let mut mentions = Mentions::in_text(&" ".repeat(100));
        for (index, name) in names.iter().enumerate().chain(names.iter().enumerate().rev()) {
            assert_eq!(mentions.number(*name, serial_of(name)), index);
        }
    }
}
