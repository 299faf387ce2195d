//! Gives the lines of a machine's body their meaning, and names the slips that students make.

use super::ast::{MachineBody, MachineKind, Move, Name};
use super::lines::{Alternatives, Atom, Line, LineKind};
use super::symbols;
use super::table::Table;
use super::token::Spelt;
use crate::diagnostics::{Code, Problem, Result, Span, did_you_mean};

const MOVE_SHAPE: &str = "a move is `state, symbol -> state`";
const DIRECTIVES: [&str; 4] = ["start", "accept", "states", "table"];

pub fn body(
    kind: MachineKind,
    heading: Span,
    lines: Vec<Line>,
    problems: &mut Vec<Problem>,
) -> MachineBody {
    let (states, starts, accepting, moves) = Default::default();
    let mut body = MachineBody { kind, heading, states, starts, accepting, columns: None, moves };
    let mut table: Option<Table> = None;
    for Line { kind, span } in lines {
        let outcome = match kind {
            LineKind::Directive(fields) => directive(&mut body, fields, span),
            LineKind::Move(before, after) => {
                finite_move(&before, &after, span).map(|parsed| body.moves.push(parsed))
            }
            LineKind::Headless => {
                Err(mistake("this move has no state to leave", span).help(format!(
                    "{MOVE_SHAPE}; name the start with `start q0`, or begin a table with `table`"
                )))
            }
            LineKind::Header(cells) => {
                Table::new(cells, span, &mut body).map(|header| table = Some(header))
            }
            LineKind::Row(cells) => {
                table.as_ref().map_or(Ok(()), |table| table.add_row(cells, span, &mut body))
            }
        };
        problems.extend(outcome.err());
    }
    body
}

pub(super) fn mistake(message: impl Into<String>, span: Span) -> Problem {
    Problem::new(Code::Syntax, message).at(span)
}

pub(super) fn name(spelt: &Spelt) -> Name {
    Name { text: spelt.text.clone(), span: spelt.span }
}

fn texts<'a>(atoms: impl IntoIterator<Item = &'a Atom>) -> Vec<&'a str> {
    atoms
        .into_iter()
        .map(|atom| if let Atom::Spelt(spelt) = atom { spelt.text.as_str() } else { "…" })
        .collect()
}

fn extent<'a>(atoms: impl IntoIterator<Item = &'a Atom>, fallback: Span) -> Span {
    atoms.into_iter().map(Atom::span).reduce(Span::to).unwrap_or(fallback)
}

/// The one name that `sequence` should be. `separator` is what the user may have left out.
fn single<'a>(sequence: &'a [Atom], what: &str, separator: &str, line: Span) -> Result<&'a Spelt> {
    match sequence {
        [Atom::Spelt(spelt)] => Ok(spelt),
        [] => Err(mistake(format!("a {what} is missing on this line"), line).help(MOVE_SHAPE)),
        [Atom::Set(members, span)] => {
            let members: Vec<&str> = members.iter().map(|member| member.text.as_str()).collect();
            let help = format!(
                "for several, write `{}`; for one {what} of that name, `'{{{}}}'`",
                members.join(separator),
                members.join(",")
            );
            Err(mistake(format!("expected a {what}, not a set"), *span).help(help))
        }
        _ if sequence.iter().any(|atom| !matches!(atom, Atom::Spelt(_))) => Err(mistake(
            format!("a {what} that holds brackets needs quotes"),
            extent(sequence, line),
        )
        .help(format!("as in `'(p,q)'`; {MOVE_SHAPE}"))),
        _ => {
            let parts = texts(sequence);
            let help = format!(
                "for several, write `{}`; for one with a space in it, `'{}'`",
                parts.join(separator),
                parts.join(" ")
            );
            Err(mistake(format!("expected one {what}"), extent(sequence, line)).help(help))
        }
    }
}

fn finite_move(before: &[Alternatives], after: &[Alternatives], span: Span) -> Result<Move> {
    let (from, reads) = match before {
        [from, reads] => (from, reads),
        [only] => {
            let help = match texts(only.iter().flatten())[..] {
                [state, symbol] => format!("put a comma between them: `{state}, {symbol}`"),
                ["start", ..] => "name the start without an arrow, as in `start q0`".into(),
                _ => format!("{MOVE_SHAPE}; to read nothing, write `ε` for the symbol"),
            };
            return Err(mistake(
                "a move needs a state and a symbol before its arrow",
                extent(only.iter().flatten(), span),
            )
            .help(help));
        }
        _ => {
            let symbols = || before.iter().skip(1).flatten().flatten();
            let help = format!(
                "to read any of them, write `{}`; a comma as a symbol is `','`",
                texts(symbols()).join("|")
            );
            return Err(mistake("a move reads one symbol", extent(symbols(), span)).help(help));
        }
    };
    let [from] = &from[..] else {
        return Err(mistake("a move leaves one state", extent(from.iter().flatten(), span))
            .help("write a line for each"));
    };
    let [targets] = after else {
        let states = || after.iter().flatten().flatten();
        let help =
            format!("in an `nfa`, several targets are written `{}`", texts(states()).join(" | "));
        return Err(mistake("only a state follows the arrow", extent(states(), span)).help(help));
    };
    let mut parsed = Move {
        from: name(single(from, "state", ", ", span)?),
        reads: Vec::new(),
        targets: Vec::new(),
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

fn directive(body: &mut MachineBody, mut fields: Vec<Alternatives>, span: Span) -> Result<()> {
    let has_more_in_field = fields[0][0].len() > 1;
    let Atom::Spelt(keyword) = fields[0][0].remove(0) else { return Err(missing_arrow(span)) };
    let list = match keyword.text.as_str() {
        _ if keyword.quoted || (!has_more_in_field && fields.len() > 1) => {
            return Err(missing_arrow(span));
        }
        "start" => &mut body.starts,
        "accept" => &mut body.accepting,
        "states" => &mut body.states,
        _ => return Err(unknown_directive(&keyword)),
    };
    if !has_more_in_field && fields[0].len() == 1 {
        let problem = mistake("`start` names no state", span).help("as in `start q0`");
        return if keyword.is("start") { Err(problem) } else { Ok(()) };
    }
    for field in &fields {
        match &field[..] {
            [sequence] if sequence.is_empty() => {
                return Err(mistake("a state is missing after a comma", span)
                    .help("a list ends with its line"));
            }
            [sequence] if matches!(texts(sequence)[..], ["=" | ":", _]) => {
                return Err(mistake("a directive takes its states directly", sequence[0].span())
                    .help(format!("as in `{} q0`", keyword.text)));
            }
            [sequence] => list.push(name(single(sequence, "state", ", ", span)?)),
            _ => {
                return Err(mistake("the states of a list are separated by commas", span)
                    .help(format!("as in `{} p, q`", keyword.text)));
            }
        }
    }
    Ok(())
}

fn missing_arrow(span: Span) -> Problem {
    mistake("this move has no arrow", span).help(MOVE_SHAPE)
}

fn unknown_directive(keyword: &Spelt) -> Problem {
    let help = match keyword.text.trim_end_matches([':', '=']).to_lowercase().as_str() {
        "initial" | "init" | "begin" | "start" => "did you mean `start`?".into(),
        "final" | "finals" | "end" | "accepting" | "accept" => "did you mean `accept`?".into(),
        "alphabet" | "over" | "sigma" => {
            "the alphabet goes before the body, as in `dfa M over {a, b} { … }`".into()
        }
        text if text.starts_with('#') => "a comment starts with `//`".into(),
        text => did_you_mean(text, DIRECTIVES).unwrap_or(format!(
            "a line starts with `start`, `accept`, `states` or `table`, or is a move; {MOVE_SHAPE}"
        )),
    };
    mistake(
        format!("`{}` is not a directive, and this line has no arrow", keyword.text),
        keyword.span,
    )
    .help(help)
}
