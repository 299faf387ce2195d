//! What the function of a builtin is handed beside its arguments.

use super::{Builtin, FromArgument};
use crate::automata::{Budget, Language, Model, Word};
use crate::diagnostics::{At, Result, Span};
use crate::eval::run::interpreter::Interpreter;
use crate::eval::value::Value;
use crate::eval::value::signature::Parameter;
use crate::eval::value::term::Term;
use crate::explain::{Recorder, Working};
use crate::render::Extent;

/// An argument that is not yet converted, for a parameter that takes values of several kinds.
#[derive(Clone, Copy, Debug)]
pub struct Arg(pub(super) usize);

/// One call of a builtin. It knows where each argument was written, and reports a wrong one there.
pub struct Call<'a> {
    pub interpreter: &'a mut Interpreter,
    pub span: Span,
    pub(crate) builtin: &'static Builtin,
    /// Where the arguments start on the interpreter's stack.
    pub(crate) base: usize,
    /// The arguments as written; empty when the builtin was called as a value.
    pub(crate) terms: &'a [Term],
    /// Where to put the reason for a `false`, if anybody wants it.
    pub(crate) evidence: Option<&'a mut Option<String>>,
}

impl Call<'_> {
    pub(crate) fn run(&mut self) -> Result<Value> {
        self.build_arguments(|parameter| parameter.needs_states)?;
        self.builtin.body.run(self)
    }

    fn build_arguments(&self, is_needed: impl Fn(&Parameter) -> bool) -> Result<()> {
        for (index, parameter) in self.builtin.parameters.iter().enumerate() {
            if let Value::Language(language) = self.value(Arg(index))
                && is_needed(parameter)
            {
                language.settle(self.budget()).at(self.span_of(Arg(index)))?;
            }
        }
        Ok(())
    }

    /// The list that `make` gives for a machine. It is kept for the next call, which in a loop is
    /// often about the same machine.
    pub fn remembered(
        &mut self,
        machine: Arg,
        make: impl FnOnce(&Call) -> Result<Value>,
    ) -> Result<Value> {
        let Value::Language(language) = self.value(machine).clone() else { return make(self) };
        let name = self.builtin.name;
        if let Some((_, list)) =
            self.interpreter.remembered.get(name).filter(|(own, _)| own.is(&language))
        {
            return Ok(list.clone());
        }
        let list = make(self)?;
        self.interpreter.remembered.insert(name, (language.identity(), list.clone()));
        Ok(list)
    }

    pub(crate) fn explain(&mut self) -> Result<Working> {
        self.build_arguments(|_| true)?;
        self.builtin.body.explain(self)
    }

    pub fn budget(&self) -> &Budget {
        &self.interpreter.budget
    }

    pub fn value(&self, arg: Arg) -> &Value {
        &self.interpreter.stack[self.base + arg.0]
    }

    pub fn span_of(&self, arg: Arg) -> Span {
        self.terms.get(arg.0).map_or(self.span, |term| term.span)
    }

    /// What to call an argument in a sentence: its source text, if that is short.
    pub fn name_of(&self, arg: Arg) -> String {
        let is_language = |arg: Arg| matches!(self.value(arg), Value::Language(_) | Value::Pcp(_));
        let is_the_only_language = is_language(arg)
            && (0..self.builtin.parameters.len())
                .map(Arg)
                .filter(|&other| is_language(other))
                .count()
                == 1;
        let fallback = if is_the_only_language {
            format!("the {}", self.value(arg).kind())
        } else {
            self.builtin.parameters[arg.0].name.into()
        };
        self.terms
            .get(arg.0)
            .map_or(fallback.clone(), |term| self.interpreter.name_for(term.span, &fallback))
    }

    /// Converts an argument.
    pub fn get<'v, T>(
        &'v self,
        arg: Arg,
        convert: impl FnOnce(&'v Value) -> Result<T>,
    ) -> Result<T> {
        convert(self.value(arg)).map_err(|problem| {
            let label = format!(
                "`{}` in `{}`",
                self.builtin.parameters[arg.0].name,
                self.builtin.signature()
            );
            problem.labelled(self.span_of(arg), label)
        })
    }

    /// Converts an argument, unless it is absent.
    pub fn optional<'v, T>(
        &'v self,
        arg: Option<Arg>,
        convert: impl FnOnce(&'v Value) -> Result<T>,
    ) -> Result<Option<T>> {
        arg.map(|arg| self.get(arg, convert)).transpose()
    }

    /// Converts an argument as a parameter of the type `T` would.
    pub fn take<T: FromArgument>(&self, arg: Arg) -> Result<T> {
        T::from_argument(self, arg)
    }

    pub fn word(&self, arg: Arg) -> Result<&Word> {
        self.get(arg, Value::as_word)
    }

    pub fn language(&self, arg: Arg) -> Result<Language> {
        self.get(arg, Value::as_language)
    }

    /// The working of `construct`, with its result at the end. `title` is followed by the name of
    /// `subject`.
    pub fn recorded(
        &mut self,
        title: &str,
        subject: Arg,
        construct: &mut dyn FnMut(&mut Call, &mut Recorder) -> Result<Value>,
    ) -> Result<Working> {
        let title = format!("{title} {}", self.name_of(subject));
        let (mut working, result) =
            Recorder::capture(title, self.budget().clone(), |recorder| construct(self, recorder))?;
        match result {
            Value::Language(language) => working.display(language),
            Value::Transducer(machine) => working.display(Model::Transducer(machine)),
            other => working.result(&other.source(Extent::Whole, self.budget())?),
        }
        Ok(working)
    }

    /// Counts work that no call of a function accounts for.
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.interpreter.spend(steps).at(self.span)
    }

    /// `true` without a witness; with one, `false` and the reason that `assert` shows.
    pub fn verdict<W>(
        &mut self,
        witness: Option<W>,
        reason: impl FnOnce(&Call, W) -> String,
    ) -> Value {
        let Some(witness) = witness else { return true.into() };
        if let Some(evidence) = self.evidence.take() {
            *evidence = Some(reason(self, witness));
        }
        false.into()
    }
}
