//! The explicit NFAs of the mata library.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Content, ReadError, Reading, Remark};
use crate::automata::regular::NfaBuilder;
use crate::automata::{Alphabet, Budget, Names, StateId, Symbol};

type Texts<'a> = IndexSet<&'a str, FxBuildHasher>;

#[derive(Default)]
struct Automaton<'a> {
    header: Option<Range<usize>>,
    states: Texts<'a>,
    symbols: Texts<'a>,
    /// Where each symbol is first read.
    first_uses: Vec<Range<usize>>,
    listed_symbols: Option<Texts<'a>>,
    epsilons: Texts<'a>,
    initial: Option<Vec<StateId>>,
    accepting: Vec<StateId>,
    moves: Vec<(StateId, usize, StateId)>,
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let mut automaton = Automaton::default();
    let (mut tokens, mut offset, mut start) = (Vec::new(), 0, 0);
    for line in text.split_inclusive('\n') {
        let range = start..offset + line.trim_end().len();
        offset += line.len();
        split_tokens(line, &mut tokens).ok_or_else(|| {
            Remark::new("this quote is never closed", range.clone(), "end it on the same line")
        })?;
        if tokens.pop_if(|last| *last == "\\" && line.trim_end().ends_with('\\')).is_some()
            && offset < text.len()
        {
            continue;
        }
        automaton.add_line(&tokens, range)?;
        budget.check_machine(automaton.states.len(), 0)?;
        tokens.clear();
        start = offset;
    }
    automaton.finish()
}

/// Adds the tokens of a line, up to any comment. `None` if a quote is left open.
fn split_tokens<'a>(line: &'a str, tokens: &mut Vec<&'a str>) -> Option<()> {
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with('#') {
        let (token, after) = match rest.strip_prefix('"') {
            Some(inside) => inside.split_once('"').filter(|(token, _)| !token.is_empty())?,
            None => rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len())),
        };
        tokens.push(token);
        rest = after.trim_start();
    }
    Some(())
}

impl<'a> Automaton<'a> {
    fn state(&mut self, name: &'a str) -> StateId {
        StateId::new(self.states.insert_full(name).0)
    }

    fn state_list(
        &mut self,
        names: &[&'a str],
        range: Range<usize>,
    ) -> Result<Vec<StateId>, Remark> {
        if names.iter().any(|name| name.starts_with(['!', '(']) || ["&", "|"].contains(name)) {
            return Err(Remark::new(
                "these states are given by a formula",
                range,
                "list them, with spaces between",
            ));
        }
        Ok(names.iter().map(|name| self.state(name)).collect())
    }

    fn add_line(&mut self, tokens: &[&'a str], range: Range<usize>) -> Result<(), Remark> {
        match *tokens {
            [] => {}
            [section, ..] if section.starts_with('@') && self.header.is_some() => {
                return Err(Remark::new(
                    "a second automaton starts here",
                    range,
                    "keep one automaton in each file",
                ));
            }
            ["@NFA-explicit" | "@DFA-explicit"] => self.header = Some(range),
            [first, ..] if self.header.is_none() => {
                let message = format!(
                    "expected `@NFA-explicit`, found `{}`",
                    first.chars().take(40).collect::<String>()
                );
                return Err(Remark::new(
                    message,
                    range,
                    "of the .mata formats, explicit NFAs can be read",
                ));
            }
            ["%Initial", ref names @ ..] => {
                let states = self.state_list(names, range)?;
                self.initial.get_or_insert_default().extend(states);
            }
            ["%Final", ref names @ ..] => {
                let states = self.state_list(names, range)?;
                self.accepting.extend(states);
            }
            ["%States-enum", ref names @ ..] => drop(self.state_list(names, range)?),
            ["%Alphabet-enum", ref symbols @ ..] => {
                self.listed_symbols.get_or_insert_default().extend(symbols)
            }
            ["%Epsilon", ref symbols @ ..] => self.epsilons.extend(symbols),
            ["%Alphabet-auto" | "%Alphabet-numbers" | "%States-auto"] | ["%Name", ..] => {}
            [key, ..] if key.starts_with('%') => {
                let help = "the keys are %Initial, %Final, %Alphabet-auto, %Alphabet-enum, %States-enum and %Epsilon";
                return Err(Remark::new(format!("cannot read this `{key}` line"), range, help));
            }
            [from, symbol, to] => {
                let (symbol, is_new) = self.symbols.insert_full(symbol);
                self.first_uses.extend(is_new.then_some(range));
                let parsed = (self.state(from), symbol, self.state(to));
                self.moves.push(parsed);
            }
            _ => {
                return Err(Remark::new(
                    format!("this move has {} parts", tokens.len()),
                    range,
                    "a move is `source symbol target`",
                ));
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<Reading, ReadError> {
        let header = self.header.ok_or_else(|| {
            Remark::new("this file holds no automaton", 0..0, "one starts with `@NFA-explicit`")
        })?;
        let initial = self.initial.ok_or_else(|| {
            Remark::new(
                "this automaton has no `%Initial` line",
                header,
                "list its start states, as in `%Initial q0`",
            )
        })?;
        let symbol = |text: &&str| Symbol::new(text).filter(|_| !self.epsilons.contains(text));
        let alphabet = match &self.listed_symbols {
            Some(listed) => Alphabet::new(listed.iter().filter_map(symbol)),
            None => Alphabet::inferred(self.symbols.iter().filter_map(symbol)),
        };
        let mut labels = Vec::new();
        for (text, range) in self.symbols.iter().zip(self.first_uses) {
            let unlisted = || {
                Remark::new(
                    format!("`{text}` is not in the alphabet"),
                    range,
                    "add it to `%Alphabet-enum`",
                )
            };
            labels.push(
                symbol(text)
                    .map(|symbol| alphabet.letter(symbol).ok_or_else(unlisted))
                    .transpose()?,
            );
        }
        let mut names: Vec<String> = self.states.iter().map(|name| name.to_string()).collect();
        names.extend(initial.is_empty().then(|| "start".into()));
        let mut nfa = NfaBuilder::new(&alphabet, self.states.len());
        initial.into_iter().for_each(|state| nfa.start(state));
        self.accepting.into_iter().for_each(|state| nfa.accept(state));
        self.moves
            .into_iter()
            .for_each(|(from, symbol, to)| nfa.add_move(from, labels[symbol], to));
        Ok(Reading {
            content: Content::Language(nfa.finish().with_names(Names::given(names)).into()),
            warnings: Vec::new(),
        })
    }
}
