//! What an editor needs to know about text that may be unfinished.

use std::ops::Range;

use super::lexer::{Chunk, Lexer, Mode};
use super::token::{Mark, Tok};
use crate::diagnostics::Sources;

/// The part that a stretch of text plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Name,
    Number,
    Word,
    /// A word right after `import`, or first in `load(…)`.
    Path,
    Regex,
    Arrow,
    Comment,
    Other,
}

fn chunks(text: &str) -> (Vec<Chunk>, Vec<Range<usize>>) {
    let mut lexer = Lexer::new(Sources::default().add("", "", None), text);
    let mut chunks = Vec::new();
    while let Some(chunk) = lexer.next_statement() {
        let is_last = chunk.is_incomplete;
        chunks.push(chunk);
        if is_last {
            break;
        }
    }
    (chunks, lexer.comments.iter().map(|span| span.range()).collect())
}

/// Whether the last statement has an open bracket, or ends in an operator.
pub fn is_incomplete(text: &str) -> bool {
    let hopeless =
        |chunk: &Chunk| chunk.tokens.iter().any(|token| super::unclosed_quote(token).is_some());
    chunks(text).0.last().is_some_and(|chunk| chunk.is_incomplete && !hopeless(chunk))
}

/// The tokens and comments of `text`, in order.
pub fn roles(text: &str) -> Vec<(Range<usize>, Role)> {
    let (chunks, comments) = chunks(text);
    let mut roles: Vec<_> = comments.into_iter().map(|range| (range, Role::Comment)).collect();
    for tokens in chunks.iter().map(|chunk| &chunk.tokens) {
        for (index, token) in tokens.iter().enumerate() {
            let back = |distance| {
                index
                    .checked_sub(distance)
                    .map(|earlier: usize| &text[tokens[earlier].span.range()])
            };
            let is_directive = |word: &str| {
                [
                    "start", "accept", "states", "stack", "output", "reject", "blank", "unlisted",
                    "tape", "tapes",
                ]
                .contains(&word)
                    && matches!(back(1), Some("{" | "\n" | ";"))
            };
            let role = match &token.tok {
                Tok::Mark(Mark::Row) => continue,
                _ if token.mode == Mode::Regex => Role::Regex,
                Tok::Mark(Mark::OpenRegex) | Tok::ProgrammerRegex(_) => Role::Regex,
                Tok::Keyword(_)
                | Tok::Machine(_)
                | Tok::Setting(_)
                | Tok::Mark(Mark::Table | Mark::Ask | Mark::Solution | Mark::Require) => {
                    Role::Keyword
                }
                Tok::Spelt(spelt) if token.mode == Mode::Body && is_directive(&spelt.text) => {
                    Role::Keyword
                }
                Tok::Word(_)
                    if back(1) == Some("import")
                        || (back(2), back(1)) == (Some("load"), Some("(")) =>
                {
                    Role::Path
                }
                Tok::Word(_) | Tok::Mark(Mark::Epsilon) => Role::Word,
                Tok::Integer(_) => Role::Number,
                Tok::Name(_) => Role::Name,
                Tok::Mark(Mark::Arrow) => Role::Arrow,
                _ => Role::Other,
            };
            roles.push((token.span.range(), role));
        }
    }
    roles.sort_by_key(|(range, _)| range.start);
    roles
}
