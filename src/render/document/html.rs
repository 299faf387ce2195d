//! One web page, with its style, pictures and script inside it.

use pulldown_cmark::Event;

use super::columns::{self, Column};
use super::formula::Formula;
use super::{Block, Document, Format, Grid, Highlight, Line, Span, prose};
use crate::render::picture::{Picture, escaped};

const STYLE: &str = concat!(include_str!("page/parts.css"), include_str!("page/style.css"));
/// Each after those that it imports.
const MODULES: [&str; 7] = [
    include_str!("page/lists.js"),
    include_str!("page/words.js"),
    include_str!("page/tapes.js"),
    include_str!("page/runs.js"),
    include_str!("page/verdicts.js"),
    include_str!("page/branches.js"),
    include_str!("page/stepper.js"),
];
const CONTROLS: &str = include_str!("page/controls.html");
/// The page can fetch nothing, whatever is in it.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// The modules as one script, which starts the stepper of each machine.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let lines = lines.filter(|line| !line.starts_with("import "));
    let code = Vec::from_iter(lines.map(|line| line.trim_start_matches("export "))).join("\n");
    format!("<script>\n\"use strict\";\n{code}\nstartSteppers(document);\n</script>\n")
}

#[derive(Default)]
pub struct Page {
    title: String,
    pub body: Vec<String>,
    /// The page is one machine, and not a report in which machines stand.
    is_stepper: bool,
    needs_script: bool,
}

impl Page {
    pub fn new(document: &Document) -> Page {
        let own_title = match document.blocks.first() {
            Some(Block::Prose(markdown)) => prose::title(markdown),
            Some(Block::Working(working)) => Some(working.title.clone()),
            _ => None,
        };
        let heading = own_title.is_none().then(|| format!("<h1>{}</h1>", escaped(&document.title)));
        Page {
            title: own_title.unwrap_or_else(|| document.title.clone()),
            body: Vec::from_iter(heading),
            is_stepper: matches!(document.blocks[..], [Block::Machine(..)]),
            needs_script: false,
        }
    }

    pub fn finish(self) -> String {
        let script = if self.needs_script { script() } else { String::new() };
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n{}\n</main>\n\
             {script}</body>\n</html>",
            escaped(&self.title),
            self.body.join("\n"),
        )
    }
}

fn markup(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => escaped(text),
        Span::Exponent(text) => format!("<sup>{}</sup>", escaped(text)),
        Span::State(name) => format!("<var>{}</var>", escaped(name)),
        Span::Word(text) | Span::Regex(text) => format!("<code>{}</code>", escaped(text)),
    };
    line.iter().map(span).collect()
}

impl Format for Page {
    fn prose(&mut self, markdown: &str) {
        let mut html = String::new();
        let set = |source: &str, display| match Formula::parse(source) {
            Ok(formula) => Event::InlineHtml(
                format!("<math display=\"{display}\">{}</math>", formula.mathml).into(),
            ),
            Err(_) => Event::Text(source.to_string().into()),
        };
        let events = prose::events(markdown).map(|event| match event {
            Event::InlineMath(source) => set(&source, "inline"),
            Event::DisplayMath(source) => set(&source, "block"),
            event => event,
        });
        pulldown_cmark::html::push_html(&mut html, events);
        self.body.push(html.trim_end().into());
    }

    fn code(&mut self, tokens: &[(Highlight, String)]) {
        let token = |(highlight, text): &(Highlight, String)| {
            let class = match highlight {
                Highlight::Plain => return escaped(text),
                Highlight::Keyword => "keyword",
                Highlight::Literal => "literal",
                Highlight::Comment => "comment",
            };
            format!("<span class=\"{class}\">{}</span>", escaped(text))
        };
        let code: String = tokens.iter().map(token).collect();
        self.body.push(format!("<pre class=\"code\">{code}</pre>"));
    }

    fn output(&mut self, text: &str) {
        self.body.push(format!("<pre class=\"output\">{}</pre>", escaped(text)));
    }

    fn heading(&mut self, title: &str) {
        let level = if self.body.is_empty() { 1 } else { 3 };
        self.body.push(format!("<h{level}>{}</h{level}>", escaped(title)));
    }

    fn paragraph(&mut self, line: &Line) {
        self.body.push(format!("<p>{}</p>", markup(line)));
    }

    fn table(&mut self, grid: &Grid) {
        for group in columns::groups(grid, &columns::columns(grid)) {
            let row = |tag: &str, cells: &[Line]| {
                let cell = |column: &Column| match (column.wraps, markup(&cells[column.index])) {
                    (true, text) => {
                        format!("<{tag} class=\"wraps\">{}</{tag}>", text.replace(',', ",<wbr>"))
                    }
                    (false, text) => format!("<{tag}>{text}</{tag}>"),
                };
                format!("<tr>{}</tr>", String::from_iter(group.iter().map(cell)))
            };
            self.body.push("<div class=\"wide\"><table>".into());
            self.body.extend(
                grid.has_header().then(|| format!("<thead>{}</thead>", row("th", &grid.header))),
            );
            self.body.extend(grid.rows.iter().map(|cells| row("td", cells)));
            self.body.push("</table></div>".into());
        }
    }

    fn figure(&mut self, picture: &Picture) {
        self.body.push(format!(
            "<figure style=\"--width: {}px\">\n{}\n</figure>",
            picture.width(),
            picture.svg()
        ));
    }

    fn machine(&mut self, picture: Option<&Picture>, json: &str) {
        self.needs_script = true;
        self.body.push("<section class=\"machine\">".into());
        picture.into_iter().for_each(|picture| self.figure(picture));
        // In JSON a `<` can only be inside a string, where an escape means the same.
        let data = json.replace('<', "\\u003c");
        self.body.push(format!("<script type=\"application/json\">{data}</script>"));
        self.body.push(match self.is_stepper {
            true => CONTROLS.into(),
            false => format!("<details><summary>Run a word</summary>\n{CONTROLS}</details>"),
        });
        self.body.push("</section>".into());
    }
}
