//! The codes of machines, and correspondence problems.

use crate::automata::turing::{Fields, Machine, Pcp, Purpose, Solvability, move_code};
use crate::automata::{Budget, Limit, Side, Word};
use crate::explain::{Table, Text, Working};

pub fn code(
    machine: &Machine,
    moves: &[Fields],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(
        "A state, a symbol or a direction is a number, written as so many zeros. State 1 starts \
         and state 2 accepts; the symbols 0, 1 and the blank are 1, 2 and 3; left is 1 and right \
         is 2. A move is five numbers with 1 between them. The moves have 11 between them, and \
         111 at each end.",
    );
    let mut table = Table::new(["move", "numbers", "code"]);
    for (step, fields) in machine.live_moves().zip(moves) {
        let numbers = fields.map(|number| number.to_string()).join(" ");
        let code = Word::from(move_code(fields).as_str());
        table.push(vec![machine.move_text(step).into(), numbers.into(), code.into()], budget)?;
    }
    working.table(table);
    Ok(())
}

/// The pairs at `indices`, with their numbers.
fn pairs_table(
    problem: &Pcp,
    indices: impl Iterator<Item = usize>,
    budget: &Budget,
) -> Result<Table, Limit> {
    let mut table = Table::new(["pair", "top", "bottom"]);
    for index in indices {
        table.push(
            [Text::from((index + 1).to_string())]
                .into_iter()
                .chain(problem.pairs[index].clone().map(Text::from))
                .collect(),
            budget,
        )?;
    }
    Ok(table)
}

pub fn pairs_of_run(
    pairs: &[(Purpose, [Word; 2])],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(
        "The bottom starts one configuration ahead of the top. The top can only catch up by \
         copying it, and that makes the bottom write the next one. After an accepting state the \
         configurations shrink, until the top draws level.",
    );
    let mut table = Table::new(["pair", "top", "bottom", "purpose"]);
    for ((purpose, pair), number) in pairs.iter().zip(1usize..) {
        let purpose = match purpose {
            Purpose::Start => "start",
            Purpose::Copy => "copy",
            Purpose::Move => "move",
            Purpose::Erase => "erase",
            Purpose::Finish => "finish",
        };
        let [top, bottom] = pair.clone().map(Text::from);
        table.push(vec![number.to_string().into(), top, bottom, purpose.into()], budget)?;
    }
    working.table(table);
    Ok(())
}

pub fn grammar(problem: &Pcp, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    working.table(pairs_table(problem, 0..problem.pairs.len(), budget)?);
    working.say(
        "Each pair gets a letter of its own. X derives the tops of any sequence of pairs, \
         followed by their letters backwards, and Y likewise the bottoms. Each is unambiguous, so \
         a word has two trees exactly if both derive it: if it spells a solution.",
    );
    Ok(())
}

pub fn solution(
    problem: &Pcp,
    found: &Solvability,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    const SEARCH: &str = "The overhang is what one side has beyond the other. The search goes \
                          breadth first over overhangs, from the left end and from the right, \
                          until the two fit together.";
    working.table(pairs_table(problem, 0..problem.pairs.len(), budget)?);
    match found {
        Solvability::Unbalanced => working.say(
            "However often each pair is used, the top and the bottom differ in length or in how \
             many they have of some letter. So there is no solution.",
        ),
        Solvability::Solution(indices) => {
            working.say(SEARCH);
            working.table(overhangs_table(problem, indices, budget)?);
            let spelt =
                indices.iter().flat_map(|&index| problem.pairs[index][0].symbols()).copied();
            working.say(Text::from("Both sides spell ").then(Word::new(spelt.collect())).then("."));
        }
        Solvability::Exhausted { end, overhangs: count } => {
            let end = if *end == Side::Left { "left" } else { "right" };
            working.say(SEARCH);
            working.say(format!(
                "From the {end} end the overhangs run out after {count}, apart from any that can \
                 never shrink again. So there is no solution."
            ));
        }
    }
    Ok(())
}

/// What both sides spell as the pairs at `indices` are laid down.
pub fn spelling(
    problem: &Pcp,
    indices: &[usize],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut table = pairs_table(problem, indices.iter().copied(), budget)?;
    table.header.extend(["top so far", "bottom so far"].map(Text::from));
    let mut sides = [Word::empty(), Word::empty()];
    for (row, &index) in table.rows.iter_mut().zip(indices) {
        for (side, more) in sides.iter_mut().zip(&problem.pairs[index]) {
            *side = side.concat(more, budget)?;
            row.push(side.clone().into());
        }
    }
    working.table(table);
    Ok(())
}

/// The configurations that make up a valid computation, if there is one.
pub fn computation(
    whole: Option<&Word>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let Some((whole, &separator)) = whole.and_then(|own| Some((own, own.symbols().last()?))) else {
        working.say("No run accepts the word, so it has no valid computation.");
        return Ok(());
    };
    let lead = "A configuration is the tape, with the state before the symbol under the head. Every second one is \
                written backwards, and each has ";
    working.say(Text::from(lead).then(separator).then(" after it."));
    let mut table = Table::new(["step", "configuration", "is written"]);
    for (step, written) in
        whole.symbols()[..whole.len() - 1].split(|&own| own == separator).enumerate()
    {
        let written = Word::new(written.to_vec());
        let configuration = if step % 2 == 1 { written.reversed() } else { written.clone() };
        table.push(vec![step.to_string().into(), configuration.into(), written.into()], budget)?;
    }
    working.table(table);
    Ok(())
}

fn overhangs_table(problem: &Pcp, indices: &[usize], budget: &Budget) -> Result<Table, Limit> {
    let mut table = pairs_table(problem, indices.iter().copied(), budget)?;
    table.header.push("overhang".into());
    for (row, (overhang, is_on_top)) in table.rows.iter_mut().zip(problem.overhangs(indices)) {
        let side = match is_on_top {
            _ if overhang.is_empty() => "",
            true => " on top",
            false => " below",
        };
        row.push(Text::from(overhang).then(side));
        budget.check_memory(0)?;
    }
    Ok(table)
}
