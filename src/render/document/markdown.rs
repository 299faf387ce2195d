//! Markdown with GitHub's tables. Figures are SVG files, since no viewer-neutral way embeds them.

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::{Format, Grid, Highlight, Line, Span, prose, stars};
use crate::render::picture::Picture;
use crate::render::working::{visible, with_caret};

pub struct File {
    /// As it stands in a link.
    folder: String,
    blocks: Vec<String>,
    figures: Vec<(String, String)>,
}

impl File {
    pub fn new(folder: &str) -> File {
        let encoded = |byte: u8| match byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        File {
            folder: folder.bytes().map(encoded).collect(),
            blocks: Vec::new(),
            figures: Vec::new(),
        }
    }

    pub fn finish(self) -> (String, Vec<(String, String)>) {
        (self.blocks.join("\n\n"), self.figures)
    }

    fn fenced(&mut self, language: &str, text: &str) {
        self.blocks.push(code_block(language, text));
    }
}

pub fn code_block(language: &str, text: &str) -> String {
    let fence = backticks(text, 3);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// More backticks than stand together in `text`.
fn backticks(text: &str, least: usize) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn escaped(text: &str) -> String {
    let mut markup = String::new();
    for character in text.chars().flat_map(visible) {
        if r"\`*_[]<>&|~$#".contains(character) {
            markup.push('\\');
        }
        markup.push(character);
    }
    markup
}

fn markup(line: &Line, in_table: bool) -> String {
    let is_formula = |span: &Span| !matches!(span, Span::Plain(_));
    // Two code spans side by side would run their backticks together.
    let run = |spans: &[Span]| {
        let written = |span: &Span| {
            if let Span::Exponent(text) = span { with_caret(text) } else { span.text().into() }
        };
        let text: String = spans.iter().map(written).collect();
        if !is_formula(&spans[0]) {
            return escaped(&text);
        }
        let code: String = text.chars().flat_map(visible).collect();
        let code = if in_table { code.replace('|', r"\|") } else { code };
        let ticks = backticks(&code, 1);
        let pad = if code.starts_with(['`', ' ']) || code.ends_with('`') { " " } else { "" };
        format!("{ticks}{pad}{code}{pad}{ticks}")
    };
    line.chunk_by(|a, b| is_formula(a) == is_formula(b)).map(run).collect()
}

impl Format for File {
    fn prose(&mut self, markdown: &str) {
        let mut text = prose::settled(markdown).0;
        // Escaping a block of HTML can lay bare more markup within it.
        loop {
            let is_unsafe = |event: &Event| match event {
                Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => true,
                Event::Start(Tag::Link { dest_url, .. }) => !prose::is_harmless(dest_url),
                _ => false,
            };
            // A viewer may know neither tables nor formulas, and then takes other stretches for markup.
            let dialects = [Options::empty(), Options::ENABLE_TABLES]
                .map(|options| Parser::new_ext(&text, options));
            let events = dialects
                .into_iter()
                .chain([prose::parser(&text)])
                .flat_map(Parser::into_offset_iter);
            let found = events.filter(|(event, _)| is_unsafe(event));
            let opening = |(_, range): (_, std::ops::Range<usize>)| {
                Some(range.start + text[range].find(['<', '['])?)
            };
            let mut openings: Vec<usize> = found.filter_map(opening).collect();
            if openings.is_empty() {
                break;
            }
            openings.sort_unstable();
            openings.dedup();
            openings.into_iter().rev().for_each(|at| text.insert(at, '\\'));
        }
        self.blocks.push(stars::escaped(&text));
    }

    fn code(&mut self, tokens: &[(Highlight, String)]) {
        self.fenced("aut", &String::from_iter(tokens.iter().map(|(_, text)| text.as_str())));
    }

    fn output(&mut self, text: &str) {
        self.fenced("text", text);
    }

    fn heading(&mut self, title: &str) {
        self.blocks.push(format!("### {}", escaped(title)));
    }

    fn paragraph(&mut self, line: &Line) {
        let mut text = markup(line, false).trim_start().to_string();
        // It must not look like an item of a list.
        let after_digits = text.trim_start_matches(|character: char| character.is_ascii_digit());
        if after_digits.starts_with(['-', '+', '.', ')']) {
            text.insert(text.len() - after_digits.len(), '\\');
        }
        self.blocks.push(text);
    }

    fn table(&mut self, grid: &Grid) {
        let row = |cells: &Vec<Line>| {
            format!(
                "| {} |",
                Vec::from_iter(cells.iter().map(|cell| markup(cell, true))).join(" | ")
            )
        };
        let rule = format!("|{}", "---|".repeat(grid.header.len()));
        let lines = [row(&grid.header), rule].into_iter().chain(grid.rows.iter().map(row));
        self.blocks.push(Vec::from_iter(lines).join("\n"));
    }

    fn figure(&mut self, picture: &Picture) {
        let number = self.figures.len() + 1;
        let name = format!("figure-{number}.svg");
        self.blocks.push(format!("![Figure {number}]({}/{name})", self.folder));
        self.figures.push((name, picture.svg()));
    }

    fn lists_rules(&self) -> bool {
        true
    }
}
