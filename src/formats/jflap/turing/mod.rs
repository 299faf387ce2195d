//! JFLAP's Turing machines. Building blocks, variables and shorthands are spelt out on loading.

mod blocks;
mod edges;

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use roxmltree::Node;

use self::blocks::Blocks;
use self::edges::{Edge, Format};
use super::Version;
use super::labels::listed_alphabet;
use super::xml;
use crate::automata::turing::{Action, Machine, MachineBuilder, Role, Setup, Source};
use crate::automata::{Alphabet, Budget, Meter, StateId, Symbol, tuples};
use crate::formats::tapes::staying;
use crate::formats::{ReadError, Remark};

/// Trying an edge counts as this many steps.
const STEPS_PER_EDGE: usize = 10;

/// Where a run is: the state in each block from the outermost on, and what the variables hold.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    path: Vec<(usize, StateId)>,
    stored: Vec<Option<Symbol>>,
}

/// The target is `None` for the state in which JFLAP 8 accepts after halting in a final one.
type FlatMove = (StateId, Option<usize>, Vec<Action>);

/// JFLAP takes any input. The symbols that the file mentions are listed, and one stands for the rest.
pub fn read(
    root: Node,
    definition: Node,
    version: Version,
    warnings: &mut Vec<Remark>,
    budget: &Budget,
) -> Result<Machine, ReadError> {
    let text: Arc<str> = root.document().input_text().into();
    let again = move |more: &Alphabet, budget: &Budget| {
        let document = xml::parse(&text).ok()?;
        let (version, _, definition) = super::identify(document.root_element()).ok()?;
        listing(document.root_element(), definition, version, more, &mut Vec::new(), budget)
            .ok()
            .filter(|machine| machine.alphabet().includes(more))
    };
    Ok(listing(root, definition, version, &Alphabet::inferred([]), warnings, budget)?
        .with_source(Source(Arc::new(again))))
}

fn listing(
    root: Node,
    definition: Node,
    version: Version,
    more: &Alphabet,
    warnings: &mut Vec<Remark>,
    budget: &Budget,
) -> Result<Machine, ReadError> {
    let mut format = Format::new(root, definition, version)?;
    let blocks = Blocks::read(definition, &mut format, warnings)?;
    let listed =
        listed_alphabet(definition, "tape_alph").union(&listed_alphabet(definition, "input_alph"));
    let mentioned = blocks.edges().flat_map(|edge| edge.symbols(&format.variables));
    let alphabet = Alphabet::inferred(
        mentioned
            .chain(listed.union(more).symbols().iter().copied())
            .filter(|&symbol| symbol != format.blank),
    );
    let unlisted = Symbol::fresh("?", |symbol| {
        alphabet.contains(symbol) || symbol == format.blank || format.variables.contains(&symbol)
    });
    let symbols = [alphabet.symbols(), &[unlisted, format.blank]].concat();
    let setup = Setup { unlisted: Some(unlisted), ..Setup::new(&alphabet, format.tapes) };
    let blank = setup.blank;
    let flattening = Flattening {
        branches: blocks.branches(version),
        blocks: &blocks,
        format: &format,
        version,
        symbols: &symbols,
    };
    let machine = flattening.build(
        setup,
        |symbol| if symbol == format.blank { blank } else { symbol },
        warnings,
        budget,
    )?;

    let top = &blocks.machines[0];
    if let Some(edge) = top
        .edges
        .iter()
        .find(|edge| version == Version::Classic && top.diagram.accepting.contains(&edge.from))
    {
        let help = "JFLAP accepts on entering a final state; to accept at the end of the input, \
                    add an edge on the blank to a new one";
        warnings.push(Remark::new(
            "this edge leaves a final state, and is never taken",
            xml::tag(edge.element),
            help,
        ));
    }
    Ok(machine)
}

struct Flattening<'a> {
    blocks: &'a Blocks<'a>,
    format: &'a Format,
    version: Version,
    /// Whether every edge that fits is followed, and not only the first.
    branches: bool,
    symbols: &'a [Symbol],
}

impl Flattening<'_> {
    fn is_final(&self, place: &Place) -> bool {
        self.blocks.machines[0].diagram.accepting.contains(&place.path[0].1)
    }

    fn name(&self, place: &Place) -> String {
        let states = place.path.iter().map(|&(machine, state)| {
            self.blocks.machines[machine].diagram.names[state.index()].clone()
        });
        let stored = self
            .format
            .variables
            .iter()
            .zip(&place.stored)
            .filter_map(|(variable, symbol)| Some(format!(":{variable}={}", (*symbol)?)));
        states.collect::<Vec<_>>().join(".") + &stored.collect::<String>()
    }

    /// The edges that leave the innermost state, and then those of each block round it.
    fn edges(&self, place: &Place) -> Vec<(usize, &Edge<'_>)> {
        let leaving = |(depth, &(machine, state)): (usize, &(usize, StateId))| {
            self.blocks.machines[machine]
                .edges
                .iter()
                .filter(move |edge| edge.from == state)
                .map(move |edge| (depth, edge))
        };
        place.path.iter().enumerate().rev().flat_map(leaving).collect()
    }

    /// Given two outermost edges that fit at once, JFLAP 7.1 knows no shorthands and no blocks.
    fn overlap_warning(&self, second: &Edge) -> Option<Remark> {
        let matters =
            self.blocks.machines.len() > 1 || self.blocks.edges().any(Edge::has_shorthand);
        (self.version == Version::Classic && matters).then(|| {
            let taken = if self.branches { "follows both" } else { "takes the first" };
            Remark::new(
                "this edge overlaps another, so JFLAP 7.1 runs this machine otherwise than aut",
                xml::tag(second.element),
                format!(
                    "aut {taken}, but JFLAP 7.1 then reads `~` and `!` literally and skips building \
                     blocks; use `!x`, or list the symbols, so that one edge fits at a time"
                ),
            )
        })
    }

    /// Refuses a block without an initial state if some path of `moves`, sorted by source, enters it.
    fn check_entries(&self, places: &IndexSet<Place>, moves: &[FlatMove]) -> Result<(), Remark> {
        let mut reached = IndexSet::from([self.blocks.machines[0].diagram.start.index()]);
        let mut done = 0;
        while let Some(&place) = reached.get_index(done) {
            places[place].path.iter().try_for_each(|&state| self.blocks.check_entry(state))?;
            let onward = &moves[moves.partition_point(|step| step.0.index() < place)..];
            reached.extend(
                onward.iter().take_while(|step| step.0.index() == place).filter_map(|step| step.1),
            );
            done += 1;
        }
        Ok(())
    }

    fn build(
        &self,
        setup: Setup,
        renamed: impl Fn(Symbol) -> Symbol,
        warnings: &mut Vec<Remark>,
        budget: &Budget,
    ) -> Result<Machine, ReadError> {
        let (mut builder, mut meter, top) =
            (MachineBuilder::new(setup), Meter::default(), &self.blocks.machines[0].diagram);
        let entered = |state| Place {
            path: self.blocks.entered(0, state),
            stored: vec![None; self.format.variables.len()],
        };
        let mut places: IndexSet<Place> = StateId::all(top.names.len()).map(entered).collect();
        let (mut moves, mut roles, mut overlapping) = (Vec::new(), Vec::new(), None);
        while let Some(place) = places.get_index(roles.len()).cloned() {
            let (from, edges) = (StateId::new(roles.len()), self.edges(&place));
            let accepts_at_once =
                self.is_final(&place) && (self.version == Version::Classic || edges.is_empty());
            roles.push(if accepts_at_once { Role::Accepting } else { Role::Working });
            let mut taken: IndexMap<Vec<Symbol>, usize> = IndexMap::new();
            for (depth, edge) in edges.into_iter().filter(|_| !accepts_at_once) {
                for read in tuples(&edge.readable(self.symbols)) {
                    meter.spend(STEPS_PER_EDGE + place.path.len(), budget)?;
                    let earlier_depth = taken.insert(read.clone(), depth);
                    overlapping = overlapping.or((earlier_depth == Some(0)).then_some(edge));
                    if earlier_depth.is_some() && !self.branches {
                        continue;
                    }
                    let (actions, stored) =
                        edge.taken(&read, &place.stored, &self.format.variables);
                    let path =
                        [&place.path[..depth], &self.blocks.entered(place.path[depth].0, edge.to)]
                            .concat();
                    moves.push((from, Some(places.insert_full(Place { path, stored }).0), actions));
                }
                budget.check_machine(places.len(), moves.len() * size_of::<[Action; 8]>())?;
            }
            let all = vec![self.symbols.to_vec(); self.format.tapes];
            for read in tuples(&all).take_while(|_| self.is_final(&place) && !accepts_at_once) {
                meter.spend(STEPS_PER_EDGE, budget)?;
                moves.extend(
                    (!taken.contains_key(&read))
                        .then(|| (from, None, read.into_iter().map(staying).collect())),
                );
            }
        }
        self.check_entries(&places, &moves)?;
        warnings.extend(overlapping.and_then(|edge| self.overlap_warning(edge)));
        for (place, role) in places.iter().zip(roles) {
            builder.add_state(self.name(place), role);
        }
        let mut halted = None;
        for (from, to, actions) in moves {
            let to = to.map_or_else(
                || *halted.get_or_insert_with(|| builder.add_state("halt", Role::Accepting)),
                StateId::new,
            );
            let action = |action: Action| Action {
                read: renamed(action.read),
                write: renamed(action.write),
                ..action
            };
            builder.add_move(
                from,
                to,
                actions.into_iter().map(action).collect::<Vec<_>>(),
                budget,
            )?;
        }
        let machine = builder.finish(top.start, budget)?;
        let names = machine.names().clone().drawn(top.drawing.clone());
        Ok(machine.with_names(names))
    }
}
