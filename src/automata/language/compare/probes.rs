//! Long words on which a language is likely to differ from one that is nearly the same.

use std::collections::BTreeSet;

use super::search::LONGEST_SEARCHED;
use crate::automata::language::proof::{slices, synthesis};
use crate::automata::language::{Language, Selection};
use crate::automata::regular::Block;
use crate::automata::{Budget, Error, Random, Symbol, Word};

const SEED: u64 = 1959;
/// Members are drawn at so many lengths, and so many at each.
const SAMPLED_LENGTHS: usize = 24;
const MEMBERS_PER_LENGTH: usize = 3;
const STEPS_PER_MEMBER: u64 = 250_000;
/// So many short members are stretched, and each of their repetitions by each of these.
const MEMBERS_STRETCHED: usize = 12;
const STRETCHES: [usize; 6] = [2, 3, 5, 8, 13, 30];
const LONGEST_STRETCHED: usize = 100;
const LONGEST_THROUGH_A_RULE: usize = 1000;
/// A language with fewer members than this among the lengths that are searched has them all tried.
const FEW_MEMBERS: usize = 64;

/// The word, and the words that one edit of each kind makes of it.
fn near_misses(word: &[Symbol], letters: &[Symbol], random: &mut Random) -> [Vec<Symbol>; 5] {
    let mut variants = [(); 5].map(|()| word.to_vec());
    if !word.is_empty() {
        let [changed, dropped, doubled, swapped] = [(); 4].map(|()| random.index(word.len()));
        variants[1][changed] = letters[random.index(letters.len())];
        variants[2].remove(dropped);
        variants[3].insert(doubled, word[doubled]);
        let turn = (swapped + 1..word.len()).find(|&at| word[at] != word[at - 1]);
        turn.into_iter().for_each(|at| variants[4].swap(at - 1, at));
    }
    variants
}

/// The word with every repetition in it made longer, by a factor or by a number of copies.
fn stretched(word: &[Symbol]) -> impl Iterator<Item = Vec<Symbol>> {
    let ways = STRETCHES.into_iter().flat_map(|stretch| [(stretch, 0), (1, stretch)]);
    ways.flat_map(move |(factor, more)| {
        slices::shapes(word).map(|frame| {
            let (mut rest, mut longer) = (word, Vec::new());
            for block in &frame.0 {
                let unit = block.word();
                let copies = if let Block::Any(_) = block {
                    rest.chunks(unit.len()).take_while(|own| *own == unit).count()
                } else {
                    1
                };
                longer.extend(unit.repeat(if let Block::Any(_) = block {
                    copies * factor + more
                } else {
                    1
                }));
                rest = &rest[copies * unit.len()..];
            }
            longer
        })
    })
}

/// Words of at least `shortest` symbols, in order: members at random, short members stretched, the
/// shortest word through each rule or move, the near misses of these, and words at random.
pub fn probes(language: &Language, shortest: usize, budget: &Budget) -> Result<Vec<Word>, Error> {
    let (letters, mut random) = (language.alphabet().symbols(), Random::new(SEED));
    let (mut members, mut words, mut is_costly) = (
        BTreeSet::new(),
        Vec::new(),
        language.as_turing().is_some() || language.as_device().is_some(),
    );
    let grammar = synthesis::grammar_for(language, budget)?;
    let source = grammar.as_ref().unwrap_or(language);
    let for_one_member = budget.clone().with_max_steps(STEPS_PER_MEMBER.min(budget.max_steps()));
    for length in (shortest..).take(SAMPLED_LENGTHS).filter(|_| !letters.is_empty()) {
        words.push((0..length).map(|_| letters[random.index(letters.len())]).collect());
        words.extend(letters.iter().take(4).map(|&symbol| vec![symbol; length]));
        for _ in 0..if is_costly { 0 } else { MEMBERS_PER_LENGTH } {
            let member = source.sample(length, random.bits(), &for_one_member);
            is_costly |= member.is_err();
            let Ok(Some(member)) = member else { break };
            members.insert(member.symbols().to_vec());
        }
    }
    let first = Selection {
        shortest: 1,
        longest: shortest.clamp(MEMBERS_STRETCHED, SAMPLED_LENGTHS),
        most: MEMBERS_STRETCHED,
    };
    for word in source.words(first, budget).unwrap_or_default() {
        words.extend(stretched(word.symbols()).filter(|word| word.len() <= LONGEST_STRETCHED));
    }
    let all = Selection { shortest, longest: LONGEST_SEARCHED, most: FEW_MEMBERS };
    if !is_costly && let Ok(all) = source.words(all, budget) {
        members.extend(
            all.iter().filter(|_| all.len() < FEW_MEMBERS).map(|word| word.symbols().to_vec()),
        );
    }
    if let Some(Ok(grammar)) = grammar.map(|own| own.grammar(budget)) {
        members.extend(
            grammar.words_through_rules(LONGEST_THROUGH_A_RULE, budget).unwrap_or_default(),
        );
    }
    budget.check_memory(0)?;
    words.extend(members.iter().flat_map(|member| near_misses(member, letters, &mut random)));
    let long = words.into_iter().filter(|word| word.len() >= shortest);
    Ok(long
        .map(|word| Word::over(language.alphabet(), word))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect())
}
