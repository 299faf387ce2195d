//! The rows of a working are true: each is checked against the operands, on seeded random inputs.

use super::{Named, Operation, Piece, Step, Table, Text, Working, context_free, regular};
use crate::automata::context_free::tests::{all_words, budget, random_grammars, random_nfa};
use crate::automata::context_free::{Acceptance, LrKind, Simulation};
use crate::automata::regular::{ClosureSide, Nfa, Regex, SetOperation};
use crate::automata::{Answer, Language, Lemma, StateId, Word};

fn plain(text: &Text) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Plain(text) | Piece::State(text) | Piece::Exponent(text) => text.clone(),
        Piece::Word(word) => word.to_string(),
        Piece::Regex(_) | Piece::NumberedRegex(_) => "regex".into(),
    };
    text.0.iter().map(piece).collect()
}

fn words(text: &Text) -> Vec<Word> {
    text.0
        .iter()
        .filter_map(|piece| if let Piece::Word(word) = piece { Some(word.clone()) } else { None })
        .collect()
}

fn states(text: &Text) -> Vec<String> {
    text.0
        .iter()
        .filter_map(|piece| if let Piece::State(name) = piece { Some(name.clone()) } else { None })
        .collect()
}

/// A cell that holds no regex stands for ∅.
fn language(text: &Text) -> Language {
    if let [Piece::Regex(regex)] = &text.0[..] {
        Regex::clone(regex).into()
    } else {
        Language::of_words([])
    }
}

/// The rows of the tables that have a column with this head.
fn rows<'a>(working: &'a Working, head: &'a str) -> impl Iterator<Item = &'a Vec<Text>> {
    let has_head = move |table: &&Table| table.header.iter().any(|own| plain(own) == head);
    let tables = working
        .steps
        .iter()
        .filter_map(|step| if let Step::Table(table) = step { Some(table) } else { None });
    tables.filter(has_head).flat_map(|table| &table.rows)
}

fn named(nfa: &Nfa, name: &str) -> StateId {
    nfa.states().find(|&state| nfa.names().get(state) == name).unwrap()
}

fn is_same(left: &Language, right: &Language) -> bool {
    left.equals(right, budget()).unwrap() == Answer::Proved
}

#[test]
fn a_product_table_follows_both_machines() {
    for seed in 0..100 {
        let nfas = [seed, seed + 500].map(|own| random_nfa(own).without_epsilon(budget()).unwrap());
        let languages = nfas.clone().map(Language::from);
        let (result, mut working) =
            (languages[0].intersection(&languages[1], budget()).unwrap(), Working::default());
        let operands = languages.each_ref().map(|language| Named { name: "M", language });
        Operation::Set(SetOperation::Intersection)
            .describe(&operands, &result, &mut working, budget())
            .unwrap();
        let pair = |name: &String| {
            let (left, right) = name.trim_matches(['(', ')']).split_once(',').unwrap();
            (named(&nfas[0], left), named(&nfas[1], right))
        };
        assert_eq!(result.size(), rows(&working, "pair").count().into());
        for row in rows(&working, "pair") {
            let (p, q) = pair(&plain(&row[1]));
            assert_eq!(
                plain(&row[0]).contains('*'),
                nfas[0].is_accepting(p) && nfas[1].is_accepting(q)
            );
            for (letter, cell) in nfas[0].alphabet().letters().zip(&row[2..]) {
                let mut shown = Vec::from_iter(states(cell).iter().map(pair));
                shown.sort();
                let expected = nfas[0]
                    .targets(p, letter)
                    .flat_map(|r| nfas[1].targets(q, letter).map(move |s| (r, s)));
                assert_eq!(shown, Vec::from_iter(expected));
            }
        }
    }
}

#[test]
fn joined_automata_keep_their_moves_and_gain_only_those_listed() {
    for seed in 0..100 {
        let nfas = [random_nfa(seed), random_nfa(seed + 500)];
        let [left, right] = &nfas.clone().map(Language::from);
        let operands = [left, right].map(|language| Named { name: "M", language });
        let [own, other] = nfas.each_ref().map(Nfa::move_count);
        for (operation, count, result, kept) in [
            (Operation::Concatenation, 2, left.concat(right, budget()), own + other),
            (Operation::Power(3), 1, left.power(3, budget()), 3 * own),
            (Operation::Star, 1, left.star(budget()), own),
            (Operation::Plus, 1, left.plus(budget()), own),
        ] {
            let (result, mut working) = (result.unwrap(), Working::default());
            let shown = operation
                .describe(&operands[..count], &result, &mut working, budget())
                .unwrap()
                .nfa(budget())
                .unwrap();
            assert!(shown.all_moves().eq(result.nfa(budget()).unwrap().all_moves()));
            assert_eq!(kept + rows(&working, "on").count(), shown.move_count(), "{operation:?}");
            for row in rows(&working, "on") {
                assert!(
                    shown
                        .epsilon_targets(named(&shown, &plain(&row[0])))
                        .contains(&named(&shown, &plain(&row[2])))
                );
            }
        }
    }
}

#[test]
fn each_elimination_step_follows_its_formula_and_is_drawn() {
    for nfa in (0..60).map(random_nfa) {
        let mut working = Working::default();
        let regex =
            regular::elimination(&nfa, &Vec::from_iter(nfa.states()), &mut working, budget())
                .unwrap();
        assert!(is_same(&regex.into(), &nfa.clone().into()));
        for row in rows(&working, "becomes") {
            let [was, x, y, z, becomes] = std::array::from_fn(|column| language(&row[2 + column]));
            let way = x
                .concat(&y.star(budget()).unwrap(), budget())
                .unwrap()
                .concat(&z, budget())
                .unwrap();
            assert!(is_same(&was.union(&way, budget()).unwrap(), &becomes));
        }
        let drawn = working.steps.iter().filter_map(|step| {
            if let Step::Drawing(own) = step { Some(own.states.len()) } else { None }
        });
        assert!(drawn.eq((2..=nfa.state_count() + 2).rev()));
    }
}

#[test]
fn searches_through_an_automaton_name_words_that_do_what_is_said() {
    for nfa in (0..200).map(random_nfa) {
        let (own, mut working) = (Language::from(nfa.clone()), Working::default());
        regular::emptiness(&own, &mut working, budget()).unwrap();
        for row in rows(&working, "after the word") {
            let there = nfa.with_ends(nfa.starts().to_vec(), [named(&nfa, &plain(&row[1]))]);
            assert!(there.accepts(words(&row[3])[0].symbols(), budget()).unwrap());
        }
        regular::finiteness(&own, &mut working, budget()).unwrap();
        let Some(Step::Prose(conclusion)) = working.steps.last() else { panic!() };
        assert_eq!(words(conclusion).is_empty(), own.is_finite(budget()).unwrap());
        if let Some(word) = words(conclusion).pop() {
            assert!(
                own.contains(&word, budget()).unwrap()
                    && (nfa.state_count()..2 * nfa.state_count()).contains(&word.len())
            );
        }
        regular::remove_epsilon(&nfa, ClosureSide::Both, &mut working, budget()).unwrap();
        for row in rows(&working, "so it goes to") {
            let from = named(&nfa, &plain(&row[0]));
            let reads = |&to: &StateId| {
                nfa.with_ends([from], [to]).accepts(words(&row[1])[0].symbols(), budget()).unwrap()
            };
            assert_eq!(
                plain(&row[4]),
                nfa.names().of_set(&Vec::from_iter(nfa.states().filter(reads)))
            );
        }
    }
}

#[test]
fn each_cyk_entry_has_a_rule_whose_parts_derive_its_split() {
    for (seed, grammar) in (0..).zip(random_grammars(100)) {
        let Some(word) = grammar.sample(4, seed, budget()).unwrap() else { continue };
        let (mut working, mut piece) = (Working::default(), Word::empty());
        context_free::cyk(&grammar, &word, &mut working, budget()).unwrap();
        let cells = grammar.cyk(word.symbols(), budget()).unwrap();
        let entries = |rows: &[Vec<Vec<_>>]| rows.iter().flatten().map(Vec::len).sum::<usize>();
        assert!(
            (entries(&cells[1..])..=entries(&cells)).contains(&rows(&working, "split").count())
        );
        for row in rows(&working, "split") {
            piece = words(&row[2]).pop().unwrap_or(piece);
            let rule = grammar
                .rules()
                .iter()
                .find(|rule| grammar.rule_text(rule) == plain(&row[3]))
                .unwrap();
            let split = words(&row[4]);
            assert!(split.iter().flat_map(Word::symbols).eq(piece.symbols()));
            for (part, own) in rule.body.iter().zip(&split) {
                let derives = |head| {
                    grammar.with_start(head).recognizer().accepts(own.symbols(), budget()).unwrap()
                };
                assert!(
                    part.variable().map_or(own.symbols() == part.terminal().as_slice(), derives)
                );
            }
        }
    }
}

#[test]
fn each_rule_of_triples_is_that_of_the_move_beside_it() {
    for grammar in random_grammars(60) {
        let pda = grammar.to_pda(Simulation::Sipser, budget()).unwrap();
        for pda in [pda.accepting_by(Acceptance::EmptyStack, budget()).unwrap(), pda] {
            let mut working = Working::default();
            let result = context_free::to_grammar(&pda, &mut working, budget()).unwrap();
            assert_eq!(result.rules(), pda.to_grammar(budget()).unwrap().rules());
            assert_eq!(rows(&working, "rule").count(), result.rules().len());
            for row in rows(&working, "rule").filter(|row| plain(&row[0]).contains("->")) {
                let (step, triples) = (plain(&row[0]).replace(" -> ", ", "), states(&row[1]));
                let [from, _, pop, to, _] = step.split(", ").collect::<Vec<_>>()[..] else {
                    panic!()
                };
                assert!(triples[0].starts_with(&format!("<{from} {pop} ")));
                assert!(triples.get(1).is_none_or(|first| first.starts_with(&format!("<{to} "))));
                assert!(
                    triples.iter().all(|triple| !triple.starts_with("<drain ")) || from == "drain"
                );
            }
        }
    }
}

#[test]
fn pumping_cases_count_every_split_and_their_examples_leave() {
    let members =
        Vec::from_iter(all_words(9).into_iter().filter(|word| word.len() >= 4).step_by(37));
    let finite = Language::of_words(members.clone());
    for word in &members {
        let (n, p, mut working) = (word.len(), 3, Working::default());
        super::pumping_game(&finite, word, p, &Lemma::ContextFree, &mut working, budget()).unwrap();
        let cuts = crate::automata::tuples(&vec![Vec::from_iter(0..=n); 4]).collect::<Vec<_>>();
        let legal = cuts.iter().filter(|cut| {
            cut.is_sorted() && cut[3] - cut[0] <= p && (cut[0] < cut[1] || cut[2] < cut[3])
        });
        assert_eq!(
            rows(&working, "splits")
                .map(|row| plain(&row[1]).parse::<usize>().unwrap())
                .sum::<usize>(),
            legal.count()
        );
        for row in rows(&working, "splits") {
            let [u, v, x, y, z] = &words(&row[3])[..] else { panic!() };
            let pumped = |i| {
                Word::new(
                    [
                        u.symbols(),
                        &v.symbols().repeat(i),
                        x.symbols(),
                        &y.symbols().repeat(i),
                        z.symbols(),
                    ]
                    .concat(),
                )
            };
            let outside = &words(&row[4])[0];
            assert!(pumped(1) == *word && !members.contains(outside));
            assert!(
                plain(&row[2])
                    .split(" or ")
                    .any(|times| pumped(times.parse().unwrap()) == *outside)
            );
        }
    }
}

#[test]
fn the_drawing_of_item_sets_has_the_moves_of_the_table() {
    for grammar in random_grammars(60) {
        let mut working = Working::default();
        let table = context_free::lr_table(&grammar, LrKind::Lr0, &mut working, budget()).unwrap();
        let Some(Step::Drawing(sketch)) =
            working.steps.iter().find(|step| matches!(step, Step::Drawing(_)))
        else {
            panic!()
        };
        assert_eq!(sketch.edges.len(), table.sets.iter().map(|set| set.moves.len()).sum::<usize>());
        for (_, to, label) in &sketch.edges {
            assert!(
                sketch.states[*to][1..]
                    .iter()
                    .all(|item| plain(item).contains(&format!("{} ·", plain(label))))
            );
        }
    }
}
