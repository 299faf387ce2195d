use super::{counted, role};
use crate::automata::regular::Nfa;
use crate::automata::{Budget, Limit, Table, Text, Working};

/// The subset construction, row by row.
pub fn subsets(nfa: &Nfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let dfa = nfa.determinized(budget)?;
    Table::reserve(dfa.state_count(), dfa.alphabet.len() + 2, budget)?;
    let start = Text::state(dfa.names.get(dfa.start));
    if nfa.has_epsilon_moves() {
        working.say("The ε-closure of a state holds all that its ε-moves can reach.");
        let mut closures = Table::new(["state", "ε-closure"]);
        for state in nfa.states() {
            let closure = nfa.names.of_set(&nfa.epsilon_closure([state]));
            closures.push(vec![Text::state(nfa.names.get(state)), Text::state(closure)], budget)?;
        }
        working.table(closures);
        working.say(Text::from("Begin with the ε-closure of the start, ").then(start).then(
            ". From a set, a symbol leads to the ε-closure of all that it reaches from any member.",
        ));
    } else {
        working.say(
            Text::from("Begin with the start, ")
                .then(start)
                .then(". From a set, a symbol leads to all that it reaches from any member."),
        );
    }
    working.say("Each new set gets a row, and accepts (*) if a member does.");

    let symbols = dfa.alphabet.symbols().iter().map(|&symbol| Text::from(symbol));
    let mut table = Table::new(
        ["", "set"].map(Text::from).into_iter().chain(symbols).chain(["new sets".into()]),
    );
    let mut known = 1;
    for state in dfa.states() {
        let name = |state| Text::state(dfa.names.get(state));
        let targets: Vec<_> =
            dfa.alphabet.letters().filter_map(|letter| dfa.step(state, letter)).collect();
        // Sets are numbered as they are found.
        let found = targets.iter().map(|target| target.index() + 1).max().unwrap_or(0).max(known);
        let new_sets = Text::join(dfa.states().take(found).skip(known).map(name), ", ");
        known = found;
        let cells =
            [role(&dfa, state), name(state)].into_iter().chain(targets.into_iter().map(name));
        table.push(cells.chain([new_sets]).collect(), budget)?;
    }
    working.table(table);
    working.say(format!(
        "No new set is left. The NFA has {}, and the DFA {}:",
        counted(nfa.state_count(), "state"),
        dfa.state_count()
    ));
    working.display(dfa);
    Ok(())
}
