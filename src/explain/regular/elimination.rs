//! State elimination, with the labelled graph after each step.

use crate::automata::regular::to_regex::{
    Contest, Remainder, Route, eliminate_in_order, eliminate_states,
};
use crate::automata::regular::{Nfa, Node, Regex, RegexBuilder};
use crate::automata::{Budget, Error, Form, Language, Limit, Names, StateId};
use crate::explain::phrases::counted;
use crate::explain::{Sketch, Step, Table, Text, Working};

/// A larger machine may have a regex that is far longer than its language needs.
const LARGEST_ELIMINATED_ANYWAY: usize = 16;

type Edge = (StateId, StateId, Regex);

/// Each state of `order` goes in turn. Returns the label that is left.
pub fn elimination(
    nfa: &Nfa,
    order: &[StateId],
    working: &mut Working,
    budget: &Budget,
) -> Result<Regex, Limit> {
    let count = nfa.state_count();
    let names = nfa.names().with_extra(count, "source").with_extra(count + 1, "sink");
    let (mut before, mut left) = (Vec::new(), Vec::from_iter(StateId::all(count + 2)));
    let show = |remainder: Remainder| {
        let after = Vec::from_iter(remainder.edges());
        left.retain(|&state| Some(state) != remainder.removed());
        match remainder.removed() {
            None => working.say(
                "Add a source with an ε-edge to the start, and a sink with one from each accepting state. Each edge \
                 is labelled with a regex.",
            ),
            Some(state) => {
                let table = bypasses(state, &before, &after, &names, budget)?;
                let rest = if table.rows.is_empty() { ". No way leads through it." } else { ":" };
                working.say(Text::from("Remove ").then(Text::state(names.get(state))).then(rest));
                working.table_unless_empty(table);
                if !after.is_empty() {
                    working.say("That leaves:");
                }
            }
        }
        working.steps.push(Step::Drawing(sketch(&left, &after, &names, budget)?));
        if remainder.removed().is_none() {
            working.say(
                "When a state with the loop y goes, each edge x into it and each edge z out of it give the way xy*z \
                 round it. That is joined to the edge that was there, and simplified.",
            );
        }
        before = after;
        Ok(())
    };
    eliminate_in_order(nfa, order, show, budget)
}

/// A row for each edge into `removed` with each edge out of it.
fn bypasses(
    removed: StateId,
    before: &[Edge],
    after: &[Edge],
    names: &Names,
    budget: &Budget,
) -> Result<Table, Limit> {
    let label = |edges: &[Edge], from, to| {
        edges.iter().find(|edge| (edge.0, edge.1) == (from, to)).map(|edge| edge.2.clone())
    };
    let cell = |label: Option<Regex>| label.map_or("-".into(), Text::from);
    let mut table = Table::new(["from", "to", "was", "x", "y", "z", "becomes"]);
    for (from, _, way_in) in before.iter().filter(|edge| edge.1 == removed && edge.0 != removed) {
        for (_, to, way_out) in before.iter().filter(|edge| edge.0 == removed && edge.1 != removed)
        {
            let labels = [
                label(before, *from, *to),
                Some(way_in.clone()),
                label(before, removed, removed),
                Some(way_out.clone()),
                label(after, *from, *to),
            ];
            let ends = [from, to].map(|&state| Text::state(names.get(state)));
            table.push(ends.into_iter().chain(labels.map(cell)).collect(), budget)?;
        }
    }
    Ok(table)
}

/// `states` is sorted, and so ends in the source and the sink.
fn sketch(
    states: &[StateId],
    edges: &[Edge],
    names: &Names,
    budget: &Budget,
) -> Result<Sketch, Limit> {
    let (name, place) = (
        |state| Text::state(names.get(state)),
        |state: &StateId| states.partition_point(|own| own < state),
    );
    let mut listing = Table::new(["from", "to", "label"]);
    edges.iter().try_for_each(|(from, to, label)| {
        listing.push(vec![name(*from), name(*to), label.clone().into()], budget)
    })?;
    Ok(Sketch {
        states: states.iter().map(|&state| vec![name(state)]).collect(),
        start: states.len() - 2,
        accepting: vec![states.len() - 1],
        edges: edges
            .iter()
            .map(|(from, to, label)| (place(from), place(to), label.clone().into()))
            .collect(),
        listing: (!edges.is_empty()).then_some(listing),
    })
}

fn is_written_alike(left: &Regex, right: &Regex) -> bool {
    let mut builder = RegexBuilder::default();
    builder.import(left) == builder.import(right)
}

fn route_name(route: Route) -> &'static str {
    match route {
        Route::Written => "the regex as it is written",
        Route::Rewritten => "the laws of the algebra",
        Route::Machine => "its own automaton",
        Route::MinimalDfa => "the minimal DFA",
        Route::MirroredDfa => "the mirrored minimal DFA of the reversal",
        Route::ThinNfa => "an NFA with few moves",
        Route::MirroredThinNfa => "a mirrored NFA with few moves",
    }
}

/// The elimination of a machine's own states, and then the route that won if that did better.
pub fn best_regex(
    language: &Language,
    contest: &Contest,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let own = language.written_regex().is_none().then(|| language.trim_nfa(budget)).transpose()?;
    let winner = contest.entries.iter().find(|(_, regex)| is_written_alike(regex, &contest.regex));
    let winner = winner.map_or(Route::Machine, |entry| entry.0);
    let own = own.filter(|nfa| {
        nfa.state_count() <= LARGEST_ELIMINATED_ANYWAY || matches!(winner, Route::Machine)
    });
    let is_first = own.is_none();
    match own {
        Some(nfa) => {
            let is_machine = matches!(language.form(), Form::Dfa(_) | Form::Nfa(_));
            if !is_machine || language.size() != nfa.state_count().into() {
                working.say(if is_machine {
                    "Drop the useless states:"
                } else {
                    "Begin with an automaton for it:"
                });
                working.display(Nfa::clone(&nfa));
            }
            let regex = elimination(&nfa, &eliminate_states(&nfa, budget)?.1, working, budget)?;
            if is_written_alike(&regex, &contest.regex) {
                working.say(match regex.node(regex.root()) {
                    Node::Empty => "No edge leads from the source to the sink, so the regex is:",
                    _ => "The label from the source to the sink is the regex:",
                });
                return Ok(());
            }
            let letters = counted(usize::try_from(regex.width()).unwrap_or(usize::MAX), "letter");
            working.say(
                Text::from("So ")
                    .then(regex)
                    .then(format!(" is a regex for the machine, with {letters}.")),
            );
            if matches!(winner, Route::Machine) {
                working.say("The laws of the algebra simplify it to:");
                return Ok(());
            }
            working.say(format!(
                "Without a `method`, other machines for the language are tried too. A simpler regex comes from {}:",
                route_name(winner)
            ));
        }
        None => {
            working.say("Several routes are tried, and the regex with the fewest letters wins.");
            let mut table = Table::new(["from", "letters", "regex"]);
            for (route, regex) in &contest.entries {
                table.push(
                    vec![
                        route_name(*route).into(),
                        regex.width().to_string().into(),
                        regex.clone().into(),
                    ],
                    budget,
                )?;
            }
            working.table(table);
            if contest.elimination.is_some() {
                working.say("The winner comes from this machine:");
            }
        }
    }
    if let Some((machine, order)) = &contest.elimination {
        working.display(machine.clone());
        if !is_first {
            let order = Text::join(
                order.iter().map(|&state| Text::state(machine.names().get(state))),
                ", ",
            );
            working.say(
                Text::from("Its states go in the same way, in the order ")
                    .then(order)
                    .then(". That leaves:"),
            );
            return Ok(());
        }
        elimination(machine, order, working, budget)?;
    }
    Ok(())
}
