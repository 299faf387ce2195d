//! Frames that a language's own words suggest, such as `a*ba*b` from `aabaab`.

use indexmap::IndexSet;

use super::{attempt, bounded};
use crate::automata::language::compare::modest;
use crate::automata::language::{Form, Language, Selection};
use crate::automata::regular::{Block, Frame};
use crate::automata::set_builder::claim::Text;
use crate::automata::{Budget, Error, Symbol, Word};

const LONGEST_PERIOD: usize = 4;
const MOST_STARS: usize = 5;
const MOST_SLICES: usize = 40;
/// The first so many words are taken of each length, until there are enough.
const WORDS_PER_LENGTH: usize = 24;
const ENOUGH_WORDS: usize = 160;
const LONGEST_WORD: usize = 30;

/// The frame in which the repetitions of `word` repeat freely. A letter must stand `least` times in
/// a row for that.
pub fn shape(mut word: &[Symbol], least: usize, longest_period: usize) -> Frame {
    let mut frame = Frame::default();
    while let Some(&first) = word.first() {
        let copies = |period: usize| {
            word.chunks(period).take_while(|chunk| Some(*chunk) == word.get(..period)).count()
        };
        let periods = (1..=longest_period)
            .rev()
            .filter(|&period| copies(period) >= if period == 1 { least } else { 2 });
        match periods.max_by_key(|&period| period * copies(period)) {
            Some(period) => {
                frame.0.push(Block::Any(word[..period].to_vec()));
                word = &word[period * copies(period)..];
            }
            None => {
                frame.push(first);
                word = &word[1..];
            }
        }
    }
    frame
}

/// A word's frames: with every run of a letter free, with the longer runs free, and with repeated
/// words free too.
pub fn shapes(word: &[Symbol]) -> [Frame; 3] {
    [shape(word, 1, 1), shape(word, 2, 1), shape(word, 2, LONGEST_PERIOD)]
}

/// Some of the first words of each short length.
pub fn short_words(language: &Language, budget: &Budget) -> Result<Vec<Word>, Error> {
    let mut words = Vec::new();
    for length in 0..=LONGEST_WORD {
        let selection = Selection { most: WORDS_PER_LENGTH, ..Selection::of_length(length) };
        match attempt(budget, |budget| language.words(selection, &modest(budget)).map(Some))? {
            Some(more) if words.len() < ENOUGH_WORDS => words.extend(more),
            _ => break,
        }
    }
    Ok(words)
}

/// What the pattern of a set-builder spells if every word variable is `aab`, or is `aabb`.
fn pattern_words(language: &Language, budget: &Budget) -> Result<Vec<Word>, Error> {
    let Form::Defined(defined) = language.form() else { return Ok(Vec::new()) };
    let Some(factors) = defined.meaning(budget)?.map(|meaning| meaning.pattern.factors()) else {
        return Ok(Vec::new());
    };
    let mut letters = language.alphabet().symbols().to_vec();
    letters.sort_by_key(|letter| {
        factors.iter().filter_map(Text::word).any(|word| word.contains(letter))
    });
    let &[first, second, ..] = &letters[..] else { return Ok(Vec::new()) };
    let spelt = |value: &[Symbol]| {
        let each = |factor: &Text| match (factor, factor.variable()) {
            (_, Some((_, true))) => value.iter().rev().copied().collect(),
            (_, Some(_)) => value.to_vec(),
            (Text::Power(base, _), _) => base.word().unwrap_or_default().repeat(2),
            _ => factor.word().unwrap_or_default(),
        };
        Word::new(factors.iter().flat_map(each).collect())
    };
    Ok(vec![spelt(&[first, first, second]), spelt(&[first, first, second, second])])
}

/// Frames in which to look at a language, the simplest first.
pub fn slices(language: &Language, budget: &Budget) -> Result<Vec<Frame>, Error> {
    let mut frames: IndexSet<Frame> = IndexSet::new();
    for word in short_words(language, budget)?.into_iter().chain(pattern_words(language, budget)?) {
        frames
            .extend(shapes(word.symbols()).into_iter().filter(|frame| frame.stars() <= MOST_STARS));
    }
    let mut frames: Vec<Frame> = frames.into_iter().filter(|frame| frame.stars() > 1).collect();
    frames.sort_by_key(|frame| {
        frame.stars() + frame.0.iter().map(|block| block.word().len()).sum::<usize>()
    });
    frames.truncate(MOST_SLICES);
    frames.extend(
        bounded::frames(language, budget)?
            .iter()
            .flat_map(|own| own.iter())
            .filter(|frame| frame.stars() > 0)
            .cloned(),
    );
    Ok(frames)
}
