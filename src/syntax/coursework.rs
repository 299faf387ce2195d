//! What the grammar's actions call to make set-builders and exercises.

use super::ast::{
    AnswerKind, Exercise, ExerciseItem, Expr, ExprKind, Name, Piece, PieceKind, Requirement,
    SetBuilder, Solution,
};
use super::builder::Builder;
use super::textbook_conditions::Conditions;
use super::token::Setting;
use crate::diagnostics::{Span, did_you_mean, listed};

/// A word such as `points` at the end of a line, with its number.
pub type Settings = Vec<((Setting, Span), Option<Expr>)>;

/// The pattern of a set-builder, its domain, and what follows the bar.
type WithinBraces = (Vec<Piece>, Option<Expr>, Option<Conditions>);

impl Builder {
    pub fn piece(&mut self, span: Span, kind: PieceKind) -> Piece {
        let inner = match &kind {
            PieceKind::Letter(..) | PieceKind::Value(_) => 0,
            PieceKind::Group(pieces) => pieces.iter().map(|piece| piece.depth).max().unwrap_or(0),
            PieceKind::Reversed(piece) => piece.depth,
            PieceKind::Power(piece, exponent) => piece.depth.max(exponent.depth),
        };
        if self.fits(inner + 1, span) {
            Piece { kind, span, depth: inner + 1 }
        } else {
            Piece { kind: PieceKind::Group(Vec::new()), span, depth: 0 }
        }
    }

    pub fn set_builder(
        &mut self,
        keyword: Span,
        over: Option<Expr>,
        ((pattern, domain, conditions), braces): (WithinBraces, Span),
    ) -> Expr {
        if pattern.is_empty() {
            self.mistake(
                "this definition has no pattern",
                braces,
                "write one such as `a^n b^n` or `w` first; the empty word is `ε`",
            );
        }
        let Conditions { conditions, for_some } = conditions.unwrap_or_default();
        let definition =
            SetBuilder { over, pattern, domain, conditions, for_some, quantified: None, braces };
        self.expr(keyword.to(braces), ExprKind::SetBuilder(definition))
    }

    /// Takes out the value of a setting, and whether it is there.
    fn setting(&mut self, settings: &mut Settings, wanted: Setting) -> Option<Option<Expr>> {
        let mut found = settings.extract_if(.., |((setting, _), _)| *setting == wanted);
        let (first, second) = (found.next(), found.last());
        if let Some(((_, span), _)) = second {
            self.mistake("this is given twice", span, "remove one");
        }
        first.map(|(_, value)| value)
    }

    pub fn solution(&mut self, language: Expr, mut settings: Settings) -> ExerciseItem {
        let [upto, steps, points] = [Setting::Upto, Setting::Steps, Setting::Points]
            .map(|setting| self.setting(&mut settings, setting).flatten());
        let [is_partial, reveals] = [Setting::Partial, Setting::Reveal]
            .map(|setting| self.setting(&mut settings, setting).is_some());
        ExerciseItem::Solution(Solution {
            value: language,
            upto,
            steps,
            points,
            is_partial,
            reveals,
        })
    }

    pub fn requirement(
        &mut self,
        condition: Expr,
        message: Option<Expr>,
        mut settings: Settings,
    ) -> ExerciseItem {
        let points = self.setting(&mut settings, Setting::Points).flatten();
        if let Some(((_, span), _)) = settings.first() {
            self.mistake(
                "this goes on the `solution` line",
                *span,
                "a requirement takes only `points`",
            );
        }
        ExerciseItem::Require(Requirement { condition, message, points })
    }

    pub fn exercise(&mut self, name: Name, kind: Name, items: Vec<ExerciseItem>) -> Exercise {
        let names = || AnswerKind::ALL.iter().map(|kind| kind.name());
        let known = AnswerKind::ALL.iter().copied().find(|known| known.name() == kind.text);
        if known.is_none() {
            let help = did_you_mean(&kind.text, names())
                .unwrap_or(format!("the kinds are {}", listed(names(), "and")));
            self.mistake(format!("`{}` is no kind of answer", kind.text), kind.span, &help);
        }
        let mut solutions = items.iter().filter_map(|item| {
            if let ExerciseItem::Solution(solution) = item { Some(solution) } else { None }
        });
        if let Some(second) = solutions.nth(1) {
            self.mistake(
                "an exercise has one solution",
                second.value.span,
                "ask for more with `require`",
            );
        }
        if items.iter().all(|item| matches!(item, ExerciseItem::Ask(_))) {
            self.mistake(
                "nothing here says which answers are right",
                name.span,
                "add a line `solution L`, or `require` and a condition on `answer`",
            );
        }
        Exercise { name, kind: known.unwrap_or(AnswerKind::Any), items }
    }
}
