//! The pumping lemmas, for every pumping length at once.
//!
//! The word has exponents that are linear in p. Each way to place the cuts among its blocks is one
//! case, in which "this split stays in the language for i = 0 and i = 2" is a formula.

use std::collections::btree_map::{BTreeMap, Entry};
use std::ops::RangeInclusive;

use num_integer::Integer;

use super::conditions::Values;
use super::powers::Powers;
use super::reasoner::{Cases, Reasoner};
use super::sparse::{Spacing, Sparse, sparse};
use super::{allowance, beyond_reach};
use crate::automata::arithmetic::{Facts, Formula, Term, Unknown};
use crate::automata::language::pumping::PumpingFlaw;
use crate::automata::language::{Form, Language, Lemma};
use crate::automata::regular::Frame;
use crate::automata::set_builder::Sort;
use crate::automata::set_builder::claim::{Number, Replacement};
use crate::automata::{Budget, Error, Word};

/// An example of a failure is given for at least this p, where it is easier to read.
const LEAST_SHOWN: i64 = 3;
/// In each case, so many choices of the pumped parts are tried as survivors.
const SURVIVORS_TRIED: usize = 3;

/// How often the pumped parts are repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Times {
    Exactly(usize),
    /// Any number that is large enough.
    Many,
    /// So often that p! copies of the base are added.
    Factorial,
}

/// A word for each pumping length.
#[derive(Clone)]
pub struct Challenge {
    pub p: Unknown,
    /// What stands for p!, if the word uses that.
    pub factorial: Option<Unknown>,
    pub word: Powers,
    /// The values of p for which the word is given.
    domain: Formula,
}

/// The splits whose pumped parts lie within these powers of the word. Each leaves the language for
/// one of `times`.
pub struct Escape {
    pub blocks: RangeInclusive<usize>,
    pub times: Vec<Times>,
}

pub struct Defeat {
    pub challenge: Challenge,
    /// It holds from this p on.
    pub least: i64,
    pub escapes: Vec<Escape>,
}

/// How a word for every p fares.
pub enum Game {
    Won(Defeat),
    /// The lengths of the language leave no room for pumping any long word.
    Sparse(Sparse),
    /// It fails for infinitely many p.
    Lost(Loss),
}

/// One p for which a word fails, and how.
pub struct Loss {
    pub p: i64,
    pub flaw: PumpingFlaw,
}

/// u, v, x, y and z. For the regular lemma, x and y are empty.
type Split = [Powers; 5];

fn pumped([u, v, x, y, z]: &Split, repeat: impl Fn(&Powers) -> Powers) -> Powers {
    u.clone().then(repeat(v).powers()).then(x.powers()).then(repeat(y).powers()).then(z.powers())
}

struct Player<'a> {
    language: &'a Language,
    challenge: &'a Challenge,
    is_regular: bool,
    reasoner: &'a mut Reasoner,
}

impl Player<'_> {
    /// From which p on `formula` has no solution.
    fn ends(&mut self, formula: Formula) -> Result<Option<i64>, Error> {
        Ok(self
            .reasoner
            .solver
            .bound(&formula.and(self.challenge.domain.clone()), &self.challenge.p.into())?)
    }

    /// A small solution: p, and then the `others`.
    fn example(
        &mut self,
        formula: Formula,
        others: &[Unknown],
    ) -> Result<(Vec<Unknown>, Vec<i64>), Error> {
        let (Challenge { p, domain, factorial: None, .. }, solver) =
            (self.challenge, &mut self.reasoner.solver)
        else {
            return Err(beyond_reach());
        };
        let mut solutions = solver
            .solutions(&formula.and(domain.clone()).and(Formula::at_most(LEAST_SHOWN, *p)))?;
        let unknowns = [&[*p], others].concat();
        let values = unknowns
            .iter()
            .map(|&own| solver.minimum(&mut solutions, &own.into())?.ok_or_else(beyond_reach));
        values.collect::<Result<_, _>>().map(|values| (unknowns.clone(), values))
    }

    fn spelt(
        &self,
        word: &Powers,
        (unknowns, values): &(Vec<Unknown>, Vec<i64>),
    ) -> Result<Word, Error> {
        word.with(unknowns, values)
            .word(self.language.alphabet(), &self.reasoner.solver.budget)?
            .ok_or_else(beyond_reach)
    }

    fn splits(&mut self, facts: &Facts) -> Result<Cases<Split>, Error> {
        let (word, cuts) = (&self.challenge.word, if self.is_regular { 2 } else { 4 });
        let mut cases = vec![(facts.clone(), vec![word.clone()])];
        for cut in 1..=cuts {
            for (facts, parts) in std::mem::take(&mut cases) {
                for (facts, halves) in self.reasoner.cuts(&parts[cut - 1], &facts)? {
                    let parts = [&parts[..cut - 1], &halves].concat();
                    let near: Term =
                        parts[usize::from(!self.is_regular)..cut].iter().map(Powers::len).sum();
                    let repeated: Term =
                        parts[..cut].iter().skip(1).step_by(2).map(Powers::len).sum();
                    let rules = [
                        Formula::at_most(near, self.challenge.p),
                        if cut == cuts { Formula::less(0, repeated) } else { Formula::Known(true) },
                    ];
                    cases.extend(self.reasoner.assume(&facts, rules)?.map(|facts| (facts, parts)));
                }
            }
        }
        let whole = |facts: &Facts, parts: Vec<Powers>| {
            std::array::from_fn(|at| match at {
                2 | 3 if self.is_regular => Powers::default(),
                _ => parts[at.min(cuts)].pruned(facts),
            })
        };
        Ok(cases.into_iter().map(|(facts, parts)| (facts.clone(), whole(&facts, parts))).collect())
    }

    /// The powers of the word that the pumped parts may touch.
    fn blocks(&self, [u, .., z]: &Split, facts: &Facts) -> RangeInclusive<usize> {
        let powers = self.challenge.word.powers();
        let is_before =
            |&at: &usize| facts.imply(&Formula::at_most(Powers::of(&powers[..=at]).len(), u.len()));
        let is_after =
            |&at: &usize| facts.imply(&Formula::at_most(Powers::of(&powers[at..]).len(), z.len()));
        let first = (0..powers.len() - 1).take_while(is_before).count();
        first..=powers.len() - 1 - (first + 1..powers.len()).rev().take_while(is_after).count()
    }

    /// That the split stays in the language when it is pumped so; `None` if that does not apply.
    fn stays(
        &mut self,
        split: &Split,
        times: Times,
        facts: &Facts,
    ) -> Result<Option<Formula>, Error> {
        let (more, least) = (self.reasoner.solver.fresh(), self.reasoner.solver.fresh());
        let added = match (times, self.challenge.factorial, split[1].powers()) {
            (Times::Exactly(times), ..) => {
                return self
                    .reasoner
                    .member(self.language, &pumped(split, |part| part.repeated(times)), facts)
                    .map(Some);
            }
            (Times::Many, _, [_]) if self.is_regular => Term::from(least) + more,
            // The number of copies in y is at most p, and so divides p!.
            (Times::Factorial, Some(factorial), [_]) if self.is_regular => factorial.into(),
            _ => return Ok(None),
        };
        let grown = |part: &Powers| {
            part.powers()
                .iter()
                .fold(part.clone(), |whole, power| whole.then_power(&power.base, added.clone()))
        };
        Ok(Some(
            self.reasoner
                .member(self.language, &pumped(split, grown), facts)?
                .for_some(&[more])
                .for_all(&[least]),
        ))
    }

    /// Exponents of which one takes each of these splits out of the language, and from which p on.
    fn escape(&mut self, splits: &[(Facts, Split)]) -> Result<Option<(Vec<Times>, i64)>, Error> {
        use Times::{Exactly, Factorial, Many};
        let plans: [&[Times]; 7] = [
            &[Exactly(2)],
            &[Exactly(0)],
            &[Exactly(0), Exactly(2)],
            &[Exactly(3)],
            &[Many],
            &[Factorial],
            &[Exactly(0), Exactly(2), Exactly(3), Many],
        ];
        let mut known = BTreeMap::new();
        'plans: for plan in plans {
            let mut least = 1;
            for (number, (facts, split)) in splits.iter().enumerate() {
                let mut survives = facts.formula();
                for &times in plan {
                    let stays = match known.entry((number, times)) {
                        Entry::Occupied(stays) => stays.into_mut(),
                        Entry::Vacant(room) => room.insert(self.stays(split, times, facts)?),
                    };
                    survives = Formula::all([survives].into_iter().chain(Clone::clone(stays)));
                }
                let Some(own) = self.ends(survives)? else { continue 'plans };
                least = least.max(own);
            }
            return Ok(Some((plan.to_vec(), least)));
        }
        Ok(None)
    }

    /// A split with fixed pumped parts that stays in the language for every i, and for infinitely
    /// many p.
    fn survivor(&mut self, facts: &Facts, split: &Split) -> Result<Option<Game>, Error> {
        let mut untried = facts.formula();
        for times in [0, 2] {
            untried = Formula::all([untried].into_iter().chain(self.stays(
                split,
                Times::Exactly(times),
                facts,
            )?));
        }
        for _ in 0..SURVIVORS_TRIED {
            if self.ends(untried.clone())?.is_some() {
                break;
            }
            let (size, times) = (self.reasoner.solver.fresh(), self.reasoner.solver.fresh());
            let sized = untried.clone().and(Formula::equal(size, split[1].len() + split[3].len()));
            let example = self.example(
                sized.and(Formula::at_most(4 * LEAST_SHOWN, self.challenge.p)),
                &[&[size], facts.unknowns()].concat(),
            )?;
            let exponents = split[1].powers().iter().chain(split[3].powers());
            let value = |times: &Term| {
                example
                    .0
                    .iter()
                    .zip(&example.1)
                    .fold(times.clone(), |term, (&own, &value)| term.with(own, &value.into()))
            };
            let fixed: Vec<Formula> =
                exponents.map(|power| Formula::equal(&power.times, value(&power.times))).collect();
            untried = untried.and(!Formula::all(fixed.clone()));
            let Some(facts) = self.reasoner.assume(facts, fixed)? else { continue };
            let mut split = split.clone();
            for at in [1, 3] {
                split[at] = Powers::default()
                    .then_power(self.spelt(&split[at], &example)?.symbols(), times.into());
            }
            let stays =
                self.reasoner.member(self.language, &pumped(&split, Powers::clone), &facts)?;
            let survives = facts.formula().and(stays.for_all(&[times]));
            if self.ends(survives.clone())?.is_none() {
                let example = self.example(survives, facts.unknowns())?;
                let names: &[_] = if self.is_regular {
                    &[("x", 0), ("y", 1), ("z", 4)]
                } else {
                    &[("u", 0), ("v", 1), ("x", 2), ("y", 3), ("z", 4)]
                };
                let parts = names.iter().map(|&(name, at)| {
                    Ok((name, self.spelt(&split[at].with(&[times], &[1]), &example)?))
                });
                let flaw = PumpingFlaw::Survives {
                    parts: parts.collect::<Result<_, Error>>()?,
                    most: None,
                };
                return Ok(Some(Game::Lost(Loss { p: example.1[0], flaw })));
            }
        }
        Ok(None)
    }

    /// `None` if neither side is proved to win. A survivor is sought only if `seeks_survivor`.
    fn play(&mut self, seeks_survivor: bool) -> Result<Option<Game>, Error> {
        let Challenge { p, factorial, word, .. } = self.challenge;
        let exponents = word.powers().iter().map(|power| Formula::at_most(0, &power.times));
        let known = exponents
            .chain([Formula::less(0, *p)])
            .chain(factorial.map(|own| Formula::at_most(*p, own)));
        let facts = &self.reasoner.assume(&Facts::default(), known)?.ok_or_else(beyond_reach)?;
        let mut least = 1;
        for (is_short, fault) in [
            (false, !self.reasoner.member(self.language, word, facts)?),
            (true, Formula::less(word.len(), *p)),
        ] {
            let fault = fault.and(facts.formula());
            let Some(own) = self.ends(fault.clone())? else {
                let example = self.example(fault, &[])?;
                let (p, word) = (example.1[0], self.spelt(word, &example)?);
                let flaw = match is_short {
                    true => PumpingFlaw::TooShort { word, p: p as usize, counts_marks: false },
                    false => PumpingFlaw::NotAMember(word),
                };
                return Ok(Some(Game::Lost(Loss { p, flaw })));
            };
            least = least.max(own);
        }
        let mut splits = self.splits(facts)?;
        splits.sort_by_cached_key(|(facts, split)| self.blocks(split, facts).into_inner());
        let groups: Vec<_> = splits
            .chunk_by(|left, right| {
                self.blocks(&left.1, &left.0) == self.blocks(&right.1, &right.0)
            })
            .collect();
        let (mut escapes, mut is_open) = (Vec::new(), false);
        for group in groups {
            if let Some((times, own)) = self.escape(group)? {
                escapes.push(Escape { blocks: self.blocks(&group[0].1, &group[0].0), times });
                least = least.max(own);
                continue;
            }
            if !seeks_survivor {
                return Ok(None);
            }
            for (facts, split) in group {
                if let Some(survivor) = self.survivor(facts, split)? {
                    return Ok(Some(survivor));
                }
            }
            is_open = true;
        }
        Ok((!is_open)
            .then(|| Game::Won(Defeat { challenge: self.challenge.clone(), least, escapes })))
    }
}

/// A word of `frame` that defeats the context-free lemma, if one is found. It is sought along the
/// edge of the language, where all exponents grow and are as small as they can be.
pub fn defeat_within(
    language: &Language,
    frame: &Frame,
    reasoner: &mut Reasoner,
) -> Result<Option<Defeat>, Error> {
    const FAR: i64 = 60;
    let slice = reasoner.slice_of(frame);
    let members = reasoner.has(language, &slice.word)?;
    let mut points = Vec::new();
    for least in [FAR, 2 * FAR] {
        let large = Formula::all(slice.unknowns.iter().map(|&own| Formula::at_most(least, own)));
        let solutions = reasoner.solver.solutions(&members.clone().and(large))?;
        points.extend(reasoner.solver.least(&solutions, &slice.unknowns)?);
    }
    let ([near, far], p) = (&points[..], reasoner.solver.fresh()) else { return Ok(None) };
    let way: Vec<i64> = far.iter().zip(near).map(|(far, near)| far - near).collect();
    let divisor = way.iter().fold(0, |divisor, own| own.gcd(&divisor));
    for parts in
        (1..=divisor).rev().filter(|parts| divisor % parts == 0 && way.iter().all(|&own| own > 0))
    {
        let line: Vec<Term> = slice
            .unknowns
            .iter()
            .zip(&way)
            .map(|(&own, step)| Term::from(p) * (step / parts) + own)
            .collect();
        let word = slice.word.with(&slice.unknowns, &line);
        let always = !(!reasoner.has(language, &word)?).and(Formula::less(0, p)).for_some(&[p]);
        let bases = reasoner.solver.solutions(&always)?;
        let Some(base) = reasoner.solver.least(&bases, &slice.unknowns)? else { continue };
        let challenge = &Challenge {
            p,
            factorial: None,
            word: word.with(&slice.unknowns, &base),
            domain: Formula::Known(true),
        };
        let game = Player { language, challenge, is_regular: false, reasoner }.play(false)?;
        return Ok(if let Some(Game::Won(defeat)) = game { Some(defeat) } else { None });
    }
    Ok(None)
}

fn no_challenge() -> Error {
    Error::inapplicable(
        "a word for every p is a set-builder with one variable, which is a number",
        "write it as in `{a^p b^p | p ≥ 0}`; or give one word and its `p`",
    )
}

/// Whether `words`, a set-builder with one variable p, defeats the lemma for all p from some point on.
pub fn play(
    language: &Language,
    words: &Language,
    lemma: &Lemma,
    budget: &Budget,
) -> Result<Game, Error> {
    let Form::Defined(defined) = words.form() else { return Err(no_challenge()) };
    if let (Some(own), Some(given)) = (sparse(language, budget)?, sparse(words, budget)?)
        && (own.letter, own.spacing) == (None, given.spacing)
        && own.spacing != Spacing::Primes(false)
        && own
            .pattern
            .as_ref()
            .zip(given.pattern)
            .is_some_and(|(own, given)| own.factors() == given.factors())
    {
        return Ok(Game::Sparse(own));
    }
    let undecided =
        Error::Undecided("neither a proof for every p nor a split that survives was found");
    let meaning = defined.meaning(budget)?.ok_or(undecided.clone())?;
    let mut slots = [meaning.pattern.slots(), meaning.condition.slots()].concat();
    slots.dedup();
    let (&[slot], true) =
        (&slots[..], slots.iter().all(|&slot| meaning.variables.contains(&(slot, Sort::Number))))
    else {
        return Err(no_challenge());
    };
    let reasoner = &mut Reasoner::new(&allowance(budget));
    let game = super::attempt(budget, |_| {
        let (p, factorial, spare) =
            (reasoner.solver.fresh(), reasoner.solver.fresh(), meaning.variables.len());
        let named = |number| {
            if number == Number::Factorial(Number::Variable(slot).into()) {
                Number::Variable(spare)
            } else {
                number
            }
        };
        let pattern = meaning.pattern.replaced(&Replacement { text: &|text| text, number: &named });
        let values = &Values {
            numbers: [(slot, p.into()), (spare, factorial.into())].into(),
            ..Values::default()
        };
        let domain = reasoner.holds(&meaning.condition, values, &Facts::default())?;
        let Ok([(_, word)]) =
            <[_; 1]>::try_from(reasoner.spelt(&pattern, values, &Facts::default())?)
        else {
            return Ok(None);
        };
        if reasoner.solver.bound(&domain, &p.into())?.is_some() {
            return Ok(None);
        }
        let challenge = &Challenge {
            p,
            factorial: pattern.slots().contains(&spare).then_some(factorial),
            word,
            domain,
        };
        Player { language, challenge, is_regular: *lemma == Lemma::Regular, reasoner }.play(true)
    })?;
    game.ok_or(undecided)
}
