//! Stars and superscripts after an operand.

use unicode_normalization::UnicodeNormalization;

use super::{Lexer, Mode};
use crate::syntax::phrases;
use crate::syntax::token::{Keyword, Mark, Tok, keyword};

/// The builtins that plainly give a language, beside those named `to_…`.
const LANGUAGE_MAKERS: &[&str] =
    &["minimize", "star", "plus", "load", "trim", "complete", "set", "symbols", "all_words"];

pub fn is_superscript(character: char) -> bool {
    "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐⁱʲᵏˡᵖᴿ⁺⁻".contains(character)
}

fn first_word(text: &str) -> &str {
    text.split(|own: char| !own.is_alphanumeric() && !"_'".contains(own)).next().unwrap_or_default()
}

impl Lexer<'_> {
    /// Records a name that is being bound, and whether its value is plainly a language.
    pub(super) fn note_binding(&mut self, name: &str) {
        let is_language = match self.previous() {
            Some(Tok::Keyword(Keyword::Let)) => {
                let line = self
                    .rest()
                    .get(..self.rest().floor_char_boundary(200))
                    .and_then(|rest| rest.lines().next());
                let value = line.unwrap_or_default().trim_start_matches([' ', '=', '(']);
                let first = first_word(value);
                let is_maker =
                    first.starts_with("to_") || LANGUAGE_MAKERS.contains(&first) || first == "re";
                let is_declaration =
                    matches!(keyword(first), Some(tok) if tok.declares_a_language());
                let is_known = self.bound.get(first) == Some(&true)
                    && !value[first.len()..].starts_with(['[', '.']);
                (value.starts_with(['/', '{', '~', '\\', '$'])
                    || is_maker
                    || is_declaration
                    || is_known)
                    && !value.contains("|>")
            }
            Some(tok) if tok.declares_a_language() => true,
            Some(Tok::Keyword(Keyword::Fn | Keyword::For)) => false,
            _ if self.in_parameters() => false,
            _ => return,
        };
        self.bound.insert(name.into(), is_language);
    }

    fn in_parameters(&self) -> bool {
        let Some(frame) = self.frames.last().filter(|frame| frame.mode == Mode::Brackets(')'))
        else {
            return false;
        };
        let binds = |tok: &Tok| {
            [Keyword::Fn, Keyword::Let, Keyword::For].iter().any(|&own| tok.is_keyword(own))
        };
        let begins_item =
            self.previous().is_some_and(|tok| tok.is(Mark::OpenParen) || tok.is(Mark::Comma));
        let mut before = self.tokens[..frame.opener].iter().rev().map(|token| &token.tok);
        begins_item
            && match before.next() {
                Some(Tok::Name(_)) => before.next().is_some_and(|tok| tok.is_keyword(Keyword::Fn)),
                other => other.is_some_and(binds),
            }
    }

    /// A capital name that this text does not bind comes from an import or an earlier input.
    fn follows_a_language(&self) -> bool {
        match self.tokens.last() {
            Some(last) if let Tok::Name(name) = &last.tok => {
                self.bound.get(name).copied().unwrap_or(name.starts_with(char::is_uppercase))
            }
            Some(last) if last.tok.is(Mark::CloseParen) => self.closes_a_language(),
            Some(last) => {
                last.tok.is(Mark::CloseRegex)
                    || (last.tok.is(Mark::CloseBrace) && last.mode != Mode::Block)
            }
            None => false,
        }
    }

    /// Whether the tokens end with a group such as `(A ∪ B)`, whose operator takes no numbers, or with `L(M)`.
    fn closes_a_language(&self) -> bool {
        let (mut depth, mut has_operator) = (0, false);
        let mut tokens = self.tokens.iter().rev().take(200).map(|token| &token.tok);
        let opener = tokens.find(|tok| {
            depth += i32::from(tok.closes()) - i32::from(tok.opens());
            has_operator |= depth == 1
                && [Mark::Bar, Mark::Ampersand, Mark::Join].iter().any(|&own| tok.is(own));
            depth == 0
        });
        opener.is_some()
            && match tokens.next() {
                Some(Tok::Name(callee)) => {
                    !self.bound.contains_key(callee) && (callee == "L" || callee.starts_with("to_"))
                }
                before => has_operator && !before.is_some_and(Tok::ends_an_operand),
            }
    }

    /// Reads a `*` or a `+`. Directly after an operand, it is `postfix` unless a right operand follows.
    pub(super) fn star_or_plus(&mut self, infix: Mark, postfix: Mark, start: usize) {
        let is_attached = self.tokens.last().is_some_and(|last| {
            last.span.range().end == start
                && last.tok.ends_an_operand()
                && (self.frames.last().is_some_and(|frame| frame.is_math)
                    || !matches!(last.tok, Tok::Integer(_)))
        });
        if !is_attached {
            return self.mark(infix, start);
        }
        let (position, next) = (self.position, self.next_code());
        let gap = &self.text[position..self.text.len() - next.len()];
        let (is_language, word) = (self.follows_a_language(), first_word(next));
        let ends_line = gap.contains('\n') && !matches!(self.frame().mode, Mode::Brackets(_));
        let begins_no_operand = match keyword(word) {
            Some(Tok::Keyword(
                Keyword::True | Keyword::False | Keyword::None | Keyword::Infinity | Keyword::If,
            )) => false,
            Some(_) => true,
            None if self.frame().is_math => phrases::goes_on(next) || phrases::read(next).is_some(),
            None => {
                self.frame().mode == Mode::Exercise
                    && ["upto", "steps", "points", "partial", "reveal"].contains(&word)
                    && !self.bound.contains_key(word)
            }
        } || next
            .starts_with(|own| ")]},;:.=!<>|&∪∩∖\\·⋅∘+^≠≤≥⊂⊆⊃⊇⊊∈∉∣∧∨⇒$".contains(own))
            || next.starts_with('{') && !gap.is_empty();
        let before_minus = next.starts_with(['-', '−', '–']) && !ends_line;
        let continues_a_sum = next.starts_with(|own: char| own.is_ascii_digit());
        if next.is_empty() {
            // At a prompt, `x*` may yet be followed by a factor.
            self.may_go_on = !is_language && gap.is_empty();
            self.notation(Tok::Mark(postfix), start)
        } else if begins_no_operand
            || (is_language && (before_minus || ends_line) && !(continues_a_sum && ends_line))
        {
            self.notation(Tok::Mark(postfix), start)
        } else if before_minus
            && infix == Mark::Star
            && next[next.ceil_char_boundary(1)..].starts_with(' ')
        {
            self.position = self.text.len() - next.len() + next.ceil_char_boundary(1);
            self.notation(Tok::Mark(Mark::StarMinus), start)
        } else {
            self.mark(infix, start)
        }
    }

    /// Reads a run of superscripts, such as `ᴿ`, `²` or `ⁿ⁺¹`, as the tokens of `^{…}`.
    pub(super) fn superscripts(&mut self, start: usize) {
        let rest = &self.text[start..];
        let run = &rest
            [..rest.len() - rest.trim_start_matches(|own| is_superscript(own) && own != 'ᴿ').len()];
        if let "" | "⁺" = run {
            self.position = self.text.ceil_char_boundary(start + 1);
            return self.notation(
                Tok::Mark(if run.is_empty() { Mark::Reversed } else { Mark::OneOrMore }),
                start,
            );
        }
        self.position = start;
        self.open(Mark::OpenExponent, Mode::Brackets('}'), start);
        self.frame().is_math = true;
        while let Some(first) = run[self.position - start..].chars().next() {
            let is_digit = |own: char| own.is_numeric();
            let (at, left) = (self.position, &run[self.position - start..]);
            self.position +=
                (left.len() - left.trim_start_matches(is_digit).len()).max(first.len_utf8());
            let text: String = self.text[at..self.position].nfkc().collect();
            let tok = match (first, text.parse()) {
                ('⁺', _) => Tok::Mark(Mark::Plus),
                ('⁻', _) => Tok::Mark(Mark::Minus),
                (_, Ok(number)) => Tok::Integer(number),
                _ => Tok::Name(text),
            };
            self.notation(tok, at);
        }
        self.keeps_spacing = true;
        self.close(Mark::CloseBrace, self.position);
    }
}
