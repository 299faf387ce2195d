//! A finite automaton as source: a table while it fits on a page, and moves after that.

use indexmap::IndexMap;

use super::quoting::{state_source, symbol_source};
use super::{Extent, alphabet_source, comma_list, grid};
use crate::automata::regular::Nfa;
use crate::automata::{Budget, Letter, Limit, StateId};

const MOST_ROWS: usize = 64;
const MOST_COLUMNS: usize = 12;
const WIDEST_TABLE: usize = 100;
const MOVES_ON_SCREEN: usize = 30;

pub fn source(keyword: &str, nfa: &Nfa, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    let lines = match table(nfa) {
        Some(lines) => lines,
        None => moves(nfa, extent, budget)?,
    };
    Ok(format!(
        "{keyword} over {} {{\n  {}\n}}",
        alphabet_source(nfa.alphabet(), extent),
        lines.join("\n  ")
    ))
}

fn state(nfa: &Nfa, state: StateId) -> String {
    state_source(&nfa.names().get(state))
}

fn label(nfa: &Nfa, label: Option<Letter>) -> String {
    label.map_or("ε".into(), |letter| symbol_source(nfa.alphabet().symbol(letter)))
}

fn table(nfa: &Nfa) -> Option<Vec<String>> {
    if nfa.state_count() > MOST_ROWS || !(1..=MOST_COLUMNS).contains(&nfa.alphabet().len()) {
        return None;
    }
    let columns: Vec<_> =
        nfa.alphabet().letters().map(Some).chain(nfa.has_epsilon_moves().then_some(None)).collect();
    let mut rows: Vec<Vec<String>> = vec![
        ["table".into()]
            .into_iter()
            .chain(columns.iter().map(|&column| label(nfa, column)))
            .collect(),
    ];
    for from in nfa.states() {
        let start = if nfa.starts().contains(&from) { "->" } else { "  " };
        let head = format!(
            "{start} {} {}",
            if nfa.is_accepting(from) { '*' } else { ' ' },
            state(nfa, from)
        );
        let cell = |&column: &Option<Letter>| {
            let targets: Vec<_> = nfa
                .moves_from(from)
                .filter(|&(read, _)| read == column)
                .map(|(_, to)| state(nfa, to))
                .collect();
            if targets.is_empty() { "-".into() } else { targets.join("|") }
        };
        rows.push([head].into_iter().chain(columns.iter().map(cell)).collect());
    }
    let widths = grid::widths(&rows);
    let fits = widths.iter().map(|width| width + 2).sum::<usize>() <= WIDEST_TABLE;
    fits.then(|| rows.iter().map(|row| grid::line(row, &widths)).collect())
}

fn moves(nfa: &Nfa, extent: Extent, budget: &Budget) -> Result<Vec<String>, Limit> {
    let list = |directive: &str, states: Vec<StateId>| {
        format!(
            "{directive} {}",
            comma_list(states.into_iter().map(|member| state(nfa, member)), extent)
        )
    };
    let mut lines = Vec::new();
    if !order_is_implied(nfa) {
        lines.push(list("states", nfa.states().collect()));
    }
    lines.push(list("start", nfa.starts().to_vec()));
    if nfa.accepting_states().next().is_some() {
        lines.push(list("accept", nfa.accepting_states().collect()));
    }
    let mut bytes = 0;
    for from in nfa.states() {
        let mut labels_by_target: IndexMap<StateId, Vec<String>> = IndexMap::new();
        for (read, to) in nfa.moves_from(from) {
            labels_by_target.entry(to).or_default().push(label(nfa, read));
        }
        for (to, labels) in labels_by_target {
            if lines.len() >= extent.most(MOVES_ON_SCREEN) {
                lines.push(format!(
                    "… {} states and {} moves in all",
                    nfa.state_count(),
                    nfa.move_count()
                ));
                return Ok(lines);
            }
            lines.push(format!("{}, {} -> {}", state(nfa, from), labels.join("|"), state(nfa, to)));
            bytes += 2 * lines[lines.len() - 1].len();
        }
        budget.check_memory(bytes)?;
    }
    Ok(lines)
}

/// Without a `states` line the start states come first, and then the states that have moves.
fn order_is_implied(nfa: &Nfa) -> bool {
    let starts_come_first = nfa.starts().iter().copied().eq(nfa.states().take(nfa.starts().len()));
    starts_come_first && nfa.states().all(|state| nfa.moves_from(state).next().is_some())
}
