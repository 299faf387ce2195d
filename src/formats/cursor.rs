//! A place in a text, for the readers that go through it a token at a time.

use std::ops::Range;

use super::Remark;

#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    text: &'t str,
    pub at: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Cursor<'t> {
        Cursor { text, at: 0 }
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    pub fn passed(&self) -> &'t str {
        &self.text[..self.at]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn advance(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.at += next.len_utf8())
    }

    /// Passes `expected`, if that comes next.
    pub fn eat(&mut self, expected: &str) -> bool {
        let is_next = self.rest().starts_with(expected);
        self.at += if is_next { expected.len() } else { 0 };
        is_next
    }

    pub fn eat_any(&mut self, choices: &[&'static str]) -> Option<&'static str> {
        choices.iter().copied().find(|choice| self.eat(choice))
    }

    pub fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|next| !is_wanted(next)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn skip_spaces(&mut self) -> &'t str {
        self.take_while(char::is_whitespace)
    }

    /// Stops before the line end.
    pub fn skip_line(&mut self) -> &'t str {
        self.take_while(|next| next != '\n')
    }

    pub fn starts_a_line(&self) -> bool {
        let before = self.passed().trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    /// Passes `closer`, and gives what stood before it. What it closes was opened at `start`.
    pub fn through(&mut self, closer: &str, start: usize) -> Result<&'t str, Remark> {
        let (inside, _) =
            self.rest().split_once(closer).ok_or_else(|| self.unclosed(closer, start))?;
        self.at += inside.len() + closer.len();
        Ok(inside)
    }

    /// The same, if `closer` must come before the line ends.
    pub fn through_in_line(&mut self, closer: char, start: usize) -> Result<&'t str, Remark> {
        let unclosed = *self;
        let inside = self.take_while(|next| next != closer && next != '\n');
        match self.advance() == Some(closer) {
            true => Ok(inside),
            false => Err(unclosed.unclosed(&closer.to_string(), start)),
        }
    }

    /// Passes a comment that begins with one of `openers`. All but `/*` and `(*`, which nests, end with their line.
    pub fn skip_comment(&mut self, openers: &[&'static str]) -> Result<bool, Remark> {
        let start = self.at;
        match self.eat_any(openers) {
            None => return Ok(false),
            Some("/*") => _ = self.through("*/", start)?,
            Some("(*") => {
                let (opened, mut depth) = (*self, 1);
                while depth > 0 {
                    match self.eat_any(&["(*", "*)"]) {
                        Some("(*") => depth += 1,
                        Some(_) => depth -= 1,
                        None => _ = self.advance().ok_or_else(|| opened.unclosed("*)", start))?,
                    }
                }
            }
            Some(_) => _ = self.skip_line(),
        }
        Ok(true)
    }

    pub fn unclosed(&self, closer: &str, start: usize) -> Remark {
        Remark::new("this is never closed", self.since(start), format!("end it with `{closer}`"))
    }

    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.at
    }
}
