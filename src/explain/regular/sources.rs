//! The regexes that analysis by paths gives, and the classes in which it is minimal.

use super::paths;
use crate::automata::regular::to_regex::branches::{self, Separation};
use crate::automata::regular::to_regex::classes::{self, ChainFlaw, Flat, TermFlaw};
use crate::automata::regular::to_regex::{Layout, traced_source};
use crate::automata::regular::{Nfa, Regex};
use crate::automata::{Budget, Limit, Word};
use crate::explain::phrases::{counted, state_set};
use crate::explain::{Table, Text, Working, recipes};

/// The source that the terms trace out, and the regex that analysis gives for it.
pub fn path_regex(regex: &Regex, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let source = match traced_source(regex, budget)? {
        Ok(source) => source,
        Err(flaw) => {
            working
                .say(format!("The terms cannot be walked as the paths of a source, since {flaw}."));
            return Ok(());
        }
    };
    working.say(recipes::FROM_PATH_REGEX.0);
    working.display(source.clone());
    let again = paths(&source, Layout::Terms, working, budget)?;
    working.say(
        Text::from("So analysis gives ")
            .then(again)
            .then(", which must be the regex itself up to the order of terms."),
    );
    Ok(())
}

/// The branches of each term.
pub fn branches(regex: &Regex, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    working.say(
        "A branch is some factors of a term from its left end on, and then a branch of the next factor. A letter has \
         the branches ε and itself. P* has ε, and P* followed by each branch of P.",
    );
    let mut table = Table::new(["term", "branches"]);
    for term in regex.terms(regex.root()).into_iter().map(|id| regex.part(id)) {
        let own = Text::join(branches::branches(&term, budget)?.into_iter().map(Text::from), ", ");
        table.push(vec![term.into(), own], budget)?;
    }
    working.table(table);
    Ok(())
}

pub fn separability(separation: &Separation) -> Text {
    let lead = Text::from(
        "At no letter does the first part from the branches of the second where one of them has another letter",
    );
    match separation {
        Separation::Separable { common, own, other } => Text::from("After ")
            .then(common.clone())
            .then(" the first goes on with ")
            .then(*own)
            .then(". No branch of the second does, but one goes on with ")
            .then(*other)
            .then("."),
        Separation::FirstIsBranch => {
            lead.then(". It is itself one of them, and so is only weakly separable.")
        }
        Separation::SecondIsBranch => {
            lead.then(". The second is one of its own branches, so it is only weakly separable.")
        }
        Separation::Same => "Both are the same term.".into(),
        Separation::Inseparable => lead.then(", and neither is a branch of the other."),
    }
}

pub fn cyclic_similarity(
    words: [&Word; 2],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut table = Table::new(["word", "is a power of"]);
    words.iter().try_for_each(|&word| {
        table.push(vec![word.clone().into(), classes::primitive_root(word).into()], budget)
    })?;
    working.say("Take the shortest word of which each is a power.");
    working.table(table);
    let verb = if classes::are_cyclically_similar(words[0], words[1]) { "is a" } else { "is no" };
    working.say(format!("The second root {verb} rotation of the first."));
    Ok(())
}

pub fn source_classes(source: &Nfa, working: &mut Working) {
    working.say(
        "A source is in K₁ if it consists of chains from the start to its one final vertex, whose words all begin and \
         all end in different letters.",
    );
    working.say(match classes::chains(source) {
        Ok(words) => Text::from("Its chains spell ")
            .then(Text::join(words.into_iter().map(Text::from), ", "))
            .then(", so it is."),
        Err(ChainFlaw::Finals(count)) => {
            format!("It is not: the final vertices number {count}.").into()
        }
        Err(ChainFlaw::Vertex(vertex)) => Text::from("It is not: the edges at ")
            .then(Text::state(source.names().get(vertex)))
            .then(" are not those of such chains."),
        Err(ChainFlaw::SameLastLetter(last)) => {
            Text::from("It is not: two chains end in ").then(last).then(".")
        }
    });
    let (finals, letters) =
        (state_set(source.names(), source.accepting_states()), source.alphabet().len());
    let verdict = if classes::has_many_finals(source) { "it is" } else { "it is not" };
    let lead =
        Text::from("It is in K₂ if it has more final vertices than letters. It has ").then(finals);
    working.say(lead.then(format!(" and {}, so {verdict}.", counted(letters, "letter"))));
    let others = source.accepting_states().filter(|state| !source.starts().contains(state)).count();
    if classes::has_many_finals(source) && others <= letters {
        working.say(
            "That counts the start, and so analysis by paths may still give a smallest regex.",
        );
    }
}

pub fn regex_classes(
    flat: &Result<Flat, TermFlaw>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(
        "M₁ and M₂ hold only regexes that analysis by paths gives, in which each star is that of one word. That word \
         may not begin like the word after it, nor end like the word before it.",
    );
    let Flat { terms, similar, twins } = match flat {
        Ok(flat) => flat,
        Err(flaw) => {
            working.say(match flaw {
                TermFlaw::NoPathRegex(flaw) => {
                    format!("Analysis never gives this regex: {flaw}.").into()
                }
                TermFlaw::Star(star) => {
                    Text::from(star.clone()).then(" is not the star of one word.")
                }
                TermFlaw::Overlap(star) => {
                    Text::from(star.clone()).then(" begins or ends like its neighbour.")
                }
            });
            return Ok(());
        }
    };
    let mut table = Table::new(["term", "shortest word before", "last starred word", "after it"]);
    for term in terms {
        let parts = term.last_loop.iter().flat_map(|own| {
            [Word::new(term.front.clone()), own.clone(), Word::new(term.tail.clone())]
        });
        table.push(
            [term.regex.clone().into()].into_iter().chain(parts.map(Text::from)).collect(),
            budget,
        )?;
    }
    working.table(table);
    let both =
        |pair: &[usize; 2]| Text::join(pair.map(|term| terms[term].regex.clone().into()), " and ");
    working.say(match similar {
        None => "No two of the last starred words are cyclically similar, so it is in M₁.".into(),
        Some(pair) => Text::from("The last starred words of ")
            .then(both(pair))
            .then(" are cyclically similar, so it is not in M₁."),
    });
    working.say(
        "For M₂, two terms must end in the same star, of two or more letters, and the same word after it. No word of \
         another term may begin with the shortest word before that star.",
    );
    working.say(twins.as_ref().map_or("No two terms do, so it is not in M₂.".into(), |pair| {
        both(pair).then(" do, so it is in M₂.")
    }));
    Ok(())
}
