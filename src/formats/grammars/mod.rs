//! Grammars in the notations of other tools. Each notation has a lexer, and `rules` makes a grammar
//! of the tokens of any.

pub mod abnf;
pub mod bnf;
pub mod iso;
pub mod nltk;
mod opening;
mod rules;
mod tokens;
pub mod write;
pub mod yacc;
