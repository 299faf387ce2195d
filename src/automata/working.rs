//! The worked steps of a construction, as data that each output format renders once.

use super::{Budget, Language, Limit, Symbol, Word};

/// What a lecturer would write on the board.
#[derive(Clone, Debug)]
pub struct Working {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub enum Step {
    Prose(Text),
    Table(Table),
    /// A machine or regex, shown whole.
    Display(Language),
}

#[derive(Clone, Debug)]
pub struct Table {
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
}

impl Working {
    pub fn new(title: impl Into<String>) -> Working {
        Working { title: title.into(), steps: Vec::new() }
    }

    pub fn say(&mut self, text: impl Into<Text>) {
        self.steps.push(Step::Prose(text.into()));
    }

    pub fn table(&mut self, table: Table) {
        self.steps.push(Step::Table(table));
    }

    pub fn display(&mut self, language: impl Into<Language>) {
        self.steps.push(Step::Display(language.into()));
    }
}

impl Table {
    pub fn new<T: Into<Text>>(header: impl IntoIterator<Item = T>) -> Table {
        Table { header: header.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// Checks that a table of this size may be built.
    pub fn reserve(rows: usize, columns: usize, budget: &Budget) -> Result<(), Limit> {
        const BYTES_PER_CELL: usize = 256;
        budget.check_memory(rows.saturating_mul(columns).saturating_mul(BYTES_PER_CELL))
    }

    pub fn push(&mut self, row: Vec<Text>, budget: &Budget) -> Result<(), Limit> {
        self.rows.push(row);
        Table::reserve(self.rows.len(), self.header.len(), budget)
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
