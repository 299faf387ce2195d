//! In JFLAP 7 every symbol is one character.

use crate::automata::Alphabet;
use crate::formats::spelling::character_of;
use crate::formats::{KEEP_IT_WHOLE, WriteError, refusal};

/// Input symbols cannot be respelt, since that would change the language.
pub fn check_alphabet(alphabet: &Alphabet) -> Result<(), WriteError> {
    match alphabet.symbols().iter().find(|&&symbol| character_of(symbol).is_none()) {
        Some(symbol) if symbol.is_long() => Err(refusal(
            format!("in JFLAP 7 a symbol is one character, and `{symbol}` is longer"),
            format!("give it a spelling of one character, or keep it: {KEEP_IT_WHOLE}"),
        )),
        Some(symbol) => Err(refusal(
            format!("JFLAP cannot read the symbol `{}`", symbol.to_string().escape_unicode()),
            KEEP_IT_WHOLE,
        )),
        None => Ok(()),
    }
}
