//! Between regular grammars and finite automata.

use super::rules_table;
use crate::automata::context_free::{Grammar, Linearity, Shape};
use crate::automata::{Budget, Limit};
use crate::explain::{Text, Working};

pub fn nfa_of_grammar(grammar: &Grammar, working: &mut Working) {
    let grammar =
        if grammar.chomsky_type() == 3 { grammar.clone() } else { grammar.remove_useless() };
    working.say(if grammar.has_shape(Shape::RightLinear) {
        "Each variable is a state, and the start variable starts. A rule A -> w B is a path from A to B that reads w, \
         through new states A_1, A_2, … if w is long. A rule A -> w leads to the accepting state end, and A -> ε makes \
         A accept."
    } else if grammar.has_shape(Shape::LeftLinear) {
        "Each variable is a state, and the start variable accepts. A rule A -> B w is a path from B to A that reads w, \
         through new states A_1, A_2, … if w is long. A rule A -> w leads to A from the start state begin, and A -> ε \
         makes A a start state."
    } else if grammar.is_finite() {
        "The language is finite, so its words are worked out length by length, and joined in one automaton."
    } else {
        "Each recursion is on one side only. So the variables that derive each other have an automaton, as those of a \
         linear grammar do, and a copy of it is put in wherever another rule uses one of them."
    });
}

pub fn suffix_automaton(
    grammar: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let is_left = !grammar.has_shape(Shape::RightLinear);
    if is_left {
        working.say("The grammar is left-linear, so write its bodies backwards:");
        working.table(rules_table(&grammar.reversed(), &grammar.heads(), budget)?);
    }
    let start = Text::state(format!("[{}]", grammar.name(grammar.start())));
    working.say(Text::from("A state is what is still to be derived: at first ").then(start).then(
        ", and later a suffix of a body. A rule A -> α gives an ε-move from [A] to [α], and [aα] reads a and goes to \
         [α]. Only [ε] accepts.",
    ));
    if is_left {
        working.say(
            "That accepts the words backwards. So flip the arrows, and swap the start with \
                     the accepting state.",
        );
    }
    Ok(())
}

/// `whole` is the grammar of an automaton before its useless variables go.
pub fn grammar_without_epsilon(
    whole: &Grammar,
    linearity: Linearity,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(match linearity {
        Linearity::Right => {
            "Each state is a variable. Once any ε-moves are removed, a move from P to Q on a gives P -> a Q, and also \
             P -> a if Q accepts."
        }
        Linearity::Left => {
            "Each state is a variable, and the grammar starts from the accepting ones. Once any ε-moves are removed, a \
             move from P to Q on a gives Q -> P a, and also Q -> a if P starts."
        }
    });
    if whole.rules().iter().any(|rule| rule.body.is_empty()) {
        working.say("The machine accepts ε, so a new start derives that.");
    }
    if whole.remove_useless().rules().len() < whole.rules().len() {
        working.table(rules_table(whole, &whole.heads(), budget)?);
        working.say("Drop the useless variables:");
    }
    Ok(())
}
