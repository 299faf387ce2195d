//! The words in a diagram, in Sipser's notation.

use indexmap::IndexMap;

use super::graph::Label;
use crate::automata::blueprint::{Action, Blueprint, Kind, Path, State};
use crate::automata::context_free::Acceptance;
use crate::automata::turing::{self, Setup, Shift, TapeKind};
use crate::automata::{Symbol, Word};
use crate::diagnostics::wrapped;
use crate::explain::{Piece, Text};
use crate::render::working::{LINE_WIDTH, literal};

/// Lines are broken after about this many characters.
const LABEL_WIDTH: usize = 18;
const NAME_WIDTH: usize = 24;
/// A run of this many consecutive characters is written as a range.
const SHORTEST_RANGE: usize = 5;
const BOX: char = '□';

fn word(symbols: &[Symbol]) -> Text {
    Word::new(symbols.into()).into()
}

/// The blank, if it is to be drawn as a box: a `_` is lost beside an edge.
pub fn boxed_blank(machine: &Blueprint) -> Option<Symbol> {
    let Kind::Turing(Setup { blank, .. }) = machine.kind else { return None };
    (blank == '_'.into() && !mentions(machine, BOX.into())).then_some(blank)
}

fn mentions(machine: &Blueprint, symbol: Symbol) -> bool {
    let has_it = |tape: &turing::Action| [tape.read, tape.write].contains(&symbol);
    let mut actions = machine.arrows.iter().map(|arrow| &arrow.action);
    actions.any(|action| matches!(action, Action::Tapes(tapes) if tapes.iter().any(has_it)))
}

/// The machine's conventions, and then the labels and notes of its drawing.
pub fn caption(machine: &Blueprint) -> Label {
    let label = |state: &State| {
        let label = state.appearance.label.as_ref().filter(|&label| *label != state.name)?;
        Some(format!("{}: {label}", state.name))
    };
    let notes = machine.notes.iter().map(|note| note.text.clone());
    let texts = Vec::from_iter(machine.states.iter().filter_map(label).chain(notes));
    // They run on, since a line for each would shrink the diagram on a page.
    let text = Vec::from_iter(texts.join(" · ").split_whitespace()).join(" ");
    let lines = wrapped(&text, LINE_WIDTH).into_iter().filter(|line| !line.is_empty());
    Label(conventions(machine).into_iter().chain(lines.map(Text::from)).collect())
}

fn conventions(machine: &Blueprint) -> Option<Text> {
    let sentences = match &machine.kind {
        Kind::Pda { stack, acceptance } => vec![
            (!stack.is_empty()).then(|| Text::from("The stack starts as ").then(word(stack))),
            match acceptance {
                Acceptance::FinalState => None,
                Acceptance::EmptyStack => Some("Accepts by empty stack".into()),
                Acceptance::Both => Some("Accepts in a final state with an empty stack".into()),
            },
        ],
        &Kind::Turing(Setup { blank, tape, unlisted, .. }) => vec![
            unlisted
                .filter(|&symbol| mentions(machine, symbol))
                .map(|symbol| Text::from(symbol).then(" is any other symbol")),
            boxed_blank(machine).is_none().then(|| Text::from("The blank is ").then(blank)),
            match tape {
                TapeKind::TwoWay => None,
                TapeKind::OneWay => Some("A left move from the first cell rejects".into()),
                TapeKind::OneWayStay => Some("A left move from the first cell stays".into()),
                TapeKind::Bounded => Some("The input lies between < and >".into()),
            },
        ],
        _ => Vec::new(),
    };
    let sentences = Vec::from_iter(sentences.into_iter().flatten());
    (!sentences.is_empty()).then(|| Text::join(sentences, ". ").then("."))
}

/// A long name is broken after commas, into a block that is a few times wider than high.
pub fn state_label(state: &State, kind: &Kind) -> Label {
    let width = NAME_WIDTH.max((6 * state.name.chars().count()).isqrt());
    let mut lines = vec![String::new()];
    for part in state.name.split_inclusive(',') {
        let fits = |line: &String| line.chars().count() + part.chars().count() <= width;
        match lines.last_mut().filter(|line| line.is_empty() || fits(line)) {
            Some(line) => line.push_str(part),
            None => lines.push(part.into()),
        }
    }
    let mut lines: Vec<Text> = lines.into_iter().map(Text::state).collect();
    if let (Kind::Moore, Some(last)) = (kind, lines.last_mut()) {
        *last = std::mem::take(last).then("/").then(word(&state.output));
    }
    Label(lines)
}

/// Each line of an edge's label, with the places in `paths` of those that it speaks of.
pub fn edge_lines(
    paths: &[&Path],
    machine: &Blueprint,
    boxed: Option<Symbol>,
) -> Vec<(Text, Vec<usize>)> {
    match paths[0].first() {
        Action::Read(_) if paths.iter().all(|path| path.arrows.len() == 1) => {
            let lines = listed(&Vec::from_iter(paths.iter().map(|path| path.first().read())));
            lines.into_iter().map(|line| (line, Vec::new())).collect()
        }
        Action::Tapes(_) => tape_lines(paths, boxed),
        _ => paths
            .iter()
            .enumerate()
            .map(|(at, path)| (path_text(path, machine), vec![at]))
            .collect(),
    }
}

/// `ε, a…z, #`, on as many lines as that needs.
fn listed(reads: &[Option<Symbol>]) -> Vec<Text> {
    let code = |read: &Option<Symbol>| Some((*read)?.as_char()? as u32);
    let follows = |a: &_, b: &_| code(a).zip(code(b)).is_some_and(|(a, b)| a + 1 == b);
    let text = |read: &Option<Symbol>| word(read.as_slice());
    let items = reads.chunk_by(follows).flat_map(|run| match run {
        [first, .., last] if run.len() >= SHORTEST_RANGE => {
            vec![text(first).then("…").then(text(last))]
        }
        _ => run.iter().map(text).collect(),
    });
    let (mut lines, mut used) = (Vec::<Text>::new(), 0);
    for item in items {
        let length = literal(&item).chars().count() + 2;
        used += length;
        match lines.last_mut() {
            Some(line) if used <= LABEL_WIDTH => line.0.extend(Text::from(", ").then(item).0),
            last => {
                last.into_iter().for_each(|line| line.0.push(Piece::Plain(",".into())));
                lines.push(item);
                used = length;
            }
        }
    }
    lines
}

fn path_text(path: &Path, machine: &Blueprint) -> Text {
    let read = word(&path.read());
    match (path.first(), path.last()) {
        (Action::Translate { .. }, _) => {
            let written = path.arrows.iter().flat_map(|arrow| machine.written(arrow));
            read.then("/").then(word(&Vec::from_iter(written.copied())))
        }
        (Action::Scan { direction, .. }, _) => read.then(", ").then(direction.letter()),
        (Action::Stack { pop, .. }, Action::Stack { push, .. }) => {
            read.then(", ").then(word(pop)).then(" → ").then(word(push))
        }
        _ => read,
    }
}

/// What a line says of one tape: it reads any of some symbols, may write another, and moves.
type TapePart = (Vec<Option<Symbol>>, Option<Symbol>, Shift);

/// `a, b → X, R`, or `a, b → R` where nothing changes. Bars part the tapes.
fn tape_lines(paths: &[&Path], boxed: Option<Symbol>) -> Vec<(Text, Vec<usize>)> {
    let shown = |symbol| if Some(symbol) == boxed { BOX.into() } else { symbol };
    let part = |&turing::Action { read, write, shift }: &turing::Action| {
        (vec![Some(shown(read))], (write != read).then(|| shown(write)), shift)
    };
    let parts = |path: &&Path| match path.first() {
        Action::Tapes(actions) => actions.iter().map(part).collect(),
        _ => Vec::new(),
    };
    let mut lines: Vec<(Vec<TapePart>, Vec<usize>)> =
        paths.iter().enumerate().map(|(at, path)| (parts(path), vec![at])).collect();
    // Lines that differ only in what they read on one tape become one.
    for tape in (0..lines[0].0.len()).rev() {
        let mut merged: IndexMap<Vec<TapePart>, (Vec<_>, Vec<usize>)> = IndexMap::new();
        for (mut line, sources) in lines {
            let reads = std::mem::take(&mut line[tape].0);
            let entry = merged.entry(line).or_default();
            entry.0.extend(reads);
            entry.1.extend(sources);
        }
        let restored = |(mut line, (mut reads, sources)): (Vec<TapePart>, (Vec<_>, _))| {
            reads.sort_unstable();
            line[tape].0 = reads;
            (line, sources)
        };
        lines = merged.into_iter().map(restored).collect();
    }
    let mut texts = Vec::new();
    for (line, sources) in lines {
        let mut text = Text::default();
        for (tape, (reads, write, shift)) in line.into_iter().enumerate() {
            text = text.then(if tape > 0 { " | " } else { "" });
            for (row, piece) in listed(&reads).into_iter().enumerate() {
                texts.extend((row > 0).then(|| (std::mem::take(&mut text), sources.clone())));
                text = text.then(piece);
            }
            let written = write.map_or(Text::default(), |symbol| Text::from(symbol).then(", "));
            text = text.then(" → ").then(written).then(shift.letter());
        }
        texts.push((text, sources));
    }
    texts
}
