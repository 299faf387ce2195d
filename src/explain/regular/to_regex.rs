//! From an automaton to a regex.

use crate::automata::regular::to_regex::{Equations, Layout, Rewrite, Smallest};
use crate::automata::regular::{Dfa, Nfa, Node, Regex, to_regex};
use crate::automata::{Budget, Limit, StateId};
use crate::explain::{Table, Text, Working};

pub fn smallest_regex(search: &Smallest, working: &mut Working) {
    working.say(
        "Regexes are built in order of complexity. One is kept only if its language is new, and \
         holds nothing but factors of the wanted words.",
    );
    let mut table = Table::new(["complexity", "languages kept"]);
    table.rows.extend(
        search
            .kept
            .iter()
            .enumerate()
            .map(|(complexity, kept)| vec![complexity.to_string().into(), kept.to_string().into()]),
    );
    working.table(table);
    working.say(if search.is_new {
        "The search stops at the first that has the wanted language:"
    } else {
        "None has the wanted language, so this one, of the next complexity, is smallest:"
    });
}

pub fn arden(
    nfa: &Nfa,
    order: &[StateId],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say("The unknown of a state is the language that is accepted from it.");
    to_regex::arden(
        nfa,
        order,
        |equations, step| rewrite(equations, step, working, budget),
        budget,
    )?;
    working.say("The language is that of the start:");
    Ok(())
}

/// One step of solving equations, and those that it has changed.
pub fn rewrite(
    equations: &Equations,
    step: Rewrite,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let name = |unknown| Text::state(equations.name(unknown).into());
    let (caption, changed) = match step {
        Rewrite::Begin => ("The equations:".into(), equations.unknowns().collect()),
        Rewrite::Arden(unknown) => (
            name(unknown)
                .then(" = α ")
                .then(name(unknown))
                .then(" | β has the least solution α*β, by Arden's rule:"),
            vec![unknown],
        ),
        Rewrite::Substitute { unknown, into } => {
            (Text::from("Substitute for ").then(name(unknown)).then(":"), into.to_vec())
        }
    };
    let term = |(coefficient, then): (Regex, Option<usize>)| match (
        coefficient.node(coefficient.root()),
        then,
    ) {
        (_, None) => coefficient.into(),
        (Node::Epsilon, Some(other)) => name(other),
        (Node::Union(..), Some(other)) => {
            Text::from("(").then(coefficient).then(")").then(" ").then(name(other))
        }
        (_, Some(other)) => Text::from(coefficient).then(" ").then(name(other)),
    };
    let mut table = Table::without_header();
    for unknown in changed {
        let side = Text::join(equations.terms(unknown).map(term), " | ");
        let side = if side.0.is_empty() { "∅".into() } else { side };
        table.push(vec![name(unknown), Text::from("= ").then(side)], budget)?;
    }
    working.say(caption);
    working.table(table);
    Ok(())
}

pub fn paths(
    source: &Dfa,
    layout: Layout,
    working: &mut Working,
    budget: &Budget,
) -> Result<Regex, Limit> {
    let analysis = to_regex::paths(source, layout, budget)?;
    let row = |vertex, others: Vec<StateId>, regex: Text| {
        vec![
            Text::state(source.names().get(vertex)),
            Text::state(source.names().of_set(&others)),
            regex,
        ]
    };
    working.say(
        "The loop of a vertex is the star of its simple cycles that avoid the vertices before it; \
         within a cycle, each vertex brings its own loop. Innermost first:",
    );
    let mut loops = Table::new(["vertex", "avoiding", "loop"]);
    for (vertex, avoided, regex) in analysis.loops() {
        loops.push(row(vertex, avoided, regex.into()), budget)?;
    }
    working.table(loops);
    let mut terms = Table::new(["simple path", "term"]);
    if layout == Layout::Terms {
        working.say(
            "Each simple path from the start to an accepting vertex gives a term, with the loops \
             along it.",
        );
        for (path, term) in analysis.terms() {
            terms.push(vec![path.into(), term.into()], budget)?;
        }
    } else {
        working.say(
            "The simple paths to accepting vertices form a tree, in which a shared prefix is \
             written once. From the leaves up, and after the start's loop:",
        );
        terms = Table::new(["vertex", "visited", "the rest of the way"]);
        for (vertex, visited, rest) in analysis.subtrees() {
            terms.push(row(vertex, visited, rest.map_or("∅".into(), Text::from)), budget)?;
        }
    }
    working.table(terms);
    Ok(analysis.regex())
}
