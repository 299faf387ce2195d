//! Turns regex literals and machine bodies into automata, checking them against their alphabets.

mod machine;
mod regex;
mod suspicions;

pub use machine::machine;
pub use regex::regex;
pub use suspicions::narrow_complement;

use crate::automata::{Alphabet, Symbol};
use crate::diagnostics::{Code, Problem, Span, did_you_mean};
use crate::render::{Extent, alphabet_source, symbol_source};

/// The alphabet after `over`, and where it stands.
pub struct Over {
    pub alphabet: Alphabet,
    pub span: Span,
}

impl Over {
    fn check(&self, symbol: Symbol, span: Span) -> Result<(), Problem> {
        if self.alphabet.contains(symbol) {
            return Ok(());
        }
        let text = symbol.to_string();
        let known: Vec<String> = self.alphabet.symbols().iter().map(Symbol::to_string).collect();
        let help = suspicions::what_was_meant(&text, &self.alphabet)
            .or_else(|| did_you_mean(&text, &known))
            .unwrap_or_else(|| match known.iter().find(|long| long.starts_with(&text)) {
                Some(long) => format!("in a regex a long symbol takes quotes, as in `'{long}'`"),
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
