//! Fitting a table's columns across a page. Widths are in characters.

use unicode_width::UnicodeWidthStr;

use super::{Grid, Line};
use crate::render::grid;
pub use crate::render::grid::Column;

pub const TABLE_WIDTH: usize = 84;
const WRAPPED_WIDTH: usize = 32;

pub fn width(cell: &Line) -> usize {
    cell.iter().map(|span| span.text().width()).sum()
}

pub fn columns(table: &Grid) -> Vec<Column> {
    let widest = |index: usize| {
        table
            .rows
            .iter()
            .map(|row| width(&row[index]))
            .fold(width(&table.header[index]), usize::max)
    };
    fitted(&Vec::from_iter((0..table.header.len()).map(widest)))
}

/// The columns of a table whose widest cells are these.
pub fn fitted(widths: &[usize]) -> Vec<Column> {
    grid::columns(widths, TABLE_WIDTH, WRAPPED_WIDTH)
}

pub fn groups(table: &Grid, columns: &[Column]) -> Vec<Vec<Column>> {
    let first_headed = table.header.iter().position(|head| !head.is_empty()).unwrap_or(0);
    let first_cells = table.rows.iter().map(|row| row[0].iter().map(|span| span.text()).collect());
    grid::groups(columns, grid::naming_columns(first_headed, first_cells), TABLE_WIDTH)
}
