//! From a PDA to a grammar: by triples, and by pairs of states.

use super::{rules_table, stack};
use crate::automata::context_free::pushdown::one_pop::OnePop;
use crate::automata::context_free::{Acceptance, Grammar, Pda, PdaForm, Reformed};
use crate::automata::{Budget, Limit, Symbol};
use crate::explain::phrases::counted;
use crate::explain::{Table, Text, Working};

/// What must change before each move pops one symbol, and what the triples then mean.
fn introduce_triples(pda: &Pda, machine: &OnePop, working: &mut Working) {
    let state = |state| Text::state(machine.pda.names().get(state));
    if let Some(drain) = machine.drain {
        let lead = "Every move must pop one symbol, and the machine must accept by empty stack. So put a marker ";
        let mut text = Text::from(lead).then(pda.unused_marker()).then(" under the stack.");
        if pda.moves().iter().any(|step| step.pop.is_empty()) {
            text = text.then(" A move that pops nothing now pops any top, and pushes it back.");
        }
        if pda.moves().iter().any(|step| step.pop.len() > 1) {
            text = text.then(" A longer pop is collected in the state, one symbol at a time.");
        }
        working.say(match pda.acceptance() {
            Acceptance::FinalState => text
                .then(" An accepting state may enter ")
                .then(state(drain))
                .then(", which empties the stack."),
            _ => text
                .then(" Where the machine accepted, it now pops the marker and enters ")
                .then(state(drain))
                .then("."),
        });
    }
    let lead = "The variable <p X q> derives what is read from p to q while X is removed from the \
                stack. A move p, a, X -> r, Y Z gives <p X q> -> a <r Y s> <s Z q> for all states s \
                and q. The start derives the ways to remove ";
    let initial = stack(machine.pda.initial_stack().iter().map(Symbol::to_string));
    working.say(Text::from(lead).then(initial).then(" from ").then(state(pda.start())).then("."));
}

/// The useful triples, with the move behind each rule.
pub fn to_grammar(pda: &Pda, working: &mut Working, budget: &Budget) -> Result<Grammar, Limit> {
    let machine = pda.emptying_one_by_one(budget)?;
    introduce_triples(pda, &machine, working);
    let (normal, drain) = (machine.pda.clone(), machine.drain);
    let (grammar, origins) =
        OnePop { origins: (0..normal.moves().len()).map(Some).collect(), ..machine }
            .grammar(budget)?;
    if grammar.rules().is_empty() {
        working.say("No triple stands in the derivation of a word: the machine accepts nothing.");
        return Ok(grammar);
    }
    working.say("Only the rules that stand in the derivation of some word are written.");
    if let Some(drain) = drain.filter(|_| pda.acceptance() == Acceptance::FinalState) {
        let lead = Text::from("A triple whose first state is ")
            .then(Text::state(normal.names().get(drain)));
        working.say(lead.then(" derives just ε, and is left out of the bodies."));
    }
    let mut rows = Vec::from_iter(origins.into_iter().zip(grammar.rules()));
    rows.sort_by_key(|&(origin, rule)| (rule.head != grammar.start(), origin.is_none(), origin));
    let mut table = Table::new(["move", "rule"]);
    for (origin, rule) in rows {
        let origin = match origin {
            Some(number) => normal.move_text(&normal.moves()[number]),
            None if rule.head == grammar.start() => "the start".into(),
            None => "the rest of a long push".into(),
        };
        table.push(vec![origin.into(), super::rule(&grammar, rule)], budget)?;
    }
    working.table(table);
    Ok(grammar)
}

/// `whole` has the rules of all triples.
pub fn all_triples(
    pda: &Pda,
    whole: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    introduce_triples(pda, &pda.emptying_one_by_one(budget)?, working);
    let useful = whole.remove_useless();
    working.say(format!(
        "Every choice of states gives {} in all. `remove_useless` strikes out those with a variable that derives no \
         word, and then those that the start does not reach. It leaves {}.",
        counted(whole.rules().len(), "rule"),
        counted(useful.rules().len(), "rule"),
    ));
    if useful.rules().len() < whole.rules().len() {
        working.table_unless_empty(rules_table(&useful, &useful.heads(), budget)?);
        working.say("All the rules:");
    }
    Ok(())
}

/// Sipser's grammar, after the normal form that it needs.
pub fn pairs(reformed: &Reformed, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let pda = &reformed.pda;
    super::pda_form(reformed, PdaForm::PushOrPop, working, budget)?;
    working.say(
        "The variable A_pq derives the words that lead from p to q between empty stacks. The grammar starts with the \
         one from the start to the accepting state. Only those that stand in the derivation of some word are built.",
    );
    working.say(
        "If the stack is empty only at both ends, the last move pops what the first pushed. So a move from p to r that \
         reads a and pushes t, and one from s to q that reads b and pops t, give A_pq -> a A_rs b:",
    );
    let (grammar, brackets) = pda.grammar_of_pairs(budget)?;
    let mut table = Table::new(["push", "pop", "rule"]);
    for (rule, moves) in brackets {
        let [push, pop] = moves.map(|step| pda.move_text(step).into());
        table.push(vec![push, pop, super::rule(&grammar, &rule)], budget)?;
    }
    working.table_unless_empty(table);
    working.say(
        "The stack may also be empty in a state r on the way, which gives A_pq -> A_pr A_rq. \
                 Each A_pp derives ε.",
    );
    Ok(())
}
