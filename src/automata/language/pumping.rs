//! Plays the adversary of a pumping lemma against a chosen word, by trying every split.
//!
//! O(p²) splits for the regular lemma and O(n·p³) for the context-free one, each with up to n tests.

use rustc_hash::FxHashMap;

use super::Language;
use crate::automata::{Budget, Error, Meter, Recorder, Symbol, Table, Text, Word};

const SPLITS_SHOWN: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lemma {
    Regular,
    ContextFree,
    /// With whether each position is marked.
    Ogden(Vec<bool>),
}

/// The two ranges of the word that are repeated. For the regular lemma the second is empty.
type Split = [usize; 4];

impl Lemma {
    fn splits(&self, length: usize, p: usize) -> impl Iterator<Item = Split> + use<> {
        let is_regular = *self == Lemma::Regular;
        let marks = (0..length)
            .map(|at| if let Lemma::Ogden(marked) = self { usize::from(marked[at]) } else { 1 });
        let before: std::rc::Rc<[usize]> = [0]
            .into_iter()
            .chain(marks)
            .scan(0, |total, mark| Some(*total + mark).inspect(|sum| *total = *sum))
            .collect();
        (0..length).flat_map(move |a| {
            let (before, first) = (before.clone(), if is_regular { 0 } else { before[a] });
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

    fn rule(&self, p: usize) -> String {
        match self {
            Lemma::Regular => format!(
                "The adversary splits the word as xyz, where y is not empty and xy has at most {p} symbols. Then y is repeated i times."
            ),
            Lemma::ContextFree => format!(
                "The adversary splits the word as uvxyz, where vy is not empty and vxy has at most {p} symbols. Then v and y are repeated i times."
            ),
            Lemma::Ogden(_) => format!(
                "The adversary splits the word as uvxyz, where vy has a marked position and vxy has at most {p}. Then v and y are repeated i times."
            ),
        }
    }

    fn parts(&self, word: &Word, [a, b, c, d]: Split) -> Vec<(&'static str, Word)> {
        let (names, cuts): (&[_], &[_]) = match self {
            Lemma::Regular => (&["x", "y", "z"], &[0, a, b, word.len()]),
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

impl Language {
    /// Why `word` does not show that the lemma fails for the length `p`; `None` if it does.
    pub(crate) fn pumping_flaw(
        &self,
        word: &Word,
        p: usize,
        lemma: &Lemma,
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Option<String>, Error> {
        let size = if let Lemma::Ogden(marked) = lemma {
            marked.iter().filter(|&&is_marked| is_marked).count()
        } else {
            word.len()
        };
        let unfit = if !self.contains(word, budget)? {
            Some(format!(
                "{} is not in the language, and the lemma speaks only of members",
                word.quoted()
            ))
        } else {
            let counted = if let Lemma::Ogden(_) = lemma { "marked positions" } else { "symbols" };
            (size < p).then(|| {
                format!(
                    "{} has fewer than {p} {counted}, so the lemma does not speak of it",
                    word.quoted()
                )
            })
        };
        if let Some(reason) = unfit {
            recorder.say(format!("{reason}."));
            return Ok(Some(reason));
        }
        recorder.say(lemma.rule(p));
        // Enough for the usual arguments, such as those for primes and for unequal counts.
        let most = word.len() + 2;
        let (mut known, mut meter, mut count) = (FxHashMap::default(), Meter::default(), 0);
        let mut table = Table::new(
            lemma
                .parts(word, [0; 4])
                .into_iter()
                .map(|(name, _)| name)
                .chain(["i", "not in the language"]),
        );
        'splits: for split in lemma.splits(word.len(), p) {
            count += 1;
            for times in [0].into_iter().chain(2..=most) {
                Word::reserve(word.len().saturating_mul(times), budget)?;
                let pumped = pumped(word.symbols(), split, times);
                meter.spend(pumped.len(), budget)?;
                let is_member = match known.get(&pumped) {
                    Some(&is_member) => is_member,
                    None => self.ask(&pumped, &mut meter, budget)?,
                };
                if !is_member && recorder.is_on() && count <= SPLITS_SHOWN {
                    let parts =
                        lemma.parts(word, split).into_iter().map(|(_, part)| Text::from(part));
                    table.push(
                        parts
                            .chain([
                                times.to_string().into(),
                                Word::over(self.alphabet(), pumped.clone()).into(),
                            ])
                            .collect(),
                        budget,
                    )?;
                }
                known.insert(pumped, is_member);
                if !is_member {
                    continue 'splits;
                }
            }
            let parts: Vec<String> = lemma
                .parts(word, split)
                .iter()
                .map(|(name, part)| format!("{name} = {}", part.quoted()))
                .collect();
            let reason = format!(
                "the split {} stays in the language for every i from 0 to {most}",
                parts.join(", ")
            );
            recorder.say(format!("The adversary wins: {reason}. Another word may do better. This speaks only of p = {p}, and is no proof that the language pumps."));
            return Ok(Some(reason));
        }
        recorder.table(table);
        if count > SPLITS_SHOWN {
            recorder.say(format!("These are the first {SPLITS_SHOWN} splits."));
        }
        recorder.say(format!("Each of the {count} splits leaves the language. That is evidence for p = {p}, and no proof: a proof needs such a word for every p."));
        Ok(None)
    }
}
