//! What the minimal DFA says of a language: its residuals, and how its words pump.

use num_bigint::BigUint;

use super::procedure::Procedure;
use super::{Form, Language, Log, closure, compare, convert};
use crate::automata::regular::Dfa;
use crate::automata::{Answer, Budget, Error, Meter, Names, Silent, Word, tuples};

/// The first word that exactly one of the two has.
pub fn separating_word(
    left: &Language,
    right: &Language,
    budget: &Budget,
) -> Result<Option<Word>, Error> {
    match left.equals(right, budget)? {
        Answer::Proved => Ok(None),
        Answer::Refuted(difference) => Ok(Some(difference.word)),
        Answer::Undecided { .. } => Err(Error::Undecided(
            "no suffix was found that tells two words apart, and no proof that there is none",
        )),
    }
}

/// The minimal DFA, each state named by the first word of its class.
pub fn residual_automaton(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Dfa, Error> {
    let dfa = language.minimal(budget)?;
    let names = Names::given(dfa.first_words(budget)?.iter().map(Word::to_string).collect());
    let dfa = dfa.with_names(names);
    log.note(Procedure::Residuals(&dfa))?;
    Ok(dfa)
}

/// The first word of each Myhill–Nerode class, in order.
pub fn residuals(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Vec<Word>, Error> {
    let dfa = residual_automaton(language, log, budget)?;
    log.note(Procedure::DistinctClasses(&dfa))?;
    Ok(dfa.first_words(budget)?)
}

/// The first suffix that leads exactly one of the two words into the language.
pub fn separate(
    language: &Language,
    words: [&Word; 2],
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Option<Word>, Error> {
    let own = match language.is_plainly_regular(budget)? {
        true => language.trim_nfa(budget).map(|nfa| Language::new(Form::Nfa(nfa)))?,
        false => {
            compare::comparable(language, &Language::of_words(words.map(Word::clone)), budget)?.0
        }
    };
    let after = |word: &Word| {
        closure::left_quotient(&own, &Language::of_words([word.clone()]), &mut Silent, budget)
    };
    let left = after(words[0])?;
    let right = if words[0] == words[1] { left.clone() } else { after(words[1])? };
    log.note(Procedure::Separate([(words[0], &left), (words[1], &right)]))?;
    separating_word(&left, &right, budget)
}

/// The same among the suffixes of at most `upto` symbols, for which only membership has to be asked.
pub fn separate_within(
    language: &Language,
    words: [&Word; 2],
    upto: usize,
    budget: &Budget,
) -> Result<Option<Word>, Error> {
    if language.is_plainly_regular(budget)? {
        return Ok(
            separate(language, words, &mut Silent, budget)?.filter(|suffix| suffix.len() <= upto)
        );
    }
    let (alphabet, mut meter) = (language.alphabet(), Meter::default());
    let words = [alphabet.read(words[0])?, alphabet.read(words[1])?];
    for length in 0..=if alphabet.len() == 0 || words[0] == words[1] { 0 } else { upto } {
        for suffix in tuples(&vec![alphabet.symbols().to_vec(); length]) {
            let mut has =
                |word: &Word| language.ask(&[word.symbols(), &suffix].concat(), &mut meter, budget);
            if has(&words[0])? != has(&words[1])? {
                return Ok(Some(Word::over(alphabet, suffix)));
            }
        }
    }
    Ok(None)
}

/// A length from which on every word pumps.
pub fn pumping_length(
    language: &Language,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<BigUint, Error> {
    if language.is_written_context_free() {
        let grammar = convert::shown_grammar(language, log, budget)?;
        log.note(Procedure::PumpingLengthOfGrammar(&grammar))?;
        return Ok(grammar.pumping_length(budget)?);
    }
    let dfa = language.minimal(budget)?;

    log.note(Procedure::PumpingLengthOfDfa(&dfa))?;

    Ok(dfa.state_count().into())
}

fn pump_in_a_tree(
    language: &Language,
    word: &Word,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Vec<(&'static str, Word)>, Error> {
    let grammar = convert::shown_grammar(language, log, budget)?;
    log.note(Procedure::PumpTree(&grammar, word))?;
    match grammar.pump(word, budget)? {
        Some(pump) => Ok(["u", "v", "x", "y", "z"].into_iter().zip(pump.pieces).collect()),
        None => Err(Error::inapplicable(
            "no variable repeats on a path of this word's tree",
            format!(
                "one does for every member of {} symbols or more",
                grammar.pumping_length(budget)?
            ),
        )),
    }
}

/// `word` in the symbols of the language, to which it must belong.
pub fn member_to_pump(language: &Language, word: &Word, budget: &Budget) -> Result<Word, Error> {
    if !language.contains(word, budget)? {
        return Err(Error::inapplicable(
            "this word is not in the language",
            "the pumping lemma speaks of members; `sample(L, length: n)` gives one",
        ));
    }
    Ok(language.alphabet().read(word)?.into_owned())
}

/// A split of `word` with a part, or for a grammar two, that can be repeated or left out, with the
/// name of each part.
pub fn pump(
    language: &Language,
    word: &Word,
    log: &mut dyn Log,
    budget: &Budget,
) -> Result<Vec<(&'static str, Word)>, Error> {
    let word = member_to_pump(language, word, budget)?;
    if language.is_written_context_free() {
        return pump_in_a_tree(language, &word, log, budget);
    }
    let dfa = language.minimal(budget)?;
    let Some((path, first)) = dfa.first_repeat(&word) else {
        return Err(Error::inapplicable(
            "the run on this word repeats no state",
            format!("every member of {} symbols or more does", dfa.state_count()),
        ));
    };
    let second = path.len() - 1;
    log.note(Procedure::PumpRun { dfa: &dfa, word: &word, path: &path, first })?;

    Ok(vec![
        ("x", word.slice(0..first)),
        ("y", word.slice(first..second)),
        ("z", word.slice(second..word.len())),
    ])
}
