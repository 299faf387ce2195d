//! Grammars in JSON. A variable and a terminal may be spelt alike, so each part says which it is.

use indexmap::IndexSet;
use serde_json::{Value as Json, json};

use super::field::{Field, Object};
use super::{Members, inline, rows};
use crate::automata::context_free::{Part, Variable};
use crate::automata::turing::{Production, Unrestricted, UnrestrictedBuilder};
use crate::automata::{Alphabet, Budget};
use crate::formats::{ReadError, WriteError};

pub fn write(grammar: &Unrestricted, budget: &Budget) -> Result<Members, WriteError> {
    let part = |part: &Part| match *part {
        Part::Variable(variable) => json!({ "variable": grammar.name(variable) }),
        Part::Terminal(symbol) => json!(symbol.to_string()),
    };
    let rule = |Production { left, right }: &Production| {
        inline(
            [("left", left), ("right", right)]
                .map(|(key, side)| (key, side.iter().map(part).collect())),
        )
    };
    let names: Json = grammar.variables().map(|variable| grammar.name(variable)).collect();
    Ok(vec![
        ("variables", names.to_string()),
        ("start", json!(grammar.name(grammar.start())).to_string()),
        ("rules", rows(grammar.rules().iter().map(rule), budget)?),
    ])
}

pub fn read(
    file: &mut Object,
    alphabet: &Alphabet,
    is_context_free: bool,
    budget: &Budget,
) -> Result<Unrestricted, ReadError> {
    let (mut builder, mut names) = (UnrestrictedBuilder::default(), IndexSet::new());
    let variables: Vec<Variable> = file
        .required("variables")?
        .each(|name| Ok(builder.variable(&name.declare_in(&mut names)?)))?;
    let variable = |name: Field| name.index_in(&names, "variables").map(|index| variables[index]);
    let part = |part: Field| match part.object() {
        Ok(mut object) => {
            let variable = variable(object.required("variable")?)?;
            object.finish().map(|()| Part::Variable(variable))
        }
        Err(_) => part.symbol_of(alphabet).map(Part::Terminal),
    };
    let rules = file.required("rules")?.each_object(|rule| {
        let field = rule.required("left")?;
        let left = field.each(part)?;
        if left.is_empty() || (is_context_free && !matches!(left[..], [Part::Variable(_)])) {
            let help =
                "such as `[{\"variable\": \"S\"}]`; an \"unrestricted grammar\" may have more";
            return Err(field.wrong("expected one variable", help));
        }
        Ok((left, rule.required("right")?.each(part)?))
    })?;
    rules.into_iter().try_for_each(|(left, right)| builder.add_rule(left, right, budget))?;
    Ok(builder.finish(alphabet, variable(file.required("start")?)?))
}
