//! Questions about languages. Every "no" comes with the first word that shows it.

use super::kinds::Class;
use super::{Form, Language, compare, derived, proof};
use crate::automata::regular::{Dfa, DifferenceSearch, Identity, Nfa, Subsets, Wanted};
use crate::automata::{Answer, Budget, Difference, Differences, Error, Meter, Side, Symbol, Word};

impl Language {
    /// Whether `word` belongs. Typed text is first split into the language's symbols.
    pub fn contains(&self, word: &Word, budget: &Budget) -> Result<bool, Error> {
        if let Form::Finite(set) = self.form() {
            return Ok(set.contains(word)?);
        }
        let word = self.alphabet().read(word)?;
        match self.form() {
            Form::Dfa(dfa) => Ok(dfa.accepts(word.symbols())),
            Form::Regex(_) | Form::Nfa(_) => self.matches(&word, budget),
            _ if self.is_tested() => self.ask(word.symbols(), &mut Meter::default(), budget),
            _ => match self.formalism().test(word.symbols(), &mut Meter::default(), budget)? {
                Some(belongs) => Ok(belongs),
                None if self.is_written_context_free() => {
                    Ok(self.recognizer(budget)?.accepts(word.symbols(), budget)?)
                }
                None => self.matches(&word, budget),
            },
        }
    }

    /// Whether each test of a word is work that counts against the budget.
    fn is_tested(&self) -> bool {
        self.is_opaque() || matches!(self.form(), Form::Defined(_))
    }

    /// Membership as one of many questions, which `meter` counts together.
    pub(super) fn ask(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Error> {
        meter.spend(derived::STEPS_PER_QUESTION + word.len(), budget)?;
        if self.is_tested()
            && let Some(belongs) = self.formalism().test(word, meter, budget)?
        {
            return Ok(belongs);
        }
        self.contains(&Word::new(word.to_vec()), budget)
    }

    /// Membership in a regular language: by a DFA if a small one is found, and else by the NFA.
    fn matches(&self, word: &Word, budget: &Budget) -> Result<bool, Error> {
        match self.matcher(word.len(), budget)? {
            Some(dfa) => Ok(dfa.accepts(word.symbols())),
            None => Ok(self.trim_nfa(budget)?.accepts(word.symbols(), budget)?),
        }
    }

    /// A DFA of a regular language, if one is quickly made beside the work of reading so many letters.
    pub(crate) fn matcher(&self, letters: usize, budget: &Budget) -> Result<Option<&Dfa>, Error> {
        /// The work worth spending on a DFA, which answers later questions faster.
        const MATCHER_EFFORT: u64 = 1 << 18;
        /// A long word is worth more: a part of what following the NFA through it would cost.
        const EFFORT_PER_LETTER: u64 = 4;

        match (self.form(), self.0.matcher.get()) {
            (Form::Dfa(dfa), _) => return Ok(Some(dfa)),
            (_, Some(Some(dfa))) => return Ok(Some(dfa)),
            _ => {}
        }
        let nfa = self.trim_nfa(budget)?;
        let dfa_within = |effort| {
            let mut subsets = Subsets::new(&nfa, Identity::StatesThatMatter);
            (subsets.advance(effort, budget) == Ok(true)).then(|| subsets.take_dfa())
        };
        let effort = (letters as u64).saturating_mul(EFFORT_PER_LETTER).max(MATCHER_EFFORT);
        Ok(self.0.matcher.get_or_init(|| dfa_within(effort)).as_ref())
    }

    /// Whether every word of this language is in `other`; if not, the first that is missing.
    pub fn is_subset_of(&self, other: &Language, budget: &Budget) -> Result<Answer<Word>, Error> {
        let answer = self.search(other, Goal::LeftOnly, None, budget)?;
        Ok(answer.map(|witnesses| first_of(witnesses).word))
    }

    /// Whether both have the same words; if not, the first on which they differ.
    pub fn equals(&self, other: &Language, budget: &Budget) -> Result<Answer<Difference>, Error> {
        Ok(self.search(other, Goal::Either, None, budget)?.map(first_of))
    }

    /// As [`Language::equals`], but blind to words longer than `upto`, and content without a proof.
    pub(crate) fn agrees(
        &self,
        other: &Language,
        upto: Option<usize>,
        budget: &Budget,
    ) -> Result<Answer<Difference>, Error> {
        Ok(self.search(other, Goal::Evidence, upto, budget)?.map(first_of))
    }

    /// Whether both have the same words; if not, the first that each has alone.
    /// With `upto`, longer words are not reported.
    pub fn compare(
        &self,
        other: &Language,
        upto: Option<usize>,
        budget: &Budget,
    ) -> Result<Answer<Differences>, Error> {
        let answer = match self.search(other, Goal::Both, upto, budget)? {
            // Equality is decidable here, so say so when it holds and is within the budget.
            Answer::Undecided { .. }
                if self.class(budget)?.max(other.class(budget)?) == Class::Regular
                    && matches!(self.equals(other, budget), Ok(Answer::Proved)) =>
            {
                Answer::Proved
            }
            answer => answer,
        };
        budget.check_memory(0)?;
        Ok(answer.map(|Witnesses { words: [only_left, only_right], open_beyond }| Differences {
            only_left,
            only_right,
            upto: open_beyond,
        }))
    }

    /// Whether there is no word; if there is, the first.
    pub fn is_empty(&self, budget: &Budget) -> Result<Answer<Word>, Error> {
        self.is_subset_of(&Language::of_words([]), budget)
    }

    /// Whether every word over the alphabet belongs; if not, the first that is missing.
    pub fn is_universal(&self, budget: &Budget) -> Result<Answer<Word>, Error> {
        self.universe(budget)?.is_subset_of(self, budget)
    }

    /// All words over its alphabet.
    pub(crate) fn universe(&self, budget: &Budget) -> Result<Language, Error> {
        match self.class(budget)? {
            Class::Regular => Ok(Nfa::universal(self.alphabet()).into()),
            _ => Language::of_symbols(self.alphabet()).star(budget),
        }
    }

    /// Whether there are finitely many words.
    pub fn is_finite(&self, budget: &Budget) -> Result<bool, Error> {
        Ok(match self.form() {
            Form::Finite(_) => true,
            Form::Grammar(_) | Form::Pda(_) => self.grammar(budget)?.is_finite(),
            _ if self.is_opaque() => {
                let own = &compare::comparable(self, self, budget)?.0;
                derived::longest_candidate(own, budget)?.is_some()
                    || proof::classes::finiteness(own, budget)?
                        .ok_or(Error::Undecided("nothing tells whether this language is finite"))?
            }
            _ => !self.trim_nfa(budget)?.has_reading_cycle(),
        })
    }

    /// Searches both directions a length at a time, so that a short witness on one side is found
    /// however hard the other side is.
    pub(super) fn search(
        &self,
        other: &Language,
        goal: Goal,
        upto: Option<usize>,
        budget: &Budget,
    ) -> Result<Answer<Witnesses>, Error> {
        let lists_the_same =
            self.listed_words().is_some_and(|own| Some(own) == other.listed_words());
        if self.is_same_value(other) || lists_the_same {
            return Ok(Answer::Proved);
        }
        let (left, right) = compare::comparable(self, other, budget)?;
        if left.class(budget)?.max(right.class(budget)?) != Class::Regular {
            return compare::search_by_length([&left, &right], goal, 0, upto, budget);
        }
        let mut searches = Vec::new();
        let directions = [(&left, &right), (&right, &left)];
        for (has, lacks) in &directions[..if goal == Goal::LeftOnly { 1 } else { 2 }] {
            let search = has.difference_search(lacks, Wanted::First, budget)?;
            // With a bound, the answer tells whether the search ended. Only the plain search is
            // used then, so that this does not depend on which method is faster.
            searches.push(if upto.is_some() { search.plain_only() } else { search });
        }
        let mut length = 0;
        let is_over =
            |searches: &[DifferenceSearch]| searches.iter().all(DifferenceSearch::is_over);
        let has_witness =
            |search: &DifferenceSearch| search.is_over() && search.witness().is_some();
        while !(is_over(&searches)
            || Some(length) == upto
            || goal.is_met_by_one() && searches.iter().any(has_witness))
        {
            searches.iter_mut().try_for_each(|search| search.advance(budget))?;
            length += 1;
        }
        let alphabet = left.alphabet().union(right.alphabet());
        let witness = |side: usize| Some(Word::over(&alphabet, searches.get(side)?.witness()?));
        Ok(match [witness(0), witness(1)] {
            [None, None] if is_over(&searches) => Answer::Proved,
            [None, None] => Answer::Undecided { upto: length },
            words => Answer::Refuted(Witnesses {
                words,
                open_beyond: (!is_over(&searches)).then_some(length),
            }),
        })
    }
}

/// The first word that each side has alone.
pub struct Witnesses {
    pub words: [Option<Word>; 2],
    /// The length at which the search stopped, if a side was still open.
    pub open_beyond: Option<usize>,
}

pub(super) fn first_of(Witnesses { words: [left, right], .. }: Witnesses) -> Difference {
    let left = left.map(|word| Difference { word, side: Side::Left });
    let right = right.map(|word| Difference { word, side: Side::Right });
    let first = left.into_iter().chain(right).min_by(|a, b| a.word.cmp(&b.word));
    first.expect("a refutation has a witness")
}

/// Which witnesses a search is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    LeftOnly,
    Either,
    /// The same, where finding none is enough and no long proof is sought.
    Evidence,
    Both,
}

impl Goal {
    pub fn is_met_by_one(self) -> bool {
        matches!(self, Goal::Either | Goal::Evidence)
    }
}
