//! Warnings about declarations that are legal, and probably not what was meant.

use rustc_hash::FxHashSet;

use crate::automata::regular::Nfa;
use crate::automata::{Alphabet, Symbol};
use crate::diagnostics::{Code, Problem, did_you_mean, nearest};
use crate::eval::value::Value;
use crate::render::{Extent, alphabet_source, symbol_source};
use crate::syntax::ast::{Input, MachineBody, Name, Read};

const MOST_WARNINGS: usize = 10;

pub fn about_states(body: &MachineBody, warnings: &mut Vec<Problem>) {
    let targets = || body.moves.iter().flat_map(|line| &line.targets);
    let with_rows = || body.states.iter().chain(body.moves.iter().map(|line| &line.from));
    let texts = |names: &mut dyn Iterator<Item = &'_ Name>| {
        names.map(|name| name.text.clone()).collect::<FxHashSet<_>>()
    };
    let known = texts(&mut with_rows().chain(targets()).chain(body.layout.placed()));
    let mut warn = |name: &Name, message: &str, candidates: &FxHashSet<String>, advice: &str| {
        if warnings.len() < MOST_WARNINGS {
            let help = did_you_mean(&name.text, candidates).unwrap_or(advice.into());
            warnings.push(
                Problem::warning(Code::Machine, format!("`{}` {message}", name.text))
                    .at(name.span)
                    .help(help),
            );
        }
    };
    for name in body
        .starts
        .iter()
        .chain(body.accepting.iter().flatten())
        .chain(&body.rejecting)
        .chain(body.outputs.iter().map(|(state, _)| state))
        .chain(body.layout.mentioned())
        .filter(|name| !known.contains(&name.text))
        .take(MOST_WARNINGS)
    {
        // A slip for an accepting state is seldom the start.
        let is_start = |text: &String| body.starts.iter().any(|start| start.text == *text);
        let likelier: FxHashSet<String> = known
            .iter()
            .filter(|text| !is_start(text) && nearest(&name.text, [text]).is_some())
            .cloned()
            .collect();
        warn(
            name,
            "is mentioned by no move",
            if likelier.is_empty() || is_start(&name.text) { &known } else { &likelier },
            "if it is meant to stand alone, list it on a `states` line",
        );
    }
    if body.columns.is_some() {
        let rows = texts(&mut with_rows());
        if let Some(name) =
            body.states.iter().find(|name| name.text.len() > 1 && name.text.ends_with('*'))
            && body.accepting.as_ref().is_none_or(Vec::is_empty)
        {
            return warn(
                name,
                "has its `*` as part of its name",
                &FxHashSet::default(),
                "to make a state accept, put `*` before it",
            );
        }
        let mut seen = FxHashSet::default();
        for name in targets().filter(|name| {
            !rows.contains(&name.text) && name.text != "∅" && seen.insert(&name.text)
        }) {
            warn(name, "has no row in this table", &rows, "give it a row; for no move, write `-`");
        }
    }
}

/// Without `over`, any text is a symbol, so that a slip would silently become one.
pub fn about_symbols<'a>(
    reads: impl Iterator<Item = &'a Read>,
    alphabet: &Alphabet,
    warnings: &mut Vec<Problem>,
) {
    let mut seen = FxHashSet::default();
    for read in reads.filter(|read| !read.quoted) {
        if let Input::Symbol(symbol) = read.input
            && let Some(character @ ('Σ' | 'Λ' | 'ɛ' | '∈')) = symbol.as_char()
            && seen.insert(symbol)
        {
            let help = if character == 'Σ' {
                "to read any symbol, write `other`"
            } else {
                "to read nothing, write `ε` or `eps`"
            };
            let warning = Problem::warning(
                Code::Alphabet,
                format!("`{character}` is read as an ordinary symbol"),
            );
            warnings
                .push(warning.at(read.span).help(format!("{help}; if it is a symbol, quote it")));
        }
        if let Input::Symbol(symbol) = read.input
            && symbol.is_long()
            && warnings.len() < MOST_WARNINGS
            && seen.insert(symbol)
            && let Some(help) = what_was_meant(&symbol.to_string(), alphabet)
        {
            let warning =
                Problem::warning(Code::Alphabet, format!("`{symbol}` is read as one long symbol"));
            warnings.push(
                warning
                    .at(read.span)
                    .help(format!("{help}; if it is a symbol, quote it or declare it with `over`")),
            );
        }
    }
}

/// The warning for `{"0", "1"}` as an alphabet.
pub fn quoted_symbol(symbols: &[Symbol]) -> Option<Problem> {
    let text = symbols.iter().map(Symbol::to_string).find(|text| is_in_double_quotes(text))?;
    Some(
        Problem::warning(Code::Alphabet, format!("the quotes of `{text}` are part of the symbol"))
            .help(format!("in an alphabet, write `{}`", text.trim_matches('"'))),
    )
}

fn is_in_double_quotes(text: &str) -> bool {
    text.len() > 2 && text.starts_with('"') && text.ends_with('"')
}

/// The warning for a machine whose accepting states no path reaches.
pub fn about_reach(body: &MachineBody, shape: &Nfa) -> Option<Problem> {
    let first = body.accepting.as_ref()?.first()?;
    if shape.trimmed().accepting_states().next().is_some() {
        return None;
    }
    let targets = body
        .moves
        .iter()
        .flat_map(|line| &line.targets)
        .map(|name| &name.text)
        .filter(|text| body.starts.iter().all(|start| start.text != **text));
    let help = nearest(&first.text, targets)
        .map_or("check the moves that should lead there".into(), |target| {
            format!("is `{target}` meant to be `{}`?", first.text)
        });
    Some(
        Problem::warning(
            Code::Machine,
            "no path leads to an accepting state, so nothing is accepted",
        )
        .at(first.span)
        .help(help),
    )
}

/// Advice on a long symbol that looks like something else.
pub fn what_was_meant(text: &str, alphabet: &Alphabet) -> Option<String> {
    let is_known = |character: char| alphabet.contains(Symbol::from(character));
    let parts: Vec<&str> = text.split(['+', '/']).collect();
    if ["epsilon", "lambda", "eps", "\\epsilon", "\\lambda", "\"\""]
        .contains(&text.to_lowercase().as_str())
    {
        Some("to read nothing, write `ε` or `eps`".into())
    } else if let [low, '-', high] | ['[', low, '-', high, ']'] =
        text.chars().collect::<Vec<_>>()[..]
        && low < high
    {
        Some(format!("a range is written `{low}..{high}`"))
    } else if is_in_double_quotes(text) {
        Some(format!("a symbol takes no double quotes: write `{}`", text.trim_matches('"')))
    } else if parts.len() > 1 && parts.iter().all(|part| part.chars().count() == 1) {
        Some(format!("to read any of them, write `{}`", parts.join("|")))
    } else if text.chars().count() > 1
        && (text.chars().all(is_known)
            || alphabet.len() <= 2
                && ["01", "ab"].iter().any(|usual| text.chars().all(|next| usual.contains(next))))
    {
        Some("a move reads one symbol, so a word needs a state between each two".into())
    } else {
        None
    }
}

/// The warning for a complement over an inferred alphabet, when a declared one is larger.
pub fn narrow_complement<'a>(
    used: &Alphabet,
    mut declared: impl Iterator<Item = (&'a str, Alphabet)>,
) -> Option<Problem> {
    let (name, _) = declared.find(|(_, wider)| {
        !used.is_declared() && wider.len() > used.len() && wider.includes(used)
    })?;
    let message = format!(
        "this complement is over {}, the symbols in use",
        alphabet_source(used, Extent::Abridged)
    );
    Some(
        Problem::warning(Code::Alphabet, message)
            .help(format!("for the complement over `{name}`, write `~widen(L, {name})`")),
    )
}

/// A warning if one operand has a symbol that a class of the other would match, but for its alphabet.
pub fn beyond_classes(left: &Value, right: &Value) -> Option<Problem> {
    let left_out = |(classes, other): (&Value, &Value)| {
        let Value::Language(language) = classes else { return None };
        language.alphabet().first_left_out(match other {
            Value::Word(word) => word.symbols(),
            Value::Alphabet(alphabet) => alphabet.symbols(),
            Value::Language(other) if !other.is_same_value(language) => other.alphabet().symbols(),
            _ => &[],
        })
    };
    let symbol = symbol_source([(left, right), (right, left)].into_iter().find_map(left_out)?);
    Some(
        Problem::warning(
            Code::Alphabet,
            "without `over`, the classes of `re\"…\"` hold only printable ASCII",
        )
        .note(format!("so they do not match {symbol}"))
        .help(
            "give the regex all the symbols that it will meet, as in `re\"[^a]\" over {a..z, é}`",
        ),
    )
}
