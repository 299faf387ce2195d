//! From the body of a machine to the machine.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Over, pushdown, warnings};
use crate::automata::regular::{Dfa, NfaBuilder, Output, Outputs, Transducer, TwoWay};
use crate::automata::{Alphabet, Budget, Language, Letter, Names, StateId};
use crate::diagnostics::{At, Code, Problem, Result, Span};
use crate::eval::value::Value;
use crate::render::symbol_source;
use crate::syntax::ast::{Action, Input, MachineBody, MachineKind, Move, Name, Read};

const MOST_PROBLEMS: usize = 10;

/// States are ordered as `states` lines and table rows give them; then come the start states, the
/// states that have moves, and the rest, each in the order written.
pub fn state_order(body: &MachineBody) -> IndexSet<&str, FxBuildHasher> {
    let sources = body.moves.iter().map(|line| &line.from);
    let has_empty_row = body.states.iter().any(|state| state.text == "∅");
    // In a table, the textbook's `∅` is no move unless it has a row.
    let is_state = |target: &&Name| body.columns.is_none() || has_empty_row || target.text != "∅";
    let targets = body.moves.iter().flat_map(|line| &line.targets).filter(is_state);
    let mentions = body
        .states
        .iter()
        .chain(&body.starts)
        .chain(sources)
        .chain(targets)
        .chain(body.accepting.iter().flatten())
        .chain(&body.rejecting)
        .chain(body.outputs.iter().map(|(state, _)| state))
        .chain(body.layout.placed())
        .chain(body.layout.mentioned());
    mentions.map(|name| name.text.as_str()).collect()
}

pub fn no_start_state(body: &MachineBody, first: Option<&str>) -> Problem {
    let help = match body.columns {
        Some(_) => "put `->` before the row of the start state".into(),
        None => format!("add a line such as `start {}`", first.unwrap_or("q0")),
    };
    Problem::new(Code::Machine, "this machine has no start state").at(body.heading).help(help)
}

pub fn machine(
    body: &MachineBody,
    over: Option<&Over>,
    warnings: &mut Vec<Problem>,
    budget: &Budget,
) -> Result<Value> {
    let states = state_order(body);
    budget.check_machine(states.len(), 0).at(body.heading)?;

    let reads =
        || body.columns.iter().flatten().chain(body.moves.iter().flat_map(|line| &line.reads));
    let used = reads().filter_map(|read| {
        if let Input::Symbol(symbol) = read.input { Some(symbol) } else { None }
    });
    let alphabet = over.map_or_else(|| Alphabet::inferred(used), |over| over.alphabet.clone());
    warnings::about_states(body, warnings);
    if over.is_none() {
        warnings::about_symbols(reads(), &alphabet, warnings);
    }

    let nfa = NfaBuilder::new(&alphabet, states.len());
    let mut assembly = Assembly {
        body,
        over,
        states,
        alphabet,
        nfa,
        first_moves: FxHashMap::default(),
        moves: Vec::new(),
        problems: Vec::new(),
    };
    assembly.mark_states();
    assembly.add_moves(budget)?;
    assembly.finish(warnings, budget).at(body.heading)
}

struct Assembly<'a> {
    body: &'a MachineBody,
    over: Option<&'a Over>,
    states: IndexSet<&'a str, FxBuildHasher>,
    alphabet: Alphabet,
    nfa: NfaBuilder,
    /// For a deterministic kind, what each state does on each letter, and where that is written.
    first_moves: FxHashMap<(StateId, Letter), (StateId, &'a Action, Span)>,
    /// The moves that do more than change the state.
    moves: Vec<(StateId, Option<Letter>, StateId, &'a Action)>,
    problems: Vec<Problem>,
}

impl<'a> Assembly<'a> {
    fn state(&self, name: &Name) -> Option<StateId> {
        self.states.get_index_of(name.text.as_str()).map(StateId::new)
    }

    /// The kind of machine in a sentence, and what to do if it needs a choice.
    fn kind_and_advice(&self) -> (&'static str, &'static str) {
        match self.body.kind {
            MachineKind::Mealy => {
                ("a Mealy machine", "it reads one symbol at a time, and has no choices")
            }
            MachineKind::Moore => {
                ("a Moore machine", "it reads one symbol at a time, and has no choices")
            }
            MachineKind::Pda => ("a PDA", "add a new start state, with ε-moves to these"),
            MachineKind::TwoWay => {
                ("a two-way automaton", "every move reads the symbol under the head")
            }
            _ => ("a DFA", "declare it as an `nfa` to allow this; `to_dfa` then gives a DFA"),
        }
    }

    /// What each state of a Moore machine writes.
    fn state_outputs(&mut self) -> Vec<Output> {
        let mut given: Vec<Option<&(Name, Output)>> = vec![None; self.states.len()];
        for entry @ (name, output) in &self.body.outputs {
            let Some(state) = self.state(name) else { continue };
            if let Some((first, _)) =
                given[state.index()].replace(entry).filter(|(_, earlier)| earlier != output)
            {
                let problem =
                    Problem::new(Code::Machine, format!("`{}` has two outputs", name.text))
                        .labelled(name.span, "the second");
                self.complain(
                    problem
                        .also(first.span, "the first")
                        .help("for several symbols, write `p: x y`"),
                );
            }
        }
        if let Some(state) = given.iter().position(Option::is_none).map(|state| self.states[state])
        {
            self.complain(
                Problem::new(Code::Machine, format!("`{state}` has no output"))
                    .at(self.body.heading)
                    .help(format!(
                        "add a line such as `output {state}: 0`, or `output {state}: ε`"
                    )),
            );
        }
        given
            .into_iter()
            .map(|entry| entry.map(|(_, output)| output.clone()).unwrap_or_default())
            .collect()
    }

    fn finish(mut self, warnings: &mut Vec<Problem>, budget: &Budget) -> Result<Value> {
        let state_outputs =
            if self.body.kind == MachineKind::Moore { self.state_outputs() } else { Vec::new() };
        Problem::of_all(self.problems)?;
        let drawing = super::drawing(&self.body.layout, &self.states)?;
        let names = Names::Given(self.states.into_iter().map(String::from).collect());
        let nfa = self.nfa.finish().with_names(names.drawn(drawing));
        if warnings.is_empty() {
            warnings.extend(warnings::about_reach(self.body, &nfa));
        }
        let reading = self
            .moves
            .iter()
            .filter_map(|&(from, label, to, action)| Some((from, label?, to, action)));
        Ok(match self.body.kind {
            MachineKind::Tm | MachineKind::Lba => {
                unreachable!("machines with tapes are declared apart")
            }
            MachineKind::Nfa => Language::from(nfa).into(),
            MachineKind::Pda => {
                Language::from(pushdown::pda(self.body, &nfa, &self.moves, warnings)).into()
            }
            MachineKind::Dfa => Language::from(Dfa::from_deterministic(&nfa, budget)?).into(),
            MachineKind::Moore => Transducer::new(
                Dfa::from_deterministic(&nfa, budget)?,
                Outputs::OnStates(state_outputs),
            )
            .into(),
            MachineKind::Mealy => {
                let written = reading.filter_map(|(from, letter, _, action)| {
                    if let Action::Write(output) = action {
                        Some((from, letter, output.clone()))
                    } else {
                        None
                    }
                });
                Transducer::mealy(Dfa::from_deterministic(&nfa, budget)?, written, budget)?.into()
            }
            MachineKind::TwoWay => {
                let heading = reading.filter_map(|(from, letter, to, action)| {
                    if let &Action::Head(direction) = action {
                        Some((from, (letter, to, direction)))
                    } else {
                        None
                    }
                });
                Language::from(TwoWay::new(nfa, &heading.collect::<Vec<_>>())).into()
            }
        })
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
            None => self.complain(no_start_state(body, self.states.first().copied())),
            Some((first, rest))
                if (body.kind.is_deterministic() || body.kind == MachineKind::Pda)
                    && let Some(second) = rest.iter().find(|other| other.text != first.text) =>
            {
                let (kind, advice) = self.kind_and_advice();
                let problem = Problem::new(Code::Machine, format!("{kind} has one start state"))
                    .labelled(second.span, "the second");
                self.complain(problem.also(first.span, "the first").help(advice));
            }
            Some(_) => {}
        }
        for state in body.starts.iter().filter_map(|name| self.state(name)).collect::<Vec<_>>() {
            self.nfa.start(state);
        }
        let accepting: Vec<StateId> = match &body.accepting {
            None if body.kind.is_transducer() => StateId::all(self.states.len()).collect(),
            names => names.iter().flatten().filter_map(|name| self.state(name)).collect(),
        };
        for state in accepting {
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
                    Input::Epsilon
                        if !matches!(body.kind, MachineKind::Nfa | MachineKind::Pda)
                            && !line.targets.is_empty() =>
                    {
                        let (kind, advice) = self.kind_and_advice();
                        let problem = Problem::new(Code::Machine, format!("{kind} has no ε-moves"))
                            .at(read.span);
                        self.complain(problem.help(advice));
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

    fn add(&mut self, line: &'a Move, label: Option<Letter>) {
        for target in &line.targets {
            let (Some(from), Some(to)) = (self.state(&line.from), self.state(target)) else {
                continue;
            };
            self.nfa.add_move(from, label, to);
            self.moves.extend((line.action != Action::None).then_some((
                from,
                label,
                to,
                &line.action,
            )));
            let Some(letter) = label.filter(|_| self.body.kind.is_deterministic()) else {
                continue;
            };
            let place = if line.targets.len() == 1 { line.span } else { target.span };
            let (first_target, first_action, first_place) =
                *self.first_moves.entry((from, letter)).or_insert((to, &line.action, place));
            if (first_target, first_action) != (to, &line.action) {
                let message = format!(
                    "`{}` has two moves on `{}`",
                    line.from.text,
                    symbol_source(self.alphabet.symbol(letter))
                );
                let problem = Problem::new(Code::Machine, message)
                    .labelled(place, "the second")
                    .also(first_place, "the first");
                self.complain(problem.help(self.kind_and_advice().1));
            }
        }
    }
}
