//! A language that many others are compared with: its short words and a sample of longer ones are
//! found once.

mod runs;

use super::bounded::{Excess, covered_length, modest};
use crate::automata::language::{Form, Language, Selection, compare};
use crate::automata::{Answer, Budget, Error, Meter, Random, Symbol, Word};

const SEED: u64 = 1959;
/// The sample has words of this many further lengths, and so many members of each.
const SAMPLED_LENGTHS: usize = 24;
const MEMBERS_PER_LENGTH: usize = 3;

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

    fn further_lengths(&self) -> impl Iterator<Item = usize> + use<> {
        (self.upto + 1..).take(SAMPLED_LENGTHS)
    }

    /// Members, words that differ from a member by one edit, and words at random.
    fn draw_sample(&self, budget: &Budget) -> Result<Vec<(Word, bool)>, Error> {
        let (alphabet, mut random, mut words) =
            (self.language.alphabet(), Random::new(SEED), Vec::new());
        let letter = |random: &mut Random| alphabet.symbols()[random.index(alphabet.len())];
        for length in self.further_lengths().filter(|_| alphabet.len() > 0) {
            words.push((0..length).map(|_| letter(&mut random)).collect::<Vec<Symbol>>());
            words.extend(alphabet.symbols().iter().take(4).map(|&symbol| vec![symbol; length]));
            for _ in 0..MEMBERS_PER_LENGTH {
                let Some(Some(member)) =
                    unless_exhausted(self.language.sample(length, random.bits(), budget))?
                else {
                    break;
                };
                let mut variants = [(); 4].map(|()| member.symbols().to_vec());
                variants[1][random.index(length)] = letter(&mut random);
                variants[2].remove(random.index(length));
                let at = random.index(length);
                variants[3].insert(at, member.symbols()[at]);
                words.extend(variants);
            }
        }
        let words: std::collections::BTreeSet<Word> = words
            .into_iter()
            .filter(|word| word.len() > self.upto)
            .map(|word| Word::over(alphabet, word))
            .collect();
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
        }
        if findings.first_difference().is_none() {
            self.look_further(&other, &mut findings, &modest(budget))?;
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

    /// Beyond the bound: by an exact method where there is one, and else by samples of both.
    fn look_further(
        &self,
        other: &Language,
        findings: &mut Findings,
        budget: &Budget,
    ) -> Result<(), Error> {
        let mut is_proved = true;
        for (first, second, is_accepted) in
            [(other, &self.language, true), (&self.language, other, false)]
        {
            match unless_exhausted(compare::exact_excess(first, second, budget))? {
                Some(Excess::First(word)) => findings.note(&word, is_accepted),
                excess => is_proved &= matches!(excess, Some(Excess::None)),
            }
        }
        if is_proved
            || unless_exhausted(compare::plain_equality(other, &self.language, budget))?
                .flatten()
                .is_some()
        {
            findings.basis = Basis::Proved;
        }
        if findings.basis == Basis::Proved || findings.first_difference().is_some() {
            return Ok(());
        }
        let mut sampled = 0;
        for (word, belongs) in &self.sample {
            let Some(is_accepted) = unless_exhausted(other.contains(word, budget))? else { break };
            sampled += 1;
            if is_accepted != *belongs {
                findings.note(word, is_accepted);
            }
        }
        for length in
            self.further_lengths().take(SAMPLED_LENGTHS / 3).filter(|_| !other.is_opaque())
        {
            let Some(word) = unless_exhausted(other.sample(length, SEED, budget))?.flatten() else {
                continue;
            };
            let Some(belongs) = unless_exhausted(self.language.contains(&word, budget))? else {
                continue;
            };
            sampled += 1;
            if !belongs {
                findings.note(&word, true);
            }
        }
        findings.basis = Basis::Checked { upto: self.upto, sampled };
        Ok(())
    }
}
