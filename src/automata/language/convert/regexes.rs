//! From any formalism to a regex, and what is worked out on regexes.

use crate::automata::language::procedure::{GrammarConstruction, Operand, Procedure};
use crate::automata::language::{Form, Language, Log, convert};
use crate::automata::regular::to_regex::Layout;
use crate::automata::regular::{Dfa, Regex, Semilinear, to_regex};
use crate::automata::{Budget, Error, Silent, StateId};

/// A way to a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Analysis {
    Best,
    Elimination,
    Kleene,
    Arden,
    Paths,
    PathTree,
}

pub fn best_regex(language: &Language, log: &mut dyn Log, budget: &Budget) -> Result<Regex, Error> {
    let nfa = match language.trim_nfa(budget) {
        Err(Error::Limit(limit)) => Err(limit),
        other => Ok(other?),
    };
    let written = language.written_regex();
    let contest =
        to_regex::best_regex(nfa.as_deref().map_err(Clone::clone), written.as_ref(), budget)?;
    log.note(Procedure::BestRegex(language, &contest))?;
    Ok(contest.regex)
}

/// `first` are the states to take first, in order. The others follow in their own order, or for
/// Arden's method from the last to the first and the start states after them.
pub fn to_regex_by(
    language: &Language,
    method: Analysis,
    first: &[StateId],
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Regex, Error> {
    let nfa = match method {
        Analysis::Best => return best_regex(language, log, budget),
        Analysis::Paths | Analysis::PathTree => {
            let layout = if method == Analysis::Paths { Layout::Terms } else { Layout::Tree };
            let source = source(language, log, budget)?;
            log.note(Procedure::Paths(&source, layout))?;
            return Ok(to_regex::paths(&source, layout, budget)?.regex());
        }
        _ if first.is_empty() => convert::shown_operand(language, log, budget)?,
        _ => language.nfa(budget)?,
    };
    let mut rest: Vec<StateId> = nfa.states().collect();
    if method == Analysis::Arden {
        rest.sort_by_key(|state| {
            (nfa.starts().binary_search(state).is_ok(), std::cmp::Reverse(*state))
        });
    }
    let order: Vec<StateId> =
        first.iter().copied().chain(rest).collect::<indexmap::IndexSet<_>>().into_iter().collect();
    Ok(match method {
        Analysis::Kleene => {
            log.note(Procedure::Kleene(&nfa, &order))?;
            to_regex::kleene(&nfa, &order, |_, _| Ok(()), budget)?
        }
        Analysis::Arden => {
            log.note(Procedure::Arden(&nfa, &order))?;
            to_regex::arden(&nfa, &order, |_, _| Ok(()), budget)?
        }
        _ => {
            log.note(Procedure::Elimination(&nfa, &order))?;
            to_regex::eliminate_in_order(&nfa, &order, |_| Ok(()), budget)?
        }
    })
}

/// A trim DFA: a deterministic machine without its useless states, or else a trim minimal DFA.
pub fn source(language: &Language, log: &mut dyn Log, budget: &Budget) -> Result<Dfa, Error> {
    let whole = match language.form() {
        Form::Nfa(nfa) if nfa.is_deterministic() => Dfa::from_deterministic(nfa, budget)?.into(),
        _ => language.any_dfa(budget)?,
    };
    let source = whole.trimmed();
    if !matches!(language.form(), Form::Dfa(_)) || source.state_count() < whole.state_count() {
        log.note(Procedure::Prepare(Operand::TrimDfa(&source)))?;
    }
    Ok(source)
}

pub fn shown_regex(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Regex, Error> {
    if let Some(regex) = language.written_regex() {
        return Ok(regex);
    }
    let regex = best_regex(language, &mut Silent, budget)?;
    log.note(Procedure::Prepare(Operand::Regex(&regex)))?;
    Ok(regex)
}

/// The letter counts of the words.
pub fn parikh(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Semilinear, Error> {
    if language.is_written_context_free() {
        let grammar = convert::shown_grammar(language, log, budget)?;
        let flat = grammar.parikh_regex(budget)?.widened(language.alphabet());
        log.note(Procedure::OnGrammars(GrammarConstruction::Parikh))?;
        log.note(Procedure::ParikhOfGrammar(&grammar))?;
        return Ok(Semilinear::of_regex(&flat, |_, _| Ok(()), budget)?);
    }
    let regex = shown_regex(language, log, budget)?;
    log.note(Procedure::Parikh(&regex))?;
    Ok(Semilinear::of_regex(&regex, |_, _| Ok(()), budget)?)
}
