//! From the body of a `dfa` or an `nfa` to the machine.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Over, suspicions};
use crate::automata::regular::{Dfa, NfaBuilder};
use crate::automata::{Alphabet, Budget, Language, Letter, Names, StateId};
use crate::diagnostics::{At, Code, Problem, Result, Span};
use crate::render::symbol_source;
use crate::syntax::ast::{Input, MachineBody, MachineKind, Move, Name, Read};

const MOST_PROBLEMS: usize = 10;

/// States are ordered as `states` lines and table rows give them; then come the start states, the
/// states that have moves, and the rest, each in the order written.
pub fn machine(
    body: &MachineBody,
    over: Option<&Over>,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Language> {
    let sources = body.moves.iter().map(|line| &line.from);
    let has_empty_row = body.states.iter().any(|state| state.text == "∅");
    // In a table, the textbook's `∅` is no move unless it has a row.
    let is_state = |target: &&Name| body.columns.is_none() || has_empty_row || target.text != "∅";
    let targets = body.moves.iter().flat_map(|line| &line.targets).filter(is_state);
    let mentions =
        body.states.iter().chain(&body.starts).chain(sources).chain(targets).chain(&body.accepting);
    let states: IndexSet<&str, FxBuildHasher> = mentions.map(|name| name.text.as_str()).collect();
    budget.check_machine(states.len(), 0).at(body.heading)?;

    let reads =
        || body.columns.iter().flatten().chain(body.moves.iter().flat_map(|line| &line.reads));
    let used = reads().filter_map(|read| {
        if let Input::Symbol(symbol) = read.input { Some(symbol) } else { None }
    });
    let alphabet = over.map_or_else(|| Alphabet::inferred(used), |over| over.alphabet.clone());
    suspicions::about_states(body, warnings);
    if over.is_none() {
        suspicions::about_symbols(reads(), &alphabet, warnings);
    }

    let nfa = NfaBuilder::new(&alphabet, states.len());
    let mut assembly = Assembly {
        body,
        over,
        states,
        alphabet,
        nfa,
        first_moves: FxHashMap::default(),
        problems: Vec::new(),
    };
    assembly.mark_states();
    assembly.add_moves(budget)?;
    Problem::of_all(assembly.problems)?;
    let nfa = assembly
        .nfa
        .finish()
        .with_names(Names::Given(assembly.states.into_iter().map(String::from).collect()));
    Ok(match body.kind {
        MachineKind::Dfa => Dfa::from_deterministic(&nfa, budget).at(body.heading)?.into(),
        MachineKind::Nfa => nfa.into(),
    })
}

struct Assembly<'a> {
    body: &'a MachineBody,
    over: Option<&'a Over>,
    states: IndexSet<&'a str, FxBuildHasher>,
    alphabet: Alphabet,
    nfa: NfaBuilder,
    /// For a DFA, the target that each state and letter has, and where it is written.
    first_moves: FxHashMap<(StateId, Letter), (StateId, Span)>,
    problems: Vec<Problem>,
}

impl Assembly<'_> {
    fn state(&self, name: &Name) -> Option<StateId> {
        self.states.get_index_of(name.text.as_str()).map(StateId::new)
    }

    fn is_dfa(&self) -> bool {
        self.body.kind == MachineKind::Dfa
    }

    /// A column of a table is read once for each row, and is reported once.
    fn complain(&mut self, problem: Problem) {
        if self.problems.len() < MOST_PROBLEMS
            && self.problems.iter().all(|known| known.place != problem.place)
        {
            self.problems.push(problem);
        }
    }

    fn mark_states(&mut self) {
        let body = self.body;
        match body.starts.split_first() {
            None => {
                let help = match (&body.columns, self.states.first()) {
                    (Some(_), _) => "put `->` before the row of the start state".into(),
                    (None, first) => {
                        format!("add a line such as `start {}`", first.unwrap_or(&"q0"))
                    }
                };
                self.complain(
                    Problem::new(Code::Machine, "this machine has no start state")
                        .at(body.heading)
                        .help(help),
                );
            }
            Some((first, rest))
                if self.is_dfa()
                    && let Some(second) = rest.iter().find(|other| other.text != first.text) =>
            {
                let problem = Problem::new(Code::Machine, "a DFA has one start state")
                    .labelled(second.span, "the second");
                self.complain(
                    problem.also(first.span, "the first").help("an `nfa` may have several"),
                );
            }
            Some(_) => {}
        }
        for state in body.starts.iter().filter_map(|name| self.state(name)).collect::<Vec<_>>() {
            self.nfa.start(state);
        }
        for state in body.accepting.iter().filter_map(|name| self.state(name)).collect::<Vec<_>>() {
            self.nfa.accept(state);
        }
    }

    fn add_moves(&mut self, budget: &Budget) -> Result<()> {
        let body = self.body;
        let has_other =
            body.moves.iter().flat_map(|line| &line.reads).any(|read| read.input == Input::Other);
        let mut named: FxHashSet<(&str, Letter)> = FxHashSet::default();
        let mut others: Vec<(&Move, &Read)> = Vec::new();
        for line in &body.moves {
            for read in &line.reads {
                match read.input {
                    Input::Other => others.push((line, read)),
                    Input::Epsilon if self.is_dfa() && !line.targets.is_empty() => {
                        let problem =
                            Problem::new(Code::Machine, "a DFA has no ε-moves").at(read.span);
                        self.complain(
                            problem.help("declare it as an `nfa`; `to_dfa` then gives a DFA"),
                        );
                    }
                    Input::Epsilon => self.add(line, None),
                    Input::Symbol(symbol) => match (self.alphabet.letter(symbol), self.over) {
                        (Some(letter), _) => {
                            named.extend(has_other.then_some((line.from.text.as_str(), letter)));
                            self.add(line, Some(letter));
                        }
                        (None, Some(over)) if self.problems.len() < MOST_PROBLEMS => over
                            .check(symbol, read.span)
                            .unwrap_or_else(|problem| self.complain(problem)),
                        (None, _) => {}
                    },
                }
            }
            self.nfa.check_memory(budget).at(line.span)?;
        }
        for (line, read) in others {
            for letter in self
                .alphabet
                .letters()
                .filter(|&letter| !named.contains(&(line.from.text.as_str(), letter)))
            {
                self.add(line, Some(letter));
            }
            self.nfa.check_memory(budget).at(read.span)?;
        }
        Ok(())
    }

    fn add(&mut self, line: &Move, label: Option<Letter>) {
        for target in &line.targets {
            let (Some(from), Some(to)) = (self.state(&line.from), self.state(target)) else {
                continue;
            };
            self.nfa.add_move(from, label, to);
            let Some(letter) = label.filter(|_| self.is_dfa()) else { continue };
            let place = if line.targets.len() == 1 { line.span } else { target.span };
            let (first_target, first_place) =
                *self.first_moves.entry((from, letter)).or_insert((to, place));
            if first_target != to {
                let message = format!(
                    "`{}` has two moves on `{}`",
                    line.from.text,
                    symbol_source(self.alphabet.symbol(letter))
                );
                let problem = Problem::new(Code::Machine, message)
                    .labelled(place, "the second")
                    .also(first_place, "the first");
                self.complain(
                    problem
                        .help("a DFA has at most one; declare it as an `nfa` to allow the choice"),
                );
            }
        }
    }
}
