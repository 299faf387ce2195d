//! Letters that behave alike form a class. They share one move of an NFA, and one column of a DFA.

use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::automata::{Alphabet, Letter};

/// An NFA over no more letters than this has a move for each.
pub(super) const FEW_LETTERS: usize = 8;

/// A partition of an alphabet. Columns are ordered by their first letters, so a search that goes
/// column by column meets words in alphabetical order. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Columns {
    of_letter: Arc<[u32]>,
    first_letters: Arc<[Letter]>,
    /// The letters whose column is not that of the letter before. Most operations cost only these.
    run_starts: Arc<[Letter]>,
}

impl Columns {
    /// Puts letters in one column when their behaviours, listed in letter order, are equal.
    pub fn by_behaviour<B: Hash + Eq>(behaviours: impl IntoIterator<Item = B>) -> Columns {
        Columns::by_runs(behaviours.into_iter().map(|behaviour| (1, behaviour)))
    }

    /// The same, where each behaviour comes with the number of neighbouring letters that have it.
    fn by_runs<B: Hash + Eq>(runs: impl Iterator<Item = (usize, B)>) -> Columns {
        let mut distinct = IndexSet::with_hasher(FxBuildHasher);
        let (mut of_letter, mut first_letters, mut run_starts) =
            (Vec::new(), Vec::new(), Vec::new());
        for (length, behaviour) in runs {
            let (letter, (column, is_new)) =
                (Letter::new(of_letter.len()), distinct.insert_full(behaviour));
            first_letters.extend(is_new.then_some(letter));
            run_starts.extend((of_letter.last() != Some(&(column as u32))).then_some(letter));
            of_letter.resize(of_letter.len() + length, column as u32);
        }
        Columns {
            of_letter: of_letter.into(),
            first_letters: first_letters.into(),
            run_starts: run_starts.into(),
        }
    }

    /// A column for each letter.
    pub fn separate(letters: usize) -> Columns {
        Columns::by_behaviour(0..letters)
    }

    /// One column for all.
    pub fn single(letters: usize) -> Columns {
        Columns::by_runs((letters > 0).then_some((letters, ())).into_iter())
    }

    /// The coarsest partition in which each of `sets` is made of whole columns, and for each set the
    /// first letters of those. A set is given as ranges of letters that do not overlap.
    ///
    /// The minterms of symbolic automata, by refinement. O(s · r) at worst for s sets and r ranges.
    pub fn by_sets(letters: usize, sets: &[Vec<Range<usize>>]) -> (Columns, Vec<Vec<Letter>>) {
        let ends = sets.iter().flatten().flat_map(|range| [range.start, range.end]);
        let mut cuts = Vec::from_iter(ends.chain([0, letters]));
        cuts.sort_unstable();
        cuts.dedup();
        let pieces = |range: &Range<usize>| {
            cuts.partition_point(|&cut| cut < range.start)
                ..cuts.partition_point(|&cut| cut < range.end)
        };
        // For each colour, the last set that met it and the colour that it gave those pieces.
        let (mut colours, mut successors) = (vec![0; cuts.len() - 1], vec![(usize::MAX, 0)]);
        for (number, set) in sets.iter().enumerate() {
            for piece in set.iter().flat_map(pieces) {
                if successors[colours[piece]].0 != number {
                    successors[colours[piece]] = (number, successors.len());
                    successors.push((usize::MAX, 0));
                }
                colours[piece] = successors[colours[piece]].1;
            }
        }
        let columns = Columns::by_runs(cuts.windows(2).map(|cut| cut[1] - cut[0]).zip(colours));
        let firsts = |set: &Vec<Range<usize>>| {
            let starts = set.iter().flat_map(pieces).map(|piece| Letter::new(cuts[piece]));
            starts.filter(|&letter| columns.first_of(letter) == letter).collect()
        };
        let firsts = sets.iter().map(firsts).collect();
        (columns, firsts)
    }

    /// The coarsest partition that refines both, which must be of one alphabet.
    pub fn meet(&self, other: &Columns) -> Columns {
        if self == other {
            return self.clone();
        }
        let mut starts = [&self.run_starts[..], &other.run_starts].concat();
        starts.sort_unstable();
        starts.dedup();
        let behaviour = |letter| (self.of(letter), other.of(letter));
        Columns::by_runs(
            self.ranges(&starts).map(|run| (run.len(), behaviour(Letter::new(run.start)))),
        )
    }

    /// Joins the columns whose behaviours, listed in column order, are equal.
    pub fn coarsened<B: Hash + Eq>(&self, behaviours: impl IntoIterator<Item = B>) -> Columns {
        let joined = Columns::by_behaviour(behaviours);
        if joined.count() == self.count() {
            return self.clone();
        }
        Columns::by_runs(
            self.runs().map(|(run, column)| (run.len(), joined.of(Letter::new(column)))),
        )
    }

    /// This partition of `own`, carried over to `alphabet`. The symbols that `own` lacks form one column.
    pub fn over(&self, own: &Alphabet, alphabet: &Alphabet) -> Columns {
        if own == alphabet {
            return self.clone();
        }
        Columns::by_behaviour(
            alphabet.letters_in(own).into_iter().map(|letter| Some(self.of(letter?))),
        )
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.first_letters.len()
    }

    #[inline]
    pub fn of(&self, letter: Letter) -> usize {
        self.of_letter[letter.index()] as usize
    }

    /// The first letter of each column.
    pub fn first_letters(&self) -> &[Letter] {
        &self.first_letters
    }

    /// The first letter in the column of `letter`.
    #[inline]
    pub fn first_of(&self, letter: Letter) -> Letter {
        self.first_letters[self.of(letter)]
    }

    /// The letter after this one in its column.
    pub fn next_after(&self, letter: Letter) -> Option<Letter> {
        let neighbour =
            Some(Letter::new(letter.index() + 1)).filter(|own| own.index() < self.of_letter.len());
        let later = &self.run_starts[self.run_starts.partition_point(|&start| start <= letter)..];
        neighbour
            .into_iter()
            .chain(later.iter().copied())
            .find(|&own| self.of(own) == self.of(letter))
    }

    fn ranges(&self, starts: &[Letter]) -> impl Iterator<Item = Range<usize>> {
        let starts = starts.iter().map(|start| start.index());
        starts
            .clone()
            .zip(starts.skip(1).chain([self.of_letter.len()]))
            .map(|(start, end)| start..end)
    }

    /// The alphabet as ranges of letters that share a column, each with that column.
    pub fn runs(&self) -> impl Iterator<Item = (Range<usize>, usize)> {
        self.ranges(&self.run_starts).map(|run| (run.clone(), self.of_letter[run.start] as usize))
    }

    /// How many letters each column holds.
    pub fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.count()];
        self.runs().for_each(|(run, column)| sizes[column] += run.len() as u32);
        sizes
    }
}

impl PartialEq for Columns {
    fn eq(&self, other: &Columns) -> bool {
        Arc::ptr_eq(&self.of_letter, &other.of_letter) || self.runs().eq(other.runs())
    }
}

/// Adds a letter, or a range of them, that comes after all of `ranges`.
pub fn extend_ranges(ranges: &mut Vec<Range<usize>>, more: Range<usize>) {
    match ranges.last_mut() {
        Some(last) if last.end == more.start => last.end = more.end,
        _ => ranges.push(more),
    }
}
