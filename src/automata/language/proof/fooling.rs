//! Fooling sets: words of which every two are told apart by some suffix. A language with an infinite
//! one is not regular (Myhill 1957, Nerode 1958).

use super::bounded::{self, Slice};
use super::powers::Powers;
use super::reasoner::Reasoner;
use super::{attempt, slices};
use crate::automata::arithmetic::{Facts, Formula, Relation, Term, Unknown};
use crate::automata::language::{Language, Selection, nerode};
use crate::automata::regular::{Block, Frame, SetOperation};
use crate::automata::{Budget, Error, Meter, Silent, Word};

/// A family takes every word of a block, or every second one, and so on up to this.
const LONGEST_STRIDE: i64 = 12;
/// The most copies of each earlier block in the words of a family.
const MOST_LEADING: i64 = 3;
/// The most shapes of suffixes that are tried on two frames of a student's set.
const MOST_ROUNDS: usize = 8;
/// Of a set that cannot be checked as a whole, the pairs among so many first words are.
const WORDS_PAIRED: usize = 12;
const STEPS_PER_PAIR: usize = 1000;

/// An infinite fooling set, with its proof. For all `least` ≤ m < n, `suffix` leads exactly one of
/// the words for m and n into the language.
#[derive(Clone, Debug)]
pub struct Family {
    pub smaller: Unknown,
    pub larger: Unknown,
    pub least: i64,
    /// The word for m, and the one for n.
    pub words: [Powers; 2],
    pub suffix: Powers,
    pub accepts_smaller: bool,
}

impl Family {
    /// The checker.
    fn is_valid(&self, language: &Language, reasoner: &mut Reasoner) -> Result<bool, Error> {
        let ordered =
            [Formula::at_most(self.least, self.smaller), Formula::less(self.smaller, self.larger)];
        let Some(facts) = &reasoner.assume(&Facts::default(), ordered)? else { return Ok(false) };
        let mut faults: Vec<Formula> =
            self.suffix.powers().iter().map(|power| Formula::less(&power.times, 0)).collect();
        for (word, belongs) in self.words.iter().zip([self.accepts_smaller, !self.accepts_smaller])
        {
            faults.push(
                reasoner
                    .member(language, &word.clone().then(self.suffix.powers()), facts)?
                    .is(!belongs),
            );
        }
        Ok(self.words[0].with(&[self.smaller], &[self.larger]) == self.words[1]
            && !reasoner.solver.is_satisfiable(&facts.formula().and(Formula::any(faults)))?)
    }
}

impl Reasoner {
    /// That some word of `suffixes` leads exactly one of `words` into the language.
    fn told_apart(
        &mut self,
        language: &Language,
        words: [&Powers; 2],
        suffixes: &Frame,
    ) -> Result<Formula, Error> {
        let Slice { unknowns, word: suffix } = self.slice_of(suffixes);
        let [left, right] =
            words.map(|word| self.has(language, &word.clone().then(suffix.powers())));
        let (left, right) = (left?, right?);
        Ok(Formula::any([
            left.clone().and(!right.clone()).for_some(&unknowns),
            right.and(!left).for_some(&unknowns),
        ]))
    }

    /// Whether the words of `prefixes` fall into finitely many classes, as far as `suffixes` can tell:
    /// whether each behaves like one below some bound.
    pub fn has_few_classes(
        &mut self,
        language: &Language,
        prefixes: &Frame,
        suffixes: &Frame,
    ) -> Result<bool, Error> {
        let (own, other) = (self.slice_of(prefixes), self.slice_of(prefixes));
        let is_alike = !self.told_apart(language, [&own.word, &other.word], suffixes)?;
        let is_shortest = !is_alike
            .and(Formula::less(other.word.len(), own.word.len()))
            .for_some(&other.unknowns);
        Ok(self.solver.bound(&is_shortest, &own.word.len())?.is_some())
    }

    /// A family within `prefixes`, which has one block that repeats.
    fn family_in(
        &mut self,
        language: &Language,
        prefixes: &Frame,
        suffixes: &Frame,
    ) -> Result<Option<Family>, Error> {
        let (smaller, larger, suffix) =
            (self.solver.fresh(), self.solver.fresh(), self.slice_of(suffixes));
        for (stride, offset) in
            (1..=LONGEST_STRIDE).flat_map(|stride| (0..stride).map(move |offset| (stride, offset)))
        {
            let words = [smaller, larger]
                .map(|own| Powers::of_frame(prefixes, [Term::from(own) * stride + offset]));
            let [left, right] = words
                .each_ref()
                .map(|word| self.has(language, &word.clone().then(suffix.word.powers())));
            let (left, right) = (left?, right?);
            // The suffix is made for one of the two words, and is to serve against all others.
            for (own, other, accepts_smaller) in [
                (smaller, larger, true),
                (larger, smaller, false),
                (smaller, larger, false),
                (larger, smaller, true),
            ] {
                let fails =
                    !left.clone().is(accepts_smaller).and(right.clone().is(!accepts_smaller));
                let serves = !fails.and(Formula::less(smaller, larger)).for_some(&[other]);
                let Some(least) =
                    self.solver.bound(&!serves.clone().for_some(&suffix.unknowns), &own.into())?
                else {
                    continue;
                };
                let Some((least, exponents)) =
                    self.fitted(&serves, own, least + i64::from(own == larger), &suffix.unknowns)?
                else {
                    continue;
                };
                let (least, suffix) = (
                    (least - i64::from(own == larger)).max(0),
                    suffix.word.with(&suffix.unknowns, &exponents),
                );
                let family = Family {
                    smaller,
                    larger,
                    least,
                    words: words.clone(),
                    suffix,
                    accepts_smaller,
                };
                if family.is_valid(language, self)? {
                    return Ok(Some(family));
                }
            }
        }
        Ok(None)
    }

    /// The line through the least solutions of `formula` for two large values of `along`, and the
    /// least value from which on it has solutions.
    fn fitted(
        &mut self,
        formula: &Formula,
        along: Unknown,
        least: i64,
        unknowns: &[Unknown],
    ) -> Result<Option<(i64, Vec<Term>)>, Error> {
        let (solutions, far, mut points) = (self.solver.solutions(formula)?, least + 8, Vec::new());
        for value in [far, far + 1] {
            let there = self.solver.narrowed(&solutions, &Formula::equal(along, value))?;
            points.extend(self.solver.least(&there, unknowns)?);
        }
        let [first, second] = &points[..] else { return Ok(None) };
        let at =
            |value: i64, axis: usize| first[axis] + (value - far) * (second[axis] - first[axis]);
        let holds = |&value: &i64| {
            (0..unknowns.len()).all(|axis| at(value, axis) >= 0)
                && solutions.contains(|own| {
                    unknowns
                        .iter()
                        .position(|&other| other == own)
                        .map_or(value, |axis| at(value, axis))
                })
        };
        let line = (0..unknowns.len())
            .map(|axis| Term::from(along) * (second[axis] - first[axis]) + at(0, axis));
        Ok((least..=far).rev().take_while(holds).last().map(|least| (least, line.collect())))
    }
}

/// An infinite fooling set among the prefixes of `frame`, if one is found.
pub fn family(
    language: &Language,
    frame: &Frame,
    reasoner: &mut Reasoner,
) -> Result<Option<Family>, Error> {
    for leading in 0..=MOST_LEADING {
        let mut prefixes = Frame::default();
        for (at, block) in frame.0.iter().enumerate() {
            let (own, suffixes) = (
                Frame([&prefixes.0[..], &frame.0[at..=at]].concat()),
                Frame(frame.0[at..].to_vec()),
            );
            let is_new = leading == 0 || Frame(frame.0[..at].to_vec()).stars() > 0;
            if own.stars() == 1
                && suffixes.stars() > 1
                && is_new
                && !reasoner.has_few_classes(language, &own, &suffixes)?
            {
                // A suffix reads best if it does not go on with the same block.
                for suffixes in [&Frame(frame.0[at + 1..].to_vec()), &suffixes] {
                    if !reasoner.has_few_classes(language, &own, suffixes)?
                        && let Some(family) = reasoner.family_in(language, &own, suffixes)?
                    {
                        return Ok(Some(family));
                    }
                }
            }
            let copies = if let Block::Any(_) = block { leading as usize } else { 1 };
            block.word().repeat(copies).into_iter().for_each(|symbol| prefixes.push(symbol));
        }
    }
    Ok(None)
}

/// What became of a set that somebody offers as a fooling set.
pub enum Checked {
    /// Each two of its finitely many words, with the first suffix that tells them apart.
    EachPair(Vec<[Word; 3]>),
    /// Arithmetic shows that a word of one of these frames tells any two apart.
    ByFrames(Vec<Frame>),
    /// No suffix tells these two apart.
    Alike([Word; 2]),
}

fn each_pair(language: &Language, words: &[Word], budget: &Budget) -> Result<Checked, Error> {
    let (mut pairs, mut meter, mut failure) = (Vec::new(), Meter::default(), None);
    for (left, right) in words
        .iter()
        .enumerate()
        .flat_map(|(at, right)| words[..at].iter().map(move |left| (left, right)))
    {
        meter.spend(STEPS_PER_PAIR, budget)?;
        match nerode::separate(language, [left, right], &mut Silent, budget) {
            Ok(Some(suffix)) => pairs.push([left.clone(), right.clone(), suffix]),
            Ok(None) => return Ok(Checked::Alike([left.clone(), right.clone()])),
            Err(error @ Error::Undecided(_)) if failure.is_none() => failure = Some(error),
            Err(error) => return Err(error),
        }
    }
    failure.map_or(Ok(Checked::EachPair(pairs)), Err)
}

impl Reasoner {
    /// The pairs of words of two frames of `set` that no suffix has told apart yet.
    fn pairs(
        &mut self,
        set: &Language,
        slices: [&Slice; 2],
        is_one_frame: bool,
    ) -> Result<Relation, Error> {
        let differ = slices[0]
            .unknowns
            .iter()
            .zip(&slices[1].unknowns)
            .map(|(&left, &right)| Formula::less(left, right));
        let are_two = if is_one_frame { Formula::any(differ) } else { Formula::Known(true) };
        let both = self.has(set, &slices[0].word)?.and(self.has(set, &slices[1].word)?);
        Ok(self.solver.solutions(&both.and(are_two))?)
    }

    /// Takes the least pair that is left, finds its suffix, and tries that suffix's shapes on all.
    fn by_frames(
        &mut self,
        language: &Language,
        set: &Language,
        frames: &[Frame],
    ) -> Result<Option<Checked>, Error> {
        let (budget, mut used) = (&self.solver.budget.clone(), Vec::<Frame>::new());
        for (first, second) in
            (0..frames.len()).flat_map(|second| (0..=second).map(move |first| (first, second)))
        {
            let (left, right) = (self.slice_of(&frames[first]), self.slice_of(&frames[second]));
            let (mut open, unknowns) = (
                self.pairs(set, [&left, &right], first == second)?,
                [&left.unknowns[..], &right.unknowns].concat(),
            );
            let mut shapes = used.clone();
            for round in 0.. {
                for shape in shapes.drain(..) {
                    if open.is_empty() {
                        break;
                    }
                    let told = self.told_apart(language, [&left.word, &right.word], &shape)?;
                    let told = self.solver.solutions(&told)?;
                    open = self.solver.combined(&open, &told, SetOperation::Difference)?;
                    used.extend((!used.contains(&shape)).then_some(shape));
                }
                let Some(values) = self.solver.least(&open, &unknowns)? else { break };
                let [left, right] = [&left, &right]
                    .map(|own| own.word.with(&unknowns, &values).word(set.alphabet(), budget));
                let (Some(left), Some(right), true) = (left?, right?, round < MOST_ROUNDS) else {
                    return Ok(None);
                };
                let Some(suffix) =
                    nerode::separate(language, [&left, &right], &mut Silent, budget)?
                else {
                    return Ok(Some(Checked::Alike(if left < right {
                        [left, right]
                    } else {
                        [right, left]
                    })));
                };
                shapes.extend(slices::shapes(suffix.symbols()).into_iter().rev());
                shapes.dedup();
            }
        }
        Ok(Some(Checked::ByFrames(used)))
    }
}

/// Whether every two words of `set` are told apart by some suffix.
pub fn check(language: &Language, set: &Language, budget: &Budget) -> Result<Checked, Error> {
    let set = &set.read_over(language.alphabet(), budget)?;
    let first = |most| set.words(Selection { shortest: 0, longest: usize::MAX, most }, budget);
    match set.is_finite(budget) {
        Ok(true) => return each_pair(language, &first(usize::MAX)?, budget),
        // Among more words than states, two are alike.
        Ok(false) if language.is_plainly_regular(budget)? => {
            return each_pair(
                language,
                &first(language.minimal(budget)?.state_count() + 2)?,
                budget,
            );
        }
        _ => {}
    }
    let by_frames = |budget: &Budget| match bounded::frames(set, budget)? {
        Some(frames) => Reasoner::new(budget).by_frames(language, set, &frames),
        None => Ok(None),
    };
    match attempt(budget, by_frames)?
        .map_or_else(|| each_pair(language, &first(WORDS_PAIRED)?, budget), Ok)?
    {
        Checked::EachPair(_) => Err(Error::Undecided(
            "the first words of the set are told apart, but no proof for all was found",
        )),
        checked => Ok(checked),
    }
}
