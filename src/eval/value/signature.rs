//! Matching the arguments of a call with the parameters of a function or a builtin.

use crate::diagnostics::{Code, Problem, Result, Span, did_you_mean, listed, plural};
use crate::syntax::ast::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    /// Takes all the remaining arguments without a name, as a list.
    Rest,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub presence: Presence,
    /// The words that it may be, if it is one of a few; the first is the default.
    pub choices: &'static [&'static str],
    /// Whether an automaton whose building was put off is built first.
    pub needs_states: bool,
}

pub const fn required(name: &'static str) -> Parameter {
    Parameter { name, presence: Presence::Required, choices: &[], needs_states: true }
}

/// A parameter for a language of which only some states may be needed, or none.
pub const fn explored(name: &'static str) -> Parameter {
    Parameter { needs_states: false, ..required(name) }
}

/// A parameter that is `none` unless it is given.
pub const fn optional(name: &'static str) -> Parameter {
    Parameter { presence: Presence::Optional, ..required(name) }
}

pub const fn rest(name: &'static str) -> Parameter {
    Parameter { presence: Presence::Rest, ..required(name) }
}

pub const fn choice(name: &'static str, choices: &'static [&'static str]) -> Parameter {
    Parameter { choices, ..optional(name) }
}

/// A builtin as values and terms know it. Only the interpreter can find its code, by its `position`.
#[derive(Debug)]
pub struct BuiltinRef {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub has_working: bool,
    /// The number of its topic, and its number within that.
    pub position: (usize, usize),
}

impl BuiltinRef {
    pub fn signature(&self) -> Signature<'static> {
        Signature::of_builtin(self.name, self.parameters)
    }

    /// One item for each parameter, from arguments whose parameters are at `indices`.
    pub fn arrange<T>(
        &self,
        arguments: Vec<T>,
        indices: &[usize],
        absent: impl Fn() -> T,
        list: impl Fn(Vec<T>) -> T,
    ) -> Vec<T> {
        let mut given: Vec<Vec<T>> = self.parameters.iter().map(|_| Vec::new()).collect();
        arguments
            .into_iter()
            .zip(indices)
            .for_each(|(argument, &index)| given[index].push(argument));
        let one = |(parameter, mut given): (&Parameter, Vec<T>)| match parameter.presence {
            Presence::Rest => list(given),
            _ => given.pop().unwrap_or_else(&absent),
        };
        self.parameters.iter().zip(given).map(one).collect()
    }
}

pub struct Signature<'a> {
    pub name: &'a str,
    pub parameters: Vec<(&'a str, Presence)>,
}

impl<'a> Signature<'a> {
    pub fn of_builtin(name: &'a str, parameters: &[Parameter]) -> Signature<'a> {
        Signature {
            name,
            parameters: parameters.iter().map(|own| (own.name, own.presence)).collect(),
        }
    }

    pub fn of_function(
        name: &'a str,
        parameters: impl Iterator<Item = (&'a str, bool)>,
    ) -> Signature<'a> {
        let presence = |required| if required { Presence::Required } else { Presence::Optional };
        Signature {
            name,
            parameters: parameters.map(|(name, required)| (name, presence(required))).collect(),
        }
    }

    /// For each argument, given by its label and its place, the index of its parameter.
    pub fn bind<'l>(
        &self,
        arguments: impl ExactSizeIterator<Item = (Option<&'l Name>, Span)>,
        call: Span,
    ) -> Result<Vec<usize>> {
        let rest = self.parameters.iter().position(|&(_, presence)| presence == Presence::Rest);
        let (count, mut indices) = (arguments.len(), Vec::new());
        for (position, (label, span)) in arguments.enumerate() {
            let index = match label {
                Some(label) => self.index_of(label, &indices)?,
                None => position.min(rest.unwrap_or(usize::MAX)),
            };
            if index >= self.parameters.len() {
                let message = format!(
                    "{} takes {}, and is given {count}",
                    self.title(),
                    plural(self.parameters.len(), "argument")
                );
                return Err(self.problem(message, span));
            }
            indices.push(index);
        }
        let is_missing = |(index, (_, presence)): &(usize, &(&str, Presence))| {
            *presence == Presence::Required && !indices.contains(index)
        };
        let missing: Vec<String> = self
            .parameters
            .iter()
            .enumerate()
            .filter(is_missing)
            .map(|(_, (name, _))| format!("`{name}`"))
            .collect();
        if !missing.is_empty() {
            return Err(
                self.problem(format!("{} needs {}", self.title(), listed(missing, "and")), call)
            );
        }
        Ok(indices)
    }

    fn index_of(&self, label: &Name, taken: &[usize]) -> Result<usize> {
        let nameable =
            |&(name, presence): &(&str, Presence)| name == label.text && presence != Presence::Rest;
        match self.parameters.iter().position(nameable) {
            Some(index) if taken.contains(&index) => {
                Err(self.problem(format!("`{}` is given twice", label.text), label.span))
            }
            Some(index) => Ok(index),
            None => Err(self
                .problem(format!("{} has no parameter `{}`", self.title(), label.text), label.span)
                .maybe_help(did_you_mean(
                    &label.text,
                    self.parameters.iter().map(|&(name, _)| name),
                ))),
        }
    }

    fn title(&self) -> String {
        if self.name.is_empty() { "this function".into() } else { format!("`{}`", self.name) }
    }

    fn problem(&self, message: String, span: Span) -> Problem {
        Problem::new(Code::Arguments, message).at(span).help(format!("it is called as `{self}`"))
    }
}

impl std::fmt::Display for Signature<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let parameter = |&(name, presence): &(&str, Presence)| match presence {
            Presence::Required => name.to_string(),
            Presence::Optional => format!("{name}?"),
            Presence::Rest => format!("{name}…"),
        };
        write!(
            f,
            "{}({})",
            self.name,
            self.parameters.iter().map(parameter).collect::<Vec<_>>().join(", ")
        )
    }
}
