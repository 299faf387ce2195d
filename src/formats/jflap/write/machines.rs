//! Finite and pushdown automata.

use super::xml::{self, field, joined};
use crate::automata::Symbol;
use crate::automata::blueprint::{Action, Blueprint, Kind, Path};
use crate::automata::context_free::{Acceptance, Pda};
use crate::automata::regular::Nfa;
use crate::formats::spelling::{named, respell};
use crate::formats::{WriteError, Writing};

const BOTTOM: char = 'Z';

pub fn finite(nfa: &Nfa, writing: &mut Writing) -> Result<String, WriteError> {
    // `[` can be read only as a range, and JFLAP 7.1 follows no ε-move after a range.
    let has_range = nfa.alphabet().contains('['.into());
    let mut machine = match has_range && nfa.has_epsilon_moves() {
        true => {
            Blueprint::of_finite(Kind::Nfa, &nfa.without_epsilon(writing.budget)?, writing.budget)?
        }
        false => Blueprint::of_finite(Kind::Nfa, nfa, writing.budget)?,
    };
    if machine.starts().count() > 1 {
        machine.start_afresh("s", Action::Read(None));
    }
    let folded = if has_range { machine.unfolded() } else { machine.as_drawn(writing.budget)? };
    let label = |path: &Path| vec![field("read", &joined(&path.read()).replace('[', "[[-[]"))];
    Ok(xml::file("fa", [xml::automaton(&machine, &folded, label, writing)?]))
}

/// JFLAP starts with `Z` on the stack, and unless it is told otherwise accepts by final state.
pub fn pushdown(pda: &Pda, writing: &mut Writing) -> Result<String, WriteError> {
    let pda = pda.accepting_by(Acceptance::FinalState, writing.budget)?;
    let mut machine = Blueprint::of_pda(&pda, writing.budget)?;
    // A first symbol becomes the `Z`. Under any other first stack, a `Z` that no move pops is idle.
    let bottom = match pda.initial_stack() {
        [] => None,
        &[only] => Some(only),
        stack => {
            machine.start_afresh(
                "s",
                Action::Stack { read: None, pop: Vec::new(), push: stack.into() },
            );
            None
        }
    };
    let symbols = named(pda.stack_alphabet().symbols().iter().copied());
    let fixed = bottom.map(|symbol| (symbol, BOTTOM));
    let spelt = respell(&symbols, fixed, |character| character != BOTTOM, "stack symbols")?;
    let text = |symbols: &[Symbol]| String::from_iter(symbols.iter().map(|symbol| spelt[symbol]));
    let label = |path: &Path| match (path.first(), path.last()) {
        (Action::Stack { pop, .. }, Action::Stack { push, .. }) => {
            vec![
                field("read", &joined(&path.read())),
                field("pop", &text(pop)),
                field("push", &text(push)),
            ]
        }
        _ => Vec::new(),
    };
    Ok(xml::file(
        "pda",
        [xml::automaton(&machine, &machine.as_drawn(writing.budget)?, label, writing)?],
    ))
}
