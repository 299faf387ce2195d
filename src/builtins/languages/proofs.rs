//! Whether a language is regular or context-free, and the student's own fooling set.

use crate::automata::Language;
use crate::automata::language::proof::classes;
use crate::automata::language::proof::fooling::{self, Checked};
use crate::diagnostics::Result;
use crate::eval::{Builtin, Call, Given, Topic, Value, explained, required};
use crate::explain::{Named, Working, proofs};

pub const TOPIC: Topic = Topic {
    title: "Proofs",
    builtins: &[
        Builtin {
            name: "is_regular",
            parameters: &[required("L")],
            doc: "Whether `L` is regular. The answer is `true` or `false` only with a proof, and \
                  otherwise undecided. `explain` writes the proof: a finite automaton, a fooling \
                  set or a pumping argument.",
            example: ("is_regular({a^n b^n | n >= 0})", "false"),
            body: &explained(is_regular, |call: &mut Call, language: Given<Language>| {
                let (name, proof) =
                    (&call.name_of(language.arg), classes::regularity(&language, call.budget())?);
                let mut working = Working::new(format!("Is {name} regular?"));
                proofs::regularity(
                    Named { name: short(name), language: &language },
                    &proof,
                    &mut working,
                    call.budget(),
                )?;
                Ok(working)
            }),
        },
        Builtin {
            name: "is_context_free",
            parameters: &[required("L")],
            doc: "Whether `L` is context-free. The answer is `true` or `false` only with a proof, \
                  and otherwise undecided. `explain` writes the proof: a grammar, or a pumping \
                  argument for every p.",
            example: ("is_context_free({a^n b^n c^n | n >= 0})", "false"),
            body: &explained(is_context_free, |call: &mut Call, language: Given<Language>| {
                let (name, proof) = (
                    &call.name_of(language.arg),
                    classes::context_freeness(&language, call.budget())?,
                );
                let mut working = Working::new(format!("Is {name} context-free?"));
                proofs::context_freeness(
                    Named { name: short(name), language: &language },
                    &proof,
                    &mut working,
                    call.budget(),
                )?;
                Ok(working)
            }),
        },
        Builtin {
            name: "is_fooling_set",
            parameters: &[required("L"), required("F")],
            doc: "Whether every two words of `F` are told apart by some suffix, which leads exactly \
                  one of them into `L`. `F` may be infinite, and then `true` proves that `L` is not \
                  regular. A failed `assert` names two words that no suffix tells apart.",
            example: ("is_fooling_set({a^n b^n | n >= 0}, /a*/)", "true"),
            body: &explained(
                is_fooling_set,
                |call: &mut Call, language: Given<Language>, set: Given<Language>| {
                    let (name, set_name) = (&call.name_of(language.arg), call.name_of(set.arg));
                    let mut working =
                        Working::new(format!("Is {set_name} a fooling set for {name}?"));
                    let checked = fooling::check(&language, &set, call.budget())?;
                    proofs::fooling_set(
                        Named { name: short(name), language: &language },
                        &set_name,
                        &checked,
                        &mut working,
                        call.budget(),
                    )?;
                    Ok(working)
                },
            ),
        },
    ],
};

/// A proof names its language often, so an expression is called L there.
pub fn short(name: &str) -> &str {
    if name.chars().all(|own| own.is_alphanumeric() || own == '_') { name } else { "L" }
}

fn is_regular(call: &mut Call, language: Given<Language>) -> Result<Value> {
    let fails = !classes::regularity(&language, call.budget())?.holds();
    Ok(call.verdict(fails.then_some(()), |call, ()| {
        let name = call.name_of(language.arg);
        format!("{name} is not regular; `explain is_regular({})` gives the proof", short(&name))
    }))
}

fn is_context_free(call: &mut Call, language: Given<Language>) -> Result<Value> {
    let fails = !classes::context_freeness(&language, call.budget())?.holds();
    Ok(call.verdict(fails.then_some(()), |call, ()| {
        let name = call.name_of(language.arg);
        format!(
            "{name} is not context-free; `explain is_context_free({})` gives the proof",
            short(&name)
        )
    }))
}

fn is_fooling_set(call: &mut Call, language: Language, set: Language) -> Result<Value> {
    let alike = if let Checked::Alike(pair) = fooling::check(&language, &set, call.budget())? {
        Some(pair)
    } else {
        None
    };
    Ok(call.verdict(alike, |_, [left, right]| {
        format!("no suffix tells {} from {}", left.quoted(), right.quoted())
    }))
}
