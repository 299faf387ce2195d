//! A definition as a union of cases, each a pattern with conditions that all hold.

use std::collections::BTreeMap;

use super::beyond_reach;
use crate::automata::language::Language;
use crate::automata::set_builder::Sort;
use crate::automata::set_builder::claim::{Claim, Meaning, Number, Replacement, Slot, Text};
use crate::automata::{Alphabet, Budget, Error, Symbol};

const MOST_CASES: usize = 64;

#[derive(Clone)]
pub struct Case {
    pub pattern: Text,
    pub sorts: BTreeMap<Slot, Sort>,
    /// None is an `and`, an `or` or an `∃`, or gives the value of a word variable.
    pub conditions: Vec<Claim>,
}

/// Γ, if the language is Γ*.
pub fn letters_of_star(language: &Language, budget: &Budget) -> Result<Option<Vec<Symbol>>, Error> {
    if !language.is_plainly_regular(budget)? {
        return Ok(None);
    }
    let dfa = language.minimal(budget)?.trimmed();
    let letters =
        dfa.alphabet().letters().filter(|&letter| dfa.step(dfa.start(), letter).is_some());
    let is_star = dfa.state_count() == 1 && dfa.is_accepting(dfa.start());
    Ok(is_star.then(|| letters.map(|letter| dfa.alphabet().symbol(letter)).collect()))
}

/// That no exponent of a pattern is negative.
fn natural_exponents(pattern: &Text) -> impl Iterator<Item = Claim> + use<> {
    let exponent = |factor| {
        if let Text::Power(_, times) = factor { Some(Claim::Natural(*times)) } else { None }
    };
    pattern.factors().into_iter().filter_map(exponent)
}

/// A length or a count of a letter, as a sum over the factors of the word.
pub fn distributed(number: Number) -> Number {
    let (text, letter) = match &number {
        Number::Length(text) => (text, None),
        Number::Count(text, factor) if let [letter] = factor[..] => (text, Some(letter)),
        _ => return number,
    };
    let measure = |text: Text| {
        letter.map_or(Number::Length(text.clone()), |letter| Number::Count(text, vec![letter]))
    };
    let each = |factor: Text| match factor {
        Text::Constant(word) => Number::Constant(
            word.iter().filter(|&&own| letter.is_none_or(|letter| own == letter)).count() as i64,
        ),
        Text::Power(base, times) => Number::Product(vec![distributed(measure(*base)), *times]),
        Text::Reversed(inner) => measure(*inner),
        _ => measure(factor),
    };
    Number::Sum(text.factors().into_iter().map(each).collect())
}

impl Case {
    pub fn is_word(&self, slot: Slot) -> bool {
        self.sorts.get(&slot) == Some(&Sort::Word)
    }

    pub fn replace(&mut self, replacement: &Replacement) {
        self.pattern = self.pattern.replaced(replacement);
        self.conditions.iter_mut().for_each(|claim| *claim = claim.replaced(replacement));
    }

    /// The variable and the word that an equation gives it.
    fn assignment(&self, left: &Text, right: &Text) -> Option<(Slot, Text)> {
        let solved = |(own, other): (&Text, &Text)| {
            let (slot, is_reversed) =
                own.variable().filter(|(slot, _)| !other.slots().contains(slot))?;
            Some((
                slot,
                if is_reversed { Text::Reversed(other.clone().into()) } else { other.clone() },
            ))
        };
        [(left, right), (right, left)].into_iter().find_map(solved)
    }

    /// Simpler cases in the place of this one, by taking `claim` apart. `None` if it is simple.
    fn opened(
        &self,
        claim: &Claim,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Option<Vec<Case>>, Error> {
        let with = |claims: Vec<Claim>| Case {
            conditions: [claims, self.conditions.clone()].concat(),
            ..self.clone()
        };
        let negated = |parts: &[Claim]| parts.iter().map(|part| !part.clone()).collect();
        Ok(Some(match claim {
            Claim::All(parts) => vec![with(parts.clone())],
            Claim::Any(parts) => parts.iter().map(|part| with(vec![part.clone()])).collect(),
            Claim::Not(inner) if let Claim::All(parts) = &**inner => {
                vec![with(vec![Claim::Any(negated(parts))])]
            }
            Claim::Not(inner) if let Claim::Any(parts) = &**inner => vec![with(negated(parts))],
            Claim::Spelt(own) => {
                let equation = Claim::Same(own.subject.clone(), own.pattern.clone());
                let mut case = with(
                    natural_exponents(&own.pattern)
                        .chain([equation, own.condition.clone()])
                        .collect(),
                );
                case.sorts.extend(own.variables.iter().copied());
                vec![case]
            }
            Claim::Same(left, right) if left.factors() == right.factors() => vec![self.clone()],
            Claim::Same(Text::Power(base, left), right)
                if let [Text::Power(other, right)] = &right.factors()[..]
                    && base == other
                    && base.word().is_some_and(|word| !word.is_empty()) =>
            {
                vec![with(vec![Claim::Zero(left.clone().minus(Number::clone(right)))])]
            }
            Claim::Same(left, right) if let Some((slot, value)) = self.assignment(left, right) => {
                let over =
                    Claim::Member(value.clone(), Language::of_symbols(alphabet).star(budget)?);
                let mut case = with(natural_exponents(&value).chain([over]).collect());
                let put = |text| if text == Text::Variable(slot) { value.clone() } else { text };
                case.replace(&Replacement { text: &put, number: &|number| number });
                vec![case]
            }
            Claim::Member(text, language) if let Some(word) = text.word() => Vec::from_iter(
                language.contains(&crate::automata::Word::new(word), budget)?.then(|| self.clone()),
            ),
            Claim::Member(text, language)
                if text.factors().len() > 1 && letters_of_star(language, budget)?.is_some() =>
            {
                vec![with(
                    text.factors()
                        .into_iter()
                        .map(|factor| Claim::Member(factor, language.clone()))
                        .collect(),
                )]
            }
            _ => return Ok(None),
        }))
    }
}

/// The cases of a definition. There may be exponentially many, so only a few are allowed.
pub fn cases(meaning: &Meaning, budget: &Budget) -> Result<Vec<Case>, Error> {
    let conditions =
        natural_exponents(&meaning.pattern).chain([meaning.condition.clone()]).collect();
    let whole = Case {
        pattern: meaning.pattern.clone(),
        sorts: meaning.variables.iter().copied().collect(),
        conditions,
    };
    let (mut pending, mut done) = (vec![whole], Vec::new());
    'cases: while let Some(mut case) = pending.pop() {
        if pending.len() + done.len() > MOST_CASES {
            return Err(beyond_reach());
        }
        for at in 0..case.conditions.len() {
            let claim = case.conditions.remove(at);
            if let Some(simpler) = case.opened(&claim, &meaning.alphabet, budget)? {
                pending.extend(simpler.into_iter().rev());
                continue 'cases;
            }
            case.conditions.insert(at, claim);
        }
        case.replace(&Replacement { text: &|text| text, number: &distributed });
        done.push(case);
    }
    Ok(done)
}
