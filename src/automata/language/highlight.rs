//! Marking some states of a machine, or the path of a run, for its pictures.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::machines;
use crate::automata::blueprint::{Appearance, Drawing};
use crate::automata::regular::Nfa;
use crate::automata::{Budget, Error, Model, Names, StateId, Word};

/// Of a Turing machine's run, only so many steps are followed.
const MOST_STEPS: u64 = 10_000;

fn graph(machine: &Model, budget: &Budget) -> Result<Arc<Nfa>, Error> {
    match machine {
        Model::Transducer(machine) => Ok(machine.dfa().to_nfa(budget)?.into()),
        Model::Language(language) => machines::transition_graph(language, budget),
    }
}

/// The names of the states that the run on `word` goes through, as `trace` gives it.
pub fn path(machine: &Model, word: &Word, budget: &Budget) -> Result<Vec<String>, Error> {
    let snapshots = match machine {
        Model::Transducer(transducer) => transducer.trace(word, budget)?,
        Model::Language(language) if let Some(turing) = language.as_turing() => {
            let word = language.alphabet().read(word)?;
            let run = turing.run(word.symbols(), Some(MOST_STEPS), budget)?;
            let frames = turing.ends_of(&run, MOST_STEPS, budget)?;
            return Ok(frames.iter().map(|frame| turing.names().get(frame.state)).collect());
        }
        Model::Language(language) => machines::trace(language, word, budget)?,
    };
    Ok(snapshots.into_iter().map(|snapshot| snapshot.state).collect())
}

/// The same machine with these `paths` highlighted, and nothing else. A path may be one state.
pub fn highlighted(
    machine: &Model,
    paths: &[Vec<String>],
    budget: &Budget,
) -> Result<Model, Error> {
    let mut lit: FxHashMap<&str, Vec<String>> = FxHashMap::default();
    for path in paths {
        for (index, state) in path.iter().enumerate() {
            let onward = lit.entry(state).or_default();
            let next = path.get(index + 1).filter(|next| !onward.contains(next));
            onward.extend(next.cloned());
        }
    }
    let graph = graph(machine, budget)?;
    budget.check_items::<[String; 4]>(graph.state_count())?;
    let old = graph.names();
    let appearance = |state: StateId| Appearance {
        lit: lit.get(old.get(state).as_str()).cloned(),
        ..old.appearance(state)
    };
    let drawing =
        Drawing { states: graph.states().map(appearance).collect(), notes: old.notes().into() };
    let names = Names::Given(graph.states().map(|state| old.get(state)).collect()).drawn(drawing);
    Ok(match machine {
        Model::Transducer(machine) => Model::Transducer(machine.with_names(names).into()),
        Model::Language(language) => machines::with_state_names(language, names, budget)?.into(),
    })
}
