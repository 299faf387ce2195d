//! The workings of constructions on grammars and pushdown automata. Each appends to a working,
//! and those that build something return it without showing it.

mod constructions;
mod decisions;
mod fixpoints;
mod parsing;
mod pda_to_grammar;
mod pushdown;
mod regular_grammars;
mod runs;
mod shapes;
mod tables;
#[cfg(test)]
mod tests;
mod transformations;

pub use constructions::{TRIPLES, construction};
pub use decisions::{
    ambiguity, emptiness, finiteness, first_words, inclusion, marked_pumping, pumping,
    pumping_length,
};
pub use fixpoints::{Fixpoint, fixpoint};
pub use parsing::{
    cyk, derivation, derivation_of_form, membership, parse, rejection_reason, tree_count,
};
pub use pda_to_grammar::{all_triples, pairs, to_grammar};
pub use pushdown::{acceptance, complement, determinism, pda_form, pda_trimming, to_pda};
pub use regular_grammars::{grammar_without_epsilon, nfa_of_grammar, suffix_automaton};
pub use runs::run;
pub use shapes::{chomsky_type, context_shape, misfit, out_of_context, shape};
pub use tables::{bare_ll1_table, bare_lr_table, ll1_conflicts, ll1_table, lr_conflicts, lr_table};
pub use transformations::{inlining, transformation};

use super::phrases::LONGEST_SHOWN;
use super::{Table, Text};
use crate::automata::context_free::{Grammar, Part, Pda, Rule, Variable};
use crate::automata::{Budget, Limit, Word};

fn variable(grammar: &Grammar, variable: Variable) -> Text {
    Text::state(grammar.name(variable).into())
}

fn body(grammar: &Grammar, body: &[Part]) -> Text {
    let part = |&part: &Part| match part {
        Part::Variable(own) => variable(grammar, own),
        Part::Terminal(symbol) => symbol.into(),
    };
    if body.is_empty() { Word::empty().into() } else { Text::join(body.iter().map(part), " ") }
}

fn rule(grammar: &Grammar, rule: &Rule) -> Text {
    variable(grammar, rule.head).then(" -> ").then(body(grammar, &rule.body))
}

/// `{A, B}`, or `∅`.
fn set(members: impl IntoIterator<Item = impl ToString>) -> Text {
    let members: Vec<String> = members.into_iter().map(|member| member.to_string()).collect();
    Text::state(if members.is_empty() {
        "∅".into()
    } else {
        format!("{{{}}}", members.join(", "))
    })
}

fn variable_set(grammar: &Grammar, variables: impl IntoIterator<Item = Variable>) -> Text {
    set(variables.into_iter().map(|variable| grammar.name(variable)))
}

/// A stack from its top down.
fn stack(from_top: impl Iterator<Item = String>) -> Text {
    let mut shown: Vec<String> = from_top.take(LONGEST_SHOWN + 1).collect();
    if let Some(last) = shown.get_mut(LONGEST_SHOWN) {
        *last = "…".into();
    }
    if shown.is_empty() { Word::empty().into() } else { shown.join(" ").into() }
}

pub fn rules_table(grammar: &Grammar, heads: &[Variable], budget: &Budget) -> Result<Table, Limit> {
    const LINE_LENGTH: usize = 60;
    let mut table = Table::new(["variable", "bodies"]);
    for &head in heads {
        // Each line, with its length.
        let mut lines: Vec<(Text, usize)> = Vec::new();
        for rule in grammar.rules_of(head) {
            let (text, length) = (body(grammar, &rule.body), grammar.body_text(&rule.body).len());
            match lines.last_mut() {
                Some((line, used)) if *used + length < LINE_LENGTH => {
                    (*line, *used) =
                        (std::mem::take(line).then(" | ").then(text), *used + 3 + length)
                }
                Some(_) => lines.push((Text::from(" | ").then(text), 3 + length)),
                None => lines.push((Text::from("-> ").then(text), 3 + length)),
            }
        }
        for (place, (line, _)) in lines.into_iter().enumerate() {
            let name = if place == 0 { variable(grammar, head) } else { Text::default() };
            table.push(vec![name, line], budget)?;
        }
    }
    Ok(table)
}

fn moves_table(pda: &Pda, first: usize, budget: &Budget) -> Result<Table, Limit> {
    let mut table = Table::new(["state", "read", "pop", "to", "push"]);
    for step in &pda.moves()[first..] {
        let [from, to] = [step.from, step.to].map(|state| Text::state(pda.names().get(state)));
        let [pop, push] = [&step.pop, &step.push].map(|s| stack(s.iter().map(ToString::to_string)));
        let read = step.read.map_or(Word::empty().into(), Text::from);
        table.push(vec![from, read, pop, to, push], budget)?;
    }
    Ok(table)
}
