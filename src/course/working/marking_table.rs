//! The table in which the pairs of states that can be told apart are marked.

use std::collections::BTreeSet;

use super::{Tally, WrongCell, items, malformed};
use crate::automata::regular::{Dfa, MarkingTable};
use crate::automata::{Budget, Form, Language, StateId};
use crate::diagnostics::{Code, Problem, Result, listed};
use crate::eval::Value;

const SIGNS_OF_NO_MARK: [&str; 7] = ["", "=", "-", ".", "_", "~", "≡"];

pub struct Pairs {
    pub given: Language,
    names: Vec<String>,
    table: MarkingTable,
}

/// The earlier state comes first.
type Pair = (usize, usize);

impl Pairs {
    pub fn new(given: Language, budget: &Budget) -> Result<Pairs> {
        let Form::Dfa(dfa) = given.form() else {
            return Err(Problem::new(
                Code::Type,
                "the marking table needs a DFA whose states have names",
            )
            .help("declare the DFA as `M`, and write `solution minimize(M)`"));
        };
        let names = dfa.states().map(|state| dfa.names().get(state)).collect();
        Ok(Pairs { table: MarkingTable::fill(&Dfa::clone(dfa).completed(), budget)?, names, given })
    }

    pub fn method(&self) -> String {
        format!(
            "List the pairs that get a mark, as in [(\"p\", \"q\"), …]. Or give the triangle, in the order {}: a row \
             for each state but the first, with \"x\" or a round for a mark, and \"=\" for none. Each pair is checked, \
             but not its round.",
            listed(&self.names, "and")
        )
    }

    fn pair(&self, item: &Value) -> Option<Pair> {
        let members = item
            .as_sequence()
            .ok()
            .filter(|own| (2..=3).contains(&own.len()) && item.as_word().is_err())?;
        let state = |member: Value| {
            let name = member.as_word().map_or_else(|_| member.summary(), |word| word.text());
            self.names.iter().position(|own| *own == name)
        };
        let (one, other) = (state(members.get(0))?, state(members.get(1))?);
        (one != other).then_some((one.min(other), one.max(other)))
    }

    fn marked(&self, answer: &Value, budget: &Budget) -> Result<BTreeSet<Pair>> {
        let rows = items(answer, budget)?.unwrap_or_default();
        let is_row = |(number, row): (usize, &Value)| {
            row.is_list() && row.as_sequence().is_ok_and(|row| row.len() == number + 1)
        };
        if rows.len() + 1 != self.names.len() || !rows.iter().enumerate().all(is_row) {
            let neither = |item: &Value| {
                malformed(format!("it is no triangle, and {} is no pair of states", item.summary()))
            };
            return rows.iter().map(|item| self.pair(item).ok_or_else(|| neither(item))).collect();
        }
        let is_mark = |cell: &Value| match cell {
            Value::None | Value::Bool(false) => false,
            Value::Word(sign) => !SIGNS_OF_NO_MARK.contains(&sign.text().trim()),
            _ => true,
        };
        let mut marked = BTreeSet::new();
        for (later, row) in (1..).zip(&rows) {
            let cells = row.as_sequence()?;
            marked.extend(
                (0..later)
                    .filter(|&earlier| is_mark(&cells.get(earlier)))
                    .map(|earlier| (earlier, later)),
            );
        }
        Ok(marked)
    }

    pub(super) fn tally(&self, answer: &Value, budget: &Budget) -> Result<Tally> {
        let (marked, mut tally) = (self.marked(answer, budget)?, Tally::default());
        let round = |(one, other): Pair| {
            self.table.mark(StateId::new(one), StateId::new(other)).map(|mark| mark.round)
        };
        let mut pairs = Vec::from_iter(
            (0..self.names.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later))),
        );
        // A mark that is missed in one round makes others be missed later.
        pairs.sort_by_key(|&pair| round(pair).unwrap_or(u32::MAX));
        for &pair in &pairs {
            let is_marked = marked.contains(&pair);
            tally.count(is_marked == round(pair).is_some(), || WrongCell {
                place: format!("the pair of {} and {}", self.names[pair.0], self.names[pair.1]),
                fault: if is_marked {
                    "no word tells them apart"
                } else {
                    "some word tells them apart"
                }
                .into(),
                fix: round(pair).map(|round| format!("marked in round {round}")),
            });
        }
        tally.is_uniform = marked.is_empty() || marked.len() == pairs.len();
        Ok(tally)
    }
}
