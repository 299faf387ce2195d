//! Workings and reports as LaTeX, Markdown and HTML.
//!
//! A document is a list of [`Block`]s. This file takes them apart, and each format sets the parts.

mod columns;
mod formula;
mod html;
mod latex;
mod letters;
mod markdown;
mod prose;
mod stars;
pub(super) mod tex;

pub use markdown::code_block;
pub use prose::refused_formulas;

use std::sync::Arc;

use indexmap::IndexMap;

use super::picture::{DrawError, Picture};
use super::working::{exhibit_source, shown_word};
use super::{Extent, regex};
use crate::automata::context_free::Part;
use crate::automata::turing::Unrestricted;
use crate::automata::{Budget, Form, Limit, Model, Word};
use crate::explain::{Piece, Step, Table, Text, Working};

pub enum Block {
    /// What the author wrote, in Markdown.
    Prose(String),
    Code(Vec<(Highlight, String)>),
    /// Printed text.
    Output(String),
    Working(Arc<Working>),
    Step(Step),
    Figure(Picture),
    /// A machine with its JSON form, from which a web page runs it.
    Machine(Model, String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Plain,
    Keyword,
    Literal,
    Comment,
}

pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
}

impl Document {
    /// One page that needs no other file.
    pub fn html(self, budget: &Budget) -> Result<String, Limit> {
        let mut page = html::Page::new(&self);
        write(self.blocks, &mut page, budget)?;
        Ok(page.finish())
    }

    /// The elements of that page, for a page that has their style and script already.
    pub fn html_parts(blocks: Vec<Block>, budget: &Budget) -> Result<String, Limit> {
        let mut page = html::Page::default();
        write(blocks, &mut page, budget)?;
        Ok(page.body.join("\n"))
    }

    /// The text, and a warning if pdflatex cannot set all of it.
    pub fn latex(self, budget: &Budget) -> Result<(String, Option<String>), Limit> {
        let mut article = latex::Article::default();
        write(self.blocks, &mut article, budget)?;
        Ok(article.finish())
    }

    /// The text, and the name and SVG of each figure, which the text expects in `folder`.
    pub fn markdown(
        self,
        folder: &str,
        budget: &Budget,
    ) -> Result<(String, Vec<(String, String)>), Limit> {
        let mut file = markdown::File::new(folder);
        write(self.blocks, &mut file, budget)?;
        Ok(file.finish())
    }
}

/// A piece of a [`Text`], written out.
enum Span {
    Plain(String),
    State(String),
    Word(String),
    Regex(String),
    Exponent(String),
}

type Line = Vec<Span>;

impl Span {
    fn text(&self) -> &str {
        let (Span::Plain(text)
        | Span::State(text)
        | Span::Word(text)
        | Span::Regex(text)
        | Span::Exponent(text)) = self;
        text
    }
}

/// A table whose rows are all as long as its header, which may be blank.
struct Grid {
    header: Vec<Line>,
    rows: Vec<Vec<Line>>,
}

impl Grid {
    fn has_header(&self) -> bool {
        self.header.iter().flatten().any(|span| !span.text().is_empty())
    }
}

/// How one format sets each part.
trait Format {
    fn prose(&mut self, markdown: &str);
    fn code(&mut self, tokens: &[(Highlight, String)]);
    fn output(&mut self, text: &str);
    fn heading(&mut self, title: &str);
    fn paragraph(&mut self, line: &Line);
    fn table(&mut self, grid: &Grid);
    fn figure(&mut self, picture: &Picture);

    /// Whether a grammar is better given as source than as a table.
    fn lists_rules(&self) -> bool {
        false
    }

    /// The diagram of a machine, if it has one, and a way to run it where the format allows.
    fn machine(&mut self, picture: Option<&Picture>, _json: &str) {
        picture.into_iter().for_each(|picture| self.figure(picture));
    }
}

fn write(blocks: Vec<Block>, format: &mut dyn Format, budget: &Budget) -> Result<(), Limit> {
    let mut writer = Writer { format, budget };
    for block in blocks {
        budget.check_memory(0)?;
        match block {
            Block::Prose(markdown) => writer.format.prose(&markdown),
            Block::Code(tokens) => writer.format.code(&tokens),
            Block::Output(text) => writer.format.output(&text),
            Block::Step(step) => writer.step(&step)?,
            Block::Figure(picture) => writer.format.figure(&picture.for_page(budget)?),
            Block::Machine(model, json) => {
                let picture = writer.diagram(&model)?;
                writer.format.machine(picture.as_ref(), &json);
            }
            Block::Working(working) => {
                writer.format.heading(&working.title);
                working.steps.iter().try_for_each(|step| writer.step(step))?;
            }
        }
    }
    Ok(())
}

struct Writer<'a> {
    format: &'a mut dyn Format,
    budget: &'a Budget,
}

impl Writer<'_> {
    fn step(&mut self, step: &Step) -> Result<(), Limit> {
        match step {
            Step::Prose(text) => self.format.paragraph(&line(text, self.budget)?),
            Step::Table(table) => self.format.table(&grid(table, self.budget)?),
            Step::Tree(nodes) => match self.if_drawn(Picture::of_tree(nodes))? {
                Some(picture) => self.format.figure(&picture),
                None => {
                    self.format.output(&super::step(step, Extent::Whole, self.budget)?.join("\n"))
                }
            },
            Step::Drawing(sketch) => {
                match (Picture::of_sketch(sketch, self.budget)?, &sketch.listing) {
                    (Some(picture), _) => self.format.figure(&picture),
                    (None, Some(table)) => self.format.table(&grid(table, self.budget)?),
                    (None, None) => {}
                }
            }
            Step::Display(model) if model.state_count().is_some() => {
                self.diagram(model)?.iter().for_each(|picture| self.format.figure(picture));
            }
            Step::Display(model @ Model::Language(language)) => match language.form() {
                Form::Regex(regex) => self.step(&Step::Prose(regex.clone().into()))?,
                Form::Grammar(grammar) if !self.format.lists_rules() => {
                    self.step(&Step::Table(rule_table(&grammar.into())))?
                }
                Form::Unrestricted(grammar) if !self.format.lists_rules() => {
                    self.step(&Step::Table(rule_table(grammar)))?
                }
                _ => self.source(model)?,
            },
            Step::Display(model) => self.source(model)?,
        }
        Ok(())
    }

    fn source(&mut self, model: &Model) -> Result<(), Limit> {
        exhibit_source(model, Extent::Whole, self.budget).map(|text| self.format.output(&text))
    }

    /// A machine that is too large to draw is listed instead.
    fn diagram(&mut self, machine: &Model) -> Result<Option<Picture>, Limit> {
        let picture = self.if_drawn(Picture::of_machine(machine, self.budget))?.flatten();
        if picture.is_none() {
            self.source(machine)?;
        }
        picture.map(|picture| picture.for_page(self.budget)).transpose()
    }

    fn if_drawn<T>(&mut self, drawn: Result<T, DrawError>) -> Result<Option<T>, Limit> {
        match drawn {
            Ok(picture) => Ok(Some(picture)),
            Err(DrawError::Limit(limit)) => Err(limit),
            Err(reason) => {
                self.format.paragraph(&vec![Span::Plain(format!("({reason})"))]);
                Ok(None)
            }
        }
    }
}

fn line(text: &Text, budget: &Budget) -> Result<Line, Limit> {
    let mut line = Line::new();
    for piece in &text.0 {
        let span = match piece {
            Piece::Plain(text) => Span::Plain(with_arrows(text)),
            Piece::State(name) => Span::State(name.clone()),
            Piece::Exponent(exponent) => Span::Exponent(exponent.clone()),
            Piece::Word(word) => Span::Word(shown_word(word)),
            Piece::Regex(body) => Span::Regex(regex::body(body, Extent::Whole, budget)?),
            Piece::NumberedRegex(body) => {
                Span::Regex(regex::numbered_body(body, Extent::Whole, budget)?)
            }
        };
        line.extend((!span.text().is_empty()).then_some(span));
    }
    Ok(line)
}

/// `->` between spaces is the arrow of a rule, a move or a start state.
fn with_arrows(text: &str) -> String {
    Vec::from_iter(text.split(' ').map(|word| if word == "->" { "→" } else { word })).join(" ")
}

fn grid(table: &Table, budget: &Budget) -> Result<Grid, Limit> {
    let columns = table.rows.iter().map(Vec::len).fold(table.header.len().max(1), usize::max);
    Table::reserve(table.rows.len(), columns, budget)?;
    let row = |cells: &Vec<Text>| {
        let cell = |column| cells.get(column).map_or(Ok(Line::new()), |text| line(text, budget));
        (0..columns).map(cell).collect::<Result<Vec<Line>, Limit>>()
    };
    Ok(Grid {
        header: row(&table.header)?,
        rows: table.rows.iter().map(row).collect::<Result<_, _>>()?,
    })
}

/// One row for each left side, the start's first.
fn rule_table(grammar: &Unrestricted) -> Table {
    let part = |part: &Part| match *part {
        Part::Variable(variable) => Text::state(grammar.name(variable).into()),
        Part::Terminal(symbol) => symbol.into(),
    };
    let side = |parts: &[Part]| match parts {
        [] => Word::empty().into(),
        _ => Text::join(parts.iter().map(part), " "),
    };
    let start = [grammar.start().into()];
    let mut rights = IndexMap::from([(&start[..], Vec::new())]);
    grammar
        .rules()
        .iter()
        .for_each(|rule| rights.entry(&rule.left).or_default().push(side(&rule.right)));
    let row = |(left, rights): (&[Part], Vec<Text>)| {
        vec![
            side(left),
            "→".into(),
            if rights.is_empty() { "∅".into() } else { Text::join(rights, " | ") },
        ]
    };
    Table { header: Vec::new(), rows: rights.into_iter().map(row).collect() }
}
