//! Calling functions and builtins.

use std::sync::Arc;

use super::builtin::{Builtin, Call};
use super::fast_paths::{Computed, or_fail};
use super::interpreter::{Frame, Interpreter};
use crate::diagnostics::{At, Problem, Result, Span};
use crate::eval::compile::surroundings::Surroundings;
use crate::eval::value::signature::Signature;
use crate::eval::value::term::{Argument, Function, Place, Term, TermKind};
use crate::eval::value::{Closure, Value};
use crate::syntax::ast::Name;

pub(super) const DEEPEST_RECURSION: usize = 250_000;

/// The native stack that one function's body may need, at the deepest nesting that parses.
const STACK_RESERVE: usize = 2 << 20;
const STACK_SEGMENT: usize = 16 << 20;
/// Enough for the deepest recursion, unless each call lies deep within other terms.
const MOST_STACK_SEGMENTS: usize = 96;

/// The label and the place of each argument.
type Labels<'a> = Vec<(Option<&'a Name>, Span)>;

#[cold]
pub(super) fn too_deep(depth: usize) -> Problem {
    Problem::stopped_at(&format!("a depth of {depth} calls"))
        .help("check that the recursion ends; `for`, `map` and `fold` need no depth")
}

#[inline]
fn has_stack_reserve() -> bool {
    stacker::remaining_stack().is_some_and(|left| left >= STACK_RESERVE)
}

impl Interpreter {
    /// Runs `work` with room on the native stack, which grows on the heap when it runs low.
    #[inline]
    pub(crate) fn with_stack<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if has_stack_reserve() { work(self) } else { self.on_new_segment(work) }
    }

    #[cold]
    #[inline(never)]
    fn on_new_segment<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.stack_segments == MOST_STACK_SEGMENTS {
            return Err(too_deep(self.call_depth));
        }
        self.stack_segments += 1;
        let result = stacker::grow(STACK_SEGMENT, || work(self));
        self.stack_segments -= 1;
        result
    }

    #[inline]
    pub(crate) fn call(
        &mut self,
        callee: &Term,
        arguments: &[Argument],
        span: Span,
        frame: Frame,
    ) -> Computed {
        match callee.kind {
            // A recursive call borrows its closure, and so touches no reference count.
            TermKind::Variable(Place::Sibling(index)) => {
                self.call_function(frame.closure, index, arguments, span, frame)
            }
            _ => self.call_value(callee, arguments, span, frame),
        }
    }

    #[inline(never)]
    fn call_value(
        &mut self,
        callee: &Term,
        arguments: &[Argument],
        span: Span,
        frame: Frame,
    ) -> Computed {
        match or_fail!(self.eval(callee, frame)) {
            Value::Function(closure, index) => {
                self.call_function(&closure, index, arguments, span, frame)
            }
            other => {
                let result = self.call_other(&other, callee.span, arguments, span, frame);
                self.hold(result)
            }
        }
    }

    #[inline(never)]
    fn call_function(
        &mut self,
        closure: &Arc<Closure>,
        index: usize,
        arguments: &[Argument],
        span: Span,
        frame: Frame,
    ) -> Computed {
        let base = or_fail!(self.push_all(arguments.iter().map(|argument| &argument.value), frame));
        let function = &closure.group.functions[index];
        if arguments.len() != function.parameters.len()
            || arguments.last().is_some_and(|last| last.label.is_some())
        {
            or_fail!(self.arrange_frame(closure, function, base, labels(arguments), span));
        }
        self.enter(closure, function, base, span)
    }

    /// Calls a function value with arguments that have no labels.
    pub(crate) fn apply(
        &mut self,
        callee: &Value,
        arguments: impl IntoIterator<Item = Value>,
        span: Span,
    ) -> Result<Value> {
        let base = self.stack.len();
        self.stack.extend(arguments);
        let count = self.stack.len() - base;
        match callee {
            Value::Function(closure, index) => {
                let function = &closure.group.functions[*index];
                if count != function.parameters.len() {
                    self.arrange_frame(closure, function, base, vec![(None, span); count], span)?;
                }
                let computed = self.enter(closure, function, base, span);
                self.take(computed)
            }
            _ => self.spend(1).at(span).and_then(|()| {
                self.enter_builtin_value(callee, base, vec![(None, span); count], span)
            }),
        }
    }

    /// Runs `work` in the frame that one function of `closure` has when it is given these arguments.
    pub(crate) fn within<T>(
        &mut self,
        closure: &Arc<Closure>,
        function: usize,
        arguments: impl Iterator<Item = Value>,
        work: impl FnOnce(&mut Self, Frame) -> Result<T>,
    ) -> Result<T> {
        let base = self.stack.len();
        self.stack.extend(arguments);
        self.stack.resize(base + closure.group.functions[function].slots, Value::None);
        let result = self.with_stack(|interpreter| work(interpreter, Frame { base, closure }));
        self.stack.truncate(base);
        result
    }

    /// Evaluates terms onto the stack, and gives where they start. Whoever catches an error cuts
    /// the stack back.
    #[inline(always)]
    pub(super) fn push_all<'t>(
        &mut self,
        terms: impl Iterator<Item = &'t Term>,
        frame: Frame,
    ) -> Result<usize> {
        let base = self.stack.len();
        for term in terms {
            match self.simple_integer(term, frame) {
                // Unlike `push`, this builds the value in its place.
                Some(integer) => self.stack.extend(std::iter::once(integer).map(Value::Int)),
                None => self.push(term, frame)?,
            }
        }
        Ok(base)
    }

    #[inline(never)]
    fn push(&mut self, term: &Term, frame: Frame) -> Result<()> {
        self.eval(term, frame).map(|value| self.stack.push(value))
    }

    /// Cuts the stack back. Dropping a value is a call, which a small integer can do without.
    #[inline(always)]
    fn pop_to(&mut self, base: usize) {
        while self.stack.len() > base {
            match self.stack.last() {
                Some(Value::Int(_)) => std::mem::forget(self.stack.pop()),
                _ => return self.stack.truncate(base),
            }
        }
    }

    /// Puts named arguments in their places, and computes the defaults of the missing ones.
    #[inline(never)]
    pub(super) fn arrange_frame(
        &mut self,
        closure: &Arc<Closure>,
        function: &Function,
        base: usize,
        labels: Labels,
        span: Span,
    ) -> Result<()> {
        let parameters =
            function.parameters.iter().map(|(name, default)| (name.as_str(), default.is_none()));
        let signature = Signature::of_function(function.name.as_deref().unwrap_or(""), parameters);
        let defined_here = |problem: Problem| {
            if function.span == span {
                problem
            } else {
                problem.also(function.span, "defined here")
            }
        };
        let indices = signature.bind(labels.into_iter(), span).map_err(defined_here)?;
        let given = self.stack.split_off(base);
        self.stack.resize(base + function.slots, Value::None);
        given.into_iter().zip(&indices).for_each(|(value, index)| self.stack[base + index] = value);
        for (index, (_, default)) in
            function.parameters.iter().enumerate().filter(|(index, _)| !indices.contains(index))
        {
            if let Some(default) = default {
                let computed = self.run_in_frame(default, Frame { base, closure }, function, span);
                self.stack[base + index] = self.take(computed)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn enter(
        &mut self,
        closure: &Arc<Closure>,
        function: &Function,
        base: usize,
        span: Span,
    ) -> Computed {
        if self.stack.len() < base + function.slots {
            self.stack.resize_with(base + function.slots, Value::default);
        }
        let computed = self.run_in_frame(&function.body, Frame { base, closure }, function, span);
        self.pop_to(base);
        computed
    }

    #[inline(always)]
    fn run_in_frame(
        &mut self,
        term: &Term,
        frame: Frame,
        function: &Function,
        span: Span,
    ) -> Computed {
        or_fail!(self.spend(1).at(span));
        if self.call_depth == DEEPEST_RECURSION {
            return Computed::Failed(too_deep(DEEPEST_RECURSION).at(span));
        }
        #[cfg(all(feature = "web", target_family = "wasm"))]
        if crate::host::browser::is_too_deep(self.call_depth) {
            let note = "a browser has little room for calls; the `aut` program goes much deeper";
            return Computed::Failed(too_deep(self.call_depth).note(note).at(span));
        }
        self.call_depth += 1;
        let computed = match has_stack_reserve() {
            true => self.compute(term, frame),
            false => self.compute_on_new_segment(term, frame),
        };
        self.call_depth -= 1;
        match computed {
            Computed::Failed(problem) => Computed::Failed(traced(problem, function, span)),
            computed => computed,
        }
    }

    #[cold]
    #[inline(never)]
    fn compute_on_new_segment(&mut self, term: &Term, frame: Frame) -> Computed {
        or_fail!(self.on_new_segment(|interpreter| Ok(interpreter.compute(term, frame))))
    }

    #[inline(never)]
    pub(super) fn call_other(
        &mut self,
        callee: &Value,
        callee_span: Span,
        arguments: &[Argument],
        span: Span,
        frame: Frame,
    ) -> Result<Value> {
        // A sheet writes `L(M)` for the language of `M`, even where `L` is a language itself.
        if let (Value::Language(_), [machine], "L") =
            (callee, arguments, self.sources.snippet(callee_span))
            && let language @ Value::Language(_) = self.eval(&machine.value, frame)?
        {
            return Ok(language);
        }
        if !matches!(callee, Value::Builtin(_)) {
            let name = self.sources.snippet(callee_span);
            let help = match callee {
                _ if self.builtin(name).is_some() => {
                    format!("a definition of `{name}` hides the builtin; give it another name")
                }
                Value::Language(_) => {
                    "to test a word, write `w in M`; for the run, `run(M, w)`".into()
                }
                Value::Transducer(_) => "for the output, write `run(M, w).output`".into(),
                _ => "items are taken with `x[i]`, and products are written with `*`".into(),
            };
            return Err(callee.is_not("a function").at(callee_span).help(help));
        }
        let base = self.push_all(arguments.iter().map(|argument| &argument.value), frame)?;
        self.enter_builtin_value(callee, base, labels(arguments), span)
    }

    fn enter_builtin_value(
        &mut self,
        callee: &Value,
        base: usize,
        labels: Labels,
        span: Span,
    ) -> Result<Value> {
        let Value::Builtin(builtin) = callee else {
            return Err(callee.is_not("a function").at(span));
        };
        let indices = builtin.signature().bind(labels.into_iter(), span)?;
        let arranged =
            builtin.arrange(self.stack.split_off(base), &indices, Value::default, Value::list);
        self.stack.extend(arranged);
        let builtin = self.record_of(builtin);
        let result = self.with_stack(|interpreter| {
            Call { interpreter, span, builtin, base, terms: &[], evidence: None }.run()
        });
        self.stack.truncate(base);
        result.at(span)
    }

    /// Evaluates the arguments and hands them to `run`, which is one of the builtin's functions.
    pub(crate) fn call_builtin<T>(
        &mut self,
        builtin: &'static Builtin,
        terms: &[Term],
        span: Span,
        evidence: Option<&mut Option<String>>,
        frame: Frame,
        run: fn(&mut Call) -> Result<T>,
    ) -> Result<T> {
        let base = self.push_all(terms.iter(), frame)?;
        if let [left @ Value::Language(_), right, ..] | [left, right @ Value::Language(_), ..] =
            &self.stack[base..]
            && let Some(warning) = crate::eval::declare::beyond_classes(left, right)
        {
            self.warn(warning.at(span));
        }
        let result = run(&mut Call { interpreter: self, span, builtin, base, terms, evidence });
        self.stack.truncate(base);
        result.at(span)
    }
}

pub(super) fn labels(arguments: &[Argument]) -> Labels<'_> {
    arguments.iter().map(|argument| (argument.label.as_ref(), argument.value.span)).collect()
}

#[cold]
pub(super) fn traced(problem: Problem, function: &Function, span: Span) -> Problem {
    problem.at(span).inside(format!("the call of {}", function.title()), span)
}
