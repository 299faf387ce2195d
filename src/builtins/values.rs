mod files;

use crate::automata::Word;
use crate::diagnostics::{Code, Result};
use crate::eval::{Builtin, Call, Topic, Value, required, rest};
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
            doc: "What a value is: `\"dfa\"`, `\"nfa\"`, `\"twoway\"`, `\"grammar\"`, `\"pda\"`, `\"tm\"`, `\"lba\"`, `\"unrestricted grammar\"`, `\"pcp\"`, `\"language\"`, `\"tree\"`, `\"mealy\"`, `\"moore\"`, `\"semilinear\"`, `\"regex\"`, `\"set\"`, `\"alphabet\"`, `\"word\"`, `\"integer\"`, `\"infinity\"`, `\"boolean\"`, \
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
        files::LOAD,
        files::SAVE,
        files::SHOW,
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
