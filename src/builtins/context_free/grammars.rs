//! Grammars and pushdown automata: building, converting and taking apart.

use super::fixpoints::{first, follow, with_fixpoint};
use crate::automata::context_free::{
    Acceptance, Grammar, GrammarBuilder, Linearity, Part, PdaForm, Simulation,
};
use crate::automata::language::convert;
use crate::automata::regular::to_regex::{Equations, Rewrite};
use crate::automata::turing::{Production, Unrestricted};
use crate::automata::{Alphabet, Form, Language, Symbol, Word};
use crate::builtins::shared::choices::GrammarMethod;
use crate::builtins::shared::parameters::only_where;
use crate::builtins::shared::values::{names, sorted, variable};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{
    Arg, Builtin, Call, Choice, Given, Topic, Value, choice, optional, plain, required, worked,
};
use crate::explain;
use crate::explain::Recorder;
use crate::explain::context_free::Fixpoint;
use crate::render::{Extent, alphabet_source};

pub const TOPIC: Topic = Topic {
    title: "Grammars and pushdown automata",
    builtins: &[
        Builtin {
            name: "to_grammar",
            parameters: &[
                required("x"),
                choice("form", Linearity::NAMES),
                choice("method", GrammarMethod::NAMES),
            ],
            doc: "A grammar with the same words. A PDA goes by triples, of which only the useful \
                  ones are built. `\"all_triples\"` builds them all, and `\"sipser\"` has a variable \
                  for each pair of states. A regular language gives a right-linear grammar, or one \
                  of the given `form`; with `\"no_epsilon\"`, only a new start has an ε-rule. A \
                  Turing machine gives an unrestricted grammar, an lba one that contracts only in `S \
                  -> ε`, and a correspondence problem one that is ambiguous exactly if it is \
                  solvable.",
            example: (
                "rules(to_grammar(dfa { start P; accept P; P, a -> P }))",
                r#"[("P", ["a", "P"]), ("P", [])]"#,
            ),
            body: &worked("A grammar for", to_grammar),
        },
        Builtin {
            name: "to_pda",
            parameters: &[
                required("x"),
                choice("accept", Acceptance::NAMES),
                choice("method", Simulation::NAMES),
                choice("form", PdaForm::NAMES),
            ],
            doc: "A PDA with the same words. A grammar gives one state and acceptance by empty \
                  stack: it expands variables and matches terminals, or reads at every move from the \
                  Greibach form. `\"sipser\"` adds a start and an accepting state, and pushes one \
                  symbol at a time. `\"three_states\"` does so from the Chomsky form, and \
                  `\"two_states\"` accepts by final state with no ε-move. Without `accept`, a PDA \
                  stays as it is and an automaton accepts by final state. A `form` limits each move: \
                  it pushes at most two symbols; it pops X, keeps X or makes it Y X; or it pushes or \
                  pops one symbol, in a machine with one accepting state that is entered with an \
                  empty stack.",
            example: ("size(to_pda(grammar { S -> aSb | ε }))", "1"),
            body: &worked("A PDA for", to_pda),
        },
        Builtin {
            name: "build_grammar",
            parameters: &[required("rules"), optional("start"), optional("variables")],
            doc: "The context-free grammar of a list of rules as `rules` gives them. The \
                  variables are the left sides and those in the list `variables`. The first left \
                  side is the start unless `start` names another. Any other name is a terminal.",
            example: (
                r#"words(build_grammar([("S", ["a", "S", "b"]), ("S", [])]), upto: 2)"#,
                r#"[ε, "ab"]"#,
            ),
            body: &plain(build_grammar),
        },
        Builtin {
            name: "variables",
            parameters: &[required("G")],
            doc: "The names of the variables, sorted.",
            example: ("variables(grammar { S -> A; A -> a })", r#"["A", "S"]"#),
            body: &plain(|_: &mut Call, grammar: Unrestricted| {
                Ok(sorted(grammar.variables().map(|variable| grammar.name(variable))))
            }),
        },
        Builtin {
            name: "start_variable",
            parameters: &[required("G")],
            doc: "The name of the start.",
            example: ("start_variable(grammar { S -> A; A -> a })", r#""S""#),
            body: &plain(|_: &mut Call, grammar: Unrestricted| {
                Ok(grammar.name(grammar.start()).into())
            }),
        },
        Builtin {
            name: "rules",
            parameters: &[required("G")],
            doc: "The rules as written, as tuples of the left side and the list of the names and \
                  symbols on the right. An unrestricted grammar's left sides are such lists too.",
            example: ("rules(grammar { S -> aS | ε })", r#"[("S", ["a", "S"]), ("S", [])]"#),
            body: &plain(rules),
        },
        Builtin {
            name: "with_start",
            parameters: &[required("G"), required("A")],
            doc: "The same rules, started from the variable named `A`.",
            example: (r#"words(with_start(grammar { S -> AA; A -> a }, "A"))"#, r#"["a"]"#),
            body: &plain(|call: &mut Call, grammar: Given<Unrestricted>, start: Given<Word>| {
                let start = variable(call, &grammar, grammar.arg, &start)?;
                Ok(Language::from(grammar.with_start(start)).into())
            }),
        },
        Builtin {
            name: "nullable",
            parameters: &[required("G")],
            doc: "The variables that derive `ε`.",
            example: ("nullable(grammar { S -> AA | Sa; A -> ε })", r#"["A", "S"]"#),
            body: &worked(
                "The nullable variables of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    let grammar = with_fixpoint(call, recorder, &language, Fixpoint::Nullable)?;
                    Ok(names(&grammar, grammar.nullable()))
                },
            ),
        },
        Builtin {
            name: "generating",
            parameters: &[required("G")],
            doc: "The variables that derive some word.",
            example: ("generating(grammar { S -> A | a; A -> ∅ })", r#"["S"]"#),
            body: &worked(
                "The generating variables of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    let grammar = with_fixpoint(call, recorder, &language, Fixpoint::Generating)?;
                    Ok(names(&grammar, grammar.generating()))
                },
            ),
        },
        Builtin {
            name: "reachable",
            parameters: &[required("G")],
            doc: "The variables that occur in something that the start derives.",
            example: ("reachable(grammar { S -> a; A -> S })", r#"["S"]"#),
            body: &worked(
                "The reachable variables of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    let grammar = with_fixpoint(call, recorder, &language, Fixpoint::Reachable)?;
                    Ok(names(&grammar, grammar.reachable()))
                },
            ),
        },
        Builtin {
            name: "first",
            parameters: &[required("G"), optional("A")],
            doc: "The terminals with which the words of `A` can begin, and `ε` if it is nullable. \
                  `A` is a variable or a sentential form. Without `A`, a record of them for every \
                  variable.",
            example: ("first(grammar { S -> Ab; A -> a | ε })", r#"(A: [ε, "a"], S: ["a", "b"])"#),
            body: &worked("FIRST in", first),
        },
        Builtin {
            name: "follow",
            parameters: &[required("G"), optional("A")],
            doc: "The terminals that can come right after a variable, and `\"$\"` for the end of \
                  the input. Without `A`, a record of them for every variable.",
            example: (r#"follow(grammar { S -> aSb | ε }, "S")"#, r#"["$", "b"]"#),
            body: &worked("FOLLOW in", follow),
        },
        Builtin {
            name: "solve",
            parameters: &[required("G")],
            doc: "Reads a right-linear grammar as equations, and solves them by Arden's rule: a \
                  record with a regex for each variable. Of a correspondence problem, gives a \
                  shortest solution as indices from 1, or `none` if there is proved to be none; \
                  otherwise it stops as undecided.",
            example: ("solve(grammar { X -> aY; Y -> bY | c }).X", "/ab*c/"),
            body: &worked("Solving", solve),
        },
    ],
};

fn rules(call: &mut Call, grammar: Given<Unrestricted>) -> Result<Value> {
    let is_context_free = call.language(grammar.arg)?.as_unrestricted().is_none();
    let part = |part: &Part| match *part {
        Part::Variable(variable) => Value::from(grammar.name(variable)),
        Part::Terminal(symbol) => Word::over(grammar.alphabet(), vec![symbol]).into(),
    };
    let rule = |Production { left, right }: &Production| {
        Value::tuple(vec![
            if is_context_free { part(&left[0]) } else { left.iter().map(part).collect() },
            right.iter().map(part).collect(),
        ])
    };
    Ok(grammar.rules().iter().map(rule).collect())
}

fn to_pda(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Language,
    accept: Given<Option<Acceptance>>,
    method: Option<Simulation>,
    form: Option<PdaForm>,
) -> Result<Value> {
    let conflicts = form == Some(PdaForm::PushOrPop) && *accept == Some(Acceptance::EmptyStack);
    only_where(
        call,
        Some(accept.arg),
        !conflicts,
        "the other forms; this one accepts in a final state",
    )?;
    let pda = convert::to_pda(&language, *accept, method, recorder, call.budget())?;
    let Some(form) = form else { return Ok(Language::from(pda).into()) };
    let reformed = pda.in_form(form, call.budget())?;
    recorder.record(|working, budget| {
        explain::context_free::pda_form(&reformed, form, working, budget)
    })?;
    Ok(Language::from(reformed.pda).into())
}

/// The grammar of a machine by a method that is not the standard one.
fn grammar_by(
    call: &Call,
    recorder: &mut Recorder,
    x: Arg,
    form: Option<Given<Linearity>>,
    method: Given<GrammarMethod>,
) -> Result<Grammar> {
    let (language, budget) = (call.language(x)?, call.budget());
    let (form_arg, form) = form.map(|form| (form.arg, form.value)).unzip();
    if *method == GrammarMethod::NoEpsilon {
        let (nfa, form) = (
            convert::shown_operand(&language, recorder, budget)?,
            form.unwrap_or(Linearity::Right),
        );
        let whole = Grammar::from_nfa_without_epsilon(&nfa, form, budget)?;
        recorder.record(|working, budget| {
            explain::context_free::grammar_without_epsilon(&whole, form, working, budget)
        })?;
        return Ok(whole.remove_useless());
    }
    only_where(call, form_arg, false, "a regular language, and the other methods")?;
    only_where(
        call,
        Some(method.arg),
        matches!(language.form(), Form::Pda(_)),
        "a PDA; `to_pda` makes one",
    )?;
    let pda = convert::to_pda(&language, None, None, recorder, budget)?;
    if *method == GrammarMethod::AllTriples {
        let whole = pda.grammar_of_all_triples(budget)?;
        recorder.record(|working, budget| {
            explain::context_free::all_triples(&pda, &whole, working, budget)
        })?;
        return Ok(whole);
    }
    let reformed = pda.in_form(PdaForm::PushOrPop, budget)?;
    recorder.record(|working, budget| explain::context_free::pairs(&reformed, working, budget))?;
    Ok(reformed.pda.grammar_of_pairs(budget)?.0)
}

fn to_grammar(
    call: &mut Call,
    recorder: &mut Recorder,
    x: Arg,
    form: Option<Given<Linearity>>,
    method: Option<Given<GrammarMethod>>,
) -> Result<Value> {
    if let Some(method) = method.filter(|method| **method != GrammarMethod::Standard) {
        return Ok(Language::from(grammar_by(call, recorder, x, form, method)?).into());
    }
    let (form_arg, form) = form.map(|form| (form.arg, form.value)).unzip();
    if let Value::Pcp(problem) = call.value(x) {
        only_where(call, form_arg, false, "a regular language")?;
        return Ok(Language::from(problem.to_grammar(recorder, call.budget())?).into());
    }
    let language = call.language(x)?;
    Ok(match (language.as_turing(), form) {
        (Some(machine), None) => {
            if language.takes_any_symbol() {
                let symbols = alphabet_source(language.alphabet(), Extent::Abridged);
                let message = format!(
                    "the machine takes any symbol, and its grammar has only the words over \
                     {symbols}"
                );
                let warning = Problem::warning(Code::Alphabet, message).at(call.span_of(x));
                call.interpreter.warn(
                    warning.help("to give the grammar more terminals, convert `widen(M, Sigma)`"),
                );
            }
            Language::from(machine.to_grammar(recorder, call.budget())?)
        }
        (_, None) if language.as_unrestricted().is_some() => language,
        _ => convert::to_grammar(&language, form, recorder, call.budget())?.into(),
    }
    .into())
}

fn build_grammar(
    call: &mut Call,
    rules: Arg,
    start: Option<Symbol>,
    variables: Option<Arg>,
) -> Result<Value> {
    let rule = |rule: Value| match &rule {
        Value::Tuple(sides) if sides.len() == 2 => Ok((
            sides[0].as_symbol()?,
            sides[1]
                .as_sequence()?
                .iter()
                .map(|part| part.as_symbol())
                .collect::<Result<Vec<_>>>()?,
        )),
        _ => {
            Err(rule.is_not("a tuple of a name and a list").help("as in `(\"S\", [\"a\", \"S\"])`"))
        }
    };
    let rules: Vec<_> =
        call.get(rules, |list| list.as_sequence()?.iter().map(rule).collect::<Result<_>>())?;
    let start = start.or(rules.first().map(|(head, _)| *head));
    let start = start.ok_or_else(|| {
        Problem::new(Code::Value, "there is no rule to take the start from")
            .help("name it with `start:`")
    })?;
    let ruleless = call
        .optional(variables, |list| {
            list.as_sequence()?.iter().map(|name| name.as_symbol()).collect::<Result<Vec<_>>>()
        })?
        .unwrap_or_default();
    let (heads, mut builder) = (
        Alphabet::inferred(rules.iter().map(|(head, _)| *head).chain([start]).chain(ruleless)),
        GrammarBuilder::new(&Alphabet::inferred([])),
    );
    let start = builder.variable(&start.to_string());
    for (head, body) in rules {
        let head = builder.variable(&head.to_string());
        let parts = body
            .into_iter()
            .map(|symbol| {
                if heads.contains(symbol) {
                    builder.variable(&symbol.to_string()).into()
                } else {
                    symbol.into()
                }
            })
            .collect();
        builder.add_rule(head, parts);
    }
    Ok(Language::from(builder.finish(start)).into())
}

fn solve(call: &mut Call, recorder: &mut Recorder, x: Arg) -> Result<Value> {
    if let Value::Pcp(problem) = call.value(x) {
        let solution = problem.solve(recorder, call.budget())?;
        return Ok(solution
            .map(|indices| indices.into_iter().map(|index| index + 1).collect::<Value>())
            .into());
    }
    let grammar = convert::shown_grammar(&call.language(x)?, recorder, call.budget())?;
    let show = |equations: &Equations, step: Rewrite| {
        recorder
            .record(|working, budget| explain::regular::rewrite(equations, step, working, budget))
    };
    let solutions = grammar.solve(show, call.budget())?;
    Ok(Value::record(
        solutions.into_iter().map(|(name, regex)| (name, Language::from(regex).into())),
    ))
}
