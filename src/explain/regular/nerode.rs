//! Residuals, Myhill–Nerode classes and the pumping lemma.

use super::subsets::annotated_table;
use crate::automata::language::nerode::separating_word;
use crate::automata::regular::{Dfa, Regex};
use crate::automata::{Budget, Error, Language, StateId, Word};
use crate::explain::{Table, Text, Working};

fn residual(dfa: &Dfa, state: StateId) -> Language {
    dfa.started_at(state).into()
}

pub fn residuals(dfa: &Dfa, working: &mut Working, budget: &Budget) -> Result<(), Error> {
    Table::reserve(dfa.state_count(), dfa.state_count(), budget)?;
    let regexes: Vec<Regex> =
        dfa.states().map(|state| residual(dfa, state).regex(budget)).collect::<Result<_, _>>()?;
    working.say(
        "The residual of a word u holds the words that may follow it. Each distinct one is a \
         state, named by its first u, and accepts (*) if it has ε.",
    );
    let meaning = |state: StateId| regexes[state.index()].clone().into();
    Ok(annotated_table(&dfa.to_nfa(budget)?, "residual", meaning, working, budget)?)
}

/// A suffix that separates each two classes.
pub fn distinct_classes(dfa: &Dfa, working: &mut Working, budget: &Budget) -> Result<(), Error> {
    let words: Vec<Text> = dfa.first_words(budget)?.into_iter().map(Text::from).collect();
    let mut table = Table::new([Text::default()].iter().chain(&words[..words.len() - 1]).cloned());
    for high in dfa.states().skip(1) {
        let mut row = vec![words[high.index()].clone()];
        for low in StateId::all(high.index()) {
            let suffix = separating_word(&residual(dfa, low), &residual(dfa, high), budget)?;
            row.push(suffix.map(Text::from).unwrap_or_default());
        }
        table.push(row, budget)?;
    }
    working.say(
        "No two classes are one: each cell holds the first suffix that leads exactly one of its \
         words into the language.",
    );
    working.table_unless_empty(table);
    Ok(())
}

pub fn separation(
    sides: [(&Word, &Language); 2],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    if !sides[0].1.is_plainly_regular(budget)? || !sides[1].1.is_plainly_regular(budget)? {
        let words = Text::join(sides.map(|(word, _)| word.clone().into()), " and after ");
        working.say(
            Text::from("Each suffix is tried in turn after ")
                .then(words)
                .then(", until exactly one of the two words belongs."),
        );
        return Ok(());
    }
    for (word, residual) in sides {
        working.say(
            Text::from("What may follow ")
                .then(word.clone())
                .then(": ")
                .then(residual.regex(budget)?),
        );
    }
    working.say("A word that only one of the two has separates them.");
    Ok(())
}

pub fn pumping_length(minimal: &Dfa, working: &mut Working) {
    working.say("A run on as many symbols as the minimal DFA has states must repeat one:");
    working.display(minimal.clone());
}

pub fn pumped_run(dfa: &Dfa, word: &Word, path: &[StateId], first: usize, working: &mut Working) {
    let name = |step: usize| Text::state(dfa.names().get(path[step]));
    working.say("The minimal DFA:");
    working.display(dfa.clone());
    let run = (1..path.len()).fold(name(0), |run, step| {
        run.then(" -").then(word.slice(step - 1..step)).then("-> ").then(name(step))
    });
    working.say(
        Text::from("The run begins ")
            .then(run)
            .then(". What it reads between its two visits to ")
            .then(name(first))
            .then(" is y, which it can read any number of times."),
    );
}
