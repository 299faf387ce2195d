//! Adding, placing, marking, renaming and removing states.

use serde::Deserialize;

use super::draft::{Draft, lies_in};
use super::labels::{arrows_of, guarded_source, name_source};
use crate::automata::Symbol;
use crate::automata::blueprint::Position;
use crate::diagnostics::{Code, Problem, Result, Span};
use crate::eval::state_order;
use crate::render::{PLACES_ON_A_LINE, position_source};
use crate::syntax::ast::{MachineKind, Name};

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Start,
    Accept,
    Reject,
}

fn mention<'a>(names: impl IntoIterator<Item = &'a Name>, state: &str) -> Option<Span> {
    names.into_iter().find(|name| name.text == state).map(|name| name.span)
}

impl Draft {
    pub fn states(&self) -> Vec<String> {
        state_order(&self.body).into_iter().map(String::from).collect()
    }

    /// The number of the line before which a first move belongs.
    pub fn layout_start(&self) -> usize {
        let is_layout =
            |line: &Span| self.body.layout.placed().any(|name| lies_in(name.span, *line));
        self.body.lines.iter().position(is_layout).unwrap_or(self.table_start())
    }

    pub fn place(&mut self, state: &str, position: Position) -> Result<()> {
        let (layout, at) = (&self.body.layout, position_source(position));
        if let Some(name) = mention(layout.placed(), state).map(Span::range) {
            let length = self.text[name.end..].find(')').map_or(0, |close| close + 1);
            return self.replace(name.end..name.end + length, format!(" {at}"));
        }
        let entry = format!("{} {at}", name_source(state));
        let Some(last) = layout.placed().last().map(|name| self.line_of(name.span)) else {
            return self.insert(self.table_start(), &format!("place {entry}"));
        };
        let line = self.body.lines[last];
        match layout.placed().filter(|name| lies_in(name.span, line)).count() < PLACES_ON_A_LINE {
            true => self.replace(line.range().end..line.range().end, format!(", {entry}")),
            false => self.insert(last + 1, &format!("place {entry}")),
        }
    }

    /// Writes down where the states are shown, so that none moves when the machine changes.
    pub fn pin(&mut self, shown: impl Iterator<Item = Position>) -> Result<()> {
        let has_rows = !self.body.layout.rows.is_empty();
        for (state, position) in self.states().iter().zip(shown) {
            if has_rows || mention(self.body.layout.placed(), state).is_none() {
                self.place(state, position)?;
            }
        }
        self.remove_lines(|draft| draft.body.layout.rows.iter().flatten().flatten().next())
    }

    /// Leaves the layout to aut again.
    pub fn unpin(&mut self) -> Result<()> {
        self.remove_lines(|draft| draft.body.layout.placed().next())?;
        self.remove_lines(|draft| draft.body.layout.rows.iter().flatten().flatten().next())
    }

    /// Lists those of the `states` whose last mention has gone.
    pub fn keep_all(&mut self, states: &[String]) -> Result<()> {
        let held = self.states();
        let alone = Vec::from_iter(
            states.iter().filter(|state| !held.contains(state)).map(|state| name_source(state)),
        );
        if alone.is_empty() {
            Ok(())
        } else {
            self.insert(0, &format!("states {}", alone.join(", ")))
        }
    }

    fn remove_lines(&mut self, first: fn(&Draft) -> Option<&Name>) -> Result<()> {
        while let Some(index) = first(self).map(|name| self.line_of(name.span)) {
            self.rewrite(index, &[])?;
        }
        Ok(())
    }

    /// Its name goes on from those of the others, as `s2` does from `s1`.
    pub fn add_state(&mut self, position: Position) -> Result<()> {
        let states = self.states();
        let numbered =
            states.iter().rfind(|name| name.ends_with(|last: char| last.is_ascii_digit()));
        let stem =
            numbered.map_or("q", |name| name.trim_end_matches(|last: char| last.is_ascii_digit()));
        let name = |number: usize| format!("{stem}{number}");
        let first = usize::from(states.contains(&name(1)));
        let state = (first..).map(name).find(|name| !states.contains(name)).unwrap_or_default();
        self.place(&state, position)?;
        if let Some(header) = self.body.lines.get(self.table_start()) {
            let rows = self.body.moves.iter().filter(|own| self.is_in_table(own.span));
            let columns = match rows.clone().next() {
                Some(first) => rows.filter(|own| own.from.span == first.from.span).count(),
                None => self.source(*header).split_whitespace().count() - 1,
            };
            self.insert(
                self.body.lines.len(),
                &format!("{}{}", name_source(&state), "  -".repeat(columns)),
            )?;
        }
        if self.body.kind == MachineKind::Moore {
            self.set_output(&state, "")?;
        }
        if self.body.starts.is_empty() { self.mark(&state, Role::Start, true) } else { Ok(()) }
    }

    fn with_role(&self, role: Role) -> &[Name] {
        match role {
            Role::Start => &self.body.starts,
            Role::Accept => self.body.accepting.as_deref().unwrap_or_default(),
            Role::Reject => &self.body.rejecting,
        }
    }

    /// Where the name of a state stands at the head of its row, if it has one.
    pub fn row_of(&self, state: &str) -> Option<Span> {
        mention(self.body.states.iter().filter(|name| self.is_in_table(name.span)), state)
    }

    fn mark_row(&mut self, name: Span, state: &str, role: Role, is_on: bool) -> Result<()> {
        let has = |own: Role| {
            if own == role {
                is_on
            } else {
                self.with_role(own).iter().any(|other| other.span == name)
            }
        };
        let marks =
            [(Role::Start, "-> "), (Role::Accept, "* ")].into_iter().filter(|own| has(own.0));
        let own = self.source(name);
        let head = String::from_iter(marks.map(|own| own.1))
            + own.strip_prefix('*').filter(|_| !state.starts_with('*')).unwrap_or(own);
        self.replace(self.body.lines[self.line_of(name)].range().start..name.range().end, head)
    }

    pub fn mark(&mut self, state: &str, role: Role, is_on: bool) -> Result<()> {
        while let Some(name) = mention(self.with_role(role), state).filter(|_| !is_on) {
            match self.is_in_table(name) {
                true => self.mark_row(name, state, role, false)?,
                false => self.remove_entry(name)?,
            }
        }
        if !is_on || mention(self.with_role(role), state).is_some() {
            return Ok(());
        }
        let last = self.with_role(role).iter().rfind(|name| !self.is_in_table(name.span));
        match (last.map(|name| name.span.range().end), self.row_of(state)) {
            (Some(end), _) => self.replace(end..end, format!(", {}", name_source(state)))?,
            (None, Some(name)) => self.mark_row(name, state, role, true)?,
            (None, None) => self.add_list(role, state)?,
        }
        let has_one_start = !matches!(self.body.kind, MachineKind::Nfa | MachineKind::TwoWay);
        match role {
            Role::Start if has_one_start => {
                let others = self.states().into_iter().filter(|other| other != state);
                others.into_iter().try_for_each(|other| self.mark(&other, role, false))
            }
            Role::Start => Ok(()),
            Role::Accept => self.mark(state, Role::Reject, false),
            Role::Reject => self.mark(state, Role::Accept, false),
        }
    }

    fn add_list(&mut self, role: Role, state: &str) -> Result<()> {
        let (keyword, earlier) = match role {
            Role::Start => ("start", &[][..]),
            Role::Accept => ("accept", &[Role::Start][..]),
            Role::Reject => ("reject", &[Role::Start, Role::Accept][..]),
        };
        let item = format!("{keyword} {}", name_source(state));
        // As in `accept with empty stack`, a line may have lost its last state.
        let is_bare = |line: &Span| {
            matches!(self.source(*line).strip_prefix(keyword), Some("" | " with empty stack"))
        };
        if let Some(start) =
            self.body.lines.iter().find(|line| is_bare(line)).map(|line| line.range().start)
        {
            return self.replace(start..start + keyword.len(), item);
        }
        let names = earlier.iter().flat_map(|&role| self.with_role(role)).chain(&self.body.states);
        let lines = names
            .filter(|name| !self.is_in_table(name.span))
            .map(|name| self.line_of(name.span) + 1);
        self.insert(lines.max().unwrap_or(0), &item)
    }

    /// `typed` has spaces between its symbols.
    pub fn set_output(&mut self, state: &str, typed: &str) -> Result<()> {
        let symbols = typed
            .split_whitespace()
            .filter(|&text| text != "ε")
            .filter_map(|text| Symbol::new(text.trim_matches('\'')));
        let output = Vec::from_iter(symbols.map(|symbol| guarded_source(symbol, false))).join(" ");
        let entry =
            format!("{}: {}", name_source(state), if output.is_empty() { "ε" } else { &output });
        let names = Vec::from_iter(self.body.outputs.iter().map(|(name, _)| name));
        let Some(last) =
            names.last().map(|name| self.body.lines[self.line_of(name.span)].range().end)
        else {
            let index = self.body.starts.last().map_or(0, |name| self.line_of(name.span) + 1);
            return self.insert(index, &format!("output {entry}"));
        };
        let Some(own) = names.iter().position(|name| name.text == state) else {
            return self.replace(last..last, format!(", {entry}"));
        };
        let line = self.body.lines[self.line_of(names[own].span)];
        let next = names.get(own + 1).filter(|next| lies_in(next.span, line));
        let end = next
            .and_then(|next| self.text[..next.span.range().start].rfind(','))
            .unwrap_or(line.range().end);
        self.replace(names[own].span.range().start..end, entry)
    }

    pub fn rename(&mut self, state: &str, new: &str) -> Result<()> {
        if new.is_empty() || (new != state && self.states().iter().any(|other| other == new)) {
            let message = if new.is_empty() {
                "a state needs a name".into()
            } else {
                format!("there is already a state `{new}`")
            };
            return Err(
                Problem::new(Code::Name, message).help("give it a name that no other state has")
            );
        }
        // A cell such as `{p,q}` is one name only while its row has such a name too.
        let is_set =
            |name: &Name| state.starts_with('{') && self.source(name.span).starts_with('{');
        let change = |name: &Name| {
            let (range, text) =
                (name.span.range(), if name.text == state { new } else { &name.text });
            let has_mark = self.source(name.span).starts_with('*') && !name.text.starts_with('*');
            (range, format!("{}{}", if has_mark { "* " } else { "" }, name_source(text)))
        };
        self.replace_all(
            self.names().filter(|name| name.text == state || is_set(name)).map(change).collect(),
        )
    }

    pub fn remove_state(&mut self, state: &str) -> Result<()> {
        while let Some(name) = self.row_of(state) {
            self.rewrite(self.line_of(name), &[])?;
        }
        self.change_arrows(|arrow| arrow.from == state || arrow.to == state, Vec::new())?;
        // These are left by equations such as `δ(p, a) = ∅`.
        while let Some(name) = mention(self.body.moves.iter().map(|own| &own.from), state) {
            let index = self.line_of(name);
            let others = self.body.moves.iter().filter(|own| self.line_of(own.span) == index);
            self.rewrite_moves(index, &Vec::from_iter(others.flat_map(arrows_of)))?;
        }
        while let Some(name) = mention(self.names(), state) {
            self.remove_entry(name)?;
        }
        Ok(())
    }
}
