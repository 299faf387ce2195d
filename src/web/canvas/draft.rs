//! The text of one machine while it is edited. It is parsed again after each change, and its comments stay.

use std::ops::Range;

use crate::diagnostics::{Code, Problem, Result, Sources, Span};
use crate::syntax::ast::{Body, ExprKind, MachineBody, Name, StatementKind};
use crate::syntax::parse;
use crate::web::budget;

const INDENT: &str = "  ";

pub struct Draft {
    pub text: String,
    pub body: MachineBody,
}

pub fn lies_in(inner: Span, outer: Span) -> bool {
    outer.range().contains(&inner.range().start)
}

impl Draft {
    pub fn new(text: String) -> Result<Draft> {
        let (statements, problems) = parse(Sources::default().add("", "", None), &text, &budget());
        Problem::of_all(problems)?;
        if let [only] = &statements[..]
            && let StatementKind::Let(_, value) | StatementKind::Expression(value) = &only.kind
            && let ExprKind::Machine { body, .. } = &*value.kind
            && let Body::Machine(body) = &**body
        {
            return Ok(Draft { body: (**body).clone(), text });
        }
        Err(Problem::new(Code::Syntax, "this would end the machine's body")
            .help("put a brace in quotes, as in `'}'`"))
    }

    pub fn source(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The ranges must not overlap.
    pub fn replace_all(&mut self, mut changes: Vec<(Range<usize>, String)>) -> Result<()> {
        changes.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
        changes.dedup();
        let mut text = self.text.clone();
        changes.into_iter().for_each(|(range, new)| text.replace_range(range, &new));
        *self = Draft::new(text)?;
        Ok(())
    }

    pub fn replace(&mut self, range: Range<usize>, new: impl Into<String>) -> Result<()> {
        self.replace_all(vec![(range, new.into())])
    }

    /// The number of the line of the body that holds `span`.
    pub fn line_of(&self, span: Span) -> usize {
        self.body
            .lines
            .partition_point(|line| line.range().start <= span.range().start)
            .saturating_sub(1)
    }

    /// The number of the table's header, or else the number of lines. Only rows may follow it.
    pub fn table_start(&self) -> usize {
        let first_row = self.body.columns.as_ref().map(|_| {
            let is_header = |line: &Span| {
                let rest = self.source(*line).strip_prefix("table");
                rest.is_some_and(|rest| {
                    !rest.starts_with(|next: char| !next.is_whitespace() && next != '{')
                }) && !self.body.moves.iter().any(|own| lies_in(own.from.span, *line))
            };
            self.body.lines.iter().position(is_header)
        });
        first_row.flatten().unwrap_or(self.body.lines.len())
    }

    pub fn is_in_table(&self, span: Span) -> bool {
        self.body.columns.is_some() && self.line_of(span) >= self.table_start()
    }

    /// The line of the text in which `offset` lies, without its end.
    fn text_line(&self, offset: usize) -> Range<usize> {
        let start = self.text[..offset].rfind('\n').map_or(0, |end| end + 1);
        start..self.text[offset..].find('\n').map_or(self.text.len(), |end| offset + end)
    }

    /// A line end, and the margin of the line at `offset`.
    fn line_break(&self, offset: usize) -> String {
        let line = self.text_line(offset);
        let text = &self.text[line.clone()];
        format!(
            "\n{}",
            if line.start == 0 { INDENT } else { &text[..text.len() - text.trim_start().len()] }
        )
    }

    /// Makes `item` a line of the body, after that with the number `index - 1`.
    pub fn insert(&mut self, index: usize, item: &str) -> Result<()> {
        let (lines, brace) = (&self.body.lines, self.text.len() - 1);
        let Some(previous) = index.checked_sub(1).map(|previous| lines[previous].range().end)
        else {
            let Some(first) = lines.first().map(|first| first.range().start) else {
                return self.replace(
                    self.text[..brace].trim_end().len()..brace,
                    format!("\n{INDENT}{item}\n"),
                );
            };
            let stands_alone = self.text[self.text_line(first).start..first].trim().is_empty();
            let gap = if stands_alone { self.line_break(first) } else { "; ".into() };
            return self.replace(first..first, format!("{item}{gap}"));
        };
        let end = self.text_line(previous).end;
        let table = lines.get(self.table_start()).filter(|_| index <= self.table_start());
        match end <= brace && table.is_none_or(|header| end < header.range().start) {
            true => self.replace(end..end, self.line_break(previous) + item),
            false => self.replace(previous..previous, format!("; {item}")),
        }
    }

    /// Puts `items` where a line is. With none, its separator goes too.
    pub fn rewrite(&mut self, index: usize, items: &[String]) -> Result<()> {
        let mut range = self.body.lines[index].range();
        let line = self.text_line(range.start);
        let (before, after) =
            (&self.text[line.start..range.start], &self.text[range.end..line.end.max(range.end)]);
        let stands_alone = before.trim().is_empty() && matches!(after.trim(), "" | ";");
        if !items.is_empty() {
            let gap = if stands_alone { self.line_break(range.start) } else { "; ".into() };
            return self.replace(range, items.join(&gap));
        }
        if stands_alone {
            range = line.start..line.end + 1;
        } else if let Some(rest) =
            after.trim_start().strip_prefix(';').filter(|rest| !rest.trim().is_empty())
        {
            range.end += after.len() - rest.trim_start().len();
        } else if let Some(rest) = before.trim_end().strip_suffix(';') {
            range.start = line.start + rest.len();
        } else {
            range.end += after.len() - after.trim_start().len();
        }
        self.replace(range, "")
    }

    /// Every mention of a state, in no order.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        let body = &self.body;
        let in_moves = body.moves.iter().flat_map(|line| line.targets.iter().chain([&line.from]));
        let listed =
            [&body.states, &body.starts, &body.rejecting].into_iter().chain(&body.accepting);
        let described = body.outputs.iter().map(|(state, _)| state);
        listed
            .flatten()
            .chain(in_moves)
            .chain(described)
            .chain(body.layout.placed())
            .chain(body.layout.mentioned())
    }

    /// Takes a state out of the list of a directive. What follows its name, up to the next, goes with it.
    pub fn remove_entry(&mut self, name: Span) -> Result<()> {
        let index = self.line_of(name);
        let (line, own) = (self.body.lines[index], name.range());
        let others = Vec::from_iter(
            self.names()
                .filter(|other| lies_in(other.span, line))
                .map(|other| other.span.range().start),
        );
        let rest = &self.text[own.end..line.range().end];
        // A closing brace, or the way that a PDA accepts, belongs to the whole line.
        let is_shared =
            rest.trim_start().starts_with('}') || self.source(line).starts_with("accept");
        let end = if is_shared { own.end } else { line.range().end };
        if let Some(&next) = others.iter().filter(|&&start| start > own.start).min() {
            self.replace(own.start..next, "")
        } else if others.iter().any(|&start| start < own.start) {
            self.replace(self.text[..own.start].rfind(',').unwrap_or(own.start)..end, "")
        } else if is_shared && rest.contains("stack") {
            self.rewrite(index, &["accept with empty stack".into()])
        } else {
            self.rewrite(index, &[])
        }
    }
}
