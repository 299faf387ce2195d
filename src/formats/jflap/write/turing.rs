//! Turing machines. JFLAP's have up to five tapes without ends, and no input alphabet.

use super::wildcards::use_wildcards;
use super::xml;
use super::xml::field;
use crate::automata::blueprint::{Action, Arrow, Blueprint, Path, Position};
use crate::automata::turing::{Machine, Shift, TapeKind};
use crate::automata::{Silent, Symbol, turing};
use crate::formats::jflap::DECOY;
use crate::formats::spelling::{named, respell};
use crate::formats::tapes::{check_input_first, staying, tapes_of};
use crate::formats::{KEEP_IT_WHOLE, WriteError, Writing, refusal};

const MOST_TAPES: usize = 5;
/// The blank, and the marks of JFLAP's shorthands.
const RESERVED: &str = "□~!}";

pub fn write(machine: &Machine, writing: &mut Writing) -> Result<String, WriteError> {
    let budget = writing.budget;
    if let Some(mark) = RESERVED.chars().find(|&mark| machine.alphabet().contains(mark.into())) {
        let reason = format!(
            "`{mark}` is an input symbol, and means something else in JFLAP's Turing machines"
        );
        return Err(refusal(reason, KEEP_IT_WHOLE));
    }
    let mut machine = machine.clone();
    if machine.setup().tape != TapeKind::TwoWay {
        writing.warnings.push(
            "JFLAP's tapes have no ends, so the file holds a machine that marks them itself".into(),
        );
        machine = machine.on_two_way_tapes(&mut Silent, budget)?;
    }
    if machine.tapes() > MOST_TAPES {
        writing.warnings.push(format!(
            "JFLAP has at most {MOST_TAPES} tapes, so the file holds a machine with one"
        ));
        machine = machine.to_single_tape(&mut Silent, budget)?.table(budget)?;
    }
    let mut blueprint = Blueprint::of_turing(&machine, budget)?;
    let states = &blueprint.states;
    blueprint
        .arrows
        .retain(|arrow| !states[arrow.from.index()].accepts && !states[arrow.from.index()].rejects);

    let inputs = machine.alphabet().symbols();
    let is_own = |symbol: &Symbol| *symbol != machine.blank() && !inputs.contains(symbol);
    let (own, unlisted) = (named(machine.tape_symbols().filter(is_own)), machine.setup().unlisted);
    let needs_check =
        own.len() > usize::from(unlisted.is_some()) && blueprint.accepting().next().is_some();
    let reads_any =
        |arrow: &Arrow| tapes_of(&arrow.action).iter().any(|tape| Some(tape.read) == unlisted);
    let mut stand_in = unlisted.filter(|_| blueprint.arrows.iter().any(reads_any));
    let is_deterministic = machine.clash().is_none();
    let exceptions = match stand_in {
        // JFLAP takes `~` literally in a machine that has a choice.
        Some(stand_in) if is_deterministic && !needs_check => {
            use_wildcards(&mut blueprint, &machine, stand_in, budget)?
        }
        _ => None,
    };
    if exceptions.is_none() && stand_in.take().is_some() {
        writing
            .warnings
            .push("in the file, this machine takes only words over its alphabet".into());
    }
    let exceptions = exceptions.unwrap_or_default();
    if needs_check {
        check_input_first(&mut blueprint, &machine, inputs);
    }
    if is_deterministic && machine.tapes() > 1 {
        match stand_in {
            None => add_decoy(&mut blueprint, &machine),
            Some(_) => writing.warnings.push(
                "JFLAP 7.1's Fast Run and Multiple Run may misjudge a machine with several tapes \
                 and `~`, so step through it there"
                    .into(),
            ),
        }
    }
    let fixed = inputs.iter().filter_map(|&symbol| Some((symbol, symbol.as_char()?)));
    let spelt = respell(&own, fixed, |character| !RESERVED.contains(character), "tape symbols")?;
    // The blank has no spelling.
    let text = |symbol: Symbol| String::from_iter(spelt.get(&symbol));
    let label = |path: &Path| {
        let actions = tapes_of(path.first());
        let fields = |(action, number): (&turing::Action, usize)| {
            let tape =
                if actions.len() > 1 { format!(" tape=\"{number}\"") } else { String::new() };
            let is_wild = Some(action.read) == stand_in;
            let read = match exceptions.get(&path.arrows[0].from) {
                _ if !is_wild => text(action.read),
                Some(&exception) => format!("!{}", text(exception)),
                None => "~".into(),
            };
            let write = if is_wild && action.write == action.read {
                "~".into()
            } else {
                text(action.write)
            };
            [("read", read), ("write", write), ("move", action.shift.letter().into())]
                .map(|(name, text)| field(&format!("{name}{tape}"), &text))
        };
        actions.iter().zip(1..).flat_map(fields).collect()
    };
    let automaton = xml::automaton(&blueprint, &blueprint.unfolded(), label, writing)?;
    // Without `tapes`, JFLAP 7.1 asks what type of machine this is.
    Ok(xml::file("turing", [field("tapes", &machine.tapes().to_string()), automaton]))
}

/// It goes below a drawing, so that no other state has to move.
fn add_decoy(blueprint: &mut Blueprint, machine: &Machine) {
    let placed = blueprint.states.iter().filter_map(|state| state.appearance.position);
    let lowest = placed.max_by(|a, b| a.y.total_cmp(&b.y));
    let state = blueprint.add_state(DECOY);
    let appearance = &mut blueprint.states[state.index()].appearance;
    appearance.position = lowest.map(|at| Position { y: at.y + 150.0, ..at });
    appearance.label = Some("keeps Fast Run correct".into());
    for shift in [Shift::Left, Shift::Right] {
        let actions = vec![turing::Action { shift, ..staying(machine.blank()) }; machine.tapes()];
        blueprint.arrows.push(Arrow {
            from: state,
            action: Action::Tapes(actions.into()),
            to: state,
        });
    }
}
