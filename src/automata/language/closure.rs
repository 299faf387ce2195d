//! The closure operations beyond the Boolean and rational ones.

use super::{Form, Language};
use crate::automata::regular::{Dfa, Nfa};
use crate::automata::{Alphabet, Budget, Error, Recorder, Symbol, Word};

/// An operation on one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closure {
    Prefixes,
    Suffixes,
    Infixes,
    Subsequences,
    SameLength,
    Cycle,
    ReversingShift,
    SquareRoot,
    Half,
    Root,
    TaggedPower { marker: Symbol, counter: Symbol },
}

impl Closure {
    /// How the construction goes on an automaton.
    fn idea(self) -> &'static str {
        match self {
            Closure::Prefixes => {
                "Every state from which an accepting one can be reached becomes accepting."
            }
            Closure::Suffixes => "Every reachable state becomes a start state.",
            Closure::Infixes => {
                "Every useful state becomes both a start state and an accepting one."
            }
            Closure::Subsequences => "Beside every move goes an ε-move, which skips its symbol.",
            Closure::SameLength => "Every move may read any symbol.",
            Closure::Cycle => {
                "Guess the state between u and v, and remember it. Read v from there to an accepting state, and then u from the start back to the guess."
            }
            Closure::ReversingShift => {
                "Guess the state between u and v, and remember it. Read v from there to an accepting state, and then walk backwards from the guess to the start."
            }
            Closure::SquareRoot => {
                "Guess the state in the middle of ww. Run one copy from the start and one from the guess, both on w; the first must end in the guess, and the second must accept."
            }
            Closure::Half => {
                "One copy reads the word from the start, while another walks backwards from an accepting state on any symbols. They must meet."
            }
            Closure::Root => {
                "A state records where the word leads from each state of the minimal DFA. It accepts if following that map from the start meets an accepting state."
            }
            Closure::TaggedPower { .. } => {
                "Before the marker, a state records where the word leads from each state of the minimal DFA. After it, each counter follows that map once, from the start."
            }
        }
    }
}

impl Language {
    pub(crate) fn closure(
        &self,
        operation: Closure,
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let nfa = self.shown_operand(recorder, budget)?;
        recorder.say(operation.idea());
        Ok(match operation {
            Closure::Prefixes => return self.in_own_kind(nfa.prefixes(), budget),
            Closure::Suffixes => nfa.suffixes(),
            Closure::Infixes => nfa.prefixes().suffixes(),
            Closure::Subsequences => nfa.subsequences(),
            Closure::SameLength => nfa.same_length(budget)?,
            Closure::Cycle => self.lean_nfa(budget)?.cycle(budget)?,
            Closure::ReversingShift => self.lean_nfa(budget)?.reversing_shift(budget)?,
            Closure::SquareRoot => self.lean_nfa(budget)?.square_root(budget)?,
            Closure::Half => self.lean_nfa(budget)?.half(budget)?,
            Closure::Root => return Ok(self.minimal(budget)?.root(budget)?.into()),
            Closure::TaggedPower { marker, counter } => {
                self.minimal(budget)?.tagged_power(marker, counter, budget)?
            }
        }
        .into())
    }

    /// A DFA if this language is one and `nfa`, which was made from it, is still deterministic.
    fn in_own_kind(&self, nfa: Nfa, budget: &Budget) -> Result<Language, Error> {
        Ok(if matches!(self.form(), Form::Dfa(_)) && nfa.is_deterministic() {
            Dfa::from_deterministic(&nfa, budget)?.into()
        } else {
            nfa.into()
        })
    }

    pub(crate) fn shuffle(
        &self,
        other: &Language,
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Language, Error> {
        recorder.say("Run both machines side by side. At each step either one moves, and both must end in accepting states.");
        let (left, right) = self.aligned(other)?;
        Ok(left.lean_nfa(budget)?.shuffle(&*right.lean_nfa(budget)?, budget)?.into())
    }

    pub(crate) fn perfect_shuffle(
        &self,
        other: &Language,
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Language, Error> {
        recorder.say("Run both machines side by side, with a bit that says whose turn it is. Both must accept when it is the first one's turn.");
        let (left, right) = self.aligned(other)?;
        Ok(left.lean_nfa(budget)?.perfect_shuffle(&*right.lean_nfa(budget)?, budget)?.into())
    }

    /// What may follow a word of `by`. The alphabet stays this language's.
    pub(crate) fn left_quotient(
        &self,
        by: &Language,
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let (own, by) = self.aligned(by)?;
        let nfa = own.shown_operand(recorder, budget)?;
        recorder.say("The states to which a word of the divisor leads become the start states.");
        own.in_own_kind(nfa.left_quotient(&*by.lean_nfa(budget)?, budget)?, budget)
    }

    /// What a word of `by` may follow. The alphabet stays this language's.
    pub(crate) fn right_quotient(
        &self,
        by: &Language,
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let (own, by) = self.aligned(by)?;
        let nfa = own.shown_operand(recorder, budget)?;
        recorder.say(
            "The states from which a word of the divisor is accepted become the accepting ones.",
        );
        own.in_own_kind(nfa.right_quotient(&*by.lean_nfa(budget)?, budget)?, budget)
    }

    /// Replaces each symbol by its language in `images`, which follows the order of the alphabet.
    pub(crate) fn substitute(
        &self,
        images: &[Language],
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let alphabet =
            Alphabet::inferred(images.iter().flat_map(|image| image.alphabet().symbols()).copied());
        let written: Option<Vec<_>> = images.iter().map(Language::written_regex).collect();
        if let Some((regex, images)) = self.written_regex().zip(written) {
            recorder.say("Each symbol of the regex gives way to a regex for its image.");
            return Ok(regex.substituted(&images, &alphabet).into());
        }
        let images: Vec<_> =
            images.iter().map(|image| image.lean_nfa(budget)).collect::<Result<_, _>>()?;
        let nfa = self.shown_operand(recorder, budget)?;
        recorder.say(
            "Each move gives way to a copy of the automaton of its image, joined in by ε-moves.",
        );
        Ok(nfa
            .substituted(
                &images.iter().map(|image| &**image).collect::<Vec<_>>(),
                &alphabet,
                budget,
            )?
            .into())
    }

    /// The words over `alphabet` that become members when each symbol is replaced by its image.
    pub(crate) fn preimage(
        &self,
        alphabet: &Alphabet,
        images: &[Word],
        recorder: &mut Recorder,
        budget: &Budget,
    ) -> Result<Language, Error> {
        let images: Vec<Word> = images
            .iter()
            .map(|image| Ok(self.alphabet().read(image)?.into_owned()))
            .collect::<Result<_, Error>>()?;
        let nfa = self.shown_operand(recorder, budget)?;
        recorder.say("The states stay. A symbol now leads wherever its image led.");
        self.in_own_kind(nfa.preimage(alphabet, &images, budget)?, budget)
    }
}
