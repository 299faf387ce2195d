//! The state of a running program, and its output.

use std::io;

use std::sync::Arc;

use crate::eval::compile::surroundings::{Global, Surroundings};
use crate::eval::value::signature::BuiltinRef;
use crate::host::{Host, Report};
use crate::syntax::ast::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::builtin::{Builtin, Topic};
use super::exercise::Exercise;
use super::imports::Modules;
use crate::automata::language::Identity;
use crate::automata::{Budget, Limit, Meter};
use crate::diagnostics::{Code, Problem, Result, Sources, Span};
use crate::eval::compile::scope::{Mention, Scope};
use crate::eval::value::{Closure, Value};

/// Takes the values of `show`.
type Gallery = Box<dyn Fn(&Value)>;

pub struct Interpreter {
    pub sources: Sources,
    pub budget: Budget,
    pub host: Box<dyn Host>,
    /// Takes the remarks that help at a prompt and would be noise in a script.
    pub notes: Option<fn(&str)>,
    /// The columns of the terminal that shows the results. It is asked each time, since a window can be resized.
    pub screen_width: fn() -> Option<usize>,
    /// Set by a report, which puts pictures in their place and opens none.
    pub shown: Option<Gallery>,
    /// The exercises that have been set, in order.
    pub exercises: Vec<Exercise>,
    pub variants: super::variants::Variants,
    /// Kept only for an editor.
    pub mentions: Option<Vec<Mention>>,
    pub(crate) topics: &'static [Topic],
    /// Once it has been run.
    pub(crate) prelude: Option<Arc<Scope>>,
    /// If it runs the conditions of a set-builder or an exercise, what they can refer to.
    pub(crate) environment: std::sync::Weak<super::detached::Environment>,
    pub(crate) modules: Modules,
    pub(crate) globals: Vec<Global>,
    /// The frames of all running functions, end to end.
    pub(crate) stack: Vec<Value>,
    /// The value that [`Computed::Held`](super::fast_paths::Computed::Held) stands for.
    pub(crate) held: Value,
    /// Counts the calls and loop rounds of the present top-level statement.
    pub(crate) meter: Meter,
    pub(crate) call_depth: usize,
    /// One for each call that `assert` or `explain` is following.
    pub(crate) aliases: Vec<super::following::Aliases>,
    pub(crate) stack_segments: usize,
    /// Statements are resolved and their declarations checked, but nothing runs.
    pub(crate) only_checks: bool,
    /// For some builtins, the last machine that they were asked about and the list that they gave.
    pub(crate) remembered: FxHashMap<&'static str, (Identity, Value)>,
    warned: FxHashSet<(Option<Span>, String)>,
}

/// One running function.
#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    pub base: usize,
    pub closure: &'a Arc<Closure>,
}

impl Interpreter {
    /// An interpreter with these builtins and the prelude.
    pub fn new(topics: &'static [Topic], budget: Budget, host: Box<dyn Host>) -> Interpreter {
        let (sources, modules, globals, stack, meter, warned) = Default::default();
        Interpreter {
            remembered: FxHashMap::default(),
            sources,
            budget,
            host,
            notes: None,
            screen_width: || None,
            shown: None,
            exercises: Vec::new(),
            variants: Default::default(),
            mentions: None,
            topics,
            prelude: None,
            environment: Default::default(),
            modules,
            globals,
            stack,
            held: Value::None,
            meter,
            call_depth: 0,
            aliases: Vec::new(),
            stack_segments: 0,
            only_checks: false,
            warned,
        }
    }

    #[inline]
    pub(crate) fn record_of(&self, builtin: &BuiltinRef) -> &'static Builtin {
        &self.topics[builtin.position.0].builtins[builtin.position.1]
    }

    pub fn print(&mut self, line: &str) -> Result<()> {
        if self.modules.is_loading() {
            return Ok(());
        }
        self.host.print(line).map_err(output_failure)
    }

    /// False within an imported file, and within the condition of a set-builder or an exercise.
    pub fn is_running_main_script(&self) -> bool {
        !self.modules.is_loading() && self.environment.strong_count() == 0
    }

    pub fn flush(&mut self) -> Result<()> {
        self.host.flush().map_err(output_failure)
    }

    /// Shows a warning, once however often its place is run.
    pub fn warn(&mut self, warning: Problem) {
        if self
            .warned
            .insert((warning.place.as_ref().map(|&(span, _)| span), warning.message.clone()))
        {
            self.report(&warning);
        }
    }

    pub fn report(&mut self, problem: &Problem) {
        self.host.report(&Report { problem, sources: &self.sources });
    }

    pub fn note(&self, text: &str) {
        self.notes.iter().for_each(|take| take(text));
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.meter.spend(steps, &self.budget)
    }
}

impl Surroundings for Interpreter {
    fn sources(&self) -> &Sources {
        &self.sources
    }

    fn budget(&self) -> &Budget {
        &self.budget
    }

    fn warn(&mut self, warning: Problem) {
        Interpreter::warn(self, warning);
    }

    fn only_checks(&self) -> bool {
        self.only_checks
    }

    fn globals(&mut self) -> &mut Vec<Global> {
        &mut self.globals
    }

    fn mentions(&mut self) -> Option<&mut Vec<Mention>> {
        self.mentions.as_mut()
    }

    fn builtin(&self, name: &str) -> Option<BuiltinRef> {
        self.topics.iter().enumerate().find_map(|(number, topic)| {
            let row = topic.builtins.iter().position(|builtin| builtin.name == name)?;
            let Builtin { name, parameters, body, .. } = topic.builtins[row];
            Some(BuiltinRef {
                name,
                parameters,
                has_working: body.has_working(),
                position: (number, row),
            })
        })
    }

    fn builtin_names(&self) -> Vec<&'static str> {
        self.topics.iter().flat_map(|topic| topic.builtins).map(|builtin| builtin.name).collect()
    }

    fn prelude(&mut self) -> Arc<Scope> {
        Interpreter::prelude(self)
    }

    fn import(&mut self, path: &Name) -> Result<Arc<Scope>> {
        Interpreter::import(self, path)
    }
}

fn output_failure(error: io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Problem::new(Code::OutputClosed, "the output was closed"),
        _ => Problem::new(Code::File, format!("cannot write the output: {error}")),
    }
}
