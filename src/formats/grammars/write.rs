//! Writing BNF and yacc.

use rustc_hash::FxHashSet;

use crate::automata::context_free::{Grammar, Part, Rule, Variable};
use crate::automata::{Model, Symbol};
use crate::formats::spelling::character_of;
use crate::formats::{KEEP_IT_WHOLE, WriteError, Writing, refusal};

const LINE_WIDTH: usize = 96;
/// bison gives these names a meaning.
const TAKEN_IN_YACC: [&str; 4] = ["error", "YYerror", "YYEOF", "YYUNDEF"];

fn grammar_of(model: &Model, writing: &Writing) -> Result<Grammar, WriteError> {
    match model {
        Model::Language(language) => Ok(language.grammar(writing.budget)?),
        Model::Transducer(_) => Err(refusal("a transducer has no grammar", KEEP_IT_WHOLE)),
    }
}

/// Neither notation can name a variable that has no rule. So if some derive no word, all useless ones go.
fn without_dead_ends(grammar: Grammar) -> Grammar {
    if grammar.generating().len() == grammar.variable_count() {
        grammar
    } else {
        grammar.remove_useless()
    }
}

/// Each variable's name as `spelt` has it, with a number after it if that is taken.
fn names(
    grammar: &Grammar,
    mut taken: FxHashSet<String>,
    spelt: fn(&str) -> String,
) -> Vec<String> {
    let mut number = 0;
    let name = |variable| {
        let own = grammar.name(variable);
        let wanted =
            spelt(own.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(own));
        let mut name = wanted.clone();
        while !taken.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        name
    };
    grammar.variables().map(name).collect()
}

fn plain_character(symbol: Symbol) -> Option<char> {
    character_of(symbol).filter(|&own| own == ' ' || !(own.is_control() || own.is_whitespace()))
}

pub fn bnf(model: &Model, writing: &mut Writing) -> Result<String, WriteError> {
    let grammar = without_dead_ends(grammar_of(model, writing)?);
    let terminals =
        grammar.rules().iter().flat_map(|rule| &rule.body).filter_map(|part| part.terminal());
    if let Some(long) = terminals.into_iter().find(|symbol| symbol.codes().is_none()) {
        let reason = format!("in BNF a terminal is one character, and `{long}` is longer");
        return Err(refusal(reason, "save it as `.y`, which has tokens, or as `.aut`"));
    }
    let names = names(&grammar, FxHashSet::default(), |name| {
        let name = name
            .replace(|own: char| plain_character(own.into()).is_none() || "<>|".contains(own), "_");
        if name.contains(char::is_alphanumeric) {
            name.trim().into()
        } else {
            format!("X{}", name.trim())
        }
    });
    let name = |variable: Variable| format!("<{}>", names[variable.index()]);
    // A backslash stands alone, so that no reader takes it for an escape.
    let joins = |part: &Part| {
        part.terminal().and_then(plain_character).filter(|own| !"\"\\".contains(*own))
    };
    let piece = |run: &[Part]| match run[0] {
        Part::Variable(variable) => name(variable),
        Part::Terminal(symbol) => match (plain_character(symbol), symbol.as_char()) {
            (Some('"'), _) => "'\"'".into(),
            (Some(_), _) => format!(
                "\"{}\"",
                String::from_iter(run.iter().filter_map(|own| own.terminal()?.as_char()))
            ),
            (None, Some(character)) => format!("#x{:X}", character as u32),
            (None, None) => symbol.to_string(),
        },
    };
    let body = |rule: &Rule| {
        let runs = rule.body.chunk_by(|one, next| joins(one).and(joins(next)).is_some());
        if rule.body.is_empty() { "\"\"".into() } else { Vec::from_iter(runs.map(piece)).join(" ") }
    };
    let mut lines = Vec::<String>::new();
    for head in grammar.heads() {
        let mut bodies = grammar.rules_of(head).map(body);
        lines.push(format!("{} ::= {}", name(head), bodies.next().unwrap_or_default()));
        for body in bodies {
            match lines.last_mut().filter(|line| line.len() + body.len() < LINE_WIDTH) {
                Some(line) => line.extend([" | ", &body]),
                None => lines.push(format!("    | {body}")),
            }
        }
    }
    lines.extend(lines.is_empty().then(|| format!("{0} ::= {0}", name(grammar.start()))));
    Ok(lines.join("\n"))
}

fn is_token_name(text: &str) -> bool {
    text.len() > 1
        && !text.starts_with(|first: char| first.is_ascii_digit())
        && text.chars().all(|own| own.is_ascii_alphanumeric() || own == '_')
        && !TAKEN_IN_YACC.contains(&text)
}

/// A character in single quotes, a declared name, or any other text in double quotes.
fn yacc_terminal(text: &str) -> String {
    if is_token_name(text) {
        return text.into();
    }
    let quote = if text.len() == 1 { '\'' } else { '"' };
    let escaped = |character: char| match plain_character(character.into()) {
        Some(own) if own == quote || own == '\\' => format!("\\{own}"),
        Some(own) => own.into(),
        None if character == '\n' => "\\n".into(),
        None => character.to_string().bytes().map(|byte| format!("\\{byte:03o}")).collect(),
    };
    format!("{quote}{}{quote}", String::from_iter(text.chars().map(escaped)))
}

pub fn yacc(model: &Model, writing: &mut Writing) -> Result<String, WriteError> {
    let grammar = without_dead_ends(grammar_of(model, writing)?);
    let terminals = Vec::from_iter(grammar.alphabet().symbols().iter().map(Symbol::to_string));
    if grammar.is_empty() {
        return Err(refusal("yacc takes no grammar whose language is empty", KEEP_IT_WHOLE));
    }
    if terminals.iter().any(|text| text.contains('\0')) {
        return Err(refusal("in yacc, the character with code 0 ends the input", KEEP_IT_WHOLE));
    }
    let declared = Vec::from_iter(terminals.into_iter().filter(|text| is_token_name(text)));
    let taken = declared.iter().cloned().chain(TAKEN_IN_YACC.map(String::from)).collect();
    let names = names(&grammar, taken, |name| {
        let name = name.replace('*', "_star").replace('?', "_opt");
        let words =
            name.split(|own: char| !own.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let name = Vec::from_iter(words).join("_");
        if name.starts_with(char::is_alphabetic) { name } else { format!("x_{name}") }
    });
    let part = |part: &Part| match *part {
        Part::Variable(variable) => names[variable.index()].clone(),
        Part::Terminal(symbol) => symbol.with_text(yacc_terminal),
    };
    let body = |rule: &Rule| match rule.body.is_empty() {
        true => "/* empty */".into(),
        false => Vec::from_iter(rule.body.iter().map(part)).join(" "),
    };
    let rules = |head: Variable| {
        let bodies = Vec::from_iter(grammar.rules_of(head).map(body)).join("\n  | ");
        format!("\n\n{}\n  : {bodies}\n  ;", names[head.index()])
    };
    let tokens = String::from_iter(declared.iter().map(|name| format!("%token {name}\n")));
    let rules = String::from_iter(grammar.heads().into_iter().map(rules));
    Ok(format!("{tokens}%start {}\n\n%%{rules}", names[grammar.start().index()]))
}
