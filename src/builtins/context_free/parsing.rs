//! Parsers, their tables, and ambiguity.

use std::sync::Arc;

use crate::automata::context_free::{Grammar, LrKind, Order, Parse, Parser, Part, TreeCount};
use crate::automata::turing::Unrestricted;
use crate::automata::{Answer, Budget, Language, Limit, Meter, Word};
use crate::builtins::shared::parameters::{AtMost, machine_and_word, only_where};
use crate::builtins::shared::values::{names, sentential_form};
use crate::builtins::shared::workings::{explain_run, on_the_grammar};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{
    Arg, Builtin, Call, Choice, Given, Topic, Value, choice, explained, optional, plain, required,
    worked,
};
use crate::explain::{Recorder, Working, context_free, turing};

pub const TOPIC: Topic = Topic {
    title: "Parsing",
    builtins: &[
        Builtin {
            name: "parse",
            parameters: &[
                required("G"),
                required("w"),
                choice("method", Parser::NAMES),
                optional("sentential"),
            ],
            doc: "A parse tree of `w`, or `none`. A tree has the fields `label`, `children`, \
                  `word` and `height`. The first two methods take any grammar as it is written; \
                  for the others, a conflict is an error. If `sentential` is `true`, `w` may hold variables, \
                  which are then leaves.",
            example: (r#"parse(grammar { S -> aSb | ε }, "aabb").height"#, "3"),
            body: &explained(parse, explain_parse),
        },
        Builtin {
            name: "trees",
            parameters: &[required("G"), required("w"), optional("first")],
            doc: "The parse trees of `w`, those with the fewest steps first: all of them, or the \
                  `first` so many.",
            example: (r#"len(trees(grammar { S -> SS | a }, "aaaa", first: 3))"#, "3"),
            body: &plain(trees),
        },
        Builtin {
            name: "count_trees",
            parameters: &[required("G"), required("w")],
            doc: "How many parse trees `w` has. With a cycle of rules it may be `infinity`.",
            example: (r#"count_trees(grammar { S -> SS | a }, "a"^10)"#, "4862"),
            body: &explained(count_trees, |call: &mut Call, grammar: Arg, word: Arg| {
                on_a_word(call, "Counting the trees of", grammar, word, context_free::tree_count)
            }),
        },
        Builtin {
            name: "derive",
            parameters: &[
                required("G"),
                required("w"),
                choice("order", Order::NAMES),
                optional("sentential"),
            ],
            doc: "A shortest derivation of `w`, as its sentential forms from the start on; or `none`. For \
                  an unrestricted grammar it is in any order, it may be longer if a shortest one is hard \
                  to find, and the search may stop as undecided. If `sentential` is `true`, `w` may hold \
                  variables.",
            example: (r#"derive(grammar { S -> aSb | ε }, "ab")"#, r#"["S", "aSb", "ab"]"#),
            body: &explained(derive, explain_derivation),
        },
        Builtin {
            name: "rewrite",
            parameters: &[required("rules"), required("u"), required("v")],
            doc: "A shortest way from the word `u` to `v`, as a list of words; or `none`. Each step takes a pair of \
                  `rules`, and replaces its first word by its second at one place. If a rule shortens words, the \
                  search may stop as undecided.",
            example: (r#"rewrite([("ab", "ba")], "aab", "baa")"#, r#"["aab", "aba", "baa"]"#),
            body: &worked("Rewriting by", rewrite),
        },
        Builtin {
            name: "cyk",
            parameters: &[required("G"), required("w")],
            doc: "The CYK table: `[length - 1][start]` is the sorted list of the variables that \
                  derive that part of `w`. The grammar need not be in Chomsky form.",
            example: (
                r#"cyk(grammar { S -> AB; A -> a; B -> b }, "ab")"#,
                r#"[[["A"], ["B"]], [["S"]]]"#,
            ),
            body: &explained(cyk, |call: &mut Call, grammar: Arg, word: Arg| {
                on_a_word(call, "The CYK table of", grammar, word, context_free::cyk)
            }),
        },
        Builtin {
            name: "ambiguous_word",
            parameters: &[required("G"), optional("upto")],
            doc: "The first word of at most `upto` symbols (12 unless given) that has two parse \
                  trees, or `none`, which says nothing of longer words. `explain` draws both \
                  trees.",
            example: ("ambiguous_word(grammar { E -> E+E | a })", r#""a+a+a""#),
            body: &explained(ambiguous_word, explain_ambiguity),
        },
        Builtin {
            name: "ll1_table",
            parameters: &[required("G")],
            doc: "The LL(1) table with its conflicts, as a working. `explain` adds FIRST and \
                  FOLLOW.",
            example: ("kind(ll1_table(grammar { S -> aS | b }))", r#""working""#),
            body: &explained(ll1_table, explain_ll1),
        },
        Builtin {
            name: "lr_table",
            parameters: &[required("G"), choice("kind", LrKind::NAMES)],
            doc: "The numbered rules and the LR table with its conflicts, as a working. `explain` \
                  adds the item sets.",
            example: (r#"kind(lr_table(grammar { S -> aS | b }, kind: "slr"))"#, r#""working""#),
            body: &explained(lr_table, explain_lr),
        },
        Builtin {
            name: "is_ll1",
            parameters: &[required("G")],
            doc: "Whether the LL(1) table has no conflict. A failed `assert` names the first.",
            example: ("is_ll1(grammar { S -> ab | ac })", "false"),
            body: &explained(is_ll1, explain_ll1),
        },
        Builtin {
            name: "is_lr",
            parameters: &[required("G"), choice("kind", LrKind::NAMES)],
            doc: "Whether the LR table of that kind has no conflict. A failed `assert` names the \
                  first.",
            example: (r#"is_lr(grammar { S -> aSb | ε }, kind: "lr0")"#, "false"),
            body: &explained(is_lr, explain_lr),
        },
    ],
};

fn grammar_and_word(call: &mut Call, grammar: Arg, word: Arg) -> Result<(Grammar, Word)> {
    let (language, word) = machine_and_word(call, grammar, word)?;
    Ok((language.grammar(call.budget())?, language.alphabet().read(&word)?.into_owned()))
}

fn trees(call: &mut Call, grammar: Arg, word: Arg, AtMost(most): AtMost) -> Result<Value> {
    let (grammar, word) = grammar_and_word(call, grammar, word)?;
    if most.is_none()
        && matches!(grammar.count_trees(word.symbols(), call.budget())?, TreeCount::Infinite)
    {
        return Err(Problem::new(Code::Arguments, "this word has infinitely many trees")
            .help("say how many to list, as in `first: 3`"));
    }
    Ok(grammar
        .trees(word.symbols(), most.unwrap_or(usize::MAX), call.budget())?
        .into_iter()
        .map(|tree| Value::Tree(Arc::new(tree)))
        .collect())
}

fn on_a_word<T>(
    call: &mut Call,
    title: &str,
    grammar: Arg,
    word: Arg,
    write: impl FnOnce(&Grammar, &Word, &mut Working, &Budget) -> Result<T, Limit>,
) -> Result<Working> {
    let (_, word) = grammar_and_word(call, grammar, word)?;
    on_the_grammar(
        call,
        &format!("{title} {word} in"),
        &call.take(grammar)?,
        |grammar, working, budget| write(grammar, &word, working, budget),
    )
}

fn parse(
    call: &mut Call,
    language: Arg,
    word: Arg,
    method: Given<Option<Parser>>,
    sentential: Option<bool>,
) -> Result<Value> {
    if let Some(form) = form_to_parse(call, language, word, &method, sentential)? {
        let tree = call.take::<Grammar>(language)?.tree_of_form(&form, call.budget())?;
        return Ok(tree.map(|tree| Value::Tree(Arc::new(tree))).into());
    }
    let (grammar, word) = grammar_and_word(call, language, word)?;
    let parser = method.unwrap_or(Parser::Earley);
    let conflicts = match grammar.parse(word.symbols(), parser, call.budget())? {
        Parse::Tree(tree) => return Ok(Value::Tree(Arc::new(tree))),
        Parse::Rejected => return Ok(Value::None),
        Parse::Conflicts if parser == Parser::Ll1 => {
            context_free::ll1_conflicts(&grammar.ll1_table(call.budget())?)
        }
        Parse::Conflicts => context_free::lr_conflicts(&grammar.best_lr_table(call.budget())?),
    };
    let message = format!("the table of {} has conflicts", call.name_of(language));
    let problem = Problem::new(Code::Grammar, message).at(call.span_of(method.arg));
    Err(conflicts
        .into_iter()
        .take(3)
        .fold(problem, Problem::note)
        .help("the default method takes any grammar"))
}

fn explain_parse(
    call: &mut Call,
    grammar: Arg,
    word: Arg,
    method: Given<Option<Parser>>,
    sentential: Option<bool>,
) -> Result<Working> {
    if let Some(form) = form_to_parse(call, grammar, word, &method, sentential)? {
        return explain_form(call, &call.take(grammar)?, &form, Order::Leftmost);
    }
    on_a_word(call, "Parsing", grammar, word, |grammar, word, working, budget| {
        context_free::parse(grammar, word, method.unwrap_or(Parser::Earley), working, budget)
    })
}

/// The argument `word` as a sentential form, if that is asked for.
fn given_form(
    call: &Call,
    grammar: Arg,
    word: Arg,
    sentential: Option<bool>,
) -> Result<Option<Vec<Part>>> {
    if sentential != Some(true) {
        return Ok(None);
    }
    let form = sentential_form(call.word(word)?, &call.take(grammar)?);
    form.map(Some).ok_or_else(|| {
        let message = format!(
            "this does not split into variables and terminals of {}",
            call.name_of(grammar)
        );
        Problem::new(Code::Value, message)
            .at(call.span_of(word))
            .help("`variables(G)` and `symbols(G)` list them")
    })
}

fn form_to_parse(
    call: &Call,
    grammar: Arg,
    word: Arg,
    method: &Given<Option<Parser>>,
    sentential: Option<bool>,
) -> Result<Option<Vec<Part>>> {
    let is_default = method.is_none_or(|parser| parser == Parser::Earley);
    only_where(
        call,
        Some(method.arg),
        is_default || sentential != Some(true),
        "a word, and not a sentential form",
    )?;
    given_form(call, grammar, word, sentential)
}

fn explain_form(
    call: &Call,
    language: &Given<Language>,
    form: &[Part],
    order: Order,
) -> Result<Working> {
    if let Some(grammar) = language.as_unrestricted() {
        let mut working = Working::new(format!(
            "Deriving {} in {}",
            grammar.word(form),
            call.name_of(language.arg)
        ));
        let steps = grammar.derivation_of_form(form, &mut Meter::default(), call.budget())?;
        turing::derivation_of_form(grammar, steps.as_deref(), &mut working, call.budget())?;
        return Ok(working);
    }
    let title = format!("Deriving {} in", call.take::<Grammar>(language.arg)?.body_text(form));
    on_the_grammar(call, &title, language, |grammar, working, budget| {
        context_free::derivation_of_form(grammar, form, order, working, budget)
    })
}

fn rewrite(
    call: &mut Call,
    recorder: &mut Recorder,
    rules: Arg,
    from: Word,
    to: Word,
) -> Result<Value> {
    let rule = |rule: Value| match &rule {
        Value::Tuple(sides) | Value::List(sides)
            if sides.len() == 2 && !sides[0].as_word()?.is_empty() =>
        {
            Ok([sides[0].as_word()?.clone(), sides[1].as_word()?.clone()])
        }
        _ => Err(rule
            .is_not("a pair of words, of which the first is not ε")
            .help(r#"as in `[("ab", "ba"), ("aa", ε)]`"#)),
    };
    let rules: Vec<[Word; 2]> =
        call.get(rules, |list| list.as_sequence()?.iter().map(rule).collect())?;
    let grammar = Unrestricted::rewriting(&rules, &from, call.budget())?;
    let steps = grammar.derivation(to.symbols(), &mut Meter::default(), call.budget())?;
    recorder
        .record(|working, budget| turing::rewriting(&grammar, steps.as_deref(), working, budget))?;
    Ok(steps
        .map(|steps| steps[1..].iter().map(|(form, _)| grammar.word(form)).collect::<Value>())
        .into())
}

fn count_trees(call: &mut Call, grammar: Arg, word: Arg) -> Result<Value> {
    let (grammar, word) = grammar_and_word(call, grammar, word)?;
    Ok(match grammar.count_trees(word.symbols(), call.budget())? {
        TreeCount::Finite(count) => count.into(),
        TreeCount::Infinite => Value::Infinity,
    })
}

/// The order of a derivation, which only a context-free grammar has.
fn order_for(call: &Call, language: &Language, order: Option<Given<Order>>) -> Result<Order> {
    let (arg, order) = order.map(|order| (order.arg, order.value)).unzip();
    only_where(call, arg, language.as_unrestricted().is_none(), "a context-free grammar")?;
    Ok(order.unwrap_or(Order::Leftmost))
}

fn derive(
    call: &mut Call,
    language: Given<Language>,
    word: Arg,
    order: Option<Given<Order>>,
    sentential: Option<bool>,
) -> Result<Value> {
    let (order, form) =
        (order_for(call, &language, order)?, given_form(call, language.arg, word, sentential)?);
    if let Some(grammar) = language.as_unrestricted() {
        let (meter, budget) = (&mut Meter::default(), call.budget());
        let steps = match form {
            Some(form) => grammar.derivation_of_form(&form, meter, budget)?,
            None => grammar.derivation(
                grammar.alphabet().read(call.word(word)?)?.symbols(),
                meter,
                budget,
            )?,
        };
        return Ok(steps
            .map(|steps| steps.iter().map(|(form, _)| grammar.word(form)).collect::<Value>())
            .into());
    }
    let tree = match form {
        Some(form) => language.grammar(call.budget())?.tree_of_form(&form, call.budget())?,
        None => {
            let (grammar, word) = grammar_and_word(call, language.arg, word)?;
            grammar.trees(word.symbols(), 1, call.budget())?.pop()
        }
    };
    Ok(tree
        .map(|tree| tree.derivation(order, call.budget()))
        .transpose()?
        .map(Value::from_iter)
        .into())
}

fn explain_derivation(
    call: &mut Call,
    language: Given<Language>,
    word: Arg,
    order: Option<Given<Order>>,
    sentential: Option<bool>,
) -> Result<Working> {
    let order = order_for(call, &language, order)?;
    if let Some(form) = given_form(call, language.arg, word, sentential)? {
        return explain_form(call, &language, &form, order);
    }
    if language.as_unrestricted().is_some() {
        return explain_run(call, language.arg, word, AtMost(None));
    }
    on_a_word(call, "Deriving", language.arg, word, |grammar, word, working, budget| {
        context_free::derivation(grammar, word, order, working, budget)
    })
}

fn cyk(call: &mut Call, grammar: Arg, word: Arg) -> Result<Value> {
    let (grammar, word) = grammar_and_word(call, grammar, word)?;
    call.budget().check_items::<[Value; 4]>(word.len().saturating_mul(word.len()))?;
    let rows = grammar.cyk(word.symbols(), call.budget())?.into_iter();
    Ok(rows
        .map(|row| row.into_iter().map(|cell| names(&grammar, cell)).collect::<Value>())
        .collect())
}

fn longest_searched(upto: Option<AtMost>) -> usize {
    const DEFAULT_LENGTH: usize = 12;
    upto.map_or(DEFAULT_LENGTH, |upto| upto.0.unwrap_or(usize::MAX))
}

fn ambiguous_word(call: &mut Call, grammar: Grammar, upto: Option<AtMost>) -> Result<Value> {
    Ok(match grammar.is_unambiguous(longest_searched(upto), call.budget())? {
        Answer::Refuted(ambiguity) => ambiguity.word.into(),
        _ => Value::None,
    })
}

fn explain_ambiguity(
    call: &mut Call,
    language: Given<Language>,
    upto: Option<AtMost>,
) -> Result<Working> {
    on_the_grammar(call, "Looking for ambiguity in", &language, |grammar, working, budget| {
        context_free::ambiguity(grammar, longest_searched(upto), working, budget)
    })
}

fn ll1_table(call: &mut Call, language: Given<Language>) -> Result<Value> {
    let working =
        on_the_grammar(call, "The LL(1) table of", &language, context_free::bare_ll1_table)?;
    Ok(Value::Working(Arc::new(working)))
}

fn is_ll1(call: &mut Call, grammar: Grammar) -> Result<Value> {
    let conflicts = context_free::ll1_conflicts(&grammar.ll1_table(call.budget())?);
    Ok(call.verdict(conflicts.into_iter().next(), |_, conflict| conflict))
}

fn explain_ll1(call: &mut Call, language: Given<Language>) -> Result<Working> {
    on_the_grammar(call, "The LL(1) table of", &language, context_free::ll1_table)
}

fn on_an_lr_table<T>(
    call: &Call,
    language: Given<Language>,
    kind: Option<LrKind>,
    write: fn(&Grammar, LrKind, &mut Working, &Budget) -> Result<T, Limit>,
) -> Result<Working> {
    let kind = kind.unwrap_or(LrKind::Lr1);
    on_the_grammar(
        call,
        &format!("The {} table of", kind.name()),
        &language,
        |grammar, working, budget| write(grammar, kind, working, budget),
    )
}

fn lr_table(call: &mut Call, language: Given<Language>, kind: Option<LrKind>) -> Result<Value> {
    let working = on_an_lr_table(call, language, kind, context_free::bare_lr_table)?;
    Ok(Value::Working(Arc::new(working)))
}

fn is_lr(call: &mut Call, grammar: Grammar, kind: Option<LrKind>) -> Result<Value> {
    let table = grammar.lr_table(kind.unwrap_or(LrKind::Lr1), call.budget())?;
    Ok(call.verdict(context_free::lr_conflicts(&table).into_iter().next(), |_, conflict| conflict))
}

fn explain_lr(call: &mut Call, language: Given<Language>, kind: Option<LrKind>) -> Result<Working> {
    on_an_lr_table(call, language, kind, context_free::lr_table)
}
