//! Sets that grow in rounds: nullable, generating, reachable, FIRST and FOLLOW.

use std::collections::BTreeMap;

use super::{set, variable, variable_set};
use crate::automata::context_free::analysis::fixpoints::Found;
use crate::automata::context_free::analysis::lookahead::{First, Sets};
use crate::automata::context_free::{Grammar, Lookahead};
use crate::automata::{Budget, Limit};
use crate::explain::{Table, Text, Working};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixpoint {
    Nullable,
    Generating,
    Reachable,
    First,
    Follow,
}

/// The rounds in which a set grows, after those of the sets that it needs.
pub fn fixpoint(
    grammar: &Grammar,
    which: Fixpoint,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let (definition, name, found) = match which {
        Fixpoint::Nullable => (
            "A variable is nullable if one of its bodies is ε or holds only nullable variables.",
            "nullable",
            grammar.nullable_rounds(),
        ),
        Fixpoint::Generating => (
            "A variable is generating if one of its bodies holds only terminals and generating \
             variables.",
            "generating",
            grammar.generating_rounds(),
        ),
        Fixpoint::Reachable => (
            "The start is reachable, and so is every variable in a body of a reachable one.",
            "reachable",
            grammar.reachable_rounds(),
        ),
        Fixpoint::First | Fixpoint::Follow => return lookaheads(grammar, which, working, budget),
    };
    working.say(definition);
    if found.is_empty() {
        working.say(format!("No variable is {name}."));
        return Ok(());
    }
    working.table(rounds(grammar, &found, budget)?);
    let all = variable_set(grammar, grammar.by_name(&found));
    working.say(
        Text::from(format!("Another round adds nothing. The {name} variables are "))
            .then(all)
            .then("."),
    );
    Ok(())
}

fn rounds(grammar: &Grammar, found: &[Found], budget: &Budget) -> Result<Table, Limit> {
    let mut table = Table::new(["round", "adds", "by"]);
    for round in found.chunk_by(|left, right| left.round == right.round) {
        for (place, new) in round.iter().enumerate() {
            let number = if place == 0 { new.round.to_string() } else { String::new() };
            let rule = new
                .rule
                .map_or("being the start".into(), |r| super::rule(grammar, &grammar.rules()[r]));
            table.push(vec![number.into(), variable(grammar, new.variable), rule], budget)?;
        }
    }
    Ok(table)
}

fn lookaheads(
    grammar: &Grammar,
    which: Fixpoint,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    fixpoint(grammar, Fixpoint::Nullable, working, budget)?;
    let first = First::new(grammar, budget)?;
    working.say(
        "FIRST(A) takes in the terminal, or FIRST of the variable, at each place in a body of A \
         that only nullable variables precede. It holds ε if A is nullable.",
    );
    working.table(growth(grammar, "FIRST", &first.sets, &first.nullable, budget)?);
    if which == Fixpoint::Follow {
        working.say(
            "FOLLOW of the start holds the end, $. For each rule A -> α B β, FOLLOW(B) takes in \
             FIRST(β) without ε, and also FOLLOW(A) if β is nullable.",
        );
        working.table(growth(grammar, "FOLLOW", &first.follow(grammar, budget)?, &[], budget)?);
    }
    Ok(())
}

/// What each round adds to each set, and the sets in the end.
fn growth(
    grammar: &Grammar,
    name: &str,
    sets: &Sets<Lookahead>,
    nullable: &[bool],
    budget: &Budget,
) -> Result<Table, Limit> {
    let rounds = sets.iter().flat_map(BTreeMap::values).max().map_or(0, |&last| last);
    Table::reserve(sets.len(), rounds + 2, budget)?;
    let titles = (1..=rounds).map(|round| format!("round {round} adds"));
    let mut table = Table::new(["variable".into()].into_iter().chain(titles).chain([name.into()]));
    for head in grammar.heads() {
        let members = &sets[head.index()];
        let added = (1..=rounds).map(|round| {
            let new = members.iter().filter(|&(_, &joined)| joined == round);
            Text::join(new.map(|(member, _)| member.to_string().into()), ", ")
        });
        let epsilon = (nullable.get(head.index()) == Some(&true)).then(|| "ε".to_string());
        let whole = set(members.keys().map(Lookahead::to_string).chain(epsilon));
        table.push(
            [variable(grammar, head)].into_iter().chain(added).chain([whole]).collect(),
            budget,
        )?;
    }
    Ok(table)
}
