//! `aut report`

use std::ops::Range;
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};

use super::console::{Redirect, write_report};
use crate::diagnostics::{At, Code, Problem, Result, Span};
use crate::eval::export;
use crate::eval::export::Output;
use crate::eval::{Effect, Interpreter, Scope, Value};
use crate::formats;
use crate::host::Disk;
use crate::render::document::{Block, Document, Highlight, refused_formulas};
use crate::syntax::doc_line;
use crate::syntax::outline::{self, Role};

/// A machine that is only defined is drawn if it has at most this many states.
const MOST_STATES_UNASKED: usize = 30;

enum Event {
    Printed(String),
    Shown(Value),
}

/// Nothing is written unless the whole script runs.
pub fn report(
    script: &Path,
    output: Option<&Path>,
    hides_code: bool,
    interpreter: &mut Interpreter,
) -> Result<()> {
    let output = output.map_or_else(|| script.with_extension("html"), Path::to_path_buf);
    let Some(markup) = formats::markup(&output) else {
        let message = format!("cannot write a report to {}", output.display());
        return Err(Problem::new(Code::File, message).help("a report ends in .html, .md or .tex"));
    };
    if formats::is_foreign(script) || formats::markup(script).is_some() {
        let help = "`aut convert` makes a page of one machine";
        return Err(
            Problem::new(Code::File, format!("{} is not a script", script.display())).help(help)
        );
    }
    let (events, receiver) = channel();
    let shown = events.clone();
    interpreter.shown = Some(Box::new(move |value| drop(shown.send(Event::Shown(value.clone())))));
    let print = move |line: &str| drop(events.send(Event::Printed(line.into())));
    interpreter.host = Box::new(Redirect(print, write_report));
    let blocks = run(script, hides_code, &receiver, interpreter)?;
    let title = script.file_name().unwrap_or_default().to_string_lossy().into();
    let written =
        Output::of_document(Document { title, blocks }, markup, &output, &interpreter.budget)?;
    written.write(&output, &Disk)?;
    for message in written.warnings {
        interpreter.warn(Problem::warning(Code::Format, message));
    }
    Ok(())
}

fn run(
    script: &Path,
    hides_code: bool,
    events: &Receiver<Event>,
    interpreter: &mut Interpreter,
) -> Result<Vec<Block>> {
    let file = interpreter.open_script(script)?;
    let (text, units) = (interpreter.sources.text(file).clone(), interpreter.parse(file)?);
    let statements =
        units.iter().flat_map(|unit| unit.statements()).map(|statement| statement.span.range());
    let mut listing = Listing::new(&text, statements.collect(), hides_code);
    let (mut scope, mut blocks) = (Scope::default(), Vec::new());
    // The machine that was drawn last, only because it was defined.
    let mut unasked = None;
    for unit in &units {
        let effect = interpreter.run_unit(unit, &mut scope)?;
        let view = |value: &Value, is_shown| {
            export::blocks(value, is_shown, &interpreter.budget).at(unit.span())
        };
        let mut results = Vec::new();
        for event in events.try_iter() {
            match event {
                Event::Printed(line) => results.push(Block::Output(line)),
                Event::Shown(value) => results.extend(view(&value, true)?),
            }
        }
        let is_definition = matches!(&effect, Effect::Definition(value) if is_small_machine(value));
        match effect {
            Effect::Value(value, _) => results.extend(view(&value, false)?),
            Effect::Definition(value) if is_definition => results.extend(view(&value, false)?),
            _ => {}
        }
        interpreter.release_shadowed(&mut scope);
        if results.is_empty() {
            continue;
        }
        if let (Some(Block::Machine(_, old)), Some(Block::Machine(_, new))) =
            (blocks.last(), results.first())
            && unasked == Some(blocks.len())
            && old == new
        {
            blocks.pop();
        }
        listing.copy_until(unit.span().range().end, &mut blocks);
        for result in results {
            match (result, blocks.last_mut()) {
                (Block::Output(more), Some(Block::Output(text))) => text.extend(["\n", &more]),
                (result, _) => blocks.push(result),
            }
        }
        unasked = is_definition.then_some(blocks.len());
    }
    listing.copy_until(text.len(), &mut blocks);
    for (place, message, help) in listing.slips {
        interpreter
            .warn(Problem::warning(Code::Format, message).at(Span::new(file, place)).help(help));
    }
    Ok(blocks)
}

fn is_small_machine(value: &Value) -> bool {
    let count = export::model(value).and_then(|model| model.state_count());
    count.is_some_and(|count| count <= MOST_STATES_UNASKED)
}

/// What a line of the script is in the report.
#[derive(Clone, Copy)]
enum Line<'a> {
    Prose(&'a str),
    Code,
    Hidden,
}

/// The script, handed out as prose and code.
struct Listing<'a> {
    text: &'a str,
    statements: Vec<Range<usize>>,
    tokens: Vec<(Range<usize>, Role)>,
    /// The start of the first line that has not been handed out.
    done: usize,
    hides_code: bool,
    /// What the author should be warned of, each with its place and a hint.
    slips: Vec<(Range<usize>, String, &'static str)>,
}

impl<'a> Listing<'a> {
    fn new(text: &'a str, statements: Vec<Range<usize>>, hides_code: bool) -> Listing<'a> {
        let done = if text.starts_with("#!") {
            text.find('\n').map_or(text.len(), |end| end + 1)
        } else {
            0
        };
        Listing {
            text,
            statements,
            tokens: outline::of(text).roles,
            done,
            hides_code,
            slips: Vec::new(),
        }
    }

    fn statement_at(&self, offset: usize) -> Option<&Range<usize>> {
        let next = self.statements.partition_point(|statement| statement.end <= offset);
        self.statements.get(next).filter(|statement| statement.start < offset)
    }

    /// Between statements, a `///` line is prose, and `// report: hide code` or `show code` holds from there on.
    fn read(&mut self, start: usize, line: &'a str) -> Line<'a> {
        let is_between = self.statement_at(start).is_none();
        if let Some(prose) = doc_line(line.trim_start()).filter(|_| is_between) {
            return Line::Prose(prose.trim_end_matches('\n'));
        }
        let order = line
            .trim()
            .strip_prefix("//")
            .and_then(|comment| comment.trim_start().strip_prefix("report:"));
        match order.map(str::trim).filter(|_| is_between) {
            Some(order @ ("hide code" | "show code")) => {
                self.hides_code = order == "hide code";
                return Line::Hidden;
            }
            Some(_) => {
                let help = "write `// report: hide code` or `// report: show code`";
                self.slips.push((
                    start..start + line.trim_end().len(),
                    "a report has no such setting".into(),
                    help,
                ));
            }
            None => {}
        }
        if self.hides_code { Line::Hidden } else { Line::Code }
    }

    /// Notes the formulas that stay text in `markdown`, which stands at `place`.
    fn check_formulas(&mut self, markdown: &str, place: Range<usize>) {
        for (source, reason) in refused_formulas(markdown) {
            let first_line = format!("${}", source.lines().next().unwrap_or_default());
            let found = self.text[place.clone()].find(&first_line).map(|at| place.start + at);
            let help =
                "write `\\$` for a dollar sign; `aut doc formulas` lists what a formula may hold";
            let place = found.map_or(place.clone(), |at| at..at + first_line.len());
            self.slips.push((place, format!("this formula is shown as text: {reason}"), help));
        }
    }

    /// Hands out whole lines and statements, as far as `end`.
    fn copy_until(&mut self, end: usize, blocks: &mut Vec<Block>) {
        let mut lines = Vec::new();
        for line in self.text[self.done..].split_inclusive('\n') {
            if self.done >= end && self.statement_at(self.done).is_none() {
                break;
            }
            lines.push((self.done..self.done + line.len(), self.read(self.done, line)));
            self.done += line.len();
        }
        for run in
            lines.chunk_by(|a, b| std::mem::discriminant(&a.1) == std::mem::discriminant(&b.1))
        {
            let prose = |line: &(_, Line<'a>)| {
                if let Line::Prose(text) = line.1 { Some(text) } else { None }
            };
            if let Line::Prose(_) = run[0].1 {
                let markdown = Vec::from_iter(run.iter().filter_map(prose)).join("\n");
                self.check_formulas(&markdown, run[0].0.start..run[run.len() - 1].0.end);
                blocks.push(Block::Prose(markdown));
            }
            if !matches!(run[0].1, Line::Code) {
                continue;
            }
            let mut filled = run
                .iter()
                .map(|line| &line.0)
                .filter(|&line| !self.text[line.clone()].trim().is_empty());
            if let Some(first) = filled.next() {
                let last = filled.next_back().unwrap_or(first);
                let tokens = self.highlighted(first.start..self.text[..last.end].trim_end().len());
                match blocks.last_mut() {
                    Some(Block::Code(earlier)) => {
                        earlier.extend([(Highlight::Plain, "\n".into())].into_iter().chain(tokens))
                    }
                    _ => blocks.push(Block::Code(tokens)),
                }
            }
        }
    }

    fn highlighted(&self, code: Range<usize>) -> Vec<(Highlight, String)> {
        let (mut pieces, mut at) = (Vec::<(Highlight, String)>::new(), code.start);
        let mut push = |highlight, text: &str| match pieces.last_mut() {
            Some(last) if last.0 == highlight || text.is_empty() => last.1.push_str(text),
            _ => pieces.push((highlight, text.into())),
        };
        let first = self.tokens.partition_point(|(token, _)| token.start < code.start);
        for (token, role) in
            self.tokens[first..].iter().take_while(|(token, _)| token.start < code.end)
        {
            let highlight = match role {
                Role::Keyword => Highlight::Keyword,
                Role::Word | Role::Path | Role::Regex | Role::Number => Highlight::Literal,
                Role::Comment => Highlight::Comment,
                _ => continue,
            };
            let (start, end) = (token.start.max(at), token.end.clamp(at, code.end));
            push(Highlight::Plain, &self.text[at..start]);
            push(highlight, &self.text[start..end]);
            at = end;
        }
        push(Highlight::Plain, &self.text[at..code.end]);
        pieces
    }
}
