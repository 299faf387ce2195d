//! A grammar for a set-builder, or for an operation that was kept as such.

mod counting;
mod nesting;
mod patterns;

use self::nesting::{Layout, Piece};
use super::reasoner::Reasoner;
use super::{attempt, beyond_reach, bounded, cases, remembered};
use crate::automata::context_free::{Grammar, GrammarBuilder, Part};
use crate::automata::language::kinds::Class;
use crate::automata::language::{Derivation, Derived, Form, Language, closure};
use crate::automata::regular::{Block, SetOperation};
use crate::automata::set_builder::Sort;
use crate::automata::set_builder::claim::{Claim, Meaning, Number, Text};
use crate::automata::{Answer, Budget, Error, Meter, Silent, tuples};

/// A grammar is compared with its definition on the words of all lengths that have at most so many.
const WORDS_CHECKED: usize = 64;

/// A language with the same words that has a grammar: itself, unless it is only asked word by word.
pub fn grammar_for(language: &Language, budget: &Budget) -> Result<Option<Language>, Error> {
    if !language.is_opaque() {
        return Ok(Some(language.clone()));
    }
    remembered(&language.0.known.grammar, budget, |budget| {
        let by_form = match language.form() {
            Form::Defined(defined) if let Some(meaning) = defined.meaning(budget)? => {
                of_meaning(meaning, budget).ok()
            }
            Form::Derived(derived) if !language.takes_any_symbol() => {
                of_operation(derived, budget).ok()
            }
            _ => return Ok(None),
        };
        let grammar = by_form.map_or_else(|| of_bounded(language, language, budget), Ok)?;
        let grammar = Language::from(grammar.tidied(budget)?.widened(language.alphabet()));
        let agrees = agree_on_short_words(language, &grammar, budget)?;
        debug_assert!(agrees, "a grammar differs from its definition");
        Ok(agrees.then_some(grammar))
    })
}

fn agree_on_short_words(left: &Language, right: &Language, budget: &Budget) -> Result<bool, Error> {
    let (letters, mut meter) = (left.alphabet().symbols().to_vec(), Meter::default());
    for length in 0..=WORDS_CHECKED.ilog(letters.len().max(2)) as usize {
        for word in tuples(&vec![letters.clone(); length]) {
            if left.ask(&word, &mut meter, budget)? != right.ask(&word, &mut meter, budget)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

fn required(language: &Language, budget: &Budget) -> Result<Language, Error> {
    grammar_for(language, budget)?.ok_or_else(beyond_reach)
}

fn of_meaning(meaning: &Meaning, budget: &Budget) -> Result<Grammar, Error> {
    let (mut reasoner, mut all) = (Reasoner::new(budget), Language::of_words([]).grammar(budget)?);
    for case in cases::cases(meaning, budget)? {
        all = all.union(&patterns::of_case(case, &meaning.alphabet, &mut reasoner)?, budget)?;
    }
    Ok(all)
}

/// Whether the set-builder `language` has all the words of `regular` already where some variable is
/// at most 1, or at most one symbol long. That is how `{w x wᴿ}` turns out to be regular.
pub fn small_values_cover(
    regular: &Language,
    language: &Language,
    budget: &Budget,
) -> Result<bool, Error> {
    const MOST_LETTERS: usize = 8;
    let Form::Defined(defined) = language.form() else { return Ok(false) };
    let Some(meaning) = defined.meaning(budget)?.filter(|own| own.alphabet.len() <= MOST_LETTERS)
    else {
        return Ok(false);
    };
    let (mut covered, used) = (Language::of_words([]), meaning.pattern.slots());
    for &(slot, sort) in meaning
        .variables
        .iter()
        .filter(|own| used.contains(&own.0) && meaning.pattern.variable().is_none())
    {
        let words = meaning.alphabet.symbols().chunks(1).chain([&[][..]]);
        let values: Vec<Claim> = match sort {
            Sort::Number => [0, 1]
                .map(|value| Claim::Zero(Number::Variable(slot).minus(Number::Constant(value))))
                .into(),
            Sort::Word => words
                .map(|word| Claim::Same(Text::Variable(slot), Text::Constant(word.to_vec())))
                .collect(),
        };
        for value in values {
            let narrowed = Meaning {
                condition: Claim::All(vec![value, meaning.condition.clone()]),
                ..meaning.clone()
            };
            if let Some(grammar) =
                attempt(budget, |budget| of_meaning(&narrowed, budget).map(Some))?
                    .filter(Grammar::is_plainly_regular)
            {
                covered = covered.union(&Language::from(grammar).minimize(budget)?, budget)?;
            }
        }
    }
    Ok(regular.is_subset_of(&covered, budget)? == Answer::Proved)
}

/// A grammar for the words of `language` that lie in the frames of `around`.
fn of_bounded(language: &Language, around: &Language, budget: &Budget) -> Result<Grammar, Error> {
    let (mut reasoner, mut builder) =
        (Reasoner::new(budget), GrammarBuilder::new(language.alphabet()));
    let start = builder.fresh("S");
    for frame in bounded::frames(around, budget)?.ok_or_else(beyond_reach)?.iter() {
        let (slice, parts) = (reasoner.slice_of(frame), |word: &[_]| {
            word.iter().copied().map(Part::Terminal).collect()
        });
        let mut unknowns = slice.unknowns.iter();
        let piece = |block: &Block| match (
            block,
            matches!(block, Block::Any(_)).then(|| unknowns.next()).flatten(),
        ) {
            (_, Some(&copies)) => Piece::Repeated { unit: parts(block.word()), copies },
            _ => Piece::Fixed(parts(block.word())),
        };
        let layout = Layout { pieces: frame.0.iter().map(piece).collect(), mirrors: Vec::new() };
        let members = reasoner.has(language, &slice.word)?;
        layout.add_rules(start, &members, &mut builder, &mut reasoner)?;
    }
    Ok(builder.finish(start))
}

fn of_complement(derived: &Derived, budget: &Budget) -> Result<Grammar, Error> {
    let inside = &derived.operands[0];
    if let Form::Defined(defined) = inside.form()
        && let Some(meaning) = defined.meaning(budget)?
        && let Some((slot, _)) = meaning.pattern.variable()
        && meaning.condition.slots().iter().all(|&own| own == slot)
    {
        return of_meaning(
            &Meaning { condition: !meaning.condition.clone(), ..meaning.clone() },
            budget,
        );
    }
    let envelope = bounded::envelope(inside, budget)?.ok_or_else(beyond_reach)?;
    let within = of_bounded(&inside.complement(budget)?, inside, budget)?;
    let outside = Language::of_symbols(inside.alphabet())
        .star(budget)?
        .difference(&envelope.into(), budget)?;
    Ok(within.union(&outside.grammar(budget)?, budget)?)
}

fn of_operation(derived: &Derived, budget: &Budget) -> Result<Grammar, Error> {
    let (left, right) = (&derived.operands[0], &derived.operands[derived.operands.len() - 1]);
    let built = match derived.operation {
        Derivation::Complement => return of_complement(derived, budget),
        Derivation::Set(SetOperation::Difference) if left.class(budget)? == Class::Regular => {
            let outside =
                required(&right.complement(budget)?, budget)?.intersection(left, budget)?;
            outside.union(
                &left.difference(&Language::of_symbols(right.alphabet()).star(budget)?, budget)?,
                budget,
            )?
        }
        Derivation::Set(operation) => {
            required(left, budget)?.combine(&required(right, budget)?, operation, budget)?
        }
        Derivation::Concat => required(left, budget)?.concat(&required(right, budget)?, budget)?,
        Derivation::Star => required(left, budget)?.star(budget)?,
        Derivation::Reverse => required(left, budget)?.reverse(budget)?,
        Derivation::Quotient(end) => {
            closure::quotient(&required(left, budget)?, right, end, &mut Silent, budget)?
        }
        _ => return Err(beyond_reach()),
    };
    if built.is_opaque() { Err(beyond_reach()) } else { built.grammar(budget) }
}
