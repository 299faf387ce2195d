//! Taking apart, changing and running a machine as it stands. States keep their names.

use std::sync::Arc;

use super::kinds::{Automaton, Class, Nondeterminism};
use super::procedure::Procedure;
use super::{Form, Language, Log, convert};
use crate::automata::context_free::Configuration;
use crate::automata::regular::{ClosureSide, Dfa, Nfa, TwoWay};
use crate::automata::turing::Device;
use crate::automata::{Budget, Error, Names, Outcome, Silent, Snapshot, StateId, Word};

/// The states that users see, and what each move reads, without what else it does.
pub(crate) fn transition_graph(language: &Language, budget: &Budget) -> Result<Arc<Nfa>, Error> {
    language.check_listed()?;
    let conversion = match language.form() {
        Form::Device(device) if let Device::Ram(_) = **device => {
            return Err(Error::inapplicable(
                "a random-access machine has instructions, and no states or moves",
                "`to_tm(M)` is a Turing machine that simulates it",
            ));
        }
        Form::Unrestricted(_) => "to_tm",
        Form::Grammar(_) if language.class(budget)? != Class::Regular => "to_pda",
        _ => {
            let own = language.as_automaton().and_then(Automaton::graph);
            return own
                .map_or_else(|| language.nfa_by_classes(budget), |graph| Ok(Arc::new(graph)));
        }
    };
    Err(Error::inapplicable(
        "this needs a machine, and a grammar has no states or moves",
        format!(
            "`{conversion}(G)` is a machine; `variables(G)` and `rules(G)` take the grammar apart"
        ),
    ))
}

/// An NFA that is isomorphic to another's exactly when the machines are.
pub(crate) fn skeleton(language: &Language, budget: &Budget) -> Result<Arc<Nfa>, Error> {
    let own = language.as_automaton().and_then(Automaton::labelled_graph);
    own.map_or_else(|| transition_graph(language, budget), |graph| Ok(Arc::new(graph)))
}

/// Each move as the fields that are written in it, states by their names.
pub(crate) fn move_fields(language: &Language, budget: &Budget) -> Result<Vec<Vec<Word>>, Error> {
    let graph = transition_graph(language, budget)?;
    budget.check_items::<[Word; 12]>(graph.move_count())?;
    Ok(language.as_automaton().unwrap_or(&*graph).move_fields(&graph))
}

/// Where the machine first has a choice; `None` if it is deterministic.
pub(crate) fn first_choice(
    language: &Language,
    budget: &Budget,
) -> Result<Option<Nondeterminism>, Error> {
    let graph = transition_graph(language, budget)?;
    Ok(language.as_automaton().unwrap_or(&*graph).first_choice(&graph))
}

/// The state of [`transition_graph`] that has this name.
pub fn state_named(
    language: &Language,
    name: &str,
    budget: &Budget,
) -> Result<Option<StateId>, Error> {
    let nfa = transition_graph(language, budget)?;
    let numbers = language
        .0
        .state_numbers
        .get_or_init(|| nfa.states().map(|q| (nfa.names().get(q), q)).collect());
    Ok(numbers.get(name).copied())
}

pub(crate) fn trim(language: &Language, budget: &Budget) -> Result<Language, Error> {
    language
        .formalism()
        .trim(budget)?
        .map_or_else(|| Ok(language.nfa(budget)?.trimmed().into()), Ok)
}

pub fn complete(language: &Language, budget: &Budget) -> Result<Language, Error> {
    Ok(match language.form() {
        Form::Dfa(dfa) => Dfa::clone(dfa).completed().into(),
        _ => language.nfa(budget)?.completed(budget)?.into(),
    })
}

pub fn remove_epsilon(
    language: &Language,
    side: ClosureSide,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    let nfa = language.nfa(budget)?;
    log.note(Procedure::RemoveEpsilon(language, side))?;

    Ok(if let Form::Dfa(_) = language.form() {
        language.clone()
    } else {
        nfa.closed_on(side, budget)?.into()
    })
}

pub fn reduce(language: &Language, log: &mut dyn Log, budget: &Budget) -> Result<Language, Error> {
    let (nfa, passes) = convert::shown_operand(language, log, budget)?.reduced(budget)?;
    log.note(Procedure::Reduce(&passes))?;
    Ok(nfa.into())
}

pub(crate) fn with_state_names(
    language: &Language,
    names: Names,
    budget: &Budget,
) -> Result<Language, Error> {
    Ok(match language.as_automaton() {
        Some(machine) => machine.renamed(names),
        None => language.nfa(budget)?.renamed(names),
    })
}

/// How the run on `word` ends within `max_steps` moves, and how many it takes.
pub fn run(
    language: &Language,
    word: &Word,
    max_steps: usize,
    budget: &Budget,
) -> Result<(Outcome, usize), Error> {
    let word = language.alphabet().read(word)?;
    let (outcome, steps) = match language.form() {
        _ if language.is_opaque() => {
            return Err(Error::inapplicable(
                "this language is no machine, and so has no run",
                "test a word with `w in L`; `to_tm` gives a machine for a grammar",
            ));
        }
        Form::Grammar(_) | Form::Pda(_) => {
            let run = convert::to_pda(language, None, None, &mut Silent, budget)?
                .run(word.symbols(), budget)?;
            (
                if run.accepted {
                    Outcome::Accept
                } else if run.loops {
                    Outcome::Loops
                } else {
                    Outcome::Reject
                },
                run.moves.len(),
            )
        }
        Form::Dfa(dfa) => match dfa.scan(word.symbols()) {
            (state, read) if read == word.len() && dfa.is_accepting(state) => {
                (Outcome::Accept, read)
            }
            (_, read) => (Outcome::Reject, read),
        },
        Form::TwoWay(machine) => machine
            .run(word.symbols(), max_steps, budget)
            .map(|(outcome, path)| (outcome, path.len().saturating_sub(1)))?,
        _ => language
            .nfa(budget)?
            .run(word.symbols(), max_steps, budget)
            .map(|run| (run.outcome, run.path.len() - 1))?,
    };
    Ok(if outcome == Outcome::Unknown || steps > max_steps {
        (Outcome::Unknown, max_steps)
    } else {
        (outcome, steps)
    })
}

/// The configurations of that run.
pub fn trace(language: &Language, word: &Word, budget: &Budget) -> Result<Vec<Snapshot>, Error> {
    let word = language.alphabet().read(word)?;
    if language.is_written_context_free() {
        let pda = convert::to_pda(language, None, None, &mut Silent, budget)?;
        let snapshot = |Configuration { state, read, stack }| Snapshot {
            stack: Some(Word::new(stack)),
            ..Snapshot::new(pda.names().get(state), word.slice(read..word.len()))
        };
        return Ok(pda
            .configurations(&pda.run(word.symbols(), budget)?, budget)?
            .into_iter()
            .map(snapshot)
            .collect());
    }
    let graph = transition_graph(language, budget)?;
    let snapshot = |state, read: usize| {
        budget
            .check_memory(0)
            .map(|()| Snapshot::new(graph.names().get(state), word.slice(read..word.len())))
    };
    let snapshots: Result<_, _> = match language.form() {
        Form::TwoWay(machine) => {
            let at = |(state, at): (_, isize)| {
                Ok(Snapshot { position: Some(at), ..snapshot(state, at.max(0) as usize)? })
            };
            machine.run(word.symbols(), usize::MAX, budget)?.1.into_iter().map(at).collect()
        }
        _ => graph
            .run(word.symbols(), usize::MAX, budget)?
            .path
            .into_iter()
            .map(|at| snapshot(at.state, at.read))
            .collect(),
    };
    Ok(snapshots?)
}

/// For each boundary of `word`, the names of the states in which the run crosses it.
pub fn crossings(
    language: &Language,
    word: &Word,
    budget: &Budget,
) -> Result<Vec<Vec<String>>, Error> {
    if let Some(machine) = language.as_turing() {
        let sequences = machine.crossings(language.alphabet().read(word)?.symbols(), budget)?;
        return Ok(sequences
            .iter()
            .map(|states| states.iter().map(|&state| machine.names().get(state)).collect())
            .collect());
    }
    let Form::TwoWay(machine) = language.form() else {
        return Err(Error::inapplicable(
            "only a two-way automaton or a Turing machine has crossing sequences",
            "a one-way run crosses each boundary once: see `trace(M, w)`",
        ));
    };
    let word = language.alphabet().read(word)?;
    let sequences =
        TwoWay::crossings(&machine.run(word.symbols(), usize::MAX, budget)?.1, word.len());
    Ok(sequences
        .into_iter()
        .map(|states| {
            states.into_iter().map(|state| machine.transition_graph().names().get(state)).collect()
        })
        .collect())
}
