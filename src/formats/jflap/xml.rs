//! Finding one's way in the XML.

use std::ops::Range;

use roxmltree::{Document, Error, Node};
use unicode_normalization::UnicodeNormalization;

use crate::formats::Remark;

const DEEPEST_NESTING: usize = 200;

/// JFLAP never writes a document type, and refusing one rules out entities that expand.
pub fn parse(text: &str) -> Result<Document<'_>, Remark> {
    check_nesting(text)?;
    Document::parse(text).map_err(|error| {
        let line_start: usize =
            text.split_inclusive('\n').take(error.pos().row as usize - 1).map(str::len).sum();
        let within_line: usize =
            text[line_start..].chars().take(error.pos().col as usize - 1).map(char::len_utf8).sum();
        let (at, end) = (line_start + within_line, text.trim_end().len());
        match error {
            _ if !text.trim_start().starts_with('<') => Remark::new(
                "this is not a JFLAP file",
                0..0,
                "JFLAP saves XML, which starts with `<`",
            ),
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream => Remark::new(
                "this file is cut off",
                end..end,
                "save it again from JFLAP, or copy it again",
            ),
            Error::DtdDetected => Remark::new(
                "this file has a DOCTYPE, which JFLAP never writes",
                at..at,
                "remove the DOCTYPE and its entities",
            ),
            _ => Remark::new(
                format!("this is not well-formed XML: {error}"),
                at..at,
                "save it again from JFLAP",
            ),
        }
    })
}

/// The parser recurses on nested elements, so their depth is bounded first.
fn check_nesting(text: &str) -> Result<(), Remark> {
    let (mut depth, mut at) = (0usize, 0);
    while let Some(offset) = text[at..].find('<') {
        let start = at + offset;
        let rest = &text[start..];
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open));
        let mut quote = None;
        let ends_tag = |character: char| {
            if matches!(character, '"' | '\'') && quote.is_none_or(|open| open == character) {
                quote = quote.xor(Some(character));
            }
            character == '>' && quote.is_none()
        };
        let Some(length) = skipped.map_or_else(
            || rest.find(ends_tag),
            |(open, close)| Some(rest[open.len()..].find(close)? + open.len()),
        ) else {
            break;
        };
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if skipped.is_none() && !rest[..length].ends_with('/') {
            depth += 1;
        }
        if depth > DEEPEST_NESTING {
            return Err(Remark::new(
                format!("elements are nested more than {DEEPEST_NESTING} deep"),
                start..start + 1,
                "JFLAP does not write such files",
            ));
        }
        at = start + length;
    }
    Ok(())
}

pub fn children<'a>(
    parent: Node<'a, 'a>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |node| node.has_tag_name(name))
}

pub fn child<'a>(parent: Node<'a, 'a>, name: &'static str) -> Option<Node<'a, 'a>> {
    children(parent, name).next()
}

pub fn required<'a>(parent: Node<'a, 'a>, name: &'static str) -> Result<Node<'a, 'a>, Remark> {
    let missing = || {
        Remark::new(
            format!("this `{}` has no `{name}`", parent.tag_name().name()),
            tag(parent),
            "save the file again from JFLAP",
        )
    };
    child(parent, name).ok_or_else(missing)
}

/// JFLAP 8 tells its `structure` elements apart by an attribute.
pub fn structure<'a>(parent: Node<'a, 'a>, kind: &str) -> Option<Node<'a, 'a>> {
    children(parent, "structure").find(|node| node.attribute("type") == Some(kind))
}

/// The text directly inside an element. It is never trimmed, since a space is a symbol.
pub fn text(element: Node) -> String {
    element
        .children()
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect::<String>()
        .nfc()
        .collect()
}

/// Where an element's first line stands.
pub fn tag(element: Node) -> Range<usize> {
    let Range { start, end } = element.range();
    start
        ..element.document().input_text()[start..end]
            .find('\n')
            .map_or(end, |length| start + length)
}
