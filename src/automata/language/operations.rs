//! The Boolean and rational operations. The result stays in the operands' formalism where that
//! formalism has the operation.

use super::compare::modest;
use super::derived::{Derivation, Derived};
use super::kinds::Class;
use super::procedure::{Procedure, Unbuilt};
use super::{Form, Language, Log, compare, convert, derived};
use crate::automata::regular::{Dfa, FiniteSet, Nfa, Node, SetOperation};
use crate::automata::turing::Interleaving;
use crate::automata::{Alphabet, Budget, Error, Silent, Word};

/// A concatenation of finite sets with more words than this is kept as a regex.
const MOST_LISTED_WORDS: usize = 1 << 16;

impl Language {
    /// The words of either.
    pub fn union(&self, other: &Language, budget: &Budget) -> Result<Language, Error> {
        self.combine(other, SetOperation::Union, budget)
    }

    /// The words of both.
    pub fn intersection(&self, other: &Language, budget: &Budget) -> Result<Language, Error> {
        self.combine(other, SetOperation::Intersection, budget)
    }

    /// The words of this language that `other` lacks.
    pub fn difference(&self, other: &Language, budget: &Budget) -> Result<Language, Error> {
        self.combine(other, SetOperation::Difference, budget)
    }

    pub(crate) fn combine(
        &self,
        other: &Language,
        operation: SetOperation,
        budget: &Budget,
    ) -> Result<Language, Error> {
        use SetOperation::{Difference, Intersection, Union};
        let (left, right) = compare::aligned(self, other, budget)?;
        let alphabet = left.alphabet().union(right.alphabet());
        let select = |set: &FiniteSet, filter: &Language, wanted: bool| {
            let mut kept = Vec::new();
            for word in set.words() {
                if filter.contains(word, budget)? == wanted {
                    kept.push(word.clone());
                }
            }
            Ok(FiniteSet::new(kept).widened(&alphabet).into())
        };
        Ok(match (operation, left.form(), right.form()) {
            (Union, Form::Finite(a), Form::Finite(b)) => a.union(b).into(),
            (Intersection | Difference, Form::Finite(set), _) => {
                return select(set, &right, operation == Intersection);
            }
            (Intersection, _, Form::Finite(set)) => return select(set, &left, true),
            (_, Form::Dfa(a), Form::Dfa(b)) => a.product(b, operation, budget)?.into(),
            (Union, Form::Turing(a), Form::Turing(b)) if !a.is_bounded() || !b.is_bounded() => {
                a.interleaved(b, Interleaving::Union, &mut Silent, budget)?.into()
            }
            _ if left.is_opaque() || right.is_opaque() => {
                derived::keep(Derivation::Set(operation), &[&left, &right])?
            }
            _ if left.is_written_context_free() || right.is_written_context_free() => {
                left.combine_grammars(&right, operation, budget)?
            }
            (Union, ..) => match left.written_regex().zip(right.written_regex()) {
                Some((a, b)) => a.joined(&b, Node::Union).into(),
                None => left.trim_nfa(budget)?.union(&*right.trim_nfa(budget)?, budget)?.into(),
            },
            (Intersection, ..) => left
                .nfa_as_drawn(budget)?
                .intersection(&*right.nfa_as_drawn(budget)?, budget)?
                .into(),
            (Difference, ..) => {
                let outside =
                    right.any_dfa(budget)?.widened(&alphabet).complement().to_nfa(budget)?;
                left.nfa_as_drawn(budget)?.intersection(&outside, budget)?.into()
            }
        })
    }

    fn combine_grammars(
        &self,
        other: &Language,
        operation: SetOperation,
        budget: &Budget,
    ) -> Result<Language, Error> {
        use SetOperation::{Difference, Intersection, Union};
        let alphabet = self.alphabet().union(other.alphabet());
        let meet = |own: &Language, regular: &Language| {
            Ok::<Language, Error>(match own.form() {
                Form::Pda(pda) => {
                    pda.widened(&alphabet).product(&regular.for_a_product(budget)?, budget)?.into()
                }
                _ => own
                    .grammar(budget)?
                    .intersection(&*regular.for_triples(budget)?, budget)?
                    .widened(&alphabet)
                    .into(),
            })
        };
        match (operation, self.class(budget)?, other.class(budget)?) {
            (Union, ..) => Ok(self
                .grammar(budget)?
                .union(&other.grammar(budget)?, budget)?
                .widened(&alphabet)
                .into()),
            (Intersection, _, Class::Regular) if self.is_written_context_free() => {
                meet(self, other)
            }
            (Intersection, Class::Regular, _) => meet(other, self),
            (Difference, _, Class::Regular) if matches!(self.form(), Form::Pda(_)) => {
                meet(self, &other.any_dfa(budget)?.widened(&alphabet).complement().into())
            }
            (Difference, _, Class::Regular) => Ok(self
                .grammar(budget)?
                .difference(&*other.any_dfa(budget)?, budget)?
                .widened(&alphabet)
                .into()),
            (Difference, Class::Regular, _)
                if let Some(outside) = convert::deterministic_complement(
                    other,
                    self.alphabet(),
                    &mut Silent,
                    budget,
                )? =>
            {
                meet(&outside, self)
            }
            _ => derived::keep(Derivation::Set(operation), &[self, other]),
        }
    }

    /// A machine as it was declared. ε-moves would give the terminals triples of their own, so a small regex gives its
    /// minimal DFA if that is no larger.
    pub(crate) fn for_triples(&self, budget: &Budget) -> Result<std::sync::Arc<Nfa>, Error> {
        const LARGEST_MINIMIZED: usize = 32;
        let nfa = self.nfa_as_drawn(budget)?;
        if !matches!(self.form(), Form::Regex(_))
            || !nfa.has_epsilon_moves()
            || nfa.state_count() > LARGEST_MINIMIZED
        {
            return Ok(nfa);
        }
        let minimal = self.for_a_product(
            &budget.clone().with_max_states(budget.max_states().min(4 * LARGEST_MINIMIZED)),
        )?;
        Ok(if minimal.state_count() <= nfa.state_count() { minimal.into() } else { nfa })
    }

    /// A machine as it was declared; else the minimal DFA if that is quickly had, which keeps a PDA
    /// deterministic.
    pub(crate) fn for_a_product(&self, budget: &Budget) -> Result<Nfa, Error> {
        let minimal = match self.form() {
            Form::Dfa(_) | Form::Nfa(_) => None,
            _ => self.minimal(&modest(budget)).ok(),
        };
        Ok(match minimal {
            Some(dfa) => dfa.to_nfa(budget)?.trimmed(),
            None => self.nfa_as_drawn(budget)?.trimmed(),
        })
    }

    /// The words over the alphabet that this language lacks: a DFA for a regular language, and a
    /// PDA for a deterministic PDA.
    pub fn complement(&self, budget: &Budget) -> Result<Language, Error> {
        self.logged_complement(&mut Silent, budget)
    }

    pub(crate) fn logged_complement(
        &self,
        log: &mut dyn Log,
        budget: &Budget,
    ) -> Result<Language, Error> {
        if let Some(pda) = convert::deterministic_complement(self, self.alphabet(), log, budget)? {
            return Ok(pda);
        }
        if self.class(budget)? != Class::Regular {
            log.note(Procedure::Keep(Unbuilt::Complement))?;
            return derived::keep(Derivation::Complement, &[self]);
        }
        log.note(Procedure::Complement(self))?;
        Ok(Dfa::clone(&*self.any_dfa(budget)?).complement().into())
    }

    /// A word of this language followed by one of `other`.
    pub fn concat(&self, other: &Language, budget: &Budget) -> Result<Language, Error> {
        let (left, right) = compare::aligned(self, other, budget)?;
        let alphabet = left.alphabet().union(right.alphabet());
        if let (Some(heads), Some(tails)) = (left.listed_words(), right.listed_words())
            && heads.len().saturating_mul(tails.len()) <= MOST_LISTED_WORDS
        {
            let pairs =
                heads.iter().flat_map(|head| tails.iter().map(|tail| head.concat(tail, budget)));
            return Ok(FiniteSet::new(pairs.collect::<Result<_, _>>()?).widened(&alphabet).into());
        }
        Ok(match left.written_regex().zip(right.written_regex()) {
            Some((a, b)) => a.joined(&b, Node::Concat).into(),
            None if left.is_opaque() || right.is_opaque() => {
                derived::keep(Derivation::Concat, &[&left, &right])?
            }
            None if left.is_written_context_free() || right.is_written_context_free() => {
                left.grammar(budget)?.concat(&right.grammar(budget)?, budget)?.into()
            }
            None => Nfa::sequence(
                &alphabet,
                [&*left.nfa_as_drawn(budget)?, &*right.nfa_as_drawn(budget)?],
                budget,
            )?
            .into(),
        })
    }

    /// `times` words of this language, one after another.
    pub fn power(&self, times: usize, budget: &Budget) -> Result<Language, Error> {
        const LONGEST_LISTED_POWER: u32 = 64;
        let listed = |words: &[Word]| {
            let times = u32::try_from(times).ok().filter(|&times| times <= LONGEST_LISTED_POWER)?;
            words.len().checked_pow(times).filter(|&count| count <= MOST_LISTED_WORDS)
        };
        if self.is_opaque() || self.listed_words().and_then(listed).is_some() {
            let unit = Language::of_words([Word::empty()]).widened(self.alphabet(), budget)?;
            return (0..times).try_fold(unit, |product, _| product.concat(self, budget));
        }
        if self.is_written_context_free() {
            return Ok(self.grammar(budget)?.power(times).into());
        }
        if let Some(regex) = self.written_regex() {
            return Ok(regex.wrapped(|inner| Node::Power(inner, times)).into());
        }
        let nfa = self.nfa_as_drawn(budget)?;
        budget.check_machine(nfa.state_count().saturating_mul(times), 0)?;
        Ok(Nfa::sequence(self.alphabet(), std::iter::repeat_n(&*nfa, times), budget)?.into())
    }

    /// Any number of words of this language, one after another.
    pub fn star(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(match self.written_regex() {
            Some(regex) => regex.wrapped(Node::Star).into(),
            None if self.is_opaque() => derived::keep(Derivation::Star, &[self])?,
            None if self.is_written_context_free() => self.grammar(budget)?.star(budget)?.into(),
            None => self.nfa_as_drawn(budget)?.star(budget)?.into(),
        })
    }

    /// One or more words of this language, one after another.
    pub fn plus(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(match self.written_regex() {
            Some(regex) => regex.wrapped(Node::Plus).into(),
            None if self.is_opaque() => self.concat(&self.star(budget)?, budget)?,
            None if self.is_written_context_free() => self.grammar(budget)?.plus(budget)?.into(),
            None => self.nfa_as_drawn(budget)?.plus(budget)?.into(),
        })
    }

    /// The words read backwards.
    pub fn reverse(&self, budget: &Budget) -> Result<Language, Error> {
        Ok(match self.formalism().reverse() {
            Some(reversed) => reversed,
            None if self.is_opaque() => derived::keep(Derivation::Reverse, &[self])?,
            None if self.is_written_context_free() => self.grammar(budget)?.reversed().into(),
            None => self.nfa_as_drawn(budget)?.reversed().into(),
        })
    }

    /// The same language, ready to meet the symbols of `alphabet`. The typed words of a finite set
    /// are split into them, a range of characters is cut at them, and a language that takes any symbol
    /// lists them.
    pub(crate) fn read_over(
        &self,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Result<Language, Error> {
        Ok(match self.form() {
            Form::Finite(set) if alphabet.has_long_symbols() => {
                let read = |word| Ok(alphabet.read(word)?.into_owned());
                let words: Result<Vec<Word>, Error> = set.words().iter().map(read).collect();
                let split = FiniteSet::new(words?);
                if set.alphabet().is_declared() { split.widened(set.alphabet()) } else { split }
                    .into()
            }
            Form::Finite(_)
            | Form::Regex(_)
            | Form::Dfa(_)
            | Form::Nfa(_)
            | Form::Grammar(_)
            | Form::Pda(_)
                if let Some(pieces) = self.alphabet().cut_for(alphabet) =>
            {
                let image = |pieces: Vec<_>| {
                    let words = pieces.into_iter().map(|piece| Word::new(vec![piece]));
                    Language::from(FiniteSet::new(words.collect()))
                };
                let images = Vec::from_iter(pieces.into_iter().map(image));
                super::closure::substitute(self, &images, &mut Silent, budget)?
            }
            _ if !self.takes_any_symbol() || self.alphabet().includes(alphabet) => self.clone(),
            Form::Turing(machine) => machine.listing(alphabet, budget)?.into(),
            Form::Derived(derived) => {
                let operands = derived.operands.iter().map(|own| own.read_over(alphabet, budget));
                let mut wider = Derived::clone(derived);
                wider.operands = operands.collect::<Result<_, _>>()?;
                wider.alphabet = derived.alphabet.union(alphabet);
                Language::new(Form::Derived(wider.into()))
            }
            _ => self.clone(),
        })
    }

    /// The same words over an alphabet that also has these symbols, within the default budget.
    pub fn widen(&self, symbols: &Alphabet) -> Result<Language, Error> {
        self.widened(symbols, &Budget::default())
    }

    /// As [`Language::widen`], within `budget`.
    pub fn widened(&self, symbols: &Alphabet, budget: &Budget) -> Result<Language, Error> {
        let language = self.read_over(symbols, budget)?;
        let alphabet = Alphabet::new(language.alphabet().union(symbols).symbols().iter().copied());
        if matches!(language.form(), Form::Defined(_)) && alphabet == *language.alphabet() {
            return Ok(language);
        }
        language.formalism().widen(&alphabet, budget)
    }
}
