//! What the name under the cursor means, and where it comes from.

use std::ops::Range;

use lsp_types::{Hover, HoverContents, Location, MarkupContent, MarkupKind};

use super::analysis::Analysis;
use super::help;
use crate::builtins::reference::{self, Entry};
use crate::diagnostics::{Span, shortened};
use crate::eval::{Binding, Scope};
use crate::host::FileKind;
use crate::render::document::code_block;
use crate::syntax::outline::{self, Role};

const MOST_QUOTED_LINES: usize = 12;

fn touches(range: &Range<usize>, offset: usize) -> bool {
    range.start <= offset && offset <= range.end
}

/// The word at or just before `offset`.
fn token_at(analysis: &Analysis, offset: usize) -> Option<(Range<usize>, Role)> {
    let is_word = |role| matches!(role, Role::Name | Role::Keyword | Role::Path | Role::Symbol);
    let mut roles = analysis.outline.roles.iter();
    roles.rfind(|(range, role)| is_word(*role) && touches(range, offset)).cloned()
}

fn binding_at<'a>(analysis: &'a Analysis, name: &Range<usize>) -> Option<&'a Binding> {
    let span = Span::new(analysis.file, name.clone());
    let mut mentions = analysis.interpreter.mentions.iter().flatten();
    match mentions.rfind(|mention| mention.span == span) {
        Some(mention) => mention.binding.as_ref(),
        // A statement with a syntax error has no mentions.
        None => {
            analysis.scope.get(&analysis.text[name.clone()]).filter(|_| !is_label(analysis, name))
        }
    }
}

/// Whether the name is that of a field or an argument.
fn is_label(analysis: &Analysis, name: &Range<usize>) -> bool {
    let before = &analysis.text[..name.start];
    (before.ends_with('.') && !before.ends_with("..")) || analysis.text[name.end..].starts_with(':')
}

pub fn markdown_of_entry(entry: &Entry) -> String {
    let example = entry
        .example
        .iter()
        .map(|(code, result)| code_block("aut", &format!("{code}  //> {result}")));
    let parts = [code_block("aut", &entry.signature), entry.doc.clone()].into_iter().chain(example);
    parts.collect::<Vec<_>>().join("\n\n")
}

pub fn markdown_of_binding(analysis: &Analysis, binding: &Binding) -> String {
    let mut source = analysis.interpreter.sources.snippet(binding.definition).lines();
    let mut lines: Vec<String> =
        source.by_ref().take(MOST_QUOTED_LINES).map(|line| shortened(line, 120)).collect();
    lines.extend(source.next().map(|_| "  …".into()));
    let doc = binding.doc.iter().map(|doc| format!("\n\n{doc}"));
    code_block("aut", &lines.join("\n")) + &doc.collect::<String>()
}

pub fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

pub fn hover(analysis: &mut Analysis, offset: usize) -> Option<Hover> {
    let (range, role) = token_at(analysis, offset)?;
    let text = analysis.text.clone();
    let name = &text[range.clone()];
    let help = match (role, binding_at(analysis, &range)) {
        (Role::Keyword, _) => {
            help::section_on(name).map(|(title, text)| format!("## {title}\n\n{text}"))?
        }
        (Role::Name, Some(binding)) => markdown_of_binding(analysis, binding),
        (Role::Name, None) if !is_label(analysis, &range) => {
            markdown_of_entry(&reference::find(name, &Scope::default(), &mut analysis.interpreter)?)
        }
        _ => return None,
    };
    Some(Hover {
        contents: HoverContents::Markup(markdown(help)),
        range: Some(analysis.positions.range(range)),
    })
}

pub fn definition(analysis: &mut Analysis, offset: usize) -> Option<Location> {
    let (range, role) = token_at(analysis, offset)?;
    let (text, sources) = (&analysis.text[range.clone()], &analysis.interpreter.sources);
    match role {
        Role::Name => {
            let statement = binding_at(analysis, &range)?.definition;
            let source = sources.snippet(statement);
            let mut names = outline::of(source).roles.into_iter();
            let (name, _) =
                names.find(|(own, role)| *role == Role::Name && source[own.clone()] == *text)?;
            let start = statement.range().start;
            analysis.location(Span::new(statement.file, start + name.start..start + name.end))
        }
        Role::Path => {
            let path = sources.resolve(analysis.file, text.trim_matches(['"', '“', '”']));

            let is_file = analysis.interpreter.host.files().kind(&path) == Some(FileKind::File);
            let uri = super::uri::of_path(&path).filter(|_| is_file)?;
            Some(Location::new(uri, lsp_types::Range::default()))
        }
        Role::Symbol => {
            analysis.location(Span::new(analysis.file, head_of(analysis, range, offset)?))
        }
        _ => None,
    }
}

/// The first move from the state under the cursor, or the first rule of the variable there.
fn head_of(analysis: &Analysis, symbol: Range<usize>, offset: usize) -> Option<Range<usize>> {
    let body = analysis.outline.body_at(offset)?;
    let covers_cursor = |head: &&Range<usize>| {
        let (name, written) = (&analysis.text[(*head).clone()], &analysis.text[symbol.clone()]);
        // A right side needs no spaces, so a variable may be any part of it.
        let mut starts = written.match_indices(name).map(|(at, _)| symbol.start + at);
        name == written
            || (body.is_grammar
                && starts.any(|start| touches(&(start..start + name.len()), offset)))
    };
    body.heads.iter().filter(covers_cursor).rev().max_by_key(|head| head.len()).cloned()
}
