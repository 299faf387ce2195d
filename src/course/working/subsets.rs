//! The table of the subset construction: a DFA whose states are named after their sets.

use indexmap::IndexSet;

use super::{Tally, WrongCell};
use crate::automata::regular::Nfa;
use crate::automata::{Budget, Form, Language, Meter, StateId};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::Value;

pub const METHOD: &str = "Give a DFA whose states are named after their sets, such as '{p,q}' or pq. Each \
                          cell is checked against the set of its own row. The empty set may be left out.";
const NAMES_OF_EMPTY_SET: [&str; 8] = ["∅", "ø", "empty", "dead", "trap", "sink", "phi", "none"];
const PUNCTUATION: [char; 10] = ['{', '}', '[', ']', '(', ')', ',', ' ', '_', '.'];
const LONGEST_NAME: usize = 1000;

pub struct Subsets {
    pub given: Language,
    nfa: Nfa,
    /// How many sets are reached, but for the empty one.
    rows: usize,
}

/// Splits `text` into `names` and punctuation, the longest name first wherever that leads to the end.
fn members(text: &str, names: &[&str]) -> Option<Vec<StateId>> {
    let mut by_length =
        Vec::from_iter(names.iter().enumerate().filter(|(_, name)| !name.is_empty()));
    by_length.sort_by_key(|(_, name)| std::cmp::Reverse(name.len()));
    // For each position, the members that the text has from there on.
    let mut rest: Vec<Option<Vec<StateId>>> = vec![None; text.len() + 1];
    rest[text.len()] = Some(Vec::new());
    for (at, character) in text.char_indices().rev() {
        let named = by_length.iter().filter(|(_, name)| text[at..].starts_with(**name)).find_map(
            |&(state, name)| {
                Some([&[StateId::new(state)], &rest[at + name.len()].as_ref()?[..]].concat())
            },
        );
        rest[at] = named.or_else(|| {
            rest[at + character.len_utf8()].clone().filter(|_| PUNCTUATION.contains(&character))
        });
    }
    let mut states = rest.swap_remove(0)?;
    states.sort();
    states.dedup();
    Some(states)
}

impl Subsets {
    pub fn new(given: Language, budget: &Budget) -> Result<Subsets> {
        if !matches!(given.form(), Form::Nfa(_) | Form::Dfa(_)) {
            return Err(Problem::new(
                Code::Type,
                "the subset construction needs an NFA whose states have names",
            )
            .help("declare the NFA as `N`, and write `solution to_dfa(N)`"));
        }
        let nfa = Nfa::clone(&*given.nfa(budget)?);
        let dfa = nfa.determinized(budget)?;
        let empty = nfa.names().of_set(&[]);
        let rows = dfa.states().filter(|&state| dfa.names().get(state) != empty).count();
        Ok(Subsets { given, nfa, rows })
    }

    /// The set that a state's name stands for. Where all states are such as `q0`, `{0,1}` and `q01` will do.
    fn set_named(&self, text: &str) -> Option<Vec<StateId>> {
        let names = Vec::from_iter(self.nfa.states().map(|state| self.nfa.names().get(state)));
        let is_letter = |own: char| own.is_alphabetic();
        let whole = Vec::from_iter(names.iter().map(String::as_str));
        let stem = whole[0].trim_end_matches(|own| !is_letter(own));
        let numbers =
            whole.iter().map(|name| name.strip_prefix(stem).filter(|number| !number.is_empty()));
        let text = Some(text).filter(|text| text.len() <= LONGEST_NAME)?;
        members(text, &whole)
            .or_else(|| {
                members(
                    text.strip_prefix(stem).unwrap_or(text),
                    &numbers.collect::<Option<Vec<_>>>()?,
                )
            })
            .or_else(|| NAMES_OF_EMPTY_SET.contains(&text.to_lowercase().as_str()).then(Vec::new))
    }

    pub(super) fn tally(&self, answer: &Value, budget: &Budget) -> Result<Tally> {
        let (nfa, table) = (&self.nfa, answer.as_language()?.dfa(budget)?);
        let (mut tally, mut meter) = (Tally::default(), Meter::default());
        meter.spend(table.state_count().saturating_mul(100 * nfa.state_count()), budget)?;
        // JFLAP numbers the new states, and has their sets as labels.
        let set_of = |state| {
            let label = table.names().appearance(state).label;
            label
                .and_then(|label| self.set_named(&label))
                .or_else(|| self.set_named(&table.names().get(state)))
        };
        let sets = Vec::from_iter(table.states().map(set_of));
        let check = |tally: &mut Tally,
                     found: Option<StateId>,
                     expected: Vec<StateId>,
                     place: &dyn Fn() -> String| {
            let is_right = found.map_or(expected.is_empty(), |state| {
                sets[state.index()].as_ref() == Some(&expected)
            });
            tally.count(is_right, || {
                let fault = match found
                    .map(|state| (table.names().get(state), &sets[state.index()]))
                {
                    None => "it is missing".into(),
                    Some((name, None)) => format!("{name} does not name a set of the NFA's states"),
                    Some((name, Some(_))) => format!("it is not {name}"),
                };
                WrongCell { place: place(), fault, fix: Some(nfa.names().of_set(&expected)) }
            });
        };
        check(
            &mut tally,
            Some(table.start()),
            nfa.epsilon_closure(nfa.starts().iter().copied()),
            &|| "the start".into(),
        );

        let symbols = nfa.alphabet().union(table.alphabet());
        let (mut rows, mut done, mut seen) = (IndexSet::from([table.start()]), 0, IndexSet::new());
        let mut unreached = table.states();
        loop {
            // A row that is not reached earns nothing, but may not be wrong.
            let is_extra = done == rows.len() || unreached.clone().next() != table.states().next();
            while done == rows.len() {
                let Some(state) = unreached.next() else {
                    tally.wanted = 1 + self.rows * (1 + nfa.alphabet().len());
                    tally.is_uniform = table.state_count() == 1 && self.rows > 1;
                    return Ok(tally);
                };
                rows.insert(state);
            }
            let (state, right_before) = (rows[done], tally.right);
            let (name, step) = (table.names().get(state), |symbol| {
                table.step(state, table.alphabet().letter(symbol)?)
            });
            done += 1;
            rows.extend(symbols.symbols().iter().filter_map(|&symbol| step(symbol)));
            let row_fault = |fault: &str| WrongCell {
                place: format!("the row {name}"),
                fault: fault.into(),
                fix: None,
            };
            let Some(set) = &sets[state.index()] else {
                tally.count(false, || row_fault("its name is no set of the NFA's states"));
                continue;
            };
            if !seen.insert(set) {
                tally.count(false, || row_fault("its set has a row already"));
                continue;
            }
            for &symbol in symbols.symbols() {
                let letter = nfa.alphabet().letter(symbol);
                let targets = set.iter().flat_map(|&member| {
                    letter.into_iter().flat_map(move |letter| nfa.targets(member, letter))
                });
                check(&mut tally, step(symbol), nfa.epsilon_closure(targets), &|| {
                    format!("the move from {name} on {symbol}")
                });
            }
            let accepts = set.iter().any(|&member| nfa.is_accepting(member));
            tally.count(accepts == table.is_accepting(state), || WrongCell {
                place: format!("whether {name} accepts"),
                fault: "a set accepts if one of its members does".into(),
                fix: None,
            });
            if is_extra || set.is_empty() {
                tally.right = right_before;
            }
        }
    }
}
