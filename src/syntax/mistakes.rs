//! Words for the token at which the parser stopped, with the likeliest intention.

use super::ast::RegexOp;
use super::builder::ONE_OR_MORE;
use super::lexer::{Mode, Token};
use super::token::{Keyword, Mark, Tok, keywords};
use crate::diagnostics::{Code, Problem, Span, did_you_mean, listed, shortened};

/// The tokens of a statement up to where the parser stopped.
pub struct Stop<'a> {
    pub text: &'a str,
    pub before: &'a [Token],
    /// `None` at the end of the statement.
    pub found: Option<&'a Token>,
    /// The grammar's names for what could have come.
    pub expected: &'a [String],
}

fn mistake(message: impl Into<String>, span: Span, help: impl Into<String>) -> Problem {
    Problem::new(Code::Syntax, message).at(span).help(help)
}

impl Stop<'_> {
    pub fn describe(&self) -> Problem {
        match self.found {
            Some(Token { tok: Tok::Invalid(problem), .. }) => problem.clone(),
            Some(found) if found.mode == Mode::Regex => self.in_regex(found),
            Some(found)
                if matches!(
                    found.mode,
                    Mode::Alphabet | Mode::Body | Mode::Rules | Mode::BodySet
                ) =>
            {
                self.in_body(found)
            }
            Some(found) if found.mode == Mode::Pattern => self.in_pattern(found),
            _ => self.known_slip().unwrap_or_else(|| self.general()),
        }
    }

    fn spelling(&self, token: &Token) -> String {
        shortened(&self.text[token.span.range()], 30)
    }

    fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|name| name.trim_matches('"') == terminal)
    }

    /// The tokens since the start of the innermost statement.
    fn item(&self) -> &[Token] {
        let level = self.before.last().map_or(0, |token| token.level);
        let is_boundary = |token: &Token| {
            token.level < level || (token.level == level && token.tok.is(Mark::EndOfItem))
        };
        &self.before[self.before.iter().rposition(is_boundary).map_or(0, |index| index + 1)..]
    }

    fn in_regex(&self, found: &Token) -> Problem {
        let previous = self.before.last().unwrap_or(found);
        match (&previous.tok, &found.tok) {
            (Tok::RegexUnion('+'), _) => {
                mistake("this `+` has nothing on its right", previous.span, ONE_OR_MORE)
            }
            (Tok::RegexUnion(_), _) => mistake(
                "this union has nothing on its right",
                previous.span,
                "for the empty word, write `ε`",
            ),
            (_, Tok::RegexUnion(spelling)) => mistake(
                "this union has nothing on its left",
                found.span,
                format!("for the empty word write `ε`, and for the symbol `\\{spelling}`"),
            ),
            (_, Tok::RegexSuffix(op)) => {
                let symbol = if matches!(op, RegexOp::Optional) { "\\?" } else { "\\*" };
                mistake(
                    format!("`{}` has nothing to repeat", self.spelling(found)),
                    found.span,
                    format!("as a symbol, write it like `{symbol}`"),
                )
            }
            (Tok::Mark(Mark::OpenRegex), Tok::Mark(Mark::CloseRegex)) => mistake(
                "this regex is empty",
                previous.span.to(found.span),
                "the empty word is `/ε/`, and the empty language `/∅/`",
            ),
            (Tok::Mark(Mark::Join), _) | (_, Tok::Mark(Mark::Join)) => {
                mistake("`·` needs a regex on each side", found.span, "as a symbol, write `\\·`")
            }
            (_, Tok::Mark(Mark::CloseRegex)) => {
                let mut depth = 0;
                let opener = self.before.iter().rfind(|token| {
                    depth += i32::from(token.tok.is(Mark::OpenParen))
                        - i32::from(token.tok.is(Mark::CloseParen));
                    depth > 0
                });
                mistake(
                    "this `(` is never closed",
                    opener.unwrap_or(found).span,
                    "add its `)`; as a symbol, write `\\(`",
                )
            }
            (_, Tok::Mark(Mark::CloseParen)) => {
                mistake("this `)` closes nothing", found.span, "as a symbol, write `\\)`")
            }
            _ => self.general(),
        }
    }

    fn in_pattern(&self, found: &Token) -> Problem {
        match found.tok {
            Tok::Mark(Mark::SuchThat | Mark::CloseBrace) => mistake(
                "a `(` in this pattern is never closed",
                found.span,
                "as a symbol, write `'('`",
            ),
            Tok::Mark(Mark::CloseParen) => {
                mistake("this `)` closes nothing", found.span, "as a symbol, write `')'`")
            }
            _ => mistake(
                "this exponent has nothing to repeat",
                found.span,
                "it follows a symbol, a word variable or a group",
            ),
        }
    }

    fn in_body(&self, found: &Token) -> Problem {
        let spelling = self.spelling(found);
        let in_row = self.item().first().is_some_and(|first| first.tok.is(Mark::Row));
        match &found.tok {
            Tok::Mark(Mark::Comma) if in_row => mistake(
                "the cells of a row are separated by spaces",
                found.span,
                "write `p|q` for several targets; directives and moves with arrows go before `table`",
            ),
            Tok::Mark(Mark::Arrow) if found.mode == Mode::Rules => mistake(
                "a rule has one arrow",
                found.span,
                "start the next rule on a new line, or after `;`; as a terminal, write `'->'`",
            ),
            Tok::Mark(Mark::Arrow) if found.mode == Mode::Body => mistake(
                "a move has one arrow",
                found.span,
                "start the next move on a new line, or after `;`",
            ),
            Tok::Mark(Mark::EndOfItem) if found.mode != Mode::Body => {
                mistake("symbols are separated by commas", found.span, "as a symbol, write `';'`")
            }
            Tok::Mark(Mark::EndOfItem | Mark::CloseBrace) if self.expects(")") => {
                let opener = self.before.iter().rfind(|token| token.tok.is(Mark::OpenParen));
                mistake(
                    "this `(` is never closed",
                    opener.unwrap_or(found).span,
                    "as a symbol, write `'('`",
                )
            }
            Tok::Mark(Mark::EndOfItem | Mark::CloseBrace) | Tok::Spelt(_) => self.general(),
            _ => mistake(
                format!("`{spelling}` is out of place here"),
                found.span,
                format!("as a symbol or in a name, it needs quotes: `'{spelling}'`"),
            ),
        }
    }

    fn known_slip(&self) -> Option<Problem> {
        let (previous, item) = (self.before.last(), self.item());
        let found = self.found.filter(|found| !found.tok.is(Mark::EndOfItem));
        let after = |mark| previous.is_some_and(|token| token.tok.is(mark));
        if let Some(star) = previous.filter(|_| after(Mark::Star)) {
            return Some(mistake(
                "`*` multiplies, and has nothing on its right",
                star.span,
                "a star stands directly after its language, as in `L*`",
            ));
        }
        let starts_with = |keyword| item.first().is_some_and(|token| token.tok.is_keyword(keyword));
        let place = found.or(previous)?.span;
        if self.expects("word") && !self.expects("name") {
            let example = if starts_with(Keyword::Import) {
                "import \"other.aut\""
            } else {
                "test \"what it checks\" { … }"
            };
            return Some(mistake(
                "expected text in double quotes",
                place,
                format!("as in `{example}`"),
            ));
        }
        if self.expects("solution") {
            return Some(mistake(
                "a line of an exercise starts with `ask`, `solution` or `require`",
                place,
                "`points` goes at the end of a `solution` or `require` line",
            ));
        }
        if self.expects(":") && starts_with(Keyword::Exercise) && item.len() == 2 {
            return Some(mistake(
                "expected a colon and the kind of answer",
                place,
                "as in `exercise one: dfa { … }`",
            ));
        }
        let found = found?;
        if let Some(problem) = self.coursework_slip(found) {
            return Some(problem);
        }
        let spelling = self.spelling(found);
        if let (Tok::Name(name), Some(number @ Token { tok: Tok::Integer(times), .. })) =
            (&found.tok, previous)
            && number.span.range().end == found.span.range().start
        {
            return Some(mistake(
                "a product needs its `*`",
                number.span.to(found.span),
                format!("write `{times}*{name}`"),
            ));
        }
        Some(match (&found.tok, item) {
            (Tok::Mark(Mark::Assign), [name])
                if self.text[found.span.range().end..].trim_start().starts_with("(Q") =>
            {
                mistake(
                    "a machine is declared by its moves, and not as a tuple",
                    name.span.to(found.span),
                    AS_A_DECLARATION,
                )
            }
            (Tok::Mark(Mark::Assign), [name])
                if self.text[found.span.range().end..].trim_start().starts_with("(V") =>
            {
                mistake(
                    "a grammar is declared by its rules, and not as a tuple",
                    name.span.to(found.span),
                    "write `grammar G { S -> aSb | ε }`, with a line for each variable",
                )
            }
            (Tok::Mark(Mark::Assign), [first @ Token { tok: Tok::Name(name), .. }, open, ..])
                if ["δ", "delta", "d"].contains(&name.as_str()) && open.tok.is(Mark::OpenParen) =>
            {
                mistake(
                    "a move stands within the braces of a machine",
                    first.span.to(found.span),
                    AS_A_DECLARATION,
                )
            }
            (Tok::Mark(Mark::Assign), [name @ Token { tok: Tok::Name(text), .. }]) => mistake(
                "a name is bound with `let`",
                name.span.to(found.span),
                format!("write `let {text} = …`, or `==` to compare"),
            ),
            (Tok::Mark(Mark::Assign), _) if self.expects("body {") => {
                mistake("a machine's body follows its name directly", place, "remove the `=`")
            }
            (Tok::Mark(Mark::Assign), _) if self.expects("comparison") => {
                let is_label =
                    found.mode == Mode::Brackets(')') && matches!(previous?.tok, Tok::Name(_));
                let help = if is_label {
                    "compare with `==`; an argument is named with a colon, as in `upto: 3`"
                } else {
                    "compare with `==`"
                };
                mistake("`=` binds a name, and does not compare", place, help)
            }
            (Tok::Mark(Mark::Assign), _) if self.expects(":") => {
                mistake("a default follows a colon", place, "as in `fn f(x, base: 2)`")
            }
            (Tok::Keyword(_) | Tok::Machine(_), _)
                if self.expects("name") && !self.expects("integer") =>
            {
                mistake(
                    format!("`{spelling}` is a keyword, and cannot be a name"),
                    place,
                    "choose another name",
                )
            }
            (Tok::Mark(Mark::OpenBlock), _) if self.expects("=>") => mistake(
                "a function without a name has no block",
                place,
                "write `fn(x) => e`, or give it a name: `fn f(x) { … }`",
            ),
            (
                Tok::Mark(Mark::Pipe | Mark::Bar | Mark::Ampersand | Mark::Join)
                | Tok::Keyword(Keyword::And | Keyword::Or),
                [],
            ) => mistake(
                format!("a statement cannot start with `{spelling}`"),
                place,
                "to go on from the line before, put the operator at the end of that line",
            ),
            (Tok::Keyword(Keyword::Else), []) => mistake(
                "this `else` follows no `if`",
                place,
                "put it on the line of the `}` before it",
            ),
            (
                Tok::Name(_)
                | Tok::Word(_)
                | Tok::Integer(_)
                | Tok::Mark(Mark::OpenBlock)
                | Tok::Keyword(Keyword::Over),
                [.., first @ Token { tok: Tok::Name(name), .. }],
            ) if let Some(declaration) = declaration_for(name) => mistake(
                format!("`{name}` declares nothing in aut"),
                first.span,
                format!("write `{declaration}`"),
            ),
            (
                Tok::Name(_) | Tok::Word(_) | Tok::Integer(_),
                [first @ Token { tok: Tok::Name(name), .. }],
            ) => {
                let help = match name.as_str() {
                    "def" | "function" | "func" => "define a function with `fn`".into(),
                    "var" | "const" | "val" => "bind a name with `let`".into(),
                    "return" => "a function gives the value of its last expression".into(),
                    "while" => "loop with `for x in xs { … }`, or by recursion".into(),
                    _ => did_you_mean(name, keywords())
                        .unwrap_or(format!("a call needs parentheses: `{name}({spelling})`")),
                };
                mistake(format!("no statement starts with `{name} {spelling}`"), first.span, help)
            }
            (Tok::Mark(Mark::Comma), _) if self.inside_regex_braces() => mistake(
                "braces in a regex hold the name of a language",
                place,
                "a set of symbols is `[ab]`; for counted repeats write `a^2 (a?)^3`, or re\"a{2,5}\"",
            ),
            _ => return None,
        })
    }

    fn coursework_slip(&self, found: &Token) -> Option<Problem> {
        let previous = self.before.last()?;
        let (message, help) = match &found.tok {
            Tok::Keyword(Keyword::Grammar) if self.spelling(previous) == "unrestricted" => {
                ("a kind of answer is one word", "write `unrestricted` alone")
            }
            _ => return None,
        };
        Some(mistake(message, found.span, help))
    }

    fn inside_regex_braces(&self) -> bool {
        let opener = self.before.iter().rfind(|token| token.mode != Mode::Brackets('}'));
        self.found.is_some_and(|found| found.mode == Mode::Brackets('}'))
            && opener.is_some_and(|token| token.mode == Mode::Regex)
    }

    fn general(&self) -> Problem {
        let found = self.found.filter(|found| !found.tok.is(Mark::EndOfItem));
        let Some(place) = found.or(self.before.last()).or(self.found) else {
            return Problem::new(Code::Syntax, "expected a statement");
        };
        let follows_an_operand = self.expects("comparison");
        let wanted = if self.expects("integer") {
            "an expression".to_string()
        } else if follows_an_operand {
            let closer = if let Mode::Brackets(closer) = place.mode {
                format!("`,` or `{closer}`")
            } else {
                "the end of the line".into()
            };
            if self.expects("block {") && self.item().iter().any(opens_a_block) {
                "`{`".into()
            } else {
                format!("an operator, {closer}").replace(", the", " or the")
            }
        } else {
            listed(self.expected.iter().map(|name| terminal(name.trim_matches('"'))), "or")
        };
        let problem = match found {
            Some(found) => Problem::new(
                Code::Syntax,
                format!("expected {wanted}, found `{}`", self.spelling(found)),
            )
            .at(found.span),
            None => Problem::new(
                Code::Syntax,
                format!("expected {wanted} after `{}`", self.spelling(place)),
            )
            .at(place.span),
        };
        let starts_operand = found
            .is_some_and(|found| found.tok.ends_an_operand() && !matches!(found.tok, Tok::Mark(_)));
        problem.help(match wanted.as_str() {
            "`{`" => "the block opens on the same line, as in `if c { … }`",
            _ if follows_an_operand && starts_operand => {
                "words and languages are joined with `++`, and items are separated by commas"
            }
            _ => "`aut doc syntax` shows every form of statement",
        })
    }
}

pub const AS_A_DECLARATION: &str = "write `dfa M over {a, b} { start q0; accept q1; δ(q0, a) = q1 }`, with a line for \
                                    each move; `nfa`, `pda` and `tm` are declared alike";

/// The declaration for a kind of machine or grammar as books abbreviate it.
fn declaration_for(abbreviation: &str) -> Option<&'static str> {
    Some(match abbreviation.to_lowercase().as_str() {
        "cfg" => "grammar G { S -> aSb | ε }",
        "csg" => "unrestricted grammar G { S -> aSBC | aBC; CB -> BC }",
        "fst" | "transducer" => "mealy M { start p; p, a -> p, x }",
        "dfa" | "fsm" | "fa" => "dfa M { start p; accept q; p, a -> q }",
        "nfa" | "enfa" => "nfa M { start p; accept q; p, ε -> q }",
        "pda" | "npda" | "dpda" => "pda M { start p; stack Z; accept q; p, a, Z -> q, AZ }",
        "tm" | "ntm" | "dtm" | "turing" => "tm M { start p; accept q; p, a -> q, X, R }",
        _ => return None,
    })
}

fn opens_a_block(token: &Token) -> bool {
    !matches!(token.mode, Mode::Brackets(']'))
        && (token.tok.is_keyword(Keyword::If) || token.tok.is_keyword(Keyword::For))
}

fn terminal(name: &str) -> String {
    match name {
        "name" | "symbol" | "word" => format!("a {name}"),
        "end of line" => "the end of the line".into(),
        _ if name.ends_with(" {") => "`{`".into(),
        _ => format!("`{name}`"),
    }
}
