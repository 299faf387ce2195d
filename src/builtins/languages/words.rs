//! Listing, counting and sampling the words of a language.

use crate::automata::language::{compare, convert};
use crate::automata::regular::Nfa;
use crate::automata::{Alphabet, Language, Selection, Word};
use crate::builtins::shared::choices::Joint;
use crate::builtins::shared::parameters::{AtMost, Seed};
use crate::builtins::shared::workings::described;
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{
    Arg, Builtin, Call, Choice, Topic, Value, choice, decided, explored, optional, plain, required,
    worked,
};
use crate::explain::{self, Operation, Recorder, recipes};

pub const TOPIC: Topic = Topic {
    title: "The words of a language",
    builtins: &[
        Builtin {
            name: "words",
            parameters: &[required("L"), optional("upto"), optional("length"), optional("first")],
            doc: "The words of `L` in order: those of at most `upto` symbols, of exactly \
                  `length`, or the `first` so many. `first` combines with either of the others. \
                  With none of them, all the words of a finite language.",
            example: ("words(/a*b/, upto: 3)", r#"["b", "ab", "aab"]"#),
            body: &plain(words),
        },
        Builtin {
            name: "count_words",
            parameters: &[required("L"), required("n")],
            doc: "How many words of `L` have exactly `n` symbols.",
            example: ("count_words(/(a+b)*/, 70)", "1180591620717411303424"),
            body: &plain(|call: &mut Call, language: Language, length: usize| {
                Ok(language.count_words(length, call.budget())?.into())
            }),
        },
        Builtin {
            name: "shortest",
            parameters: &[explored("L")],
            doc: "The first word of `L`, or `none`.",
            example: ("shortest(/b*ab + bb/)", r#""ab""#),
            body: &plain(|call: &mut Call, language: Language| {
                let clue = decided(language.some_excess(&Language::of_words([]), call.budget())?)?;
                Ok(clue
                    .map(|clue| clue.first(call.budget()))
                    .transpose()?
                    .map(|first| first.word)
                    .into())
            }),
        },
        Builtin {
            name: "sample",
            parameters: &[required("L"), required("length"), optional("seed")],
            doc: "A word of `L` of that length, or `none` if there is none. In a regular language \
                  each is as likely as any other. One `seed` (0 unless given) always gives the \
                  same word.",
            example: ("sample(/(a+b)*/, length: 8, seed: 1)", r#""bbbaaabb""#),
            body: &plain(|call: &mut Call, language: Language, length: usize, Seed(seed): Seed| {
                Ok(language.sample(length, seed, call.budget())?.into())
            }),
        },
        Builtin {
            name: "symbols",
            parameters: &[required("L")],
            doc: "The alphabet of `L`, as a list of words.",
            example: ("symbols(/ba*/)", r#"["a", "b"]"#),
            body: &plain(|call: &mut Call, x: Arg| {
                Ok(Value::Alphabet(alphabet_of(call, x)?).as_sequence()?.iter().collect())
            }),
        },
        Builtin {
            name: "widen",
            parameters: &[required("L"), required("Sigma")],
            doc: "The same words, over an alphabet that also has the symbols of `Sigma`. This \
                  matters to `~`, `minimize` and `complete`.",
            example: (r#"widen(/a*/, ["b"])"#, "/a*/ over {a, b}"),
            body: &plain(|call: &mut Call, language: Language, symbols: Alphabet| {
                Ok(language.widened(&symbols, call.budget())?.into())
            }),
        },
        Builtin {
            name: "set",
            parameters: &[required("xs")],
            doc: "The finite language of a list of words.",
            example: (r#"set(["b", "a", "b"])"#, r#"{"a", "b"}"#),
            body: &plain(set),
        },
        Builtin {
            name: "concat",
            parameters: &[required("A"), required("B"), choice("method", Joint::NAMES)],
            doc: "The language `A ++ B`. With `\"no_epsilon\"`, two automata are joined with no new state and no \
                  ε-move.",
            example: (
                r#"moves(concat(dfa { start p; accept q; p, a -> q }, dfa { table; -> * r }, "no_epsilon"))"#,
                r#"[("p", "a", "q"), ("p", "a", "r")]"#,
            ),
            body: &worked("A concatenation with", concat),
        },
        Builtin {
            name: "star",
            parameters: &[required("L"), choice("method", Joint::NAMES)],
            doc: "Any number of words of `L`, one after another. With `\"no_epsilon\"`, an automaton gets one new \
                  state and no ε-move.",
            example: (r#"star({"ab", "c"})"#, "/(c|ab)*/"),
            body: &worked(
                "The star of",
                |call: &mut Call, recorder: &mut Recorder, x: Arg, method: Option<Joint>| {
                    repeat(call, recorder, x, Operation::Star, method)
                },
            ),
        },
        Builtin {
            name: "plus",
            parameters: &[required("L"), choice("method", Joint::NAMES)],
            doc: "One or more words of `L`, one after another. With `\"no_epsilon\"`, an automaton gets no new state \
                  and no ε-move.",
            example: (r#"plus("ab")"#, "/(ab)^+/"),
            body: &worked(
                "Repeating",
                |call: &mut Call, recorder: &mut Recorder, x: Arg, method: Option<Joint>| {
                    repeat(call, recorder, x, Operation::Plus, method)
                },
            ),
        },
    ],
};

fn alphabet_of(call: &Call, x: Arg) -> Result<Alphabet> {
    Ok(match call.value(x) {
        Value::Transducer(machine) => machine.dfa().alphabet().clone(),
        Value::Semilinear(set) => set.alphabet().clone(),
        _ => call.language(x)?.alphabet().clone(),
    })
}

fn words(
    call: &mut Call,
    language: Language,
    AtMost(upto): AtMost,
    length: Option<usize>,
    AtMost(first): AtMost,
) -> Result<Value> {
    if upto.is_some() && length.is_some() {
        return Err(Problem::new(Code::Arguments, "`upto` and `length` exclude each other")
            .help("give one of them"));
    }
    if upto.or(length).or(first).is_none() && !language.is_finite(call.budget())? {
        return Err(Problem::new(Code::Arguments, "this language has infinitely many words")
            .help("say which to list, with `upto: 5`, `length: 5` or `first: 10`"));
    }
    let selection = Selection {
        shortest: length.unwrap_or(0),
        longest: upto.or(length).unwrap_or(usize::MAX),
        most: first.unwrap_or(usize::MAX),
    };
    Ok(language.words(selection, call.budget())?.into_iter().collect())
}

fn set(call: &mut Call, list: Arg) -> Result<Value> {
    let words: Vec<Word> = call.get(list, |list| {
        list.as_sequence()?.iter().map(|item| item.as_word().cloned()).collect()
    })?;
    Ok(Language::of_words(words).into())
}

/// An automaton for `language` that has no ε-move.
fn without_epsilon(call: &Call, recorder: &mut Recorder, language: &Language) -> Result<Nfa> {
    let nfa = Nfa::clone(&*convert::shown_operand(language, recorder, call.budget())?);
    if !nfa.has_epsilon_moves() {
        return Ok(nfa);
    }
    let result = nfa.without_epsilon(call.budget())?;
    recorder.recipe(recipes::WITHOUT_EPSILON);
    recorder.write(|working| working.display(result.clone()));
    Ok(result)
}

fn concat(
    call: &mut Call,
    recorder: &mut Recorder,
    first: Arg,
    second: Arg,
    method: Option<Joint>,
) -> Result<Value> {
    let (left, right) = (call.language(first)?, call.language(second)?);
    if method != Some(Joint::NoEpsilon) {
        let result = left.concat(&right, call.budget())?.into();
        return described(call, recorder, Operation::Concatenation, &[first, second], result);
    }
    let (left, right) = compare::aligned(&left, &right, call.budget())?;
    let (left, right) =
        (without_epsilon(call, recorder, &left)?, without_epsilon(call, recorder, &right)?);
    let result = left.concat_directly(&right, call.budget())?;
    recorder.recipe(recipes::CONCAT_DIRECTLY);
    recorder.record(|working, budget| {
        explain::regular::changes(&left.union(&right, budget)?, &result, working, budget)
    })?;
    Ok(Language::from(result).into())
}

/// The star or the plus.
fn repeat(
    call: &mut Call,
    recorder: &mut Recorder,
    x: Arg,
    operation: Operation,
    method: Option<Joint>,
) -> Result<Value> {
    let (language, is_star) = (call.language(x)?, operation == Operation::Star);
    if method != Some(Joint::NoEpsilon) {
        let result =
            if is_star { language.star(call.budget()) } else { language.plus(call.budget()) };
        return described(call, recorder, operation, &[x], result?.into());
    }
    let nfa = without_epsilon(call, recorder, &language)?;
    let result = nfa.repeat_directly(is_star, call.budget())?;
    recorder.recipe(if is_star { recipes::STAR_DIRECTLY } else { recipes::PLUS_DIRECTLY });
    recorder.record(|working, budget| explain::regular::changes(&nfa, &result, working, budget))?;
    Ok(Language::from(result).into())
}
