//! A student's machine, with the run that goes wrong lit up.

use std::collections::BTreeSet;

use crate::automata::blueprint::Blueprint;
use crate::automata::language::compare::modest;
use crate::automata::language::machines;
use crate::automata::{Budget, Error, Model, Word};
use crate::course::marks::Mark;
use crate::render::picture::{Picture, escaped};
use crate::render::{Extent, word_source};

/// A larger machine is slow to lay out, and too small to read on the page.
const MOST_STATES: usize = 30;
/// Of a Turing machine's run, only so many steps are followed.
const MOST_STEPS: u64 = 2000;

/// The numbers of the states that the run on `word` goes through.
fn path(
    model: &Model,
    machine: &Blueprint,
    word: &Word,
    budget: &Budget,
) -> Result<Vec<usize>, Error> {
    let snapshots = match model {
        Model::Transducer(transducer) => transducer.trace(word, budget)?,
        Model::Language(language) if let Some(turing) = language.as_turing() => {
            let run = turing.run(word.symbols(), Some(MOST_STEPS), budget)?;
            return Ok(turing
                .ends_of(&run, MOST_STEPS, budget)?
                .iter()
                .map(|frame| frame.state.index())
                .collect());
        }
        Model::Language(language) => machines::trace(language, word, budget)?,
    };
    Ok(snapshots
        .iter()
        .filter_map(|own| machine.states.iter().position(|state| state.name == own.state))
        .collect())
}

/// A `figure` element with this `id`, if the mark is for a wrong machine.
pub fn figure(mark: &Mark, id: &str, budget: &Budget) -> Option<String> {
    let model = mark
        .answer
        .as_ref()
        .filter(|model| model.state_count().is_some_and(|count| count <= MOST_STATES))?;
    let (machine, picture) =
        (Blueprint::of(model, budget).ok()??, Picture::of_machine(model, budget).ok()??);
    let run = mark
        .counterexample()
        .and_then(|word| Some((word, path(model, &machine, word, &modest(budget)).ok()?)));
    let lighting = run.and_then(|(word, path)| {
        let rule = |selectors: BTreeSet<String>, style: &str| match selectors.is_empty() {
            true => String::new(),
            false => format!("#{id} :is({}) {style}\n", Vec::from_iter(selectors).join(", ")),
        };
        let state = |state: &usize| format!("[data-state=\"{state}\"]");
        let edges = BTreeSet::from_iter(
            path.windows(2).map(|hop| format!("[data-edge~=\"{}-{}\"]", hop[0], hop[1])),
        );
        let last = path.last()?;
        let style = [
            rule(
                path.iter().map(state).collect(),
                "ellipse { stroke: var(--lit); stroke-width: 2.5; }",
            ),
            rule([state(last)].into(), "ellipse { fill: var(--last); }"),
            rule(edges.clone(), "path { stroke: var(--lit); stroke-width: 2.5; }"),
            rule(edges, "polygon { fill: var(--lit); }"),
        ];
        let (word, last) = (word_source(word, Extent::Abridged), &machine.states[*last].name);
        let caption = escaped(&format!("The run on {word} is lit. It ends in {last}."));
        Some(format!("<style>\n{}</style>\n<figcaption>{caption}</figcaption>\n", style.concat()))
    });
    Some(format!(
        "<figure id=\"{id}\">\n{}\n{}</figure>\n",
        picture.svg(),
        lighting.unwrap_or_default()
    ))
}
