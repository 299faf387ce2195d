//! The game against the adversary of a pumping lemma.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::phrases::counted;
use super::{Table, Text, Working};
use crate::automata::language::pumping::{Escape, PumpingFlaw, Split, pumping_flaw};
use crate::automata::{Budget, Error, Language, Lemma, Symbol, Word};

/// In a word of more blocks than this, cases go by the symbols that are pumped.
const MOST_BLOCKS: usize = 6;

/// Where the pumped parts of a split lie.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    /// From the first to the last of these blocks of equal symbols.
    Blocks(usize, usize),
    Symbols(BTreeSet<Symbol>),
}

/// The splits that have one place.
struct Case {
    splits: usize,
    times: BTreeSet<usize>,
    /// A split, how often it is pumped, and the word that this gives.
    example: (Split, usize, Vec<Symbol>),
}

impl Place {
    fn of([a, b, c, d]: Split, word: &Word, blocks: &[Range<usize>]) -> Place {
        let mut pumped = (a..b).chain(c..d);
        if blocks.len() > MOST_BLOCKS {
            return Place::Symbols(pumped.map(|at| word.symbols()[at]).collect());
        }
        let block = |at: usize| blocks.partition_point(|block| block.end <= at);
        let first = pumped.next().unwrap_or(a);
        Place::Blocks(block(first), block(pumped.next_back().unwrap_or(first)))
    }

    fn text(&self, word: &Word, blocks: &[Range<usize>]) -> Text {
        match self {
            Place::Symbols(symbols) => {
                Text::join(symbols.iter().map(|&symbol| symbol.into()), " and ")
            }
            &Place::Blocks(first, last) => {
                let block = |(number, block): (usize, &Range<usize>)| {
                    let power =
                        Text::from(word.symbols()[block.start]).raised(block.len().to_string());
                    Text::from(if number == first { "[" } else { "" })
                        .then(power)
                        .then(if number == last { "]" } else { "" })
                };
                Text::join(blocks.iter().enumerate().map(block), " ")
            }
        }
    }
}

fn rule(lemma: &Lemma, p: usize) -> String {
    match lemma {
        Lemma::Regular => format!(
            "The adversary splits the word as xyz, where y is not empty and xy has at most {p} \
             symbols. Then y is repeated i times."
        ),
        Lemma::ContextFree => format!(
            "The adversary splits the word as uvxyz, where vy is not empty and vxy has at most \
             {p} symbols. Then v and y are repeated i times."
        ),
        Lemma::Stretch(stretch) => format!(
            "The adversary must pump within the {p} symbols from index {} on. It splits them as uvw, where v is not \
             empty. Then v is repeated i times, and z1 before them and z3 after them stay.",
            stretch.start
        ),
        Lemma::Ogden(_) => format!(
            "The adversary splits the word as uvxyz, where vy has a marked position and vxy has \
             at most {p}. Then v and y are repeated i times."
        ),
    }
}

pub fn pumping_game(
    language: &Language,
    word: &Word,
    p: usize,
    lemma: &Lemma,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let ends = word
        .symbols()
        .chunk_by(|a, b| a == b)
        .scan(0, |at, block| Some(std::mem::replace(at, *at + block.len())..*at));
    let (blocks, mut cases) = (Vec::from_iter(ends), BTreeMap::<Place, Case>::new());
    let note = |Escape { split, times, pumped }: Escape| {
        let example = || (split, times, pumped.to_vec());
        let new = || Case { splits: 0, times: BTreeSet::new(), example: example() };
        let case = cases.entry(Place::of(split, word, &blocks)).or_insert_with(new);
        case.splits += 1;
        case.times.insert(times);
        // The plainest example pumps both parts.
        let empty_parts = |[a, b, c, d]: Split| usize::from(a == b) + usize::from(c == d);
        if empty_parts(split) < empty_parts(case.example.0) {
            case.example = example();
        }
        Ok(())
    };
    match pumping_flaw(language, word, p, lemma, note, budget)? {
        Some(reason @ PumpingFlaw::Survives { .. }) => {
            working.say(rule(lemma, p));
            working.say(format!(
                "The adversary wins: {reason}. Another word may do better. This speaks only of p \
                 = {p}, and is no proof that the language pumps."
            ));
        }
        Some(reason) => working.say(format!("{reason}.")),
        None => {
            working.say(rule(lemma, p));
            let pumped = match lemma {
                Lemma::Regular => "y",
                Lemma::Stretch(_) => "v",
                _ => "vy",
            };
            let place = format!(
                "{pumped} {}",
                if blocks.len() > MOST_BLOCKS { "has just" } else { "lies in" }
            );
            let mut table = Table::new([&place, "splits", "i", "for example", "gives"]);
            for (place, Case { splits, times, example }) in &cases {
                let parts = lemma
                    .parts(word, example.0)
                    .into_iter()
                    .map(|(name, part)| Text::from(format!("{name} = ")).then(part));
                let own =
                    if times.len() > 1 { format!(", i = {}", example.1) } else { String::new() };
                let row = vec![
                    place.text(word, &blocks),
                    splits.to_string().into(),
                    Vec::from_iter(times.iter().map(usize::to_string)).join(" or ").into(),
                    Text::join(parts, ", ").then(own),
                    Word::over(language.alphabet(), example.2.clone()).into(),
                ];
                table.push(row, budget)?;
            }
            working.table_unless_empty(table);
            working.say(format!(
                "Each split leaves the language, and these cases hold all {}. That is evidence for p = {p}, and no \
                 proof: a proof needs such a word for every p.",
                counted(cases.values().map(|case| case.splits).sum(), "split"),
            ));
        }
    }
    Ok(())
}
