//! A language that many others are compared with: its short words and a sample of longer ones are
//! found once.

mod runs;

use super::search::{BEFORE_PROOFS, covered_length, for_short_proofs, modest, search_by_length};
use super::{is_proved_within, probes};
use crate::automata::language::decisions::Goal;
use crate::automata::language::proof::{allowance, synthesis};
use crate::automata::language::{Form, Language, Selection};
use crate::automata::{Answer, Budget, Error, Meter, Word};

pub struct Reference {
    language: Language,
    upto: usize,
    /// The words of each length up to the bound. A regular language has none if they are not
    /// needed.
    words: Vec<Vec<Word>>,
    /// Longer words in order, with whether each belongs.
    sample: Vec<(Word, bool)>,
}

/// How far a comparison went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Proved,
    /// All words up to this length, and so many longer ones.
    Checked {
        upto: usize,
        sampled: usize,
    },
}

/// What a comparison found.
#[derive(Clone, Debug)]
pub struct Findings {
    pub wrongly_accepted: Option<Word>,
    pub wrongly_rejected: Option<Word>,
    /// A word on which a run was stopped, and the comparison with it.
    pub undecided: Option<Word>,
    /// The word at which the sample ended, since the runs had grown too long.
    pub outgrown: Option<Word>,
    pub basis: Basis,
}

impl Findings {
    fn new(basis: Basis) -> Findings {
        Findings {
            wrongly_accepted: None,
            wrongly_rejected: None,
            undecided: None,
            outgrown: None,
            basis,
        }
    }

    pub fn first_difference(&self) -> Option<&Word> {
        self.wrongly_accepted.iter().chain(&self.wrongly_rejected).min()
    }

    fn note(&mut self, word: &Word, is_accepted: bool) {
        let first =
            if is_accepted { &mut self.wrongly_accepted } else { &mut self.wrongly_rejected };
        if first.as_ref().is_none_or(|first| word < first) {
            *first = Some(word.clone());
        }
    }

    fn has_both(&self) -> bool {
        self.wrongly_accepted.is_some() && self.wrongly_rejected.is_some()
    }
}

/// The result of work that may be given up.
fn unless_exhausted<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(error) if error.is_exhaustion() => Ok(None),
        result => result.map(Some),
    }
}

impl Reference {
    /// `others_are_regular` says that only regular languages will be compared with it.
    pub fn new(
        language: Language,
        upto: Option<usize>,
        others_are_regular: bool,
        budget: &Budget,
    ) -> Result<Reference, Error> {
        let upto = upto.unwrap_or(covered_length(language.alphabet().len()));
        let mut reference = Reference { language, upto, words: Vec::new(), sample: Vec::new() };
        if reference.is_regular(budget)? {
            reference.language = reference.language.minimize(budget)?;
            if others_are_regular {
                return Ok(reference);
            }
        }
        let mut meter = Meter::default();
        for length in 0..=upto {
            meter.spend(length, budget)?;
            reference.words.push(reference.language.words(Selection::of_length(length), budget)?);
        }
        reference.sample = reference.draw_sample(&modest(budget))?;
        Ok(reference)
    }

    pub fn is_regular(&self, budget: &Budget) -> Result<bool, Error> {
        self.language.is_plainly_regular(budget)
    }

    pub fn upto(&self) -> usize {
        self.upto
    }

    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The words of each length up to the bound, in order, if they were listed.
    pub fn words_by_length(&self) -> &[Vec<Word>] {
        &self.words
    }

    /// Whether words were listed, and none was found.
    pub fn seems_empty(&self) -> bool {
        !self.words.is_empty()
            && self.words.iter().all(Vec::is_empty)
            && self.sample.iter().all(|(_, belongs)| !belongs)
    }

    /// Whether words were listed, and none was missing.
    pub fn seems_universal(&self) -> bool {
        let is_full = |(length, words): (u32, &Vec<Word>)| {
            self.language.alphabet().len().checked_pow(length) == Some(words.len())
        };
        !self.words.is_empty() && (0..).zip(&self.words).all(is_full)
    }

    fn draw_sample(&self, budget: &Budget) -> Result<Vec<(Word, bool)>, Error> {
        let words = probes(&self.language, self.upto + 1, budget)?;
        let judged = |word: Word| {
            Ok(unless_exhausted(self.language.contains(&word, budget))?
                .map(|belongs| (word, belongs)))
        };
        words.into_iter().filter_map(|word| judged(word).transpose()).collect()
    }

    /// A Turing machine gets `steps` for each word, and is given only words over this alphabet.
    pub fn compare(
        &self,
        other: &Language,
        steps: u64,

        budget: &Budget,
    ) -> Result<Findings, Error> {
        let other = other.read_over(self.language.alphabet(), budget)?;
        if let Form::Turing(machine) = other.form() {
            return self.compare_runs(machine, steps, budget);
        }
        let mut findings = Findings::new(Basis::Proved);
        if self.is_regular(budget)? && other.is_plainly_regular(budget)? {
            if let Answer::Refuted(words) = other.compare(&self.language, None, budget)? {
                (findings.wrongly_accepted, findings.wrongly_rejected) =
                    (words.only_left, words.only_right);
            }
            return Ok(findings);
        }
        findings.basis = Basis::Checked { upto: self.upto, sampled: self.sample.len() };
        for (length, own) in self.words.iter().enumerate() {
            match self.compare_length(&other, length, own, &mut findings, budget) {
                Err(error) if error.is_exhaustion() && findings.first_difference().is_some() => {
                    break;
                }
                result => result?,
            }
            if findings.has_both() {
                break;
            }
            if length == BEFORE_PROOFS.min(self.upto)
                && findings.first_difference().is_none()
                && is_proved_within(&other, &self.language, &for_short_proofs(budget))?
                && is_proved_within(&self.language, &other, &for_short_proofs(budget))?
            {
                return Ok(Findings::new(Basis::Proved));
            }
        }
        if findings.first_difference().is_none() {
            self.look_further(&other, &mut findings, budget)?;
        }
        Ok(findings)
    }

    fn compare_length(
        &self,
        other: &Language,
        length: usize,
        own: &[Word],
        findings: &mut Findings,
        budget: &Budget,
    ) -> Result<(), Error> {
        // List one word more than the reference has. If there are that many, one of them is wrong.
        let listed = other
            .words(Selection { most: own.len() + 1, ..Selection::of_length(length) }, budget)?;
        listed
            .iter()
            .find(|word| own.binary_search(word).is_err())
            .into_iter()
            .for_each(|word| findings.note(word, true));
        for word in own.iter().filter(|word| listed.binary_search(word).is_err()) {
            if findings.wrongly_rejected.is_none()
                && (listed.len() <= own.len() || !other.contains(word, budget)?)
            {
                findings.note(word, false);
            }
        }
        Ok(())
    }

    /// Beyond the bound: by the search that `compare` makes if `other` has a grammar, and by the sample.
    fn look_further(
        &self,
        other: &Language,
        findings: &mut Findings,
        budget: &Budget,
    ) -> Result<(), Error> {
        let mut upto = self.upto;
        if synthesis::grammar_for(other, budget)?.is_some() {
            match unless_exhausted(search_by_length(
                [other, &self.language],
                Goal::Both,
                upto + 1,
                None,
                &allowance(budget),
            ))? {
                Some(Answer::Proved) => {
                    findings.basis = Basis::Proved;
                    return Ok(());
                }
                Some(Answer::Refuted(found)) => {
                    [findings.wrongly_accepted, findings.wrongly_rejected] = found.words;
                    return Ok(());
                }
                Some(Answer::Undecided { upto: further }) => upto = upto.max(further),
                None => {}
            }
        }
        let mut sampled = 0;
        for (word, belongs) in self.sample.iter().filter(|(word, _)| word.len() > upto) {
            let Some(is_accepted) = unless_exhausted(other.contains(word, &modest(budget)))? else {
                break;
            };
            sampled += 1;
            if is_accepted != *belongs {
                findings.note(word, is_accepted);
            }
        }
        findings.basis = Basis::Checked { upto, sampled };
        Ok(())
    }
}
