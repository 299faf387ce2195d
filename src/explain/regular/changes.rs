//! Constructions that keep the states of a machine, shown by what they change.

use super::shown_nfa;
use crate::automata::regular::Nfa;
use crate::automata::{Answer, Budget, Error, Form, Language, Limit, Side, StateId};
use crate::explain::phrases::state_set;
use crate::explain::{Named, Table, Text, Working};

pub const NAMED_STATES: &str =
    "Outside this working, the states are numbered q0, q1, … in the same order.";

/// The start and accepting states, in a sentence.
pub fn ends(nfa: &Nfa) -> Text {
    let starts = Text::from("The start states are now ")
        .then(state_set(nfa.names(), nfa.starts().iter().copied()));
    starts
        .then(", and the accepting ones ")
        .then(state_set(nfa.names(), nfa.accepting_states()))
        .then(".")
}

/// The moves that go and those that are new. The states of `before` have their numbers in `after`.
pub fn changed_moves(
    before: &Nfa,
    after: &Nfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    for (lead, has, lacks) in
        [("These moves go:", before, after), ("The new moves:", after, before)]
    {
        let mut table = Table::new(["from", "on", "to"]);
        for step @ (from, _, to) in has.all_moves() {
            if from.index() >= lacks.state_count()
                || !lacks.moves_from(from).any(|own| own == (step.1, to))
            {
                let [from, to] = [from, to].map(|state| Text::state(after.names().get(state)));
                table.push(vec![from, has.spelt(&[step]).into(), to], budget)?;
            }
        }
        if !table.rows.is_empty() {
            working.say(lead);
            working.table(table);
        }
    }
    Ok(())
}

/// The same, and the start and accepting states if they change. Both machines have one alphabet.
pub fn changes(
    before: &Nfa,
    after: &Nfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let steps = working.steps.len();
    changed_moves(before, after, working, budget)?;
    if before.starts() != after.starts() {
        working.say(ends(after));
    } else if !before.accepting_states().eq(after.accepting_states()) {
        working.say(
            Text::from("The accepting states are now ")
                .then(state_set(after.names(), after.accepting_states()))
                .then("."),
        );
    }
    if working.steps.len() == steps {
        working.say("Here that changes nothing.");
    }
    Ok(())
}

pub fn complement(
    language: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let dfa = language.any_dfa(budget)?;
    if !matches!(language.form(), Form::Dfa(_)) {
        working.say(
            "Only in a DFA does each word have one run, so begin with the minimal DFA for it:",
        );
        working.display((*dfa).clone());
    }
    let nfa = dfa.to_nfa(budget)?;
    if !dfa.is_complete() {
        completion(&nfa, working, budget)?;
    }
    let nfa = nfa.completed(budget)?;
    let [old, new] = [true, false].map(|own| {
        state_set(nfa.names(), nfa.states().filter(|&state| nfa.is_accepting(state) == own))
    });
    working.say(
        Text::from("Swap the accepting states, ")
            .then(old)
            .then(", with the others, ")
            .then(new)
            .then("."),
    );
    Ok(())
}

pub fn completion(nfa: &Nfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let mut table = Table::new(["state", "has no move on"]);
    for state in nfa.states() {
        let missing =
            nfa.alphabet().letters().filter(|&letter| nfa.targets(state, letter).next().is_none());
        let symbols = Vec::from_iter(missing.map(|letter| nfa.alphabet().symbol(letter).into()));
        if !symbols.is_empty() {
            table.push(
                vec![Text::state(nfa.names().get(state)), Text::join(symbols, ", ")],
                budget,
            )?;
        }
    }
    working.say(match table.rows.is_empty() {
        true => "Every state has a move on every symbol.",
        false => "Each missing move goes to a new state, which rejects and is never left.",
    });
    working.table_unless_empty(table);
    Ok(())
}

pub fn trimming(language: &Language, working: &mut Working, budget: &Budget) -> Result<(), Error> {
    let nfa = shown_nfa(Named { name: "it", language }, working, budget)?;
    let reached = nfa.routes(nfa.starts()).reached;
    let productive = Vec::from_iter(nfa.prefixes().accepting_states());
    working.say(
        Text::from("The start reaches ")
            .then(state_set(nfa.names(), reached.iter().copied()))
            .then("."),
    );
    working.say(
        Text::from("An accepting state can be reached from ")
            .then(state_set(nfa.names(), productive.iter().copied()))
            .then("."),
    );
    let mut is_useful = vec![false; nfa.state_count()];
    reached
        .iter()
        .for_each(|state| is_useful[state.index()] = productive.binary_search(state).is_ok());
    let useless = Vec::from_iter(nfa.states().filter(|state| !is_useful[state.index()]));
    working.say(match useless.len() {
        0 => "Every state is in both sets, so all stay.".into(),
        count if count == nfa.state_count() => {
            "No state is in both sets, so only a start stays.".into()
        }
        _ => Text::from("Only the states in both sets stay. That drops ")
            .then(state_set(nfa.names(), useless))
            .then("."),
    });
    Ok(())
}

/// For each state that a quotient picks, a word of the `divisor` that does so.
pub fn quotient(
    nfa: &Nfa,
    divisor: &Language,
    end: Side,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let mut table =
        Table::new(["state", if end == Side::Left { "is reached by" } else { "accepts" }]);
    for state in nfa.states() {
        let (starts, finals): (Vec<StateId>, Vec<StateId>) = match end {
            Side::Left => (nfa.starts().into(), vec![state]),
            Side::Right => (vec![state], nfa.accepting_states().collect()),
        };
        if let Answer::Refuted(word) =
            divisor.intersection(&nfa.with_ends(starts, finals).into(), budget)?.is_empty(budget)?
        {
            table.push(vec![Text::state(nfa.names().get(state)), word.into()], budget)?;
        }
    }
    working.say(if table.rows.is_empty() {
        "There is no such state."
    } else {
        "They are these, each with such a word:"
    });
    working.table_unless_empty(table);
    Ok(())
}
