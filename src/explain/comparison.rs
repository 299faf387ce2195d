//! Comparing two languages, in the way that their classes allow.

use super::{Named, Table, Text, Working, context_free, proofs, regular};
use crate::automata::language::compare;
use crate::automata::language::compare::{ExactMethod, PlainEquality};
use crate::automata::language::kinds::Class;
use crate::automata::regular::Question;
use crate::automata::{Answer, Budget, Error, Side, Word};

pub fn comparison(
    own: Named,
    other: Named,
    question: Question,
    upto: Option<usize>,
    budget: &Budget,
) -> Result<Working, Error> {
    let mut working = Working::new(format!("Comparing {} with {}", own.name, other.name));
    let (left, right) = compare::comparable(own.language, other.language, budget)?;
    match (left.class(budget)?, right.class(budget)?, question) {
        (Class::Regular, Class::Regular, _) => {}
        (Class::ContextFree, Class::Regular, Question::Included) => {
            let dfa =
                regular::shown_dfa(Named { language: &right, ..other }, &mut working, budget)?;
            context_free::inclusion(&left.grammar(budget)?, &dfa, &mut working, budget)?;
            return Ok(working);
        }
        _ => {
            let other = Named { language: &right, ..other };
            return by_length(
                Named { language: &left, ..own },
                other,
                question,
                upto,
                &mut working,
                budget,
            )
            .map(|()| working);
        }
    }
    let left = regular::shown_dfa(Named { language: &left, ..own }, &mut working, budget)?;
    let right = regular::shown_dfa(Named { language: &right, ..other }, &mut working, budget)?;
    regular::comparison(
        [(own.name, &left), (other.name, &right)],
        question,
        upto,
        &mut working,
        budget,
    )?;
    Ok(working)
}

fn by_length(
    own: Named,
    other: Named,
    question: Question,
    upto: Option<usize>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    const LONGEST_TABULATED: usize = 10;
    let (left, right) = (own.language, other.language);
    let answer = match question {
        Question::Included => left.is_subset_of(right, budget)?.map(|word| [Some(word), None]),
        Question::Equal => match upto {
            Some(_) => left.agrees(right, upto, budget)?,
            None => left.equals(right, budget)?,
        }
        .map(|found| {
            if found.side == Side::Left {
                [Some(found.word), None]
            } else {
                [None, Some(found.word)]
            }
        }),
        Question::BothSides => {
            left.compare(right, upto, budget)?.map(|found| [found.only_left, found.only_right])
        }
    };
    if let Some(reason) = compare::plain_equality(left, right, budget)? {
        let reason = match reason {
            PlainEquality::SameOperation => "Both are one operation on equal languages.",
            PlainEquality::WrittenAlike => "Both are written alike.",
            PlainEquality::SameRules => {
                "Cleaned or in normal form, their grammars have the same rules up to the names of \
                 the variables."
            }
        };
        working.say(format!("{reason} So they have the same words."));
        return Ok(());
    }
    let directions = if question == Question::Included { 1 } else { 2 };
    let mut is_exact = true;
    for [first, second] in [[own, other], [other, own]].into_iter().take(directions) {
        match compare::exact_search(first.language, second.language, budget)?
            .map(|(method, _)| describe(method))
        {
            Some(method) => working.say(format!(
                "Whether {} lies in {} is decided exactly: {method}.",
                first.name, second.name
            )),
            None if answer == Answer::Proved
                && let Some(proof) = compare::prove(first.language, second.language, budget)? =>
            {
                proofs::inclusion([first.name, second.name], &proof, working, budget)?
            }
            None => is_exact = false,
        }
    }
    let longest = match &answer {
        Answer::Proved => {
            working.say("No word is left over.");
            return Ok(());
        }
        Answer::Refuted(words) => words.iter().flatten().map(Word::len).max().unwrap_or(0),
        Answer::Undecided { upto } => *upto,
    };
    if !is_exact {
        for side in [own, other] {
            side.language.obstacle().into_iter().for_each(|obstacle| {
                working.say(format!("{} is not plainly regular: {obstacle}.", side.name))
            });
        }
        working.say(
            "No procedure settles inclusion for all such languages, so their words are compared \
             one length at a time. The first lengths have this many:",
        );
        let mut table = Table::new(["length", own.name, other.name]);
        for length in 0..=longest.min(LONGEST_TABULATED) {
            table.push(
                [
                    length.to_string(),
                    left.count_words(length, budget)?.to_string(),
                    right.count_words(length, budget)?.to_string(),
                ]
                .map(Text::from)
                .into(),
                budget,
            )?;
        }
        working.table(table);
    }
    let Answer::Refuted(words) = answer else {
        working.say(format!(
            "No word up to length {longest} tells them apart{}. That is evidence, and no proof.",
            if upto.is_none() { ", and nor does a sample of longer ones" } else { "" }
        ));
        return Ok(());
    };
    for (word, [has, lacks]) in
        words.into_iter().zip([[own.name, other.name], [other.name, own.name]])
    {
        word.into_iter().for_each(|word| {
            working.say(Text::from(word).then(format!(" is in {has} but not in {lacks}.")))
        });
    }
    Ok(())
}

/// Whether this language is included in `other` and lacks one of its words.
pub fn proper_inclusion(own: Named, other: Named, budget: &Budget) -> Result<Working, Error> {
    let mut working = comparison(own, other, Question::Included, None, budget)?;
    if own.language.is_subset_of(other.language, budget)? == Answer::Proved {
        working.say(match other.language.is_subset_of(own.language, budget)? {
            Answer::Refuted(word) => Text::from(word)
                .then(format!(" is only in {}, so the inclusion is proper.", other.name)),
            Answer::Proved => {
                "Neither side has a word of its own, so the inclusion is not proper.".into()
            }
            Answer::Undecided { upto } => format!(
                "No word up to length {upto} is only in {}, so whether the inclusion is proper \
                 stays undecided.",
                other.name
            )
            .into(),
        });
    }
    Ok(working)
}

fn describe(method: ExactMethod) -> &'static str {
    match method {
        ExactMethod::RegularComplement => {
            "the second is regular, so the first is intersected with its complement"
        }
        ExactMethod::DeterministicComplement => {
            "the second is a deterministic PDA, so the first is intersected with its complement"
        }
        ExactMethod::UnaryComplement => {
            "over one letter the second is regular, so the first is intersected with its complement"
        }
        ExactMethod::Candidates => {
            "the second is regular, and has all words that the form of the first allows"
        }
        ExactMethod::Exponents => {
            "one of them has only words made of a few repeated blocks, so the question is one of arithmetic on the \
             exponents"
        }
        ExactMethod::LetterCounts => {
            "the second only counts letters, and allows every count that the first has"
        }
        ExactMethod::ComplementGrammar => {
            "the first is regular, so it is intersected with a grammar for the complement of the second"
        }
        ExactMethod::SmallValues => {
            "the first is regular, and its words are spelt already with a variable of at most one symbol or copy"
        }
        ExactMethod::EachWord => "the first is finite, so each of its words is tested",
    }
}
