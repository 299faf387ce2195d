//! The DFA of a plainly regular definition, and regular bounds on any other.
//!
//! A test becomes the product of its observations, and is run once for each reading that they can show.
//! Conditions on several variables are split into cases with one language for each variable, and each
//! case is the pattern with those put in. Exponential in the number of tests at worst.

use rustc_hash::FxHashMap;

use super::exponent::{HUGE, Interval};
use super::observation::{Observation, Observer};
use super::pattern::Item;
use super::{Bound, Definition, Formula, Obstacle, SetBuilder, Sort, Test};
use crate::automata::language::closure;
use crate::automata::regular::{Columns, Dfa};
use crate::automata::{Alphabet, Budget, Error, Language, Limit, Meter, Silent, StateId, Word};

/// A test that needs more states than this is not compiled.
const MOST_STATES: u64 = 1 << 22;
/// A bound that is only a help is not worth more than this.
const HELPFUL_STATES: usize = 20_000;

/// For each variable, the values that it may take. A number n is the word of n letters.
pub(super) type Case = Vec<Language>;

fn unary() -> Alphabet {
    Alphabet::new(['1'.into()])
}

fn word(symbols: &[crate::automata::Symbol]) -> Language {
    Language::of_words([Word::new(symbols.to_vec())])
}

impl Definition {
    fn letters(&self, variable: usize) -> Alphabet {
        if self.variables[variable].sort == Sort::Word { self.alphabet.clone() } else { unary() }
    }

    /// Whether all tests of a formula can be compiled.
    pub(super) fn is_plain(&self, formula: &Formula) -> bool {
        formula.tests().into_iter().all(|test| self.test_obstacle(test).is_none())
    }

    /// A language that is not plainly regular, and in which a condition asks the variable to be.
    pub(super) fn irregular_domain(&self, variable: usize) -> Option<Language> {
        self.conditions.iter().find_map(|condition| {
            let &Formula::Test(test) = condition else { return None };
            let Test { variables, dependence, .. } = &self.tests[test];
            dependence
                .within
                .clone()
                .filter(|_| *variables == [variable] && dependence.observations.is_none())
        })
    }

    fn test_obstacle(&self, number: usize) -> Option<Obstacle> {
        let test = &self.tests[number];
        let is_large = |observation: &Observation| {
            observation
                .states(test.variables.first().map_or(1, |&variable| self.letters(variable).len()))
                > MOST_STATES
        };
        let obstacle = match &test.dependence.observations {
            _ if test.variables.len() > 1 => Obstacle::SeveralVariables,
            None => Obstacle::NotFiniteState,
            Some(observations) if observations.iter().any(is_large) => Obstacle::TooManyStates,
            Some(_) => return None,
        };
        Some(obstacle(test.text.clone()))
    }

    pub(super) fn obstacle(&self) -> Option<Obstacle> {
        let used = Item::variables(&self.pattern.items);
        let repeated = (1..used.len())
            .find(|&at| used[..at].contains(&used[at]))
            .map(|at| Obstacle::RepeatedVariable(self.variables[used[at]].name.clone()));
        repeated
            .or_else(|| self.pattern.items.iter().find_map(|item| self.power_obstacle(item)))
            .or_else(|| (0..self.tests.len()).find_map(|test| self.test_obstacle(test)))
    }

    fn power_obstacle(&self, item: &Item) -> Option<Obstacle> {
        let Item::Power(body, exponent) = item else { return None };
        let name = |variables: Vec<usize>| {
            variables.first().map(|&variable| self.variables[variable].name.clone())
        };
        if let Some(name) = name(Item::variables(body)) {
            return Some(Obstacle::VariableUnderPower(name));
        }
        let name = name(exponent.variables())?;
        match exponent.linear() {
            Some((terms, _))
                if terms.iter().all(|&(_, factor)| factor > 0)
                    && Item::lengths(body, &[]).0 > 0 =>
            {
                None
            }
            Some(_) => Some(Obstacle::ExponentWithoutGrowth(name)),
            None => Some(Obstacle::NonlinearExponent(name)),
        }
    }

    /// The values that pass a test on one variable, if a small DFA has them.
    pub(super) fn values_passing(&self, test: usize, budget: &Budget) -> Option<Language> {
        let &variable =
            self.tests[test].variables.first().filter(|_| self.test_obstacle(test).is_none())?;
        let passing = |budget: &Budget| {
            self.passing(
                test,
                variable,
                &Language::of_symbols(&self.letters(variable)).star(budget)?,
                budget,
            )
        };
        attempt(budget, passing).ok()?
    }

    /// The values among `candidates` that pass a test on one variable.
    fn passing(
        &self,
        test: usize,
        variable: usize,
        candidates: &Language,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let (letters, within) = (self.letters(variable), [Observation::Member(candidates.clone())]);
        let observations =
            within.iter().chain(self.tests[test].dependence.observations.iter().flatten());
        let observers: Vec<Observer> = observations
            .map(|observation| observation.observer(&letters, budget))
            .collect::<Result<_, _>>()?;
        let step = |states: &Vec<StateId>, letter| {
            Ok::<_, Limit>(
                observers
                    .iter()
                    .zip(states)
                    .map(|(observer, &state)| observer.dfa.step(state, letter))
                    .collect(),
            )
        };
        let (dfa, states) = Dfa::explore(
            &letters,
            Columns::separate(letters.len()),
            vec![StateId::new(0); observers.len()],
            step,
            budget,
        )?;
        // States are numbered breadth first, so the first move into one is on its first word.
        let mut entered_by = vec![None; states.len()];
        for (from, letter) in
            dfa.states().flat_map(|from| letters.letters().map(move |letter| (from, letter)))
        {
            if let Some(to) = dfa.step(from, letter).filter(|&to| to > from) {
                entered_by[to.index()].get_or_insert((from, letter));
            }
        }
        let (mut verdicts, mut meter, mut accepting) =
            (FxHashMap::default(), Meter::default(), Vec::new());
        for (index, states) in states.iter().enumerate() {
            let readings: Vec<&[i128]> = observers
                .iter()
                .zip(states)
                .map(|(observer, state)| &observer.readings[state.index()][..])
                .collect();
            if readings[0] == [1] && !verdicts.contains_key(&readings) {
                let mut path: Vec<_> =
                    std::iter::successors(entered_by[index], |(from, _)| entered_by[from.index()])
                        .map(|(_, letter)| letter)
                        .collect();
                path.reverse();
                meter.spend(path.len() / 8, budget)?;
                let mut values = self.given.clone();
                values[variable] = Some(if self.variables[variable].sort == Sort::Word {
                    Bound::Word(Word::of_letters(&letters, &path))
                } else {
                    Bound::Number(path.len())
                });
                verdicts.insert(
                    readings.clone(),
                    self.tester.holds(test, &values, &mut meter, budget)?,
                );
            }
            accepting.push(verdicts.get(&readings) == Some(&true));
        }
        Language::from(dfa.with_accepting(accepting)).minimize(budget)
    }

    /// The parts of `case` in which the formula is `wanted`, without the empty ones. A later part of a
    /// formula is tried only where the earlier ones leave the matter open, as when it is run.
    fn refine(
        &self,
        formula: &Formula,
        wanted: bool,
        mut case: Case,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Vec<Case>, Error> {
        const STEPS_PER_CASE: usize = 10_000;
        let (parts, decisive) = match formula {
            Formula::Not(inner) => return self.refine(inner, !wanted, case, meter, budget),
            Formula::All(parts) => (parts, false),
            Formula::Any(parts) => (parts, true),
            &Formula::Test(test) => {
                meter.spend(STEPS_PER_CASE, budget)?;
                let Some(&variable) = self.tests[test].variables.first() else {
                    return Ok(Vec::from_iter(
                        (self.tester.holds(test, &self.given, meter, budget)? == wanted)
                            .then_some(case),
                    ));
                };
                let passing = self.passing(test, variable, &case[variable], budget)?;
                case[variable] = if wanted {
                    passing
                } else {
                    case[variable].difference(&passing, budget)?.minimize(budget)?
                };
                return Ok(Vec::from_iter(
                    (case[variable].is_empty(budget)? != crate::automata::Answer::Proved)
                        .then_some(case),
                ));
            }
        };
        let (mut open, mut decided) = (vec![case], Vec::new());
        for (index, part) in parts.iter().enumerate() {
            for case in std::mem::take(&mut open) {
                if wanted == decisive {
                    decided.extend(self.refine(part, decisive, case.clone(), meter, budget)?);
                }
                if wanted != decisive || index + 1 < parts.len() {
                    open.extend(self.refine(part, !decisive, case, meter, budget)?);
                }
            }
        }
        let mut cases = if wanted == decisive { decided } else { open };
        // Cases that differ in one variable alone are one case.
        if let ([variable], Some(mut merged)) =
            (&self.variables_of(formula)[..], cases.first().cloned())
        {
            for case in &cases[1..] {
                merged[*variable] =
                    merged[*variable].union(&case[*variable], budget)?.minimize(budget)?;
            }
            cases = vec![merged];
        }
        Ok(cases)
    }

    pub(super) fn cases(
        &self,
        conditions: Vec<Formula>,
        budget: &Budget,
    ) -> Result<Vec<Case>, Error> {
        let free = (0..self.variables.len()).map(|variable| {
            Language::of_symbols(&self.letters(variable)).star(budget)?.minimize(budget)
        });
        self.refine(
            &Formula::All(conditions),
            true,
            free.collect::<Result<_, _>>()?,
            &mut Meter::default(),
            budget,
        )
    }

    /// What `items` spell in a case. It is exact for a plainly regular pattern, and else has more words.
    fn spelt(
        &self,
        items: &[Item],
        case: &Case,
        ranges: &[Interval],
        budget: &Budget,
    ) -> Result<Language, Error> {
        let (mut whole, off) = (word(&[]), &mut Silent);
        for run in items.chunk_by(|a, b| matches!((a, b), (Item::Symbol(_), Item::Symbol(_)))) {
            let part = match &run[0] {
                Item::Symbol(_) => word(&Vec::from_iter(run.iter().filter_map(|item| {
                    if let Item::Symbol(symbol) = item { Some(*symbol) } else { None }
                }))),
                &Item::Variable { number, is_reversed: true } => case[number].reverse(budget)?,
                &Item::Variable { number, .. } => case[number].clone(),
                Item::Power(body, exponent) => {
                    let one = Language::of_symbols(&unary());
                    let times = match (exponent.linear(), exponent.bounds(ranges)) {
                        (_, None) => Language::of_words([]),
                        (Some((terms, constant)), _)
                            if terms.iter().all(|&(_, factor)| factor > 0) =>
                        {
                            let mut sum = word(&[]);
                            for (variable, factor) in terms {
                                sum = sum.concat(
                                    &closure::substitute(
                                        &case[variable],
                                        &[one.to_nfa(budget)?.power(factor as usize, budget)?],
                                        off,
                                        budget,
                                    )?,
                                    budget,
                                )?;
                            }
                            let shift = one
                                .to_nfa(budget)?
                                .power(constant.unsigned_abs() as usize, budget)?;
                            if constant < 0 {
                                closure::left_quotient(&sum, &shift, off, budget)?
                            } else {
                                shift.concat(&sum, budget)?
                            }
                        }
                        (_, Some((_, most))) if most < HELPFUL_STATES as i64 => one
                            .union(&word(&[]), budget)?
                            .to_nfa(budget)?
                            .power(most.max(0) as usize, budget)?,
                        _ => one.star(budget)?,
                    };
                    let once = self.spelt(body, case, ranges, budget)?;
                    // A power of 0 is the empty word, whatever its body.
                    closure::substitute(
                        &times.widened(&unary(), budget)?.minimize(budget)?,
                        &[once],
                        off,
                        budget,
                    )?
                }
            };
            whole = whole.concat(&part, budget)?;
        }
        Ok(whole)
    }

    fn union_of(&self, cases: &[Case], budget: &Budget) -> Result<Language, Error> {
        let mut all = Language::of_words([]);
        for case in cases {
            let range = |values: &Language| {
                Ok((
                    0,
                    if values.is_finite(budget)? {
                        values.size().try_into().unwrap_or(HUGE)
                    } else {
                        HUGE
                    },
                ))
            };
            let ranges: Vec<Interval> = case.iter().map(range).collect::<Result<_, Error>>()?;
            all = all.union(&self.spelt(&self.pattern.items, case, &ranges, budget)?, budget)?;
        }
        all.widened(&self.alphabet, budget)
    }

    /// The conditions that can be compiled, if each reads one variable.
    fn plain_conditions(&self) -> Vec<Formula> {
        let is_plain = |condition: &&Formula| {
            self.variables_of(condition).len() == 1 && self.is_plain(condition)
        };
        self.conditions.iter().filter(is_plain).cloned().collect()
    }
}

/// The result of work that may be given up, or may fail where a condition that was left out guards it.
fn attempt<T>(
    budget: &Budget,
    work: impl FnOnce(&Budget) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let result = work(&budget.clone().with_max_states(HELPFUL_STATES).with_max_steps(5_000_000));
    budget.check_memory(0)?;
    Ok(result.ok())
}

impl SetBuilder {
    /// The minimal DFA of a definition without an [obstacle](SetBuilder::obstacle).
    pub fn automaton(&self, budget: &Budget) -> Result<&Language, Error> {
        if let Some(automaton) = self.automaton.get() {
            return Ok(automaton);
        }
        let definition = &self.definition;
        let automaton = definition
            .union_of(&definition.cases(definition.conditions.clone(), budget)?, budget)?
            .minimize(budget)?;
        Ok(self.automaton.get_or_init(|| automaton))
    }

    /// A regular language that includes this one.
    pub fn candidates(&self, budget: &Budget) -> Result<Language, Error> {
        if let Some(candidates) = self.candidates.get() {
            return Ok(candidates.clone());
        }
        let definition = &self.definition;
        let close = attempt(budget, |budget| {
            definition
                .union_of(&definition.cases(definition.plain_conditions(), budget)?, budget)?
                .minimize(budget)
        })?;
        let candidates =
            close.map_or_else(|| Language::of_symbols(self.alphabet()).star(budget), Ok)?;
        Ok(self.candidates.get_or_init(|| candidates).clone())
    }

    pub(super) fn domains(&self, budget: &Budget) -> Result<&[Option<Language>], Error> {
        if let Some(domains) = self.domains.get() {
            return Ok(domains);
        }
        let definition = &self.definition;
        let case =
            attempt(budget, |budget| definition.cases(definition.plain_conditions(), budget))?
                .and_then(|mut cases| cases.pop());
        let domain = |variable: usize| {
            definition.irregular_domain(variable).or(case
                .as_ref()
                .map(|case| case[variable].clone())
                .filter(|values| values.size() > 1u8.into()))
        };
        Ok(self.domains.get_or_init(|| (0..definition.variables.len()).map(domain).collect()))
    }
}
