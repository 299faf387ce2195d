//! The words that show a grammar's language to be infinite.
//!
//! Bar-Hillel, Perles and Shamir (1961). Three searches through the rules, and a first word for each variable that
//! stands beside their paths.

use crate::automata::context_free::{Grammar, Part, Rule, Variable};
use crate::automata::{Budget, Limit, Meter, Symbol, Word};

/// What stands to the left and to the right of a place.
type Context = [Vec<Part>; 2];

/// Where a search met a part: the entry that it came from, a rule, and a place in its body.
type Origin<'a> = (usize, &'a Rule, usize);

impl Grammar {
    /// u, v, x, y and z, where v y is not empty and every u vⁱ x yⁱ z belongs. `None` for a finite language.
    pub fn endless_family(&self, budget: &Budget) -> Result<Option<[Word; 5]>, Limit> {
        let clean = self.remove_useless();
        let Some((rule, inner)) = clean.growing_recursion() else { return Ok(None) };
        let around =
            |from: Variable, to: Variable| clean.context(from.into(), |part| part == to.into());
        let place = rule.body.iter().position(|&part| part == inner.into()).unwrap_or(0);
        let (Some(([u, z], _)), Some(([left, right], _))) =
            (around(clean.start, rule.head), around(inner, rule.head))
        else {
            return Ok(None);
        };
        let [v, y] =
            [[&rule.body[..place], &left].concat(), [&right, &rule.body[place + 1..]].concat()];
        let mut meter = Meter::default();
        let mut spelt = |parts: &[Part]| clean.first_word_of(parts, &mut meter, budget);
        let mut pieces =
            [spelt(&u)?, spelt(&v)?, spelt(&[rule.head.into()])?, spelt(&y)?, spelt(&z)?];
        // The first words beside the recursion may all be ε, and then one part must derive a terminal instead.
        if pieces[1].is_empty() && pieces[3].is_empty() {
            let sides = v.iter().map(|part| (1, part)).chain(y.iter().map(|part| (3, part)));
            let mut solid = sides.filter_map(|(side, &part)| {
                Some((side, clean.context(part, |own| own.terminal().is_some())?))
            });
            if let Some((side, ([left, right], terminal))) = solid.next() {
                pieces[side] = spelt(&[left, vec![terminal], right].concat())?;
            }
        }
        Ok(Some(pieces.map(|symbols| Word::over(&self.alphabet, symbols))))
    }

    /// A form that `from` derives in the fewest steps with a wanted part in it: the rest of the form, and that part.
    fn context(&self, from: Part, is_wanted: impl Fn(Part) -> bool) -> Option<(Context, Part)> {
        let mut found: Vec<(Part, Option<Origin>)> = vec![(from, None)];
        let (mut is_expanded, mut done) = (vec![false; self.variable_count()], 0);
        while !is_wanted(found.get(done)?.0) {
            if let Part::Variable(head) = found[done].0
                && !std::mem::replace(&mut is_expanded[head.index()], true)
            {
                for rule in self.rules_of(head) {
                    found.extend(
                        rule.body
                            .iter()
                            .enumerate()
                            .map(|(place, &part)| (part, Some((done, rule, place)))),
                    );
                }
            }
            done += 1;
        }
        let [mut left, mut right] = Context::default();
        for (_, rule, place) in std::iter::successors(found[done].1, |origin| found[origin.0].1) {
            left.extend(rule.body[..place].iter().rev());
            right.extend(&rule.body[place + 1..]);
        }
        left.reverse();
        Some(([left, right], found[done].0))
    }

    fn first_word_of(
        &self,
        form: &[Part],
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Vec<Symbol>, Limit> {
        let mut symbols = Vec::new();
        for &part in form {
            symbols.extend(part.terminal());
            if let Part::Variable(variable) = part {
                let word =
                    self.with_start(variable).first_word(budget)?.unwrap_or_else(Word::empty);
                meter.spend(self.rules.len() + word.len(), budget)?;
                symbols.extend(word.symbols());
            }
        }
        Ok(symbols)
    }
}
