//! A derivation. Any will do, so each step is checked against the rules, and not against the solution's.

use super::{Tally, WrongCell, argument, items, malformed};
use crate::automata::context_free::{Order, Part};
use crate::automata::turing::Unrestricted;
use crate::automata::{Budget, Language, Meter, Word};
use crate::diagnostics::{Code, Problem, Result, shortened};
use crate::eval::{Solution, Value};

pub struct Derivation {
    pub given: Language,
    grammar: Unrestricted,
    word: Word,
    /// `None` if any variable may be replaced.
    order: Option<Order>,
    /// The steps of a shortest derivation.
    fewest_steps: usize,
}

/// A sentential form without what may be written or left out: spaces, and ε.
fn squeezed(text: &str) -> String {
    let text = if ["λ", "eps"].contains(&text.trim()) { "" } else { text };
    text.chars().filter(|own| !own.is_whitespace() && *own != 'ε').collect()
}

fn name_of(order: Order) -> &'static str {
    if order == Order::Leftmost { "leftmost" } else { "rightmost" }
}

impl Derivation {
    pub fn new(solution: &Solution, budget: &Budget) -> Result<Derivation> {
        let [Some(given), Some(word), Some(order)] =
            [0, 1, 2].map(|index| argument(solution, "derive", index))
        else {
            return Err(Problem::new(
                Code::Value,
                "this does not say of which grammar and word the derivation is",
            )
            .help(
                "write the call itself, as in `solution derive(G, \"aabb\", order: \"leftmost\")`",
            ));
        };
        if solution.value.is_none() {
            return Err(Problem::new(Code::Value, "the grammar does not derive this word")
                .help("choose a word that it does"));
        }
        let given = given.as_language()?;
        let grammar = match given.as_unrestricted() {
            Some(grammar) => grammar.clone(),
            None => (&given.grammar(budget)?).into(),
        };
        let order = order.as_word().ok().map(Word::text);
        let order = [Order::Leftmost, Order::Rightmost]
            .into_iter()
            .find(|&own| Some(name_of(own)) == order.as_deref());
        let fewest_steps = solution.value.as_sequence()?.len() - 1;
        Ok(Derivation { given, grammar, word: word.as_word()?.clone(), order, fewest_steps })
    }

    pub fn method(&self) -> String {
        let order = self.order.map(|order| format!("{} ", name_of(order))).unwrap_or_default();
        format!(
            "Give any {order}derivation of {}, as in \"S => aSb => ab\". Each step is checked.",
            self.word
        )
    }

    fn text(&self, form: &[Part]) -> String {
        squeezed(
            &form.iter().map(|&part| self.grammar.symbol(part).to_string()).collect::<String>(),
        )
    }

    /// The form that `text` spells, taking the longest symbol each time.
    fn read(&self, mut text: &str) -> Option<Vec<Part>> {
        let terminals = self.grammar.alphabet().symbols().iter().copied().map(Part::from);
        let parts = terminals.chain(self.grammar.variables().map(Part::from));
        let (spellings, mut form) =
            (Vec::from_iter(parts.map(|part| (self.text(&[part]), part))), Vec::new());
        while !text.is_empty() {
            let fitting =
                spellings.iter().filter(|(own, _)| !own.is_empty() && text.starts_with(own));
            let (spelling, part) = fitting.max_by_key(|(own, _)| own.len())?;
            text = &text[spelling.len()..];
            form.push(*part);
        }
        Some(form)
    }

    /// What one rule makes of `form` that is spelt `wanted`, and whether it keeps to the order.
    fn step(&self, form: &[Part], wanted: &str) -> Option<(Vec<Part>, bool)> {
        let is_variable = |part: &Part| part.variable().is_some();
        let due = self.order.and_then(|order| match order {
            Order::Leftmost => form.iter().position(is_variable),
            Order::Rightmost => form.iter().rposition(is_variable),
        });
        due.into_iter().chain(0..form.len()).find_map(|at| {
            let rules =
                self.grammar.rules().iter().filter(|rule| form[at..].starts_with(&rule.left));
            let mut results = rules
                .map(|rule| [&form[..at], &rule.right, &form[at + rule.left.len()..]].concat());
            results
                .find(|result| self.text(result) == wanted)
                .map(|result| (result, due.is_none_or(|due| due == at)))
        })
    }

    fn forms(&self, answer: &Value, budget: &Budget) -> Result<Vec<String>> {
        let Some(forms) = items(answer, budget)? else {
            let text =
                answer.as_word().map_err(|_| malformed("it is neither a list nor a text"))?.text();
            let signs = ["=", ","].into_iter().filter(|sign| self.read(sign).is_none());
            let separators = ["=>", "->", "⇒", "→", "⟹"].into_iter().chain(signs);
            let text = separators.fold(text, |text, separator| text.replace(separator, "\n"));
            let mut forms =
                Vec::from_iter(text.lines().filter(|line| !line.trim().is_empty()).map(squeezed));
            // A line may begin with the form that ended the one before.
            forms.dedup();
            return Ok(forms);
        };
        let text = |form: &Value| {
            form.as_word()
                .map_err(|_| malformed(format!("{} is not in quotes", form.summary())))
                .map(Word::text)
        };
        forms.iter().map(|form| Ok(squeezed(&text(form)?))).collect()
    }

    pub(super) fn tally(&self, answer: &Value, budget: &Budget) -> Result<Tally> {
        let (forms, mut meter) = (self.forms(answer, budget)?, Meter::default());
        let mut tally = Tally { wanted: self.fewest_steps, ..Tally::default() };
        let shown = |form: &str| if form.is_empty() { "ε".into() } else { shortened(form, 80) };
        let start = self.text(&[self.grammar.start().into()]);
        // The two ends are given, so they earn nothing.
        if forms.first() != Some(&start) {
            tally.count(false, || WrongCell {
                place: "the first form".into(),
                fault: format!("it must be {start}"),
                fix: None,
            });
        }
        let mut form = forms.first().and_then(|first| self.read(first));
        for (number, pair) in (1..).zip(forms.windows(2)) {
            meter.spend(
                (pair[0].len() + pair[1].len() + 1)
                    .saturating_pow(2)
                    .saturating_mul(self.grammar.rules().len()),
                budget,
            )?;
            let step = form.and_then(|form| self.step(&form, &pair[1]));
            tally.count(matches!(step, Some((_, true))), || {
                let fault = match (&step, self.order) {
                    (Some(_), Some(order)) => {
                        format!("it does not replace the {} variable", name_of(order))
                    }
                    _ => format!(
                        "no single rule leads from {} to {}",
                        shown(&pair[0]),
                        shown(&pair[1])
                    ),
                };
                WrongCell { place: format!("step {number}"), fault, fix: None }
            });
            form = step.map(|(form, _)| form).or_else(|| self.read(&pair[1]));
        }
        if forms.last() != Some(&squeezed(&self.word.text())) {
            tally.count(false, || WrongCell {
                place: "the last form".into(),
                fault: format!("it must be {}", self.word),
                fix: None,
            });
        }
        Ok(tally)
    }
}
