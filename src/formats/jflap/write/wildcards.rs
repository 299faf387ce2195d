//! The moves on unlisted symbols as JFLAP's `~` and `!x`.
//!
//! Those also match listed symbols, so one that is treated alike needs no edge. One that is treated
//! otherwise must be kept from the wildcard: where two edges fit, JFLAP 7.1 reads it literally.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use crate::automata::blueprint::{Action, Arrow, Blueprint, State};
use crate::automata::turing::{self, Machine};
use crate::automata::{Budget, Limit, Meter, StateId, Symbol, tuples};
use crate::formats::tapes::{staying, tapes_of};

/// The states whose wildcard is `!x`, with x.
type Exceptions = FxHashMap<StateId, Symbol>;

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

/// Rewrites the arrows of a deterministic machine. Gives `None`, and changes nothing, where the
/// wildcards of several tapes would overlap other edges, since those have no `!x`.
pub fn use_wildcards(
    blueprint: &mut Blueprint,
    machine: &Machine,
    stand_in: Symbol,
    budget: &Budget,
) -> Result<Option<Exceptions>, Limit> {
    let mut moves: IndexMap<StateId, IndexMap<Vec<Symbol>, Arrow>> = IndexMap::new();
    for arrow in &blueprint.arrows {
        moves.entry(arrow.from).or_default().insert(reads(arrow), arrow.clone());
    }
    let (mut arrows, mut exceptions, mut meter) =
        (Vec::new(), Exceptions::default(), Meter::default());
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
        // The most general first. An edge to a missing state stands for a halt.
        let mut edges: Vec<Arrow> = Vec::new();
        for case in cases {
            meter.spend(edges.len(), budget)?;
            let wanted =
                moves.get(&case).cloned().unwrap_or_else(|| idle(from, &case, StateId::MISSING));
            let mut fitting = edges.iter().filter_map(|edge| applied(edge, &case, stand_in));
            let is_needed = match fitting.next() {
                Some((to, action)) => to != wanted.to || action != wanted.action,
                None => wanted.to != StateId::MISSING,
            };
            edges.extend(is_needed.then_some(wanted));
        }
        match &edges[..] {
            [wildcard, others @ ..] if reads(wildcard) == [stand_in] => {
                arrows.extend(one_by_one(wildcard, others, &mut blueprint.states, &mut exceptions));
            }
            _ if machine.tapes() > 1 && overlap(&edges, stand_in) => return Ok(None),
            _ => arrows.extend(edges.into_iter().rev()),
        }
    }
    arrows.retain(|arrow| arrow.to != StateId::MISSING);
    blueprint.arrows = arrows;
    Ok(Some(exceptions))
}

fn idle(from: StateId, read: &[Symbol], to: StateId) -> Arrow {
    Arrow { from, action: Action::Tapes(read.iter().copied().map(staying).collect()), to }
}

fn overlap(edges: &[Arrow], stand_in: Symbol) -> bool {
    let meet = |first: &Arrow, second: &Arrow| {
        let mut tapes = tapes_of(&first.action).iter().zip(tapes_of(&second.action));
        tapes.all(|(a, b)| a.read == b.read || [a.read, b.read].contains(&stand_in))
    };
    edges.iter().enumerate().any(|(at, edge)| edges[..at].iter().any(|other| meet(edge, other)))
}

/// `!x` leaves out one symbol, so each further one is tested in a new state, on the same cell.
fn one_by_one(
    wildcard: &Arrow,
    others: &[Arrow],
    states: &mut Vec<State>,
    exceptions: &mut Exceptions,
) -> Vec<Arrow> {
    let (mut arrows, mut from) = (Vec::new(), wildcard.from);
    for (index, other) in others.iter().enumerate() {
        if index > 0 {
            let next = StateId::new(states.len());
            let name = format!("{}_{index}", states[wildcard.from.index()].name);
            states.push(State { name, ..State::default() });
            arrows.push(idle(from, &reads(wildcard), next));
            from = next;
        }
        exceptions.insert(from, reads(other)[0]);
        arrows.push(Arrow { from, ..other.clone() });
    }
    arrows.push(Arrow { from, ..wildcard.clone() });
    arrows
}
