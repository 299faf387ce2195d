//! From a compiled set-builder to its language.

mod alphabet;
mod dependence;
mod reader;
mod reading;

use std::sync::Arc;

use self::dependence::Analysis;
use self::reader::{MOST_TERMS, Reader, Scope};
use self::reading::Reading;
use super::detached::Environment;
use super::interpreter::{Frame, Interpreter};
use crate::eval::declare::Over;

use crate::automata::set_builder::claim::Claim;
use crate::automata::set_builder::{
    Bound, Definition, Dependence, Exponent, Item, Pattern, SetBuilder, Sort, Test, Tester,
    Variable,
};
use crate::automata::{Alphabet, Budget, Error, Language, Meter};
use crate::diagnostics::{At, Result, shortened};
use crate::eval::value::term::{
    ExponentTerm, Function, PieceTerm, Place, SetBuilderTerm, TermKind,
};
use crate::eval::value::{Closure, Value};
use crate::syntax::ast::BinaryOp;

/// Running a test counts as this many steps, beside those that it takes.
const STEPS_PER_TEST: usize = 10;

#[derive(Debug)]
struct Conditions {
    environment: Arc<Environment>,
    tests: Arc<Closure>,
    /// What each letter stands for while it has no value: itself, which is right if it is a symbol.
    defaults: Vec<Value>,
    /// The last argument of each test.
    context: Value,
    sorts: Vec<Option<Sort>>,
    alphabet: Alphabet,
}

fn argument((value, default): (&Option<Bound>, &Value)) -> Value {
    match value {
        Some(Bound::Number(number)) => (*number).into(),
        Some(Bound::Word(word)) => word.clone().into(),
        None => default.clone(),
    }
}

impl Conditions {
    /// Runs `work` in the frame of a test whose variables have these values.
    fn within<T>(
        &self,
        test: usize,
        values: &[Option<Bound>],
        meter: &mut Meter,
        budget: &Budget,
        work: impl FnOnce(&mut Interpreter, Frame) -> Result<T>,
    ) -> Result<T> {
        let arguments =
            values.iter().zip(&self.defaults).map(argument).chain([self.context.clone()]);
        self.environment.run(meter, budget, |interpreter| {
            interpreter.within(&self.tests, test, arguments, work)
        })
    }
}

impl Tester for Conditions {
    fn analyse(
        &self,
        test: usize,
        slot: usize,
        values: &[Option<Bound>],
        budget: &Budget,
    ) -> Dependence {
        let (body, is_number) =
            (&self.tests.group.functions[test].body, self.sorts[slot] == Some(Sort::Number));
        let analysed =
            self.within(test, values, &mut Meter::default(), budget, |interpreter, frame| {
                let mut analysis =
                    Analysis { interpreter, frame, slot, is_number, alphabet: &self.alphabet };
                Ok(Dependence {
                    observations: analysis.observations(body),
                    within: analysis.domain(body),
                })
            });
        analysed.unwrap_or_default()
    }

    fn claim(&self, test: usize, slots: &mut usize, budget: &Budget) -> Option<Claim> {
        let variable = |(slot, sort): (usize, &Option<Sort>)| {
            Some((Place::Local(slot), Reading::of_variable(slot, (*sort)?)))
        };
        let unknown: Vec<_> = self.sorts.iter().enumerate().filter_map(variable).collect();
        let (body, values) = (&self.tests.group.functions[test].body, vec![None; self.sorts.len()]);
        let read =
            self.within(test, &values, &mut Meter::default(), budget, |interpreter, frame| {
                let mut reader = Reader {
                    interpreter,
                    alphabet: &self.alphabet,
                    slots,
                    terms_left: &mut { MOST_TERMS },
                };
                Ok(reader.read(body, Scope { frame, unknown: &unknown, depth: 0 }))
            });
        read.ok()??.claim()
    }
    fn holds(
        &self,
        test: usize,
        values: &[Option<Bound>],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Error> {
        meter.spend(STEPS_PER_TEST, budget)?;

        let function = &self.tests.group.functions[test];
        let result = self.within(test, values, meter, budget, |interpreter, frame| {
            interpreter.condition(&function.body, frame)
        });
        result.map_err(|problem| {
            let known = function
                .parameters
                .iter()
                .zip(values.iter().zip(&self.defaults))
                .filter(|(_, (value, _))| value.is_some());
            let shown: Vec<String> = known
                .map(|((name, _), pair)| format!("{name} = {}", argument(pair).summary()))
                .collect();
            let is_lone_variable = matches!(function.body.kind, TermKind::Variable(_));
            let advice = is_lone_variable
                .then(|| "a variable alone is no condition; compare it, as in `n ≥ 1`".into());
            let problem = problem.at(function.span).maybe_help(advice);
            Error::from(if shown.is_empty() {
                problem
            } else {
                problem.note(format!("this condition was tried with {}", shown.join(", ")))
            })
        })
    }
}

impl Interpreter {
    pub(crate) fn set_builder(&mut self, term: &SetBuilderTerm, frame: Frame) -> Result<Value> {
        let mut domains = Vec::new();
        for domain in &term.domains {
            domains.push(self.eval(domain, frame)?);
        }
        let over = match &term.over {
            Some(over) => Over {
                alphabet: self.eval(over, frame)?.as_alphabet().at(over.span)?,
                span: over.span,
            },
            None => {
                let (alphabet, warning) = term.inferred_alphabet(&domains)?;
                warning.into_iter().for_each(|warning| self.warn(warning));
                Over { alphabet, span: term.braces }
            }
        };
        let sorts = term.sorts(&over)?;
        let mut items = Vec::new();
        for piece in &term.pattern {
            items.extend(self.items(piece, &over, &sorts, frame)?);
        }
        let (pattern, closure) = (Pattern::new(items), self.close_over(&term.tests, frame));
        let defaults: Vec<Value> =
            term.letters.iter().map(|letter| letter.text.as_str().into()).collect();
        let test = |function: &Function| Test {
            text: shortened(self.sources.snippet(function.span), 80),
            variables: (0..sorts.len())
                .filter(|&slot| sorts[slot].is_some() && function.body.reads(Place::Local(slot)))
                .collect(),
            dependence: Dependence::default(),
        };
        let tests = term.tests.functions.iter().map(test).collect();
        let mut is_self_contained = term.tests.captures.is_empty();
        let is_from_prelude = |place| {
            self.prelude
                .iter()
                .flat_map(|prelude| prelude.iter())
                .any(|(_, own)| own.place == place)
        };
        for (outer, is_in_a_test) in term
            .tests
            .functions
            .iter()
            .map(|own| (&own.body, true))
            .chain(term.domains.iter().map(|own| (own, false)))
        {
            outer.visit(&mut |inner| match inner.kind {
                TermKind::Variable(place @ Place::Global(_)) => {
                    is_self_contained &= is_from_prelude(place)
                }
                TermKind::Variable(_) => is_self_contained &= is_in_a_test,
                _ => {}
            });
        }
        // A quantifier on a number counts in ones, which no word variable may range over.
        let has_words = sorts.contains(&Some(Sort::Word));
        let alphabet = match term.is_quantifier && !has_words {
            true => over.alphabet.union(&Alphabet::inferred(['1'.into()])),
            false => over.alphabet.clone(),
        };
        let context = Value::list(
            [Value::Alphabet(over.alphabet.clone())].into_iter().chain(domains).collect(),
        );
        let variable = |(name, sort): (&crate::syntax::ast::Name, Option<Sort>)| Variable {
            name: name.text.clone(),
            sort: sort.unwrap_or(Sort::Word),
        };
        let definition = Definition {
            is_self_contained: is_self_contained
                && term.pattern.iter().all(PieceTerm::is_self_contained),
            alphabet,
            pattern,
            variables: term.letters.iter().zip(sorts.iter().copied()).map(variable).collect(),
            given: vec![None; sorts.len()],
            conditions: term.conditions.clone(),
            tests,
            tester: Arc::new(Conditions {
                environment: Environment::of(self),
                tests: closure,
                defaults,
                context,
                sorts,
                alphabet: over.alphabet,
            }),
            text: self.sources.snippet(term.braces).into(),
        };
        let language = SetBuilder::new(definition, &self.budget);
        self.budget.check_memory(0)?;
        Ok(Language::from(language).into())
    }

    fn items(
        &mut self,
        piece: &PieceTerm,
        over: &Over,
        sorts: &[Option<Sort>],
        frame: Frame,
    ) -> Result<Vec<Item>> {
        Ok(match piece {
            PieceTerm::Value(word) => {
                let value = self.eval(word, frame)?;
                over.alphabet
                    .read(value.as_word().at(word.span)?)?
                    .symbols()
                    .iter()
                    .copied()
                    .map(Item::Symbol)
                    .collect()
            }
            &PieceTerm::Letter(_, Some(number), _) if sorts[number] == Some(Sort::Word) => {
                vec![Item::Variable { number, is_reversed: false }]
            }
            &PieceTerm::Letter(symbol, ..) => vec![Item::Symbol(symbol)],
            PieceTerm::Group(pieces) => pieces
                .iter()
                .map(|piece| self.items(piece, over, sorts, frame))
                .collect::<Result<Vec<_>>>()?
                .concat(),
            PieceTerm::Reversed(inner) => Item::reversed(self.items(inner, over, sorts, frame)?),
            PieceTerm::Power(inner, exponent) => {
                match (self.items(inner, over, sorts, frame)?, self.exponent(exponent, frame)?) {
                    (body, Exponent::Constant(1)) => body,
                    (body, exponent) => vec![Item::Power(body, exponent)],
                }
            }
        })
    }

    fn exponent(&mut self, exponent: &ExponentTerm, frame: Frame) -> Result<Exponent> {
        Ok(match exponent {
            ExponentTerm::Constant(term) => {
                let number = self.eval(term, frame)?.as_integer().at(term.span)?;
                Exponent::constant(i64::try_from(&number).unwrap_or(if number < 0.into() {
                    i64::MIN
                } else {
                    i64::MAX
                }))
            }
            ExponentTerm::Variable(number) => Exponent::Variable(*number),
            ExponentTerm::Factorial(inner) => {
                Exponent::Factorial(Box::new(self.exponent(inner, frame)?))
            }
            // The operators of one chain bind alike.
            ExponentTerm::Chain(first, rest) => {
                let mut parts = vec![self.exponent(first, frame)?];
                for (op, part) in rest {
                    let part = self.exponent(part, frame)?;
                    parts.push(if *op == BinaryOp::Subtract {
                        Exponent::Product(vec![Exponent::Constant(-1), part])
                    } else {
                        part
                    });
                }
                match (rest[0].0, <[Exponent; 2]>::try_from(parts)) {
                    (BinaryOp::Power, Ok(pair)) => Exponent::Power(Box::new(pair)),
                    (BinaryOp::Multiply, parts) => {
                        Exponent::Product(parts.map_or_else(|parts| parts, Vec::from))
                    }
                    (_, parts) => Exponent::Sum(parts.map_or_else(|parts| parts, Vec::from)),
                }
            }
        })
    }
}

impl PieceTerm {
    fn is_self_contained(&self) -> bool {
        let mut is_free_of_names = true;
        self.terms().into_iter().for_each(|term| {
            term.visit(&mut |inner| {
                is_free_of_names &= !matches!(inner.kind, TermKind::Variable(_))
            })
        });
        is_free_of_names
    }
}
