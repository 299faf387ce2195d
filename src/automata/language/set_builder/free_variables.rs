//! Values for the variables that the word does not settle: those under a power of 0, and the numbers
//! that add no length.
//!
//! The conditions that a finite automaton can test are solved exactly, with the other variables as
//! constants. The values that remain are then tried, smallest first. If there is no end to them, the
//! search is given up at some point, and that is a doubt, never a "no".

use super::regular::Case;
use super::search::{Flow, GO_ON, STEPS_PER_TRY, Search, Then};
use super::{Bound, Definition, Formula, Sort};
use crate::automata::language::compare;
use crate::automata::{Budget, Error, Language, Letter, Meter, Selection, Word, tuples};

/// One search may use this share of the limit on steps.
const SHARE_OF_STEPS: u64 = 100;
/// Compiling one condition counts as this many steps.
const STEPS_PER_SOLVING: usize = 500;
/// So many of the least numbers are tried before any automaton is built.
const QUICK_TRIES: usize = 4;

/// A way to spell a word, for which no value of `variable` was found and none is ruled out.
pub struct Doubt {
    pub variable: usize,
    /// `None` if even the word depends on that value.
    pub word: Option<Word>,
}

enum Outcome {
    Found(Vec<Option<Bound>>),
    Impossible,
    GivenUp,
}

impl<'a> Search<'a> {
    /// Calls `found` once if the remaining conditions can be met.
    pub fn conclude(&mut self, found: Then<'_, 'a>) -> Flow {
        let mut free: Vec<usize> = self.language.reads[self.met..].concat();
        free.retain(|&variable| self.values[variable].is_none());
        free.sort_unstable();
        free.dedup();
        let Some(&variable) = free.first() else { return found(self) };
        match self.find_values(&free)? {
            Outcome::Found(values) => {
                let bound = std::mem::replace(&mut self.values, values);
                let flow = found(self);
                self.values = bound;
                flow
            }
            Outcome::Impossible => GO_ON,
            Outcome::GivenUp => {
                let word = self.word.cloned().map_or_else(|| self.spelt(), Ok)?;
                self.doubts.push(Doubt { variable, word: Some(word) });
                GO_ON
            }
        }
    }

    pub fn undecided(&self, Doubt { variable, word }: &Doubt) -> Error {
        let name = &self.language.definition.variables[*variable].name;
        let occasion = match word {
            // A quantifier that no word bounds is asked about the empty word.
            Some(word) if word.is_empty() => String::new(),
            Some(word) => format!(" for the word {}", word.quoted()),
            None => format!(" for a word of length {}", self.length),
        };
        let subject = format!("nothing bounds `{name}`{occasion}, and the search for its value");
        Error::Unsettled { subject, steps: self.meter.steps() }
    }

    fn find_values(&mut self, free: &[usize]) -> Result<Outcome, Error> {
        let (language, budget) = (self.language, self.budget);
        let definition = &language.definition;
        let conditions = &definition.conditions[self.met..];
        for (condition, reads) in conditions.iter().zip(&language.reads[self.met..]) {
            // An error is left for later, since an earlier condition may guard against it.
            if !reads.iter().any(|variable| free.contains(variable))
                && matches!(
                    definition.holds(condition, &self.values, self.meter, budget),
                    Ok(false)
                )
            {
                return Ok(Outcome::Impossible);
            }
        }
        for extra in 0..QUICK_TRIES {
            let least = |&variable: &usize| match definition.variables[variable].sort {
                Sort::Number => Bound::Number(self.ranges[variable].0 as usize + extra),
                Sort::Word => Bound::Word(Word::empty()),
            };
            let choice: Vec<Bound> = free.iter().map(least).collect();
            if let Some(values) = self.try_values(free, choice.iter())? {
                return Ok(Outcome::Found(values));
            }
        }
        let narrowed = Definition {
            conditions: conditions.to_vec(),
            ..definition.with_given(&self.values, budget)
        };
        let plain: Vec<Formula> =
            conditions.iter().filter(|own| narrowed.is_plain(own)).cloned().collect();
        self.meter.spend(STEPS_PER_SOLVING * (1 + plain.len()), budget)?;
        // A condition may fail without the one that guards it.
        let cases =
            narrowed.cases(plain, budget).or_else(|_| narrowed.cases(Vec::new(), budget))?;
        let mut outcome = Outcome::Impossible;
        for case in cases {
            match self.try_case(&narrowed, &case, free)? {
                Outcome::Impossible => {}
                Outcome::GivenUp => outcome = Outcome::GivenUp,
                found => return Ok(found),
            }
        }
        Ok(outcome)
    }

    /// Tries the first value of each variable, then the first two, the first four, and so on.
    fn try_case(
        &mut self,
        narrowed: &Definition,
        case: &Case,
        free: &[usize],
    ) -> Result<Outcome, Error> {
        let effort = self.budget.max_steps() / SHARE_OF_STEPS;
        let (deadline, modest) =
            (self.meter.steps() + effort, self.budget.clone().with_max_steps(effort));
        let mut most = 1;
        loop {
            let mut lists = Vec::new();
            for &variable in free {
                let list = match narrowed.variables[variable].sort {
                    Sort::Number => numbers(
                        &case[variable],
                        self.ranges[variable].0 as usize,
                        most,
                        self.budget,
                    ),
                    Sort::Word => {
                        words(narrowed, variable, &case[variable], most, self.meter, &modest)
                    }
                };
                match list {
                    Err(error) if error.is_exhaustion() => return Ok(Outcome::GivenUp),
                    list => lists.push(list?),
                }
            }
            let positions: Vec<Vec<usize>> =
                lists.iter().map(|list| (0..list.len()).collect()).collect();
            for tuple in tuples(&positions).filter(|tuple| tuple.iter().any(|&own| own >= most / 2))
            {
                let choice = lists.iter().zip(tuple).map(|(list, position)| &list[position]);
                if let Some(values) = self.try_values(free, choice)? {
                    return Ok(Outcome::Found(values));
                }
                if self.meter.steps() > deadline {
                    return Ok(Outcome::GivenUp);
                }
            }
            if lists.iter().any(Vec::is_empty) || lists.iter().all(|list| list.len() < most) {
                return Ok(Outcome::Impossible);
            }
            most *= 2;
        }
    }

    /// All the values, if the remaining conditions hold with this `choice` for the `free` variables.
    fn try_values<'b>(
        &mut self,
        free: &[usize],
        choice: impl Iterator<Item = &'b Bound>,
    ) -> Result<Option<Vec<Option<Bound>>>, Error> {
        self.meter.spend(STEPS_PER_TRY, self.budget)?;
        let (definition, mut values) = (&self.language.definition, self.values.clone());
        free.iter()
            .zip(choice)
            .for_each(|(&variable, value)| values[variable] = Some(value.clone()));
        for condition in &definition.conditions[self.met..] {
            if !definition.holds(condition, &values, self.meter, self.budget)? {
                return Ok(None);
            }
        }
        Ok(Some(values))
    }
}

/// The first `most` numbers from `least` on, of a language in which n is the word of n letters.
fn numbers(
    unary: &Language,
    least: usize,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Bound>, Error> {
    let dfa = unary.any_dfa(budget)?.trimmed();
    let states = std::iter::successors(Some(dfa.start()), |&state| dfa.step(state, Letter::new(0)));
    let members = states.enumerate().skip(least).filter(|&(_, state)| dfa.is_accepting(state));
    Ok(members.map(|(number, _)| Bound::Number(number)).take(most).collect())
}

/// The first `most` words of `regular` that a word variable may be.
fn words(
    definition: &Definition,
    variable: usize,
    regular: &Language,
    most: usize,
    meter: &mut Meter,
    budget: &Budget,
) -> Result<Vec<Bound>, Error> {
    let domain = match definition.irregular_domain(variable) {
        Some(irregular) => irregular.intersection(regular, budget)?,
        None => regular.clone(),
    };
    if domain.is_opaque() && compare::is_proved_within(&domain, &Language::of_words([]), budget)? {
        return Ok(Vec::new());
    }
    let words = domain.words(Selection { shortest: 0, longest: usize::MAX, most }, budget)?;
    meter.owe(words.iter().map(|word| word.len() as u64).sum());
    Ok(words
        .iter()
        .map(|word| Bound::Word(Word::over(&definition.alphabet, word.symbols().to_vec())))
        .collect())
}
