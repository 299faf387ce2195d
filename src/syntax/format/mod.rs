//! The formatter. It changes only the blanks between tokens, and joins and breaks no line.

mod alignment;
mod lines;
mod pieces;
mod spacing;

use super::lexer::{Lexer, Mode};
use super::token::{Mark, Tok};
use crate::diagnostics::{Code, FileId, Problem, Result};

/// The text of a script without syntax errors, laid out.
pub fn formatted(file: FileId, text: &str) -> Result<String> {
    let laid_out = alignment::joined(&lines::of(&pieces::of(file, text)));
    if meaning(file, text).ne(meaning(file, &laid_out)) {
        return Err(Problem::new(Code::Syntax, "this script would not read the same if formatted")
            .help("it is left as it was; a symbol that looks like punctuation may need quotes"));
    }
    Ok(laid_out)
}

type Statement<'t> = (Option<String>, Vec<(&'t str, Option<Mark>, Mode)>);

/// All that the parser is given, apart from places.
fn meaning(file: FileId, text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut lexer = Lexer::new(file, text);
    std::iter::from_fn(move || lexer.next_statement()).map(|chunk| {
        let tokens = chunk.tokens.iter().map(|token| match token.tok {
            Tok::Mark(mark) => ("", Some(mark), token.mode),
            _ => (&text[token.span.range()], None, token.mode),
        });
        (chunk.doc.clone(), tokens.collect())
    })
}
