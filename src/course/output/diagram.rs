//! A student's machine, with the run that goes wrong lit up.

use crate::automata::Budget;
use crate::automata::language::compare::modest;
use crate::automata::language::highlight::{highlighted, path};
use crate::course::marks::Mark;
use crate::render::picture::{Picture, escaped};
use crate::render::{Extent, word_source};

/// A larger machine is slow to lay out, and too small to read on the page.
const MOST_STATES: usize = 30;

/// A `figure` element, if the mark is for a wrong machine.
pub fn figure(mark: &Mark, budget: &Budget) -> Option<String> {
    let model = mark
        .answer
        .as_ref()
        .filter(|model| model.state_count().is_some_and(|count| count <= MOST_STATES))?;
    let with_run = mark.counterexample().and_then(|word| {
        let path = path(model, word, &modest(budget)).ok()?;
        let (word, last) = (word_source(word, Extent::Abridged), path.last()?);
        let caption = escaped(&format!("The run on {word} is lit. It ends in {last}."));
        Some((
            highlighted(model, &[path], budget).ok()?,
            format!("<figcaption>{caption}</figcaption>\n"),
        ))
    });
    let (model, caption) = with_run.unwrap_or_else(|| (model.clone(), String::new()));
    let picture = Picture::of_machine(&model, budget).ok()??;
    Some(format!("<figure>\n{}\n{caption}</figure>\n", picture.svg()))
}
