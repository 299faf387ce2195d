//! The evaluation of terms.

use std::sync::Arc;

use super::interpreter::{Frame, Interpreter};
use crate::automata::language::pending::when_needed;
use crate::automata::{Derivation, Language};
use crate::diagnostics::{At, Code, Problem, Result, Span, plural};
use crate::eval::compile::mistakes::dropped_value;
use crate::eval::declare;
use crate::eval::value::term::{Clause, FunctionGroup, Place, Target, Term, TermKind};
use crate::eval::value::{Closure, Items, Value};
use crate::eval::value::{compare, indexing, number, operators};
use crate::syntax::ast::{BinaryOp, Comparison, Connective, Link};

impl Interpreter {
    #[inline]
    pub(crate) fn read(&self, place: Place, frame: Frame) -> Value {
        match place {
            Place::Local(slot) => self.stack[frame.base + slot].clone(),
            Place::Captured(index) => frame.closure.captured[index].clone(),
            Place::Sibling(index) => Value::Function(frame.closure.clone(), index),
            Place::Global(slot) => self.globals[slot].value.clone(),
        }
    }

    fn write(&mut self, place: Place, value: Value, frame: Frame) {
        match place {
            Place::Local(slot) => self.stack[frame.base + slot] = value,
            Place::Global(slot) => self.globals[slot].value = value,
            Place::Captured(_) | Place::Sibling(_) => unreachable!("a new name gets a new slot"),
        }
    }

    /// Evaluates a term. Small integers, the bulk of all operands, take no call.
    #[inline(always)]
    pub(crate) fn eval(&mut self, term: &Term, frame: Frame) -> Result<Value> {
        match term.kind {
            TermKind::Constant(Value::Int(integer)) => Ok(Value::Int(integer)),
            TermKind::Variable(Place::Local(slot)) => Ok(match self.stack[frame.base + slot] {
                Value::Int(integer) => Value::Int(integer),
                ref other => other.clone(),
            }),
            _ => self.eval_compound(term, frame),
        }
    }

    fn eval_compound(&mut self, term: &Term, frame: Frame) -> Result<Value> {
        let computed = match &term.kind {
            TermKind::If(..) | TermKind::Block(_) | TermKind::Binary(..) => {
                self.compute(term, frame)
            }
            TermKind::Call(callee, arguments) => self.call(callee, arguments, term.span, frame),
            TermKind::Constant(value) => return Ok(value.clone()),
            TermKind::Variable(place) => return Ok(self.read(*place, frame)),
            TermKind::Compare(..) => return self.condition(term, frame).map(Value::Bool),
            _ => return self.eval_uncommon(term, frame).at(term.span),
        };
        self.take(computed)
    }

    #[inline(never)]
    fn eval_uncommon(&mut self, term: &Term, frame: Frame) -> Result<Value> {
        Ok(match &term.kind {
            TermKind::List(items) => Value::list(self.eval_all(items, frame)?),
            TermKind::Tuple(items) => Value::tuple(self.eval_all(items, frame)?),
            TermKind::Record(fields) => {
                let values = self.eval_all(fields.iter().map(|(_, value)| value), frame)?;
                Value::record(fields.iter().map(|(label, _)| label).zip(values))
            }
            TermKind::Set(members) => self.finite_set(members, frame)?,
            TermKind::Comprehension(element, clauses) => {
                let mut items = Vec::new();
                self.comprehend(element, clauses, &mut items, frame)?;
                Value::list(items)
            }
            TermKind::Lambda(group) => Value::Function(self.close_over(group, frame), 0),
            TermKind::Not(operand) => (!self.condition(operand, frame)?).into(),
            TermKind::Negate(operand) => {
                let value = self.eval(operand, frame)?;
                let help = |problem: Problem| {
                    if operators::denotes_words(&value) {
                        problem.help("the complement of a language is `~L`")
                    } else {
                        problem
                    }
                };
                number::arithmetic(BinaryOp::Subtract, &Value::Int(0), &value).map_err(help)?
            }
            TermKind::Complement(operand, alphabets) => {
                self.complement(operand, alphabets, term.span, frame)?
            }
            TermKind::Logic(connective, operands) => {
                self.logic(*connective, operands, frame)?.into()
            }
            TermKind::Builtin(builtin, arguments) => {
                let builtin = self.record_of(builtin);
                self.call_builtin(builtin, arguments, term.span, None, frame, |call| call.run())?
            }
            TermKind::Index(target, index) => indexing::index(
                &self.eval(target, frame)?,
                &self.eval(index, frame)?,
                &self.budget,
            )?,
            TermKind::Tail(target, first) => {
                indexing::tail(&self.eval(target, frame)?, &self.eval(first, frame)?, &self.budget)?
            }
            TermKind::Field(target, name) => {
                indexing::field(&self.eval(target, frame)?, &name.text).at(name.span)?
            }
            TermKind::Explain(subject) => Value::Working(Arc::new(self.explain(subject, frame)?)),
            TermKind::AsAlphabet(value) => Value::Alphabet(self.eval(value, frame)?.as_alphabet()?),
            TermKind::Regex(literal, inputs, over) => {
                let (over, inputs) =
                    (self.over(over.as_deref(), frame)?, self.eval_all(inputs, frame)?);
                declare::regex(literal, &inputs, over.as_ref(), &self.budget)?.into()
            }
            TermKind::Machine(body, over) => {
                let (over, mut warnings) = (self.over(over.as_deref(), frame)?, Vec::new());
                let machine = declare::body(body, over.as_ref(), &mut warnings, &self.budget);
                warnings.into_iter().for_each(|warning| self.warn(warning));
                machine?
            }
            TermKind::SetBuilder(definition) => self.set_builder(definition, frame)?,
            TermKind::Exercise(exercise) => {
                self.add_exercise(exercise, frame).map(|()| Value::None)?
            }
            TermKind::Once(inner, cell) => match cell.get() {
                Some(value) => value.clone(),
                None => self.eval(inner, frame).map(|value| cell.get_or_init(|| value).clone())?,
            },
            TermKind::Let(..) | TermKind::Define(..) | TermKind::For(..) | TermKind::Assert(..) => {
                self.statement(term, frame).map(|()| Value::None)?
            }
            TermKind::If(..)
            | TermKind::Block(_)
            | TermKind::Constant(_)
            | TermKind::Variable(_)
            | TermKind::Binary(..)
            | TermKind::Compare(..)
            | TermKind::Call(..) => self.eval_compound(term, frame)?,
        })
    }

    fn statement(&mut self, term: &Term, frame: Frame) -> Result<()> {
        match &term.kind {
            TermKind::Let(target, value) => {
                self.eval(value, frame).and_then(|value| self.assign(target, value, frame))
            }
            TermKind::Define(group, places) => {
                let closure = self.close_over(group, frame);
                for (index, &place) in places.iter().enumerate() {
                    self.write(place, Value::Function(closure.clone(), index), frame);
                }
                Ok(())
            }
            TermKind::For(target, items, body) => {
                self.for_each(target, items, frame, |interpreter| interpreter.perform(body, frame))
            }
            TermKind::Assert(condition, message) => {
                self.assert(condition, message.as_deref(), frame)
            }
            _ => self.perform(term, frame),
        }
    }

    /// Runs a term whose value nobody receives, so that it had better have none.
    #[inline(never)]
    pub(crate) fn perform(&mut self, term: &Term, frame: Frame) -> Result<()> {
        let value = self.eval(term, frame)?;
        if value.is_none() {
            Ok(())
        } else {
            Err(dropped_value(term, &format!("this is {}", value.summary())))
        }
    }

    fn eval_all<'t>(
        &mut self,
        terms: impl IntoIterator<Item = &'t Term>,
        frame: Frame,
    ) -> Result<Vec<Value>> {
        terms.into_iter().map(|term| self.eval(term, frame)).collect()
    }

    #[inline(always)]
    pub(crate) fn condition(&mut self, term: &Term, frame: Frame) -> Result<bool> {
        if let TermKind::Compare(first, rest) = &term.kind
            && let [link] = &rest[..]
            && let Some(left) = self.simple_integer(first, frame)
            && let Some(right) = self.simple_integer(&link.operand, frame)
            && let Some(holds) = compare::satisfies(link.op, left.cmp(&right))
        {
            return Ok(holds);
        }
        self.any_condition(term, frame)
    }

    #[inline(never)]
    fn any_condition(&mut self, term: &Term, frame: Frame) -> Result<bool> {
        match &term.kind {
            TermKind::Compare(first, rest) => self.comparison(first, rest, frame),
            TermKind::Logic(connective, operands) => {
                self.logic(*connective, operands, frame).at(term.span)
            }
            _ => self.eval(term, frame)?.as_bool().at(term.span),
        }
    }

    fn logic(&mut self, connective: Connective, operands: &[Term], frame: Frame) -> Result<bool> {
        let decisive = connective == Connective::Or;
        for operand in operands {
            if self.condition(operand, frame)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }

    #[inline(never)]
    pub(crate) fn operate(
        &mut self,
        link: &Link<BinaryOp, Term>,
        (left, left_span): (&Value, Span),
        right: &Value,
    ) -> Result<Value> {
        if link.op != BinaryOp::Join {
            self.warn_beyond_classes(left, right, link.op_span);
        }
        let mismatch = || {
            operators::mismatch(link.op, left, right)
                .at(link.op_span)
                .also(left_span, left.summary())
                .also(link.operand.span, right.summary())
        };
        // Joining copies the words of both sides, which in a loop can take for ever.
        let copied = |side: &Value| match side {
            Value::Word(word) => word.len() / 256,
            Value::Language(language) => language.listed_words().map_or(0, |words| words.len() / 4),
            _ => 0,
        };
        self.spend(copied(left) + copied(right)).at(link.op_span)?;
        operators::apply(link.op, left, right, &self.budget)
            .at(left_span.to(link.operand.span))?
            .ok_or_else(mismatch)
    }

    #[inline]
    fn comparison(
        &mut self,
        first: &Term,
        rest: &[Link<Comparison, Term>],
        frame: Frame,
    ) -> Result<bool> {
        let (mut left, mut left_span) = (self.eval(first, frame)?, first.span);
        for link in rest {
            let right = self.eval(&link.operand, frame)?;
            let quick = if let (Value::Int(a), Value::Int(b)) = (&left, &right) {
                compare::satisfies(link.op, a.cmp(b))
            } else {
                None
            };
            if !quick.map_or_else(
                || self.relate(link, (&left, left_span), &right).map(|finding| finding.holds),
                Ok,
            )? {
                return Ok(false);
            }
            (left, left_span) = (right, link.operand.span);
        }
        Ok(true)
    }

    #[inline(never)]
    pub(crate) fn relate(
        &mut self,
        link: &Link<Comparison, Term>,
        (left, left_span): (&Value, Span),
        right: &Value,
    ) -> Result<compare::Finding> {
        let finding =
            compare::relate(link.op, left, right, &self.budget).map_err(|problem| match problem
                .code
            {
                Code::Type => problem
                    .at(link.op_span)
                    .also(left_span, left.summary())
                    .also(link.operand.span, right.summary()),
                _ => problem.at(left_span.to(link.operand.span)),
            })?;
        self.warn_beyond_classes(left, right, link.op_span);
        let is_absent = link.op == if finding.holds { Comparison::NotIn } else { Comparison::In };
        if let (true, Value::Word(word), Value::Language(language)) = (is_absent, left, right) {
            self.remark_on_foreign_symbols(word, left_span, language);
        }
        Ok(finding)
    }

    #[inline]
    pub(crate) fn warn_beyond_classes(&mut self, left: &Value, right: &Value, span: Span) {
        if let Some(warning) = declare::beyond_classes(left, right) {
            self.warn(warning.at(span));
        }
    }

    fn assign(&mut self, target: &Target, value: Value, frame: Frame) -> Result<()> {
        match target {
            Target::One(place) => self.write(*place, value, frame),
            Target::Tuple(places, span) => {
                let parts = match &value {
                    Value::Tuple(items) | Value::List(items) if items.len() == places.len() => {
                        items
                    }
                    _ => {
                        return Err(value
                            .is_not(&format!("a tuple of {}", plural(places.len(), "item")))
                            .labelled(*span, format!("this gets {}", value.summary())));
                    }
                };
                places
                    .iter()
                    .zip(parts.iter())
                    .for_each(|(&place, part)| self.write(place, part.clone(), frame));
            }
        }
        Ok(())
    }

    fn for_each(
        &mut self,
        target: &Target,
        items: &Term,
        frame: Frame,
        mut body: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        for item in self.eval(items, frame)?.as_sequence().at(items.span)?.iter() {
            self.spend(1)?;
            self.assign(target, item, frame)?;
            body(self)?;
        }
        Ok(())
    }

    fn comprehend(
        &mut self,
        element: &Term,
        clauses: &[Clause],
        out: &mut Vec<Value>,
        frame: Frame,
    ) -> Result<()> {
        match clauses.split_first() {
            Some((Clause::For(target, items), rest)) => {
                self.for_each(target, items, frame, |interpreter| {
                    interpreter.comprehend(element, rest, out, frame)
                })
            }
            Some((Clause::If(condition), rest)) if self.condition(condition, frame)? => {
                self.comprehend(element, rest, out, frame)
            }
            Some(_) => Ok(()),
            None => {
                out.push(self.eval(element, frame)?);
                Ok(self.budget.check_items::<Value>(out.len())?)
            }
        }
    }

    pub(crate) fn close_over(&self, group: &Arc<FunctionGroup>, frame: Frame) -> Arc<Closure> {
        let captured =
            Items::new(group.captures.iter().map(|&place| self.read(place, frame)).collect());
        Arc::new(Closure { group: group.clone(), captured, term: None })
    }

    fn finite_set(&mut self, members: &[Term], frame: Frame) -> Result<Value> {
        let mut words = Vec::new();
        for member in members {
            let value = self.eval(member, frame)?;
            let help = "a finite set holds only words, as in `{\"0\", \"01\"}`; an alphabet is `alphabet {0, 1}`";
            words.push(
                value.as_word().map_err(|problem| problem.at(member.span).help(help))?.clone(),
            );
        }
        Ok(Language::of_words(words).into())
    }

    fn over(&mut self, over: Option<&Term>, frame: Frame) -> Result<Option<declare::Over>> {
        let alphabet = |term: &Term| {
            Ok(declare::Over {
                alphabet: self.eval(term, frame)?.as_alphabet().at(term.span)?,
                span: term.span,
            })
        };
        over.map(alphabet).transpose()
    }

    fn complement(
        &mut self,
        operand: &Term,
        alphabets: &[(String, Place)],
        span: Span,
        frame: Frame,
    ) -> Result<Value> {
        let value = self.eval(operand, frame)?;
        let help = |problem: Problem| {
            if let Value::Bool(_) = value {
                problem.help("the opposite of a condition is `not c`")
            } else {
                problem
            }
        };
        let language = value.as_language().map_err(help).at(operand.span)?;
        let declared = alphabets.iter().filter_map(|(name, place)| {
            Some((name.as_str(), self.read(*place, frame).as_alphabet().ok()?))
        });
        if let Some(warning) = declare::narrow_complement(language.alphabet(), declared) {
            self.warn(warning.at(span));
        }
        Ok(when_needed(Derivation::Complement, &[language], &self.budget)?.into())
    }
}
