//! turingmachinesimulator.com, in which a rule is two lines of fields between commas.

use rustc_hash::FxHashSet;

use super::listing::Simulator;
use super::program::Program;
use super::{BLANK, filled_lines, overrides_a_rule};
use crate::automata::turing::{Action, Setup, Shift};
use crate::automata::{Budget, Model, Symbol};
use crate::formats::{ReadError, Reading, Remark, WriteError, Writing, range_of};

const MOVES: [(&str, Shift); 3] = [("<", Shift::Left), (">", Shift::Right), ("-", Shift::Stay)];
const SHAPE: &str = "a rule is a line such as `q0,a` and then one such as `q1,b,>`, \
                     with one symbol and one move for each tape";

const SIMULATOR: Simulator = Simulator {
    name: "turingmachinesimulator.com",
    has_several_tapes: true,
    has_wildcards: false,
    blank_is_chosen: false,
    reserved: "_, ",
    separators: ",/: ",
};

fn header(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':')?;
    let key =
        ["name", "init", "accept"].into_iter().find(|own| own.eq_ignore_ascii_case(key.trim()))?;
    Some((key, value.trim()))
}

pub fn is_in(text: &str) -> bool {
    let mut headers = filled_lines(text, "//").map(header).peekable();
    headers.peek().is_some_and(Option::is_some) && headers.flatten().any(|(key, _)| key == "init")
}

fn fields<'t>(line: &'t str, count: usize, text: &str) -> Result<Vec<&'t str>, Remark> {
    let fields = Vec::from_iter(line.split(',').map(str::trim));
    let message = match fields.len() {
        _ if fields.contains(&"") => "this line has an empty field; the blank is `_`".into(),
        found if found != count => format!("this line needs {count} fields, and has {found}"),
        _ => return Ok(fields),
    };
    Err(Remark::new(message, range_of(line, text), SHAPE))
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let value = |wanted| {
        filled_lines(text, "//").filter_map(header).filter(move |own| own.0 == wanted).last()
    };
    let (mut program, mut warnings) = (Program::default(), Vec::new());
    let (_, start) = value("init").filter(|(_, start)| !start.is_empty()).ok_or_else(|| {
        Remark::new("this machine has no start", 0..0, "name it in a line such as `init: q0`")
    })?;
    program.state(start);

    let mut lines = filled_lines(text, "//").filter(|line| header(line).is_none()).peekable();
    let tapes = lines.peek().map_or(1, |line| line.matches(',').count().max(1));
    // No input holds a symbol of several characters, so one that is called as the stand-in can make way.
    let symbol = |field: &str| {
        let own = Symbol::new(field).unwrap_or(BLANK.into());
        if own == Setup::any() { Symbol::fresh("any,", |_| false) } else { own }
    };
    while let Some(line) = lines.next() {
        let condition = fields(line, 1 + tapes, text)?;
        let second = lines.next().ok_or_else(|| {
            Remark::new("this rule lacks its second line", range_of(line, text), SHAPE)
        })?;
        let effect = fields(second, 1 + 2 * tapes, text)?;
        let action = |tape: usize| {
            let sign = effect[tapes + tape];
            let &(_, shift) = MOVES.iter().find(|own| own.0 == sign).ok_or_else(|| {
                let help = "write `<`, `>`, or `-` to stay";
                Remark::new(format!("`{sign}` is no move"), range_of(sign, text), help)
            })?;
            Ok(Action { read: symbol(condition[tape]), write: symbol(effect[tape]), shift })
        };
        let actions = (1..=tapes).map(action).collect::<Result<_, Remark>>()?;
        let (from, to) = (program.state(condition[0]), program.state(effect[0]));
        if program.add_rule(from, to, actions, budget)? {
            warnings.push(overrides_a_rule(range_of(line, text)));
        }
    }

    let listed = value("accept").into_iter().flat_map(|(_, names)| names.split(',')).map(str::trim);
    let listed = listed.filter(|name| !name.is_empty());
    for name in listed.clone().filter(|&name| !program.states.contains(name)) {
        let help = "check its spelling; accepting states are listed with commas between them";
        warnings.push(Remark::new(
            format!("no rule mentions `{name}`"),
            range_of(name, text),
            help,
        ));
    }
    let accepting = FxHashSet::from_iter(listed);
    let accepts = Vec::from_iter(program.states.iter().map(|name| accepting.contains(&**name)));
    Ok(Reading { content: program.build(BLANK.into(), &accepts, budget)?.into(), warnings })
}

pub fn write(model: &Model, writing: &mut Writing) -> Result<String, WriteError> {
    let listing = SIMULATOR.listing(model, writing)?;
    let name = |state: usize| listing.states[state].name.clone();
    let accepting = (0..listing.states.len()).filter(|&state| listing.states[state].accepts);
    let accepting = Vec::from_iter(accepting.map(name)).join(", ");
    let heading =
        format!("name: Turing machine\ninit: {}\naccept: {accepting}", name(listing.start()));
    let mut paragraphs = vec![heading.trim_end().to_string()];
    for (from, rules) in listing.rules.iter().enumerate() {
        for rule in rules {
            let column = |field: &dyn Fn(&Action) -> String| {
                Vec::from_iter(rule.actions.iter().map(field)).join(",")
            };
            let reads = column(&|action| listing.spelt[&action.read].into());
            let writes = column(&|action| listing.spelt[&action.write].into());
            let moves = column(&|action| {
                MOVES.iter().filter(|own| own.1 == action.shift).map(|own| own.0).collect()
            });
            paragraphs.push(format!("{},{reads}\n{},{writes},{moves}", name(from), name(rule.to)));
        }
    }
    Ok(paragraphs.join("\n\n"))
}
