//! Running, minimizing and comparing Mealy and Moore machines.

use super::refinement_rounds;
use crate::automata::regular::{Divergence, Transducer, Visit};
use crate::automata::{Budget, Error, Limit, Outcome, Word};
use crate::explain::{Table, Text, Working};

pub fn transducer_run(
    machine: &Transducer,
    input: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let (input, mut path) = (machine.dfa().alphabet().read(input)?, Vec::new());
    Table::reserve(input.len(), 4, budget)?;
    let (outcome, read, output) =
        machine.walk(&input, usize::MAX, |state, written| path.push((state, written)), budget)?;
    let mut table = Table::new(["step", "read", "state", "writes"]);
    for (step, &(state, written)) in path.iter().enumerate() {
        let (symbol, before) = step
            .checked_sub(1)
            .map_or((Text::default(), 0), |last| (input.symbols()[last].into(), path[last].1));
        let writes = if step == 0 && !machine.is_moore() {
            Text::default()
        } else {
            output.slice(before..written).into()
        };
        let state = Text::state(machine.dfa().names().get(state));
        table.push(vec![step.to_string().into(), symbol, state, writes], budget)?;
    }
    working.table(table);
    let ending = match (outcome, input.symbols().get(read)) {
        (Outcome::Accept, _) => Text::from("The output is "),
        (_, Some(&symbol)) => {
            Text::from("There is no move on ").then(symbol).then(". The output so far is ")
        }
        _ => Text::from("The input may not end in this state. The output so far is "),
    };
    working.say(ending.then(output).then("."));
    Ok(())
}

/// What the moves into each state of a Mealy machine write.
pub fn entering_outputs(
    mealy: &Transducer,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut outputs = vec![std::collections::BTreeSet::new(); mealy.dfa().state_count()];
    mealy
        .moves()
        .for_each(|(.., to, output)| _ = outputs[to.index()].insert(Word::new(output.to_vec())));
    let mut table = Table::new(["state", "the moves into it write"]);
    for (state, written) in
        mealy.dfa().states().zip(outputs).filter(|(_, written)| !written.is_empty())
    {
        let written = Text::join(written.into_iter().map(Text::from), ", ");
        table.push(vec![Text::state(mealy.dfa().names().get(state)), written], budget)?;
    }
    working.table_unless_empty(table);
    Ok(())
}

pub fn transducer_minimization(
    machine: &Transducer,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let (complete, classes) = machine.completed();
    working.say(
        "Round 0 puts together the states with the same outputs. `stuck` stands for a missing \
         move.",
    );
    refinement_rounds(&complete, classes, working, budget)
}

pub fn transducer_comparison(
    sides: [&Transducer; 2],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    if sides[0].is_moore() != sides[1].is_moore() {
        working.say("The Moore machine's first output has no counterpart, and is left out.");
    }
    let mut table =
        Table::new(["input", "left state", "left writes", "right state", "right writes"]);
    let row = |Visit { input, arrival }: Visit| {
        let cells = sides.iter().zip(arrival).flat_map(|(side, (state, output))| {
            let name = |state| Text::state(side.dfa().names().get(state));
            [state.present().map_or("-".into(), name), Word::new(output.to_vec()).into()]
        });
        table.push([input().into()].into_iter().chain(cells).collect(), budget)
    };
    let divergence = sides[0].search_divergence(sides[1], row, budget)?;
    working.say(
        "Run both side by side, shortest inputs first. From a pair of states that came before, \
         the search does not go on.",
    );
    working.table(table);
    working.say(match divergence {
        Some(Divergence { input, .. }) => Text::from("They differ on ").then(input).then("."),
        None => "They agree at every step, so they are equal.".into(),
    });
    Ok(())
}
