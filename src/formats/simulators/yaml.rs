//! YAML as a tree whose nodes know their place. All scalars are text.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, ScanError, Span};

use crate::automata::{Budget, Meter};
use crate::formats::{ReadError, Remark, range_of};

/// A map may merge itself.
const MOST_MERGES: usize = 32;

/// An alias shares its anchor's node, and so cannot blow up.
#[derive(Clone, Copy)]
pub struct Node(usize);

enum Content {
    Nothing,
    Text(String, ScalarStyle),
    List(Vec<Node>),
    /// Keys and values in turn.
    Map(Vec<Node>),
}

/// Each value with its key's node, by the key's text.
pub type Entries = IndexMap<String, (Node, Node)>;

pub struct Document {
    text: String,
    /// For each line: where it stands in `text`, and where it ends in the file.
    lines: Vec<(Range<usize>, usize)>,
    /// The place of everything, if the text is not in the file line by line.
    hidden_in: Option<Range<usize>>,
    /// The root is first.
    nodes: Vec<(Content, Span)>,
}

fn nodes_of(
    text: &str,
    meter: &mut Meter,
    budget: &Budget,
) -> Result<Result<Vec<(Content, Span)>, ScanError>, ReadError> {
    let (mut nodes, mut open, mut anchors) = (Vec::new(), Vec::<Node>::new(), FxHashMap::default());
    meter.spend(text.len(), budget)?;
    for event in Parser::new_from_str(text) {
        let (event, span) = match event {
            Ok(event) => event,
            Err(error) => return Ok(Err(error)),
        };
        let (content, anchor) = match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _)
                if ["", "~", "null"].contains(&&*text) =>
            {
                (Some(Content::Nothing), anchor)
            }
            Event::Scalar(text, style, anchor, _) => {
                (Some(Content::Text(text.into(), style)), anchor)
            }
            Event::SequenceStart(anchor, _) => (Some(Content::List(Vec::new())), anchor),
            Event::MappingStart(anchor, _) => (Some(Content::Map(Vec::new())), anchor),
            Event::Alias(anchor) => (None, anchor),
            Event::SequenceEnd | Event::MappingEnd => {
                open.pop();
                continue;
            }
            Event::DocumentEnd => break,
            _ => continue,
        };
        let node = *anchors
            .entry(anchor)
            .and_modify(|node| {
                *node = if content.is_some() { Node(nodes.len()) } else { *node };
            })
            .or_insert(Node(nodes.len()));
        if let Some((Content::List(items) | Content::Map(items), _)) =
            open.last().map(|own| &mut nodes[own.0])
        {
            items.push(node);
        }
        open.extend(matches!(content, Some(Content::List(_) | Content::Map(_))).then_some(node));
        nodes.extend(content.map(|content| (content, span)));
        budget.check_items::<(Content, Span)>(nodes.len())?;
    }
    nodes.push((Content::Nothing, Span::default()));
    Ok(Ok(nodes))
}

impl Document {
    pub fn parse(text: &str, budget: &Budget) -> Result<Document, ReadError> {
        let ends = text.split('\n').map(|line| range_of(line, text).end);
        Document::placed(text, ends, None, budget)
    }

    /// The document that is the text of `node`.
    pub fn inner(&self, node: Node, budget: &Budget) -> Result<Document, ReadError> {
        let (Content::Text(text, style), span) = &self.nodes[node.0] else {
            return Err(self
                .remark(node, "expected text", "write `|` here, and indent the lines below")
                .into());
        };
        // A block begins on the line after its `|`.
        let ends = self
            .lines
            .iter()
            .skip(span.start.line())
            .map(|line| line.1)
            .chain(std::iter::repeat(self.text.len()));
        Document::placed(
            text,
            ends,
            (*style != ScalarStyle::Literal).then(|| self.range(node)),
            budget,
        )
    }

    /// The site's reader takes a tab for a space, and a comment with no space before it.
    fn placed(
        text: &str,
        ends: impl Iterator<Item = usize>,
        hidden_in: Option<Range<usize>>,
        budget: &Budget,
    ) -> Result<Document, ReadError> {
        let spaced = |line: &str| match line.trim_start() {
            content if content.is_empty() || content.starts_with('#') => line.replace('\t', " "),
            content => line[..line.len() - content.len()].to_string() + &content.replace('\t', " "),
        };
        let lines = text.split('\n').map(|line| range_of(line, text)).zip(ends).collect();
        let text = Vec::from_iter(text.split('\n').map(spaced)).join("\n");
        let (mut document, mut meter) =
            (Document { text, lines, hidden_in, nodes: Vec::new() }, Meter::default());
        loop {
            let error = match nodes_of(&document.text, &mut meter, budget)? {
                Ok(nodes) => return Ok(Document { nodes, ..document }),
                Err(error) => error,
            };
            let (rest, _) = document.rest_of_line(*error.marker());
            if !document.text[rest.clone()].starts_with('#') {
                let help = "indent with spaces, put a space after each `:`, and put signs in quotes, as in `'#'`";
                let range = document.range_between(*error.marker(), *error.marker());
                return Err(Remark::new(
                    format!("this is not YAML: {}", error.info()),
                    range,
                    help,
                )
                .into());
            }
            document.text.replace_range(rest.clone(), &" ".repeat(rest.len()));
        }
    }

    /// Where that is in `text`, and where it ends in the file.
    fn rest_of_line(&self, marker: Marker) -> (Range<usize>, usize) {
        let (line, end) = &self.lines[marker.line().clamp(1, self.lines.len()) - 1];
        let column = self.text[line.clone()].char_indices().nth(marker.col());
        (column.map_or(line.end, |(at, _)| line.start + at)..line.end, *end)
    }

    fn range_between(&self, start: Marker, end: Marker) -> Range<usize> {
        let (rest, line_end) = self.rest_of_line(start);
        let is_in_line = end.line() == start.line() && end.col() > start.col();
        let after = if is_in_line { self.rest_of_line(end).0.len() } else { 0 };
        self.hidden_in
            .clone()
            .unwrap_or(line_end.saturating_sub(rest.len())..line_end.saturating_sub(after))
    }

    pub fn range(&self, node: Node) -> Range<usize> {
        self.range_between(self.nodes[node.0].1.start, self.nodes[node.0].1.end)
    }

    pub fn remark(&self, node: Node, message: impl Into<String>, help: &str) -> Remark {
        Remark::new(message, self.range(node), help)
    }

    pub fn root(&self) -> Node {
        Node(0)
    }

    pub fn is_nothing(&self, node: Node) -> bool {
        matches!(self.nodes[node.0].0, Content::Nothing)
    }

    pub fn text(&self, node: Node) -> Option<&str> {
        if let Content::Text(text, _) = &self.nodes[node.0].0 { Some(text) } else { None }
    }

    /// As in JavaScript, a list that is a key is its items with commas between them.
    fn key(&self, node: Node) -> Option<String> {
        match &self.nodes[node.0].0 {
            Content::List(items) => Some(
                items.iter().map(|&item| self.text(item)).collect::<Option<Vec<_>>>()?.join(","),
            ),
            _ => self.text(node).map(String::from),
        }
    }

    /// Nothing counts as an empty map. `shape` says what is expected. The key `<<` copies in another map.
    pub fn entries(&self, node: Node, shape: &str) -> Result<Entries, Remark> {
        let mut entries = self.own_entries(node, shape)?;
        let mut merges = 0;
        while let Some((key, source)) = entries.shift_remove("<<") {
            merges += 1;
            if merges > MOST_MERGES {
                return Err(self.remark(
                    key,
                    "too many maps are merged here",
                    "write the entries out",
                ));
            }
            for (key, entry) in self.own_entries(source, shape)? {
                entries.entry(key).or_insert(entry);
            }
        }
        Ok(entries)
    }

    fn own_entries(&self, node: Node, shape: &str) -> Result<Entries, Remark> {
        let items = match &self.nodes[node.0].0 {
            Content::Map(items) => &items[..],
            Content::Nothing => &[],
            _ => {
                return Err(self.remark(
                    node,
                    "expected keys, each with `: ` and its value",
                    shape,
                ));
            }
        };
        let mut entries = Entries::new();
        for &[key, value] in items.as_chunks().0 {
            let text = self.key(key).ok_or_else(|| {
                self.remark(
                    key,
                    "this key is no text",
                    "put signs in quotes, as in `' '` and `'~'`",
                )
            })?;
            if entries.insert(text.clone(), (key, value)).is_some() {
                return Err(self.remark(
                    key,
                    format!("`{text}` is a key twice"),
                    "keep one of the two",
                ));
            }
        }
        Ok(entries)
    }
}
