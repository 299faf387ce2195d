//! What a machine's diagram says: its states, and one labelled edge for each pair of them.

use indexmap::{IndexMap, IndexSet};

use super::font;
use super::geometry::{Point, point};
use crate::automata::blueprint::{Action, Blueprint, Kind, Path, Position, State};
use crate::automata::context_free::Acceptance;
use crate::automata::{Budget, Limit, Piece, StateId, Symbol, Text, Word};
use crate::render::working::literal;

/// Lines of labels are broken after about this many characters.
const LABEL_WIDTH: usize = 18;
const NAME_WIDTH: usize = 24;
/// A run of this many consecutive characters is written as a range.
const SHORTEST_RANGE: usize = 5;

pub struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// What the circles and arrows cannot say.
    pub(super) caption: Option<Text>,
}

pub struct Node {
    pub id: StateId,
    pub label: Label,
    pub starts: bool,
    pub accepts: bool,
    pub position: Option<Position>,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The ends of the arrows that it stands for.
    pub hops: Vec<[StateId; 2]>,
    pub label: Label,
}

/// Lines of text.
pub struct Label(pub Vec<Text>);

impl Label {
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(literal)
    }

    pub fn size(&self) -> Point {
        let widest = self.lines().map(|line| font::width(&line)).fold(0.0, f64::max);
        point(widest, self.0.len() as f64 * font::LINE_HEIGHT)
    }
}

impl Graph {
    pub fn of(machine: &Blueprint, budget: &Budget) -> Result<Graph, Limit> {
        let folded = machine.as_drawn(budget)?;
        let mut parallel: IndexMap<[usize; 2], Vec<&Path>> = IndexMap::new();
        folded.paths.iter().for_each(|path| parallel.entry(path.ends).or_default().push(path));
        let edge = |([from, to], paths): ([usize; 2], Vec<&Path>)| {
            let hops =
                paths.iter().flat_map(|path| &path.arrows).map(|arrow| [arrow.from, arrow.to]);
            Edge {
                from,
                to,
                hops: IndexSet::<_>::from_iter(hops).into_iter().collect(),
                label: label(&paths, machine),
            }
        };
        // Ordinarily every state of a transducer accepts, and textbooks ring none.
        let states = folded.kept.iter().map(|&id| (id, machine.state(id)));
        let has_rings =
            !machine.kind.is_transducer() || states.clone().any(|(_, state)| !state.accepts);
        let node = |(id, state): (_, &State)| Node {
            id,
            label: state_label(state, &machine.kind),
            starts: state.starts,
            accepts: state.accepts && has_rings,
            position: state.position,
        };
        Ok(Graph {
            nodes: states.map(node).collect(),
            edges: parallel.into_iter().map(edge).collect(),
            caption: caption(&machine.kind),
        })
    }

    pub(super) fn line_count(&self) -> usize {
        let labels = self.edges.iter().map(|edge| &edge.label);
        labels.chain(self.nodes.iter().map(|node| &node.label)).map(|label| label.0.len()).sum()
    }
}

fn word(symbols: &[Symbol]) -> Text {
    Word::new(symbols.into()).into()
}

fn caption(kind: &Kind) -> Option<Text> {
    let Kind::Pda { stack, acceptance } = kind else { return None };
    let first = (!stack.is_empty()).then(|| Text::from("The stack starts as ").then(word(stack)));
    let goal = match acceptance {
        Acceptance::FinalState => None,
        Acceptance::EmptyStack => Some("Accepts by empty stack".into()),
        Acceptance::Both => Some("Accepts in a final state with an empty stack".into()),
    };
    let sentences: Vec<Text> = first.into_iter().chain(goal).collect();
    (!sentences.is_empty()).then(|| Text::join(sentences, ". ").then("."))
}

/// A long name is broken after commas, into a block that is a few times wider than high.
fn state_label(state: &State, kind: &Kind) -> Label {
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

fn label(paths: &[&Path], machine: &Blueprint) -> Label {
    let text = |path: &&Path| path_text(path, machine);
    if !matches!(paths[0].first(), Action::Read(_))
        || paths.iter().any(|path| path.arrows.len() > 1)
    {
        return Label(paths.iter().map(text).collect());
    }
    let follows = |a: &&Path, b: &&Path| {
        let code = |path: &Path| Some(path.first().read()?.as_char()? as u32);
        code(a).zip(code(b)).is_some_and(|(a, b)| a + 1 == b)
    };
    let items = paths.chunk_by(follows).flat_map(|run| match run {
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
    Label(lines)
}

/// A move's label, in Sipser's notation.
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
