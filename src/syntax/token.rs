//! The tokens that the parser sees, whichever mode of the lexer made them.

use num_bigint::BigInt;

use super::ast::{Comparison, MachineKind, Quantifier, RegexOp};
use super::phrases::Phrase;
use crate::diagnostics::{Problem, Span};

/// A symbol or state name in a body or an alphabet.
#[derive(Clone, Debug)]
pub struct Spelt {
    pub text: String,
    pub quoted: bool,
    pub span: Span,
}

impl Spelt {
    /// Whether this is `keyword`, without quotes.
    pub fn is(&self, keyword: &str) -> bool {
        !self.quoted && self.text == keyword
    }
}

#[derive(Clone, Debug)]
pub enum Tok {
    Name(String),
    Integer(BigInt),
    Word(String),
    Keyword(Keyword),
    Machine(MachineKind),
    Compare(Comparison),
    Mark(Mark),
    Setting(Setting),
    Spelt(Spelt),
    /// A whole `re"…"`.
    ProgrammerRegex(Vec<(RegexOp, Span)>),
    RegexAtom(RegexOp),
    RegexSuffix(RegexOp),
    RegexUnion(char),
    /// `≡` or `≢`.
    Congruent(Comparison),
    Quantifier(Quantifier),
    /// A phrase such as `is even`.
    Property(Phrase),
    /// A phrase such as `starts with`.
    Relation(Phrase),
    /// `#_a`, with the word that it counts. That is empty if the word is an argument.
    CountOf(String),
    /// The `_a` of `|w|_a`.
    CountIn(String),
    /// Symbols that stand in a condition without quotes, and are neither letters nor digits.
    Symbols(String),
    /// Text that is no token. The parser stops at it, and this is what it reports.
    Invalid(Problem),
}

/// Punctuation and operators, each under one spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    EndOfItem,
    Comma,
    Colon,
    Dot,
    DotDot,
    Assign,
    FatArrow,
    Arrow,
    Pipe,
    Bar,
    Ampersand,
    Plus,
    Minus,
    Join,
    Star,
    Slash,
    Percent,
    Tilde,
    Caret,
    Epsilon,
    EmptySet,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenSet,
    OpenBlock,
    OpenAlphabet,
    OpenBody,
    OpenExponent,
    CloseBrace,
    OpenRegex,
    CloseRegex,
    /// The bar or colon of a set-builder.
    SuchThat,
    /// The `{` of a set-builder without `language`.
    OpenSetBuilder,
    /// `ᴿ`, and in a pattern `^R`.
    Reversed,
    /// `^R` in an expression, where `R` may be a number.
    PowerOfR,
    /// A postfix `*`.
    AnyNumberOf,
    /// A postfix `+`.
    OneOrMore,
    /// `* -` after an operand that may be a number or a language.
    StarMinus,
    Factorial,
    /// Implied between two operands that stand side by side.
    Juxtaposed,
    Mod,
    /// `(mod`
    OpenModulus,
    OpenLength,
    CloseLength,
    /// Implied where the brackets around a quantifier close.
    CloseQuantifier,
    Implies,
    Equivalent,
    /// The `if` of `if … then …`. It ends as a quantifier does.
    Supposing,
    ForSome,
    ForAll,
    Ask,
    Solution,
    Require,
    Table,
    /// Starts each line after `table`.
    Row,
}

macro_rules! keywords {
    ($($variant:ident = $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword { $($variant,)* }

        /// The words of the language that cannot be names, apart from machine kinds.
        const KEYWORDS: &[(&str, Keyword)] = &[$(($text, Keyword::$variant),)*];
    };
}

keywords! {
    Let = "let", Fn = "fn", If = "if", Else = "else", For = "for", In = "in", Not = "not",
    And = "and", Or = "or", Assert = "assert", Test = "test", Import = "import",
    Explain = "explain", True = "true", False = "false", None = "none", Infinity = "infinity",
    Over = "over", Alphabet = "alphabet", Regex = "regex", Grammar = "grammar",
    Unrestricted = "unrestricted", Language = "language", Exercise = "exercise",
}

const MACHINE_KINDS: &[MachineKind] = &[
    MachineKind::Dfa,
    MachineKind::Nfa,
    MachineKind::Mealy,
    MachineKind::Moore,
    MachineKind::TwoWay,
    MachineKind::Pda,
    MachineKind::Tm,
    MachineKind::Lba,
];

/// A word at the end of a line of an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Upto,
    Steps,
    Points,
    Partial,
    Reveal,
}

/// The words that are keywords only in an exercise: at the start of an item, or after a whole operand.
pub fn exercise_keyword(text: &str, starts_item: bool, previous: Option<&Tok>) -> Option<Tok> {
    let follows_operand = previous.is_some_and(|tok| {
        tok.ends_an_operand() || matches!(tok, Tok::Setting(Setting::Partial | Setting::Reveal))
    });
    Some(match text {
        "ask" if starts_item => Tok::Mark(Mark::Ask),
        "solution" if starts_item => Tok::Mark(Mark::Solution),
        "require" if starts_item => Tok::Mark(Mark::Require),
        "upto" if follows_operand => Tok::Setting(Setting::Upto),
        "steps" if follows_operand => Tok::Setting(Setting::Steps),
        "points" if follows_operand => Tok::Setting(Setting::Points),
        "partial" if follows_operand => Tok::Setting(Setting::Partial),
        "reveal" if follows_operand => Tok::Setting(Setting::Reveal),
        _ => return None,
    })
}

pub fn keyword(text: &str) -> Option<Tok> {
    let plain = KEYWORDS
        .iter()
        .find(|(spelling, _)| *spelling == text)
        .map(|&(_, keyword)| Tok::Keyword(keyword));
    plain.or_else(|| {
        MACHINE_KINDS.iter().find(|kind| kind.keyword() == text).map(|&kind| Tok::Machine(kind))
    })
}

pub fn keywords() -> impl Iterator<Item = &'static str> {
    KEYWORDS.iter().map(|&(text, _)| text).chain(MACHINE_KINDS.iter().map(|kind| kind.keyword()))
}

impl Tok {
    pub fn is(&self, mark: Mark) -> bool {
        matches!(self, Tok::Mark(own) if *own == mark)
    }

    pub fn is_keyword(&self, keyword: Keyword) -> bool {
        matches!(self, Tok::Keyword(own) if *own == keyword)
    }

    pub fn declares_a_language(&self) -> bool {
        use Keyword::{Alphabet, Grammar, Language, Regex, Unrestricted};
        matches!(
            self,
            Tok::Machine(_) | Tok::Keyword(Alphabet | Grammar | Language | Regex | Unrestricted)
        )
    }

    pub fn opens(&self) -> bool {
        use Mark::*;
        matches!(
            self,
            Tok::Mark(
                OpenParen
                    | OpenBracket
                    | OpenSet
                    | OpenBlock
                    | OpenAlphabet
                    | OpenBody
                    | OpenExponent
                    | OpenRegex
                    | OpenSetBuilder
                    | OpenModulus
            )
        )
    }

    pub fn closes(&self) -> bool {
        use Mark::*;
        matches!(self, Tok::Mark(CloseParen | CloseBracket | CloseBrace | CloseRegex))
    }

    /// After such a token `/` divides and `{` opens a block.
    pub fn ends_an_operand(&self) -> bool {
        use Mark::*;
        match self {
            Tok::Name(_)
            | Tok::Integer(_)
            | Tok::Word(_)
            | Tok::ProgrammerRegex(_)
            | Tok::Symbols(_)
            | Tok::CountIn(_)
            | Tok::Invalid(_) => true,
            Tok::Keyword(keyword) => matches!(
                keyword,
                Keyword::True | Keyword::False | Keyword::None | Keyword::Infinity
            ),
            Tok::Mark(mark) => matches!(
                mark,
                CloseParen
                    | CloseBracket
                    | CloseBrace
                    | CloseRegex
                    | Epsilon
                    | EmptySet
                    | CloseLength
                    | Reversed
                    | PowerOfR
                    | AnyNumberOf
                    | OneOrMore
                    | Factorial
            ),
            _ => false,
        }
    }

    /// After such a token a statement goes on past the end of the line.
    pub fn wants_more(&self) -> bool {
        use Mark::*;
        match self {
            Tok::Compare(_) => true,
            Tok::Keyword(keyword) => {
                matches!(keyword, Keyword::And | Keyword::Or | Keyword::Not | Keyword::In)
            }
            Tok::Mark(mark) => matches!(
                mark,
                Comma
                    | DotDot
                    | Assign
                    | FatArrow
                    | Pipe
                    | Bar
                    | Ampersand
                    | Plus
                    | Minus
                    | Join
                    | Star
                    | Slash
                    | Percent
                    | Tilde
                    | Caret
                    | StarMinus
            ),
            _ => false,
        }
    }
}
