//! From the body of a `tm` or an `lba` to the machine.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::machine::{no_start_state, state_order};
use super::{Over, warnings};
use crate::automata::turing::{
    self, Device, LEFT_MARKER, MachineBuilder, RIGHT_MARKER, Role, Setup, Shift, Storage, TapeKind,
    Variant,
};
use crate::automata::{Alphabet, Budget, Language, Meter, StateId, Symbol, tuples};
use crate::diagnostics::{At, Code, Problem, Result, Span, plural};
use crate::render::symbol_source;
use crate::syntax::ast::{Action, Input, MachineBody, MachineKind, Move, Name, TapeAction};

/// What books write for the blank.
const USUAL_BLANKS: [&str; 8] = ["B", "□", "⊔", "␣", "Δ", "▢", "☐", "blank"];
/// Spelling out one move counts as this many steps.
const STEPS_PER_MOVE: usize = 50;

fn actions(line: &Move) -> &[TapeAction] {
    if let Action::Tapes(actions) = &line.action { actions } else { &[] }
}

fn symbols_read(action: &TapeAction) -> impl Iterator<Item = (Symbol, Span)> {
    action.reads.iter().filter_map(|read| {
        if let Input::Symbol(symbol) = read.input { Some((symbol, read.span)) } else { None }
    })
}

fn mistake(message: impl Into<String>, span: Span, help: impl Into<String>) -> Problem {
    Problem::new(Code::Machine, message).at(span).help(help)
}

pub fn machine(
    body: &MachineBody,
    over: Option<&Over>,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Language> {
    let (setup, storage) = (setup(body, over)?, storage(body));
    let states = state_order(body);
    let state = |name: &Name| StateId::new(states.get_index_of(name.text.as_str()).unwrap_or(0));
    let start = body.starts.first().ok_or_else(|| no_start_state(body, states.first().copied()))?;
    if let Some(second) = body.starts.iter().find(|other| other.text != start.text) {
        return Err(mistake(
            "a Turing machine has one start state",
            second.span,
            "add a new start state, with moves that stay and lead to these",
        )
        .also(start.span, "the first"));
    }
    let mut roles = vec![Role::Working; states.len()];
    body.accepting.iter().flatten().for_each(|name| roles[state(name).index()] = Role::Accepting);
    for name in &body.rejecting {
        if std::mem::replace(&mut roles[state(name).index()], Role::Rejecting) == Role::Accepting {
            return Err(mistake(
                format!("`{}` both accepts and rejects", name.text),
                name.span,
                "take it off one of the two lines",
            ));
        }
    }
    let axes = body.tape.count.map_or(1, |(count, _)| count);
    let mut builder = MachineBuilder::new(Setup { tapes: axes, ..setup.clone() });
    for (name, &role) in states.iter().zip(&roles) {
        builder.add_state(*name, role);
    }
    for (line, mut actions) in spelt_out(body, &setup, budget)? {
        if storage == Storage::Grid {
            let shift = std::mem::replace(&mut actions[0].shift, Shift::Stay);
            actions.resize(
                axes,
                turing::Action { read: setup.blank, write: setup.blank, shift: Shift::Stay },
            );
            actions[self::actions(line)[0].axis].shift = shift;
        }
        line.targets
            .iter()
            .try_for_each(|target| {
                builder.add_move(state(&line.from), state(target), actions.clone(), budget)
            })
            .at(line.span)?;
    }
    let machine = builder.finish(state(start), budget).at(body.heading)?;
    let names = machine.names().clone().drawn(super::drawing(&body.layout, &states)?);
    let machine = machine.with_names(names);

    warnings::about_states(body, warnings);
    warnings.extend(never_on_the_tape(body, &setup, over.is_some()));
    if let Some(line) =
        body.moves.iter().find(|line| roles[state(&line.from).index()] != Role::Working)
    {
        let message =
            format!("the run ends on entering `{}`, so this move is never taken", line.from.text);
        warnings.push(
            Problem::warning(Code::Machine, message).at(line.span).help(
                "to accept at the end of the input, move to a new accepting state on the blank",
            ),
        );
    }
    let mut first_reads = body
        .moves
        .iter()
        .filter(|line| line.from.text == start.text)
        .flat_map(actions)
        .flat_map(|action| &action.reads);
    if has_markers(body)
        && roles[state(start).index()] == Role::Working
        && !first_reads
            .any(|read| [Input::Other, Input::Symbol(LEFT_MARKER.into())].contains(&read.input))
    {
        let message = format!("`{}` has no move on `<`, so every word is rejected", start.text);
        let help = format!("the head starts on that marker: add `{0}, < -> {0}, <, R`", start.text);
        warnings.push(Problem::warning(Code::Machine, message).at(start.span).help(help));
    }
    if warnings.is_empty() {
        warnings.extend(warnings::about_reach(body, &machine.transition_graph()));
    }
    Ok(if storage == Storage::Tapes {
        machine.into()
    } else {
        Device::Variant(Variant::new(machine, storage)).into()
    })
}

fn storage(body: &MachineBody) -> Storage {
    body.tape.storage.map_or(Storage::Tapes, |(storage, _)| storage)
}

/// Whether the input lies between `<` and `>`.
fn has_markers(body: &MachineBody) -> bool {
    body.kind == MachineKind::Lba || storage(body) == Storage::ReadOnlyInput
}

/// Checks the lines and directions that only some kinds of storage have.
fn check_storage(body: &MachineBody) -> Result<()> {
    let count = body.tape.count.map_or(1, |(count, _)| count);
    let axes = if storage(body) == Storage::Grid { count } else { 1 };
    if let Some(line) =
        body.moves.iter().find(|line| actions(line).iter().any(|action| action.axis >= axes))
    {
        let help = "the head moves `L` or `R`, or stays with `S`; after `dimensions 2` also `U` or `D`, and along a \
                    third axis `L3` or `R3`";
        return Err(mistake(
            format!("this direction needs more than {}", plural(axes, "dimension")),
            line.span,
            help,
        ));
    }
    let Some((storage, span)) = body.tape.storage else { return Ok(()) };
    if let Some(other) = body.tape.kind.map(|own| own.1).or(body.tape.unlisted.map(|own| own.1)) {
        return Err(mistake("this line does not go with such a machine", other, "remove it")
            .also(span, "its kind is set here"));
    }
    match storage == Storage::ReadOnlyInput && count == 1 {
        true => Err(mistake(
            "a read-only input needs a work tape beside it",
            span,
            "add the line `tapes 2`",
        )),
        false => Ok(()),
    }
}

fn setup(body: &MachineBody, over: Option<&Over>) -> Result<Setup> {
    check_storage(body)?;
    let is_bounded = body.kind == MachineKind::Lba;
    let (blank, tapes) = (
        body.tape.blank.map_or('_'.into(), |(blank, _)| blank),
        body.tape.count.filter(|_| storage(body) != Storage::Grid).map_or(1, |(count, _)| count),
    );
    if let Some(line) = body.moves.iter().find(|line| actions(line).len() != tapes) {
        let (count, message) = (
            actions(line).len(),
            format!(
                "this move is for {}, and the machine has {tapes}",
                plural(actions(line).len(), "tape")
            ),
        );
        let help = match body.tape.count {
            _ if is_bounded => "an lba has one tape".into(),
            None => format!("add the line `tapes {count}`"),
            Some(_) => {
                "give a tuple with an item for each tape, as in `p, (a, _) -> q, (a, a), (R, S)`"
                    .into()
            }
        };
        return Err(mistake(message, line.span, help));
    }
    let markers =
        [LEFT_MARKER, RIGHT_MARKER].map(Symbol::from).into_iter().filter(|_| has_markers(body));
    if let Some((_, span)) =
        body.tape.blank.filter(|_| markers.clone().any(|marker| marker == blank))
    {
        return Err(mistake("a marker cannot be the blank", span, "choose another symbol"));
    }
    let unlisted = body.tape.unlisted.map(|(symbol, _)| symbol);
    if let Some((_, span)) = body.tape.unlisted.filter(|&(symbol, _)| {
        symbol == blank || over.is_some_and(|over| over.alphabet.contains(symbol))
    }) {
        return Err(mistake(
            "the symbol for unlisted input must be neither the blank nor listed",
            span,
            "choose another, such as `?`",
        ));
    }
    let reserved: Vec<Symbol> = markers.clone().chain([blank]).chain(unlisted).collect();
    if let Some(over) = over
        && let Some(&symbol) = reserved.iter().find(|&&symbol| over.alphabet.contains(symbol))
    {
        let (role, help) = if symbol == blank {
            (
                "is the blank",
                "leave it out of the alphabet, or choose another blank with a line such as `blank B`",
            )
        } else {
            ("marks an end of the tape", "leave it out of the alphabet")
        };
        return Err(Problem::new(
            Code::Alphabet,
            format!("`{}` {role}, and cannot be input", symbol_source(symbol)),
        )
        .at(over.span)
        .help(help));
    }
    let mentioned = body
        .moves
        .iter()
        .flat_map(actions)
        .flat_map(|action| symbols_read(action).chain(action.write))
        .map(|(symbol, _)| symbol);
    let alphabet = over.map_or_else(
        || Alphabet::inferred(mentioned.filter(|symbol| !reserved.contains(symbol))),
        |over| over.alphabet.clone(),
    );
    if storage(body) == Storage::ReadOnlyInput {
        return Ok(Setup {
            alphabet: alphabet.union(&Alphabet::new(markers)),
            blank,
            unlisted,
            tapes,
            tape: TapeKind::OneWay,
        });
    }
    let tape = if is_bounded {
        TapeKind::Bounded
    } else {
        body.tape.kind.map_or(TapeKind::TwoWay, |(kind, _)| kind)
    };
    Ok(Setup { alphabet, blank, unlisted, tapes, tape })
}

/// What can stand on a tape: what it starts with, and what moves write there.
fn possible_symbols(body: &MachineBody, setup: &Setup, tape: usize) -> IndexSet<Symbol> {
    let is_same_tape = |other: usize| other == tape || storage(body) == Storage::Heads;
    let written = |line| {
        actions(line)
            .iter()
            .enumerate()
            .filter(|own| is_same_tape(own.0))
            .filter_map(|own| Some(own.1.write?.0))
    };
    let input =
        setup.alphabet.symbols().iter().copied().chain(setup.unlisted).filter(|_| is_same_tape(0));
    let ends = if has_markers(body) && tape == 0 {
        vec![LEFT_MARKER.into(), RIGHT_MARKER.into()]
    } else {
        vec![setup.blank]
    };
    input.chain(body.moves.iter().flat_map(written)).chain(ends).collect()
}

/// One move for each tuple of symbols that a line reads. Where lines with `other` compete for a
/// tuple, those that have it on the fewest tapes win.
fn spelt_out<'a>(
    body: &'a MachineBody,
    setup: &Setup,
    budget: &Budget,
) -> Result<Vec<(&'a Move, Vec<turing::Action>)>> {
    let possible: Vec<_> =
        (0..setup.tapes).map(|tape| possible_symbols(body, setup, tape)).collect();
    let (mut moves, mut fewest, mut meter) =
        (Vec::new(), FxHashMap::<_, usize>::default(), Meter::default());
    for line in &body.moves {
        let choices = |(action, possible): (&TapeAction, &IndexSet<Symbol>)| {
            let named = symbols_read(action).map(|(symbol, _)| (symbol, false));
            let has_other = action.reads.iter().any(|read| read.input == Input::Other);
            named
                .chain(possible.iter().filter(|_| has_other).map(|&symbol| (symbol, true)))
                .collect()
        };
        let choices: Vec<Vec<(Symbol, bool)>> =
            actions(line).iter().zip(&possible).map(choices).collect();
        for read in tuples(&choices) {
            meter.spend(STEPS_PER_MOVE, budget).at(line.span)?;
            let others = read.iter().filter(|(_, is_other)| *is_other).count();
            let action = |(&(read, _), action): (&(Symbol, bool), &TapeAction)| turing::Action {
                read,
                write: action.write.map_or(read, |(symbol, _)| symbol),
                shift: action.shift,
            };
            let actions: Vec<_> = read.iter().zip(actions(line)).map(action).collect();
            if storage(body) == Storage::ReadOnlyInput && actions[0].read != actions[0].write {
                return Err(mistake(
                    "this move writes on the input, which is read-only",
                    line.span,
                    "write `same` for the first tape",
                ));
            }
            if has_markers(body) && !actions[0].respects_markers() {
                match others {
                    0 => return Err(marker_mistake(actions[0], line.span)),
                    _ => continue,
                }
            }
            let key = (
                line.from.text.as_str(),
                read.iter().map(|&(symbol, _)| symbol).collect::<Vec<_>>(),
            );
            fewest
                .entry(key.clone())
                .and_modify(|fewest| *fewest = others.min(*fewest))
                .or_insert(others);
            moves.push((line, actions, key, others));
        }
    }
    Ok(moves
        .into_iter()
        .filter(|(.., key, others)| fewest[key] == *others)
        .map(|(line, actions, ..)| (line, actions))
        .collect())
}

fn marker_mistake(action: turing::Action, span: Span) -> Problem {
    let is_marker =
        |symbol: Symbol| [LEFT_MARKER, RIGHT_MARKER].map(Symbol::from).contains(&symbol);
    match action.read {
        read if read == action.write => mistake(
            format!("this move passes the marker `{read}`"),
            span,
            "on a marker the head turns back, or stays with `S`",
        ),
        read if is_marker(read) => mistake(
            format!("this move overwrites the marker `{read}`"),
            span,
            "write it back, or write `same`",
        ),
        _ => mistake(
            format!("this move writes the marker `{}`", action.write),
            span,
            "the markers stand only at the two ends; use another symbol",
        ),
    }
}

/// The warning for a symbol that is read, and that nothing puts on its tape.
fn never_on_the_tape(body: &MachineBody, setup: &Setup, has_alphabet: bool) -> Option<Problem> {
    let all = || body.moves.iter().flat_map(actions);
    let reads_blank = all().flat_map(symbols_read).any(|(symbol, _)| symbol == setup.blank);
    let is_new = |action: &&TapeAction| {
        !action
            .reads
            .iter()
            .all(|read| action.write.is_some_and(|(symbol, _)| read.input == Input::Symbol(symbol)))
    };
    let written: IndexSet<Symbol> =
        all().filter(is_new).filter_map(|action| Some(action.write?.0)).collect();
    let is_bounded = setup.tape == TapeKind::Bounded;
    all().flat_map(symbols_read).find_map(|(symbol, span)| {
        let is_given = if is_bounded {
            [LEFT_MARKER, RIGHT_MARKER].map(Symbol::from).contains(&symbol)
        } else {
            symbol == setup.blank
        };
        let may_be_blank = !is_bounded
            && !reads_blank
            && symbol.with_text(|text| USUAL_BLANKS.contains(&text) || text == "_");
        let is_input = setup.alphabet.contains(symbol) && (has_alphabet || !may_be_blank);
        let (message, help) = match symbol_source(symbol) {
            _ if is_given || is_input || setup.unlisted == Some(symbol) => return None,
            text if may_be_blank => (
                format!("`{text}` is not the blank, which this machine never reads"),
                format!(
                    "write `{}`, or name the blank with a line such as `blank {}`",
                    setup.blank,
                    if text == "blank" { "B" } else { &text }
                ),
            ),
            _ if written.contains(&symbol) => return None,
            text if symbol == setup.blank => (
                format!("`{text}` is read, but an lba has no blanks"),
                "its input lies between `<` and `>`".into(),
            ),
            text => (
                format!("`{text}` is read, but is no input and is never written"),
                "add it to the alphabet, or check its spelling".into(),
            ),
        };
        Some(Problem::warning(Code::Machine, message).at(span).help(help))
    })
}
