//! Exact answers for bounded languages: those within some w₁*…wₖ*.
//!
//! Such a language is the set of its exponents, which is a formula of arithmetic. So it can be
//! compared with any language of which the [`Reasoner`] can speak (Hopcroft 1969).

use std::cmp::Ordering;
use std::sync::Arc;

use super::powers::Powers;
use super::reasoner::Reasoner;
use super::{attempt, remembered};
use crate::automata::arithmetic::{Facts, Formula, Relation, Term, Unknown};
use crate::automata::language::{Derivation, Form, Language, derived};
use crate::automata::regular::{Block, Dfa, Frame, SetOperation};
use crate::automata::set_builder::claim::{Claim, Meaning, Number, Replacement, Text};
use crate::automata::{Budget, Error, Word};

/// The frame of a pattern whose powers all have constant bases.
fn frame_of(pattern: &Text) -> Option<Frame> {
    let block = |factor: Text| match &factor {
        Text::Power(base, _) => base.word().filter(|word| !word.is_empty()).map(Block::Any),
        _ => factor.word().map(Block::Once),
    };
    pattern.factors().into_iter().map(block).collect::<Option<_>>().map(Frame)
}

/// A bounded regular language that includes `language`, if one is found.
pub fn envelope(language: &Language, budget: &Budget) -> Result<Option<Dfa>, Error> {
    let around = match language.form() {
        Form::Defined(defined)
            if let Some(frame) =
                defined.meaning(budget)?.and_then(|own| frame_of(&own.pattern)) =>
        {
            frame.to_nfa(language.alphabet()).into()
        }
        Form::Derived(derived)
            if matches!(derived.operation, Derivation::Set(_) | Derivation::Concat) =>
        {
            let [left, right] = [0, 1].map(|side| {
                envelope(&derived.operands[side], budget).map(|own| own.map(Language::from))
            });
            match (derived.operation, left?, right?) {
                (Derivation::Set(SetOperation::Union), Some(left), Some(right)) => {
                    left.union(&right, budget)?
                }
                (Derivation::Concat, Some(left), Some(right)) => left.concat(&right, budget)?,
                (
                    Derivation::Set(SetOperation::Intersection | SetOperation::Difference),
                    Some(own),
                    _,
                )
                | (Derivation::Set(SetOperation::Intersection), _, Some(own)) => own,
                _ => derived::candidates(language, budget)?,
            }
        }
        _ => derived::candidates(language, budget)?,
    };
    Ok(match around.is_written_context_free() {
        true => around.grammar(budget)?.bounded_envelope(budget)?,
        false => Some(around.minimal(budget)?).filter(Dfa::is_bounded),
    })
}

/// Frames that have all the words of `language`, each in one way, if it is found to be bounded.
pub fn frames(language: &Language, budget: &Budget) -> Result<Option<Arc<[Frame]>>, Error> {
    remembered(&language.0.known.frames, budget, |budget| {
        let budget = &crate::automata::language::compare::modest(budget);
        Ok(envelope(language, budget)?
            .map(|dfa| dfa.frames(budget))
            .transpose()?
            .flatten()
            .map(Arc::from))
    })
}

/// The words of one frame, with unknown exponents.
pub struct Slice {
    pub unknowns: Vec<Unknown>,
    pub word: Powers,
}

impl Reasoner {
    pub fn slice_of(&mut self, frame: &Frame) -> Slice {
        let unknowns = self.solver.several(frame.stars());
        Slice { word: Powers::of_frame(frame, unknowns.iter().copied()), unknowns }
    }

    pub fn has(&mut self, language: &Language, word: &Powers) -> Result<Formula, Error> {
        let budget = &self.solver.budget;
        match word.word(language.alphabet(), budget)? {
            Some(word) => {
                Ok(Formula::Known(language.ask(word.symbols(), &mut self.solver.meter, budget)?))
            }
            None => self.member(language, word, &Facts::default()),
        }
    }

    /// The first word of `frames` that is in `own` and not in `other`.
    fn first_excess(
        &mut self,
        frames: &[Frame],
        own: &Language,
        other: &Language,
    ) -> Result<Option<Word>, Error> {
        let mut first: Option<Word> = None;
        for frame in frames {
            let slice = self.slice_of(frame);
            let mut excess = self.has(own, &slice.word)?;
            if let Some(first) = &first {
                excess = excess.and(Formula::at_most(slice.word.len(), first.len() as i64));
            }
            if excess != Formula::Known(false) {
                excess = excess.and(!self.has(other, &slice.word)?);
            }
            let solutions = self.solver.solutions(&excess)?;
            let Some(exponents) = self.first_exponents(frame, &slice, solutions)? else { continue };
            let word = slice
                .word
                .with(&slice.unknowns, &exponents)
                .word(own.alphabet(), &self.solver.budget)?;
            first = first.into_iter().chain(word).min();
        }
        Ok(first)
    }

    /// Of equally long words of a frame, the first stays in each cycle for as long as it can if the
    /// way out begins with a later letter, and else leaves as soon as it can.
    fn first_exponents(
        &mut self,
        frame: &Frame,
        slice: &Slice,
        mut solutions: Relation,
    ) -> Result<Option<Vec<i64>>, Error> {
        let Some(length) = self.solver.minimum(&mut solutions, &slice.word.len())? else {
            return Ok(None);
        };
        let cycles = frame.0.iter().enumerate().filter(|(_, block)| matches!(block, Block::Any(_)));
        let mut exponents = Vec::new();
        for ((at, cycle), &unknown) in cycles.zip(&slice.unknowns) {
            let way_out = frame.0.get(at + 1).map_or(&[][..], Block::word);
            let stays = cycle
                .word()
                .iter()
                .zip(way_out)
                .map(|(own, out)| own.cmp(out))
                .find(|order| order.is_ne());
            exponents.extend(match stays {
                Some(Ordering::Less) => self
                    .solver
                    .minimum(&mut solutions, &(Term::from(length) - unknown))?
                    .map(|short| length - short),
                _ => self.solver.minimum(&mut solutions, &unknown.into())?,
            });
        }
        Ok(Some(exponents))
    }
}

/// The first word of `own` that `other` lacks, if one of the two is bounded and arithmetic decides.
pub fn first_excess(
    own: &Language,
    other: &Language,
    budget: &Budget,
) -> Result<Option<Option<Word>>, Error> {
    attempt(budget, |budget| {
        if let Some(frames) = frames(own, budget)? {
            return Reasoner::new(budget).first_excess(&frames, own, other).map(Some);
        }
        let (Some(frames), false) = (frames(other, budget)?, own.is_opaque()) else {
            return Ok(None);
        };
        let Some(envelope) = envelope(other, budget)? else { return Ok(None) };
        let outside = own.grammar(budget)?.first_word_outside(&envelope, budget)?;
        Ok(Some(
            Reasoner::new(budget)
                .first_excess(&frames, own, other)?
                .into_iter()
                .chain(outside)
                .min(),
        ))
    })
}

/// Whether the words of `frames` include infinitely many of `language`.
pub fn is_infinite_in(
    frames: &[Frame],
    language: &Language,
    budget: &Budget,
) -> Result<bool, Error> {
    let mut reasoner = Reasoner::new(budget);
    for frame in frames.iter().filter(|frame| frame.stars() > 0) {
        let slice = reasoner.slice_of(frame);
        let members = reasoner.has(language, &slice.word)?;
        if reasoner.solver.bound(&members, &slice.word.len())?.is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether the order of a word's letters does not matter to the definition.
fn only_counts(meaning: &Meaning, budget: &Budget) -> bool {
    let is_count = |text: &Text| text.variable().is_some();
    let hide = |number| match &number {
        Number::Length(text) if is_count(text) => Number::Constant(0),
        Number::Count(text, factor) if is_count(text) && factor.len() == 1 => Number::Constant(0),
        _ => number,
    };
    let rest = meaning.condition.replaced(&Replacement { text: &|text| text, number: &hide });
    let is_blind = |claim: &Claim| match claim {
        Claim::Member(text, domain) => {
            is_count(text) && matches!(super::cases::letters_of_star(domain, budget), Ok(Some(_)))
        }
        _ => claim.slots().is_empty(),
    };
    is_count(&meaning.pattern) && matches!(&rest, Claim::All(parts) if parts.iter().all(is_blind))
}

/// Whether `other` only counts letters and has all the letter counts of the grammar `own`. Then it
/// has all its words, although neither need be bounded (Parikh 1966).
pub fn fits_the_counts(own: &Language, other: &Language, budget: &Budget) -> Result<bool, Error> {
    let Form::Defined(defined) = other.form() else { return Ok(false) };
    let proved = attempt(budget, |budget| {
        if own.is_opaque()
            || !defined.meaning(budget)?.is_some_and(|meaning| only_counts(meaning, budget))
        {
            return Ok(None);
        }
        let (mut reasoner, letters) = (Reasoner::new(budget), own.alphabet().symbols());
        let sorted = reasoner
            .slice_of(&Frame(letters.iter().map(|&letter| Block::Any(vec![letter])).collect()));
        let counts: Vec<Term> = sorted.unknowns.iter().map(|&unknown| unknown.into()).collect();
        let image = own
            .grammar(budget)?
            .parikh_image(&crate::automata::language::compare::modest(budget))?;
        let excess = Formula::any(image.iter().map(|part| reasoner.within(part, &counts)))
            .and(!reasoner.has(other, &sorted.word)?);
        Ok(Some(!reasoner.solver.is_satisfiable(&excess)?))
    })?;
    Ok(proved == Some(true))
}
