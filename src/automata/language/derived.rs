//! The result of an operation under which its operands' class is not closed. It is kept as the
//! operation itself, and asked one word at a time.

use super::kinds::Class;
use super::set_builder::Obstacle;
use super::{Closure, Form, Language, Selection, closure};
use crate::automata::regular::SetOperation;
use crate::automata::turing::Role;
use crate::automata::{Alphabet, Answer, Budget, Error, Limit, Meter, Side, Silent, Symbol, Word};

/// Testing a word recurses through the operations, and may branch at each.
const DEEPEST: usize = 32;
/// Asking an operand about one word counts as this many steps, beside one for each symbol.
pub(super) const STEPS_PER_QUESTION: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derivation {
    Set(SetOperation),
    Complement,
    Concat,
    Star,
    Reverse,
    Shuffle,
    PerfectShuffle,
    /// By a finite set, at this end.
    Quotient(Side),
    Closure(Closure),
}

#[derive(Clone, Debug)]
pub struct Derived {
    pub operation: Derivation,
    pub operands: Vec<Language>,
    pub(super) alphabet: Alphabet,
    depth: usize,
}

/// The language that is `operation` on `operands`, without building it.
pub fn keep(operation: Derivation, operands: &[&Language]) -> Result<Language, Error> {
    let operands = operands.iter().map(|&operand| operand.clone()).collect();
    Ok(Language::new(Form::Derived(Derived::new(operation, operands)?.into())))
}

/// A context-free language that includes this one, from which to draw the words to test.
pub fn candidates(language: &Language, budget: &Budget) -> Result<Language, Error> {
    let derived = match language.form() {
        Form::Derived(derived) => derived,
        Form::Turing(machine) if machine.states_with(Role::Accepting).next().is_none() => {
            return Ok(Language::of_words([]));
        }
        Form::Unrestricted(grammar) if let Some(words) = grammar.few_words(budget) => {
            return Ok(Language::of_words(words));
        }
        Form::Defined(defined) if language.is_opaque() => return defined.candidates(budget),
        _ if language.is_opaque() => return Language::of_symbols(language.alphabet()).star(budget),
        _ => return Ok(language.clone()),
    };
    let of = |index: usize| candidates(&derived.operands[index], budget);
    match derived.operation {
        Derivation::Set(SetOperation::Union) => of(0)?.union(&of(1)?, budget),
        Derivation::Set(SetOperation::Intersection)
            if derived.operands.iter().any(Language::is_opaque) =>
        {
            let (left, right) = (of(0)?, of(1)?);
            if left.class(budget)?.min(right.class(budget)?) == Class::Regular {
                left.intersection(&right, budget)
            } else {
                Ok(right)
            }
        }
        Derivation::Set(_) => of(0),
        Derivation::Concat => of(0)?.concat(&of(1)?, budget),
        Derivation::Star => of(0)?.star(budget),
        Derivation::Reverse => of(0)?.reverse(budget),
        Derivation::Quotient(end) => closure::quotient(&of(0)?, &of(1)?, end, &mut Silent, budget),
        Derivation::Closure(Closure::SquareRoot | Closure::Half | Closure::Root) => {
            closure::closure(&of(0)?, Closure::Prefixes, &mut Silent, budget)
        }
        _ => Language::of_symbols(&derived.alphabet).star(budget),
    }
}

/// The words of an opaque language, one length at a time: generated if it has a pattern, and else
/// by testing the candidates.
pub fn tested_words(
    language: &Language,
    selection: Selection,
    budget: &Budget,
) -> Result<Vec<Word>, Error> {
    let (candidates, mut meter, mut words) =
        (candidates(language, budget)?, Meter::default(), Vec::new());
    let longest = longest_candidate(language, budget)?.unwrap_or(usize::MAX).min(selection.longest);
    for length in selection.shortest..=longest {
        if words.len() >= selection.most {
            break;
        }
        if let Form::Defined(defined) = language.form() {
            meter.spend(STEPS_PER_QUESTION, budget)?;
            words.extend(defined.words(
                length,
                selection.most - words.len(),
                &mut meter,
                budget,
            )?);
            continue;
        }
        meter.spend(length.saturating_mul(length).saturating_mul(STEPS_PER_QUESTION), budget)?;
        meter.spend(
            usize::try_from(candidates.count_words(length, budget)?)
                .unwrap_or(usize::MAX)
                .saturating_mul(STEPS_PER_QUESTION),
            budget,
        )?;
        for word in candidates.words(Selection::of_length(length), budget)? {
            if words.len() < selection.most && language.ask(word.symbols(), &mut meter, budget)? {
                words.push(Word::over(language.alphabet(), word.symbols().to_vec()));
            }
        }
    }
    Ok(words)
}

/// A length that no word exceeds, if one is known.
pub fn longest_candidate(language: &Language, budget: &Budget) -> Result<Option<usize>, Error> {
    let candidates = candidates(language, budget)?;
    Ok(if candidates.is_finite(budget)? {
        Some(candidates.trim_nfa(budget)?.state_count())
    } else {
        None
    })
}

/// Whether `test` holds of some item. If the test is undecided on one item, the others are still
/// tried.
fn any<T>(
    items: impl IntoIterator<Item = T>,
    mut test: impl FnMut(T) -> Result<bool, Error>,
) -> Result<bool, Error> {
    let mut unsettled = None;
    for item in items {
        match test(item) {
            Ok(false) => {}
            Err(error @ Error::Unsettled { .. }) => unsettled = unsettled.or(Some(error)),
            answer => return answer,
        }
    }
    unsettled.map_or(Ok(false), Err)
}

fn backwards(word: &[Symbol]) -> Vec<Symbol> {
    word.iter().rev().copied().collect()
}

/// The error for a request that such a language cannot meet.
pub fn has_no(language: &Language, what: &str) -> Error {
    let cause = match language.form() {
        Form::Derived(derived)
            if let Some(operand) = derived.operands.iter().find(|operand| operand.is_opaque()) =>
        {
            return has_no(operand, what);
        }
        Form::Derived(derived) => {
            let operation = match derived.operation {
                Derivation::Set(SetOperation::Intersection) => "intersection",
                Derivation::Set(SetOperation::Difference) => "difference",
                Derivation::Complement => "complement",
                Derivation::Shuffle | Derivation::PerfectShuffle => "shuffles",
                _ => "this operation",
            };
            format!("context-free languages are not closed under {operation}")
        }
        Form::Defined(defined) => {
            let reason = format!(
                "this needs a {what}, and none was found; the definition is not plainly regular: {}",
                defined.obstacle().map(Obstacle::to_string).unwrap_or_default()
            );
            return Error::inapplicable(
                reason,
                "it still answers `w in L`, `words` and `agree`; `is_regular` and `is_context_free` \
                 may prove that there is none",
            );
        }
        Form::Turing(machine) if machine.is_bounded() => {
            "whether an lba has one is undecidable".into()
        }
        Form::Turing(_) | Form::Device(_) => {
            "whether a Turing machine has one is undecidable".into()
        }
        _ => "whether an unrestricted grammar has one is undecidable".into(),
    };
    Error::inapplicable(
        format!("this language may have no {what}: {cause}"),
        "it still answers `w in L`, `words` and `agree`",
    )
}

impl Derived {
    pub(super) fn new(operation: Derivation, operands: Vec<Language>) -> Result<Derived, Limit> {
        let depth_of = |operand: &Language| {
            if let Form::Derived(derived) = operand.form() { derived.depth } else { 0 }
        };
        let depth = 1 + operands.iter().map(depth_of).max().unwrap_or(0);
        if depth > DEEPEST {
            return Err(Limit::Operations(DEEPEST));
        }
        let mut alphabet = operands[1..]
            .iter()
            .fold(operands[0].alphabet().clone(), |all, operand| all.union(operand.alphabet()));
        if let Derivation::Closure(Closure::TaggedPower { marker, counter }) = operation {
            alphabet = alphabet.union(&Alphabet::new([marker, counter]));
        }
        Ok(Derived { operation, operands, alphabet, depth })
    }
    pub fn has(&self, word: &[Symbol], meter: &mut Meter, budget: &Budget) -> Result<bool, Error> {
        let mut ask =
            |operand: usize, word: &[Symbol]| self.operands[operand].ask(word, meter, budget);
        let splits = || (0..=word.len()).map(|at| word.split_at(at));
        Ok(match self.operation {
            Derivation::Set(SetOperation::Union) => any([0, 1], |side| ask(side, word))?,
            Derivation::Set(operation) => {
                let wanted = [true, operation == SetOperation::Intersection];
                !any([0, 1], |side| Ok(ask(side, word)? != wanted[side]))?
            }
            Derivation::Complement => {
                word.iter().all(|&symbol| self.operands[0].alphabet().contains(symbol))
                    && !ask(0, word)?
            }
            Derivation::Concat => any(splits(), |(head, tail)| Ok(ask(0, head)? && ask(1, tail)?))?,
            Derivation::Reverse => ask(0, &backwards(word))?,
            Derivation::Quotient(end) => {
                any(self.operands[1].listed_words().into_iter().flatten(), |taken| {
                    ask(
                        0,
                        &if end == Side::Left {
                            [taken.symbols(), word]
                        } else {
                            [word, taken.symbols()]
                        }
                        .concat(),
                    )
                })?
            }
            Derivation::Star => {
                let mut ends = vec![0];
                for end in 1..=word.len() {
                    if any(ends.iter().rev(), |&start| ask(0, &word[start..end]))? {
                        ends.push(end);
                    }
                }
                ends.last() == Some(&word.len())
            }
            Derivation::PerfectShuffle => {
                let side =
                    |first: usize| word.iter().skip(first).step_by(2).copied().collect::<Vec<_>>();
                word.len().is_multiple_of(2) && ask(0, &side(0))? && ask(1, &side(1))?
            }
            Derivation::Shuffle => {
                let mut parts = std::collections::BTreeSet::from([(Vec::new(), Vec::new())]);
                for &symbol in word {
                    let longer = |part: &Vec<Symbol>| [&part[..], &[symbol]].concat();
                    parts = parts
                        .iter()
                        .flat_map(|(left, right)| {
                            [(longer(left), right.clone()), (left.clone(), longer(right))]
                        })
                        .collect();
                    budget.check_machine(parts.len(), parts.len() * size_of_val(word))?;
                }
                any(parts, |(left, right)| Ok(ask(0, &left)? && ask(1, &right)?))?
            }
            Derivation::Closure(Closure::Cycle) => {
                any(splits(), |(v, u)| ask(0, &[u, v].concat()))?
            }
            Derivation::Closure(Closure::ReversingShift) => {
                any(splits(), |(v, u)| ask(0, &[&backwards(u)[..], v].concat()))?
            }
            Derivation::Closure(Closure::SquareRoot) => ask(0, &word.repeat(2))?,
            Derivation::Closure(Closure::Mirror) => {
                word.len().is_multiple_of(2)
                    && backwards(word) == word
                    && ask(0, &word[..word.len() / 2])?
            }
            Derivation::Closure(Closure::TaggedPower { marker, counter }) => {
                any(splits(), |(base, tag)| match tag.split_first() {
                    Some((&first, counters))
                        if first == marker && counters.iter().all(|&symbol| symbol == counter) =>
                    {
                        Word::reserve(base.len().saturating_mul(counters.len()), budget)?;
                        Ok(base.iter().all(|&symbol| self.operands[0].alphabet().contains(symbol))
                            && ask(0, &base.repeat(counters.len()))?)
                    }
                    _ => Ok(false),
                })?
            }
            Derivation::Closure(Closure::Transduce(how)) => {
                let originals = how.originals(word, self.operands[0].alphabet(), meter, budget)?;
                any(originals, |original| self.operands[0].ask(&original, meter, budget))?
            }
            Derivation::Closure(operation) => {
                self.meets_a_pattern(word, operation, meter, budget)?
            }
        })
    }

    /// A root or a half: whether the operand, which is context-free, meets w⁺ or wΣ^|w|.
    fn meets_a_pattern(
        &self,
        word: &[Symbol],
        operation: Closure,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<bool, Error> {
        meter.spend(20 * STEPS_PER_QUESTION * word.len(), budget)?;
        let own = Language::of_words([Word::new(word.to_vec())]);
        let pattern = match operation {
            Closure::Root => own.plus(budget)?,
            _ => own.concat(
                &Language::of_symbols(&self.alphabet).to_nfa(budget)?.power(word.len(), budget)?,
                budget,
            )?,
        };
        Ok(self.operands[0].intersection(&pattern, budget)?.is_empty(budget)? != Answer::Proved)
    }
}
