//! From source text to a syntax tree. Nothing here evaluates or reads files.

pub mod ast;
mod builder;
mod coursework;
mod format;
mod layout;
mod lexer;
mod lines;
mod machine;
mod mistakes;
mod moves;
pub mod outline;
mod phrases;
mod programmer_regex;
mod rules;
mod symbols;
mod table;
mod tapes;
mod textbook_conditions;
mod textbook_moves;
mod token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused_imports)]
    grammar,
    "/aut.rs"
);

pub use format::formatted;
use lalrpop_util::ParseError;
pub use lexer::doc_line;
pub use mistakes::AS_A_DECLARATION;
pub use rules::is_variable_name;
pub use token::keywords;

use self::ast::{Name, Statement};
use self::builder::Builder;
use self::lexer::{Lexer, Token};
use self::mistakes::Stop;
use self::token::Mark;
use crate::automata::{Budget, Limit};
use crate::diagnostics::{FileId, Problem};

/// After this many mistakes the rest of a text is not looked at.
const MOST_PROBLEMS: usize = 25;

/// One top-level statement.
pub enum Parsed {
    Statement(Statement),
    /// With the name that it was going to declare.
    Broken {
        name: Option<Name>,
        problems: Vec<Problem>,
    },
}

/// The statements that are well formed, and the mistakes in the others.
pub fn parse(file: FileId, text: &str, budget: &Budget) -> (Vec<Statement>, Vec<Problem>) {
    let (mut statements, mut problems, mut all) =
        (Vec::new(), Vec::new(), parse_each(file, text, budget));
    while problems.len() < MOST_PROBLEMS
        && let Some(parsed) = all.next()
    {
        match parsed {
            Parsed::Statement(statement) => statements.push(statement),
            Parsed::Broken { problems: found, .. } => problems.extend(found),
        }
    }
    problems.truncate(MOST_PROBLEMS);
    (statements, problems)
}

/// Whether a text is meant as a script, even a faulty one: all its statements are sound, or it begins with a sound
/// one that is no mere expression, or a line begins with a sound one that has a keyword.
pub fn is_meant_as_script(file: FileId, text: &str, budget: &Budget) -> bool {
    let mut is_sound = true;
    for (number, parsed) in parse_each(file, text, budget).enumerate() {
        let Parsed::Statement(Statement { kind, span, .. }) = parsed else {
            is_sound = false;
            continue;
        };
        let start = span.range().start;
        let has_keyword = match kind {
            ast::StatementKind::Expression(_) => continue,
            // `digits = {digit}` is also a rule of EBNF.
            ast::StatementKind::Let(ast::Pattern::Name(name), _) => name.span.range().start > start,
            _ => true,
        };
        let begins_its_line = || {
            let before = text[..start].trim_end_matches([' ', '\t']);
            before.ends_with('\n')
        };
        if number == 0 || (has_keyword && begins_its_line()) {
            return true;
        }
    }
    is_sound
}

pub fn parse_each<'s>(
    file: FileId,
    text: &'s str,
    budget: &'s Budget,
) -> impl Iterator<Item = Parsed> {
    // Each bracket that is never closed is followed to the end of the text.
    let (mut lexer, mut unclosed_count) = (Lexer::new(file, text), 0);
    lexer.budget = Some(budget);
    std::iter::from_fn(move || {
        let chunk = (unclosed_count < MOST_PROBLEMS).then(|| lexer.next_statement())??;
        let name = declared_name(&chunk.tokens);
        if let Some(limit) = chunk.limit.or_else(|| budget.check_memory(0).err()) {
            unclosed_count += 1;
            return Some(Parsed::Broken { name, problems: vec![too_long(limit, &chunk.tokens)] });
        }
        if let Some(unclosed) = chunk.unclosed {
            unclosed_count += 1;
            return Some(Parsed::Broken { name, problems: vec![unclosed] });
        }
        Some(match parse_statement(file, text, chunk.tokens, budget) {
            Ok(statement) => Parsed::Statement(Statement { doc: chunk.doc, ..statement }),
            Err(problems) => Parsed::Broken { name, problems },
        })
    })
}

fn too_long(limit: Limit, tokens: &[Token]) -> Problem {
    Problem::from(limit).labelled(tokens[0].span, "while reading this statement")
}

fn declared_name(tokens: &[Token]) -> Option<Name> {
    use token::Keyword::{Alphabet, Grammar, Language, Let, Regex, Unrestricted};
    use token::Tok::{Keyword, Machine, Mark as Marked, Name as Named};
    let keywords = tokens
        .iter()
        .take_while(|token| {
            matches!(
                token.tok,
                Machine(_) | Keyword(Let | Alphabet | Regex | Grammar | Unrestricted | Language)
            )
        })
        .count();
    let is_declaration = keywords > 0 || matches!(tokens.get(1)?.tok, Marked(Mark::Assign));
    let token = tokens.get(keywords).filter(|_| is_declaration)?;
    if let Named(text) = &token.tok {
        Some(Name { text: text.clone(), span: token.span })
    } else {
        None
    }
}

/// After a mistake in a block or body, drops the item that holds it and parses again, so that each
/// mistake is reported once and none causes another.
fn parse_statement(
    file: FileId,
    text: &str,
    mut tokens: Vec<Token>,
    budget: &Budget,
) -> Result<Statement, Vec<Problem>> {
    let mut problems = Vec::new();
    loop {
        let mut builder = Builder::new(file);
        let input = tokens
            .iter()
            .map(|token| (token.span.range().start, token.tok.clone(), token.span.range().end));
        let (mut consumed, mut room) = (0, Ok(()));
        let input = input.take_while(|_| {
            consumed += 1;
            room = lexer::check_memory(consumed, budget);
            room.is_ok()
        });
        let parsed = grammar::StatementParser::new().parse(&mut builder, input);
        room.map_err(|limit| vec![too_long(limit, &tokens)])?;
        let (index, expected) = match parsed {
            Ok(statement) if problems.is_empty() && builder.problems.is_empty() => {
                return Ok(statement);
            }
            Ok(_) => {
                problems.append(&mut builder.problems);
                break;
            }
            Err(ParseError::UnrecognizedToken { expected, .. }) => (consumed - 1, expected),
            Err(ParseError::UnrecognizedEof { expected, .. }) => (tokens.len(), expected),
            Err(_) => (consumed - 1, Vec::new()),
        };
        problems.push(
            Stop { text, before: &tokens[..index], found: tokens.get(index), expected: &expected }
                .describe(),
        );
        if problems.len() == MOST_PROBLEMS || !drop_item(&mut tokens, index) {
            problems.append(&mut builder.problems);
            break;
        }
    }
    problems.sort_by_key(|problem| problem.place.as_ref().map(|(span, _)| span.range().start));
    Err(problems)
}

/// Removes the line of a block or body in which the parser stopped at `index`. False at top level.
fn drop_item(tokens: &mut Vec<Token>, index: usize) -> bool {
    let Some(stop) = tokens.get(index) else { return false };
    let closes_the_item = index > 0 && tokens[index - 1].level > stop.level;
    let (anchor, level) =
        if closes_the_item { (index - 1, stop.level + 1) } else { (index, stop.level) };
    let is_separator = |token: &Token| {
        token.level == level && token.tok.is(Mark::EndOfItem) && token.mode.has_items()
    };
    let is_boundary = |token: &Token| token.level < level || is_separator(token);
    let (Some(before), Some(after)) = (
        tokens[..anchor].iter().rposition(is_boundary),
        tokens[anchor..].iter().position(is_boundary),
    ) else {
        return false;
    };
    let end = anchor + after + usize::from(is_separator(&tokens[anchor + after]));
    tokens.drain(before + 1..end).len() > 0
}
