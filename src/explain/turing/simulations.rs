//! How each simulation works, and the questions about space.

use crate::automata::turing::{Bisection, Midpoint, Recursive, Simulation};
use crate::automata::{Budget, Error, Word};
use crate::explain::{Step, Table, Text, Working};

const EVERY_WORD: &str = "Number the words by length and then by symbol. The pairs (i, j) are taken by \
                          rising i + j, with i in tallies on one tape and word j on another. For each \
                          pair, the old machine runs on a copy of word j for i steps, and then its tapes \
                          are cleared. So a run that never ends holds up no other.";
/// The most lines of a tree of calls.
const MOST_LINES: usize = 60;

pub fn simulation(simulation: Simulation, working: &mut Working) {
    let mut say = |sentences: &[&str]| sentences.iter().for_each(|&sentence| working.say(sentence));
    match simulation {
        Simulation::Generator { is_ordered: false } => say(&[
            EVERY_WORD,
            "If it accepts at exactly step i, the word and # are written on the last tape. So each word comes once.",
        ]),
        Simulation::Generator { is_ordered: true } => say(&[
            "One tape counts through the words, by length and then by symbol. The old machine runs on a copy of each \
             until it halts. If it accepts, the word and # are written on the last tape.",
            "So the words come in order. If the old machine runs for ever on some word, no later word comes.",
        ]),
        Simulation::Dovetail => say(&[
            EVERY_WORD,
            "The new machine never looks at its own input, and accepts as soon as one of these runs does. So it has \
             all words if the old one has any, and otherwise none.",
        ]),
        Simulation::Acceptor { is_ordered } => say(&[
            "The input stays on a tape of its own while the generator runs. Each symbol that the generator puts out is \
             copied to a further tape. At each #, that word is compared with the input, and the machine accepts if \
             they are the same. It rejects if the generator halts.",
            match is_ordered {
                true => {
                    "The words come in order, so it also rejects at the first that comes after the input."
                }
                false => "On a word that never comes, it may run for ever.",
            },
        ]),
        Simulation::Race => say(&[
            "The given word is written on further tapes. Then the rival takes a step on the input, the first machine \
             takes one on that word, and so on in turn.",
            "The new machine accepts if the rival does, and rejects if the first machine accepts before \
             that. So it has the rival's language unless the first machine accepts the word.",
        ]),
        Simulation::Compress(r) => say(&[
            &format!(
                "A cell such as [ab_] of a work tape holds {r} old cells. The state q:i:j is the old state q, with the \
                 place of each work head within its cell."
            ),
            &format!(
                "A head moves only when its place leaves 0 to {}. So the steps stay the same, and s cells \
                 become about s/{r}.",
                r - 1
            ),
        ]),
        Simulation::SpeedUp(m) => say(&[
            &format!(
                "First the input is copied to another tape, {m} symbols to a cell, and that tape is \
                 rewound. This takes n + n/{m} steps."
            ),
            &format!(
                "Then each round takes six steps. In four, every head goes L, R, R, L and reads its cell and both \
                 neighbours. In {m} old steps no head can leave those three cells, so the state can work out what they \
                 do. Two more steps write the result and move the heads."
            ),
            &format!("So t steps become about n + n/{m} + 6t/{m}."),
        ]),
        Simulation::TwoTapes => say(&[
            "The first tape has a track for each old tape. The old heads all stay in its centre cell, and the symbols \
             move past them. On each side lie blocks of 1, 2, 4, … cells.",
            "On a track, a block is empty, half full or full: its cells hold 0, 1 or 2 symbols each. Opposite blocks \
             hold as much as one full block together. At first all are half full.",
            "To shift a track, the machine seeks the nearest block with room on the side to which the symbols move. It \
             gathers all symbols from there to the opposite block onto the second tape. Then it lays them out again, \
             with the blocks between the two half full.",
            "That costs O(2^i) steps for block i. Afterwards the inner blocks take 2^(i-1) shifts to fill. So each of \
             the log t sizes of block costs O(t) in all, and t steps become O(t log t).",
        ]),
        Simulation::Binary(symbols, width) => {
            say(&[&format!("Each old symbol becomes a block of {width} bits:")]);
            let mut table = Table::new(["symbol", "block"]);
            table.rows.extend(
                symbols
                    .iter()
                    .enumerate()
                    .map(|(code, &symbol)| vec![symbol.into(), format!("{code:0width$b}").into()]),
            );
            working.table(table);
            working.say(
                "First the input is stretched, by carrying its symbols one by one to the right. Then each \
                 old step reads a block, writes it anew from the right, and walks to the next block. A \
                 block of blanks reads as 0s.",
            );
        }
        Simulation::StepCounter(base) => say(&[
            &format!(
                "A further tape counts the steps in base {base}. It begins with enough digits for the states and for \
                 the input. It gains one whenever a head comes to a new cell, since that multiplies the number of \
                 configurations by {base} at most."
            ),
            "If the counter overflows, the run has been in some configuration twice, and the machine \
             rejects. A shortest accepting run repeats none, so no word is lost.",
        ]),
        Simulation::ReadOnlyInput => say(&[
            "The machine first writes < and > round its input, and then takes the old moves.",
        ]),
        Simulation::WorkTapes => say(&[
            "The input keeps its tape. Each work tape becomes a track of one work tape, where ^ marks a head. One old \
             step is a sweep to the right that reads the marked cells, and a sweep back that writes them and moves the \
             marks. No more cells are used than on the longest old tape.",
        ]),
        Simulation::Heads => say(&[
            "The first track of a cell holds its symbol, and each head has a track on which ^ marks its place. One old \
             step is a sweep to the right that reads the marked cells, and a sweep back that writes them and moves the \
             marks. So t steps become O(t²).",
        ]),
        Simulation::Grid => say(&[
            "The second tape lists the cells that have been visited, each as #, its coordinates and its \
             symbol. One more tape for each axis holds the head's coordinate, in pluses or minuses.",
            "An old step rewrites the symbol of one entry and changes one coordinate. Then the list is \
             searched for the new place, and a blank entry is added if there is none.",
        ]),
        Simulation::Ram => say(&[
            "The second tape holds the memory as entries #address*value, in binary with the lowest digit \
             first. It begins with the program and the arguments. Further tapes hold the accumulator, the \
             counter, an address, an operand and an operation.",
            "Each round looks up the two cells at the counter, and carries out that instruction. A store \
             adds an entry, and the last entry for an address counts. An address without one holds 0, \
             which as an operation halts. Then the accumulator is written on the first tape, in zeros.",
        ]),
        Simulation::Recursive => say(&[
            "The machine is built by induction on the term. Each part finds its arguments on the first \
             tape, and leaves its value there. The second tape is a stack of lists, which each part \
             leaves as it found it.",
            "Zero, the successor and a projection edit the first tape. A composition keeps its arguments on the stack, \
             and gathers the inner values above them. A recursion is a loop that counts its last argument down, and μ \
             is a loop that counts up until the value is 0.",
        ]),
    }
}

pub fn space(cells: usize, length: usize, first: Option<Word>, working: &mut Working) {
    working.say(format!(
        "Within {cells} cells there are only finitely many configurations. So for each input of length {length}, all \
         that a run can reach are listed, even if it never halts."
    ));
    working.say(match first {
        Some(word) => {
            Text::from("On ").then(word).then(", one of them has a move to a further cell.")
        }
        None => "None has a move to a further cell, so the machine keeps to the bound.".into(),
    });
}

fn abridged(mut lines: Vec<(usize, Text)>) -> Step {
    if lines.len() > MOST_LINES {
        let more = lines.drain(MOST_LINES..).count();
        lines.push((1, format!("and {more} more").into()));
    }
    Step::Tree(lines)
}

pub fn savitch(
    Bisection { accepts, cells, count, reached, depth, midpoints }: &Bisection,
    working: &mut Working,
) {
    working.say(format!(
        "Within {cells} cells there are at most N = {count} configurations. A shortest accepting run repeats none, and \
         so takes at most 2^{depth} steps."
    ));
    working.say(
        "TEST(I, J, i) asks whether I leads to J within 2^i steps. For i = 0 that is one look at the moves. Otherwise \
         it seeks a midpoint K for which TEST(I, K, i - 1) and TEST(K, J, i - 1) both hold, in the same space.",
    );
    working.say(format!(
        "At most {depth} calls are open at once, with three configurations each, which is O(s²) cells for s. To save \
         time, aut takes as midpoints only the {reached} configurations that occur, and remembers each answer."
    ));
    if !midpoints.is_empty() {
        working.say("These calls need a midpoint other than I:");
        let line = |Midpoint { depth, level, configurations: [from, middle, to] }: &Midpoint| {
            (*depth, format!("TEST({from}, {to}, {level}) through {middle}").into())
        };
        working.steps.push(abridged(midpoints.iter().map(line).collect()));
    }
    working.say(match accepts {
        true => "The start leads to an accepting configuration, so the word is accepted.",
        false => "The start leads to no accepting configuration within this space.",
    });
}

/// The equations by which a recursive function has its value.
pub fn unfolding(
    name: &str,
    term: &Recursive,
    arguments: &[usize],
    budget: &Budget,
) -> Result<Working, Error> {
    const DEEPEST: usize = 2;
    let list = |numbers: &[usize]| Vec::from_iter(numbers.iter().map(usize::to_string)).join(", ");
    let mut working = Working::new(format!("Unfolding {name}({})", list(arguments)));
    working.say(match term {
        Recursive::Recursion(..) => "By recursion on the last argument, f(x, 0) = g(x) and f(x, y + 1) = \
                                     h(x, y, f(x, y)). So g comes first, and then h once for each y.",
        Recursive::Composition(..) => "A composition applies each inner function to the arguments, and \
                                       then the outer one to their values.",
        Recursive::Minimization(_) => "μ tries y = 0, 1, 2, … as a further argument, until the value is 0.",
        _ => "This is one of the basic functions.",
    });
    let applications = term.unfolded(arguments, DEEPEST, budget)?;
    let line = |own: &crate::automata::turing::Application| {
        let name = match own.term {
            _ if own.depth == 0 => name.into(),
            Recursive::Zero => "zero".into(),
            Recursive::Successor => "successor".into(),
            Recursive::Projection(place) => format!("projection {place} of "),
            Recursive::Composition(..) => "composition on ".into(),
            Recursive::Recursion(..) => "recursion on ".into(),
            Recursive::Minimization(_) => "μ on ".into(),
        };
        (own.depth, format!("{name}({}) = {}", list(&own.arguments), own.value).into())
    };
    working.steps.push(abridged(applications.iter().map(line).collect()));
    Ok(working)
}
