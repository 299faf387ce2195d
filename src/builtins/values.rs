use std::path::PathBuf;

use super::constructions::only_where;
use super::grammars::{ACCEPTANCES, acceptance};
use crate::automata::Word;
use crate::diagnostics::{At, Code, Problem, Result};
use crate::eval::{Builtin, Call, Topic, Value, choice, required, rest};
use crate::formats::{files, is_foreign};
use crate::render::Extent;

pub const TOPIC: Topic = Topic {
    title: "Values and files",
    builtins: &[
        Builtin {
            name: "print",
            parameters: &[rest("values")],
            doc: "Writes its arguments on one line with spaces between, words without quotes and the empty word as `ε`.",
            example: (r#"print("ab", 2, ε)"#, "ab 2 ε"),
            run: |call| {
                let texts: Vec<String> = call
                    .sequence(0)?
                    .iter()
                    .map(|value| value.printed(call.budget()))
                    .collect::<Result<_, _>>()?;
                call.interpreter.print(&texts.join(" ")).map(|()| Value::None)
            },
            explain: None,
        },
        Builtin {
            name: "text",
            parameters: &[required("x")],
            doc: "The source form of a value, as a word.",
            example: ("text(/a+b/)", r#""/a|b/""#),
            run: |call| {
                let text = call.value(0).source(Extent::Whole, call.budget())?;
                Word::reserve(text.len(), call.budget())?;
                Ok(text.as_str().into())
            },
            explain: None,
        },
        Builtin {
            name: "kind",
            parameters: &[required("x")],
            doc: "What a value is: `\"dfa\"`, `\"nfa\"`, `\"twoway\"`, `\"grammar\"`, `\"pda\"`, `\"language\"`, `\"tree\"`, `\"mealy\"`, `\"moore\"`, `\"semilinear\"`, `\"regex\"`, `\"set\"`, `\"alphabet\"`, `\"word\"`, `\"integer\"`, `\"infinity\"`, `\"boolean\"`, \
                  `\"list\"`, `\"tuple\"`, `\"record\"`, `\"function\"`, `\"working\"` or `\"none\"`.",
            example: ("kind(minimize(/a*/))", r#""dfa""#),
            run: |call| Ok(call.value(0).kind().into()),
            explain: None,
        },
        Builtin {
            name: "fails",
            parameters: &[required("f")],
            doc: "Whether calling `f` without arguments ends in an error or a failed `assert`. Limits and undecided questions are not caught.",
            example: ("fails(fn() => 1 / 0)", "true"),
            run: fails,
            explain: None,
        },
        Builtin {
            name: "load",
            parameters: &[required("path"), choice("accept", ACCEPTANCES)],
            doc: "What a file holds, by its extension: `.jff` or `.jflap` (JFLAP), `.mata`, or `.aut` (the value of its last statement or declaration). \
                  The path is relative to the script. A JFLAP file does not say how its PDA accepts.",
            example: (r#"save(/ab*/, "r.aut"); load("r.aut")"#, "/ab*/"),
            run: load,
            explain: None,
        },
        Builtin {
            name: "save",
            parameters: &[required("x"), required("path")],
            doc: "Writes a value to a file: `.aut` for source that `load` reads back, `.txt` (or `.c`, `.py`, `.rs`) for what `print` would write, a working included. \
                  If it fails, the old file stays.",
            example: (r#"save([1, "a"], "xs.aut"); load("xs.aut")"#, r#"[1, "a"]"#),
            run: save,
            explain: None,
        },
    ],
};

fn fails(call: &mut Call) -> Result<Value> {
    call.function(0)?;
    let span = call.span_of(0);
    match call.apply(0, []) {
        Ok(_) => Ok(false.into()),
        Err(problem) if problem.code.is_inconclusive() => Err(problem),
        // `f` itself was never entered, so a test that expects it to fail would pass for no reason.
        Err(problem) if problem.code == Code::Arguments && problem.trace.is_empty() => {
            Err(problem.at(span).help("wrap the call, as in `fails(fn() => f(x))`"))
        }
        Err(_) => Ok(true.into()),
    }
}

fn path(call: &Call, index: usize) -> Result<PathBuf> {
    Ok(call.interpreter.sources.resolve(call.span.file, &call.word(index)?.text()))
}

fn load(call: &mut Call) -> Result<Value> {
    let (path, acceptance) = (path(call, 0)?, acceptance(call, 1)?);
    let value =
        call.interpreter.load_with(&path, acceptance, Some(call.span)).at(call.span_of(0))?;
    only_where(
        call,
        1,
        value.kind() == "pda" && is_foreign(&path),
        "a JFLAP PDA; `to_pda(P, accept: …)` converts any other",
    )?;
    Ok(value)
}

fn save(call: &mut Call) -> Result<Value> {
    let (value, path) = (call.value(0), path(call, 1)?);
    let text = match files::extension(&path).as_str() {
        "txt" | "c" | "py" | "rs" => value.printed(call.budget())?,
        "aut" => match value.part_without_source() {
            None => value.source(Extent::Whole, call.budget())?,
            Some(kind) => {
                let problem =
                    Problem::new(Code::Type, format!("a {kind} cannot be written as source"))
                        .at(call.span_of(0));
                return Err(problem.help(
                    "a working or a tree can be saved as `.txt`; the REPL's `:save` keeps definitions",
                ));
            }
        },
        _ => {
            let problem = Problem::new(
                Code::File,
                format!("cannot tell what to write to {} from its extension", path.display()),
            );
            return Err(problem.at(call.span_of(1)).help(
                "the files that can be written end in .aut or .txt; code goes in .c, .py or .rs",
            ));
        }
    };
    files::write_atomically(&path, &(text + "\n"))
        .map_err(|error| Problem::describe(&error).at(call.span_of(1)))?;
    Ok(Value::None)
}
