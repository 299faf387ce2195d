//! Running a text one top-level statement at a time, as if each were typed at the prompt.

use std::sync::Arc;

use super::interpreter::{Frame, Interpreter};
use crate::eval::compile::scope::{Binding, Scope, Shape};
use crate::eval::compile::surroundings::Global;
use crate::eval::compile::{Compiled, Compiler, group_lengths};
use crate::eval::value::term::{FunctionGroup, Place, Term};
use crate::eval::value::{Closure, Items, Value};

use crate::diagnostics::{At, FileId, Problem, Result, Span};
use crate::eval::modules::files::not_a_script;
use crate::render::Extent;
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{is_meant_as_script, parse};

/// One top-level statement, or adjacent functions.
pub struct Unit(Vec<Statement>);

impl Unit {
    pub fn span(&self) -> Span {
        self.0[0].span.to(self.0[self.0.len() - 1].span)
    }

    pub fn statements(&self) -> &[Statement] {
        &self.0
    }

    /// The title, if this is a `test` block.
    pub fn test_title(&self) -> Option<&str> {
        if let StatementKind::Test(title, _) = &self.0[0].kind { Some(&title.text) } else { None }
    }

    fn is_expression(&self) -> bool {
        matches!(self.0[0].kind, StatementKind::Expression(_))
    }
}

/// What running a unit came to.
pub enum Effect {
    /// An expression had this value, which is now `_`. A `false` may bring its reason.
    Value(Value, Option<String>),
    /// Names were bound, the last of them to this value.
    Definition(Value),
    Nothing,
}

impl Interpreter {
    /// The units of a text, or all its syntax errors.
    pub fn parse(&mut self, file: FileId) -> Result<Vec<Unit>> {
        let (units, problems) = self.parse_leniently(file)?;
        let (name, text) = (self.sources.name(file), self.sources.text(file));
        let other_kind =
            || not_a_script(name, text).filter(|_| !is_meant_as_script(file, text, &self.budget));
        Problem::of_all(problems).map(|()| units).map_err(|problem| other_kind().unwrap_or(problem))
    }

    /// The units that are well formed, and the mistakes in the others.
    pub fn parse_leniently(&mut self, file: FileId) -> Result<(Vec<Unit>, Vec<Problem>)> {
        let (statements, problems) = self.with_stack(|interpreter| {
            Ok(parse(file, interpreter.sources.text(file), &interpreter.budget))
        })?;
        let (lengths, mut statements) = (group_lengths(&statements), statements.into_iter());
        let unit = |length| Unit(statements.by_ref().take(length).collect());
        Ok((lengths.into_iter().map(unit).collect(), problems))
    }

    /// Runs a whole text, printing the value of each expression, and calls `between` after each unit.
    pub fn run_script(
        &mut self,
        file: FileId,
        scope: &mut Scope,
        between: fn(&mut Self, &mut Scope),
    ) -> Result<()> {
        for unit in self.parse(file)? {
            let effect = self.run_unit(&unit, scope)?;
            self.print_effect(&effect, Extent::Whole).at(unit.span())?;
            self.flush()?;
            between(self, scope);
        }
        Ok(())
    }

    /// Prints the value of an expression, and notes why it is `false`.
    pub fn print_effect(&mut self, effect: &Effect, extent: Extent) -> Result<()> {
        let Effect::Value(value, reason) = effect else { return Ok(()) };
        let text = match value {
            Value::Working(working) => crate::render::working_on_screen(
                working,
                extent,
                (self.screen_width)(),
                &self.budget,
            )?,
            _ => value.source(extent, &self.budget)?,
        };
        self.print(&text)?;
        reason.iter().for_each(|reason| self.note(reason));
        Ok(())
    }

    /// Runs a unit and adds its names to `scope`. A test is passed over.
    pub fn run_unit(&mut self, unit: &Unit, scope: &mut Scope) -> Result<Effect> {
        if unit.test_title().is_some() {
            return Ok(Effect::Nothing);
        }
        let Compiled { term, slots, bindings, problems } = self.compile(unit, scope)?;
        Problem::of_all(problems)?;
        let (value, reason) =
            self.run_term(&term, slots, |interpreter, frame| match interpreter.notes.is_some() {
                true => interpreter
                    .judge(&term, frame)
                    .map(|(value, evidence)| (value, evidence.reason)),
                false => Ok((interpreter.eval(&term, frame)?, None)),
            })?;
        let last = bindings.last().map(|(_, binding)| self.value_of(binding));
        bindings.into_iter().for_each(|(name, binding)| scope.bind(name, binding));
        if value.is_none() {
            return Ok(last.map_or(Effect::Nothing, Effect::Definition));
        }
        self.bind("_", value.clone(), unit.span(), scope);
        let is_false = matches!(value, Value::Bool(false));
        Ok(Effect::Value(value, reason.filter(|_| is_false)))
    }

    /// Runs the body of a `test`, which changes nothing outside itself.
    pub fn run_test(&mut self, unit: &Unit, scope: &Scope) -> Result<()> {
        let Compiled { term, slots, problems, .. } = self.compile(unit, scope)?;
        Problem::of_all(problems)?;
        self.run_term(&term, slots, |interpreter, frame| interpreter.perform(&term, frame))
    }

    /// Reports the warnings of a text and of what it imports, and gives its errors. Nothing runs.
    pub fn check(&mut self, file: FileId, scope: &mut Scope) -> Result<()> {
        let units = self.parse(file)?;
        self.check_units(units, scope)
    }

    /// As [`Interpreter::check`], for an editor: it records the `mentions`, even around a syntax error.
    pub fn survey(&mut self, file: FileId, scope: &mut Scope) -> Result<()> {
        self.mentions = Some(Vec::new());
        let (units, mistakes) = self.parse_leniently(file)?;
        let checked = self.check_units(units, scope);
        // The names that a broken statement would have bound are missed, and must not be reported.
        Problem::of_all(mistakes).and(checked)
    }

    fn check_units(&mut self, units: Vec<Unit>, scope: &mut Scope) -> Result<()> {
        self.only_checks = true;
        let mut all = Vec::new();
        for unit in units {
            let Compiled { bindings, problems, .. } = self.compile(&unit, scope)?;
            let lacks_a_module =
                !problems.is_empty() && matches!(unit.0[0].kind, StatementKind::Import(_));
            all.extend(problems);
            if lacks_a_module {
                // Every name from that module would be reported as well.
                break;
            }
            bindings.into_iter().for_each(|(name, binding)| scope.bind(name, binding));
            if unit.is_expression() {
                self.bind("_", Value::None, unit.span(), scope);
            }
        }
        Problem::of_all(all)
    }

    fn compile(&mut self, unit: &Unit, scope: &Scope) -> Result<Compiled> {
        self.with_stack(|interpreter| Ok(Compiler::compile(interpreter, scope, &unit.0)))
    }

    /// Runs top-level code in a frame of its own, with a fresh count of steps.
    fn run_term<T>(
        &mut self,
        term: &Term,
        slots: usize,
        run: impl FnOnce(&mut Self, Frame) -> Result<T>,
    ) -> Result<T> {
        let group = Arc::new(FunctionGroup { functions: Vec::new(), captures: Vec::new() });
        let closure = Arc::new(Closure { group, captured: Items::default(), term: None });
        let base = self.stack.len();
        let outer_meter = std::mem::take(&mut self.meter);
        self.stack.resize(base + slots, Value::None);
        let result =
            self.with_stack(|interpreter| run(interpreter, Frame { base, closure: &closure }));
        self.stack.truncate(base);
        self.meter = outer_meter;
        result.at(term.span)
    }

    /// Binds a top-level name.
    pub fn bind(&mut self, name: &str, value: Value, definition: Span, scope: &mut Scope) {
        let place = Place::Global(self.globals.len());
        self.globals.push(Global { value, is_shared: false });
        scope.bind(name.into(), Binding { place, definition, doc: None, shape: Shape::Unknown });
    }

    /// The value of a top-level name.
    pub fn value_of(&self, binding: &Binding) -> Value {
        if let Place::Global(slot) = binding.place {
            self.globals[slot].value.clone()
        } else {
            Value::None
        }
    }

    /// Frees the values whose names have been shadowed and that nothing else refers to. Earlier
    /// clones of the scope must not be used afterwards.
    pub fn release_shadowed(&mut self, scope: &mut Scope) {
        for place in scope.shadowed.drain(..) {
            if let Place::Global(slot) = place
                && !self.globals[slot].is_shared
            {
                self.globals[slot].value = Value::None;
            }
        }
    }
}
