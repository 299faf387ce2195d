//! turingmachine.io: YAML as it is typed into the site, or as the site saves it with positions.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::listing::{Listing, Rule, Simulator};
use super::program::Program;
use super::yaml::{Document, Entries, Node};
use super::{BLANK, one_character, overrides_a_rule, verdicts_by_name};
use crate::automata::blueprint::{Appearance, Position};
use crate::automata::turing::{Action, Shift};
use crate::automata::{Budget, Meter, Model, Symbol};
use crate::formats::{ReadError, Reading, Remark, WriteError, Writing};

const MACHINE: &str =
    "a machine of turingmachine.io has `blank: ' '`, `start state: …` and `table:`";
const TABLE: &str =
    "under `table:` come the states, and under each state lines such as `a: {write: b, R: next}`";
const INSTRUCTION: &str =
    "an instruction is `L`, `R`, a synonym, or a map such as `{write: b, R: next}`";

/// YAML bounds the length of a key.
const MOST_IN_A_KEY: usize = 64;

const SIMULATOR: Simulator = Simulator {
    name: "turingmachine.io",
    has_several_tapes: false,
    has_wildcards: false,
    blank_is_chosen: true,
    reserved: "",
    separators: "<",
};

/// Without `write` the symbol stays, and without `next` the state.
#[derive(Clone, Copy)]
struct Instruction<'d> {
    write: Option<Symbol>,
    shift: Shift,
    next: Option<&'d str>,
}

pub fn is_in(text: &str) -> bool {
    let has =
        |key| text.lines().filter_map(|line| line.split_once(':')).any(|own| own.0.trim() == key);
    has("source code") || (has("table") && (has("start state") || text.contains("\nblank:")))
}

fn shift_of(text: &str) -> Option<Shift> {
    Shift::of_letter(text).filter(|&shift| shift != Shift::Stay)
}

/// The site cuts a key at its commas, and takes two empty pieces for a comma.
fn pieces(key: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    for piece in key.split(',') {
        match pieces.last_mut() {
            Some(last @ &mut "") if piece.is_empty() => *last = ",",
            _ => pieces.push(piece),
        }
    }
    pieces
}

struct Source<'d> {
    document: &'d Document,
    table: Entries,
    synonyms: FxHashMap<String, Instruction<'d>>,
}

impl<'d> Source<'d> {
    /// `key` is the place to blame if there is nothing.
    fn symbol(&self, (key, value): (Node, Node)) -> Result<Symbol, Remark> {
        let text = self.document.text(value).ok_or_else(|| {
            self.document.remark(
                key,
                "a symbol is missing here",
                "put signs in quotes, as in `' '` and `'#'`",
            )
        })?;
        one_character(text, || self.document.range(value))
    }

    fn state(&self, node: Node) -> Result<&'d str, Remark> {
        let name = self.document.text(node).unwrap_or_default();
        self.table.contains_key(name).then_some(name).ok_or_else(|| {
            let help = "list every state under `table:`, even one that has no instructions";
            self.document.remark(node, format!("the table has no state `{name}`"), help)
        })
    }

    fn instruction(&self, (key, value): (Node, Node)) -> Result<Instruction<'d>, Remark> {
        let document = self.document;
        if let Some(text) = document.text(value) {
            let plain = shift_of(text).map(|shift| Instruction { write: None, shift, next: None });
            return plain.or_else(|| self.synonyms.get(text).copied()).ok_or_else(|| {
                document.remark(
                    value,
                    format!("`{text}` is no direction and no synonym"),
                    INSTRUCTION,
                )
            });
        }
        let (mut write, mut motion) = (None, None);
        for (name, entry) in document.entries(value, INSTRUCTION)? {
            match shift_of(&name) {
                Some(shift) if motion.is_none() => motion = Some((shift, entry.1)),
                None if name == "write" => write = Some(self.symbol(entry)?),
                _ => {
                    return Err(document.remark(
                        entry.0,
                        format!("`{name}` has no place here"),
                        INSTRUCTION,
                    ));
                }
            }
        }
        let (shift, next) = motion.ok_or_else(|| {
            document.remark(key, "this instruction has no direction", INSTRUCTION)
        })?;
        let next = (!document.is_nothing(next)).then(|| self.state(next)).transpose()?;
        Ok(Instruction { write, shift, next })
    }
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let file = Document::parse(text, budget)?;
    let saved = file.entries(file.root(), MACHINE)?;
    let inner = saved.get("source code").map(|&(_, code)| file.inner(code, budget)).transpose()?;
    let document = inner.as_ref().unwrap_or(&file);
    let top = document.entries(document.root(), MACHINE)?;
    let required = |key: &str| {
        let missing = || document.remark(document.root(), format!("`{key}:` is missing"), MACHINE);
        top.get(key).copied().ok_or_else(missing)
    };
    let table = document.entries(required("table")?.1, TABLE)?;
    let mut source = Source { document, table, synonyms: FxHashMap::default() };
    if let Some(&(_, synonyms)) = top.get("synonyms") {
        let defined = |(name, entry)| Ok((name, source.instruction(entry)?));
        let entries = document.entries(synonyms, INSTRUCTION)?;
        source.synonyms = entries.into_iter().map(defined).collect::<Result<_, Remark>>()?;
    }
    let mut blank = source.symbol(required("blank")?)?;

    let (mut program, mut warnings, mut meter) = (Program::default(), Vec::new(), Meter::default());
    program.state(source.state(required("start state")?.1)?);
    program.states.extend(source.table.keys().cloned());
    let mut is_for_halting = vec![false; program.states.len()];
    for (name, &(_, row)) in &source.table {
        let (from, mut row) = (program.state(name), document.entries(row, TABLE)?);
        is_for_halting[from.index()] = row.is_empty();
        // JavaScript goes through the keys that are numbers first, and the last one to name a symbol counts.
        row.sort_by_key(|key, _| key.parse::<u32>().is_err());
        for (key, entry) in row {
            meter.spend(1 + key.len(), budget)?;
            let Instruction { write, shift, next } = source.instruction(entry)?;
            let to = next.map_or(from, |next| program.state(next));
            for piece in pieces(&key) {
                let Ok(read) = piece.parse::<char>().map(Symbol::from) else {
                    let message = format!("`{piece}` is not one character, and so is never read");
                    warnings.push(document.remark(
                        entry.0,
                        message,
                        "list several symbols as in `[a, b]`",
                    ));
                    continue;
                };
                let action = Action { read, write: write.unwrap_or(read), shift };
                if program.add_rule(from, to, vec![action], budget)? {
                    warnings.push(overrides_a_rule(document.range(entry.0)));
                }
            }
        }
    }
    if blank == ' '.into() {
        let is_used = |symbol| program.symbols().any(|own| own == symbol);
        let visible = [BLANK, '□'].map(Symbol::from).into_iter().find(|&sign| !is_used(sign));
        blank = visible.unwrap_or(blank);
        program.rename(' '.into(), blank);
    }
    let positions = saved.get("positions").and_then(|entry| file.entries(entry.1, "").ok());
    let position = |name: &String| {
        let point = file.entries(positions.as_ref()?.get(name)?.1, "").ok()?;
        let number = |axis: &str| file.text(point.get(axis)?.1)?.parse().ok();
        Position::new(number("x")?, number("y")?)
    };
    let appearance = |name| Appearance { position: position(name), ..Appearance::default() };
    program.drawing.states = program.states.iter().map(appearance).collect();
    let accepts = verdicts_by_name(program.states.iter().map(String::as_str).zip(is_for_halting));
    warnings.extend(super::accepts_against_its_name(text, &program.states, &accepts));
    Ok(Reading { content: program.build(blank, &accepts, budget)?.into(), warnings })
}

fn scalar(text: &str) -> String {
    let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic() || text.len() == 1)
        && text.chars().all(|own| own.is_ascii_alphanumeric() || (own == '_' && text.len() > 1))
        && !["null", "true", "false"].contains(&text.to_lowercase().as_str());
    if is_word { text.into() } else { format!("'{}'", text.replace('\'', "''")) }
}

/// The head must always move. So it goes right, and comes back unless the run is over.
fn remove_stays(listing: &mut Listing) {
    let mut returns = FxHashMap::default();
    for state in 0..listing.states.len() {
        for index in 0..listing.rules[state].len() {
            let Rule { ref actions, mut to } = listing.rules[state][index];
            if actions[0].shift != Shift::Stay {
                continue;
            }
            let actions = vec![Action { shift: Shift::Right, ..actions[0] }];
            if !listing.rules[to].is_empty() {
                to = *returns.entry(to).or_insert_with(|| {
                    let back = Listing::passing(listing.spelt.keys().copied(), Shift::Left, to);
                    listing.add_state(&format!("to_{}", listing.states[to].name), back)
                });
            }
            listing.rules[state][index] = Rule { actions, to };
        }
    }
}

pub fn write(model: &Model, writing: &mut Writing) -> Result<String, WriteError> {
    let mut listing = SIMULATOR.listing(model, writing)?;
    remove_stays(&mut listing);
    listing.name_by_verdict("");
    let name = |state: usize| scalar(&listing.states[state].name);
    let symbol = |symbol: Symbol| scalar(&listing.spelt[&symbol].to_string());
    let mut lines = vec![
        format!("blank: {}", symbol(listing.blank)),
        format!("start state: {}", name(listing.start())),
        "table:".into(),
    ];
    for (state, rules) in listing.rules.iter().enumerate() {
        let mut reads: IndexMap<String, Vec<String>> = IndexMap::new();
        for rule in rules {
            let Action { read, write, shift } = rule.actions[0];
            let next =
                if rule.to == state { String::new() } else { format!(": {}", name(rule.to)) };
            let instruction = match shift.letter() {
                letter if write != read => format!("{{write: {}, {letter}{next}}}", symbol(write)),
                letter if rule.to != state => format!("{{{letter}{next}}}"),
                letter => letter.into(),
            };
            reads.entry(instruction).or_default().push(symbol(read));
        }
        lines.push(format!("  {}:", name(state)));
        for (instruction, symbols) in reads {
            lines.extend(symbols.chunks(MOST_IN_A_KEY).map(|symbols| match symbols {
                [only] => format!("    {only}: {instruction}"),
                several => format!("    [{}]: {instruction}", several.join(", ")),
            }));
        }
    }
    let place = |state: usize| {
        let Position { x, y } = listing.states[state].appearance.position?;
        Some(format!("  {}: {{x: {x}, y: {y}}}", name(state)))
    };
    let positions = Vec::from_iter((0..listing.states.len()).filter_map(place)).join("\n");
    Ok(match positions.is_empty() {
        true => lines.join("\n"),
        false => {
            let code = lines.join("\n  ");
            format!("name: Turing machine\nsource code: |\n  {code}\npositions:\n{positions}")
        }
    })
}
