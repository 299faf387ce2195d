//! From a compiled set-builder to its language.

mod gauges;

use std::sync::Arc;

use self::gauges::Analysis;
use super::declare::Over;
use super::detached::Environment;
use super::interpreter::{Frame, Interpreter};
use super::number::arithmetic;
use super::term::{ExponentTerm, PieceTerm, Place, SetBuilderTerm, Term, TermKind};
use super::value::{Closure, Value};
use crate::automata::set_builder::{
    Bound, Definition, Exponent, Item, Pattern, SetBuilder, Sort, Test, Tester, Variable,
};
use crate::automata::{Budget, Error, Language, Meter, Symbol};
use crate::diagnostics::{At, Code, Problem, Result, Span, shortened};
use crate::syntax::ast::BinaryOp;

/// Running a test counts as this many steps, beside those that it takes.
const STEPS_PER_TEST: usize = 10;

#[derive(Debug)]
struct Conditions {
    environment: Arc<Environment>,
    tests: Arc<Closure>,
    /// What each letter stands for while it has no value: itself, which is right if it is a symbol.
    defaults: Vec<Value>,
}

impl Tester for Conditions {
    fn holds(
        &self,
        test: usize,
        values: &[Option<Bound>],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Error> {
        meter.spend(STEPS_PER_TEST, budget)?;
        let argument = |(value, default): (&Option<Bound>, &Value)| match value {
            Some(Bound::Number(number)) => (*number).into(),
            Some(Bound::Word(word)) => word.clone().into(),
            None => default.clone(),
        };
        let function = &self.tests.group.functions[test];
        let result = self.environment.run(meter, budget, |interpreter| {
            interpreter.within(
                &self.tests,
                test,
                values.iter().zip(&self.defaults).map(argument),
                |interpreter, frame| interpreter.condition(&function.body, frame),
            )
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
                .then(|| "each variable needs its own condition, as in `n >= 1, m >= 1`".into());
            let problem = problem.at(function.span).maybe_help(advice);
            Error::from(if shown.is_empty() {
                problem
            } else {
                problem.note(format!("this condition was tried with {}", shown.join(", ")))
            })
        })
    }
}

fn stray_letter(symbol: Symbol, span: Span, over: &Over) -> Result<()> {
    over.check(symbol, span).map_err(|problem| match symbol.as_char() {
        Some('*' | '+' | 'Σ' | '∈') => problem.help("a pattern has powers such as `a^n` and words such as `w`; anything more goes after `|`, as in `{ w | w in /a*/ }`"),
        Some(',') => problem.help("the conditions follow `|`; for a few words, write a set such as `{\"a\", \"ab\"}`"),
        Some(letter) if letter.is_alphabetic() && !over.alphabet.has_long_symbols() => {
            problem.help("the word variables are `u` to `z`; an exponent of more than a number or a letter takes braces, as in `a^{2*n}`")
        }
        _ => problem,
    })
}

/// The value of arithmetic on constants.
fn folded(term: &Term) -> Option<Value> {
    match &term.kind {
        TermKind::Constant(value) => value.is_number().then(|| value.clone()),
        TermKind::Binary(first, rest) => rest.iter().try_fold(folded(first)?, |left, link| {
            use BinaryOp::{Add, Divide, Multiply, Power, Subtract};
            let is_arithmetic = matches!(link.op, Add | Subtract | Multiply | Divide | Power);
            arithmetic(is_arithmetic.then_some(link.op)?, &left, &folded(&link.operand)?).ok()
        }),
        _ => None,
    }
}

impl SetBuilderTerm {
    /// What each of the letters is: a variable of some sort, or `None` for a symbol.
    pub(super) fn sorts(&self, over: &Over) -> Result<Vec<Option<Sort>>> {
        let (mut sorts, mut waiting) =
            (vec![None; self.letters.len()], Vec::from_iter(self.pattern.iter().rev()));
        while let Some(piece) = waiting.pop() {
            let (variables, sort) = match piece {
                PieceTerm::Letter(symbol, Some(number), _) if !over.alphabet.contains(*symbol) => {
                    (vec![*number], Sort::Word)
                }
                &PieceTerm::Letter(symbol, _, span) => {
                    stray_letter(symbol, span, over).map(|()| (Vec::new(), Sort::Word))?
                }
                PieceTerm::Group(pieces) => {
                    waiting.extend(pieces.iter().rev());
                    continue;
                }
                PieceTerm::Reversed(inner) => {
                    waiting.push(inner);
                    continue;
                }
                PieceTerm::Power(inner, exponent) => {
                    waiting.push(inner);
                    (exponent.variables(), Sort::Number)
                }
            };
            if let Some(name) = variables
                .into_iter()
                .find(|&number| sorts[number].replace(sort).is_some_and(|other| other != sort))
                .map(|number| &self.letters[number])
            {
                return Err(Problem::new(
                    Code::Type,
                    format!("`{}` is both a word and an exponent", name.text),
                )
                .at(name.span)
                .help("give the exponent another letter, such as `n`"));
            }
        }
        Ok(sorts)
    }
}

impl ExponentTerm {
    fn variables(&self) -> Vec<usize> {
        match self {
            ExponentTerm::Constant(_) => Vec::new(),
            ExponentTerm::Variable(number) => vec![*number],
            ExponentTerm::Factorial(inner) => inner.variables(),
            ExponentTerm::Chain(first, rest) => rest
                .iter()
                .map(|(_, part)| part)
                .chain([&**first])
                .flat_map(ExponentTerm::variables)
                .collect(),
        }
    }
}

impl Interpreter {
    pub(super) fn set_builder(&mut self, term: &SetBuilderTerm, frame: Frame) -> Result<Value> {
        let over = Over {
            alphabet: self.eval(&term.over, frame)?.as_alphabet().at(term.over.span)?,
            span: term.over.span,
        };
        let sorts = term.sorts(&over)?;
        let mut items = Vec::new();
        for piece in &term.pattern {
            items.extend(self.items(piece, &over, frame)?);
        }
        let (pattern, closure) = (Pattern::new(items), self.close_over(&term.tests, frame));
        let defaults: Vec<Value> =
            term.letters.iter().map(|letter| letter.text.as_str().into()).collect();
        let mut tests = Vec::new();
        for (number, function) in term.tests.functions.iter().enumerate() {
            let variables: Vec<usize> = (0..sorts.len())
                .filter(|&slot| sorts[slot].is_some() && function.body.reads(Place::Local(slot)))
                .collect();
            let (gauges, within) = match variables[..] {
                [] => (Some(Vec::new()), None),
                [slot] => self.within(
                    &closure,
                    number,
                    defaults.iter().cloned(),
                    |interpreter, frame| {
                        let mut analysis = Analysis {
                            interpreter,
                            frame,
                            slot,
                            is_number: sorts[slot] == Some(Sort::Number),
                            alphabet: &over.alphabet,
                        };
                        Ok((analysis.gauges(&function.body), analysis.domain(&function.body)))
                    },
                )?,
                _ => (None, None),
            };
            tests.push(Test {
                text: shortened(self.sources.snippet(function.span), 80),
                variables,
                gauges,
                within,
            });
        }
        self.budget.check_memory(0)?;

        let (mut slack, mut is_self_contained) =
            (pattern.largest_constant(), term.tests.captures.is_empty());
        let mut inspect = |inner: &Term| {
            let value = match &inner.kind {
                TermKind::Constant(value) => value,
                &TermKind::Variable(place @ Place::Global(slot)) => {
                    is_self_contained &=
                        self.prelude.iter().any(|(_, binding)| binding.place == place);
                    &self.globals[slot].value
                }
                TermKind::Variable(_) => &Value::None,
                _ => &folded(inner).unwrap_or_default(),
            };
            slack = slack.max(value.as_count().unwrap_or(0));
        };
        term.tests.functions.iter().for_each(|function| function.body.visit(&mut inspect));
        let slack = closure
            .captured
            .iter()
            .filter_map(|value| value.as_count().ok())
            .fold(slack, usize::max);
        // Each strict comparison, as in `j > i > 2`, may need one more.
        let slack = slack.saturating_add(sorts.iter().flatten().count());
        let variable = |(name, sort): (&crate::syntax::ast::Name, Option<Sort>)| Variable {
            name: name.text.chars().next().unwrap_or('w'),
            sort: sort.unwrap_or(Sort::Word),
        };
        let definition = Definition {
            is_self_contained: is_self_contained
                && term.pattern.iter().all(PieceTerm::is_self_contained),
            alphabet: over.alphabet,
            pattern,
            variables: term.letters.iter().zip(sorts).map(variable).collect(),
            conditions: term.conditions.clone(),
            tests,
            tester: Arc::new(Conditions {
                environment: self.environment(),
                tests: closure,
                defaults,
            }),
            slack,
            text: self.sources.snippet(term.braces).into(),
        };
        Ok(Language::from(SetBuilder::new(definition)).into())
    }

    fn items(&mut self, piece: &PieceTerm, over: &Over, frame: Frame) -> Result<Vec<Item>> {
        Ok(match piece {
            &PieceTerm::Letter(symbol, Some(number), _) if !over.alphabet.contains(symbol) => {
                vec![Item::Variable { number, is_reversed: false }]
            }
            &PieceTerm::Letter(symbol, ..) => vec![Item::Symbol(symbol)],
            PieceTerm::Group(pieces) => pieces
                .iter()
                .map(|piece| self.items(piece, over, frame))
                .collect::<Result<Vec<_>>>()?
                .concat(),
            PieceTerm::Reversed(inner) => Item::reversed(self.items(inner, over, frame)?),
            PieceTerm::Power(inner, exponent) => {
                match (self.items(inner, over, frame)?, self.exponent(exponent, frame)?) {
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
