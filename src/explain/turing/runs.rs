//! A run as a table of configurations.

use crate::automata::turing::{Ending, Frame, Invariant, Journey, Levels, Machine, Run, TapeView};
use crate::automata::{Budget, Error, Language, Limit, Outcome, Symbol, Word};
use crate::explain::phrases::{counted, sum};
use crate::explain::{Table, Text, Working};

const STEPS_AT_EACH_END: u64 = 35;
const CELLS_BESIDE_THE_HEAD: usize = 30;
const LEVELS_SHOWN: u64 = 20;
const BRANCHES_SHOWN: usize = 6;
const MOST_BRANCHES: usize = 1000;

/// `X[q]011`, with the head on the symbol after the state.
fn tape_text(TapeView { left, rest }: &TapeView, state: Option<&str>) -> Text {
    let hidden = left.len().saturating_sub(CELLS_BESIDE_THE_HEAD);
    let (left, shown) =
        (left.slice(hidden..left.len()), rest.slice(0..rest.len().min(CELLS_BESIDE_THE_HEAD)));
    let word = |word: Word| if word.is_empty() { Text::default() } else { word.into() };
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let is_cut = shown.len() < rest.len();
    let head = state.map_or("·".into(), |state| Text::state(state.into()));
    Text::from(dots(hidden > 0))
        .then(word(left))
        .then("[")
        .then(head)
        .then("]")
        .then(word(shown))
        .then(dots(is_cut))
}

fn tape_texts(machine: &Machine, frame: &Frame) -> Vec<Text> {
    let state = machine.names().get(frame.state);
    frame
        .tapes
        .iter()
        .enumerate()
        .map(|(index, tape)| tape_text(tape, (index == 0).then_some(&state)))
        .collect()
}

/// The run of a machine that is as strong as a `tm`.
pub fn run(
    language: &Language,
    word: &Word,
    steps: Option<u64>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let found = language.turing_run(word.symbols(), steps, budget)?;
    let alphabet = found.as_ref().map_or(language.alphabet(), |(machine, _)| machine.alphabet());
    if let Some(&foreign) = word.symbols().iter().find(|&&symbol| !alphabet.contains(symbol)) {
        working.say(
            Text::from(foreign).then(" is no input symbol, so the word is rejected without a run."),
        );
        return Ok(());
    }
    let Some((ref machine, run)) = found else {
        let journey = language
            .as_device()
            .map(|device| device.run(word.symbols(), steps, true, budget))
            .transpose()?;
        journey.into_iter().for_each(|journey| rows(&journey, working));
        return Ok(());
    };
    working.say("A head is on the symbol after its brackets.");
    if run.has_branches() {
        working.say(
            "The machine has choices. All branches advance together, so that an endless one hides \
             no other. Configurations that were seen before are left out.",
        );
        working.table(levels(machine, &run, budget)?);
        working.say(match run.outcome {
            Outcome::Accept => "A shortest accepting branch:",
            Outcome::Loops => "A branch that need never end:",
            _ => "A branch that went furthest:",
        });
    }
    working.table(steps_table(machine, &run, budget)?);
    working.say(ending(machine, &run));
    Ok(())
}

/// The run of a machine that describes its own configurations.
fn rows(Journey { outcome, steps, rows, .. }: &Journey, working: &mut Working) {
    let mut table = Table::new(
        ["step"]
            .into_iter()
            .chain(rows.iter().take(1).flat_map(|row| &row.fields).map(|field| field.0.as_str())),
    );
    for row in rows {
        match row.step.min(steps - row.step) {
            ..=STEPS_AT_EACH_END => table.rows.push(
                [row.step.to_string()]
                    .iter()
                    .chain(row.fields.iter().map(|field| &field.1))
                    .map(|own| own.as_str().into())
                    .collect(),
            ),
            _ if row.step == STEPS_AT_EACH_END + 1 => table.rows.push(vec!["…".into()]),
            _ => {}
        }
    }
    working.table(table);
    let ending = match outcome {
        Outcome::Accept => "it halts and accepts",
        Outcome::Reject => "it halts, and no branch accepts",
        Outcome::Loops => "it has come back to an earlier configuration, and so loops",
        Outcome::Unknown => "it has not halted, and the verdict is unknown",
    };
    working.say(format!("After {} {ending}.", counted(*steps as usize, "step")));
}

pub(super) fn steps_table(machine: &Machine, run: &Run, budget: &Budget) -> Result<Table, Limit> {
    let tapes = (1..=machine.tapes()).map(|number| {
        if machine.tapes() == 1 { "configuration".into() } else { format!("tape {number}") }
    });
    let mut table = Table::new(["step".into()].into_iter().chain(tapes).chain(["move".into()]));
    let mut expected = 0;
    for frame in machine.ends_of(run, STEPS_AT_EACH_END, budget)? {
        if frame.step > expected {
            table.push(
                vec!["…".into(), format!("{} steps are left out", frame.step - expected).into()],
                budget,
            )?;
        }
        expected = frame.step + 1;
        let next = frame.next.map(|number| machine.move_text(&machine.moves()[number]).into());
        table.push(
            [frame.step.to_string().into()]
                .into_iter()
                .chain(tape_texts(machine, &frame))
                .chain(next)
                .collect(),
            budget,
        )?;
    }
    Ok(table)
}

/// The new configurations after each of the first steps.
fn levels(machine: &Machine, run: &Run, budget: &Budget) -> Result<Table, Limit> {
    let (mut table, mut levels) =
        (Table::new(["step", "configuration"]), Levels::new(machine, run));
    for step in 0..=run.steps() {
        if step > LEVELS_SHOWN || levels.width() > MOST_BRANCHES {
            table.push(vec!["…".into()], budget)?;
            break;
        }
        for (index, frame) in levels.frames(budget).take(BRANCHES_SHOWN).enumerate() {
            let label = if index == 0 { step.to_string() } else { String::new() };
            table.push(
                vec![label.into(), Text::join(tape_texts(machine, &frame?), " | ")],
                budget,
            )?;
        }
        if levels.width() > BRANCHES_SHOWN {
            let more = format!("and {} more", levels.width() - BRANCHES_SHOWN);
            table.push(vec!["".into(), more.into()], budget)?;
        }
        levels.advance(budget)?;
    }
    Ok(table)
}

/// Why the run ends as it does, in a sentence.
pub fn ending(machine: &Machine, run: &Run) -> Text {
    let name = |state| Text::state(machine.names().get(state));
    let after = format!("After {} step{}", run.steps(), if run.steps() == 1 { "" } else { "s" });
    let others = if run.has_branches() { " No branch accepts." } else { "" };
    let rejects = |reason: Text| {
        Text::from(after.clone()).then(reason).then(format!(", and rejects.{others}"))
    };
    match machine.ending(run) {
        Ending::Accepts(state) => {
            Text::from(format!("{after} it enters ")).then(name(state)).then(", and accepts.")
        }
        Ending::Unknown => {
            format!("{after} it has not halted, and no loop is proved: the verdict is unknown.")
                .into()
        }
        Ending::Repeats { period } => format!(
            "Steps {} to {} lead back to the same state, with the same symbols wherever the heads \
             can still go. So they come again for ever, and it loops.{others}",
            run.steps() - period,
            run.steps()
        )
        .into(),
        Ending::Kept(Invariant::NeverAccepts) => format!(
            "{after} it has not halted, and no loop is proved. But it can never come to an accepting state, so \
             the word is not accepted."
        )
        .into(),
        Ending::Kept(Invariant::Patterns(precision, views)) => {
            let memory = match precision.memory {
                0 => String::new(),
                moves => format!(", each with the last {moves} moves that wrote it"),
            };
            format!(
                "{after} it has not halted, and it never will. Look only at the state and at the {} on either side \
                 of each head{memory}. There is a set of {} that holds the present one, and that no move leads out \
                 of, whichever pattern of the tape comes into sight. None of them halts, so it loops.",
                counted(precision.width, "cell"),
                counted(views, "such view"),
            )
            .into()
        }
        Ending::Kept(Invariant::Bouncer(bouncer)) => {
            let length = |[least, growth]: [i64; 2]| sum(&[("n", growth)], least);
            let power = |&(symbol, own): &(Symbol, _)| Text::from(symbol).raised(length(own));
            let runs = |runs: &[_]| Text::join(runs.iter().map(power), " ");
            let tape = |[left, right]: &[Vec<_>; 2]| {
                let parts = [runs(left), Text::from("[").then(name(bouncer.state)).then("]"), runs(right)];
                Text::join(parts.into_iter().filter(|part| !part.0.is_empty()), " ")
            };
            Text::from("It comes to ").then(Text::join(bouncer.tapes.iter().map(tape), " and ")).then(format!(
                " with n = 0. For every n, the moves lead from there to the same with {} in the place of n. By \
                 induction it never halts, so it loops.",
                length(bouncer.next)
            ))
        }
        Ending::Returns => {
            format!("From there it can come back to the same configuration, and so loops.{others}")
                .into()
        }
        Ending::Rejects(state) => rejects(Text::from(" it enters ").then(name(state))),
        Ending::Stuck { state, read } => {
            let read = Text::join(read.into_iter().map(Text::from), ", ");
            rejects(Text::from(" it has no move from ").then(name(state)).then(" on ").then(read))
        }
        Ending::FallsOff => rejects(" its head would leave the left end of the tape".into()),
    }
}
