//! The working of each procedure that a language may choose.

use super::{Named, Table, Text, Working, context_free, operations, regular};
use crate::automata::language::kinds::Class;
use crate::automata::language::procedure::{Operand, Procedure, TuringSource};
use crate::automata::regular::{Nfa, by_acceptance};
use crate::automata::{Alphabet, Budget, Error, Language, Side};

pub fn procedure(
    procedure: Procedure,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    match procedure {
        Procedure::Prepare(operand) => prepared(operand, working),
        Procedure::OnAutomata(which) => working.say(operations::on_automata(which)),
        Procedure::OnGrammars(which) => context_free::construction(which, working),
        Procedure::ToTuring(which) => working.say(to_turing(which)),
        Procedure::Keep(reason) => working.say(operations::unbuilt(reason)),

        Procedure::Changes(before, after) => regular::changes(before, after, working, budget)?,
        Procedure::NamedStates => working.say(regular::NAMED_STATES),
        Procedure::Complement(language) => regular::complement(language, working, budget)?,
        Procedure::Quotient(nfa, divisor, end) => {
            regular::quotient(nfa, divisor, end, working, budget)?
        }
        Procedure::Images(alphabet, images) => show_images(alphabet, images, working, budget)?,
        Procedure::Transduce(how, class) => {
            working.say(operations::transduction(how));
            working.say(match class {
                Class::Regular => {
                    "A state (q,t) of the result has a state of the automaton and one of that machine. The automaton \
                     follows what the machine reads, and the result reads what it writes. Only useful pairs are kept."
                }
                _ => context_free::TRIPLES,
            });
        }
        Procedure::NfaOfGrammar(grammar) => context_free::nfa_of_grammar(grammar, working),
        Procedure::SuffixAutomaton(grammar) => {
            context_free::suffix_automaton(grammar, working, budget)?
        }
        Procedure::AllSubsets(language, dfa) => {
            let nfa = regular::shown_nfa(Named { name: "it", language }, working, budget)?;
            regular::all_subsets(&nfa, dfa, working, budget)?
        }
        Procedure::NfaOf(language) => regular::nfa_of(language, working),
        Procedure::Synthesis(method, regex) => regular::synthesis(regex, method, working, budget)?,
        Procedure::Subsets(language) => regular::dfa_of(language, working, budget)?,
        Procedure::Derivatives(regex) => regular::derivative_automaton(regex, working, budget)?,
        Procedure::Places(regex, dfa) => regular::places(regex, dfa, working, budget)?,
        Procedure::MergedPlaces(regex, merges, dfa) => {
            regular::merged_places(regex, merges, dfa, working, budget)?
        }
        Procedure::RemoveEpsilon(language, side) => {
            let nfa = regular::shown_nfa(Named { name: "it", language }, working, budget)?;
            regular::remove_epsilon(&nfa, side, working, budget)?
        }
        Procedure::MarkingTable(language) => {
            let dfa = regular::complete_dfa(language, working, budget)?;
            regular::marking_table(&dfa, working, budget)?
        }
        Procedure::Moore(language) => {
            let dfa = regular::complete_dfa(language, working, budget)?;
            regular::refinement_rounds(&dfa, by_acceptance(&dfa), working, budget)?
        }
        Procedure::Hopcroft(language) => {
            let dfa = regular::complete_dfa(language, working, budget)?;
            regular::splitters(&dfa, working, budget)?
        }
        Procedure::DoubleReversal(passes) => regular::double_reversal(passes, working, budget)?,
        Procedure::Reduce(passes) => regular::reduction(passes, working, budget)?,

        Procedure::BestRegex(language, contest) => {
            regular::best_regex(language, contest, working, budget)?
        }
        Procedure::Elimination(nfa, order) => {
            drop(regular::elimination(nfa, order, working, budget)?)
        }
        Procedure::Kleene(nfa, order) => regular::kleene(nfa, order, working, budget)?,
        Procedure::Arden(nfa, order) => regular::arden(nfa, order, working, budget)?,
        Procedure::Paths(source, layout) => drop(regular::paths(source, layout, working, budget)?),
        Procedure::Parikh(regex) => regular::parikh(regex, working, budget)?,

        Procedure::ParikhOfGrammar(grammar) => regular::parikh_equations(grammar, working, budget)?,
        Procedure::Residuals(dfa) => regular::residuals(dfa, working, budget)?,
        Procedure::DistinctClasses(dfa) => regular::distinct_classes(dfa, working, budget)?,
        Procedure::Separate(sides) => regular::separation(sides, working, budget)?,
        Procedure::PumpingLengthOfDfa(dfa) => regular::pumping_length(dfa, working),
        Procedure::PumpingLengthOfGrammar(grammar) => {
            working.say("Begin with the Chomsky form, without ε:");
            working.display(grammar.binary(budget)?);
            context_free::pumping_length(grammar, working, budget)?;
        }
        Procedure::PumpRun { dfa, word, path, first } => {
            regular::pumped_run(dfa, word, path, first, working)
        }
        Procedure::PumpTree(grammar, word) => {
            context_free::pumping(grammar, word, working, budget)?;
        }

        Procedure::ProvedAutomaton(language, automaton) => super::proofs::proved_automaton(
            super::Named { name: "the language", language },
            automaton,
            working,
            budget,
        )?,
        Procedure::GrammarOfDefinition(language) => {
            super::proofs::grammar_of_definition(language, working)
        }
        Procedure::GrammarOfPda(pda) => {
            context_free::to_grammar(pda, working, budget)?;
        }
        Procedure::PdaOfGrammar(grammar, method) => {
            context_free::to_pda(grammar, method, working, budget)?;
        }
        Procedure::ChangeAcceptance(pda, wanted) => {
            context_free::acceptance(pda, wanted, working, budget)?;
        }
        Procedure::ComplementPda(pda) => {
            context_free::complement(pda, working, budget)?;
        }
    }
    Ok(())
}

/// A table of the images that are words or regexes, and then each other one.
fn show_images(
    alphabet: &Alphabet,
    images: &[Language],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let pairs = alphabet.symbols().iter().zip(images);
    let mut table = Table::new(["symbol", "image"]);
    for (&symbol, regex) in
        pairs.clone().filter_map(|(symbol, image)| Some((symbol, image.written_regex()?)))
    {
        table.push(vec![symbol.into(), regex.into()], budget)?;
    }
    working.table_unless_empty(table);
    for (&symbol, image) in pairs.filter(|(_, image)| image.written_regex().is_none()) {
        working.say(Text::from("The image of ").then(symbol).then(":"));
        working.display(image.clone());
    }
    Ok(())
}

fn prepared(operand: Operand, working: &mut Working) {
    let (lead, shown): (_, Language) = match operand {
        Operand::Regex(regex) => {
            return working.say(Text::from("Begin with a regex for it: ").then(regex.clone()));
        }
        Operand::Nfa(nfa) => ("Begin with an automaton for it:", Nfa::clone(nfa).into()),
        Operand::MinimalDfa(dfa) => ("Begin with the minimal DFA for it:", dfa.clone().into()),
        Operand::Side(Side::Left, nfa) => {
            ("An automaton for the first language:", nfa.clone().into())
        }
        Operand::Side(Side::Right, nfa) => {
            ("An automaton for the second language:", nfa.clone().into())
        }
        Operand::TrimDfa(dfa) => {
            ("Begin with a DFA that has no useless state:", dfa.clone().into())
        }
        Operand::Grammar(grammar) => ("Begin with a grammar for it:", grammar.clone().into()),
        Operand::GrammarWithoutEpsilon(grammar) => {
            ("Remove the ε-rules, so that no rule shortens a form:", grammar.clone().into())
        }
        Operand::GreibachPda(pda) => (
            "Begin with a PDA that reads at every move, from the Greibach form, so that every run \
             ends:",
            pda.clone().into(),
        ),
    };
    working.say(lead);
    working.display(shown);
}

fn to_turing(which: TuringSource) -> &'static str {
    match which {
        TuringSource::Nfa => {
            "The machine goes right for each symbol, stays for an ε-move, and writes nothing. It \
             accepts on the blank after the input."
        }
        TuringSource::TwoWay => {
            "The machine makes the same moves and writes nothing. It accepts on the blank after \
             the input."
        }
        TuringSource::Pda => {
            "The second tape is the stack, with its head on the top. A move that pops or pushes \
             several symbols takes a step for each."
        }
    }
}
