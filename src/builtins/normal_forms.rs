use super::constructions::only_where;
use super::grammars::grammar;
use super::parsing::on_the_grammar;
use crate::automata::context_free::{Grammar, Shape, Transformation, explain};
use crate::automata::{Language, Recorder};
use crate::diagnostics::Result;
use crate::eval::{Builtin, Call, Topic, Value, optional, required};

/// A builtin that applies one [`Transformation`], which may depend on `keep_epsilon`.
macro_rules! transformation {
    ($name:literal, $parameters:expr, $title:literal, $which:expr, $doc:literal, $example:expr) => {
        Builtin {
            name: $name,
            parameters: $parameters,
            doc: $doc,
            example: $example,
            run: |call| transform(call, $which, &mut Recorder::off()),
            explain: Some(|call| {
                call.recorded($title, |call, recorder| transform(call, $which, recorder))
            }),
        }
    };
}

/// A builtin that looks at the form of the rules.
macro_rules! shape_test {
    ($name:literal, $shape:ident, $doc:literal, $example:expr) => {
        Builtin {
            name: $name,
            parameters: &[required("G")],
            doc: $doc,
            example: $example,
            run: |call| {
                let misfit = match call.language(0)?.as_unrestricted() {
                    Some(_) => Some("a left side is not one variable".into()),
                    None => misfit(&grammar(call)?, Shape::$shape),
                };
                Ok(call.verdict(misfit, |_, misfit| misfit))
            },
            explain: Some(|call| {
                on_the_grammar(call, "The shape of", |grammar, working, _| {
                    let fits = format!("All rules fit: {}", Shape::$shape.requirement());
                    working.say(misfit(grammar, Shape::$shape).unwrap_or(fits) + ".");
                    Ok(())
                })
            }),
        }
    };
}

pub const TOPIC: Topic = Topic {
    title: "Normal forms of grammars",
    builtins: &[
        transformation!(
            "remove_useless",
            &[required("G")],
            "Removing useless symbols from",
            |_| Ok(Transformation::RemoveUseless),
            "Without the variables that derive no word, and then without those that the start does not reach.",
            ("variables(remove_useless(grammar { S -> AB | a; A -> a; B -> ∅ }))", r#"["S"]"#)
        ),
        transformation!(
            "remove_units",
            &[required("G")],
            "Removing unit rules from",
            |_| Ok(Transformation::RemoveUnits),
            "Without rules of the form `A -> B`.",
            ("rules(remove_units(grammar { S -> A; A -> a }))", r#"[("S", ["a"]), ("A", ["a"])]"#)
        ),
        transformation!(
            "remove_left_recursion",
            &[required("G")],
            "Removing left recursion from",
            |_| Ok(Transformation::RemoveLeftRecursion),
            "Without any variable that derives something that starts with itself. The new variables have no ε-rules; `left_factor` brings them in.",
            ("is_ll1(left_factor(remove_left_recursion(grammar { E -> E+a | a })))", "true")
        ),
        transformation!(
            "left_factor",
            &[required("G")],
            "Left factoring",
            |_| Ok(Transformation::LeftFactor),
            "With the common beginnings of a variable's rules written once.",
            ("size(left_factor(grammar { S -> ab | ac }))", "3")
        ),
        transformation!(
            "to_cnf",
            &[required("G"), optional("keep_epsilon")],
            "The Chomsky form of",
            |call| Ok(Transformation::Chomsky { keep_epsilon: keeps_epsilon(call)? }),
            "Chomsky form: `A -> B C` and `A -> a`. `ε` stays in the language through a rule for the start, unless `keep_epsilon` is `false`.",
            ("is_cnf(to_cnf(grammar { S -> aSb | ε }))", "true")
        ),
        transformation!(
            "to_gnf",
            &[required("G"), optional("keep_epsilon")],
            "The Greibach form of",
            |call| Ok(Transformation::Greibach { keep_epsilon: keeps_epsilon(call)? }),
            "Greibach form: a terminal and then only variables. `ε` stays in the language through a rule for the start, unless `keep_epsilon` is `false`.",
            ("is_gnf(to_gnf(grammar { S -> Sa | b }))", "true")
        ),
        shape_test!(
            "is_cnf",
            Chomsky,
            "Whether the rules are in Chomsky form. `S -> ε` is admitted for a start on no right side.",
            ("is_cnf(grammar { S -> SS | a })", "true")
        ),
        shape_test!(
            "is_gnf",
            Greibach,
            "Whether the rules are in Greibach form. `S -> ε` is admitted for a start on no right side.",
            ("is_gnf(grammar { S -> aSb | c })", "false")
        ),
        shape_test!(
            "is_right_linear",
            RightLinear,
            "Whether a variable stands only at the end of a right side.",
            ("is_right_linear(grammar { S -> abS | ε })", "true")
        ),
        shape_test!(
            "is_left_linear",
            LeftLinear,
            "Whether a variable stands only at the beginning of a right side.",
            ("is_left_linear(grammar { S -> abS | ε })", "false")
        ),
        Builtin {
            name: "chomsky_type",
            parameters: &[required("G")],
            doc: "By the form of the rules: 3 if they are all right-linear or all left-linear, 2 if they are context-free, 1 if none has a right side shorter than its left, and otherwise 0.",
            example: ("chomsky_type(grammar { S -> aSb | ε })", "2"),
            run: |call| {
                let level = call.language(0)?.as_unrestricted().map_or_else(
                    || grammar(call).map(|grammar| grammar.chomsky_type()),
                    |grammar| Ok(grammar.chomsky_type()),
                )?;
                Ok(Value::Int(level.into()))
            },
            explain: None,
        },
    ],
};

fn misfit(grammar: &Grammar, shape: Shape) -> Option<String> {
    let rule = grammar.rule_text(grammar.rule_outside(shape)?);
    Some(format!("`{rule}` does not fit: {}", shape.requirement()))
}

fn keeps_epsilon(call: &Call) -> Result<bool> {
    Ok(call.optional(1, Value::as_bool)?.unwrap_or(true))
}

fn transform(
    call: &mut Call,
    which: fn(&Call) -> Result<Transformation>,
    recorder: &mut Recorder,
) -> Result<Value> {
    let (grammar, which, budget) =
        (call.language(0)?.shown_grammar(recorder, call.budget())?, which(call)?, call.budget());
    let result = recorder.working().map_or_else(
        || grammar.transformed(which, budget),
        |working| explain::transformation(&grammar, which, working, budget),
    )?;
    Ok(Language::from(result).into())
}

/// `remove_epsilon` serves grammars and automata alike.
pub fn remove_epsilon(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    let is_grammar = call.value(0).kind() == "grammar";
    only_where(call, 1, is_grammar, "a grammar")?;
    match is_grammar {
        true => transform(
            call,
            |call| Ok(Transformation::RemoveEpsilon { keep_epsilon: keeps_epsilon(call)? }),
            recorder,
        ),
        false => Ok(call.language(0)?.remove_epsilon(recorder, call.budget())?.into()),
    }
}
