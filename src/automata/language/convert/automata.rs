//! From any formalism to an automaton. No conversion changes the words or the alphabet.

use std::sync::Arc;

use crate::automata::language::kinds::Class;
use crate::automata::language::procedure::{GrammarConstruction, Operand, Procedure};
use crate::automata::language::proof::classes;
use crate::automata::language::{Form, Language, Log, compare, convert, derived, machines, nerode};
use crate::automata::regular::minimize::hopcroft;
use crate::automata::regular::{
    Dfa, Identity, MarkingTable, Nfa, Subsets, by_acceptance, double_reversal, refine_in_rounds,
};
use crate::automata::{Budget, Error, Names};

/// A way to an NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Synthesis {
    Thompson,
    Compact,
    Glushkov,
    Antimirov,
    /// From a regular grammar, and not a regex.
    Suffixes,
}

/// A way to a DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Determinization {
    Subsets,
    /// Also those that cannot be reached.
    AllSubsets,
    Derivatives,
    Residuals,
    Places,
    /// With the groups of places to merge, unless they are to be chosen.
    MergedPlaces(Option<Vec<Vec<usize>>>),
}

/// A way to minimize. All give the same DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Minimization {
    Hopcroft,
    Table,
    Moore,
    DoubleReversal,
}

/// The DFA of a language whose form does not give one, if it is proved regular.
fn proved_automaton(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Option<Dfa>, Error> {
    if language.formalism().class() == Class::Regular
        || language.is_plainly_regular(budget)?
        || compare::unary_as_regular(language, budget)?.is_some()
    {
        return Ok(None);
    }
    let Some(automaton) = classes::automaton_for(language, budget)? else { return Ok(None) };
    log.note(Procedure::ProvedAutomaton(language, &automaton))?;
    automaton.minimal(budget).map(Some)
}

pub fn textbook_nfa(language: &Language, log: &mut dyn Log, budget: &Budget) -> Result<Nfa, Error> {
    let nfa = match language.form() {
        Form::Regex(regex) => {
            log.note(Procedure::Synthesis(Synthesis::Thompson, regex))?;
            return Ok(regex.thompson(|_| (), budget)?);
        }
        Form::Defined(defined) if !language.is_opaque() => {
            machines::trim(defined.automaton(budget)?, budget)?.nfa(budget)?.as_ref().clone()
        }
        _ if let Some(dfa) = proved_automaton(language, log, budget)? => {
            return Ok(dfa.trimmed().to_nfa(budget)?);
        }
        Form::Turing(_)
        | Form::Device(_)
        | Form::Unrestricted(_)
        | Form::Defined(_)
        | Form::Derived(_) => {
            return Err(derived::has_no(language, "finite automaton"));
        }
        Form::Grammar(_) | Form::Pda(_) => {
            let grammar = convert::shown_grammar(language, log, budget)?;
            let grammar = match compare::unary_as_regular(language, budget)? {
                Some(regular) => {
                    log.note(Procedure::OnGrammars(GrammarConstruction::SameLength))?;
                    convert::shown_grammar(&regular, log, budget)?
                }
                None => grammar,
            };
            log.note(Procedure::NfaOfGrammar(&grammar))?;
            let reason = match language.form() {
                Form::Pda(_) => "this needs a finite automaton, and none is known for this PDA",
                _ => {
                    "this needs a regular language, and the grammar's recursion is neither \
                     left-linear nor right-linear"
                }
            };
            let advice = "`is_regular` may prove that there is none; `G <= R` and `agree(G, R)` \
                          compare it with a guess";
            return grammar.to_nfa(budget)?.ok_or_else(|| Error::inapplicable(reason, advice));
        }
        Form::Pending(_) => {
            language.settle(budget)?;
            return textbook_nfa(language, log, budget);
        }
        Form::Nfa(nfa) => Nfa::clone(nfa),
        Form::Dfa(dfa) => dfa.to_nfa(budget)?,
        Form::Finite(set) => set.to_nfa(budget)?,
        Form::TwoWay(machine) => machine.crossing_automaton(budget)?,
    };
    log.note(Procedure::NfaOf(language))?;
    Ok(nfa)
}

pub fn to_nfa_by(
    language: &Language,
    method: Synthesis,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let regex = |log: &mut dyn Log| {
        let regex = convert::shown_regex(language, log, budget)?;
        log.note(Procedure::Synthesis(method, &regex))?;
        Ok::<_, Error>(regex)
    };
    Ok(match method {
        Synthesis::Thompson if !log.is_on() => return language.to_nfa(budget),
        Synthesis::Thompson => textbook_nfa(language, log, budget)?,
        Synthesis::Suffixes => {
            let grammar = convert::shown_grammar(language, log, budget)?;
            log.note(Procedure::SuffixAutomaton(&grammar))?;
            grammar.suffix_automaton(budget)?.ok_or_else(|| {
                Error::inapplicable(
                    "this method needs a grammar whose rules are all right-linear or all left-linear",
                    "`assert is_right_linear(G)` names a rule that is not; without `method`, more grammars will do",
                )
            })?
        }
Synthesis::Compact => regex(log)?.compact_thompson(|_| (), budget)?,
        Synthesis::Glushkov => regex(log)?.position_automaton(budget)?,
        Synthesis::Antimirov => regex(log)?.partial_derivative_automaton(budget)?.0,
    }
    .into())
}

pub fn to_dfa_by(
    language: &Language,
    method: &Determinization,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    Ok(match method {
        Determinization::Subsets => {
            log.note(Procedure::Subsets(language))?;
            return language.to_dfa(budget);
        }
        Determinization::AllSubsets => {
            let dfa = language.nfa(budget)?.with_all_subsets(budget)?;
            log.note(Procedure::AllSubsets(language, &dfa))?;
            dfa
        }
        Determinization::Derivatives => {
            let regex = convert::shown_regex(language, log, budget)?;
            log.note(Procedure::Derivatives(&regex))?;
            regex.derivative_automaton(budget)?.0
        }
        Determinization::Residuals => nerode::residual_automaton(language, log, budget)?,
        Determinization::Places => {
            let regex = convert::shown_regex(language, log, budget)?;
            let dfa = regex.places(budget)?;
            log.note(Procedure::Places(&regex, &dfa))?;
            dfa
        }
        Determinization::MergedPlaces(wanted) => {
            let regex = convert::shown_regex(language, log, budget)?;
            let (dfa, merges) = regex.merged_places(wanted.as_deref(), budget)?;
            log.note(Procedure::MergedPlaces(&regex, &merges, &dfa))?;
            dfa
        }
    }
    .into())
}

pub fn minimize_by(
    language: &Language,
    method: Minimization,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let complete = || {
        Ok::<_, Error>(match language.form() {
            Form::Dfa(dfa) => Dfa::clone(dfa).completed(),
            _ => {
                Subsets::new(&*language.trim_nfa(budget)?, Identity::StatesThatMatter)
                    .finish(budget)?
                    .0
            }
        })
    };
    Ok(match method {
        Minimization::Hopcroft => {
            log.note(Procedure::Hopcroft(language))?;
            hopcroft::minimize(&complete()?, budget)?
        }
        Minimization::Table => {
            log.note(Procedure::MarkingTable(language))?;
            let dfa = complete()?;
            MarkingTable::fill(&dfa, budget)?.merge(&dfa).0
        }
        Minimization::Moore => {
            log.note(Procedure::Moore(language))?;
            let dfa = complete()?;
            let blocks = refine_in_rounds(&dfa, by_acceptance(&dfa), |_| Ok(()), budget)?;
            dfa.quotient(|state| blocks[state.index()]).0
        }
        Minimization::DoubleReversal => {
            let reversals = double_reversal(&*shown_operand(language, log, budget)?, budget)?;
            log.note(Procedure::DoubleReversal(&reversals))?;
            reversals.second.with_names(Names::Numbered)
        }
    }
    .into())
}

/// The NFA that a construction starts from. It is noted in the log if it had to be made.
pub fn shown_operand(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Arc<Nfa>, Error> {
    let nfa = language.nfa_as_drawn(budget)?;
    if !matches!(language.form(), Form::Dfa(_) | Form::Nfa(_)) {
        log.note(Procedure::Prepare(Operand::Nfa(&nfa)))?;
    }
    Ok(nfa)
}
