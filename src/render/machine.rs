//! Machines as source. A finite automaton is a table while it fits on a page.

use indexmap::IndexMap;

use super::quoting::{quoted, state_source, symbol_source};
use super::{Extent, alphabet_source, comma_list, grid};
use crate::automata::blueprint::{Note, Position};
use crate::automata::context_free::{Acceptance, Move, Pda};
use crate::automata::regular::{Direction, Nfa, Transducer, TwoWay};
use crate::automata::{Alphabet, Budget, Letter, Limit, Names, StateId, Symbol};

const MOST_ROWS: usize = 64;
const MOST_COLUMNS: usize = 12;
const WIDEST_TABLE: usize = 100;
const MOVES_ON_SCREEN: usize = 30;

pub fn finite_source(
    keyword: &str,
    nfa: &Nfa,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    if let Some(rows) = table(nfa) {
        let lines = [layout_lines(nfa, extent), rows].concat();
        return Ok(declaration(keyword, nfa.alphabet(), &lines, extent));
    }
    let lines_of = |from| {
        let mut labels_by_target: IndexMap<StateId, Vec<String>> = IndexMap::new();
        nfa.moves_from(from)
            .for_each(|(read, to)| labels_by_target.entry(to).or_default().push(label(nfa, read)));
        labels_by_target.into_iter().map(move |(to, labels)| {
            format!("{}, {} -> {}", state(nfa, from), labels.join("|"), state(nfa, to))
        })
    };
    listing(
        (keyword, nfa.alphabet()),
        nfa,
        accept_line(nfa, extent),
        nfa.states().flat_map(lines_of),
        extent,
        budget,
    )
}

pub fn two_way_source(machine: &TwoWay, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    let shape = machine.transition_graph();
    let line = |(from, letter, to, direction): (_, _, _, Direction)| {
        format!("{}, {}", plain_move(shape, from, letter, to), direction.letter())
    };
    listing(
        ("twoway", shape.alphabet()),
        shape,
        accept_line(shape, extent),
        machine.moves().map(line),
        extent,
        budget,
    )
}

pub fn pda_source(pda: &Pda, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    let shape = &pda.transition_graph();
    // Without quotes, a long symbol could be read as several.
    let popped_alone =
        pda.moves().iter().filter(|step| step.pop.len() == 1).map(|step| step.pop[0]);
    let whole = Alphabet::inferred(popped_alone.chain(pda.initial_stack().iter().copied()));
    let stacked = |symbols: &[Symbol]| {
        sequence(symbols, |symbol| {
            if symbol.is_long() && !whole.contains(symbol) {
                quoted(&symbol.to_string(), '\'')
            } else {
                symbol_source(symbol)
            }
        })
    };
    let mut directives = Vec::from_iter(
        (!pda.initial_stack().is_empty())
            .then(|| format!("stack {}", stacked(pda.initial_stack()))),
    );
    directives.extend(match pda.acceptance() {
        Acceptance::FinalState => accept_line(shape, extent),
        Acceptance::EmptyStack => vec!["accept by empty stack".into()],
        Acceptance::Both => {
            vec![list(shape, "accept", shape.accepting_states(), extent) + " with empty stack"]
        }
    });
    let mut moves: Vec<&Move> = pda.moves().iter().collect();
    moves.sort_by_key(|step| step.from);
    let line = |step: &Move| {
        format!(
            "{}, {}, {} -> {}, {}",
            state(shape, step.from),
            step.read.map_or("ε".into(), symbol_source),
            stacked(&step.pop),
            state(shape, step.to),
            stacked(&step.push)
        )
    };
    listing(
        ("pda", shape.alphabet()),
        shape,
        directives,
        moves.into_iter().map(line),
        extent,
        budget,
    )
}

pub fn transducer_source(
    machine: &Transducer,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    let shape = &machine.dfa().to_nfa(budget)?;
    let mut directives = Vec::new();
    if shape.accepting_states().count() < shape.state_count() {
        directives.push(list(shape, "accept", shape.accepting_states(), extent));
    }
    if machine.is_moore() {
        let colon_safe = |text: String| {
            if text.contains(':') && !text.starts_with('\'') { quoted(&text, '\'') } else { text }
        };
        let output = |each| {
            format!(
                "{}: {}",
                colon_safe(state(shape, each)),
                sequence(machine.state_output(each), |symbol| colon_safe(symbol_source(symbol)))
            )
        };
        directives.push(format!("output {}", comma_list(shape.states().map(output), extent)));
    }
    let line = |(from, letter, to, output)| match plain_move(shape, from, letter, to) {
        line if machine.is_moore() => line,
        line => format!("{line}, {}", sequence(output, symbol_source)),
    };
    listing(
        (machine.kind(), shape.alphabet()),
        shape,
        directives,
        machine.moves().map(line),
        extent,
        budget,
    )
}

pub(super) fn declaration(
    keyword: &str,
    alphabet: &Alphabet,
    lines: &[String],
    extent: Extent,
) -> String {
    format!("{keyword} over {} {{\n  {}\n}}", alphabet_source(alphabet, extent), lines.join("\n  "))
}

/// Symbols with spaces between, or `ε`.
fn sequence(symbols: &[Symbol], source: impl Fn(Symbol) -> String) -> String {
    if symbols.is_empty() {
        "ε".into()
    } else {
        symbols.iter().map(|&symbol| source(symbol)).collect::<Vec<_>>().join(" ")
    }
}

fn plain_move(shape: &Nfa, from: StateId, letter: Letter, to: StateId) -> String {
    format!("{}, {} -> {}", state(shape, from), label(shape, Some(letter)), state(shape, to))
}

pub(super) fn list(
    shape: &Nfa,
    directive: &str,
    states: impl Iterator<Item = StateId>,
    extent: Extent,
) -> String {
    let names =
        comma_list(Vec::from_iter(states).into_iter().map(|member| state(shape, member)), extent);
    format!("{directive} {names}").trim_end().into()
}

pub(super) fn accept_line(shape: &Nfa, extent: Extent) -> Vec<String> {
    shape
        .accepting_states()
        .next()
        .map(|_| list(shape, "accept", shape.accepting_states(), extent))
        .into_iter()
        .collect()
}

pub(super) fn state(nfa: &Nfa, state: StateId) -> String {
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

/// A machine written as its `states` and `start` lines, its other `directives`, and its `moves`.
pub(super) fn listing(
    (keyword, alphabet): (&str, &Alphabet),
    shape: &Nfa,
    directives: Vec<String>,
    mut moves: impl Iterator<Item = String>,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    let mut lines = Vec::from_iter(
        (!order_is_implied(shape)).then(|| list(shape, "states", shape.states(), extent)),
    );
    lines.push(list(shape, "start", shape.starts().iter().copied(), extent));
    lines.extend(directives);
    let mut bytes = 0;
    for line in moves.by_ref().take(extent.most(MOVES_ON_SCREEN)) {
        bytes += 2 * line.len();
        budget.check_memory(bytes)?;
        lines.push(line);
    }
    lines.extend(moves.next().map(|_| format!("… {} states in all", shape.state_count())));
    lines.extend(layout_lines(shape, extent));
    Ok(declaration(keyword, alphabet, &lines, extent))
}

/// How many states one `place` line takes.
pub const PLACES_ON_A_LINE: usize = 4;

/// `(100, 80)`
pub fn position_source(Position { x, y }: Position) -> String {
    format!("({x}, {y})")
}

/// Only a file gets the drawing.
fn layout_lines(shape: &Nfa, extent: Extent) -> Vec<String> {
    let (Names::Drawn(_), Extent::Exact) = (shape.names(), extent) else { return Vec::new() };
    let (mut places, mut labels) = (Vec::new(), Vec::new());
    for each in shape.states() {
        let (name, appearance) = (state(shape, each), shape.names().appearance(each));
        places.extend(appearance.position.map(|at| format!("{name} {}", position_source(at))));

        labels.extend(appearance.label.map(|text| format!("label {name} {}", quoted(&text, '"'))));
    }
    let note = |note: &Note| {
        format!("note {} {}", position_source(note.position), quoted(&note.text, '"'))
    };
    let places = places.chunks(PLACES_ON_A_LINE).map(|some| format!("place {}", some.join(", ")));
    places.chain(labels).chain(shape.names().notes().iter().map(note)).collect()
}

/// Without a `states` line the start states come first, and then the states that have moves.
fn order_is_implied(nfa: &Nfa) -> bool {
    let starts_come_first = nfa.starts().iter().copied().eq(nfa.states().take(nfa.starts().len()));
    starts_come_first && nfa.states().all(|state| nfa.moves_from(state).next().is_some())
}
