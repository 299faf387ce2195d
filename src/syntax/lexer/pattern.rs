//! Tokens of a set-builder's pattern, up to its bar or colon.

use logos::Logos;

use super::{Hint, Lexer, Mode, plain};
use crate::syntax::token::{Mark, Tok};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[\s\u{200B}\u{FEFF}·⋅]+")]
enum Raw {
    #[token("//")]
    Comment,
    #[regex("['‘’]")]
    Quote,
    #[regex("[|∣:]")]
    SuchThat,
    #[token("}")]
    Close,
    #[regex(r"\^ *\{")]
    OpenExponent,
    #[regex(r"\^ *[0-9]+|[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    Times,
    #[regex(r"\^ *[A-QS-Za-z𝑎-𝑧]|[ⁿᵐⁱʲᵏˡᵖ]")]
    Variable,
    #[regex(r"\^ *[R𝑅]|ᴿ|\^ *\{ *R *\}", |_| Mark::Reversed)]
    #[regex("[εϵ𝜀𝜖λ𝜆]", |_| Mark::Epsilon)]
    #[token("(", |_| Mark::OpenParen)]
    #[token(")", |_| Mark::CloseParen)]
    Mark(Mark),
    #[token("^", |_| "an exponent is a number, a letter, `R` or `{expression}`, as in `a^{2*n}`")]
    #[token("{", |_| "group with `( )`; for all words, write `{ w | … }` with no `in`; as a symbol, write `'{'`")]
    Misplaced(Hint),
}

impl Lexer<'_> {
    pub(super) fn pattern_token(&mut self) {
        let Some((raw, start)) = self.scan::<Raw>() else { return };
        let text = &self.text[start..self.position];
        match raw {
            Some(Raw::Comment) => self.comment(start),
            Some(Raw::Quote) => {
                self.position = start;
                self.body_token();
            }
            Some(Raw::SuchThat) => {
                self.mark(Mark::SuchThat, start);
                self.frame().mode = Mode::Brackets('}');
            }
            Some(Raw::Close) => self.close(Mark::CloseBrace, start),
            Some(Raw::OpenExponent) => self.open(Mark::OpenExponent, Mode::Brackets('}'), start),
            Some(Raw::Times) => match super::regex::exponent(text) {
                Some(times) => self.push(Tok::Integer(times.into()), start),
                None => self.invalid(
                    "this exponent is too large",
                    "a space ends an exponent, as in `0^3 1`",
                    start,
                ),
            },
            Some(Raw::Variable) => {
                let letter = unicode_normalization::UnicodeNormalization::nfkc(text).last();
                self.push(Tok::Name(String::from_iter(letter)), start);
            }
            Some(Raw::Mark(mark)) => self.mark(mark, start),
            Some(Raw::Misplaced(help)) => {
                self.invalid(format!("`{text}` is out of place in a pattern"), help, start)
            }
            None => {
                let Some(character) = self.text[start..].chars().next() else { return };
                self.position = start + character.len_utf8();
                self.spelt(plain(character).into(), false, start);
            }
        }
    }
}
