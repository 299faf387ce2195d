//! A grammar as source.

use rustc_hash::FxHashSet;

use super::Extent;
use super::machine::declaration;
use super::quoting::{can_stand_bare, quoted, symbol_source};
use crate::automata::context_free::{Grammar, Part, Rule, Variable};
use crate::automata::{Budget, Limit, Symbol};

const LINE_WIDTH: usize = 96;
const LINES_ON_SCREEN: usize = 40;

pub fn source(grammar: &Grammar, extent: Extent, budget: &Budget) -> Result<String, Limit> {
    let names = readable_names(grammar);
    let taken: FxHashSet<&str> = names.iter().map(String::as_str).collect();
    let part = |part: &Part| match *part {
        Part::Variable(variable) => names[variable.index()].clone(),
        Part::Terminal(symbol) => terminal(symbol, |text| taken.contains(text)),
    };
    // A variable without rules is declared by `-> ∅`.
    let ruleless =
        grammar.variables().filter(|&variable| grammar.rules_of(variable).next().is_none());
    let mut heads: Vec<Variable> = grammar.heads().into_iter().chain(ruleless).collect();
    heads.sort_by_key(|&head| head != grammar.start());
    let body = |rule: &Rule| {
        if rule.body.is_empty() {
            "ε".into()
        } else {
            rule.body.iter().map(part).collect::<Vec<_>>().join(" ")
        }
    };
    let groups = heads
        .into_iter()
        .map(|head| (names[head.index()].clone(), grammar.rules_of(head).map(body)));
    Ok(declaration(
        "grammar",
        grammar.alphabet(),
        &rule_lines(groups, grammar.rules().len(), extent, budget)?,
        extent,
    ))
}

/// Each left side with its right sides, of `total` rules in all.
pub(super) fn rule_lines(
    groups: impl Iterator<Item = (String, impl Iterator<Item = String>)>,
    total: usize,
    extent: Extent,
    budget: &Budget,
) -> Result<Vec<String>, Limit> {
    let (mut lines, mut bytes) = (Vec::<String>::new(), 0);
    for (name, mut bodies) in groups {
        lines.push(format!("{name} -> {}", bodies.next().unwrap_or("∅".into())));
        for body in bodies {
            bytes += 2 * body.len();
            match lines
                .last_mut()
                .filter(|line| line.chars().count() + body.chars().count() < LINE_WIDTH)
            {
                Some(line) => line.extend([" | ", &body]),
                None => lines.push(format!("{}  | {body}", " ".repeat(name.chars().count()))),
            }
        }
        budget.check_memory(bytes)?;
        if lines.len() > extent.most(LINES_ON_SCREEN) {
            lines.truncate(LINES_ON_SCREEN);
            lines.push(format!("… {total} rules in all"));
            break;
        }
    }
    Ok(lines)
}

fn terminal(symbol: Symbol, is_a_variable: impl Fn(&str) -> bool) -> String {
    symbol.with_text(|text| match text {
        _ if is_a_variable(text)
            || text.contains("::=")
            || text == "∅"
            || (text.starts_with('<') && text.len() > 1) =>
        {
            quoted(text, '\'')
        }
        "(" | ")" | "," | "other" => text.into(),
        _ => symbol_source(symbol),
    })
}

/// Each variable's name, changed only if it would not read back as one variable.
fn readable_names(grammar: &Grammar) -> Vec<String> {
    let readable = |name: &str| {
        let is_word = name.starts_with(char::is_alphabetic)
            && name
                .chars()
                .all(|character| character.is_alphanumeric() || "_'".contains(character));
        if is_word && can_stand_bare(name) && !["ε", "λ", "eps"].contains(&name) {
            return name.to_string();
        }
        in_angles(name)
    };
    distinct_names(grammar.variables().map(|variable| readable(grammar.name(variable))).collect())
}

/// `<name>`, without what would end it early.
pub(super) fn in_angles(name: &str) -> String {
    let inside = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(name);
    let mut safe = String::new();
    for character in inside.chars() {
        let is_prime = character == '\''
            && safe.ends_with(|last: char| last.is_alphanumeric() || last == '\'');
        safe.push(match character {
            '{' => '[',
            '}' => ']',
            _ if (character == '/' || character == ':') && safe.ends_with(character) => '_',
            '<' | '>' => '_',
            _ if is_prime
                || " ,()".contains(character)
                || can_stand_bare(character.encode_utf8(&mut [0; 4])) =>
            {
                character
            }
            _ => '_',
        });
    }
    // A space after `<` would make it look like the terminal, and `-` before `>` is an arrow.
    format!(
        "<{}{}>",
        safe.trim_start(),
        if safe.ends_with('-') || safe.trim().is_empty() { "_" } else { "" }
    )
}

pub(super) fn distinct_names(names: Vec<String>) -> Vec<String> {
    let (mut taken, mut seen, mut counter) =
        (names.iter().cloned().collect::<FxHashSet<_>>(), FxHashSet::default(), 0);
    let distinct = |name: &String| {
        let mut unique = name.clone();
        // Only a name in angle brackets was changed, and so only such a name can come twice.
        if !seen.insert(name.clone()) {
            while !taken.insert(unique.clone()) {
                counter += 1;
                unique = format!("{}{counter}>", name.trim_end_matches('>'));
            }
        }
        unique
    };
    names.iter().map(distinct).collect()
}
