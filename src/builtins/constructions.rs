use super::working_on;
use crate::automata::Minimization;
use crate::diagnostics::Result;
use crate::eval::{Builtin, Call, Topic, Value, choice, required};

pub const TOPIC: Topic = Topic {
    title: "Conversions",
    builtins: &[
        Builtin {
            name: "to_nfa",
            parameters: &[required("x"), choice("method", &["thompson"])],
            doc: "An NFA with the same words. A regex goes by Thompson's construction, with two states for each symbol, union and star; a machine keeps its states.",
            example: ("size(to_nfa(/(a+b)*abb/))", "14"),
            run: |call| {
                call.choice(1)?;
                Ok(call.language(0)?.to_nfa(call.budget())?.into())
            },
            explain: None,
        },
        Builtin {
            name: "to_dfa",
            parameters: &[required("x"), choice("method", &["subset"])],
            doc: "A DFA with the same words: the reachable subsets of `to_nfa(x)`, the empty one included when it is reached. A DFA stays as it is.",
            example: ("size(to_dfa(/(a+b)*abb/))", "5"),
            run: |call| {
                call.choice(1)?;
                Ok(call.language(0)?.to_dfa(call.budget())?.into())
            },
            explain: Some(|call| {
                call.choice(1)?;
                working_on(call, |language, budget| language.explain_subsets(budget))
            }),
        },
        Builtin {
            name: "to_regex",
            parameters: &[required("x"), choice("method", &["best"])],
            doc: "A regex with the same words: the smallest that state elimination finds, over several orders and equivalent machines.",
            example: (
                "to_regex(dfa { start e; accept e; e, 0 -> o; o, 0 -> e; e, 1 -> e; o, 1 -> o })",
                "/(1|01*0)*/",
            ),
            run: |call| {
                call.choice(1)?;
                Ok(call.language(0)?.to_regex(call.budget())?.into())
            },
            explain: None,
        },
        Builtin {
            name: "minimize",
            parameters: &[required("x"), choice("method", &["hopcroft", "table"])],
            doc: "The minimal complete DFA, so a dead state counts; `trim` drops it. States are `q0`, `q1`, … breadth first. \
                  Without `method`, an NFA may go by double reversal where that is faster. `explain` shows the marking table.",
            example: ("size(minimize(/a*b*/))", "3"),
            run: minimize,
            explain: Some(|call| {
                call.choice(1)?;
                working_on(call, |language, budget| language.explain_minimization(budget))
            }),
        },
        Builtin {
            name: "trim",
            parameters: &[required("M")],
            doc: "The machine without the states that no accepting run passes through. One start state always stays.",
            example: ("size(trim(minimize(/a*b*/)))", "2"),
            run: |call| Ok(call.language(0)?.trim(call.budget())?.into()),
            explain: None,
        },
        Builtin {
            name: "complete",
            parameters: &[required("M")],
            doc: "The machine with every missing move sent to a new state, `dead`.",
            example: ("states(complete(dfa { start p; p, a -> q }))", r#"["p", "q", "dead"]"#),
            run: |call| Ok(call.language(0)?.complete(call.budget())?.into()),
            explain: None,
        },
        Builtin {
            name: "remove_epsilon",
            parameters: &[required("M")],
            doc: "The same states without ε-moves. A state gets the moves of all that its ε-moves reach, and accepts if one of those does.",
            example: (
                "moves(remove_epsilon(nfa { start p; p, ε -> q; q, a -> r }))",
                r#"[("p", "a", "r"), ("q", "a", "r")]"#,
            ),
            run: |call| Ok(call.language(0)?.remove_epsilon(call.budget())?.into()),
            explain: None,
        },
    ],
};

fn minimize(call: &mut Call) -> Result<Value> {
    let (language, budget) = (call.language(0)?, call.budget());
    Ok(match call.choice(1)? {
        None => language.minimize(budget)?,
        Some("table") => language.minimize_by(Minimization::Table, budget)?,
        Some(_) => language.minimize_by(Minimization::Hopcroft, budget)?,
    }
    .into())
}
