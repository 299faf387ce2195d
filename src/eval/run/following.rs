//! Following a call into a function written in aut, so that `assert` and `explain` reach the expression that gives its
//! value.

use std::sync::Arc;

use super::calls::{DEEPEST_RECURSION, labels, too_deep, traced};
use super::interpreter::{Frame, Interpreter};
use crate::diagnostics::{At, Result, Span};
use crate::eval::value::term::{Argument, Function, Term, TermKind};
use crate::eval::value::{Closure, Value};
use crate::syntax::outline::{self, Role};

/// What the caller wrote for the parameters of a function that is being followed.
pub(crate) struct Aliases {
    /// They hold only in this call, and not in those that it makes.
    call_depth: usize,
    names: Vec<(String, String)>,
}

impl Interpreter {
    /// Calls the function `callee`, but hands the last expression of its body to `finish`. That is `None` if the body
    /// ends without one.
    pub(super) fn follow<T>(
        &mut self,
        (closure, index): (&Arc<Closure>, usize),
        arguments: &[Argument],
        span: Span,
        frame: Frame,
        finish: impl FnOnce(&mut Self, Option<&Term>, Frame) -> Result<T>,
    ) -> Result<T> {
        let function = &closure.group.functions[index];
        let base = self.push_all(arguments.iter().map(|argument| &argument.value), frame)?;
        self.arrange_frame(closure, function, base, labels(arguments), span)?;
        self.spend(1).at(span)?;
        if self.call_depth == DEEPEST_RECURSION {
            return Err(too_deep(DEEPEST_RECURSION).at(span));
        }
        let (mut names, frame) =
            (self.argument_names(function, arguments), Frame { base, closure });
        self.call_depth += 1;
        let result = self.with_stack(|interpreter| {
            let last = interpreter.last_expression(&function.body, &mut names, frame)?;
            interpreter.aliases.push(Aliases { call_depth: interpreter.call_depth, names });
            let result = finish(interpreter, last, frame);
            interpreter.aliases.pop();
            result
        });
        self.call_depth -= 1;
        self.stack.truncate(base);
        result.map_err(|problem| traced(problem, function, span))
    }

    fn argument_names(&self, function: &Function, arguments: &[Argument]) -> Vec<(String, String)> {
        let alias = |(argument, (parameter, _)): (&Argument, &(String, _))| {
            let text =
                Some(self.name_for(argument.value.span, "")).filter(|text| !text.is_empty())?;
            let is_compound = matches!(
                argument.value.kind,
                TermKind::Binary(..) | TermKind::If(..) | TermKind::Lambda(_)
            );
            let name = argument.label.as_ref().map_or(parameter, |label| &label.text).clone();
            Some((
                name,
                if is_compound && !text.starts_with('(') { format!("({text})") } else { text },
            ))
        };
        arguments.iter().zip(&function.parameters).filter_map(alias).collect()
    }

    /// Runs the statements and conditions of `term` up to the expression that gives its value. A parameter that they
    /// define anew loses its alias.
    fn last_expression<'t>(
        &mut self,
        mut term: &'t Term,
        names: &mut Vec<(String, String)>,
        frame: Frame,
    ) -> Result<Option<&'t Term>> {
        'descent: loop {
            match &term.kind {
                TermKind::Block(terms) => {
                    let Some((last, before)) = terms.split_last() else { return Ok(None) };
                    for statement in before {
                        self.perform(statement, frame)?;
                        if let TermKind::Let(..) | TermKind::Define(..) = statement.kind {
                            let head = self
                                .sources
                                .snippet(statement.span)
                                .split('=')
                                .next()
                                .unwrap_or_default();
                            let defined =
                                Vec::from_iter(head.split(|own: char| {
                                    !own.is_alphanumeric() && !"_'".contains(own)
                                }));
                            names.retain(|(name, _)| !defined.contains(&name.as_str()));
                        }
                    }
                    term = last;
                }
                TermKind::If(branches, otherwise) => {
                    for (condition, branch) in branches {
                        if self.condition(condition, frame)? {
                            term = branch;
                            continue 'descent;
                        }
                    }
                    let Some(otherwise) = otherwise else { return Ok(None) };
                    term = otherwise;
                }
                _ => return Ok(Some(term)),
            }
        }
    }

    /// `text` from the running function, with what the caller wrote in place of its parameters.
    pub(super) fn in_callers_words(&self, text: &str) -> String {
        let Some(Aliases { names, .. }) =
            self.aliases.last().filter(|own| own.call_depth == self.call_depth)
        else {
            return text.into();
        };
        let mut worded = text.to_string();
        for (range, _) in
            outline::of(text).roles.into_iter().rev().filter(|(_, role)| *role == Role::Name)
        {
            let is_label = text[range.end..].starts_with(':') || text[..range.start].ends_with('.');
            if let Some((_, alias)) =
                names.iter().find(|(name, _)| *name == text[range.clone()] && !is_label)
            {
                worded.replace_range(range, alias);
            }
        }
        worded
    }
}

/// The closure and the number of a function written in aut.
pub(super) fn as_function(value: &Value) -> Option<(&Arc<Closure>, usize)> {
    if let Value::Function(closure, index) = value { Some((closure, *index)) } else { None }
}
