//! An article for pdflatex. Its body also compiles in any document that has its preamble.

use pulldown_cmark::{Alignment, Event, HeadingLevel, Tag, TagEnd};

use super::columns::{self, Column, TABLE_WIDTH, width};
use super::formula::Formula;
use super::{Format, Grid, Highlight, Line, letters, prose, tex};
use crate::render::picture::{Picture, TIKZ_LIBRARIES};

/// In characters.
const CODE_WIDTH: usize = 92;
/// In lines.
const TABLE_HEIGHT: usize = 26;
/// LaTeX nests lists and quotations no deeper.
const DEEPEST_LIST: usize = 4;

#[derive(Default)]
pub struct Article {
    blocks: Vec<String>,
}

impl Article {
    pub fn finish(self) -> (String, Option<String>) {
        let body =
            if self.blocks.is_empty() { r"\mbox{}".into() } else { self.blocks.join("\n\n") };
        let body = tex::with_greek_words(body);
        let (letters, warning) = letters::preamble(&body);
        let article = format!(
            "\\documentclass{{article}}\n\
             \\usepackage[a4paper, margin=2.4cm]{{geometry}}\n\
             \\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\\raggedright\n\
             \\renewcommand{{\\arraystretch}}{{1.15}}\n\
             % A table or a picture stays with the line that leads to it.\n\
             \\makeatletter\\@beginparpenalty=9999\\makeatother\n\n\
             % To use the body in another document, give that these lines.\n\
             \\usepackage{{alltt, amsmath, amssymb, array, tikz}}\n\
             \\usetikzlibrary{{{TIKZ_LIBRARIES}}}\n{letters}\n\
             \\begin{{document}}\n\n{body}\n\n\\end{{document}}"
        );
        (article, warning)
    }
}

/// Widths are only estimated here, so TeX shrinks what turns out a little too wide.
fn centred(content: &str) -> String {
    format!(
        "\\begin{{center}}\n\
         \\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n\
         {content}}}\n\\end{{center}}"
    )
}

/// The entry of a column in the argument of `tabular`.
fn shape(column: &Column, alignment: Alignment) -> String {
    let (letter, ragged) = match alignment {
        Alignment::Center => ("c", "centering"),
        Alignment::Right => ("r", "raggedleft"),
        Alignment::Left | Alignment::None => ("l", "raggedright"),
    };
    let share = column.width as f64 / TABLE_WIDTH as f64;
    if column.wraps {
        format!(r">{{\{ragged}\arraybackslash}}p{{{share:.2}\linewidth}}")
    } else {
        letter.into()
    }
}

fn tabular(shapes: &str, header: Option<&str>, rows: impl Iterator<Item = String>) -> String {
    let lines = header
        .map(|cells| format!(r"{cells} \\ \hline"))
        .into_iter()
        .chain(rows.map(|cells| cells + r" \\"));
    let body = String::from_iter(lines.map(|line| format!("  {line}\n")));
    centred(&format!("\\begin{{tabular}}{{{shapes}}}\n{body}\\end{{tabular}}"))
}

/// A table of the author's, with each cell as it is set and about how wide it is. The first row is the header.
fn prose_table(alignments: &[Alignment], rows: &[Vec<(String, usize)>]) -> String {
    let widest =
        |index: usize| rows.iter().filter_map(|row| Some(row.get(index)?.1)).fold(1, usize::max);
    let columns = columns::fitted(&Vec::from_iter((0..alignments.len()).map(widest)));
    let shapes =
        String::from_iter(columns.iter().zip(alignments).map(|(column, &own)| shape(column, own)));
    let line =
        |row: &Vec<(String, usize)>| Vec::from_iter(row.iter().map(|cell| &*cell.0)).join(" & ");
    let Some((header, rows)) = rows.split_first() else { return String::new() };
    let groups = row_groups(rows, &columns, |cell| cell.1);
    String::from_iter(groups.iter().map(|rows| {
        format!("\n{}\n", tabular(&shapes, Some(&line(header)), rows.iter().map(line)))
    }))
}

/// The first character that a line of code has no room for. A sign is about two cells wide.
fn overflow(line: &[char]) -> Option<usize> {
    let mut used = 0;
    line.iter().position(|&character| {
        used += if character < '\u{2000}' || ('─'..='╿').contains(&character) { 1 } else { 2 };
        used > CODE_WIDTH
    })
}

fn listing(text: &str, colour: &str) -> String {
    let mut lines = Vec::new();
    for line in text.replace('\t', "    ").lines() {
        let characters = Vec::from_iter(line.chars());
        let mut rest = &characters[..];
        while let Some(full) = overflow(rest) {
            let space = rest[..full].iter().rposition(|&character| character == ' ');
            let end = space.filter(|&at| at > full / 2).map_or(full, |at| at + 1);
            lines.push(tex::verbatim(&String::from_iter(&rest[..end])));
            rest = &rest[end..];
        }
        lines.push(tex::verbatim(&String::from_iter(rest)));
    }
    format!("{{\\small{colour}\\begin{{alltt}}\n{}\n\\end{{alltt}}}}", lines.join("\n"))
}

/// A long table is cut into several, since `longtable` aligns its columns only on a second run.
fn row_groups<'a, Cell>(
    rows: &'a [Vec<Cell>],
    columns: &[Column],
    width: fn(&Cell) -> usize,
) -> Vec<&'a [Vec<Cell>]> {
    let (mut groups, mut first, mut lines) = (Vec::new(), 0, 0);
    for (index, row) in rows.iter().enumerate() {
        let heights =
            row.iter().zip(columns).map(|(cell, column)| width(cell).div_ceil(column.width.max(1)));
        let height = heights.fold(1, usize::max);
        if lines + height > TABLE_HEIGHT && index > first {
            groups.push(&rows[first..index]);
            (first, lines) = (index, 0);
        }
        lines += height;
    }
    groups.push(&rows[first..]);
    groups
}

impl Format for Article {
    fn prose(&mut self, markdown: &str) {
        let mut set = String::new();
        // What ends each open element, and the text of an open block of code.
        let (mut closers, mut code) = (Vec::<String>::new(), None::<String>);
        // The table that is open, where its open cell begins, and how wide that is so far.
        let (mut alignments, mut rows) = (Vec::new(), Vec::<Vec<(String, usize)>>::new());
        let (mut cell_start, mut cell_width) = (0, 0);
        for event in prose::events(markdown) {
            if let Event::Text(text) | Event::Code(text) | Event::InlineMath(text) = &event {
                cell_width += text.chars().count()
                    / if matches!(event, Event::InlineMath(_)) { 2 } else { 1 };
            }
            let depth = closers.iter().filter(|closer| closer.starts_with("\n\\end")).count();
            let environment = |name: &str| match depth < DEEPEST_LIST {
                true => (format!("\n\\begin{{{name}}}\n"), format!("\n\\end{{{name}}}\n")),
                false => Default::default(),
            };
            let command = |name: &str| (format!("\\{name}{{"), "}".to_string());
            match event {
                Event::Start(Tag::CodeBlock(_)) => code = Some(String::new()),
                Event::End(TagEnd::CodeBlock) => {
                    set += &listing(&code.take().unwrap_or_default(), "")
                }
                Event::Start(Tag::Table(own)) => alignments = own,
                Event::Start(Tag::TableHead | Tag::TableRow) => rows.push(Vec::new()),
                Event::Start(Tag::TableCell) => (cell_start, cell_width) = (set.len(), 0),
                Event::End(TagEnd::TableCell) => rows
                    .last_mut()
                    .into_iter()
                    .for_each(|row| row.push((set.split_off(cell_start), cell_width))),
                Event::End(TagEnd::TableHead | TagEnd::TableRow) => {}
                Event::End(TagEnd::Table) => {
                    set += &prose_table(&alignments, &std::mem::take(&mut rows))
                }
                Event::InlineMath(ref source) | Event::DisplayMath(ref source) => {
                    let is_inline = matches!(event, Event::InlineMath(_));
                    // A heading and a cell have no room for a line of its own.
                    let is_confined =
                        !rows.is_empty() || closers.iter().any(|closer| closer == "}");
                    set += &match Formula::parse(source) {
                        Ok(formula) if is_inline || is_confined => {
                            format!(r"\({}\)", formula.latex)
                        }
                        Ok(formula) => format!(r"\[{}\]", formula.latex),
                        Err(_) => tex::prose(source),
                    };
                }
                Event::Start(tag) => {
                    let (opener, closer) = match tag {
                        Tag::Heading { level: HeadingLevel::H1, .. } => command("section*"),
                        Tag::Heading { level: HeadingLevel::H2, .. } => command("subsection*"),
                        Tag::Heading { .. } => command("subsubsection*"),
                        Tag::Emphasis => command("emph"),
                        Tag::Strong => command("textbf"),
                        Tag::BlockQuote(_) => environment("quote"),
                        Tag::List(None) => environment("itemize"),
                        Tag::List(Some(_)) => environment("enumerate"),
                        Tag::Item
                            if closers.iter().any(|end| {
                                end.contains("itemize") || end.contains("enumerate")
                            }) =>
                        {
                            ("\n\\item ".into(), String::new())
                        }
                        Tag::Link { dest_url, .. } if !dest_url.is_empty() => {
                            (String::new(), format!(" ({})", tex::code(&dest_url)))
                        }
                        Tag::Paragraph => (String::new(), "\n\n".into()),
                        _ => Default::default(),
                    };
                    set += &opener;
                    closers.push(closer);
                }
                Event::End(_) => set.extend(closers.pop()),
                Event::Text(text) => match &mut code {
                    Some(code) => code.push_str(&text),
                    None => set += &tex::prose(&text.replace(['\n', '\t'], " ")),
                },
                Event::Code(text) => set += &tex::code(&text),
                Event::SoftBreak => set.push('\n'),
                Event::HardBreak => set += "\\newline\n",
                Event::Rule => set += "\n\\hrulefill\n\n",
                _ => {}
            }
        }
        self.blocks.push(set.trim().into());
    }

    fn code(&mut self, tokens: &[(Highlight, String)]) {
        let text: String = tokens.iter().map(|(_, text)| text.as_str()).collect();
        self.blocks.push(listing(&text, r"\color{blue!45!black}"));
    }

    fn output(&mut self, text: &str) {
        self.blocks.push(listing(text, ""));
    }

    fn heading(&mut self, title: &str) {
        self.blocks.push(format!(r"\subsubsection*{{{}}}", tex::prose(title)));
    }

    fn paragraph(&mut self, line: &Line) {
        self.blocks.push(tex::line(line));
    }

    fn table(&mut self, grid: &Grid) {
        let all = columns::columns(grid);
        for group in columns::groups(grid, &all) {
            let row = |cells: &Vec<Line>| {
                let cell = |column: &Column| match column.wraps {
                    false => tex::line(&cells[column.index]),
                    true => tex::narrow_line(&cells[column.index]),
                };
                Vec::from_iter(group.iter().map(cell)).join(" & ")
            };
            let shapes =
                String::from_iter(group.iter().map(|column| shape(column, Alignment::Left)));
            let header = grid.has_header().then(|| row(&grid.header));
            for rows in row_groups(&grid.rows, &all, width) {
                self.blocks.push(tabular(&shapes, header.as_deref(), rows.iter().map(row)));
            }
        }
    }

    fn figure(&mut self, picture: &Picture) {
        self.blocks.push(centred(&picture.tikz()));
    }
}
