//! The ways to make an automaton small.

use indexmap::IndexMap;

use super::role;
use super::subsets::{legend, subset_table};
use crate::automata::regular::minimize::marking::{MarkingTable, pairs};
use crate::automata::regular::{
    Dfa, Merging, Reversals, Split, first_blocks, refine_by_splitters, refine_in_rounds,
};
use crate::automata::{Budget, Limit, StateId};
use crate::explain::phrases::counted;
use crate::explain::{Table, Text, Working};

/// The marking table of a complete DFA, round by round.
pub fn marked_pairs(
    dfa: &Dfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<MarkingTable, Limit> {
    Table::reserve(dfa.state_count(), 3 * dfa.state_count(), budget)?;
    let marks = MarkingTable::fill(dfa, budget)?;
    let name = |state| Text::state(dfa.names().get(state));
    if dfa.state_count() > 1 {
        rounds(dfa, &marks, working, budget)?;
        working.say(
            "The marking table holds the round that marked each pair; = is a pair that nothing \
             tells apart.",
        );
        let last = dfa.state_count() - 1;
        let mut triangle =
            Table::new([Text::default()].into_iter().chain(StateId::all(last).map(name)));
        for high in dfa.states().skip(1) {
            let cell = |low| {
                marks.mark(low, high).map_or("=".into(), |mark| mark.round.to_string()).into()
            };
            triangle.push(
                [name(high)].into_iter().chain(StateId::all(high.index()).map(cell)).collect(),
                budget,
            )?;
        }
        working.table(triangle);
    }

    Ok(marks)
}

/// Minimization of a complete DFA by that table.
pub fn marking_table(dfa: &Dfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let marks = marked_pairs(dfa, working, budget)?;
    let (minimal, members) = marks.merge(dfa);
    working.say("Unmarked states merge. The classes are numbered breadth first from the start.");
    let mut classes = Table::new(["", "state", "class"]);
    for (state, &member) in minimal.states().zip(&members) {
        let class: Vec<StateId> =
            dfa.states().filter(|&other| marks.mark(member, other).is_none()).collect();
        let cells = [minimal.names().get(state), dfa.names().of_set(&class)].map(Text::state);
        classes.push([role(&minimal, state)].into_iter().chain(cells).collect(), budget)?;
    }
    working.table(classes);
    working
        .say(format!("The minimal complete DFA has {}:", counted(minimal.state_count(), "state")));
    Ok(())
}

/// Drops the unreachable states and adds a dead one, saying so where it does.
pub fn prepare(dfa: &Dfa, working: &mut Working) -> Dfa {
    let reached = dfa.graph().reachable([dfa.start()]);
    let lost: Vec<Text> = dfa
        .states()
        .filter(|q| !reached[q.index()])
        .map(|q| Text::state(dfa.names().get(q)))
        .collect();
    if !lost.is_empty() {
        working.say(Text::from("No word reaches ").then(Text::join(lost, ", ")).then(": dropped."));
    }
    let reachable = dfa.restricted(&reached);
    let dead = StateId::new(reachable.state_count());
    let complete = reachable.completed();
    if complete.state_count() > dead.index() {
        let name = Text::state(complete.names().get(dead));
        working.say(
            Text::from("Missing moves go to a new state, ").then(name).then(", which rejects."),
        );
    }
    complete
}

fn rounds(
    dfa: &Dfa,
    marks: &MarkingTable,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let pair = |p: StateId, q: StateId| Text::state(dfa.names().of_set(&[p, q]));
    working.say("Round 0 marks every pair of an accepting state and a rejecting one.");
    let mut later: Vec<_> = pairs(dfa)
        .filter_map(|(p, q)| {
            marks.mark(p, q).and_then(|mark| Some((mark.round, p, q, mark.letter?)))
        })
        .collect();
    later.sort_unstable();
    let rounds = later.last().map_or(0, |&(round, ..)| round);
    if !later.is_empty() {
        working
            .say("Each later round marks the pairs that a symbol sends to a pair marked before.");
        let mut table = Table::new(["round", "pair", "on", "goes to"]);
        for (round, p, q, letter) in later {
            let target = |state| dfa.step(state, letter).unwrap_or(state);
            let symbol = dfa.alphabet().symbol(letter).into();
            table.push(
                vec![round.to_string().into(), pair(p, q), symbol, pair(target(p), target(q))],
                budget,
            )?;
        }
        working.table(table);
    }
    working.say(format!("Round {} marks nothing new.", rounds + 1));
    Ok(())
}

fn partition_text(dfa: &Dfa, block_of: &[usize]) -> Text {
    let mut blocks: IndexMap<usize, Vec<StateId>> = IndexMap::new();
    dfa.states().for_each(|state| blocks.entry(block_of[state.index()]).or_default().push(state));
    Text::join(blocks.values().map(|block| Text::state(dfa.names().of_set(block))), " ")
}

/// Moore's rounds, from the partition `block_of`.
pub fn refinement_rounds(
    dfa: &Dfa,
    block_of: Vec<usize>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut table = Table::new(["round", "blocks"]);
    let row = |block_of: &[usize]| {
        table.push(vec![table.rows.len().to_string().into(), partition_text(dfa, block_of)], budget)
    };
    refine_in_rounds(dfa, block_of, row, budget)?;
    working.say(
        "In each round, two states stay in one block only if every symbol leads them to one block \
         of the round before.",
    );
    working.table(table);
    working.say("The next round splits nothing, so each block becomes a state.");
    Ok(())
}

/// Hopcroft's splitters, with each block that one divides.
pub fn splitters(dfa: &Dfa, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    Table::reserve(dfa.state_count(), dfa.state_count(), budget)?;
    let set = |block: &[StateId]| Text::state(dfa.names().of_set(block));
    let blocks = Text::join(first_blocks(dfa).iter().map(|block| set(block)), " ");
    working
        .say(Text::from("Begin with the accepting states and the others: ").then(blocks).then("."));
    working.say(
        "A splitter and a symbol divide each block into the states that move into the splitter \
         and the rest. The smaller part waits to be a splitter.",
    );
    let mut table = Table::new(["splitter", "on", "divides", "into", "and"]);
    let row = |Split { splitter, letter, block, inside, outside }: Split| {
        let symbol = dfa.alphabet().symbol(letter).into();
        table.push(vec![set(splitter), symbol, set(block), set(inside), set(outside)], budget)
    };
    let block_of = refine_by_splitters(dfa, row)?;
    working.table_unless_empty(table);
    working.say(
        Text::from("No splitter is left, so each block becomes a state: ")
            .then(partition_text(dfa, &block_of)),
    );
    Ok(())
}

pub fn double_reversal(
    Reversals { first, second }: &Reversals,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say("Flip the arrows, swap the start with the accepting states, and take the subsets:");
    subset_table(first, working, budget)?;
    working.say("Give those sets new names:");
    working.table(legend(first, "name", budget)?);
    working.say("Do the same again, to the machine with the new names:");
    subset_table(second, working, budget)
}

pub fn reduction(passes: &[Merging], working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    working.say(
        "After ε-moves and useless states are gone, states that simulate each other merge, and a \
         move is dropped if another on its symbol leads to a state that simulates its target. The \
         same is done backwards, until nothing changes.",
    );
    let mut table = Table::new(["direction", "merged", "states", "moves"]);
    for pass in passes {
        let name = |state| Text::state(pass.names.get(state));
        let merged = pass
            .merged
            .iter()
            .map(|&(state, leader)| name(state).then(" into ").then(name(leader)));
        let direction = if pass.is_forward { "forward" } else { "backward" };
        let [states, moves] = [pass.states, pass.moves].map(|count| count.to_string().into());
        table.push(vec![direction.into(), Text::join(merged, ", "), states, moves], budget)?;
    }
    working.table_unless_empty(table);
    Ok(())
}
