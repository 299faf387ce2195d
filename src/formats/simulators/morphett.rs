//! Anthony Morphett's simulator, whose lines are `state read write direction next`.

use indexmap::IndexMap;

use super::listing::{Listing, Rule, Simulator};
use super::program::Program;
use super::{BLANK, filled_lines, one_character, overrides_a_rule, verdicts_by_name};
use crate::automata::turing::{Action, Setup, Shift};
use crate::automata::{Alphabet, Budget, Model, Symbol};
use crate::formats::{ReadError, Reading, Remark, WriteError, Writing, range_of};

const START: &str = "0";
const WILDCARD: &str = "*";
const DIRECTIONS: [(&str, Shift); 3] =
    [("l", Shift::Left), ("r", Shift::Right), ("*", Shift::Stay)];
const SHAPE: &str =
    "a rule is `state read write direction next`, as in `0 a b r 1`, and `;` starts a comment";

const SIMULATOR: Simulator = Simulator {
    name: "Morphett's simulator",
    has_several_tapes: false,
    has_wildcards: true,
    blank_is_chosen: false,
    reserved: "_*; ",
    separators: "*; ",
};

/// `None` is the wildcard.
struct Line<'t> {
    state: &'t str,
    read: Option<Symbol>,
    effect: (Option<Symbol>, Shift, &'t str),
}

fn halts(name: &str) -> bool {
    name.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

fn line_of<'t>(line: &'t str, text: &str) -> Result<Line<'t>, Remark> {
    let fields = Vec::from_iter(line.split_whitespace().take(7));
    let ([state, read, write, direction, next] | [state, read, write, direction, next, "!"]) =
        fields[..]
    else {
        let amount = if fields.len() < 5 { "few" } else { "many" };
        return Err(Remark::new(
            format!("this line has too {amount} fields"),
            range_of(line, text),
            SHAPE,
        ));
    };
    let symbol = |field: &str| {
        (field != WILDCARD).then(|| one_character(field, || range_of(field, text))).transpose()
    };
    let (read, write) = (symbol(read)?, symbol(write)?);
    let known = DIRECTIONS.iter().find(|(own, _)| own.eq_ignore_ascii_case(direction));
    let &(_, shift) = known.ok_or_else(|| {
        let help = "write `l`, `r`, or `*` to stay";
        Remark::new(format!("`{direction}` is no direction"), range_of(direction, text), help)
    })?;
    Ok(Line { state, read, effect: (write, shift, next) })
}

/// Most lines must be rules. `a + b * c` and `S → a R b` only look like one.
pub fn is_in(text: &str) -> bool {
    let lines = filled_lines(text, ";").take(200);
    let rules = Vec::from_iter(lines.clone().filter_map(|line| line_of(line, text).ok()));
    let moves = |rule: &Line| rule.effect.1 != Shift::Stay && rule.read != Some('→'.into());
    2 * rules.len() >= lines.count() && rules.iter().any(moves)
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let (mut rules, mut warnings) = (IndexMap::new(), Vec::new());
    for line in filled_lines(text, ";") {
        let Line { state, read, effect } = line_of(line, text)?;
        if rules.insert((state, read), effect).is_some_and(|former| former != effect) {
            warnings.push(overrides_a_rule(range_of(line, text)));
        }
        budget.check_items::<Line>(rules.len())?;
    }
    let Some((&(first, _), _)) = rules.first() else {
        return Err(Remark::new("this file has no rule", 0..0, SHAPE).into());
    };
    let mut program = Program::default();
    if rules.keys().any(|(state, _)| [START, WILDCARD].contains(state)) {
        program.state(START);
    } else {
        let help = "the simulator starts in `0` unless its page is told otherwise; \
                    a line such as `0 * * * q0` says where to start";
        let message = format!("there is no state `0`, so `{first}` is taken for the start");
        warnings.push(Remark::new(message, range_of(first, text), help));
    }
    let names = rules.iter().flat_map(|(&(state, _), &(.., next))| [state, next]);
    for name in names.filter(|&name| name != WILDCARD) {
        program.state(name);
    }
    let mentioned = rules.iter().flat_map(|(&(_, read), &(write, ..))| [read, write]).flatten();
    let symbols = Alphabet::inferred(mentioned.chain([BLANK.into(), Setup::any()]));
    for name in program.states.clone().iter().filter(|name| !halts(name)) {
        for &read in symbols.symbols() {
            let by_priority = [&**name, WILDCARD].map(|state| [(state, Some(read)), (state, None)]);
            let found = by_priority.as_flattened().iter().find_map(|key| rules.get(key));
            let Some(&(write, shift, next)) = found else { continue };
            let from = program.state(name);
            let to = if next == WILDCARD { from } else { program.state(next) };
            program.add_rule(
                from,
                to,
                vec![Action { read, write: write.unwrap_or(read), shift }],
                budget,
            )?;
        }
    }
    let accepts = verdicts_by_name(program.states.iter().map(|name| (&**name, halts(name))));
    warnings.extend(super::accepts_against_its_name(text, &program.states, &accepts));
    Ok(Reading { content: program.build(BLANK.into(), &accepts, budget)?.into(), warnings })
}

pub fn write(model: &Model, writing: &mut Writing) -> Result<String, WriteError> {
    let mut listing = SIMULATOR.listing(model, writing)?;
    let (others, mut start) = (listing.others, listing.start());
    let symbols = Vec::from_iter(listing.spelt.keys().copied().filter(|&own| own != others));
    if listing.rules[start].is_empty() {
        let onward = Listing::passing(symbols.iter().copied().chain([others]), Shift::Stay, start);
        start = listing.add_state(START, onward);
    }
    // A wildcard would also take the symbols on which its state has no move.
    let mut rejecting = None;
    for state in 0..listing.states.len() {
        let reads =
            Alphabet::inferred(listing.rules[state].iter().map(|rule| rule.actions[0].read));
        if reads.contains(others) && reads.len() <= symbols.len() {
            let to = *rejecting.get_or_insert_with(|| listing.add_state("halt-reject", Vec::new()));
            let missing = symbols.iter().copied().filter(|&symbol| !reads.contains(symbol));
            listing.rules[state].extend(Listing::passing(missing, Shift::Stay, to));
        }
    }
    for (index, (state, rules)) in listing.states.iter_mut().zip(&listing.rules).enumerate() {
        if index == start {
            state.name = START.into();
        } else if state.name == START || (halts(&state.name) && !rules.is_empty()) {
            state.name.insert(0, 'q');
        }
    }
    listing.name_by_verdict("halt-");

    let effect = |rule: &Rule| {
        let Action { read, write, shift } = rule.actions[0];
        ((write != read).then_some(write), shift, rule.to)
    };
    let paragraph = |state: usize| {
        let rules = &listing.rules[state];
        let wildcard = rules.iter().find(|rule| rule.actions[0].read == others);
        let is_own =
            |rule: &&Rule| wildcard.is_none_or(|wildcard| effect(wildcard) != effect(rule));
        let line = |rule: &Rule| {
            let Action { read, write, shift } = rule.actions[0];
            let write = if write == read && read == others { '*' } else { listing.spelt[&write] };
            let read = if read == others { '*' } else { listing.spelt[&read] };
            let direction = DIRECTIONS.iter().find(|own| own.1 == shift).map_or("", |own| own.0);
            let [from, to] = [state, rule.to].map(|index| &listing.states[index].name);
            format!("{from} {read} {write} {direction} {to}")
        };
        Vec::from_iter(rules.iter().filter(is_own).chain(wildcard).map(line)).join("\n")
    };
    let order =
        [start].into_iter().chain((0..listing.states.len()).filter(|&state| state != start));
    Ok(Vec::from_iter(order.map(paragraph).filter(|text| !text.is_empty())).join("\n\n"))
}
