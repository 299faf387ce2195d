//! The machines, grammars and regexes that a script writes out, of which the page shows one at a time.

use std::sync::Arc;

use lsp_types::Position;
use serde_json::{Value as Json, json};

use super::{Script, budget};
use crate::diagnostics::{Code, Problem, Result, Sources, Span};
use crate::editor::Positions;
use crate::eval::{Literals, Value};
use crate::syntax::ast::{Body, ExprKind, MachineBody};

pub const KEYWORDS: [&str; 10] =
    ["dfa", "nfa", "mealy", "moore", "twoway", "pda", "tm", "lba", "grammar", "regex"];

pub struct Subject {
    pub name: String,
    pub keyword: &'static str,
    /// From its keyword on. Of one with a syntax error, only the name is known.
    pub span: Span,
    declaration: usize,
}

pub struct Subjects {
    pub text: Arc<str>,
    positions: Positions,
    literals: Literals,
    all: Vec<Subject>,
}

impl Subjects {
    pub fn of(script: &Script) -> Subjects {
        let mut sources = Sources::default();
        let file = sources.add(&script.name, &script.text, None);
        let text = sources.text(file).clone();
        let literals = Literals::new(file, &text, &budget());
        let mut all = Vec::new();
        for (declaration, (name, value)) in literals.declarations.iter().enumerate() {
            let keyword = match value.as_ref().map(|value| &*value.kind) {
                Ok(ExprKind::Machine { body, .. }) => match &**body {
                    Body::Machine(body) => Some(body.kind.keyword()),
                    _ => Some("grammar"),
                },
                Ok(ExprKind::Regex { .. }) => Some("regex"),
                Ok(_) => None,
                Err(_) => {
                    let before = text[..name.span.range().start].split_whitespace().next_back();
                    KEYWORDS.into_iter().find(|&keyword| before == Some(keyword))
                }
            };
            let span = value.as_ref().map_or(name.span, |value| value.span);
            all.extend(keyword.map(|keyword| Subject {
                name: name.text.clone(),
                keyword,
                span,
                declaration,
            }));
        }
        Subjects { positions: Positions::of(&script.text), text, literals, all }
    }

    pub fn listed(&self) -> Vec<Json> {
        let entry = |subject: &Subject| {
            let range = self.positions.range(subject.span.range());
            json!({ "name": subject.name, "keyword": subject.keyword, "range": range })
        };
        self.all.iter().map(entry).collect()
    }

    /// The one under the cursor, or else the nearest to the `wanted` number.
    pub fn choose(&self, wanted: usize, cursor: Option<Position>) -> Option<usize> {
        let under = cursor.and_then(|at| self.positions.offset(at)).and_then(|offset| {
            let touches = |subject: &Subject| {
                (subject.span.range().start..=subject.span.range().end).contains(&offset)
            };
            self.all.iter().position(touches)
        });
        under.or(self.all.len().checked_sub(1).map(|last| wanted.min(last)))
    }

    pub fn get(&self, number: usize) -> Result<&Subject> {
        self.all.get(number).ok_or_else(|| {
            Problem::new(Code::Name, "the script declares no such machine")
                .help("declare one, as in `dfa M { start p }`")
        })
    }

    /// The body of a machine, `None` for another subject, or the syntax error.
    pub fn body(&self, number: usize) -> Result<Option<&MachineBody>> {
        let (_, value) = &self.literals.declarations[self.get(number)?.declaration];
        Ok(match &*value.as_ref().map_err(Problem::clone)?.kind {
            ExprKind::Machine { body, .. } if let Body::Machine(body) = &**body => Some(body),
            _ => None,
        })
    }

    /// Its value, as far as that can be had without running anything.
    pub fn value(&self, number: usize, warnings: &mut Vec<Problem>) -> Result<Value> {
        self.literals.declaration(self.get(number)?.declaration, None, warnings, &budget())
    }
}
