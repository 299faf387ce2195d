//! The move of each kind of machine.

use super::ast::{Action, MachineKind, Move, StackSymbol};
use super::lines::{Alternatives, Atom, extent, mistake, name, single, texts};
use super::symbols::{self, is_epsilon};
use crate::automata::Symbol;
use crate::automata::regular::Direction;
use crate::diagnostics::{Result, Span};

pub fn shape_of(kind: MachineKind) -> &'static str {
    match kind {
        MachineKind::Dfa | MachineKind::Nfa | MachineKind::Moore => {
            "a move is `state, symbol -> state`"
        }
        MachineKind::Mealy => "a move is `state, symbol -> state, output`",
        MachineKind::Pda => {
            "a move is `state, symbol, popped -> state, pushed`, with `ε` for nothing"
        }
        MachineKind::Tm | MachineKind::Lba => {
            "a move is `state, read -> state, written, L` or `R` or `S`"
        }
        MachineKind::TwoWay => "a move is `state, symbol -> state, L` or `R`",
    }
}

pub fn parse(
    kind: MachineKind,
    before: &[Alternatives],
    after: &[Alternatives],
    span: Span,
) -> Result<Move> {
    if before.iter().chain(after).flatten().any(Vec::is_empty) {
        return Err(mistake("a part of this move is missing", span)
            .help(format!("{}; a comma or bar as a symbol needs quotes", shape_of(kind))));
    }
    if kind.has_tape() {
        return super::tapes::parse(kind, before, after, span);
    }
    let (before, popped) = match (kind, before) {
        (MachineKind::Pda, [source @ .., popped]) if source.len() == 2 => {
            (source, only(popped, "sequence to pop", span)?)
        }
        (MachineKind::Pda, _) => {
            return Err(mistake(
                "expected three things before the arrow",
                extent(before.iter().flatten().flatten(), span),
            )
            .help(format!("{}; to read either symbol, write `a|b`", shape_of(kind))));
        }
        _ => (before, &[][..]),
    };
    let (from, reads) = source_and_reads(kind, before, span)?;
    let (targets, action) = match (kind, after) {
        (MachineKind::Dfa | MachineKind::Nfa | MachineKind::Moore, [targets]) => {
            (targets, Action::None)
        }
        (MachineKind::Mealy, [targets, written]) => {
            (targets, Action::Write(sequence(only(written, "output", span)?, "output", span)?))
        }
        (MachineKind::Pda, [targets, pushed]) => (
            targets,
            Action::Stack {
                pop: stack_symbols(popped, span)?,
                push: stack_symbols(only(pushed, "sequence to push", span)?, span)?,
            },
        ),
        (MachineKind::TwoWay, [targets, heading]) => {
            (targets, Action::Head(direction(only(heading, "direction", span)?, span)?))
        }
        _ => {
            let atoms = || after.iter().flatten().flatten();
            let (message, help) = match kind {
                MachineKind::Dfa | MachineKind::Nfa => (
                    "only a state follows the arrow",
                    format!(
                        "in an `nfa`, several targets are written `{}`",
                        texts(atoms()).join(" | ")
                    ),
                ),
                MachineKind::Moore => (
                    "only a state follows the arrow",
                    "outputs belong to states, as in `output p: 0, q: 1`".into(),
                ),
                _ => ("expected two things after the arrow", shape_of(kind).into()),
            };
            return Err(mistake(message, extent(atoms(), span)).help(help));
        }
    };
    let mut parsed = Move {
        from: name(single(from, "state", ", ", span)?),
        reads: Vec::new(),
        targets: Vec::new(),
        action,
        span,
    };
    for sequence in reads {
        parsed.reads.extend(symbols::reads(single(sequence, "symbol", "|", span)?)?);
    }
    for sequence in targets {
        parsed.targets.push(name(single(sequence, "target state", " | ", span)?));
    }
    Ok(parsed)
}

fn source_and_reads(
    kind: MachineKind,
    before: &[Alternatives],
    span: Span,
) -> Result<(&[Atom], &Alternatives)> {
    match before {
        [from, reads] => Ok((only(from, "state to leave", span)?, reads)),
        [lone] => {
            let help = match texts(lone.iter().flatten())[..] {
                [state, symbol] => format!("put a comma between them: `{state}, {symbol}`"),
                ["start", ..] => "name the start without an arrow, as in `start q0`".into(),
                _ => format!("{}; to read nothing, write `ε` for the symbol", shape_of(kind)),
            };
            Err(mistake(
                "a move needs a state and a symbol before its arrow",
                extent(lone.iter().flatten(), span),
            )
            .help(help))
        }
        _ => {
            let symbols = || before.iter().skip(1).flatten().flatten();
            let help = format!(
                "to read any of them, write `{}`; a comma as a symbol is `','`",
                texts(symbols()).join("|")
            );
            Err(mistake("a move reads one symbol", extent(symbols(), span)).help(help))
        }
    }
}

/// A field in which `|` has no meaning.
pub fn only<'a>(field: &'a Alternatives, what: &str, span: Span) -> Result<&'a [Atom]> {
    match &field[..] {
        [sequence] => Ok(sequence),
        _ => Err(mistake(format!("a move has one {what}"), extent(field.iter().flatten(), span))
            .help("write a line for each")),
    }
}

/// Symbols with spaces between, or `ε` for none.
pub fn sequence(atoms: &[Atom], what: &str, span: Span) -> Result<Vec<Symbol>> {
    if atoms.is_empty() {
        return Err(mistake(format!("the {what} is missing"), span).help("for none, write `ε`"));
    }
    Ok(stack_symbols(atoms, span)?.into_iter().map(|written| written.symbol).collect())
}

/// The same, with how each symbol is written.
pub fn stack_symbols(atoms: &[Atom], span: Span) -> Result<Vec<StackSymbol>> {
    let mut symbols = Vec::new();
    for atom in atoms {
        let spelt = single(std::slice::from_ref(atom), "symbol", " ", span)?;
        symbols.extend(
            Symbol::new(&spelt.text).filter(|_| !is_epsilon(spelt)).map(|symbol| StackSymbol {
                symbol,
                quoted: spelt.quoted,
                span: spelt.span,
            }),
        );
    }
    Ok(symbols)
}

fn direction(atoms: &[Atom], span: Span) -> Result<Direction> {
    match texts(atoms)[..] {
        ["L"] => Ok(Direction::Left),
        ["R"] => Ok(Direction::Right),
        _ => Err(mistake("the head moves `L` or `R`", extent(atoms, span))
            .help("a two-way automaton never stays, and writes nothing")),
    }
}
