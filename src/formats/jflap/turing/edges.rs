//! The labels of a Turing machine's edges, with their shorthands.

use indexmap::IndexSet;
use roxmltree::Node;

use crate::automata::turing::{Action, Shift};
use crate::automata::{StateId, Symbol};
use crate::formats::Remark;
use crate::formats::jflap::Version;
use crate::formats::jflap::xml::{self, child, children, structure};

const MOST_TAPES: usize = 64;
const ANY: &str = "~";

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Read {
    OneOf(Vec<Symbol>),
    AllBut(Option<Symbol>),
}

struct Label {
    read: Read,
    /// The number of the variable that is to hold what is read.
    store: Option<usize>,
    /// `None` writes back what was read.
    write: Option<Symbol>,
    shift: Shift,
}

pub struct Edge<'a> {
    pub from: StateId,
    pub to: StateId,
    pub element: Node<'a, 'a>,
    labels: Vec<Label>,
}

/// What holds for all edges of a file.
pub struct Format {
    pub version: Version,
    pub tapes: usize,
    pub blank: Symbol,
    pub variables: IndexSet<Symbol>,
}

impl Format {
    pub fn new(root: Node, definition: Node, version: Version) -> Result<Format, Remark> {
        let count = |element: Node| {
            let count = xml::text(element)
                .trim()
                .parse()
                .ok()
                .filter(|count| (1..=MOST_TAPES).contains(count));
            count.ok_or_else(|| {
                Remark::new(
                    format!("expected a number of tapes from 1 to {MOST_TAPES}"),
                    xml::tag(element),
                    "save the file again from JFLAP",
                )
            })
        };
        let tapes = child(definition, "tapes").or(child(root, "tapes")).map_or(Ok(1), count)?;
        let blank = structure(definition, "blank_symbol")
            .and_then(|holder| Symbol::new(&xml::text(child(holder, "value")?)));
        Ok(Format {
            version,
            tapes,
            blank: blank.unwrap_or('□'.into()),
            variables: IndexSet::new(),
        })
    }

    pub fn edge<'a>(
        &mut self,
        from: StateId,
        to: StateId,
        element: Node<'a, 'a>,
        warnings: &mut Vec<Remark>,
    ) -> Result<Edge<'a>, Remark> {
        let tape_of = |field: Node| {
            field.attribute("tape").map_or(Some(1), |number| number.trim().parse().ok())
        };
        if let Some(stray) = element
            .children()
            .find(|&field| tape_of(field).is_none_or(|tape| !(1..=self.tapes).contains(&tape)))
        {
            return Err(Remark::new(
                "this machine has no such tape",
                xml::tag(stray),
                "save the file again from JFLAP",
            ));
        }
        let labels = (0..self.tapes).map(|tape| {
            let [read, write, shift] = ["read", "write", "move"].map(|name| match self.version {
                Version::Classic => {
                    children(element, name).find(|&field| tape_of(field) == Some(tape + 1))
                }
                Version::Eight => element
                    .children()
                    .find(|field| field.has_tag_name(format!("{name}{tape}").as_str())),
            });
            let (read, store) = self.read(read, warnings)?;
            Ok(match element.attribute("block") {
                Some("true") => Label { read, store, write: None, shift: Shift::Stay },
                _ => Label { read, store, write: self.symbol(write)?, shift: direction(shift)? },
            })
        });
        Ok(Edge { from, to, element, labels: labels.collect::<Result<_, Remark>>()? })
    }

    /// `None` for `~`.
    fn symbol(&self, field: Option<Node>) -> Result<Option<Symbol>, Remark> {
        field.map_or(Ok(Some(self.blank)), |field| self.symbol_in(&xml::text(field), field))
    }

    fn symbol_in(&self, text: &str, field: Node) -> Result<Option<Symbol>, Remark> {
        match Symbol::new(text).unwrap_or(self.blank) {
            symbol if self.version == Version::Eight => Ok(Some(symbol)),
            symbol if symbol.is_long() => Err(Remark::new(
                format!("`{text}` is not one character"),
                xml::tag(field),
                "JFLAP refuses this too; a cell holds one character, so draw an edge for each",
            )),
            symbol => Ok((text != ANY).then_some(symbol)),
        }
    }

    fn read(
        &mut self,
        field: Option<Node>,
        warnings: &mut Vec<Remark>,
    ) -> Result<(Read, Option<usize>), Remark> {
        let Some(field) = field else { return Ok((Read::OneOf(vec![self.blank]), None)) };
        let text = xml::text(field);
        let has_shorthands = self.version == Version::Classic && self.tapes == 1;
        if let Some(excluded) = text.strip_prefix('!').filter(|_| has_shorthands) {
            let (excluded, ignored) = excluded.split_at(excluded.ceil_char_boundary(1));
            if !ignored.is_empty() {
                let message = format!("JFLAP reads `{text}` as `!{excluded}`");
                let help = "`!` leaves out one character; draw an edge for each that may be read";
                warnings.push(Remark::new(message, xml::tag(field), help));
            }
            return Ok((
                Read::AllBut(Some(self.symbol_in(excluded, field)?.unwrap_or('~'.into()))),
                None,
            ));
        }
        let (list, store) = match text
            .rsplit_once('}')
            .filter(|(list, name)| has_shorthands && !list.is_empty() && !name.is_empty())
        {
            Some((list, name)) => (
                list.split(',').collect(),
                self.symbol_in(name, field)?.map(|name| self.variables.insert_full(name).0),
            ),
            None => (vec![text.as_str()], None),
        };
        let symbols: Option<Vec<Symbol>> =
            list.into_iter().map(|item| self.symbol_in(item, field)).collect::<Result<_, _>>()?;
        Ok((symbols.map_or(Read::AllBut(None), Read::OneOf), store))
    }
}

fn direction(field: Option<Node>) -> Result<Shift, Remark> {
    let Some((field, text)) =
        field.map(|field| (field, xml::text(field))).filter(|(_, text)| !text.trim().is_empty())
    else {
        return Ok(Shift::Right);
    };
    Shift::of_letter(text.trim()).ok_or_else(|| {
        Remark::new(
            format!("`{text}` is no direction"),
            xml::tag(field),
            "a head moves L or R, or stays with S",
        )
    })
}

impl Edge<'_> {
    pub fn reads(&self) -> Vec<&Read> {
        self.labels.iter().map(|label| &label.read).collect()
    }

    pub fn has_shorthand(&self) -> bool {
        let is_plain = |label: &Label| {
            matches!(label, Label { read: Read::OneOf(_), store: None, write: Some(_), .. })
        };
        !self.labels.iter().all(is_plain)
    }

    /// The symbols that it names.
    pub fn symbols<'e>(&'e self, variables: &'e IndexSet<Symbol>) -> impl Iterator<Item = Symbol> {
        self.labels.iter().flat_map(|label| {
            let read = match &label.read {
                Read::OneOf(symbols) => &symbols[..],
                Read::AllBut(symbol) => symbol.as_slice(),
            };
            read.iter().copied().chain(label.write.filter(|symbol| !variables.contains(symbol)))
        })
    }

    /// For each tape, which of `all` symbols it reads.
    pub fn readable(&self, all: &[Symbol]) -> Vec<Vec<Symbol>> {
        let readable = |label: &Label| match &label.read {
            Read::OneOf(symbols) => symbols.clone(),
            Read::AllBut(excluded) => {
                all.iter().copied().filter(|&symbol| Some(symbol) != *excluded).collect()
            }
        };
        self.labels.iter().map(readable).collect()
    }

    /// What it does on reading `read`, and what the variables hold afterwards. One that holds
    /// nothing yet is written as its own name.
    pub fn taken(
        &self,
        read: &[Symbol],
        stored: &[Option<Symbol>],
        variables: &IndexSet<Symbol>,
    ) -> (Vec<Action>, Vec<Option<Symbol>>) {
        let mut stored = stored.to_vec();
        let action = |(label, &read): (&Label, &Symbol)| {
            label.store.into_iter().for_each(|variable| stored[variable] = Some(read));
            let write = label.write.map_or(read, |symbol| {
                variables
                    .get_index_of(&symbol)
                    .and_then(|variable| stored[variable])
                    .unwrap_or(symbol)
            });
            Action { read, write, shift: label.shift }
        };
        (self.labels.iter().zip(read).map(action).collect(), stored)
    }
}
