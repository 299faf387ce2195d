//! The table of file formats. `load`, `save`, the commands and their hints all read it.

use std::path::Path;

use super::grammars::{self, abnf, bnf, iso, nltk, yacc};
use super::simulators::{morphett, turingmachine_io, turingmachinesimulator};
use super::{ModelReader, ModelWriter, att, dot, jflap, json, mata};

pub struct Format {
    /// What to call such a file in a sentence.
    pub name: &'static str,
    /// What `format:` calls it. Any of its extensions does as well.
    pub key: &'static str,
    /// The first is the one to write.
    pub extensions: &'static [&'static str],
    /// How such a file may begin, after any XML declaration and comments.
    openings: &'static [&'static str],
    /// Tells such a file by its content. A format that has this is not settled by its extension.
    test: Option<fn(&str) -> bool>,
    pub reader: Option<Reader>,
    pub writer: Option<Writer>,
    /// What to do instead, where it is asked for and cannot be written.
    pub advice: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub enum Reader {
    /// The file is run, and gives its last value.
    Script,
    Model(ModelReader),
}

#[derive(Clone, Copy)]
pub enum Writer {
    /// Of a language or a transducer.
    Model(ModelWriter),
    Source,
    /// What `print` writes.
    Printed,
    Svg,
    Png,
    Dot,
    Document(Markup),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Markup {
    Html,
    Markdown,
    Latex,
}

const fn format(name: &'static str, extensions: &'static [&'static str]) -> Format {
    let key = extensions[0];
    Format {
        name,
        key,
        extensions,
        openings: &[],
        test: None,
        reader: None,
        writer: None,
        advice: None,
    }
}

impl Format {
    const fn begins(self, openings: &'static [&'static str]) -> Format {
        Format { openings, ..self }
    }

    const fn called(self, key: &'static str) -> Format {
        Format { key, ..self }
    }

    const fn told_by(self, test: fn(&str) -> bool) -> Format {
        Format { test: Some(test), ..self }
    }

    const fn read(self, reader: ModelReader) -> Format {
        Format { reader: Some(Reader::Model(reader)), ..self }
    }

    const fn written(self, writer: Writer) -> Format {
        Format { writer: Some(writer), ..self }
    }

    const fn instead(self, advice: &'static str) -> Format {
        Format { advice: Some(advice), ..self }
    }
}

const WRITE_BNF: &str = "write `.bnf` or `.y`";

/// Of several that share an extension or fit a text, the first counts.
pub const FORMATS: &[Format] = &[
    Format { reader: Some(Reader::Script), ..format("a script", &["aut"]).written(Writer::Source) },
    format("a JFLAP file", &["jff"])
        .called("jflap")
        .begins(&["<structure"])
        .read(jflap::read)
        .written(Writer::Model(jflap::write::write)),
    format("a JFLAP 8 file", &["jflap"])
        .read(jflap::read)
        .instead("write `.jff`, which JFLAP 7 and 8 both open"),
    format("a mata automaton", &["mata"])
        .begins(&["@NFA"])
        .read(|text, _, budget| mata::read(text, budget))
        .written(Writer::Model(mata::write)),
    format("an automaton in AT&T text", &["att"])
        .read(|text, _, budget| att::read(text, budget))
        .written(Writer::Model(att::write)),
    format("a table of symbols", &["syms"]).written(Writer::Model(att::write_symbols)),
    format("a JSON file", &["json"])
        .told_by(|text| text.trim_start().starts_with('{') && text.contains("\"version\""))
        .read(|text, _, budget| json::read(text, budget))
        .written(Writer::Model(|model, writing| json::write(model, writing.budget))),
    format("an SVG picture", &["svg"]).begins(&["<svg"]).written(Writer::Svg),
    format("a PNG picture", &["png"]).written(Writer::Png),
    format("a Graphviz picture", &["dot", "gv"])
        .begins(&["digraph", "strict digraph", "graph {"])
        .told_by(dot::is_in)
        .read(|text, _, budget| dot::read(text, budget))
        .written(Writer::Dot),
    format("a machine of turingmachine.io", &["yaml", "yml"])
        .called("turingmachine.io")
        .told_by(turingmachine_io::is_in)
        .read(|text, _, budget| turingmachine_io::read(text, budget))
        .written(Writer::Model(turingmachine_io::write)),
    format("a machine of turingmachinesimulator.com", &["tmsim"])
        .called("turingmachinesimulator.com")
        .told_by(turingmachinesimulator::is_in)
        .read(|text, _, budget| turingmachinesimulator::read(text, budget))
        .written(Writer::Model(turingmachinesimulator::write)),
    format("a machine of Morphett's simulator", &["morphett"])
        .told_by(morphett::is_in)
        .read(|text, _, budget| morphett::read(text, budget))
        .written(Writer::Model(morphett::write)),
    format("a yacc grammar", &["y", "yy", "yacc"])
        .called("yacc")
        .told_by(yacc::is_in)
        .read(|text, _, budget| yacc::read(text, budget))
        .written(Writer::Model(grammars::write::yacc)),
    format("a grammar in ISO EBNF", &["ebnf"])
        .called("iso ebnf")
        .told_by(iso::is_in)
        .read(|text, _, budget| iso::read(text, budget))
        .instead(WRITE_BNF),
    format("a grammar in W3C EBNF", &["ebnf"])
        .called("w3c ebnf")
        .told_by(bnf::is_w3c)
        .read(|text, _, budget| bnf::read_w3c(text, budget))
        .instead(WRITE_BNF),
    format("a grammar in BNF", &["bnf"])
        .told_by(bnf::is_in)
        .read(|text, _, budget| bnf::read(text, budget))
        .written(Writer::Model(grammars::write::bnf)),
    format("a grammar in ABNF", &["abnf"])
        .told_by(abnf::is_in)
        .read(|text, _, budget| abnf::read(text, budget))
        .instead(WRITE_BNF),
    format("an NLTK grammar", &["cfg", "pcfg"])
        .called("nltk")
        .told_by(nltk::is_in)
        .read(|text, _, budget| nltk::read(text, budget))
        .instead(WRITE_BNF),
    format("a LaTeX document", &["tex"])
        .begins(&["\\documentclass", "\\begin{"])
        .written(Writer::Document(Markup::Latex)),
    format("a Markdown document", &["md"]).written(Writer::Document(Markup::Markdown)),
    format("a web page", &["html", "htm"])
        .begins(&["<!DOCTYPE html", "<!doctype html", "<html"])
        .written(Writer::Document(Markup::Html)),
    format("plain text", &["txt"]).written(Writer::Printed),
    format("a C program", &["c"]).written(Writer::Printed),
    format("a Python program", &["py"]).written(Writer::Printed),
    format("a Rust program", &["rs"]).written(Writer::Printed),
    format("a PDF document", &["pdf"]).instead("write `.tex`, and run pdflatex on it"),
    format("a table", &["csv", "tsv"]),
];

/// The extension in lower case, or the empty text.
pub fn extension(path: &Path) -> String {
    path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).unwrap_or_default()
}

impl Format {
    pub fn of_path(path: &Path) -> Option<&'static Format> {
        Format::of_extension(&extension(path))
    }

    fn of_extension(extension: &str) -> Option<&'static Format> {
        FORMATS.iter().find(|format| format.extensions.contains(&extension))
    }

    /// The one that `format:` calls so.
    pub fn of_key(key: &str) -> Option<&'static Format> {
        let key = key.trim_start_matches('.').to_lowercase().replace(['_', '-'], " ");
        FORMATS.iter().find(|format| format.key == key).or_else(|| Format::of_extension(&key))
    }

    /// By the extension if that settles it, and otherwise by the content.
    pub fn of_file(path: &Path, text: &str) -> Option<&'static Format> {
        Format::of_path(path)
            .map_or_else(|| Format::of_text(text), |named| Some(named.unless_belied(text)))
    }

    /// This one, or the one that `text` is in, if an extension does not settle this one.
    fn unless_belied(&'static self, text: &str) -> &'static Format {
        match self.test.map_or(self.reader.is_some(), |test| test(text)) {
            true => self,
            false => Format::of_text(text).unwrap_or(self),
        }
    }

    fn of_text(text: &str) -> Option<&'static Format> {
        Format::of_opening(text).or_else(|| FORMATS.iter().find(|format| format.shows_in(text)))
    }

    pub fn is_told_by_content(&self) -> bool {
        self.test.is_some()
    }

    /// Whether its content tells that `text` is in this format; `false` if an extension would settle that.
    pub fn shows_in(&self, text: &str) -> bool {
        self.test.is_some_and(|test| test(text))
    }

    pub fn of_opening(text: &str) -> Option<&'static Format> {
        let mut start = text.trim_start();
        while start.starts_with("<?") || start.starts_with("<!--") {
            start = start.split_once('>')?.1.trim_start();
        }
        FORMATS.iter().find(|format| format.openings.iter().any(|own| start.starts_with(own)))
    }

    /// What a text that does not parse is, if its content or its extension shows that it is no script.
    pub fn other_than_script(path: &Path, text: &str) -> Option<&'static Format> {
        // What is typed at a prompt has no extension, and is a script however much it looks like a rule.
        let by_name = || path.extension().and_then(|_| Format::of_file(path, text));
        Format::of_opening(text)
            .or_else(by_name)
            .filter(|format| !["aut", "txt"].contains(&format.key))
    }

    pub fn model_reader(&self) -> Option<ModelReader> {
        if let Reader::Model(read) = self.reader? { Some(read) } else { None }
    }

    pub fn keys_where(is_wanted: impl Fn(&Format) -> bool) -> Vec<&'static str> {
        let mut keys =
            Vec::from_iter(FORMATS.iter().filter(|own| is_wanted(own)).map(|own| own.key));
        keys.dedup();
        keys
    }

    /// The first extension of each format for which `is_wanted` holds.
    pub fn extensions_where(is_wanted: impl Fn(&Format) -> bool) -> Vec<&'static str> {
        FORMATS
            .iter()
            .filter(|format| is_wanted(format))
            .map(|format| format.extensions[0])
            .collect()
    }
}

/// Whether its extension is that of another tool's file.
pub fn is_foreign(path: &Path) -> bool {
    Format::of_path(path).and_then(Format::model_reader).is_some()
}

/// The kind of document that a path names, if it names one.
pub fn markup(path: &Path) -> Option<Markup> {
    if let Writer::Document(markup) = Format::of_path(path)?.writer? { Some(markup) } else { None }
}
