//! Mistakes that show in a term. The compiler reports them where it can, and otherwise the run does.

use crate::diagnostics::{Code, Problem, Span};
use crate::eval::value::term::{Term, TermKind};
use crate::syntax::ast::BinaryOp;

/// Whether `subject` has the shape of something with a working.
pub fn may_have_working(subject: &Term) -> bool {
    match &subject.kind {
        TermKind::Builtin(builtin, _) => builtin.has_working,
        TermKind::Compare(_, rest) => rest.len() == 1,
        TermKind::Not(inner) => may_have_working(inner),
        TermKind::Binary(_, rest) => {
            use BinaryOp::{Intersection, Join, Power, PowerOrReverse, StarMinus, Subtract, Union};
            rest.last().is_some_and(|link| {
                matches!(
                    link.op,
                    Union | Intersection | Subtract | Join | Power | PowerOrReverse | StarMinus
                )
            })
        }
        TermKind::Complement(..) | TermKind::Call(..) => true,
        _ => false,
    }
}

pub fn nothing_to_explain() -> Problem {
    Problem::new(Code::Type, "this has no working to show").help(
        "`explain` goes before `w in L`, a comparison of languages or an operator on them, or \
     a construction such as `to_dfa`",
    )
}

pub fn quoted_epsilon(span: Span) -> Problem {
    Problem::warning(Code::Alphabet, "in quotes this is a symbol, not the empty word")
        .at(span)
        .help("the empty word is `ε` without quotes, or `\"\"`")
}

/// The error for a value that a block computes and then loses.
pub fn dropped_value(mut term: &Term, label: &str) -> Problem {
    while let TermKind::Block(terms) = &term.kind
        && let Some(last) = terms.last()
    {
        term = last;
    }
    Problem::new(Code::UnusedValue, "this value is dropped")
        .labelled(term.span, label)
        .help("to check it write `assert` before it; to see it, `print(…)`")
}
