//! Parsers. Each takes a grammar as written, with its ε-rules, cycles and ambiguity.

pub(super) mod cyk;
pub(crate) mod dotted;
pub(crate) mod earley;
mod earley_forest;
pub(super) mod forest;
pub(crate) mod ll1;
pub(crate) mod lr;
pub(super) mod lr_states;
#[cfg(test)]
pub(super) mod plain_earley;
mod priced;
pub(super) mod recognizer;
mod sentential;
mod smallest;

use super::{Grammar, LrKind, Tree, TreeCount};
use crate::automata::{Budget, Limit, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parser {
    Earley,
    Cyk,
    Ll1,
    /// With the LALR table if that has no conflict, and otherwise with the LR(1) table.
    Lr,
}

/// What a parser makes of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Parse {
    Tree(Tree),
    Rejected,
    /// The parser does not apply to the grammar, since its table has conflicts.
    Conflicts,
}

impl Grammar {
    /// Earley's parser and CYK give the same tree, the first of [`Grammar::trees`].
    pub fn parse(&self, word: &[Symbol], parser: Parser, budget: &Budget) -> Result<Parse, Limit> {
        let tree = match parser {
            Parser::Earley => self.trees(word, 1, budget)?.pop(),
            Parser::Cyk => cyk::Triangle::new(self, word, budget)?.tree(budget)?,
            Parser::Ll1 => {
                let table = self.ll1_table(budget)?;
                if table.has_conflicts() {
                    return Ok(Parse::Conflicts);
                }
                table.parse(word, |_, _, _| Ok(()), budget)?
            }
            Parser::Lr => {
                let table = self.best_lr_table(budget)?;
                if table.has_conflicts() {
                    return Ok(Parse::Conflicts);
                }
                table.parse(word, |_, _, _| Ok(()), budget)?
            }
        };
        Ok(tree.map_or(Parse::Rejected, Parse::Tree))
    }

    pub(crate) fn best_lr_table(&self, budget: &Budget) -> Result<lr::LrTable, Limit> {
        let table = self.lr_table(LrKind::Lalr, budget)?;
        if table.has_conflicts() { self.lr_table(LrKind::Lr1, budget) } else { Ok(table) }
    }

    /// The first `most` trees of `word`, those with the fewest steps first.
    pub fn trees(&self, word: &[Symbol], most: usize, budget: &Budget) -> Result<Vec<Tree>, Limit> {
        if word.len() >= recognizer::LONG_WORD
            && let Some(table) = self.cheap_lr_table()
        {
            return Ok(table
                .parse(word, |_, _, _| Ok(()), budget)?
                .into_iter()
                .take(most)
                .collect());
        }
        let dotted = dotted::Dotted::new(&self.remove_useless());
        let forest = match most {
            1 => forest::Forest::with_the_cheapest(&dotted, word, |_| 1, budget)?,
            _ => forest::Forest::by_earley(&dotted, word, budget)?,
        };
        forest.map_or(Ok(Vec::new()), |forest| forest.trees(most, budget))
    }

    pub fn count_trees(&self, word: &[Symbol], budget: &Budget) -> Result<TreeCount, Limit> {
        let dotted = dotted::Dotted::new(&self.remove_useless());
        let forest = forest::Forest::by_earley(&dotted, word, budget)?;
        forest.map_or(Ok(TreeCount::Finite(0u32.into())), |forest| forest.count(budget))
    }
}
