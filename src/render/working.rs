//! A working as plain text with aligned tables.

use unicode_width::UnicodeWidthStr;

use super::{Extent, grid, language_source, regex, transducer_source};
use crate::automata::{Budget, Limit, Model, Spelling, Symbol, Word};
use crate::explain::{Piece, Sketch, Step, Table, Text, Working};

use crate::diagnostics::wrapped;

pub const LINE_WIDTH: usize = 80;
/// Before each step that is not prose.
const INDENT: usize = 2;
const ROWS_ON_SCREEN: usize = 80;

pub fn working(working: &Working, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    working_on_screen(working, extent, None, budget)
}

/// With the `screen`'s width, tables are fitted to it. Without, they are as wide as they need to be.
pub fn working_on_screen(
    working: &Working,
    extent: Extent,
    screen: Option<usize>,
    budget: &Budget,
) -> Result<String, Limit> {
    let width = screen.map_or(LINE_WIDTH, |width| width.min(LINE_WIDTH));
    let title = if screen.is_some() {
        wrapped(&working.title, width).join("\n")
    } else {
        working.title.clone()
    };
    let mut page = format!("{title}\n{}", "═".repeat(working.title.width().min(width)));
    let mut after_prose = true;
    for step in &working.steps {
        let is_prose = matches!(step, Step::Prose(_));
        let lines = match step {
            Step::Prose(prose) => wrapped(&text(prose, extent, budget)?, width),
            Step::Table(cells) | Step::Drawing(Sketch { listing: Some(cells), .. }) => {
                table(cells, extent, screen, budget)?
            }
            Step::Drawing(_) => continue,
            _ => self::step(step, extent, budget)?,
        };
        if !(is_prose && after_prose) {
            page.push('\n');
        }
        for line in lines {
            page.extend([if is_prose { "\n" } else { "\n  " }, &line]);
        }
        after_prose = is_prose;
    }
    Ok(page)
}

/// The lines of one step.
pub fn step(step: &Step, extent: Extent, budget: &Budget) -> Result<Vec<String>, Limit> {
    Ok(match step {
        Step::Prose(prose) => wrapped(&text(prose, extent, budget)?, LINE_WIDTH),
        Step::Tree(nodes) => tree(nodes, extent, budget)?,
        Step::Table(cells) | Step::Drawing(Sketch { listing: Some(cells), .. }) => {
            table(cells, extent, None, budget)?
        }
        Step::Drawing(_) => Vec::new(),
        Step::Display(model) => {
            exhibit_source(model, extent, budget)?.lines().map(String::from).collect()
        }
    })
}

/// Text for a message, on one line.
pub fn sentence(prose: &Text, budget: &Budget) -> Result<String, Limit> {
    Ok(text(prose, Extent::Abridged, budget)?.trim_end_matches('.').into())
}

/// Whole sentences, on one line.
pub fn sentences(prose: &Text, budget: &Budget) -> Result<String, Limit> {
    text(prose, Extent::Abridged, budget)
}

pub(super) fn exhibit_source(
    model: &Model,
    extent: Extent,
    budget: &Budget,
) -> Result<String, Limit> {
    match model {
        Model::Language(language) => language_source(language, extent, budget),
        Model::Transducer(machine) => transducer_source(machine, extent, budget),
    }
}

/// `^n`, `^{n+1}`
pub(super) fn with_caret(exponent: &str) -> String {
    if exponent.len() == 1 { format!("^{exponent}") } else { format!("^{{{exponent}}}") }
}

fn text(text: &Text, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    let piece = |piece: &Piece| match piece {
        Piece::Plain(text) | Piece::State(text) => Ok(text.clone()),
        Piece::Word(word) if word.len() == 1 && word.text() == " " => Ok("␣".into()),
        Piece::Word(word) => Ok(word.to_string()),
        Piece::Exponent(exponent) => Ok(with_caret(exponent)),
        Piece::Regex(expression) => regex::body(expression, extent, budget),
        Piece::NumberedRegex(expression) => regex::numbered_body(expression, extent, budget),
    };
    Ok(text.0.iter().map(piece).collect::<Result<String, _>>()?.chars().flat_map(visible).collect())
}

/// The character itself, or its escape if it would be unseen, turn the text round or break XML.
pub(super) fn visible(character: char) -> impl Iterator<Item = char> {
    let is_hidden = character.is_control()
        || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        || matches!(character, '\u{200B}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}');
    let escape = is_hidden.then(|| character.escape_debug()).into_iter().flatten();
    escape.chain((!is_hidden).then_some(character))
}

/// A word for a picture or a document, where no symbol may pass for ε or for punctuation.
pub(super) fn shown_word(word: &Word) -> String {
    let shown = |symbol: &Symbol| match symbol.to_string().as_str() {
        text @ ("ε" | "λ") => format!("'{text}'"),
        "," if word.len() == 1 => "','".into(),
        text => text.replace(' ', "␣"),
    };
    let is_spaced =
        word.spelling() >= Spelling::Spaced || word.symbols().iter().any(|symbol| symbol.is_long());
    match word.is_empty() {
        true => "ε".into(),
        false => {
            Vec::from_iter(word.symbols().iter().map(shown)).join(if is_spaced { " " } else { "" })
        }
    }
}

pub fn symbol_in_a_label(symbol: Symbol) -> String {
    literal(&symbol.into())
}

/// A short text as it stands in a picture.
pub(super) fn literal(label: &Text) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Word(word) => shown_word(word).chars().flat_map(visible).collect(),
        _ => text(&Text(vec![piece.clone()]), Extent::Abridged, &Budget::default())
            .unwrap_or_default(),
    };
    label.0.iter().map(piece).collect()
}

fn table(
    table: &Table,
    extent: Extent,
    screen: Option<usize>,
    budget: &Budget,
) -> Result<Vec<String>, Limit> {
    let shown = table.rows.iter().take(extent.most(ROWS_ON_SCREEN));
    let cells = |row: &Vec<Text>| row.iter().map(|cell| text(cell, extent, budget)).collect();
    let rows: Vec<Vec<String>> =
        [&table.header].into_iter().chain(shown).map(cells).collect::<Result<_, _>>()?;
    let hidden = table.rows.len() + 1 - rows.len();
    let widths = grid::widths(&rows);
    budget.check_memory((2 * widths.iter().sum::<usize>()).saturating_mul(rows.len()))?;
    let page = screen.map_or(usize::MAX, |width| width.saturating_sub(INDENT));
    let first_headed = rows[0].iter().position(|head| !head.is_empty()).unwrap_or(0);
    let naming =
        grid::naming_columns(first_headed, rows.iter().filter_map(|row| row.first().cloned()));
    let mut lines = Vec::new();
    for columns in grid::groups(&grid::columns(&widths, page, page / 4), naming, page) {
        lines.extend((!lines.is_empty()).then(String::new));
        if !table.header.is_empty() {
            let rule = |(head, &width): (&String, &usize)| {
                "─".repeat(if head.is_empty() { 0 } else { width })
            };
            let mut narrowed = widths.clone();
            columns.iter().for_each(|column| narrowed[column.index] = column.width);
            lines.extend(grid::lines(&rows[0], &columns));
            lines.extend(grid::lines(
                &Vec::from_iter(rows[0].iter().zip(&narrowed).map(rule)),
                &columns,
            ));
        }
        lines.extend(rows[1..].iter().flat_map(|row| grid::lines(row, &columns)));
    }
    lines.extend((hidden > 0).then(|| format!("… {hidden} more rows")));
    Ok(lines)
}

/// One node to a line, joined to its parent by box-drawing characters.
fn tree(nodes: &[(usize, Text)], extent: Extent, budget: &Budget) -> Result<Vec<String>, Limit> {
    // Read backwards, a node is its parent's last child if no sibling has been seen yet.
    let (mut is_last, mut has_sibling) = (vec![false; nodes.len()], Vec::new());
    for (index, &(depth, _)) in nodes.iter().enumerate().rev() {
        has_sibling.resize(depth + 1, false);
        is_last[index] = !std::mem::replace(&mut has_sibling[depth], true);
    }
    let (mut lines, mut rails) = (Vec::new(), Vec::new());
    for ((depth, label), is_last) in nodes.iter().zip(is_last).take(extent.most(ROWS_ON_SCREEN)) {
        rails.truncate(depth.saturating_sub(1));
        let branch = if *depth == 0 {
            ""
        } else if is_last {
            "└─ "
        } else {
            "├─ "
        };
        lines.push(format!("{}{branch}{}", rails.concat(), text(label, extent, budget)?));
        rails.extend((*depth > 0).then_some(if is_last { "   " } else { "│  " }));
        budget.check_memory(depth.saturating_mul(lines.len()))?;
    }
    let hidden = nodes.len() - lines.len();
    lines.extend((hidden > 0).then(|| format!("… {hidden} more nodes")));
    Ok(lines)
}
