//! Listing, counting and sampling words.

use std::ops::ControlFlow;
use std::sync::Arc;

use num_bigint::BigUint;

use super::derived::Derivation;
use super::kinds::Class;
use super::proof::{attempt, synthesis};
use super::{Form, Language, derived};
use crate::automata::regular::{Dfa, Identity, Nfa, Subsets, list_words};
use crate::automata::{Budget, Error, Random, Word};

/// Which words to list: the first `most` whose lengths lie between the two bounds.
#[derive(Clone, Copy, Debug)]
pub struct Selection {
    pub shortest: usize,
    pub longest: usize,
    pub most: usize,
}

impl Selection {
    pub fn of_length(length: usize) -> Selection {
        Selection { shortest: length, longest: length, most: usize::MAX }
    }
}

impl Language {
    /// All words of at most `length` symbols, in order.
    pub fn words_up_to(&self, length: usize, budget: &Budget) -> Result<Vec<Word>, Error> {
        self.words(Selection { shortest: 0, longest: length, most: usize::MAX }, budget)
    }

    pub(crate) fn words(&self, selection: Selection, budget: &Budget) -> Result<Vec<Word>, Error> {
        let lengths = selection.shortest..=selection.longest;
        if let Some(words) = self.listed_words() {
            return Ok(words
                .iter()
                .filter(|word| lengths.contains(&word.len()))
                .take(selection.most)
                .cloned()
                .collect());
        }
        if let Form::Unrestricted(grammar) = self.form() {
            return grammar.words(lengths, selection.most, budget);
        }
        if self.is_opaque() {
            /// From this length on, the first words are sought in a grammar if there is one.
            const LONG_WORD: usize = 64;
            if selection.shortest >= LONG_WORD
                && selection.most < usize::MAX
                && let Some(grammar) = synthesis::grammar_for(self, budget)?
                && let Some(words) =
                    attempt(budget, |budget| grammar.words(selection, budget).map(Some))?
            {
                return Ok(words);
            }
            return derived::tested_words(self, selection, budget);
        }
        if self.is_written_context_free() {
            return Ok(self.grammar(budget)?.words(lengths, selection.most, budget)?);
        }
        let (mut words, mut bytes) = (Vec::new(), 0);
        if selection.most > 0 {
            list_words(&*self.trim_nfa(budget)?, lengths, budget, |word| {
                bytes += 3 * size_of::<Word>() + size_of_val(word.symbols());
                words.push(word);
                budget.check_memory(bytes)?;
                Ok(if words.len() == selection.most {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                })
            })?;
        }
        Ok(words)
    }

    /// How many words have exactly `length` symbols.
    pub fn count_words(&self, length: usize, budget: &Budget) -> Result<BigUint, Error> {
        Ok(match self.class(budget)? {
            Class::Regular => self.dfa_up_to(length, budget)?.count_words(length, budget)?,
            Class::ContextFree => self.grammar(budget)?.count_words(length, budget)?,
            Class::Beyond => match self.form() {
                Form::Derived(derived) if derived.operation == Derivation::Complement => {
                    let inside = &derived.operands[0];
                    Language::of_symbols(inside.alphabet())
                        .star(budget)?
                        .count_words(length, budget)?
                        - inside.count_words(length, budget)?
                }
                Form::Defined(defined)
                    if let Some(count) = defined.count_by_tallies(length, budget)? =>
                {
                    count
                }
                _ if let Some(grammar) = synthesis::grammar_for(self, budget)?
                    && let Some(count) = attempt(budget, |budget| {
                        grammar.count_words(length, budget).map(Some)
                    })? =>
                {
                    count
                }
                _ => self.words(Selection::of_length(length), budget)?.len().into(),
            },
        })
    }

    /// A word of `length` symbols, or `None` if there is none. In a regular language each is as
    /// likely as any other.
    pub fn sample(&self, length: usize, seed: u64, budget: &Budget) -> Result<Option<Word>, Error> {
        Ok(match self.class(budget)? {
            Class::Regular => {
                self.dfa_up_to(length, budget)?.sample(length, &mut Random::new(seed), budget)?
            }
            Class::ContextFree => self.grammar(budget)?.sample(length, seed, budget)?,
            Class::Beyond => {
                const GUESSES: usize = 50;
                if let Form::Defined(defined) = self.form()
                    && let Some(word) = defined.guess(length, &mut Random::new(seed), budget)?
                {
                    return Ok(Some(word));
                }
                let (candidates, mut random) =
                    (derived::candidates(self, budget)?, Random::new(seed));
                for _ in 0..GUESSES {
                    let guess = candidates.sample(
                        length,
                        random.index(u32::MAX as usize) as u64,
                        budget,
                    )?;
                    let Some(guess) = guess else { return Ok(None) };
                    if self.contains(&guess, budget)? {
                        return Ok(Some(guess));
                    }
                }
                let words = self.words(Selection::of_length(length), budget)?;
                words.get(Random::new(seed).index(words.len().max(1))).cloned()
            }
        })
    }

    fn dfa_up_to(&self, length: usize, budget: &Budget) -> Result<Arc<Dfa>, Error> {
        /// With more subsets than this, the states that cannot accept at just that length are dropped.
        const MANY_SUBSETS: usize = 1 << 14;
        if let Form::Dfa(dfa) = self.form() {
            return Ok(Arc::new(dfa.trimmed()));
        }
        let subsets = |nfa: &Nfa, budget: &Budget| {
            Subsets::new(nfa, Identity::StatesThatMatter).up_to_length(length, budget)
        };
        let nfa = self.trim_nfa(budget)?;
        let of_that_length = |_| {
            budget.check_machine(nfa.state_count().saturating_mul(length), 0)?;
            subsets(
                &nfa.intersection(&Nfa::of_length(nfa.alphabet(), length), budget)?.trimmed(),
                budget,
            )
        };
        let few = budget
            .clone()
            .with_max_states(MANY_SUBSETS.max(2 * nfa.state_count()).min(budget.max_states()));
        Ok(Arc::new(
            subsets(&nfa, &few).or_else(of_that_length).or_else(|_| subsets(&nfa, budget))?,
        ))
    }
}
