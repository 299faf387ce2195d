//! Constructions from and to pushdown automata.

use super::{moves_table, transformation};
use crate::automata::context_free::pushdown::complement::Complement;
use crate::automata::context_free::{
    Acceptance, Grammar, Pda, PdaForm, Purpose, Reformed, Simulation,
};
use crate::automata::{Budget, Limit, StateId};
use crate::explain::phrases::counted;
use crate::explain::{Table, Text, Working};

fn state(pda: &Pda, state: StateId) -> Text {
    Text::state(pda.names().get(state))
}

/// The move for each rule, after the stages of a normal form where that is needed.
pub fn to_pda(
    grammar: &Grammar,
    simulation: Simulation,
    working: &mut Working,
    budget: &Budget,
) -> Result<Pda, Limit> {
    let mut grammar = grammar.clone();
    if let Some(how) = simulation.preparation(&grammar) {
        let form = if simulation == Simulation::ThreeStates { "Chomsky" } else { "Greibach" };
        working.say(format!("First bring the grammar into {form} form."));
        grammar = transformation(&grammar, how, working, budget)?;
    }
    working.say(
        "The stack holds what is still to be derived in a leftmost derivation, at first the start.",
    );
    working.say(match simulation {
        Simulation::Greibach | Simulation::TwoStates => "A rule A -> a β reads a, and replaces A by β.",
        _ => "A variable on top is replaced by one of its bodies, and a terminal on top is matched against the input.",
    });
    working.say(match simulation {
        Simulation::ExpandAndMatch | Simulation::Greibach => {
            "One state is enough, and the machine accepts by empty stack."
        }
        Simulation::Sipser => {
            "That is done in q_loop, above a mark that q_start pushes. Popping the mark leads to q_accept. A move \
             pushes one symbol, so a longer body goes through new states, from its last symbol to its first."
        }
        Simulation::ThreeStates => {
            "That is done in p. The state s puts the start above the bottom mark, and popping the mark leads to f, \
             which accepts with an empty stack."
        }
        Simulation::TwoStates => {
            "The variable at the bottom of the stack is marked, as A_last. The move that removes it ends the word, and \
             enters the accepting state f. If ε is in the language, f also starts."
        }
    });
    let ((pda, purposes), mut table) =
        (grammar.simulated(simulation, budget)?, Table::new(["for", "move"]));
    for (number, (step, purpose)) in pda.moves().iter().zip(&purposes).enumerate() {
        let source = match *purpose {
            _ if simulation == Simulation::Sipser && step.pop.is_empty() && number > 0 => {
                Text::default()
            }
            Purpose::Start => "the start".into(),
            Purpose::Rule(rule) => super::rule(&grammar, &grammar.rules()[rule]),
            Purpose::Terminal => "a terminal".into(),
            Purpose::End => "the end".into(),
        };
        table.push(vec![source, pda.move_text(step).into()], budget)?;
    }
    working.table(table);
    Ok(pda)
}

/// The moves that a normal form adds, and those that it cuts into chains.
pub fn pda_form(
    reformed: &Reformed,
    form: PdaForm,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let Reformed { pda, marker, added, cuts } = reformed;
    working.say(match form {
        PdaForm::PushTwo => "No move may push more than two symbols.",
        PdaForm::Restricted => "Every move must pop the top X, keep it, or make it Y X.",
        PdaForm::PushOrPop => {
            "Every move must push one symbol or pop one, and the stack must be empty at the start and in the one \
             accepting state."
        }
    });
    if let Some(marker) = *marker {
        let purpose = match form {
            PdaForm::Restricted => " lies under the stack, so that there is always a top.",
            _ => " is pushed first, and popped on the way to a new accepting state.",
        };
        working.say(Text::from("A marker ").then(marker).then(purpose));
    }
    let mut table = Table::new(["new move"]);
    added.iter().try_for_each(|step| table.push(vec![pda.move_text(step).into()], budget))?;
    working.table_unless_empty(table);
    working.say(if cuts.is_empty() {
        "All moves fit as they are."
    } else {
        "Each move that does not fit is done in parts:"
    });
    let mut table = Table::new(["move", "becomes"]);
    for (step, chain) in cuts {
        for (place, link) in chain.iter().enumerate() {
            let old = if place == 0 { pda.move_text(step) } else { String::new() };
            table.push(vec![old.into(), pda.move_text(link).into()], budget)?;
        }
    }
    working.table_unless_empty(table);
    Ok(())
}

/// The moves that `trimmed` lacks.
pub fn pda_trimming(
    pda: &Pda,
    trimmed: &Pda,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(
        "A move stays if some accepting run makes it, which the grammar of triples tells. So \
                 do the states that it enters.",
    );
    let kept = rustc_hash::FxHashSet::from_iter(
        trimmed.moves().iter().map(|step| trimmed.move_text(step)),
    );
    let mut table = Table::new(["no accepting run makes"]);
    let moves = pda.moves().iter().map(|step| pda.move_text(step));
    moves
        .filter(|step| !kept.contains(step))
        .try_for_each(|step| table.push(vec![step.into()], budget))?;
    if table.rows.is_empty() {
        working.say("Here all moves stay.");
    }
    working.table_unless_empty(table);
    Ok(())
}

/// The marker, and the moves that a change of acceptance adds.
pub fn acceptance(
    pda: &Pda,
    wanted: Acceptance,
    working: &mut Working,
    budget: &Budget,
) -> Result<Pda, Limit> {
    let changed = pda.accepting_by(wanted, budget)?;
    if wanted == pda.acceptance() {
        working.say("The machine already accepts in that way.");
        return Ok(changed);
    }
    let end = state(&changed, StateId::new(changed.state_count() - 1));
    let opening = Text::from("A new start ").then(state(&changed, changed.start()));
    working.say(
        opening
            .then(" puts the old stack on a marker ")
            .then(pda.unused_marker())
            .then(", which no old move pops."),
    );
    working.say(match pda.acceptance() {
        Acceptance::FinalState => {
            Text::from("From a final state the machine may enter ").then(end).then(
                ", which empties the stack. Without the marker, a run that emptied the stack in \
                 another state would accept too.",
            )
        }
        Acceptance::EmptyStack => Text::from(
            "The marker shows when the old stack is empty, and any state may then pop it and \
             enter ",
        )
        .then(end)
        .then("."),
        Acceptance::Both => Text::from(
            "The marker shows when the old stack is empty, and an old final state may then pop it \
             and enter ",
        )
        .then(end)
        .then("."),
    });
    if wanted != Acceptance::EmptyStack {
        working.say("That is the only final state.");
    }
    working.say("The new moves:");
    working.table(moves_table(&changed, pda.moves().len(), budget)?);
    Ok(changed)
}

/// Returns whether the machine is deterministic.
pub fn determinism(pda: &Pda, working: &mut Working) -> bool {
    working.say(
        "Two moves clash if they leave the same state, one reads ε or both read the same symbol, \
         and one pops a prefix of what the other pops.",
    );
    let clash =
        pda.clash().map(|(one, other)| [one, other].map(|n| pda.move_text(&pda.moves()[n])));
    working.say(match &clash {
        Some([one, other]) => {
            format!("The moves {one} and {other} clash, so the machine is not deterministic.")
        }
        None => format!(
            "There is no clash among its {}, so the machine is deterministic.",
            counted(pda.moves().len(), "move")
        ),
    });
    clash.is_none()
}

/// What keeps a swap of final states from being enough, and how each is mended.
pub fn complement(pda: &Pda, working: &mut Working, budget: &Budget) -> Result<Option<Pda>, Limit> {
    let Some(Complement { pda: result, loops }) = pda.complement_with_loops(budget)? else {
        determinism(pda, working);
        return Ok(None);
    };
    working.say(
        "Swapping final and other states is not enough: the machine may stop before the end of a \
         word, make ε-moves for ever, or pass both kinds of state after its last symbol.",
    );
    working.say(Text::from("A marker ").then(pda.unused_marker()).then(
        " keeps the stack from running out, and every missing move leads to the state lost, which \
         accepts and reads on.",
    ));
    if loops.is_empty() {
        working.say("No run makes ε-moves for ever.");
    } else {
        working.say(
            "From these states and tops the ε-moves never end. They lead to lost instead, or, if \
             the machine accepts on the way, to spent, which needs one more symbol to get \
             there.",
        );
        let mut table = Table::new(["state", "top"]);
        loops
            .into_iter()
            .try_for_each(|(name, top)| table.push(vec![Text::state(name), top.into()], budget))?;
        working.table(table);
    }
    working.say(
        "A state q_seen remembers that the machine has accepted since it last read. If it has \
         not, and needs a symbol in q, it first passes through q_no, which accepts.",
    );
    Ok(Some(result))
}
