//! Seeded property tests against brute force, and the textbook's cases.

mod book_methods;
mod closure;
mod forms;
mod inclusion;
mod parsing;
mod pushdown;
mod scale;
mod textbook;
mod words;

use std::collections::BTreeSet;

use super::{Acceptance, Grammar, GrammarBuilder, Move, Part, Pda, PdaBuilder, Variable};
use crate::automata::regular::{Nfa, NfaBuilder};
use crate::automata::{Alphabet, Budget, Letter, Names, Random, StateId, Symbol, Word};

type Words = BTreeSet<Word>;

pub fn budget() -> &'static Budget {
    static BUDGET: std::sync::LazyLock<Budget> = std::sync::LazyLock::new(Budget::default);
    &BUDGET
}

fn symbols(text: &str) -> Vec<Symbol> {
    text.chars().filter(|&character| character != 'ε').map(Symbol::from).collect()
}

fn two_letters() -> Alphabet {
    Alphabet::new(symbols("ab"))
}

/// From `S -> aSb | ε; …`, where every part is one character and the variables are the capitals.
fn grammar(text: &str) -> Grammar {
    let mut builder = GrammarBuilder::new(&Alphabet::inferred([]));
    for line in text.replace(' ', "").split(';') {
        let (head, bodies) = line.split_once("->").unwrap();
        let head = builder.variable(head);
        for body in bodies.split('|') {
            let part = |symbol: Symbol| match symbol.to_string() {
                name if name.starts_with(char::is_uppercase) => builder.variable(&name).into(),
                _ => Part::from(symbol),
            };
            let body = symbols(body).into_iter().map(part).collect();
            builder.add_rule(head, body);
        }
    }
    builder.finish(Variable::new(0))
}

/// From `p,a,Z,q,AZ; …`, with states of one character. The first is the start.
fn pda(moves: &str, stack: &str, accepting: &str, acceptance: Acceptance) -> Pda {
    let (mut builder, mut names) = (PdaBuilder::new(&Alphabet::inferred([]), 0), Vec::new());
    for line in moves.replace(' ', "").split(';') {
        let fields: Vec<&str> = line.split(',').collect();
        let [from, to] = [fields[0], fields[3]].map(|name| {
            names.iter().position(|known| known == name).map(StateId::new).unwrap_or_else(|| {
                names.push(name.to_string());
                builder.add_state()
            })
        });
        let [read, pop, push] = [fields[1], fields[2], fields[4]].map(symbols);
        builder.add_move(Move { from, read: read.first().copied(), pop, to, push });
    }
    let finals =
        StateId::all(names.len()).filter(|state| accepting.contains(&names[state.index()]));
    finals.for_each(|state| builder.accept(state));
    builder.finish(StateId::new(0), symbols(stack), acceptance).with_names(Names::given(names))
}

struct Dice(Random);

impl Dice {
    fn new(seed: u64) -> Dice {
        Dice(Random::new(seed))
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.0.bits() % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn word(&mut self, letters: &str, lengths: &[usize]) -> Vec<Symbol> {
        (0..self.pick(lengths)).map(|_| self.pick(&symbols(letters))).collect()
    }
}

/// Over a and b, with ε-rules, cycles, left recursion and useless variables.
pub fn random_grammars(count: u64) -> impl Iterator<Item = Grammar> {
    (0..count).map(|seed| {
        let (mut dice, mut builder) = (Dice::new(seed), GrammarBuilder::new(&two_letters()));
        let names = &["S", "A", "S'", "C_a"][..1 + dice.below(4)];
        let variables: Vec<Variable> = names.iter().map(|name| builder.variable(name)).collect();
        for rule in 0..variables.len() + 1 + dice.below(5) {
            let body = (0..dice.pick(&[0, 1, 1, 2, 2, 2, 3, 4])).map(|_| match dice.below(2) {
                0 => Part::from(dice.pick(&symbols("ab"))),
                _ => dice.pick(&variables).into(),
            });
            builder.add_rule(variables[rule % variables.len()], body.collect());
        }
        builder.finish(variables[0])
    })
}

pub fn random_nfa(seed: u64) -> Nfa {
    let mut dice = Dice::new(!seed);
    let states: Vec<StateId> = StateId::all(1 + dice.below(3)).collect();
    let mut nfa = NfaBuilder::new(&two_letters(), states.len());
    for _ in 0..2 + dice.below(5) {
        let label = dice.pick(&[None, Some(0), Some(0), Some(1), Some(1)]).map(Letter::new);
        nfa.add_move(dice.pick(&states), label, dice.pick(&states));
    }
    for _ in 0..2 {
        nfa.start(dice.pick(&states));
        nfa.accept(dice.pick(&states));
    }
    nfa.finish()
}

pub fn all_words(upto: usize) -> Vec<Word> {
    let spell = |length: usize, bits: usize| {
        Word::new((0..length).rev().map(|place| symbols("ab")[bits >> place & 1]).collect())
    };
    (0..=upto).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

fn joined(left: &Word, right: &Word) -> Word {
    left.concat(right, budget()).unwrap()
}

fn product(left: &Words, right: &Words, upto: usize) -> Words {
    let longer = |u: &Word| -> Vec<Word> {
        right.iter().take_while(|v| u.len() + v.len() <= upto).map(|v| joined(u, v)).collect()
    };
    left.iter().flat_map(longer).collect()
}

/// The short words of each variable, by applying all rules until nothing changes.
fn derived_words(grammar: &Grammar, upto: usize) -> Vec<Words> {
    let mut sets = vec![Words::new(); grammar.variable_count()];
    loop {
        let before: usize = sets.iter().map(Words::len).sum();
        for rule in grammar.rules().iter().rev() {
            let words =
                rule.body.iter().fold(Words::from([Word::empty()]), |words, part| match part {
                    Part::Terminal(symbol) => {
                        product(&words, &[Word::new(vec![*symbol])].into(), upto)
                    }
                    Part::Variable(variable) => product(&words, &sets[variable.index()], upto),
                });
            sets[rule.head.index()].extend(words);
        }
        if before == sets.iter().map(Words::len).sum::<usize>() {
            return sets;
        }
    }
}

fn brute_force(grammar: &Grammar, upto: usize) -> Words {
    derived_words(grammar, upto).swap_remove(grammar.start().index())
}

fn listed(grammar: &Grammar, upto: usize) -> Words {
    grammar.words(0..=upto, usize::MAX, budget()).unwrap().into_iter().collect()
}

fn accepted(nfa: &Nfa, upto: usize) -> Words {
    all_words(upto).into_iter().filter(|w| nfa.accepts(w.symbols(), budget()).unwrap()).collect()
}

fn rule_texts(grammar: &Grammar) -> BTreeSet<String> {
    grammar.rules().iter().map(|rule| grammar.rule_text(rule)).collect()
}
