//! Checking a pumping argument, and what a machine computes.

use crate::automata::language::machines;
use crate::automata::language::proof::pumping::{self, Game};
use crate::automata::language::pumping::pumping_flaw;
use crate::automata::turing::Machine;
use crate::automata::{Language, Lemma, Silent, Word, tuples};
use crate::builtins::shared::parameters::{AtMost, marked_positions, only_where};
use crate::builtins::turing::machines::device;
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{
    Arg, Builtin, Call, Callback, Choice, Given, Topic, Value, choice, equal, explained, optional,
    plain, required,
};
use crate::explain;
use crate::explain::Working;

pub const TOPIC: Topic = Topic {
    title: "Checking arguments and answers",
    builtins: &[
        Builtin {
            name: "defeats_pumping",
            parameters: &[
                required("L"),
                required("w"),
                optional("p"),
                choice("lemma", Lemma::NAMES),
                optional("marked"),
                optional("at"),
            ],
            doc: "Whether `w` defeats the pumping lemma for `L`. Without `p`, `w` is a set-builder \
                  with one variable, such as `{a^p b^p | p >= 0}`, and `true` proves that for all p \
                  from some point on its word is in `L`, is long enough, and leaves `L` under every \
                  legal split. With `p`, `w` is one word, and exponents up to its length plus 2 are \
                  tried; that is evidence for one `p`, and no proof. Ogden's lemma takes one word, \
                  and `marked` lists indices from 0; without it all are marked. With `at`, the \
                  regular lemma pumps within the `p` symbols from that index on, in place of the \
                  first `p`. A failed `assert` names a split that survives.",
            example: (r#"defeats_pumping(grammar { S -> aSb | ε }, "aaabbb", 3)"#, "true"),
            body: &explained(defeats_pumping, explain_pumping),
        },
        Builtin {
            name: "computes",
            parameters: &[required("M"), required("f"), optional("upto")],
            doc: "Whether `M` is deterministic and `compute(M, …)` gives what the function `f` \
                  does, for all arguments from 0 to `upto` (6 unless given). A failed `assert` \
                  names the first for which it does not.",
            example: (
                "computes(tm { start s; s, 0 -> s, 0, R; s, _ -> t, 0, S }, fn(n) => n + 1)",
                "true",
            ),
            body: &plain(computes),
        },
    ],
};

/// The pumping length, and the lemma with its marks.
fn game(
    call: &Call,
    word: &Word,
    p: Arg,
    lemma: Option<Lemma>,
    marked: Option<Arg>,
    at: Option<Arg>,
) -> Result<(usize, Lemma)> {
    let p = call.get(p, |p| {
        p.as_count().and_then(|p| {
            if p > 0 {
                Ok(p)
            } else {
                Err(Problem::new(Code::Value, "a pumping length is at least 1")
                    .help("try one such as 5"))
            }
        })
    })?;
    let marks = |indices: &Value| marked_positions(word, indices);
    let lemma = match (lemma, call.optional(marked, marks)?) {
        (Some(Lemma::Ogden(_)), None) => Lemma::Ogden(vec![true; word.len()]),
        (Some(Lemma::Ogden(_)) | None, Some(marked)) => Lemma::Ogden(marked),
        (lemma, _) => lemma.unwrap_or(Lemma::Regular),
    };
    only_where(call, marked, matches!(lemma, Lemma::Ogden(_)), "`lemma: \"ogden\"`")?;
    only_where(call, at, lemma == Lemma::Regular, "the regular lemma")?;
    let stretch = |at: &Value| match at.as_count()? {
        at if p <= word.len().saturating_sub(at) => Ok(Lemma::Stretch(at..at + p)),
        at => Err(Problem::new(
            Code::Value,
            format!("the word has fewer than {p} symbols from index {at} on"),
        )
        .help("indices count from 0")),
    };
    Ok((p, call.optional(at, stretch)?.unwrap_or(lemma)))
}

fn computes(call: &mut Call, machine: Arg, f: Callback, AtMost(upto): AtMost) -> Result<Value> {
    const DEFAULT_BOUND: usize = 6;
    let most = upto.unwrap_or(DEFAULT_BOUND);
    let arity = call.get(f.arg, |function| {
        function.required_parameters().ok_or_else(|| {
            function.is_not("a function of your own").help("such as `fn(m, n) => m + n`")
        })
    })?;
    let (device, arg) = (device(call, machine).cloned(), machine);
    let machine: Option<Machine> = device.is_none().then(|| call.take(arg)).transpose()?;
    if let Some(machine) = &machine
        && let Some(choice) =
            machines::first_choice(&Language::from(machine.clone()), call.budget())?
    {
        // Its branches may leave different numbers.
        return Ok(call.verdict(Some(choice), |call, choice| {
            format!("{} is not deterministic: {choice}", call.name_of(arg))
        }));
    }
    call.budget().check_items::<usize>(most.saturating_mul(arity))?;
    for arguments in tuples(&vec![Vec::from_iter(0..=most); arity]) {
        call.spend(100 + arguments.iter().sum::<usize>())?;
        let expected = f.apply(call, arguments.iter().map(|&number| number.into()))?;
        let found = Value::from(match (&machine, &device) {
            (Some(machine), _) => machine.compute(&arguments, &mut Silent, call.budget())?,
            (_, device) => device
                .as_ref()
                .map(|own| own.compute(&arguments, call.budget()))
                .transpose()?
                .and_then(|own| own.1),
        });
        if !equal(&found, &expected, call.budget())? {
            let gives = if found.is_none() { "no number".into() } else { found.summary() };
            return Ok(call.verdict(Some(()), |call, ()| {
                format!(
                    "on {arguments:?}, {} gives {gives} in place of {}",
                    call.name_of(arg),
                    expected.summary()
                )
            }));
        }
    }
    Ok(true.into())
}

/// The game for every p, in which `words` is a set-builder.
fn for_every_p(
    call: &Call,
    language: &Language,
    words: Arg,
    lemma: Option<Lemma>,
    marked: Option<Arg>,
    at: Option<Arg>,
) -> Result<(Game, Lemma)> {
    let lemma = lemma.unwrap_or(Lemma::Regular);
    only_where(call, at, false, "one word and its `p`")?;
    if marked.is_some() || matches!(lemma, Lemma::Ogden(_)) {
        let problem = Problem::new(Code::Value, "Ogden's lemma is played on one word")
            .at(call.span_of(marked.unwrap_or(words)));
        return Err(problem.help(
            "give a word and its `p`, as in `defeats_pumping(L, \"aabb\", 2, marked: [0, 1])`",
        ));
    }
    Ok((pumping::play(language, &call.language(words)?, &lemma, call.budget())?, lemma))
}

/// The one word that goes with a `p`.
fn single_word(call: &Call, language: &Language, word: Arg) -> Result<Word> {
    let word = call.get(word, |value| {
        value.as_word().map_err(|problem| {
            problem.help("a set-builder is a word for every p, so leave `p` out")
        })
    })?;
    Ok(language.alphabet().read(word)?.into_owned())
}

fn defeats_pumping(
    call: &mut Call,
    language: Given<Language>,
    word: Arg,
    p: Option<Arg>,
    lemma: Option<Lemma>,
    marked: Option<Arg>,
    at: Option<Arg>,
) -> Result<Value> {
    let Some(p) = p else {
        let loss =
            if let (Game::Lost(loss), _) = for_every_p(call, &language, word, lemma, marked, at)? {
                Some(loss)
            } else {
                None
            };
        return Ok(call.verdict(loss, |_, loss| loss.to_string()));
    };
    let word = single_word(call, &language, word)?;
    let (p, lemma) = game(call, &word, p, lemma, marked, at)?;
    let flaw = pumping_flaw(&language, &word, p, &lemma, |_| Ok(()), call.budget())?;
    Ok(call.verdict(flaw, |_, flaw| flaw.to_string()))
}

fn explain_pumping(
    call: &mut Call,
    language: Given<Language>,
    word: Arg,
    p: Option<Arg>,
    lemma: Option<Lemma>,
    marked: Option<Arg>,
    at: Option<Arg>,
) -> Result<Working> {
    let name = call.name_of(language.arg);
    let Some(p) = p else {
        let mut working = Working::new(format!("Pumping {} in {name}", call.name_of(word)));
        let (game, lemma) = for_every_p(call, &language, word, lemma, marked, at)?;
        explain::proofs::game(
            super::proofs::short(&name),
            &game,
            &lemma,
            &mut working,
            call.budget(),
        )?;
        return Ok(working);
    };
    let word = single_word(call, &language, word)?;
    let mut working = Working::new(format!("Pumping {word} in {name}"));
    let (p, lemma) = game(call, &word, p, lemma, marked, at)?;
    explain::pumping_game(&language, &word, p, &lemma, &mut working, call.budget())?;
    Ok(working)
}
