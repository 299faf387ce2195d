//! Comparison beyond the regular languages, where it is decidable or a proof can be found.

use super::modest;
use crate::automata::context_free::inclusion::Inclusion;
use crate::automata::language::kinds::Class;
use crate::automata::language::proof::{attempt, bounded, synthesis};
use crate::automata::language::{Derivation, Form, Language, Selection, convert, derived};
use crate::automata::regular::SetOperation;
use crate::automata::{Answer, Budget, Error, Limit, Meter, Silent, Word};

/// A finite language of fewer words than this is tested word by word.
const FEW_WORDS: usize = 1 << 13;

/// What is known of the words that one language has and another lacks.
pub enum Excess {
    None,
    First(Word),
    Open,
}

impl From<Option<(ExactMethod, Option<Word>)>> for Excess {
    fn from(found: Option<(ExactMethod, Option<Word>)>) -> Excess {
        found.map_or(Excess::Open, |(_, first)| first.map_or(Excess::None, Excess::First))
    }
}

/// A way to decide whether one language lies in another, when not both are regular.
#[derive(Clone, Copy, Debug)]
pub enum ExactMethod {
    /// The second is regular, so the first is intersected with its complement.
    RegularComplement,
    /// The same, where the second is a deterministic PDA.
    DeterministicComplement,
    /// The same, where the second is context-free over one letter.
    UnaryComplement,
    /// The second is regular, and includes a language that includes the first.
    Candidates,
    /// The first is finite.
    EachWord,
    /// One is bounded, so that arithmetic on the exponents decides.
    Exponents,
    /// The second only counts letters, and has all the counts of the first.
    LetterCounts,
    /// The first is regular, and the complement of the second has a grammar.
    ComplementGrammar,
    /// The first is regular, and the second has its words already where one variable is small.
    SmallValues,
}

/// A proof that one language lies in another, which a search has found.
pub enum Proof {
    /// Of the two grammars, or of those that were made for the languages.
    Grammars(Box<Inclusion>),
    /// One is a union, an intersection or a difference, and the inclusion holds of its operands.
    Operands,
}

/// Why two languages are equal without a search.
#[derive(Clone, Copy, Debug)]
pub enum PlainEquality {
    SameOperation,
    WrittenAlike,
    SameRules,
}

/// The first word that `other` lacks, with the method that found it, if some exact method applies.
pub fn exact_search(
    language: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<Option<(ExactMethod, Option<Word>)>, Error> {
    if let Some(found) = by_class(language, other, budget)? {
        return Ok(Some(found));
    }
    if let Some(first) = bounded::first_excess(language, other, budget)? {
        return Ok(Some((ExactMethod::Exponents, first)));
    }
    if !language.is_opaque() && !other.is_opaque() {
        return Ok(None);
    }
    attempt(budget, |budget| {
        let Some(own) = &synthesis::grammar_for(language, budget)? else { return Ok(None) };
        if own.is_plainly_regular(budget)? && synthesis::small_values_cover(own, other, budget)? {
            return Ok(Some((ExactMethod::SmallValues, None)));
        }
        if let Some(found) =
            by_class(own, &synthesis::grammar_for(other, budget)?.unwrap_or(other.clone()), budget)?
        {
            return Ok(Some(found));
        }
        if own.is_plainly_regular(budget)? {
            let missing = synthesis::grammar_for(&own.difference(other, budget)?, budget)?;
            let first =
                missing.map(|missing| Ok::<_, Error>(missing.grammar(budget)?.first_word(budget)?));
            return Ok(first.transpose()?.map(|first| (ExactMethod::ComplementGrammar, first)));
        }
        Ok(bounded::fits_the_counts(own, other, budget)?
            .then_some((ExactMethod::LetterCounts, None)))
    })
}

/// A proof that `other` has all the words of `language`, where no exact method applies.
pub fn prove(
    language: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<Option<Proof>, Error> {
    let by_grammars = attempt(budget, |budget| {
        let readable = |own: &Language| {
            Ok::<_, Error>(match (own.form(), synthesis::grammar_for(own, budget)?) {
                (Form::Grammar(grammar), _) => Some(grammar.clone()),
                (_, Some(own)) if own.is_written_context_free() => {
                    Some(own.grammar(budget)?.tidied(budget)?)
                }
                (_, Some(own)) => Some(own.minimize(budget)?.grammar(budget)?.tidied(budget)?),
                (_, None) => None,
            })
        };
        let Some(inner) = readable(language)? else { return Ok(None) };
        Ok(readable(other)?.map(|outer| inner.prove_within(&outer, budget)).transpose()?.flatten())
    })?;
    if let Some(inclusion) = by_grammars {
        return Ok(Some(Proof::Grammars(inclusion.into())));
    }
    let parts = |own: &Language| match own.form() {
        Form::Derived(derived) if let Derivation::Set(operation) = derived.operation => {
            Some((operation, derived.operands[0].clone(), derived.operands[1].clone()))
        }
        _ => None,
    };
    let holds = |inner: &Language, outer: &Language| is_proved_within(inner, outer, budget);
    let by_operands = match (parts(language), parts(other)) {
        (Some((SetOperation::Union, left, right)), _) => {
            holds(&left, other)? && holds(&right, other)?
        }
        (_, Some((SetOperation::Intersection, left, right))) => {
            holds(language, &left)? && holds(language, &right)?
        }
        (Some((operation, left, right)), _) => {
            holds(&left, other)? || operation == SetOperation::Intersection && holds(&right, other)?
        }
        (_, Some((SetOperation::Union, left, right))) => {
            holds(language, &left)? || holds(language, &right)?
        }
        _ => false,
    };
    Ok(by_operands.then_some(Proof::Operands))
}

/// Whether any method shows that `other` has all the words of `language`. `false` says nothing.
pub fn is_proved_within(
    language: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<bool, Error> {
    let proved = attempt(budget, |budget| {
        Ok(Some(match language.class(budget)?.max(other.class(budget)?) {
            Class::Regular => language.is_subset_of(other, budget)? == Answer::Proved,
            _ if plain_equality(language, other, budget)?.is_some() => true,
            _ => match exact_excess(language, other, budget)? {
                Excess::Open => prove(language, other, budget)?.is_some(),
                excess => matches!(excess, Excess::None),
            },
        }))
    })?;
    Ok(proved == Some(true))
}

/// The methods that need no more than the classes of the two.
pub(super) fn by_class(
    language: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<Option<(ExactMethod, Option<Word>)>, Error> {
    let outside = |regular: &Language| {
        Ok::<_, Error>(
            language.grammar(budget)?.first_word_outside(&*regular.any_dfa(budget)?, budget)?,
        )
    };
    if let Some(regular) = unary_as_regular(other, budget)?
        && language.class(budget)? < Class::Beyond
    {
        return Ok(Some((ExactMethod::UnaryComplement, outside(&regular)?)));
    }
    Ok(match (language.class(budget)?, other.class(budget)?) {
        (Class::ContextFree, Class::Regular) => {
            Some((ExactMethod::RegularComplement, outside(other)?))
        }
        (Class::Regular, Class::ContextFree)
            if let Some(complement) = convert::deterministic_complement(
                other,
                language.alphabet(),
                &mut Silent,
                budget,
            )? =>
        {
            let both =
                complement.grammar(budget)?.intersection(&*language.trim_nfa(budget)?, budget)?;
            Some((ExactMethod::DeterministicComplement, both.first_word(budget)?))
        }
        (Class::Beyond, Class::Regular) if fits_within(language, other, budget)? => {
            Some((ExactMethod::Candidates, None))
        }
        _ => search_if_finite(language, other, budget)?.map(|first| (ExactMethod::EachWord, first)),
    })
}

pub fn exact_excess(
    language: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<Excess, Error> {
    Ok(exact_search(language, other, budget)?.into())
}

/// Whether `other`, which is regular, includes a known superset of `language`. That proves
/// inclusion.
fn fits_within(language: &Language, other: &Language, budget: &Budget) -> Result<bool, Error> {
    match derived::candidates(language, budget)?.is_subset_of(other, &modest(budget)) {
        Err(error) if error.is_exhaustion() => Ok(false),
        answer => Ok(answer? == Answer::Proved),
    }
}

/// Why the two are equal at a glance, if they are.
pub fn plain_equality(
    language: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<Option<PlainEquality>, Error> {
    Ok(if language.class(budget)?.max(other.class(budget)?) == Class::Beyond {
        let reason = if let Form::Derived(_) = language.form() {
            PlainEquality::SameOperation
        } else {
            PlainEquality::WrittenAlike
        };
        is_built_alike(language, other, budget)?.then_some(reason)
    } else {
        language
            .grammar(budget)?
            .is_provably_equal(&other.grammar(budget)?, budget)?
            .then_some(PlainEquality::SameRules)
    })
}

/// Over one letter a context-free language is regular (Parikh 1966). `None` if that is much work.
pub fn unary_as_regular(language: &Language, budget: &Budget) -> Result<Option<Language>, Error> {
    if language.alphabet().len() != 1 || language.class(budget)? != Class::ContextFree {
        return Ok(None);
    }
    match language.grammar(budget)?.letter_counts(&modest(budget)) {
        Err(Limit::Cancelled) => Err(Limit::Cancelled.into()),
        counts => Ok(counts.ok().flatten().map(Language::from)),
    }
}

/// Whether both have the same moves or rules, or are one operation on operands that are plainly
/// equal.
fn is_built_alike(language: &Language, other: &Language, budget: &Budget) -> Result<bool, Error> {
    let (left, right) = match (language.form(), other.form()) {
        _ if language.is_same_value(other) => return Ok(true),
        (Form::Derived(left), Form::Derived(right)) => (left, right),
        (Form::Turing(left), Form::Turing(right)) => {
            return Ok(left.alphabet() == right.alphabet()
                && left.skeleton().is_isomorphic(&right.skeleton(), budget)?);
        }
        (Form::Defined(left), Form::Defined(right)) => {
            let (left, right) = (&left.definition, &right.definition);
            return Ok(left.is_self_contained
                && right.is_self_contained
                && (&left.text, &left.alphabet) == (&right.text, &right.alphabet));
        }
        (Form::Unrestricted(left), Form::Unrestricted(right)) => {
            return Ok(left.has_same_rules(right));
        }
        _ => return Ok(false),
    };
    if left.operation != right.operation {
        return Ok(false);
    }
    for (left, right) in left.operands.iter().zip(&right.operands) {
        let is_same = left.alphabet().symbols() == right.alphabet().symbols()
            && match left.class(budget)?.max(right.class(budget)?) {
                Class::Regular => left.equals(right, budget)? == Answer::Proved,
                Class::ContextFree => {
                    left.grammar(budget)?.is_provably_equal(&right.grammar(budget)?, budget)?
                }
                Class::Beyond => is_built_alike(left, right, budget)?,
            };
        if !is_same {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A finite language of not too many words is tested word by word. `None` if that settles nothing.
fn search_if_finite(
    language: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<Option<Option<Word>>, Error> {
    if derived::longest_candidate(language, budget)?.is_none() {
        return Ok(None);
    }
    let words =
        language.words(Selection { shortest: 0, longest: usize::MAX, most: FEW_WORDS }, budget)?;
    let is_all = words.len() < FEW_WORDS;
    let first = first_missing(words, other, budget)?;
    Ok((is_all || first.is_some()).then_some(first))
}

pub(super) fn first_missing(
    words: Vec<Word>,
    language: &Language,
    budget: &Budget,
) -> Result<Option<Word>, Error> {
    let mut meter = Meter::default();
    for word in words {
        if !language.ask(word.symbols(), &mut meter, budget)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}
