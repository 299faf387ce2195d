//! A repair in words: where to look, and apart from that what to do there.

use super::Text;
use crate::automata::blueprint::{Action, Arrow, Blueprint, Kind};
use crate::automata::context_free::Acceptance;
use crate::automata::regular::Direction;
use crate::automata::repair::{Classic, Edits, MachineEdit, RegexEdit, Repair, RuleEdit};
use crate::automata::turing::Unrestricted;
use crate::automata::{Form, Model, StateId, Symbol};

/// What to tell the author of a wrong answer.
pub struct Advice {
    /// For each edit, a phrase such as "the move from p on a".
    pub places: Vec<Text>,
    /// It names the places and any classic slip, and does not say what to write.
    pub hint: Text,
    pub fix: Text,
}

impl Advice {
    pub fn of(repair: &Repair) -> Advice {
        let whole_regex = || match &repair.repaired {
            Model::Language(language) if let Form::Regex(regex) = language.form() => {
                Text::from("Write ").then(regex.clone()).then(".")
            }
            _ => Text::default(),
        };
        let (places, fixes): (Vec<Text>, Vec<Text>) = match &repair.edits {
            Edits::None => Default::default(),
            Edits::Machine(machine, edits) => edits
                .iter()
                .map(|edit| of_machine(machine, edit))
                .map(|(place, fix)| (place.into(), fix.into()))
                .unzip(),
            Edits::Rule(grammar, edit) => {
                let (place, fix) = of_rule(grammar, edit);
                (vec![place.into()], vec![fix.into()])
            }
            Edits::Regex(RegexEdit { part, letters_before }) => {
                let position = match letters_before {
                    0 => " at the beginning".into(),
                    1 => " after the first letter".into(),
                    count => format!(" after the first {count} letters"),
                };
                (
                    vec![Text::from("the part ").then(part.clone()).then(position)],
                    vec![whole_regex()],
                )
            }
        };
        let pointer = (!places.is_empty()).then(|| {
            let distance = if places.len() == 1 { "one edit" } else { "two edits" };
            let places = Text::join(places.iter().cloned(), ", and at ");
            Text::from(format!("It is {distance} from right: look at ")).then(places).then(".")
        });
        let (slip, remedy) = repair.classic.map(of_classic).unzip();
        let fix = match remedy {
            Some(remedy) if fixes.is_empty() => remedy.map_or_else(whole_regex, Text::from),
            _ => Text::join(fixes, " "),
        };
        Advice {
            places,
            hint: Text::join(slip.map(Text::from).into_iter().chain(pointer), " "),
            fix,
        }
    }
}

/// What happened, and what to do unless it is best to show the result.
fn of_classic(slip: Classic) -> (String, Option<&'static str>) {
    let (what, remedy) = match slip {
        Classic::PlusAsRepetition => {
            ("In a regex, `+` is union. For \"one or more\", write `^+`.".into(), None)
        }
        Classic::Complement => (
            "This is the complement of what was asked: it has just the words that it should lack."
                .into(),
            Some("Take its complement."),
        ),
        Classic::EmptyWord => (
            "It is wrong only on the empty word.".into(),
            Some("Change its verdict on ε, and nothing else."),
        ),
        Classic::Reversal => ("It has the right words, but backwards.".into(), Some("Reverse it.")),
        Classic::Exchange(one, other) => (
            format!("It has the roles of {one} and {other} the wrong way round."),
            Some("Exchange the two symbols."),
        ),
    };
    (what, remedy)
}

fn spelt(symbols: &[Symbol]) -> String {
    let texts = Vec::from_iter(symbols.iter().map(Symbol::to_string));
    if texts.is_empty() { "ε".into() } else { texts.join(" ") }
}

/// The fields of a move before its arrow, and after its target.
fn fields(action: &Action) -> (Vec<String>, Vec<String>) {
    let read = vec![spelt(action.read().as_slice())];
    match action {
        Action::Read(_) => (read, Vec::new()),
        Action::Translate { write, .. } => (read, vec![spelt(write)]),
        Action::Scan { direction, .. } => {
            (read, vec![if *direction == Direction::Left { "L" } else { "R" }.into()])
        }
        Action::Stack { pop, push, .. } => ([read, vec![spelt(pop)]].concat(), vec![spelt(push)]),
        Action::Tapes(actions) => {
            let field = |of: fn(&crate::automata::turing::Action) -> String| {
                let all = Vec::from_iter(actions.iter().map(of)).join(", ");
                if actions.len() == 1 { all } else { format!("({all})") }
            };
            let after =
                [field(|own| own.write.to_string()), field(|own| own.shift.letter().into())];
            (vec![field(|own| own.read.to_string())], after.into())
        }
    }
}

fn of_machine(machine: &Blueprint, edit: &MachineEdit) -> (String, String) {
    let name = |state: StateId| machine.state(state).name.clone();
    let text = |arrow: &Arrow| {
        let (before, after) = fields(&arrow.action);
        let after = [vec![name(arrow.to)], after].concat();
        format!("`{}, {} -> {}`", name(arrow.from), before.join(", "), after.join(", "))
    };
    let trigger = |arrow: &Arrow| {
        let on = format!("from {} on {}", name(arrow.from), fields(&arrow.action).0[0]);
        match &arrow.action {
            Action::Stack { pop, .. } if !pop.is_empty() => {
                format!("{on} with {} on top", spelt(pop))
            }
            _ => on,
        }
    };
    match edit {
        &MachineEdit::Accepting { old, new } => match (old.map(name), new.map(name)) {
            (Some(old), Some(new)) => (
                format!("the accepting mark on {old}"),
                format!("Make {new} accept in place of {old}."),
            ),
            (Some(old), None) => {
                (format!("the accepting mark on {old}"), format!("Make {old} reject."))
            }
            (None, new) => {
                let new = new.unwrap_or_default();
                (format!("whether {new} accepts"), format!("Make {new} accept."))
            }
        },
        &MachineEdit::Start { old, new } => {
            let fix = match (old.map(name), new.map(name)) {
                (Some(old), Some(new)) => format!("Start in {new}, and not in {old}."),
                (None, new) => format!("Start in {} too.", new.unwrap_or_default()),
                (Some(old), None) => format!("Do not start in {old}."),
            };
            ("where it starts".into(), fix)
        }
        MachineEdit::Output(state, output) => (
            format!("the output of {}", name(*state)),
            format!("Let {} write {}.", name(*state), spelt(output)),
        ),
        MachineEdit::Acceptance(mode) => {
            let how = match mode {
                Acceptance::FinalState => "by final state",
                Acceptance::EmptyStack => "by empty stack",
                Acceptance::Both => "by final state and empty stack together",
            };
            ("how it accepts".into(), format!("Accept {how}."))
        }
        &MachineEdit::Redirect { from, old, new } => {
            let moves = format!("the moves from {} to {}", name(from), name(old));
            let fix = format!("Let {moves} lead to {}.", name(new));
            (moves, fix)
        }
        MachineEdit::Move { old, new } => {
            let place = match (old, new) {
                (Some(old), _) => format!("the move {}", trigger(old)),
                // Where a machine may have choices, what the move reads would be most of the fix.
                (None, Some(new)) if matches!(machine.kind, Kind::Nfa | Kind::Pda { .. }) => {
                    format!("a move that is missing from {}", name(new.from))
                }
                (None, new) => {
                    format!("the missing move {}", new.as_ref().map(trigger).unwrap_or_default())
                }
            };
            (place, replacement(old.as_ref().map(text), new.as_ref().map(text)))
        }
    }
}

fn of_rule(grammar: &Unrestricted, edit: &RuleEdit) -> (String, String) {
    match edit {
        &RuleEdit::Start(variable) => (
            "which variable is the start".into(),
            format!("Start with {}.", grammar.name(variable)),
        ),
        RuleEdit::Rule { old, new } => {
            let [before, after] = [old, new]
                .map(|rule| rule.as_ref().map(|rule| format!("`{}`", grammar.rule_text(rule))));
            let place = match (&before, new) {
                (None, Some(new)) => {
                    format!("a rule that is missing for {}", grammar.word(&new.left))
                }
                (before, _) => format!("the rule {}", before.as_deref().unwrap_or_default()),
            };
            (place, replacement(before, after))
        }
    }
}

fn replacement(old: Option<String>, new: Option<String>) -> String {
    match (old, new) {
        (Some(old), Some(new)) => format!("Write {new} in place of {old}."),
        (Some(old), None) => format!("Remove {old}."),
        (None, new) => format!("Add {}.", new.unwrap_or_default()),
    }
}
