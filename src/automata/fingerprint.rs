//! A short name for a regular language, from which the language cannot be read off.

use sha2::{Digest, Sha256};

use super::{Budget, Error, Language};

const BYTES: usize = 8;

impl Language {
    /// The first 64 bits of a SHA-256 hash of `salt` and the minimal DFA, in hexadecimal. Only the
    /// words count, so neither the formalism nor an unused symbol changes it.
    ///
    /// Handouts hold fingerprints, so they must stay the same in every release.
    pub(crate) fn fingerprint(&self, salt: &str, budget: &Budget) -> Result<String, Error> {
        // Minimal states are numbered breadth first, and dropping the dead one keeps that order.
        let dfa = self.minimal(budget)?.trimmed();
        let mut hash = Sha256::new();
        let mut field = |text: &str| hash.update(format!("{}:{text}", text.len()));
        field(salt);
        for state in dfa.states() {
            field(if dfa.is_accepting(state) { "accepts" } else { "rejects" });
            for letter in dfa.alphabet().letters() {
                let Some(target) = dfa.step(state, letter) else { continue };
                field(
                    &dfa.alphabet()
                        .symbol(letter)
                        .with_text(|text| format!("{} {text}", target.index())),
                );
            }
        }
        Ok(hash.finalize()[..BYTES].iter().map(|byte| format!("{byte:02x}")).collect())
    }
}
