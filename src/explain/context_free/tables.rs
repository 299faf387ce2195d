//! LL(1) and LR tables, their conflicts, and parsing with them.

use super::{Fixpoint, fixpoint, stack, variable};
use crate::automata::context_free::parsing::ll1::Prediction;
use crate::automata::context_free::parsing::lr::Action;
use crate::automata::context_free::{Grammar, Ll1Table, Lookahead, LrKind, LrTable, Part, Tree};
use crate::automata::{Budget, Limit, StateId, Word};
use crate::explain::phrases::{counted, unread};
use crate::explain::{Sketch, Step, Table, Text, Working};

fn lookaheads(grammar: &Grammar) -> impl Iterator<Item = Lookahead> {
    let symbols = grammar.alphabet().symbols().iter();
    symbols.map(|&symbol| Lookahead::Symbol(symbol)).chain([Lookahead::End])
}

fn note_useless_rules(grammar: &Grammar, working: &mut Working) {
    let useless = grammar.rules().len() - grammar.remove_useless().rules().len();
    if useless > 0 {
        working.say(format!("The table leaves out {}.", counted(useless, "useless rule")));
    }
}

fn conclude(conflicts: Vec<String>, class: &str, working: &mut Working) {
    working.say(match conflicts.len() {
        0 => format!("No cell holds two entries, so the grammar is {class}."),
        count => {
            format!("The grammar is not {class}: the table has {}.", counted(count, "conflict"))
        }
    });
    conflicts.into_iter().for_each(|conflict| working.say(conflict));
}

/// A row for each variable and a column for each lookahead; a cell holds bodies.
fn ll1_cells(ll1: &Ll1Table, budget: &Budget) -> Result<Table, Limit> {
    let grammar = &ll1.grammar;
    let titles = lookaheads(grammar).map(|next| next.to_string());
    let mut table = Table::new([String::new()].into_iter().chain(titles));
    for head in grammar.heads() {
        let body = |&rule: &usize| super::body(grammar, &grammar.rules()[rule].body);
        let cells = lookaheads(grammar)
            .map(|next| Text::join(ll1.cell(head, next).iter().map(body), " | "));
        table.push([variable(grammar, head)].into_iter().chain(cells).collect(), budget)?;
    }
    Ok(table)
}

pub(super) fn ll1_trace(
    ll1: &Ll1Table,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<Option<Tree>, Limit> {
    let (grammar, mut table) = (&ll1.grammar, Table::new(["stack, top first", "unread", "step"]));
    let row = |parts: &[Part], read, step| {
        let step = match step {
            Prediction::Expand(rule) => grammar.rule_text(&grammar.rules()[rule]),
            Prediction::Match(symbol) => format!("match {symbol}"),
            Prediction::Accept => "accept".into(),
            Prediction::Reject => "reject".into(),
        };
        let parts = stack(parts.iter().rev().map(|&part| grammar.part_text(part)));
        table.push(vec![parts, unread(word, read), step.into()], budget)
    };
    let tree = ll1.parse(word.symbols(), row, budget)?;
    working.table(table);
    Ok(tree)
}

/// FIRST and FOLLOW, the table and its conflicts.
pub fn ll1_table(
    grammar: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<Ll1Table, Limit> {
    let table = grammar.ll1_table(budget)?;
    note_useless_rules(grammar, working);
    fixpoint(&table.grammar, Fixpoint::Follow, working, budget)?;
    working.say(
        "A rule A -> α goes in row A under each terminal of FIRST(α), and, if α is nullable, \
         under each member of FOLLOW(A).",
    );
    working.table(ll1_cells(&table, budget)?);
    conclude(ll1_conflicts(&table), "LL(1)", working);
    Ok(table)
}

/// The rules by the numbers that the reductions of [`lr_cells`] use.
fn numbered_rules(lr: &LrTable, budget: &Budget) -> Result<Table, Limit> {
    let (grammar, mut table) = (&lr.dotted.grammar, Table::new(["number", "rule"]));
    let (given, added) = grammar.rules().split_at(grammar.rules().len() - 1);
    for (number, rule) in added.iter().chain(given).enumerate() {
        table.push(vec![number.to_string().into(), super::rule(grammar, rule)], budget)?;
    }
    Ok(table)
}

/// A row for each state: its actions (`s3`, `r2`, `accept`), then its gotos.
fn lr_cells(lr: &LrTable, budget: &Budget) -> Result<Table, Limit> {
    let grammar = &lr.dotted.grammar;
    let terminals = grammar.alphabet().symbols().iter().map(|&symbol| Some(Part::from(symbol)));
    let variables = grammar.heads().into_iter().skip(1).map(|head| Some(Part::from(head)));
    let columns: Vec<Option<Part>> = terminals.chain([None]).chain(variables).collect();
    let title = |column: &Option<Part>| match *column {
        Some(Part::Variable(head)) => variable(grammar, head),
        Some(Part::Terminal(symbol)) => Lookahead::Symbol(symbol).to_string().into(),
        None => Lookahead::End.to_string().into(),
    };
    let mut table = Table::new([Text::from("state")].into_iter().chain(columns.iter().map(title)));
    for state in StateId::all(lr.sets.len()) {
        let cells = columns.iter().map(|&column| {
            let entry = |action: &Action| match (*action, column) {
                (Action::Shift(to), Some(Part::Variable(_))) => to.index().to_string().into(),
                (Action::Shift(to), _) => format!("s{}", to.index()).into(),
                (Action::Reduce(rule), _) => format!("r{}", rule + 1).into(),
                (Action::Accept, _) => "accept".into(),
                (Action::Reject, _) => Text::default(),
            };
            Text::join(lr.cell(state, column).iter().map(entry), "/")
        });
        table
            .push([state.index().to_string().into()].into_iter().chain(cells).collect(), budget)?;
    }
    Ok(table)
}

fn item_sets(lr: &LrTable, budget: &Budget) -> Result<Table, Limit> {
    let looks_ahead = lr.kind.items_look_ahead();
    let titles = ["state", "item"].into_iter().chain(looks_ahead.then_some("lookaheads"));
    let mut table = Table::new(titles.chain(["goes to"]));
    for (state, set) in lr.sets.iter().enumerate() {
        for (place, (&slot, lookaheads)) in set.items.iter().enumerate() {
            let number = if place == 0 { state.to_string() } else { String::new() };
            let mut row = vec![number.into(), lr.dotted.text(slot).into()];
            let lookaheads = lookaheads.iter().map(|next| next.to_string().into());
            row.extend(looks_ahead.then(|| Text::join(lookaheads, " ")));
            let next = lr.dotted.halves(slot).1.first();
            let target = set.moves.iter().find(|(part, _)| Some(part) == next);
            row.extend(target.map(|(_, to)| to.index().to_string().into()));
            table.push(row, budget)?;
        }
    }
    Ok(table)
}

/// The automaton of the item sets. Each shows its kernel, from which its other items follow.
fn item_automaton(lr: &LrTable) -> Sketch {
    let mut sketch = Sketch::default();
    for (state, set) in lr.sets.iter().enumerate() {
        let kernel = set.items.iter().filter(|&(&slot, _)| {
            slot == lr.dotted.initial() || !lr.dotted.halves(slot).0.is_empty()
        });
        let items = kernel.map(|(&slot, lookaheads)| {
            let lookaheads = Vec::from_iter(lookaheads.iter().map(Lookahead::to_string)).join(" ");
            Text::from(
                format!(
                    "{}{}{lookaheads}",
                    lr.dotted.text(slot),
                    if lookaheads.is_empty() { "" } else { ", " }
                )
                .replace(" -> ", " → "),
            )
        });
        sketch.states.push([state.to_string().into()].into_iter().chain(items).collect());
        sketch.accepting.extend(set.items.contains_key(&lr.dotted.accepting()).then_some(state));
        sketch.edges.extend(
            set.moves
                .iter()
                .map(|&(part, to)| (state, to.index(), lr.dotted.grammar.part_text(part).into())),
        );
    }
    sketch
}

pub(super) fn lr_trace(
    lr: &LrTable,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<Option<Tree>, Limit> {
    let mut table = Table::new(["stack, top first", "unread", "step"]);
    let with_symbol = |state: &StateId| {
        let kernel_item = lr.sets[state.index()].items.keys().next();
        match kernel_item.and_then(|&slot| lr.dotted.halves(slot).0.last()) {
            Some(&part) => format!("{}:{}", lr.dotted.grammar.part_text(part), state.index()),
            None => state.index().to_string(),
        }
    };
    let row = |states: &[StateId], read, action| {
        let states = stack(states.iter().rev().map(with_symbol));
        table.push(vec![states, unread(word, read), describe(lr, action).into()], budget)
    };
    let tree = lr.parse(word.symbols(), row, budget)?;
    working.table(table);
    Ok(tree)
}

/// The item sets, the table and its conflicts.
pub fn lr_table(
    grammar: &Grammar,
    kind: LrKind,
    working: &mut Working,
    budget: &Budget,
) -> Result<LrTable, Limit> {
    let table = grammar.lr_table(kind, budget)?;
    note_useless_rules(grammar, working);
    working.say("Add a new start rule, and number the rules.");
    working.table(numbered_rules(&table, budget)?);
    working.say(
        "A state is a set of items. An item with its dot before a variable brings in that \
         variable's rules, and moving the dot over one part leads to the next state.",
    );
    if kind.items_look_ahead() {
        working.say(
            "An item A -> α · B β with lookahead a gives the rules of B the lookaheads FIRST(β a).",
        );
    }
    if kind == LrKind::Lalr {
        working.say("States that differ only in their lookaheads are merged.");
    }
    working.table(item_sets(&table, budget)?);
    working.steps.push(Step::Drawing(item_automaton(&table)));
    if kind == LrKind::Slr {
        fixpoint(&table.dotted.grammar, Fixpoint::Follow, working, budget)?;
    }
    let when = match kind {
        LrKind::Lr0 => "whatever comes next",
        LrKind::Slr => "on FOLLOW of its head",
        LrKind::Lalr | LrKind::Lr1 => "on its lookaheads",
    };
    working.say(format!(
        "A state shifts (s) the terminals that it has moves on. A finished item reduces (r) by \
         its rule {when}."
    ));
    working.table(lr_cells(&table, budget)?);
    conclude(lr_conflicts(&table), kind.name(), working);
    Ok(table)
}

fn describe(lr: &LrTable, action: Action) -> String {
    let grammar = &lr.dotted.grammar;
    match action {
        Action::Shift(target) => format!("shift to state {}", target.index()),
        Action::Reduce(rule) => {
            format!("reduce by {}", grammar.rule_text(&grammar.rules()[rule as usize]))
        }
        Action::Accept => "accept".into(),
        Action::Reject => "reject".into(),
    }
}

pub fn ll1_conflicts(ll1: &Ll1Table) -> Vec<String> {
    let grammar = &ll1.grammar;
    let sentence = |(variable, next, rules): (_, Lookahead, &[usize])| {
        let rules: Vec<String> =
            rules.iter().map(|&rule| grammar.rule_text(&grammar.rules()[rule])).collect();
        format!("conflict for {} on {next}: {}", grammar.name(variable), rules.join(", or "))
    };
    ll1.conflicts().map(sentence).collect()
}

pub fn lr_conflicts(lr: &LrTable) -> Vec<String> {
    let sentence = |(state, next, actions): (usize, Lookahead, &[Action])| {
        let first = if let Action::Shift(_) = actions[0] { "shift" } else { "reduce" };
        let texts: Vec<String> = actions.iter().map(|&action| describe(lr, action)).collect();
        format!("{first}/reduce conflict in state {state} on {next}: {}", texts.join(", or "))
    };
    lr.conflicts().map(sentence).collect()
}

/// The table and its conflicts, without the way to it.
pub fn bare_ll1_table(
    grammar: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    note_useless_rules(grammar, working);
    let table = grammar.ll1_table(budget)?;
    working.table(ll1_cells(&table, budget)?);
    ll1_conflicts(&table).into_iter().for_each(|conflict| working.say(conflict));
    Ok(())
}

/// The numbered rules, the table and its conflicts, without the item sets.
pub fn bare_lr_table(
    grammar: &Grammar,
    kind: LrKind,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    note_useless_rules(grammar, working);
    let table = grammar.lr_table(kind, budget)?;
    working.table(numbered_rules(&table, budget)?);
    working.table(lr_cells(&table, budget)?);
    lr_conflicts(&table).into_iter().for_each(|conflict| working.say(conflict));
    Ok(())
}
