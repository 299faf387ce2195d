//! What a regex literal without `over` takes as plain symbols, and was probably meant otherwise.

use crate::diagnostics::{Code, Problem, Span};
use crate::syntax::ast::{RegexLiteral, RegexOp};

fn mistaken_for(symbol: char, is_spaced: bool) -> Option<&'static str> {
    Some(match symbol {
        'Λ' | 'ɛ' | '∈' => "the empty word is `ε`, `λ` or `eps`",
        'φ' | 'ϕ' | 'Φ' | 'ø' | '⌀' => "the empty language is `∅` or `[]`",
        '⋆' | '★' => "the star is `*`",
        '∙' | '•' => "concatenation needs no sign",
        '⋃' | '∨' => "union is `+` or `|`",
        'U' | 'u' if is_spaced => "union is `+` or `|`",
        '-' if is_spaced => "subtract whole regexes, as in `/a*/ - /aa/`",
        _ => return None,
    })
}

/// The warning for the first such slip. `text` is the source at `whole`.
pub fn regex_slip(
    literal: &RegexLiteral,
    whole: Span,
    text: &str,
    is_name: impl Fn(&str) -> bool,
) -> Option<Problem> {
    let around = |span: Span| {
        let [start, end] =
            [span.range().start, span.range().end].map(|at| at.saturating_sub(whole.range().start));
        Some((text.get(..start)?, text.get(start..end)?, text.get(end..)?))
    };
    // A symbol that is quoted or escaped is meant.
    let bare = |(op, span): &(RegexOp, Span)| {
        let (RegexOp::OneOf(symbols), (before, written, after)) = (op, around(*span)?) else {
            return None;
        };
        let symbol = symbols.first()?.as_char().filter(|symbol| written.chars().eq([*symbol]))?;
        Some((symbol, before.ends_with(' ') && after.starts_with(' '), *span))
    };
    let symbols: Vec<(char, bool, Span)> = literal.ops.iter().filter_map(bare).collect();
    let mut slips: Vec<(String, String, Span)> = symbols
        .iter()
        .filter_map(|&(symbol, is_spaced, span)| {
            Some((symbol.into(), mistaken_for(symbol, is_spaced)?.into(), span))
        })
        .collect();
    let adjoin = |a: &(char, bool, Span), b: &(char, bool, Span)| {
        a.0.is_alphabetic() && b.0.is_alphabetic() && a.2.range().end == b.2.range().start
    };
    for run in symbols.chunk_by(adjoin) {
        let (name, span): (String, _) =
            (run.iter().map(|each| each.0).collect(), run[0].2.to(run[run.len() - 1].2));
        let is_defined = |name: &str| name.starts_with(char::is_uppercase) && is_name(name);
        if ["epsilon", "lambda"].contains(&name.to_lowercase().as_str()) {
            slips.push((name, "the empty word is `ε`, `λ` or `eps`".into(), span));
        } else if is_defined(&name) || name.split_inclusive(|_| true).all(is_defined) {
            slips.push((
                name,
                "for the value of a name, put it in braces, as in `{A}`".into(),
                span,
            ));
        }
    }
    let (written, help, span) = slips.into_iter().min_by_key(|slip| slip.2.range().start)?;
    let warning =
        Problem::warning(Code::Alphabet, format!("in this regex, `{written}` stands for itself"));
    Some(
        warning
            .at(span)
            .help(format!("{help}; if it is meant, give the regex an alphabet with `over`")),
    )
}
