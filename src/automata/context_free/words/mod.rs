//! Listing, counting and sampling the words of a grammar.

mod ambiguity;
mod by_length;
mod dag;
mod first_words;
mod outside;
mod tree_counts;

pub use ambiguity::Ambiguity;
pub use by_length::WordsByLength;

use super::{Grammar, Part, Variable};
use crate::automata::{Alphabet, Budget, Letter, Limit};

/// The rules of a Chomsky form, by head.
#[derive(Clone, Debug)]
struct BinaryRules {
    alphabet: Alphabet,
    start: Variable,
    has_epsilon: bool,
    /// In order.
    letters: Vec<Vec<Letter>>,
    pairs: Vec<Vec<(Variable, Variable)>>,
}

impl BinaryRules {
    fn new(grammar: &Grammar, budget: &Budget) -> Result<BinaryRules, Limit> {
        let binary = grammar.binary(budget)?;
        let mut letters = vec![Vec::new(); binary.variable_count()];
        let mut pairs = vec![Vec::new(); binary.variable_count()];
        for rule in binary.rules() {
            match rule.body[..] {
                [Part::Terminal(only)] => {
                    letters[rule.head.index()].extend(binary.alphabet.letter(only))
                }
                [Part::Variable(left), Part::Variable(right)] => {
                    pairs[rule.head.index()].push((left, right))
                }
                _ => {}
            }
        }
        letters.iter_mut().for_each(|letters: &mut Vec<Letter>| letters.sort_unstable());
        let has_epsilon = grammar.nullable_marks()[grammar.start.index()];
        Ok(BinaryRules {
            alphabet: binary.alphabet,
            start: binary.start,
            has_epsilon,
            letters,
            pairs,
        })
    }
}
