//! From a regex to an automaton.

use super::subsets::{annotated_table, subset_table};
use crate::automata::regular::{Algebra, Dfa, Fragment, Merge, MergeReason, Nfa, Regex};
use crate::automata::{Budget, Limit, StateId, Synthesis, Word};
use crate::explain::{Piece, Table, Text, Working};

const RULES: &str = "The derivative D by a letter a leaves what may follow that a: D(a) = ε, \
                     D(x|y) = D(x)|D(y), D(x*) = D(x)x*, and D(xy) = D(x)y, together with D(y) if \
                     x has ε.";

pub fn synthesis(
    regex: &Regex,
    method: Synthesis,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut fragments = Vec::new();
    match method {
        Synthesis::Thompson => {
            regex.thompson(|fragment| fragments.push(fragment), budget)?;
            working.say(
                "Each piece has one entry and one exit. A symbol joins its two by a move. A union \
                 adds two states, with ε-moves into both sides and out of them. A concatenation \
                 leads an exit to an entry. A star adds two states, with ε-moves in, out, around \
                 and back.",
            );
            show_pieces(regex, &fragments, working, budget)
        }
        Synthesis::Compact => {
            regex.compact_thompson(|fragment| fragments.push(fragment), budget)?;
            working.say(
                "Each piece has an entry and an exit. A union adds an entry with ε-moves to both \
                 sides, and leads the right exit to the left one. A concatenation merges an exit \
                 with an entry. A star adds an entry that leads to the inner exit, which leads to \
                 the inner entry and to a new exit.",
            );
            show_pieces(&regex.expanded(budget)?, &fragments, working, budget)
        }
        Synthesis::Suffixes => Ok(()),
        Synthesis::Glushkov => show_places(
            regex.expanded(budget)?,
            &regex.position_automaton(budget)?,
            working,
            budget,
        ),
        Synthesis::Antimirov => {
            let (nfa, meaning) = regex.partial_derivative_automaton(budget)?;
            working.say(
                "A partial derivative is one way to go on after a letter: the terms of a \
                 derivative are kept apart. Each is a state, which accepts (*) if it has ε.",
            );
            annotated_table(
                &nfa,
                "partial derivative",
                |state| meaning(state).into(),
                working,
                budget,
            )
        }
    }
}

/// The entry and the exit that each piece of a regex was given, innermost first.
fn show_pieces(
    regex: &Regex,
    pieces: &[Fragment],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut table = Table::new(["piece", "entry", "exit"]);
    let name = |state: StateId| Text::state(format!("q{}", state.index()));
    for &Fragment { node, entry, exit } in pieces.iter().rev() {
        table.push(vec![regex.part(node).into(), name(entry), name(exit)], budget)?;
    }
    working.table(table);
    Ok(())
}

fn show_places(
    regex: Regex,
    nfa: &Nfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(
        Text::from("Place 0 is the left end, and each letter has the place after it: ")
            .then(Text(vec![Piece::NumberedRegex(regex)])),
    );
    working.say("The places that follow each, by letter; a word can end at those marked *.");
    let symbols = nfa.alphabet().symbols().iter().map(|&symbol| Text::from(symbol));
    let mut table = Table::new(["", "place"].map(Text::from).into_iter().chain(symbols));
    for place in nfa.states() {
        let follow = |letter| {
            Text::join(nfa.targets(place, letter).map(|to| Text::state(nfa.names().get(to))), ", ")
        };
        let head = [
            if nfa.is_accepting(place) { "*" } else { "" }.into(),
            Text::state(nfa.names().get(place)),
        ];
        table
            .push(head.into_iter().chain(nfa.alphabet().letters().map(follow)).collect(), budget)?;
    }
    working.table(table);
    Ok(())
}

/// Algorithm S, which gave `dfa`.
pub fn places(
    regex: &Regex,
    dfa: &Dfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    synthesis(regex, Synthesis::Glushkov, working, budget)?;
    sets_of_places(dfa, working, budget)
}

/// Algorithm S(η,R), which gave `dfa` after these merges.
pub fn merged_places(
    regex: &Regex,
    merges: &[Merge],
    dfa: &Dfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    synthesis(regex, Synthesis::Glushkov, working, budget)?;
    let mut table = Table::new(["merge", "blocks", "why"]);
    for (Merge { blocks, reason }, number) in merges.iter().zip(1usize..) {
        let why = match reason {
            MergeReason::Corresponding => "corresponding: the same words lead to each",
            MergeReason::Similar => "similar: the same blocks follow each",
        };
        let names = Text::join(blocks.iter().cloned().map(Text::state), ", ");
        table.push(vec![number.to_string().into(), names, why.into()], budget)?;
    }
    if merges.is_empty() {
        working.say("No places are merged.");
    }
    working.table_unless_empty(table);
    sets_of_places(dfa, working, budget)
}

fn sets_of_places(dfa: &Dfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    working.say(
        "Begin with the set that holds 0. From a set, a letter leads to all that follow a member \
         on it; if there are none, there is no move.",
    );
    subset_table(dfa, working, budget)
}

/// The derivative by each prefix of `word`.
pub fn derivative(
    regex: &Regex,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut table = Table::new(["by", "derivative"]);
    let row = |id, algebra: &Algebra| {
        table.push(
            vec![word.slice(0..table.rows.len() + 1).into(), algebra.regex(id).into()],
            budget,
        )
    };
    regex.derivative(word, row, budget)?;
    working.say(RULES);
    working.table(table);
    Ok(())
}

pub fn derivative_automaton(
    regex: &Regex,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let (dfa, meaning) = regex.derivative_automaton(budget)?;
    working.say(RULES);
    working.say("Each new derivative is a state, which accepts (*) if it has ε.");
    annotated_table(
        &dfa.to_nfa(budget)?,
        "derivative",
        |state| meaning(state).into(),
        working,
        budget,
    )
}
