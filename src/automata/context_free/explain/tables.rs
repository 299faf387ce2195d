use super::{Fixpoint, counted, fixpoint, stack, unread, variable};
use crate::automata::context_free::parsing::ll1::Prediction;
use crate::automata::context_free::parsing::lr::Action;
use crate::automata::context_free::{Grammar, Ll1Table, Lookahead, LrKind, LrTable, Part, Tree};
use crate::automata::{Budget, Limit, StateId, Table, Text, Word, Working};

fn lookaheads(grammar: &Grammar) -> impl Iterator<Item = Lookahead> {
    let symbols = grammar.alphabet.symbols().iter();
    symbols.map(|&symbol| Lookahead::Symbol(symbol)).chain([Lookahead::End])
}

pub fn note_useless_rules(grammar: &Grammar, working: &mut Working) {
    let useless = grammar.rules.len() - grammar.remove_useless().rules.len();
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

impl Ll1Table {
    /// A row for each variable and a column for each lookahead; a cell holds bodies.
    pub fn to_table(&self, budget: &Budget) -> Result<Table, Limit> {
        let grammar = &self.grammar;
        let titles = lookaheads(grammar).map(|next| next.to_string());
        let mut table = Table::new([String::new()].into_iter().chain(titles));
        for head in grammar.heads() {
            let body = |&rule: &usize| grammar.body_text(&grammar.rules[rule].body).into();
            let cells = lookaheads(grammar)
                .map(|next| Text::join(self.cell(head, next).iter().map(body), " | "));
            table.push([variable(grammar, head)].into_iter().chain(cells).collect(), budget)?;
        }
        Ok(table)
    }

    pub(super) fn trace(
        &self,
        word: &Word,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<Option<Tree>, Limit> {
        let (grammar, mut table) =
            (&self.grammar, Table::new(["stack, top first", "unread", "step"]));
        let row = |parts: &[Part], read, step| {
            let step = match step {
                Prediction::Expand(rule) => grammar.rule_text(&grammar.rules[rule]),
                Prediction::Match(symbol) => format!("match {symbol}"),
                Prediction::Accept => "accept".into(),
                Prediction::Reject => "reject".into(),
            };
            let parts = stack(parts.iter().rev().map(|&part| grammar.part_text(part)));
            table.push(vec![parts, unread(word, read), step.into()], budget)
        };
        let tree = self.parse(word.symbols(), row, budget)?;
        working.table(table);
        Ok(tree)
    }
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
    working.table(table.to_table(budget)?);
    conclude(table.conflicts(), "LL(1)", working);
    Ok(table)
}

impl LrTable {
    /// The rules by the numbers that the reductions of [`LrTable::to_table`] use.
    pub fn numbered_rules(&self, budget: &Budget) -> Result<Table, Limit> {
        let (grammar, mut table) = (&self.dotted.grammar, Table::new(["number", "rule"]));
        let (given, added) = grammar.rules.split_at(grammar.rules.len() - 1);
        for (number, rule) in added.iter().chain(given).enumerate() {
            table.push(vec![number.to_string().into(), grammar.rule_text(rule).into()], budget)?;
        }
        Ok(table)
    }

    /// A row for each state: its actions (`s3`, `r2`, `accept`), then its gotos.
    pub fn to_table(&self, budget: &Budget) -> Result<Table, Limit> {
        let grammar = &self.dotted.grammar;
        let terminals = grammar.alphabet.symbols().iter().map(|&symbol| Some(Part::from(symbol)));
        let variables = grammar.heads().into_iter().skip(1).map(|head| Some(Part::from(head)));
        let columns: Vec<Option<Part>> = terminals.chain([None]).chain(variables).collect();
        let title = |column: &Option<Part>| match *column {
            Some(Part::Variable(head)) => variable(grammar, head),
            Some(Part::Terminal(symbol)) => Lookahead::Symbol(symbol).to_string().into(),
            None => Lookahead::End.to_string().into(),
        };
        let mut table =
            Table::new([Text::from("state")].into_iter().chain(columns.iter().map(title)));
        for state in StateId::all(self.sets.len()) {
            let cells = columns.iter().map(|&column| {
                let entry = |action: &Action| match (*action, column) {
                    (Action::Shift(to), Some(Part::Variable(_))) => to.index().to_string().into(),
                    (Action::Shift(to), _) => format!("s{}", to.index()).into(),
                    (Action::Reduce(rule), _) => format!("r{}", rule + 1).into(),
                    (Action::Accept, _) => "accept".into(),
                    (Action::Reject, _) => Text::default(),
                };
                Text::join(self.cell(state, column).iter().map(entry), "/")
            });
            table.push(
                [state.index().to_string().into()].into_iter().chain(cells).collect(),
                budget,
            )?;
        }
        Ok(table)
    }

    fn item_sets(&self, budget: &Budget) -> Result<Table, Limit> {
        let looks_ahead = self.kind.items_look_ahead();
        let titles = ["state", "item"].into_iter().chain(looks_ahead.then_some("lookaheads"));
        let mut table = Table::new(titles.chain(["goes to"]));
        for (state, set) in self.sets.iter().enumerate() {
            for (place, (&slot, lookaheads)) in set.items.iter().enumerate() {
                let number = if place == 0 { state.to_string() } else { String::new() };
                let mut row = vec![number.into(), self.dotted.text(slot).into()];
                let lookaheads = lookaheads.iter().map(|next| next.to_string().into());
                row.extend(looks_ahead.then(|| Text::join(lookaheads, " ")));
                let next = self.dotted.halves(slot).1.first();
                let target = set.moves.iter().find(|(part, _)| Some(part) == next);
                row.extend(target.map(|(_, to)| to.index().to_string().into()));
                table.push(row, budget)?;
            }
        }
        Ok(table)
    }

    pub(super) fn trace(
        &self,
        word: &Word,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<Option<Tree>, Limit> {
        let mut table = Table::new(["stack, top first", "unread", "step"]);
        let with_symbol = |state: &StateId| {
            let kernel_item = self.sets[state.index()].items.keys().next();
            match kernel_item.and_then(|&slot| self.dotted.halves(slot).0.last()) {
                Some(&part) => format!("{}:{}", self.dotted.grammar.part_text(part), state.index()),
                None => state.index().to_string(),
            }
        };
        let row = |states: &[StateId], read, action| {
            let states = stack(states.iter().rev().map(with_symbol));
            table.push(vec![states, unread(word, read), self.describe(action).into()], budget)
        };
        let tree = self.parse(word.symbols(), row, budget)?;
        working.table(table);
        Ok(tree)
    }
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
    working.table(table.numbered_rules(budget)?);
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
    working.table(table.item_sets(budget)?);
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
    working.table(table.to_table(budget)?);
    conclude(table.conflicts(), kind.name(), working);
    Ok(table)
}
