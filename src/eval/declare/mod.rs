//! Turns regex literals and the bodies of machines and grammars into values, checking them against their alphabets.

pub mod drawing;
mod grammar;
pub mod literal;
pub mod machine;
mod notation;
mod pushdown;
mod regex;
mod regex_slips;
mod shorthands;
mod splits;
mod turing;
mod unrestricted;
mod warnings;

use drawing::drawing;
pub use regex::regex;
pub use regex_slips::regex_slip;
pub use warnings::{beyond_classes, narrow_complement, quoted_symbol};

use super::Value;
use crate::automata::{Alphabet, Budget, Language, Symbol};
use crate::diagnostics::{Code, Problem, Span, did_you_mean};
use crate::render::{Extent, alphabet_source, symbol_source};
use crate::syntax::ast::Body;

/// The machine or grammar that a body declares.
pub fn body(
    body: &Body,
    over: Option<&Over>,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Value, Problem> {
    match body {
        Body::Machine(lines) if lines.kind.has_tape() => Ok(turing::machine(
            &shorthands::written_out(lines, over, warnings),
            over,
            warnings,
            budget,
        )?
        .into()),
        Body::Unrestricted(rules) => {
            Ok(Language::from(unrestricted::grammar(rules, over, warnings, budget)?).into())
        }
        Body::Machine(lines) => machine::machine(
            &shorthands::written_out(lines, over, warnings),
            over,
            warnings,
            budget,
        ),
        Body::Grammar(rules) => Ok(Language::from(grammar::grammar(rules, over, warnings)?).into()),
    }
}

/// The alphabet after `over`, and where it stands.
pub struct Over {
    pub alphabet: Alphabet,
    pub span: Span,
}

impl Over {
    pub(super) fn check(&self, symbol: Symbol, span: Span) -> Result<(), Problem> {
        if self.alphabet.contains(symbol) {
            return Ok(());
        }
        let text = symbol.to_string();
        let known: Vec<String> = self.alphabet.symbols().iter().map(Symbol::to_string).collect();
        let help = warnings::what_was_meant(&text, &self.alphabet)
            .or_else(|| did_you_mean(&text, &known))
            .unwrap_or_else(|| match known.iter().find(|long| long.starts_with(&text)) {
                Some(long) => format!(
                    "a long symbol is written whole, and in a regex in quotes, as in `'{long}'`"
                ),
                None => "add it to the alphabet, or use one of its symbols".into(),
            });
        Err(Problem::new(
            Code::Alphabet,
            format!("`{}` is not in the alphabet", symbol_source(symbol)),
        )
        .at(span)
        .also(
            self.span,
            format!("the alphabet is {}", alphabet_source(&self.alphabet, Extent::Abridged)),
        )
        .help(help))
    }
}
