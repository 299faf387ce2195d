//! Every closure operation against its definition.
//!
//! Where a definition asks whether some other word exists, the operand is finite, so that all such
//! words can be tried. Its machine still has the shape of a random one.

use proptest::prelude::*;

use super::for_all;
use super::model::*;

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

fn is_shuffle(word: &str, left: &str, right: &str, test: &dyn Fn(&str, &str) -> bool) -> bool {
    let Some((first, rest)) = word.split_at_checked(1) else { return test(left, right) };
    is_shuffle(rest, &format!("{left}{first}"), right, test)
        || is_shuffle(rest, left, &format!("{right}{first}"), test)
}

#[test]
fn operations_that_look_at_one_word() {
    for_all(120, (languages(), languages()), |aut, (k, l)| {
        aut.eval(&format!("let K = {}; let L = {}", k.source(), l.source()));
        aut.has_words(
            "cycle(L)",
            &words_where(|w| splits(w).any(|(v, u)| l.has(&format!("{u}{v}")))),
        );
        aut.has_words(
            "reversing_shift(L)",
            &words_where(|w| splits(w).any(|(v, u)| l.has(&format!("{}{v}", reversed(u))))),
        );
        aut.has_words("square_root(L)", &words_where(|w| l.has(&w.repeat(2))));
        aut.has_words(
            "same_length(L)",
            &words_where(|w| l.words().iter().any(|v| v.len() == w.len())),
        );
        aut.has_words(
            "prefix_free(L)",
            &words_where(|w| splits(w).all(|(u, v)| l.has(u) == v.is_empty())),
        );
        aut.has_words(
            "shuffle(K, L)",
            &words_where(|w| is_shuffle(w, "", "", &|u, v| k.has(u) && l.has(v))),
        );
        let every_other = |w: &str, from| w.chars().skip(from).step_by(2).collect::<String>();
        aut.has_words(
            "perfect_shuffle(K, L)",
            &words_where(|w| {
                w.len() % 2 == 0 && k.has(&every_other(w, 0)) && l.has(&every_other(w, 1))
            }),
        );
        aut.has_words(
            "preimage(L, [\"a\", \"b\"], fn(s) => if s == \"a\" { \"ba\" } else { ε })",
            &words_where(|w| l.has(&w.replace('b', "").replace('a', "ba"))),
        );
    });
}

#[test]
fn operations_that_ask_for_other_words() {
    for_all(120, (languages(), languages()), |aut, (k, l)| {
        aut.eval(&format!(
            "let K = {}; let L = to_nfa({}) & /(a+b+ε)^{LONGEST}/",
            k.source(),
            l.source()
        ));
        let members = l.words();
        let some = |test: &dyn Fn(&str, &str) -> bool| {
            words_where(|w| members.iter().any(|member| test(member, w)))
        };
        aut.has_words("prefixes(L)", &some(&|member, w| member.starts_with(w)));
        aut.has_words("suffixes(L)", &some(&|member, w| member.ends_with(w)));
        aut.has_words("infixes(L)", &some(&|member, w| member.contains(w)));
        aut.has_words(
            "subsequences(L)",
            &some(&|member, w| is_shuffle(member, "", "", &|kept, _| kept == w)),
        );
        aut.has_words(
            "half(L)",
            &some(&|member, w| member.starts_with(w) && member.len() == 2 * w.len()),
        );
        aut.has_words("root(L)", &some(&|member, w| (1..=LONGEST).any(|n| w.repeat(n) == member)));
        aut.has_words(
            "left_quotient(L, K)",
            &some(&|member, w| member.strip_suffix(w).is_some_and(|u| k.has(u))),
        );
        aut.has_words(
            "right_quotient(L, K)",
            &some(&|member, w| member.strip_prefix(w).is_some_and(|v| k.has(v))),
        );
        aut.has_words(
            "non_extendable(L)",
            &(&members - &some(&|member, w| member.starts_with(w) && member != w)),
        );
        fn is_image(member: &str, w: &str, k: &Model) -> bool {
            match member.split_at_checked(1) {
                Some((letter, rest)) => splits(w).any(|(u, v)| {
                    (if letter == "a" { k.has(u) } else { u == "ab" }) && is_image(rest, v, k)
                }),
                None => w.is_empty(),
            }
        }
        for operand in ["L", "to_regex(L)"] {
            aut.has_words(
                &format!("substitute({operand}, fn(s) => if s == \"a\" {{ K }} else {{ \"ab\" }})"),
                &some(&|member, w| is_image(member, w, &k)),
            );
        }
    });
}

#[test]
fn operations_on_machines_with_cycles() {
    for_all(100, dfas(4).prop_map(Model::Machine), |aut, l| {
        aut.eval(&format!("let L = {}", l.source()));
        // With five states, counting the dead one, four more letters or five powers are enough.
        let short = words_up_to(4);
        aut.has_words(
            "prefixes(L)",
            &words_where(|w| short.iter().any(|v| l.has(&format!("{w}{v}")))),
        );
        aut.has_words(
            "suffixes(L)",
            &words_where(|w| short.iter().any(|u| l.has(&format!("{u}{w}")))),
        );
        aut.has_words("root(L)", &words_where(|w| (1..=5).any(|n| l.has(&w.repeat(n)))));
        aut.has_words(
            "half(L)",
            &words_where(|w| {
                words_up_to(w.len()).iter().any(|v| v.len() == w.len() && l.has(&format!("{w}{v}")))
            }),
        );
        for n in 0..4 {
            aut.has_words(
                &format!("right_quotient(tagged_power(L), \"#\" ++ \"c\"^{n})"),
                &words_where(|w| l.has(&w.repeat(n))),
            );
        }
    });
}
