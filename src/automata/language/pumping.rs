//! Plays the adversary of a pumping lemma against a chosen word, by trying every split.
//!
//! O(p²) splits for the regular lemma and O(n·p³) for the context-free one, each with up to n
//! tests.

use rustc_hash::FxHashMap;

use super::Language;
use crate::automata::{Budget, Error, Limit, Meter, Symbol, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lemma {
    Regular,
    ContextFree,
    /// With whether each position is marked.
    Ogden(Vec<bool>),
    /// The regular lemma for this stretch of the word, in place of its first p symbols.
    Stretch(std::ops::Range<usize>),
}

/// The two ranges of the word that are repeated. For the regular lemma the second is empty.
pub type Split = [usize; 4];

/// The pieces of a word, each with its name in the lemma.
pub type Parts = Vec<(&'static str, Word)>;

/// A split that leaves the language when it is pumped so many `times`.
pub struct Escape<'a> {
    pub split: Split,
    pub times: usize,
    pub pumped: &'a [Symbol],
}

/// Why a word does not refute a pumping lemma.
pub enum PumpingFlaw {
    NotAMember(Word),
    /// It has fewer than `p` symbols, or marked positions.
    TooShort {
        word: Word,
        p: usize,
        counts_marks: bool,
    },
    /// This split stays in the language for every exponent, or for every one up to `most`.
    Survives {
        parts: Parts,
        most: Option<usize>,
    },
}

impl Lemma {
    /// Whether only one part is repeated.
    pub fn is_regular(&self) -> bool {
        matches!(self, Lemma::Regular | Lemma::Stretch(_))
    }

    fn splits(&self, length: usize, p: usize) -> impl Iterator<Item = Split> + use<> {
        let (is_regular, skipped) =
            (self.is_regular(), if let Lemma::Stretch(stretch) = self { stretch.start } else { 0 });
        let marks = (0..length)
            .map(|at| if let Lemma::Ogden(marked) = self { usize::from(marked[at]) } else { 1 });
        let before: std::rc::Rc<[usize]> = [0]
            .into_iter()
            .chain(marks)
            .scan(0, |total, mark| Some(*total + mark).inspect(|sum| *total = *sum))
            .collect();
        (skipped..length).flat_map(move |a| {
            let (before, first) = (before.clone(), if is_regular { skipped } else { before[a] });
            let last = before.partition_point(|&marks| marks <= first.saturating_add(p)) - 1;
            let inner = move |b| {
                (b..=if is_regular { b } else { last }).flat_map(move |c| {
                    (c..=if is_regular { c } else { last }).map(move |d| [a, b, c, d])
                })
            };
            (a..=last)
                .flat_map(inner)
                .filter(move |&[a, b, c, d]| before[b] - before[a] + before[d] - before[c] > 0)
        })
    }

    pub fn parts(&self, word: &Word, [a, b, c, d]: Split) -> Parts {
        let (names, cuts): (&[_], &[_]) = match self {
            Lemma::Regular => (&["x", "y", "z"], &[0, a, b, word.len()]),
            Lemma::Stretch(own) => {
                (&["z1", "u", "v", "w", "z3"], &[0, own.start, a, b, own.end, word.len()])
            }
            _ => (&["u", "v", "x", "y", "z"], &[0, a, b, c, d, word.len()]),
        };
        names
            .iter()
            .zip(cuts.windows(2))
            .map(|(&name, cut)| (name, word.slice(cut[0]..cut[1])))
            .collect()
    }
}

fn pumped(word: &[Symbol], [a, b, c, d]: Split, times: usize) -> Vec<Symbol> {
    [&word[..a], &word[a..b].repeat(times), &word[b..c], &word[c..d].repeat(times), &word[d..]]
        .concat()
}

/// Why `word` does not show that the lemma fails for the length `p`; `None` if it does.
/// `observe` sees how each split leaves the language.
pub fn pumping_flaw(
    language: &Language,
    word: &Word,
    p: usize,
    lemma: &Lemma,
    mut observe: impl FnMut(Escape) -> Result<(), Limit>,
    budget: &Budget,
) -> Result<Option<PumpingFlaw>, Error> {
    let size = if let Lemma::Ogden(marked) = lemma {
        marked.iter().filter(|&&is_marked| is_marked).count()
    } else {
        word.len()
    };
    if !language.contains(word, budget)? {
        return Ok(Some(PumpingFlaw::NotAMember(word.clone())));
    }
    if size < p {
        let counts_marks = matches!(lemma, Lemma::Ogden(_));
        return Ok(Some(PumpingFlaw::TooShort { word: word.clone(), p, counts_marks }));
    }
    // Enough for the usual arguments, such as those for primes and for unequal counts.
    let most = word.len() + 2;
    let (mut known, mut meter) = (FxHashMap::default(), Meter::default());
    'splits: for split in lemma.splits(word.len(), p) {
        for times in [0].into_iter().chain(2..=most) {
            Word::reserve(word.len().saturating_mul(times), budget)?;
            let pumped = pumped(word.symbols(), split, times);
            meter.spend(pumped.len(), budget)?;
            let is_member = match known.get(&pumped) {
                Some(&is_member) => is_member,
                None => language.ask(&pumped, &mut meter, budget)?,
            };
            if !is_member {
                observe(Escape { split, times, pumped: &pumped })?;
            }
            known.insert(pumped, is_member);
            if !is_member {
                continue 'splits;
            }
        }
        return Ok(Some(PumpingFlaw::Survives {
            parts: lemma.parts(word, split),
            most: Some(most),
        }));
    }
    Ok(None)
}
