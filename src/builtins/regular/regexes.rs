//! Measuring and rewriting regexes, and the sources of analysis by paths.

use crate::automata::language::convert;
use crate::automata::regular::to_regex::branches::{self, Separation};
use crate::automata::regular::to_regex::classes;
use crate::automata::regular::{Regex, to_regex};
use crate::automata::{Alphabet, Language, Silent, Word};
use crate::diagnostics::{Code, Problem, Result};
use crate::eval::{Builtin, Call, Given, Topic, Value, optional, plain, required, worked};
use crate::explain;
use crate::explain::regular::sources;
use crate::explain::{Recorder, recipes};

pub const TOPIC: Topic = Topic {
    title: "Regexes and sources",
    builtins: &[
        Builtin {
            name: "width",
            parameters: &[required("R")],
            doc: "The number of letters in a regex. A shorthand counts as what it abbreviates: \
                  `a^3` as `aaa`, and `a^+` as `aa*`.",
            example: ("width(/(a+b)*abb/)", "5"),
            body: &plain(|_: &mut Call, regex: Regex| Ok(regex.width().into())),
        },
        Builtin {
            name: "star_height",
            parameters: &[required("R")],
            doc: "The deepest nesting of stars in a regex as it is written. Another regex for its \
                  language may have less.",
            example: ("star_height(/(ab*)*/)", "2"),
            body: &plain(|_: &mut Call, regex: Regex| Ok(regex.star_height().into())),
        },
        Builtin {
            name: "simplify",
            parameters: &[required("R")],
            doc: "A regex with the same words and no more letters, found by the laws of the \
                  algebra and by way of automata.",
            example: ("simplify(/(a*b*)* + ε + ab/)", "/(a|b)*/"),
            body: &worked("Simplifying", simplify),
        },
        Builtin {
            name: "smallest_regex",
            parameters: &[required("L")],
            doc: "A regex of the least `size` for `L`, by trying all smaller ones. It is quick up \
                  to a size of about 10.",
            example: ("smallest_regex(/ε + a + aa + aaa*/)", "/a*/"),
            body: &worked("The smallest regex for", smallest_regex),
        },
        Builtin {
            name: "derivative",
            parameters: &[required("R"), required("w")],
            doc: "A regex for the words that may follow `w`, by Brzozowski's rules.",
            example: (r#"derivative(/(ab)*/, "a")"#, "/b(ab)*/"),
            body: &worked("Deriving", derivative),
        },
        Builtin {
            name: "unfold",
            parameters: &[required("M")],
            doc: "The DFA whose states are the paths of `trim(M)` that repeat no state but \
                  perhaps their last. Each is named by its word.",
            example: (
                "states(unfold(dfa { start p; accept p; p, a -> q; q, b -> p }))",
                r#"["ε", "a", "ab"]"#,
            ),
            body: &worked("Unfolding", unfold),
        },
        Builtin {
            name: "is_path_regex",
            parameters: &[required("R")],
            doc: "Whether `to_regex(M, method: \"paths\")` gives `R` for some `M`, up to the \
                  order of terms.",
            example: ("[is_path_regex(/(ab)*a/), is_path_regex(/a*ab/)]", "[true, false]"),
            body: &worked(
                "Looking for the source of",
                |call: &mut Call, recorder: &mut Recorder, regex: Regex| {
                    recorder
                        .record(|working, budget| sources::path_regex(&regex, working, budget))?;
                    let flaw = to_regex::source_of_paths(&regex, call.budget())?.err();
                    Ok(call.verdict(flaw, |_, flaw| flaw.to_string()))
                },
            ),
        },
        Builtin {
            name: "from_path_regex",
            parameters: &[required("R")],
            doc: "The trim DFA for which `to_regex(M, method: \"paths\")` gives `R`. It is an \
                  error if there is none.",
            example: ("moves(from_path_regex(/(ab)*a/))", r#"[("0", "a", "1"), ("1", "b", "0")]"#),
            body: &worked("The source of", from_path_regex),
        },
        Builtin {
            name: "branches",
            parameters: &[required("R")],
            doc: "The beginnings of the ways through a regex as it is written. A star is followed by each beginning of \
                  what it repeats.",
            example: (
                "branches(/a(bc)*d/)",
                "[/ε/, /a/, /a(bc)*/, /a(bc)*b/, /a(bc)*bc/, /a(bc)*d/]",
            ),
            body: &worked(
                "The branches of",
                |call: &mut Call, recorder: &mut Recorder, regex: Regex| {
                    recorder
                        .record(|working, budget| sources::branches(&regex, working, budget))?;
                    Ok(branches::branches(&regex, call.budget())?
                        .into_iter()
                        .map(Language::from)
                        .collect())
                },
            ),
        },
        Builtin {
            name: "is_separable",
            parameters: &[required("P"), required("Q"), optional("weakly")],
            doc: "Whether the term `P` parts from the `branches` of `Q` at a letter, where one of them has another \
                  letter. If `weakly` is `true`, it is also enough that they differ and one is a branch of the other.",
            example: ("[is_separable(/a*b/, /a*cd*/), is_separable(/a/, /ab/)]", "[true, false]"),
            body: &worked("Separating", is_separable),
        },
        Builtin {
            name: "cyclically_similar",
            parameters: &[required("u"), required("v")],
            doc: "Whether two words are powers of words that are rotations of each other.",
            example: (r#"cyclically_similar("abab", "ba")"#, "true"),
            body: &worked(
                "Rotating the root of",
                |_: &mut Call, recorder: &mut Recorder, u: Word, v: Word| {
                    let (u, v) = Word::aligned(&u, &v).map_err(crate::automata::Error::from)?;
                    recorder.record(|working, budget| {
                        sources::cyclic_similarity([&u, &v], working, budget)
                    })?;
                    Ok(classes::are_cyclically_similar(&u, &v).into())
                },
            ),
        },
        Builtin {
            name: "minimality_classes",
            parameters: &[required("x")],
            doc: "Which of Ušćumlić's classes a source or a regex is in. For a source in `\"K1\"`, analysis by paths \
                  gives a smallest regex; one in `\"K2\"` has more final vertices than letters. For a regex in \
                  `\"M1\"`, merging places can give the smallest source, and for one in `\"M2\"` it cannot.",
            example: (
                "map([/a*b + a*cd*/, /a(cd)* + b(cd)*/], minimality_classes)",
                r#"[["M1"], ["M2"]]"#,
            ),
            body: &worked("The classes of", minimality_classes),
        },
        Builtin {
            name: "all_sources",
            parameters: &[required("n"), required("Sigma")],
            doc: "Every trim DFA with `n` states over `Sigma`, once up to isomorphism.",
            example: (r#"len(all_sources(2, ["a", "b"]))"#, "115"),
            body: &plain(|call: &mut Call, states: usize, alphabet: Alphabet| {
                let sources = to_regex::all_sources(states, &alphabet, call.budget())?;
                Ok(sources.into_iter().map(Language::from).collect())
            }),
        },
    ],
};

fn simplify(call: &mut Call, recorder: &mut Recorder, language: Language) -> Result<Value> {
    Ok(Language::from(convert::best_regex(&language, recorder, call.budget())?).into())
}

fn smallest_regex(call: &mut Call, recorder: &mut Recorder, language: Language) -> Result<Value> {
    let known = convert::best_regex(&language, &mut Silent, call.budget())?;
    let hint = |limit| {
        Problem::from(limit).note("`to_regex` gives a small regex without proving it the smallest")
    };
    let smallest = to_regex::smallest_regex(&known, call.budget()).map_err(hint)?;
    recorder.write(|working| explain::regular::smallest_regex(&smallest, working));
    Ok(Language::from(smallest.regex).into())
}

fn derivative(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Language,
    word: Word,
) -> Result<Value> {
    let regex = convert::shown_regex(&language, recorder, call.budget())?;
    let word = regex.alphabet().read(&word)?;
    recorder
        .record(|working, budget| explain::regular::derivative(&regex, &word, working, budget))?;
    Ok(Language::from(regex.derivative(&word, |_, _| Ok(()), call.budget())?).into())
}

fn unfold(call: &mut Call, recorder: &mut Recorder, machine: Language) -> Result<Value> {
    let source = convert::source(&machine, recorder, call.budget())?;
    recorder.recipe(recipes::UNFOLD);
    Ok(Language::from(to_regex::unfold(&source, call.budget())?).into())
}

fn from_path_regex(call: &mut Call, recorder: &mut Recorder, regex: Given<Regex>) -> Result<Value> {
    let refusal = |flaw| {
        Problem::new(Code::Value, format!("analysis by paths never gives this regex: {flaw}"))
            .at(call.span_of(regex.arg))
            .help("`to_dfa` takes any regex")
    };
    let source = to_regex::source_of_paths(&regex, call.budget())?.map_err(refusal)?;
    recorder.recipe(recipes::FROM_PATH_REGEX);
    Ok(Language::from(source).into())
}

fn is_separable(
    call: &mut Call,
    recorder: &mut Recorder,
    term: Given<Regex>,
    other: Regex,
    weakly: Option<bool>,
) -> Result<Value> {
    if term.terms(term.root()).len() > 1 {
        return Err(Problem::new(Code::Value, "this is a union, and not one term")
            .at(call.span_of(term.arg))
            .help("test each of its terms"));
    }
    let separation = branches::separation(&term, &other, call.budget())?;
    recorder.record(|working, budget| sources::branches(&other, working, budget))?;
    recorder.write(|working| working.say(sources::separability(&separation)));
    Ok(match separation {
        Separation::Separable { .. } => true,
        Separation::FirstIsBranch | Separation::SecondIsBranch => weakly == Some(true),
        Separation::Same | Separation::Inseparable => false,
    }
    .into())
}

fn minimality_classes(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Language,
) -> Result<Value> {
    let memberships = match language.written_regex() {
        Some(regex) => {
            let flat = classes::flat(&regex, call.budget())?;
            recorder.record(|working, budget| sources::regex_classes(&flat, working, budget))?;
            let (first, second) =
                flat.map_or((false, false), |flat| (flat.similar.is_none(), flat.twins.is_some()));
            [("M1", first), ("M2", second)]
        }
        None => {
            let source =
                convert::source(&language, recorder, call.budget())?.to_nfa(call.budget())?;
            recorder.write(|working| sources::source_classes(&source, working));
            [("K1", classes::chains(&source).is_ok()), ("K2", classes::has_many_finals(&source))]
        }
    };
    Ok(memberships.into_iter().filter(|own| own.1).map(|own| own.0).collect())
}
