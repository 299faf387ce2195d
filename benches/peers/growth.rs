//! How the time of a job grows with its size. Each of these should take time in proportion.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::best_of;
use crate::nfas::{converted, mata};
use crate::workshop::{Outcome, ROUNDS, Random, Workshop, load};

/// What grows, its two sizes, and the command for a size.
type Case = (&'static str, [usize; 2], fn(&Workshop, usize) -> Outcome<Command>);

const CASES: &[Case] = &[
    ("moves loaded from .mata", [100_000, 1_000_000], |workshop, moves| {
        evaluate(workshop, format!("size({})", load(&random_file(workshop, moves)?)))
    }),
    ("moves loaded from .att", [100_000, 1_000_000], |workshop, moves| {
        let file = converted(workshop, &random_file(workshop, moves)?, &format!("{moves}.att"))?;
        evaluate(workshop, format!("size({})", load(&file)))
    }),
    ("moves declared in a script", [10_000, 100_000], |workshop, moves| {
        let line = |(from, letter, to)| format!("  q{from}, {letter} -> q{to}\n");
        let lines: String = random_moves(moves).map(line).collect();
        let script = format!("dfa D {{\n  start q0\n  accept q1\n{lines}}}\nsize(D)");
        Ok(workshop.aut([workshop.write(&format!("{moves}.aut"), script)?]))
    }),
    ("moves loaded and printed", [100_000, 1_000_000], |workshop, moves| {
        evaluate(workshop, load(&random_file(workshop, moves)?))
    }),
    ("states of a product", [100_000, 1_000_000], |workshop, states| {
        let cycle = |length| format!("minimize(/(a^{length})*/)");
        evaluate(workshop, format!("size({} & {})", cycle(states / 1000), cycle(1001)))
    }),
    ("words listed", [100_000, 1_000_000], |workshop, words| {
        let digits = ["(0+1+2+3+4+5+6+7+8+9)"; 6][..words.ilog10() as usize].concat();
        evaluate(workshop, format!("len(words(/{digits}/, upto: 6))"))
    }),
    // The two ways to a `b` are a conflict, which leaves the word to Earley's parser.
    ("symbols, left recursion", [100_000, 1_000_000], |workshop, length| {
        let grammar = "grammar G { S -> S a | A | B; A -> b; B -> b }";
        evaluate(workshop, format!("{grammar}; assert (\"b\" ++ \"a\"^{length}) in G"))
    }),
    ("symbols, right recursion", [100_000, 1_000_000], |workshop, length| {
        let grammar = "grammar G { S -> a S | A | B; A -> b; B -> b }";
        evaluate(workshop, format!("{grammar}; assert (\"a\"^{length} ++ \"b\") in G"))
    }),
    ("submissions marked", [100, 500], marking),
];

fn evaluate(workshop: &Workshop, code: String) -> Outcome<Command> {
    Ok(workshop.aut(["-e", &code]))
}

/// Those of a DFA over two letters, in which `a` leads through all the states.
fn random_moves(count: usize) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut random, states) = (Random::default(), count / 2);
    (0..states)
        .flat_map(move |from| [(from, 'a', (from + 1) % states), (from, 'b', random.below(states))])
}

fn random_file(workshop: &Workshop, moves: usize) -> Outcome<PathBuf> {
    workshop.write(&format!("{moves}.mata"), mata([1].into_iter(), random_moves(moves)))
}

fn marking(workshop: &Workshop, count: usize) -> Outcome<Command> {
    let sheets = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/sheets");
    let mut command = workshop.aut(["grade".as_ref(), &*sheets.join("regular.aut")]);
    for student in 0..count {
        let answers =
            std::fs::read(sheets.join(["regular/right.aut", "regular/wrong.aut"][student % 2]))?;
        command.arg(workshop.write(&format!("class/{student}.aut"), answers)?);
    }
    Ok(command)
}

pub fn all(workshop: &Workshop) -> Outcome<()> {
    for &(what, [few, many], command) in CASES {
        let [small, large] = best_of(ROUNDS, [command(workshop, few)?, command(workshop, many)?])?;
        small.output.and(large.output).ok_or(format!("aut failed on {what}"))?;
        let growth = large.cost.seconds / small.cost.seconds;
        let [small, large] = [small.cost, large.cost].map(|cost| cost.seconds * 1e3);
        println!("  {small:8.2} ms  {large:8.2} ms  times {growth:4.1}  {few} and {many} {what}");
    }
    Ok(())
}
