//! The Turing machines of three simulators on the web. In all of them the tapes are endless both
//! ways, any text may be input, and a run halts when no rule fits. Its last state gives the verdict.

mod listing;
pub mod morphett;
mod program;
pub mod turingmachine_io;
pub mod turingmachinesimulator;
mod yaml;

use std::ops::Range;

use super::Remark;
use crate::automata::Symbol;

const BLANK: char = '_';

fn says(name: &str, verdict: &str) -> bool {
    name.to_lowercase().contains(verdict)
}

/// For a simulator without accepting states: whether a run accepts that halts in each of these.
/// Each name comes with whether its state is meant for halting.
fn verdicts_by_name<'a>(states: impl Iterator<Item = (&'a str, bool)> + Clone) -> Vec<bool> {
    let some_say_accept = states.clone().any(|(name, _)| says(name, "accept"));
    let accepts = |(name, is_for_halting)| {
        !says(name, "reject") && if some_say_accept { says(name, "accept") } else { is_for_halting }
    };
    states.map(accepts).collect()
}

/// The warning for a state such as `no` or `not_accept`, which by those rules accepts.
fn accepts_against_its_name<'a>(
    text: &str,
    names: impl IntoIterator<Item = &'a String>,
    accepts: &[bool],
) -> Option<Remark> {
    const REFUSALS: [&str; 8] =
        ["no", "not", "non", "fail", "false", "error", "notaccept", "nonaccept"];
    let refuses = |name: &str| {
        name.to_lowercase()
            .split(|own: char| !own.is_alphabetic())
            .any(|word| REFUSALS.contains(&word))
    };
    let (name, _) =
        names.into_iter().zip(accepts).find(|&(name, &accepts)| accepts && refuses(name))?;
    let start = text.rfind(name.as_str());
    let help =
        "this simulator has no accepting states; if it should reject, put `reject` into its name";
    Some(Remark::new(
        format!("a run that halts in `{name}` accepts"),
        start.map_or(0..0, |at| at..at + name.len()),
        help,
    ))
}

/// The lines that hold something, without their comments.
fn filled_lines<'t>(text: &'t str, comment: &'t str) -> impl Iterator<Item = &'t str> + Clone {
    let bare = move |line: &'t str| line.split(comment).next().unwrap_or(line).trim();
    text.lines().map(bare).filter(|line| !line.is_empty())
}

fn one_character(text: &str, range: impl FnOnce() -> Range<usize>) -> Result<Symbol, Remark> {
    text.parse::<char>().map(Symbol::from).map_err(|_| {
        let help = "in this simulator, a cell of the tape holds one character";
        Remark::new(format!("`{text}` is not one character"), range(), help)
    })
}

fn overrides_a_rule(range: Range<usize>) -> Remark {
    let help = "the earlier rule never applies; remove one of them";
    Remark::new("this rule replaces another for the same state and symbol", range, help)
}
