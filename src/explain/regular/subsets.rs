//! The subset construction, and transition tables.

use super::marks;
use crate::automata::regular::{ClosureSide, Dfa, Nfa};
use crate::automata::{Budget, Limit, Names, StateId, Word};
use crate::explain::phrases::{counted, state_set};
use crate::explain::{Table, Text, Working};

/// The subset construction, row by row.
pub fn subsets(nfa: &Nfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let dfa = nfa.determinized(budget)?;
    Table::reserve(dfa.state_count(), dfa.alphabet().len() + 2, budget)?;
    let start = Text::state(dfa.names().get(dfa.start()));
    if nfa.has_epsilon_moves() {
        closures(nfa, working, budget)?;
        working.say(
            Text::from("The subset construction begins with the ε-closure of the start, ")
                .then(start)
                .then(
                    ". From a set, a symbol leads to the ε-closure of all that it reaches from \
                     any member.",
                ),
        );
    } else {
        working.say(
            Text::from("The subset construction begins with the start, ")
                .then(start)
                .then(". From a set, a symbol leads to all that it reaches from any member."),
        );
    }
    working.say("Each new set gets a row, and accepts (*) if a member does.");
    subset_table(&dfa, working, budget)?;
    working.say(format!(
        "No new set is left. The NFA has {}, and the DFA {}:",
        counted(nfa.state_count(), "state"),
        dfa.state_count()
    ));
    Ok(())
}

/// The rows of a DFA that is numbered breadth first, with the states that each row finds.
pub fn subset_table(dfa: &Dfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    discovery_table(&dfa.to_nfa(budget)?, "set", working, budget)
}

/// The same for any machine, whose states are each a `noun`.
pub fn discovery_table(
    nfa: &Nfa,
    noun: &str,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut known = nfa.starts().len();
    let new_states = |state| {
        // States are numbered as they are found.
        let found = nfa.moves_from(state).map(|(_, to)| to.index() + 1).fold(known, usize::max);
        let new = (std::mem::replace(&mut known, found)..found).map(StateId::new);
        Text::join(new.map(|own| Text::state(nfa.names().get(own))), ", ")
    };
    transition_table(nfa, [noun, &format!("new {noun}s")], new_states, working, budget)
}

/// A row for each state, with a `remark` after its moves. `heads` are those of the states and of the remarks.
fn transition_table(
    nfa: &Nfa,
    heads: [&str; 2],
    mut remark: impl FnMut(StateId) -> Text,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let labels = Vec::from_iter(
        nfa.alphabet().letters().map(Some).chain(nfa.has_epsilon_moves().then_some(None)),
    );
    let symbols =
        labels.iter().map(|label| Text::from(Word::of_letters(nfa.alphabet(), label.as_slice())));
    let mut table = Table::new(
        ["", heads[0]].map(Text::from).into_iter().chain(symbols).chain([heads[1].into()]),
    );
    let name = |state| Text::state(nfa.names().get(state));
    for state in nfa.states() {
        let cell = |label: &Option<_>| {
            let targets = match *label {
                Some(letter) => Vec::from_iter(nfa.targets(state, letter)),
                None => nfa.epsilon_targets(state).into(),
            };
            if targets.is_empty() {
                "-".into()
            } else {
                Text::join(targets.into_iter().map(name), ", ")
            }
        };
        let front = [marks(nfa.starts().contains(&state), nfa.is_accepting(state)), name(state)];
        table.push(
            front.into_iter().chain(labels.iter().map(cell)).chain([remark(state)]).collect(),
            budget,
        )?;
    }
    working.table(table);
    Ok(())
}

/// `dfa` has every set of the states of `nfa`.
pub fn all_subsets(
    nfa: &Nfa,
    dfa: &Dfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    if nfa.has_epsilon_moves() {
        closures(nfa, working, budget)?;
    }
    let closed = if nfa.has_epsilon_moves() { "the ε-closure of " } else { "" };
    working.say(format!(
        "Each of the {} sets of states gets a row, and accepts (*) if a member does. From a set, a symbol leads to \
         {closed}all that it reaches from any member. The start (->) is {closed}the set of start states.",
        dfa.state_count()
    ));
    let table = dfa.to_nfa(budget)?;
    let mut reached = table.routes(table.starts()).reached;
    reached.sort_unstable();
    let remark = |state| if reached.binary_search(&state).is_ok() { "yes" } else { "no" }.into();
    transition_table(&table, ["set", "reached"], remark, working, budget)?;
    working.say(format!(
        "The start reaches {} of them. The others can be struck out, and `to_dfa` without a method never builds them.",
        reached.len()
    ));
    Ok(())
}

/// A transition table with a column that says what each state stands for.
pub fn annotated_table(
    nfa: &Nfa,
    heading: &str,
    meaning: impl Fn(StateId) -> Text,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let symbols = nfa.alphabet().symbols().iter().map(|&symbol| Text::from(symbol));
    let mut table = Table::new(["", "state", heading].map(Text::from).into_iter().chain(symbols));
    let name = |state| Text::state(nfa.names().get(state));
    for state in nfa.states() {
        let targets = nfa
            .alphabet()
            .letters()
            .map(|letter| Text::join(nfa.targets(state, letter).map(name), ", "));
        table.push(
            [
                marks(nfa.starts().contains(&state), nfa.is_accepting(state)),
                name(state),
                meaning(state),
            ]
            .into_iter()
            .chain(targets)
            .collect(),
            budget,
        )?;
    }
    working.table(table);
    Ok(())
}

pub fn remove_epsilon(
    nfa: &Nfa,
    side: ClosureSide,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    closures(nfa, working, budget)?;
    working.say(match side {
        ClosureSide::Before => "A state gets the moves of all in its closure, and accepts if one of them does.",
        ClosureSide::After => {
            "A symbol now leads to the closure of all that it led to. A start state also takes the moves of its own \
             closure, and accepts if a state of that does."
        }
        ClosureSide::Both => {
            "From a state, a symbol now leads to the closure of all that it led to from the state's own closure. A \
             start state accepts if a state of its closure does."
        }
    });
    let result = nfa.closed_on(side, budget)?;
    let mut table = Table::new(["state", "reads", "from", "into", "so it goes to"]);
    for (state, letter) in
        nfa.states().flat_map(|state| nfa.alphabet().letters().map(move |letter| (state, letter)))
    {
        let is_closed = side != ClosureSide::After || nfa.starts().contains(&state);
        let sources = if is_closed { nfa.epsilon_closure([state]) } else { vec![state] };
        let direct = std::collections::BTreeSet::from_iter(
            sources.iter().flat_map(|&own| nfa.targets(own, letter)),
        );
        if !direct.is_empty() {
            let front = [Text::state(nfa.names().get(state)), nfa.alphabet().symbol(letter).into()];
            let sets =
                [sources, direct.into_iter().collect(), result.targets(state, letter).collect()];
            let sets = sets.into_iter().take(if side == ClosureSide::Before { 2 } else { 3 });
            table.push(
                front.into_iter().chain(sets.map(|set| state_set(nfa.names(), set))).collect(),
                budget,
            )?;
        }
    }
    table.header.truncate(if side == ClosureSide::Before { 4 } else { 5 });
    working.table_unless_empty(table);
    Ok(())
}

fn closures(nfa: &Nfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    working.say("The ε-closure of a state holds all that its ε-moves can reach.");
    let mut closures = Table::new(["state", "ε-closure"]);
    for state in nfa.states() {
        let closure = nfa.names().of_set(&nfa.epsilon_closure([state]));
        closures.push(vec![Text::state(nfa.names().get(state)), Text::state(closure)], budget)?;
    }
    working.table(closures);
    Ok(())
}

/// The letter A, B, C, … that stands for each set.
pub fn legend(dfa: &Dfa, heading: &str, budget: &Budget) -> Result<Table, Limit> {
    let mut table = Table::new([heading, "set"]);
    for state in dfa.states() {
        let names = [Names::lettered().get(state), dfa.names().get(state)];
        table.push(names.map(Text::state).into(), budget)?;
    }
    Ok(table)
}
