//! Cells lined up in columns, by the width that they take on a screen.

use unicode_width::UnicodeWidthStr;

/// The width of each column.
pub fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    widths
}

/// One row, with two spaces between columns. A column that is empty throughout takes no room.
pub fn line(row: &[String], widths: &[usize]) -> String {
    let mut line = String::new();
    for (cell, &width) in row.iter().zip(widths).filter(|&(_, &width)| width > 0) {
        line.push_str(cell);
        line.extend(std::iter::repeat_n(' ', width - cell.width() + 2));
    }
    line.trim_end_matches(' ').to_string()
}
