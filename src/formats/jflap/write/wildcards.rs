//! The moves on unlisted symbols as JFLAP's `~` and `!x`.
//!
//! Those also match listed symbols, and JFLAP takes the first edge that fits. So a symbol that is
//! treated otherwise gets an edge before the wildcard, and one that is treated alike needs none.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use crate::automata::blueprint::{Action, Arrow, Blueprint};
use crate::automata::turing::{self, Machine, Shift};
use crate::automata::{Budget, Limit, Meter, StateId, Symbol, tuples};

pub fn tapes_of(action: &Action) -> &[turing::Action] {
    if let Action::Tapes(actions) = action { actions } else { &[] }
}

fn reads(arrow: &Arrow) -> Vec<Symbol> {
    tapes_of(&arrow.action).iter().map(|tape| tape.read).collect()
}

/// What `edge` does on `read` when `stand_in` matches anything; `None` if it does not fit.
fn applied(edge: &Arrow, read: &[Symbol], stand_in: Symbol) -> Option<(StateId, Action)> {
    let tape = |(&tape, &read): (&turing::Action, &Symbol)| {
        let write = if tape.write == tape.read { read } else { tape.write };
        [read, stand_in].contains(&tape.read).then_some(turing::Action { read, write, ..tape })
    };
    Some((
        edge.to,
        Action::Tapes(tapes_of(&edge.action).iter().zip(read).map(tape).collect::<Option<_>>()?),
    ))
}

/// Rewrites the arrows of a deterministic machine. Gives the states whose wildcard is `!x`, with x.
pub fn use_wildcards(
    blueprint: &mut Blueprint,
    machine: &Machine,
    stand_in: Symbol,
    budget: &Budget,
) -> Result<FxHashMap<StateId, Symbol>, Limit> {
    let mut moves: IndexMap<StateId, IndexMap<Vec<Symbol>, Arrow>> = IndexMap::new();
    for arrow in std::mem::take(&mut blueprint.arrows) {
        moves.entry(arrow.from).or_default().insert(reads(&arrow), arrow);
    }
    let stuck = StateId::new(blueprint.states.len());
    let (mut exceptions, mut meter) = (FxHashMap::default(), Meter::default());
    for (from, moves) in moves {
        let mut cases = IndexSet::new();
        for read in moves.keys() {
            let matched = |&symbol: &Symbol| {
                if symbol == stand_in { machine.tape_symbols().collect() } else { vec![symbol] }
            };
            for case in tuples(&Vec::from_iter(read.iter().map(matched))) {
                meter.spend(1, budget)?;
                cases.insert(case);
            }
        }
        cases.sort_by_cached_key(|case| case.iter().filter(|&&symbol| symbol != stand_in).count());
        // The most general first, which is the reverse of their order in the file.
        let mut edges: Vec<Arrow> = Vec::new();
        for case in cases {
            meter.spend(edges.len(), budget)?;
            let stay = |&read: &Symbol| turing::Action { read, write: read, shift: Shift::Stay };
            let halting = || Arrow {
                from,
                action: Action::Tapes(case.iter().map(stay).collect()),
                to: stuck,
            };
            let wanted = moves.get(&case).cloned().unwrap_or_else(halting);
            let so_far = edges.iter().rev().find_map(|edge| applied(edge, &case, stand_in));
            if so_far.map_or(wanted.to != stuck, |(to, action)| {
                to != wanted.to || action != wanted.action
            }) {
                edges.push(wanted);
            }
        }
        if let [wildcard, exception] = &edges[..]
            && reads(wildcard) == [stand_in]
        {
            exceptions.insert(from, reads(exception)[0]);
            edges.retain(|edge| edge.to != stuck);
        }
        blueprint.arrows.extend(edges.into_iter().rev());
    }
    if blueprint.arrows.iter().any(|arrow| arrow.to == stuck) {
        blueprint.add_state("stuck");
    }
    Ok(exceptions)
}
