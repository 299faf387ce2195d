//! Lines up the cells of neighbouring lines, and the comments after them.

use unicode_width::UnicodeWidthStr;

use super::lines::{Line, Shape};

const INDENT: &str = "  ";
/// Anything wider sticks out, and does not push its neighbours aside.
const WIDEST_CELL: usize = 40;
const WIDEST_CODE: usize = 72;

fn pad(text: &mut String, from: usize, to: usize, gap: usize) {
    text.extend(std::iter::repeat_n(' ', to.saturating_sub(from) + gap));
}

pub fn joined(lines: &[Line]) -> String {
    let (mut code, mut rest) = (Vec::with_capacity(lines.len()), lines);
    while let Some(first) = rest.first() {
        let belongs = |line: &&Line| {
            (line.shape == first.shape || line.shape == Shape::Comment)
                && (!line.follows_empty_line || first.shape == Shape::Row)
                && line.indent == first.indent
        };
        let (run, after) = rest.split_at(1 + rest[1..].iter().take_while(belongs).count());
        code.extend(in_columns(run));
        rest = after;
    }
    let lines: Vec<(&Line, String)> = lines.iter().zip(code).collect();
    let mut text = String::new();
    let share_a_column = |(above, _): &(&Line, _), (below, _): &(&Line, _)| {
        above.comment.is_some() && below.comment.is_some() && !below.follows_empty_line
    };
    for run in lines.chunk_by(share_a_column) {
        let widths = run.iter().map(|(_, code)| code.width());
        let column = widths.filter(|&width| width <= WIDEST_CODE).max().unwrap_or(0);
        for (line, code) in run {
            text.extend(line.follows_empty_line.then_some('\n'));
            text.push_str(code);
            if let Some(comment) = line.comment {
                pad(&mut text, code.width(), column, 2);
                text.push_str(comment);
            }
            text.push('\n');
        }
    }
    text
}

fn in_columns<'l>(run: &'l [Line]) -> impl Iterator<Item = String> + 'l {
    let mut widths = Vec::new();
    for line in run {
        let padded = &line.cells[..line.cells.len() - 1];
        widths.resize(widths.len().max(padded.len()), 0);
        for (widest, width) in widths.iter_mut().zip(padded.iter().map(|cell| cell.width())) {
            if width <= WIDEST_CELL {
                *widest = width.max(*widest);
            }
        }
    }
    run.iter().map(move |line| {
        let mut text = INDENT.repeat(line.indent);
        for (index, cell) in line.cells.iter().enumerate() {
            text.push_str(cell);
            if index + 1 < line.cells.len() {
                pad(
                    &mut text,
                    cell.width(),
                    widths[index],
                    if line.shape == Shape::Row || cell.ends_with(';') { 2 } else { 1 },
                );
            }
        }
        text
    })
}
