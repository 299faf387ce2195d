//! Emptiness, finiteness, universality and separation, each in the terms of the language's own chapter.

use super::phrases::counted;
use super::{Named, Table, Text, Working, comparison, context_free, regular};
use crate::automata::context_free::Grammar;
use crate::automata::regular::Question;
use crate::automata::{Budget, Error, Language, Selection, Word};

fn is_finite_automaton(language: &Language) -> bool {
    !language.is_written_context_free() && !language.is_opaque()
}

/// The grammar of a language that is no finite automaton, if one is found.
fn shown_grammar(
    named: Named,
    working: &mut Working,
    budget: &Budget,
) -> Result<Option<Grammar>, Error> {
    match super::operators::shown_grammar(named, working, budget) {
        Err(Error::Inapplicable { .. }) => Ok(None),
        grammar => grammar.map(Some),
    }
}

pub fn emptiness(named: Named, budget: &Budget) -> Result<Working, Error> {
    let mut working = Working::new(format!("Emptiness of {}", named.name));
    if is_finite_automaton(named.language) {
        regular::emptiness(named.language, &mut working, budget)?;
    } else if let Some(grammar) = shown_grammar(named, &mut working, budget)? {
        context_free::emptiness(&grammar, &mut working, budget)?;
    } else {
        let nothing = Named { name: "∅", language: &Language::of_words([]) };
        working.say("It is empty exactly if it lies in ∅.");
        working.steps.extend(comparison(named, nothing, Question::Included, None, budget)?.steps);
    }
    Ok(working)
}

pub fn finiteness(Named { name, language }: Named, budget: &Budget) -> Result<Working, Error> {
    const WORDS_SHOWN: usize = 4;
    let mut working = Working::new(format!("Finiteness of {name}"));
    if is_finite_automaton(language) {
        regular::finiteness(language, &mut working, budget)?;
    } else if let Some(grammar) = shown_grammar(Named { name, language }, &mut working, budget)? {
        context_free::finiteness(&grammar, &mut working, budget)?;
    } else if language.is_finite(budget)? {
        working.say(
            "It has no automaton or grammar to look at. Its definition bounds the length of \
                     a word, so it is finite.",
        );
    } else {
        let first = language
            .words(Selection { shortest: 0, longest: usize::MAX, most: WORDS_SHOWN }, budget)?;
        let lead = "It has no automaton or grammar to look at. Arithmetic on the exponents that its definition allows \
                    shows that they have no bound, so it is infinite. Its words begin ";
        working.say(
            Text::from(lead).then(Text::join(first.into_iter().map(Text::from), ", ")).then(", …"),
        );
    }
    Ok(working)
}

pub fn universality(named: Named, budget: &Budget) -> Result<Working, Error> {
    let mut working = Working::new(format!("Universality of {}", named.name));
    if is_finite_automaton(named.language) {
        regular::universality(named, &mut working, budget)?;
    } else {
        let all = Named {
            name: "Σ*",
            language: &Language::of_symbols(named.language.alphabet()).star(budget)?,
        };
        working.say("It has every word exactly if Σ* lies in it.");
        working.steps.extend(comparison(all, named, Question::Included, None, budget)?.steps);
    }
    Ok(working)
}

/// Which of two words the suffix that was `found` leads into the language.
pub fn separator(
    language: &Language,
    words: [&Word; 2],
    found: Option<&Word>,
    upto: Option<usize>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    if let Some(upto) = upto {
        working.say(format!(
            "Each suffix of at most {} is tried in turn after both words.",
            counted(upto, "symbol")
        ));
    }
    let Some(suffix) = found else {
        working.say(if upto.is_some() {
            "None tells them apart. That says nothing of longer ones."
        } else {
            "No suffix tells them apart."
        });
        return Ok(());
    };
    let mut table = Table::new(["word", "suffix", "together", "in the language"]);
    for word in words {
        let whole = language.alphabet().read(word)?.concat(suffix, budget)?;
        let verdict = if language.contains(&whole, budget)? { "yes" } else { "no" };
        table.push(
            vec![word.clone().into(), suffix.clone().into(), whole.into(), verdict.into()],
            budget,
        )?;
    }
    working.table(table);
    Ok(())
}

/// `suffixes` has a row for each word, with its separator from each earlier one.
pub fn separators(
    words: &[Word],
    suffixes: &[Vec<Option<Word>>],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    working.say("Each cell holds the first suffix that leads exactly one of its two words into the language.");
    let heads = words[..words.len().saturating_sub(1)].iter().cloned().map(Text::from);
    let mut table = Table::new([Text::default()].into_iter().chain(heads));
    for (word, row) in words.iter().zip(suffixes).skip(1) {
        let cells = row.iter().map(|suffix| suffix.clone().map_or("none".into(), Text::from));
        table.push([word.clone().into()].into_iter().chain(cells).collect(), budget)?;
    }
    working.table_unless_empty(table);
    working.say(match suffixes.iter().flatten().all(Option::is_some) {
        true => format!(
            "A DFA must be in different states after any two of these words, so it has at least {}.",
            counted(words.len(), "state")
        ),
        false => "Not every two are told apart, so this does not show that each needs a state of its own.".into(),
    });
    Ok(())
}
