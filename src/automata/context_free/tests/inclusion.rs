//! No proof of an inclusion that is false, however late it first goes wrong.

use super::super::inclusion::{Claim, Inclusion, Reason, Scale, Tally};
use super::*;
use crate::automata::regular::{Block, Frame};
use crate::automata::tuples;

/// Grammars for one language each.
const ALIKE: &[&[&str]] = &[
    &["S->aSbS|ε", "S->SS|aSb|ε", "S->aT|ε; T->bS|aUT; U->b|aUU"],
    &["S->aSbS|bSaS|ε", "S->SS|aSb|bSa|ε", "S->aB|bA|ε; A->aS|bAA; B->bS|aBB"],
    &["S->aSaSbS|aSbSaS|bSaSaS|ε", "S->SS|aaSb|bSaa|aSbSa|ε"],
    &["S->TaS|TaT; T->aTbT|bTaT|ε", "S->a|aS|bSS|SbS|SSb"],
    &["S->aSa|bSb|a|b|ε", "S->E|O; E->aEa|bEb|ε; O->aOa|bOb|a|b"],
    &["S->aS|aSbS|ε", "S->D|DaS; D->aDbD|ε"],
];

fn proof(inner: &Grammar, outer: &Grammar) -> Option<Inclusion> {
    inner.prove_within(outer, &budget().clone().with_max_steps(400_000)).unwrap()
}

/// One part of one rule is dropped, doubled or changed, or the rule is dropped.
fn mutant(original: &Grammar, dice: &mut Dice) -> Grammar {
    let (mut builder, chosen) =
        (GrammarBuilder::with_variables_of(original), dice.below(original.rules.len()));
    for (number, rule) in original.rules.iter().enumerate() {
        let (mut body, at) = (rule.body.clone(), dice.below(rule.body.len().max(1)));
        let other =
            dice.pick(&[Symbol::from('a').into(), Symbol::from('b').into(), rule.head.into()]);
        match if number == chosen { dice.below(4) } else { 4 } {
            0 => continue,
            1 if at < body.len() => drop(body.remove(at)),
            2 if at < body.len() => body[at] = other,
            3 => body.insert(at, other),
            _ => {}
        }
        builder.add_rule(rule.head, body);
    }
    builder.finish(original.start)
}

#[test]
fn grammars_for_one_language_are_proved_equal() {
    for group in ALIKE {
        for (inner, outer) in
            group.iter().flat_map(|inner| group.iter().map(move |outer| (inner, outer)))
        {
            assert!(
                grammar(inner).prove_within(&grammar(outer), budget()).unwrap().is_some(),
                "{inner} in {outer}"
            );
        }
    }
}

#[test]
fn what_is_proved_of_mutants_and_random_grammars_is_true() {
    let (mut dice, mut pairs, mut proved) = (Dice::new(16), Vec::new(), 0);
    for group in ALIKE {
        for _ in 0..12 {
            let (right, wrong) =
                (grammar(dice.pick(group)), mutant(&grammar(dice.pick(group)), &mut dice));
            pairs.extend([(right.clone(), wrong.clone()), (wrong, right)]);
        }
    }
    pairs.extend(random_grammars(80).zip(random_grammars(81).skip(1)));
    for (inner, outer) in pairs.iter().filter(|(inner, outer)| proof(inner, outer).is_some()) {
        let [mut own, mut other] =
            [inner, outer].map(|side| side.words_by_length(budget()).unwrap());
        for length in 0..=14 {
            assert_eq!(
                own.first_not_in(&mut other, length, budget()).unwrap(),
                None,
                "{inner:?} in {outer:?}"
            );
        }
        proved += 1;
    }
    assert!(proved > 30, "{proved}");
}

#[test]
fn a_grammar_that_first_goes_wrong_late_is_never_proved() {
    let mut dice = Dice::new(17);
    for group in ALIKE {
        let (right, length) = (grammar(group[0]), 6 * (4 + dice.below(7)));
        let lacked = right.sample(length, 1, budget()).unwrap().unwrap();
        let foreign =
            [lacked.symbols(), &symbols("bb").repeat(length / 2), &symbols("ab")].concat();
        let foreign = &foreign[foreign.len() - length..];
        assert!(!right.recognizer().accepts(foreign, budget()).unwrap());
        let mut builder = GrammarBuilder::copy_of(&grammar(group[1]));
        builder.add_rule(Variable::new(0), foreign.iter().copied().map(Part::from).collect());
        assert!(proof(&builder.finish(Variable::new(0)), &right).is_none(), "{}", group[0]);
        let only = Frame(vec![Block::Once(lacked.symbols().to_vec())]).to_nfa(&two_letters());
        let fewer =
            grammar(group[1]).difference(&only.determinized(budget()).unwrap(), budget()).unwrap();
        assert!(proof(&right, &fewer).is_none(), "{}", group[0]);
    }
    // Brackets that nest only so deep.
    for depth in [10, 20] {
        let name = |level: u32| char::from_u32('A' as u32 + level).unwrap();
        let levels =
            (0..depth).map(|level| format!("{0}->a{1}b{0}|ε;", name(level), name(level + 1)));
        let shallow = grammar(&format!("{}{}->ε", String::from_iter(levels), name(depth)));
        assert!(proof(&grammar(ALIKE[0][0]), &shallow).is_none());
    }
}

#[test]
fn the_checkers_refuse_what_does_not_follow() {
    let Some(Inclusion::Induction(mut proof)) = proof(&grammar(ALIKE[0][1]), &grammar(ALIKE[0][0]))
    else {
        panic!()
    };
    for at in 0..proof.claims.len() {
        let removed = proof.claims.remove(at);
        assert!(!proof.is_valid());
        proof.claims.insert(at, removed);
    }
    // A claim may not rest on itself if nothing gets smaller.
    let (goal, outer) = (proof.claims[0].0.clone(), proof.claims[0].0.outer.clone());
    let itself = Claim { inner: outer.clone(), outer: outer.clone() };
    proof.claims = vec![(goal, Reason::Replace(0..1, outer)), (itself, Reason::Derives)];
    assert!(!proof.is_valid());

    let tally = |outer: &str| Tally {
        scale: Scale::new(vec![('a'.into(), 1), ('b'.into(), -1)], 0),
        inner: grammar(ALIKE[1][0]),
        outer: grammar(outer),
        complete: vec![Variable::new(0)],
    };
    assert_eq!(tally("S->SS|aSb|bSa|ε").is_valid(budget()), Ok(true));
    for wrong in [
        "S->aSb|bSa|abS|baS|Sab|Sba|ε",
        "S->SS|ab|ba|ε",
        "S->SS|aSb|bSa|ab|ba",
        "S->S|SS|ab|aabb|bbaa|ε",
    ] {
        assert_eq!(tally(wrong).is_valid(budget()), Ok(false), "{wrong}");
    }
}

#[test]
fn tidying_envelopes_and_exponents_keep_to_the_words() {
    let frame = Frame(vec![
        Block::Any(symbols("a")),
        Block::Once(symbols("b")),
        Block::Any(symbols("ab")),
        Block::Any(symbols("a")),
    ]);
    for grammar in random_grammars(150) {
        let words = brute_force(&grammar, 7);
        assert_eq!(listed(&grammar.tidied(budget()).unwrap(), 7), words);
        if let Some(envelope) = grammar.bounded_envelope(budget()).unwrap() {
            let frames = envelope.frames(budget()).unwrap().unwrap();
            let framed: Vec<Words> =
                frames.iter().map(|frame| accepted(&frame.to_nfa(&two_letters()), 7)).collect();
            assert!(
                words
                    .iter()
                    .all(|word| framed.iter().filter(|own| own.contains(word)).count() == 1)
            );
        }
        for word in grammar.words_through_rules(7, budget()).unwrap() {
            assert!(words.contains(&Word::new(word)));
        }
        let parts = grammar.exponents(&frame, budget()).unwrap();
        for copies in tuples(&vec![vec![0, 1, 2]; 3]) {
            let mut reached: Vec<_> = parts.iter().map(|part| (part.base.clone(), part)).collect();
            let mut is_listed = false;
            while let Some((vector, part)) = reached.pop() {
                is_listed |= vector == copies;
                let next = part.periods.iter().map(|period| {
                    Vec::from_iter(vector.iter().zip(period).map(|(own, more)| own + more))
                });
                reached.extend(
                    next.filter(|next| next.iter().all(|&own| own <= 2)).map(|next| (next, part)),
                );
            }
            let word = symbols(&format!(
                "{}b{}{}",
                "a".repeat(copies[0]),
                "ab".repeat(copies[1]),
                "a".repeat(copies[2])
            ));
            assert_eq!(is_listed, grammar.recognizer().accepts(&word, budget()).unwrap());
        }
    }
}
