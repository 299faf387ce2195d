//! Pumping arguments for every p.

use super::{base, powers, term};
use crate::automata::language::proof::powers::Powers;
use crate::automata::language::proof::pumping::{Challenge, Defeat, Escape, Game, Times};
use crate::automata::language::proof::sparse::{Spacing, Sparse};
use crate::automata::set_builder::claim::Number;
use crate::automata::{Budget, Error, Lemma};
use crate::explain::phrases::sum;
use crate::explain::{Table, Text, Working};

/// What the lemma promises, and the name of the class that it speaks of.
fn promise(lemma: &Lemma) -> (&'static str, &'static str) {
    match lemma {
        Lemma::Regular => ("s = xyz, where y is not empty and |xy| ≤ p", "regular"),
        _ => ("s = uvxyz, where vy is not empty and |vxy| ≤ p", "context-free"),
    }
}

fn pumped(lemma: &Lemma) -> Text {
    let raised = |before: &str| Text::from(before).raised("i".into());
    if *lemma == Lemma::Regular {
        raised("x y").then(" z")
    } else {
        raised("u v").then(raised(" x y")).then(" z")
    }
}

fn exponent(times: Times) -> String {
    match times {
        Times::Exactly(times) => times.to_string(),
        Times::Many => "any large number".into(),
        Times::Factorial => "1 + p!/k".into(),
    }
}

/// Which part of the word a case is about, and what pumping does there.
fn case(
    Challenge { word, .. }: &Challenge,
    Escape { blocks, times }: &Escape,
    names: super::Names,
    is_regular: bool,
) -> Vec<Text> {
    let all = word.powers();
    let marked = Text::from("[").then(powers(&Powers::of(&all[blocks.clone()]), names)).then("]");
    let side = |part: &[_]| (!part.is_empty()).then(|| powers(&Powers::of(part), names));
    let place = Text::join(
        side(&all[..*blocks.start()])
            .into_iter()
            .chain([marked])
            .chain(side(&all[blocks.end() + 1..])),
        " ",
    );
    let effect = match (&all[blocks.clone()], &times[..]) {
        ([only], &[times]) if is_regular && only.base.len() == 1 && times != Times::Many => {
            let change = match times {
                Times::Exactly(times) => sum(&[("k", times as i64 - 1)], 0),
                _ => "p!".into(),
            };
            let joint = if change.starts_with('-') { "" } else { "+" };
            let changed =
                base(&only.base).raised(format!("{}{joint}{change}", term(&only.times, names)));
            let whole = Text::join(
                side(&all[..*blocks.start()])
                    .into_iter()
                    .chain([changed])
                    .chain(side(&all[blocks.end() + 1..])),
                " ",
            );
            Text::from("with y = ")
                .then(base(&only.base).raised("k".into()))
                .then(" and k ≥ 1, it is ")
                .then(whole)
        }
        (touched, _) if touched.len() == all.len() => "the parts no longer fit together".into(),
        (touched, _) => {
            let verb = match times[..] {
                [Times::Exactly(0)] => "shrinks",
                [_] => "grows",
                _ => "changes",
            };
            Text::from("only ").then(powers(&Powers::of(touched), names)).then(format!(" {verb}"))
        }
    };
    vec![
        place,
        times.iter().map(|&own| exponent(own)).collect::<Vec<_>>().join(" or ").into(),
        effect,
    ]
}

pub fn defeat(
    name: &str,
    defeat: &Defeat,
    lemma: &Lemma,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let (Defeat { challenge, least, escapes }, (split, class)) = (defeat, promise(lemma));
    let names = &Vec::from_iter(
        [(challenge.p, "p")].into_iter().chain(challenge.factorial.map(|own| (own, "p!"))),
    );
    let larger = if *least > 1 {
        format!(" A larger one will do too, so let p ≥ {least}.")
    } else {
        String::new()
    };
    working.say(format!("Suppose that {name} is {class}, with the pumping length p.{larger}"));
    working.say(
        Text::from("The word s = ")
            .then(powers(&challenge.word, names))
            .then(format!(" is in {name}, and has at least p symbols. So {split}, and "))
            .then(pumped(lemma))
            .then(format!(" is in {name} for every i.")),
    );
    let mut table = Table::new([
        if *lemma == Lemma::Regular { "y lies in" } else { "vxy lies in" },
        "i",
        &format!("why the word leaves {name}"),
    ]);
    for escape in escapes {
        table.push(case(challenge, escape, names, *lemma == Lemma::Regular), budget)?;
    }
    working.table(table);
    working.say(format!("In every case some i leads out of {name}, which contradicts the lemma."));
    Ok(())
}

/// A number in terms of n.
fn number(own: &Number) -> String {
    let tight =
        |part: &Number| {
            Some(number(part))
                .map(|text| {
                    if text.chars().all(char::is_alphanumeric) { text } else { format!("({text})") }
                })
                .unwrap_or_default()
        };
    let Some((parts, constant)) = own.combination() else { return "…".into() };
    let name = |part: &Number| match part {
        Number::Product(parts) => parts.iter().map(tight).collect::<Vec<_>>().join("·"),
        Number::Power(pair) => format!("{}^{}", tight(&pair[0]), tight(&pair[1])),
        Number::Factorial(inner) => format!("{}!", tight(inner)),
        _ => "n".into(),
    };
    let named = |&(part, factor): &(&Number, i64)| {
        format!(
            "{}{}",
            if factor == 1 || matches!(part, Number::Variable(_)) { "" } else { "·" },
            name(part)
        )
    };
    let names: Vec<String> = parts.iter().map(named).collect();
    sum(
        &Vec::from_iter(names.iter().zip(&parts).map(|(name, part)| (name.as_str(), part.1))),
        constant,
    )
}

pub fn sparse(name: &str, sparse: &Sparse, lemma: &Lemma, working: &mut Working) {
    let (size, class) = (number(&sparse.size), promise(lemma).1);
    working.say(format!("Suppose that {name} is {class}."));
    if let Some(letter) = sparse.letter {
        working.say(
            Text::from("Erase all letters but ")
                .then(letter)
                .then(format!(". A homomorphism keeps a language {class}.")),
        );
    }
    if sparse.spacing == Spacing::Primes(false) {
        working.say(format!(
            "Its lengths are then periodic from some point on, and so are the missing lengths. These include {size} \
             for every large prime n. But if q is such a prime and k is the period, q + qk is no prime."
        ));
        return;
    }
    working.say(
        "Let p be the pumping length, and take any word that is long enough. The pumped parts have k symbols in all, \
         where 1 ≤ k ≤ p, so pumping gives words that are longer by k, 2k, 3k and so on.",
    );
    working.say(match sparse.spacing {
        Spacing::Widening => format!(
            "But every length is of the form {size}, and the gap from one such number to the next exceeds p once n is \
             large. With i = 2, the length falls into such a gap."
        ),
        Spacing::Primes(_) if size == "n" => "But every length is a prime n. With i = n + 1 the length becomes \
                                              n + nk = n(1 + k), which is no prime."
            .into(),
        Spacing::Primes(_) => format!(
            "But every length is {size} for a prime n. Putting n + nk in the place of n adds a multiple of k to that \
             length, so pumping reaches it. But n + nk = n(1 + k) is no prime."
        ),
    });
}

/// How the student's word for every p fares.
pub fn game(
    name: &str,
    game: &Game,
    lemma: &Lemma,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    match game {
        Game::Won(won) => defeat(name, won, lemma, working, budget)?,
        Game::Sparse(own) => sparse(name, own, lemma, working),
        Game::Lost(loss) => {
            working.say(format!("The adversary wins: {loss}. The same happens for infinitely many p. Another word may \
             do better."));
            return Ok(());
        }
    }
    working.say(format!("So {name} is not {}.", promise(lemma).1));
    Ok(())
}
