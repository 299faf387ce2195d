//! Regexes and machines over a and b with their meaning by definition, sharing no code with aut.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;

pub const LONGEST: usize = 5;

pub type Words = BTreeSet<String>;

/// All words up to a length, in order.
pub fn words_up_to(length: usize) -> Vec<String> {
    let spell = |length: usize, bits: usize| {
        (0..length).rev().map(|at| ['a', 'b'][bits >> at & 1]).collect()
    };
    (0..=length).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

pub fn words_where(test: impl Fn(&str) -> bool) -> Words {
    words_up_to(LONGEST).into_iter().filter(|word| test(word)).collect()
}

pub fn literal(word: &str) -> String {
    if word.is_empty() { "ε".into() } else { format!("\"{word}\"") }
}

/// As aut prints a list of these words.
pub fn listing(words: &Words) -> String {
    let mut words: Vec<&String> = words.iter().collect();
    words.sort_by_key(|word| word.len());
    format!("[{}]", words.into_iter().map(|word| literal(word)).collect::<Vec<_>>().join(", "))
}

pub fn splits(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).map(|at| word.split_at(at))
}

pub fn is_iterated(word: &str, piece: &dyn Fn(&str) -> bool) -> bool {
    word.is_empty()
        || splits(word).skip(1).any(|(head, tail)| piece(head) && is_iterated(tail, piece))
}

#[derive(Clone, Debug)]
pub enum Regex {
    Leaf(&'static str),
    Union(Box<Regex>, Box<Regex>),
    Concat(Box<Regex>, Box<Regex>),
    Suffixed(Box<Regex>, &'static str),
}

impl Regex {
    pub fn matches(&self, word: &str) -> bool {
        match self {
            Regex::Leaf("ε") => word.is_empty(),
            Regex::Leaf(leaf) => word.len() == 1 && leaf.contains(word),
            Regex::Union(left, right) => left.matches(word) || right.matches(word),
            Regex::Concat(left, right) => {
                splits(word).any(|(head, tail)| left.matches(head) && right.matches(tail))
            }
            Regex::Suffixed(inner, "?") => word.is_empty() || inner.matches(word),
            Regex::Suffixed(_, "^0") => word.is_empty(),
            Regex::Suffixed(inner, "^2") => {
                Regex::Concat(inner.clone(), inner.clone()).matches(word)
            }
            Regex::Suffixed(inner, "^+") if word.is_empty() => inner.matches(word),
            Regex::Suffixed(inner, _) => is_iterated(word, &|piece| inner.matches(piece)),
        }
    }

    pub fn source(&self) -> String {
        match self {
            Regex::Leaf(leaf) => leaf.to_string(),
            Regex::Union(left, right) => format!("({}+{})", left.source(), right.source()),
            Regex::Concat(left, right) => format!("({}{})", left.source(), right.source()),
            Regex::Suffixed(inner, suffix) => format!("({}){suffix}", inner.source()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Machine {
    pub kind: &'static str,
    pub starts: Vec<usize>,
    pub accepting: Vec<bool>,
    pub moves: Vec<(usize, &'static str, usize)>,
}

impl Machine {
    pub fn accepts(&self, word: &str) -> bool {
        let mut seen = BTreeSet::new();
        let mut pending: Vec<(usize, &str)> =
            self.starts.iter().map(|&state| (state, word)).collect();
        while let Some((state, rest)) = pending.pop() {
            if seen.insert((state, rest)) {
                let leaving = self.moves.iter().filter(|&&(from, ..)| from == state);
                pending.extend(
                    leaving.filter_map(|&(_, read, to)| Some((to, rest.strip_prefix(read)?))),
                );
            }
        }
        seen.iter().any(|&(state, rest)| rest.is_empty() && self.accepting[state])
    }

    pub fn source(&self) -> String {
        let list =
            |states: Vec<usize>| states.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let all = || 0..self.accepting.len();
        let line = |&(from, read, to): &(usize, &str, usize)| {
            format!("; {from}, {} -> {to}", if read.is_empty() { "ε" } else { read })
        };
        let (states, starts, accepting) = (
            list(all().collect()),
            list(self.starts.clone()),
            list(all().filter(|&state| self.accepting[state]).collect()),
        );
        format!(
            "{} over {{a, b}} {{ states {states}; start {starts}; accept {accepting}{} }}",
            self.kind,
            self.moves.iter().map(line).collect::<String>()
        )
    }
}

/// A language in any regular formalism.
#[derive(Clone, Debug)]
pub enum Model {
    Regex(Regex),
    Machine(Machine),
    Set(Vec<String>),
}

impl Model {
    pub fn has(&self, word: &str) -> bool {
        match self {
            Model::Regex(regex) => regex.matches(word),
            Model::Machine(machine) => machine.accepts(word),
            Model::Set(words) => words.iter().any(|own| own == word),
        }
    }

    pub fn words(&self) -> Words {
        words_where(|word| self.has(word))
    }

    pub fn source(&self) -> String {
        match self {
            Model::Regex(regex) => format!("/{}/ over {{a, b}}", regex.source()),
            Model::Machine(machine) => machine.source(),
            Model::Set(words) => format!(
                "widen({{{}}}, [\"a\", \"b\"])",
                words.iter().map(|word| literal(word)).collect::<Vec<_>>().join(", ")
            ),
        }
    }
}

pub fn regexes() -> impl Strategy<Value = Regex> {
    let leaves = prop::sample::select(vec!["a", "a", "a", "b", "b", "b", "[ab]", "ε", "∅"])
        .prop_map(Regex::Leaf);
    leaves.prop_recursive(4, 12, 2, |inner| {
        let (inner, suffixes) = (
            inner.prop_map(Box::new),
            prop::sample::select(vec!["*", "*", "*", "^+", "?", "^2", "^0"]),
        );
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(left, right)| Regex::Union(left, right)),
            (inner.clone(), inner.clone()).prop_map(|(left, right)| Regex::Concat(left, right)),
            (inner, suffixes).prop_map(|(inner, suffix)| Regex::Suffixed(inner, suffix)),
        ]
    })
}

pub fn nfas() -> impl Strategy<Value = Machine> {
    (1..=4usize).prop_flat_map(|states| {
        let moves = vec(
            (0..states, prop::sample::select(vec!["a", "a", "b", "b", ""]), 0..states),
            0..=3 * states,
        );
        (vec(0..states, 1..=2), vec(any::<bool>(), states), moves).prop_map(
            |(starts, accepting, moves)| Machine { kind: "nfa", starts, accepting, moves },
        )
    })
}

pub fn dfas(most_states: usize) -> impl Strategy<Value = Machine> {
    (1..=most_states).prop_flat_map(|states| {
        (
            0..states,
            vec(any::<bool>(), states),
            vec(prop::option::weighted(0.85, 0..states), 2 * states),
        )
            .prop_map(|(start, accepting, cells)| {
                let moves = cells
                    .iter()
                    .enumerate()
                    .filter_map(|(cell, &to)| Some((cell / 2, ["a", "b"][cell % 2], to?)))
                    .collect();
                Machine { kind: "dfa", starts: vec![start], accepting, moves }
            })
    })
}

pub fn languages() -> impl Strategy<Value = Model> {
    prop_oneof![
        3 => regexes().prop_map(Model::Regex),
        3 => nfas().prop_map(Model::Machine),
        3 => dfas(5).prop_map(Model::Machine),
        1 => vec(prop::sample::select(words_up_to(3)), 0..5).prop_map(Model::Set),
    ]
}
