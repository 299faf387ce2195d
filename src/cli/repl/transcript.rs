//! The statements that made the REPL's definitions, and the script that makes them again.

use std::path::Path;

use crate::diagnostics::{Sources, Span};
use crate::eval::Unit;
use crate::render::{Extent, word_source};
use crate::syntax::ast::StatementKind;
use crate::syntax::outline::{self, Role};

#[derive(Default)]
pub struct Transcript {
    entries: Vec<Entry>,
}

struct Entry {
    /// Each statement with its `///` comment.
    statements: Vec<(Span, Option<String>)>,
    /// The names that it defines as functions.
    functions: Vec<String>,
    /// An expression is kept only if a definition needs it as `_`.
    is_expression: bool,
}

impl Transcript {
    pub fn record(&mut self, unit: &Unit, gave_a_value: bool) {
        let statements = unit.statements();
        let defines = !matches!(
            statements[0].kind,
            StatementKind::Expression(_) | StatementKind::For(..) | StatementKind::Assert(..)
        );
        if defines || gave_a_value {
            let function = |kind: &StatementKind| {
                if let StatementKind::Function(name, _) = kind {
                    Some(name.text.clone())
                } else {
                    None
                }
            };
            self.entries.push(Entry {
                statements: statements
                    .iter()
                    .map(|statement| (statement.span, statement.doc.clone()))
                    .collect(),
                functions: statements
                    .iter()
                    .filter_map(|statement| function(&statement.kind))
                    .collect(),
                is_expression: gave_a_value,
            });
        }
    }

    /// The script to write at `destination`.
    pub fn script(&self, sources: &Sources, destination: &Path) -> String {
        let mut needs_last_value = false;
        let mut is_needed = |entry: &&Entry| {
            let needed = !entry.is_expression || std::mem::take(&mut needs_last_value);
            needs_last_value |= needed && entry.mentions("_", sources);
            needed
        };
        let kept: Vec<&Entry> =
            self.entries.iter().rev().filter(|entry| is_needed(entry)).collect();
        let (mut script, mut adjacent_functions) = (String::new(), Vec::<&Entry>::new());
        for entry in kept.into_iter().rev() {
            // In a script adjacent functions see each other, which these did not when typed.
            let would_capture = entry.functions.iter().any(|name| {
                adjacent_functions.iter().any(|earlier| earlier.mentions(name, sources))
            });
            if would_capture {
                script += "none // keeps the functions above apart from those below\n";
            }
            if would_capture || entry.functions.is_empty() {
                adjacent_functions.clear();
            }
            adjacent_functions.extend((!entry.functions.is_empty()).then_some(entry));
            for (span, doc) in &entry.statements {
                script.extend(
                    doc.iter().flat_map(|doc| doc.lines()).map(|line| format!("/// {line}\n")),
                );
                script.extend([
                    if entry.is_expression { "let _ = " } else { "" },
                    &relocated(*span, sources, destination),
                    "\n",
                ]);
            }
        }
        script
    }
}

impl Entry {
    fn mentions(&self, name: &str, sources: &Sources) -> bool {
        let texts = self.statements.iter().map(|&(span, _)| sources.snippet(span));
        texts.into_iter().any(|text| {
            outline::of(text)
                .roles
                .into_iter()
                .any(|(range, role)| role == Role::Name && &text[range] == name)
        })
    }
}

/// The text at `span`, with its paths leading to the same files from `destination`.
fn relocated(span: Span, sources: &Sources, destination: &Path) -> String {
    let folder = |path: &Path| {
        path.parent().and_then(|folder| Path::new(".").join(folder).canonicalize().ok())
    };
    let mut text = sources.snippet(span).to_string();
    for (range, _) in
        outline::of(&text).roles.into_iter().rev().filter(|&(_, role)| role == Role::Path)
    {
        let written = text[range.clone()].trim_matches(['"', '“', '”']).replace("\\\\", "\\");
        let Ok(target) = sources.resolve(span.file, &written).canonicalize() else { continue };
        let Some(new_folder) = folder(destination) else { continue };
        if new_folder.join(&written).canonicalize().ok().as_ref() != Some(&target) {
            let path = target.strip_prefix(&new_folder).unwrap_or(&target).to_string_lossy();
            text.replace_range(range, &word_source(&path.as_ref().into(), Extent::Whole));
        }
    }
    text
}
