use std::sync::Arc;

use super::grammars::{grammar, names};
use super::languages::bound;
use crate::automata::context_free::{Grammar, LrKind, Order, Parse, Parser, TreeCount, explain};
use crate::automata::{Answer, Budget, Language, Limit, Meter, Recorder, Word, Working};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Builtin, Call, Topic, Value, choice, optional, required};

const LR_KINDS: &[&str] = &["lr1", "lr0", "slr", "lalr"];

pub const TOPIC: Topic = Topic {
    title: "Parsing",
    builtins: &[
        Builtin {
            name: "parse",
            parameters: &[
                required("G"),
                required("w"),
                choice("method", &["earley", "cyk", "ll1", "lr"]),
            ],
            doc: "A parse tree of `w`, or `none`. A tree has the fields `label`, `children`, `word` and `height`. \
                  The first two methods take any grammar as it is written; for the others, a conflict is an error.",
            example: (r#"parse(grammar { S -> aSb | ε }, "aabb").height"#, "3"),
            run: parse,
            explain: Some(|call| {
                let parser = parser(call)?;
                on_a_word(call, "Parsing", |grammar, word, working, budget| {
                    explain::parse(grammar, word, parser, working, budget).map(drop)
                })
            }),
        },
        Builtin {
            name: "trees",
            parameters: &[required("G"), required("w"), optional("first")],
            doc: "The parse trees of `w`, those with the fewest steps first: all of them, or the `first` so many.",
            example: (r#"len(trees(grammar { S -> SS | a }, "aaaa", first: 3))"#, "3"),
            run: trees,
            explain: None,
        },
        Builtin {
            name: "count_trees",
            parameters: &[required("G"), required("w")],
            doc: "How many parse trees `w` has. With a cycle of rules it may be `infinity`.",
            example: (r#"count_trees(grammar { S -> SS | a }, "a"^10)"#, "4862"),
            run: |call| {
                let (grammar, word) = grammar_and_word(call)?;
                Ok(
                    if let TreeCount::Finite(count) =
                        grammar.count_trees(word.symbols(), call.budget())?
                    {
                        count.into()
                    } else {
                        Value::Infinity
                    },
                )
            },
            explain: Some(|call| {
                on_a_word(call, "Counting the trees of", |grammar, word, working, budget| {
                    explain::tree_count(grammar, word, working, budget).map(drop)
                })
            }),
        },
        Builtin {
            name: "derive",
            parameters: &[
                required("G"),
                required("w"),
                choice("order", &["leftmost", "rightmost"]),
            ],
            doc: "A shortest derivation of `w`, as its sentential forms from the start on; or `none`. For an unrestricted grammar it is in any order, and the search may stop as undecided.",
            example: (r#"derive(grammar { S -> aSb | ε }, "ab")"#, r#"["S", "aSb", "ab"]"#),
            run: |call| {
                if let Some(grammar) =
                    unrestricted(call)?.as_ref().and_then(Language::as_unrestricted)
                {
                    let steps = grammar.derivation(
                        grammar.alphabet().read(call.word(1)?)?.symbols(),
                        &mut Meter::default(),
                        call.budget(),
                    )?;
                    return Ok(steps
                        .map(|steps| {
                            steps.iter().map(|(form, _)| grammar.word(form)).collect::<Value>()
                        })
                        .into());
                }
                let ((grammar, word), order) = (grammar_and_word(call)?, order(call)?);
                let tree = grammar.trees(word.symbols(), 1, call.budget())?.pop();
                Ok(tree
                    .map(|tree| tree.derivation(order, call.budget()))
                    .transpose()?
                    .map(Value::from_iter)
                    .into())
            },
            explain: Some(|call| {
                if unrestricted(call)?.is_some() {
                    return super::questions::explain_run(call, None);
                }
                let order = order(call)?;
                on_a_word(call, "Deriving", |grammar, word, working, budget| {
                    explain::derivation(grammar, word, order, working, budget)
                })
            }),
        },
        Builtin {
            name: "cyk",
            parameters: &[required("G"), required("w")],
            doc: "The CYK table: `[length - 1][start]` is the sorted list of the variables that derive that part of `w`. The grammar need not be in Chomsky form.",
            example: (
                r#"cyk(grammar { S -> AB; A -> a; B -> b }, "ab")"#,
                r#"[[["A"], ["B"]], [["S"]]]"#,
            ),
            run: |call| {
                let (grammar, word) = grammar_and_word(call)?;
                call.budget().check_items::<[Value; 4]>(word.len().saturating_mul(word.len()))?;
                let rows = grammar.cyk(word.symbols(), call.budget())?.into_iter();
                Ok(rows
                    .map(|row| row.into_iter().map(|cell| names(&grammar, cell)).collect::<Value>())
                    .collect())
            },
            explain: Some(|call| on_a_word(call, "The CYK table of", explain::cyk)),
        },
        Builtin {
            name: "ambiguous_word",
            parameters: &[required("G"), optional("upto")],
            doc: "The first word of at most `upto` symbols (12 unless given) that has two parse trees, or `none`, which says nothing of longer words. `explain` draws both trees.",
            example: ("ambiguous_word(grammar { E -> E+E | a })", r#""a+a+a""#),
            run: |call| {
                let answer =
                    grammar(call)?.is_unambiguous(longest_searched(call)?, call.budget())?;
                Ok(if let Answer::Refuted(ambiguity) = answer {
                    ambiguity.word.into()
                } else {
                    Value::None
                })
            },
            explain: Some(|call| {
                let upto = longest_searched(call)?;
                on_the_grammar(call, "Looking for ambiguity in", |grammar, working, budget| {
                    explain::ambiguity(grammar, upto, working, budget).map(drop)
                })
            }),
        },
        Builtin {
            name: "ll1_table",
            parameters: &[required("G")],
            doc: "The LL(1) table with its conflicts, as a working. `explain` adds FIRST and FOLLOW.",
            example: ("kind(ll1_table(grammar { S -> aS | b }))", r#""working""#),
            run: |call| {
                on_the_grammar(call, "The LL(1) table of", |grammar, working, budget| {
                    explain::note_useless_rules(grammar, working);
                    let table = grammar.ll1_table(budget)?;
                    working.table(table.to_table(budget)?);
                    table.conflicts().into_iter().for_each(|conflict| working.say(conflict));
                    Ok(())
                })
                .map(|working| Value::Working(Arc::new(working)))
            },
            explain: Some(explain_ll1),
        },
        Builtin {
            name: "lr_table",
            parameters: &[required("G"), choice("kind", LR_KINDS)],
            doc: "The numbered rules and the LR table with its conflicts, as a working. `explain` adds the item sets.",
            example: (r#"kind(lr_table(grammar { S -> aS | b }, kind: "slr"))"#, r#""working""#),
            run: |call| {
                let kind = lr_kind(call)?;
                on_the_grammar(
                    call,
                    &format!("The {} table of", kind.name()),
                    |grammar, working, budget| {
                        explain::note_useless_rules(grammar, working);
                        let table = grammar.lr_table(kind, budget)?;
                        working.table(table.numbered_rules(budget)?);
                        working.table(table.to_table(budget)?);
                        table.conflicts().into_iter().for_each(|conflict| working.say(conflict));
                        Ok(())
                    },
                )
                .map(|working| Value::Working(Arc::new(working)))
            },
            explain: Some(explain_lr),
        },
        Builtin {
            name: "is_ll1",
            parameters: &[required("G")],
            doc: "Whether the LL(1) table has no conflict. A failed `assert` names the first.",
            example: ("is_ll1(grammar { S -> ab | ac })", "false"),
            run: |call| {
                let conflict =
                    grammar(call)?.ll1_table(call.budget())?.conflicts().into_iter().next();
                Ok(call.verdict(conflict, |_, conflict| conflict))
            },
            explain: Some(explain_ll1),
        },
        Builtin {
            name: "is_lr",
            parameters: &[required("G"), choice("kind", LR_KINDS)],
            doc: "Whether the LR table of that kind has no conflict. A failed `assert` names the first.",
            example: (r#"is_lr(grammar { S -> aSb | ε }, kind: "lr0")"#, "false"),
            run: |call| {
                let conflict = grammar(call)?
                    .lr_table(lr_kind(call)?, call.budget())?
                    .conflicts()
                    .into_iter()
                    .next();
                Ok(call.verdict(conflict, |_, conflict| conflict))
            },
            explain: Some(explain_lr),
        },
    ],
};

/// The first argument of `derive`, if it is an unrestricted grammar.
fn unrestricted(call: &Call) -> Result<Option<Language>> {
    let language = Some(call.language(0)?).filter(|language| language.as_unrestricted().is_some());
    super::constructions::only_where(call, 2, language.is_none(), "a context-free grammar")?;
    Ok(language)
}

fn grammar_and_word(call: &mut Call) -> Result<(Grammar, Word)> {
    let (language, word) = super::questions::machine_and_word(call)?;
    Ok((language.grammar(call.budget())?, language.alphabet().read(&word)?.into_owned()))
}

pub fn on_the_grammar(
    call: &Call,
    title: &str,
    write: impl FnOnce(&Grammar, &mut Working, &Budget) -> Result<(), Limit>,
) -> Result<Working> {
    let record = |recorder: &mut Recorder| -> Result<()> {
        let grammar = call.language(0)?.shown_grammar(recorder, call.budget())?;
        Ok(recorder.record(|working| write(&grammar, working, call.budget()))?)
    };
    Ok(Recorder::capture(format!("{title} {}", call.name_of(0)), record)?.0)
}

fn on_a_word(
    call: &mut Call,
    title: &str,
    write: impl FnOnce(&Grammar, &Word, &mut Working, &Budget) -> Result<(), Limit>,
) -> Result<Working> {
    let (_, word) = grammar_and_word(call)?;
    on_the_grammar(call, &format!("{title} {word} in"), |grammar, working, budget| {
        write(grammar, &word, working, budget)
    })
}

fn parser(call: &Call) -> Result<Parser> {
    Ok(match call.choice(2)? {
        Some("cyk") => Parser::Cyk,
        Some("ll1") => Parser::Ll1,
        Some("lr") => Parser::Lr,
        _ => Parser::Earley,
    })
}

fn order(call: &Call) -> Result<Order> {
    Ok(if call.choice(2)? == Some("rightmost") { Order::Rightmost } else { Order::Leftmost })
}

fn lr_kind(call: &Call) -> Result<LrKind> {
    Ok(match call.choice(1)? {
        Some("lr0") => LrKind::Lr0,
        Some("slr") => LrKind::Slr,
        Some("lalr") => LrKind::Lalr,
        _ => LrKind::Lr1,
    })
}

fn longest_searched(call: &Call) -> Result<usize> {
    const DEFAULT_LENGTH: usize = 12;
    Ok(if call.value(1).is_none() { DEFAULT_LENGTH } else { bound(call, 1)?.unwrap_or(usize::MAX) })
}

fn parse(call: &mut Call) -> Result<Value> {
    let (grammar, word) = grammar_and_word(call)?;
    match grammar.parse(word.symbols(), parser(call)?, call.budget())? {
        Parse::Tree(tree) => Ok(Value::Tree(Arc::new(tree))),
        Parse::Rejected => Ok(Value::None),
        Parse::Conflicts(conflicts) => {
            let problem = Problem::new(
                Code::Grammar,
                format!("the table of {} has conflicts", call.name_of(0)),
            )
            .at(call.span_of(2));
            Err(conflicts
                .into_iter()
                .take(3)
                .fold(problem, Problem::note)
                .help("the default method takes any grammar"))
        }
    }
}

fn trees(call: &mut Call) -> Result<Value> {
    let ((grammar, word), most) = (grammar_and_word(call)?, bound(call, 2)?);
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

fn explain_ll1(call: &mut Call) -> Result<Working> {
    on_the_grammar(call, "The LL(1) table of", |grammar, working, budget| {
        explain::ll1_table(grammar, working, budget).map(drop)
    })
}

fn explain_lr(call: &mut Call) -> Result<Working> {
    let kind = lr_kind(call)?;
    on_the_grammar(call, &format!("The {} table of", kind.name()), |grammar, working, budget| {
        explain::lr_table(grammar, kind, working, budget).map(drop)
    })
}
