//! What the formats of Turing machines have in common.

use crate::automata::blueprint::{Action, Arrow, Blueprint};
use crate::automata::turing::{self, Machine, Shift};
use crate::automata::{StateId, Symbol};

pub fn staying(read: Symbol) -> turing::Action {
    turing::Action { read, write: read, shift: Shift::Stay }
}

pub fn tapes_of(action: &Action) -> &[turing::Action] {
    if let Action::Tapes(tapes) = action { tapes } else { &[] }
}

/// Other tools run any word, even one that holds the machine's working symbols. So the head first goes
/// over the input and back, and gets stuck on all but `inputs`.
pub fn check_input_first(blueprint: &mut Blueprint, machine: &Machine, inputs: &[Symbol]) {
    let blank = machine.blank();
    let pass = |symbol, shift| {
        let first = turing::Action { read: symbol, write: symbol, shift };
        Action::Tapes(
            [first].into_iter().chain(vec![staying(blank); machine.tapes() - 1]).collect(),
        )
    };
    for (name, way, turn) in
        [("rewind", Shift::Left, Shift::Right), ("check", Shift::Right, Shift::Left)]
    {
        let state = StateId::new(blueprint.states.len());
        blueprint.start_afresh(name, pass(blank, turn));
        let loops = inputs.iter().map(|&symbol| pass(symbol, way));
        blueprint.arrows.extend(loops.map(|action| Arrow { from: state, action, to: state }));
    }
}
