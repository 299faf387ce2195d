//! Reads a condition as a claim that proofs can take apart: an evaluation in which the variables
//! have no values yet. Whatever it does not understand gives `None`, and then no proof is tried.

use std::sync::Arc;

use super::reading::{Reading, arithmetic, between, by_cases, either, spelt};
use crate::automata::set_builder::Sort;
use crate::automata::set_builder::claim::{Claim, Number, Slot, Text};
use crate::automata::{Alphabet, Language, Symbol};
use crate::eval::declare::Over;
use crate::eval::run::interpreter::{Frame, Interpreter};
use crate::eval::value::term::{
    ExponentTerm, FunctionGroup, PieceTerm, Place, SetBuilderTerm, Term, TermKind,
};
use crate::eval::value::{Closure, Value};
use crate::syntax::ast::{BinaryOp, Comparison, Connective, Link};

/// Functions that a condition calls are read too, this many within each other.
const DEEPEST_CALL: usize = 6;
/// The longest list whose items are compared one by one.
const LONGEST_LIST: usize = 64;
/// The most that all the readings for one test may measure together.
pub const MOST_TERMS: usize = 2000;

/// A function's frame, and the places in it whose values are not known.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub frame: Frame<'a>,
    pub unknown: &'a [(Place, Reading)],
    pub depth: usize,
}

pub struct Reader<'a> {
    pub interpreter: &'a mut Interpreter,
    pub alphabet: &'a Alphabet,
    pub slots: &'a mut usize,
    pub terms_left: &'a mut usize,
}

impl Reader<'_> {
    fn fresh(&mut self, sort: Sort) -> (Slot, Sort) {
        *self.slots += 1;
        (*self.slots - 1, sort)
    }

    fn symbols(&self, value: &Value) -> Option<Vec<Symbol>> {
        Some(self.alphabet.read(value.as_word().ok()?).ok()?.symbols().to_vec())
    }

    fn text(&self, reading: &Reading) -> Option<Text> {
        match reading {
            Reading::Known(value) => self.symbols(value).map(Text::Constant),
            Reading::Text(text) => Some(text.clone()),
            _ => None,
        }
    }

    pub fn read(&mut self, term: &Term, scope: Scope) -> Option<Reading> {
        let reading = self.read_once(term, scope)?;
        // A value that is used twice is copied, so it is the sizes that count.
        *self.terms_left = self.terms_left.checked_sub(reading.size())?;
        Some(reading)
    }

    fn read_once(&mut self, term: &Term, scope: Scope) -> Option<Reading> {
        if !scope.unknown.iter().any(|(place, _)| term.reads(*place)) {
            let height = self.interpreter.stack.len();
            let value = self.interpreter.eval(term, scope.frame);
            self.interpreter.stack.truncate(height);
            return value.ok().map(Reading::Known);
        }
        Some(match &term.kind {
            TermKind::Variable(place) => {
                scope.unknown.iter().find(|own| own.0 == *place)?.1.clone()
            }
            TermKind::Block(terms) if let [only] = &terms[..] => self.read(only, scope)?,
            TermKind::Not(inner) => Reading::Claim(!self.read(inner, scope)?.claim()?),
            TermKind::Negate(inner) => {
                Reading::Number(self.read(inner, scope)?.number()?.times(-1))
            }
            TermKind::Logic(connective, parts) => {
                let parts = parts
                    .iter()
                    .map(|part| self.read(part, scope)?.claim())
                    .collect::<Option<_>>()?;
                Reading::Claim(if *connective == Connective::And {
                    Claim::All(parts)
                } else {
                    Claim::Any(parts)
                })
            }
            TermKind::If(branches, otherwise) => {
                self.branches(branches, otherwise.as_deref()?, scope)?
            }
            TermKind::Binary(first, rest) => {
                let first = self.read(first, scope)?;
                rest.iter().try_fold(first, |left, link| {
                    let right = self.read(&link.operand, scope)?;
                    self.binary(link.op, &left, &right).filter(|own| own.size() <= *self.terms_left)
                })?
            }
            TermKind::Compare(first, rest) => Reading::Claim(self.chain(first, rest, scope)?),
            TermKind::Index(whole, index) => {
                let (whole, index) = (self.read(whole, scope)?, self.read(index, scope)?);
                let [first, last] =
                    index.range().or_else(|| Some([index.number()?, index.number()?]))?;
                Reading::Text(Text::Slice(
                    self.text(&whole)?.into(),
                    first.into(),
                    Some(last.into()),
                ))
            }
            TermKind::Tail(whole, first) => {
                let (whole, first) = (self.read(whole, scope)?, self.read(first, scope)?.number()?);
                Reading::Text(Text::Slice(self.text(&whole)?.into(), first.into(), None))
            }
            TermKind::Builtin(builtin, arguments) => {
                self.builtin(builtin.name, arguments, scope)?
            }
            TermKind::Call(callee, arguments) => {
                let Reading::Known(Value::Function(closure, index)) = self.read(callee, scope)?
                else {
                    return None;
                };
                let arguments = arguments.iter().map(|argument| {
                    argument.label.is_none().then(|| self.read(&argument.value, scope)).flatten()
                });
                let arguments = arguments.collect::<Option<_>>()?;
                self.call(&closure, index, arguments, Vec::new(), scope.depth)?
            }
            _ => return None,
        })
    }

    fn branches(
        &mut self,
        branches: &[(Term, Term)],
        otherwise: &Term,
        scope: Scope,
    ) -> Option<Reading> {
        let Some(((condition, then), rest)) = branches.split_first() else {
            return self.read(otherwise, scope);
        };
        match self.read(condition, scope)? {
            Reading::Known(Value::Bool(true)) => self.read(then, scope),
            Reading::Known(Value::Bool(false)) => self.branches(rest, otherwise, scope),
            condition => {
                let (then, otherwise) =
                    (self.read(then, scope)?, self.branches(rest, otherwise, scope)?);
                Some(Reading::Choice(condition.claim()?, [then, otherwise].into()))
            }
        }
    }

    fn binary(&self, op: BinaryOp, left: &Reading, right: &Reading) -> Option<Reading> {
        if let Some(chosen) = by_cases(left, right, &|left, right| self.binary(op, left, right)) {
            return chosen;
        }
        Some(match (op, left.number()) {
            (BinaryOp::Range, first) => Reading::Range(first?, right.number()?),
            (_, Some(left)) => Reading::Number(arithmetic(op, left, right.number()?)?),
            (BinaryOp::Join, _) => {
                Reading::Text(Text::Joined(vec![self.text(left)?, self.text(right)?]))
            }
            (BinaryOp::Power, _) => {
                Reading::Text(Text::Power(self.text(left)?.into(), right.number()?.into()))
            }
            _ => return None,
        })
    }

    fn chain(
        &mut self,
        first: &Term,
        rest: &[Link<Comparison, Term>],
        scope: Scope,
    ) -> Option<Claim> {
        let (mut left, mut claims) = (self.read(first, scope)?, Vec::new());
        if let [Link { op: op @ (Comparison::In | Comparison::NotIn), operand, .. }] = rest
            && let TermKind::SetBuilder(inner) = &operand.kind
            && inner.is_quantifier
        {
            let claim = self.quantified(self.text(&left)?, inner, scope)?;
            return Some(if *op == Comparison::In { claim } else { !claim });
        }
        for link in rest {
            let right = self.read(&link.operand, scope)?;
            claims.push(self.compared(&left, link.op, &right)?);
            left = right;
        }
        Some(Claim::All(claims))
    }

    fn compared(&self, left: &Reading, op: Comparison, right: &Reading) -> Option<Claim> {
        if let Some(chosen) =
            by_cases(left, right, &|left, right| self.compared(left, op, right).map(Reading::Claim))
        {
            return chosen?.claim();
        }
        // Long symbols compare by their text, however it is split.
        let text = |reading| self.text(reading).filter(|_| !self.alphabet.has_long_symbols());
        Some(match (op, right) {
            (Comparison::NotEqual, _) => !self.compared(left, Comparison::Equal, right)?,
            (Comparison::NotIn, _) => !self.compared(left, Comparison::In, right)?,
            (Comparison::Less, _) => !self.compared(left, Comparison::AtLeast, right)?,
            (Comparison::Greater, _) => !self.compared(right, Comparison::AtLeast, left)?,
            (Comparison::AtMost, _) => self.compared(right, Comparison::AtLeast, left)?,
            (Comparison::AtLeast, _) => Claim::Natural(left.number()?.minus(right.number()?)),
            (Comparison::Equal, _) => match (left.number(), text(left)) {
                (Some(number), _) => Claim::Zero(number.minus(right.number()?)),
                (_, Some(own)) => Claim::Same(own, text(right)?),
                _ => either(left.clone().claim()?, right.clone().claim()?, !right.clone().claim()?),
            },
            (Comparison::In, _) if let Some(range) = right.range() => {
                between(left.number()?, range)
            }
            (Comparison::In, Reading::Known(Value::List(items))) if items.len() <= LONGEST_LIST => {
                let each = |item: &Value| {
                    self.compared(left, Comparison::Equal, &Reading::Known(item.clone()))
                };
                Claim::Any(items.iter().map(each).collect::<Option<_>>()?)
            }
            (Comparison::In, Reading::Known(set @ (Value::Language(_) | Value::Alphabet(_)))) => {
                let language: Language = set.as_language().ok()?;
                (!language.alphabet().has_long_symbols()).then_some(())?;
                Claim::Member(text(left)?, language)
            }
            (Comparison::In, _) => return None,
        })
    }

    fn builtin(&mut self, name: &str, arguments: &[Term], scope: Scope) -> Option<Reading> {
        if let ("all" | "any", [numbers, function]) = (name, arguments) {
            let (range, variable) = (self.read(numbers, scope)?.range()?, self.fresh(Sort::Number));
            let argument = vec![Reading::of_variable(variable.0, variable.1)];
            let body = match &function.kind {
                TermKind::Lambda(group) => self.call_within(group, 0, argument, scope)?,
                _ => match self.read(function, scope)? {
                    Reading::Known(Value::Function(closure, index)) => {
                        self.call(&closure, index, argument, Vec::new(), scope.depth)?
                    }
                    _ => return None,
                },
            };
            // A variable is never negative, so the range must not begin below 0.
            matches!(range[0], Number::Constant(0..) | Number::Variable(_)).then_some(())?;
            let turned = |claim: Claim| if name == "all" { !claim } else { claim };
            let condition = Claim::All(vec![
                between(Number::Variable(variable.0), range),
                turned(body.claim()?),
            ]);
            let nothing = Text::Constant(Vec::new());
            return Some(Reading::Claim(turned(spelt(
                nothing.clone(),
                nothing,
                vec![variable],
                condition,
            ))));
        }
        let arguments: Vec<_> =
            arguments.iter().map(|own| self.read(own, scope)).collect::<Option<_>>()?;
        Some(match (name, &arguments[..]) {
            ("len", [word]) => Reading::Number(Number::Length(self.text(word)?)),
            ("reverse", [word]) => Reading::Text(Text::Reversed(self.text(word)?.into())),
            ("factorial", [number]) => Reading::Number(Number::Factorial(number.number()?.into())),
            ("is_prime", [number]) => Reading::Claim(Claim::Prime(number.number()?)),
            ("count", [word, Reading::Known(part)]) => {
                let part = self.symbols(part).filter(|part| !part.is_empty())?;
                Reading::Number(Number::Count(self.text(word)?, part))
            }
            ("starts_with" | "ends_with" | "contains", [whole, part])
                if !self.alphabet.has_long_symbols() =>
            {
                let ends = [name != "starts_with", name != "ends_with"];
                let [before, after] = ends.map(|is_open| is_open.then(|| self.fresh(Sort::Word)));
                let any = |end: Option<(Slot, Sort)>| end.map(|(slot, _)| Text::Variable(slot));
                let pattern = [any(before), Some(self.text(part)?), any(after)]
                    .into_iter()
                    .flatten()
                    .collect();
                let variables = before.into_iter().chain(after).collect();
                Reading::Claim(spelt(
                    self.text(whole)?,
                    Text::Joined(pattern),
                    variables,
                    Claim::All(Vec::new()),
                ))
            }
            _ => return None,
        })
    }

    /// The body of a function, of which `unknown` has the captured values that are not known.
    fn call(
        &mut self,
        closure: &Arc<Closure>,
        index: usize,
        arguments: Vec<Reading>,
        mut unknown: Vec<(Place, Reading)>,
        depth: usize,
    ) -> Option<Reading> {
        let function = &closure.group.functions[index];
        (depth < DEEPEST_CALL && arguments.len() == function.parameters.len()).then_some(())?;
        let mut values = Vec::new();
        for (slot, argument) in arguments.into_iter().enumerate() {
            values.push(match argument {
                Reading::Known(value) => value,
                argument => (unknown.push((Place::Local(slot), argument)), Value::None).1,
            });
        }
        let (alphabet, slots, terms_left) =
            (self.alphabet, &mut *self.slots, &mut *self.terms_left);
        let read =
            self.interpreter.within(closure, index, values.into_iter(), |interpreter, frame| {
                let scope = Scope { frame, unknown: &unknown, depth: depth + 1 };
                Ok(Reader { interpreter, alphabet, slots, terms_left }.read(&function.body, scope))
            });
        read.ok()?
    }

    /// The same for a function that is written within the scope.
    fn call_within(
        &mut self,
        group: &Arc<FunctionGroup>,
        index: usize,
        arguments: Vec<Reading>,
        scope: Scope,
    ) -> Option<Reading> {
        let captured = |(index, place): (usize, &Place)| {
            Some((
                Place::Captured(index),
                scope.unknown.iter().find(|own| own.0 == *place)?.1.clone(),
            ))
        };
        let unknown = group.captures.iter().enumerate().filter_map(captured).collect();
        let closure = self.interpreter.close_over(group, scope.frame);
        self.call(&closure, index, arguments, unknown, scope.depth)
    }

    /// That `subject` is in the set-builder which stands for a quantifier.
    fn quantified(&mut self, subject: Text, inner: &SetBuilderTerm, scope: Scope) -> Option<Claim> {
        let sorts =
            inner.sorts(&Over { alphabet: self.alphabet.clone(), span: inner.braces }).ok()?;
        let variables: Vec<_> = sorts.iter().map(|sort| Some(self.fresh((*sort)?))).collect();
        let argument = |(variable, letter): (&Option<(Slot, Sort)>, &crate::syntax::ast::Name)| {
            variable.map_or(Reading::Known(letter.text.as_str().into()), |(slot, sort)| {
                Reading::of_variable(slot, sort)
            })
        };
        let mut arguments: Vec<_> = variables.iter().zip(&inner.letters).map(argument).collect();
        let pattern = inner.pattern.iter().map(|piece| self.piece(piece, &arguments, scope));
        let pattern = Text::Joined(pattern.collect::<Option<_>>()?);
        // Its conditions use the context of the set-builder around it, and not one of their own.
        arguments.push(Reading::Known(Value::None));
        let mut read =
            |test| self.call_within(&inner.tests, test, arguments.clone(), scope)?.claim();
        let conditions = inner.conditions.iter().map(|condition| condition.claim(&mut read));
        let condition = Claim::All(conditions.collect::<Option<_>>()?);
        Some(spelt(subject, pattern, variables.into_iter().flatten().collect(), condition))
    }

    fn piece(&mut self, piece: &PieceTerm, letters: &[Reading], scope: Scope) -> Option<Text> {
        Some(match piece {
            PieceTerm::Letter(_, Some(number), _)
                if let Reading::Text(variable) = &letters[*number] =>
            {
                variable.clone()
            }
            PieceTerm::Letter(symbol, ..) => Text::Constant(vec![*symbol]),
            PieceTerm::Value(word) => self.read(word, scope).and_then(|word| self.text(&word))?,
            PieceTerm::Group(pieces) => Text::Joined(
                pieces
                    .iter()
                    .map(|piece| self.piece(piece, letters, scope))
                    .collect::<Option<_>>()?,
            ),
            PieceTerm::Reversed(inner) => Text::Reversed(self.piece(inner, letters, scope)?.into()),
            PieceTerm::Power(base, times) => Text::Power(
                self.piece(base, letters, scope)?.into(),
                self.exponent(times, letters, scope)?.into(),
            ),
        })
    }

    fn exponent(
        &mut self,
        exponent: &ExponentTerm,
        letters: &[Reading],
        scope: Scope,
    ) -> Option<Number> {
        match exponent {
            ExponentTerm::Constant(term) => self.read(term, scope)?.number(),
            ExponentTerm::Variable(number) => letters[*number].number(),
            ExponentTerm::Factorial(inner) => {
                Some(Number::Factorial(self.exponent(inner, letters, scope)?.into()))
            }
            ExponentTerm::Chain(first, rest) => {
                let first = self.exponent(first, letters, scope)?;
                rest.iter().try_fold(first, |left, (op, right)| {
                    arithmetic(*op, left, self.exponent(right, letters, scope)?)
                })
            }
        }
    }
}
