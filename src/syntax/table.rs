//! Turns the rows of a transition table into states and moves.

use super::ast::{Action, MachineBody, MachineKind, Move, Read};
use super::lines::{Cell, mistake, name};
use super::symbols;
use super::token::Spelt;
use crate::diagnostics::{Problem, Result, Span, plural};

pub struct Table {
    /// What each column reads.
    columns: Vec<Vec<Read>>,
    header: Span,
}

impl Table {
    pub fn new(cells: Vec<Cell>, header: Span, body: &mut MachineBody) -> Result<Table> {
        if !matches!(body.kind, MachineKind::Dfa | MachineKind::Nfa) {
            return Err(mistake("only a `dfa` or an `nfa` can be a table", header)
                .help("write one line for each move"));
        }
        let mut columns = Vec::new();
        for cell in &cells {
            let reads: Result<Vec<_>> = names(cell)?.iter().map(symbols::reads).collect();
            columns.push(reads?.concat());
        }
        body.columns = Some(columns.concat());
        Ok(Table { columns, header })
    }

    pub fn add_row(&self, cells: Vec<Cell>, span: Span, body: &mut MachineBody) -> Result<()> {
        let (mut starts, mut accepts, mut sets_are_names) = (false, false, false);
        let mut cells = cells.iter();
        let state = loop {
            match cells.next() {
                Some(Cell::Arrow(_)) => starts = true,
                Some(Cell::Set(members, span)) => {
                    sets_are_names = true;
                    break set_name(members, *span);
                }
                Some(cell) => match names(cell)? {
                    [mark] if mark.is("*") => accepts = true,
                    [state] if !state.quoted && state.text.starts_with('*') => {
                        accepts = true;
                        break Spelt { text: state.text[1..].into(), ..state.clone() };
                    }
                    [state] => break state.clone(),
                    _ => {
                        return Err(mistake("a row belongs to one state", cell.span())
                            .help("write a row for each"));
                    }
                },
                None => {
                    return Err(mistake("this row names no state", span)
                        .help("a row is a state and its targets, as in `-> * q0  q0 q1`"));
                }
            }
        };
        if cells.len() != self.columns.len() {
            return Err(self.wrong_length(&state, cells.len(), span));
        }
        for (cell, reads) in cells.zip(&self.columns) {
            let targets: Vec<_> = match cell {
                // The rows of a subset construction are named after sets.
                Cell::Set(members, span) if sets_are_names && !members.is_empty() => {
                    vec![name(&set_name(members, *span))]
                }
                _ => names(cell)?.iter().filter(|target| !target.is("-")).map(name).collect(),
            };
            body.moves.push(Move {
                from: name(&state),
                reads: reads.clone(),
                targets,
                action: Action::None,
                span: cell.span(),
            });
        }
        body.starts.extend(starts.then(|| name(&state)));
        body.accepting.get_or_insert_default().extend(accepts.then(|| name(&state)));
        body.states.push(name(&state));
        Ok(())
    }

    fn wrong_length(&self, state: &Spelt, found: usize, span: Span) -> Problem {
        let help = match super::outline::DIRECTIVES.iter().any(|directive| state.is(directive)) {
            true => {
                "every line after `table` is a row: put directives before it, or mark rows with `->` and `*`"
            }
            false => "write `-` where there is no move, and `p|q` for several targets",
        };
        mistake(format!("the row of `{}` has {}", state.text, plural(found, "target")), span)
            .also(self.header, format!("the table has {}", plural(self.columns.len(), "column")))
            .help(help)
    }
}

fn set_name(members: &[Spelt], span: Span) -> Spelt {
    let members: Vec<&str> = members.iter().map(|member| member.text.as_str()).collect();
    Spelt { text: format!("{{{}}}", members.join(",")), quoted: true, span }
}

fn names(cell: &Cell) -> Result<&[Spelt]> {
    match cell {
        Cell::Names(names) | Cell::Set(names, _) => Ok(names),
        Cell::Arrow(span) => {
            Err(mistake("an arrow marks the start, before the state's name", *span)
                .help("every line after `table` is a row; moves written with arrows go before it"))
        }
    }
}
