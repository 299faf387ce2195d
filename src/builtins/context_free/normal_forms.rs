//! The normal forms of grammars, and tests of their shape.

use crate::automata::context_free::{Part, Rule, Shape, Transformation};
use crate::automata::language::convert;
use crate::automata::turing::Unrestricted;
use crate::automata::{Language, Word};
use crate::builtins::shared::choices::ChomskyOrder;
use crate::builtins::shared::values::{sentential_form, variable};
use crate::builtins::shared::workings::{on_the_grammar, transform};
use crate::diagnostics::{Code, Problem, Result, did_you_mean};
use crate::eval::{
    Builtin, Call, Choice, Given, Topic, Value, choice, explained, optional, required, worked,
};
use crate::explain;
use crate::explain::{Recorder, Working, recipes};

pub const TOPIC: Topic = Topic {
    title: "Normal forms of grammars",
    builtins: &[
        Builtin {
            name: "remove_useless",
            parameters: &[required("G")],
            doc: "Without the variables that derive no word, and then without those that the \
                  start does not reach.",
            example: (
                "variables(remove_useless(grammar { S -> AB | a; A -> a; B -> ∅ }))",
                r#"["S"]"#,
            ),
            body: &worked(
                "Removing useless symbols from",
                |call: &mut Call, recorder: &mut Recorder, grammar: Language| {
                    transform(call, recorder, &grammar, Transformation::RemoveUseless)
                },
            ),
        },
        Builtin {
            name: "remove_units",
            parameters: &[required("G")],
            doc: "Without rules of the form `A -> B`.",
            example: (
                "rules(remove_units(grammar { S -> A; A -> a }))",
                r#"[("S", ["a"]), ("A", ["a"])]"#,
            ),
            body: &worked(
                "Removing unit rules from",
                |call: &mut Call, recorder: &mut Recorder, grammar: Language| {
                    transform(call, recorder, &grammar, Transformation::RemoveUnits)
                },
            ),
        },
        Builtin {
            name: "remove_left_recursion",
            parameters: &[required("G")],
            doc: "Without any variable that derives something that starts with itself. The new \
                  variables have no ε-rules; `left_factor` brings them in.",
            example: (
                "is_ll1(left_factor(remove_left_recursion(grammar { E -> E+a | a })))",
                "true",
            ),
            body: &worked(
                "Removing left recursion from",
                |call: &mut Call, recorder: &mut Recorder, grammar: Language| {
                    transform(call, recorder, &grammar, Transformation::RemoveLeftRecursion)
                },
            ),
        },
        Builtin {
            name: "left_factor",
            parameters: &[required("G")],
            doc: "With the common beginnings of a variable's rules written once.",
            example: ("size(left_factor(grammar { S -> ab | ac }))", "3"),
            body: &worked(
                "Left factoring",
                |call: &mut Call, recorder: &mut Recorder, grammar: Language| {
                    transform(call, recorder, &grammar, Transformation::LeftFactor)
                },
            ),
        },
        Builtin {
            name: "inline",
            parameters: &[required("G"), required("rule"), required("B"), optional("at")],
            doc: "The grammar in which one `rule`, given as text, has each body of the variable `B` put in for it. If \
                  `B` stands there several times, `at` is the index in the body of the one to take; otherwise it is \
                  the first.",
            example: (
                r#"rules(inline(grammar { S -> aB; B -> b | cB }, "S -> aB", "B"))[0..1]"#,
                r#"[("S", ["a", "b"]), ("S", ["a", "c", "B"])]"#,
            ),
            body: &worked("Inlining in", inline),
        },
        Builtin {
            name: "to_cnf",
            parameters: &[
                required("G"),
                optional("keep_epsilon"),
                choice("method", ChomskyOrder::NAMES),
            ],
            doc: "Chomsky form: `A -> B C` and `A -> a`. `ε` stays in the language through a rule for the start, \
                  unless `keep_epsilon` is `false`. By default long bodies are split first, which keeps the result \
                  small. The other methods take the steps in the order of those books.",
            example: ("is_cnf(to_cnf(grammar { S -> aSb | ε }))", "true"),
            body: &worked("The Chomsky form of", to_cnf),
        },
        Builtin {
            name: "to_context_sensitive",
            parameters: &[required("G")],
            doc: "A grammar whose rules are all αAβ -> αγβ with γ not empty, from one that is noncontracting or \
                  context-free. `S -> ε` is admitted for a start on no right side.",
            example: (
                "size(to_context_sensitive(unrestricted grammar { S -> AB; AB -> BA; A -> a; B -> b }))",
                "7",
            ),
            body: &worked("The context-sensitive form of", to_context_sensitive),
        },
        Builtin {
            name: "is_context_sensitive",
            parameters: &[required("G")],
            doc: "Whether the rules have the form that `to_context_sensitive` gives. It asks about the rules, and not \
                  about the language.",
            example: (
                "is_context_sensitive(unrestricted grammar { S -> AB; AB -> BA; A -> a; B -> b })",
                "false",
            ),
            body: &worked(
                "The shape of",
                |call: &mut Call, recorder: &mut Recorder, grammar: Unrestricted| {
                    let misfit = explain::context_free::out_of_context(&grammar);
                    recorder
                        .write(|working| explain::context_free::context_shape(&grammar, working));
                    Ok(call.verdict(misfit, |_, misfit| misfit))
                },
            ),
        },
        Builtin {
            name: "to_gnf",
            parameters: &[required("G"), optional("keep_epsilon")],
            doc: "Greibach form: a terminal and then only variables. `ε` stays in the language \
                  through a rule for the start, unless `keep_epsilon` is `false`.",
            example: ("is_gnf(to_gnf(grammar { S -> Sa | b }))", "true"),
            body: &worked(
                "The Greibach form of",
                |call: &mut Call,
                 recorder: &mut Recorder,
                 grammar: Language,
                 keep_epsilon: Option<bool>| {
                    let keep_epsilon = keep_epsilon.unwrap_or(true);
                    transform(call, recorder, &grammar, Transformation::Greibach { keep_epsilon })
                },
            ),
        },
        Builtin {
            name: "is_cnf",
            parameters: &[required("G")],
            doc: "Whether the rules are in Chomsky form. `S -> ε` is admitted for a start on no \
                  right side.",
            example: ("is_cnf(grammar { S -> SS | a })", "true"),
            body: &explained(
                |call: &mut Call, grammar: Language| has_shape(call, &grammar, Shape::Chomsky),
                |call: &mut Call, grammar: Given<Language>| {
                    explain_shape(call, &grammar, Shape::Chomsky)
                },
            ),
        },
        Builtin {
            name: "is_gnf",
            parameters: &[required("G")],
            doc: "Whether the rules are in Greibach form. `S -> ε` is admitted for a start on no \
                  right side.",
            example: ("is_gnf(grammar { S -> aSb | c })", "false"),
            body: &explained(
                |call: &mut Call, grammar: Language| has_shape(call, &grammar, Shape::Greibach),
                |call: &mut Call, grammar: Given<Language>| {
                    explain_shape(call, &grammar, Shape::Greibach)
                },
            ),
        },
        Builtin {
            name: "is_right_linear",
            parameters: &[required("G")],
            doc: "Whether a variable stands only at the end of a right side.",
            example: ("is_right_linear(grammar { S -> abS | ε })", "true"),
            body: &explained(
                |call: &mut Call, grammar: Language| has_shape(call, &grammar, Shape::RightLinear),
                |call: &mut Call, grammar: Given<Language>| {
                    explain_shape(call, &grammar, Shape::RightLinear)
                },
            ),
        },
        Builtin {
            name: "is_left_linear",
            parameters: &[required("G")],
            doc: "Whether a variable stands only at the beginning of a right side.",
            example: ("is_left_linear(grammar { S -> abS | ε })", "false"),
            body: &explained(
                |call: &mut Call, grammar: Language| has_shape(call, &grammar, Shape::LeftLinear),
                |call: &mut Call, grammar: Given<Language>| {
                    explain_shape(call, &grammar, Shape::LeftLinear)
                },
            ),
        },
        Builtin {
            name: "chomsky_type",
            parameters: &[required("G")],
            doc: "By the form of the rules: 3 if they are all right-linear or all left-linear, 2 \
                  if they are context-free, 1 if none has a right side shorter than its left, and \
                  otherwise 0.",
            example: ("chomsky_type(grammar { S -> aSb | ε })", "2"),
            body: &worked(
                "The type of",
                |_: &mut Call, recorder: &mut Recorder, grammar: Unrestricted| {
                    recorder.record(|working, budget| {
                        explain::context_free::chomsky_type(&grammar, working, budget)
                    })?;
                    let level = grammar
                        .as_context_free()
                        .map_or(grammar.chomsky_type(), |own| own.chomsky_type());
                    Ok(Value::Int(level.into()))
                },
            ),
        },
    ],
};

fn to_cnf(
    call: &mut Call,
    recorder: &mut Recorder,
    grammar: Language,
    keep_epsilon: Option<bool>,
    method: Option<ChomskyOrder>,
) -> Result<Value> {
    let keep_epsilon = keep_epsilon.unwrap_or(true);
    let how = match method.unwrap_or(ChomskyOrder::SplitFirst) {
        ChomskyOrder::SplitFirst => Transformation::Chomsky { keep_epsilon },
        ChomskyOrder::Hopcroft => Transformation::ChomskyByHopcroft { keep_epsilon },
        ChomskyOrder::Sipser => Transformation::ChomskyBySipser { keep_epsilon },
    };
    transform(call, recorder, &grammar, how)
}

/// The rule of `grammar` that `text` spells, such as `S -> aB`.
fn rule_spelt(text: &str, grammar: &Unrestricted) -> Option<Rule> {
    let (left, right) = text.split_once("->").or_else(|| text.split_once('→'))?;
    let [left, right] = [left, right].map(|side| sentential_form(&side.trim().into(), grammar));
    let rule = grammar
        .rules()
        .iter()
        .find(|rule| Some(&rule.left) == left.as_ref() && Some(&rule.right) == right.as_ref())?;
    Some(Rule { head: rule.left[0].variable()?, body: rule.right.clone() })
}

fn inline(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Given<Language>,
    text: Given<Word>,
    name: Given<Word>,
    at: Given<Option<usize>>,
) -> Result<Value> {
    let grammar = convert::shown_grammar(&language, recorder, call.budget())?;
    let general = Unrestricted::from(&grammar);
    let inner = Part::from(variable(call, &general, language.arg, &name)?);
    let Some(rule) = rule_spelt(&text.text(), &general) else {
        let guess =
            did_you_mean(&text.text(), grammar.rules().iter().map(|rule| grammar.rule_text(rule)));
        let problem =
            Problem::new(Code::Value, format!("{} has no such rule", call.name_of(language.arg)));
        return Err(problem
            .at(call.span_of(text.arg))
            .help(guess.unwrap_or("write one rule, as in \"S -> aB\"".into())));
    };
    let place = at.or_else(|| rule.body.iter().position(|&part| part == inner));
    let Some(place) = place.filter(|&place| rule.body.get(place) == Some(&inner)) else {
        let (there, arg) =
            at.map_or((String::new(), name.arg), |index| (format!(" at index {index}"), at.arg));
        let problem = Problem::new(
            Code::Value,
            format!("the body of `{}` has no `{}`{there}", grammar.rule_text(&rule), name.text()),
        );
        return Err(problem
            .at(call.span_of(arg))
            .help("name a variable of the body; indices count from 0"));
    };
    recorder.record(|working, budget| {
        explain::context_free::inlining(&grammar, &rule, place, working, budget)
    })?;
    Ok(Language::from(grammar.inlined(&rule, place, call.budget())?).into())
}

fn to_context_sensitive(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Given<Language>,
) -> Result<Value> {
    let Some(grammar) = language.as_unrestricted() else {
        recorder.recipe(recipes::WITHOUT_EPSILON_RULES);
        return transform(
            call,
            recorder,
            &language,
            Transformation::RemoveEpsilon { keep_epsilon: true },
        );
    };
    let result = grammar.context_sensitive(call.budget())?.map_err(|rule| {
        Problem::new(
            Code::Grammar,
            format!("the rule `{}` shortens a form", grammar.rule_text(rule)),
        )
        .at(call.span_of(language.arg))
        .help("only a noncontracting grammar is sure to have a context-sensitive form")
    })?;
    recorder
        .record(|working, budget| explain::turing::context_sensitive(&result, working, budget))?;
    Ok(Language::from(result.grammar).into())
}

fn has_shape(call: &mut Call, language: &Language, shape: Shape) -> Result<Value> {
    let misfit = match language.as_unrestricted() {
        Some(_) => Some("a left side is not one variable".into()),
        None => explain::context_free::misfit(&language.grammar(call.budget())?, shape),
    };
    Ok(call.verdict(misfit, |_, misfit| misfit))
}

fn explain_shape(call: &Call, language: &Given<Language>, shape: Shape) -> Result<Working> {
    on_the_grammar(call, "The shape of", language, |grammar, working, _| {
        explain::context_free::shape(grammar, shape, working);
        Ok(())
    })
}
