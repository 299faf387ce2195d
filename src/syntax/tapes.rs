//! The moves and directives of a `tm` or an `lba`.

use super::ast::{Action, Input, MachineKind, Move, Name, TapeAction, TapeDirectives};
use super::lines::{Alternatives, Atom, extent, mistake, name, single, texts};
use super::moves::{only, shape_of};
use super::symbols::{self, is_epsilon};
use super::token::Spelt;
use crate::automata::Symbol;
use crate::automata::turing::{Shift, Storage, TapeKind};
use crate::diagnostics::{Result, Span, plural};

const MOST_TAPES: usize = 64;
const SEVERAL_TAPES: &str = "with `tapes 2`, a move is `p, (a, _) -> q, (a, a), (R, S)`";

/// What a field says of each tape: it is a tuple, or else speaks of one tape.
fn per_tape(field: &Alternatives) -> &[Alternatives] {
    match &field[..] {
        [sequence] if let [Atom::Group(parts, _)] = &sequence[..] => parts,
        _ => std::slice::from_ref(field),
    }
}

pub fn parse(
    kind: MachineKind,
    before: &[Alternatives],
    after: &[Alternatives],
    span: Span,
) -> Result<Move> {
    let place = |fields: &[Alternatives]| extent(fields.iter().flatten().flatten(), span);
    let [from, reads] = before else {
        let help = match before {
            [only] if per_tape(only).len() > 1 => {
                format!("leave out the parentheses: {}", shape_of(kind))
            }
            _ => format!("{}; to read either symbol, write `a|b`; {SEVERAL_TAPES}", shape_of(kind)),
        };
        return Err(mistake("expected a state and what it reads before the arrow", place(before))
            .help(help));
    };
    let [targets, writes, shifts] = after else {
        let help = match after {
            [_, _] => format!("{}; to leave the symbol as it is, write `same`", shape_of(kind)),
            _ => shape_of(kind).into(),
        };
        return Err(mistake("expected three things after the arrow", place(after)).help(help));
    };
    let fields = [reads, writes, shifts].map(per_tape);
    let tapes = fields.iter().map(|parts| parts.len()).max().unwrap_or(1);
    // A lone `other` or `same` goes for every tape.
    let part = |field: usize, tape: usize| match (fields[field], ["other", "same"].get(field)) {
        (parts, _)
            if parts.len() == tapes && parts[tape].iter().all(|sequence| !sequence.is_empty()) =>
        {
            Ok(&parts[tape])
        }
        (parts, _) if parts.len() == tapes => {
            Err(mistake("a part of this move is missing", span).help("the blank is `_`"))
        }
        ([lone], Some(keyword)) if texts(lone.iter().flatten()) == [*keyword] => Ok(lone),
        (parts, _) => Err(mistake(
            format!(
                "this is for {}, and the rest of the move for {tapes}",
                plural(parts.len(), "tape")
            ),
            place(parts),
        )
        .help(SEVERAL_TAPES)),
    };
    let action = |tape: usize| {
        let (shift, axis) = shift(only(part(2, tape)?, "direction", span)?, span).map_err(
            |problem| match texts(part(1, tape).into_iter().flatten().flatten())[..] {
                [written] if Shift::of_letter(written).is_some() => {
                    problem.help("what is written comes before the direction")
                }
                _ => problem,
            },
        )?;
        let mut reads = Vec::new();
        for sequence in part(0, tape)? {
            reads.extend(symbols::reads(single(sequence, "symbol", "|", span)?)?);
        }
        if let Some(read) = reads.iter().find(|read| read.input == Input::Epsilon) {
            return Err(mistake(
                "a Turing machine always reads the symbol under its head",
                read.span,
            )
            .help("the blank is `_`, and `other` is any symbol without a move of its own"));
        }
        let written = single(only(part(1, tape)?, "symbol to write", span)?, "symbol", " ", span)?;
        Ok(TapeAction {
            reads,
            write: symbol_to_write(written)?.map(|symbol| (symbol, written.span)),
            shift,
            axis,
        })
    };
    Ok(Move {
        from: name(single(only(from, "state to leave", span)?, "state", ", ", span)?),
        reads: Vec::new(),
        action: Action::Tapes((0..tapes).map(action).collect::<Result<_>>()?),
        targets: targets
            .iter()
            .map(|sequence| single(sequence, "target state", " | ", span).map(name))
            .collect::<Result<Vec<Name>>>()?,
        span,
    })
}

/// `None` for `same`.
fn symbol_to_write(written: &Spelt) -> Result<Option<Symbol>> {
    if is_epsilon(written) || written.is("other") {
        return Err(mistake("a move always writes one symbol", written.span)
            .help("to erase, write the blank `_`; to leave the symbol as it is, write `same`"));
    }
    Ok(Symbol::new(&written.text).filter(|_| !written.is("same")))
}

/// A direction, and its axis.
fn shift(atoms: &[Atom], span: Span) -> Result<(Shift, usize)> {
    let shift = match texts(atoms)[..] {
        ["U"] => Some((Shift::Right, 1)),
        ["D"] => Some((Shift::Left, 1)),
        [text]
            if let Some((letter @ ("L" | "R"), digits)) = text.split_at_checked(1)
                && let Ok(number @ 1..=MOST_TAPES) = digits.parse() =>
        {
            Shift::of_letter(letter).zip(Some(number - 1))
        }
        [letter] => Shift::of_letter(letter).zip(Some(0)),
        _ => None,
    };
    shift.ok_or_else(|| {
        mistake("the head moves `L` or `R`, or stays with `S`", extent(atoms, span))
            .help("a move ends with its direction, in capitals")
    })
}

/// A line about the blank, the input or the tapes.
pub fn directive(
    directives: &mut TapeDirectives,
    keyword: &Spelt,
    items: &[Vec<Atom>],
    span: Span,
) -> Result<()> {
    let words = if let [item] = items { texts(item) } else { Vec::new() };
    let earlier = match (keyword.text.as_str(), &words[..]) {
        (name @ ("blank" | "unlisted"), [text])
            if let [Atom::Spelt(spelt)] = &items[0][..]
                && !is_epsilon(spelt)
                && let Some(symbol) = Symbol::new(text) =>
        {
            let slot =
                if name == "blank" { &mut directives.blank } else { &mut directives.unlisted };
            slot.replace((symbol, span)).map(|(_, span)| span)
        }
        ("blank", _) => {
            return Err(mistake("`blank` names one symbol", span).help("as in `blank B`"));
        }
        ("unlisted", _) => {
            return Err(mistake("`unlisted` names one symbol", span).help(
                "after `unlisted ?`, any input symbol outside the alphabet is on the tape as `?`",
            ));
        }
        ("tapes", [digits]) if let Ok(count @ 1..=MOST_TAPES) = digits.parse() => {
            directives.count.replace((count, span)).map(|(_, span)| span)
        }
        ("tapes", _) => {
            return Err(mistake(format!("`tapes` takes a number from 1 to {MOST_TAPES}"), span)
                .help(SEVERAL_TAPES));
        }
        (name @ ("heads" | "dimensions"), [digits])
            if let Ok(count @ 2..=MOST_TAPES) = digits.parse() =>
        {
            let storage = if name == "heads" { Storage::Heads } else { Storage::Grid };
            let earlier = directives.count.replace((count, span)).map(|(_, span)| span);
            directives.storage.replace((storage, span)).map(|(_, span)| span).or(earlier)
        }
        (name @ ("heads" | "dimensions"), _) => {
            return Err(mistake(format!("`{name}` takes a number from 2 to {MOST_TAPES}"), span)
                .help(format!("as in `{name} 2`")));
        }
        ("input", ["read-only"]) => {
            directives.storage.replace((Storage::ReadOnlyInput, span)).map(|(_, span)| span)
        }
        ("input", _) => {
            return Err(mistake("the only such line is `input read-only`", span)
                .help("the input symbols go before the body, as in `tm M over {a, b} { … }`"));
        }
        (_, words) => {
            let kind = match words {
                ["two-way"] => TapeKind::TwoWay,
                ["one-way"] => TapeKind::OneWay,
                ["one-way", "stay"] => TapeKind::OneWayStay,
                _ => {
                    let help = "write `tape two-way`, `tape one-way` or `tape one-way stay`; for several, \
                                `tapes 2`";
                    return Err(mistake("this is no kind of tape", span).help(help));
                }
            };
            directives.kind.replace((kind, span)).map(|(_, span)| span)
        }
    };
    earlier.map_or(Ok(()), |first| {
        let kind = match directives.storage {
            Some(_) if !["blank", "unlisted", "tape"].contains(&&*keyword.text) => "such".into(),
            _ => format!("`{}`", keyword.text),
        };
        Err(mistake(format!("a machine has one {kind} line"), span)
            .also(first, "the first")
            .help("remove one"))
    })
}
