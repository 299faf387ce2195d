//! Questions about a finite automaton, answered on its states.

use super::minimization::{marked_pairs, prepare};
use super::{marks, shown_dfa};
use crate::automata::regular::{Dfa, Nfa, Path};
use crate::automata::{Budget, Error, Form, Language, Limit, StateId, Word};
use crate::explain::phrases::{counted, pumped_word, state_set};
use crate::explain::{Named, Table, Text, Working};

/// The machine of a language, shown if it had to be made. A DFA is completed, since the books count its dead state.
fn counted_machine(
    language: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<Nfa, Error> {
    let nfa = Nfa::clone(&*language.nfa_as_drawn(budget)?);
    match language.form() {
        Form::Nfa(_) => {
            working.say(format!("The machine has n = {}.", counted(nfa.state_count(), "state")))
        }
        Form::Dfa(dfa) => {
            let complete = nfa.completed(budget)?;
            let dead = if dfa.is_complete() {
                ""
            } else {
                ", with the dead state to which its missing moves go"
            };
            working.say(format!(
                "The machine has n = {}{dead}.",
                counted(complete.state_count(), "state")
            ));
            return Ok(complete);
        }
        _ => {
            working.say(format!(
                "Begin with an automaton for it, which has n = {}:",
                counted(nfa.state_count(), "state")
            ));
            working.display(nfa.clone());
        }
    }
    Ok(nfa)
}

/// `p -a-> q -b-> r`
fn path_text(nfa: &Nfa, from: StateId, path: &Path) -> Text {
    let name = |state| Text::state(nfa.names().get(state));
    path.iter().fold(name(from), |text, step| {
        text.then(" -").then(nfa.spelt(&[*step])).then("-> ").then(name(step.2))
    })
}

/// Lists the reachable states, and gives the first for which `is_wanted` holds, with a word that leads there.
fn search(
    nfa: &Nfa,
    is_wanted: impl Fn(StateId) -> bool,
    working: &mut Working,
    budget: &Budget,
) -> Result<Option<(Text, Word)>, Limit> {
    working.say("Follow the moves from the start, breadth first. * accepts.");
    let (routes, mut table) =
        (nfa.routes(nfa.starts()), Table::new(["", "state", "by the move", "after the word"]));
    for &state in &routes.reached {
        let path = routes.path_to(state);
        let last = path.last().map_or(Text::default(), |&step| path_text(nfa, step.0, &vec![step]));
        let role = marks(path.is_empty(), nfa.is_accepting(state));
        table.push(
            vec![role, Text::state(nfa.names().get(state)), last, nfa.spelt(&path).into()],
            budget,
        )?;
    }
    working.table(table);
    let found = routes.reached.iter().find(|&&state| is_wanted(state));
    Ok(found.map(|&state| (Text::state(nfa.names().get(state)), nfa.spelt(&routes.path_to(state)))))
}

pub fn emptiness(language: &Language, working: &mut Working, budget: &Budget) -> Result<(), Error> {
    let nfa = counted_machine(language, working, budget)?;
    working.say("It has a word exactly if an accepting state can be reached, and then it has one shorter than n.");
    let found = search(&nfa, |state| nfa.is_accepting(state), working, budget)?;
    working.say(match found {
        Some((state, word)) => {
            state.then(" accepts, so the language has ").then(word).then(" and is not empty.")
        }
        None => "None of these states accepts, so the language is empty.".into(),
    });
    Ok(())
}

pub fn finiteness(
    language: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let whole = counted_machine(language, working, budget)?;
    working.say(
        "The language is infinite exactly if a cycle that reads something lies on a way from the start to acceptance. \
         Then it has a word of a length from n to 2n - 1.",
    );
    let (nfa, n) = (whole.trimmed(), whole.state_count());
    if nfa.accepting_states().next().is_none() {
        working.say("No accepting state can be reached, so the language is empty, and finite.");
        return Ok(());
    }
    working.say(
        Text::from("The states on such ways are ")
            .then(state_set(nfa.names(), nfa.states()))
            .then("."),
    );
    let Some(paths) = nfa.lasso() else {
        working.say("No cycle among them reads anything, so every word is shorter than n, and the language is finite.");
        return Ok(());
    };
    let (words, turn) = (paths.each_ref().map(|path| nfa.spelt(path)), paths[1][0].0);
    let mut table = Table::new(["part", "path", "reads"]);
    for ((part, path), word) in
        ["to the cycle", "the cycle", "to acceptance"].into_iter().zip(&paths).zip(&words)
    {
        let from = path.first().map_or(turn, |step| step.0);
        table.push(vec![part.into(), path_text(&nfa, from, path), word.clone().into()], budget)?;
    }
    working.table(table);
    let [x, y, z] = &words;
    let times = n.saturating_sub(x.len() + z.len()).div_ceil(y.len());
    let long = x.concat(&y.repeat(times, budget)?, budget)?.concat(z, budget)?;
    let family = Text::from("So ")
        .then(pumped_word(&words))
        .then(" is accepted for every i, and the language is infinite.");
    working.say(
        family
            .then(format!(" With i = {times} that is "))
            .then(long.clone())
            .then(format!(", of length {}.", long.len())),
    );
    Ok(())
}

pub fn universality(named: Named, working: &mut Working, budget: &Budget) -> Result<(), Error> {
    let nfa = shown_dfa(named, working, budget)?.to_nfa(budget)?.completed(budget)?;
    working
        .say("A complete DFA has every word exactly if all the states that it can reach accept.");
    let found = search(&nfa, |state| !nfa.is_accepting(state), working, budget)?;
    working.say(match found {
        Some((state, word)) => {
            state.then(" does not accept, so the language lacks ").then(word).then(".")
        }
        None => "All of them accept, so the language has every word.".into(),
    });
    Ok(())
}

/// The states that are not reached and those that are equivalent, in a deterministic machine.
pub fn minimality(
    language: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let dfa = Dfa::from_deterministic(&*language.nfa(budget)?, budget)?;

    let dfa = prepare(&dfa, working);
    let marks = marked_pairs(&dfa, working, budget)?;
    let alike = dfa.states().filter(|&state| marks.leader(state) != state);
    let alike =
        Text::join(alike.map(|state| state_set(dfa.names(), [marks.leader(state), state])), ", ");
    working.say(if alike.0.is_empty() {
        "Every pair is marked.".into()
    } else {
        Text::from("No word tells these apart: ").then(alike).then(".")
    });
    Ok(())
}

pub fn epsilon_closure(
    nfa: &Nfa,
    seeds: &[StateId],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let first = Text::from("Begin with ").then(state_set(nfa.names(), seeds.iter().copied()));
    working.say(first.then(", and add the target of each ε-move that leaves a member."));
    let mut table = Table::new(["ε-move from", "adds"]);
    for (from, to) in nfa.closure_moves(seeds) {
        table.push([from, to].map(|state| Text::state(nfa.names().get(state))).into(), budget)?;
    }
    working.table_unless_empty(table);
    working.say("No ε-move leads to any other state.");
    Ok(())
}
