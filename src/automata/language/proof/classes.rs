//! Whether a language is regular, context-free or finite. Each answer is its own proof.

use super::fooling::{self, Family};
use super::pumping::{self, Defeat};
use super::reasoner::Reasoner;
use super::sparse::{Sparse, sparse};
use super::{allowance, attempt, bounded, remembered, slices, synthesis};
use crate::automata::language::compare::{self, modest};
use crate::automata::language::{Derivation, Form, Language, derived};
use crate::automata::regular::{Block, Frame, Learner};
use crate::automata::{Answer, Budget, Error, Meter, Symbol};

/// A guessed DFA is compared exactly at most so often. For a bounded language that is cheap.
const MOST_COMPARISONS: usize = 8;
const MOST_BOUNDED_COMPARISONS: usize = 200;
/// One slice may take this part of the work that all together may.
const SLICE_SHARE: u64 = 3;

#[derive(Clone, Debug)]
pub enum Regularity {
    /// A finite automaton that is proved to have the same words.
    Automaton(Language),
    Finite,
    /// It is bounded, and arithmetic counts the classes of its prefixes: whether they are finitely many.
    Classes(bool),
    Fooled(Family),
    Sparse(Sparse),
    /// The answer for the operand of a complement or a reversal.
    Operand(Derivation, Box<Regularity>),
}

pub enum ContextFreeness {
    Grammar(Language),
    Regular(Regularity),
    /// The word defeats the lemma in the language, or in its words within this frame.
    Pumped(Option<Frame>, Defeat),
    Sparse(Sparse),
    /// Over one letter, a context-free language is regular.
    Unary(Regularity),
}

impl Regularity {
    pub fn holds(&self) -> bool {
        match self {
            Regularity::Automaton(_) | Regularity::Finite => true,
            Regularity::Classes(are_few) => *are_few,
            Regularity::Fooled(_) | Regularity::Sparse(_) => false,
            Regularity::Operand(_, inner) => inner.holds(),
        }
    }
}

impl ContextFreeness {
    pub fn holds(&self) -> bool {
        matches!(self, ContextFreeness::Grammar(_) | ContextFreeness::Regular(_))
    }
}

/// The first thing that `route` finds in a slice of the language.
fn in_some_slice<T>(
    language: &Language,
    budget: &Budget,
    mut route: impl FnMut(&Frame, &mut Reasoner) -> Result<Option<T>, Error>,
) -> Result<Option<T>, Error> {
    if !is_within_reach(language, budget)? {
        return Ok(None);
    }
    let (all, mut spent) = (allowance(budget).max_steps(), 0);
    for frame in slices::slices(language, budget)? {
        let mut reasoner = Reasoner::new(&allowance(budget).with_max_steps(all / SLICE_SHARE));
        let found = attempt(budget, |_| route(&frame, &mut reasoner))?;
        spent += reasoner.solver.meter.steps();
        if found.is_some() || spent > all {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Whether arithmetic might speak of the language at all.
fn is_within_reach(language: &Language, budget: &Budget) -> Result<bool, Error> {
    Ok(match language.form() {
        Form::Turing(_) | Form::Device(_) | Form::Unrestricted(_) => false,
        Form::Defined(defined) => !language.is_opaque() || defined.meaning(budget)?.is_some(),
        Form::Derived(derived) => {
            derived.operands.iter().all(|own| is_within_reach(own, budget).is_ok_and(|is| is))
        }
        _ => true,
    })
}

/// Guesses DFAs until one is proved to have the same words.
fn learned(language: &Language, budget: &Budget) -> Result<Option<Language>, Error> {
    let (alphabet, mut meter) = (language.alphabet(), Meter::default());
    let mut tests = Vec::new();
    for word in slices::short_words(language, budget)?.into_iter().chain(compare::probes(
        language,
        0,
        &modest(budget),
    )?) {
        tests.push((language.ask(word.symbols(), &mut meter, budget)?, word));
    }
    let mut learner = Learner::new(alphabet, |word: &[Symbol]| {
        meter.spend(if language.is_opaque() { 0 } else { word.len().pow(2) }, budget)?;
        language.ask(word, &mut meter, budget)
    });
    let mut comparisons = if bounded::frames(language, budget)?.is_some() {
        MOST_BOUNDED_COMPARISONS
    } else {
        MOST_COMPARISONS
    };
    while comparisons > 0 {
        let guess = learner.guess(budget)?;
        let word =
            match tests.iter().find(|(belongs, word)| guess.accepts(word.symbols()) != *belongs) {
                Some((_, word)) => word.clone(),
                None => {
                    comparisons -= 1;
                    let automaton = Language::from(guess.clone());
                    match automaton.equals(language, budget)? {
                        Answer::Proved => return Ok(Some(automaton)),
                        Answer::Refuted(difference) => difference.word,
                        Answer::Undecided { .. } => return Ok(None),
                    }
                }
            };
        learner.correct(&guess, word.symbols())?;
    }
    Ok(None)
}

/// A regular language with the same words, if one is found and proved so.
pub fn automaton_for(language: &Language, budget: &Budget) -> Result<Option<Language>, Error> {
    Ok(if let Some(Regularity::Automaton(automaton)) = automaton_or_obstacle(language, budget)? {
        Some(automaton)
    } else {
        None
    })
}

fn automaton_or_obstacle(
    language: &Language,
    budget: &Budget,
) -> Result<Option<Regularity>, Error> {
    if language.is_plainly_regular(budget)? {
        return Ok(Some(Regularity::Automaton(language.clone())));
    }
    remembered(&language.0.known.regularity, budget, |budget| {
        if let Some(sparse) = sparse(language, budget)? {
            return Ok(Some(Regularity::Sparse(sparse)));
        }
        if let Some(family) = in_some_slice(language, budget, |frame, reasoner| {
            fooling::family(language, frame, reasoner)
        })? {
            return Ok(Some(Regularity::Fooled(family)));
        }
        let automaton = match synthesis::grammar_for(language, budget)? {
            Some(grammar) if grammar.is_plainly_regular(budget)? => Some(grammar.minimize(budget)?),
            Some(grammar) if let Some(regular) = compare::unary_as_regular(&grammar, budget)? => {
                Some(regular.minimize(budget)?)
            }
            _ if is_within_reach(language, budget)? => learned(language, budget)?,
            _ => None,
        };
        Ok(automaton.map(Regularity::Automaton))
    })
}

/// A bounded language is regular exactly if, at each block of each frame, the words up to there fall
/// into finitely many classes (Ginsburg and Spanier 1966).
fn count_classes(language: &Language, budget: &Budget) -> Result<Option<bool>, Error> {
    let (Some(frames), mut reasoner) = (bounded::frames(language, budget)?, Reasoner::new(budget))
    else {
        return Ok(None);
    };
    for frame in frames.iter() {
        for at in (0..frame.0.len()).filter(|&at| matches!(frame.0[at], Block::Any(_))) {
            let [prefixes, suffixes] =
                [&frame.0[..=at], &frame.0[at + 1..]].map(|blocks| Frame(blocks.to_vec()));
            if !reasoner.has_few_classes(language, &prefixes, &suffixes)? {
                return Ok(Some(false));
            }
        }
    }
    Ok(Some(true))
}

pub fn regularity(language: &Language, budget: &Budget) -> Result<Regularity, Error> {
    if let Form::Derived(derived) = language.form()
        && let Derivation::Complement | Derivation::Reverse = derived.operation
        && !derived.operands[0].takes_any_symbol()
    {
        return Ok(Regularity::Operand(
            derived.operation,
            regularity(&derived.operands[0], budget)?.into(),
        ));
    }
    if let Some(proof) = automaton_or_obstacle(language, budget)? {
        return Ok(proof);
    }
    if attempt(budget, |budget| language.is_finite(budget).map(Some))? == Some(true) {
        return Ok(Regularity::Finite);
    }
    let classes = attempt(budget, |budget| count_classes(language, budget))?;
    classes.map(Regularity::Classes).ok_or(Error::Undecided(
        "neither a finite automaton nor a fooling set was found for this language",
    ))
}

pub fn context_freeness(language: &Language, budget: &Budget) -> Result<ContextFreeness, Error> {
    if let Some(sparse) = sparse(language, budget)? {
        return Ok(ContextFreeness::Sparse(sparse));
    }
    if let Some(grammar) = synthesis::grammar_for(language, budget)? {
        return Ok(ContextFreeness::Grammar(grammar));
    }
    let pumped = in_some_slice(language, budget, |frame, reasoner| {
        if frame.stars() < 3 {
            return Ok(None);
        }
        // Within the frame, a split across two blocks leaves the language at once.
        let (around, budget) =
            (Language::from(frame.to_nfa(language.alphabet())), &reasoner.solver.budget);
        let is_all =
            derived::candidates(language, budget)?.is_subset_of(&around, budget)? == Answer::Proved;
        let within =
            if is_all { language.clone() } else { around.intersection(language, budget)? };
        let defeat = pumping::defeat_within(&within, frame, reasoner)?;
        Ok(defeat.map(|defeat| ContextFreeness::Pumped((!is_all).then(|| frame.clone()), defeat)))
    })?;
    let undecided = Error::Undecided(
        "neither a grammar nor a word that defeats pumping was found for this language",
    );
    match pumped.map_or_else(|| regularity(language, budget).map(ContextFreeness::Regular), Ok) {
        Ok(ContextFreeness::Regular(proof)) if !proof.holds() => (language.alphabet().len() == 1)
            .then_some(ContextFreeness::Unary(proof))
            .ok_or(undecided),
        Err(Error::Undecided(_)) => Err(undecided),
        proof => proof,
    }
}

/// Whether a language that is only asked word by word has finitely many, if that is found out.
pub fn finiteness(language: &Language, budget: &Budget) -> Result<Option<bool>, Error> {
    if let Some(frames) = bounded::frames(language, budget)?
        && let Some(is_infinite) =
            attempt(budget, |budget| bounded::is_infinite_in(&frames, language, budget).map(Some))?
    {
        return Ok(Some(!is_infinite));
    }
    if let Some(grammar) = synthesis::grammar_for(language, budget)? {
        return grammar.is_finite(budget).map(Some);
    }
    let has_many = |frame: &Frame, reasoner: &mut Reasoner| {
        Ok(bounded::is_infinite_in(std::slice::from_ref(frame), language, &reasoner.solver.budget)?
            .then_some(()))
    };
    Ok((sparse(language, budget)?.is_some()
        || in_some_slice(language, budget, has_many)?.is_some())
    .then_some(false))
}
