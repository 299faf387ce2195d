//! Derivations, CYK, Earley sets and trees.

use super::tables::{ll1_trace, lr_trace};
use super::{Fixpoint, fixpoint, ll1_table, lr_table, variable, variable_set};
use crate::automata::context_free::parsing::dotted::Dotted;
use crate::automata::context_free::parsing::earley::{Chart, Item};
use crate::automata::context_free::{
    Grammar, Label, Lookahead, Order, Parse, Parser, Part, Rejection, Shape, Tree, TreeCount,
    Variable,
};
use crate::automata::{Budget, Limit, Meter, Word};
use crate::explain::phrases::counted;
use crate::explain::{Step, Table, Text, Working};

/// A leftmost derivation and its tree, or else how far the word can be read.
pub fn membership(
    grammar: &Grammar,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    derivation(grammar, word, Order::Leftmost, working, budget)
}

/// A shortest derivation and its tree, or else how far the word can be read.
pub fn derivation(
    grammar: &Grammar,
    word: &Word,
    order: Order,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let Some(tree) = grammar.trees(word.symbols(), 1, budget)?.pop() else {
        return rejection(grammar, word, working, budget);
    };
    let side = if order == Order::Leftmost { "leftmost" } else { "rightmost" };
    working.say(format!("Each step rewrites the {side} variable."));
    derivation_steps(&tree, order, working, budget)?;
    conclude(grammar, word, Some(&tree), working, budget)
}

/// A shortest derivation of a sentential form, and its tree.
pub fn derivation_of_form(
    grammar: &Grammar,
    form: &[Part],
    order: Order,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say("A variable of the form is never rewritten, and is a leaf of the tree.");
    let (start, text) = (variable(grammar, grammar.start()), grammar.body_text(form));
    let Some(tree) = grammar.tree_of_form(form, budget)? else {
        working.say(
            Text::from("No tree with the root ")
                .then(start)
                .then(format!(" has the leaves {text}.")),
        );
        return Ok(());
    };
    derivation_steps(&tree, order, working, budget)?;
    working.say(Text::from("So ").then(start).then(format!(" derives {text}, with this tree:")));
    working.steps.push(Step::from(&tree));
    Ok(())
}

fn derivation_steps(
    tree: &Tree,
    order: Order,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut table = Table::new(["step", "rule", "sentential form"]);
    let rules = [String::new()].into_iter().chain(tree.rule_texts(order));
    for (step, (form, rule)) in tree.derivation(order, budget)?.into_iter().zip(rules).enumerate() {
        table.push(vec![step.to_string().into(), rule.into(), form.into()], budget)?;
    }
    working.table(table);
    Ok(())
}

fn conclude(
    grammar: &Grammar,
    word: &Word,
    tree: Option<&Tree>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let Some(tree) = tree else { return rejection(grammar, word, working, budget) };
    working.say(Text::from("So ").then(word.clone()).then(" is in the language, with this tree:"));
    working.steps.push(Step::from(tree));
    Ok(())
}

fn rejection(
    grammar: &Grammar,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    if let Some(rejection) = grammar.recognizer().rejection(word.symbols(), budget)? {
        working.say(rejection_reason(&rejection, word));
        working.say(Text::from("So ").then(word.clone()).then(" is not in the language."));
    }
    Ok(())
}

/// A sentence on where `word`, the word that was rejected, goes wrong.
pub fn rejection_reason(rejection: &Rejection, word: &Word) -> Text {
    let next = |next: &Lookahead| match *next {
        Lookahead::Symbol(symbol) => Text::from(symbol),
        Lookahead::End => "the end".into(),
    };
    let Some((last, others)) = rejection.expected.split_last() else {
        return "The language is empty.".into();
    };
    let expected = Text::join(others.iter().map(next), ", ");
    let expected = expected.then(if others.is_empty() { "" } else { " or " }).then(next(last));
    let prefix = Text::from("The longest viable prefix is ").then(word.slice(0..rejection.viable));
    let found = next(&Lookahead::at(word.symbols(), rejection.viable));
    prefix.then(". What can follow it is ").then(expected).then(", not ").then(found).then(".")
}

/// The triangle, and whether the start derives the word.
pub fn cyk(
    grammar: &Grammar,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    if word.is_empty() {
        working.say("The empty word has no table. It is in the language if the start is nullable.");
        return fixpoint(grammar, Fixpoint::Nullable, working, budget);
    }
    Table::reserve(word.len(), word.len() + 1, budget)?;
    let rows = grammar.cyk(word.symbols(), budget)?;
    working.say(
        "A cell holds the variables that derive the piece of its length that begins at its column.",
    );
    working.say(match grammar.has_shape(Shape::Chomsky) {
        true => {
            "Row 1 comes from the rules A -> a. Below it, A -> B C puts A in a cell if the piece \
             splits into one that B derives and one that C derives."
        }
        false => {
            "The grammar is not in Chomsky form, so a rule puts its head in a cell if the piece \
             splits into stretches, perhaps empty, that the parts of its body derive in turn."
        }
    });
    let symbols = word.symbols().iter().map(|&symbol| Text::from(symbol));
    let mut table = Table::new([Text::from("length")].into_iter().chain(symbols));
    for (shorter, row) in rows.iter().enumerate() {
        let cells = row.iter().map(|cell| variable_set(grammar, cell.iter().copied()));
        table
            .push([(shorter + 1).to_string().into()].into_iter().chain(cells).collect(), budget)?;
    }
    working.table(table);
    cyk_splits(grammar, word, &rows, working, budget)?;
    let verdict = match rows[word.len() - 1][0].contains(&grammar.start()) {
        true => " is in the last cell, so it derives the word.",
        false => " is not in the last cell, so it does not derive the word.",
    };
    working.say(Text::from("The start ").then(variable(grammar, grammar.start())).then(verdict));
    Ok(())
}

/// For each variable in a cell, the rule and the split that put it there.
fn cyk_splits(
    grammar: &Grammar,
    word: &Word,
    rows: &[Vec<Vec<Variable>>],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    /// Each entry costs a parse.
    const LONGEST_JUSTIFIED: usize = 20;
    if word.len() > LONGEST_JUSTIFIED {
        working.say(format!(
            "The splits are listed only for words of up to {LONGEST_JUSTIFIED} symbols."
        ));
        return Ok(());
    }
    let mut table = Table::new(["length", "from", "piece", "rule", "split"]);
    for (length, row) in (1..).zip(rows).skip(usize::from(grammar.has_shape(Shape::Chomsky))) {
        for (from, cell) in row.iter().enumerate() {
            let piece = word.slice(from..from + length);
            for (place, &head) in cell.iter().enumerate() {
                let Some(tree) = grammar.with_start(head).trees(piece.symbols(), 1, budget)?.pop()
                else {
                    continue;
                };
                let mut cells = vec![Text::default(); 3];
                if place == 0 {
                    cells = vec![
                        length.to_string().into(),
                        (from + 1).to_string().into(),
                        piece.clone().into(),
                    ];
                }
                let split =
                    Text::join(tree.children().iter().map(|child| child.word().into()), " · ");
                let body =
                    Text::join(tree.children().iter().map(|child| child.label().into()), " ");
                cells.extend([variable(grammar, head).then(" -> ").then(body), split]);
                table.push(cells, budget)?;
            }
        }
    }
    if !table.rows.is_empty() {
        working.say("Each entry, with a rule and a split that give it:");
        working.table(table);
    }
    Ok(())
}

fn earley_sets(
    grammar: &Grammar,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(
        "Set k holds the rules that may be under way after k symbols, each with the set where it \
         began. A variable after a dot is predicted, a terminal is scanned into the next set, and \
         a finished rule completes the items that waited for its head. A nullable variable is \
         passed at once, and of a chain of completions that leave no choice only the last is kept.",
    );
    let dotted = Dotted::new(&grammar.remove_useless());
    let (mut table, mut set) = (Table::new(["set", "after", "item", "from", "by"]), 0usize);
    let rows = |items: &[Item]| {
        for (place, item) in items.iter().enumerate() {
            let reason = match dotted.halves(item.slot).0.last() {
                _ if item.slot == dotted.initial() => "start",
                None => "predict",
                Some(Part::Terminal(_)) => "scan",
                Some(Part::Variable(_)) => "complete",
            };
            let mut row = vec![Text::default(); 2];
            if place == 0 {
                row = vec![set.to_string().into(), word.slice(set.saturating_sub(1)..set).into()];
            }
            row.extend(
                [dotted.text(item.slot), item.origin.to_string(), reason.into()].map(Text::from),
            );
            table.push(row, budget)?;
        }
        set += 1;
        Ok(())
    };
    Chart::new(&dotted, word.symbols(), rows, &mut Meter::default(), budget)?;
    working.table(table);
    Ok(())
}

/// The parser's tables and steps, and then the tree or the reason that there is none.
pub fn parse(
    grammar: &Grammar,
    word: &Word,
    parser: Parser,
    working: &mut Working,
    budget: &Budget,
) -> Result<Parse, Limit> {
    let tree = match parser {
        Parser::Earley | Parser::Cyk => {
            let steps = if parser == Parser::Cyk { cyk } else { earley_sets };
            steps(grammar, word, working, budget)?;
            match grammar.parse(word.symbols(), parser, budget)? {
                Parse::Tree(tree) => Some(tree),
                _ => None,
            }
        }
        Parser::Ll1 => {
            let table = ll1_table(grammar, working, budget)?;
            if table.has_conflicts() {
                return Ok(Parse::Conflicts);
            }
            ll1_trace(&table, word, working, budget)?
        }
        Parser::Lr => {
            let table = lr_table(grammar, grammar.best_lr_table(budget)?.kind, working, budget)?;
            if table.has_conflicts() {
                return Ok(Parse::Conflicts);
            }
            lr_trace(&table, word, working, budget)?
        }
    };
    conclude(grammar, word, tree.as_ref(), working, budget)?;
    Ok(tree.map_or(Parse::Rejected, Parse::Tree))
}

/// The number of trees, and the smallest few.
pub fn tree_count(
    grammar: &Grammar,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<TreeCount, Limit> {
    const MOST_SHOWN: usize = 4;
    let count = grammar.count_trees(word.symbols(), budget)?;
    let trees = grammar.trees(word.symbols(), MOST_SHOWN, budget)?;
    if trees.is_empty() {
        return rejection(grammar, word, working, budget).map(|()| count);
    }
    working.say(
        "The trees of a variable over a piece of the word number the sum, over its rules and the \
         ways to split the piece among their parts, of the products of the parts' numbers.",
    );
    working.say(match &count {
        TreeCount::Infinite => "Here a variable derives itself over the same piece, so there are \
                                infinitely many. The smallest:"
            .into(),
        TreeCount::Finite(all) if *all == trees.len().into() => {
            format!("That gives {}:", counted(trees.len(), "tree"))
        }
        TreeCount::Finite(all) => format!("That gives {all} trees. The smallest:"),
    });
    working.steps.extend(trees.iter().map(Step::from));
    Ok(count)
}

impl From<Label<'_>> for Text {
    fn from(label: Label) -> Text {
        match label {
            Label::Variable(name) => Text::state(name.into()),
            Label::Terminal(symbol) => symbol.into(),
            Label::Epsilon => Word::empty().into(),
        }
    }
}

impl From<&Tree> for Step {
    fn from(tree: &Tree) -> Step {
        Step::Tree(tree.preorder().map(|(depth, label)| (depth, label.into())).collect())
    }
}
