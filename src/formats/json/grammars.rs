//! Grammars in JSON. A variable and a terminal may be spelt alike, so each part says which it is.

use indexmap::IndexSet;
use serde_json::{Value as Json, json};

use super::field::{Field, Object};
use super::{Members, inline, rows};
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Rule, Variable};
use crate::automata::{Alphabet, Budget};
use crate::formats::{Remark, WriteError};

pub fn write(grammar: &Grammar, budget: &Budget) -> Result<Members, WriteError> {
    let part = |part: &Part| match *part {
        Part::Variable(variable) => json!({ "variable": grammar.name(variable) }),
        Part::Terminal(symbol) => json!(symbol.to_string()),
    };
    let rule = |Rule { head, body }: &Rule| {
        inline([
            ("left", json!([part(&(*head).into())])),
            ("right", body.iter().map(part).collect()),
        ])
    };
    let names: Json = grammar.variables().map(|variable| grammar.name(variable)).collect();
    Ok(vec![
        ("variables", names.to_string()),
        ("start", json!(grammar.name(grammar.start())).to_string()),
        ("rules", rows(grammar.rules().iter().map(rule), budget)?),
    ])
}

pub fn read(file: &mut Object, alphabet: &Alphabet) -> Result<Grammar, Remark> {
    let (mut builder, mut names) = (GrammarBuilder::new(alphabet), IndexSet::new());
    let variables: Vec<Variable> = file
        .required("variables")?
        .each(|name| Ok(builder.variable(&name.declare_in(&mut names)?)))?;
    let variable = |name: Field| Ok(variables[name.index_in(&names, "variables")?]);
    let part = |part: Field| match part.object() {
        Ok(mut object) => {
            let variable = variable(object.required("variable")?)?;
            object.finish().map(|()| Part::Variable(variable))
        }
        Err(_) => part.symbol_of(alphabet).map(Part::Terminal),
    };
    file.required("rules")?.each_object(|rule| {
        let left = rule.required("left")?;
        let [Part::Variable(head)] = left.each(part)?[..] else {
            return Err(left.wrong("expected one variable", "such as `[{\"variable\": \"S\"}]`"));
        };
        builder.add_rule(head, rule.required("right")?.each(part)?);
        Ok(())
    })?;
    Ok(builder.finish(variable(file.required("start")?)?))
}
