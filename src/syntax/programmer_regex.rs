//! `re"…"`: the syntax of the `regex` crate, matched against whole words.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetItem, Flag, RepetitionKind, RepetitionRange,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

use super::ast::RegexOp;
use crate::automata::Symbol;
use crate::diagnostics::{Code, Problem, Result, Span};

/// Translates `pattern`, which stands at `span`. regex-syntax bounds its nesting.
pub fn parse(pattern: &str, span: Span) -> Result<Vec<(RegexOp, Span)>> {
    let mut translation = Translation { pattern, span, ops: Vec::new(), ignore_case: false };
    let tree = ast::parse::Parser::new().parse(pattern);
    let tree = tree.map_err(|error| match error.kind() {
        ast::ErrorKind::NestLimitExceeded(most) => {
            Problem::new(Code::Limit, format!("this is nested more than {most} levels deep"))
                .at(span)
                .help("a regex between slashes may be nested to any depth")
        }
        kind => translation.problem(kind.to_string(), error.span()),
    })?;
    translation.add(&tree, Edges { first: true, last: true })?;
    Ok(translation.ops)
}

/// Whether a piece can only match at the start, or at the end, of the word.
#[derive(Clone, Copy)]
struct Edges {
    first: bool,
    last: bool,
}

struct Translation<'a> {
    pattern: &'a str,
    span: Span,
    ops: Vec<(RegexOp, Span)>,
    ignore_case: bool,
}

impl Translation<'_> {
    fn place(&self, within: &ast::Span) -> Span {
        let offset = self.span.range().start;
        Span::new(self.span.file, offset + within.start.offset..offset + within.end.offset)
    }

    fn problem(&self, message: String, within: &ast::Span) -> Problem {
        let problem = Problem::new(Code::Syntax, message).at(self.place(within));
        problem.help(
            "re\"…\" has the syntax of Rust's regex crate; textbook regexes go between slashes",
        )
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        self.ignore_case = flags.flag_state(Flag::CaseInsensitive).unwrap_or(self.ignore_case);
    }

    fn add(&mut self, tree: &Ast, edges: Edges) -> Result<()> {
        let place = self.place(tree.span());
        let op = match tree {
            Ast::Empty(_) => RegexOp::Epsilon,
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                RegexOp::Epsilon
            }
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::StartText if edges.first => {
                    RegexOp::Epsilon
                }
                AssertionKind::EndLine | AssertionKind::EndText if edges.last => RegexOp::Epsilon,
                _ => {
                    return Err(self.problem(
                        "anchors may stand only at the two ends of the pattern".into(),
                        tree.span(),
                    ));
                }
            },
            Ast::Literal(_)
            | Ast::Dot(_)
            | Ast::ClassUnicode(_)
            | Ast::ClassPerl(_)
            | Ast::ClassBracketed(_) => self.class(tree)?,
            Ast::Repetition(repetition) => {
                self.add(&repetition.ast, Edges { first: false, last: false })?;
                repetition_op(&repetition.op.kind)
            }
            Ast::Group(group) => {
                let outside = self.ignore_case;
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
                self.add(&group.ast, edges)?;
                self.ignore_case = outside;
                return Ok(());
            }
            Ast::Alternation(alternation) => {
                for (index, branch) in alternation.asts.iter().enumerate() {
                    self.add(branch, edges)?;
                    self.ops.extend((index > 0).then_some((RegexOp::Union, place)));
                }
                return Ok(());
            }
            Ast::Concat(concat) => return self.add_sequence(&concat.asts, edges, place),
        };
        self.ops.push((op, place));
        Ok(())
    }

    /// Anchors and flags read nothing, and leave no `ε` behind.
    fn add_sequence(&mut self, parts: &[Ast], edges: Edges, place: Span) -> Result<()> {
        let reads = |part: &Ast| !matches!(part, Ast::Flags(_) | Ast::Assertion(_));
        let total = parts.iter().filter(|part| reads(part)).count();
        let mut done = 0;
        for part in parts {
            let first = edges.first && done == 0;
            done += usize::from(reads(part));
            self.add(part, Edges { first, last: edges.last && done == total })?;
            if !reads(part) {
                self.ops.pop();
            } else if done > 1 {
                self.ops.push((RegexOp::Concat, place));
            }
        }
        self.ops.extend((total == 0).then_some((RegexOp::Epsilon, place)));
        Ok(())
    }

    fn class(&self, leaf: &Ast) -> Result<RegexOp> {
        let mut translator = TranslatorBuilder::new()
            .case_insensitive(self.ignore_case)
            .dot_matches_new_line(true)
            .build();
        let hir = translator
            .translate(self.pattern, leaf)
            .map_err(|error| self.problem(error.kind().to_string(), error.span()))?;
        let ranges: Vec<(char, char)> = match hir.kind() {
            HirKind::Literal(bytes) => {
                String::from_utf8_lossy(&bytes.0).chars().map(|c| (c, c)).collect()
            }
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().map(|range| (range.start(), range.end())).collect()
            }
            _ => Vec::new(),
        };
        let mut written = Vec::new();
        let is_listed = match leaf {
            Ast::Literal(literal) => {
                written.push(literal.c);
                true
            }
            Ast::ClassBracketed(class) => {
                !class.negated && collect_written(&class.kind, &mut written)
            }
            _ => false,
        };
        if is_listed && !self.ignore_case {
            return Ok(RegexOp::OneOf(written.into_iter().map(Symbol::from).collect()));
        }
        if is_listed {
            // Either case of a letter, but not the likes of the Kelvin sign for `k`.
            written =
                written.iter().flat_map(|&c| c.to_lowercase().chain(c.to_uppercase())).collect();
        }
        Ok(RegexOp::Matching { ranges, written })
    }
}

/// Gathers the characters that a class names one by one or in ranges. True if it has nothing else.
fn collect_written(set: &ClassSet, written: &mut Vec<char>) -> bool {
    fn collect(item: &ClassSetItem, written: &mut Vec<char>) -> bool {
        match item {
            ClassSetItem::Literal(literal) => written.push(literal.c),
            ClassSetItem::Range(range) => written.extend(range.start.c..=range.end.c),
            ClassSetItem::Union(union) => {
                return union.items.iter().filter(|item| !collect(item, written)).count() == 0;
            }
            ClassSetItem::Bracketed(class) => {
                return !class.negated && collect_written(&class.kind, written);
            }
            _ => return false,
        }
        true
    }
    match set {
        ClassSet::Item(item) => collect(item, written),
        ClassSet::BinaryOp(operation) => {
            collect_written(&operation.lhs, written);
            collect_written(&operation.rhs, written);
            false
        }
    }
}

fn repetition_op(kind: &RepetitionKind) -> RegexOp {
    let (least, most) = match *kind {
        RepetitionKind::ZeroOrOne => return RegexOp::Optional,
        RepetitionKind::ZeroOrMore => return RegexOp::Star,
        RepetitionKind::OneOrMore => return RegexOp::Plus,
        RepetitionKind::Range(RepetitionRange::Exactly(times)) => (times, Some(times)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    };
    RegexOp::Repeat { least: least as usize, most: most.map(|most| most as usize) }
}
