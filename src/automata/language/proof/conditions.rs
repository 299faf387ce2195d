//! The conditions of a set-builder as arithmetic, once its words are [`Powers`].

use std::collections::BTreeMap;

use super::beyond_reach;
use super::powers::Powers;
use super::reasoner::{Cases, Reasoner};
use crate::automata::arithmetic::{Facts, Formula, Term};
use crate::automata::set_builder::Sort;
use crate::automata::set_builder::claim::{Claim, Meaning, Number, Slot, Text};
use crate::automata::set_builder::matched_after;
use crate::automata::{Error, Symbol};

/// A word with unknown exponents is written out at most this often.
const MOST_COPIES: i64 = 16;

/// What the variables stand for.
#[derive(Clone, Default)]
pub struct Values {
    pub numbers: BTreeMap<Slot, Term>,
    pub words: BTreeMap<Slot, Powers>,
}

/// What a negative exponent does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Negative {
    /// In a pattern.
    MatchesNothing,
    /// In a condition, where running it would be an error.
    Fails,
}

impl Reasoner {
    /// The cases of `next` within each of `cases`.
    fn refined<T, U>(
        &mut self,
        cases: Cases<T>,
        mut next: impl FnMut(&mut Self, &Facts, T) -> Result<Cases<U>, Error>,
    ) -> Result<Cases<U>, Error> {
        let mut all = Vec::new();
        for (facts, value) in cases {
            all.extend(next(self, &facts, value)?);
        }
        Ok(all)
    }

    /// Those of the `choices` that are possible.
    fn possible<T>(
        &mut self,
        facts: &Facts,
        choices: impl IntoIterator<Item = (Vec<Formula>, T)>,
    ) -> Result<Cases<T>, Error> {
        let each = |(atoms, value)| Ok(self.assume(facts, atoms)?.map(|facts| (facts, value)));
        choices.into_iter().map(each).filter_map(Result::transpose).collect()
    }

    pub(super) fn defined(
        &mut self,
        meaning: &Meaning,
        word: &Powers,
        facts: &Facts,
    ) -> Result<Formula, Error> {
        let start =
            self.possible(facts, [(vec![word.lies_over(&meaning.alphabet)], word.clone())])?;
        let cases = self.refined(start, |own, facts, word| {
            own.matches(&meaning.pattern, &meaning.variables, word, &Values::default(), facts)
        })?;
        self.in_some(facts, cases, |own, facts, values| {
            own.holds(&meaning.condition, &values, facts)
        })
    }

    /// The values of `variables` with which `pattern` spells `word`.
    fn matches(
        &mut self,
        pattern: &Text,
        variables: &[(Slot, Sort)],
        word: Powers,
        values: &Values,
        facts: &Facts,
    ) -> Result<Cases<Values>, Error> {
        let (mut values, mut facts, factors) = (values.clone(), facts.clone(), pattern.factors());
        for &(slot, sort) in variables {
            values.words.remove(&slot);
            if sort == Sort::Number {
                let unknown;
                (facts, unknown) = self.introduce(&facts);
                values.numbers.insert(slot, unknown);
            }
        }
        let mut cases = vec![(facts, (values, word))];
        for (at, factor) in factors.iter().enumerate() {
            cases = self.refined(cases, |own, facts, (values, rest)| {
                let Some((slot, is_reversed)) =
                    factor.variable().filter(|(slot, _)| !values.words.contains_key(slot))
                else {
                    let prefixes = own.text(factor, Negative::MatchesNothing, &values, facts)?;
                    let rests = own.refined(prefixes, |own, facts, prefix| {
                        own.after(prefix.powers(), rest.powers(), facts)
                    })?;
                    return Ok(rests
                        .into_iter()
                        .map(|(facts, rest)| (facts, (values.clone(), rest)))
                        .collect());
                };
                let cuts = match at + 1 == factors.len() {
                    true => vec![(facts.clone(), [rest, Powers::default()])],
                    false => own.cuts(&rest, facts)?,
                };
                let bind = |(facts, [head, rest]): (Facts, [Powers; 2])| {
                    let mut values = values.clone();
                    values.words.insert(slot, if is_reversed { head.reversed() } else { head });
                    (facts, (values, rest))
                };
                Ok(cuts.into_iter().map(bind).collect())
            })?;
        }
        self.refined(cases, |own, facts, (values, rest)| {
            own.possible(facts, [(vec![Formula::equal(rest.len(), 0)], values)])
        })
    }

    pub(super) fn holds(
        &mut self,
        claim: &Claim,
        values: &Values,
        facts: &Facts,
    ) -> Result<Formula, Error> {
        match claim {
            Claim::Not(inner) => Ok(!self.holds(inner, values, facts)?),
            Claim::All(parts) | Claim::Any(parts) => {
                // A later part may have a meaning only where the earlier ones leave the matter open.
                let (is_all, mut open, mut formulas) =
                    (matches!(claim, Claim::All(_)), facts.clone(), Vec::new());
                for part in parts {
                    let formula = self.holds(part, values, &open)?.is(is_all);
                    formulas.push(formula.clone());
                    if let Formula::Known(_) | Formula::Zero(_) | Formula::Natural(_) = formula {
                        let Some(narrower) = self.assume(&open, [formula])? else {
                            return Ok(Formula::Known(!is_all));
                        };
                        open = narrower;
                    }
                }
                Ok(Formula::all(formulas).is(is_all))
            }
            Claim::Zero(number) | Claim::Natural(number) => {
                let cases = self.number(number, values, facts)?;
                let relation =
                    if let Claim::Zero(_) = claim { Formula::equal } else { Formula::at_most };
                self.in_some(facts, cases, |_, _, term: Term| Ok(relation(0, term)))
            }
            Claim::Same(left, right) => {
                let lefts = self.text(left, Negative::Fails, values, facts)?;
                self.in_some(facts, lefts, |own, facts, left| {
                    let rights = own.text(right, Negative::Fails, values, facts)?;
                    own.in_some(facts, rights, |own, facts, right| own.same(&left, &right, facts))
                })
            }
            Claim::Member(text, language) => {
                let words = self.text(text, Negative::Fails, values, facts)?;
                self.in_some(facts, words, |own, facts, word| own.member(language, &word, facts))
            }
            Claim::Spelt(spelling) => {
                let words = self.text(&spelling.subject, Negative::Fails, values, facts)?;
                let cases = self.refined(words, |own, facts, word| {
                    own.matches(&spelling.pattern, &spelling.variables, word, values, facts)
                })?;
                self.in_some(facts, cases, |own, facts, values| {
                    own.holds(&spelling.condition, &values, facts)
                })
            }
            Claim::Prime(_) => Err(beyond_reach()),
        }
    }

    pub(super) fn number(
        &mut self,
        number: &Number,
        values: &Values,
        facts: &Facts,
    ) -> Result<Cases<Term>, Error> {
        let (parts, constant) = number.combination().ok_or_else(beyond_reach)?;
        parts.into_iter().try_fold(
            vec![(facts.clone(), constant.into())],
            |sums, (part, factor)| {
                self.refined(sums, |own, facts, sum: Term| {
                    let cases = own.quantity(part, values, facts)?.into_iter();
                    Ok(cases.map(|(facts, term)| (facts, term * factor + &sum)).collect())
                })
            },
        )
    }

    /// A number that is no sum or multiple.
    fn quantity(
        &mut self,
        number: &Number,
        values: &Values,
        facts: &Facts,
    ) -> Result<Cases<Term>, Error> {
        match number {
            Number::Variable(slot) => Ok(vec![(
                facts.clone(),
                values.numbers.get(slot).ok_or_else(beyond_reach)?.clone(),
            )]),
            Number::Length(text) | Number::Count(text, _) => {
                let words = self.text(text, Negative::Fails, values, facts)?;
                self.refined(words, |own, facts, word| match number {
                    Number::Count(_, factor) => own.occurrences(&word, factor, facts),
                    _ => Ok(vec![(facts.clone(), word.len())]),
                })
            }
            &Number::Quotient(ref dividend, divisor) => {
                let dividends = self.number(dividend, values, facts)?;
                self.refined(dividends, |own, facts, dividend| {
                    let (facts, size) = own.introduce(facts);
                    let choice = |quotient: Term| {
                        let remainder = dividend.clone() - quotient.clone() * divisor;
                        (
                            vec![
                                Formula::at_most(0, &remainder),
                                Formula::less(remainder, divisor),
                            ],
                            quotient,
                        )
                    };
                    own.possible(&facts, [choice(size.clone()), choice(size * -1 - 1)])
                })
            }
            _ => Err(beyond_reach()),
        }
    }

    fn occurrences(
        &mut self,
        word: &Powers,
        factor: &[Symbol],
        facts: &Facts,
    ) -> Result<Cases<Term>, Error> {
        if let &[letter] = factor {
            return Ok(vec![(facts.clone(), word.count(|symbol| symbol == letter))]);
        }
        let step = |matched, symbol| {
            Some(matched_after(factor, matched, symbol))
                .map(|next| (next, (next == factor.len()).into()))
        };
        Ok(self
            .run(word, 0, step, facts)?
            .into_iter()
            .map(|(facts, (_, count))| (facts, count))
            .collect())
    }

    /// The words that a pattern spells.
    pub(super) fn spelt(
        &mut self,
        pattern: &Text,
        values: &Values,
        facts: &Facts,
    ) -> Result<Cases<Powers>, Error> {
        self.text(pattern, Negative::MatchesNothing, values, facts)
    }

    fn text(
        &mut self,
        text: &Text,
        negative: Negative,
        values: &Values,
        facts: &Facts,
    ) -> Result<Cases<Powers>, Error> {
        match text {
            Text::Constant(word) => Ok(vec![(facts.clone(), Powers::of_word(word))]),
            Text::Variable(slot) => {
                Ok(vec![(facts.clone(), values.words.get(slot).ok_or_else(beyond_reach)?.clone())])
            }
            Text::Reversed(inner) => Ok(self
                .text(inner, negative, values, facts)?
                .into_iter()
                .map(|(facts, word)| (facts, word.reversed()))
                .collect()),
            Text::Joined(parts) => {
                parts.iter().try_fold(vec![(facts.clone(), Powers::default())], |heads, part| {
                    self.refined(heads, |own, facts, head| {
                        let tails = own.text(part, negative, values, facts)?.into_iter();
                        Ok(tails
                            .map(|(facts, tail)| (facts, head.clone().then(tail.powers())))
                            .collect())
                    })
                })
            }
            Text::Power(base, times) => {
                let exponents = self.number(times, values, facts)?;
                self.refined(exponents, |own, facts, times| {
                    own.power(base, times, negative, values, facts)
                })
            }
            Text::Slice(whole, first, last) => {
                let words = self.text(whole, Negative::Fails, values, facts)?;
                self.refined(words, |own, facts, word| {
                    let firsts = own.number(first, values, facts)?;
                    own.refined(firsts, |own, facts, first| {
                        let Some(last) = last else { return own.slice(&word, &first, None, facts) };
                        let lasts = own.number(last, values, facts)?;
                        own.refined(lasts, |own, facts, last| {
                            own.slice(&word, &first, Some(&last), facts)
                        })
                    })
                })
            }
        }
    }

    fn power(
        &mut self,
        base: &Text,
        times: Term,
        negative: Negative,
        values: &Values,
        facts: &Facts,
    ) -> Result<Cases<Powers>, Error> {
        let is_natural = Formula::at_most(0, &times);
        if negative == Negative::Fails && !facts.imply(&is_natural) {
            return Err(beyond_reach());
        }
        let Some(facts) = &self.assume(facts, [is_natural])? else { return Ok(Vec::new()) };
        let bases = self.text(base, negative, values, facts)?;
        let is_constant = base.slots().is_empty();
        self.refined(bases, |own, facts, base| {
            let word = base.word(&crate::automata::Alphabet::inferred([]), &own.solver.budget)?;
            Ok(vec![match (word, times.value()) {
                (_, Some(times @ 1..=MOST_COPIES)) => {
                    (facts.clone(), base.repeated(times as usize))
                }
                (Some(word), _) if is_constant => {
                    (facts.clone(), Powers::default().then_power(word.symbols(), times.clone()))
                }
                _ => return Err(beyond_reach()),
            }])
        })
    }

    /// `word[first..last]`, where negative indices count from the end.
    fn slice(
        &mut self,
        word: &Powers,
        first: &Term,
        last: Option<&Term>,
        facts: &Facts,
    ) -> Result<Cases<Powers>, Error> {
        let (length, front, back) = (
            word.len(),
            |index: &Term| Formula::at_most(0, index),
            |index: &Term| Formula::less(index, 0),
        );
        let stretches = match last {
            None => vec![
                (vec![front(first)], [first.clone(), length.clone()]),
                (vec![back(first)], [length.clone() + first, length]),
            ],
            Some(last) => {
                // Ends of different signs are an error, but for the empty range `0..-1`.
                let mixed = [
                    [back(first), front(last)],
                    [front(first), back(&(last.clone() + 1))],
                    [front(&(first.clone() - 1)), back(last)],
                ];
                if !self.possible(facts, mixed.map(|atoms| (atoms.to_vec(), ())))?.is_empty() {
                    return Err(beyond_reach());
                }
                let ends = [first.clone(), last.clone() + 1];
                vec![
                    (vec![front(first)], ends.clone()),
                    (vec![back(first)], ends.map(|end| end + &length)),
                ]
            }
        };
        let stretches = self.possible(facts, stretches)?;
        self.refined(stretches, |own, facts, [from, to]| {
            let heads = own.cut_at(word, &to, facts)?;
            let parts =
                own.refined(heads, |own, facts, [head, _]| own.cut_at(&head, &from, facts))?;
            Ok(parts.into_iter().map(|(facts, [_, tail])| (facts, tail)).collect())
        })
    }

    /// The cut after so many symbols, or at the nearer end if the word has no such place.
    fn cut_at(
        &mut self,
        word: &Powers,
        place: &Term,
        facts: &Facts,
    ) -> Result<Cases<[Powers; 2]>, Error> {
        let before = (vec![Formula::at_most(place, 0)], [Powers::default(), word.clone()]);
        let beyond = (vec![Formula::less(word.len(), place)], [word.clone(), Powers::default()]);
        let mut cases = self.possible(facts, [before, beyond])?;
        if let Some(facts) = self.assume(facts, [Formula::less(0, place)])? {
            let cuts = self.cuts(word, &facts)?;
            cases.extend(self.refined(cuts, |own, facts, cut| {
                own.possible(facts, [(vec![Formula::equal(cut[0].len(), place)], cut)])
            })?);
        }
        Ok(cases)
    }
}
