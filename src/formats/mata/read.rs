//! Reading `@NFA-explicit` and `@NFA-bits`.

use std::borrow::Cow;
use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::bits::{Assignments, MOST_VARIABLES};
use super::formula::{Formula, is_formula};
use super::tokens::{self, Token};
use crate::automata::regular::{Columns, NfaBuilder};
use crate::automata::{Alphabet, Budget, Letter, Meter, Names, StateId, Symbol};
use crate::formats::mentions::{Mentions, serial_of};
use crate::formats::{ReadError, Reading, Remark};

type Texts<'a> = IndexSet<Cow<'a, str>, FxBuildHasher>;
struct Labels {
    alphabet: Alphabet,
    classes: Option<Columns>,
    /// The classes that each label reads; `None` is ε.
    reads: Vec<Vec<Option<Letter>>>,
}

/// The states on one `%Initial` or `%Final` line.
enum Members {
    Listed(Vec<usize>),
    Described(Formula, Range<usize>),
}

#[derive(Default)]
struct Automaton<'a> {
    header: Option<Range<usize>>,
    has_bits: bool,
    states: Mentions<Cow<'a, str>>,
    /// The symbols, or else the variables, with where each is first read.
    symbols: IndexMap<Cow<'a, str>, Range<usize>, FxBuildHasher>,
    formulas: IndexSet<Formula, FxBuildHasher>,
    listed_symbols: Option<Texts<'a>>,
    epsilons: Texts<'a>,
    initial: Vec<Members>,
    accepting: Vec<Members>,
    /// The label is the number of a symbol, or else of a formula.
    moves: Vec<(StateId, usize, StateId)>,
}

pub fn read(text: &str, budget: &Budget) -> Result<Reading, ReadError> {
    let mut automaton = Automaton { states: Mentions::in_text(text), ..Automaton::default() };
    let (mut tokens, mut offset, mut start) = (Vec::new(), 0, 0);
    // Large files repeat a few long formulas, each of which is read only once.
    let mut formulas: FxHashMap<&str, usize> = FxHashMap::default();
    for line in text.split_inclusive('\n') {
        let range = start..offset + line.trim_end().len();
        offset += line.len();
        let ends = if automaton.has_bits && tokens.is_empty() { tokens::ends(line) } else { None };
        if let Some((from, formula, to)) = ends
            && let Some(&label) = formulas.get(formula)
        {
            let [from, to] =
                [from, to].map(|name| automaton.states.number(name.into(), serial_of(name)));
            automaton.moves.push((StateId::new(from), label, StateId::new(to)));
            budget.check_machine(automaton.states.names().len(), 0)?;
            start = offset;
            continue;
        }
        tokens::split(line, &mut tokens).ok_or_else(|| {
            Remark::new("this quote is never closed", range.clone(), "end it on the same line")
        })?;
        if tokens.pop_if(|last| last.bare() == "\\" && line.trim_end().ends_with('\\')).is_some()
            && offset < text.len()
        {
            continue;
        }
        automaton.add_line(&tokens, range)?;
        if let Some(((_, formula, _), &(_, label, _))) = ends.zip(automaton.moves.last())
            && !formula.contains('#')
        {
            formulas.insert(formula, label);
        }
        budget.check_machine(automaton.states.names().len(), 0)?;
        tokens.clear();
        start = offset;
    }
    automaton.finish(budget)
}

fn bad_formula(reason: &str, range: Range<usize>) -> Remark {
    Remark::new(
        format!("cannot read this formula: {reason}"),
        range,
        "a formula has names, `!`, `&`, `|`, parentheses, `\\true` and `\\false`",
    )
}

impl<'a> Automaton<'a> {
    fn state(&mut self, name: &Token<'a>) -> usize {
        self.states.number(name.text.clone(), serial_of(&name.text))
    }

    fn members(&mut self, tokens: &[Token<'a>], range: Range<usize>) -> Result<Members, Remark> {
        if !is_formula(tokens) {
            return Ok(Members::Listed(tokens.iter().map(|name| self.state(name)).collect()));
        }
        Formula::parse(tokens, |name| self.states.number(name.to_string().into(), serial_of(name)))
            .map(|formula| Members::Described(formula, range.clone()))
            .map_err(|reason| bad_formula(reason, range))
    }

    fn add_line(&mut self, tokens: &[Token<'a>], range: Range<usize>) -> Result<(), Remark> {
        let Some((first, rest)) = tokens.split_first() else { return Ok(()) };
        let texts = rest.iter().map(|token| token.text.clone());
        match first.bare() {
            section if section.starts_with('@') && self.header.is_some() => {
                let help = "keep one automaton in each file";
                return Err(Remark::new("a second automaton starts here", range, help));
            }
            section @ ("@NFA-explicit" | "@DFA-explicit" | "@NFA-bits" | "@DFA-bits")
                if rest.is_empty() =>
            {
                (self.header, self.has_bits) = (Some(range), section.ends_with("bits"));
            }
            // The older header, under which `()` reads nothing.
            "@NFA" | "@DFA" if rest.is_empty() => {
                self.header = Some(range);
                self.epsilons.insert("()".into());
            }
            _ if self.header.is_none() => {
                let found: String = first.text.chars().take(40).collect();
                return Err(Remark::new(
                    format!("expected `@NFA-explicit` or `@NFA-bits`, found `{found}`"),
                    range,
                    "of the .mata formats, NFAs can be read",
                ));
            }
            "%Initial" => self.members(rest, range).map(|states| self.initial.push(states))?,
            "%Final" => self.members(rest, range).map(|states| self.accepting.push(states))?,
            "%States-enum" | "%States" => {
                for name in rest {
                    self.state(name);
                }
            }
            "%Alphabet-enum" | "%Alphabet" => {
                self.listed_symbols.get_or_insert_default().extend(texts)
            }
            "%Epsilon" if !self.has_bits => self.epsilons.extend(texts),
            "%Alphabet-auto" | "%Alphabet-numbers" | "%Alphabet-marked" | "%States-auto"
            | "%States-marked"
                if rest.is_empty() => {}
            "%Name" => {}
            key if key.starts_with('%') => {
                let help = "the keys are %Initial, %Final, %Alphabet-auto, %Alphabet-enum, \
                            %States-enum and, without bits, %Epsilon";
                return Err(Remark::new(format!("cannot read this `{key}` line"), range, help));
            }
            _ => self.add_move(tokens, range)?,
        }
        Ok(())
    }

    fn add_move(&mut self, tokens: &[Token<'a>], range: Range<usize>) -> Result<(), Remark> {
        let mut number = |text: &str| {
            let known = self.symbols.get_index_of(text);
            known.unwrap_or_else(|| {
                self.symbols.insert_full(text.to_string().into(), range.clone()).0
            })
        };
        let (from, label, to) = match tokens {
            [from, symbol, to] if !self.has_bits => (from, number(&symbol.text), to),
            [from, formula @ .., to] if self.has_bits && !formula.is_empty() => {
                let formula =
                    Formula::parse(formula, number).map_err(|reason| bad_formula(reason, range))?;
                (from, self.formulas.insert_full(formula).0, to)
            }
            _ => {
                let message = format!("this move has {} parts", tokens.len());
                return Err(Remark::new(message, range, "a move is `source symbol target`"));
            }
        };
        let [from, to] = [from, to].map(|name| StateId::new(self.state(name)));
        self.moves.push((from, label, to));
        Ok(())
    }

    fn resolved(&self, lines: &[Members]) -> Result<Vec<StateId>, Remark> {
        let mut states = Vec::new();
        for line in lines {
            match line {
                Members::Listed(listed) => states.extend(listed),
                Members::Described(formula, range) => {
                    states.extend(formula.states(self.states.names().len()).ok_or_else(|| {
                        Remark::new(
                            "this formula is no set of states",
                            range.clone(),
                            "list the states, or leave some out as in `!p & !q`",
                        )
                    })?)
                }
            }
        }
        Ok(states.into_iter().map(StateId::new).collect())
    }

    fn check_listed(&self) -> Result<(), Remark> {
        let Some(listed) = &self.listed_symbols else { return Ok(()) };
        let is_known = |text| listed.contains(text) || self.epsilons.contains(text);
        match self.symbols.iter().find(|(text, _)| !is_known(*text)) {
            Some((text, range)) => Err(Remark::new(
                format!("`{text}` is not in the alphabet"),
                range.clone(),
                "add it to the line that lists the alphabet",
            )),
            None => Ok(()),
        }
    }

    fn explicit_labels(&self) -> Labels {
        let symbol =
            |text: &Cow<'a, str>| Symbol::new(text).filter(|_| !self.epsilons.contains(text));
        let alphabet = match &self.listed_symbols {
            Some(listed) => Alphabet::new(listed.iter().filter_map(symbol)),
            None => Alphabet::inferred(self.symbols.keys().filter_map(symbol)),
        };
        let label = |text| vec![symbol(text).and_then(|symbol| alphabet.letter(symbol))];
        Labels { reads: self.symbols.keys().map(label).collect(), classes: None, alphabet }
    }

    fn bit_labels(&self, header: Range<usize>, budget: &Budget) -> Result<Labels, ReadError> {
        let variables = self.symbols.keys().chain(self.listed_symbols.iter().flatten());
        let variables = Vec::from_iter(IndexSet::<&str>::from_iter(variables.map(|name| &**name)));
        if variables.len() > MOST_VARIABLES {
            let message = format!(
                "this automaton has {} variables, and at most {MOST_VARIABLES} can be read",
                variables.len()
            );
            let help =
                "each assignment becomes a symbol; have mata mintermize it into `@NFA-explicit`";
            return Err(Remark::new(message, header, help).into());
        }
        let (assignments, mut meter) = (Assignments::new(&variables), Meter::default());
        let sets =
            self.formulas.iter().map(|formula| assignments.satisfying(formula, &mut meter, budget));
        let sets: Vec<_> = sets.collect::<Result<_, _>>()?;
        let letters = assignments.alphabet.len();
        let pieces = letters.min(2 * sets.iter().map(Vec::len).sum::<usize>());
        let covered = |set: &Vec<Range<usize>>| pieces.min(set.iter().map(Range::len).sum());
        meter.spend(sets.iter().map(covered).sum::<usize>() / 8, budget)?;
        let (classes, firsts) = Columns::by_sets(letters, &sets);
        let reads =
            firsts.into_iter().map(|firsts| firsts.into_iter().map(Some).collect()).collect();
        Ok(Labels { alphabet: assignments.alphabet, classes: Some(classes), reads })
    }

    fn finish(self, budget: &Budget) -> Result<Reading, ReadError> {
        let header = self.header.clone().ok_or_else(|| {
            Remark::new("this file holds no automaton", 0..0, "one starts with `@NFA-explicit`")
        })?;
        if self.initial.is_empty() {
            let help = "list its start states, as in `%Initial q0`";
            return Err(Remark::new("this automaton has no `%Initial` line", header, help).into());
        }
        self.check_listed()?;
        let Labels { alphabet, classes, reads: labels } =
            if self.has_bits { self.bit_labels(header, budget)? } else { self.explicit_labels() };
        let initial = self.resolved(&self.initial)?;
        let names = self.states.names().iter().map(|name| name.to_string());
        let names = match initial.is_empty() {
            true => Names::given(names.chain(["start".into()]).collect()),
            false => Names::Given(names.collect()),
        };
        let mut nfa = NfaBuilder::new(&alphabet, self.states.names().len()).reading(classes);
        initial.into_iter().for_each(|state| nfa.start(state));
        self.resolved(&self.accepting)?.into_iter().for_each(|state| nfa.accept(state));
        budget.check_items::<[StateId; 6]>(
            self.moves.iter().map(|step| labels[step.1].len()).sum(),
        )?;
        for (from, label, to) in self.moves {
            labels[label].iter().for_each(|&letter| nfa.add_class_move(from, letter, to));
        }
        let nfa = nfa.finish().with_names(names);
        Ok(Reading { content: nfa.into(), warnings: Vec::new() })
    }
}
