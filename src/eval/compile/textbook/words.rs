//! Words and languages without quotes: `ab`, `x#y`, `a(ab)^k`, `{0,1}*`, `a*b*`.

use super::{Resolver, builtin, called, chained, name, variables};
use crate::automata::set_builder::Sort;
use crate::diagnostics::Span;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, Link, Name};

/// A name with more different letters than this is taken for a slip, and not for symbols.
const MOST_DIFFERENT_LETTERS: usize = 3;

impl Resolver<'_, '_> {
    /// The symbols, variables and one-letter names that an undefined name spells, if it may be read so.
    pub(super) fn bare_letters(&mut self, text: &str, span: Span) -> Option<Vec<Expr>> {
        if self.is_defined(text) { None } else { self.spelt_factors(text, span) }
    }

    fn spelt_factors(&mut self, text: &str, span: Span) -> Option<Vec<Expr>> {
        let (mut factors, mut symbols) = (Vec::new(), std::collections::BTreeSet::new());
        for letter in variables::letters(&variables::spelling(text)) {
            let is_language = letter.starts_with(char::is_uppercase);
            factors.push(match self.respell(&letter, span) {
                Some(variable) => variable,
                None if is_language && self.is_defined(&letter) => name(&letter, span),
                None if is_language || letter.contains('_') => return None,
                None => {
                    symbols.insert(letter.clone());
                    Expr::made(ExprKind::Symbols(letter), span)
                }
            });
        }
        (symbols.len() <= MOST_DIFFERENT_LETTERS).then_some(factors)
    }

    /// Rewrites an expression where a word is wanted.
    pub(super) fn rewrite_word(&mut self, expr: &mut Expr) {
        let factors = self.factors(expr.clone(), false);
        *expr = self.joined(factors, expr.span);
    }

    /// Rewrites what stands to the right of `∈`, where `*` is a star and `+` a union.
    pub(super) fn rewrite_language(&mut self, expr: &mut Expr) {
        if expr.name().is_some()
            && self
                .bare_letters(expr.name().unwrap_or_default(), expr.span)
                .is_some_and(|all| all.iter().all(|own| own.name().is_none()))
        {
            return;
        }
        let factors = self.factors(expr.clone(), true);
        *expr = self.joined(factors, expr.span);
    }

    /// Neighbouring symbols become one word, which an alphabet with long symbols may then split in its own way.
    fn joined(&mut self, factors: Vec<Expr>, span: Span) -> Expr {
        let mut merged: Vec<Expr> = Vec::new();
        for factor in factors {
            match (merged.last_mut().map(|last| &mut *last.kind), &*factor.kind) {
                (Some(ExprKind::Symbols(earlier)), ExprKind::Symbols(later)) => *earlier += later,
                _ => merged.push(factor),
            }
        }
        for factor in &mut merged {
            if let ExprKind::Symbols(text) = &*factor.kind {
                self.named_words.push((Name { text: text.clone(), span: factor.span }, true));
                *factor.kind = ExprKind::Word(text.clone());
            }
        }
        chained(BinaryOp::Join, merged, span)
    }

    fn is_in_parentheses(&self, expr: &Expr) -> bool {
        let text = self.compiler.surroundings.sources().snippet(expr.span);
        let mut depth = 0;
        let closes_the_first = |own: char| {
            depth += i32::from(own == '(') - i32::from(own == ')');
            depth == 0
        };
        text.starts_with('(') && text.find(closes_the_first) == Some(text.len() - 1)
    }

    /// The parts of a concatenation, at least one. A power or a star goes on the last part alone, as in `ab^k`.
    fn factors(&mut self, expr: Expr, is_language: bool) -> Vec<Expr> {
        let (span, is_grouped) = (expr.span, self.is_in_parentheses(&expr));
        let factors = self.ungrouped_factors(expr, is_language);
        if is_grouped { vec![self.joined(factors, span)] } else { factors }
    }

    fn with_last(&mut self, mut factors: Vec<Expr>, wrap: impl FnOnce(Expr) -> Expr) -> Vec<Expr> {
        if let Some(last) = factors.pop() {
            let span = last.span;
            factors.push(wrap(self.joined(vec![last], span)));
        }
        factors
    }

    fn ungrouped_factors(&mut self, mut expr: Expr, is_language: bool) -> Vec<Expr> {
        let span = expr.span;
        let symbols = |text: &str| {
            text.chars().map(|own| Expr::made(ExprKind::Symbols(own.into()), span)).collect()
        };
        let joins = |link: &Link<BinaryOp>| {
            matches!(link.op, BinaryOp::Juxtapose | BinaryOp::Join)
                || (is_language && link.op == BinaryOp::Multiply)
        };
        match &mut *expr.kind {
            ExprKind::AsWord(inner) => return self.factors(inner.clone(), false),
            ExprKind::Symbols(text) => return symbols(text),
            ExprKind::Integer(_) => return symbols(self.compiler.digits(span).as_str()),
            ExprKind::Word(text) => {
                self.named_words.push((Name { text: text.clone(), span }, false))
            }
            ExprKind::Name(text) if let Some(own) = self.respell(text, span) => return vec![own],
            ExprKind::Name(text)
                if self.locals.contains(text) || self.compiler.is_more_than_a_word(text) => {}
            ExprKind::Name(text) => return self.spelt_factors(text, span).unwrap_or(vec![expr]),
            ExprKind::Binary(first, rest) if rest.iter().all(joins) => {
                let mut factors = self.factors(first.clone(), is_language);
                for link in rest {
                    if link.op == BinaryOp::Multiply {
                        factors = self.with_last(factors, |last| builtin("star", vec![last], span));
                    }
                    factors.extend(self.factors(link.operand.clone(), is_language));
                }
                return factors;
            }
            ExprKind::Binary(base, rest)
                if matches!(
                    rest[..],
                    [Link { op: BinaryOp::Power | BinaryOp::PowerOrReverse, .. }]
                ) =>
            {
                let link = &mut rest[0];
                let is_reverse = link.op == BinaryOp::PowerOrReverse
                    && self.variable("R").is_none()
                    && !self.compiler.is_defined("R");
                self.rewrite(&mut link.operand);
                let factors = self.factors(base.clone(), is_language);
                return self.with_last(factors, |last| match is_reverse {
                    true => builtin("reverse", vec![last], span),
                    false => Expr::made(ExprKind::Binary(last, vec![link.clone()]), span),
                });
            }
            ExprKind::Binary(first, rest) if is_language && rest[0].op != BinaryOp::Range => {
                rest.iter_mut()
                    .filter(|link| link.op == BinaryOp::Add)
                    .for_each(|link| link.op = BinaryOp::Union);
                for operand in
                    [first].into_iter().chain(rest.iter_mut().map(|link| &mut link.operand))
                {
                    let factors = self.factors(operand.clone(), true);
                    *operand = self.joined(factors, operand.span);
                }
                return vec![expr];
            }
            ExprKind::Set(members) => {
                for member in members {
                    // Elsewhere a capital names a language.
                    if let Some(text) =
                        member.name().filter(|text| text.len() == 1 && !self.is_defined(text))
                    {
                        *member.kind = ExprKind::Symbols(text.into());
                    }
                    self.rewrite_word(member);
                }
                return vec![expr];
            }
            ExprKind::Call(callee, arguments)
                if let [argument] = &arguments[..]
                    && argument.label.is_none() =>
            {
                let operand = argument.value.clone();
                match *callee.kind {
                    ExprKind::Builtin(sign @ ("star" | "plus" | "reverse")) => {
                        let factors = self.factors(operand, is_language || sign != "reverse");
                        return self.with_last(factors, |last| builtin(sign, vec![last], span));
                    }
                    _ if is_language && callee.name() == Some("L") => {
                        return self.factors(operand, true);
                    }
                    _ if self.counted_word(callee).is_none()
                        && self.is_juxtaposition(callee)
                        && self.sort(callee) != Some(Sort::Number) =>
                    {
                        let (mut factors, group) = (
                            self.factors(callee.clone(), is_language),
                            self.factors(operand, is_language),
                        );
                        factors.push(self.joined(group, span));
                        return factors;
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        self.rewrite_other(&mut expr);
        vec![expr]
    }

    /// Rewrites a factor that has no parts of a word, without coming back here for the whole of it.
    fn rewrite_other(&mut self, expr: &mut Expr) {
        let would_return = self.sort(expr) == Some(Sort::Word)
            && (matches!(*expr.kind, ExprKind::Binary(..))
                || called(expr).is_none_or(|(name, _)| !self.is_defined(name))
                    && matches!(*expr.kind, ExprKind::Call(..)));
        if would_return {
            expr.parts_mut().into_iter().for_each(|part| self.rewrite(part));
        } else {
            self.rewrite(expr);
        }
    }
}
