//! Builtins on words and lists alike.

use std::borrow::Cow;

use crate::automata::{Budget, Word};
use crate::builtins::shared::workings::described;
use crate::diagnostics::Result;
use crate::eval::{
    Arg, Builtin, Call, Expected, Kind, Sequence, Topic, Value, equal, plain, required, worked,
};
use crate::explain::{Operation, Recorder};

pub const TOPIC: Topic = Topic {
    title: "Words and lists",
    builtins: &[
        Builtin {
            name: "len",
            parameters: &[required("x")],
            doc: "The number of symbols of a word or an alphabet, or of items of a list, tuple or \
                  finite set.",
            example: (r#"len("abba")"#, "4"),
            body: &plain(|_: &mut Call, items: Sequence| Ok(items.len().into())),
        },
        Builtin {
            name: "reverse",
            parameters: &[required("x")],
            doc: "A word or list backwards, or the language of a language's words backwards.",
            example: ("reverse(/ab*c/)", "/cb*a/"),
            body: &worked("The reversal of", |call: &mut Call, recorder: &mut Recorder, x: Arg| {
                let result = reverse(call, x)?;
                described(call, recorder, Operation::Reversal, &[x], result)
            }),
        },
        Builtin {
            name: "starts_with",
            parameters: &[required("w"), required("u")],
            doc: "Whether the word or list `w` begins with `u`.",
            example: (r#"starts_with("abba", "ab")"#, "true"),
            body: &plain(|call: &mut Call, whole: Arg, part: Arg| {
                has_end(call, whole, part, |_, _| 0)
            }),
        },
        Builtin {
            name: "ends_with",
            parameters: &[required("w"), required("u")],
            doc: "Whether the word or list `w` ends with `u`.",
            example: (r#"ends_with("abba", "ab")"#, "false"),
            body: &plain(|call: &mut Call, whole: Arg, part: Arg| {
                has_end(call, whole, part, |whole, part| whole - part)
            }),
        },
        Builtin {
            name: "contains",
            parameters: &[required("w"), required("u")],
            doc: "Whether `u` occurs in `w`, in the sense of `count`.",
            example: (r#"contains("abba", "bb")"#, "true"),
            body: &plain(|call: &mut Call, whole: Arg, part: Arg| {
                Ok((occurrences(call, whole, part)? > 0).into())
            }),
        },
        Builtin {
            name: "count",
            parameters: &[required("w"), required("u")],
            doc: "How often the word `u` occurs in the word `w`, overlaps included. In a list \
                  `w`, how often `u` is an item; or, if `u` is a list and no item is, how often \
                  it is a run of items.",
            example: (r#"count("aaaa", "aa")"#, "3"),
            body: &plain(|call: &mut Call, whole: Arg, part: Arg| {
                Ok(occurrences(call, whole, part)?.into())
            }),
        },
        Builtin {
            name: "word",
            parameters: &[required("symbols")],
            doc: "The word that has one symbol for each word of a list, however long that is. `ε` \
                  adds nothing.",
            example: (r#"len(word(["id", "+", "id"]))"#, "3"),
            body: &plain(word),
        },
    ],
};

fn reverse(call: &mut Call, x: Arg) -> Result<Value> {
    Ok(match call.value(x) {
        Value::Word(word) => word.reversed().into(),
        Value::Language(_) | Value::Alphabet(_) => call.language(x)?.reverse(call.budget())?.into(),
        whole => {
            let mut items = call.take::<Sequence>(x)?.to_vec(call.budget())?;
            items.reverse();
            if whole.is_list() { Value::list(items) } else { Value::tuple(items) }
        }
    })
}

fn two_words<'c>(call: &'c Call, whole: Arg, part: Arg) -> Result<(Cow<'c, Word>, Cow<'c, Word>)> {
    Ok(Word::aligned(call.word(whole)?, call.word(part)?)?)
}

/// The items of a list or tuple. A finite set has no order, so it will not do.
fn ordered_items(call: &Call, list: Arg) -> Result<Sequence> {
    call.get(list, |value| match value {
        Value::List(_) | Value::Range(..) | Value::Tuple(_) => value.as_sequence(),
        Value::Language(_) => Err(value
            .is_not(Expected("a word or a list", &[Kind::Word, Kind::List]))
            .help("to test whether a language has a word, write `w in L`")),
        _ => Err(value.is_not(Expected("a word or a list", &[Kind::Word, Kind::List]))),
    })
}

fn has_run_at(whole: &Sequence, part: &Sequence, start: usize, budget: &Budget) -> Result<bool> {
    for (offset, item) in part.iter().enumerate() {
        budget.check_memory(0)?;
        if !equal(&whole.get(start + offset), &item, budget)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `start` gives where the part should begin, from the two lengths.
fn has_end(call: &Call, whole: Arg, part: Arg, start: fn(usize, usize) -> usize) -> Result<Value> {
    if let Value::Word(_) = call.value(whole) {
        let (whole, part) = two_words(call, whole, part)?;
        return Ok((part.len() <= whole.len()
            && whole.symbols()[start(whole.len(), part.len())..].starts_with(part.symbols()))
        .into());
    }
    let whole = ordered_items(call, whole)?;
    let part = call.get(part, |value| {
        if let Value::Word(_) = value {
            Err(value.is_not(Expected::LIST))
        } else {
            value.as_sequence()
        }
    })?;
    Ok((part.len() <= whole.len()
        && has_run_at(&whole, &part, start(whole.len(), part.len()), call.budget())?)
    .into())
}

fn occurrences(call: &mut Call, whole: Arg, part: Arg) -> Result<usize> {
    if let Value::Word(_) = call.value(whole) {
        return two_words(call, whole, part).map(|(whole, part)| whole.occurrences(&part));
    }
    let (whole, wanted) = (ordered_items(call, whole)?, call.value(part).clone());
    call.spend(whole.len())?;
    let is_run = wanted.is_list() && !whole.iter().any(|item| item.is_list());
    let part = if is_run { wanted } else { Value::list(vec![wanted]) }.as_sequence()?;
    let starts = 0..whole.len().saturating_add(1).saturating_sub(part.len());
    starts.map(|start| has_run_at(&whole, &part, start, call.budget()).map(usize::from)).sum()
}

fn word(call: &mut Call, list: Arg) -> Result<Value> {
    if let Value::Word(word) = call.value(list) {
        return Ok(word.clone().into());
    }
    let items: Sequence = call.take(list)?;
    let is_epsilon = |item: &Value| item.as_word().is_ok_and(Word::is_empty);
    let symbols = call.get(list, |_| {
        items.iter().filter(|item| !is_epsilon(item)).map(|item| item.as_symbol()).collect()
    })?;
    Ok(Word::listed(symbols).into())
}
