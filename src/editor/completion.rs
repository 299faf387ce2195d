//! What may be typed at the cursor. It goes by tokens, since the statement there is seldom whole.

use std::collections::BTreeMap;

use lsp_types::{CompletionItem, CompletionItemKind as Kind, Documentation, TextEdit};

use super::analysis::Analysis;
use super::help;
use super::navigation::{markdown, markdown_of_binding, markdown_of_entry};
use crate::builtins::reference;
use crate::notation::tex_completions;
use crate::syntax::keywords;
use crate::syntax::outline::{DIRECTIVES, Role};

struct Item {
    kind: Kind,
    /// What is inserted, where that is not the label.
    text: Option<String>,
    markdown: Option<String>,
}

type Items = BTreeMap<String, Item>;

fn plain(labels: impl IntoIterator<Item = impl Into<String>>, kind: Kind) -> Items {
    labels
        .into_iter()
        .map(|label| (label.into(), Item { kind, text: None, markdown: None }))
        .collect()
}

pub fn complete(analysis: &mut Analysis, offset: usize) -> Vec<CompletionItem> {
    let text = analysis.text.clone();
    let before = &text[..text.floor_char_boundary(offset)];
    let (start, items) = match tex_completions(before) {
        Some((backslash, names)) => {
            let item = |(name, sign): (&str, &str)| {
                let (text, markdown) = (Some(sign.into()), Some(sign.into()));
                (format!("\\{name}"), Item { kind: Kind::OPERATOR, text, markdown })
            };
            (backslash, names.into_iter().map(item).collect())
        }
        None => {
            let start =
                before.trim_end_matches(|own: char| own.is_alphanumeric() || own == '_').len();
            (start, words(analysis, start, before.len()))
        }
    };
    let range = analysis.positions.range(start..before.len());
    let described = |(label, item): (String, Item)| CompletionItem {
        text_edit: Some(TextEdit::new(range, item.text.unwrap_or(label.clone())).into()),
        documentation: item.markdown.map(markdown).map(Documentation::MarkupContent),
        kind: Some(item.kind),
        label,
        ..CompletionItem::default()
    };
    items.into_iter().map(described).collect()
}

/// The words that may stand from `start` on. Later sources replace earlier ones of the same name.
fn words(analysis: &mut Analysis, start: usize, cursor: usize) -> Items {
    let (text, outline) = (analysis.text.clone(), &analysis.outline);
    let inside = outline.roles.iter().find(|(range, role)| {
        range.start < cursor
            && (cursor < range.end || (cursor == range.end && *role == Role::Comment))
    });
    let others = |wanted: Role, stretch: &std::ops::Range<usize>| {
        let roles = outline.roles.iter().filter(|(range, role)| {
            *role == wanted && stretch.contains(&range.start) && range.start != start
        });
        roles.map(|(range, _)| &text[range.clone()]).collect::<Vec<_>>()
    };
    match (inside.map(|&(_, role)| role), outline.body_at(cursor)) {
        _ if let Some(choices) = help::choices_after(&text[..start]) => {
            return plain(choices.iter().copied(), Kind::VALUE);
        }
        (Some(Role::Comment | Role::Word | Role::Path | Role::Regex), _) => return Items::new(),
        (_, Some(body)) if body.is_grammar => {
            return plain(body.heads.iter().map(|head| &text[head.clone()]), Kind::VARIABLE);
        }
        (_, Some(body)) => {
            let mut items = plain(others(Role::Symbol, &body.range), Kind::VALUE);
            items
                .extend(plain(DIRECTIVES.iter().copied().chain(["table", "other"]), Kind::KEYWORD));
            return items;
        }
        _ => {}
    }
    let statement = outline.statements.iter().rfind(|statement| statement.start <= cursor);
    let mut items = plain(
        statement.map_or(Vec::new(), |own| others(Role::Name, &(own.start..cursor))),
        Kind::VARIABLE,
    );
    items.extend(plain(keywords(), Kind::KEYWORD));
    let labels = help::parameters_after(&text[..start])
        .iter()
        .map(|parameter| format!("{}: ", parameter.name));
    items.extend(plain(labels, Kind::FIELD));
    let chapters = reference::chapters(&mut analysis.interpreter).into_iter();
    for entry in
        chapters.filter(|(title, _)| !title.starts_with("import")).flat_map(|(_, entries)| entries)
    {
        let markdown = Some(markdown_of_entry(&entry));
        items.insert(entry.name, Item { kind: Kind::FUNCTION, text: None, markdown });
    }
    for (name, binding) in analysis.scope.iter().filter(|(name, _)| *name != "_") {
        let markdown = Some(markdown_of_binding(analysis, binding));
        items.insert(name.clone(), Item { kind: Kind::VARIABLE, text: None, markdown });
    }
    items
}
