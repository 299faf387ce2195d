//! Declaring and finding names.

use rustc_hash::FxHashMap;

use super::Compiler;
use super::scope::{Binding, Mention, Shape};
use super::surroundings::Global;
use crate::diagnostics::{Code, Problem, Span, did_you_mean};
use crate::eval::modules::standard::module_with;
use crate::eval::value::Value;
use crate::eval::value::term::{Place, TermKind};
use crate::syntax::ast::Name;
use crate::syntax::keywords;

/// A stack of bindings, in which later ones shadow earlier ones.
#[derive(Default)]
pub struct Names {
    pub all: Vec<(String, Binding)>,
    /// Where each name stands in `all`.
    indices: FxHashMap<String, Vec<usize>>,
}

impl Names {
    pub fn push(&mut self, (name, binding): (String, Binding)) {
        self.indices.entry(name.clone()).or_default().push(self.all.len());
        self.all.push((name, binding));
    }

    fn truncate(&mut self, length: usize) {
        for (name, _) in self.all.drain(length..) {
            self.indices.get_mut(&name).and_then(Vec::pop);
        }
    }

    fn get(&self, name: &str) -> Option<&Binding> {
        Some(&self.all[*self.indices.get(name)?.last()?].1)
    }
}

/// The names of one function group, or of the top-level unit.
#[derive(Default)]
pub struct Context {
    pub names: Names,
    pub slots: usize,
    /// What this group takes from the context around it.
    pub captures: Vec<Place>,
}

impl Compiler<'_> {
    pub(super) fn context(&mut self) -> &mut Context {
        let innermost = self.contexts.len() - 1;
        &mut self.contexts[innermost]
    }

    pub(super) fn is_top_level(&self) -> bool {
        self.block_depth == 0
    }

    /// Runs `compile`, and forgets the names that it declares.
    pub(super) fn scoped<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        let outside = self.context().names.all.len();
        self.block_depth += 1;
        let result = compile(self);
        self.block_depth -= 1;
        self.context().names.truncate(outside);
        result
    }

    pub(super) fn declare(
        &mut self,
        name: &Name,
        definition: Span,
        doc: Option<String>,
        shape: Shape,
    ) -> Place {
        let place = if self.is_top_level() {
            let globals = self.surroundings.globals();
            globals.push(Global::default());
            Place::Global(globals.len() - 1)
        } else {
            self.context().slots += 1;
            Place::Local(self.context().slots - 1)
        };
        self.context().names.push((name.text.clone(), Binding { place, definition, doc, shape }));
        self.mention(&name.text, name.span);
        place
    }

    pub(super) fn mention(&mut self, name: &str, span: Span) {
        if self.surroundings.mentions().is_some() {
            let binding = self.lookup(name).map(|(binding, _)| binding.clone());
            self.surroundings
                .mentions()
                .into_iter()
                .for_each(|all| all.push(Mention { span, binding: binding.clone() }));
        }
    }

    /// The binding of `name`, and the index of the context that holds it.
    pub(super) fn lookup(&self, name: &str) -> Option<(&Binding, usize)> {
        let mut contexts = self.contexts.iter().enumerate().rev();
        let local = contexts.find_map(|(index, context)| Some((context.names.get(name)?, index)));
        local.or_else(|| {
            Some((self.scope.get(name).or_else(|| self.prelude.as_ref()?.get(name))?, 0))
        })
    }

    /// Where the innermost context finds `name`, capturing it through every function between.
    fn place_of(&mut self, name: &str) -> Option<Place> {
        let (mut place, owner) =
            self.lookup(name).map(|(binding, owner)| (binding.place, owner))?;
        if let Place::Global(slot) = place {
            self.surroundings.globals()[slot].is_shared |= self.contexts.len() > 1;
            return Some(place);
        }
        for Context { captures, .. } in &mut self.contexts[owner + 1..] {
            let index = captures.iter().position(|&known| known == place).unwrap_or(captures.len());
            captures.extend((index == captures.len()).then_some(place));
            place = Place::Captured(index);
        }
        Some(place)
    }

    pub(super) fn is_defined(&mut self, name: &str) -> bool {
        self.lookup(name).is_some()
            || self.surroundings.builtin(name).is_some()
            || self.surroundings.prelude().get(name).is_some()
    }

    /// Whether a name that stands where a word is wanted has a meaning. A standard function is never a word, so a new
    /// one takes no word away.
    pub(super) fn is_more_than_a_word(&mut self, name: &str) -> bool {
        let is_value = |binding: &Binding| !matches!(binding.shape, Shape::Function(..));
        self.lookup(name).is_some() || self.surroundings.prelude().get(name).is_some_and(is_value)
    }

    /// The builtin or the function of the prelude that has this name, even if a definition hides it.
    pub(super) fn standard(&mut self, name: &str) -> TermKind {
        match self.surroundings.builtin(name) {
            Some(builtin) => TermKind::Constant(Value::Builtin(builtin.into())),
            None => TermKind::Variable(
                self.surroundings.prelude().get(name).expect("a notation names a builtin").place,
            ),
        }
    }

    pub(super) fn variable(&mut self, name: &str, span: Span) -> TermKind {
        let is_defined = self.lookup(name).is_some();
        let builtin = if is_defined { None } else { self.surroundings.builtin(name) };
        if !is_defined && builtin.is_none() {
            self.prelude = Some(self.surroundings.prelude());
        }
        self.mention(name, span);
        match (self.place_of(name), builtin) {
            (Some(place), _) => TermKind::Variable(place),
            (None, Some(builtin)) => TermKind::Constant(Value::Builtin(builtin.into())),
            (None, None) => self.fail(self.unknown(name, span)),
        }
    }

    fn visible(&self) -> impl Iterator<Item = (&String, &Binding)> {
        let locals = self
            .contexts
            .iter()
            .flat_map(|context| &context.names.all)
            .map(|(name, binding)| (name, binding));
        self.scope.iter().chain(locals)
    }

    pub(super) fn declared_alphabets(&mut self) -> Vec<(String, Place)> {
        let is_alphabet = |binding: &Binding| matches!(binding.shape, Shape::Alphabet(_));
        let mut names: Vec<String> = self
            .visible()
            .filter(|(_, binding)| is_alphabet(binding))
            .map(|(name, _)| name.clone())
            .collect();
        names.retain(|name| self.lookup(name).is_some_and(|(binding, _)| is_alphabet(binding)));
        names
            .into_iter()
            .rev()
            .filter_map(|name| self.place_of(&name).map(|place| (name, place)))
            .collect()
    }

    fn unknown(&self, name: &str, span: Span) -> Problem {
        const MOST_SUGGESTIONS: usize = 25;
        let defined = self.visible().chain(self.prelude.iter().flat_map(|prelude| prelude.iter()));
        let candidates = defined
            .map(|(name, _)| name.as_str())
            .chain(self.surroundings.builtin_names())
            .chain(keywords().map(|keyword| keyword as &str));
        let is_visible = |letter: &str| self.lookup(letter).is_some();
        let help = super::synonyms::known_elsewhere(name)
            .or_else(|| super::synonyms::as_concatenation(name, is_visible))
            .or_else(|| {
                module_with(name).map(|module| format!("it comes with `import \"{module}\"`"))
            })
            .or_else(|| {
                (self.problems.len() < MOST_SUGGESTIONS).then(|| did_you_mean(name, candidates))?
            })
            .unwrap_or_else(|| {
                format!("define it before this line; or, if it is a word, write \"{name}\"")
            });
        Problem::new(Code::Name, format!("`{name}` is not defined")).at(span).help(help)
    }
}
