//! Mealy and Moore machines.
//!
//! JFLAP's have no states in which the input may not end, but they read a longer label whole. So
//! each path through such states becomes one label.

use super::xml::{self, field, joined};
use crate::automata::StateId;
use crate::automata::blueprint::{Blueprint, Path};
use crate::formats::spelling::is_writable;
use crate::formats::{KEEP_IT_WHOLE, WriteError, Writing, refusal};

pub fn write(machine: Blueprint, writing: &mut Writing) -> Result<String, WriteError> {
    check_outputs(&machine, writing)?;
    let cannot_pass = |state: StateId| {
        let reason = format!(
            "in JFLAP a transducer's input may end anywhere, and it may not end in `{}`",
            machine.state(state).name
        );
        refusal(reason, format!("leave out the `accept` line, or keep it: {KEEP_IT_WHOLE}"))
    };
    let is_passed = Vec::from_iter(machine.states.iter().map(|state| !state.accepts));
    let is_needed =
        |&id: &StateId| machine.state(id).starts || !machine.state(id).output.is_empty();
    if let Some(state) = machine.ids().filter(is_needed).find(|id| is_passed[id.index()]) {
        return Err(cannot_pass(state));
    }
    let folded = machine.folded(&is_passed, writing.budget)?.map_err(cannot_pass)?;
    // JFLAP takes a Moore state's output from the edges that enter it.
    let label = |path: &Path| {
        let output =
            String::from_iter(path.arrows.iter().map(|arrow| joined(machine.written(arrow))));
        vec![field("read", &joined(&path.read())), field("transout", &output)]
    };
    Ok(xml::file(machine.kind.keyword(), [xml::automaton(&machine, &folded, label, writing)?]))
}

fn check_outputs(machine: &Blueprint, writing: &mut Writing) -> Result<(), WriteError> {
    let on_arrows = machine.arrows.iter().flat_map(|arrow| machine.written(arrow));
    let mut outputs = on_arrows.chain(machine.states.iter().flat_map(|state| &state.output));
    if let Some(symbol) =
        outputs.clone().find(|symbol| !symbol.to_string().chars().all(is_writable))
    {
        let reason =
            format!("JFLAP cannot read the output `{}`", symbol.to_string().escape_debug());
        return Err(refusal(reason, KEEP_IT_WHOLE));
    }
    writing.warnings.extend(outputs.find(|symbol| symbol.is_long()).map(|symbol| {
        format!("JFLAP's outputs are plain text, so `{symbol}` is no longer one symbol there")
    }));
    Ok(())
}
