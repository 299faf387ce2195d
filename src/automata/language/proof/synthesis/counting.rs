//! A grammar for conditions on one running total, such as `#a(w) = 2 #b(w)`, or that no prefix has
//! more b's than a's. It is the grammar of a machine with one counter.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use num_integer::Integer;

use crate::automata::context_free::inclusion::{Scale, Walk};
use crate::automata::context_free::{Grammar, GrammarBuilder, Part, Transducer, Variable};
use crate::automata::set_builder::claim::{Claim, Number, Replacement, Slot, Spelling, Text};
use crate::automata::set_builder::{Sort, matched_after};
use crate::automata::{Alphabet, Budget, Error, Names, StateId, Symbol, tuples};

/// The largest weight or constant.
const LARGEST: i64 = 200;
/// A grammar is guessed for two letters if their shortest balanced words are at most so long.
const LONGEST_BALANCED: i64 = 7;

/// What each occurrence of a word adds to the total.
type Weights = BTreeMap<Vec<Symbol>, i64>;

pub struct Counting {
    letters: Vec<Symbol>,
    weights: Weights,
    /// Totals beyond this fare alike.
    radius: i64,
    /// The conditions on the whole word and on each prefix, with the total as the variable 0.
    whole: Vec<Claim>,
    prefixes: Vec<Claim>,
}

fn holds(claim: &Claim, total: i64) -> Option<bool> {
    let value = |number: &Number| {
        number.combination().map(|(parts, constant)| {
            constant + parts.iter().map(|part| part.1 * total).sum::<i64>()
        })
    };
    Some(match claim {
        Claim::Zero(number) => value(number)? == 0,
        Claim::Natural(number) => value(number)? >= 0,
        Claim::Not(inner) => !holds(inner, total)?,
        Claim::All(parts) => parts.iter().all(|part| holds(part, total) == Some(true)),
        Claim::Any(parts) => parts.iter().any(|part| holds(part, total) == Some(true)),
        _ => return None,
    })
}

fn conjuncts(claim: &Claim) -> Vec<Claim> {
    if let Claim::All(parts) = claim {
        parts.iter().flat_map(conjuncts).collect()
    } else {
        vec![claim.clone()]
    }
}

/// If `spelling` says that some prefix of the variable meets a condition: what stands for the
/// prefix, and the condition. The empty prefix may be left out.
fn on_some_prefix(spelling: &Spelling, slot: Slot) -> Option<(Text, Claim)> {
    let word = Text::Variable(slot);
    if let [prefix @ Text::Variable(first), Text::Variable(second)] =
        &spelling.pattern.factors()[..]
    {
        let are_own =
            [first, second].iter().all(|&&own| spelling.variables.contains(&(own, Sort::Word)));
        return (spelling.subject == word && first != second && are_own)
            .then(|| (prefix.clone(), spelling.condition.clone()));
    }
    // `k` goes through a range, and `w[0..k + shift]` is the prefix.
    let (&[(index, Sort::Number)], [], []) =
        (&spelling.variables[..], &spelling.subject.factors()[..], &spelling.pattern.factors()[..])
    else {
        return None;
    };
    let [Claim::Natural(from), Claim::Natural(to), condition @ ..] =
        &conjuncts(&spelling.condition)[..]
    else {
        return None;
    };
    let (index, length) = (Number::Variable(index), Number::Length(word.clone()));
    let offset =
        |number: Number| number.combination().filter(|own| own.0.is_empty()).map(|own| own.1);
    let (first, last) = (
        offset(index.clone().minus(from.clone()))?,
        offset(Number::Sum(vec![to.clone(), index.clone()]).minus(length))?,
    );
    let prefix = std::cell::RefCell::new(None);
    let note = |text: Text| {
        if let Text::Slice(whole, start, Some(end)) = &text
            && (&**whole, &**start) == (&word, &Number::Constant(0))
            && offset(end.clone().minus(index.clone()))
                .is_some_and(|shift| (-1..=0).contains(&(first + shift)) && last + shift >= -1)
        {
            prefix.replace(Some(text.clone()));
        }
        text
    };
    let condition = Claim::All(condition.to_vec())
        .replaced(&Replacement { text: &note, number: &|number| number });
    Some((prefix.into_inner()?, condition))
}

impl Counting {
    /// `None` unless all `conditions` are about one total of the variable.
    pub fn of(conditions: &[Claim], slot: Slot, letters: &[Symbol]) -> Option<Counting> {
        let (weights, whole, prefixes) = Default::default();
        let mut counting =
            Counting { letters: letters.to_vec(), weights, radius: 0, whole, prefixes };
        for claim in conditions {
            if let Claim::Not(inner) = claim
                && let Claim::Spelt(spelling) = &**inner
            {
                let (prefix, condition) = on_some_prefix(spelling, slot)?;
                let condition = counting.on_the_total(&!condition, &prefix)?;
                counting.prefixes.push(condition);
            } else {
                let condition = counting.on_the_total(claim, &Text::Variable(slot))?;
                counting.whole.push(condition);
            }
        }
        // The running total must stay within one stretch around 0.
        let ([floor, ceiling], edge) = (counting.bounds(), counting.radius + 1);
        let is_within = |total| {
            floor.is_none_or(|floor| floor <= total)
                && ceiling.is_none_or(|ceiling| total <= ceiling)
        };
        (counting.may_pass(0)
            && (-edge..=edge).all(|total| counting.may_pass(total) == is_within(total)))
        .then_some(counting)
    }

    /// The claim about counts in `word` as one about the total. The first to count sets the weights.
    fn on_the_total(&mut self, claim: &Claim, word: &Text) -> Option<Claim> {
        let mut each = |parts: &[Claim]| {
            parts.iter().map(|part| self.on_the_total(part, word)).collect::<Option<_>>()
        };
        let number = match claim {
            Claim::All(parts) => return each(parts).map(Claim::All),
            Claim::Any(parts) => return each(parts).map(Claim::Any),
            Claim::Not(inner) => return Some(!self.on_the_total(inner, word)?),
            Claim::Zero(number) | Claim::Natural(number) => number,
            _ => return None,
        };
        let ((parts, constant), mut weights) = (number.combination()?, Weights::new());
        for (part, factor) in parts {
            let counted = match part {
                Number::Length(text) if text == word => self.letters.chunks(1).collect(),
                Number::Count(text, counted) if text == word => vec![&counted[..]],
                _ => return None,
            };
            (factor.abs() <= LARGEST).then_some(())?;
            counted
                .into_iter()
                .for_each(|counted| *weights.entry(counted.to_vec()).or_default() += factor);
        }
        weights.retain(|counted, weight| {
            *weight != 0 && counted.iter().all(|own| self.letters.contains(own))
        });
        let sign = weights.values().next().map_or(1, |weight| weight.signum());
        let multiple = sign * weights.values().fold(0, |divisor, weight| weight.gcd(&divisor));
        weights.values_mut().for_each(|weight| *weight /= multiple);
        if self.weights.is_empty() {
            self.weights.clone_from(&weights);
        }
        (constant.unsigned_abs() <= LARGEST as u64
            && (weights.is_empty() || weights == self.weights))
            .then_some(())?;
        self.radius = self.radius.max(constant.abs());
        let number =
            Number::Sum(vec![Number::Variable(0).times(multiple), Number::Constant(constant)]);
        Some(if let Claim::Zero(_) = claim { Claim::Zero(number) } else { Claim::Natural(number) })
    }

    fn may_pass(&self, total: i64) -> bool {
        self.prefixes.iter().all(|claim| holds(claim, total) == Some(true))
    }

    fn may_end(&self, total: i64) -> bool {
        self.may_pass(total) && self.whole.iter().all(|claim| holds(claim, total) == Some(true))
    }

    /// The lowest and the highest running total.
    fn bounds(&self) -> [Option<i64>; 2] {
        [-1, 1].map(|sign| {
            (0..=self.radius).map(|size| sign * size).find(|total| !self.may_pass(total + sign))
        })
    }

    fn weight(&self, letter: Symbol) -> i64 {
        self.weights.get(&[letter][..]).copied().unwrap_or(0)
    }

    pub fn grammar(&self, budget: &Budget) -> Result<Grammar, Error> {
        let counts_letters = self.weights.keys().all(|counted| counted.len() == 1);
        let with_weight = |weight| {
            Vec::from_iter(self.letters.iter().copied().filter(|&own| self.weight(own) == weight))
        };
        if counts_letters && self.weights.values().all(|weight| weight.abs() == 1) {
            return Ok(self.in_unit_steps([-1, 0, 1].map(with_weight)));
        }
        if counts_letters && let Some(grammar) = self.guessed(budget)? {
            return Ok(grammar);
        }
        // A transducer reads the unit steps that a letter makes, and then writes the letter.
        let [down, up] = ['-', '+'].map(Symbol::from);
        let (mut transducer, mut states) =
            (Transducer::new(1, Names::Numbered), vec![StateId::new(0)]);
        let mut matched = IndexSet::from([vec![0; self.weights.len()]]);
        transducer.starts.push(states[0]);
        for done in 0.. {
            let Some(before) = matched.get_index(done).cloned() else { break };
            transducer.accepting[states[done].index()] = true;
            for &letter in &self.letters {
                let after: Vec<usize> = self
                    .weights
                    .keys()
                    .zip(&before)
                    .map(|(counted, &own)| matched_after(counted, own, letter))
                    .collect();
                let gain: i64 = self
                    .weights
                    .iter()
                    .zip(&after)
                    .filter(|((counted, _), own)| counted.len() == **own)
                    .map(|own| own.0.1)
                    .sum();
                let (mut state, target) = (states[done], matched.insert_full(after).0);
                states.resize_with(matched.len(), || transducer.add_state());
                for _ in 0..gain.abs() {
                    let next = transducer.add_state();
                    transducer.add_move(
                        (
                            std::mem::replace(&mut state, next),
                            Some(if gain > 0 { up } else { down }),
                        ),
                        (next, None),
                        budget,
                    )?;
                }
                transducer.add_move((state, None), (states[target], Some(letter)), budget)?;
            }
        }
        let steps = self.in_unit_steps([vec![down], Vec::new(), vec![up]]);
        Ok(transducer.image(&steps, &Alphabet::inferred(self.letters.iter().copied()), budget)?)
    }

    /// The grammar for letters that go down by one, stay level, and go up by one.
    fn in_unit_steps(&self, [down, level, up]: [Vec<Symbol>; 3]) -> Grammar {
        let mut builder = GrammarBuilder::new(&Alphabet::inferred([]));
        let (start, flat) = (builder.fresh("S"), builder.fresh("B"));
        let [down, level, up] = [down, level, up].map(|letters| {
            let class = builder.fresh("X");
            letters.into_iter().for_each(|letter| builder.add_rule(class, vec![letter.into()]));
            Part::from(class)
        });
        let [floor, ceiling] = self.bounds();
        if let (Some(floor), Some(ceiling)) = (floor, ceiling) {
            let heights: BTreeMap<i64, Variable> =
                (floor..=ceiling).map(|height| (height, builder.fresh("H"))).collect();
            for (&height, &variable) in &heights {
                for (step, gain) in [(up, 1), (down, -1), (level, 0)] {
                    heights
                        .get(&(height + gain))
                        .into_iter()
                        .for_each(|&next| builder.add_rule(variable, vec![step, next.into()]));
                }
                if self.may_end(height) {
                    builder.add_rule(variable, Vec::new());
                }
            }
            return builder.finish(heights[&0]);
        }
        // A flat word ends where it began, and never goes towards a bound.
        for (away, back, bound) in [(up, down, ceiling), (down, up, floor)] {
            if bound.is_none() {
                builder.add_rule(flat, vec![away, flat.into(), back, flat.into()]);
            }
        }
        builder.add_rule(flat, vec![level, flat.into()]);
        builder.add_rule(flat, Vec::new());
        self.add_climbs(start, flat, [down, up], &mut builder);
        builder.finish(start)
    }

    /// Gives `start` a body for each total: flat words between single steps, first towards the bound
    /// if there is one.
    fn add_climbs(
        &self,
        start: Variable,
        flat: Variable,
        [down, up]: [Part; 2],
        builder: &mut GrammarBuilder,
    ) {
        let steps = |count: i64| {
            [flat.into(), if count > 0 { up } else { down }].repeat(count.unsigned_abs() as usize)
        };
        let (edge, [floor, ceiling]) = (self.radius + 1, self.bounds());
        for turn in floor.unwrap_or(0)..=ceiling.unwrap_or(0) {
            let totals = floor.map_or(-edge, |_| turn)..=ceiling.map_or(edge, |_| turn);
            let mut totals: Vec<i64> = totals.filter(|&total| self.may_end(total)).collect();
            let body = |total: i64, last: Variable| {
                [steps(turn), steps(total - turn), vec![last.into()]].concat()
            };
            for sign in [1, -1] {
                // All totals from one on share a body.
                let onward: Vec<i64> = (0..=edge)
                    .rev()
                    .map(|size| sign * size)
                    .take_while(|total| totals.contains(total))
                    .collect();
                let Some(&first) = onward.last() else { continue };
                let more = builder.fresh("P");
                builder.add_rule(more, [steps(sign), vec![more.into()]].concat());
                builder.add_rule(more, vec![flat.into()]);
                builder.add_rule(start, body(first, more));
                totals.retain(|total| !onward.contains(total));
            }
            totals.into_iter().for_each(|total| builder.add_rule(start, body(total, flat)));
        }
    }

    /// For two letters, the grammar in which a flat word follows each letter of a shortest balanced
    /// word, if that is proved right.
    fn guessed(&self, budget: &Budget) -> Result<Option<Grammar>, Error> {
        let (&[up, down], []) = (&self.letters[..], &self.prefixes[..]) else { return Ok(None) };
        let length = self.weight(up) - self.weight(down);
        if self.weight(down) >= 0 || !(2..=LONGEST_BALANCED).contains(&length) {
            return Ok(None);
        }
        let mut builder = GrammarBuilder::new(&Alphabet::inferred([]));
        let (start, flat) = (builder.fresh("S"), builder.fresh("B"));
        for word in tuples(&vec![self.letters.clone(); length as usize]) {
            if word.iter().map(|&letter| self.weight(letter)).sum::<i64>() == 0 {
                builder.add_rule(
                    flat,
                    word.into_iter().flat_map(|letter| [letter.into(), flat.into()]).collect(),
                );
            }
        }
        builder.add_rule(flat, Vec::new());
        self.add_climbs(start, flat, [down, up].map(Part::from), &mut builder);
        let grammar = builder.finish(start).remove_useless();
        let scale = Scale::new(
            self.letters.iter().map(|&letter| (letter, self.weight(letter))).collect(),
            self.radius,
        );
        let totals = (-scale.edge()..=scale.edge()).filter(|&total| self.may_end(total)).collect();
        let walk = Walk {
            has_empty: self.may_end(0),
            totals,
            floor: -scale.edge(),
            ceiling: scale.edge(),
        };
        let is_right = || {
            let has_no_more = scale
                .walks(&grammar, budget)
                .ok()??
                .get(grammar.start().index())
                .is_some_and(|own| walk.includes(own));
            let complete = scale.complete_variables(&grammar, &walk, budget).ok()??;
            Some(has_no_more && scale.derives_all(&grammar, &walk, &complete, budget).ok()?)
        };
        Ok((is_right() == Some(true)).then_some(grammar))
    }
}
