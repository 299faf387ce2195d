//! A grammar for one case of a set-builder.
//!
//! A word variable that stands alone gets a grammar of its own. One that comes again backwards is
//! a mirror. One whose length, or count of a letter, is compared with other numbers is so many
//! copies of a unit, like a power.

use std::collections::BTreeMap;

use super::counting::Counting;
use super::nesting::{Layout, Mirror, Piece};
use super::required;
use crate::automata::arithmetic::{Facts, Formula};
use crate::automata::context_free::{Grammar, GrammarBuilder, Part};
use crate::automata::language::proof::beyond_reach;
use crate::automata::language::proof::cases::{Case, letters_of_star};
use crate::automata::language::proof::conditions::Values;
use crate::automata::language::proof::reasoner::Reasoner;
use crate::automata::language::{Language, closure};
use crate::automata::set_builder::claim::{Claim, Number, Replacement, Slot, Text};
use crate::automata::{Alphabet, Answer, Budget, Error, Silent, Symbol, Word};

/// What the conditions say of one word variable by itself.
struct Domain {
    regular: Language,
    /// Whether it is a palindrome, or is none.
    is_palindrome: Option<bool>,
    grammar: Option<Language>,
    counts: Vec<Claim>,
}

fn palindromes(letters: &[Symbol], wanted: bool) -> Grammar {
    let mut builder = GrammarBuilder::new(&Alphabet::inferred([]));
    let (start, any) = (builder.fresh("S"), builder.fresh("X"));
    for own in letters.iter().copied().map(Part::from) {
        builder.add_rule(start, vec![own, start.into(), own]);
        builder.add_rule(any, vec![own, any.into()]);
    }
    for (own, other) in
        letters.iter().flat_map(|&own| letters.iter().map(move |&other| (own, other)))
    {
        match (wanted, own == other) {
            (true, true) => builder.add_rule(start, vec![own.into()]),
            (false, false) => builder.add_rule(start, vec![own.into(), any.into(), other.into()]),
            _ => {}
        }
    }
    builder.add_rule(if wanted { start } else { any }, Vec::new());
    builder.finish(start)
}

impl Domain {
    /// Takes in a condition on the variable alone.
    fn add(&mut self, claim: Claim, budget: &Budget) -> Result<(), Error> {
        let (inner, wanted) =
            if let Claim::Not(inner) = &claim { (&**inner, false) } else { (&claim, true) };
        match inner {
            Claim::Member(text, language) if let Some((_, is_reversed)) = text.variable() => {
                let language =
                    if is_reversed { language.reverse(budget)? } else { language.clone() };
                match (language.is_plainly_regular(budget)?, wanted) {
                    (true, true) => self.regular = self.regular.intersection(&language, budget)?,
                    (true, false) => self.regular = self.regular.difference(&language, budget)?,
                    (false, true) if self.grammar.is_none() => {
                        self.grammar = Some(required(&language, budget)?)
                    }
                    (false, _) => return Err(beyond_reach()),
                }
            }
            Claim::Same(left, right)
                if self.is_palindrome.is_none()
                    && left
                        .variable()
                        .zip(right.variable())
                        .is_some_and(|(left, right)| left.1 != right.1) =>
            {
                self.is_palindrome = Some(wanted)
            }
            _ => self.counts.push(claim),
        }
        Ok(())
    }

    /// The letters that its words use.
    fn letters(&self, budget: &Budget) -> Result<Vec<Symbol>, Error> {
        let nfa = self.regular.trim_nfa(budget)?;
        let used =
            nfa.all_moves().filter_map(|(_, letter, _)| Some(nfa.alphabet().symbol(letter?)));
        Ok(Alphabet::inferred(used).symbols().to_vec())
    }

    /// All its values, if at most one of its conditions is not regular.
    fn language(&self, slot: Slot, budget: &Budget) -> Result<Language, Error> {
        let (letters, regular) = (self.letters(budget)?, self.regular.minimize(budget)?);
        let own = match (self.is_palindrome, &self.grammar, &self.counts[..]) {
            (None, None, []) => return Ok(regular),
            (Some(wanted), None, []) => palindromes(&letters, wanted).into(),
            (None, Some(grammar), []) => return grammar.intersection(&regular, budget),
            (None, None, counts) => Language::from(
                Counting::of(counts, slot, &letters).ok_or_else(beyond_reach)?.grammar(budget)?,
            ),
            _ => return Err(beyond_reach()),
        };
        if letters_of_star(&regular, budget)?.is_some() {
            Ok(own)
        } else {
            own.intersection(&regular, budget)
        }
    }

    /// The numbers of `counted` letters that its words have, in ones, if nothing else matters to it.
    fn sizes(&self, slot: Slot, counted: &[Symbol], budget: &Budget) -> Result<Language, Error> {
        let (values, letters) =
            (self.language(slot, budget)?, Alphabet::inferred(self.letters(budget)?));
        let image = |symbol: &Symbol| Word::from(if counted.contains(symbol) { "1" } else { "" });
        let images: Vec<Language> = values
            .alphabet()
            .symbols()
            .iter()
            .map(|symbol| Language::of_words([image(symbol)]))
            .collect();
        let sizes = closure::substitute(&values, &images, &mut Silent, budget)?;
        let all = closure::preimage(
            &sizes,
            &letters,
            &Vec::from_iter(letters.symbols().iter().map(image)),
            &mut Silent,
            budget,
        )?;
        let is_exact = values.is_plainly_regular(budget)?
            && all.is_subset_of(&values, budget)? == Answer::Proved;
        if is_exact { Ok(sizes) } else { Err(beyond_reach()) }
    }
}

/// The one length or count of a letter by which `conditions` speak of the variable.
fn measure_of(slot: Slot, conditions: &[Claim]) -> Option<Number> {
    let found = std::cell::RefCell::new(None);
    let note = |number: Number| {
        let is_measure = match &number {
            Number::Length(text) => *text == Text::Variable(slot),
            Number::Count(text, factor) => *text == Text::Variable(slot) && factor.len() == 1,
            _ => false,
        };
        if is_measure && *found.borrow_mut().get_or_insert(number.clone()) == number {
            Number::Constant(0)
        } else {
            number
        }
    };
    let replacement = Replacement { text: &|text| text, number: &note };
    let is_only_measured =
        conditions.iter().all(|claim| !claim.replaced(&replacement).slots().contains(&slot));
    found.into_inner().filter(|_| is_only_measured)
}

/// A variable for one of `letters`, or for any number of them.
fn class(letters: &[Symbol], is_repeated: bool, builder: &mut GrammarBuilder) -> Part {
    let variable = builder.fresh("X");
    for &letter in letters {
        builder.add_rule(
            variable,
            [letter.into()].into_iter().chain(is_repeated.then_some(variable.into())).collect(),
        );
    }
    if is_repeated {
        builder.add_rule(variable, Vec::new());
    }
    variable.into()
}

pub fn of_case(case: Case, alphabet: &Alphabet, reasoner: &mut Reasoner) -> Result<Grammar, Error> {
    let (budget, factors) = (&reasoner.solver.budget.clone(), case.pattern.factors());
    let all_words = Language::of_symbols(alphabet).star(budget)?;
    let free = |(slot, _)| {
        (
            slot,
            Domain {
                regular: all_words.clone(),
                is_palindrome: None,
                grammar: None,
                counts: Vec::new(),
            },
        )
    };
    let mut domains: BTreeMap<Slot, Domain> =
        factors.iter().filter_map(Text::variable).map(free).collect();
    let (mut numeric, mut filters) = (Vec::new(), Vec::new());
    for claim in &case.conditions {
        let (slots, inner) =
            (claim.slots(), if let Claim::Not(inner) = claim { inner } else { claim });
        match (slots.first().and_then(|slot| domains.get_mut(slot)), inner) {
            (Some(domain), _)
                if slots.iter().all(|&own| own == slots[0])
                    && measure_of(slots[0], std::slice::from_ref(claim)).is_none() =>
            {
                domain.add(claim.clone(), budget)?
            }
            (_, Claim::Member(text, language))
                if text.factors() == factors && factors.len() > 1 =>
            {
                filters.push((language.clone(), !matches!(claim, Claim::Not(_))))
            }
            _ => numeric.push(claim.clone()),
        }
    }
    let (mut builder, mut values) = (GrammarBuilder::new(alphabet), Values::default());
    let (start, mut layout) =
        (builder.fresh("S"), Layout { pieces: Vec::new(), mirrors: Vec::new() });
    let (mut hidden, mut sizes, mut opened) = (Vec::new(), Vec::new(), BTreeMap::new());
    for &slot in case.sorts.keys() {
        hidden.push(reasoner.solver.fresh());
        values.numbers.insert(slot, hidden[hidden.len() - 1].into());
    }
    for (at, factor) in factors.iter().enumerate() {
        let terminals = |text: &Text| Some(text.word()?.into_iter().map(Part::from).collect());
        let Some((slot, is_reversed)) = factor.variable() else {
            layout.pieces.push(match factor {
                Text::Power(base, times) => {
                    let copies = reasoner.solver.fresh();
                    sizes.push((copies, Number::clone(times)));
                    Piece::Repeated { unit: terminals(base).ok_or_else(beyond_reach)?, copies }
                }
                _ => Piece::Fixed(terminals(factor).ok_or_else(beyond_reach)?),
            });
            continue;
        };
        let domain = domains.get_mut(&slot).ok_or_else(beyond_reach)?;
        let uses: Vec<usize> =
            (0..factors.len()).filter(|&own| factors[own].slots().contains(&slot)).collect();
        let is_plain =
            domain.counts.is_empty() && domain.is_palindrome.is_none() && domain.grammar.is_none();
        if uses.len() == 1
            && is_plain
            && let Some(measure) = measure_of(slot, &numeric)
        {
            let (counted, others): (Vec<_>, Vec<_>) =
                domain.letters(budget)?.into_iter().partition(
                    |letter| !matches!(&measure, Number::Count(_, factor) if factor[0] != *letter),
                );
            let (filler, copies) = (class(&others, true, &mut builder), reasoner.solver.fresh());
            layout.pieces.push(Piece::Repeated {
                unit: vec![filler, class(&counted, false, &mut builder)],
                copies,
            });
            layout.pieces.push(Piece::Fixed(vec![filler]));
            let put = |number| if number == measure { Number::Variable(slot) } else { number };
            numeric.iter_mut().for_each(|claim| {
                *claim = claim.replaced(&Replacement { text: &|text| text, number: &put })
            });
            let ones =
                Text::Power(Text::Constant(vec!['1'.into()]).into(), Number::Variable(slot).into());
            numeric.push(Claim::Member(ones, domain.sizes(slot, &counted, budget)?));
            sizes.push((copies, Number::Variable(slot)));
            continue;
        }
        domain.counts.extend(numeric.extract_if(.., |claim| claim.slots().contains(&slot)));
        let own = domain.language(slot, budget)?;
        let own = if is_reversed { own.reverse(budget)? } else { own };
        let is_mirror = |other: usize| {
            factors[other].variable() == Some((slot, !is_reversed))
                && own.is_plainly_regular(budget).is_ok_and(|is| is)
        };
        let mut parts = Vec::new();
        match uses[..] {
            [_] => parts.push(builder.embed(&own.grammar(budget)?, budget)?.into()),
            [left, right] if left == at && is_mirror(right) => {
                opened.insert(slot, (layout.pieces.len(), own.minimal(budget)?.trimmed()));
            }
            [_, _] if let Some((left, words)) = opened.remove(&slot) => {
                layout.mirrors.push(Mirror { left, right: layout.pieces.len(), words })
            }
            _ => return Err(beyond_reach()),
        }
        layout.pieces.push(Piece::Fixed(parts));
    }
    let (facts, mut parts) = (&Facts::default(), Vec::new());
    for (copies, size) in sizes {
        let cases = reasoner.number(&size, &values, facts)?;
        parts.push(reasoner.in_some(facts, cases, |_, _, size| Ok(Formula::equal(copies, size)))?);
    }
    parts.push(reasoner.holds(&Claim::All(numeric), &values, facts)?);
    layout.add_rules(start, &Formula::all(parts).for_some(&hidden), &mut builder, reasoner)?;
    let mut whole = Language::from(builder.finish(start));
    for (filter, wanted) in filters {
        whole = if wanted {
            whole.intersection(&filter, budget)?
        } else {
            whole.difference(&filter, budget)?
        };
    }
    if whole.is_opaque() { Err(beyond_reach()) } else { whole.grammar(budget) }
}
