//! Proofs, written as a student would hand them in.

mod classes;
mod fooling;
mod inclusion;
mod pumping;

pub use classes::{context_freeness, grammar_of_definition, proved_automaton, regularity};
pub use fooling::fooling_set;
pub use inclusion::inclusion;
pub use pumping::game;

use super::Text;
use super::phrases::sum;
use crate::automata::arithmetic::{Term, Unknown};
use crate::automata::language::proof::powers::Powers;
use crate::automata::regular::{Block, Frame};
use crate::automata::{Symbol, Word};

/// What the unknowns of a proof are called.
type Names<'a> = &'a [(Unknown, &'a str)];

fn term(term: &Term, names: Names) -> String {
    sum(
        &Vec::from_iter(names.iter().map(|&(unknown, name)| (name, term.factor(unknown)))),
        term.constant(),
    )
}

/// A word, in brackets if an exponent would otherwise take only its last letter.
fn base(word: &[Symbol]) -> Text {
    let text = Text::from(Word::new(word.to_vec()));
    if word.len() > 1 { Text::from("(").then(text).then(")") } else { text }
}

/// `a^p b a^{2p+1}`
fn powers(word: &Powers, names: Names) -> Text {
    if word.powers().is_empty() {
        return Word::empty().into();
    }
    Text::join(
        word.powers().iter().map(|power| base(&power.base).raised(term(&power.times, names))),
        " ",
    )
}

/// `a*ba*`
fn frame(frame: &Frame) -> Text {
    let block = |block: &Block| match block {
        Block::Once(word) => Word::new(word.clone()).into(),
        Block::Any(word) => base(word).then("*"),
    };
    if frame.0.is_empty() {
        Word::empty().into()
    } else {
        Text::join(frame.0.iter().map(block), "")
    }
}
