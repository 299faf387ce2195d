use super::building::letter_words;
use super::worked;
use crate::automata::{Budget, Closure, Error, Language, Recorder, Symbol, Word};
use crate::diagnostics::Result;
use crate::eval::{Builtin, Call, Topic, Value, optional, required};

/// A builtin that applies one [`Closure`] to its one argument.
macro_rules! unary {
    ($name:literal, $operation:ident, $title:literal, $doc:literal, $example:literal, $result:literal) => {
        Builtin {
            name: $name,
            parameters: &[required("L")],
            doc: $doc,
            example: ($example, $result),
            run: |call| apply(call, Closure::$operation, &mut Recorder::off()),
            explain: Some(|call| {
                call.recorded($title, |call, recorder| apply(call, Closure::$operation, recorder))
            }),
        }
    };
}

pub const TOPIC: Topic = Topic {
    title: "Closure operations",
    builtins: &[
        unary!(
            "prefixes",
            Prefixes,
            "The prefixes of",
            "The beginnings of the words of `L`, themselves and `ε` included.",
            r#"words(prefixes("ab"))"#,
            r#"[ε, "a", "ab"]"#
        ),
        unary!(
            "suffixes",
            Suffixes,
            "The suffixes of",
            "The endings of the words of `L`.",
            r#"words(suffixes("ab"))"#,
            r#"[ε, "b", "ab"]"#
        ),
        unary!(
            "infixes",
            Infixes,
            "The infixes of",
            "The unbroken parts of the words of `L`.",
            r#""ac" in infixes("abc")"#,
            "false"
        ),
        unary!(
            "subsequences",
            Subsequences,
            "The subsequences of",
            "The words of `L` with any symbols left out.",
            r#""ac" in subsequences("abc")"#,
            "true"
        ),
        unary!(
            "same_length",
            SameLength,
            "The lengths of",
            "All words that are as long as some word of `L`.",
            r#"words(same_length("ab"))"#,
            r#"["aa", "ab", "ba", "bb"]"#
        ),
        unary!(
            "cycle",
            Cycle,
            "The cyclic shifts of",
            "vu for every uv in `L`.",
            r#"words(cycle("abc"))"#,
            r#"["abc", "bca", "cab"]"#
        ),
        unary!(
            "reversing_shift",
            ReversingShift,
            "The reversing shifts of",
            "v followed by u backwards, for every uv in `L`.",
            r#"words(reversing_shift("abc"))"#,
            r#"["abc", "bca", "cba"]"#
        ),
        unary!(
            "square_root",
            SquareRoot,
            "The square root of",
            "The words w with ww in `L`.",
            "to_regex(square_root(/a*ba*ba*/))",
            "/a*ba*/"
        ),
        unary!(
            "root",
            Root,
            "The root of",
            "The words of which some power, the first or a higher one, is in `L`.",
            r#"words(root("aaaa"))"#,
            r#"["a", "aa", "aaaa"]"#
        ),
        unary!(
            "half",
            Half,
            "The halves of",
            "The first halves of the words of `L` that have an even length.",
            r#"words(half({"abcd", "abc"}))"#,
            r#"["ab"]"#
        ),
        unary!(
            "mirror",
            Mirror,
            "The mirror of",
            "Each word of `L` followed by itself backwards. For a regular `L` it is a grammar.",
            "words(mirror(/ab?/))",
            r#"["aa", "abba"]"#
        ),
        unary!(
            "letter_counts",
            LetterCounts,
            "The letter counts of",
            "Each word of `L`, which is over two letters, with its letters sorted. It is a grammar.",
            "words(letter_counts(/(ba)*/), upto: 4)",
            r#"[ε, "ab", "aabb"]"#
        ),
        Builtin {
            name: "tagged_power",
            parameters: &[required("L"), optional("marker"), optional("counter")],
            doc: "w#cⁿ for all w and n with wⁿ in `L`. `marker` and `counter` give other symbols for # and c.",
            example: (r#"words(tagged_power("aa"))"#, r#"["a#cc", "aa#c"]"#),
            run: worked!(run tagged_power),
            explain: worked!(explain "The tagged powers of", tagged_power),
        },
        Builtin {
            name: "shuffle",
            parameters: &[required("K"), required("L")],
            doc: "All ways to interleave a word of `K` with one of `L`, each keeping its order.",
            example: (r#"words(shuffle("ab", "c"))"#, r#"["abc", "acb", "cab"]"#),
            run: worked!(run shuffle),
            explain: worked!(explain "Shuffling", shuffle),
        },
        Builtin {
            name: "perfect_shuffle",
            parameters: &[required("K"), required("L")],
            doc: "A word of `K` and one of `L` of the same length, taken a symbol at a time in turn.",
            example: (r#"words(perfect_shuffle("ab", "cd"))"#, r#"["acbd"]"#),
            run: worked!(run perfect_shuffle),
            explain: worked!(explain "The perfect shuffle of", perfect_shuffle),
        },
        Builtin {
            name: "left_quotient",
            parameters: &[required("L"), required("by")],
            doc: "The words v with uv in `L` for some u in `by`.",
            example: (r#"words(left_quotient({"abc", "bd"}, "a"))"#, r#"["bc"]"#),
            run: worked!(run left_quotient),
            explain: worked!(explain "A left quotient of", left_quotient),
        },
        Builtin {
            name: "right_quotient",
            parameters: &[required("L"), required("by")],
            doc: "The words u with uv in `L` for some v in `by`.",
            example: (r#"words(right_quotient("abb", /b*/))"#, r#"["a", "ab", "abb"]"#),
            run: worked!(run right_quotient),
            explain: worked!(explain "A right quotient of", right_quotient),
        },
        Builtin {
            name: "substitute",
            parameters: &[required("L"), required("f")],
            doc: "The words of `L` with each symbol `a` replaced by the word `f(a)`, or by any word of the language `f(a)`.",
            example: (
                r#"substitute(/ab*/, fn(s) => if s == "a" { /0*/ } else { "11" })"#,
                "/0*(11)*/",
            ),
            run: worked!(run substitute),
            explain: worked!(explain "Substituting in", substitute),
        },
        Builtin {
            name: "preimage",
            parameters: &[required("L"), required("Sigma"), required("h")],
            doc: "The words over `Sigma` that are in `L` once each symbol `a` is replaced by the word `h(a)`.",
            example: (r#"words(preimage("abab", ["0"], fn(s) => "ab"))"#, r#"["00"]"#),
            run: worked!(run preimage),
            explain: worked!(explain "A preimage of", preimage),
        },
    ],
};

fn apply(call: &mut Call, operation: Closure, recorder: &mut Recorder) -> Result<Value> {
    Ok(call.language(0)?.closure(operation, recorder, call.budget())?.into())
}

fn tagged_power(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    let symbol = |index, default: char| {
        call.optional(index, Value::as_symbol).map(|given| given.unwrap_or(Symbol::from(default)))
    };
    apply(
        call,
        Closure::TaggedPower { marker: symbol(1, '#')?, counter: symbol(2, 'c')? },
        recorder,
    )
}

type Binary = fn(&Language, &Language, &mut Recorder, &Budget) -> Result<Language, Error>;

fn combine(call: &Call, operation: Binary, recorder: &mut Recorder) -> Result<Value> {
    Ok(operation(&call.language(0)?, &call.language(1)?, recorder, call.budget())?.into())
}

fn shuffle(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    combine(call, Language::shuffle, recorder)
}

fn perfect_shuffle(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    combine(call, Language::perfect_shuffle, recorder)
}

fn left_quotient(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    combine(call, Language::left_quotient, recorder)
}

fn right_quotient(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    combine(call, Language::right_quotient, recorder)
}

fn substitute(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    let language = call.language(0)?;
    let images: Vec<Language> = letter_words(language.alphabet())
        .into_iter()
        .map(|symbol| call.apply_for(1, [symbol], Value::as_language))
        .collect::<Result<_>>()?;
    Ok(language.substitute(&images, recorder, call.budget())?.into())
}

fn preimage(call: &mut Call, recorder: &mut Recorder) -> Result<Value> {
    let (language, alphabet) = (call.language(0)?, call.alphabet(1)?);
    let images: Vec<Word> = letter_words(&alphabet)
        .into_iter()
        .map(|symbol| call.apply_for(2, [symbol], |image| image.as_word().cloned()))
        .collect::<Result<_>>()?;
    Ok(language.preimage(&alphabet, &images, recorder, call.budget())?.into())
}
