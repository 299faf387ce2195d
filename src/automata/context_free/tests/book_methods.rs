//! The textbooks' own variants of the constructions, against the plain ones.

use super::pushdown::{language, random_pda};
use super::*;
use crate::automata::context_free::{Linearity, Order, PdaForm, Simulation};
use crate::automata::regular::ClosureSide;
use crate::automata::turing::{Unrestricted, UnrestrictedBuilder};

#[test]
fn normal_forms_of_a_pda_have_their_shape_and_its_words() {
    for pda in (0..200).map(|seed| random_pda(seed, false)) {
        let words = language(&pda, 4);
        let in_form = |form, fits: fn(&[Symbol], &[Symbol]) -> bool| {
            let result = pda.in_form(form, budget()).unwrap().pda;
            assert!(
                result.moves().iter().all(|step| fits(&step.pop, &step.push)),
                "{form:?} {pda:?}"
            );
            assert_eq!(language(&result, 4), words, "{form:?} {pda:?}");
            result
        };
        in_form(PdaForm::PushTwo, |_, push| push.len() <= 2);
        in_form(PdaForm::Restricted, |pop, push| {
            pop.len() == 1 && (push.is_empty() || push.len() <= 2 && push.ends_with(pop))
        });
        let simple = in_form(PdaForm::PushOrPop, |pop, push| pop.len() + push.len() == 1);
        assert_eq!(simple.states().filter(|&state| simple.is_accepting(state)).count(), 1);
        assert_eq!(listed(&simple.grammar_of_pairs(budget()).unwrap().0, 4), words, "{pda:?}");
    }
}

#[test]
fn all_triples_give_the_words_of_the_useful_ones() {
    let small = (0..150)
        .map(|seed| random_pda(seed, false))
        .filter(|pda| pda.moves().iter().all(|step| step.pop.len() < 2));
    for pda in small {
        assert_eq!(listed(&pda.grammar_of_all_triples(budget()).unwrap(), 4), language(&pda, 4));
    }
}

#[test]
fn each_pda_of_a_grammar_has_its_shape_and_its_words() {
    for grammar in random_grammars(120) {
        let simulated = |simulation| {
            let pda = grammar.to_pda(simulation, budget()).unwrap();
            assert_eq!(
                language(&pda, 4),
                brute_force(&grammar, 4),
                "{simulation:?} {:?}",
                rule_texts(&grammar)
            );
            pda
        };
        assert!(simulated(Simulation::Sipser).moves().iter().all(|step| step.push.len() <= 1));
        let three = simulated(Simulation::ThreeStates);
        assert!(three.state_count() == 3 && three.moves().iter().all(|step| step.push.len() <= 2));
        let two = simulated(Simulation::TwoStates);
        assert!(two.state_count() == 2 && two.moves().iter().all(|step| step.read.is_some()));
        assert_eq!(two.acceptance(), Acceptance::FinalState);
    }
}

#[test]
fn automata_keep_their_words_by_every_method() {
    for seed in 0..200 {
        let (nfa, other) = (random_nfa(seed), random_nfa(seed + 1000));
        let words = accepted(&nfa, 4);
        for side in [ClosureSide::After, ClosureSide::Both] {
            let result = nfa.closed_on(side, budget()).unwrap();
            assert!(!result.has_epsilon_moves() && accepted(&result, 4) == words);
            assert!(
                result
                    .accepting_states()
                    .all(|state| nfa.is_accepting(state) || nfa.starts().contains(&state))
            );
        }
        let whole = nfa.with_all_subsets(budget()).unwrap().to_nfa(budget()).unwrap();
        assert_eq!((whole.state_count(), &accepted(&whole, 4)), (1 << nfa.state_count(), &words));
        assert_eq!(
            whole.routes(whole.starts()).reached.len(),
            nfa.determinized(budget()).unwrap().state_count()
        );
        for linearity in [Linearity::Left, Linearity::Right] {
            let grammar = Grammar::from_nfa_without_epsilon(&nfa, linearity, budget()).unwrap();
            assert!(
                grammar
                    .rules()
                    .iter()
                    .all(|rule| !rule.body.is_empty() || rule.head == grammar.start())
            );
            assert_eq!(brute_force(&grammar, 4), words);
            assert_eq!(accepted(&grammar.suffix_automaton(budget()).unwrap().unwrap(), 4), words);
        }
        let [left, right] = [&nfa, &other].map(|own| own.without_epsilon(budget()).unwrap());
        let joined = left.concat_directly(&right, budget()).unwrap();
        assert!(
            !joined.has_epsilon_moves()
                && joined.state_count() == left.state_count() + right.state_count()
        );
        assert_eq!(accepted(&joined, 4), product(&words, &accepted(&other, 4), 4));
        for (may_be_empty, plain) in [(false, nfa.plus(budget())), (true, nfa.star(budget()))] {
            let repeated = left.repeat_directly(may_be_empty, budget()).unwrap();
            assert_eq!(repeated.state_count(), left.state_count() + usize::from(may_be_empty));
            assert_eq!(accepted(&repeated, 4), accepted(&plain.unwrap(), 4));
        }
    }
}

#[test]
fn inlining_keeps_the_words() {
    for grammar in random_grammars(100) {
        for rule in grammar.rules() {
            for place in (0..rule.body.len()).filter(|&place| rule.body[place].variable().is_some())
            {
                assert_eq!(
                    brute_force(&grammar.inlined(rule, place, budget()).unwrap(), 4),
                    brute_force(&grammar, 4)
                );
            }
        }
    }
}

fn pumps(grammar: &Grammar, [u, v, x, y, z]: &[Word; 5]) -> bool {
    let pumped = |times| {
        [
            u.symbols(),
            &v.symbols().repeat(times),
            x.symbols(),
            &y.symbols().repeat(times),
            z.symbols(),
        ]
        .concat()
    };
    v.len() + y.len() > 0
        && (0..4).all(|times| grammar.recognizer().accepts(&pumped(times), budget()).unwrap())
}

#[test]
fn an_infinite_language_has_a_witness_that_pumps() {
    for (seed, grammar) in (0..).zip(random_grammars(400)) {
        let family = grammar.endless_family(budget()).unwrap();
        assert_eq!(family.is_none(), grammar.is_finite());
        assert!(family.is_none_or(|pieces| pumps(&grammar, &pieces)), "{:?}", rule_texts(&grammar));

        let nfa = random_nfa(seed).trimmed();
        assert_eq!(nfa.lasso().is_some(), nfa.has_reading_cycle());
        let Some([x, y, z]) = nfa.lasso().map(|paths| paths.map(|path| nfa.spelt(&path))) else {
            continue;
        };
        let own = Grammar::from_nfa(&nfa, Linearity::Right, budget()).unwrap();
        assert!(pumps(&own, &[x, y, Word::empty(), Word::empty(), z]));
    }
}

#[test]
fn the_split_of_ogdens_lemma_has_marks_where_it_must() {
    let mut found = 0;
    for (seed, grammar) in (0..).zip(random_grammars(300)) {
        let Some(word) = grammar.sample(12, seed, budget()).unwrap() else { continue };
        let (mut dice, bound) = (Dice::new(seed), grammar.pumping_length(budget()).unwrap());
        let marked = Vec::from_iter((0..word.len()).map(|_| dice.below(4) > 0));
        let marks = |from: usize, length: usize| {
            marked[from..from + length].iter().filter(|&&own| own).count()
        };
        let Some((pump, _)) = grammar.pump_marked(&word, &marked, budget()).unwrap() else {
            assert!(bound > marks(0, word.len()).into());
            continue;
        };
        let [u, v, x, y, _] = pump.pieces.each_ref().map(Word::len);
        assert!(
            marks(u, v) + marks(u + v + x, y) > 0
                && marks(u + v, x) > 0
                && bound >= marks(u, v + x + y).into()
        );
        assert!(pumps(&grammar, &pump.pieces));
        found += 1;
    }
    assert!(found > 50);
}

#[test]
fn sentential_forms_are_those_that_some_steps_reach() {
    let mut refused = 0;
    for (seed, grammar) in (0..).zip(random_grammars(150)) {
        let (mut dice, mut form) = (Dice::new(seed), vec![Part::from(grammar.start())]);
        for steps in 0..4 {
            let tree = grammar.tree_of_form(&form, budget()).unwrap().unwrap();
            let forms = tree.derivation(Order::Leftmost, budget()).unwrap();
            let spelt = Unrestricted::from(&grammar).word(&form);
            assert!(
                forms.len() <= steps + 1 && forms[forms.len() - 1] == spelt && tree.word() == spelt
            );
            let places =
                Vec::from_iter((0..form.len()).filter_map(|at| Some((at, form[at].variable()?))));
            let Some(&(at, head)) = places.get(dice.below(places.len().max(1))) else { break };
            let rule = dice.pick(&Vec::from_iter(grammar.rules_of(head)));
            form.splice(at..=at, rule.body.iter().copied());
        }
        // A search through the forms ends if no rule shortens them.
        if grammar.rules().iter().all(|rule| !rule.body.is_empty()) {
            form.reverse();
            let searched = Unrestricted::from(&grammar).derivation_of_form(
                &form,
                &mut Default::default(),
                budget(),
            );
            let is_derived = grammar.tree_of_form(&form, budget()).unwrap().is_some();
            assert_eq!(searched.unwrap().is_some(), is_derived);
            refused += usize::from(!is_derived);
        }
    }
    assert!(refused > 0);
}

#[test]
fn the_context_sensitive_form_keeps_the_words() {
    let mut changed = 0;
    for (seed, plain) in (0..).zip(random_grammars(150)) {
        let (mut dice, mut builder) = (Dice::new(seed), UnrestrictedBuilder::default());
        let variables = plain.variables().map(|own| Part::from(builder.variable(plain.name(own))));
        let parts = Vec::from_iter(variables.chain(symbols("ab").into_iter().map(Part::from)));
        for rule in plain.rules().iter().filter(|rule| !rule.body.is_empty()) {
            builder.add_rule(vec![rule.head.into()], rule.body.clone(), budget()).unwrap();
        }
        for _ in 0..3 {
            let length = 2 + dice.below(2);
            let [left, right] = [length, length + dice.below(2)]
                .map(|count| Vec::from_iter((0..count).map(|_| dice.pick(&parts))));
            builder.add_rule(left, right, budget()).unwrap();
        }
        let grammar = builder.finish(&two_letters(), plain.start());
        let result = grammar.context_sensitive(budget()).unwrap().unwrap().grammar;
        assert!(result.rule_out_of_context().is_none());
        let words = grammar.words(0..=4, usize::MAX, budget()).unwrap();
        assert_eq!(
            result.words(0..=4, usize::MAX, budget()).unwrap(),
            words,
            "{:?}",
            grammar.rules()
        );
        let before = brute_force(&plain, 4);
        changed += usize::from(words.iter().any(|word| !before.contains(word)));
    }
    assert!(changed > 10);
}
