//! The operations that a finite transducer carries out, and so keep a language regular or context-free.
//!
//! Hopcroft and Ullman (1979), and Levenshtein (1966) for the edits. The cost is that of a product with the transducer.

use rustc_hash::FxHashSet;

use super::kinds::Class;
use super::procedure::{AutomatonConstruction, GrammarConstruction, Procedure, Unbuilt};
use super::{Closure, Derivation, Language, Log, closure, convert, derived};
use crate::automata::context_free::Transducer;
use crate::automata::regular::NfaBuilder;
use crate::automata::{
    Alphabet, Answer, Budget, Error, Limit, Meter, Names, StateId, Symbol, tuples,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transduction {
    OddPlaces,
    SwapPairs,
    /// At most so many symbols are inserted, deleted or replaced.
    Edits(usize),
}

/// A transducer whose first state starts and accepts.
fn starting(states: usize, names: Names) -> Transducer {
    let mut transducer = Transducer::new(states, names);
    transducer.starts.push(StateId::new(0));
    transducer.accepting[0] = true;
    transducer
}

impl Transduction {
    fn transducer(self, alphabet: &Alphabet, budget: &Budget) -> Result<Transducer, Limit> {
        let (symbols, home) = (alphabet.symbols().iter().copied().map(Some), StateId::new(0));
        let mut transducer;
        match self {
            Transduction::OddPlaces => {
                transducer = starting(2, Names::given(vec!["keep".into(), "skip".into()]));
                for symbol in symbols {
                    transducer.add_move((home, symbol), (StateId::new(1), symbol), budget)?;
                    transducer.add_move((StateId::new(1), symbol), (home, None), budget)?;
                }
            }
            Transduction::SwapPairs => {
                let names = alphabet
                    .symbols()
                    .iter()
                    .flat_map(|own| [format!("hold_{own}"), format!("owe_{own}")]);
                transducer =
                    starting(1, Names::given(["even".into()].into_iter().chain(names).collect()));
                for first in symbols.clone() {
                    let (hold, owe) = (transducer.add_state(), transducer.add_state());
                    transducer.add_move((home, first), (hold, None), budget)?;
                    symbols.clone().try_for_each(|second| {
                        transducer.add_move((hold, second), (owe, second), budget)
                    })?;
                    transducer.add_move((owe, None), (home, first), budget)?;
                }
            }
            Transduction::Edits(most) => {
                budget.check_machine(most.saturating_add(1), most)?;
                transducer = starting(most + 1, Names::plain_numbers());
                transducer.accepting.fill(true);
                let labels = symbols.chain([None]);
                for (made, read) in
                    (0..=most).flat_map(|made| labels.clone().map(move |read| (made, read)))
                {
                    for write in labels.clone().filter(|&write| read.or(write).is_some()) {
                        let next = made + usize::from(read != write);
                        if next <= most {
                            transducer.add_move(
                                (StateId::new(made), read),
                                (StateId::new(next), write),
                                budget,
                            )?;
                        }
                    }
                }
            }
        }
        Ok(transducer)
    }

    pub fn apply(
        self,
        language: &Language,
        log: &mut dyn Log,
        budget: &Budget,
    ) -> Result<Language, Error> {
        if language.is_opaque() {
            log.note(Procedure::Keep(Unbuilt::OpaqueOperand))?;
            return derived::keep(Derivation::Closure(Closure::Transduce(self)), &[language]);
        }
        let (alphabet, transducer) =
            (language.alphabet(), self.transducer(language.alphabet(), budget)?);
        if language.is_written_context_free() {
            let grammar = convert::shown_grammar(language, log, budget)?;
            log.note(Procedure::Transduce(self, Class::ContextFree))?;
            return Ok(transducer.image(&grammar, alphabet, budget)?.into());
        }
        let nfa = convert::shown_operand(language, log, budget)?;
        log.note(Procedure::Transduce(self, Class::Regular))?;
        Ok(transducer.image_of_automaton(&nfa, alphabet, budget)?.into())
    }

    /// The words over `alphabet` from which it makes `word`.
    pub(super) fn originals(
        self,
        word: &[Symbol],
        alphabet: &Alphabet,
        meter: &mut Meter,
        budget: &Budget,
    ) -> Result<Vec<Vec<Symbol>>, Limit> {
        if !word.iter().all(|&symbol| alphabet.contains(symbol)) {
            return Ok(Vec::new());
        }
        let mut kept = |original: Vec<Symbol>| {
            meter.spend(derived::STEPS_PER_QUESTION, budget).map(|()| original)
        };
        match self {
            Transduction::OddPlaces => {
                let places =
                    word.iter().flat_map(|&symbol| [vec![symbol], alphabet.symbols().to_vec()]);
                tuples(&Vec::from_iter(places)).map(kept).collect()
            }
            Transduction::SwapPairs => {
                let swapped = || word.chunks(2).flat_map(|pair| [pair[1], pair[0]]).collect();
                Ok(Vec::from_iter(word.len().is_multiple_of(2).then(swapped)))
            }
            Transduction::Edits(most) => {
                let (mut found, mut seen) =
                    (vec![word.to_vec()], FxHashSet::from_iter([word.to_vec()]));
                let (mut done, mut round) = (0, 0);
                while round < most && done < found.len() {
                    for index in std::mem::replace(&mut done, found.len())..done {
                        let near = found[index].clone();
                        for (from, to) in
                            (0..=near.len()).flat_map(|at| [(at, at), (at, near.len().min(at + 1))])
                        {
                            for new in alphabet.symbols().chunks(1).chain([&[][..]]) {
                                let edited = kept([&near[..from], new, &near[to..]].concat())?;
                                found.extend(seen.insert(edited.clone()).then_some(edited));
                            }
                        }
                    }
                    round += 1;
                }
                Ok(found)
            }
        }
    }
}

/// The words over `alphabet` that can become members when each symbol is replaced by a word of its image.
pub fn inverse_substitution(
    language: &Language,
    alphabet: &Alphabet,
    images: &[Language],
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Language, Error> {
    log.note(Procedure::Images(alphabet, images))?;
    let images: Vec<Language> = images
        .iter()
        .map(|image| image.read_over(language.alphabet(), budget))
        .collect::<Result<_, _>>()?;
    if language.is_written_context_free() {
        let grammar = convert::shown_grammar(language, log, budget)?;
        let (mut transducer, home) = (starting(1, Names::Numbered), StateId::new(0));
        for (&symbol, image) in alphabet.symbols().iter().zip(&images) {
            let nfa = image.trim_nfa(budget)?;
            let states = Vec::from_iter(nfa.states().map(|_| transducer.add_state()));
            for start in nfa.starts() {
                transducer.add_move((home, None), (states[start.index()], Some(symbol)), budget)?;
            }
            for (from, label, to) in nfa.all_moves() {
                let read = label.map(|letter| nfa.alphabet().symbol(letter));
                transducer.add_move(
                    (states[from.index()], read),
                    (states[to.index()], None),
                    budget,
                )?;
            }
            nfa.accepting_states().try_for_each(|end| {
                transducer.add_move((states[end.index()], None), (home, None), budget)
            })?;
        }
        log.note(Procedure::OnGrammars(GrammarConstruction::Preimage))?;
        return Ok(transducer.image(&grammar, alphabet, budget)?.into());
    }
    let nfa = convert::shown_operand(language, log, budget)?;
    log.note(Procedure::OnAutomata(AutomatonConstruction::InverseSubstitution))?;
    let (mut result, mut meter) = (NfaBuilder::new(alphabet, nfa.state_count()), Meter::default());
    // Only a word without symbols needs the ε-moves, since each new move follows them itself.
    nfa.epsilon_closure(nfa.starts().iter().copied())
        .into_iter()
        .for_each(|state| result.start(state));
    nfa.accepting_states().for_each(|state| result.accept(state));
    for (from, (letter, image)) in
        nfa.states().flat_map(|from| alphabet.letters().zip(&images).map(move |own| (from, own)))
    {
        meter.spend(nfa.state_count() + nfa.move_count(), budget)?;
        if image.is_plainly_regular(budget)? {
            let reached =
                nfa.with_ends([from], []).reached_by(&*image.trim_nfa(budget)?, budget)?;
            reached.into_iter().for_each(|to| result.add_move(from, Some(letter), to));
            continue;
        }
        for to in nfa.states() {
            meter.spend(derived::STEPS_PER_QUESTION * nfa.move_count(), budget)?;
            match image
                .intersection(&nfa.with_ends([from], [to]).into(), budget)?
                .is_empty(budget)?
            {
                Answer::Proved => {}
                Answer::Refuted(_) => result.add_move(from, Some(letter), to),
                Answer::Undecided { .. } => {
                    return Err(Error::Undecided("nothing tells where the words of an image lead"));
                }
            }
        }
    }
    closure::in_own_kind(language, result.finish().with_names(nfa.names().clone()), budget)
}
