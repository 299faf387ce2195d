//! Gives the lines of a machine's body their meaning, and names the slips that students make.

use super::ast::{MachineBody, MachineKind, Name};
use super::layout;
use super::lines::{Alternatives, Atom, Line, LineKind, extent, mistake, name, single, texts};
use super::moves::{self, shape_of};
use super::table::Table;
use super::textbook_moves;
use super::token::Spelt;
use crate::automata::context_free::Acceptance;
use crate::diagnostics::{Problem, Result, Span, did_you_mean, listed};

pub fn body(
    kind: MachineKind,
    heading: Span,
    lines: Vec<Line>,
    problems: &mut Vec<Problem>,
) -> MachineBody {
    let (states, starts, accepting, rejecting, tape, outputs, stack, columns, moves) =
        Default::default();
    let acceptance = Acceptance::FinalState;
    let mut body = MachineBody {
        kind,
        heading,
        states,
        starts,
        accepting,
        rejecting,
        tape,
        outputs,
        stack,
        acceptance,
        columns,
        moves,
        layout: Default::default(),
        lines: lines.iter().map(|line| line.span).collect(),
    };
    let mut table: Option<Table> = None;
    for Line { kind: line, span } in lines {
        let outcome = match line {
            LineKind::Directive(fields) if textbook_moves::is_equation(&fields) => {
                textbook_moves::equations(kind, fields, span)
                    .map(|parsed| body.moves.extend(parsed))
            }
            LineKind::Directive(fields) => directive(&mut body, fields, span),
            LineKind::Move(from, label) if textbook_moves::is_diagram_arrow(&from, &label) => {
                textbook_moves::diagram_arrow(kind, from, label, None, span)
                    .map(|parsed| body.moves.extend(parsed))
            }
            LineKind::Move(before, after) => textbook_moves::plain(kind, before, after, span)
                .map(|parsed| body.moves.push(parsed)),
            LineKind::Labelled([from, label, effect], _)
                if textbook_moves::is_diagram_arrow(&from, &label) =>
            {
                textbook_moves::diagram_arrow(kind, from, label, Some(effect), span)
                    .map(|parsed| body.moves.extend(parsed))
            }
            LineKind::Labelled(_, arrow) => Err(mistake("a move has one arrow", arrow)
                .help("start the next move on a new line, or after `;`")),
            LineKind::Headless => {
                Err(mistake("this move has no state to leave", span).help(format!(
                    "{}; name the start with `start q0`, or begin a table with `table`",
                    shape_of(kind)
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

fn directives(kind: MachineKind) -> &'static [&'static str] {
    match kind {
        MachineKind::Dfa | MachineKind::Nfa => &["start", "accept", "states", "table"],
        MachineKind::Pda => &["start", "accept", "stack", "states"],
        MachineKind::Tm => &[
            "start",
            "accept",
            "reject",
            "blank",
            "tape",
            "tapes",
            "unlisted",
            "states",
            "heads",
            "dimensions",
            "input",
        ],
        MachineKind::Lba => &["start", "accept", "reject", "blank", "states"],
        MachineKind::Moore => &["start", "output", "states", "accept"],
        MachineKind::Mealy | MachineKind::TwoWay => &["start", "accept", "states"],
    }
}

fn directive(body: &mut MachineBody, mut fields: Vec<Alternatives>, span: Span) -> Result<()> {
    let missing_arrow = || mistake("this move has no arrow", span).help(shape_of(body.kind));
    // The sets of the formal definition: `Q = {p, q}` and `F = {q}`.
    if let [Atom::Spelt(set), Atom::Spelt(sign), Atom::Set(..)] = &mut fields[0][0][..]
        && sign.is("=")
        && let Some((_, keyword)) =
            [("Q", "states"), ("F", "accept")].into_iter().find(|(own, _)| set.is(own))
    {
        set.text = keyword.into();
        fields[0][0].remove(1);
    }
    let has_more_in_field = fields[0][0].len() > 1;
    let Atom::Spelt(keyword) = fields[0][0].remove(0) else { return Err(missing_arrow()) };
    if keyword.quoted || (!has_more_in_field && fields.len() > 1) {
        return Err(missing_arrow());
    }
    let is_layout = layout::DIRECTIVES.contains(&keyword.text.as_str());
    if !is_layout && !directives(body.kind).contains(&keyword.text.as_str()) {
        return Err(unknown_directive(body.kind, &keyword));
    }
    let mut items = Vec::new();
    for field in fields {
        let Ok([sequence]) = <[_; 1]>::try_from(field) else {
            return Err(mistake("the items of a list are separated by commas", span)
                .help(format!("as in `{} p, q`", keyword.text)));
        };
        match &sequence[..] {
            // As in `accept {p, q}`.
            [Atom::Set(members, _)] => {
                items.extend(members.iter().map(|member| vec![member.clone()]))
            }
            _ => items.extend(has_more_in_field.then_some(sequence)),
        }
    }
    if body.kind == MachineKind::Pda && keyword.is("accept") {
        read_acceptance(body, &mut items, span)?;
    }
    let states =
        || items.iter().map(|item| listed_state(item, &keyword, span)).collect::<Result<Vec<_>>>();
    match keyword.text.as_str() {
        _ if is_layout => layout::directive(&mut body.layout, &keyword, &items, span)?,
        "start" if items.is_empty() => {
            return Err(mistake("`start` names no state", span).help("as in `start q0`"));
        }
        "start" => body.starts.extend(states()?),
        "states" => body.states.extend(states()?),
        "accept" => body.accepting.get_or_insert_default().extend(states()?),
        "reject" => body.rejecting.extend(states()?),
        "blank" | "unlisted" | "tape" | "tapes" | "heads" | "dimensions" | "input" => {
            super::tapes::directive(&mut body.tape, &keyword, &items, span)?
        }
        "stack" => match &items[..] {
            [symbols] if body.stack.is_empty() => body.stack = moves::stack_symbols(symbols, span)?,
            _ => {
                return Err(mistake("a PDA has one first stack", span).help(
                    "list its symbols with spaces between and the top first, as in `stack A Z`",
                ));
            }
        },
        _ => items.iter().try_for_each(|item| output(body, item, span))?,
    }
    Ok(())
}

/// Takes `by empty stack` or `with empty stack` off the end of an `accept` line.
fn read_acceptance(body: &mut MachineBody, items: &mut Vec<Vec<Atom>>, span: Span) -> Result<()> {
    let (before, mode) = match items.last().map(texts).as_deref() {
        Some(["by", "empty", "stack"]) if items.len() == 1 => (0, Acceptance::EmptyStack),
        Some([before @ .., "with", "empty", "stack"]) => (before.len(), Acceptance::Both),
        Some([.., "empty", "stack"] | [.., "final", "state"]) => {
            return Err(mistake("this is no way to accept", span).help(ACCEPTANCE_MODES));
        }
        _ => (usize::MAX, Acceptance::FinalState),
    };
    if body.accepting.is_some() && body.acceptance != mode {
        return Err(mistake("a PDA accepts in one way", span).help(ACCEPTANCE_MODES));
    }
    body.acceptance = mode;
    items.last_mut().into_iter().for_each(|last| last.truncate(before));
    items.pop_if(|_| before == 0);
    Ok(())
}

const ACCEPTANCE_MODES: &str =
    "write `accept f`, `accept by empty stack`, or `accept f with empty stack`";

fn listed_state(item: &[Atom], keyword: &Spelt, span: Span) -> Result<Name> {
    match texts(item)[..] {
        [] => {
            Err(mistake("a state is missing after a comma", span).help("a list ends with its line"))
        }
        ["=" | ":", _] => Err(mistake("a directive takes its states directly", item[0].span())
            .help(format!("as in `{} q0`", keyword.text))),
        _ => single(item, "state", ", ", span).map(name),
    }
}

fn output(body: &mut MachineBody, item: &[Atom], span: Span) -> Result<()> {
    let [Atom::Spelt(state), Atom::Spelt(colon), written @ ..] = item else {
        return Err(misshapen_output(item, span));
    };
    if !colon.is(":") {
        return Err(misshapen_output(item, span));
    }
    body.outputs.push((name(state), moves::sequence(written, "output", extent(item, span))?));
    Ok(())
}

fn misshapen_output(item: &[Atom], span: Span) -> Problem {
    mistake("expected a state, a colon and an output", extent(item, span))
        .help("as in `output p: 0, q: 1`")
}

fn unknown_directive(kind: MachineKind, keyword: &Spelt) -> Problem {
    let known = directives(kind);
    let help = match keyword.text.trim_end_matches([':', '=']).to_lowercase().as_str() {
        "initial" | "init" | "begin" | "start" => "did you mean `start`?".into(),
        "f" | "final" | "finals" | "end" | "accepting" | "accept" => {
            "did you mean `accept`?".into()
        }
        "alphabet" | "over" | "sigma" | "σ" => format!(
            "the alphabet goes before the body, as in `{} M over {{a, b}} {{ … }}`",
            kind.keyword()
        ),
        "tape" | "tapes" if kind == MachineKind::Lba => {
            "an lba has one tape, between `<` and `>`".into()
        }
        "halt" if kind.has_tape() => {
            "a machine halts in an `accept` or a `reject` state, and wherever it has no move".into()
        }
        text if text.starts_with('#') => "a comment starts with `//`".into(),
        "position" | "pos" | "at" | "layout" => {
            "states are placed with `row p, q`, or with `place p (100, 80)`".into()
        }
        text => did_you_mean(text, known.iter().chain(&layout::DIRECTIVES)).unwrap_or_else(|| {
            format!(
                "a line starts with {}, or is a move; {}",
                listed(known.iter().map(|word| format!("`{word}`")), "or"),
                shape_of(kind)
            )
        }),
    };
    mistake(
        format!("`{}` is not a directive, and this line has no arrow", keyword.text),
        keyword.span,
    )
    .help(help)
}
