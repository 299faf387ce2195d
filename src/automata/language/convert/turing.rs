//! Languages as Turing machines and unrestricted grammars, and the conversions to and among them.

use crate::automata::context_free::{Simulation, Transformation};
use crate::automata::language::procedure::{Operand, Procedure, TuringSource};
use crate::automata::language::{Derivation, Form, Language, Log, convert, derived};
use crate::automata::regular::SetOperation;
use crate::automata::turing::{Interleaving, Machine, Steps, Unrestricted};
use crate::automata::{Budget, Error, Limit, Silent};

/// A `tm` or an `lba` as it stands, and a Turing machine for anything else.
pub fn turing(language: &Language, log: &mut dyn Log, budget: &Budget) -> Result<Machine, Error> {
    language.as_turing().cloned().map_or_else(|| to_tm(language, log, budget), Ok)
}

/// A Turing machine with the same words. For a regular or context-free language, whether it
/// accepts a word can always be told by running it.
pub fn to_tm(language: &Language, log: &mut dyn Log, budget: &Budget) -> Result<Machine, Error> {
    Ok(match language.form() {
        Form::Turing(machine) if machine.is_bounded() => machine.on_two_way_tapes(log, budget)?,
        Form::Turing(machine) => machine.clone(),
        Form::Device(device) => device.simulated(log, budget)?.table(budget).map_err(|limit| match limit {
            Limit::Cancelled => limit.into(),
            _ => Error::inapplicable(
                "this needs the table of a machine that computes its moves, and that table is too large",
                "it still answers `run`, `trace`, `profile`, `compute` and `w in M`",
            ),
        })?,
        Form::Unrestricted(grammar) if grammar.contracting_rule().is_none() => {
            grammar.to_bounded_machine(log, budget).map_or_else(
                |_| grammar.to_machine(&mut Silent, budget),
                |bounded| Ok(bounded.on_two_way_tapes(log, budget)?),
            )?
        }
        Form::Unrestricted(grammar) => grammar.to_machine(log, budget)?,
        Form::TwoWay(machine) => {
            log.note(Procedure::ToTuring(TuringSource::TwoWay))?;
            Machine::from_two_way(machine, budget)?
        }
        Form::Grammar(_) | Form::Pda(_) => {
            let pda = match language.form() {
                Form::Pda(pda) if !pda.may_push_for_ever() => pda.clone(),
                _ => {
                    let pda = convert::to_pda(
                        language,
                        None,
                        Some(Simulation::Greibach),
                        &mut Silent,
                        budget,
                    )?;
                    log.note(Procedure::Prepare(Operand::GreibachPda(&pda)))?;

                    pda
                }
            };
            log.note(Procedure::ToTuring(TuringSource::Pda))?;
            Machine::from_pda(&pda, budget)?
        }
        Form::Derived(derived) => {
            let goal = match derived.operation {
                Derivation::Set(SetOperation::Union) => Interleaving::Union,
                Derivation::Set(SetOperation::Intersection) => Interleaving::Intersection,
                operation => {
                    let advice = match operation {
                        Derivation::Complement => {
                            "a complement may have no machine at all; if `M` halts on every word, \
                             `complement_decider(M)` is one"
                        }
                        _ => "it still answers `w in L`, `words` and `agree`",
                    };
                    return Err(Error::inapplicable(
                        "no Turing machine is built for this operation",
                        advice,
                    ));
                }
            };
            let [left, right] =
                [0, 1].map(|side| to_tm(&derived.operands[side], &mut Silent, budget));
            left?.interleaved(&right?, goal, log, budget)?.widened(language.alphabet(), budget)?
        }
        Form::Defined(_) if language.is_opaque() => {
            return Err(derived::has_no(language, "machine"));
        }
        Form::Finite(_) | Form::Regex(_) | Form::Dfa(_) | Form::Nfa(_) | Form::Pending(_) | Form::Defined(_) => {
            let nfa = convert::shown_operand(language, log, budget)?;
            log.note(Procedure::ToTuring(TuringSource::Nfa))?;
            Machine::from_nfa(&nfa, budget)?
        }
    })
}

pub fn to_lba(language: &Language, log: &mut dyn Log, budget: &Budget) -> Result<Machine, Error> {
    match language.form() {
        Form::Turing(machine) if machine.is_bounded() => Ok(machine.clone()),
        Form::Turing(_) => Err(Error::inapplicable(
            "a Turing machine may need more room than its input, and whether it does is \
             undecidable",
            "declare it as an `lba`, with `<` and `>` in place of the blanks round its input",
        )),
        Form::Unrestricted(grammar) => grammar.to_bounded_machine(log, budget),
        _ => {
            let grammar = convert::shown_grammar(language, log, budget)?;
            if grammar.rules().iter().all(|rule| !rule.body.is_empty()) {
                return Unrestricted::from(&grammar).to_bounded_machine(log, budget);
            }
            let grammar = grammar
                .transformed(Transformation::RemoveEpsilon { keep_epsilon: true }, budget)?;
            log.note(Procedure::Prepare(Operand::GrammarWithoutEpsilon(&grammar)))?;

            Unrestricted::from(&grammar).to_bounded_machine(log, budget)
        }
    }
}

/// The valid computations of this language's machine; with `steps`, the grammar that checks those.
pub fn valid_computations(
    language: &Language,
    steps: Option<Steps>,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let [odd, even] =
        turing(language, log, budget)?.valid_computations(log, budget)?.map(Language::from);
    match steps {
        Some(Steps::Odd) => Ok(odd),
        Some(Steps::Even) => Ok(even),
        None => odd.intersection(&even, budget),
    }
}
