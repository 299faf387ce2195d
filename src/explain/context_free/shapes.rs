//! Why a grammar is not in a normal form.

use crate::automata::context_free::{Grammar, Shape};
use crate::automata::turing::Unrestricted;
use crate::automata::{Budget, Limit};
use crate::explain::{Table, Working};

fn requirement(shape: Shape) -> &'static str {
    match shape {
        Shape::Chomsky => {
            "a right side is two variables or one terminal, and only a start on no right side may \
             have ε"
        }
        Shape::Greibach => {
            "a right side is one terminal and then variables, and only a start on no right side \
             may have ε"
        }
        Shape::RightLinear => "a variable stands only at the end of a right side",
        Shape::LeftLinear => "a variable stands only at the beginning of a right side",
    }
}

/// The first rule that does not have the shape, in a clause.
pub fn misfit(grammar: &Grammar, shape: Shape) -> Option<String> {
    let rule = grammar.rule_text(grammar.rule_outside(shape)?);
    Some(format!("`{rule}` does not fit: {}", requirement(shape)))
}

/// What each type asks of the rules, from type 3 down to the first that they meet.
pub fn chomsky_type(
    grammar: &Unrestricted,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let context_free = grammar.as_context_free();
    let crowded = grammar
        .rules()
        .iter()
        .find(|rule| rule.left.len() > 1 || rule.left[0].variable().is_none());
    let crowded = crowded.map(|rule| grammar.rule_text(rule));
    let outside = |shape| match &context_free {
        Some(own) => own.rule_outside(shape).map(|rule| own.rule_text(rule)),
        None => crowded.clone(),
    };
    let tests = [
        ("3", requirement(Shape::RightLinear), outside(Shape::RightLinear)),
        ("3", requirement(Shape::LeftLinear), outside(Shape::LeftLinear)),
        ("2", "a left side is one variable", crowded.clone()),
        (
            "1",
            "no right side is shorter than its left",
            grammar.contracting_rule().map(|rule| grammar.rule_text(rule)),
        ),
        ("0", "nothing", None),
    ];
    let mut table = Table::new(["type", "asks", "fails at"]);
    for (level, asked, misfit) in tests {
        table.push(
            vec![level.into(), asked.into(), misfit.as_deref().unwrap_or("no rule").into()],
            budget,
        )?;
        if misfit.is_none() {
            break;
        }
    }
    working.table(table);
    Ok(())
}

pub fn shape(grammar: &Grammar, shape: Shape, working: &mut Working) {
    let fits = format!("All rules fit: {}", requirement(shape));
    working.say(misfit(grammar, shape).unwrap_or(fits) + ".");
}

const IN_CONTEXT: &str = "a rule rewrites one variable to at least one symbol and keeps the rest, and only a start \
                          on no right side may have ε";

/// The first rule that is not context-sensitive in form, in a clause.
pub fn out_of_context(grammar: &Unrestricted) -> Option<String> {
    Some(format!(
        "`{}` does not fit: {IN_CONTEXT}",
        grammar.rule_text(grammar.rule_out_of_context()?)
    ))
}

pub fn context_shape(grammar: &Unrestricted, working: &mut Working) {
    working.say(out_of_context(grammar).unwrap_or(format!("All rules fit: {IN_CONTEXT}")) + ".");
}
