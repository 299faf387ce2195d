//! Membership of many words in one grammar.

use std::sync::OnceLock;

use super::dotted::Dotted;
use super::earley::Chart;
use super::lr::LrTable;
use crate::automata::context_free::{Grammar, Lookahead, LrKind};
use crate::automata::{Budget, Limit, Meter, Symbol};

/// For a word of this length or more, building an LALR table saves time.
pub(super) const LONG_WORD: usize = 4096;
/// The most steps spent on a table that is built only to speed up membership.
const TABLE_STEPS: u64 = 1 << 20;

/// Why a word is not in a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The length of the longest prefix that begins some word of the language.
    pub viable: usize,
    /// What could follow that prefix, in order. Empty only for the empty language.
    pub expected: Vec<Lookahead>,
}

/// A grammar made ready for membership tests.
#[derive(Debug)]
pub struct Recognizer {
    dotted: Dotted,
    table: OnceLock<Option<LrTable>>,
}

impl Grammar {
    pub fn recognizer(&self) -> Recognizer {
        let dotted = Dotted::new(&self.remove_useless().without_silent_variables());
        Recognizer { dotted, table: OnceLock::new() }
    }

    /// The LALR table, if it is quickly built and has no conflict.
    pub(crate) fn cheap_lr_table(&self) -> Option<LrTable> {
        let table = self.lr_table(LrKind::Lalr, &Budget::default().with_max_steps(TABLE_STEPS));
        table.ok().filter(|table| !table.has_conflicts())
    }
}

impl Recognizer {
    pub fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        if word.len() >= LONG_WORD
            && let Some(table) = self.table.get_or_init(|| self.dotted.grammar.cheap_lr_table())
        {
            return table.drive(word, |_, _, _| Ok(()), budget);
        }
        self.accepts_counted(word, &mut Meter::default(), budget)
    }

    /// As one of many questions, which `meter` counts together.
    pub fn accepts_counted(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Limit> {
        let chart = Chart::new(&self.dotted, word, |_| Ok(()), meter, budget)?;
        Ok(chart.read == word.len() && chart.is_accepting())
    }

    /// `None` if the word is in the language.
    pub fn rejection(&self, word: &[Symbol], budget: &Budget) -> Result<Option<Rejection>, Limit> {
        let chart = Chart::new(&self.dotted, word, |_| Ok(()), &mut Meter::default(), budget)?;
        let accepted = chart.read == word.len() && chart.is_accepting();
        Ok((!accepted).then(|| Rejection { viable: chart.read, expected: chart.expected() }))
    }
}
