//! The worked steps of a construction, as data that each output format renders once.

use crate::automata::regular::Regex;
use crate::automata::{Budget, Limit, Model, Symbol, Word};

/// What a lecturer would write on the board.
#[derive(Clone, Debug, Default)]
pub struct Working {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Prose(Text),
    Table(Table),
    /// A tree in preorder: each node's depth and label.
    Tree(Vec<(usize, Text)>),
    Display(Model),
    Drawing(Sketch),
}

/// A graph whose states and edges carry any text. Only a document draws it.
#[derive(Clone, Debug, Default)]
pub struct Sketch {
    /// The lines in each state.
    pub states: Vec<Vec<Text>>,
    pub start: usize,
    pub accepting: Vec<usize>,
    /// At most one from each state to each other.
    pub edges: Vec<(usize, usize, Text)>,
    /// What stands for it where it is not drawn, if the working does not say as much anyway.
    pub listing: Option<Table>,
}

#[derive(Clone, Debug)]
pub struct Table {
    /// Empty if the columns need no heads.
    pub header: Vec<Text>,
    /// A row may be shorter than the header.
    pub rows: Vec<Vec<Text>>,
}

/// A sentence or a cell. Its pieces stay apart so that a format can set formulas as such.
#[derive(Clone, Debug, Default)]
pub struct Text(pub Vec<Piece>);

#[derive(Clone, Debug)]
pub enum Piece {
    Plain(String),
    /// A state, or a set or pair of states.
    State(String),
    Word(Word),
    Regex(Regex),
    /// A regex without shorthands, whose letters are numbered from 1.
    NumberedRegex(Regex),
    /// The exponent of what stands before it, such as `2p+1`.
    Exponent(String),
}

impl Working {
    pub fn new(title: impl Into<String>) -> Working {
        Working { title: title.into(), steps: Vec::new() }
    }

    pub fn say(&mut self, text: impl Into<Text>) {
        self.steps.push(Step::Prose(text.into()));
    }

    /// Ends with a result that is no machine or grammar, given as source text.
    pub fn result(&mut self, source: &str) {
        self.say(format!("Result: {source}"));
    }

    pub fn table(&mut self, table: Table) {
        self.steps.push(Step::Table(table));
    }

    pub fn table_unless_empty(&mut self, table: Table) {
        if !table.rows.is_empty() {
            self.table(table);
        }
    }

    pub fn display(&mut self, model: impl Into<Model>) {
        self.steps.push(Step::Display(model.into()));
    }
}

impl Table {
    pub fn new<T: Into<Text>>(header: impl IntoIterator<Item = T>) -> Table {
        Table { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    pub fn without_header() -> Table {
        Table { header: Vec::new(), rows: Vec::new() }
    }

    /// Checks that a table of this size may be built.
    pub fn reserve(rows: usize, columns: usize, budget: &Budget) -> Result<(), Limit> {
        const BYTES_PER_CELL: usize = 256;
        budget.check_memory(rows.saturating_mul(columns).saturating_mul(BYTES_PER_CELL))
    }

    pub fn push(&mut self, row: Vec<Text>, budget: &Budget) -> Result<(), Limit> {
        let columns = row.len();
        self.rows.push(row);
        Table::reserve(self.rows.len(), columns, budget)
    }
}

impl Text {
    pub fn state(name: String) -> Text {
        Text(vec![Piece::State(name)])
    }

    pub fn then(mut self, more: impl Into<Text>) -> Text {
        self.0.extend(more.into().0);
        self
    }

    /// With an exponent, unless that is 1.
    pub fn raised(mut self, exponent: String) -> Text {
        self.0.extend((exponent != "1").then_some(Piece::Exponent(exponent)));
        self
    }

    pub fn join(parts: impl IntoIterator<Item = Text>, separator: &str) -> Text {
        let mut parts = parts.into_iter();
        let first = parts.next().unwrap_or_default();
        parts.fold(first, |text, part| text.then(separator).then(part))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Text {
        text.to_string().into()
    }
}

impl From<String> for Text {
    fn from(text: String) -> Text {
        Text(vec![Piece::Plain(text)])
    }
}

impl From<Word> for Text {
    fn from(word: Word) -> Text {
        Text(vec![Piece::Word(word)])
    }
}

impl From<Symbol> for Text {
    fn from(symbol: Symbol) -> Text {
        Word::new(vec![symbol]).into()
    }
}

impl From<Regex> for Text {
    fn from(regex: Regex) -> Text {
        Text(vec![Piece::Regex(regex)])
    }
}
