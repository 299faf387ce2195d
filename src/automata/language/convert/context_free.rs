//! Languages as grammars and pushdown automata: where a language stands in the hierarchy, and the
//! conversions among those two and the regular formalisms.

use crate::automata::context_free::{Acceptance, Grammar, Linearity, Pda, Simulation};
use crate::automata::language::procedure::{GrammarConstruction, Operand, Procedure};
use crate::automata::language::proof::{classes, synthesis};
use crate::automata::language::{Form, Language, Log, convert, derived};
use crate::automata::{Alphabet, Budget, Error};

pub fn shown_grammar(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Grammar, Error> {
    let grammar = language.grammar(budget)?;
    if !matches!(language.form(), Form::Grammar(_)) {
        log.note(Procedure::Prepare(Operand::Grammar(&grammar)))?;
    }
    Ok(grammar)
}

/// With a `form`, a left- or right-linear grammar, which only a regular language has.
pub fn to_grammar(
    language: &Language,
    form: Option<Linearity>,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Grammar, Error> {
    Ok(match (language.form(), form) {
        _ if language.is_opaque() => {
            let made = match synthesis::grammar_for(language, budget)? {
                None => classes::automaton_for(language, budget)?,
                made => made,
            };
            let grammar = made.ok_or_else(|| derived::has_no(language, "context-free grammar"))?;
            if form.is_some() {
                return to_grammar(&language.minimize(budget)?, form, log, budget);
            }
            log.note(Procedure::GrammarOfDefinition(language))?;
            grammar.grammar(budget)?
        }
        (Form::Grammar(grammar), None) => {
            log.note(Procedure::OnGrammars(GrammarConstruction::Unchanged))?;
            grammar.clone()
        }
        (Form::Pda(pda), None) => {
            log.note(Procedure::GrammarOfPda(pda))?;
            pda.to_grammar(budget)?
        }
        _ => {
            let (nfa, form) =
                (convert::shown_operand(language, log, budget)?, form.unwrap_or(Linearity::Right));
            log.note(Procedure::OnGrammars(GrammarConstruction::GrammarOfNfa(form)))?;
            Grammar::from_nfa(&nfa, form, budget)?
        }
    })
}

/// Without an `acceptance`, a grammar's PDA accepts by empty stack and an automaton's by final
/// state. A `method` sends any formalism by way of its grammar.
pub fn to_pda(
    language: &Language,
    acceptance: Option<Acceptance>,
    method: Option<Simulation>,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Pda, Error> {
    let pda = match (language.form(), method) {
        (Form::Pda(pda), None) => pda.clone(),
        (form, _)
            if matches!(form, Form::Grammar(_)) || method.is_some() || language.is_opaque() =>
        {
            let (grammar, method) = (
                shown_grammar(language, log, budget)?,
                method.unwrap_or(Simulation::ExpandAndMatch),
            );
            log.note(Procedure::PdaOfGrammar(&grammar, method))?;
            grammar.to_pda(method, budget)?
        }
        _ => {
            let nfa = convert::shown_operand(language, log, budget)?;
            log.note(Procedure::OnGrammars(GrammarConstruction::PdaOfNfa))?;
            Pda::from_nfa(&nfa, budget)?
        }
    };
    let Some(acceptance) = acceptance else { return Ok(pda) };
    log.note(Procedure::ChangeAcceptance(&pda, acceptance))?;
    Ok(pda.accepting_by(acceptance, budget)?)
}

/// The complement of a deterministic PDA, over `alphabet` and its own.
pub fn deterministic_complement(
    language: &Language,
    alphabet: &Alphabet,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Option<Language>, Error> {
    let Form::Pda(pda) = language.form() else { return Ok(None) };
    let pda = pda.widened(&pda.alphabet().union(alphabet));
    log.note(Procedure::ComplementPda(&pda))?;
    Ok(pda.complement(budget)?.map(Language::from))
}
