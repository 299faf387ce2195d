//! Why a condition is false: what `assert` reports, and what the REPL adds to a `false`.

use std::sync::Arc;

use super::following::as_function;
use super::interpreter::{Frame, Interpreter};
use crate::automata::regular::Divergence;
use crate::automata::{Language, Outcome, Side, Symbol, Word};
use crate::diagnostics::{At, Code, Problem, Result, Sources, Span};
use crate::eval::compile::mistakes::quoted_epsilon;
use crate::eval::value::compare::{Finding, Witness, compare_as_languages, first_word};
use crate::eval::value::term::{Term, TermKind};
use crate::eval::value::{Closure, Value};
use crate::render;
use crate::render::Extent;
use crate::syntax::ast::{Comparison, Connective, Link};

/// Evidence comes from calls within calls to this depth. Below it they run at full speed.
const DEEPEST_FOLLOWED: usize = 6;

#[derive(Default)]
pub(crate) struct Evidence {
    /// The part of the condition that failed.
    place: Option<Span>,
    /// The witness, in a sentence.
    pub reason: Option<String>,
    values: Vec<(Span, Value)>,
    help: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    Wanted,
    Unwanted,
}

impl Evidence {
    /// The witness; or else what the parts of the condition that are no languages came to.
    pub fn in_words(self, sources: &Sources) -> Option<String> {
        let plain = self
            .values
            .iter()
            .filter(|(_, value)| !matches!(value, Value::Language(_) | Value::Transducer(_)));
        let values: Vec<String> = plain
            .map(|(span, value)| format!("`{}` is {}", sources.snippet(*span), value.summary()))
            .collect();
        self.reason.or((!values.is_empty()).then(|| values.join(", and ")))
    }
}

impl Interpreter {
    /// The value of `term`, with what was seen on the way.
    pub(crate) fn judge(&mut self, term: &Term, frame: Frame) -> Result<(Value, Evidence)> {
        self.judge_for(term, Reason::Wanted, frame)
    }

    fn judge_for(
        &mut self,
        term: &Term,
        reason: Reason,
        frame: Frame,
    ) -> Result<(Value, Evidence)> {
        let mut evidence = Evidence { place: Some(term.span), ..Evidence::default() };
        let value = match &term.kind {
            TermKind::Compare(first, rest) => {
                self.judge_comparison(first, rest, &mut evidence, reason, frame)?.into()
            }
            TermKind::Logic(connective, operands) => {
                let decisive = *connective == Connective::Or;
                for operand in operands {
                    let (value, found) = self.judge_for(operand, reason, frame)?;
                    if value.as_bool().at(operand.span)? == decisive {
                        return Ok((value, found));
                    }
                    evidence.values.extend(found.values);
                    evidence.reason = evidence.reason.or(found.reason);
                }
                (!decisive).into()
            }
            TermKind::Not(operand) => {
                // Under `not` no reason is shown, and finding the first witness may be much work.
                let (value, found) = self.judge_for(operand, Reason::Unwanted, frame)?;
                evidence.values = found.values;
                (!value.as_bool().at(operand.span)?).into()
            }
            TermKind::Builtin(builtin, arguments) => self.call_builtin(
                self.record_of(builtin),
                arguments,
                term.span,
                (reason == Reason::Wanted).then_some(&mut evidence.reason),
                frame,
                |call| call.run(),
            )?,
            TermKind::Call(callee, arguments) if self.aliases.len() < DEEPEST_FOLLOWED => {
                let function = self.eval(callee, frame)?;
                let Some(own) = as_function(&function).filter(|&own| self.may_show(own)) else {
                    return Ok((
                        self.call_other(&function, callee.span, arguments, term.span, frame)?,
                        evidence,
                    ));
                };
                let (value, found) =
                    self.follow(own, arguments, term.span, frame, |interpreter, last, frame| {
                        last.map_or(Ok(Default::default()), |last| {
                            interpreter.judge_for(last, reason, frame)
                        })
                    })?;
                (evidence.reason, evidence.values) = (found.reason, found.values);
                evidence.values.retain(|(span, _)| !self.sources.is_standard_library(span.file));
                value
            }
            _ => self.eval(term, frame)?,
        };
        Ok((value, evidence))
    }

    /// Students read the evidence of a `require` line, and a sheet's own functions may hold its secrets.
    fn may_show(&self, (closure, index): (&Arc<Closure>, usize)) -> bool {
        self.environment.strong_count() == 0
            || self.sources.is_standard_library(closure.group.functions[index].body.span.file)
    }

    fn judge_comparison(
        &mut self,
        first: &Term,
        rest: &[Link<Comparison, Term>],
        evidence: &mut Evidence,
        reason: Reason,
        frame: Frame,
    ) -> Result<bool> {
        let (mut left, mut left_term) = (self.eval(first, frame)?, first);
        for link in rest {
            let right = self.eval(&link.operand, frame)?;
            let finding = self.relate(link, (&left, left_term.span), &right)?;
            let sides = [(left_term, &left), (&link.operand, &right)];
            let shown = sides.iter().filter(|(term, _)| {
                !matches!(term.kind, TermKind::Constant(_) | TermKind::Once(..))
            });
            evidence.values = shown.map(|(term, value)| (term.span, (*value).clone())).collect();
            if !finding.holds {
                if reason == Reason::Wanted {
                    evidence.place = Some(link.op_span);
                    self.give_reason(link.op, sides, finding, evidence);
                }
                return Ok(false);
            }
            (left, left_term) = (right, &link.operand);
        }
        Ok(true)
    }

    fn give_reason(
        &self,
        op: Comparison,
        [(left_term, left), (right_term, right)]: [(&Term, &Value); 2],
        finding: Finding,
        evidence: &mut Evidence,
    ) {
        let names = [
            self.name_for(left_term.span, "the left side"),
            self.name_for(right_term.span, "the right side"),
        ];
        let has_and_lacks =
            |side| if side == Side::Left { [&names[0], &names[1]] } else { [&names[1], &names[0]] };
        match (op, finding.witness) {
            (_, Some(Witness::Input(Divergence { input, results }))) => {
                let gives = |side: usize| {
                    let (outcome, output) = &results[side];
                    let stuck = if *outcome == Outcome::Accept { "" } else { " and is stuck" };
                    format!(
                        "{} writes {}{stuck}",
                        names[side],
                        render::word_source(output, Extent::Abridged)
                    )
                };
                evidence.reason = Some(format!(
                    "on {}, {} but {}",
                    render::word_source(&input, Extent::Abridged),
                    gives(0),
                    gives(1)
                ));
            }
            (_, Some(Witness::Vector(vector, side))) => {
                let [has, lacks] = has_and_lacks(side);
                evidence.reason =
                    Some(format!("{} is in {has} but not in {lacks}", vector.summary()));
            }
            (_, Some(Witness::Word(clue, side))) => {
                let difference = first_word(clue, side, &self.budget);
                let [has, lacks] = has_and_lacks(difference.side);
                let lacking = if difference.side == Side::Left { right } else { left };
                let is_foreign = |symbol: &&Symbol| {
                    symbol.is_long()
                        && lacking
                            .as_language()
                            .is_ok_and(|language| !language.alphabet().contains(**symbol))
                };
                let remark = difference
                    .word
                    .symbols()
                    .iter()
                    .find(is_foreign)
                    .map(|symbol| format!(", which lacks the long symbol `{symbol}`"))
                    .unwrap_or_default();
                let word = render::word_source(&difference.word, Extent::Abridged);
                evidence.reason = Some(format!("{word} is in {has} but not in {lacks}{remark}"));
                let subject = if lacks.starts_with("the ") { "L" } else { lacks };
                evidence.help = Some(format!("`explain {word} in {subject}` shows the run"));
            }
            (Comparison::In, _) => {
                let why = |language: &Language| {
                    render::sentence(
                        &crate::explain::why_rejected(language, left.as_word().ok()?, &self.budget)
                            .ok()??,
                        &self.budget,
                    )
                    .ok()
                };
                let foreign = |language: &Language| {
                    let word = language.alphabet().read(left.as_word().ok()?).ok()?;
                    let symbol =
                        word.symbols().iter().find(|&&own| !language.alphabet().contains(own))?;
                    let is_refused = language.as_turing().is_some();
                    is_refused.then(|| {
                        format!(
                            "{} is no input symbol; `over` declares those",
                            render::symbol_source(*symbol)
                        )
                    })
                };
                let why = if let Value::Language(language) = right {
                    why(language).or_else(|| foreign(language))
                } else {
                    None
                };
                evidence.reason = Some(format!(
                    "{} is not in {}{}",
                    left.summary(),
                    names[1],
                    why.map(|why| format!(". {why}")).unwrap_or_default()
                ))
            }
            (Comparison::NotIn, _) => {
                evidence.reason = Some(format!("{} is in {}", left.summary(), names[1]))
            }
            _ if compare_as_languages(left, right) => {
                evidence.reason = Some(format!("{} and {} have the same words", names[0], names[1]))
            }
            _ => {}
        }
    }

    pub(crate) fn assert(
        &mut self,
        condition: &Term,
        message: Option<&Term>,
        frame: Frame,
    ) -> Result<()> {
        let (value, evidence) = self.judge(condition, frame)?;
        if value.as_bool().at(condition.span)? {
            return Ok(());
        }
        let message = message
            .map(|term| Ok::<_, Problem>(self.eval(term, frame)?.printed(&self.budget)?))
            .transpose()?;
        // There it guards an argument, and no claim of the script has failed.
        if self.sources.is_standard_library(condition.span.file) {
            return Err(Problem::new(Code::Value, message.unwrap_or_default()).at(condition.span));
        }
        let mut remarks = message.into_iter().chain(evidence.reason);
        let headline = remarks
            .next()
            .map_or("assertion failed".into(), |remark| format!("assertion failed: {remark}"));
        let problem = Problem::new(Code::Assertion, headline)
            .labelled(evidence.place.unwrap_or(condition.span), "this is false");
        let problem = evidence
            .values
            .into_iter()
            .fold(problem, |problem, (span, value)| problem.also(span, value.summary()));
        Err(remarks.fold(problem, Problem::note).maybe_help(evidence.help))
    }

    /// The source text at `span` if it is short enough to use as a name, or else `fallback`.
    pub(crate) fn name_for(&self, span: Span, fallback: &str) -> String {
        const LONGEST_NAME: usize = 40;
        let is_short = |text: &str| !text.contains('\n') && text.chars().count() <= LONGEST_NAME;
        let own = Some(self.sources.snippet(span)).filter(|text| is_short(text));
        own.map(|text| self.in_callers_words(text))
            .filter(|text| is_short(text))
            .unwrap_or_else(|| fallback.into())
    }

    /// Says so if a word was turned down for a symbol that the language does not have.
    pub fn remark_on_foreign_symbols(&mut self, word: &Word, span: Span, language: &Language) {
        let is_epsilon = |symbol: &Symbol| matches!(symbol.as_char(), Some('ε' | 'ϵ' | 'λ'));
        let alphabet = language.alphabet();
        if matches!(word.symbols(), [only] if is_epsilon(only) && !alphabet.contains(*only)) {
            return self.warn(quoted_epsilon(span));
        }
        if self.notes.is_none() || self.call_depth > 0 || self.meter.has_counted() {
            return;
        }
        if language.as_turing().is_some_and(|machine| machine.takes(word.symbols())) {
            return;
        }
        let Ok(word) = alphabet.read(word) else { return };
        let Some(foreign) = word.symbols().iter().find(|&&symbol| !alphabet.contains(symbol))
        else {
            return;
        };
        let listing = render::alphabet_source(alphabet, Extent::Abridged);
        self.note(&match alphabet.has_long_symbols() {
            true => format!("this word cannot be split into the symbols {listing}"),
            false => {
                format!("{} is not in the alphabet {listing}", render::symbol_source(*foreign))
            }
        });
    }
}
