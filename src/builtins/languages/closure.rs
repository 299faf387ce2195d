//! The closure operations beyond the Boolean and rational ones.

use crate::automata::language::closure;
use crate::automata::language::extremes::Extreme;
use crate::automata::language::transductions::{Transduction, inverse_substitution};
use crate::automata::regular::SetOperation;
use crate::automata::{Alphabet, Closure, Language, Symbol, Word};
use crate::builtins::shared::values::letter_words;
use crate::diagnostics::Result;
use crate::eval::{Builtin, Call, Callback, Topic, Value, optional, required, worked};
use crate::explain::{Named, Operation, Recorder, recipes};

pub const TOPIC: Topic = Topic {
    title: "Closure operations",
    builtins: &[
        Builtin {
            name: "prefixes",
            parameters: &[required("L")],
            doc: "The beginnings of the words of `L`, themselves and `ε` included.",
            example: (r#"words(prefixes("ab"))"#, r#"[ε, "a", "ab"]"#),
            body: &worked(
                "The prefixes of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Prefixes)
                },
            ),
        },
        Builtin {
            name: "suffixes",
            parameters: &[required("L")],
            doc: "The endings of the words of `L`.",
            example: (r#"words(suffixes("ab"))"#, r#"[ε, "b", "ab"]"#),
            body: &worked(
                "The suffixes of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Suffixes)
                },
            ),
        },
        Builtin {
            name: "infixes",
            parameters: &[required("L")],
            doc: "The unbroken parts of the words of `L`.",
            example: (r#""ac" in infixes("abc")"#, "false"),
            body: &worked(
                "The infixes of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Infixes)
                },
            ),
        },
        Builtin {
            name: "subsequences",
            parameters: &[required("L")],
            doc: "The words of `L` with any symbols left out.",
            example: (r#""ac" in subsequences("abc")"#, "true"),
            body: &worked(
                "The subsequences of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Subsequences)
                },
            ),
        },
        Builtin {
            name: "same_length",
            parameters: &[required("L")],
            doc: "All words that are as long as some word of `L`.",
            example: (r#"words(same_length("ab"))"#, r#"["aa", "ab", "ba", "bb"]"#),
            body: &worked(
                "The lengths of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::SameLength)
                },
            ),
        },
        Builtin {
            name: "cycle",
            parameters: &[required("L")],
            doc: "vu for every uv in `L`.",
            example: (r#"words(cycle("abc"))"#, r#"["abc", "bca", "cab"]"#),
            body: &worked(
                "The cyclic shifts of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Cycle)
                },
            ),
        },
        Builtin {
            name: "reversing_shift",
            parameters: &[required("L")],
            doc: "v followed by u backwards, for every uv in `L`.",
            example: (r#"words(reversing_shift("abc"))"#, r#"["abc", "bca", "cba"]"#),
            body: &worked(
                "The reversing shifts of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::ReversingShift)
                },
            ),
        },
        Builtin {
            name: "square_root",
            parameters: &[required("L")],
            doc: "The words w with ww in `L`.",
            example: ("to_regex(square_root(/a*ba*ba*/))", "/a*ba*/"),
            body: &worked(
                "The square root of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::SquareRoot)
                },
            ),
        },
        Builtin {
            name: "root",
            parameters: &[required("L")],
            doc: "The words of which some power, the first or a higher one, is in `L`.",
            example: (r#"words(root("aaaa"))"#, r#"["a", "aa", "aaaa"]"#),
            body: &worked(
                "The root of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Root)
                },
            ),
        },
        Builtin {
            name: "half",
            parameters: &[required("L")],
            doc: "The first halves of the words of `L` that have an even length.",
            example: (r#"words(half({"abcd", "abc"}))"#, r#"["ab"]"#),
            body: &worked(
                "The halves of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Half)
                },
            ),
        },
        Builtin {
            name: "mirror",
            parameters: &[required("L")],
            doc: "Each word of `L` followed by itself backwards. For a regular `L` it is a \
                  grammar.",
            example: ("words(mirror(/ab?/))", r#"["aa", "abba"]"#),
            body: &worked(
                "The mirror of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Mirror)
                },
            ),
        },
        Builtin {
            name: "letter_counts",
            parameters: &[required("L")],
            doc: "Each word of `L`, which is over two letters, with its letters sorted. It is a \
                  grammar.",
            example: ("words(letter_counts(/(ba)*/), upto: 4)", r#"[ε, "ab", "aabb"]"#),
            body: &worked(
                "The letter counts of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::LetterCounts)
                },
            ),
        },
        Builtin {
            name: "tagged_power",
            parameters: &[required("L"), optional("marker"), optional("counter")],
            doc: "w#cⁿ for all w and n with wⁿ in `L`. `marker` and `counter` give other symbols \
                  for # and c.",
            example: (r#"words(tagged_power("aa"))"#, r#"["a#cc", "aa#c"]"#),
            body: &worked(
                "The tagged powers of",
                |call: &mut Call,
                 recorder: &mut Recorder,
                 language: Language,
                 marker: Option<Symbol>,
                 counter: Option<Symbol>| {
                    let (marker, counter) =
                        (marker.unwrap_or('#'.into()), counter.unwrap_or('c'.into()));
                    apply(call, recorder, &language, Closure::TaggedPower { marker, counter })
                },
            ),
        },
        Builtin {
            name: "odd_places",
            parameters: &[required("L")],
            doc: "The first, third, fifth, … symbols of each word of `L` that has an even length.",
            example: (r#"words(odd_places({"abcd", "abc"}))"#, r#"["ac"]"#),
            body: &worked(
                "The odd places of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Transduce(Transduction::OddPlaces))
                },
            ),
        },
        Builtin {
            name: "swap_pairs",
            parameters: &[required("L")],
            doc: "Each word of `L` that has an even length, with its first two symbols swapped, and the next two, and \
                  so on.",
            example: (r#"words(swap_pairs("abcd"))"#, r#"["badc"]"#),
            body: &worked(
                "Swapping the pairs of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    apply(call, recorder, &language, Closure::Transduce(Transduction::SwapPairs))
                },
            ),
        },
        Builtin {
            name: "within_distance",
            parameters: &[required("L"), required("k")],
            doc: "The words over the alphabet of `L` that at most `k` edits make of a word of `L`. An edit inserts, \
                  deletes or replaces one symbol. To let edits bring in other symbols, `widen` the language first.",
            example: (
                r#"words(within_distance("ab", 1), upto: 2)"#,
                r#"["a", "b", "aa", "ab", "bb"]"#,
            ),
            body: &worked(
                "The words near",
                |call: &mut Call, recorder: &mut Recorder, language: Language, most: usize| {
                    apply(call, recorder, &language, Closure::Transduce(Transduction::Edits(most)))
                },
            ),
        },
        Builtin {
            name: "prefix_free",
            parameters: &[required("L")],
            doc: "The words of `L` of which no proper prefix is in `L`: its MIN.",
            example: ("words(prefix_free(/ab*/))", r#"["a"]"#),
            body: &worked(
                "MIN of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    extreme(call, recorder, &language, Extreme::Least)
                },
            ),
        },
        Builtin {
            name: "non_extendable",
            parameters: &[required("L")],
            doc: "The words of `L` that are no proper prefix of a word of `L`: its MAX.",
            example: (r#"words(non_extendable({"a", "ab", "b"}))"#, r#"["b", "ab"]"#),
            body: &worked(
                "MAX of",
                |call: &mut Call, recorder: &mut Recorder, language: Language| {
                    extreme(call, recorder, &language, Extreme::Greatest)
                },
            ),
        },
        Builtin {
            name: "shuffle",
            parameters: &[required("K"), required("L")],
            doc: "All ways to interleave a word of `K` with one of `L`, each keeping its order.",
            example: (r#"words(shuffle("ab", "c"))"#, r#"["abc", "acb", "cab"]"#),
            body: &worked(
                "Shuffling",
                |call: &mut Call, recorder: &mut Recorder, left: Language, right: Language| {
                    Ok(closure::shuffle(&left, &right, recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "perfect_shuffle",
            parameters: &[required("K"), required("L")],
            doc: "A word of `K` and one of `L` of the same length, taken a symbol at a time in \
                  turn.",
            example: (r#"words(perfect_shuffle("ab", "cd"))"#, r#"["acbd"]"#),
            body: &worked(
                "The perfect shuffle of",
                |call: &mut Call, recorder: &mut Recorder, left: Language, right: Language| {
                    Ok(closure::perfect_shuffle(&left, &right, recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "left_quotient",
            parameters: &[required("L"), required("by")],
            doc: "The words v with uv in `L` for some u in `by`.",
            example: (r#"words(left_quotient({"abc", "bd"}, "a"))"#, r#"["bc"]"#),
            body: &worked(
                "A left quotient of",
                |call: &mut Call, recorder: &mut Recorder, language: Language, by: Language| {
                    Ok(closure::left_quotient(&language, &by, recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "right_quotient",
            parameters: &[required("L"), required("by")],
            doc: "The words u with uv in `L` for some v in `by`.",
            example: (r#"words(right_quotient("abb", /b*/))"#, r#"["a", "ab", "abb"]"#),
            body: &worked(
                "A right quotient of",
                |call: &mut Call, recorder: &mut Recorder, language: Language, by: Language| {
                    Ok(closure::right_quotient(&language, &by, recorder, call.budget())?.into())
                },
            ),
        },
        Builtin {
            name: "substitute",
            parameters: &[required("L"), required("f")],
            doc: "The words of `L` with each symbol `a` replaced by the word `f(a)`, or by any \
                  word of the language `f(a)`.",
            example: (
                r#"substitute(/ab*/, fn(s) => if s == "a" { /0*/ } else { "11" })"#,
                "/0*(11)*/",
            ),
            body: &worked("Substituting in", substitute),
        },
        Builtin {
            name: "preimage",
            parameters: &[required("L"), required("Sigma"), required("h")],
            doc: "The words over `Sigma` that are in `L` once each symbol `a` is replaced by the \
                  word `h(a)`, or by some word of the language `h(a)`.",
            example: (r#"words(preimage("abab", ["0"], fn(s) => "ab"))"#, r#"["00"]"#),
            body: &worked("A preimage of", preimage),
        },
    ],
};

fn substitute(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Language,
    f: Callback,
) -> Result<Value> {
    let images: Vec<Language> = letter_words(language.alphabet())
        .into_iter()
        .map(|symbol| f.apply_for(call, [symbol], Value::as_language))
        .collect::<Result<_>>()?;
    Ok(closure::substitute(&language, &images, recorder, call.budget())?.into())
}

fn preimage(
    call: &mut Call,
    recorder: &mut Recorder,
    language: Language,
    alphabet: Alphabet,
    h: Callback,
) -> Result<Value> {
    let image = |image: &Value| Ok((image.as_word().ok().cloned(), image.as_language()?));
    let images =
        letter_words(&alphabet).into_iter().map(|symbol| h.apply_for(call, [symbol], image));
    let (words, images): (Vec<Option<Word>>, Vec<Language>) = images.collect::<Result<_>>()?;
    Ok(match words.into_iter().collect::<Option<Vec<Word>>>() {
        Some(words) => closure::preimage(&language, &alphabet, &words, recorder, call.budget())?,
        None => inverse_substitution(&language, &alphabet, &images, recorder, call.budget())?,
    }
    .into())
}

fn extreme(
    call: &Call,
    recorder: &mut Recorder,
    language: &Language,
    which: Extreme,
) -> Result<Value> {
    if let Some(dfa) = which.on_a_dfa(language, recorder, call.budget())? {
        return Ok(dfa.into());
    }
    let others = which.others(language, call.budget())?;
    let result = language.difference(&others, call.budget())?;
    let is_least = which == Extreme::Least;
    recorder.recipe(if is_least { recipes::LEAST_WORDS } else { recipes::GREATEST_WORDS });
    let operands = [
        Named { name: "L", language },
        Named { name: if is_least { "LΣ⁺" } else { "L/Σ⁺" }, language: &others },
    ];
    recorder.record(|working, budget| {
        Operation::Set(SetOperation::Difference).describe(&operands, &result, working, budget)
    })?;
    Ok(result.into())
}

fn apply(
    call: &Call,
    recorder: &mut Recorder,
    language: &Language,
    operation: Closure,
) -> Result<Value> {
    Ok(closure::closure(language, operation, recorder, call.budget())?.into())
}
