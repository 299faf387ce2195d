//! What is said at each stage of a construction on Turing machines.

use super::reductions;
use super::runs::{ending, steps_table};
use crate::automata::turing::{Interleaving, Stage};
use crate::automata::{Budget, Limit, Outcome};
use crate::explain::{Text, Working};

const GUESSING: &str = "It writes the start variable there. Again and again it chooses a place \
                        and a rule, and replaces the left side by the right one, moving the rest \
                        along to make it fit. At any time it may compare the form with the input, \
                        and accept if they are the same.";

pub fn stage(stage: Stage, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    match stage {
        Stage::Simulate(simulation) => super::simulations::simulation(simulation, working),
        Stage::WriteMarkers => {
            working.say(
                "The machine first writes the two markers round its input, and erases them when \
                 it halts.",
            );
        }
        Stage::MarkFirstCells => {
            working.say(
                "The first cell of each tape is marked, as in #a, so that the machine knows where \
                 its tape would end. The mark is removed when it halts.",
            );
        }
        Stage::SingleTape => {
            working.say(
                "Each tape becomes a track of one tape. The cell [^a:b] holds a on the first \
                 track and b on the second, and ^ marks where a head is.",
            );
            working.say(
                "One step takes two sweeps. In q:read:… the machine goes right, and remembers the \
                 symbol at each mark. In q:write:… it goes left, writing and moving each mark; to \
                 move one right it steps aside and back. So t steps become O(t²).",
            );
            working.say("When it halts it keeps only the first track.");
        }
        Stage::OneWay => {
            working.say(
                "Fold the tape at its first cell. The cell [a:b] holds a from the right half on \
                 its upper track, and b from the left half on its lower one; [a:#] is the first \
                 cell.",
            );
            working.say(
                "In q:U the head is on the upper track. In q:D it is on the lower one, where left \
                 and right are swapped. From the first cell it always goes right, and the move's \
                 direction chooses the track.",
            );
            working.say(
                "When it halts it unfolds the first tape, by turning the two tracks like a belt \
                 until the lower one is blank.",
            );
        }
        Stage::Deterministic => {
            working.say(
                "Try all sequences of choices, shortest first, so that an endless branch hides no \
                 other. A new last tape has a dot for each step that is allowed, and records \
                 there the number of the move taken, as in m3.",
            );
            working.say(
                "In q:2 the machine takes the second choice of q. With no choice or no dot left \
                 it retreats: it undoes the last move, and takes the choice after it. A + \
                 remembers that some branch ran out of dots.",
            );
            working.say(
                "Back at the beginning, it adds a dot and starts again; or it rejects, if every \
                 branch has halted. So t steps can become exponentially many.",
            );
        }
        Stage::SwapVerdicts => {
            working.say(
                "Swap the accepting states with the rejecting ones, and accept wherever there is \
                 no move. A run that never ends stays one, so this is the complement only if the \
                 machine halts on every word.",
            );
        }
        Stage::Interleave(goal) => {
            working.say(
                "Copy the input to a further tape, and run both machines at once, a step of each \
                 at a time. So one that never halts does not hold the other up.",
            );
            working.say(match goal {
                Interleaving::Union => {
                    "Accept as soon as either accepts, and reject once both have rejected."
                }
                Interleaving::Intersection => {
                    "Accept once both have accepted, and reject as soon as either rejects."
                }
                Interleaving::Decision => {
                    "Accept as soon as the first accepts, and reject as soon as the second does. \
                     If their languages are complements, one of them will."
                }
            });
        }
        Stage::Chain { after_any_halt } => working.say(format!(
            "The states 1:… run the first machine, which now writes its blanks in brackets so \
             that all that it has used can be found. When it {}, the work tapes are wiped and the \
             head returns to the first symbol of its output. There the states 2:… run the second \
             machine.",
            if after_any_halt { "halts" } else { "accepts" }
        )),
        Stage::Rice => {
            working.say(
                "The machine leaves its input alone, and writes the given word on a spare tape. \
                 There the states M:… run the first machine.",
            );
            working.say(
                "Only if that accepts do the states N:… run the second machine, on the input. So \
                 the language is the second machine's, or it is empty. Telling those two apart \
                 would decide whether the first machine accepts the word.",
            );
        }
        Stage::MachineOfGrammar { is_bounded: false } => {
            working.say(format!("The machine keeps a sentential form on a second tape. {GUESSING}"))
        }
        Stage::MachineOfGrammar { is_bounded: true } => {
            working.say(format!(
                "The machine keeps a sentential form on a second track, under its input, as in \
                 [a:S]. {GUESSING}"
            ));
            working.say("No rule shortens a form, so one that outgrows the input can be given up.");
        }
        Stage::GrammarOfMachine { is_bounded: true } => {
            working.say(
                "The grammar guesses a word as cells such as <a:a>, which hold an input symbol \
                 and what the machine has made of it. The markers and the state are folded into \
                 the cells, so that no rule shortens a form.",
            );
            working.say(
                "Each move is a rule on one cell or two. An accepting state turns its cell into \
                 the input symbol, and each terminal then does so to its neighbours.",
            );
        }
        Stage::GrammarOfMachine { is_bounded: false } => {
            working.say(
                "The grammar guesses a word as cells such as <a:a>, which hold an input symbol \
                 and what the machine has made of it. It puts the start state before them, and \
                 <left> and <right> round them.",
            );
            working.say(
                "Each move is a rule on the state and the cell after it, and a blank cell is \
                 added where the head meets an end. An accepting state becomes <done>, which goes \
                 to the left end. From there <erase> leaves only the input symbols.",
            );
        }
        Stage::Compute { machine, run, output, is_number } => {
            working.say("A number n is n zeros, and a 1 stands between two numbers.");
            working.table(steps_table(machine, run, budget)?);
            let rest =
                if is_number { " on the tape." } else { " on the tape, which is no number." };
            working.say(match run.outcome {
                Outcome::Loops => ending(machine, run),
                _ => Text::from("It halts with ").then(output.clone()).then(rest),
            });
        }
        Stage::Generate { machine, run } => {
            working.say(
                "It starts on blank tapes. The head of the last tape never goes left, and each # \
                 that it leaves behind ends a word.",
            );
            working.table(steps_table(machine, run, budget)?);
        }
        Stage::Code { machine, moves } => reductions::code(machine, moves, working, budget)?,
        Stage::Computations => {
            working.say(
                "A computation is the configurations of an accepting run, each with # after it, \
                 and every second one reversed. A configuration is the tape with the state before \
                 the head's symbol, and without blanks at its end.",
            );
        }
        Stage::ValidComputations => {
            working.say(
                "A grammar can check a step, since a configuration and the reverse of the next \
                 are nearly a palindrome. One grammar checks the odd steps, and another the first \
                 configuration and the even steps. Their intersection is empty exactly if the \
                 machine accepts nothing.",
            );
        }
        Stage::InvalidComputations => {
            working.say(
                "One fault makes a word invalid, and a grammar can guess it: no # at the end, a \
                 wrong first configuration, a last one that does not accept, or one wrong step. \
                 The grammar has every word exactly if the machine accepts nothing.",
            );
        }
        Stage::PcpOfRun(pairs) => reductions::pairs_of_run(pairs, working, budget)?,
        Stage::PcpOfForeignWord => {
            working.say(
                "The word has a symbol that is no input, so any problem without a solution will \
                 do.",
            );
        }
        Stage::UnmodifyPcp { spacer } => {
            working.say(format!(
                "Put {spacer} after each symbol of a top, and before each symbol of a bottom. \
                 Then only a new first pair, whose top also starts with {spacer}, can begin a \
                 solution, and only the new last pair can end one."
            ));
            working.say(
                "So each old pair has the next higher number, and a solution 1, i, …, j becomes \
                 1, i + 1, …, j + 1 and the last.",
            );
        }
        Stage::GrammarOfPcp(problem) => reductions::grammar(problem, working, budget)?,
        Stage::SolvePcp(problem, found) => reductions::solution(problem, found, working, budget)?,
    }
    Ok(())
}
