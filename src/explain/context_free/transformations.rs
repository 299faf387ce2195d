//! The stages of a normal form.

use super::{Fixpoint, fixpoint, rules_table, variable, variable_set};
use crate::automata::context_free::forms::Stage;
use crate::automata::context_free::{Grammar, Rule, Transformation, Variable};
use crate::automata::{Budget, Limit};
use crate::explain::phrases::counted;
use crate::explain::{Table, Text, Working};

/// Each stage that changes the grammar, with the sets that it rests on.
pub fn transformation(
    grammar: &Grammar,
    how: Transformation,
    working: &mut Working,
    budget: &Budget,
) -> Result<Grammar, Limit> {
    let ((stages, result), mut before) = (grammar.stages(how, budget)?, grammar);
    for (stage, after) in &stages {
        if !is_unchanged(before, after) {
            show_stage(*stage, before, after, working, budget)?;
        } else if how == Transformation::RemoveUseless {
            let which = if *stage == Stage::Generating {
                Fixpoint::Generating
            } else {
                Fixpoint::Reachable
            };
            fixpoint(before, which, working, budget)?;
        } else if let Some(remark) = idle_remark(*stage) {
            working.say(remark);
        }
        before = after;
    }
    if stages.is_empty() {
        working.say("No variable derives a form that begins with itself.");
    }
    working.say(format!("The result has {}.", counted(before.rules().len(), "rule")));
    Ok(result)
}

/// The rules that take the place of `rule`.
pub fn inlining(
    grammar: &Grammar,
    rule: &Rule,
    place: usize,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let Some(inner) = rule.body[place].variable() else { return Ok(()) };
    let lead = Text::from(format!("The rule {} goes. Each body of ", grammar.rule_text(rule)))
        .then(variable(grammar, inner));
    working
        .say(lead.then(" is put in its place there, and gives a new rule. All other rules stay."));
    let mut table = Table::new(["by", "new rule"]);
    for (by, body) in grammar.rules_of(inner).zip(grammar.inlined_bodies(rule, place)) {
        table.push(
            [by, &Rule { head: rule.head, body }].map(|own| super::rule(grammar, own)).into(),
            budget,
        )?;
    }
    working.table_unless_empty(table);
    Ok(())
}

fn is_unchanged(before: &Grammar, after: &Grammar) -> bool {
    before.variable_count() == after.variable_count()
        && before.variables().all(|own| before.name(own) == after.name(own))
        && before.variables().all(|head| before.rules_of(head).eq(after.rules_of(head)))
}

fn idle_remark(stage: Stage) -> Option<&'static str> {
    match stage {
        Stage::SplitBodies => Some("No body is longer than two."),
        Stage::OmitNullable => Some("There is no ε-rule."),
        Stage::Units => Some("There is no unit rule."),
        Stage::WrapTerminals => Some("No terminal is out of place."),
        Stage::Factor => Some("No two bodies of a variable begin alike."),
        _ => None,
    }
}

fn show_stage(
    stage: Stage,
    before: &Grammar,
    after: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut heads = after.heads();
    match stage {
        Stage::Generating => fixpoint(before, Fixpoint::Generating, working, budget)?,
        Stage::Reachable => fixpoint(before, Fixpoint::Reachable, working, budget)?,
        Stage::OmitNullable => fixpoint(before, Fixpoint::Nullable, working, budget)?,
        Stage::Units => unit_pairs(before, working, budget)?,
        Stage::Inline(changed) | Stage::DirectRecursion(changed) => {
            heads.retain(|&head| head == changed || head.index() >= before.variable_count());
        }
        Stage::NewStart | Stage::DropEpsilon(_) | Stage::DropUnit(..) => {
            heads.retain(|&head| {
                head.index() >= before.variable_count()
                    || !before.rules_of(head).eq(after.rules_of(head))
            });
            working.say(instruction(stage, after));
            working.table_unless_empty(rules_table(after, &heads, budget)?);
            return Ok(());
        }
        _ => {}
    }
    working.say(instruction(stage, after));
    if heads.is_empty() {
        working.say("No rule is left.");
    } else {
        working.table(rules_table(after, &heads, budget)?);
    }
    Ok(())
}

fn instruction(stage: Stage, after: &Grammar) -> Text {
    let about = |lead: &str, subject: Variable, rest: &str| {
        Text::from(lead).then(variable(after, subject)).then(rest)
    };
    match stage {
        Stage::Generating => "Drop the other variables, and every rule that mentions one:".into(),
        Stage::Reachable => "Drop the other variables, with their rules:".into(),
        Stage::SplitBodies => "Split long bodies from the left, with one new variable for each \
            suffix:"
            .into(),
        Stage::OmitNullable => "Leave out nullable variables in every way that keeps a body \
            nonempty, and drop the ε-rules. The language is now without ε:"
            .into(),
        Stage::RestoreEpsilon => {
            about("Put ε back, through a start ", after.start(), " that is on no right side:")
        }
        Stage::Units => "Each variable takes the other bodies of all that it reaches so:".into(),
        Stage::WrapTerminals => {
            "Where a terminal may not stand, put a variable that derives just it:".into()
        }
        Stage::Inline(head) => about(
            "Where a body of ",
            head,
            " begins with an earlier variable that leads back to it, put in that variable's \
             bodies:",
        ),
        Stage::DirectRecursion(head) => about(
            "Now ",
            head,
            " is directly left-recursive. A -> A α | β becomes A -> β | β A' and A' -> α | α A':",
        ),
        Stage::InlineBack => "No left recursion is left. Wherever a body begins with a variable, \
            put in that variable's bodies, starting from those that all begin with \
            terminals:"
            .into(),
        Stage::LeftCorners => "Putting bodies into each other would give too many rules, so go by \
            left corners: <A after B> derives the rest of an A that begins with a B. An A \
            begins with the terminal of a rule B -> a β and goes on with β <A after B>; a \
            rule C -> B γ lets <A after B> go on with γ <A after C>, where a leading \
            variable gives way to its new bodies:"
            .into(),
        Stage::NewStart => {
            about("Add a new start, ", after.start(), ", which is on no right side:")
        }
        Stage::DropEpsilon(head) => {
            about("Remove ", head, " -> ε. Add each body again with any of its ")
                .then(variable(after, head))
                .then(" left out, unless that gives a rule that was removed before:")
        }
        Stage::DropUnit(head, target) if head == target => {
            about("Remove ", head, " -> ").then(variable(after, head)).then(", which does nothing:")
        }
        Stage::DropUnit(head, target) => about("Remove ", head, " -> ")
            .then(variable(after, target))
            .then(about(". Give ", head, " the bodies of "))
            .then(variable(after, target))
            .then(", but for unit rules that were removed before:"),
        Stage::Factor => "Bodies that begin alike keep their longest common prefix, and a new \
            variable derives what may follow it:"
            .into(),
    }
}

fn unit_pairs(grammar: &Grammar, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    working.say(
        "Start from the pairs (A, A). A pair (A, B) and a unit rule B -> C give the pair (A, C).",
    );
    let mut table = Table::new(["variable", "reaches by unit rules, nearest first"]);
    let mut pairs = 0;
    grammar.unit_pairs(|head, reached| {
        pairs += reached.len();
        budget.check_items::<String>(pairs)?;
        table.push(
            vec![variable(grammar, head), variable_set(grammar, reached.iter().copied())],
            budget,
        )
    })?;
    working.table(table);
    Ok(())
}
