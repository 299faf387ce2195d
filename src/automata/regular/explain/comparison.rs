use indexmap::IndexMap;

use super::counted;
use crate::automata::regular::Dfa;
use crate::automata::{Budget, Limit, StateId, Table, Text, Word, Working};

/// What a comparison asks of its left and right languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Equal,
    /// Whether the left is included in the right.
    Included,
    /// The first word that each side has alone.
    BothSides,
}

/// Two DFAs run side by side on the first word that reaches each pair of states, as far as
/// `upto` letters.
pub fn comparison(
    sides: [(&str, &Dfa); 2],
    question: Question,
    upto: Option<usize>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let titles = sides.map(|(title, _)| title);
    let alphabet = sides[0].1.alphabet.union(&sides[1].1.alphabet);
    let dfas = sides.map(|(_, dfa)| dfa.widened(&alphabet));
    working.say("Run both DFAs side by side, shortest words first. A pair of states that an earlier word reached gets no new row. * accepts, and - has no move.");
    let mut table = Table::new(["word", titles[0], titles[1], ""]);
    let mut words =
        IndexMap::from([([dfas[0].start, dfas[1].start], Word::over(&alphabet, Vec::new()))]);
    let mut witnesses: [Option<Word>; 2] = [None, None];
    let mut stopped_at_bound = false;
    while let Some((&pair, word)) = words.get_index(table.rows.len()) {
        let word = word.clone();
        if upto.is_some_and(|upto| word.len() > upto) {
            stopped_at_bound = true;
            break;
        }
        let accepts = [0, 1].map(|side| dfas[side].is_accepting(pair[side]));
        let alone = (0..2).find(|&side| accepts[side] && !accepts[1 - side]);
        let cell = |side: usize| {
            let state = pair[side]
                .present()
                .map_or("-".into(), |state| Text::state(dfas[side].names.get(state)));
            state.then(if accepts[side] { " *" } else { "" })
        };
        let remark = alone.map_or(String::new(), |side| format!("only in {}", titles[side]));
        table.push(vec![word.clone().into(), cell(0), cell(1), remark.into()], budget)?;
        if let Some(side) = alone {
            witnesses[side].get_or_insert(word.clone());
        }
        let settled = match question {
            Question::Equal => witnesses.iter().any(Option::is_some),
            Question::Included => witnesses[0].is_some(),
            Question::BothSides => witnesses.iter().all(Option::is_some),
        };
        if settled {
            break;
        }
        for letter in alphabet.letters() {
            let step =
                |side: usize| pair[side].present().and_then(|state| dfas[side].step(state, letter));
            let next = [0, 1].map(|side| step(side).unwrap_or(StateId::MISSING));
            if next != [StateId::MISSING; 2] && !words.contains_key(&next) {
                words.insert(next, word.concat(&Word::of_letters(&alphabet, &[letter]), budget)?);
            }
        }
    }
    let pairs = counted(table.rows.len(), "pair");
    working.table(table);

    let asked = if question == Question::Included { 1 } else { 2 };
    for (side, witness) in witnesses.iter().enumerate().take(asked) {
        if let Some(word) = witness {
            working.say(Text::from(word.clone()).then(format!(
                " is in {} but not in {}.",
                titles[side],
                titles[1 - side]
            )));
        }
    }
    let [left, right] = titles;
    working.say(match (question, witnesses[..asked].iter().any(Option::is_some), upto) {
        (Question::Included, true, _) => format!("So {left} is not included in {right}."),
        (_, true, _) => "So the languages are different.".into(),
        (_, false, Some(upto)) if stopped_at_bound => format!("The languages agree up to length {upto}; longer words were not examined."),
        (Question::Included, ..) => format!("No word leads outside these {pairs}, and in none does {left} accept alone: it is included in {right}."),
        _ => format!("No word leads outside these {pairs}, and in none does one side accept alone: the languages are equal."),
    });
    Ok(())
}
