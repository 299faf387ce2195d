//! Why a language is regular or context-free, or is not.

use super::{fooling, frame, pumping};
use crate::automata::language::proof::classes::{ContextFreeness, Regularity};
use crate::automata::language::{Derivation, Form};
use crate::automata::regular::Question;
use crate::automata::{Budget, Error, Language, Lemma};
use crate::explain::{Named, Text, Working, comparison};

pub fn grammar_of_definition(language: &Language, working: &mut Working) {
    working.say(match language.form() {
        Form::Defined(_) => {
            "The definition is split into cases at each \"or\", and each case gives bodies of the \
             start variable. Parts \
             that grow together, or mirror each other, are written on the two sides of one variable. A count of \
             letters is a running total, and a word is cut wherever that total comes back to an earlier value."
        }
        _ => "Each operand is turned into a grammar, and the operation is done on those grammars or \
         on their exponents.",
    });
}

/// How the DFA of a language that is not plainly regular was found, and why it is right.
pub fn proved_automaton(
    own: Named,
    automaton: &Language,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    working.say(format!("The words of {} suggest this DFA:", own.name));
    working.display(automaton.clone());
    let both = comparison(
        own,
        Named { name: "the DFA", language: automaton },
        Question::Equal,
        None,
        budget,
    )?;
    working.steps.extend(both.steps);
    Ok(())
}

pub fn regularity(
    own: Named,
    proof: &Regularity,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let name = own.name;
    match proof {
        Regularity::Automaton(automaton) if automaton.is_same_value(own.language) => {
            working.say(format!("This finite automaton accepts {name}:"));
            working.display(automaton.minimize(budget).or_else(|_| automaton.to_nfa(budget))?);
        }
        Regularity::Automaton(automaton) => proved_automaton(own, automaton, working, budget)?,
        Regularity::Finite => working.say(format!("{name} is finite, and every finite language is regular.")),
        Regularity::Classes(are_few) => working.say(format!(
            "The words of {name} are made of a few repeated blocks, and arithmetic on the exponents decides which \
             prefixes can be told apart. The prefixes fall into {} classes, and the Myhill–Nerode theorem applies.",
            if *are_few { "finitely many" } else { "infinitely many" }
        )),
        Regularity::Fooled(family) => fooling::family(name, family, working),
        Regularity::Sparse(sparse) => pumping::sparse(name, sparse, &Lemma::Regular, working),
        Regularity::Operand(operation, proof) => {
            let Form::Derived(derived) = own.language.form() else { return Ok(()) };
            let operation = if *operation == Derivation::Complement { "complement" } else { "reversal" };
            working.say(format!("A language is regular exactly if its {operation} is. Let K be the {operation} \
             of {name}."));
            regularity(Named { name: "K", language: &derived.operands[0] }, proof, working, budget)?;
        }
    }
    working.say(format!("So {name} is {}regular.", if proof.holds() { "" } else { "not " }));
    Ok(())
}

pub fn context_freeness(
    own: Named,
    proof: &ContextFreeness,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let name = own.name;
    match proof {
        ContextFreeness::Grammar(grammar) => {
            if !grammar.is_same_value(own.language) {
                grammar_of_definition(own.language, working);
            }
            working.say(format!("This grammar generates {name}:"));
            working.display(Language::from(grammar.grammar(budget)?));
        }
        ContextFreeness::Regular(proof) => {
            regularity(own, proof, working, budget)?;
            working.say("Every regular language is context-free.");
        }
        ContextFreeness::Unary(proof) => {
            regularity(own, proof, working, budget)?;
            working.say("Over one letter, every context-free language is regular.");
        }
        ContextFreeness::Sparse(sparse) => {
            pumping::sparse(name, sparse, &Lemma::ContextFree, working)
        }
        ContextFreeness::Pumped(None, defeat) => {
            pumping::defeat(name, defeat, &Lemma::ContextFree, working, budget)?
        }
        ContextFreeness::Pumped(Some(within), defeat) => {
            working.say(Text::from(format!("Let K be {name} ∩ ")).then(frame(within)).then(
                format!(
                    ". If {name} is context-free then so is K, since the other language is regular."
                ),
            ));
            pumping::defeat("K", defeat, &Lemma::ContextFree, working, budget)?;
        }
    }
    working.say(format!("So {name} is {}context-free.", if proof.holds() { "" } else { "not " }));
    Ok(())
}
