//! For which exponents a word of [`Powers`] is in a language, as a formula.
//!
//! Whatever depends on the exponents is split into cases. Each case carries the [`Facts`] that hold
//! in it, so that impossible ones are dropped early. The cases may be exponentially many.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::powers::{Power, Powers};
use super::{beyond_reach, synthesis};
use crate::automata::arithmetic::{Facts, Formula, Solver, Term};
use crate::automata::context_free::Linear;
use crate::automata::language::kinds::Class;
use crate::automata::language::{Closure, Derivation, Derived, Form, Language};
use crate::automata::regular::{Dfa, Frame, SetOperation};
use crate::automata::{Budget, Error, Side, Symbol, descend};

/// Values of which exactly those hold whose facts do.
pub type Cases<T> = Vec<(Facts, T)>;

const STEPS_PER_CASE: usize = 100;
const STEPS_PER_FACT: usize = 60;
/// Finding the exponents of a grammar's words gets this part of the allowance, and counts as this
/// many steps for each rule and block.
const GRAMMAR_SHARE: u64 = 8;
const STEPS_PER_RULE: usize = 1000;

/// What has been worked out about one language.
struct Subject {
    language: Language,
    dfa: Option<std::sync::Arc<Dfa>>,
    exponents: FxHashMap<Frame, Vec<Linear>>,
}

pub struct Reasoner {
    pub solver: Solver,
    subjects: Vec<Subject>,
}

impl Reasoner {
    pub fn new(budget: &Budget) -> Reasoner {
        Reasoner { solver: Solver::new(budget.clone()), subjects: Vec::new() }
    }

    /// The case in which all of `atoms` hold too, unless there is none.
    pub fn assume(
        &mut self,
        facts: &Facts,
        atoms: impl IntoIterator<Item = Formula>,
    ) -> Result<Option<Facts>, Error> {
        self.solver.spend(STEPS_PER_CASE + STEPS_PER_FACT * facts.len())?;
        Ok(atoms.into_iter().try_fold(facts.clone(), |facts, atom| facts.and(atom)))
    }

    /// A new unknown, which belongs to the case.
    pub fn introduce(&mut self, facts: &Facts) -> (Facts, Term) {
        let unknown = self.solver.fresh();
        (facts.clone().introducing(unknown), unknown.into())
    }

    /// That one of the cases holds, and what `then` says of it.
    pub fn in_some<T>(
        &mut self,
        earlier: &Facts,
        cases: Cases<T>,
        mut then: impl FnMut(&mut Self, &Facts, T) -> Result<Formula, Error>,
    ) -> Result<Formula, Error> {
        let each =
            |(facts, value): (Facts, T)| Ok(facts.since(earlier, then(self, &facts, value)?));
        Ok(Formula::any(cases.into_iter().map(each).collect::<Result<Vec<_>, Error>>()?))
    }

    /// Every way to cut `word` in two, each in one case.
    pub fn cuts(&mut self, word: &Powers, facts: &Facts) -> Result<Cases<[Powers; 2]>, Error> {
        let (powers, mut cases) = (word.powers(), Vec::new());
        for (at, Power { base, times }) in powers.iter().enumerate() {
            let (facts, before) = if times.value() == Some(1) {
                (facts.clone(), 0.into())
            } else {
                self.introduce(facts)
            };
            let Some(facts) = self.assume(&facts, [Formula::less(&before, times)])? else {
                continue;
            };
            for offset in 0..base.len() {
                let head = Powers::of(&powers[..at])
                    .then_power(base, before.clone())
                    .then_word(&base[..offset]);
                let tail = match offset {
                    0 => Powers::default().then_power(base, times.clone() - &before),
                    _ => Powers::of_word(&base[offset..])
                        .then_power(base, times.clone() - &before - 1),
                };
                cases.push((facts.clone(), [head, tail.then(&powers[at + 1..])]));
            }
        }
        cases.push((facts.clone(), [word.clone(), Powers::default()]));
        Ok(cases)
    }

    /// What is left of `word` after `prefix`, in the cases where it begins so.
    pub fn after(
        &mut self,
        prefix: &[Power],
        word: &[Power],
        facts: &Facts,
    ) -> Result<Cases<Powers>, Error> {
        let Some((own, own_rest)) = prefix.split_first() else {
            return Ok(vec![(facts.clone(), Powers::of(word))]);
        };
        let Some((other, other_rest)) = word.split_first() else {
            let empty = self.assume(facts, [Formula::equal(Powers::of(prefix).len(), 0)])?;
            return Ok(Vec::from_iter(empty.map(|facts| (facts, Powers::default()))));
        };
        let less = |power: &Power, taken: &Power, rest| {
            Powers::default().then_power(&power.base, power.times.clone() - &taken.times).then(rest)
        };
        // Without its first letter, (ab)ⁿ is (ba)ⁿ⁻¹ b.
        let shortened = |Power { base, times }: &Power, rest| {
            Powers::default()
                .then_power(&[&base[1..], &base[..1]].concat(), times.clone() - 1)
                .then_word(&base[1..])
                .then(rest)
        };
        let (none, some) = (
            |power: &Power| Formula::equal(&power.times, 0),
            |power: &Power| Formula::less(0, &power.times),
        );
        let mut branches = Vec::new();
        if own.base == other.base {
            branches.push((
                vec![Formula::at_most(&own.times, &other.times)],
                Powers::of(own_rest),
                less(other, own, other_rest),
            ));
            branches.push((
                vec![Formula::less(&other.times, &own.times)],
                less(own, other, own_rest),
                Powers::of(other_rest),
            ));
        } else {
            branches.push((vec![none(own)], Powers::of(own_rest), Powers::of(word)));
            branches.push((
                vec![some(own), none(other)],
                Powers::of(prefix),
                Powers::of(other_rest),
            ));
            // Powers of different bases part within the two lengths (Fine and Wilf 1965), so this ends.
            if own.base[0] == other.base[0] {
                branches.push((
                    vec![some(own), some(other)],
                    shortened(own, own_rest),
                    shortened(other, other_rest),
                ));
            }
        }
        let mut cases = Vec::new();
        for (atoms, prefix, word) in branches {
            if let Some(facts) = self.assume(facts, atoms)? {
                cases.extend(descend(|| self.after(prefix.powers(), word.powers(), &facts))?);
            }
        }
        Ok(cases)
    }

    pub fn same(&mut self, left: &Powers, right: &Powers, facts: &Facts) -> Result<Formula, Error> {
        let Some(as_long) = self.assume(facts, [Formula::equal(left.len(), right.len())])? else {
            return Ok(Formula::Known(false));
        };
        let cases = self.after(left.powers(), right.powers(), &as_long)?;
        self.in_some(facts, cases, |_, _, _| Ok(Formula::Known(true)))
    }

    /// Where a finite automaton ends on `word`, and the sum of the weights of its moves. On the
    /// copies of one base it soon goes round in a circle.
    pub fn run<State: Copy + Eq + Hash>(
        &mut self,
        word: &Powers,
        start: State,
        step: impl Fn(State, Symbol) -> Option<(State, i64)>,
        facts: &Facts,
    ) -> Result<Cases<(State, Term)>, Error> {
        let mut cases = vec![(facts.clone(), (start, Term::default()))];
        for Power { base, times } in word.powers() {
            for (facts, (first, total)) in std::mem::take(&mut cases) {
                let copy = |from: (State, i64)| {
                    base.iter().try_fold(from, |(state, sum), &symbol| {
                        step(state, symbol).map(|(next, weight)| (next, sum + weight))
                    })
                };
                let (mut path, mut next) =
                    (IndexMap::<_, _, FxBuildHasher>::default(), Some((first, 0)));
                while let Some((state, sum)) = next.filter(|(state, _)| !path.contains_key(state)) {
                    self.solver.spend(10 * base.len())?;
                    path.insert(state, sum);
                    next = copy((state, sum));
                }
                let circle = next.and_then(|(state, sum)| {
                    Some((path.get_index_of(&state)?, sum - path[&state]))
                });
                for (copies, (&state, &sum)) in path.iter().enumerate() {
                    let (mut facts, mut wanted, mut total) =
                        (facts.clone(), Term::from(copies as i64), total.clone() + sum);
                    if let Some((entry, gain)) = circle.filter(|&(entry, _)| entry <= copies) {
                        let rounds;
                        (facts, rounds) = self.introduce(&facts);
                        (wanted, total) = (
                            wanted + rounds.clone() * (path.len() - entry) as i64,
                            total + rounds * gain,
                        );
                    }
                    cases.extend(
                        self.assume(&facts, [Formula::equal(times, wanted)])?
                            .map(|facts| (facts, (state, total))),
                    );
                }
            }
        }
        Ok(cases)
    }

    fn subject(&mut self, language: &Language) -> &mut Subject {
        let known = self.subjects.iter().position(|own| own.language.is_same_value(language));
        let index = known.unwrap_or_else(|| {
            self.subjects.push(Subject {
                language: language.clone(),
                dfa: None,
                exponents: FxHashMap::default(),
            });
            self.subjects.len() - 1
        });
        &mut self.subjects[index]
    }

    /// Where `facts` hold, the formula holds exactly if `word` is in `language`.
    pub fn member(
        &mut self,
        language: &Language,
        word: &Powers,
        facts: &Facts,
    ) -> Result<Formula, Error> {
        let budget = &self.solver.budget.clone();
        match language.form() {
            Form::Defined(defined) if let Some(meaning) = defined.meaning(budget)? => {
                self.defined(meaning, word, facts)
            }
            _ if language.class(budget)? == Class::Regular => self.accepted(language, word, facts),
            Form::Grammar(_) | Form::Pda(_) => self.derivable(language, word),
            Form::Derived(derived) => descend(|| self.derived(language, derived, word, facts)),
            _ => Err(beyond_reach()),
        }
    }

    fn accepted(
        &mut self,
        language: &Language,
        word: &Powers,
        facts: &Facts,
    ) -> Result<Formula, Error> {
        let budget = &self.solver.budget.clone();
        let dfa = match &mut self.subject(language).dfa {
            Some(dfa) => dfa.clone(),
            unknown => unknown.insert(language.any_dfa(budget)?.trimmed().into()).clone(),
        };
        let step = |state, symbol| Some((dfa.step(state, dfa.alphabet().letter(symbol)?)?, 0));
        let cases = self.run(word, dfa.start(), step, facts)?;
        self.in_some(facts, cases, |_, _, (state, _)| Ok(Formula::Known(dfa.is_accepting(state))))
    }

    fn derivable(&mut self, language: &Language, word: &Powers) -> Result<Formula, Error> {
        let ((frame, exponents), budget) = (word.frame(), self.solver.budget.clone());
        if !self.subject(language).exponents.contains_key(&frame) {
            let (grammar, share) = (language.grammar(&budget)?, budget.max_steps() / GRAMMAR_SHARE);
            self.solver.spend(STEPS_PER_RULE * grammar.rules().len() * frame.0.len())?;
            let found = grammar.exponents(&frame, &budget.with_max_steps(share))?;
            self.subject(language).exponents.insert(frame.clone(), found);
        }
        let parts = self.subject(language).exponents[&frame].clone();
        Ok(Formula::any(parts.iter().map(|part| self.within(part, &exponents))))
    }

    /// That `exponents` are the base of `part` plus a sum of its periods.
    pub fn within(&mut self, part: &Linear, exponents: &[Term]) -> Formula {
        let uses = self.solver.several(part.periods.len());
        let equation = |(axis, exponent): (usize, &Term)| {
            let added = part
                .periods
                .iter()
                .zip(&uses)
                .map(|(period, &times)| Term::from(times) * period[axis] as i64);
            Formula::equal(exponent, added.sum::<Term>() + part.base[axis] as i64)
        };
        Formula::all(exponents.iter().enumerate().map(equation)).for_some(&uses)
    }

    fn derived(
        &mut self,
        language: &Language,
        derived: &Derived,
        word: &Powers,
        facts: &Facts,
    ) -> Result<Formula, Error> {
        let (left, right) = (&derived.operands[0], &derived.operands[derived.operands.len() - 1]);
        Ok(match derived.operation {
            Derivation::Set(operation) => {
                let (left, right) =
                    (self.member(left, word, facts)?, self.member(right, word, facts)?);
                match operation {
                    SetOperation::Union => Formula::any([left, right]),
                    _ => left.and(right.is(operation == SetOperation::Intersection)),
                }
            }
            Derivation::Complement => {
                word.lies_over(left.alphabet()).and(!self.member(left, word, facts)?)
            }
            Derivation::Reverse => self.member(left, &word.reversed(), facts)?,
            Derivation::Closure(Closure::SquareRoot) => {
                self.member(left, &word.repeated(2), facts)?
            }
            Derivation::Quotient(end) => {
                let mut parts = Vec::new();
                for taken in right.listed_words().into_iter().flatten() {
                    let whole = match end {
                        Side::Left => Powers::of_word(taken.symbols()).then(word.powers()),
                        Side::Right => word.clone().then_word(taken.symbols()),
                    };
                    parts.push(self.member(left, &whole, facts)?);
                }
                Formula::any(parts)
            }
            Derivation::Concat | Derivation::Closure(Closure::Cycle) => {
                let cuts = self.cuts(word, facts)?;
                self.in_some(facts, cuts, |own, facts, [head, tail]| match derived.operation {
                    Derivation::Concat => {
                        Ok(own.member(left, &head, facts)?.and(own.member(right, &tail, facts)?))
                    }
                    _ => own.member(left, &tail.then(head.powers()), facts),
                })?
            }
            Derivation::Star => {
                let grammar = synthesis::grammar_for(language, &self.solver.budget)?;
                self.member(&grammar.ok_or_else(beyond_reach)?, word, facts)?
            }
            _ => return Err(beyond_reach()),
        })
    }
}
